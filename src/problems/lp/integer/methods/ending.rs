//! How every method ends: with what its search has proved so far.

use std::rc::Rc;

use engine::{Line, Outcome, Status, Step, Stop, Trace};
use text::{digits, plain};

use super::measure;
use crate::integer::Ilp;
use crate::integer::keys::INCUMBENT;
use crate::integer::number::Number;
use crate::integer::search::{FULL_EFFORT, Search};
use crate::integer::solution::{Proof, Solution};
use crate::integer::state::{Event, State};
use crate::solution::Named;

pub type Ending = Result<Outcome<Solution>, Stop>;

/// A search without steps looks at the clock after this much work.
const WORK_BETWEEN_PULSES: u64 = 200_000;

/// Ends a run whose loop has returned `progress`. A limit leaves the best point and the bound, and any other end has
/// a last step. `describe` may add a table to that, and returns the opening of its caption.
pub fn conclude(
    search: &Search,
    trace: &mut Trace<Ilp>,
    progress: Result<(), Stop>,
    line: &'static Line,
    describe: &dyn Fn(&mut Step<Ilp>) -> String,
) -> Ending {
    match progress {
        Ok(()) => trace.end(line, |step| {
            measure(step, search);
            step.show(|| State { is_last: true, ..State::at_rest(search, Event::None) });
            let remark = describe(step);
            step.say(|| format!("{remark} {}", answer(search)).trim_start().into());
        }),
        Err(Stop::Limit) => {}
        Err(other) => return Err(other),
    }
    Ok(outcome(search))
}

/// Where the relaxation is unbounded, so is the program if it has any feasible point.
pub fn settle_unbounded(mut search: Search, trace: &mut Trace<Ilp>, line: &'static Line) -> Ending {
    let progress = finish_without_steps(&mut search, trace);
    trace.work(search.fresh_work());
    let remark = "The relaxation is unbounded, so it only remains to search for one feasible point.";
    conclude(&search, trace, progress, line, &|_| remark.into())
}

pub fn finish_without_steps(search: &mut Search, trace: &mut Trace<Ilp>) -> Result<(), Stop> {
    let mut effort = 0;
    while search.tree.open > 0 && effort < FULL_EFFORT {
        effort += WORK_BETWEEN_PULSES;
        search.finish_quietly(effort)?;
        trace.pulse()?;
    }
    Ok(())
}

fn status(search: &Search) -> Status {
    match (&search.best, search.tree.open) {
        (Some(_), _) if search.ray.is_some() => Status::Unbounded,
        (Some(_), 0) => Status::Solved,
        (None, 0) => Status::Infeasible,
        _ => Status::Limit,
    }
}

/// A rounded number loses the noise in its last digits.
fn reported(number: Number) -> f64 {
    let value = number.float() + 0.0;
    if number.is_exact() { value } else { plain(value).parse().unwrap_or(value) }
}

fn bound(search: &Search) -> Option<f64> {
    let gain = search.bound().filter(|_| search.ray.is_none())?;
    Some(search.ilp.objective(Number::Rounded(gain)).float() + 0.0)
}

fn answer(search: &Search) -> String {
    let ilp = search.ilp;
    let extreme = ilp.better_word("maximum", "minimum");
    let short = |value: f64| digits(value, 7);
    let best =
        search.best.as_ref().map(|best| (ilp.objective(best.gain), INCUMBENT.link(ilp.written(&best.point))));
    match (status(search), best, bound(search)) {
        (Status::Unbounded, Some((_, point)), _) => {
            format!("{point} is feasible, and from there the objective improves for ever.")
        }
        (Status::Solved, Some((value, point)), _) => {
            format!("The {extreme} is {}, at {point}.", short(value.float()))
        }
        (Status::Infeasible, ..) => "The program has no feasible point.".into(),
        (_, Some((value, _)), Some(bound)) => {
            let value = value.float();
            format!("The {extreme} lies between {} and {}.", short(value.min(bound)), short(value.max(bound)))
        }
        (_, _, Some(bound)) => {
            format!(
                "No feasible point was found, and none is {} {}.",
                ilp.better_word("above", "below"),
                short(bound)
            )
        }
        _ => "No feasible point was found.".into(),
    }
}

fn outcome(search: &Search) -> Outcome<Solution> {
    let ilp = search.ilp;
    let status = status(search);
    let named = |numbers: Vec<f64>| Named {
        names: ilp.program.variables.iter().map(|v| v.name.clone()).collect(),
        numbers,
    };
    let objective =
        search.best.as_ref().filter(|_| search.ray.is_none()).map(|best| reported(ilp.objective(best.gain)));
    let cuts = search.cuts.iter().map(|(node, cut)| (*node, cut.proof.clone())).collect();
    let solution = Solution {
        values: search.best.as_ref().map(|best| named(best.point.iter().copied().map(reported).collect())),
        bound: if status == Status::Solved { objective } else { bound(search) },
        ray: search.ray.clone().filter(|_| status == Status::Unbounded).map(named),
        nodes: search.tree.nodes.len(),
        cuts: search.cuts.len(),
        proof: Rc::new(Proof { nodes: search.tree.proof(), cuts }),
    };
    Outcome { status, message: text::rich::plain(&answer(search)), objective, solution: Some(solution) }
}
