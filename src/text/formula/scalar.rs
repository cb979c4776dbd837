//! What a formula computes with: plain numbers, or numbers that carry their derivatives along.
//!
//! Source: Fike and Alonso, "The Development of Hyper-Dual Numbers for Exact Second-Derivative Calculations".

use super::functions::Function;

pub trait Scalar: Copy {
    fn constant(value: f64) -> Self;
    fn value(self) -> f64;
    fn plus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;
    fn over(self, other: Self) -> Self;
    fn power(self, exponent: Self) -> Self;
    fn apply(self, function: Function) -> Self;
}

impl Scalar for f64 {
    fn constant(value: f64) -> Self {
        value
    }

    fn value(self) -> f64 {
        self
    }

    fn plus(self, other: Self) -> Self {
        self + other
    }

    fn times(self, other: Self) -> Self {
        self * other
    }

    fn over(self, other: Self) -> Self {
        self / other
    }

    fn power(self, exponent: Self) -> Self {
        if exponent == 2.0 { self * self } else { self.powf(exponent) }
    }

    fn apply(self, function: Function) -> Self {
        function.value(self)
    }
}

/// A value with its derivatives along two directions, and the mixed second derivative.
#[derive(Clone, Copy)]
pub struct HyperDual {
    pub value: f64,
    pub first: f64,
    pub second: f64,
    pub mixed: f64,
}

/// A product in which 0 beats infinity, so that √x has the slope 0 in y even at x = 0.
fn scale(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 { 0.0 } else { a * b }
}

impl HyperDual {
    /// The chain rule.
    fn through(self, value: f64, [slope, bend]: [f64; 2]) -> Self {
        Self {
            value,
            first: scale(slope, self.first),
            second: scale(slope, self.second),
            mixed: scale(slope, self.mixed) + scale(bend, scale(self.first, self.second)),
        }
    }
}

impl Scalar for HyperDual {
    fn constant(value: f64) -> Self {
        Self { value, first: 0.0, second: 0.0, mixed: 0.0 }
    }

    fn value(self) -> f64 {
        self.value
    }

    fn plus(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            first: self.first + other.first,
            second: self.second + other.second,
            mixed: self.mixed + other.mixed,
        }
    }

    fn times(self, other: Self) -> Self {
        let half = |a: Self, b: Self| scale(a.mixed, b.value) + scale(a.first, b.second);
        Self {
            value: self.value * other.value,
            first: scale(self.first, other.value) + scale(self.value, other.first),
            second: scale(self.second, other.value) + scale(self.value, other.second),
            mixed: half(self, other) + half(other, self),
        }
    }

    fn over(self, other: Self) -> Self {
        Self { value: self.value / other.value, ..self.times(other.apply(Function::Reciprocal)) }
    }

    fn power(self, exponent: Self) -> Self {
        let (x, p) = (self.value, exponent.value);
        if [exponent.first, exponent.second, exponent.mixed] != [0.0; 3] {
            return Self {
                value: x.power(p),
                ..exponent.times(self.apply(Function::Ln)).apply(Function::Exp)
            };
        }
        self.through(x.power(p), [scale(p, x.power(p - 1.0)), scale(p * (p - 1.0), x.power(p - 2.0))])
    }

    fn apply(self, function: Function) -> Self {
        let value = function.value(self.value);
        self.through(value, function.slopes(self.value, value))
    }
}

#[derive(Debug, Clone, Copy)]
pub enum Binary {
    Add,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    /// 1 if it holds, and else 0.
    Compare(fn(&f64, &f64) -> bool),
}

impl Binary {
    pub fn apply<T: Scalar>(self, left: T, right: T) -> T {
        let (a, b) = (left.value(), right.value());
        match self {
            _ if a.is_nan() || b.is_nan() => T::constant(f64::NAN),
            Self::Add => left.plus(right),
            Self::Multiply => left.times(right),
            Self::Divide => left.over(right),
            Self::Power => left.power(right),
            Self::Min if a <= b => left,
            Self::Max if a >= b => left,
            Self::Min | Self::Max => right,
            Self::Compare(holds) => T::constant(f64::from(holds(&a, &b))),
        }
    }
}
