//! The plane of (x₁, x₂): contours of f or arrows of T, and each run with its Bregman balls.

use engine::View;
use math::geometry::{Point, Rect, point};
use math::vector::distance;
use scene::contours::{Field, MAP, levels};
use scene::sketch::{OPTIMUM, arrows, planar, trail};
use scene::{Marker, Role, Scene};
use text::num;

use super::{A_POINT, Backdrop, add_handles, shows_average};
use crate::kernel::Kernel;
use crate::{Ball, Proximal, State, keys};

/// How many corners a ball is drawn with.
const RAYS: usize = 120;
/// Anything smaller than this share of the view cannot be seen.
const SPECK: f64 = 1e-4;

fn backdrop(problem: &Proximal) -> Backdrop {
    let survey = problem.survey();
    let core = Rect::around(survey.landmarks.iter().map(|x| planar(x)));
    let side = if core.size() > A_POINT { core.size() } else { 1.0 + 0.1 * core.centre().length() };
    let margin = if problem.function().is_some() { 0.45 } else { 0.2 } * side;
    let height = core.height().max(0.6 * side) + 2.0 * margin;
    let area = Rect::centred(core.centre(), (core.width() + 2.0 * margin).max(1.2 * height), height);
    let depth = survey.solution.as_ref().unwrap_or(&problem.x0).get(2).copied();
    let lift = |p: Point| [p.x, p.y].into_iter().chain(depth).collect::<Vec<_>>();
    let mut scene = Scene::new(area).with_axes("x₁", "x₂");
    if let Some(depth) = depth {
        scene.title = format!("Seen along x₃, over the slice x₃ = {}", num((depth * 1e6).round() / 1e6));
    }
    let heights = problem.function().map(|f| Field::sample(area, 80, &|p| f.value(&lift(p))));
    match &heights {
        Some(heights) => {
            heights.draw(&mut scene, &levels(heights.range(), 10), &|p| p);
            scene.add_legend("darker where f is larger", Role::Shade(0.7)).width(8.0).keyed(MAP);
        }
        None => arrows(&mut scene, area, &|p| planar(&problem.field(&lift(p)))),
    }
    if !problem.constraints.is_empty() {
        let worst = |p| problem.constraints.iter().map(|g| g.value(&lift(p))).fold(f64::MIN, f64::max);
        let inside = Field::sample(area, 120, &|p| -worst(p));
        scene.rings(inside.outlines(0.0), Role::Good).fill(0.25).width(0.0).keyed(keys::FEASIBLE);
        scene.segments(inside.level_curve(0.0), Role::Ink).width(2.0);
        scene.add_legend("feasible", Role::Good).width(6.0).opacity(0.4);
        if let Some(solution) = &survey.solution {
            scene.dot(planar(solution), Role::Good).marker(Marker::Star).size(10.0).keyed(OPTIMUM);
        }
    }
    Backdrop { scene, heights }
}

/// The rim of a ball's shadow on the plane, by bisection along rays from its centre.
fn rim(ball: &Ball) -> Vec<Point> {
    let centre = planar(&ball.kernel.point(&ball.mirror));
    let reach = |k: usize| {
        let ray = Point::polar(k as f64 * std::f64::consts::TAU / RAYS as f64);
        let is_inside = |t: f64| {
            let p = centre + ray * t;
            ball.kernel.distance(&[p.x, p.y], &ball.mirror) < ball.radius
        };
        let mut lengths = (0..80).map(|doublings| ball.radius.sqrt() * 2f64.powi(doublings));
        let (mut low, mut high) = (0.0, lengths.find(|&t| !is_inside(t)).unwrap_or_default());
        for _ in 0..14 {
            let middle = (low + high) / 2.0;
            *if is_inside(middle) { &mut low } else { &mut high } = middle;
        }
        centre + ray * low
    };
    (0..RAYS).map(reach).filter(|p| p.is_finite()).collect()
}

/// Most points of a run lie at its limit. Merging those closer than `speck` spares the painter hundreds of dots.
fn merged(mut points: Vec<Point>, speck: f64) -> Vec<Point> {
    points.dedup_by(|next, kept| next.distance(*kept) < speck);
    points
}

pub fn scene(problem: &Proximal, view: &View<Proximal>) -> Scene {
    let backdrop = problem.backdrop.get_or_init(|| backdrop(problem));
    let mut scene = backdrop.scene.clone();
    let (area, speck) = (scene.bounds, SPECK * scene.bounds.size());
    if view.runs.iter().any(|run| Kernel::of(run.settings()) == Kernel::Entropy)
        && problem.constraints.is_empty()
    {
        let corner = point(area.min.x.max(0.0), area.min.y.max(0.0));
        let walls =
            [[point(0.0, corner.y), point(0.0, area.max.y)], [point(corner.x, 0.0), point(area.max.x, 0.0)]];
        let walls: Vec<[Point; 2]> = walls.into_iter().filter_map(|[a, b]| area.clip(a, b)).collect();
        if let Some(&[a, b]) = walls.last() {
            scene.label(a.lerp(b, 0.12), "entropy's wall", Role::Ink);
        }
        scene.segments(walls, Role::Muted).width(2.0);
    }
    for (lane, run) in view.runs.iter().enumerate().rev() {
        let Some(state) = run.state() else { continue };
        // The first balls stay, so that the end of a run still shows how it got there.
        let kept = if view.runs.len() == 1 { 5 } else { 2 };
        for ball in run.states().take(kept.min(run.index())).filter_map(|(_, state)| state.ball.as_ref()) {
            scene.polygon(rim(ball), run.role).fill(0.07).width(1.2).opacity(0.7).keyed(keys::EARLIER_BALL);
        }
        let ball_key = |step: usize| keys::BALL.at(step * view.runs.len() + lane);
        // The next ball has no size yet, so that it is seen to inflate.
        scene
            .polygon(vec![planar(&state.x); RAYS], run.role)
            .fill(0.2)
            .width(2.0)
            .keyed(ball_key(run.index() + 1));
        if let Some(ball) = &state.ball {
            let is_seen = distance(&ball.kernel.point(&ball.mirror), &state.x) > speck;
            let outline = if is_seen { rim(ball) } else { vec![planar(&state.x); RAYS] };
            scene.polygon(outline, run.role).fill(0.2).width(2.0).keyed(ball_key(run.index()));
            if run.focused
                && problem.size() == 2
                && let Some((f, heights)) = problem.function().zip(backdrop.heights.as_ref())
            {
                scene
                    .segments(heights.level_curve(f.value(&state.x)), Role::Ink)
                    .width(1.3)
                    .keyed(keys::CURVE);
            }
        }
        let place = |state: &State| planar(&state.x);
        let [past, future] = [run.past().map(place).collect(), run.future().map(place).collect()];
        trail(&mut scene, merged(past, speck), merged(future, speck), run.role);
    }
    if let Some(run) = view.focused().filter(|_| shows_average(problem, view)) {
        let averages: Vec<Point> = run
            .past()
            .filter(|state| !state.average.is_empty())
            .map(|state| planar(&state.average))
            .collect();
        if let Some(&z) = averages.last() {
            scene.line(averages, Role::Ink).dashed().keyed(keys::AVERAGE);
            scene.dot(z, Role::Ink).size(3.5).keyed(keys::AVERAGE);
            scene.label(z, "z", Role::Ink).bold().keyed(keys::AVERAGE);
        }
    }
    add_handles(&mut scene, problem, view, &planar);
    scene
}
