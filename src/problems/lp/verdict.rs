//! From what a method has concluded in floating point to what may be reported.
//!
//! A conclusion stands if its proof passes the checker and, for a small program, exact arithmetic agrees. Otherwise the
//! general-purpose methods are finished in exact arithmetic, and all others decline.

use engine::{Evidence, Outcome, Status, Stop, Trace, require};

use crate::check::{self, TOLERANCE};
use crate::program::{Conclusion, Program};
use crate::rational::simplex::{self, Answer};
use crate::rational::{face, typed};
use crate::{Lp, Solution};

/// A vertex has the exact optimum if it is within this share of it: values are reported to twelve digits.
const VERTEX_TOLERANCE: f64 = 1e-10;
/// Methods work with numbers of about 1, so an entry below one of these may be what is left of a 0.
const LEFTOVERS: [f64; 3] = [1e-12, 1e-9, 1e-7];

/// Lets a time limit act within long work.
pub type Pulse<'a> = &'a mut dyn FnMut() -> Result<(), Stop>;

/// What exact arithmetic finds. Unlike its proof, that does not depend on where the search began.
#[derive(Debug, Clone, Copy)]
pub struct Truth {
    status: Status,
    optimum: Option<f64>,
}

/// How near to the optimum a method can be expected to end.
#[derive(Clone, Copy, PartialEq)]
pub enum Finish {
    AtVertex,
    Inside,
}

/// A conclusion that may be reported.
pub struct Settled {
    pub conclusion: Conclusion,
    /// Whether it is exact arithmetic's, because the method's own was wrong or missing.
    pub is_corrected: bool,
}

/// The last word of a method that rounding errors have defeated.
pub fn declined(what_happened: &str) -> Stop {
    Stop::NotApplicable(format!("{what_happened} Use the default method, or other units for the program."))
}

fn unconfirmed() -> Stop {
    declined("Rounding errors leave this method with an answer that cannot be confirmed.")
}

/// The verdict on a small program. Where its numbers look rounded, one that hangs on their last digits does not count.
fn truth_from(program: &Program, answer: Answer) -> Option<Truth> {
    let outcome = answer.conclusion.outcome(program);
    let is_robust = || check::check(program, &outcome).is_ok_and(|proof| proof.is_clear);
    let counts = !program.numbers().any(typed::looks_rounded) || is_robust();
    counts.then(|| Truth { status: outcome.status, optimum: answer.optimum.map(|optimum| optimum.float()) })
}

/// Works it out once for each instance, starting near the first point that comes along.
fn truth(lp: &Lp, guess: &[f64], pulse: Pulse) -> Result<Option<Truth>, Stop> {
    if let Some(&known) = lp.truth.get() {
        return Ok(known);
    }
    let answer = solve_exactly(&lp.program, guess, pulse)?;
    Ok(*lp.truth.get_or_init(|| truth_from(&lp.program, answer?)))
}

fn solve_exactly(program: &Program, guess: &[f64], pulse: Pulse) -> Result<Option<Answer>, Stop> {
    let mut heartbeat = Ok(());
    let goes_on = &mut || {
        heartbeat = pulse();
        heartbeat.is_ok()
    };
    let answer = simplex::solve(program, guess, goes_on);
    heartbeat.map(|()| answer)
}

/// The checker's verdict: the proof must hold, and exact arithmetic must not disagree.
pub fn evidence(lp: &Lp, outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    let proof = check::check(&lp.program, outcome)?;
    if !matches!(outcome.status, Status::Solved | Status::Infeasible | Status::Unbounded) {
        return Ok(Evidence::Valid);
    }
    let values = outcome.solution.as_ref().and_then(|solution| solution.values.as_ref());
    let Ok(Some(truth)) = truth(lp, values.map_or(&[], |values| &values.numbers), &mut || Ok(())) else {
        let is_proved = proof.is_clear || outcome.status == Status::Solved;
        return require(is_proved, "the proof is lost in rounding errors.").map(|()| Evidence::Certificate);
    };
    require(truth.status == outcome.status, "exact arithmetic reaches another verdict.")?;
    if let Some((optimum, value)) = truth.optimum.zip(outcome.objective) {
        let is_near = is_within(TOLERANCE, &lp.program, value, optimum)
            || (optimum == lp.program.constant && (value - optimum).abs() <= proof.allowance);
        require(is_near, "exact arithmetic finds another optimum.")?;
    }
    Ok(if proof.is_clear { Evidence::Certificate } else { Evidence::Recomputed })
}

fn is_within(share: f64, program: &Program, value: f64, optimum: f64) -> bool {
    (value - optimum).abs() <= share * (optimum - program.constant).abs() + VERTEX_TOLERANCE * optimum.abs()
}

/// Lets a conclusion through if it can be confirmed, and otherwise declines the program.
pub fn confirm(lp: &Lp, conclusion: Conclusion, trace: &mut Trace<Lp>) -> Result<Conclusion, Stop> {
    if let (None, Conclusion::Optimal { values, multipliers }) = (lp.truth.get(), &conclusion)
        && let Some(answer) = face::optimum_near(&lp.program, values, multipliers)
    {
        lp.truth.get_or_init(|| truth_from(&lp.program, answer));
    }
    truth(lp, conclusion.values().unwrap_or_default(), &mut || trace.pulse())?;
    let passes = |conclusion: &Conclusion| evidence(lp, &conclusion.clone().outcome(&lp.program)).is_ok();
    if passes(&conclusion) {
        return Ok(conclusion);
    }
    let mut attempts = LEFTOVERS.into_iter().map(|leftover| without_leftovers(conclusion.clone(), leftover));
    attempts.find(passes).ok_or_else(unconfirmed)
}

/// Confirms what a method has `found`, or else finishes its work in exact arithmetic if the program is small.
pub fn settle(
    lp: &Lp,
    found: Result<Conclusion, Stop>,
    finish: Finish,
    trace: &mut Trace<Lp>,
) -> Result<Settled, Stop> {
    let guess = found.as_ref().ok().and_then(Conclusion::values).unwrap_or_default().to_vec();
    let stop = match found.and_then(|conclusion| confirm(lp, conclusion, trace)) {
        Ok(conclusion) if finish == Finish::Inside || is_exact(lp, &conclusion) => {
            return Ok(Settled { conclusion, is_corrected: false });
        }
        Ok(_) => unconfirmed(),
        Err(Stop::Limit) => return Err(Stop::Limit),
        Err(stop) => stop,
    };
    let answer = solve_exactly(&lp.program, &guess, &mut || trace.pulse())?.ok_or(stop)?;
    Ok(Settled { conclusion: confirm(lp, answer.conclusion, trace)?, is_corrected: true })
}

/// Whether its value is the exact optimum, as far as that is known.
fn is_exact(lp: &Lp, conclusion: &Conclusion) -> bool {
    let optimum = lp.truth.get().and_then(|truth| truth.as_ref()?.optimum);
    optimum.zip(conclusion.values()).is_none_or(|(optimum, values)| {
        is_within(VERTEX_TOLERANCE, &lp.program, crate::solution::objective(&lp.program, values), optimum)
    })
}

/// A guess at the zeros that a method has only approached. The checker then judges it like any other answer.
fn without_leftovers(mut conclusion: Conclusion, leftover: f64) -> Conclusion {
    let vectors = match &mut conclusion {
        Conclusion::Optimal { values, multipliers } => vec![values, multipliers],
        Conclusion::Infeasible { multipliers } => vec![multipliers],
        Conclusion::Unbounded { values, ray } => vec![values, ray],
    };
    vectors.into_iter().flatten().filter(|entry| entry.abs() < leftover).for_each(|entry| *entry = 0.0);
    conclusion
}
