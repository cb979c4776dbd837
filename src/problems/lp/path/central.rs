//! The central path of a linear program: whether it exists, and how to travel along it. The chapter's r is the
//! barrier parameter, which the screen calls μ.

use std::cell::OnceCell;

use engine::Stop;
use math::path::{Equations, Iterate, Monotone, Newton, Patience, Series, Trajectory};
use math::vector::{dot, max_abs, zip};

use super::theorems::STRAIGHT_CURVATURE;
use super::{eliminate, residuals};
use crate::forms::Standard;
use crate::program::Conclusion;
use crate::state::{CHARTED_PAIRS, PathPoint};
use crate::vectors::{or_one, snapped};
use crate::verdict::Pulse;
use crate::work::Meter;

/// A centre this near a wall, as a share of the data, has its room from rounding alone.
const NO_INTERIOR: f64 = 1e-11;
/// An optimum of 0 is measured against at least this.
const LEAST_UNIT: f64 = 1e-12;
/// The relative gap from which the tangent lands on the optimum to the last digits.
const CLOSED_GAP: f64 = 1e-9;

pub const CORRECTOR: Patience = Patience { tolerance: 1e-9, steps: 200 };
const CURVE_POINTS_PER_DECADE: i32 = 16;
/// The drawn curve starts this many decades above the starting r, and ends so many below it.
const CURVE_DECADES: (i32, i32) = (3, 8);
/// Above this many equations, the curve costs too much to trace just for show.
const CURVE_EQUATIONS: usize = 60;

impl Monotone for Standard {
    fn linearise<'a>(&'a self, z: &'a Iterate) -> Option<Newton<'a>> {
        let normal = self.a.normal_matrix(&zip(&z.x, &z.s, |x, s| x / s)).regularised_cholesky()?;
        Some(Box::new(move |h, equations| {
            let (mut primal, mut dual) = (vec![0.0; z.y.len()], vec![0.0; z.x.len()]);
            if let Equations::Restore(_) = equations {
                [primal, dual] = residuals(&self.a, &self.b, &self.c, z);
            }
            eliminate(&self.a, &normal, [&primal, &dual], &|i, ds| (h[i] - z.x[i] * ds) / z.s[i])
        }))
    }
}

pub struct CentralPath {
    pub weights: Vec<f64>,
    /// The point at the starting r.
    pub start: Series,
    /// Whether the curvature vanishes where the path would bend most, which makes it straight (Lemma 4.2).
    pub is_straight: bool,
    /// The work that it took to find the start.
    pub sweeps: usize,
    curve: OnceCell<Vec<CurvePoint>>,
}

pub struct CurvePoint {
    pub values: Vec<f64>,
    pub path_point: PathPoint,
}

impl CentralPath {
    /// The path exists exactly when both sides have a strictly feasible point, and then Newton's method finds it.
    /// If `through` is a point inside the walls, the weights are changed so that the path starts there.
    pub fn find(form: &Standard, r0: Option<f64>, through: &[f64]) -> Option<Self> {
        if form.contradiction.is_some() || form.c.is_empty() {
            return None;
        }
        let [x, s] = [&form.b, &form.c].map(|data| or_one(max_abs(data)));
        let mut z =
            Iterate { x: vec![x; form.c.len()], s: vec![s; form.c.len()], y: vec![0.0; form.b.len()] };
        let meter = Meter::new(form);
        let mut trajectory = Trajectory { problem: &meter, weights: &form.weights };
        trajectory.centre(&mut z, x * s, Patience { steps: 80, ..CORRECTOR })?;
        // Without an interior, rounding alone can leave room for a point.
        if z.x.iter().any(|&value| value < NO_INTERIOR * x)
            || z.s.iter().any(|&value| value < NO_INTERIOR * s)
        {
            return None;
        }
        let first = trajectory.expand(&z, x * s, 1)?;
        let r0 = r0.unwrap_or_else(|| 10f64.powf((form.typical_mu * 1.001).log10().floor()).max(10.0));
        let mut start = travel(trajectory, &first, r0)?;

        let mut weights = form.weights.clone();
        if let Some(walls) = form.walls().filter(|_| !through.is_empty()) {
            let slacks: Vec<f64> = walls.iter().map(|wall| wall.slack(through)).collect();
            weights = zip(&form.unscale_x(&start.point().x), &slacks, |x, s| x * s / r0);
            trajectory.weights = &weights;
            let mut z = start.point().clone();
            trajectory.centre(&mut z, r0, CORRECTOR)?;
            start = trajectory.expand(&z, r0, 1)?;
        }
        let is_straight = first.curvature().max(start.curvature()) < STRAIGHT_CURVATURE;
        Some(Self { weights, start, is_straight, sweeps: meter.take(), curve: OnceCell::new() })
    }

    pub fn trajectory<'a>(&'a self, form: &'a Standard) -> Trajectory<'a> {
        Trajectory { problem: form, weights: &self.weights }
    }

    /// The path on a logarithmic grid of falling r. Empty for a large program.
    pub fn curve(&self, form: &Standard) -> &[CurvePoint] {
        self.curve.get_or_init(|| {
            let (above, below) = CURVE_DECADES;
            let grid = -above * CURVE_POINTS_PER_DECADE..=below * CURVE_POINTS_PER_DECADE;
            let mut series = self.start.clone();
            let visit = |index: i32| {
                let r = self.start.r * 10f64.powf(-f64::from(index) / f64::from(CURVE_POINTS_PER_DECADE));
                series = travel(self.trajectory(form), &series, r)?;
                Some(CurvePoint {
                    values: form.values(series.point()),
                    path_point: path_point(form, series.point(), r, series.curvature()),
                })
            };
            grid.take_while(|_| form.b.len() <= CURVE_EQUATIONS).map_while(visit).collect()
        })
    }

    /// The integral of w d(ln r) from `r` up to the start, by trapezoids on the curve, if that reaches so far.
    pub fn integral_down_to(&self, form: &Standard, r: f64) -> Option<f64> {
        let curve = self.curve(form);
        let piece = |pair: &[CurvePoint]| {
            let (high, low) = (&pair[0].path_point, &pair[1].path_point);
            (high.mu.min(self.start.r) / low.mu.max(r)).ln().max(0.0) * (high.curvature + low.curvature) / 2.0
        };
        (curve.last()?.path_point.mu <= r).then(|| curve.windows(2).map(piece).sum())
    }
}

/// Goes from one point of the path to the one at `target`, up or down, and returns the tangent there.
pub fn travel(trajectory: Trajectory, from: &Series, target: f64) -> Option<Series> {
    let least_weight = trajectory.weights.iter().fold(1.0_f64, |least, &weight| least.min(weight));
    let mut series = from.clone();
    for _ in 0..5000 {
        if series.r == target {
            return Some(series);
        }
        let furthest = series.tangent_ratio(0.8 * least_weight).clamp(0.01, 0.7);
        let r = target.clamp(series.r * furthest, series.r / furthest.max(0.1));
        let mut z = Some(series.at(r / series.r))
            .filter(Iterate::is_positive)
            .unwrap_or_else(|| series.point().clone());
        trajectory.centre(&mut z, r, CORRECTOR)?;
        series = trajectory.expand(&z, r, 1)?;
    }
    None
}

/// Follows the path until the gap is negligible, then its tangent to r = 0, which lands on the optimal face.
pub fn limit(
    form: &Standard,
    trajectory: Trajectory,
    from: &Series,
    pulse: Pulse,
) -> Result<Conclusion, Stop> {
    let mut series = from.clone();
    let floor = form.typical_mu.clamp(LEAST_UNIT, 1.0);
    let is_close = |z: &Iterate| z.gap() <= CLOSED_GAP * (floor + dot(&form.b, &z.y).abs());
    while !is_close(series.point()) {
        pulse()?;
        let Some(next) = travel(trajectory, &series, series.r / 10.0) else { break };
        series = next;
    }
    let end = landed(&series);
    Ok(Conclusion::Optimal { values: form.values(&end), multipliers: form.multipliers(&end) })
}

/// The tangent's point at r = 0, with what has all but vanished set to 0.
pub fn landed(series: &Series) -> Iterate {
    let (mut end, near) = (series.point().clone(), series.point());
    end.advance(-1.0, &series.terms[1]);
    Iterate { x: snapped(&end.x, &near.x), s: snapped(&end.s, &near.s), y: snapped(&end.y, &near.y) }
}

pub fn path_point(form: &Standard, z: &Iterate, mu: f64, curvature: f64) -> PathPoint {
    PathPoint { mu, curvature, pairs: form.pairs(z, CHARTED_PAIRS) }
}
