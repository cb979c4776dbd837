//! How far Mehrotra's method goes along a direction. The slacks and the multipliers each have a length of their own.

use super::newton::Iterate;

/// Mehrotra's γ_f: the product that blocks a step is left at about this share of the mean.
const BLOCKING_SHARE: f64 = 0.01;
/// Whatever that asks for, a blocked step covers between these shares of the way to the boundary.
const LEAST_SHARE: f64 = 0.9;
const GREATEST_SHARE: f64 = 0.999_999;
/// A bound blocks the whole step if that would leave its product below this share of μ. Where the optimal face is
/// unbounded, the step takes some multipliers to 0 but for rounding, and the next would run far out along the face.
const GRAZED: f64 = 1e-6;

#[derive(Clone, Copy)]
pub struct StepLengths {
    pub primal: f64,
    pub dual: f64,
}

impl StepLengths {
    #[inline]
    pub fn product_after(self, point: &Iterate, direction: &Iterate, k: usize) -> f64 {
        (point.s[k] + self.primal * direction.s[k]) * (point.z[k] + self.dual * direction.z[k])
    }
}

/// The slacks, or the multipliers, with their changes along a direction.
#[derive(Clone, Copy)]
struct Side<'a> {
    values: &'a [f64],
    changes: &'a [f64],
    /// How much of the direction, up to 1, keeps them all positive.
    length: f64,
    /// The one that reaches 0 first.
    blocking: Option<usize>,
}

impl<'a> Side<'a> {
    fn ratio_test(values: &'a [f64], changes: &'a [f64]) -> Self {
        let mut side = Self { values, changes, length: 1.0, blocking: None };
        for (k, (value, change)) in values.iter().zip(changes).enumerate() {
            if value + side.length * change <= 0.0 {
                side.length = -value / change;
                side.blocking = Some(k);
            }
        }
        side
    }

    /// `mu` is the mean product at the boundary.
    fn damped_length(self, other: Self, mu: f64) -> f64 {
        let is_grazed = |&k: &usize| (self.values[k] + self.changes[k]) * other.values[k] < GRAZED * mu;
        let Some(k) = self.blocking.or_else(|| (0..self.values.len()).find(is_grazed)) else {
            return self.length;
        };
        let partner = other.values[k] + other.length * other.changes[k];
        let share = 1.0 - BLOCKING_SHARE * mu / (self.values[k] * partner).max(f64::MIN_POSITIVE);
        share.clamp(LEAST_SHARE, GREATEST_SHARE) * self.length
    }
}

pub fn lengths_to_boundary(point: &Iterate, direction: &Iterate) -> StepLengths {
    StepLengths {
        primal: Side::ratio_test(&point.s, &direction.s).length,
        dual: Side::ratio_test(&point.z, &direction.z).length,
    }
}

/// Stops short of the nearest bound, so that its product stays a small share of the mean.
pub fn damped_lengths(point: &Iterate, direction: &Iterate) -> StepLengths {
    let slacks = Side::ratio_test(&point.s, &direction.s);
    let multipliers = Side::ratio_test(&point.z, &direction.z);
    let mu =
        mean_product_after(point, direction, StepLengths { primal: slacks.length, dual: multipliers.length });
    StepLengths { primal: slacks.damped_length(multipliers, mu), dual: multipliers.damped_length(slacks, mu) }
}

pub fn mean_product_after(point: &Iterate, direction: &Iterate, lengths: StepLengths) -> f64 {
    let sum = (0..point.s.len()).fold(0.0, |sum, k| sum + lengths.product_after(point, direction, k));
    sum / point.s.len().max(1) as f64
}
