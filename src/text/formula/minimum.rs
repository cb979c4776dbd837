//! Whether a point minimises a convex formula, in a way that no choice of units can deceive.
//!
//! A small gradient does not settle that: the gradient of 10⁻¹²x is small everywhere. So the ellipsoid method, which
//! uses only the directions of gradients, searches a huge ball for a point that is clearly better.

use math::ellipsoid::Ellipsoid;
use math::interval::Interval;
use math::vector::{max_abs, norm, scaled, zip};

use super::{Enclosure, Formula};

/// The radius of the ball, in units of 1 + |x|.
const REACH: f64 = 1e9;
/// The search narrows the ball by e to this power, which leaves about 10⁻⁹ of that unit.
const NARROWING: usize = 42;
/// A fall is clear if it exceeds this share of 1 + |f|, or else what f varies within [`NEARBY`].
const ACCURACY: f64 = 1e-6;
const NEARBY: f64 = 1e-2;

/// Minimise `objective` subject to `constraints` ≤ 0.
pub struct ConvexProgram<'a> {
    pub objective: &'a Formula,
    pub constraints: &'a [Formula],
    /// Whether x ≥ 0 is required as well.
    pub nonnegative: bool,
}

impl ConvexProgram<'_> {
    /// Whether every formula is [proved convex](Formula::is_convex), in `size` variables.
    pub fn is_proved_convex(&self, size: usize) -> bool {
        let domain = vec![if self.nonnegative { Interval::NONNEGATIVE } else { Interval::WHOLE }; size];
        self.constraints.iter().chain([self.objective]).all(|formula| formula.is_convex(&domain))
    }

    /// Whether `x` lies within [`ACCURACY`] of each constraint's tangent, however small its coefficients are.
    pub fn is_nearly_feasible(&self, x: &[f64]) -> bool {
        self.constraints.iter().all(|g| {
            let value = g.value(x);
            value <= 0.0 || value <= ACCURACY * norm(&g.gradient(x)) * (1.0 + max_abs(x))
        })
    }

    /// A feasible point that is clearly better than `x`. What x leaves of each constraint is forgiven, at the price
    /// that its multiplier names.
    pub fn better_point(&self, x: &[f64], multipliers: &[f64]) -> Option<Vec<f64>> {
        let leftover: f64 = self.constraints.iter().zip(multipliers).map(|(g, p)| p * g.value(x).abs()).sum();
        let allowance = (2.0 * leftover).min(ACCURACY * (1.0 + self.objective.value(x).abs()));
        let goal = self.value_at(x).low - self.clear_fall(x) - allowance;
        let mut ellipsoid = Ellipsoid::ball(x, REACH * (1.0 + max_abs(x)));
        for _ in 0..2 * x.len() * (x.len() + 1) * NARROWING {
            let y = self.towards(x, &ellipsoid.centre);
            let normal = match self.violated(&y) {
                Some(normal) => normal,
                None if self.value_at(&y).high < goal => return Some(y),
                None => self.objective.gradient(&y),
            };
            ellipsoid.cut(&scaled(&normal, 1.0 / max_abs(&normal)))?;
        }
        None
    }

    fn value_at(&self, x: &[f64]) -> Interval {
        self.objective.enclose(&x.iter().copied().map(Interval::point).collect::<Vec<_>>(), None).value
    }

    fn clear_fall(&self, x: &[f64]) -> f64 {
        let value = self.objective.value(x);
        let variation = |axis: usize| {
            let change = |by: f64| {
                let mut y = x.to_vec();
                y[axis] += by * (NEARBY + ACCURACY * x[axis].abs());
                (self.objective.value(&y) - value).abs()
            };
            change(1.0).max(change(-1.0))
        };
        (0..x.len())
            .map(variation)
            .filter(|&change| change > 0.0)
            .fold(ACCURACY * (1.0 + value.abs()), f64::min)
    }

    /// `y`, or a point on the way back to `x` where the formulas have values. By convexity, its cut holds at `y` too.
    fn towards(&self, x: &[f64], y: &[f64]) -> Vec<f64> {
        /// Beyond this, a gradient may overflow.
        const HUGE: f64 = 1e150;
        let is_usable =
            |y: &Vec<f64>| self.constraints.iter().chain([self.objective]).all(|f| f.value(y).abs() < HUGE);
        let mut points = (0..80).map(|halvings| zip(x, y, |x, y| x + (y - x) * 0.5f64.powi(halvings)));
        points.find(is_usable).unwrap_or_else(|| x.to_vec())
    }

    /// The gradient of a constraint that `y` violates.
    fn violated(&self, y: &[f64]) -> Option<Vec<f64>> {
        if let Some(axis) = y.iter().position(|&y| self.nonnegative && y < 0.0) {
            return Some((0..y.len()).map(|i| -f64::from(i == axis)).collect());
        }
        let over: Vec<Interval> = y.iter().copied().map(Interval::point).collect();
        self.constraints.iter().find(|g| g.enclose(&over, None).value.high > 0.0).map(|g| g.gradient(y))
    }
}

impl Formula {
    /// Whether it is proved positive for all values of the first variables, when the last one is `t`. The proof is its
    /// enclosure, or else that it is convex, and positive and level at `x`.
    pub fn is_always_positive(&self, x: &[f64], t: f64) -> bool {
        let with_t = |side: &dyn Fn(f64) -> Interval| -> Vec<Interval> {
            x.iter().map(|&x| side(x)).chain([Interval::point(t)]).collect()
        };
        let everywhere = with_t(&|_| Interval::WHOLE);
        let near = with_t(&Interval::rounded);
        let is_level = |axis: usize| {
            let Enclosure { value, slope, bend, .. } = self.enclose(&near, Some(axis));
            let vanishes = slope == Interval::ZERO || (slope.low < 0.0 && slope.high > 0.0);
            value.low > 0.0 && vanishes && bend.magnitude().is_finite()
        };
        self.enclose(&everywhere, None).value.low > 0.0
            || ((0..x.len()).all(is_level) && self.is_convex(&everywhere))
    }

    /// Whether it may be 0 within [`NEARBY`] of `x`. A small value does not show that: it may be small everywhere.
    pub fn may_vanish_near(&self, x: &[f64]) -> bool {
        let near: Vec<Interval> =
            x.iter().map(|&x| Interval::around(x, NEARBY + ACCURACY * x.abs())).collect();
        let Enclosure { value, .. } = self.enclose(&near, None);
        value.contains(0.0)
    }
}
