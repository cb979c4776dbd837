//! One variable: the graph of f with the curve c − D/λ that touches it from below, or the graph of T with the
//! curve (∇ψ(old x) − ∇ψ(x))/λ that crosses it.

use engine::View;
use math::geometry::{Point, Rect, point, rect};
use scene::sketch::{graph, trail};
use scene::{Role, Scene};

use super::{A_POINT, Backdrop, add_handles};
use crate::kernel::Kernel;
use crate::{Ball, Proximal, State, keys};

/// Heights beyond this are not drawn.
const FARTHEST: f64 = 1e100;
/// The least height of the pane, as a share of its values.
const FLATTEST: f64 = 1e-6;

fn height(problem: &Proximal, x: f64) -> f64 {
    problem.function().map_or_else(|| problem.field(&[x])[0], |f| f.value(&[x]))
}

fn backdrop(problem: &Proximal) -> Backdrop {
    let core = Rect::around(problem.survey().landmarks.iter().map(|x| point(x[0], 0.0)));
    let span =
        core.grown(if core.width() > A_POINT { 0.4 * core.width() } else { 1.0 + 0.1 * core.max.x.abs() });
    let across = |k: u32| span.min.x + span.width() * f64::from(k) / 200.0;
    let on_graph = |x: f64| point(x, height(problem, x).clamp(-FARTHEST, FARTHEST));
    let seen = Rect::around((20..=180).map(across).map(on_graph));
    let room = seen.height().max(FLATTEST * (1.0 + seen.max.y.abs()));
    let area = rect(span.min.x, seen.min.y - 0.25 * room, span.max.x, seen.max.y + 0.1 * room);
    let name = if problem.function().is_some() { "f" } else { "T" };
    let mut scene = Scene::new(area).stretched().with_axes("x", name);
    if problem.function().is_none() {
        scene.line([point(area.min.x, 0.0), point(area.max.x, 0.0)], Role::Muted);
    }
    if !problem.constraints.is_empty() {
        let is_feasible = |&k: &u32| problem.constraints.iter().all(|g| g.value(&[across(k)]) <= 0.0);
        let strip = |k: u32| rect(across(k), area.min.y, across(k + 1), area.max.y);
        scene
            .rects((0..200).filter(is_feasible).map(strip).collect(), Role::Good)
            .fill(0.2)
            .width(0.0)
            .keyed(keys::FEASIBLE);
        scene.add_legend("feasible", Role::Good).width(6.0).opacity(0.4);
    }
    scene.segments(graph(area, &|x| height(problem, x)), Role::Ink).width(2.2).keyed(keys::CURVE);
    Backdrop { scene, heights: None }
}

/// The curve that meets the graph at the end of a step.
fn counterpart(problem: &Proximal, area: Rect, state: &State, ball: &Ball) -> Vec<[Point; 2]> {
    let top = height(problem, state.x[0]) + ball.radius / ball.lambda;
    graph(area, &|x| match problem.function() {
        Some(_) => top - ball.kernel.distance(&[x], &ball.mirror) / ball.lambda,
        None if x <= 0.0 && ball.kernel == Kernel::Entropy => f64::NAN,
        None => (ball.mirror[0] - ball.kernel.mirror(&[x])[0]) / ball.lambda,
    })
}

pub fn scene(problem: &Proximal, view: &View<Proximal>) -> Scene {
    let mut scene = problem.backdrop.get_or_init(|| backdrop(problem)).scene.clone();
    let area = scene.bounds;
    let place = |x: &[f64]| {
        let y = Some(height(problem, x[0])).filter(|y| y.abs() < FARTHEST);
        point(x[0], y.unwrap_or(area.min.y))
    };
    for run in view.runs.iter().rev() {
        let Some(state) = run.state() else { continue };
        let early =
            run.states().take(4.min(run.index() + 2)).map(|(_, state)| (state, 0.35, keys::EARLIER_BALL));
        for (state, opacity, key) in early.chain([(state, 1.0, keys::BALL.at(0))]) {
            if let Some(ball) = &state.ball {
                scene
                    .segments(counterpart(problem, area, state, ball), run.role)
                    .width(2.0)
                    .opacity(opacity)
                    .keyed(key);
            }
        }
        let [past, future] = [run.past().collect::<Vec<_>>(), run.future().collect()]
            .map(|states| states.iter().map(|state| place(&state.x)).collect());
        trail(&mut scene, past, future, run.role);
        if run.focused && !state.average.is_empty() {
            let z = place(&state.average);
            scene.line([point(z.x, area.min.y), z], Role::Ink).dashed().keyed(keys::AVERAGE);
            scene.dot(z, Role::Ink).keyed(keys::AVERAGE);
            scene.label(z, "z", Role::Ink).bold().keyed(keys::AVERAGE);
        }
    }
    add_handles(&mut scene, problem, view, &place);
    scene
}
