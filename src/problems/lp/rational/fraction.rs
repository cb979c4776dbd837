//! Fractions of whole numbers of any size.

use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::gcd::gcd;

/// In lowest terms, with a positive denominator. The default is 0.
#[derive(Debug, Clone, Default)]
pub struct Fraction(BigRational);

impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        self.numerator() == other.numerator() && self.denominator() == other.denominator()
    }
}

impl Fraction {
    /// `denominator` must not be 0.
    pub fn new(numerator: BigInt, denominator: BigInt) -> Self {
        if denominator.bits() == 1 && sign_of(&denominator) > 0 {
            return Self(BigRational::new_raw(numerator, denominator));
        }
        let common = gcd(&numerator, &denominator);
        let common = if sign_of(&denominator) < 0 { -common } else { common };
        Self(BigRational::new_raw(&numerator / &common, &denominator / &common))
    }

    pub fn whole(number: i128) -> Self {
        Self(BigRational::from_integer(number.into()))
    }

    /// Reads digits, with an optional minus sign.
    pub fn parse_whole(word: &str) -> Option<Self> {
        let digits = word.strip_prefix('-').unwrap_or(word);
        let append = |number: BigInt, digit: char| {
            Some(&(&number * &BigInt::from(10)) + &BigInt::from(digit.to_digit(10)?))
        };
        let size = digits.chars().try_fold(BigInt::ZERO, append).filter(|_| !digits.is_empty())?;
        Some(Self(BigRational::from_integer(if digits.len() < word.len() { -size } else { size })))
    }

    pub fn zero() -> Self {
        Self::default()
    }

    pub fn one() -> Self {
        Self::whole(1)
    }

    /// The nearest multiple of 1 / `denominator`.
    pub fn nearest(value: f64, denominator: i128) -> Self {
        Self::new(((value * denominator as f64).round() as i128).into(), denominator.into())
    }

    pub fn numerator(&self) -> &BigInt {
        self.0.numer()
    }

    pub fn denominator(&self) -> &BigInt {
        self.0.denom()
    }

    /// The nearest floating-point number.
    pub fn float(&self) -> f64 {
        self.0.to_f64().unwrap_or(f64::NAN)
    }

    /// The floating-point number nearest to a quotient, without the cost of lowest terms.
    pub(super) fn rounded_quotient(numerator: BigInt, denominator: BigInt) -> f64 {
        Self(BigRational::new_raw(numerator, denominator)).float()
    }

    /// −1, 0 or 1.
    pub fn sign(&self) -> i8 {
        sign_of(self.numerator())
    }

    /// The binary digits of numerator and denominator together, which govern the cost of arithmetic.
    pub fn bits(&self) -> u64 {
        self.numerator().bits() + self.denominator().bits()
    }
}

/// −1, 0 or 1.
pub(super) fn sign_of(number: &BigInt) -> i8 {
    match number.sign() {
        Sign::Minus => -1,
        Sign::NoSign => 0,
        Sign::Plus => 1,
    }
}

impl Add for &Fraction {
    type Output = Fraction;
    fn add(self, other: Self) -> Fraction {
        if self.denominator() == other.denominator() {
            return Fraction::new(self.numerator() + other.numerator(), self.denominator().clone());
        }
        let numerator = &(self.numerator() * other.denominator()) + &(other.numerator() * self.denominator());
        Fraction::new(numerator, self.denominator() * other.denominator())
    }
}

impl Sub for &Fraction {
    type Output = Fraction;
    fn sub(self, other: Self) -> Fraction {
        self + &-other
    }
}

impl Mul for &Fraction {
    type Output = Fraction;
    fn mul(self, other: Self) -> Fraction {
        Fraction::new(self.numerator() * other.numerator(), self.denominator() * other.denominator())
    }
}

/// The divisor must not be 0.
impl Div for &Fraction {
    type Output = Fraction;
    fn div(self, other: Self) -> Fraction {
        Fraction::new(self.numerator() * other.denominator(), self.denominator() * other.numerator())
    }
}

impl Neg for &Fraction {
    type Output = Fraction;
    fn neg(self) -> Fraction {
        Fraction(-&self.0)
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", if self.sign() < 0 { "−" } else { "" }, self.numerator().magnitude())?;
        if self.0.is_integer() { Ok(()) } else { write!(f, "/{}", self.denominator().magnitude()) }
    }
}
