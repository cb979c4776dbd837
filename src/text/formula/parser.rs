//! From text to instructions, by recursive descent.
//!
//! ```text
//! comparison = sum [("<" | "<=" | "==" | "!=" | ">=" | ">") sum]
//! sum        = product {("+" | "-") product}
//! product    = signed {("*" | "/") signed | power}
//! signed     = ("+" | "-") signed | power
//! power      = atom [("^" | "**") signed | "²" | "³"]
//! atom       = number | name | name "(" comparison {"," comparison} ")" | "(" comparison ")"
//! ```

use std::f64::consts::{E, PI};

use super::functions::{FUNCTIONS, Function};
use super::scalar::Binary;
use super::{Mistake, Op};
use crate::did_you_mean;

const MAX_NESTING: usize = 100;
const MAX_LENGTH: usize = 20_000;

type Parsed = Result<(), Mistake>;

const COMPARISONS: [(&[&str], Binary); 6] = [
    (&["<=", "≤"], Binary::Compare(f64::le)),
    (&[">=", "≥"], Binary::Compare(f64::ge)),
    (&["==", "="], Binary::Compare(f64::eq)),
    (&["!=", "≠"], Binary::Compare(f64::ne)),
    (&["<"], Binary::Compare(f64::lt)),
    (&[">"], Binary::Compare(f64::gt)),
];

struct Parser<'a> {
    source: &'a str,
    rest: &'a str,
    variables: &'a [&'a str],
    code: Vec<Op>,
    nesting: usize,
}

pub fn compile(source: &str, variables: &[&str]) -> Result<Vec<Op>, Mistake> {
    let mut parser = Parser { source, rest: source.trim_start(), variables, code: Vec::new(), nesting: 0 };
    if source.len() > MAX_LENGTH {
        return Err(parser.mistake(format!("A formula may have at most {MAX_LENGTH} characters.")));
    }
    parser.comparison()?;
    if parser.rest.is_empty() { Ok(parser.code) } else { Err(parser.expected("an operator")) }
}

impl Parser<'_> {
    fn mistake(&self, message: String) -> Mistake {
        Mistake { offset: self.source.len() - self.rest.len(), message }
    }

    fn expected(&self, what: &str) -> Mistake {
        self.mistake(match self.rest.chars().next() {
            Some(found) => format!("Expected {what}, but found \"{found}\"."),
            None => format!("Expected {what}, but the formula ends."),
        })
    }

    fn advance(&mut self, bytes: usize) {
        self.rest = self.rest[bytes..].trim_start();
    }

    fn eat(&mut self, spellings: &[&str]) -> bool {
        let found = spellings.iter().find(|spelling| self.rest.starts_with(**spelling));
        found.map(|spelling| self.advance(spelling.len())).is_some()
    }

    fn require(&mut self, sign: &str) -> Parsed {
        if self.eat(&[sign]) { Ok(()) } else { Err(self.expected(&format!("\"{sign}\""))) }
    }

    /// Reads the right operand of `binary`.
    fn operand(&mut self, rule: fn(&mut Self) -> Parsed, binary: Binary) -> Parsed {
        rule(self)?;
        self.code.push(Op::Binary(binary));
        Ok(())
    }

    fn comparison(&mut self) -> Parsed {
        self.sum()?;
        let found = COMPARISONS.iter().find(|(spellings, _)| self.eat(spellings));
        found.map_or(Ok(()), |&(_, comparison)| self.operand(Self::sum, comparison))
    }

    /// Each term's sign is read as part of the term.
    fn sum(&mut self) -> Parsed {
        self.product()?;
        while self.rest.starts_with(['+', '-']) {
            self.operand(Self::product, Binary::Add)?;
        }
        Ok(())
    }

    fn product(&mut self) -> Parsed {
        self.signed()?;
        loop {
            if self.eat(&["/"]) {
                self.operand(Self::signed, Binary::Divide)?;
            } else if self.eat(&["*", "·", "×"])
                || self.rest.starts_with(|c: char| c.is_alphabetic() || c == '(')
            {
                self.operand(Self::signed, Binary::Multiply)?;
            } else {
                return Ok(());
            }
        }
    }

    fn signed(&mut self) -> Parsed {
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(self.mistake(format!("The formula is nested more than {MAX_NESTING} deep.")));
        }
        if self.eat(&["-"]) {
            self.signed()?;
            self.code.push(Op::Unary(Function::Negate));
        } else if self.eat(&["+"]) {
            self.signed()?;
        } else {
            self.power()?;
        }
        self.nesting -= 1;
        Ok(())
    }

    fn power(&mut self) -> Parsed {
        self.atom()?;
        if self.eat(&["^", "**"]) {
            self.operand(Self::signed, Binary::Power)?;
        } else if let Some((_, exponent)) =
            [("²", 2.0), ("³", 3.0)].iter().find(|(sign, _)| self.eat(&[sign]))
        {
            self.code.extend([Op::Constant(*exponent), Op::Binary(Binary::Power)]);
        }
        Ok(())
    }

    fn atom(&mut self) -> Parsed {
        if self.eat(&["("]) {
            self.comparison()?;
            self.require(")")
        } else if self.rest.starts_with(char::is_alphabetic) {
            self.name()
        } else {
            self.number()
        }
    }

    fn number(&mut self) -> Parsed {
        let digits = |text: &str| text.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(text.len());
        let mantissa = digits(self.rest);
        let exponent = self.rest[mantissa..].strip_prefix(['e', 'E']);
        let exponent = exponent
            .map(|text| text.strip_prefix(['+', '-']).unwrap_or(text))
            .filter(|text| digits(text) > 0);
        let length = exponent.map_or(mantissa, |text| self.rest.len() - text.len() + digits(text));
        let value = self.rest[..length].parse().ok().filter(|value: &f64| value.is_finite());
        let value = value.ok_or_else(|| self.expected("a finite number, a name or \"(\""))?;
        self.code.push(Op::Constant(value));
        self.advance(length);
        Ok(())
    }

    fn name(&mut self) -> Parsed {
        let rest = self.rest;
        let name = &rest[..rest
            .find(|c: char| !c.is_alphabetic() && !c.is_ascii_digit() && c != '_')
            .unwrap_or(rest.len())];
        let (word, place) = (name.to_ascii_lowercase(), self.mistake(String::new()));
        self.advance(name.len());
        if let Some(index) =
            self.variables.iter().position(|names| names.split('|').any(|known| known == name))
        {
            self.code.push(Op::Variable(index));
            return Ok(());
        }
        match (word.as_str(), FUNCTIONS.iter().find(|(known, _)| *known == word)) {
            ("pi" | "π", _) => self.code.push(Op::Constant(PI)),
            ("e", _) => self.code.push(Op::Constant(E)),
            ("min", _) => self.extreme(Binary::Min)?,
            ("max", _) => self.extreme(Binary::Max)?,
            ("if", _) => self.branches()?,
            (_, Some(&(_, function))) => {
                self.argument("(")?;
                self.require(")")?;
                self.code.push(Op::Unary(function));
            }
            (_, None) => return Err(Mistake { message: self.unknown(name), ..place }),
        }
        Ok(())
    }

    fn argument(&mut self, after: &str) -> Parsed {
        self.require(after)?;
        self.comparison()
    }

    fn extreme(&mut self, binary: Binary) -> Parsed {
        self.argument("(")?;
        while self.eat(&[","]) {
            self.operand(Self::comparison, binary)?;
        }
        self.require(")")
    }

    /// Only the chosen branch is evaluated.
    fn branches(&mut self) -> Parsed {
        let mut jumps = [0; 2];
        for (jump, after) in jumps.iter_mut().zip(["(", ","]) {
            self.argument(after)?;
            *jump = self.code.len();
            self.code.push(Op::Jump(0));
        }
        self.argument(",")?;
        self.code[jumps[0]] = Op::JumpUnless(jumps[1] + 1);
        self.code[jumps[1]] = Op::Jump(self.code.len());
        self.require(")")
    }

    fn unknown(&self, name: &str) -> String {
        let variables: Vec<&str> = self.variables.iter().flat_map(|names| names.split('|')).collect();
        let functions: Vec<&str> = FUNCTIONS.iter().map(|&(name, _)| name).chain(["min", "max"]).collect();
        let near = did_you_mean(name, &functions).filter(|_| self.rest.starts_with('('));
        let advice = near.unwrap_or_else(|| match variables.len() {
            0 => "Only a constant can stand here.".into(),
            count => format!("The variables here are {}.", variables[..count.min(12)].join(", ")),
        });
        format!("The name \"{name:.40}\" is not known. {advice}")
    }
}
