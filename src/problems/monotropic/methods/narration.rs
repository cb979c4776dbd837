//! Turns pivots and searches into steps, with captions and the tableau.

use engine::{Metric, Stop, Table, Trace};
use scene::Scale;
use text::{count, num, subscript, tuple};

use super::{CHORDS, DEGENERATE, DESCEND, LINEAR, NEWTON, PIVOT, QUASI, REPAIR, theorems};
use crate::cost::{Class, total};
use crate::simplex::{Event, Phase, Simplex};
use crate::{Monotropic, Solution, State, name};

pub const VALUE: Metric = Metric::new("Cost F", Scale::Linear);
const IMPRISONED: Metric = Metric::new("Imprisoned variables", Scale::Count);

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
    last_quasi_optimum: Option<f64>,
}

impl<'a> Narrator<'a> {
    pub fn new(problem: &'a Monotropic, stage: Stage) -> Self {
        Self { problem, stage, last_quasi_optimum: None }
    }

    pub fn tell(
        &mut self,
        trace: &mut Trace<Monotropic>,
        simplex: &Simplex,
        event: &Event,
    ) -> Result<(), Stop> {
        let line = match (self.stage, event) {
            (Stage::PhaseOne | Stage::Chords, Event::QuasiOptimal { .. }) => return Ok(()),
            (Stage::PhaseOne, _) => &REPAIR,
            (Stage::Chords, _) => &CHORDS,
            (_, Event::QuasiOptimal { .. }) => &QUASI,
            (_, Event::Pivot { is_degenerate: true, .. }) => &DEGENERATE,
            (_, Event::Pivot { .. }) => &PIVOT,
            (_, Event::Moved(Phase::Linear, _)) => &LINEAR,
            (_, Event::Moved(Phase::Newton, _)) => &NEWTON,
            (_, Event::Moved(..)) => &DESCEND,
        };
        let (costs, n) = (&self.problem.costs, self.problem.size());
        let (x, is_feasible) = (&simplex.x[..n], self.stage != Stage::PhaseOne);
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
                (state.phase, state.search) = (Some(*phase), Some(search.clone()));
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
                let reason = match simplex.class(leaving) {
                    _ if is_degenerate => "A kink or bound of a basic variable blocks every way down",
                    Class::Imprisoned => "An imprisoned basic variable would be dragged off its breakpoint",
                    _ => "A linear variable should move without disturbing quadratic ones",
                };
                format!(
                    "{reason}, so {} replaces {} in the basis. The point stays.",
                    label(entering, n),
                    label(leaving, n)
                )
            }
            Event::Moved(_, search) => {
                let end = search.blocker.map_or("the slope is 0".into(), |j| {
                    format!("{} reaches its breakpoint {}", label(j, n), num(simplex.x[j]))
                });
                let measure = match self.stage {
                    Stage::PhaseOne => "The total error",
                    Stage::Chords => "The cost on chords",
                    Stage::Main => "F",
                };
                let (y, slope) = (tuple(&search.y[..n]), num(search.slope));
                format!("Along {y} the slope starts at {slope}. Move until {end}. {measure} is now {value}.")
            }
            Event::QuasiOptimal { .. } => {
                match (0..n).filter(|&j| simplex.class(j) == Class::Imprisoned).count() {
                    0 => format!("Every variable is free, and no move lowers F = {value}."),
                    held => format!(
                        "With {} held, F = {value} is the least possible.",
                        count(held, "imprisoned variable")
                    ),
                }
            }
        }
    }
}

/// Variables beyond the first n are phase one's errors.
fn label(j: usize, n: usize) -> String {
    if j < n { name(j) } else { format!("a{}", subscript(j - n + 1)) }
}

/// The tableau, with rows and columns grouped by class.
pub fn table(simplex: &Simplex, n: usize, pivot: Option<(usize, usize)>) -> Table {
    const CLASSES: [(Class, &str); 3] =
        [(Class::Linear, "linear"), (Class::Quadratic, "quadratic"), (Class::Imprisoned, "imprisoned")];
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
