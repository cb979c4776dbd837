//! The picture: rows of letters, with the graph or table behind them and the runs' scores.

mod heat;
mod letters;
mod network;

use engine::{Picture, Problem, View};
use scene::bars::{Bar, Level, bars};
use scene::{Figure, Role, Scene};
use text::count;

use super::formats::Strings;
use super::state::{Row, State};

/// The focused run's snapshot, and a bar for each run that measures the same thing.
pub fn focus<'a, P: Problem<State = State>>(view: &View<'a, P>) -> Option<(&'a State, Scene)> {
    let state = view.focused()?.state()?;
    let mut list = Vec::new();
    for run in &view.runs {
        if let Some(score) = run.state().map(|own| own.score).filter(|own| own.measure == state.score.measure)
        {
            let (label, value) = (run.title().into(), score.value as f64);
            list.push(Bar {
                label,
                role: run.role,
                value,
                eventual: run.objective(),
                guarantee: score.guarantee,
            });
        }
    }
    let level = |name: &str, role, value: Option<usize>| {
        value.map(|value| Level { label: format!("{name} {value}"), role, value: value as f64 })
    };
    let (bound, optimum) = (state.score.lower_bound, state.score.optimum);
    let levels = [
        level("bound", Role::Muted, bound.filter(|_| bound != optimum)),
        level("optimum", Role::Good, optimum),
    ];
    let levels: Vec<Level> = levels.into_iter().flatten().collect();
    Some((state, bars(&list, &levels, 3).titled(state.score.measure)))
}

pub fn picture(strings: &Strings, editable: bool, focus: Option<(&State, Scene)>) -> Picture {
    let mut description = count(strings.list.len(), "string");
    let figure = match focus {
        None => letters::draw(strings, &Row::inputs(strings), &[], editable),
        Some((state, scores)) => {
            description += &format!(". {}: {} so far", state.score.measure, state.score.value);
            let rows = letters::draw(strings, &state.rows, &state.threads, editable);
            let is_narrow = state.rows.iter().all(|row| row.cells.len() <= 20);
            match (&state.heat, &state.network) {
                (Some(table), _) => Figure::down([(3.2, heat::draw(strings, table).into()), (1.0, rows)]),
                (_, Some(graph)) if !graph.directed && is_narrow && state.rows.len() <= 7 => {
                    let upper = Figure::across([(1.0, rows), (1.0, network::draw(graph).into())]);
                    Figure::down([(2.6, upper), (1.0, scores.into())])
                }
                (_, Some(graph)) if !graph.directed && is_narrow => {
                    let side = Figure::down([(1.2, network::draw(graph).into()), (1.0, scores.into())]);
                    Figure::across([(1.2, rows), (1.0, side)])
                }
                (_, Some(graph)) => {
                    let lower = Figure::across([(1.0, network::draw(graph).into()), (1.0, scores.into())]);
                    Figure::down([(if graph.directed { 1.0 } else { 1.5 }, rows), (1.0, lower)])
                }
                _ => Figure::down([(2.6, rows), (1.0, scores.into())]),
            }
        }
    };
    let hint = match editable {
        true => "Drag a letter along its string, or click it to change it.",
        false => "These strings are built from the fields in the text. Edit those to change them.",
    };
    Picture { figure, description: description + ".", hint: hint.into(), charts: Vec::new() }
}
