//! Schedule stage A from a list, and serve the jobs at stage B as they arrive. MJO lists the jobs in Johnson's
//! order, and SORTB by falling b.
//!
//! Source: Buten and Shen, and Langston, as surveyed by Chen in section 2.

use std::rc::Rc;

use engine::{About, Line, Method, Outcome, Source, Stop, Trace, always};
use text::num;

use crate::schedule::makespan;
use crate::shop::A;
use crate::{FlowShop, Solution, State};

const LIST: Line = Line::new("Stage A", "put the next job of the list on the least loaded machine");
const SERVE: Line = Line::new("Stage B", "put the next job to arrive on the machine that is free first");
const DONE: Line = Line::new("Finish", "when the last task ends");

const fn about(id: &'static str, title: &'static str, idea: &'static str) -> About {
    let (family, source) = (super::LISTS, Source::Book(1));
    About {
        id,
        title,
        family,
        idea,
        source,
        listing: &[LIST, SERVE, DONE],
        params: &[],
        max_steps: 1_000_000,
    }
}

pub const MJO: Method<FlowShop> = Method {
    about: about("mjo", "MJO", "Use Johnson's order at stage A, and first come, first served at stage B."),
    applies: always,
    run: |problem, _, trace| run(problem, &problem.order, trace),
};

pub const SORTB: Method<FlowShop> = Method {
    about: about("sortb", "SORTB", "Send the jobs with the most work at stage B through stage A first."),
    applies: always,
    run: |problem, _, trace| run(problem, &problem.shop.by_falling_b(), trace),
};

fn run(problem: &FlowShop, list: &[usize], trace: &mut Trace<FlowShop>) -> Result<Outcome<Solution>, Stop> {
    let tasks = Rc::new(problem.shop.first_come(list));
    for (index, task) in tasks.iter().enumerate() {
        trace.step(if task.stage == A { &LIST } else { &SERVE }, |step| {
            step.show(|| State::placing(&tasks, index));
            step.say(|| {
                let machine = task.machine_name();
                format!(
                    "{machine} is free first. It runs job {} from {} to {}.",
                    problem.name(task.job),
                    num(task.start),
                    num(task.end)
                )
            });
        })?;
    }
    let end = makespan(&tasks);
    trace.end(&DONE, |step| {
        super::check_lower_bound(problem, step, end);
        step.show(|| State::whole(&tasks));
        step.say(|| format!("The makespan is {}. {}", num(end), super::verdict(problem, end)));
    });
    Ok(super::heuristic(problem, &tasks))
}
