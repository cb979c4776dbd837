//! Decide and propagate as DPLL does. At a conflict, learn a clause that names its cause, and jump back to the
//! level at which that clause forces something new.
//!
//! Source: Eén and Sörensson, "An Extensible SAT-solver".
//! Departure: as in later solvers, a long search now and then lets a short WalkSAT run choose the values to try.

mod analysis;
mod clauses;
mod narration;
mod order;
mod solver;

use engine::{About, Line, Method, Metric, Param, SEED, Settings, Source, Step, Stop, Trace};
use math::random::Random;
use scene::Scale;
use text::count_or_no;

use self::analysis::Analysis;
use self::clauses::ClauseId;
use self::solver::{NO_REASON, Solver, Truth};
use super::backtracking::DEPTH;
use super::descent::Ending;
use super::walksat::{USUAL_NOISE, choose, random_false_clause};
use super::{COMPLETE, UNSATISFIED, is_formula};
use crate::assignment::Assignment;
use crate::formula::{Formula, Literal};
use crate::proof::Proof;
use crate::solution::Verdict;
use crate::state::{Search, Tree};
use crate::wording::conclusion;
use crate::{Sat, State};

const WALKS: Param = Param::flag("walk", "Walk between restarts", true)
    .help("From the thousandth conflict on, short WalkSAT runs suggest which values to try first.");

const START: Line = Line::new("Start", "propagate: while there is a unit clause, make its free literal true");
const REPEAT: Line = Line::new("Repeat", "until no variable is free, or there is a conflict at level 0:");
const LEARN: Line = Line::new(
    "Learn",
    "at a conflict, replace the false clause's newest literal by the literals that forced it, until one is left from this level",
).indented();
const BACKJUMP: Line =
    Line::new("Backjump", "to the lowest level at which the learned clause is a unit clause, and propagate")
        .indented()
        .indented()
        .fine();
const RESTART: Line =
    Line::new("Restart", "after 100 conflicts or more, undo all decisions but keep the clauses")
        .indented()
        .marked();
const WALK: Line = Line::new("Walk", "now and then, let WalkSAT suggest values").indented().indented();
const DECIDE: Line = Line::new(
    "Decide",
    "otherwise give the free variable of greatest activity its last value, and propagate",
)
.indented();
const FINISH: Line =
    Line::new("Finish", "satisfiable with a model, or unsatisfiable after a conflict at level 0");

const LENGTH: Metric = Metric::new("Length of the learned clause", Scale::Count);

const RESTART_UNIT: u32 = 100;
const FIRST_WALK: u32 = 1000;
/// Keeps the walks to a small share of the time.
const FLIPS_PER_CONFLICT: u32 = 20;
const FLIPS_PER_PULSE: u32 = 8192;
/// How many learned clauses are kept before half are forgotten, and by how many that grows each time.
const FIRST_CAPACITY: usize = 2000;
const CAPACITY_GROWTH: usize = 100;
const LONGEST_WALK_INTERVAL: u32 = 50_000;
/// Counting the open clauses for the chart reads the whole formula, so a long run does it ever more seldom: it reads
/// about this many clauses each time that the number of steps doubles.
const CHART_BUDGET: u64 = 500_000;

pub const METHOD: Method<Sat> = Method {
    about: About {
        id: "cdcl",
        title: "CDCL",
        family: COMPLETE,
        idea: "Guess and propagate, and turn every contradiction into a new clause so that it never recurs.",
        source: Source::Standard,
        listing: &[START, REPEAT, LEARN, BACKJUMP, RESTART, WALK, DECIDE, FINISH],
        params: &[WALKS, SEED],
        max_steps: 10_000_000,
    },
    applies: is_formula,
    run,
};

struct Cdcl<'a> {
    formula: &'a Formula,
    solver: Solver,
    analysis: Analysis,
    tree: Tree,
    /// The clause that is false at present.
    conflict: Option<ClauseId>,
    conflicts: u32,
    /// Every clause learned so far.
    proof: Proof,
    /// The steps and the clause visits that the trace has been told of.
    steps: u64,
    reported: u64,
}

fn run(sat: &Sat, settings: &Settings, trace: &mut Trace<Sat>) -> Ending {
    let formula = &sat.formula;
    let mut cdcl = Cdcl {
        formula,
        solver: Solver::new(formula.variables()),
        analysis: Analysis::new(formula.variables()),
        tree: Tree::new(),
        conflict: None,
        conflicts: 0,
        proof: Proof::default(),
        steps: 0,
        reported: 0,
    };
    cdcl.solver.phases.iter_mut().zip(&sat.start).for_each(|(phase, &y)| *phase = y >= 0.0);
    let satisfiable = cdcl.search(trace, settings.flag(&WALKS).then(|| settings.random()));
    let verdict = match satisfiable {
        Ok(true) => {
            Verdict::Model(cdcl.solver.truths.iter().step_by(2).map(|&truth| truth == Truth::True).collect())
        }
        Ok(false) => {
            cdcl.tree.fail();
            Verdict::NoModel(std::mem::take(&mut cdcl.proof))
        }
        Err(_) => Verdict::Unknown,
    };
    let conflicts = count_or_no(cdcl.conflicts as usize, "conflict");
    let outcome = verdict.outcome(formula, &conflicts, "a clause is false with nothing assumed");
    cdcl.count_work(trace);
    trace.end(&FINISH, |step| cdcl.describe(step, &FINISH, &|| conclusion(formula, &outcome)));
    Ok(outcome)
}

impl Cdcl<'_> {
    /// Whether the formula is satisfiable. Without `walker`, there are no walks.
    fn search(&mut self, trace: &mut Trace<Sat>, mut walker: Option<Random>) -> Result<bool, Stop> {
        let formula = self.formula;
        if !formula.clauses().all(|clause| self.solver.require(clause)) {
            return Ok(false);
        }
        self.propagate(trace, &START, &narration::start)?;
        let mut restarts = 0;
        let mut next_restart = RESTART_UNIT;
        let mut next_walk = FIRST_WALK;
        let mut capacity = FIRST_CAPACITY;
        loop {
            if let Some(conflict) = self.conflict {
                if self.solver.decisions.is_empty() {
                    return Ok(false);
                }
                self.learn(trace, conflict)?;
            } else if self.conflicts >= next_restart || self.solver.clauses.disposable > 2 * capacity {
                restarts += 1;
                next_restart = self.conflicts + RESTART_UNIT * luby(restarts + 1);
                self.restart(trace, &mut capacity)?;
                if let Some(random) = walker.as_mut().filter(|_| self.conflicts >= next_walk) {
                    let interval = (self.conflicts / 4).clamp(FIRST_WALK, LONGEST_WALK_INTERVAL);
                    next_walk = self.conflicts + interval;
                    self.walk(trace, interval * FLIPS_PER_CONFLICT, random)?;
                }
            } else if let Some(literal) = self.solver.decide() {
                let level = self.solver.decisions.len();
                self.tree.branch(literal, level, false);
                self.propagate(trace, &DECIDE, &|| narration::decide(formula, literal, level))?;
            } else {
                return Ok(true);
            }
        }
    }

    /// Draws the consequences of what was just done, and reports both as one step.
    fn propagate(
        &mut self,
        trace: &mut Trace<Sat>,
        line: &'static Line,
        done: &dyn Fn() -> String,
    ) -> Result<(), Stop> {
        let known = self.solver.trail.len();
        self.conflict = self.solver.propagate();
        let forced = self.solver.trail.len() - known;
        self.step(trace, line, &|cdcl| narration::consequences(cdcl, &done(), forced))
    }

    fn learn(&mut self, trace: &mut Trace<Sat>, conflict: ClauseId) -> Result<(), Stop> {
        self.conflicts += 1;
        self.tree.fail();
        self.analysis.learn(&mut self.solver, conflict, self.conflicts);
        self.proof.add(self.analysis.learned.iter().copied());
        self.solver.order.decay();
        self.step(trace, &LEARN, &narration::learn)?;

        let formula = self.formula;
        let Analysis { ref learned, level, glue, .. } = self.analysis;
        let forced = learned[0];
        let from = self.solver.decisions.len();
        self.solver.backjump(level);
        let reason = if learned.len() > 1 {
            self.solver.clauses.add(learned, glue, self.conflicts)
        } else {
            NO_REASON
        };
        self.solver.assign(forced, reason);
        self.tree.branch(forced, level, true);
        self.propagate(trace, &BACKJUMP, &|| narration::backjump(formula, from, level, forced))
    }

    fn restart(&mut self, trace: &mut Trace<Sat>, capacity: &mut usize) -> Result<(), Stop> {
        self.solver.backjump(0);
        self.tree = Tree::new();
        if self.solver.clauses.disposable > *capacity {
            *capacity += CAPACITY_GROWTH;
            self.solver.clauses.reduce(&|literal| self.solver.truths[literal.index()] == Truth::True);
        }
        self.step(trace, &RESTART, &narration::restart)
    }

    /// If the walk finds a model, the decisions that follow lead straight to it.
    fn walk(&mut self, trace: &mut Trace<Sat>, flips: u32, random: &mut Random) -> Result<(), Stop> {
        let mut values = self.solver.phases.clone();
        self.solver.trail.iter().for_each(|fact| values[fact.variable()] = fact.is_plain());
        let mut assignment = Assignment::new(self.formula, values);
        let mut candidates = vec![0; self.formula.longest];
        for flip in 0..flips {
            if assignment.false_count() == 0 {
                break;
            }
            if flip % FLIPS_PER_PULSE == 0 {
                trace.pulse()?;
            }
            let clause = random_false_clause(&assignment, random);
            assignment.flip(choose(&assignment, clause, USUAL_NOISE, random, &mut candidates));
        }
        let (best, left) = assignment.best();
        self.solver.phases.copy_from_slice(best);
        self.solver.visits += assignment.work;
        self.step(trace, &WALK, &|_| narration::walk(left))
    }

    fn count_work(&mut self, trace: &mut Trace<Sat>) {
        trace.work((self.solver.visits - self.reported) as usize);
        self.reported = self.solver.visits;
    }

    fn step(
        &mut self,
        trace: &mut Trace<Sat>,
        line: &'static Line,
        caption: &dyn Fn(&Self) -> String,
    ) -> Result<(), Stop> {
        self.count_work(trace);
        self.steps += 1;
        trace.step(line, |step| self.describe(step, line, &|| caption(self)))
    }

    fn literals(&self, clause: ClauseId) -> Vec<Literal> {
        self.solver.clauses.literals(clause).collect()
    }

    /// The given clauses that have no true literal.
    fn open(&self) -> usize {
        let is_true = |literal: &Literal| self.solver.truths[literal.index()] == Truth::True;
        self.formula.clauses().filter(|clause| !clause.iter().any(is_true)).count()
    }

    fn describe(&self, step: &mut Step<Sat>, line: &Line, caption: &dyn Fn() -> String) {
        let work = self.solver.visits.max(1) as f64;
        let learned = if line.name == LEARN.name { &self.analysis.learned[..] } else { &[] };
        let stride = (self.steps * self.formula.clause_count() as u64 / CHART_BUDGET).next_power_of_two();
        step.metric(&DEPTH, self.solver.decisions.len() as f64);
        if !learned.is_empty() {
            step.metric(&LENGTH, learned.len() as f64);
        }
        if self.steps.is_multiple_of(stride) || line.name == FINISH.name {
            step.metric_at(&UNSATISFIED, work, self.open() as f64);
        }
        step.say(caption);
        step.show(|| {
            State::Search(Search {
                trail: self.solver.trail.clone(),
                decisions: self.solver.decisions.clone(),
                conflict: self.conflict.map(|clause| self.literals(clause)),
                clause: None,
                work,
                learned: learned.to_vec(),
                tree: self.tree.clone(),
                grown: self.tree.size(),
                choice: None,
            })
        });
    }
}

/// Term number `index`, from 1, of Luby's sequence 1, 1, 2, 1, 1, 2, 4, …
fn luby(index: u32) -> u32 {
    let power = 1 << index.ilog2();
    if index == 2 * power - 1 { power } else { luby(index - power + 1) }
}
