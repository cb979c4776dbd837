//! Schedule stage A from a list, and serve the jobs at stage B as they arrive. MJO lists the jobs in Johnson's
//! order, and SORTB by falling b.
//!
//! Source: Buten and Shen, and Langston, as surveyed by Chen in section 2.

use std::rc::Rc;

use engine::{About, Line, Method, Outcome, Source, Stop, Trace, always};

use super::{MAKESPAN_SO_FAR, narration};
use crate::schedule::Schedule;
use crate::shop::{A, B};
use crate::{FlowShop, Solution};

const BY_JOHNSON: Line = Line::new("Sort", "the jobs into Johnson's order");
const BY_SECOND_TIME: Line = Line::new("Sort", "the jobs by falling b");
const LIST: Line = Line::new("Stage A", "give each job in turn to the machine of least load");
const SERVE: Line =
    Line::new("Stage B", "as each job ends at stage A, give it to the machine that is free first");
const DONE: Line = Line::new("Finish", "when the last task ends");

const ABOUT: About = About {
    id: "mjo",
    title: "MJO",
    family: super::LISTS,
    idea: "Use Johnson's order at stage A, and first come, first served at stage B.",
    source: Source::Book(1),
    listing: &[BY_JOHNSON, LIST, SERVE, DONE],
    params: &[],
    max_steps: 1_000_000,
};

pub const MJO: Method<FlowShop> =
    Method { about: ABOUT, applies: always, run: |problem, _, trace| run(problem, &problem.order, trace) };

pub const SORTB: Method<FlowShop> = Method {
    about: About {
        id: "sortb",
        title: "SORTB",
        idea: "Send the jobs with the most work at stage B through stage A first.",
        listing: &[BY_SECOND_TIME, LIST, SERVE, DONE],
        ..ABOUT
    },
    applies: always,
    run: |problem, _, trace| run(problem, &problem.shop.by_falling_b(), trace),
};

fn run(problem: &FlowShop, list: &[usize], trace: &mut Trace<FlowShop>) -> Result<Outcome<Solution>, Stop> {
    let shop = &problem.shop;
    let schedule = Schedule::default();
    let mut ready = vec![0.0; list.len()];
    let mut end = 0.0_f64;
    for (stage, line) in [(A, &LIST), (B, &SERVE)] {
        let queue: Rc<[usize]> = if stage == A { list.into() } else { shop.arrivals(list, &ready).into() };
        let mut free = vec![0.0; shop.machines[stage]];
        trace.work(shop.sorting_work());
        for &job in queue.iter() {
            let task = shop.place(job, stage, ready[job], &mut free);
            schedule.push(task);
            ready[job] = task.end;
            end = end.max(task.end);
            trace.work(free.len());
            trace.step(line, |step| {
                step.metric(&MAKESPAN_SO_FAR, end);
                step.show(|| schedule.snapshot().taking_from(&queue));
                step.say(|| narration::serve(problem, task));
            })?;
        }
    }
    let tasks = schedule.tasks();
    trace.end(&DONE, |step| {
        super::check_lower_bound(problem, step, end);
        step.metric(&MAKESPAN_SO_FAR, end);
        step.show(|| schedule.snapshot().focused_on(None));
        step.say(|| narration::served(problem, list, end));
    });
    Ok(super::heuristic(problem, &tasks))
}
