//! Bounds on a formula over a box, and on its first two derivatives in one variable.

use std::f64::consts::{FRAC_PI_2, PI};
use std::ops::Range;

use math::interval::Interval;
use smallvec::SmallVec;

use super::functions::Function;
use super::scalar::Binary;
use super::{Branches, Op};

#[derive(Debug, Clone, Copy)]
pub struct Enclosure {
    pub value: Interval,
    /// Holds every difference quotient. It is unbounded if the formula may jump.
    pub slope: Interval,
    /// Holds the second derivative. It is unbounded if the formula may have a corner.
    pub bend: Interval,
    /// Whether the formula may lack a value somewhere. Then `value` speaks of the other points.
    pub may_have_gaps: bool,
}

const TWO: Interval = Interval::point(2.0);
const UNIT: Interval = Interval::new(-1.0, 1.0);

pub fn of(code: &[Op], over: &[Interval], along: Option<usize>) -> Enclosure {
    of_part(code, 0..code.len(), over, along)
}

/// For the subformula whose code is at `part`.
pub fn of_part(code: &[Op], part: Range<usize>, over: &[Interval], along: Option<usize>) -> Enclosure {
    let mut stack = SmallVec::<[Enclosure; 8]>::new();
    let mut place = part.start;
    while place < part.end {
        let mut pop = || stack.pop().unwrap_or(Enclosure::UNKNOWN);
        let result = match code[place] {
            Op::Constant(value) => Enclosure::constant(Interval::point(value)),
            Op::Variable(index) => Enclosure {
                slope: Interval::point(f64::from(along == Some(index))),
                ..over.get(index).map_or(Enclosure::UNKNOWN, |&side| Enclosure::constant(side))
            },
            Op::Unary(function) => pop().apply(function),
            Op::Binary(binary) => {
                let right = pop();
                pop().combine(binary, right)
            }
            Op::JumpUnless(target) => {
                let Branches { then, otherwise } = Branches::of(code, place, target);
                place = otherwise.end - 1;
                let branch = |part| of_part(code, part, over, along);
                let condition = pop();
                let chosen = match condition.value {
                    value if !value.contains(0.0) => branch(then),
                    Interval::ZERO => branch(otherwise),
                    _ => branch(then).or(branch(otherwise)),
                };
                chosen.with_gaps(condition.may_have_gaps)
            }
            Op::Jump(_) => Enclosure::UNKNOWN,
        };
        stack.push(result);
        place += 1;
    }
    stack.pop().unwrap_or(Enclosure::UNKNOWN)
}

impl Enclosure {
    const UNKNOWN: Self = Self { may_have_gaps: true, ..Self::jumping(Interval::WHOLE) };

    pub(super) const fn constant(value: Interval) -> Self {
        Self { value, slope: Interval::ZERO, bend: Interval::ZERO, may_have_gaps: false }
    }

    /// The variable itself.
    pub(super) const fn variable(value: Interval) -> Self {
        Self { slope: Interval::ONE, ..Self::constant(value) }
    }

    const fn jumping(value: Interval) -> Self {
        Self { value, slope: Interval::WHOLE, bend: Interval::WHOLE, may_have_gaps: false }
    }

    /// For a function that takes whole values only.
    fn stepped(value: Interval) -> Self {
        if value.is_point() { Self::constant(value) } else { Self::jumping(value) }
    }

    fn with_gaps(self, may_have_gaps: bool) -> Self {
        Self { may_have_gaps: self.may_have_gaps || may_have_gaps, ..self }
    }

    /// Either of two branches.
    fn or(self, other: Self) -> Self {
        Self::jumping(self.value.hull(other.value)).with_gaps(self.may_have_gaps || other.may_have_gaps)
    }

    pub(super) fn scaled(self, factor: f64) -> Self {
        let factor = Interval::point(factor);
        Self { value: self.value * factor, slope: self.slope * factor, bend: self.bend * factor, ..self }
    }

    fn negated(self) -> Self {
        Self { value: -self.value, slope: -self.slope, bend: -self.bend, ..self }
    }

    /// The chain rule, for an `outer` function that was enclosed over this one's values.
    fn through(self, outer: Self) -> Self {
        if self.slope == Interval::ZERO && self.bend == Interval::ZERO {
            return Self { value: outer.value, ..self }.with_gaps(outer.may_have_gaps);
        }
        let bend = outer.slope * self.bend + outer.bend * self.slope.square();
        Self { slope: outer.slope * self.slope, bend, ..outer }.with_gaps(self.may_have_gaps)
    }

    pub(super) fn apply(self, function: Function) -> Self {
        self.through(image(function, self.value))
    }

    pub(super) fn combine(self, binary: Binary, other: Self) -> Self {
        let (a, b) = (self.value, other.value);
        let result = match binary {
            Binary::Add => {
                Self { value: a + b, slope: self.slope + other.slope, bend: self.bend + other.bend, ..self }
            }
            Binary::Multiply => Self {
                value: a * b,
                slope: self.slope * b + a * other.slope,
                bend: self.bend * b + TWO * self.slope * other.slope + a * other.bend,
                ..self
            },
            Binary::Divide => self.combine(Binary::Multiply, other.apply(Function::Reciprocal)),
            Binary::Power if other.slope == Interval::ZERO => self.through(power(a, b)),
            Binary::Power if a.low < 0.0 => Self::UNKNOWN,
            Binary::Power => other.combine(Binary::Multiply, self.apply(Function::Ln)).apply(Function::Exp),
            Binary::Min if a.high <= b.low => self,
            Binary::Min if b.high <= a.low => other,
            Binary::Min => Self { slope: self.slope.hull(other.slope), ..Self::jumping(a.min(b)) },
            Binary::Max => self.negated().combine(Binary::Min, other.negated()).negated(),
            Binary::Compare(holds) => {
                // Whether a may be below, equal to or above b, each with two numbers that stand for the case.
                let cases = [
                    (a.low < b.high, -1.0),
                    (a.low <= b.high && b.low <= a.high, 0.0),
                    (a.high > b.low, 1.0),
                ];
                let possible = cases.into_iter().filter(|&(is_possible, _)| is_possible);
                let truths =
                    possible.map(|(_, difference)| Interval::point(f64::from(holds(&difference, &0.0))));
                Self::stepped(truths.reduce(Interval::hull).unwrap_or(Interval::WHOLE))
            }
        };
        result.with_gaps(self.may_have_gaps || other.may_have_gaps)
    }
}

fn smooth(value: Interval, slope: Interval, bend: Interval) -> Enclosure {
    Enclosure { value, slope, bend, may_have_gaps: false }
}

/// xᵖ over `x`, for a constant p among `exponent`.
pub(super) fn power(x: Interval, exponent: Interval) -> Enclosure {
    let falling = exponent * (exponent - Interval::ONE);
    let whole = exponent.low as i32;
    if exponent == Interval::point(f64::from(whole)) {
        let lowered = |by: i32| x.powi(whole.saturating_sub(by));
        if whole < 0 && x.low < 0.0 && x.high >= 0.0 {
            return Enclosure::jumping(lowered(0)).with_gaps(true);
        }
        return smooth(lowered(0), exponent * lowered(1), falling * lowered(2))
            .with_gaps(whole < 0 && x.low == 0.0);
    }
    if x.low < 0.0 && exponent.low.ceil() <= exponent.high {
        // The exponent may be whole, and give a negative x a power of either sign.
        return Enclosure::UNKNOWN;
    }
    let lowered = |by: f64| {
        let p = exponent - Interval::point(by);
        if p.is_point() { x.powf(p.low) } else { x.powf(p.low).hull(x.powf(p.high)) }
    };
    smooth(lowered(0.0), exponent * lowered(1.0), falling * lowered(2.0)).with_gaps(x.low < 0.0)
}

/// `function` over `x`.
fn image(function: Function, x: Interval) -> Enclosure {
    let logarithm = |base: f64| {
        let unit = Interval::point(base).ln().recip();
        Enclosure::variable(x).apply(Function::Ln).combine(Binary::Multiply, Enclosure::constant(unit))
    };
    let arc = |inverse: fn(f64) -> f64, sign: f64| {
        let inside = x.clamped(UNIT);
        let rest = Interval::ONE - inside.square();
        let sign = Interval::point(sign);
        smooth(inside.monotone(inverse), sign * rest.powf(-0.5), sign * inside * rest.powf(-1.5))
            .with_gaps(inside != x)
    };
    let cosh = || x.abs().monotone(f64::cosh).max(Interval::ONE);
    match function {
        Function::Negate => Enclosure::variable(x).negated(),
        Function::Reciprocal => power(x, -Interval::ONE),
        Function::Sqrt => power(x, Interval::point(0.5)),
        Function::Exp => {
            let y = x.exp();
            smooth(y, y, y)
        }
        Function::Ln => {
            let slope = x.clamped(Interval::NONNEGATIVE).recip();
            smooth(x.ln(), slope, -slope.square()).with_gaps(x.low <= 0.0)
        }
        Function::Log2 => logarithm(2.0),
        Function::Log10 => logarithm(10.0),
        Function::Sin => {
            let y = x.sin();
            smooth(y, x.cos(), -y)
        }
        Function::Cos => {
            let y = x.cos();
            smooth(y, -x.sin(), -y)
        }
        Function::Tan if x.may_meet(FRAC_PI_2, PI) => Enclosure::UNKNOWN,
        Function::Tan => {
            let y = x.monotone(f64::tan);
            let slope = Interval::ONE + y.square();
            smooth(y, slope, TWO * y * slope)
        }
        Function::Asin => arc(f64::asin, 1.0),
        Function::Acos => arc(f64::acos, -1.0),
        Function::Atan => {
            let slope = (Interval::ONE + x.square()).recip();
            smooth(x.monotone(f64::atan), slope, -TWO * x * slope.square())
        }
        Function::Sinh => smooth(x.monotone(f64::sinh), cosh(), x.monotone(f64::sinh)),
        Function::Cosh => smooth(cosh(), x.monotone(f64::sinh), cosh()),
        Function::Tanh => {
            let y = x.monotone(f64::tanh).clamped(UNIT);
            let slope = Interval::ONE - y.square();
            smooth(y, slope, -TWO * y * slope)
        }
        Function::Abs if x.low >= 0.0 => Enclosure::variable(x),
        Function::Abs if x.high <= 0.0 => Enclosure::variable(x).negated(),
        Function::Abs => Enclosure { slope: UNIT, ..Enclosure::jumping(x.abs()) },
        Function::Sign | Function::Floor | Function::Ceil => {
            Enclosure::stepped(Interval::new(function.value(x.low), function.value(x.high)))
        }
    }
}
