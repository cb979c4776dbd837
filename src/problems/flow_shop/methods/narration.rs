//! The captions.

use text::{count, digits, num};

use super::TIE;
use crate::FlowShop;
use crate::keys::{self, MAKESPAN};
use crate::search::Search;
use crate::shop::{A, Task};

/// A longer order is cut short.
const MOST_LISTED: usize = 12;

/// "4, 1, 3"
fn list(problem: &FlowShop, jobs: &[usize]) -> String {
    let names = jobs.iter().take(MOST_LISTED).map(|&job| problem.link("", job));
    names.chain((jobs.len() > MOST_LISTED).then(|| "…".into())).collect::<Vec<_>>().join(", ")
}

fn machine(task: Task) -> String {
    keys::machine(task.stage, task.machine).link(task.machine_name())
}

fn makespan(time: f64) -> String {
    MAKESPAN.link(format_args!("makespan {}", digits(time, 7)))
}

/// How a heuristic's makespan compares with what is known, as a sentence.
fn standing(problem: &FlowShop, makespan: f64) -> String {
    match problem.optimum() {
        Some(optimum) if makespan <= optimum * (1.0 + TIE) => "That is optimal.".into(),
        Some(optimum) => {
            format!("That is {} times the optimum, {}.", digits(makespan / optimum, 3), digits(optimum, 6))
        }
        None => format!("No schedule ends before {}.", digits(problem.lower_bound(), 6)),
    }
}

pub fn rank(problem: &FlowShop, job: usize, place: usize) -> String {
    let [p, q] = problem.shop.fast(job).map(num);
    let job_name = problem.link("Job ", job);
    match problem.shop.is_early(job) {
        true => format!(
            "{job_name} has p = {p} ≤ q = {q}. Of all such jobs left it gets through stage A soonest, so it is number {place} in the order."
        ),
        false => format!(
            "{job_name} has p = {p} > q = {q}. Of the jobs left it keeps stage B busy longest, so it is number {place} in the order."
        ),
    }
}

pub fn johnson(problem: &FlowShop, order: &[usize], end: f64) -> String {
    let order = list(problem, order);
    match problem.shop.machines {
        [1, 1] => format!(
            "The order {order} has {}. With one machine at each stage, none is better.",
            makespan(end)
        ),
        _ => format!(
            "The order {order} gives the merged shop {}. No schedule on the real machines is shorter.",
            makespan(end)
        ),
    }
}

pub fn sort(problem: &FlowShop) -> String {
    format!(
        "Line the jobs up in Johnson's order: {}. That would be best with one machine at each stage.",
        list(problem, &problem.order)
    )
}

/// A task of CLS, while the stages stand apart.
pub fn deal(problem: &FlowShop, task: Task) -> String {
    let choice = format!(
        "{} has the least load, {}, so it gets {}",
        machine(task),
        num(task.start),
        problem.link("job ", task.job)
    );
    match task.stage {
        A => format!("{choice}, which ends there at r = {}.", num(task.end)),
        _ => {
            format!("Stage B is planned from the end, last job first. {choice}, with s = {}.", num(task.end))
        }
    }
}

pub fn mirror() -> String {
    "Turn stage B round, so that what was planned first comes last. Each job now starts there after it ends at stage A, \
     but perhaps later than it need."
        .into()
}

pub fn shift(problem: &FlowShop, critical: usize, r: f64, s: f64) -> String {
    format!(
        "Slide stage B left until the two tasks of {} touch. Its r + s = {} + {} gives {}. {}",
        problem.link("job ", critical),
        num(r),
        num(s),
        makespan(r + s),
        standing(problem, r + s)
    )
}

/// A task of MJO or SORTB.
pub fn serve(problem: &FlowShop, task: Task) -> String {
    format!(
        "{} is {}. {} is free first, and runs it from {} to {}.",
        problem.link("Job ", task.job),
        if task.stage == A { "next in the list" } else { "next to arrive" },
        machine(task),
        num(task.start),
        num(task.end)
    )
}

pub fn served(problem: &FlowShop, order: &[usize], end: f64) -> String {
    format!("The list {} gives {}. {}", list(problem, order), makespan(end), standing(problem, end))
}

pub fn search(search: &Search) -> String {
    let best = makespan(search.makespan);
    let bound = digits(search.bound, 7);
    match search.nodes {
        0 => format!("The best of three quick methods has {best}. No schedule can end before {bound}."),
        nodes => format!(
            "After {}, the best schedule has {best}. None can end before {bound}.",
            count(nodes, "partial list")
        ),
    }
}

pub fn optimum(problem: &FlowShop, search: &Search) -> String {
    let order: Vec<usize> = search.best.iter().filter(|task| task.stage == A).map(|task| task.job).collect();
    let proof = match search.nodes {
        0 => "It meets the lower bound".into(),
        nodes => format!("A search of {} leaves nothing better", count(nodes, "partial list")),
    };
    format!(
        "Starting the jobs in the order {} gives {}. {proof}, so it is optimal.",
        list(problem, &order),
        makespan(search.makespan)
    )
}

pub fn handover(problem: &FlowShop, order: &[usize], end: f64, least: f64) -> String {
    format!(
        "If the jobs pass to stage B in the order {}, the best sharing of the machines has {}. The record is {}.",
        list(problem, order),
        makespan(end),
        num(least)
    )
}

pub fn preemptive(problem: &FlowShop, order: &[usize], least: f64) -> String {
    format!(
        "With preemption, passing the jobs on in the order {} is best, and has {}.",
        list(problem, order),
        makespan(least)
    )
}
