//! List every path of the layered graph, depth first.
//!
//! Source: standard.

use engine::{About, Line, Method, Outcome, Settings, Source, Status, Stop, Trace, always};
use text::num;

use super::{ANSWER, WEIGHT, cheapest, check_agrees, narration, no_walk};
use crate::layers::Link;
use crate::{KWalk, Solution, State};

const MAX_WALKS: f64 = 100_000.0;
/// The histogram is given up beyond this many weights.
const MAX_BINS: usize = 100;

const REPEAT: Line = Line::new("Repeat", "from s, until every arc has been tried at every turn:");
const EXTEND: Line =
    Line::new("Extend", "the walk by an untried arc that can still lead to t; if there is none, go back")
        .indented();
const LIST: Line =
    Line::new("List", "it once it has k arcs, and keep it if it is the cheapest so far").indented();

pub const METHOD: Method<KWalk> = Method {
    about: About {
        id: "enumerate",
        title: "Every walk",
        family: super::WALKS,
        idea: "List all the walks and keep the cheapest.",
        source: Source::Standard,
        listing: &[REPEAT, EXTEND, LIST, ANSWER],
        params: &[],
        max_steps: 200_000,
    },
    applies: always,
    run,
};

fn run(problem: &KWalk, _: &Settings, trace: &mut Trace<KWalk>) -> Result<Outcome<Solution>, Stop> {
    let total = problem.count_walks();
    if total == 0.0 {
        return Ok(no_walk(problem, trace));
    } else if total > MAX_WALKS || total * problem.k as f64 > 30.0 * MAX_WALKS {
        return Err(Stop::NotApplicable(format!(
            "There are {} walks, too many to list. Use layered-dp.",
            num(total)
        )));
    }
    let mut links: Vec<Link> = problem.links().collect();
    links.sort_by_key(|link| link.from);
    let leaving = |cell: usize| {
        links[links.partition_point(|link| link.from < cell)..links.partition_point(|link| link.from <= cell)]
            .iter()
            .rev()
    };
    let mut stack: Vec<&Link> = leaving(problem.s).collect();
    let mut walk = Vec::new();
    let mut best = Vec::new();
    let mut least = f64::INFINITY;
    let mut listed = 0;
    trace.work(problem.copies());
    let mut histogram: Vec<(f64, usize)> = Vec::new();
    while let Some(link) = stack.pop() {
        walk.truncate(link.from / problem.n());
        walk.push(link.arc);
        trace.work(1);
        stack.extend(leaving(link.to));
        if walk.len() < problem.k {
            continue;
        }
        let cost: f64 = walk.iter().map(|&arc| problem.graph.arcs[arc].weight).sum();
        listed += 1;
        match histogram.iter().position(|bin| bin.0 == cost) {
            Some(bin) => histogram[bin].1 += 1,
            None if histogram.len() <= MAX_BINS => histogram.push((cost, 1)),
            None => {}
        }
        if cost < least {
            (least, best) = (cost, walk.clone());
            trace.keep(least, Solution::walk(problem, &best, None));
        }
        trace.step(&LIST, |step| {
            step.show(|| state(&walk, &histogram));
            step.metric(&WEIGHT, least);
            step.say(|| narration::list(problem, &walk, listed, total, [cost, least]));
        })?;
    }
    trace.end(&ANSWER, |step| {
        step.metric(&WEIGHT, least);
        check_agrees(problem, step, least);
        step.show(|| state(&best, &histogram));
        step.say(|| cheapest(problem, &best, least));
    });
    Ok(Outcome::new(Status::Solved, cheapest(problem, &best, least))
        .with(least, Solution::walk(problem, &best, Some(listed))))
}

fn state(walk: &[usize], histogram: &[(f64, usize)]) -> State {
    let histogram = if histogram.len() <= MAX_BINS { histogram.to_vec() } else { Vec::new() };
    State { walk: walk.to_vec(), histogram, ..State::default() }
}
