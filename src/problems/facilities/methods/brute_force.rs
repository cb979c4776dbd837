//! Solve every subset of the clients once, then add up the costs of every partition.

use engine::{About, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};
use text::count;

use super::clusters::{self, Clusters, members};
use super::cooper;
use crate::weber::Forces;
use crate::{Facilities, Solution, Weber};

pub const MOST_ENUMERATED: usize = 10;

const SOLVE: Line = Line::new("Solve", "the problem of one facility for every subset of the clients");
const EACH: Line = Line::new("For each", "partition of the clients into one group for each centre:");
const TRY: Line = Line::new("Try", "it: add up the least costs of its groups").indented();
const KEEP: Line = Line::new("Keep", "the cheapest partition");

pub const METHOD: Method<Facilities> = Method {
    about: About {
        id: "allocation-brute-force",
        title: "Every partition",
        idea: "Try every way of sharing out the clients.",
        source: Source::Standard,
        listing: &[SOLVE, EACH, TRY, KEEP],
        params: &[],
        max_steps: 50_000,
        ..cooper::METHOD.about
    },
    applies: |problem, _| clusters::applies(problem, MOST_ENUMERATED),
    run,
};

fn run(problem: &Facilities, _: &Settings, trace: &mut Trace<Facilities>) -> Result<Outcome<Solution>, Stop> {
    let subsets = Subsets::solve(problem);
    trace.work(subsets.work);
    let partitions = partitions(problem.clients.len(), problem.count);
    let mut best = Clusters { allocation: Vec::new(), centres: Vec::new(), cost: f64::INFINITY, work: 0 };
    for (allocation, number) in partitions.iter().zip(1..) {
        let now = subsets.clusters(allocation, problem.count);
        let record = best.cost;
        if now.cost < record {
            best = now.clone();
            trace.keep(best.cost, best.solution());
        }
        trace.step(&TRY, |step| {
            now.narrate_trial(step, record, &|| {
                format!("This is partition {number} of {}.", partitions.len())
            });
            step.show(|| now.state());
        })?;
    }
    trace.end(&KEEP, |step| {
        step.say(|| best.announce(problem, &count(partitions.len(), "partition")));
        step.show(|| best.state());
    });
    Ok(best.outcome(problem, Status::Solved, "No partition is cheaper."))
}

pub fn least_cost(problem: &Facilities) -> f64 {
    let subsets = Subsets::solve(problem);
    let cost = |allocation: &Vec<usize>| subsets.clusters(allocation, problem.count).cost;
    partitions(problem.clients.len(), problem.count).iter().map(cost).fold(f64::INFINITY, f64::min)
}

/// The best site for each set of clients but the empty one. A set is the bits of a number.
struct Subsets {
    optima: Vec<Forces>,
    work: usize,
}

impl Subsets {
    fn solve(problem: &Facilities) -> Self {
        let mut subsets = Self { optima: Vec::new(), work: 0 };
        for set in 1_usize..1 << problem.clients.len() {
            let own = members(problem, &|i| set >> i & 1 == 1);
            let weber = Weber::new(&own);
            subsets.optima.push(weber.optimum());
            subsets.work += weber.take_work();
        }
        subsets
    }

    fn clusters(&self, allocation: &[usize], centres: usize) -> Clusters {
        let set =
            |j: usize| (0..allocation.len()).filter(|&i| allocation[i] == j).map(|i| 1 << i).sum::<usize>();
        let groups = (0..centres).map(|j| &self.optima[set(j) - 1]);
        Clusters {
            allocation: allocation.to_vec(),
            cost: groups.clone().map(|group| group.cost).sum(),
            centres: groups.map(|group| group.x).collect(),
            work: 0,
        }
    }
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
