//! What the variants say, chart and check at each solve.

use engine::{Check, Claim, Metric, Step, Table};
use math::vector::{distance, dot, max_abs, norm, zip};
use scene::Scale;
use text::{count, digits, num};

use super::iteration::{BarrierMethod, CORRUPTED};
use super::picture::{BOUND, Trial};
use super::{Solve, Variant};
use crate::keys::{POINT, STEP};
use crate::methods::barrier::{self, Ending, measurable};
use crate::metrics::GAP;
use crate::path::conclude;
use crate::program::Conclusion;
use crate::rational::simplex;
use crate::{Lp, State};

/// The relative error that a refined Newton step leaves in the balance and in the gap.
const CLAIM_TOLERANCE: f64 = 1e-8;
/// A step this short starts at the centre, but for a change of its square in the gap.
const AT_A_CENTRE: f64 = 1e-3;
/// That square.
const CENTRAL_TOLERANCE: f64 = 1e-6;

const CENTRAL_GAP: Metric = Metric::new("mμ, the gap at a centre", Scale::Log).beside(&GAP);
const INNER: Metric = Metric::new("Newton steps for each μ", Scale::Count);
pub const ZETA: Metric = Metric::new("Factor ζ", Scale::Log);
const SORTING: Metric = Metric::new("Smallest slacks over the rest", Scale::Log);
const DRIFT: Metric = Metric::new("Error in the objective that the weights imply", Scale::Log);

const FEASIBLE: Claim = Claim::invariant(
    "accepted-feasible",
    "An accepted step is feasible, and so are its dual values",
    "Equation (18)",
);
const EXACT_GAP: Claim = Claim::theorem("accepted-gap", "Its gap is μ(m − |w|²)", "Equations (20), (22)");
const BRACKET: Claim =
    Claim::theorem("weak-duality", "The optimum lies between point and bound", "Inequality (3)");
const CENTRAL: Claim = Claim::theorem("central-gap", "At a centre the gap is mμ", "Equation (13)");
const FIRST: Claim =
    Claim::theorem("first-step", "After a reduction, |w| ≤ √m (1 − ζ) / ζ", "Inequalities (29) to (34)");
const AT_ONCE: Claim =
    Claim::theorem("short-step", "A short step has every wᵢ² ≤ 2 (1 − ζ)", "Inequality (35)");
const COUNT: Claim = Claim::theorem("short-step-count", "Steps ≤ (m/0.45) ln(mμ₀ / gap)", "Remark 4");

/// The rows of the chapter's Table 1, with their least and greatest entries at 200 × 40 and at 1000 × 100.
const TABLE_1: [(&str, [&str; 2]); 5] = [
    ("outer iterations", ["12 to 13", "14 to 16"]),
    ("Newton steps", ["31 to 34", "38 to 44"]),
    ("duality gap", ["3.2e−6 to 1.7e−5", "4.7e−6 to 2.8e−5"]),
    ("final μ", ["1.7e−8 to 8.5e−8", "4.9e−9 to 4.7e−8"]),
    ("final ζ", ["0.041 to 0.081", "0.062 to 0.12"]),
];

impl BarrierMethod<'_> {
    pub fn narrate_start(&self, step: &mut Step<Lp>) {
        self.show(step, None);
        let place =
            if self.variant.starts_centred() { "is first moved to" } else { "need not be anywhere near" };
        step.say(|| {
            format!(
                "{} {place} the centre for the first barrier, μ = {}.",
                POINT.link("The point"),
                num(self.mu)
            )
        });
    }

    pub fn narrate_solve(&self, step: &mut Step<Lp>, solve: &Solve) {
        self.report(step, solve);
        step.also(self.variant.solve_line());
        step.say(|| {
            let change = max_abs(&solve.w);
            let verdict = match solve.is_accepted {
                true if self.drift() > CORRUPTED => {
                    "Rounding errors have now corrupted the objective.".into()
                }
                true => format!(
                    "That is under 100%, which {}: the optimum is within {}.",
                    BOUND.link("proves a bound"),
                    num(self.gap())
                ),
                false if change < 1.0 => {
                    "That would prove a bound, but this method goes on to the centre.".into()
                }
                false => format!(
                    "That is too much, so a line search takes {} of the step.",
                    digits(solve.length, 3)
                ),
            };
            format!(
                "At μ = {}, the {} changes a {} by up to {}%. {verdict}",
                num(self.mu),
                STEP.link("Newton step"),
                if solve.is_dual { "dual value" } else { "slack" },
                digits(100.0 * change, 3)
            )
        });
    }

    /// A bound on the rounding error in c·x − b·y. The slacks have drifted from the point's own, the multipliers
    /// balance the objective only so well, and the sums have terms as large as the polyhedron.
    fn rounding_error(&self) -> f64 {
        let polyhedron = self.polyhedron;
        let moments: f64 =
            self.x.iter().zip(&polyhedron.c).map(|(x, c)| x.abs() * (c.abs() + polyhedron.radius)).sum();
        let imbalance = distance(&polyhedron.a.times(&self.x), &polyhedron.b);
        let slack_errors =
            zip(&polyhedron.point_at(&self.point.y).s, &self.point.s, |fresh, kept| (fresh - kept).abs());
        dot(&self.x, &slack_errors)
            + imbalance * norm(&self.point.y)
            + self.x.len() as f64 * f64::EPSILON * moments
    }

    fn report(&self, step: &mut Step<Lp>, solve: &Solve) {
        let (n, noise) = (self.x.len() as f64, solve.noise);
        if solve.is_accepted {
            step.metric(&GAP, self.gap());
            step.metric(&CENTRAL_GAP, n * self.mu);
            step.metric(&INNER, self.inner as f64);
            step.metric(&ZETA, self.zeta);
            step.metric(&SORTING, self.sorting_ratio());
            self.check_acceptance(step, solve);
        }
        if self.inner == 1 && !solve.is_dual && self.variant != Variant::OneStep {
            step.check(&FIRST, || match self.last_change <= 2.0 * (1.0 - self.zeta) {
                true => measurable(
                    noise,
                    Check::at_most(norm(&solve.w), n.sqrt() * (1.0 - self.zeta) / self.zeta),
                ),
                false => Check::skipped("needs a previous step with every wᵢ² ≤ 2 (1 − ζ)"),
            });
        }
        if self.variant == Variant::ShortStep {
            let allowed = (n / 0.45 * (n * self.first_mu / self.gap()).ln()).ceil().max(0.0);
            step.check(&AT_ONCE, || measurable(noise, Check::at_most(max_abs(&solve.w).powi(2), 0.9 / n)));
            step.check(&COUNT, || measurable(noise, Check::at_most(self.solves as f64 - 1.0, allowed)));
        }
        step.table(|| self.table());
        self.show(step, Some(solve));
    }

    fn check_acceptance(&self, step: &mut Step<Lp>, solve: &Solve) {
        let (polyhedron, n) = (self.polyhedron, self.x.len() as f64);
        let is_positive = self.x.iter().chain(&self.point.s).all(|&value| value > 0.0);
        let feasible = Check::holds(is_positive && self.drift() <= CLAIM_TOLERANCE);
        if self.variant == Variant::OneStep {
            step.metric(&DRIFT, self.drift());
            return step.check(&FEASIBLE, || feasible.expected_to_fail());
        }
        step.check(&FEASIBLE, || measurable(solve.noise, feasible));
        let (value, bound) = (dot(&polyhedron.b, &self.point.y), dot(&polyhedron.c, &self.x));
        let tolerance = CLAIM_TOLERANCE * (1.0 + value.abs());
        let is_measurable = self.rounding_error() <= tolerance;
        let near = |check: Check| {
            if is_measurable { measurable(solve.noise, check).absolute(tolerance) } else { Check::TOO_SMALL }
        };
        step.check(&EXACT_GAP, || near(Check::equal(bound - value, self.mu * (n - dot(&solve.w, &solve.w)))));
        if norm(&solve.w) < AT_A_CENTRE {
            step.check(&CENTRAL, || {
                near(Check::equal(bound - value, n * self.mu).relative(CENTRAL_TOLERANCE))
            });
        }
        // A box may cut off the program's optimum.
        if step.is_checking() && polyhedron.own == polyhedron.c.len() {
            let optimum = || {
                let answer = simplex::solve(&self.lp.program, &self.point.y, &mut || true);
                let by_embedding = || conclude(self.lp.standard(), &mut || Ok(())).ok();
                let conclusion = answer.map(|answer| answer.conclusion).or_else(by_embedding)?;
                let Conclusion::Optimal { values, .. } = conclusion else { return None };
                Some(dot(&polyhedron.b, &values))
            };
            if let Some(optimum) = *self.optimum.get_or_init(optimum) {
                step.check(&BRACKET, || near(Check::at_most(value, optimum)));
                step.check(&BRACKET, || near(Check::at_most(optimum, bound)));
            }
        }
    }

    fn show(&self, step: &mut Step<Lp>, solve: Option<&Solve>) {
        let values = self.polyhedron.values(self.lp, &self.point.y, &self.x);
        let bound = (self.accepted > 0).then(|| dot(&self.polyhedron.c, &self.x));
        barrier::show(step, self.lp, values, self.mu, &|values| {
            State::illustrated(values, Trial::new(self.polyhedron, self.mu, bound, solve))
        });
    }

    /// The work so far, beside the chapter's Table 1 if the program has one of its two sizes.
    fn table(&self) -> Table {
        let size = [(200, 40), (1000, 100)]
            .iter()
            .position(|&size| size == (self.polyhedron.own, self.polyhedron.b.len()));
        let head = ["", "this run", "published by Osborne"];
        let mut table =
            Table::new("The work done", head[..if size.is_some() { 3 } else { 2 }].iter().copied());
        let values = [self.accepted as f64, self.solves as f64, self.gap(), self.mu, self.zeta];
        for ((name, book), value) in TABLE_1.into_iter().zip(values) {
            table.row(
                [name.into(), digits(value.abs(), 2)].into_iter().chain(size.map(|size| book[size].into())),
            );
        }
        table
    }

    pub fn ending(self) -> Ending {
        let (solves, values) = (count(self.solves, "Newton step"), count(self.accepted, "value"));
        Ending {
            summary: format!("That took {solves} for {values} of μ."),
            table: Some(self.table()),
            x: self.x,
        }
    }
}
