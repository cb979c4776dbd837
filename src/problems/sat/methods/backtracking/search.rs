//! The depth-first search that DPLL and the hybrids share.

use engine::{Line, Step, Stop, Trace};
use math::random::Random;
use text::{count, count_or_no};

use super::partial::Partial;
use super::{BACKTRACK, CONFLICT, DECIDE, DEPTH, DESCEND, FINISH, PROPAGATE, START};
use crate::formula::{Formula, Literal};
use crate::methods::coordinate::Rule;
use crate::position::{Position, sign};
use crate::proof::Proof;
use crate::solution::Verdict;
use crate::state::{Search, Tree};
use crate::{Sat, State};

const INNER_SWEEPS: usize = 5;

#[derive(Clone, Copy, PartialEq)]
pub enum Inner {
    Flips,
    Coordinates(Rule),
}

/// A hybrid's descent. Its point lives on from node to node.
pub struct Guide<'a> {
    pub inner: Inner,
    /// Whether its value is tried first, rather than true.
    pub leads: bool,
    pub at: Position<'a>,
    pub random: Random,
}

impl Guide<'_> {
    fn descend(&mut self, fixed: &[Option<bool>]) {
        // SAT14.7 is drawn in from the corners first, where vanishing terms would pin it.
        let shrink = if self.inner == Inner::Coordinates(Rule::Balance) { 0.9 } else { 1.0 };
        self.at.jump(
            self.at
                .coordinates()
                .iter()
                .zip(fixed)
                .map(|(y, value)| value.map_or(shrink * y, sign))
                .collect(),
        );
        let free: Vec<usize> = (0..fixed.len()).filter(|&variable| fixed[variable].is_none()).collect();
        for _ in 0..INNER_SWEEPS {
            let before = self.at.value();
            for &variable in &free {
                match self.inner {
                    _ if self.at.is_model() => return,
                    Inner::Flips if self.at.board.delta(variable) <= 0 => self.at.flip(variable),
                    Inner::Flips => {}
                    Inner::Coordinates(rule) => {
                        let pulls = self.at.pulls(variable);
                        self.at.shift(variable, rule.target(pulls, self.at.y[variable]), pulls);
                    }
                }
            }
            if self.inner == Inner::Flips && self.at.value() >= before && !self.at.is_model() {
                self.at.flip(free[self.random.below(free.len())]);
            }
        }
    }
}

struct Decision {
    /// Its place on the trail.
    place: usize,
    is_second_try: bool,
}

pub struct Backtracker<'a, 't> {
    pub guide: Option<Guide<'a>>,
    pub index_order: bool,
    /// The number of values tried.
    pub nodes: usize,
    partial: Partial<'a>,
    decisions: Vec<Decision>,
    tree: Tree,
    /// `None` within a study, whose steps are whole runs.
    trace: Option<&'a mut Trace<'t, Sat>>,
}

impl<'a, 't> Backtracker<'a, 't> {
    /// Plain DPLL, until it is given a guide.
    pub fn new(formula: &'a Formula, trace: Option<&'a mut Trace<'t, Sat>>) -> Self {
        let (partial, decisions, tree) = (Partial::new(formula), Vec::new(), Tree::new());
        Self { guide: None, index_order: false, nodes: 0, partial, decisions, tree, trace }
    }

    pub fn solve(&mut self, max_nodes: usize) -> Result<Verdict, Stop> {
        let formula = self.partial.formula;
        let spelt = |clause| formula.spell_clause(formula.clause(clause));
        self.step(&START, &|| {
            format!("Nothing is fixed, and {} open.", count(formula.clause_count(), "clause is|clauses are"))
        })?;
        let mut proof = Proof::default();
        while self.nodes <= max_nodes {
            while let Some((clause, literal)) = self.partial.next_unit() {
                self.partial.fix(literal);
                self.step(&PROPAGATE, &|| {
                    format!("Only {} can still satisfy {}.", formula.spell(literal), spelt(clause))
                })?;
            }
            if let Some(clause) = self.partial.conflict {
                self.tree.fail();
                self.step(&CONFLICT, &|| {
                    format!("Every literal of {} is false: a dead end.", spelt(clause))
                })?;
                let Some(depth) = self.decisions.iter().rposition(|decision| !decision.is_second_try) else {
                    return Ok(Verdict::NoModel(proof));
                };
                // The first tries cannot all stand. Each second try follows from an earlier clause of this kind.
                let first_tries = self.decisions.iter().filter(|decision| !decision.is_second_try);
                proof.add(first_tries.map(|decision| !self.partial.trail[decision.place]));
                let place = self.decisions[depth].place;
                let refuted = self.partial.trail[place];
                self.decisions.truncate(depth);
                self.partial.undo(place);
                self.branch(!refuted, true);
                let [refuted, other] = [refuted, !refuted].map(|literal| move || formula.spell(literal));
                self.step(&BACKTRACK, &|| format!("No model lies below {}, so try {}.", refuted(), other()))?;
            } else if self.partial.open == 0 || self.descends_to_model()? {
                return Ok(Verdict::Model(
                    self.partial.values.iter().map(|value| value.unwrap_or(true)).collect(),
                ));
            } else {
                let (literal, open) = (self.choose(), self.partial.open);
                self.branch(literal, false);
                let open = || count(open, "clause");
                self.step(&DECIDE, &|| {
                    format!("With {} open and nothing forced, try {}.", open(), formula.spell(literal))
                })?;
            }
        }
        Ok(Verdict::Unknown)
    }

    /// Runs the guide, and fixes its values if they are a model.
    fn descends_to_model(&mut self) -> Result<bool, Stop> {
        let Some(guide) = &mut self.guide else { return Ok(false) };
        guide.descend(&self.partial.values);
        let left = guide.at.board.false_count();
        for (variable, &value) in guide.at.board.values().iter().enumerate().filter(|_| left == 0) {
            if self.partial.values[variable].is_none() {
                self.partial.fix(Literal::new(variable, value));
            }
        }
        self.step(&DESCEND, &|| {
            format!("Descent on the free variables leaves {} false.", count_or_no(left, "clause"))
        })?;
        Ok(left == 0)
    }

    fn choose(&self) -> Literal {
        let variable = match self.index_order {
            true => self.partial.values.iter().position(Option::is_none).unwrap_or(0),
            false => self.partial.most_pressed(),
        };
        let leader = self.guide.as_ref().filter(|guide| guide.leads);
        Literal::new(variable, leader.is_none_or(|guide| guide.at.board.values()[variable]))
    }

    fn branch(&mut self, literal: Literal, is_second_try: bool) {
        self.nodes += 1;
        self.decisions.push(Decision { place: self.partial.trail.len(), is_second_try });
        self.tree.branch(literal, self.decisions.len(), false);
        self.partial.fix(literal);
    }

    fn step(&mut self, line: &'static Line, caption: &dyn Fn() -> String) -> Result<(), Stop> {
        let Some(trace) = self.trace.take() else { return Ok(()) };
        let allowed = trace.step(line, |step| self.describe(step, caption));
        self.trace = Some(trace);
        allowed
    }

    pub fn finish(mut self, message: &str) {
        if let Some(trace) = self.trace.take() {
            trace.end(&FINISH, |step| self.describe(step, &|| message.into()));
        }
    }

    fn describe(&self, step: &mut Step<Sat>, caption: &dyn Fn() -> String) {
        step.metric(&DEPTH, self.decisions.len() as f64);
        step.say(caption);
        step.show(|| {
            State::Search(Search {
                trail: self.partial.trail.clone(),
                decisions: self.decisions.iter().map(|decision| decision.place).collect(),
                conflict: self.partial.conflict.map(|clause| self.partial.formula.clause(clause).to_vec()),
                learned: Vec::new(),
                tree: self.tree.clone(),
                grown: self.tree.size(),
            })
        });
    }
}
