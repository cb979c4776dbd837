//! Formulas that people type, compiled once and then evaluated or differentiated exactly.

mod functions;
mod parser;
mod scalar;
#[cfg(test)]
mod tests;

use smallvec::SmallVec;

use self::functions::Function;
use self::scalar::{Binary, HyperDual, Scalar};

/// An instruction of a stack machine.
#[derive(Debug, Clone, Copy)]
enum Op {
    Constant(f64),
    Variable(usize),
    Unary(&'static Function),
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

/// Names for `count` coordinates: x1, x2, …, of which the first three are also x, y and z.
pub fn coordinates(count: usize) -> Vec<String> {
    (0..count).map(|i| format!("x{}{}", i + 1, ["|x", "|y", "|z"].get(i).unwrap_or(&""))).collect()
}
