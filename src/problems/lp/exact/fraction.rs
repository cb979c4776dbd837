//! Fractions of 128-bit integers. An operation that would overflow says so, and the method declines the program.

use std::fmt;
use std::ops::Neg;

use engine::Stop;

/// In lowest terms, with a positive denominator.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Fraction {
    top: i128,
    bottom: i128,
}

#[derive(Debug)]
pub struct Overflow;

pub type Exact<T> = Result<T, Overflow>;

impl From<Overflow> for Stop {
    fn from(_: Overflow) -> Self {
        Self::NotApplicable(
            "Its exact fractions outgrow 38 digits on this program. Use rounder numbers, or simplex.".into(),
        )
    }
}

fn gcd(mut a: i128, mut b: i128) -> i128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a.abs()
}

fn product(a: i128, b: i128) -> Exact<i128> {
    a.checked_mul(b).filter(|&product| product != i128::MIN).ok_or(Overflow)
}

impl Fraction {
    pub const ZERO: Self = Self { top: 0, bottom: 1 };
    pub const HALF: Self = Self { top: 1, bottom: 2 };
    pub const ONE: Self = Self { top: 1, bottom: 1 };

    /// The number that was typed: a fraction with a denominator up to 1000, or else a decimal of up to 12 digits.
    pub fn read(value: f64) -> Exact<Self> {
        for bottom in (1..=1000).chain((4..30).map(|places| 10_i128.pow(places))) {
            let top = value * bottom as f64;
            if (top - top.round()).abs() <= 5e-16 * top.abs() {
                return Self::nearest(value, bottom);
            }
        }
        Err(Overflow)
    }

    /// The nearest multiple of 1 / `bottom`.
    pub fn nearest(value: f64, bottom: i128) -> Exact<Self> {
        let top =
            Some((value * bottom as f64).round()).filter(|top| top.abs() < 1e30).ok_or(Overflow)? as i128;
        let common = gcd(top, bottom);
        Ok(Self { top: top / common, bottom: bottom / common })
    }

    pub fn float(self) -> f64 {
        self.top as f64 / self.bottom as f64
    }

    /// −1, 0 or 1.
    pub fn sign(self) -> i8 {
        self.top.signum() as i8
    }

    pub fn plus(self, other: Self) -> Exact<Self> {
        let common = gcd(self.bottom, other.bottom);
        let top =
            product(self.top, other.bottom / common)?.checked_add(product(other.top, self.bottom / common)?);
        let top = product(top.ok_or(Overflow)?, 1)?;
        let shared = gcd(top, common);
        Ok(Self { top: top / shared, bottom: product(self.bottom / common, other.bottom / shared)? })
    }

    pub fn times(self, other: Self) -> Exact<Self> {
        let (a, b) = (gcd(self.top, other.bottom), gcd(other.top, self.bottom));
        Ok(Self {
            top: product(self.top / a, other.top / b)?,
            bottom: product(self.bottom / b, other.bottom / a)?,
        })
    }

    pub fn over(self, other: Self) -> Exact<Self> {
        if other.top == 0 {
            return Err(Overflow);
        }
        self.times(Self { top: other.bottom * other.top.signum(), bottom: other.top.abs() })
    }
}

impl Neg for Fraction {
    type Output = Self;
    fn neg(self) -> Self {
        Self { top: -self.top, ..self }
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", if self.top < 0 { "−" } else { "" }, self.top.unsigned_abs())?;
        if self.bottom == 1 { Ok(()) } else { write!(f, "/{}", self.bottom.unsigned_abs()) }
    }
}
