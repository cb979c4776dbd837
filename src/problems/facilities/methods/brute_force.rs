//! Solve every subset of the clients once, then add up the costs of every partition.

use engine::{About, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};
use text::{count, digits};

use super::clusters::{self, BEST, Clusters, members};
use super::{COST, cooper};
use crate::weber::Forces;
use crate::{Facilities, Solution, Weber};

pub const MOST_ENUMERATED: usize = 10;

const TRY: Line = Line::new("Try", "the next partition, with each part at its own optimum");
const KEEP: Line = Line::new("Keep", "the cheapest partition");

pub const METHOD: Method<Facilities> = Method {
    about: About {
        id: "allocation-brute-force",
        title: "Every partition",
        idea: "Try every way of sharing out the clients.",
        source: Source::Standard,
        listing: &[TRY, KEEP],
        params: &[],
        max_steps: 50_000,
        ..cooper::METHOD.about
    },
    applies: |problem, _| clusters::applies(problem, MOST_ENUMERATED),
    run,
};

fn run(problem: &Facilities, _: &Settings, trace: &mut Trace<Facilities>) -> Result<Outcome<Solution>, Stop> {
    let m = problem.clients.len();
    let optimum = |set: usize| Weber::new(&members(problem, &|i| set >> i & 1 == 1)).optimum();
    let optima: Vec<Forces> = (1..1 << m).map(optimum).collect();
    let partitions = partitions(m, problem.count);
    let mut best = Clusters { allocation: Vec::new(), centres: Vec::new(), cost: f64::INFINITY };
    for (rank, allocation) in partitions.iter().enumerate() {
        let set = |j: usize| (0..m).filter(|&i| allocation[i] == j).map(|i| 1 << i).sum::<usize>();
        let parts = (0..problem.count).map(|j| &optima[set(j) - 1]);
        let (cost, centres) = (parts.clone().map(|part| part.cost).sum(), parts.map(|part| part.x).collect());
        let now = Clusters { allocation: allocation.clone(), centres, cost };
        if cost < best.cost {
            best = now.clone();
            trace.keep(cost, best.solution());
        }
        trace.step(&TRY, |step| {
            step.metric(&COST, cost);
            step.metric(&BEST, best.cost);
            step.say(|| {
                format!(
                    "Partition {} costs {}; the best so far, {}.",
                    rank + 1,
                    digits(cost, 6),
                    digits(best.cost, 6)
                )
            });
            step.show(|| now.state());
        })?;
    }
    trace.end(&KEEP, |step| {
        step.say(|| {
            format!("The best of {} costs {}.", count(partitions.len(), "partition"), digits(best.cost, 6))
        });
        step.show(|| best.state());
    });
    Ok(best.outcome(Status::Solved, "No partition is cheaper."))
}

/// Every partition of `m` clients into `n` parts, the parts numbered in the order of their first clients.
fn partitions(m: usize, n: usize) -> Vec<Vec<usize>> {
    let used = |prefix: &[usize]| prefix.iter().max().map_or(0, |last| last + 1);
    let mut all = vec![Vec::new()];
    for _ in 0..m {
        all = all
            .iter()
            .flat_map(|head| (0..n.min(used(head) + 1)).map(|j| [&head[..], &[j]].concat()))
            .collect();
    }
    all.retain(|allocation| used(allocation) == n);
    all
}
