//! Turns pivots and searches into steps, with captions and the tableau.

use engine::{Line, Metric, Step, Stop, Table, Trace};
use scene::Scale;
use text::{count, num, subscript, tuple};

use super::{CHORDS, DEGENERATE, DESCEND, LINEAR, NEWTON, PIVOT, QUASI, REPAIR, theorems};
use crate::cost::{Class, total};
use crate::keys::{POINT, VARIABLE};
use crate::simplex::{Event, Phase, Simplex};
use crate::{Monotropic, Solution, State, name};

pub const VALUE: Metric = Metric::new("Total cost F", Scale::Linear);
const IMPRISONED: Metric = Metric::new("Held variables", Scale::Count);

/// A caption counts more held variables than this, where it would name fewer.
const MAX_NAMED: usize = 4;

/// Which problem the simplex is working on.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    PhaseOne,
    Chords,
    Main,
}

pub struct Narrator<'a> {
    problem: &'a Monotropic,
    stage: Stage,
    descent: &'static Line,
    last_quasi_optimum: Option<f64>,
}

impl<'a> Narrator<'a> {
    pub fn new(problem: &'a Monotropic, stage: Stage) -> Self {
        Self { problem, stage, descent: &DESCEND, last_quasi_optimum: None }
    }

    pub fn descending_by(self, descent: &'static Line) -> Self {
        Self { descent, ..self }
    }

    pub fn tell(
        &mut self,
        trace: &mut Trace<Monotropic>,
        simplex: &Simplex,
        event: &Event,
    ) -> Result<(), Stop> {
        trace.work(simplex.take_work());
        let line = match (self.stage, event) {
            (Stage::PhaseOne | Stage::Chords, Event::QuasiOptimal { .. }) => return Ok(()),
            (Stage::PhaseOne, _) => &REPAIR,
            (Stage::Chords, _) => &CHORDS,
            (_, Event::QuasiOptimal { .. }) => &QUASI,
            (_, Event::Pivot { is_degenerate: true, .. }) => &DEGENERATE,
            (_, Event::Pivot { .. }) => &PIVOT,
            (_, Event::Moved(Phase::Linear, _)) => &LINEAR,
            (_, Event::Moved(Phase::Newton, _)) => &NEWTON,
            (_, Event::Moved(..)) => self.descent,
        };
        let costs = &self.problem.costs;
        let n = self.problem.size();
        let x = &simplex.x[..n];
        let is_feasible = self.stage != Stage::PhaseOne;
        let value = total(costs, x);
        if is_feasible {
            trace.keep(value, Solution { x: x.to_vec(), ..Solution::default() });
        }
        trace.step(line, |step| {
            step.say(|| self.caption(simplex, event));
            step.show(|| self.state(simplex, event));
            let pivot =
                if let Event::Pivot { row, entering, .. } = *event { Some((row, entering)) } else { None };
            step.table(|| table(simplex, n, pivot));
            if is_feasible {
                step.metric(&VALUE, value);
                step.metric(
                    &IMPRISONED,
                    (0..n).filter(|&j| costs[j].class(x[j]) == Class::Imprisoned).count() as f64,
                );
            }
            if self.stage == Stage::Main && step.is_checking() {
                theorems::after(step, self.problem, simplex, event, self.last_quasi_optimum);
            }
        })?;
        if let Event::QuasiOptimal { .. } = event {
            self.last_quasi_optimum = Some(value);
        }
        Ok(())
    }

    fn state(&self, simplex: &Simplex, event: &Event) -> State {
        let mut state = State { x: simplex.x[..self.problem.size()].to_vec(), ..State::default() };
        if self.stage != Stage::PhaseOne {
            state.v = simplex.prices();
        }
        match event {
            Event::Moved(phase, search) if self.stage == Stage::Main => {
                state.phase = Some(*phase);
                state.search = Some(search.clone());
            }
            Event::Moved(..) => state.phase = Some(Phase::Preparation),
            Event::QuasiOptimal { .. } => state.is_quasi_optimal = true,
            Event::Pivot { .. } => {}
        }
        state
    }

    fn caption(&self, simplex: &Simplex, event: &Event) -> String {
        let n = self.problem.size();
        let value = num(total(simplex.costs, &simplex.x));
        match event {
            &Event::Pivot { row, entering, is_degenerate } => {
                let leaving = simplex.tableau.basis[row];
                let [entering, name] = [entering, leaving].map(|j| label(j, n));
                let reason = match simplex.class(leaving) {
                    _ if is_degenerate => {
                        format!("No elementary direction descends, as the basic {name} is at a kink or bound")
                    }
                    Class::Imprisoned => {
                        format!("The basic {name} is held, yet would have to follow the free {entering}")
                    }
                    _ => format!(
                        "On its linear piece, {entering} should slide without moving the quadratic {name}"
                    ),
                };
                format!("{reason}. So {entering} replaces it in the basis. The point stays.")
            }
            Event::Moved(phase, search) => {
                let end = search.blocker.map_or("that slope is 0".into(), |j| {
                    format!("{} meets its breakpoint {}", label(j, n), num(simplex.x[j]))
                });
                let measure = match self.stage {
                    Stage::PhaseOne => "the total error",
                    Stage::Chords => "the cost on chords",
                    Stage::Main => "the cost",
                };
                format!(
                    "Along {}d = {}, {measure} has the slope {}. The point moves until {end}, at {}, where {measure} is {value}.",
                    if *phase == Phase::Newton { "Newton's direction " } else { "" },
                    tuple(&search.y[..n]),
                    num(search.slope),
                    place(&simplex.x[..n])
                )
            }
            Event::QuasiOptimal { .. } => {
                let held: Vec<usize> = (0..n).filter(|&j| simplex.class(j) == Class::Imprisoned).collect();
                let which = match held.len() {
                    0 => return format!("Every variable is free, and no move lowers the cost F = {value}."),
                    1..=MAX_NAMED => held.iter().map(|&j| label(j, n)).collect::<Vec<_>>().join(", "),
                    many => count(many, "variable"),
                };
                format!(
                    "With {which} held, nothing beats the cost F = {value}. Any gain must move a held variable."
                )
            }
        }
    }
}

pub fn narrate_start(step: &mut Step<Monotropic>, problem: &Monotropic, start: &Simplex) {
    let x = &start.x;
    let mut state = State { x: x.clone(), ..State::default() };
    if problem.is_feasible(x) {
        let value = total(start.costs, x);
        step.metric(&VALUE, value);
        step.say(|| format!("The start {} is feasible, and costs F = {}.", place(x), num(value)));
        state.v = start.prices();
    } else {
        step.say(|| format!("The start {} is within the bounds, but misses the equations.", place(x)));
    }
    step.show(|| state);
    step.table(|| table(start, x.len(), None));
}

/// "x = (1, 2)", as words that light up the point.
pub fn place(x: &[f64]) -> String {
    POINT.link(format!("x = {}", tuple(x)))
}

/// Variables beyond the first n are phase one's errors.
fn label(j: usize, n: usize) -> String {
    if j < n { VARIABLE.at(j).link(name(j)) } else { format!("t{}", subscript(j - n + 1)) }
}

/// The tableau, with rows and columns grouped by class.
pub fn table(simplex: &Simplex, n: usize, pivot: Option<(usize, usize)>) -> Table {
    const CLASSES: [(Class, &str); 3] =
        [(Class::Linear, "linear"), (Class::Quadratic, "quadratic"), (Class::Imprisoned, "held")];
    let grouped = |variables: &[usize]| {
        let mut places = Vec::new();
        for (class, word) in CLASSES {
            let members = variables.iter().enumerate().filter(|&(_, &j)| simplex.class(j) == class);
            places.extend(members.map(|(place, &j)| (place, format!("{} {word}", label(j, n)))));
        }
        places
    };
    let nonbasic = simplex.tableau.nonbasic();
    let columns = grouped(&nonbasic);
    let head = ["basic"].into_iter().chain(columns.iter().map(|(_, heading)| heading.as_str()));
    let mut table = Table::new("Tableau: how each basic variable follows the others", head);
    for (rank, (row, heading)) in grouped(&simplex.tableau.basis).into_iter().enumerate() {
        table.row(
            [heading]
                .into_iter()
                .chain(columns.iter().map(|(k, _)| num(simplex.tableau.t(row, nonbasic[*k])))),
        );
        if let Some(column) = columns.iter().position(|(k, _)| pivot == Some((row, nonbasic[*k]))) {
            table.mark(rank, column + 1);
        }
    }
    table
}
