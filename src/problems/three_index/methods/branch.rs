//! Depth-first search. Split on the entry nearest 1/2, taking its triple first and barring it second. Drop a node
//! whose relaxation cannot beat the best assignment, which at first is the diagonal.
//!
//! Source: the baseline of Qi, Balas and Gwan's Table II. They call a library, so the rules here are ours.

use engine::{About, Line, Method, Outcome, Settings, Source, Status, Step, Stop, Trace, always};
use text::{count, count_or_no, num};

use super::{BEST, Ending, announce, relax, report_bound};
use crate::cube::{Triple, name, place_of};
use crate::inequality::Inequality;
use crate::relaxation::Relaxation;
use crate::solution::{Effort, Solution};
use crate::state::{Fate, MOST_NODES, Node, State};
use crate::{ROUNDING, TOLERANCE, ThreeIndex, dual, keys};

const BEGIN: Line =
    Line::new("Start", "with one open node, and the cells with i = j = k as the best assignment");
pub const OPEN: Line = Line::new("While", "a node is open, solve the relaxation of the newest:");
pub const PRUNE: Line =
    Line::new("Prune", "it if it has no point, or its bound cannot beat the best assignment").indented();
pub const FOUND: Line =
    Line::new("Keep", "its point as the best assignment, if that has no fractions").indented().marked();
pub const SPLIT: Line =
    Line::new("Branch", "otherwise on the cell nearest 1/2: open a node that bars it, and one that takes it")
        .indented();
pub const DONE: Line = Line::new("Answer", "with the best assignment");

/// The limit on nodes times cells.
const MOST_WORK: usize = 20_000_000;

pub const METHOD: Method<ThreeIndex> = Method {
    about: About {
        id: "branch-and-bound",
        title: "Branch and bound",
        family: super::SOLVING,
        idea: "Take or bar one fractional cell at a time, and drop each branch whose relaxation costs too much.",
        source: Source::Reconstruction(14),
        listing: &[BEGIN, OPEN, PRUNE, FOUND, SPLIT, DONE],
        params: &[],
        max_steps: 1_000_000,
    },
    applies: always,
    run,
};

fn run(problem: &ThreeIndex, _: &Settings, trace: &mut Trace<ThreeIndex>) -> Ending {
    let root = relax(&problem.costs, trace)?;
    let mut search = Search::new(problem, root.bound());
    let ending = search.explore(root, trace);
    search.finish(ending, trace)
}

pub fn diagonal(n: usize) -> Vec<Triple> {
    (0..n).map(|index| [index; 3]).collect()
}

/// The first of the cells nearest 1/2.
fn most_fractional(lp: &Relaxation) -> Option<Triple> {
    let fractions = lp.x.fractions().into_iter();
    fractions.min_by_key(|(_, x)| ((x - 0.5).abs() / ROUNDING).round() as u64).map(|(triple, _)| triple)
}

/// A node that waits. Its last fixing is yet to be applied to its parent's relaxation.
struct Branch {
    parent: Option<usize>,
    lp: Relaxation,
    fixed: Vec<(Triple, bool)>,
}

pub struct Search<'a> {
    problem: &'a ThreeIndex,
    has_whole_costs: bool,
    best: Vec<Triple>,
    /// No assignment costs less.
    bound: f64,
    effort: Effort,
    cuts: Vec<Inequality>,
    tree: Vec<Node>,
}

impl<'a> Search<'a> {
    pub fn new(problem: &'a ThreeIndex, bound: f64) -> Self {
        let effort = Effort { relaxation: bound, closure: bound, cuts: 0, nodes: 0 };
        let has_whole_costs = problem.has_whole_costs();
        let best = diagonal(problem.n());
        Self { problem, has_whole_costs, best, bound, effort, cuts: Vec::new(), tree: Vec::new() }
    }

    pub fn note_cut(&mut self, cut: Inequality, bound: f64) {
        self.cuts.push(cut);
        self.bound = bound;
        self.effort.closure = bound;
        self.effort.cuts += 1;
    }

    fn cost(&self) -> f64 {
        self.problem.costs.sum(&self.best)
    }

    /// Whole costs have a whole sum.
    fn rounded(&self, bound: f64) -> f64 {
        if self.has_whole_costs { (bound - TOLERANCE).ceil() + 0.0 } else { bound }
    }

    pub fn explore(&mut self, root: Relaxation, trace: &mut Trace<ThreeIndex>) -> Result<(), Stop> {
        let mut waiting = vec![Branch { parent: None, lp: root, fixed: Vec::new() }];
        while let Some(Branch { parent, lp, fixed }) = waiting.pop() {
            if self.effort.nodes * self.problem.costs.values.len() > MOST_WORK {
                return Err(Stop::Limit);
            }
            let lp = match fixed.last() {
                Some(&(triple, takes)) => {
                    trace.work(lp.further_work());
                    lp.with_fixed(triple, takes)?
                }
                None => Some(lp),
            };
            let fate = self.judge(lp.as_ref());
            if let Some(lp) = lp.as_ref().filter(|_| fate == Fate::Split) {
                for fixing in
                    most_fractional(lp).into_iter().flat_map(|triple| [(triple, false), (triple, true)])
                {
                    let fixed = [&fixed[..], &[fixing]].concat();
                    waiting.push(Branch { parent: Some(self.effort.nodes), lp: lp.clone(), fixed });
                }
            }
            let takes = fixed.last().is_none_or(|&(_, takes)| takes);
            let node = Node { parent, takes, bound: lp.as_ref().map(Relaxation::bound), fate };
            self.tree.extend((self.effort.nodes < MOST_NODES).then_some(node));
            self.effort.nodes += 1;
            self.bound = waiting.iter().map(|branch| branch.lp.bound()).fold(self.cost(), f64::min);
            let line = match fate {
                Fate::Split => &SPLIT,
                Fate::Pruned => &PRUNE,
                Fate::Found => &FOUND,
            };
            trace.step(line, |step| self.narrate(step, fate, lp.as_ref(), &fixed))?;
        }
        Ok(())
    }

    /// Decides a node's fate, and keeps its point if that is the best assignment so far.
    fn judge(&mut self, lp: Option<&Relaxation>) -> Fate {
        let Some(lp) = lp else { return Fate::Pruned };
        match lp.assignment() {
            Some(found) if self.effort.nodes == 0 || self.problem.costs.sum(&found) < self.cost() => {
                self.best = found;
                Fate::Found
            }
            None if self.rounded(lp.bound()) < self.cost() - ROUNDING => Fate::Split,
            _ => Fate::Pruned,
        }
    }

    fn state(&self) -> State {
        State { tree: self.tree.clone(), nodes: self.effort.nodes, ..State::of_assignment(&self.best) }
    }

    fn narrate(
        &self,
        step: &mut Step<ThreeIndex>,
        fate: Fate,
        lp: Option<&Relaxation>,
        fixed: &[(Triple, bool)],
    ) {
        let split = || lp.filter(|_| fate == Fate::Split).and_then(most_fractional);
        report_bound(step, self.problem, self.bound);
        step.metric(&BEST, self.cost());
        step.show(|| State {
            x: lp.map(|lp| lp.x.support()).unwrap_or_default(),
            focus: split().into_iter().collect(),
            fixed: fixed.to_vec(),
            ..self.state()
        });
        step.say(|| {
            let place = fixed.last().map_or("With nothing fixed".into(), |&(triple, takes)| {
                let cell = keys::FIXED.at(place_of(self.problem.n(), triple)).link(name(triple));
                format!("With {cell} {}", if takes { "taken" } else { "barred" })
            });
            let Some(lp) = lp else { return format!("{place}, not even a fractional point is left.") };
            let bound = num(lp.bound());
            match (fate, split()) {
                (Fate::Found, _) => format!("{place}, the point has no fractions. This assignment costs {bound}, the best so far."),
                (_, Some(triple)) => format!(
                    "{place}, the bound is {bound}. The point puts {} on {}, so try taking that cell, and later barring it.",
                    num(lp.x.at(triple)),
                    keys::FOCUS.at(0).link(name(triple))
                ),
                _ => format!("{place}, the bound is {bound}, so no assignment here beats {}.", num(self.cost())),
            }
        });
    }

    /// Ends the run. If a limit stopped it, the outcome gives both bounds.
    pub fn finish(&self, ending: Result<(), Stop>, trace: &mut Trace<ThreeIndex>) -> Ending {
        let cost = self.cost();
        let bound = self.rounded(self.bound);
        let work =
            format!("{} and {}", count_or_no(self.effort.cuts, "cut"), count(self.effort.nodes, "node"));
        let outcome = match ending {
            Ok(()) => Outcome::new(
                Status::Solved,
                format!("The cheapest assignment costs {}. The proof took {work}.", num(cost)),
            ),
            Err(Stop::Limit) => {
                let range = format!("from {} to {}", num(bound), num(cost));
                Outcome::new(Status::Limit, format!("Stopped after {work}. The optimum is {range}."))
            }
            Err(other) => return Err(other),
        };
        let is_tight =
            outcome.status == Status::Solved && self.rounded(self.effort.closure) >= cost - TOLERANCE;
        let dual = is_tight.then(|| dual::prices(self.problem, &self.cuts, trace)).flatten();
        if outcome.status == Status::Solved {
            trace.end(&DONE, |step| {
                report_bound(step, self.problem, bound);
                step.show(|| self.state());
                step.say(|| announce(&outcome.message, &self.best));
            });
        }
        Ok(outcome.with(cost, Solution::assignment(&self.best, bound, Some(self.effort), dual)))
    }
}
