//! The plane of (x₁, x₂): the set S with the contours of the gap, the solutions, and the runs.

use engine::View;
use math::geometry::{HalfPlane, Point, Rect, point, rect};
use scene::contours::{Field, levels};
use scene::sketch::{planar, trail};
use scene::{Grip, Key, Marker, Role, Scene};
use text::{subscript, tuple};

use crate::keys::{CONTOUR, ELLIPSE, POINT, RAISED, REFUSED, REGION, SLACK, SOLUTION, START, VARIABLE};
use crate::{Lcp, State, bases, interior};

/// Where the gap is nowhere positive, the contours still need a range.
const LEAST_HEIGHT: f64 = 1e-9;

fn solutions(lcp: &Lcp) -> Vec<Vec<f64>> {
    (0..4).filter_map(|basis| bases::point(lcp, basis)).filter_map(|x| bases::as_solution(lcp, &x)).collect()
}

/// A square that holds the origin, the solutions and the instance's own start.
pub fn window(lcp: &Lcp) -> Rect {
    let starts = lcp.x0.as_deref().into_iter().chain(interior::centre(lcp).ok()).flatten();
    let side = 1.4 * solutions(lcp).iter().flatten().chain(starts).fold(1.0_f64, |most, &x| most.max(x));
    rect(-0.1 * side, -0.1 * side, side, side)
}

/// Where yᵢ + `shift` is not negative.
fn wall(lcp: &Lcp, i: usize, shift: f64) -> HalfPlane {
    HalfPlane { normal: -planar(&lcp.m[i]), offset: lcp.q[i] + shift }
}

/// The line yᵢ + `shift` = 0, which runs well beyond `area`, unless the slack is a constant.
fn whole_line(lcp: &Lcp, area: Rect, i: usize, shift: f64) -> Option<[Point; 2]> {
    let wall = wall(lcp, i, shift);
    let foot = wall.foot(area.centre());
    let along = wall.normal.perpendicular().unit() * (4.0 * area.size());
    (foot.is_finite() && wall.normal.length() > 0.0).then_some([foot - along, foot + along])
}

/// The part of that line that lies in `area`.
pub fn chord(lcp: &Lcp, area: Rect, i: usize, shift: f64) -> Option<[Point; 2]> {
    let [from, to] = whole_line(lcp, area, i, shift)?;
    area.clip(from, to)
}

fn backdrop(lcp: &Lcp) -> Scene {
    let area = window(lcp);
    let quadrant = Rect { min: point(0.0, 0.0), ..area };
    let mut scene = Scene::new(area).with_axes("x₁", "x₂");
    let region =
        (0..2).fold(quadrant.corners().to_vec(), |region, i| wall(lcp, i, 0.0).clip_polygon(&region));
    let field = Field::sample(quadrant, 56, &|p| lcp.gap(&[p.x, p.y]));
    let highest = region.iter().map(|p| lcp.gap(&[p.x, p.y])).fold(0.3 * field.range()[1], f64::max);
    field.draw(&mut scene, &levels([0.0, highest.max(LEAST_HEIGHT)], 11), &|p| p);
    scene.shapes.iter_mut().for_each(|contour| contour.style.key = Some(CONTOUR));
    scene
        .rings(vec![quadrant.grown(0.002 * area.size()).corners().to_vec(), region.clone()], Role::Paper)
        .fill(0.9)
        .width(0.0);
    scene.polygon(region, Role::Region).fill(0.1).width(0.0).keyed(REGION);
    for (i, end) in [point(0.0, area.max.y), point(area.max.x, 0.0)].into_iter().enumerate() {
        scene.line([quadrant.min, end], Role::Muted).width(2.0).keyed(VARIABLE.at(i));
        scene.label(end * 0.9, format!("x{} = 0", subscript(i + 1)), Role::Muted).keyed(VARIABLE.at(i));
    }
    for i in 0..2 {
        if let Some(ends) = whole_line(lcp, area, i, 0.0) {
            scene.line(ends, Role::Ink).width(2.0).keyed(SLACK.at(i));
        }
        let Some([a, b]) = chord(lcp, area, i, 0.0) else { continue };
        let name = format!("y{} = 0", subscript(i + 1));
        scene.label(a.lerp(b, 0.2), &name, Role::Ink).keyed(SLACK.at(i));
        scene.handle("shift", i, Grip::Segment(a, b), format!("Shift {name}"));
        scene.handle("turn", i, Grip::Knob(a.lerp(b, 0.06)), format!("Turn {name}"));
    }
    let solutions = solutions(lcp);
    for x in &solutions {
        scene.dot(planar(x), Role::Good).marker(Marker::Star).size(10.0).keyed(SOLUTION);
    }
    if !solutions.is_empty() {
        scene.add_legend("solution", Role::Good).marker(Marker::Star).width(0.0).fill(1.0).keyed(SOLUTION);
    }
    scene.add_legend("equal gap", Role::Region).keyed(CONTOUR);
    scene
}

/// The points whose relative changes in x and y have the length `radius`.
fn ellipse(lcp: &Lcp, state: &State, radius: f64) -> Vec<Point> {
    let scales = [
        point(1.0 / state.x[0], 0.0),
        point(0.0, 1.0 / state.x[1]),
        planar(&lcp.m[0]) / state.y[0],
        planar(&lcp.m[1]) / state.y[1],
    ];
    let form = |u: Point, v: Point| scales.iter().map(|row| row.dot(u) * row.dot(v)).sum::<f64>();
    let unit = |u: Point| u / form(u, u).sqrt();
    let u = unit(point(1.0, 0.0));
    let v = unit(point(0.0, 1.0) - u * form(u, point(0.0, 1.0)));
    let rim = (0..72).map(|k| Point::polar(f64::from(k) * std::f64::consts::TAU / 72.0) * radius);
    rim.map(|turn| planar(&state.x) + u * turn.x + v * turn.y).filter(|p| p.is_finite()).collect()
}

pub fn scene(lcp: &Lcp, view: &View<Lcp>) -> Scene {
    let mut scene = lcp.backdrop.get_or_init(|| backdrop(lcp)).clone();
    let area = scene.bounds;
    for x in solutions(lcp).iter().filter(|_| !view.hides_answer()) {
        scene.tip(Grip::Point(planar(x)), format!("A solution: x = {}", tuple(x)));
    }
    let place = |state: &State| (!state.x.is_empty()).then(|| planar(&state.x));
    for (index, run) in view.runs.iter().enumerate().rev() {
        let Some(state) = run.state() else { continue };
        if state.isolated {
            scene.dots(run.past().filter_map(place).collect::<Vec<_>>(), run.role).fill(0.0).size(5.0);
            scene.dots(Vec::from_iter(place(state)), run.role).size(5.5).keyed(POINT.at(index));
            continue;
        }
        for earlier in run.past().take(12).filter(|_| run.focused) {
            if let Some(radius) = earlier.radius {
                scene
                    .polygon(ellipse(lcp, earlier, radius), run.role)
                    .width(0.8)
                    .opacity(0.4)
                    .keyed(Key::every("earlier-ellipse"));
            }
        }
        if let Some(radius) = state.radius {
            scene
                .polygon(ellipse(lcp, state, radius), Role::Focus)
                .fill(0.25)
                .width(2.0)
                .keyed(ELLIPSE.at(index));
            scene.add_legend("reach of the next step", Role::Focus).width(2.0).keyed(ELLIPSE);
        }
        if run.id() == "lemke" {
            // They are drawn at z₀ = 0 too, so that they glide out from the true lines and back.
            for i in 0..2 {
                if let Some(ends) = whole_line(lcp, area, i, state.shift) {
                    let line = scene.line(ends, run.role).dashed().keyed(RAISED.at(i));
                    line.opacity(if state.shift > 0.0 { 1.0 } else { 0.0 });
                }
            }
            if state.shift > 0.0 {
                scene.add_legend("raised slack is 0", run.role).dashed().keyed(RAISED);
            }
        }
        if let Some(to) = state.refused.as_deref().map(planar) {
            scene.bounds = scene.bounds.including(to);
            scene.line([planar(&state.x), to], Role::Bad).dashed().width(2.5).keyed(REFUSED);
            scene.dot(to, Role::Bad).marker(Marker::Cross).size(7.0).width(2.5).keyed(REFUSED);
            scene.add_legend("your try", Role::Bad).dashed().keyed(REFUSED);
        }
        trail(
            &mut scene,
            run.past().filter_map(place).collect(),
            run.future().filter_map(place).collect(),
            run.role,
        );
    }
    let has_start = view.runs.is_empty()
        || view.runs.iter().any(|run| matches!(run.id(), "scaled-gradient" | "homogenized"));
    if let Some(start) = interior::start(lcp, view.settings).ok().filter(|_| has_start) {
        scene.bounds = area.including(planar(&start));
        scene.label(planar(&start), "start", Role::Ink).keyed(START);
        scene.handle("start", 0, Grip::Knob(planar(&start)), format!("Start at {}", tuple(&start)));
    }
    scene
}
