//! A bar for each run, against the crosses, the optimum and its guarantee.

use engine::{RunView, View};
use scene::bars::{Bar, Level, bars};
use scene::{Role, Scene};

use crate::attempt::Attempt;
use crate::bounds::Bounds;
use crate::keys::SCORES;
use crate::{Cover, LOWER_BOUND, Solution, methods};

pub fn scores(cover: &Cover, view: &View<Cover>, attempt: Option<&Attempt>, rows: usize) -> Scene {
    // A picture without runs must be quick, so it searches for no optimum.
    if view.runs.is_empty() {
        return Scene::default();
    }
    let own = attempt.map(|attempt| Bar {
        label: "Your cover".into(),
        role: Role::Focus,
        value: attempt.boxes.len() as f64,
        eventual: None,
        guarantee: None,
    });
    let all: Vec<Bar> = own
        .into_iter()
        .chain(view.runs.iter().filter_map(|run| bar(cover, run, attempt.is_some())))
        .collect();
    let title = if attempt.is_none() && view.runs.iter().all(counts_points) {
        "Crosses placed"
    } else {
        "Rectangles used"
    };
    let mut scene =
        bars(&all, &cover.bounds(cover.target).map(levels).unwrap_or_default(), rows).titled(title);
    let styles = scene
        .shapes
        .iter_mut()
        .map(|shape| &mut shape.style)
        .chain(scene.legend.iter_mut().map(|entry| &mut entry.style));
    styles.for_each(|style| _ = style.key.get_or_insert(SCORES));
    scene
}

fn counts_points(run: &RunView<Cover>) -> bool {
    matches!(run.solution(), Some(Solution::AntiRectangle { .. }))
}

fn bar(cover: &Cover, run: &RunView<Cover>, at_end: bool) -> Option<Bar> {
    let state = run.state().filter(|state| state.reduction.is_none())?;
    let now = if counts_points(run) { state.witnesses.len() } else { state.rectangles.len() };
    let guarantee = methods::guarantee(run.id(), cover.target).and_then(|guarantee| guarantee.value(cover));
    Some(Bar {
        label: if run.measure() == Some(LOWER_BOUND) { "Lower bound" } else { run.title() }.into(),
        role: run.role,
        value: run.objective().filter(|_| at_end).unwrap_or(now as f64),
        eventual: run.objective(),
        guarantee: guarantee.map(|bound| bound as f64),
    })
}

fn levels(bounds: &Bounds) -> Vec<Level> {
    let level = |name: &str, value: usize, role| Level {
        label: format!("{name} {value}"),
        role,
        value: value as f64,
    };
    let points = bounds.witnesses.len();
    let crosses = level("crosses", points, Role::Muted);
    match bounds.optimum() {
        Some(optimum) if optimum == points => vec![level("optimum = crosses =", optimum, Role::Ink)],
        Some(optimum) => vec![crosses, level("optimum", optimum, Role::Ink)],
        None => vec![crosses, level("best known", bounds.upper, Role::Ink)],
    }
}
