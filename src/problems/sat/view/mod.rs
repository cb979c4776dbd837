//! The picture: a descent on its landscape or a search in its tree, beside the clauses. A race adds a chart.

pub mod attempt;
mod cards;
mod charts;
mod choice;
mod clauses;
mod cube;
mod grid;
mod landscape;
mod paths;
mod puzzle;
mod search;
mod study;
mod trail;
mod variables;

use engine::{Param, Picture, View};
use scene::{Figure, Role, Scene};
use text::count;

pub use self::cube::{RADIUS, camera};
pub use self::landscape::{REACH, axes};
use super::Sat;
use super::formats::MAX_VARIABLES;
use super::formula::{Formula, Literal};
use super::methods::ids::DESCENTS;
use super::objective::Objective;
use super::position::sign;
use super::state::{Choice, Motion, Search, Snapshot, State};

pub const VARIABLE: Param = Param::integer("variable", "Selected variable", 0, MAX_VARIABLES, 0)
    .help("Lights its clauses and plots the objective along it. 0 follows whichever variable moves.")
    .view_only();
pub const X_AXIS: Param =
    Param::integer("x-axis", "Variable across the slice", 1, MAX_VARIABLES, 1).only(DESCENTS).view_only();
pub const Y_AXIS: Param =
    Param::integer("y-axis", "Variable up the slice", 1, MAX_VARIABLES, 2).only(DESCENTS).view_only();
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
.help("Which height is drawn. It does not change the run.")
.only(DESCENTS)
.view_only();

/// What has become of a clause or a literal.
#[derive(Clone, Copy, PartialEq)]
enum Truth {
    True,
    False,
    Open,
}

impl Truth {
    fn role(self) -> Role {
        match self {
            Self::True => Role::Good,
            Self::False => Role::Bad,
            Self::Open => Role::Muted,
        }
    }

    fn word(self) -> &'static str {
        match self {
            Self::True => "true",
            Self::False => "false",
            Self::Open => "open",
        }
    }
}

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
    /// The clause that the step is about.
    clause: Option<usize>,
    /// The reader is predicting, and must not see which assignments are models.
    hides_answer: bool,
    /// Set while it is her turn.
    choice: Option<&'a Choice>,
}

impl<'a> Shown<'a> {
    fn new(sat: &'a Sat, view: &View<'a, Sat>) -> Self {
        let formula = &sat.formula;
        let run = view.focused();
        let start = sat.start(&mut run.map_or(view.settings, |run| run.settings()).random());
        let state = run.and_then(|run| run.state());
        let (y, own) = match state {
            Some(State::Descent(now)) => (now.y.clone(), now.objective),
            Some(State::Search(search)) => {
                let mut y = vec![0.0; formula.variables()];
                search.trail.iter().for_each(|literal| y[literal.variable()] = literal.sign());
                (y, Objective::Count)
            }
            _ => (start.clone(), Objective::Penalised),
        };
        let (moved, clause) = match state {
            Some(&State::Descent(Snapshot { motion: Motion::Along(variable), .. })) => (Some(variable), None),
            Some(&State::Descent(Snapshot { motion: Motion::Repair { clause, variable }, .. })) => {
                (Some(variable), Some(clause))
            }
            Some(State::Search(search)) => (None, search.clause),
            _ => (None, None),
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
        let (lit, hides_answer) = (selected.or(moved), view.hides_answer());
        let choice = state.and_then(State::choice);
        Self { sat, formula, y, is_partial, start, objective, selected, lit, clause, hides_answer, choice }
    }

    /// The rounded value of a variable, unless it is free.
    fn value(&self, variable: usize) -> Option<bool> {
        (!self.is_partial || self.y[variable] != 0.0).then_some(self.y[variable] >= 0.0)
    }

    fn is_false(&self, clause: &[Literal]) -> bool {
        clause.iter().all(|literal| self.value(literal.variable()) == Some(!literal.is_plain()))
    }

    fn truth(&self, clause: &[Literal]) -> Truth {
        match clause.iter().any(|literal| self.value(literal.variable()) == Some(literal.is_plain())) {
            true => Truth::True,
            false if self.is_false(clause) => Truth::False,
            false => Truth::Open,
        }
    }

    /// The clauses that are false at a corner of the square or the cube.
    fn broken_at(&self, corner: &[f64]) -> Vec<usize> {
        let fails = |literal: &Literal| sign(!literal.is_plain()) == corner[literal.variable()];
        (0..self.formula.clause_count())
            .filter(|&index| self.formula.clause(index).iter().all(fails))
            .collect()
    }
}

pub fn picture(sat: &Sat, view: &View<Sat>) -> Picture {
    if let Some(study) = sat.study {
        return study::picture(study, view);
    }
    let shown = Shown::new(sat, view);
    let formula = &sat.formula;
    let Panes { main, further, hint } = match view.focused().and_then(|run| run.state()) {
        _ if shown.choice.is_some() => Panes::of_turn(&shown, view),
        Some(State::Search(search)) => Panes::of_search(&shown, view, search),
        _ => Panes::of_descent(&shown, view),
    };
    let figure = match view.shows_more() && !further.is_empty() {
        true => Figure::down([
            (1.8, main),
            (1.0, Figure::across(further.into_iter().map(|pane| (1.0, pane())).collect::<Vec<_>>())),
        ]),
        false => main,
    };
    let description = format!(
        "A formula with {} and {}, of which {} false at the current point.",
        count(formula.variables(), "variable"),
        count(formula.clause_count(), "clause"),
        count(formula.clauses().filter(|clause| shown.is_false(clause)).count(), "is|are"),
    );
    Picture { figure, description, hint: hint.into(), charts: charts::along(&shown).into_iter().collect() }
}

/// A pane that is drawn only if the reader asks for it.
type Further<'a> = Box<dyn Fn() -> Figure + 'a>;

struct Panes<'a> {
    main: Figure,
    further: Vec<Further<'a>>,
    hint: &'static str,
}

impl<'a> Panes<'a> {
    fn of_turn(shown: &'a Shown, view: &'a View<Sat>) -> Self {
        let beside = match shown.is_partial {
            true => Figure::tiles(search::trees(shown.formula, view)),
            false => puzzle::scene(shown).unwrap_or_else(|| choice::literals(shown)).into(),
        };
        let beside = match shown.is_partial || shown.sat.puzzle.is_some() {
            true => Figure::down([(1.7, beside), (1.0, choice::literals(shown).into())]),
            false => beside,
        };
        let main = Figure::across([(1.0, beside), (1.1, clauses::scene(shown).into())]);
        let hint = if shown.is_partial {
            "Click a literal to make it true."
        } else {
            "Click a variable to flip it."
        };
        Self { main, further: Vec::new(), hint }
    }

    fn of_search(shown: &'a Shown, view: &'a View<Sat>, search: &'a Search) -> Self {
        let variables: Further = Box::new(|| variables::scene(shown).into());
        let clauses: Further = Box::new(|| clauses::scene(shown).into());
        let trail: Further = Box::new(|| trail::scene(shown, search).into());
        let puzzle: Option<Further> =
            puzzle::scene(shown).map(|scene| Box::new(move || scene.clone().into()) as Further);
        let mut further = match puzzle {
            Some(puzzle) => vec![puzzle, trail, clauses],
            None if cards::suit(shown.formula) => vec![clauses, trail, variables],
            None => vec![trail, clauses, variables],
        };
        let trees = Figure::tiles(search::trees(shown.formula, view));
        let detail = further.remove(0)();
        let main = match view.runs.len() {
            1 => Figure::across([(1.2, trees), (1.0, detail)]),
            _ => Figure::across([
                (1.5, trees),
                (1.0, Figure::down([(1.0, charts::race(view).into()), (1.0, detail)])),
            ]),
        };
        Self { main, further, hint: "Step through, and watch each guess force other values." }
    }

    fn of_descent(shown: &'a Shown, view: &'a View<Sat>) -> Self {
        let variables: Further = Box::new(|| variables::scene(shown).into());
        let clauses: Further = Box::new(|| clauses::scene(shown).into());
        let race: Further = Box::new(|| charts::race(view).into());
        let is_race = view.runs.len() > 1;
        let Some((map, hint)) = map(shown, view) else {
            let lists = Figure::down([(1.0, variables()), (1.4, clauses())]);
            let (main, mut further) = match is_race {
                true => (Figure::across([(1.1, race()), (1.0, lists)]), Vec::new()),
                false => (lists, vec![race]),
            };
            if shown.y.len() > 1 {
                further.push(Box::new(|| landscape::scene(shown, view).into()));
            }
            further
                .extend(charts::along(shown).map(|chart| Box::new(move || chart.clone().into()) as Further));
            return Self { main, further, hint: variables::hint(shown) };
        };
        let (beside, other) = if is_race && !view.shows_more() { (race, clauses) } else { (clauses, race) };
        Self {
            main: Figure::across([(1.5, map.into()), (1.0, beside())]),
            further: vec![other, variables],
            hint,
        }
    }
}

/// The one picture that shows a descent's whole point, if there is one, with what can be done to it.
fn map(shown: &Shown, view: &View<Sat>) -> Option<(Scene, &'static str)> {
    match (puzzle::scene(shown), shown.y.len()) {
        (Some(puzzle), _) => Some((puzzle, "Step through, and watch the clashes go.")),
        (_, 2) => Some((
            landscape::scene(shown, view),
            "Drag the start across the map. Edit the rules to reshape it.",
        )),
        (_, 3) => {
            Some((cube::scene(shown, view), "Drag the start through the cube, or the background to turn it."))
        }
        _ => None,
    }
}
