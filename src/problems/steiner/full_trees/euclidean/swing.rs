//! The one freedom of a branch whose angles are all 120°: the direction in which its top edge leaves.
//!
//! That direction is m + t m⊥ for a fixed m. Every edge turns with it, and every length in the branch, times
//! √(1 + t²), is linear in t. So each test of the branch comes down to the roots of a quadratic.

use std::ops::{Add, Mul, Sub};

use math::geometry::Point;

/// `constant + slope t`
#[derive(Debug, Clone, Copy, Default)]
pub struct Linear {
    pub constant: f64,
    pub slope: f64,
}

impl Linear {
    /// The component of `vector` along the direction `heading + t heading⊥`.
    pub fn along(vector: Point, heading: Point) -> Self {
        Self { constant: heading.dot(vector), slope: heading.cross(vector) }
    }

    pub fn at(self, t: f64) -> f64 {
        self.constant + self.slope * t
    }

    pub fn squared(self) -> Quadratic {
        Quadratic([self.constant * self.constant, 2.0 * self.constant * self.slope, self.slope * self.slope])
    }
}

impl Add for Linear {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { constant: self.constant + other.constant, slope: self.slope + other.slope }
    }
}

impl Mul<f64> for Linear {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self { constant: self.constant * factor, slope: self.slope * factor }
    }
}

/// The coefficients of 1, t and t².
#[derive(Debug, Clone, Copy)]
pub struct Quadratic(pub [f64; 3]);

impl Add for Quadratic {
    type Output = Self;
    fn add(self, Self([c, b, a]): Self) -> Self {
        Self([self.0[0] + c, self.0[1] + b, self.0[2] + a])
    }
}

impl Sub for Quadratic {
    type Output = Self;
    fn sub(self, Self([c, b, a]): Self) -> Self {
        self + Self([-c, -b, -a])
    }
}

impl Quadratic {
    fn is_negative_at(self, t: f64) -> bool {
        self.0[0] + t * (self.0[1] + t * self.0[2]) < 0.0
    }

    fn mirrored(self) -> Self {
        Self([self.0[0], -self.0[1], self.0[2]])
    }

    /// Where it next stops being negative, given that it is negative at `t`.
    fn rises_after(self, t: f64) -> f64 {
        let [c, b, a] = self.0;
        let discriminant = b * b - 4.0 * a * c;
        if a <= 0.0 && (discriminant < 0.0 || b + 2.0 * a * t <= 0.0) {
            return f64::INFINITY;
        }
        let root = discriminant.max(0.0).sqrt();
        t.max(if b > 0.0 { -2.0 * c / (b + root) } else { (root - b) / (2.0 * a) })
    }
}

/// The values of t that have not been ruled out. Only its ends move, so it may keep some that could be.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Swing {
    pub low: f64,
    pub high: f64,
}

impl Swing {
    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn remaining(self) -> Option<Self> {
        (!self.is_empty()).then_some(self)
    }

    /// Keeps the part where `value` is at least 0.
    pub fn require(&mut self, value: Linear) {
        match (value.at(self.low) >= 0.0, value.at(self.high) >= 0.0) {
            _ if self.is_empty() => {}
            (true, true) => {}
            (false, false) => self.low = self.high + 1.0,
            (false, true) => self.low = -value.constant / value.slope,
            (true, false) => self.high = -value.constant / value.slope,
        }
    }

    /// Trims the ends at which all of `tests` are negative.
    pub fn forbid<const N: usize>(&mut self, tests: [Quadratic; N]) {
        let escape = |t: f64, turn: fn(Quadratic) -> Quadratic| {
            tests.iter().map(|&test| turn(test).rises_after(t)).fold(f64::INFINITY, f64::min)
        };
        if !self.is_empty() && tests.iter().all(|test| test.is_negative_at(self.low)) {
            self.low = escape(self.low, |test| test).min(self.high + 1.0);
        }
        if !self.is_empty() && tests.iter().all(|test| test.is_negative_at(self.high)) {
            self.high = (-escape(-self.high, Quadratic::mirrored)).max(self.low - 1.0);
        }
    }

    /// A line that lies on or above √(1 + t²) throughout: what a fixed length of 1 is at most, on the common scale.
    pub fn unit(self) -> Linear {
        let [low, high] = [self.low, self.high].map(|t| (1.0 + t * t).sqrt());
        let slope = (self.low + self.high) / (low + high);
        Linear { constant: low - slope * self.low, slope }
    }
}
