//! The proximal method on the dual of "minimise f subject to g ≤ 0". Each step minimises f plus a penalty over x,
//! and the slopes of the penalty become the new multipliers p. The kernel decides the penalty.
//!
//! Source: Güler, chapter 7, section 1, names both methods. The formulas are the standard ones.

use engine::{
    About, Check, Claim, Line, Measure, Method, Metric, Outcome, Problem, Settings, Source, Status, Step,
    Stop, Trace, require,
};
use math::vector::max_abs;
use scene::Scale;
use scene::sketch::{COLUMN, POINT};
use text::{num, tuple};

use super::{Average, BAD_LAMBDA, FINISH, HUGE, REPEAT, conclude, verdict};
use crate::kernel::Kernel;
use crate::penalty::{Pair, Penalty};
use crate::{MULTIPLIERS, Proximal, Solution, State};

const BEGIN: Line = Line::new("Start", "with a price p > 0 for each constraint g ≤ 0");
const EXPONENTIAL_PENALTY: Line =
    Line::new("Minimise", "f + Σ p exp(λg) / λ over all x, ignoring the constraints").indented();
const MULTIPLY: Line = Line::new("Update", "each p to p exp(λg)").indented();
const QUADRATIC_PENALTY: Line =
    Line::new("Minimise", "f + Σ max(0, p + λg)² / (2λ) over all x, ignoring the constraints").indented();
const ADD: Line = Line::new("Update", "each p to max(0, p + λg)").indented();

/// The relative error of a dual value, which comes from an inexact minimiser.
const ERROR: f64 = 1e-7;

const GAP: Metric = Metric::new("Optimum − dual value", Scale::Log).against("step k", Scale::Log);
const BOUND: Metric = Metric::new("D(p*, p₀)/σ", Scale::Log).beside(&GAP);
const RESIDUAL: Metric = Metric::new("Residual of g ≤ 0, p g = 0", Scale::Log);
const DISTANCE: Metric = Metric::new("Distance D(p*, p) from the best prices", Scale::Log);

const ASCENT: Claim = Claim::theorem("dual-ascent", "The dual value never falls", "Lemma 2.2");
const RATE: Claim = Claim::theorem("rate", "Optimum − dual value ≤ D(p*, p₀)/σ", "Section 2");
const APPROACH: Claim = Claim::theorem("approach", "D(p*, p) + D(p, old) ≤ D(p*, old)", "(13)");

const UNCONSTRAINED: &str = "This instance has no constraints. Use a proximal point method.";

pub const EXPONENTIAL: Method<Proximal> = Method {
    about: About {
        id: "exponential-multiplier",
        title: "Exponential multipliers",
        family: "Steps in the multipliers",
        idea: "Charge exponentially for each constraint, and scale its price by how much it is violated.",
        source: Source::Reconstruction(7),
        listing: &[BEGIN, REPEAT, EXPONENTIAL_PENALTY, MULTIPLY, FINISH],
        params: &[MULTIPLIERS],
        max_steps: 200,
    },
    applies: |problem, _| require(!problem.constraints.is_empty(), UNCONSTRAINED),
    run: |problem, settings, trace| run(problem, settings, trace, Kernel::Entropy, &MULTIPLY),
};

pub const AUGMENTED: Method<Proximal> = Method {
    about: About {
        id: "augmented-lagrangian",
        title: "Augmented Lagrangian",
        idea: "Charge quadratically for each constraint, and add its violation to its price.",
        listing: &[BEGIN, REPEAT, QUADRATIC_PENALTY, ADD, FINISH],
        ..EXPONENTIAL.about
    },
    applies: EXPONENTIAL.applies,
    run: |problem, settings, trace| run(problem, settings, trace, Kernel::Euclidean, &ADD),
};

fn run(
    problem: &Proximal,
    settings: &Settings,
    trace: &mut Trace<Proximal>,
    kernel: Kernel,
    line: &'static Line,
) -> Result<Outcome<Solution>, Stop> {
    let f = problem.function().ok_or_else(|| Stop::NotApplicable(UNCONSTRAINED.into()))?;
    let first = kernel.mirror(&problem.first_multipliers(settings));
    let mut state = State { x: problem.x0.clone(), multipliers: kernel.point(&first), ..State::default() };
    let mut average = Average { z: state.x.clone(), sigma: 0.0 };
    let (mut k, mut old, mut old_dual) = (0, first.clone(), None);
    trace.measures(Measure::objective("f at a point that may be infeasible"));
    let result = |state: &State| {
        let State { x, average, multipliers, .. } = state.clone();
        (f.value(&x), Solution { x, average, multipliers, nonnegative: false })
    };
    let ending = loop {
        k += 1;
        let Some(lambda) = problem.lambda(k) else { break (Status::Limit, BAD_LAMBDA.into()) };
        let penalty = Penalty { f, constraints: &problem.constraints, kernel, old: &old, lambda };
        let Some(new) = penalty.minimise(&state.x).filter(|new| max_abs(&new.p) < HUGE) else {
            let message = "No next point was found. The problem may be inconsistent, unbounded or not smooth and convex.";
            break (Status::Limit, message.into());
        };
        average.add(lambda, &new.x);
        state = State { x: new.x.clone(), average: average.z.clone(), multipliers: new.p.clone(), ..state };
        let (objective, solution) = result(&state);
        trace.keep(objective, solution);
        trace.work(1);
        trace.step(line, |step| {
            let update = Update { k, first: &first, penalty, new: &new, old_dual, sigma: average.sigma };
            update.check(step, problem);
            update.narrate(step);
            step.show(|| state.clone());
        })?;
        if new.has_converged() {
            break verdict::of_pair(problem, &new.x, &new.p);
        }
        (old, old_dual) = (new.mirror, Some(new.dual));
    };
    if ending.0 != Status::Limit {
        trace.measures(Proximal::MEASURE);
    }
    Ok(conclude(trace, &state, ending, result(&state)))
}

/// The k-th step, which minimised `penalty`. `first` is the mirror image of the first multipliers.
struct Update<'a> {
    k: usize,
    first: &'a [f64],
    penalty: Penalty<'a>,
    new: &'a Pair,
    old_dual: Option<f64>,
    sigma: f64,
}

impl Update<'_> {
    fn check(&self, step: &mut Step<Proximal>, problem: &Proximal) {
        let Self { k, first, penalty: Penalty { kernel, old, lambda, .. }, new, old_dual, sigma } = *self;
        let survey = problem.survey();
        let at_most = |left: f64, right: f64| match survey.is_convex(Kernel::Euclidean) {
            true => Check::at_most(left, right).absolute(ERROR * (1.0 + lambda) * (1.0 + new.dual.abs())),
            false => Check::skipped("needs functions that are known to be convex"),
        };
        step.metric(&RESIDUAL, new.residual);
        if let Some(old_dual) = old_dual {
            step.check(&ASCENT, || at_most(old_dual, new.dual));
        }
        let Some(optimum) = &survey.optimum else { return };
        let [start, before, after] = [first, old, &new.mirror].map(|s| kernel.distance(&optimum.p, s));
        step.metric_at(&GAP, k as f64, optimum.dual - new.dual);
        step.metric_at(&BOUND, k as f64, start / sigma);
        step.metric(&DISTANCE, after);
        step.check(&RATE, || at_most(optimum.dual - new.dual, start / sigma));
        step.check(&APPROACH, || at_most(after + kernel.distance(&new.p, old), before));
    }

    fn narrate(&self, step: &mut Step<Proximal>) {
        step.also(if self.penalty.kernel == Kernel::Entropy {
            &EXPONENTIAL_PENALTY
        } else {
            &QUADRATIC_PENALTY
        });
        step.say(|| {
            let x = POINT.link(format!("x = {}", tuple(&self.new.x)));
            let prices = COLUMN.link(format!("p = {}", tuple(&self.new.p)));
            format!("With the penalty, the minimum is at {x}. The price of a broken constraint rises and that of a slack one falls, to {prices}. The dual value is {}.", num(self.new.dual))
        });
    }
}
