//! Apply T again and again. It finds at most one fixed point, and only one that attracts.
//!
//! Source: Picard's iteration, the standard method for contractions.

use engine::{
    About, Check, Claim, Line, Method, Outcome, Param, Settings, Source, Status, Stop, Trace, require,
};
use math::vector::max_abs;
use text::{count, num, tuple};

use super::{BEST, caristi, jump_warning, rounded};
use crate::{FixedPoint, START, Solution, State};

const BEGIN: Line = Line::new("Start", "anywhere");
const APPLY: Line = Line::new("Apply", "T to x");
const FINISH: Line = Line::new("Finish", "when |x − T(x)| is below 10⁻¹⁰");
const LENGTH: Claim = Claim::theorem("path-length", "The orbit's length ≤ φ(x₀) − φ(x)", "Theorem 4.1");

/// A contraction that needs more is finished within the last of these steps, unless the reader has set a limit.
const MAX_STEPS: usize = 200;
/// Enough for the slowest contraction that is recognised as one.
const MAX_APPLICATIONS: usize = 10_000;
/// The engine's parameter, which is empty unless it was set.
const STEP_LIMIT: Param = Param::text("max-steps", "Step limit");

pub const METHOD: Method<FixedPoint> = Method {
    about: About {
        id: "picard",
        title: "Picard iteration",
        family: "From one point",
        idea: "Follow the map, and hope that it settles.",
        source: Source::Standard,
        listing: &[BEGIN, APPLY, FINISH],
        params: &[START],
        max_steps: MAX_STEPS,
    },
    applies: |problem, _| require(problem.is_map(), "This needs a map T. Use a falling level."),
    run,
};

fn run(
    problem: &FixedPoint,
    settings: &Settings,
    trace: &mut Trace<FixedPoint>,
) -> Result<Outcome<Solution>, Stop> {
    let start = problem.start(settings);
    let undefined =
        || Stop::NotApplicable(format!("T has no finite value at {}. Move the start.", tuple(&start)));
    let (mut x, mut residual) = (start.clone(), problem.value(&start).ok_or_else(undefined)?);
    let (mut length, mut applications, mut is_caristi) = (0.0, 0, true);
    let (mut least, mut best) = (residual, x.clone());
    let state = |x: &[f64]| State { x: x.to_vec(), ..State::default() };
    let (status, message) = loop {
        if residual < least {
            (least, best) = (residual, x.clone());
        }
        trace.keep(least, problem.solution(&best));
        let is_hurried = applications >= MAX_STEPS - 1
            && settings.text(&STEP_LIMIT).is_empty()
            && problem.is_contraction();
        if is_hurried && applications < MAX_APPLICATIONS {
            trace.pulse()?;
        } else {
            trace.step(if applications == 0 { &BEGIN } else { &APPLY }, |step| {
                step.metric(&BEST, least);
                match &problem.phi {
                    Some(phi) if applications > 0 => step.check(&LENGTH, || match is_caristi {
                        true => Check::at_most(length, phi.value(&start) - phi.value(&x))
                            .absolute(caristi::TOLERANCE * applications as f64),
                        false => Check::skipped("needs Caristi's condition along the orbit"),
                    }),
                    _ => caristi::check_sample(step, problem),
                }
                step.show(|| state(&x));
                step.say(|| format!("At x = {}, T moves by {}.", tuple(&x), num(residual)));
            })?;
        }
        if residual < 1e-10 {
            let (at, warning) = (tuple(&rounded(&x)), jump_warning(problem, &x));
            let effort = count(applications, "application");
            break (Status::Feasible, format!("After {effort} of T, the orbit settles at {at}.{warning}"));
        }
        let next = problem.image(&x);
        let Some(value) = problem.value(&next).filter(|_| max_abs(&next) < 1e12) else {
            break (Status::Limit, "The orbit runs away, or leaves the domain of T.".into());
        };
        is_caristi &= caristi::excess(problem, &x).is_some_and(|excess| excess <= caristi::TOLERANCE);
        (length, applications) = (length + residual, applications + 1);
        (x, residual) = (next, value);
    };
    trace.end(&FINISH, |step| {
        step.show(|| state(&x));
        step.say(|| message.clone());
    });
    Ok(Outcome::new(status, message).with(least, problem.solution(&best)))
}
