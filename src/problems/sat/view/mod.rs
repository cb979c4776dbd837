//! The picture: a descent on its landscape, or a search in its tree, above the variables and the clauses.

mod charts;
mod clauses;
mod cube;
mod grid;
mod landscape;
mod puzzle;
mod search;
mod study;
mod trails;
mod variables;

use engine::{Param, Picture, View};
use scene::{Figure, Role};
use text::count;

pub use self::cube::{RADIUS, camera};
pub use self::landscape::{REACH, axes};
use super::Sat;
use super::formats::MAX_VARIABLES;
use super::formula::{Formula, Literal};
use super::objective::Objective;
use super::position::sign;
use super::state::{Motion, State};

pub const VARIABLE: Param = Param::integer("variable", "Selected variable", 0, MAX_VARIABLES, 0)
    .help("Lights its clauses and plots the objective along it. 0 follows whichever variable moves.")
    .view_only();
pub const X_AXIS: Param = Param::integer("x-axis", "Slice across", 1, MAX_VARIABLES, 1).view_only();
pub const Y_AXIS: Param = Param::integer("y-axis", "Slice up", 1, MAX_VARIABLES, 2).view_only();
pub const ANGLES: Param = Param::text("angles", "View of the cube").view_only();
pub const LANDSCAPE: Param = Param::choice(
    "landscape",
    "Landscape",
    &[
        ("own", "the method's own"),
        ("sat1", "F, false clauses"),
        ("unisat5", "f₅, distances"),
        ("unisat7", "f₁, squares"),
        ("penalised", "f, squares and penalty"),
        ("unisat8", "f₈, cubes"),
    ],
)
.help("Which of the chapter's objectives is drawn. It does not change the run.")
.view_only();

const TRUE: Role = Role::Series(2);
const FALSE: Role = Role::Series(6);

/// The focused run's current point, as the panes need it.
struct Shown<'a> {
    sat: &'a Sat,
    formula: &'a Formula,
    /// In a search, a free variable is at 0.
    y: Vec<f64>,
    is_partial: bool,
    start: Vec<f64>,
    objective: Objective,
    selected: Option<usize>,
    /// The selected variable, or else the one that has just moved.
    lit: Option<usize>,
}

impl<'a> Shown<'a> {
    fn new(sat: &'a Sat, view: &View<Sat>) -> Self {
        let (formula, run) = (&sat.formula, view.focused());
        let start = sat.start(&mut run.map_or(view.settings, |run| run.settings()).random());
        let state = run.and_then(|run| run.state());
        let (y, own, moved) = match state {
            Some(State::Descent(now)) => {
                let moved = if let Motion::Along(variable) = now.motion { Some(variable) } else { None };
                (now.y.clone(), now.objective, moved)
            }
            Some(State::Search(search)) => {
                let mut y = vec![0.0; formula.variables()];
                search.trail.iter().for_each(|literal| y[literal.variable()] = literal.sign());
                (y, Objective::Count, None)
            }
            _ => (start.clone(), Objective::Penalised, None),
        };
        let objective = match view.settings.text(&LANDSCAPE).as_str() {
            "sat1" => Objective::Count,
            "unisat5" => Objective::Distances,
            "unisat7" => Objective::Squares,
            "penalised" => Objective::Penalised,
            "unisat8" => Objective::Cubes,
            _ => own,
        };
        let selected = view.settings.integer(&VARIABLE).checked_sub(1).filter(|&j| j < y.len());
        let is_partial = matches!(state, Some(State::Search(_)));
        Self { sat, formula, y, is_partial, start, objective, selected, lit: selected.or(moved) }
    }

    /// The rounded value of a variable, unless it is free.
    fn value(&self, variable: usize) -> Option<bool> {
        (!self.is_partial || self.y[variable] != 0.0).then_some(self.y[variable] >= 0.0)
    }

    fn is_false(&self, clause: &[Literal]) -> bool {
        clause.iter().all(|literal| self.value(literal.variable()) == Some(!literal.is_plain()))
    }

    /// The clauses that are false at a corner of the square or the cube.
    fn broken_at(&self, corner: &[f64]) -> Vec<&[Literal]> {
        let fails = |literal: &Literal| sign(!literal.is_plain()) == corner[literal.variable()];
        self.formula.clauses().filter(|clause| clause.iter().all(fails)).collect()
    }
}

pub fn picture(sat: &Sat, view: &View<Sat>) -> Picture {
    if let Some(study) = sat.study {
        return study::picture(study, view);
    }
    let (shown, formula) = (Shown::new(sat, view), &sat.formula);
    let (strip, clauses) = (variables::scene(&shown).into(), clauses::scene(&shown).into());
    let puzzle = puzzle::scene(&shown).map(Figure::from);
    let mut trees = search::trees(formula, view);
    let along = charts::along(&shown);
    let race = || Figure::from(charts::race(view));
    let above =
        |top, left, right| Figure::down([(2.2, top), (1.0, Figure::across([(1.0, left), (1.0, right)]))]);

    let (figure, hint) = match (view.focused().and_then(|run| run.state()), formula.variables()) {
        (Some(State::Search(state)), _) => {
            let top = [(1.7, Figure::tiles(trees)), (1.0, search::trail(formula, state).into())];
            let hint = if puzzle.is_some() {
                "Step through, and watch each decision force other values."
            } else {
                variables::hint(&shown)
            };
            (above(Figure::across(top), puzzle.unwrap_or(strip), clauses), hint)
        }
        (_, 2 | 3) if puzzle.is_none() => {
            let (ground, hint) = match formula.variables() {
                2 => (
                    landscape::scene(&shown, view),
                    "Drag the start across the map. Edit the rules to reshape it.",
                ),
                _ => (
                    cube::scene(&shown, view),
                    "Drag the start through the cube, or the background to turn it.",
                ),
            };
            let side = Figure::down([(1.0, Figure::across([(1.0, strip), (1.5, clauses)])), (1.35, race())]);
            (Figure::across([(1.15, ground.into()), (1.0, side)]), hint)
        }
        _ => {
            let chosen = along.clone().filter(|_| shown.selected.is_some() || formula.variables() == 1);
            let slice = || (formula.variables() > 1).then(|| landscape::scene(&shown, view).into());
            let beside = chosen.map(Figure::from).or(puzzle).or(trees.pop()).or_else(slice);
            let top: Vec<_> =
                [(1.55, race())].into_iter().chain(beside.map(|figure| (1.0, figure))).collect();
            (above(Figure::across(top), strip, clauses), variables::hint(&shown))
        }
    };
    let description = format!(
        "A formula with {} and {}, of which {} false at the current point.",
        count(formula.variables(), "variable"),
        count(formula.clause_count(), "clause"),
        count(formula.clauses().filter(|clause| shown.is_false(clause)).count(), "is|are"),
    );
    Picture { figure, description, hint: hint.into(), charts: along.into_iter().collect() }
}
