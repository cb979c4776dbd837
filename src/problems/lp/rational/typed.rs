//! Numbers as they were typed. A program holds floating-point numbers, and each stands for the shortest decimal or
//! fraction that rounds to it: 0.1 for 1/10, and 0.3333333333333333 for 1/3. The readers compute with the functions
//! here, which round only once, so that 0.1 + 0.2 still stands for 3/10.

use num_bigint::BigInt;

use super::Fraction;

/// Up to here, every whole number is a floating-point number.
const EXACT_WHOLES: f64 = 9e15;
/// A number of up to this many digits may have been typed. A longer one was more likely computed.
const TYPED_DIGITS: u32 = 12;
/// The share of a number that two or three roundings can change.
const NOISE: f64 = 5e-16;
/// A fraction must be this many digits shorter than the decimal, which seldom happens by chance.
const SAVED_DIGITS: u32 = 3;

fn is_small_whole(value: f64) -> bool {
    value.fract() == 0.0 && value.abs() < EXACT_WHOLES
}

/// The number that `value` stands for. One that is not finite gives 0.
pub fn fraction(value: f64) -> Fraction {
    if is_small_whole(value) {
        return Fraction::whole(value as i128);
    }
    let size = Spelling::shortest(value.abs()).fraction();
    if value < 0.0 { -&size } else { size }
}

/// Whether `value` stands for a fraction, such as 1/3, that no short decimal equals.
pub fn is_recurring(value: f64) -> bool {
    !is_small_whole(value) && Spelling::shortest(value.abs()).denominator > 1
}

/// Whether `value` has so many digits that it was probably computed and rounded.
pub fn looks_rounded(value: f64) -> bool {
    !is_small_whole(value) && Spelling::shortest(value.abs()).length() > TYPED_DIGITS
}

pub fn sum(a: f64, b: f64) -> f64 {
    let is_plain = a == 0.0 || b == 0.0 || (is_small_whole(a) && is_small_whole(b)) || !(a + b).is_finite();
    if is_plain { a + b } else { (&fraction(a) + &fraction(b)).float() }
}

pub fn product(a: f64, b: f64) -> f64 {
    if a.abs() == 1.0 || is_plain_operation(a, b) { a * b } else { (&fraction(a) * &fraction(b)).float() }
}

pub fn quotient(a: f64, b: f64) -> f64 {
    if is_plain_operation(a, b) { a / b } else { (&fraction(a) / &fraction(b)).float() }
}

/// Whether floating point multiplies or divides `a` by `b` as well as fractions would.
fn is_plain_operation(a: f64, b: f64) -> bool {
    b.abs() == 1.0 || !a.is_normal() || !b.is_normal() || (is_small_whole(a) && is_small_whole(b))
}

/// `numerator` / `denominator` · 10^`exponent`
#[derive(Clone, Copy)]
struct Spelling {
    numerator: u128,
    denominator: u128,
    exponent: i32,
}

impl Spelling {
    fn shortest(size: f64) -> Self {
        let decimal = Self::decimal(size);
        if decimal.length() <= TYPED_DIGITS {
            return decimal;
        }
        // A fraction may carry a power of ten, as 1e-20 / 3 does.
        let fractions =
            [-decimal.exponent, decimal.length() as i32 - 1].map(|places| decimal.convergent(places));
        let exact = fractions.into_iter().flatten().filter(|spelling| spelling.fraction().float() == size);
        exact.chain(decimal.without_noise()).min_by_key(|spelling| spelling.length()).unwrap_or(decimal)
    }

    /// The shortest decimal that rounds to `size`.
    fn decimal(size: f64) -> Self {
        let written = format!("{size:e}");
        let (mantissa, exponent) = written.split_once('e').unwrap_or_default();
        let digits = mantissa.replace('.', "");
        let exponent = exponent.parse().unwrap_or(0) + 1 - digits.len() as i32;
        Self { numerator: digits.parse().unwrap_or(0), denominator: 1, exponent }
    }

    /// About the number of its digits.
    fn length(self) -> u32 {
        (self.numerator * self.denominator).checked_ilog10().map_or(0, |log| log + 1)
    }

    /// The short decimal that this one misses by noise alone, as 0.30000000000000004 misses 0.3.
    fn without_noise(self) -> Option<Self> {
        (1..=TYPED_DIGITS).find_map(|length| {
            let surplus = self.length() - length;
            let unit = 10u128.pow(surplus);
            let numerator = (self.numerator + unit / 2) / unit;
            let is_noise =
                (numerator * unit).abs_diff(self.numerator) as f64 <= NOISE * self.numerator as f64;
            is_noise.then_some(Self { numerator, denominator: 1, exponent: self.exponent + surplus as i32 })
        })
    }

    /// The best much shorter fraction for this decimal, with its point put so many `places` from the end.
    fn convergent(self, places: i32) -> Option<Self> {
        let shift = 10u128.checked_pow(u32::try_from(places).ok()?)?;
        let limit = 10u128.pow(self.length() - SAVED_DIGITS);
        let [numerator, denominator] = last_convergent(self.numerator, shift, limit);
        (denominator > 0).then_some(Self { numerator, denominator, exponent: self.exponent + places })
    }

    fn fraction(self) -> Fraction {
        let power = |exponent: i32| BigInt::from(10).pow(exponent.max(0).unsigned_abs());
        let numerator = &BigInt::from(self.numerator) * &power(self.exponent);
        Fraction::new(numerator, &BigInt::from(self.denominator) * &power(-self.exponent))
    }
}

/// The last convergent p / q of the continued fraction of `top` / `bottom` that has p q ≤ `limit`.
fn last_convergent(mut top: u128, mut bottom: u128, limit: u128) -> [u128; 2] {
    let mut before = [0, 1];
    let mut last = [1, 0];
    while let Some(term) = top.checked_div(bottom) {
        let next = [0, 1].map(|part| term.saturating_mul(last[part]).saturating_add(before[part]));
        if next[0].saturating_mul(next[1]) > limit {
            break;
        }
        (before, last) = (last, next);
        (top, bottom) = (bottom, top % bottom);
    }
    last
}
