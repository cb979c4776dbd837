//! Decide and propagate as DPLL does. At a conflict, learn a clause that names its cause, and jump back to the
//! level at which that clause forces something new.
//!
//! Source: Eén and Sörensson, "An Extensible SAT-solver".
//! Departure: as in later solvers, a long search now and then lets a short WalkSAT run choose the values to try.

mod analysis;
mod clauses;
mod order;
mod solver;

use engine::{About, Line, Method, Metric, Param, SEED, Settings, Source, Step, Stop, Trace};
use math::random::Random;
use scene::Scale;
use text::{count, count_or_no};

use self::analysis::Analysis;
use self::clauses::ClauseId;
use self::solver::{NO_REASON, Solver, Truth};
use super::backtracking::DEPTH;
use super::descent::Ending;
use super::walksat::{USUAL_NOISE, choose, random_false_clause};
use super::{COMPLETE, is_formula};
use crate::board::Board;
use crate::formula::{Formula, Literal};
use crate::proof::Proof;
use crate::solution::Verdict;
use crate::state::{Search, Tree};
use crate::{Sat, State};

const WALKS: Param = Param::flag("walk", "Walk between restarts", true)
    .help("From the thousandth conflict on, short WalkSAT runs suggest which values to try first.");

const START: Line = Line::new("Start", "fix whatever the clauses force");
const DECIDE: Line = Line::new("Decide", "give the most active variable its last value, and propagate");
const LEARN: Line = Line::new("Learn", "at a conflict, a clause that names its cause");
const BACKJUMP: Line = Line::new("Backjump", "to where that clause forces a value, and propagate").fine();
const RESTART: Line = Line::new("Restart", "drop all decisions, and keep what was learned").marked();
const WALK: Line = Line::new("Walk", "now and then, let WalkSAT suggest values");
const FINISH: Line = Line::new("Finish", "with a model, or a conflict that needs no decision");

const LENGTH: Metric = Metric::new("Length of the learned clause", Scale::Count);

const RESTART_UNIT: u32 = 100;
const FIRST_WALK: u32 = 1000;
/// Keeps the walks to a small share of the time.
const FLIPS_PER_CONFLICT: u32 = 20;
const FLIPS_PER_PULSE: u32 = 8192;

pub const METHOD: Method<Sat> = Method {
    about: About {
        id: "cdcl",
        title: "CDCL",
        family: COMPLETE,
        idea: "Guess and propagate, and turn every contradiction into a new clause so that it never recurs.",
        source: Source::Standard,
        listing: &[START, DECIDE, LEARN, BACKJUMP, RESTART, WALK, FINISH],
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
}

fn run(sat: &Sat, settings: &Settings, trace: &mut Trace<Sat>) -> Ending {
    let (formula, m) = (&sat.formula, sat.formula.variables());
    let (solver, analysis, tree) = (Solver::new(m), Analysis::new(m), Tree::new());
    let mut cdcl =
        Cdcl { formula, solver, analysis, tree, conflict: None, conflicts: 0, proof: Proof::default() };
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
    trace.end(&FINISH, |step| cdcl.describe(step, &[], &|| outcome.message.clone()));
    Ok(outcome)
}

impl Cdcl<'_> {
    /// Whether the formula is satisfiable. Without `walker`, there are no walks.
    fn search(&mut self, trace: &mut Trace<Sat>, mut walker: Option<Random>) -> Result<bool, Stop> {
        let formula = self.formula;
        if !formula.clauses().all(|clause| self.solver.require(clause)) {
            return Ok(false);
        }
        self.propagate(trace, &START, &|| "Nothing is assumed yet".into())?;
        let (mut restarts, mut next_restart, mut next_walk, mut room) = (0, RESTART_UNIT, FIRST_WALK, 2000);
        loop {
            if let Some(conflict) = self.conflict {
                if self.solver.decisions.is_empty() {
                    return Ok(false);
                }
                self.learn(trace, conflict)?;
            } else if self.conflicts >= next_restart || self.solver.clauses.disposable > 2 * room {
                restarts += 1;
                next_restart = self.conflicts + RESTART_UNIT * luby(restarts + 1);
                self.restart(trace, &mut room)?;
                if let Some(random) = walker.as_mut().filter(|_| self.conflicts >= next_walk) {
                    let interval = (self.conflicts / 4).clamp(FIRST_WALK, 50_000);
                    next_walk = self.conflicts + interval;
                    self.walk(trace, interval * FLIPS_PER_CONFLICT, random)?;
                }
            } else if let Some(literal) = self.solver.decide() {
                let level = self.solver.decisions.len();
                self.tree.branch(literal, level, false);
                self.propagate(trace, &DECIDE, &|| {
                    format!("Assume {} at level {level}", formula.spell(literal))
                })?;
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
        let caption = || {
            let forced = count_or_no(self.solver.trail.len() - known, "more value");
            let ending = if self.conflict.is_some() { ", and a clause becomes false" } else { "" };
            format!("{}. The clauses force {forced}{ending}.", done())
        };
        trace.step(line, |step| self.describe(step, &[], &caption))
    }

    fn learn(&mut self, trace: &mut Trace<Sat>, conflict: ClauseId) -> Result<(), Stop> {
        self.conflicts += 1;
        self.tree.fail();
        self.analysis.learn(&mut self.solver, conflict, self.conflicts);
        self.proof.add(self.analysis.learned.iter().copied());
        self.solver.order.decay();
        let (formula, Analysis { learned, level, glue, .. }) = (self.formula, &self.analysis);
        trace.step(&LEARN, |step| {
            step.metric(&LENGTH, learned.len() as f64);
            self.describe(step, learned, &|| {
                let (broken, learned) = (formula.spell_clause(&self.literals(conflict)), formula.spell_clause(learned));
                format!("The clause {broken} is false. Tracing back what forced that shows that {learned} must hold.")
            });
        })?;

        let (forced, from, level) = (learned[0], self.solver.decisions.len(), *level);
        self.solver.backjump(level);
        let reason = if learned.len() > 1 {
            self.solver.clauses.add(learned, *glue, self.conflicts)
        } else {
            NO_REASON
        };
        self.solver.assign(forced, reason);
        self.tree.branch(forced, level, true);
        let done = || {
            format!("Jump from level {from} to {level}, where the new clause gives {}", formula.spell(forced))
        };
        self.propagate(trace, &BACKJUMP, &done)
    }

    /// `room` is how many learned clauses are kept before half are forgotten. It grows each time.
    fn restart(&mut self, trace: &mut Trace<Sat>, room: &mut usize) -> Result<(), Stop> {
        self.solver.backjump(0);
        self.tree = Tree::new();
        if self.solver.clauses.disposable > *room {
            *room += 100;
            self.solver.clauses.reduce(&|literal| self.solver.truths[literal.index()] == Truth::True);
        }
        let conflicts = || count(self.conflicts as usize, "conflict");
        let caption = || format!("After {}, begin a new tree with the clauses learned so far.", conflicts());
        trace.step(&RESTART, |step| self.describe(step, &[], &caption))
    }

    /// If the walk finds a model, the decisions that follow lead straight to it.
    fn walk(&mut self, trace: &mut Trace<Sat>, flips: u32, random: &mut Random) -> Result<(), Stop> {
        let mut values = self.solver.phases.clone();
        self.solver.trail.iter().for_each(|fact| values[fact.variable()] = fact.is_plain());
        let (mut board, mut candidates) = (Board::new(self.formula, values), vec![0; self.formula.longest]);
        for flip in 0..flips {
            if board.false_count() == 0 {
                break;
            }
            if flip % FLIPS_PER_PULSE == 0 {
                trace.pulse()?;
            }
            let clause = random_false_clause(&board, random);
            board.flip(choose(&board, clause, USUAL_NOISE, random, &mut candidates));
        }
        let (best, left) = board.best();
        self.solver.phases.copy_from_slice(best);
        let caption =
            || format!("A short walk gets down to {}. Try its values next.", count(left, "false clause"));
        trace.step(&WALK, |step| self.describe(step, &[], &caption))
    }

    fn literals(&self, clause: ClauseId) -> Vec<Literal> {
        self.solver.clauses.literals(clause).collect()
    }

    fn describe(&self, step: &mut Step<Sat>, learned: &[Literal], caption: &dyn Fn() -> String) {
        step.metric(&DEPTH, self.solver.decisions.len() as f64);
        step.say(caption);
        step.show(|| {
            State::Search(Search {
                trail: self.solver.trail.clone(),
                decisions: self.solver.decisions.clone(),
                conflict: self.conflict.map(|clause| self.literals(clause)),
                learned: learned.to_vec(),
                tree: self.tree.clone(),
                grown: self.tree.size(),
            })
        });
    }
}

/// Term number `index`, from 1, of Luby's sequence 1, 1, 2, 1, 1, 2, 4, …
fn luby(index: u32) -> u32 {
    let power = 1 << index.ilog2();
    if index == 2 * power - 1 { power } else { luby(index - power + 1) }
}
