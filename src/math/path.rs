//! The weighted central trajectory of a monotone problem: the points z(r) = (x, s, y) that satisfy the
//! problem's linear equations and x∗s = r ξ, where ∗ multiplies entry by entry and ξ > 0 holds the weights.
//!
//! Source: Zhao and Zhu, "Analytical Properties of the Central Trajectory in Interior Point Methods".

use super::vector::{add_scaled, dot, max_abs, norm, zip};

/// A primal-dual point, or a direction. `x` and `s` are the complementary pairs; `y` is unrestricted.
#[derive(Debug, Clone)]
pub struct Iterate {
    pub x: Vec<f64>,
    pub s: Vec<f64>,
    pub y: Vec<f64>,
}

impl Iterate {
    pub fn advance(&mut self, length: f64, direction: &Self) {
        add_scaled(&mut self.x, length, &direction.x);
        add_scaled(&mut self.s, length, &direction.s);
        add_scaled(&mut self.y, length, &direction.y);
    }

    pub fn products(&self) -> Vec<f64> {
        zip(&self.x, &self.s, |x, s| x * s)
    }

    pub fn gap(&self) -> f64 {
        dot(&self.x, &self.s)
    }

    pub fn is_positive(&self) -> bool {
        self.x.iter().chain(&self.s).all(|&value| value > 0.0)
    }
}

/// What a Newton direction must do to the problem's linear equations.
#[derive(Clone, Copy)]
pub enum Equations {
    /// Leave their left sides alone.
    Keep,
    /// Change them as their right sides change when r grows by this much.
    Drift(f64),
    /// Make them hold at this r.
    Restore(f64),
}

/// The Newton system at one point, factored. Given h, it returns the direction with s∗dx + x∗ds = h.
pub type Newton<'a> = Box<dyn Fn(&[f64], Equations) -> Iterate + 'a>;

/// A linear program, a monotone complementarity problem, or anything else with a central trajectory.
pub trait Monotone {
    fn linearise<'a>(&'a self, z: &'a Iterate) -> Option<Newton<'a>>;
}

/// The trajectory of one problem under one choice of weights.
#[derive(Clone, Copy)]
pub struct Trajectory<'a> {
    pub problem: &'a dyn Monotone,
    pub weights: &'a [f64],
}

/// How hard Newton's method tries to reach the trajectory.
#[derive(Clone, Copy)]
pub struct Patience {
    pub tolerance: f64,
    pub steps: usize,
}

impl Trajectory<'_> {
    /// |x∗s / (r ξ) − 1|, which is zero on the trajectory.
    pub fn distance(self, z: &Iterate, r: f64) -> f64 {
        norm(&zip(&z.products(), self.weights, |product, weight| product / (r * weight) - 1.0))
    }

    /// Moves `z` onto z(r) by damped Newton steps and counts them. `None` if it did not arrive.
    pub fn centre(self, z: &mut Iterate, r: f64, patience: Patience) -> Option<usize> {
        for steps in 1..=patience.steps {
            let h = zip(self.weights, &z.products(), |weight, product| r * weight - product);
            let direction = self.problem.linearise(z)?(&h, Equations::Restore(r));
            let shrinkage =
                |from: &[f64], by: &[f64]| max_abs(&zip(from, by, |v, dv| (dv / v).clamp(f64::MIN, 0.0)));
            let reach = max_abs(&[shrinkage(&z.x, &direction.x), shrinkage(&z.s, &direction.s)]);
            if !reach.is_finite() {
                return None;
            }
            let full_step = reach < 0.9;
            z.advance(if full_step { 1.0 } else { 0.9 / reach }, &direction);
            if full_step && self.distance(z, r) < patience.tolerance {
                return Some(steps);
            }
        }
        None
    }

    /// The Taylor series around `z` = z(r), to the given order. One factorisation serves every term (Lemma 2.1).
    pub fn expand(self, z: &Iterate, r: f64, order: usize) -> Option<Series> {
        let newton = self.problem.linearise(z)?;
        let first: Vec<f64> = self.weights.iter().map(|weight| r * weight).collect();
        let mut terms = vec![z.clone(), newton(&first, Equations::Drift(r))];
        for k in 2..=order {
            let mut h = vec![0.0; z.x.len()];
            for i in 1..k {
                add_scaled(&mut h, -1.0, &zip(&terms[i].x, &terms[k - i].s, |x, s| x * s));
            }
            terms.push(newton(&h, Equations::Keep));
        }
        let finite = terms.iter().all(|term| (max_abs(&term.x) + max_abs(&term.s)).is_finite());
        finite.then_some(Series { r, terms })
    }
}

/// The trajectory's Taylor series at one r.
#[derive(Debug, Clone)]
pub struct Series {
    pub r: f64,
    /// Term k is rᵏ zₖ, where zₖ is the k-th derivative over k!. The factor rᵏ prevents overflow.
    pub terms: Vec<Iterate>,
}

impl Series {
    pub fn point(&self) -> &Iterate {
        &self.terms[0]
    }

    /// The scale-free curvature w = r κ, with κ = √(|x₁∗s₁| / r).
    pub fn curvature(&self) -> f64 {
        (norm(&self.terms[1].products()) / self.r).sqrt()
    }

    /// The series' estimate of z(t r).
    pub fn at(&self, t: f64) -> Iterate {
        let mut z = self.point().clone();
        for (k, term) in self.terms.iter().enumerate().skip(1) {
            z.advance((t - 1.0).powi(k as i32), term);
        }
        z
    }

    /// The t at which the tangent has strayed by `alpha`: w² (1 − t)² / t = α. On a straight path, tiny.
    pub fn tangent_ratio(&self, alpha: f64) -> f64 {
        let w2 = self.curvature().powi(2);
        (2.0 * w2 / (2.0 * w2 + alpha + (alpha * alpha + 4.0 * alpha * w2).sqrt())).max(1e-6)
    }

    /// The least t in [0.01, 1], by bisection, whose estimate is positive and within `alpha` of the trajectory.
    pub fn trusted_ratio(&self, trajectory: Trajectory, alpha: f64) -> f64 {
        let trusted = |t: f64| {
            let z = self.at(t);
            z.is_positive() && trajectory.distance(&z, t * self.r) <= alpha
        };
        let (mut low, mut high) = (0.01, 1.0);
        if trusted(low) {
            return low;
        }
        for _ in 0..24 {
            let middle = (low + high) / 2.0;
            *(if trusted(middle) { &mut high } else { &mut low }) = middle;
        }
        high
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The complementarity problem s = m x + b in one variable.
    struct Scalar {
        m: f64,
        b: f64,
    }

    impl Monotone for Scalar {
        fn linearise<'a>(&'a self, z: &'a Iterate) -> Option<Newton<'a>> {
            let (x, s) = (z.x[0], z.s[0]);
            Some(Box::new(move |h, equations| {
                let residual =
                    if let Equations::Restore(_) = equations { self.m * x + self.b - s } else { 0.0 };
                let dx = (h[0] - x * residual) / (s + x * self.m);
                Iterate { x: vec![dx], s: vec![self.m * dx + residual], y: vec![] }
            }))
        }
    }

    /// With s = x the trajectory is x = √r, so w = 1/2 and t = (3 − √5)/2 everywhere.
    #[test]
    fn the_square_root_trajectory_takes_twelve_equal_steps() {
        let trajectory = Trajectory { problem: &Scalar { m: 1.0, b: 0.0 }, weights: &[1.0] };
        let mut z = Iterate { x: vec![1.0], s: vec![2.0], y: vec![] };
        let (mut r, mut steps, mut integral) = (10.0_f64, 0, 0.0);
        while r > 1e-4 {
            trajectory.centre(&mut z, r, Patience { tolerance: 1e-9, steps: 50 }).unwrap();
            assert!((z.x[0] - r.sqrt()).abs() < 1e-6);
            let series = trajectory.expand(&z, r, 1).unwrap();
            let t = series.tangent_ratio(0.25);
            assert!((series.curvature() - 0.5).abs() < 1e-6 && (t - 0.381_966_0).abs() < 1e-6);
            integral += series.curvature() * (r / (t * r).max(1e-4)).ln();
            (z, r, steps) = (series.at(t), t * r, steps + 1);
        }
        assert_eq!(steps, 12);
        assert!((integral - 5.756_46).abs() < 1e-4);
    }

    #[test]
    fn the_acute_angle_condition_needs_a_monotone_problem() {
        let trajectory = Trajectory { problem: &Scalar { m: -1.0, b: 2.0 }, weights: &[1.0] };
        let series = trajectory.expand(&Iterate { x: vec![0.5], s: vec![1.5], y: vec![] }, 0.75, 1).unwrap();
        assert!((series.terms[1].gap() / 0.75_f64.powi(2) + 1.0).abs() < 1e-12);
    }
}
