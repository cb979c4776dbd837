//! Merge the machines of each stage into one fast machine, with times p = a/m and q = b/n. Jobs with p ≤ q go first,
//! by rising p, and the rest follow by falling q. That is optimal for the merged shop, whose makespan is aux.
//!
//! Source: Chen, section 3. The chapter asks only that neighbours obey relation (1), which is not enough when p = q.

use std::rc::Rc;

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace, always};
use text::num;

use crate::{AUXILIARY, FlowShop, Solution, State};

const EARLY: Line = Line::new("First", "the jobs with p ≤ q, by rising p");
const LATE: Line = Line::new("Then", "the other jobs, by falling q");
const DONE: Line = Line::new("Read off", "aux, the makespan with one fast machine at each stage");

const NEIGHBOURS: Claim = Claim::invariant("neighbours", "min(pᵢ, qᵢ₊₁) ≤ min(qᵢ, pᵢ₊₁)", "Relation (1)");

pub const METHOD: Method<FlowShop> = Method {
    about: About {
        id: "johnson",
        title: "Johnson's rule",
        family: super::LISTS,
        idea: "Start with jobs that soon feed stage B, and end with those that soon leave it.",
        source: Source::Book(1),
        listing: &[EARLY, LATE, DONE],
        params: &[],
        max_steps: 1_000_000,
    },
    applies: always,
    run,
};

fn run(problem: &FlowShop, _: &Settings, trace: &mut Trace<FlowShop>) -> Result<Outcome<Solution>, Stop> {
    let FlowShop { shop, order, aux, .. } = problem;
    let is_exact = shop.machines == [1, 1];
    if !is_exact {
        trace.measures(AUXILIARY);
    }
    let tasks = Rc::new(if is_exact { shop.auxiliary(order) } else { Vec::new() });
    let state = |ranked: usize, focus| State {
        tasks: tasks.clone(),
        placed: tasks.len().min(2 * ranked),
        ranked: Some(ranked),
        focus,
        detached: false,
    };
    for (place, &job) in order.iter().enumerate() {
        let ([p, q], is_early) = (shop.fast(job), shop.is_early(job));
        trace.step(if is_early { &EARLY } else { &LATE }, |step| {
            if place > 0 {
                let [p_before, q_before] = shop.fast(order[place - 1]);
                step.check(&NEIGHBOURS, || Check::at_most(p_before.min(q), q_before.min(p)));
            }
            step.show(|| state(place + 1, Some(job)));
            step.say(|| {
                let (sign, reason) = if is_early { ('≤', "smallest p") } else { ('>', "largest q") };
                let times = format!("p = {} {sign} q = {}", num(p), num(q));
                format!(
                    "Job {} has {times}, and the {reason} left in its group. It takes place {}.",
                    problem.name(job),
                    place + 1
                )
            });
        })?;
    }
    let message = match is_exact {
        true => {
            format!("With one machine at each stage this order is optimal: the makespan is {}.", num(*aux))
        }
        false => format!(
            "The auxiliary shop ends at {}. That is a lower bound; CLS makes a real schedule.",
            num(*aux)
        ),
    };
    trace.end(&DONE, |step| {
        step.show(|| state(order.len(), None));
        step.say(|| message.clone());
    });
    Ok(Outcome::new(Status::Solved, message).with(*aux, Solution::new(order, &tasks, *aux)))
}
