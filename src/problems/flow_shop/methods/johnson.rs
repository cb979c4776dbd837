//! Merge the machines of each stage into one fast machine, with times p = a/m and q = b/n. Jobs with p ≤ q go first,
//! by rising p, and the rest follow by falling q. That is optimal for the merged shop, whose makespan is aux.
//!
//! Source: Chen, section 3. The chapter asks only that neighbours obey relation (1), which is not enough when p = q.

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace, always};
use text::num;

use super::turn::offer_jobs;
use super::{MAKESPAN_SO_FAR, narration};
use crate::schedule::{Kind, Schedule};
use crate::shop::{A, B, Shop};
use crate::{AUXILIARY, FlowShop, Solution};

const MERGE: Line = Line::new("Merge", "each stage into one machine, with times p = a/m and q = b/n");
const WHILE: Line = Line::new("While", "a job is waiting:").asks("Which job comes next in Johnson's order?");
const EARLY: Line =
    Line::new("First", "if some have p ≤ q, take the one of them with the least p").indented();
const LATE: Line = Line::new("Then", "otherwise take the one with the greatest q").indented();
const APPEND: Line =
    Line::new("Append", "it to stage A, and to stage B as soon as both it and the machine are free")
        .indented();
const DONE: Line = Line::new("Read off", "the makespan L of the merged shop");

const NEIGHBOURS: Claim =
    Claim::invariant("neighbours", "For neighbours, min(p₁, q₂) ≤ min(q₁, p₂)", "Relation (1)");

pub const METHOD: Method<FlowShop> = Method {
    about: About {
        id: "johnson",
        title: "Johnson's rule",
        family: super::LISTS,
        idea: "Start with jobs that soon feed stage B, and end with those that soon leave it.",
        source: Source::Book(1),
        listing: &[MERGE, WHILE, EARLY, LATE, APPEND, DONE],
        params: &[],
        max_steps: 1_000_000,
    },
    applies: always,
    run,
};

/// The jobs that are waiting, in Johnson's two groups. The first by the rule is the last of its group.
struct Waiting {
    early: Vec<usize>,
    late: Vec<usize>,
}

impl Waiting {
    fn new(shop: &Shop) -> Self {
        let by_rising_a = shop.sorted_by(&|job| shop.jobs[job][A]);
        Self {
            early: by_rising_a.into_iter().rev().filter(|&job| shop.is_early(job)).collect(),
            late: shop.by_falling_b().into_iter().rev().filter(|&job| !shop.is_early(job)).collect(),
        }
    }

    /// The job that the rule takes next.
    fn first(&self) -> Option<usize> {
        self.early.last().or(self.late.last()).copied()
    }

    fn remove(&mut self, job: usize) {
        for group in [&mut self.early, &mut self.late] {
            if let Some(place) = group.iter().rposition(|&other| other == job) {
                group.remove(place);
                return;
            }
        }
    }
}

fn run(problem: &FlowShop, _: &Settings, trace: &mut Trace<FlowShop>) -> Result<Outcome<Solution>, Stop> {
    let shop = &problem.shop;
    let is_exact = shop.machines == [1, 1];
    let kind = if is_exact { Kind::Real } else { Kind::Merged };
    if !is_exact {
        trace.measures(AUXILIARY);
    }
    let mut waiting = Waiting::new(shop);
    let mut order: Vec<usize> = Vec::new();
    let mut free = [0.0; 2];
    let schedule = Schedule::default();
    trace.work(shop.sorting_work());
    while let Some(first) = waiting.first() {
        let job = trace.choose(&WHILE, first, |turn| offer_jobs(turn, problem, &order, first, kind))?;
        waiting.remove(job);
        shop.append(job, &mut free).into_iter().for_each(|task| schedule.push(task));
        trace.work(2);
        trace.step(if shop.is_early(job) { &EARLY } else { &LATE }, |step| {
            if let Some(&previous) = order.last() {
                let [[p_before, q_before], [p, q]] = [previous, job].map(|job| shop.fast(job));
                step.check(&NEIGHBOURS, || Check::at_most(p_before.min(q), q_before.min(p)));
            }
            step.also(&APPEND);
            step.metric(&MAKESPAN_SO_FAR, free[B]);
            step.show(|| schedule.snapshot().of_kind(kind));
            step.say(|| narration::rank(problem, job, order.len() + 1));
        })?;
        order.push(job);
    }
    let aux = free[B];
    let message = match is_exact {
        true => {
            format!("With one machine at each stage this order is optimal: the makespan is {}.", num(aux))
        }
        false => {
            format!("The merged shop ends at {}. That is a lower bound; CLS makes a real schedule.", num(aux))
        }
    };
    trace.end(&DONE, |step| {
        step.metric(&MAKESPAN_SO_FAR, aux);
        step.show(|| schedule.snapshot().of_kind(kind).focused_on(None));
        step.say(|| narration::johnson(problem, &order, aux));
    });
    let tasks = if is_exact { schedule.tasks() } else { Vec::new() };
    Ok(Outcome::new(Status::Solved, message).with(aux, Solution::new(&order, &tasks, aux)))
}
