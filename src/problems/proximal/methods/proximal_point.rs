//! Minimise f(x) + D(x, previous x)/λ, again and again. For a map T, solve the equation that this minimiser would
//! satisfy if T were the gradient of f. Beside the iterates x, keep their weighted average z.
//!
//! Source: Güler, chapter 7, equations (5) and (10). The inner solvers and the rule for stopping are ours.

use engine::{About, Line, Measure, Method, Outcome, Param, Quantity, Settings, Source, Status, Stop, Trace};
use math::vector::max_abs;
use scene::sketch::POINT;
use text::{num, tuple};

use super::theorems::{Move, Theorems};
use super::verdict::{self, without_noise};
use super::{Average, BAD_LAMBDA, FINISH, HUGE, REPEAT, conclude};
use crate::kernel::{KERNEL, Kernel};
use crate::{Ball, PROBE, Proximal, START, Solution, State, keys, resolvent};

const BEGIN: Line = Line::new("Start", "at any x; for the entropy kernel, a positive one");
const MINIMISE_STEP: Line = Line::new("Step", "to the x that makes f(x) + D(x, old x) / λ least").indented();
const SOLVE_STEP: Line = Line::new("Step", "to the x with ∇ψ(x) + λT(x) = ∇ψ(old x)").indented();
const AVERAGE: Line = Line::new("Average", "add λ to σ, and move z the share λ/σ of the way to x").indented();

/// A caption shows smaller numbers as 0.
const NOISE: f64 = 1e-15;

const EXTRA_STEPS: Param = Param::integer("extra-steps", "Extra steps", 0, 150, 0)
    .help("Goes on after x has converged, to show the average catching up.");

pub const MINIMISE: Method<Proximal> = Method {
    about: About {
        id: "bregman-prox-min",
        title: "Proximal point",
        family: "Steps in x",
        idea: "Go downhill, but pay for the distance D from where you stand.",
        source: Source::Book(7),
        listing: &[BEGIN, REPEAT, MINIMISE_STEP, AVERAGE, FINISH],
        params: &[KERNEL, START, PROBE, EXTRA_STEPS],
        max_steps: 200,
    },
    applies: |problem, settings| match problem.function() {
        Some(_) => applies(problem, settings),
        None => {
            Err("This instance has a map T and nothing to minimise. Use the proximal point for maps.".into())
        }
    },
    run: |problem, settings, trace| run(problem, settings, trace, &MINIMISE_STEP),
};

pub const OPERATOR: Method<Proximal> = Method {
    about: About {
        id: "bregman-prox-operator",
        title: "Proximal point for maps",
        idea: "Step against the arrow of T at the point where you land, not where you stand.",
        listing: &[BEGIN, REPEAT, SOLVE_STEP, AVERAGE, FINISH],
        ..MINIMISE.about
    },
    applies,
    run: |problem, settings, trace| run(problem, settings, trace, &SOLVE_STEP),
};

fn applies(problem: &Proximal, settings: &Settings) -> Result<(), String> {
    let kernel = Kernel::of(settings);
    let start = kernel.point(&kernel.mirror(&problem.start(settings)));
    if !problem.constraints.is_empty() {
        Err("This instance has constraints. Use one of the multiplier methods.".into())
    } else if problem.has_corners() && kernel == Kernel::Entropy {
        Err("The entropy kernel needs a smooth f. Use the Euclidean or the cosh kernel.".into())
    } else if !max_abs(&problem.field(&start)).is_finite() {
        Err(format!("There is no finite value or slope at {}. Move the start.", tuple(&start)))
    } else {
        Ok(())
    }
}

fn run(
    problem: &Proximal,
    settings: &Settings,
    trace: &mut Trace<Proximal>,
    line: &'static Line,
) -> Result<Outcome<Solution>, Stop> {
    let kernel = Kernel::of(settings);
    let mut mirror = kernel.mirror(&problem.start(settings));
    let mut theorems = Theorems::new(problem, kernel, &mirror, problem.chosen_point(settings, &PROBE));
    let mut state = State { x: kernel.point(&mirror), probe: theorems.probe.clone(), ..State::default() };
    let mut average = Average { z: state.x.clone(), sigma: 0.0 };
    let result = |State { x, average, .. }: &State| {
        let objective =
            problem.function().map_or_else(|| kernel.residual(x, &problem.field(x)), |f| f.value(x));
        let nonnegative = kernel == Kernel::Entropy;
        (objective, Solution { x: x.clone(), average: average.clone(), nonnegative, multipliers: Vec::new() })
    };
    if problem.function().is_none() {
        trace.measures(Measure::new(Quantity::Residual, "Residual"));
    }
    trace.step(&BEGIN, |step| {
        step.show(|| state.clone());
        step.say(|| {
            format!(
                "At {}, {}.",
                POINT.link(format!("x = {}", tuple(&state.x))),
                standing(problem, result(&state).0)
            )
        });
    })?;
    let (mut k, mut extra_steps) = (0, settings.integer(&EXTRA_STEPS));
    let ending = loop {
        k += 1;
        let Some(lambda) = problem.lambda(k) else { break (Status::Limit, BAD_LAMBDA.into()) };
        let Some(next) = resolvent::step(problem, kernel, &mirror, lambda) else {
            let message = "No next point was found. The problem may not be convex; a smaller λ may help.";
            break (Status::Limit, message.into());
        };
        if max_abs(&next.x) > HUGE {
            break (Status::Limit, "The iterates run away, so there may be no solution.".into());
        }
        average.add(lambda, &next.x);
        let made = Move { k, lambda, old: &mirror, new: &next, average: &average };
        theorems.note(&made);
        let ball = Ball { kernel, radius: kernel.distance(&next.x, &mirror), mirror: mirror.clone(), lambda };
        state = State { x: next.x.clone(), average: average.z.clone(), ball: Some(ball), ..state };
        let (objective, solution) = result(&state);
        trace.keep(objective, solution);
        trace.work(1);
        trace.step(line, |step| {
            theorems.report(step, &made);
            step.show(|| state.clone());
            step.also(&AVERAGE);
            step.say(|| caption(problem, &made, objective));
        })?;
        if next.has_converged {
            if extra_steps == 0 {
                break verdict::of_point(problem, kernel, &state.x);
            }
            extra_steps -= 1;
        }
        mirror = next.mirror;
    };
    Ok(conclude(trace, &state, ending, result(&state)))
}

fn standing(problem: &Proximal, objective: f64) -> String {
    let measure = if problem.function().is_some() { "f" } else { "the residual" };
    format!("{measure} is {}", without_noise(&[objective], NOISE))
}

fn caption(problem: &Proximal, &Move { k, lambda, new, average, .. }: &Move, objective: f64) -> String {
    let x = POINT.link(format!("x = {}", without_noise(&new.x, NOISE)));
    let reason = match (problem.function(), problem.size()) {
        (Some(_), 2) => format!(
            "{} around the old point touches {}",
            keys::BALL.link("a ball"),
            keys::CURVE.link("a level curve of f")
        ),
        (Some(_), _) => "the fall in f just balances the charge for moving".into(),
        (None, _) => "λT(x) just makes up for the move".into(),
    };
    let is_fading = k >= 20 && lambda * (k as f64) < 0.05 * average.sigma;
    let warning = if is_fading { " The λ shrink so fast that x may stop short." } else { "" };
    format!(
        "With λ = {}, the step goes to {x}, where {reason}. Now {}.{warning}",
        num(lambda),
        standing(problem, objective)
    )
}
