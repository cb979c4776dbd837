//! The depth-first search that DPLL and the hybrids share.

use engine::{Line, Step, Stop, Trace, Turn};

use super::guide::{FirstValue, Guide};
use super::partial::Partial;
use super::{BACKTRACK, CONFLICT, DECIDE, DEPTH, DESCEND, FINISH, NEXT, PROPAGATE, START, narration, turn};
use crate::formula::{Formula, Literal};
use crate::methods::UNSATISFIED;
use crate::proof::Proof;
use crate::solution::Verdict;
use crate::state::{Choice, Search, Tree};
use crate::{Sat, State};

pub struct Decision {
    /// Its place on the trail.
    pub place: usize,
    pub is_second_try: bool,
}

pub struct Backtracker<'a, 't> {
    pub guide: Option<Guide<'a>>,
    pub index_order: bool,
    /// The number of values tried.
    pub nodes: usize,
    partial: Partial<'a>,
    decisions: Vec<Decision>,
    tree: Tree,
    /// The clause visits that the trace has been told of.
    reported: u64,
    /// `None` within a study, whose steps are whole runs.
    trace: Option<&'a mut Trace<'t, Sat>>,
}

impl<'a, 't> Backtracker<'a, 't> {
    /// Plain DPLL, until it is given a guide.
    pub fn new(formula: &'a Formula, trace: Option<&'a mut Trace<'t, Sat>>) -> Self {
        Self {
            guide: None,
            index_order: false,
            nodes: 0,
            partial: Partial::new(formula),
            decisions: Vec::new(),
            tree: Tree::new(),
            reported: 0,
            trace,
        }
    }

    pub fn solve(&mut self, max_nodes: usize) -> Result<Verdict, Stop> {
        let formula = self.partial.formula;
        let mut proof = Proof::default();
        self.step(&START, None, &|| narration::start(formula))?;
        while self.nodes <= max_nodes {
            while let Some((newest, forced)) = self.partial.next_unit() {
                let literal = self
                    .ask(forced, &|turn, search| turn::offer_values(turn, &search.partial, Some(newest)))?;
                let clause =
                    if literal == forced { newest } else { self.partial.forcing(literal).unwrap_or(newest) };
                self.partial.fix(literal);
                self.step(&PROPAGATE, Some(clause), &|| narration::propagate(formula, clause, literal))?;
            }
            if let Some(clause) = self.partial.conflict {
                self.tree.fail();
                self.step(&CONFLICT, Some(clause), &|| narration::conflict(formula, clause))?;
                let Some(other) = self.backtrack(&mut proof)? else { return Ok(Verdict::NoModel(proof)) };
                self.branch(other, true);
                self.step(&BACKTRACK, None, &|| narration::backtrack(formula, other))?;
            } else if self.partial.open == 0 || self.descends_to_model()? {
                return Ok(Verdict::Model(
                    self.partial.values.iter().map(|value| value.unwrap_or(true)).collect(),
                ));
            } else {
                let open = self.partial.open;
                let guess = self.choose();
                let literal =
                    self.ask(guess, &|turn, search| turn::offer_values(turn, &search.partial, None))?;
                self.branch(literal, false);
                self.step(&DECIDE, None, &|| narration::decide(formula, open, literal))?;
            }
        }
        Ok(Verdict::Unknown)
    }

    /// Takes back the latest decision that has a value untried, and returns that value.
    fn backtrack(&mut self, proof: &mut Proof) -> Result<Option<Literal>, Stop> {
        let Some(depth) = self.decisions.iter().rposition(|decision| !decision.is_second_try) else {
            return Ok(None);
        };
        let place = self.decisions[depth].place;
        let other = self.ask(!self.partial.trail[place], &|turn, search| {
            turn::offer_reversals(turn, &search.partial, &search.decisions, place)
        })?;
        // The first tries cannot all stand. Each second try follows from an earlier clause of this kind.
        let first_tries = self.decisions.iter().filter(|decision| !decision.is_second_try);
        proof.add(first_tries.map(|decision| !self.partial.trail[decision.place]));
        self.decisions.truncate(depth);
        self.partial.undo(place);
        Ok(Some(other))
    }

    /// The literal that becomes true next. It is `by_rule`, unless the reader picks another of those that `offer` allows.
    fn ask(&mut self, by_rule: Literal, offer: &dyn Fn(&mut Turn<Sat>, &Self)) -> Result<Literal, Stop> {
        let Some(trace) = self.trace.take() else { return Ok(by_rule) };
        let chosen = trace.choose(&NEXT, by_rule.index(), |turn| {
            offer(turn, self);
            let refused = turn.attempt().map(|index| Literal(index as u32));
            turn.show(|| {
                let kept = |literal: &&Literal| Some(!**literal) != refused;
                let undone = self.partial.trail.iter().skip_while(kept).copied().collect();
                self.snapshot(self.partial.conflict, Some(Choice { refused, undone }))
            });
        });
        self.trace = Some(trace);
        Ok(Literal(chosen? as u32))
    }

    /// Whether a decision in force is the second value of its variable.
    pub fn has_backtracked(&self) -> bool {
        self.decisions.iter().any(|decision| decision.is_second_try)
    }

    pub fn visits(&self) -> u64 {
        self.partial.visits + self.guide.as_ref().map_or(0, |guide| guide.at.assignment.work)
    }

    /// Runs the guide, and fixes its values if they are a model.
    fn descends_to_model(&mut self) -> Result<bool, Stop> {
        let Some(guide) = &mut self.guide else { return Ok(false) };
        guide.descend(&self.partial.values);
        let left = guide.at.assignment.false_count();
        for (variable, &value) in guide.at.assignment.values().iter().enumerate().filter(|_| left == 0) {
            if self.partial.values[variable].is_none() {
                self.partial.fix(Literal::new(variable, value));
            }
        }
        self.step(&DESCEND, None, &|| narration::descend(left))?;
        Ok(left == 0)
    }

    fn choose(&mut self) -> Literal {
        let variable = match self.index_order {
            true => self.partial.values.iter().position(Option::is_none).unwrap_or(0),
            false => self.partial.jeroslow_wang(),
        };
        let leader = self.guide.as_ref().filter(|guide| guide.first_value == FirstValue::Suggested);
        Literal::new(variable, leader.is_none_or(|guide| guide.at.assignment.values()[variable]))
    }

    fn branch(&mut self, literal: Literal, is_second_try: bool) {
        self.nodes += 1;
        self.decisions.push(Decision { place: self.partial.trail.len(), is_second_try });
        self.tree.branch(literal, self.decisions.len(), false);
        self.partial.fix(literal);
    }

    /// `clause` is the one that the step is about.
    fn step(
        &mut self,
        line: &'static Line,
        clause: Option<usize>,
        caption: &dyn Fn() -> String,
    ) -> Result<(), Stop> {
        let Some(trace) = self.trace.take() else { return Ok(()) };
        trace.work((self.visits() - self.reported) as usize);
        self.reported = self.visits();
        let allowed = trace.step(line, |step| self.describe(step, clause, caption));
        self.trace = Some(trace);
        allowed
    }

    pub fn finish(mut self, caption: &dyn Fn() -> String) {
        if let Some(trace) = self.trace.take() {
            trace.work((self.visits() - self.reported) as usize);
            trace.end(&FINISH, |step| self.describe(step, None, caption));
        }
    }

    fn describe(&self, step: &mut Step<Sat>, clause: Option<usize>, caption: &dyn Fn() -> String) {
        let work = self.visits().max(1) as f64;
        step.metric(&DEPTH, self.decisions.len() as f64);
        step.metric_at(&UNSATISFIED, work, self.partial.open as f64);
        step.say(caption);
        step.show(|| self.snapshot(clause, None));
    }

    fn snapshot(&self, clause: Option<usize>, choice: Option<Choice>) -> State {
        State::Search(Search {
            trail: self.partial.trail.clone(),
            decisions: self.decisions.iter().map(|decision| decision.place).collect(),
            conflict: self.partial.conflict.map(|clause| self.partial.formula.clause(clause).to_vec()),
            clause,
            work: self.visits().max(1) as f64,
            learned: Vec::new(),
            tree: self.tree.clone(),
            grown: self.tree.size(),
            choice,
        })
    }
}
