//! Branch and bound over pairs of lists. Some optimal schedule is a list schedule of stage A joined to a mirrored
//! list schedule of stage B, so the search builds the first list and then the second.

use engine::Stop;

use super::FlowShop;
use super::schedule::makespan;
use super::shop::{A, B, Shop, first_free};
use crate::shop::Task;

/// Beyond this many jobs, only the heuristics and the bound are compared.
const MAX_JOBS: usize = 100;
const NODES_PER_REPORT: usize = 20_000;
/// A bound within this share of the best makespan equals it, but for rounding errors.
const TIE: f64 = 1e-12;
/// A bound this little above a whole number is that number.
const WHOLE: f64 = 1e-11;

/// Hears of progress, and whether it is a better schedule.
type Report<'a> = &'a mut dyn FnMut(&Search, bool) -> Result<(), Stop>;

pub struct Search<'a> {
    shop: &'a Shop,
    order: &'a [usize],
    pub best: Vec<Task>,
    pub makespan: f64,
    pub bound: f64,
    pub nodes: usize,
    max_nodes: usize,
    is_whole: bool,
    lists: [Vec<usize>; 2],
    loads: [Vec<f64>; 2],
    /// When each listed job ends at each stage. Stage B runs backwards.
    ends: [Vec<Option<f64>>; 2],
}

impl<'a> Search<'a> {
    /// Starts from the best of the three heuristics.
    pub fn new(problem: &'a FlowShop, max_nodes: usize) -> Self {
        let FlowShop { shop, order, .. } = problem;
        let mut best = shop.both_ways(order);
        for rival in [shop.first_come(order), shop.first_come(&shop.by_falling_b())] {
            if makespan(&rival) < makespan(&best) {
                best = rival;
            }
        }
        let is_whole = shop.jobs.iter().flatten().all(|time| time.fract() == 0.0);
        let bound = problem.lower_bound();
        Self {
            shop,
            order,
            makespan: makespan(&best),
            best,
            bound: if is_whole { rounded_up(bound) } else { bound },
            nodes: 0,
            max_nodes: if order.len() > MAX_JOBS { 0 } else { max_nodes },
            is_whole,
            lists: Default::default(),
            loads: shop.machines.map(|machines| vec![0.0; machines.min(order.len())]),
            ends: [A, B].map(|_| vec![None; order.len()]),
        }
    }

    /// Whether the best schedule is proved optimal.
    pub fn run(&mut self, report: Report) -> Result<bool, Stop> {
        self.extend(A, None, report)?;
        Ok(self.nodes < self.max_nodes || self.is_hopeless(self.bound))
    }

    fn is_hopeless(&self, bound: f64) -> bool {
        (if self.is_whole { rounded_up(bound) } else { bound }) >= self.makespan * (1.0 - TIE)
    }

    /// A bound on every schedule that begins with the lists so far.
    fn node_bound(&self, stage: usize) -> f64 {
        let loads = &self.loads[stage];
        let earliest = loads[first_free(loads)];
        let (mut bound, mut work, mut least_rest) = (self.bound, 0.0, f64::INFINITY);
        for (job, times) in self.shop.jobs.iter().enumerate() {
            let rest = if stage == A { times[B] } else { self.ends[A][job].unwrap_or(0.0) };
            bound = bound.max(self.ends[stage][job].unwrap_or(earliest + times[stage]) + rest);
            work += times[stage];
            least_rest = least_rest.min(rest);
        }
        bound.max(work / loads.len() as f64 + least_rest)
    }

    /// `previous` is the start of the last job listed, and its place in Johnson's order.
    fn extend(&mut self, stage: usize, previous: Option<(f64, usize)>, report: Report) -> Result<(), Stop> {
        if self.nodes >= self.max_nodes || self.is_hopeless(self.bound) {
            return Ok(());
        }
        self.nodes += 1;
        if self.nodes.is_multiple_of(NODES_PER_REPORT) {
            report(self, false)?;
        }
        let jobs = self.order.len();
        if self.is_hopeless(self.node_bound(stage)) {
            return Ok(());
        } else if self.lists[B].len() == jobs {
            self.best = self.shop.joined(&self.lists[A], &self.lists[B]);
            self.makespan = makespan(&self.best);
            return report(self, true);
        } else if self.lists[stage].len() == jobs {
            return self.extend(B, None, report);
        }
        let machine = first_free(&self.loads[stage]);
        let start = self.loads[stage][machine];
        // Jobs that start together on different machines need be tried in one order only.
        let first = previous.filter(|&(time, _)| time == start).map_or(0, |(_, place)| place);
        for place in first..jobs {
            let job = self.order[if stage == A { place } else { jobs - 1 - place }];
            if self.ends[stage][job].is_none() {
                let end = start + self.shop.jobs[job][stage];
                (self.loads[stage][machine], self.ends[stage][job]) = (end, Some(end));
                self.lists[stage].push(job);
                self.extend(stage, (end > start).then_some((start, place)), report)?;
                self.lists[stage].pop();
                (self.loads[stage][machine], self.ends[stage][job]) = (start, None);
            }
        }
        Ok(())
    }
}

fn rounded_up(bound: f64) -> f64 {
    (bound * (1.0 - WHOLE)).ceil()
}
