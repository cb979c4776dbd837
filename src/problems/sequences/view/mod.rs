//! The picture: rows of letters, with the graph or table behind them and the runs' scores.

mod heat;
pub mod letters;
mod network;

use engine::{PANES, Picture, Problem, View};
use scene::bars::{Bar, Level, bars};
use scene::{Figure, Role, Scene};
use text::count;

use super::formats::Strings;
use super::keys::SCORES;
use super::state::{Row, Score, State};

/// Rows of up to this many letters need no more space than a graph.
const NARROW_ROW: usize = 16;

/// The focused run's snapshot, and what stands beside it.
pub struct Focus<'a> {
    pub state: &'a State,
    /// The snapshot of the next step, if it is at hand.
    pub next: Option<&'a State>,
    /// A bar for each run, and the share of the height that they need.
    pub scores: Scene,
    pub scores_weight: f64,
    pub is_race: bool,
    pub shows_more: bool,
}

/// The weight of the main pane, against [`Focus::scores_weight`].
pub const MAIN_WEIGHT: f64 = 3.0;

pub fn focus<'a, P: Problem<State = State>>(view: &View<'a, P>) -> Option<Focus<'a>> {
    let focused = view.focused()?;
    let state = focused.state()?;
    let mut list = Vec::new();
    let mut is_mixed = false;
    for run in &view.runs {
        let Some(State { score, .. }) = run.state() else { continue };
        is_mixed |= score.measure != state.score.measure;
        list.push(Bar {
            label: run.title().into(),
            role: run.role,
            value: score.value as f64,
            eventual: run.objective(),
            guarantee: score.guarantee,
        });
    }
    Some(Focus {
        state,
        next: focused.future().nth(1),
        scores: scores(&list, state.score, is_mixed),
        scores_weight: 0.6 + 0.2 * list.len() as f64,
        is_race: list.len() > 1,
        shows_more: P::TOPIC.params.iter().any(|param| param.id == PANES.id) && view.shows_more(),
    })
}

/// Runs that measure different things have no optimum in common.
fn scores(list: &[Bar], score: Score, is_mixed: bool) -> Scene {
    let level = |name: &str, role, value: Option<usize>| {
        value.map(|value| Level { label: format!("{name} {value}"), role, value: value as f64 })
    };
    let bound = score.lower_bound.filter(|&bound| Some(bound) != score.optimum);
    let levels = [level("lower bound", Role::Muted, bound), level("optimum", Role::Good, score.optimum)];
    let levels: Vec<Level> = levels.into_iter().flatten().filter(|_| !is_mixed).collect();
    let mut scene = bars(list, &levels, 0).titled(if is_mixed {
        "Answers to different questions"
    } else {
        score.measure
    });
    let styles = scene
        .shapes
        .iter_mut()
        .map(|shape| &mut shape.style)
        .chain(scene.legend.iter_mut().map(|entry| &mut entry.style));
    styles.for_each(|style| _ = style.key.get_or_insert(SCORES));
    scene
}

fn figure(strings: &Strings, editable: bool, focus: Focus) -> Figure {
    let state = focus.state;
    let rows = letters::draw(strings, state, editable);
    let is_narrow = state.rows.iter().all(|row| row.indent + row.cells.len() <= NARROW_ROW);
    let main =
        match (&state.heat, state.network.as_ref().filter(|graph| focus.shows_more || !graph.is_further)) {
            (Some(table), _) => Figure::down([
                (3.4, heat::draw(strings, table).into()),
                (0.5 * state.rows.len() as f64, rows),
            ]),
            (_, Some(graph)) if is_narrow => {
                Figure::across([(1.0, rows), (1.0, network::draw(graph).into())])
            }
            (_, Some(graph)) => Figure::across([(1.8, rows), (1.0, network::draw(graph).into())]),
            _ => rows,
        };
    match state.heat.is_some() && !focus.is_race {
        true => main,
        false => Figure::down([(MAIN_WEIGHT, main), (focus.scores_weight, focus.scores.into())]),
    }
}

pub fn picture(strings: &Strings, editable: bool, focus: Option<Focus>) -> Picture {
    let mut description = count(strings.list.len(), "string");
    let figure = match focus {
        None => letters::draw(strings, &State { rows: Row::inputs(strings), ..State::default() }, editable),
        Some(focus) => {
            description += &format!(". {}: {} so far", focus.state.score.measure, focus.state.score.value);
            figure(strings, editable, focus)
        }
    };
    let hint = match editable {
        true => "Drag a letter along its string, or click it to change it.",
        false => "These strings are built from the fields in the text. Edit those to change them.",
    };
    Picture { figure, description: description + ".", hint: hint.into(), charts: Vec::new() }
}
