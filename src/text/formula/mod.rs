//! Formulas that people type, compiled once and then evaluated, differentiated exactly, or bounded over whole ranges.

mod convexity;
mod enclosure;
mod functions;
mod minimum;
mod parser;
mod quadratic;
mod scalar;
mod sum;
#[cfg(test)]
mod tests;

use std::ops::Range;

use math::interval::Interval;
use smallvec::SmallVec;

pub use self::enclosure::Enclosure;
use self::functions::Function;
pub use self::minimum::ConvexProgram;
use self::scalar::{Binary, HyperDual, Scalar};
pub use self::sum::{Proof, Sum, Total};

/// An instruction of a stack machine.
#[derive(Debug, Clone, Copy)]
enum Op {
    Constant(f64),
    Variable(usize),
    Unary(Function),
    Binary(Binary),
    /// Takes a condition, and goes to the given instruction if it is 0.
    JumpUnless(usize),
    Jump(usize),
}

#[derive(Debug, Clone)]
pub struct Formula {
    source: String,
    code: Vec<Op>,
}

/// What is wrong with a formula, and at which byte.
#[derive(Debug, Clone, PartialEq)]
pub struct Mistake {
    pub offset: usize,
    pub message: String,
}

impl Formula {
    /// A variable may have several names, as in "x1|x".
    pub fn parse(source: &str, variables: &[&str]) -> Result<Self, Mistake> {
        Ok(Self { source: source.trim().into(), code: parser::compile(source, variables)? })
    }

    pub fn source(&self) -> &str {
        &self.source
    }

    /// Not finite where the formula is not defined.
    pub fn value(&self, at: &[f64]) -> f64 {
        self.run(&|index| at.get(index).copied().unwrap_or(f64::NAN))
    }

    pub fn gradient(&self, at: &[f64]) -> Vec<f64> {
        (0..at.len()).map(|i| self.along(at, i, usize::MAX).first).collect()
    }

    pub fn hessian(&self, at: &[f64]) -> Vec<Vec<f64>> {
        let mut hessian = vec![vec![0.0; at.len()]; at.len()];
        for (i, j) in (0..at.len()).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let entry = self.along(at, i, j).mixed;
            (hessian[i][j], hessian[j][i]) = (entry, entry);
        }
        hessian
    }

    /// Bounds over the box `over` on the value, and on the derivatives in the variable `along`.
    pub fn enclose(&self, over: &[Interval], along: Option<usize>) -> Enclosure {
        enclosure::of(&self.code, over, along)
    }

    /// Whether its structure proves that it is convex on `domain`, and has values on a convex part of it. A side that
    /// is a point makes its variable a constant.
    pub fn is_convex(&self, domain: &[Interval]) -> bool {
        convexity::is_convex(&self.code, domain)
    }

    /// Whether it is written with anything that has corners or jumps.
    pub fn has_corners(&self) -> bool {
        self.code.iter().any(|op| {
            matches!(
                op,
                Op::Unary(Function::Abs | Function::Sign | Function::Floor | Function::Ceil)
                    | Op::Binary(Binary::Min | Binary::Max | Binary::Compare(_))
                    | Op::JumpUnless(_)
            )
        })
    }

    /// Whether it takes a root, which may hide a corner as in the Euclidean norm.
    pub fn has_roots(&self) -> bool {
        self.code.windows(2).any(|pair| match pair {
            [_, Op::Unary(Function::Sqrt)] => true,
            [Op::Constant(exponent), Op::Binary(Binary::Power)] => *exponent < 1.0,
            [Op::Binary(Binary::Divide), Op::Binary(Binary::Power)] => true,
            _ => false,
        })
    }

    /// The derivatives in variables `i` and `j`.
    fn along(&self, at: &[f64], i: usize, j: usize) -> HyperDual {
        self.run(&|index| HyperDual {
            value: at.get(index).copied().unwrap_or(f64::NAN),
            first: f64::from(index == i),
            second: f64::from(index == j),
            mixed: 0.0,
        })
    }

    fn run<T: Scalar>(&self, variable: &dyn Fn(usize) -> T) -> T {
        let undefined = T::constant(f64::NAN);
        let (mut stack, mut next) = (SmallVec::<[T; 12]>::new(), 0);
        while let Some(&op) = self.code.get(next) {
            next += 1;
            let mut pop = || stack.pop().unwrap_or(undefined);
            let result = match op {
                Op::Constant(value) => T::constant(value),
                Op::Variable(index) => variable(index),
                Op::Unary(function) => pop().apply(function),
                Op::Binary(binary) => {
                    let right = pop();
                    binary.apply(pop(), right)
                }
                Op::JumpUnless(target) => match pop().value() {
                    condition if condition.is_nan() => return undefined,
                    condition => {
                        next = if condition == 0.0 { target } else { next };
                        continue;
                    }
                },
                Op::Jump(target) => {
                    next = target;
                    continue;
                }
            };
            stack.push(result);
        }
        stack.pop().unwrap_or(undefined)
    }
}

/// The two branches of an `if`, as places in the code.
struct Branches {
    then: Range<usize>,
    otherwise: Range<usize>,
}

impl Branches {
    /// Those of the [`Op::JumpUnless`] at `place`, which goes to `target`.
    fn of(code: &[Op], place: usize, target: usize) -> Self {
        let end = if let Op::Jump(end) = code[target - 1] { end } else { target };
        Self { then: place + 1..target - 1, otherwise: target..end }
    }
}

/// Names for `count` coordinates: x1, x2, …, of which the first three are also x, y and z.
pub fn coordinates(count: usize) -> Vec<String> {
    (0..count).map(|i| format!("x{}{}", i + 1, ["|x", "|y", "|z"].get(i).unwrap_or(&""))).collect()
}
