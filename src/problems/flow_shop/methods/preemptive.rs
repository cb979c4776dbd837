//! Let tasks be interrupted. Once the order in which jobs pass from A to B is fixed, those instants cut time into
//! intervals, and a linear program shares out the work among them. The best order gives the optimum, PRE.
//!
//! Source: a standard formulation, with McNaughton's rule to lay out each interval.

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};
use subproblem::{Column, Relation, Row, minimise};
use text::num;

use super::{LP_ACCURACY, MAKESPAN_SO_FAR, TIE, narration};
use crate::schedule::makespan;
use crate::shop::{A, B, Shop, Task};
use crate::{FlowShop, PREEMPTIVE, Solution, State};

const MAX_JOBS: usize = 6;

/// Work shorter than this share of the longest job is a rounding error of the linear program.
const NO_WORK: f64 = 1e-9;
/// Two pieces of work meet if the gap between them is at most this share of the time.
const NO_GAP: f64 = 1e-12;

const EACH: Line =
    Line::new("For", "each order in which the jobs could pass from stage A to stage B, and win:");
const CUT: Line = Line::new("Cut", "time into intervals at those moments").indented();
const TRY: Line =
    Line::new("Try", "it: a linear program finds the shortest intervals that hold all the work")
        .indented()
        .fine();
const IMPROVE: Line = Line::new("Improve", "if they end sooner, fill the machines one after another in each")
    .indented()
    .marked();
const DONE: Line = Line::new("Stop", "at the lower bound, or when no order is left");

const BELOW: Claim = Claim::theorem(
    "preemption-helps",
    "With preemption, the makespan is at most OPT",
    "Every schedule is a preemptive one",
);
const CLS: Claim =
    Claim::theorem("cls-to-preemptive", "CLS ends at most (1 − 1/M) P later than this", "Lemma 3.2");

pub const METHOD: Method<FlowShop> = Method {
    about: About {
        id: "preemptive-exact",
        title: "With preemption",
        family: super::EXACT,
        idea: "Find the best schedule if tasks may be interrupted and moved between machines.",
        source: Source::Standard,
        listing: &[EACH, CUT, TRY, IMPROVE, DONE],
        params: &[],
        max_steps: 1000,
    },
    applies: |problem, _| match problem.order.len() {
        ..=MAX_JOBS => Ok(()),
        _ => Err(format!(
            "It tries every order, so it takes at most {MAX_JOBS} jobs. Use johnson for a lower bound."
        )),
    },
    run,
};

fn run(problem: &FlowShop, _: &Settings, trace: &mut Trace<FlowShop>) -> Result<Outcome<Solution>, Stop> {
    trace.measures(PREEMPTIVE);
    let shop = &problem.shop;
    let solution = |order: &[usize], tasks: &[Task], bound| Solution {
        preemptive: true,
        ..Solution::new(order, tasks, bound)
    };
    let mut least = f64::INFINITY;
    let mut best_order = Vec::new();
    let mut best = Vec::new();
    for rank in 0..(1..=shop.jobs.len()).product() {
        let order = permutation(problem.order.clone(), rank);
        trace.work(order.len() * (order.len() + 1));
        if order_bound(shop, &order) >= least {
            continue;
        }
        let tasks = share_out(shop, &order, trace)?;
        let end = makespan(&tasks);
        let improves = end < least * (1.0 - TIE);
        if improves {
            trace.keep(end, solution(&order, &tasks, problem.lower_bound()));
            (least, best_order, best) = (end, order.clone(), tasks.clone());
        }
        trace.step(if improves { &IMPROVE } else { &TRY }, |step| {
            step.metric(&MAKESPAN_SO_FAR, least);
            super::check_lower_bound(problem, step, end);
            step.show(|| State::whole(&tasks));
            step.say(|| narration::handover(problem, &order, end, least));
        })?;
        if least <= problem.lower_bound() * (1.0 + TIE) {
            break;
        }
    }
    let message = format!("With preemption the least makespan is {}.", num(least));
    trace.end(&DONE, |step| {
        let at_most = |left, right| Check::at_most(left, right).relative(LP_ACCURACY);
        step.check(&BELOW, || {
            problem.optimum().map_or(Check::skipped("needs the optimum"), |opt| at_most(least, opt))
        });
        step.check(&CLS, || {
            at_most(makespan(&shop.both_ways(&problem.order)), least + shop.slack() * shop.longest())
        });
        step.show(|| State::whole(&best));
        step.metric(&MAKESPAN_SO_FAR, least);
        step.say(|| narration::preemptive(problem, &best_order, least));
    });
    Ok(Outcome::new(Status::Solved, message).with(least, solution(&best_order, &best, least)))
}

/// The order with this `rank`, of those from 0 to n! − 1.
fn permutation(mut jobs: Vec<usize>, mut rank: usize) -> Vec<usize> {
    for first in 0..jobs.len() {
        let left = jobs.len() - first;
        jobs.swap(first, first + rank % left);
        rank /= left;
    }
    jobs
}

/// At each hand-over, stage A has done the jobs up to it, and stage B has yet to start those from it on.
fn order_bound(shop: &Shop, order: &[usize]) -> f64 {
    let needs = |jobs: &[usize], stage: usize| {
        let times = jobs.iter().map(|&job| shop.jobs[job][stage]);
        times.clone().fold(times.sum::<f64>() / shop.machines[stage] as f64, f64::max)
    };
    (0..order.len()).map(|place| needs(&order[..=place], A) + needs(&order[place..], B)).fold(0.0, f64::max)
}

/// The best schedule in which the job at place h works at A in the intervals up to h, and at B afterwards.
fn share_out(shop: &Shop, order: &[usize], trace: &mut Trace<FlowShop>) -> Result<Vec<Task>, Stop> {
    // The variables are the lengths of the intervals, then each job's work in each, in units of P.
    let (intervals, unit) = (order.len() + 1, shop.longest().max(f64::MIN_POSITIVE));
    let work = |place: usize, interval: usize| (place + 1) * intervals + interval;
    let places = |stage: usize, interval: usize| if stage == A { interval..order.len() } else { 0..interval };
    let at_most = |terms| Row { terms, relation: Relation::AtMost, right_side: 0.0 };
    let mut rows = Vec::new();
    for stage in [A, B] {
        for (place, &job) in order.iter().enumerate() {
            let own = (0..intervals).filter(|&q| places(stage, q).contains(&place));
            let terms = own.map(|q| (work(place, q), 1.0)).collect();
            rows.push(Row { terms, relation: Relation::Equal, right_side: shop.jobs[job][stage] / unit });
        }
        for q in 0..intervals {
            let shares = places(stage, q).map(|place| (work(place, q), 1.0));
            rows.extend(shares.clone().map(|share| at_most(vec![share, (q, -1.0)])));
            rows.push(at_most(shares.chain([(q, -(shop.machines[stage] as f64))]).collect()));
        }
    }
    trace.work(rows.iter().map(|row| row.terms.len()).sum());
    let column = |index| Column { cost: f64::from(index < intervals), lower: 0.0, upper: f64::INFINITY };
    let values = minimise(&(0..intervals * intervals).map(column).collect::<Vec<_>>(), &rows)?.values();

    let (mut tasks, mut opens) = (Vec::new(), 0.0);
    for (q, &length) in values.iter().enumerate().take(intervals) {
        for stage in [A, B] {
            let (mut machine, mut used) = (0, 0.0);
            for place in places(stage, q) {
                let mut left = values[work(place, q)];
                while left > NO_WORK && machine < shop.machines[stage] {
                    let piece = left.min(length - used);
                    let (start, end) = (unit * (opens + used), unit * (opens + used + piece));
                    extend(&mut tasks, Task { job: order[place], stage, machine, start, end });
                    (left, used) = (left - piece, used + piece);
                    if used >= length - NO_WORK {
                        (machine, used) = (machine + 1, 0.0);
                    }
                }
            }
        }
        opens += length;
    }
    Ok(tasks)
}

/// Adds a piece of work, joining it to the job's last piece if that runs into it on the same machine.
fn extend(tasks: &mut Vec<Task>, piece: Task) {
    let runs_into = |task: &&mut Task| {
        (task.job, task.stage, task.machine) == (piece.job, piece.stage, piece.machine)
            && (task.end - piece.start).abs() <= NO_GAP * piece.end
    };
    match tasks.iter_mut().find(runs_into) {
        Some(task) => task.end = piece.end,
        None => tasks.push(piece),
    }
}
