//! What the methods add to the picture: the central path, each run's trail, and the answer.

use engine::{RunView, View};
use math::geometry::Point;
use math::path::Trajectory;
use scene::{Grip, Key, Marker, Role, Scene};
use text::{digits, num, tuple};

use super::arrows::{CORRECTING, PREDICTING, draw_arrow};
use crate::axes::Axes;
use crate::keys::{self, OPTIMUM, PATH, POINT, START, TAYLOR, TRAIL};
use crate::methods::{graphical, groups, newton_barrier, predictor_corrector};
use crate::path::{CORRECTOR, CentralPath, travel};
use crate::state::{Detail, State, Taylor};
use crate::{Lp, handles};

/// On a longer trail, the dots of the steps would merge.
const MAX_DOTS: usize = 70;
/// The stretch of the path on which its series surely converges.
const CONVERGENT: Key = Key::every("convergent");

/// The program's central path, if some run has already looked for it.
pub fn known_path<'a>(lp: &'a Lp, view: &View<Lp>) -> Option<&'a CentralPath> {
    let is_followed =
        |run: &RunView<Lp>| run.states().take(2).any(|(_, state)| matches!(state.detail, Detail::OnPath(..)));
    view.runs
        .iter()
        .any(|run| is_followed(run) || (run.id() == newton_barrier::ID && run.state().is_some()))
        .then(|| lp.path())
        .flatten()
}

pub fn draw(scene: &mut Scene, lp: &Lp, view: &View<Lp>, axes: Axes) {
    let path = known_path(lp, view);
    if let Some(path) = path {
        if view.settings.flag(&super::FAN) {
            draw_fan(scene, lp, path, axes);
        }
        draw_curve(scene, lp, path, least_shown_mu(view), axes);
    }
    if let Some((run, illustration)) = super::illustration(view) {
        illustration.draw(scene, lp, run, axes);
    }
    // In a race, the colours belong to the runners.
    if let [run] = &view.runs[..]
        && run.id() == predictor_corrector::ID
    {
        draw_prediction(scene, run, axes);
    }
    // The focused run comes last, so that it lies on top.
    for run in view.runs.iter().filter(|run| !run.focused).chain(view.focused()) {
        draw_run(scene, run, axes);
    }
    draw_answer(scene, lp, view, axes);
    if let Some(start) = path.and_then(|path| axes.project(&lp.standard().values(path.start.point()))) {
        if super::is_drawn_flat(&lp.program) && lp.standard().walls().is_some() {
            let commands: &[&str] = if lp.start.is_empty() { &[] } else { &[handles::RECENTRE] };
            scene
                .handle(
                    handles::START,
                    0,
                    Grip::Knob(start),
                    format!("Start ({}, {})", num(start.x), num(start.y)),
                )
                .commands(commands);
        }
        scene.label(start, "start", Role::Muted).size(12.0).keyed(START);
    }
}

pub fn describe(view: &View<Lp>, axes: Axes) -> String {
    let position = |run: &RunView<Lp>| {
        let values = &run.state()?.values;
        let at = axes.project(values)?;
        let shown = if axes.oblique.is_some() { &values[..] } else { &[at.x, at.y] };
        Some(format!(" {} is at {}.", run.title(), tuple(shown)))
    };
    view.runs.iter().filter_map(position).collect()
}

/// The path leads to the answer. While that is hidden, it ends where a run has got to.
fn least_shown_mu(view: &View<Lp>) -> f64 {
    let reached = view.runs.iter().flat_map(|run| run.past()).filter_map(State::path_point);
    if view.hides_answer() { reached.fold(f64::INFINITY, |least, point| least.min(point.mu)) } else { 0.0 }
}

/// The exact path down to `least_mu`, tinted by its curvature.
fn draw_curve(scene: &mut Scene, lp: &Lp, path: &CentralPath, least_mu: f64, axes: Axes) {
    let curve = path.curve(lp.standard());
    let sharpest = curve.iter().map(|point| point.path_point.curvature).fold(0.5, f64::max);
    // Most points crowd at the path's two ends, and a stroke for each would be slow to paint.
    let mut pen = curve.first().and_then(|first| axes.project(&first.values));
    let shown = || curve.iter().filter(|point| point.path_point.mu >= least_mu);
    for next in shown() {
        if let (Some(a), Some(b)) = (pen, axes.project(&next.values))
            && (scene.stretch || a.distance(b) > 0.006 * scene.bounds.size())
        {
            let path_point = &next.path_point;
            pen = Some(b);
            scene
                .line([a, b], Role::Shade(0.25 + 0.75 * path_point.curvature / sharpest))
                .width(9.0)
                .keyed(PATH);
            scene.tip(
                Grip::Segment(a, b),
                format!(
                    "Central path: μ = {}, curvature w = {}",
                    num(path_point.mu),
                    num(path_point.curvature)
                ),
            );
        }
    }
    if shown().next().is_some() {
        scene.add_legend("central path, stronger where it bends", Role::Shade(0.7)).width(7.0).keyed(PATH);
    }
}

/// One path for each of the first walls, with that wall's weight raised.
fn draw_fan(scene: &mut Scene, lp: &Lp, path: &CentralPath, axes: Axes) {
    let form = lp.standard();
    for heavy in 0..path.weights.len().min(12) {
        let mut weights = path.weights.clone();
        weights[heavy] *= 8.0;
        let trajectory = Trajectory { problem: form, weights: &weights };
        let (mut z, top) = (path.start.point().clone(), path.start.r);
        let start = trajectory.centre(&mut z, top, CORRECTOR).and_then(|_| trajectory.expand(&z, top, 1));
        let first = start.and_then(|start| travel(trajectory, &start, 30.0 * top));
        let path_points =
            std::iter::successors(first, |here| travel(trajectory, here, 0.7 * here.r)).take(40);
        scene
            .line(
                path_points.filter_map(|here| axes.project(&form.values(here.point()))).collect::<Vec<_>>(),
                Role::Ghost,
            )
            .width(1.2);
    }
    scene.add_legend("path with one heavy wall", Role::Ghost).width(1.2);
}

/// The points so far, and faintly those to come.
fn draw_trail(scene: &mut Scene, run: &RunView<Lp>, axes: Axes, key: Key) {
    let places = |states: &mut dyn Iterator<Item = &State>| {
        states.filter_map(|state| axes.project(&state.values)).collect::<Vec<_>>()
    };
    let whole = || run.states().map(|(_, state)| state);
    scene.line(places(&mut whole()), run.role).width(1.5).opacity(0.3).keyed(key);
    // A walk along the edges must show against the walls.
    let is_pivoting = groups::PIVOTING.contains(&run.id());
    let width = if is_pivoting { 3.5 } else { 1.8 };
    if is_pivoting {
        // Phase 1 and the dual method visit corners outside the region.
        places(&mut whole()).into_iter().for_each(|corner| super::make_room(scene, corner));
    }
    scene.line(places(&mut run.past()), run.role).width(width).keyed(key);
    if whole().count() > MAX_DOTS {
        return;
    }
    let is_guess = |state: &&State| matches!(state.detail, Detail::Predicted);
    let is_iterate = |state: &&State| !is_guess(state);
    scene.dots(places(&mut whole().filter(is_iterate)), run.role).size(2.6).opacity(0.35).keyed(key);
    scene.dots(places(&mut run.past().filter(is_guess)), run.role).size(2.6).fill(0.0).width(1.2).keyed(key);
    scene.dots(places(&mut run.past().filter(is_iterate)), run.role).size(3.6).keyed(key);
    if run.focused && whole().any(|state| is_guess(&state)) {
        scene.add_legend("prediction", run.role).width(0.0).fill(0.0).keyed(key);
    }
}

fn draw_run(scene: &mut Scene, run: &RunView<Lp>, axes: Axes) {
    let Some(state) = run.state() else { return };
    // An expansion stays in one place, so it leaves no trail to its limit.
    let stays = run.id() == "taylor-expansion";
    let place = super::place_of(run);
    if !stays && !groups::EXPLAINING.contains(&run.id()) {
        draw_trail(scene, run, axes, TRAIL.at(place));
    }

    let shown = if stays {
        run.past().filter(|state| state.path_point().is_some()).last().unwrap_or(state)
    } else {
        state
    };
    let Some(at) = axes.project(&shown.values) else { return };
    if let (Detail::OnPath(path_point, taylor), true) = (&shown.detail, run.focused) {
        draw_taylor_curves(scene, at, taylor, axes);
        if let Some(kind) = handles::bead_of(run.id()) {
            scene.handle(
                kind,
                0,
                Grip::Point(at),
                format!("The point at μ = {}: drag it along the path", num(path_point.mu)),
            );
        }
    }
    let is_guess = matches!(shown.detail, Detail::Predicted);
    scene
        .dot(at, run.role)
        .size(6.5)
        .fill(if is_guess { 0.0 } else { 1.0 })
        .width(2.2)
        .keyed(POINT.at(place));
}

/// The latest prediction as an arrow, and its correction once that is made.
fn draw_prediction(scene: &mut Scene, run: &RunView<Lp>, axes: Axes) {
    let past: Vec<&State> = run.past().collect();
    let is_guess = |state: &State| matches!(state.detail, Detail::Predicted);
    let (from, guess, corrected) = match past[..] {
        [.., from, guess] if is_guess(guess) => (from, guess, guess),
        [.., from, guess, corrected] if is_guess(guess) => (from, guess, corrected),
        _ => return,
    };
    let [from, guess, corrected] = [from, guess, corrected].map(|state| axes.project(&state.values));
    draw_arrow(scene, [from, guess], "predictor", PREDICTING, keys::PREDICTOR);
    draw_arrow(scene, [guess, corrected], "corrector", CORRECTING, keys::CORRECTOR);
}

/// The partial sums of the series, for μ from 0 to twice its value.
fn draw_taylor_curves(scene: &mut Scene, at: Point, taylor: &Taylor, axes: Axes) {
    let terms: Vec<Point> = taylor.terms.iter().filter_map(|term| axes.project(term)).collect();
    let curve = |order: usize, reach: f64| -> Vec<Point> {
        let model = |change: f64| {
            at + terms[..order].iter().rev().fold(Point::default(), |sum, &term| (sum + term) * change)
        };
        (-20..=20).map(|i| model(reach * f64::from(i) / 20.0)).collect()
    };
    for order in 1..=terms.len() {
        let (role, is_newest) = (Role::Series(2 + (order - 1) % 6), order == terms.len());
        let points = curve(order, 1.0);
        let end = points[points.len() - 1];
        scene.line(points, role).width(if is_newest { 2.2 } else { 1.3 }).keyed(TAYLOR.at(order));
        if is_newest && end.distance(at) > 0.03 * scene.bounds.size() {
            scene.label(end, format!("order {order}"), role).size(11.5).keyed(TAYLOR.at(order));
        }
    }
    if let Some(radius) = taylor.radius.filter(|_| !terms.is_empty()) {
        scene.line(curve(terms.len(), radius), Role::Ink).width(5.0).keyed(CONVERGENT);
        scene.add_legend("sure to converge", Role::Ink).width(5.0).keyed(CONVERGENT);
    }
}

/// The optimum, or the ray along which there is none.
fn draw_answer(scene: &mut Scene, lp: &Lp, view: &View<Lp>, axes: Axes) {
    let Some((run, solution)) =
        view.focused().into_iter().chain(&view.runs).find_map(|run| Some((run, run.solution()?)))
    else {
        return;
    };
    // The graphical method's whole point is to look for it.
    if run.id() == graphical::ID && !run.at_end() {
        return;
    }
    let Some(at) = solution.values.as_ref().and_then(|values| axes.project(&values.numbers)) else { return };
    if let Some(objective) = run.objective().filter(|_| solution.duals.is_some()) {
        scene.dot(at, Role::Ink).marker(Marker::Star).size(6.0).keyed(OPTIMUM);
        let outwards = at - scene.bounds.centre();
        let is_in_fractions = groups::ON_CORNERS.contains(&run.id());
        let value = if is_in_fractions { lp.numeral(objective, 6) } else { digits(objective, 6) };
        scene.label(at, format!("optimum {value}"), Role::Ink).bold().away(outwards).keyed(OPTIMUM);
    }
    if let Some(ray) = solution.ray.as_ref().and_then(|ray| axes.project(&ray.numbers)) {
        let length = 0.4 * scene.bounds.size();
        let tip = at + ray.unit() * length;
        scene.bounds = scene.bounds.including(at).including(tip);
        scene.line([tip, tip + ray.unit() * (100.0 * length)], Role::Bad).dashed();
        scene.arrow(at, tip, Role::Bad).width(3.0);
        scene.label(at.lerp(tip, 0.6), "improves for ever", Role::Bad).bold();
    }
}
