//! Interval arithmetic: each operation encloses its exact result for all operands, whatever the rounding.
//!
//! An end moves outwards only where rounding may have moved it, so 1 − 2·½ is exactly 0.
//!
//! Source: Moore, Kearfott and Cloud, "Introduction to Interval Analysis".

use std::f64::consts::{PI, TAU};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The real numbers from `low` to `high`. An infinite end means that there is no bound on that side.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

/// The relative error allowed to exp, sin and the like. Mathematics libraries stay within two units in the last place.
const LIBRARY_ERROR: f64 = 4.0 * f64::EPSILON;

impl Interval {
    pub const ZERO: Self = Self::point(0.0);
    pub const ONE: Self = Self::point(1.0);
    pub const WHOLE: Self = Self::new(f64::NEG_INFINITY, f64::INFINITY);
    pub const NONNEGATIVE: Self = Self::new(0.0, f64::INFINITY);

    /// An end that is not a number gives no bound, and one that has overflowed inwards is the largest number.
    pub const fn new(low: f64, high: f64) -> Self {
        Self { low: low.max(f64::NEG_INFINITY).min(f64::MAX), high: high.min(f64::INFINITY).max(f64::MIN) }
    }

    pub const fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    pub fn around(centre: f64, radius: f64) -> Self {
        Self::point(centre) + Self::new(-radius, radius)
    }

    /// The numbers that `value` may stand for if it came from a few rounded operations, as π/2 does.
    pub fn rounded(value: f64) -> Self {
        Self::around(value, LIBRARY_ERROR * value.abs())
    }

    pub fn is_point(self) -> bool {
        self.low == self.high
    }

    pub fn contains(self, value: f64) -> bool {
        self.low <= value && value <= self.high
    }

    pub fn is_within(self, other: Self) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    pub fn middle(self) -> f64 {
        self.low / 2.0 + self.high / 2.0
    }

    /// The largest absolute value.
    pub fn magnitude(self) -> f64 {
        self.high.max(-self.low)
    }

    pub fn hull(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    /// Each end moved into `bounds`.
    pub fn clamped(self, bounds: Self) -> Self {
        let clamp = |end: f64| end.max(bounds.low).min(bounds.high);
        Self::new(clamp(self.low), clamp(self.high))
    }

    pub fn min(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.min(other.high))
    }

    pub fn max(self, other: Self) -> Self {
        -(-self).min(-other)
    }

    pub fn abs(self) -> Self {
        Self::new(self.low.max(-self.high).max(0.0), self.magnitude())
    }

    pub fn square(self) -> Self {
        let size = self.abs();
        size * size
    }

    pub fn recip(self) -> Self {
        if self.low < 0.0 && self.high <= 0.0 {
            return -(-self).recip();
        }
        if self.low < 0.0 {
            return Self::WHOLE;
        }
        let enclose = |end: f64| {
            let inverse = 1.0 / end.abs();
            let is_exact = significant_bits(end) == 1 && inverse.is_normal();
            if is_exact { Self::point(inverse) } else { neighbours(inverse) }
        };
        Self::new(enclose(self.high).low.max(0.0), enclose(self.low).high)
    }

    pub fn powi(self, exponent: i32) -> Self {
        match exponent {
            ..0 => self.powi(exponent.saturating_neg()).recip(),
            0 => Self::ONE,
            1 => self,
            _ if exponent % 2 == 0 => self.square().powi(exponent / 2),
            // Taking the ends apart at every odd exponent would double the work for each of its bits.
            _ if self.low >= 0.0 => self * self.powi(exponent - 1),
            _ => {
                let odd = |end: f64| Self::point(end) * Self::point(end).powi(exponent - 1);
                Self::new(odd(self.low).low, odd(self.high).high)
            }
        }
    }

    /// The power of the part that is not negative.
    pub fn powf(self, exponent: f64) -> Self {
        let end = |base: f64| match base.max(0.0) {
            0.0 if exponent > 0.0 => Self::ZERO,
            1.0 => Self::ONE,
            base => computed(base.powf(exponent)),
        };
        end(self.low).hull(end(self.high)).clamped(Self::NONNEGATIVE)
    }

    /// The image under a library function that only rises or only falls, and has no zero but at 0 or 1.
    pub fn monotone(self, function: fn(f64) -> f64) -> Self {
        let end = |x: f64| {
            let value = function(x);
            let is_exact = (x == 0.0 || x == 1.0) && value.fract() == 0.0;
            if is_exact { Self::point(value) } else { computed(value) }
        };
        if self.is_point() { end(self.low) } else { end(self.low).hull(end(self.high)) }
    }

    pub fn exp(self) -> Self {
        self.monotone(f64::exp).clamped(Self::NONNEGATIVE)
    }

    /// The logarithm of the part that is not negative.
    pub fn ln(self) -> Self {
        self.clamped(Self::NONNEGATIVE).monotone(f64::ln)
    }

    pub fn sin(self) -> Self {
        self.wave(f64::sin, PI / 2.0)
    }

    pub fn cos(self) -> Self {
        self.wave(f64::cos, 0.0)
    }

    fn wave(self, function: fn(f64) -> f64, crest: f64) -> Self {
        let ends = self.monotone(function);
        let low = if self.may_meet(crest + PI, TAU) { -1.0 } else { ends.low };
        let high = if self.may_meet(crest, TAU) { 1.0 } else { ends.high };
        Self::new(low, high).clamped(Self::new(-1.0, 1.0))
    }

    /// Whether it may hold `phase` plus a whole number of periods.
    pub fn may_meet(self, phase: f64, period: f64) -> bool {
        let doubt = LIBRARY_ERROR * (1.0 + self.magnitude());
        let first = ((self.low - phase) / period - doubt).ceil();
        first <= (self.high - phase) / period + doubt
    }
}

/// Encloses what a correctly rounded operation gave as `value`.
fn neighbours(value: f64) -> Interval {
    Interval::new(value.next_down(), value.next_up())
}

/// Encloses what a library function gave as `value`.
fn computed(value: f64) -> Interval {
    let error = LIBRARY_ERROR * value.abs().min(f64::MAX) + f64::MIN_POSITIVE;
    Interval::new(value.min(f64::MAX) - error, value.max(f64::MIN) + error)
}

fn significant_bits(value: f64) -> u32 {
    f64::MANTISSA_DIGITS - value.to_bits().trailing_zeros().min(f64::MANTISSA_DIGITS - 1)
}

/// a + b rounded down. Knuth's two-sum gives the rounding error.
fn sum_down(a: f64, b: f64) -> f64 {
    let sum = a + b;
    let from_b = sum - a;
    let error = (a - (sum - from_b)) + (b - from_b);
    if error >= 0.0 { sum } else { sum.next_down() }
}

/// a b rounded down, where 0 beats infinity.
fn product_down(a: f64, b: f64) -> f64 {
    if a == 0.0 || b == 0.0 {
        return 0.0;
    }
    let product = a * b;
    let [bits_a, bits_b] = [a, b].map(significant_bits);
    let fits = bits_a + bits_b <= f64::MANTISSA_DIGITS || bits_a.min(bits_b) == 1;
    let is_underflow_from_above = product == 0.0 && product.is_sign_positive();
    if (fits && product.is_normal()) || is_underflow_from_above { product } else { product.next_down() }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(sum_down(self.low, other.low), -sum_down(-self.high, -other.high))
    }
}

impl Sub for Interval {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let least = |a: Self, b: Self| {
            if a.low >= 0.0 {
                product_down(if b.low >= 0.0 { a.low } else { a.high }, b.low)
            } else if a.high <= 0.0 {
                product_down(if b.high >= 0.0 { a.low } else { a.high }, b.high)
            } else {
                product_down(a.low, b.high).min(product_down(a.high, b.low))
            }
        };
        Self::new(least(self, other), -least(-self, other))
    }
}

impl Div for Interval {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        self.mul(other.recip())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    /// Whole numbers of up to 53 bits, whose exact sums and products fit in an `i128`.
    #[test]
    fn sums_and_products_enclose_the_exact_ones() {
        let mut random = Random::new(1);
        let mut whole =
            || (random.between(-1.0, 1.0) * random.unit() * 2f64.powi(random.below(60) as i32)).round();
        for _ in 0..20_000 {
            let ends = [(); 4].map(|()| whole());
            let [a, b] = [0, 2].map(|i| Interval::point(ends[i]).hull(Interval::point(ends[i + 1])));
            for (x, y) in [(0, 2), (0, 3), (1, 2), (1, 3)].map(|(i, j)| (ends[i] as i128, ends[j] as i128)) {
                for (enclosure, exact) in
                    [(a + b, x + y), (a - b, x - y), (a * b, x * y), (a.square(), x * x)]
                {
                    assert!(enclosure.low as i128 <= exact && exact <= enclosure.high as i128, "{a:?} {b:?}");
                }
            }
        }
    }

    #[test]
    fn exact_results_stay_exact_and_the_others_do_not() {
        let point = Interval::point;
        assert_eq!(point(1.0) - point(2.0) * point(0.5), Interval::ZERO);
        assert_eq!(point(3.0) / point(4.0), point(0.75));
        assert!(!(point(0.1) + point(0.2)).is_point() && !point(3.0).recip().is_point());
        assert!(point(-800.0).exp().high > 0.0 && point(800.0).exp().low > 1e308);
    }

    #[test]
    fn a_power_with_thirty_odd_bits_is_enclosed() {
        assert_eq!(Interval::new(-1.0, 1.0).powi(i32::MAX), Interval::new(-1.0, 1.0));
        assert_eq!(Interval::new(-2.0, 3.0).powi(7), Interval::new(-128.0, 2187.0));
        use std::f64::consts::E;
        // (1 + 1/n)ⁿ tends to e.
        let near_e = Interval::point(1.0 + 2f64.powi(-31)).powi(i32::MAX);
        assert!((near_e.low - E).abs() < 1e-5 && (near_e.high - E).abs() < 1e-5, "{near_e:?}");
    }

    #[test]
    fn endless_intervals_keep_their_signs() {
        assert_eq!(Interval::WHOLE.square(), Interval::NONNEGATIVE);
        assert_eq!(Interval::WHOLE * Interval::ZERO, Interval::ZERO);
        assert_eq!(Interval::NONNEGATIVE.powi(3), Interval::NONNEGATIVE);
        assert_eq!(Interval::NONNEGATIVE.recip(), Interval::NONNEGATIVE);
        assert_eq!(Interval::WHOLE.sin(), Interval::new(-1.0, 1.0));
        assert_eq!(Interval::new(-1.0, 1.0).recip(), Interval::WHOLE);
    }
}
