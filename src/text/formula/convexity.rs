//! Reads convexity from the way a formula is built. It may miss that a formula is convex, but does not invent it.
//!
//! Each subformula is held as a quadratic plus weighted terms. A term is convex or concave by the rules for
//! compositions; failing those, the terms in one variable may still have a second derivative of one sign.
//!
//! Source: the rules of Grant, Boyd and Ye, "Disciplined Convex Programming".

use std::cell::Cell;
use std::ops::Range;

use math::interval::Interval;

use super::enclosure::{self, Enclosure};
use super::functions::Function;
use super::quadratic::Quadratic;
use super::scalar::Binary;
use super::{Branches, Op};

/// How many instructions the bisections of second derivatives may execute in all.
const BUDGET: usize = 200_000;
/// Second derivatives are bounded out to the largest number that an instance may hold.
const REACH: f64 = 1e30;

/// What is proved of a function. Either property includes that its values lie over a convex set.
#[derive(Clone, Copy, Default)]
struct Curvature {
    is_convex: bool,
    is_concave: bool,
}

/// What is known of a subformula.
#[derive(Clone)]
struct Shape {
    code: Range<usize>,
    range: Interval,
    quadratic: Quadratic,
    terms: Vec<Term>,
}

#[derive(Clone)]
struct Term {
    weight: f64,
    code: Range<usize>,
    curvature: Curvature,
    form: Form,
}

/// The forms that have a rule of their own.
#[derive(Clone, PartialEq)]
enum Form {
    /// The exponential of a convex function. The logarithm of a sum of these is convex.
    LogConvex,
    /// The logarithm of this affine function. Their product is convex.
    Logarithm(Quadratic),
    Other,
}

struct Reader<'a> {
    code: &'a [Op],
    domain: &'a [Interval],
    budget: Cell<usize>,
}

pub fn is_convex(code: &[Op], domain: &[Interval]) -> bool {
    let reader = Reader { code, domain, budget: Cell::new(BUDGET) };
    reader.read(0..code.len()).is_some_and(|shape| reader.is_convex(&shape))
}

impl Shape {
    fn polynomial(&self) -> Option<&Quadratic> {
        self.terms.is_empty().then_some(&self.quadratic)
    }

    fn affine(&self) -> Option<&Quadratic> {
        self.polynomial().filter(|q| q.is_affine())
    }

    fn constant(&self) -> Option<f64> {
        self.polynomial().filter(|q| q.is_constant()).map(Quadratic::constant_term)
    }

    fn scaled(mut self, factor: f64) -> Self {
        self.terms.iter_mut().for_each(|term| term.weight *= factor);
        Self { range: self.range * Interval::point(factor), quadratic: self.quadratic.scaled(factor), ..self }
    }

    fn is_log_convex(&self) -> bool {
        self.quadratic.is_constant()
            && self.quadratic.constant_term() >= 0.0
            && self.terms.iter().all(|term| term.weight >= 0.0 && term.form == Form::LogConvex)
    }

    /// The k for which this times `factor` is k a ln(a) plus an affine function, if there is one.
    fn entropy_sign(&self, factor: &Self) -> Option<f64> {
        let [Term { weight, form: Form::Logarithm(argument), .. }] = &self.terms[..] else { return None };
        let ratio = factor.affine()?.ratio(argument)?;
        self.quadratic.is_constant().then_some(weight * ratio)
    }
}

impl Term {
    fn is_convex(&self) -> bool {
        (self.weight >= 0.0 && self.curvature.is_convex) || (self.weight <= 0.0 && self.curvature.is_concave)
    }
}

impl Reader<'_> {
    fn read(&self, part: Range<usize>) -> Option<Shape> {
        let mut stack: Vec<Shape> = Vec::new();
        let mut place = part.start;
        while place < part.end {
            let own = place..place + 1;
            let shape = match self.code[place] {
                Op::Constant(value) => self.constant(own, value),
                Op::Variable(index) => match *self.domain.get(index)? {
                    side if side.is_point() => self.constant(own, side.low),
                    range => {
                        let quadratic = Quadratic::variable(self.domain.len(), index);
                        Shape { code: own, range, quadratic, terms: Vec::new() }
                    }
                },
                Op::Unary(function) => {
                    let inner = stack.pop()?;
                    let code = inner.code.start..own.end;
                    Shape { code: code.clone(), ..self.unary(code, function, inner) }
                }
                Op::Binary(binary) => {
                    let (right, left) = (stack.pop()?, stack.pop()?);
                    let code = left.code.start..own.end;
                    Shape { code: code.clone(), ..self.binary(code, binary, left, right) }
                }
                Op::JumpUnless(target) => {
                    let condition = stack.pop()?;
                    let Branches { then, otherwise } = Branches::of(self.code, place, target);
                    let code = condition.code.start..otherwise.end;
                    match condition.constant() {
                        Some(truth) => {
                            Shape { code, ..self.read(if truth == 0.0 { otherwise } else { then })? }
                        }
                        None => self.term(code, Interval::WHOLE, Curvature::default(), Form::Other),
                    }
                }
                Op::Jump(_) => return None,
            };
            place = shape.code.end;
            stack.push(shape);
        }
        stack.pop()
    }

    fn constant(&self, code: Range<usize>, value: f64) -> Shape {
        let quadratic = Quadratic::constant(self.domain.len(), value);
        Shape { code, range: Interval::point(value), quadratic, terms: Vec::new() }
    }

    fn term(&self, code: Range<usize>, range: Interval, curvature: Curvature, form: Form) -> Shape {
        let terms = vec![Term { weight: 1.0, code: code.clone(), curvature, form }];
        Shape { range, terms, ..self.constant(code, 0.0) }
    }

    fn unary(&self, code: Range<usize>, function: Function, inner: Shape) -> Shape {
        if let Some(value) = inner.constant() {
            return self.constant(code, function.value(value));
        }
        let mut outer = Enclosure::variable(inner.range).apply(function);
        let mut form = Form::Other;
        match function {
            Function::Negate => return inner.scaled(-1.0),
            Function::Asin | Function::Acos if outer.may_have_gaps => outer.bend = Interval::WHOLE,
            Function::Sqrt => return self.power(code, inner, 0.5),
            Function::Abs => outer.bend = outer.bend.clamped(Interval::NONNEGATIVE),
            Function::Exp if self.is_convex(&inner) => form = Form::LogConvex,
            Function::Ln | Function::Log2 | Function::Log10 if inner.is_log_convex() => {
                return self.term(code, outer.value, Curvature { is_convex: true, is_concave: false }, form);
            }
            Function::Ln | Function::Log2 | Function::Log10 => {
                form = inner.affine().cloned().map_or(form, Form::Logarithm);
            }
            _ => {}
        }
        self.term(code, outer.value, self.composed(&outer, &inner), form)
    }

    fn binary(&self, code: Range<usize>, binary: Binary, mut left: Shape, right: Shape) -> Shape {
        let range = Enclosure::constant(left.range).combine(binary, Enclosure::constant(right.range)).value;
        let mut curvature = Curvature::default();
        match (binary, left.constant(), right.constant()) {
            (_, Some(a), Some(b)) => return self.constant(code, binary.apply(a, b)),
            (Binary::Add, ..) => {
                left.quadratic.add(&right.quadratic);
                left.terms.extend(right.terms);
                return Shape { range, ..left };
            }
            (Binary::Multiply, Some(factor), _) => return right.scaled(factor),
            (Binary::Multiply, _, Some(factor)) => return left.scaled(factor),
            (Binary::Divide, _, Some(divisor)) => return left.scaled(1.0 / divisor),
            (Binary::Power, _, Some(exponent)) => return self.power(code, left, exponent),
            (Binary::Power, Some(base), _) if base > 0.0 => {
                return self.unary(code, Function::Exp, right.scaled(base.ln()));
            }
            (Binary::Multiply, ..) => {
                if let Some((a, b)) = left.affine().zip(right.affine()) {
                    return Shape { range, quadratic: a.times(b), ..left };
                }
                if let Some(sign) = left.entropy_sign(&right).or_else(|| right.entropy_sign(&left)) {
                    curvature = Curvature { is_convex: sign > 0.0, is_concave: sign < 0.0 };
                }
            }
            (Binary::Divide, Some(numerator), _) => {
                let outer = Enclosure::variable(right.range).apply(Function::Reciprocal).scaled(numerator);
                curvature = self.composed(&outer, &right);
            }
            (Binary::Max, ..) => curvature.is_convex = self.is_convex(&left) && self.is_convex(&right),
            (Binary::Min, ..) => curvature.is_concave = self.is_concave(&left) && self.is_concave(&right),
            _ => {}
        }
        self.term(code, range, curvature, Form::Other)
    }

    fn power(&self, code: Range<usize>, mut base: Shape, exponent: f64) -> Shape {
        let is_squared_norm = base.polynomial().is_some_and(Quadratic::is_nonnegative);
        if is_squared_norm {
            base.range = base.range.clamped(Interval::NONNEGATIVE);
        }
        let outer = enclosure::power(base.range, Interval::point(exponent));
        if let Some(affine) = base.affine().filter(|_| exponent == 2.0) {
            return Shape { range: outer.value, quadratic: affine.times(affine), ..base };
        }
        let mut curvature = self.composed(&outer, &base);
        curvature.is_convex |= is_squared_norm && exponent >= 0.5;
        self.term(code, outer.value, curvature, Form::Other)
    }

    /// The rule for h(g), where `outer` encloses h over the range of g.
    fn composed(&self, outer: &Enclosure, inner: &Shape) -> Curvature {
        let is_affine = inner.affine().is_some();
        // Roots and logarithms have values where g ≥ 0, which is a convex set if g is concave.
        let has_convex_domain = || !outer.may_have_gaps || is_affine || self.is_concave(inner);
        let is_convex = |outer: &Enclosure| {
            outer.bend.low >= 0.0
                && (is_affine
                    || (outer.slope.low >= 0.0 && self.is_convex(inner))
                    || (outer.slope.high <= 0.0 && self.is_concave(inner)))
                && has_convex_domain()
        };
        Curvature { is_convex: is_convex(outer), is_concave: is_convex(&outer.scaled(-1.0)) }
    }

    fn is_concave(&self, shape: &Shape) -> bool {
        self.is_convex(&shape.clone().scaled(-1.0))
    }

    fn is_convex(&self, shape: &Shape) -> bool {
        let mut quadratic = shape.quadratic.clone();
        if quadratic.is_convex() && shape.terms.iter().all(Term::is_convex) {
            return true;
        }
        // Sort the terms by their only variable. Those in several must be convex as they are.
        let mut groups = vec![Vec::new(); self.domain.len()];
        for term in &shape.terms {
            match self.only_variable(term) {
                Some(variable) => groups[variable].push(term),
                None if term.is_convex() => {}
                None => return false,
            }
        }
        let bends_up = |(variable, terms): (usize, &Vec<&Term>)| {
            let square = quadratic.take_square(variable);
            let doubtful: Vec<&Term> = terms.iter().copied().filter(|term| !term.is_convex()).collect();
            self.bends_up(variable, square, &doubtful)
                || (doubtful.len() < terms.len() && self.bends_up(variable, square, terms))
        };
        groups.iter().enumerate().all(bends_up) && quadratic.is_convex()
    }

    fn only_variable(&self, term: &Term) -> Option<usize> {
        let mut variables = self.code[term.code.clone()].iter().filter_map(|op| match *op {
            Op::Variable(index) => {
                Some(index).filter(|&i| self.domain.get(i).is_some_and(|side| !side.is_point()))
            }
            _ => None,
        });
        let first = variables.next()?;
        variables.all(|other| other == first).then_some(first)
    }

    /// Whether `square` plus the second derivatives of `terms` is nowhere negative.
    fn bends_up(&self, variable: usize, square: f64, terms: &[&Term]) -> bool {
        let cost = terms.iter().fold(1, |cost, term| cost + 2 * term.code.len());
        let mut over = self.domain.to_vec();
        let mut bend = |piece: Interval| {
            over[variable] = piece.clamped(self.domain[variable]);
            terms.iter().fold(Interval::point(square), |sum, term| {
                let part = enclosure::of_part(self.code, term.code.clone(), &over, Some(variable));
                sum + if part.may_have_gaps {
                    Interval::WHOLE
                } else {
                    part.bend * Interval::point(term.weight)
                }
            })
        };
        let mut pieces = vec![self.domain[variable].clamped(Interval::new(-REACH, REACH))];
        while let Some(piece) = pieces.pop() {
            let Some(left) = self.budget.get().checked_sub(cost) else { return false };
            self.budget.set(left);
            // A corner could hide where two pieces meet, but not inside a slightly wider one.
            let wider = Interval::new(piece.low.next_down(), piece.high.next_up());
            if bend(piece).low >= 0.0 && bend(wider).low.is_finite() {
                continue;
            }
            // Halving the order of magnitude covers a long side in few pieces.
            let middle = Interval::new(piece.low.asinh(), piece.high.asinh()).middle().sinh();
            if bend(Interval::point(middle)).low < 0.0 || middle <= piece.low || middle >= piece.high {
                return false;
            }
            pieces.extend([Interval::new(piece.low, middle), Interval::new(middle, piece.high)]);
        }
        true
    }
}
