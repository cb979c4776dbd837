//! What every method works on: a tree of subproblems, the tableau of the current one, the cuts and the best point.

use std::rc::Rc;

use engine::Stop;

use super::Ilp;
use super::cut::Cut;
use super::number::Number;
use super::simplex::Relaxation;
use super::tableau::{Affine, Slack, Tableau};
use super::tree::{Fate, Order, Tree};

/// A program of up to this many coefficients is searched in exact fractions, for so many nodes.
const EXACT_COEFFICIENTS: usize = 100;
const EXACT_NODES: usize = 2000;
/// The open nodes' tableaux may hold this many numbers, or 32 MB. Further nodes start from the root's.
const KEPT_NUMBERS: usize = 2_000_000;
/// A bound must miss the next whole value by this share of its size, since a checker works in floating point.
const CLEAR_MISS: f64 = 1e-7;
/// See [`Search::can_bear_a_cut`].
const SAFE_CUTS: usize = 3;
const SHORT_DENOMINATOR: i64 = 100;
/// A search gives up after this much work, which takes about ten seconds.
pub const FULL_EFFORT: u64 = 1_200_000_000;
/// So it does when the proof has seen this many multipliers, of which half are kept.
const MOST_MULTIPLIERS: usize = 6_000_000;
/// The bookkeeping for each of a node's ancestors takes as long as this many multiplications.
const WORK_PER_ANCESTOR: usize = 8;

/// Which fractional variable to branch on.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Rule {
    MostFractional,
    First,
    /// The one whose value weighs most in the objective.
    Costliest,
}

/// What becomes of a node whose relaxation has an optimum.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Decision {
    Prune,
    Record,
    Branch(usize),
}

/// A feasible point of the integer program.
#[derive(Debug, Clone)]
pub struct Incumbent {
    pub point: Vec<Number>,
    pub gain: Number,
}

pub struct Search<'a> {
    pub ilp: &'a Ilp,
    pub tree: Tree,
    pub current: usize,
    pub tableau: Tableau,
    /// The root's last tableau.
    root: Tableau,
    /// Each with the node that it was made at.
    pub cuts: Vec<(usize, Cut)>,
    pub best: Option<Incumbent>,
    /// Where the relaxation is unbounded, its ray. Any feasible point then settles the matter, so all gains count as 0.
    pub ray: Option<Vec<f64>>,
    /// Whether the current node started from its parent's tableau, and so has all of its cuts.
    pub is_warm: bool,
    work: u64,
    reported: u64,
    multipliers: usize,
}

impl<'a> Search<'a> {
    /// Exact on a small program.
    pub fn new(ilp: &'a Ilp) -> Result<Self, Stop> {
        let mut tableau = Tableau::new(&ilp.program);
        if tableau.width() * tableau.basic.len() > EXACT_COEFFICIENTS {
            tableau.give_up_fractions();
        }
        Self::starting_with(ilp, tableau)
    }

    /// The root is current, and its relaxation solved.
    pub fn starting_with(ilp: &'a Ilp, mut tableau: Tableau) -> Result<Self, Stop> {
        let mut relaxation = tableau.solve(&ilp.gain)?;
        let mut ray = None;
        if let Relaxation::Unbounded(direction) = relaxation {
            tableau.set_objective(&ilp.gain.times(Number::ZERO));
            ray = Some(direction);
            relaxation = Relaxation::Optimal;
        }
        let mut search = Self {
            ilp,
            tree: Tree::new(),
            current: 0,
            root: tableau.clone(),
            tableau,
            cuts: Vec::new(),
            best: None,
            ray,
            is_warm: true,
            work: 0,
            reported: 0,
            multipliers: 0,
        };
        search.note(relaxation);
        Ok(search)
    }

    pub fn fate(&self) -> Fate {
        self.tree.nodes[self.current].about.fate
    }

    /// The multiplications since this was last asked.
    pub fn fresh_work(&mut self) -> usize {
        (self.work - std::mem::replace(&mut self.reported, self.work)) as usize
    }

    pub fn is_spent(&self, effort: u64) -> bool {
        self.work > effort || self.multipliers > MOST_MULTIPLIERS
    }

    /// Whether a node's bound leaves no room for a better point than the best.
    pub fn is_hopeless(&self, node: usize) -> bool {
        let bound = self.tree.nodes[node].about.bound;
        self.best.as_ref().is_some_and(|best| {
            let margin = CLEAR_MISS * (1.0 + bound.float().abs());
            bound <= best.gain || (self.ilp.has_whole_gains && (bound - best.gain).float() < 1.0 - margin)
        })
    }

    /// Makes an open node current. It is pruned at once if its parent's bound allows, and else its relaxation is solved.
    pub fn visit(&mut self, node: usize) -> Result<(), Stop> {
        self.current = node;
        if self.tree.nodes[node].about.is_solved {
            return Ok(());
        }
        if self.is_hopeless(node) {
            self.tree.close(node, Fate::Pruned);
            return Ok(());
        }
        let start = self.tree.nodes[node].start.take();
        self.is_warm = start.is_some();
        self.tableau = start.map_or_else(|| self.root.clone(), Rc::unwrap_or_clone);
        if self.tree.nodes.len() > EXACT_NODES && self.tableau.objective.iter().any(|entry| entry.is_exact())
        {
            self.tableau.give_up_fractions();
        }
        for branch in self.tree.path(node).take(if self.is_warm { 1 } else { usize::MAX }) {
            let [lower, upper] = if branch.is_up {
                [branch.end(), Number::INFINITY]
            } else {
                [-Number::INFINITY, branch.end()]
            };
            self.tableau.restrict(branch.variable, lower, upper);
        }
        self.tableau.work += self.tableau.size() + WORK_PER_ANCESTOR * self.tree.nodes[node].depth;
        self.solve_again()
    }

    /// Solves the current relaxation after a branch or a cut.
    pub fn solve_again(&mut self) -> Result<(), Stop> {
        self.tableau.pivots = 0;
        let relaxation = self.tableau.dual_simplex()?;
        self.note(relaxation);
        Ok(())
    }

    fn note(&mut self, relaxation: Relaxation) {
        self.work += std::mem::take(&mut self.tableau.work) as u64;
        let node = &mut self.tree.nodes[self.current];
        node.about.is_solved = true;
        if let Relaxation::Empty(multipliers) = relaxation {
            self.multipliers += multipliers.len();
            node.multipliers = Some(multipliers);
            self.tree.close(self.current, Fate::Infeasible);
        } else {
            let duals = self.tableau.duals();
            self.multipliers += duals.len();
            self.tree.set_bound(self.current, self.tableau.gain, duals);
        }
    }

    /// Cuts made of cuts grow nearly parallel, and floating point then loses track of the region. So beyond the first
    /// few, a node takes further cuts only while its fractions are short.
    pub fn can_bear_a_cut(&self) -> bool {
        let is_cut = |slack: &&Slack| slack.inequality >= Some(self.ilp.program.rows.len());
        let is_short = |entry: &Number| entry.denominator().is_some_and(|bottom| bottom <= SHORT_DENOMINATOR);
        self.tableau.slacks.iter().filter(is_cut).count() < SAFE_CUTS
            || (0..self.tableau.basic.len()).all(|row| self.tableau.row(row).iter().all(is_short))
    }

    /// Adds a cut to the current node, whose point it leaves infeasible.
    pub fn add_cut(&mut self, cut: Cut) {
        let inequality = Some(self.ilp.program.rows.len() + self.cuts.len());
        let slack = Slack { formula: cut.slack.clone(), inequality, factor: -1.0 };
        self.tableau.add_slack(slack, Number::INFINITY, !cut.is_mixed);
        self.work += self.tableau.size() as u64;
        self.cuts.push((self.current, cut));
    }

    pub fn decide(&self, rule: Rule) -> Decision {
        if self.is_hopeless(self.current) {
            return Decision::Prune;
        }
        let merit = |variable: usize| {
            let part = self.tableau.variables[variable].value.fractional_part();
            match rule {
                Rule::MostFractional => part * (Number::ONE - part),
                Rule::First => Number::ZERO,
                Rule::Costliest => self.ilp.gain.terms[variable].abs(),
            }
        };
        let chosen = self
            .tableau
            .fractional()
            .reduce(|best, other| if merit(other) > merit(best) { other } else { best });
        chosen.map_or(Decision::Record, Decision::Branch)
    }

    pub fn carry_out(&mut self, decision: Decision) {
        match decision {
            Decision::Prune => self.tree.close(self.current, Fate::Pruned),
            Decision::Record => {
                self.offer(self.tableau.point());
                self.tree.close(self.current, Fate::Solution);
            }
            Decision::Branch(variable) => {
                if self.current == 0 {
                    self.root = self.tableau.clone();
                }
                let has_room = self.tree.open * self.tableau.size() < KEPT_NUMBERS;
                let start = has_room.then(|| Rc::new(self.tableau.clone()));
                self.tree.split(self.current, variable, self.tableau.variables[variable].value, start);
            }
        }
    }

    /// Keeps a feasible point if it is the best so far, and says whether it is.
    pub fn offer(&mut self, mut point: Vec<Number>) -> bool {
        self.ilp.program.integers.iter().for_each(|&variable| point[variable] = point[variable].floor());
        let gain = if self.ray.is_some() { Number::ZERO } else { self.ilp.gain.at(&point) };
        let is_better = self.best.as_ref().is_none_or(|best| gain > best.gain);
        if is_better {
            self.best = Some(Incumbent { point, gain });
        }
        is_better
    }

    /// The best feasible point at which the integer variables have these values, if there is one.
    pub fn complete(&mut self, wholes: &[Number]) -> Result<Option<Vec<Number>>, Stop> {
        let root = &self.root;
        if wholes.len() == root.width() {
            self.work += (root.width() * (root.slacks.len() + 1)) as u64;
            let slacks = root.slacks.iter().map(|slack| slack.formula.at(wholes));
            let mut values = wholes.iter().copied().chain(slacks).zip(&root.variables);
            let is_feasible = values.all(|(value, range)| range.lower <= value && value <= range.upper);
            return Ok(is_feasible.then(|| wholes.to_vec()));
        }
        let mut tableau = root.clone();
        tableau.work = tableau.size();
        for (&variable, &value) in self.ilp.program.integers.iter().zip(wholes) {
            tableau.restrict(variable, value, value);
        }
        let relaxation = tableau.dual_simplex()?;
        self.work += tableau.work as u64;
        Ok(matches!(relaxation, Relaxation::Optimal).then(|| tableau.point()))
    }

    /// The greatest value of a formula in the relaxation, which must have a point.
    pub fn greatest(&mut self, formula: &Affine) -> Result<Number, Stop> {
        let mut tableau = self.root.clone();
        tableau.work = 0;
        tableau.set_objective(formula);
        let relaxation = tableau.primal_simplex()?;
        self.work += tableau.work as u64;
        Ok(if let Relaxation::Optimal = relaxation { tableau.gain } else { Number::INFINITY })
    }

    /// Branches and bounds without steps, until the search is over or has spent that `effort`.
    pub fn finish_quietly(&mut self, effort: u64) -> Result<(), Stop> {
        while let Some(node) = self.tree.next(Order::DepthFirst).filter(|_| !self.is_spent(effort)) {
            self.visit(node)?;
            if self.fate() == Fate::Open {
                self.carry_out(self.decide(Rule::MostFractional));
            }
        }
        Ok(())
    }

    /// No feasible point gains more than this. `None` once it is known that there is no such point.
    pub fn bound(&self) -> Option<f64> {
        let best = self.best.as_ref().map(|best| best.gain.float());
        if self.tree.bound() > best { self.tree.bound() } else { best }
    }
}
