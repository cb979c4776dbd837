//! The picture: the polygon with the focused run's rectangles, and beside it the other runs and their scores.

mod board;
mod choice;
mod handles;
mod pairing;
mod reduction;
mod run;
mod scores;

use engine::{Picture, RunView, View};
use scene::{Figure, Scene};
use text::count;

use self::board::Board;
use super::attempt::Attempt;
use super::edit::Tool;
use super::{Cover, State};

pub fn picture(cover: &Cover, view: &View<Cover>) -> Picture {
    let (tool, focused) = (Tool::of(view.settings), view.focused());
    let state = focused.and_then(RunView::state);
    if let Some(progress) = state.and_then(|state| state.reduction.as_ref()) {
        return reduction::picture(progress);
    }
    let choice = state.and_then(|state| state.choice.as_ref());
    let attempt = (tool == Tool::Try && choice.is_none()).then(|| Attempt::new(cover, view.settings));
    let mut board = Board::with_paper(cover);
    match (&attempt, focused.zip(state)) {
        (Some(attempt), _) => run::draw_attempt(&mut board, attempt),
        (None, Some((run, state))) => {
            board.scene.title = run.title().into();
            run::draw(&mut board, state, run.future().nth(1), run.role);

            run::add_legend(&mut board, state, run.role);
        }
        (None, None) => board.outline(),
    }
    let candidates = choice.and_then(|choice| choice::draw(&mut board, choice));
    handles::add(&mut board, tool);

    let mut companions = Vec::new();
    match state.and_then(|state| state.pairing.as_ref()) {
        // While the reader tries, the methods' answers stay hidden.
        _ if attempt.is_some() => {}
        Some(matching) => companions.push(pairing::linked(&mut board, matching)),
        None => companions
            .extend(view.runs.iter().filter(|run| !run.focused).filter_map(|run| thumbnail(cover, run))),
    }

    let scores = |rows| scores::scores(cover, view, attempt.as_ref(), rows).into();
    let main = Figure::from(board.scene);
    let figure = if let Some(candidates) = candidates {
        Figure::across([(1.0, main), (1.3, candidates)])
    } else if companions.is_empty() {
        let rows = view.runs.len().max(1) + usize::from(attempt.is_some());
        Figure::down([(10.0, main), (1.7 + 0.5 * rows as f64, scores(0))])
    } else {
        let upper =
            Figure::across(companions.into_iter().map(|scene| (1.0, scene.into())).collect::<Vec<_>>());
        Figure::across([(1.3, main), (1.0, Figure::down([(1.2, upper), (1.0, scores(3))]))])
    };
    let description = match &attempt {
        Some(attempt) => attempt.verdict().1,
        None => describe(cover, state),
    };
    Picture { figure, description, hint: handles::hint(cover, tool), charts: Vec::new() }
}

/// The reader's cover on its own.
pub fn attempt(cover: &Cover, attempt: &Attempt) -> Picture {
    let mut board = Board::with_paper(cover);
    run::draw_attempt(&mut board, attempt);
    handles::add(&mut board, Tool::Try);
    board.scene.handles.iter_mut().for_each(|handle| handle.commands.clear());
    let description = std::mem::take(&mut board.scene.title);
    Picture {
        figure: board.scene.into(),
        description,
        hint: handles::hint(cover, Tool::Try),
        charts: Vec::new(),
    }
}

/// While the picture shows the reader's attempt, the caption is about that.
pub fn caption(cover: &Cover, view: &View<Cover>) -> Option<String> {
    let state = view.focused().and_then(RunView::state);
    let has_own_picture = state.is_some_and(|state| state.reduction.is_some() || state.choice.is_some());
    (Tool::of(view.settings) == Tool::Try && !has_own_picture)
        .then(|| Attempt::new(cover, view.settings).caption())
}

fn thumbnail(cover: &Cover, run: &RunView<Cover>) -> Option<Scene> {
    let mut board = Board::bare(cover);
    run::draw(&mut board, run.state()?, run.future().nth(1), run.role);
    Some(board.scene.titled(run.title()))
}

fn describe(cover: &Cover, state: Option<&State>) -> String {
    let polygon = format!("A polygon with {} to cover", cover.target.count(cover.elements.list.len()));
    let Some(state) = state else { return polygon + "." };
    let (rectangles, crosses) =
        (count(state.rectangles.len(), "rectangle"), count(state.witnesses.len(), "cross|crosses"));
    format!("{polygon}, showing {rectangles} and {crosses} of an anti-rectangle set.")
}
