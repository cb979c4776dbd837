//! Schedule stage A with Johnson's list forwards, giving ends r, and stage B alone with the list backwards, giving
//! ends s. Mirror stage B in time and push the two together: the makespan is τ = max (r + s).
//!
//! Source: Chen, section 3.

use std::rc::Rc;

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Source, Stop, Trace, always};
use text::num;

use crate::shop::{A, B, mirrored};
use crate::{FlowShop, Solution, State};

const SORT: Line = Line::new("Sort", "the jobs by Johnson's rule");
const FORWARDS: Line = Line::new("Forwards", "put each job on the least loaded machine of A; it ends at r");
const BACKWARDS: Line = Line::new("Backwards", "do the same at B with the list reversed; it ends at s");
const MIRROR: Line = Line::new("Mirror", "stage B in time");
const SHIFT: Line = Line::new("Shift", "stage B to end at τ = max (r + s)");

const AVERAGE: Claim =
    Claim::theorem("list-start", "A task starts by the average load so far", "Proof of Lemma 3.2");
const CRITICAL: Claim = Claim::theorem(
    "critical-job",
    "τ ≤ Σp + Σq + (1 − 1/m) a + (1 − 1/n) b at the critical job",
    "Inequality (3)",
);
const ADDITIVE: Claim = Claim::theorem("additive", "τ ≤ aux + (1 − 1/M) P", "Lemma 3.2");
const BOUND: Claim = Claim::theorem("ratio-to-bound", "τ ≤ (2 − 1/M) max(aux, P)", "Theorem 3.3");
const RATIO: Claim = Claim::theorem("ratio", "τ ≤ (2 − 1/M) OPT", "Theorem 3.3");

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
    trace.step(&SORT, |step| {
        step.show(State::default);
        step.say(|| {
            format!(
                "Johnson's order is best for one fast machine a stage, which ends at aux = {}.",
                num(problem.aux)
            )
        });
    })?;

    let reversed: Vec<usize> = order.iter().rev().copied().collect();
    let (first, second) = (shop.list(A, order, &|_| 0.0), shop.list(B, &reversed, &|_| 0.0));
    let apart = Rc::new([&first[..], &second].concat());
    let mut average = [0.0; 2];
    for (index, task) in apart.iter().enumerate() {
        trace.step(if task.stage == A { &FORWARDS } else { &BACKWARDS }, |step| {
            step.check(&AVERAGE, || Check::at_most(task.start, average[task.stage]));
            step.show(|| State { detached: true, ..State::placing(&apart, index) });
            step.say(|| {
                let (job, machine) = (problem.name(task.job), task.machine_name());
                let end = format!("{} = {}", ["r", "s"][task.stage], num(task.end));
                format!(
                    "{machine} has the least load, {}. Job {job} goes there and ends at {end}.",
                    num(task.start)
                )
            });
        })?;
        average[task.stage] += shop.fast(task.job)[task.stage];
    }

    let ending_at = |end: f64| [first.clone(), mirrored(&second, end)].concat();
    trace.step(&MIRROR, |step| {
        step.show(|| State::whole(&ending_at(problem.guarantee())));
        step.say(|| {
            "Stage B now runs in Johnson's order. It stands as far right as Lemma 3.2 could ever need.".into()
        });
    })?;

    let (r, s) = (shop.ends(&first), shop.ends(&second));
    let span = |place: usize| r[order[place]] + s[order[place]];
    let place = (1..order.len()).fold(0, |best, place| if span(place) > span(best) { place } else { best });
    let (critical, tau) = (order[place], span(place));
    let tasks = ending_at(tau);
    trace.end(&SHIFT, |step| {
        let ratio = 1.0 + shop.slack();
        step.check(&CRITICAL, || {
            let sum =
                |jobs: &[usize], stage: usize| jobs.iter().map(|&job| shop.fast(job)[stage]).sum::<f64>();
            let [a, b] = shop.jobs[critical];
            Check::at_most(tau, sum(&order[..place], A) + a + b + sum(&order[place + 1..], B))
        });
        super::check_lower_bound(problem, step, tau);
        step.check(&ADDITIVE, || Check::at_most(tau, problem.guarantee()));
        step.check(&BOUND, || Check::at_most(tau, ratio * problem.lower_bound()));
        step.check(&RATIO, || {
            problem
                .optimum()
                .map_or(Check::skipped("needs the optimum"), |best| Check::at_most(tau, ratio * best))
        });
        step.show(|| State { focus: Some(critical), ..State::whole(&tasks) });
        step.say(|| {
            let sum = format!("{} + {} = {}", num(r[critical]), num(s[critical]), num(tau));
            format!(
                "The two tasks of job {} touch, so τ = {sum}. {}",
                problem.name(critical),
                super::verdict(problem, tau)
            )
        });
    });
    Ok(super::heuristic(problem, &tasks))
}
