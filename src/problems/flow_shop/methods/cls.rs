//! Schedule stage A with Johnson's list forwards, giving ends r, and stage B alone with the list backwards, giving
//! ends s. Mirror stage B in time and push the two together: the makespan is τ = max (r + s).
//!
//! Source: Chen, section 3.

use std::rc::Rc;

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Source, Step, Stop, Trace, always};

use super::{MAKESPAN_SO_FAR, narration};
use crate::schedule::{Kind, Schedule};
use crate::shop::{A, B, mirrored};
use crate::{FlowShop, Solution, State};

const SORT: Line = Line::new("Sort", "the jobs into Johnson's order");
const FORWARDS: Line =
    Line::new("Forwards", "give each job in turn to the machine of least load at stage A; it ends at r");
const BACKWARDS: Line =
    Line::new("Backwards", "do the same at stage B from time 0, last job first; it ends at s");
const MIRROR: Line = Line::new("Mirror", "stage B in time, so that each job starts s before the end");
const SHIFT: Line = Line::new("Shift", "stage B so that it ends at the greatest r + s");

const AVERAGE: Claim =
    Claim::theorem("list-start", "A task starts by the average load so far", "Proof of Lemma 3.2");
const CRITICAL: Claim = Claim::theorem(
    "critical-job",
    "Makespan ≤ a + b of the critical job, plus each earlier p and each later q",
    "Inequality (3)",
);
const ADDITIVE: Claim = Claim::theorem("additive", "Makespan ≤ L + (1 − 1/M) P", "Lemma 3.2");
const BOUND: Claim = Claim::theorem("ratio-to-bound", "Makespan ≤ (2 − 1/M) max(L, P)", "Theorem 3.3");
const RATIO: Claim = Claim::theorem("ratio", "Makespan ≤ (2 − 1/M) OPT", "Theorem 3.3");

pub const METHOD: Method<FlowShop> = Method {
    about: About {
        id: "cls",
        title: "CLS",
        family: super::LISTS,
        idea: "Schedule stage A from the start and stage B from the end, then push them together.",
        source: Source::Book(1),
        listing: &[SORT, FORWARDS, BACKWARDS, MIRROR, SHIFT],
        params: &[],
        max_steps: 1_000_000,
    },
    applies: always,
    run,
};

fn run(problem: &FlowShop, _: &Settings, trace: &mut Trace<FlowShop>) -> Result<Outcome<Solution>, Stop> {
    let FlowShop { shop, order, .. } = problem;
    let list: Rc<[usize]> = order[..].into();
    trace.work(shop.sorting_work());
    trace.step(&SORT, |step| {
        step.metric(&MAKESPAN_SO_FAR, 0.0);
        step.show(|| State::default().taking_from(&list));
        step.say(|| narration::sort(problem));
    })?;

    let apart = Schedule::default();
    let mut latest = 0.0_f64;
    for (stage, line) in [(A, &FORWARDS), (B, &BACKWARDS)] {
        let mut loads = vec![0.0; shop.machines[stage]];
        let mut average = 0.0;
        for place in 0..order.len() {
            let job = order[if stage == A { place } else { order.len() - 1 - place }];
            let task = shop.place(job, stage, 0.0, &mut loads);
            apart.push(task);
            latest = latest.max(task.end);
            trace.work(loads.len());
            trace.step(line, |step| {
                step.check(&AVERAGE, || Check::at_most(task.start, average));
                step.metric(&MAKESPAN_SO_FAR, latest);
                step.show(|| apart.snapshot().of_kind(Kind::Detached).taking_from(&list));
                step.say(|| narration::deal(problem, task));
            })?;
            average += shop.fast(job)[stage];
        }
    }

    let apart = apart.tasks();
    let (first, second) = apart.split_at(order.len());
    let ending_at = |end: f64| [first, &mirrored(second, end)].concat();
    trace.work(order.len());
    trace.step(&MIRROR, |step| {
        // By Lemma 3.2 that is late enough.
        step.metric(&MAKESPAN_SO_FAR, problem.cls_bound());
        step.show(|| State::whole(&ending_at(problem.cls_bound())));
        step.say(narration::mirror);
    })?;

    let r = shop.ends(first);
    let s = shop.ends(second);
    let span = |place: usize| r[order[place]] + s[order[place]];
    let place = (1..order.len()).fold(0, |best, place| if span(place) > span(best) { place } else { best });
    let critical = order[place];
    let tasks = ending_at(span(place));
    trace.work(order.len());
    trace.end(&SHIFT, |step| {
        check_theorems(problem, step, place, span(place));
        step.metric(&MAKESPAN_SO_FAR, span(place));
        step.show(|| State::whole(&tasks).focused_on(Some(critical)));
        step.say(|| narration::shift(problem, critical, r[critical], s[critical]));
    });
    Ok(super::heuristic(problem, &tasks))
}

/// The critical job has this `place` in the list.
fn check_theorems(problem: &FlowShop, step: &mut Step<FlowShop>, place: usize, tau: f64) {
    let FlowShop { shop, order, .. } = problem;
    let ratio = 1.0 + shop.slack();
    step.check(&CRITICAL, || {
        let sum = |jobs: &[usize], stage: usize| jobs.iter().map(|&job| shop.fast(job)[stage]).sum::<f64>();
        let [a, b] = shop.jobs[order[place]];
        Check::at_most(tau, sum(&order[..place], A) + a + b + sum(&order[place + 1..], B))
    });
    super::check_lower_bound(problem, step, tau);
    step.check(&ADDITIVE, || Check::at_most(tau, problem.cls_bound()));
    step.check(&BOUND, || Check::at_most(tau, ratio * problem.lower_bound()));
    step.check(&RATIO, || {
        problem
            .optimum()
            .map_or(Check::skipped("needs the optimum"), |best| Check::at_most(tau, ratio * best))
    });
}
