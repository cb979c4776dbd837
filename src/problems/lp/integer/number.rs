//! Numbers that are exact fractions for as long as they fit into two machine words.
//!
//! They let one simplex method serve both a typed program, whose tableau is shown, and a search of many nodes.

use std::cmp::Ordering;
use std::fmt;
use std::num::NonZeroI64;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_integer::gcd;
use num_traits::ToPrimitive;
use text::digits;

use crate::rational::typed;

/// A rounded sum below this share of its terms is what rounding errors have left of a 0.
const CANCELLED: f64 = 1e-10;
/// A rounded number this near to a whole one is whole.
const NEARLY_WHOLE: f64 = 1e-9;
/// A sentence shows a fraction with a larger denominator as a decimal.
const READABLE_DENOMINATOR: i64 = 999;

#[derive(Debug, Clone, Copy)]
pub enum Number {
    /// A numerator and a positive denominator, in lowest terms.
    Exact(i64, NonZeroI64),
    /// It may be infinite.
    Rounded(f64),
}

use Number::{Exact, Rounded};

impl Number {
    pub const ZERO: Self = Self::whole(0);
    pub const ONE: Self = Self::whole(1);
    pub const INFINITY: Self = Rounded(f64::INFINITY);

    pub const fn whole(number: i64) -> Self {
        Exact(number, const { NonZeroI64::new(1).expect("1 is not 0") })
    }

    /// The number that was typed as `value`: 1/10 for 0.1.
    pub fn typed(value: f64) -> Self {
        if !value.is_finite() {
            return Rounded(value);
        }
        let fraction = typed::fraction(value);
        let parts = fraction.numerator().to_i64().zip(fraction.denominator().to_i64());
        parts.map_or(Rounded(value), |(top, bottom)| Self::ratio(top.into(), bottom.into()))
    }

    fn ratio(top: i128, bottom: i128) -> Self {
        let sizes = [top, bottom].map(i128::unsigned_abs);
        let common = match sizes.map(u64::try_from) {
            [Ok(top), Ok(bottom)] => gcd(top, bottom).into(),
            _ => gcd(sizes[0], sizes[1]),
        };
        let [numerator, denominator] = sizes.map(|size| i64::try_from(size / common.max(1)).ok());
        match (numerator, denominator.and_then(NonZeroI64::new)) {
            (Some(size), Some(denominator)) => {
                Exact(if (top < 0) == (bottom < 0) { size } else { -size }, denominator)
            }
            _ => Rounded(top as f64 / bottom as f64),
        }
    }

    /// The numerators and denominators of two exact numbers, with room for their products.
    fn parts(self, other: Self) -> Option<[i128; 4]> {
        let (Exact(a, b), Exact(c, d)) = (self, other) else { return None };
        Some([a.into(), b.get().into(), c.into(), d.get().into()])
    }

    #[inline(always)]
    pub fn float(self) -> f64 {
        match self {
            Exact(top, bottom) => top as f64 / bottom.get() as f64,
            Rounded(value) => value,
        }
    }

    /// `None` if it is rounded.
    pub fn denominator(self) -> Option<i64> {
        if let Exact(_, bottom) = self { Some(bottom.get()) } else { None }
    }

    pub fn is_exact(self) -> bool {
        matches!(self, Exact(..))
    }

    pub fn rounded(self) -> Self {
        Rounded(self.float())
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self.float() == 0.0
    }

    #[inline]
    pub fn is_positive(self) -> bool {
        self.float() > 0.0
    }

    pub fn is_finite(self) -> bool {
        self.float().is_finite()
    }

    #[inline]
    pub fn abs(self) -> Self {
        if self.is_positive() { self } else { -self }
    }

    pub fn is_whole(self) -> bool {
        match self {
            Exact(_, bottom) => bottom.get() == 1,
            Rounded(value) => (value - value.round()).abs() <= NEARLY_WHOLE.max(CANCELLED * value.abs()),
        }
    }

    pub fn floor(self) -> Self {
        match self {
            Exact(top, bottom) => Self::whole(top.div_euclid(bottom.get())),
            Rounded(value) if self.is_whole() => Rounded(value.round()),
            Rounded(value) => Rounded(value.floor()),
        }
    }

    pub fn ceil(self) -> Self {
        -(-self).floor()
    }

    /// What it exceeds its floor by: 3/4 for −5/4.
    pub fn fractional_part(self) -> Self {
        if self.is_whole() { Self::ZERO } else { self - self.floor() }
    }

    /// For a sentence: a short fraction, or else a decimal.
    pub fn brief(self) -> String {
        match self {
            Exact(_, bottom) if bottom.get() <= READABLE_DENOMINATOR => self.to_string(),
            _ => self.decimal(),
        }
    }

    /// For a number that is to be compared with others: about two decimals, and enough to show that it is not whole.
    pub fn decimal(self) -> String {
        let value = self.float() + 0.0;
        let before_point = value.abs().log10().clamp(0.0, 6.0) as usize + 1;
        let short = digits(value, before_point + 2);
        if self.is_whole() || short.contains('.') { short } else { digits(value, 10) }
    }

    /// `self` − `factor` · `other`. A search spends most of its time here, so rounded numbers take no further call.
    #[inline(always)]
    pub fn less_product(self, factor: Self, other: Self) -> Self {
        match (self, factor, other) {
            (Rounded(own), Rounded(factor), Rounded(other)) => Rounded(rounded_sum(own, -(factor * other))),
            _ if other.is_zero() => self,
            _ => self - factor * other,
        }
    }

    #[inline(never)]
    fn exact_sum([a, b, c, d]: [i128; 4]) -> Self {
        Self::ratio(a * d + c * b, b * d)
    }
}

#[inline(always)]
fn rounded_sum(first: f64, second: f64) -> f64 {
    let sum = first + second;
    if sum.abs() < CANCELLED * first.abs() { 0.0 } else { sum }
}

impl Add for Number {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        if let Some(parts) = self.parts(other) {
            return Self::exact_sum(parts);
        }
        Rounded(rounded_sum(self.float(), other.float()))
    }
}

impl Sub for Number {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Number {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        match self.parts(other) {
            Some([a, b, c, d]) => Self::ratio(a * c, b * d),
            None => Rounded(self.float() * other.float()),
        }
    }
}

impl Div for Number {
    type Output = Self;
    #[inline]
    fn div(self, other: Self) -> Self {
        match self.parts(other) {
            Some([a, b, c, d]) => Self::ratio(a * d, b * c),
            None => Rounded(self.float() / other.float()),
        }
    }
}

impl Neg for Number {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        match self {
            Exact(top, bottom) => Exact(-top, bottom),
            Rounded(value) => Rounded(-value),
        }
    }
}

/// Rounded numbers whose difference cancels are equal.
impl PartialOrd for Number {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match self.parts(*other) {
            Some([a, b, c, d]) => Some((a * d).cmp(&(c * b))),
            None => rounded_sum(self.float(), -other.float()).partial_cmp(&0.0),
        }
    }
}

impl PartialEq for Number {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

/// In full, as for a table.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Exact(top, bottom) = *self else { return f.write_str(&self.decimal()) };
        write!(f, "{}{}", if top < 0 { "−" } else { "" }, top.unsigned_abs())?;
        if bottom.get() == 1 { Ok(()) } else { write!(f, "/{bottom}") }
    }
}
