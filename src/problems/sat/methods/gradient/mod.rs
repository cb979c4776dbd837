//! Descent on the smooth objective f, all coordinates at once. The methods differ only in how they make one move.
//!
//! Source: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", the frame SAT6.0 of Figure 14.

pub mod bfgs;
pub mod first_order;
mod line_search;
pub mod newton;
mod theorems;

use engine::{Line, Param, Settings, Stop, Trace};
use math::vector::{add_scaled, norm};

use self::theorems::Rate;
use super::descent::{Descent, Ending, STALL, check_downhill, descend};
use super::{has_short_clauses, narration};
use crate::Sat;
use crate::objective::{Objective, gradient};
use crate::position::Position;
use crate::state::Motion;

const EARLY: Param = Param::flag("early", "Stop early", true)
    .help("Stops as soon as the point rounds to a model. Turn it off to watch the rate of convergence.");
const RESTARTS: Param = Param::flag("restarts", "Restart when stuck", true)
    .help("Without restarts, the run ends in the first hollow.");

const UNTIL: Line =
    Line::new("Repeat", "until x rounds to a model (or, if not stopping early, until f is 0):");
const GRADIENT: Line = Line::new("Slope", "find the gradient g of f at x").indented();
const RESTART: Line =
    Line::new("Restart", "if f has stopped falling, jump to a random point").indented().marked();

const MAX_STEPS: usize = 1000;
const MAX_DENSE_VARIABLES: usize = 500;
/// A height at which the descent has arrived.
const BOTTOM: f64 = 1e-14;
/// A method that may go uphill has diverged at this height.
const CEILING: f64 = 1e12;

/// What a method sees of the landscape before it moves.
struct Iterate<'s, 'a> {
    at: &'s mut Position<'a>,
    g: Vec<f64>,
    /// Whether this is the first move since a start, so that whatever a method remembers is stale.
    fresh: bool,
}

impl Iterate<'_, '_> {
    fn point(&self, d: &[f64], t: f64) -> Vec<f64> {
        let mut y = self.at.y.clone();
        add_scaled(&mut y, t, d);
        y
    }

    /// f at y + t·d. An overflow counts as infinitely high.
    fn value_along(&mut self, d: &[f64], t: f64) -> f64 {
        let formula = self.at.assignment.formula;
        self.at.assignment.work += formula.clause_count() as u64;
        Objective::Penalised.value(formula, &self.point(d, t)).min(f64::INFINITY)
    }

    fn gradient_at(&mut self, y: &[f64]) -> Vec<f64> {
        self.at.assignment.work += self.at.assignment.formula.clause_count() as u64;
        gradient(self.at.assignment.formula, y)
    }
}

struct Move {
    to: Vec<f64>,
    /// The caption's first sentence.
    how: &'static str,
    /// Whether the method promises not to go uphill.
    monotone: bool,
    /// The theorem on this move's rate of convergence, if there is one.
    rate: Option<Rate>,
}

impl Move {
    fn downhill(to: Vec<f64>, how: &'static str) -> Self {
        Self { to, how, monotone: true, rate: None }
    }
}

/// Makes one move, or none if it finds no way on.
type Mover<'m> = &'m mut dyn FnMut(&mut Iterate) -> Option<Move>;

fn run(sat: &Sat, settings: &Settings, trace: &mut Trace<Sat>, line: &'static Line, mover: Mover) -> Ending {
    let early = settings.flag(&EARLY);
    let restarts = settings.flag(&RESTARTS);
    descend(sat, settings, trace, Objective::Penalised, &mut |descent| {
        loop {
            minimise(descent, early, line, mover)?;
            if descent.at.is_model() || !restarts {
                return Ok(());
            }
            descent.restart(&RESTART)?;
        }
    })
}

/// Moves until the point has arrived or is stuck.
fn minimise(descent: &mut Descent, early: bool, line: &'static Line, mover: Mover) -> Result<(), Stop> {
    let formula = descent.at.assignment.formula;
    let ceiling = descent.at.value().max(CEILING);
    let mut fresh = true;
    while !(descent.at.is_model() && (early || descent.at.value() < BOTTOM)) {
        let from = descent.at.y.clone();
        let before = descent.at.value();
        let mut iterate = Iterate { at: &mut descent.at, g: Vec::new(), fresh: std::mem::take(&mut fresh) };
        iterate.g = iterate.gradient_at(&from);
        let proposed = if norm(&iterate.g) > 0.0 { mover(&mut iterate) } else { None };
        let is_sane = |next: &Move| next.monotone || Objective::Penalised.value(formula, &next.to) <= ceiling;
        let Some(Move { to, how, monotone, rate }) = proposed.filter(is_sane) else { break };
        descent.at.jump(to);
        descent.step(line, Motion::Free, |at, step| {
            if monotone {
                check_downhill(step, at, before);
            }
            if step.is_checking() {
                theorems::check(step, at, &from, before, rate);
            }
            step.say(|| narration::gradient_move(at, how, before));
        })?;
        if (before - descent.at.value()).abs() <= if monotone { STALL * before } else { 0.0 } {
            break;
        }
    }
    Ok(())
}

fn fits_dense_algebra(sat: &Sat, settings: &Settings) -> Result<(), String> {
    if sat.formula.variables() > MAX_DENSE_VARIABLES {
        return Err(format!(
            "Its matrix allows at most {MAX_DENSE_VARIABLES} variables. Use conjugate-gradient."
        ));
    }
    has_short_clauses(sat, settings)
}
