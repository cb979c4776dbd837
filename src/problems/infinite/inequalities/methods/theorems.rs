//! What chapter 9 proves about a run. S is the solution set, d the distance to it and H the largest violation.

use engine::{Check, Claim, Metric, Settings, Step};
use math::geometry::Point;
use math::vector::{distance, norm};
use scene::Scale;
use scene::sketch::planar;

use crate::inequalities::Inequalities;
use crate::inequalities::survey::Survey;
use crate::inequalities::system::Cut;

pub static VIOLATION: Metric = Metric::new("Largest violation H", Scale::Log);
pub static DISTANCE: Metric = Metric::new("Distance d to the solution set S", Scale::Log);
static BOUND: Metric = Metric::new("Its bound θᵏ d₀", Scale::Log).beside(&DISTANCE);
const LENGTH: Metric = Metric::new("Step length", Scale::Log);

const FEJER: Claim = Claim::theorem("fejer", "|new x − y|² + step² ≤ |x − y|²", "Inequality (1)");
const CLOSER: Claim = Claim::theorem("closer", "√(new d² + step²) ≤ d", "Inequalities (3) and (4)");
const BALL: Claim = Claim::theorem("ball", "x stays in every earlier ball", "Inequality (2)");
const LONG_STEP: Claim = Claim::invariant("long-step", "H ≤ |w| step + ε", "Inequalities (7) and (19)");
const ERROR_BOUND: Claim = Claim::theorem("error-bound", "γ d ≤ H", "Lemmas 1 and 2");
const RATE: Claim = Claim::theorem("rate", "new d ≤ θ d", "Theorems 2 and 4");
const LIMIT: Claim = Claim::theorem("limit", "|xₖ − x*| ≤ 2θᵏ |x₀ − x*|", "Theorems 2 and 4");

const NO_INTERIOR: &str = "needs a point inside S";

/// An iterate has come back if it is within this share of the last step of an earlier one.
const RETURN: f64 = 1e-6;
/// The rounding of one projection, as a share of its terms, and of a sum of squared distances.
const STEP_ROUNDING: f64 = 1e-14;
const SQUARE_ROUNDING: f64 = 1e-9;
/// How far the last iterate, which stands in for the limit, may be from it.
const LIMIT_ERROR: f64 = 1e-6;

pub struct Theorems<'a> {
    survey: &'a Survey,
    /// The probe y, if it is a solution.
    probe: Option<Vec<f64>>,
    /// Whether the run has met a violation that the search misses, and so the survey too.
    pub has_hidden_violation: bool,
    alpha: f64,
    gamma: Option<f64>,
    /// K: the longest gradient so far, or 1.
    steepest: f64,
    path: Vec<Vec<f64>>,
    /// For each iterate, the nearest point of S and its distance.
    balls: Vec<Option<(Point, f64)>>,
}

impl<'a> Theorems<'a> {
    pub fn new(problem: &'a Inequalities, settings: &Settings, start: &[f64], alpha: f64) -> Self {
        let survey = problem.survey();
        let probe = problem.probe(settings).filter(|y| problem.is_solution(y));
        let gamma =
            survey.interior.as_ref().map(|inner| inner.margin / (inner.margin + distance(start, &inner.x)));
        let mut theorems = Self {
            survey,
            probe,
            has_hidden_violation: false,
            alpha,
            gamma,
            steepest: 1.0,
            path: Vec::new(),
            balls: Vec::new(),
        };
        theorems.visit(start);
        theorems
    }

    fn visit(&mut self, x: &[f64]) {
        self.balls.push(self.survey.nearest(x).map(|centre| (centre, centre.distance(planar(x)))));
        self.path.push(x.to_vec());
    }

    pub fn advance(&mut self, cut: &Cut, x: &[f64]) {
        self.steepest = self.steepest.max(norm(&cut.normal));
        self.visit(x);
    }

    /// Whether x has come back to a recent iterate. By Theorems 1 and 3, a consistent system does not allow that.
    pub fn is_cycling(&self) -> bool {
        let [earlier @ .., previous, x] = &self.path[..] else { return false };
        let near = RETURN * distance(previous, x);
        earlier.len() >= 8 && earlier.iter().rev().take(8).any(|old| distance(old, x) < near)
    }

    fn theta(&self) -> Result<f64, &'static str> {
        let gamma = self.gamma.ok_or(NO_INTERIOR)?;
        if self.alpha >= 1.0 {
            return Err("needs the exact or the relative search");
        }
        Ok((1.0 - ((1.0 - self.alpha) * gamma / self.steepest).powi(2)).sqrt())
    }

    pub fn measure(&self, step: &mut Step<Inequalities>, worst: f64) {
        step.metric(&VIOLATION, worst.max(0.0));
        if let [Some((_, first)), .., Some((_, d))] | [Some((_, first @ d))] = self.balls[..] {
            step.metric(&DISTANCE, d);
            if let Ok(theta) = self.theta() {
                step.metric(&BOUND, first * theta.powf(self.path.len() as f64 - 1.0));
            }
        }
    }

    /// Tests a claim that needs convexity, and whatever else `check` asks for.
    fn test(
        &self,
        step: &mut Step<Inequalities>,
        claim: &'static Claim,
        check: &dyn Fn() -> Result<Check, &'static str>,
    ) {
        let tested = || match (self.survey.is_known_convex, self.has_hidden_violation) {
            (false, _) => Err("needs a g that is known to be convex"),
            (_, true) => Err("needs a search that sees every violation"),
            _ => check(),
        };
        step.check(claim, || tested().unwrap_or_else(Check::skipped));
    }

    /// Tests the latest step, which left a point whose largest violation was `worst`.
    pub fn check_move(&self, step: &mut Step<Inequalities>, cut: &Cut, worst: f64, epsilon: f64) {
        let [.., old, new] = &self.path[..] else { return };
        let length = distance(old, new);
        let error = 2.0 * self.survey.tolerance;
        let distances = match self.balls[..] {
            [.., Some((_, before)), Some((_, after))] => Ok((before, after)),
            _ => Err("needs the outline of S in the plane"),
        };
        step.metric(&LENGTH, length);
        step.check(&LONG_STEP, || {
            // The step divides by |w|², which loses its digits as it underflows.
            if norm(&cut.normal).powi(2) < f64::MIN_POSITIVE {
                return Check::TOO_SMALL;
            }
            let rounding = STEP_ROUNDING * norm(&cut.normal) * (1.0 + norm(old));
            Check::at_most(worst, norm(&cut.normal) * length + epsilon).absolute(rounding)
        });
        self.test(step, &FEJER, &|| {
            let y = self.probe.as_ref().ok_or("needs a probe y in S")?;
            Ok(Check::at_most(distance(new, y).powi(2) + length * length, distance(old, y).powi(2))
                .absolute(SQUARE_ROUNDING))
        });
        self.test(step, &CLOSER, &|| {
            distances.map(|(before, after)| Check::at_most(after.hypot(length), before).absolute(error))
        });
        self.test(step, &BALL, &|| {
            let holds = |&(centre, radius): &(Point, f64)| {
                let offset = planar(new) - centre;
                offset.dot(offset) <= (radius + error).powi(2)
            };
            distances.map(|_| Check::holds(self.balls.iter().flatten().all(holds)))
        });
        self.test(step, &ERROR_BOUND, &|| {
            Ok(Check::at_most(self.gamma.ok_or(NO_INTERIOR)? * distances?.0, worst).absolute(error))
        });
        self.test(step, &RATE, &|| {
            Ok(Check::at_most(distances?.1, self.theta()? * distances?.0).absolute(error))
        });
    }

    /// Tests the whole path of a run that has converged.
    pub fn check_limit(&self, step: &mut Step<Inequalities>) {
        let [start, .., limit] = &self.path[..] else { return };
        for (k, x) in self.path.iter().enumerate() {
            self.test(step, &LIMIT, &|| {
                let bound = 2.0 * self.theta()?.powf(k as f64) * distance(start, limit);
                Ok(Check::at_most(distance(x, limit), bound).absolute(LIMIT_ERROR))
            });
        }
    }
}
