//! The plane: the constraints whose envelope is S, the one in use, the perpendicular on it, and the paths.

use engine::View;
use math::geometry::{Point, Rect};
use scene::contours::Field;
use scene::sketch::{POINT, planar, trail};
use scene::{Grip, Marker, Role, Scene};
use text::{num, tuple};

use crate::drawing::{ENVELOPE, boundary};
use crate::inequalities::system::{Cut, System, spectrum};
use crate::inequalities::{Inequalities, PROBE, State};
use crate::keys;

/// The boundary of the constraint at `u`.
fn wall(system: &System, u: f64, area: Rect) -> Vec<[Point; 2]> {
    match system {
        System::Convex(g, _) => {
            Field::sample(area.grown(0.5 * area.size()), 72, &|p| g.value(&[p.x, p.y, u])).level_curve(0.0)
        }
        _ => boundary(system.cut(&[0.0; 2], u).half_plane(), area).into_iter().collect(),
    }
}

/// What the pane must show.
fn landmarks(problem: &Inequalities) -> Vec<Point> {
    let system = &problem.system;
    let survey = problem.survey();
    let mut landmarks = vec![planar(&problem.x0)];
    if matches!(system, System::Scaling(_)) {
        // A run usually stops in the cone, long before it reaches S.
        return vec![landmarks[0] * -0.3, landmarks[0] * 2.0];
    }
    landmarks.extend(survey.nearest(&problem.x0));
    landmarks.extend(survey.interior.as_ref().map(|inner| planar(&inner.x)));
    if survey.outline.iter().all(|&corner| survey.frame.grown(-0.3 * survey.frame.size()).contains(corner)) {
        landmarks.extend(&survey.outline);
    }
    if survey.outline.is_empty() {
        let feet = system.interval().spaced(9).map(|u| planar(&system.cut(&[0.0; 2], u).foot()));
        landmarks.extend(feet.filter(|&foot| survey.frame.grown(-0.4 * survey.frame.size()).contains(foot)));
    }
    landmarks
}

fn backdrop(problem: &Inequalities) -> Scene {
    let system = &problem.system;
    let survey = problem.survey();
    let core = Rect::around(landmarks(problem));
    let side = core.size().max(0.01 * survey.frame.size());
    let area = Rect::centred(core.centre(), core.width().max(0.7 * side), core.height().max(0.7 * side))
        .grown(0.1 * side);
    let mut scene = Scene::new(area).with_axes("x₁", "x₂");
    let walls = if matches!(system, System::Convex(..)) { 9 } else { ENVELOPE };
    let envelope = system.interval().spaced(walls).flat_map(|u| wall(system, u, area));
    scene.segments(envelope.collect(), Role::Muted).width(0.8).opacity(0.4).keyed(keys::CONSTRAINTS);
    scene.add_legend("constraints", Role::Muted).width(0.8).keyed(keys::CONSTRAINTS);
    if let System::Scaling(matrix) = system {
        draw_cone(&mut scene, matrix, survey.frame.size());
    }
    if survey.outline.is_empty() {
        scene.title = if survey.is_convex { "No solution in sight" } else { "g is not convex" }.into();
    } else {
        scene.polygon(survey.outline.clone(), Role::Region).fill(0.25).width(2.0).keyed(keys::SOLUTIONS);
        scene.add_legend("solutions S", Role::Region).width(6.0).opacity(0.5).keyed(keys::SOLUTIONS);
    }
    scene
}

/// The x that make diag(x) A positive definite. They lie within one quadrant.
fn draw_cone(scene: &mut Scene, matrix: &[Vec<f64>], reach: f64) {
    let rays = (0..720).map(|i| Point::polar(f64::from(i) * std::f64::consts::TAU / 720.0));
    let inside = rays.filter(|ray| spectrum(matrix, &[ray.x, ray.y])[0].0 > 0.0);
    let corners: Vec<Point> = inside.map(|ray| ray * reach).chain([Point::default()]).collect();
    if corners.len() > 2 {
        scene.polygon(corners, Role::Good).fill(0.2).width(1.5);
        scene.add_legend("positive definite", Role::Good).width(6.0).opacity(0.4);
    }
}

pub fn scene(problem: &Inequalities, view: &View<Inequalities>, state: &State) -> Scene {
    let mut scene = problem.backdrop.get_or_init(|| backdrop(problem)).clone();
    let system = &problem.system;
    let area = scene.bounds;
    let line = |cut: &Cut| boundary(cut.half_plane(), area);
    if let Some(run) = view.focused() {
        let used = run.past().filter_map(|state| state.cut.as_ref().filter(|cut| cut.from != state.x));
        for (rank, used) in used.take(8).filter_map(line).enumerate() {
            scene.line(used, Role::Focus).width(1.0).opacity(0.45).keyed(keys::CHOSEN.at(rank));
        }
        // The last ball is a point, so the end of a run shows the first.
        let x = if run.at_end() { run.past().next().map_or(&state.x, |first| &first.x) } else { &state.x };
        let has_ball = view.shows_more() && !matches!(system, System::Scaling(_));
        if let Some(centre) = problem.survey().nearest(x).filter(|_| has_ball) {
            scene
                .circle(centre, centre.distance(planar(x)), Role::Good)
                .fill(0.06)
                .dashed()
                .keyed(keys::BALL);
            scene.dot(centre, Role::Good).size(2.5).keyed(keys::BALL);
            scene.add_legend("ball that holds the rest", Role::Good).dashed().keyed(keys::BALL);
        }
    }
    if state.x != problem.start(view.settings) || state.cut.is_some() {
        scene.add_legend("chosen constraint", Role::Focus).width(2.4).keyed(keys::WORST);
    }
    let marked =
        state.marked.iter().step_by(1 + state.marked.len() / 256).flat_map(|&u| wall(system, u, area));
    scene
        .segments(marked.collect(), Role::Focus)
        .width(if state.marked.len() > 12 { 0.6 } else { 2.4 })
        .keyed(keys::CHOSEN);
    if let Some(cut) = &state.cut {
        draw_cut(&mut scene, system, cut, cut.from == state.x);
    }
    for run in view.runs.iter().rev() {
        let place = |state: &State| planar(&state.x);
        let [mut past, mut future]: [Vec<Point>; 2] =
            [run.past().map(place).collect(), run.future().map(place).collect()];
        past.dedup();
        future.dedup();
        let nearby = past.iter().chain(&future).filter(|&&p| area.grown(6.0 * area.size()).contains(p));
        scene.bounds = nearby.fold(scene.bounds, |bounds, &p| bounds.including(p));
        trail(&mut scene, past, future, run.role);
    }
    for run in view.runs.iter().filter(|_| view.runs.len() > 1) {
        scene.add_legend(run.title(), run.role);
    }
    if let Some(place) =
        view.runs.iter().position(|run| run.focused).filter(|_| state.x != problem.start(view.settings))
    {
        scene.label(planar(&state.x), "x", view.runs[place].role).bold().keyed(POINT.at(place));
    }
    let wants_probe = view.shows_more() || problem.chosen_point(view.settings, &PROBE).is_some();
    if wants_probe && (view.focused().is_none_or(|run| run.id() != "grid-lp") || view.runs.len() > 1) {
        add_probe(&mut scene, problem, view);
    }
    let start = problem.start(view.settings);
    scene.bounds = scene.bounds.including(planar(&start));
    scene.label(planar(&start), "start", Role::Ink).keyed(keys::START);
    scene.handle("start", 0, Grip::Knob(planar(&start)), format!("Start at {}", tuple(&start)));
    scene
}

fn draw_cut(scene: &mut Scene, system: &System, cut: &Cut, is_ahead: bool) {
    let area = scene.bounds;
    if matches!(system, System::Convex(..)) {
        scene.segments(wall(system, cut.u[0], area), Role::Ink).width(1.8);
        scene.add_legend("its curve", Role::Ink).width(1.8);
    }
    let Some([a, b]) = boundary(cut.half_plane(), area) else { return };
    scene.line([a, b], Role::Focus).width(3.0).keyed(keys::WORST);
    let from = planar(&cut.from);
    let foot = planar(&cut.foot());
    if let [u] = cut.u[..] {
        let aside = foot + (b - a).unit() * (0.2 * area.size());
        scene
            .label(aside, format!("u = {}", num(u)), Role::Focus)
            .bold()
            .away(planar(&cut.normal))
            .keyed(keys::WORST);
    }
    if cut.value > 0.0 {
        let size = (0.025 * area.size()).min(0.4 * from.distance(foot));
        let [up, along] = [from - foot, b - a].map(|way| way.unit() * size);
        scene
            .line([foot + up, foot + up + along, foot + along], Role::Ink)
            .width(1.0)
            .keyed(keys::PERPENDICULAR);
        if is_ahead {
            scene.arrow(from, foot, Role::Ink).dashed().keyed(keys::PERPENDICULAR);
        }
    }
}

fn add_probe(scene: &mut Scene, problem: &Inequalities, view: &View<Inequalities>) {
    let Some(y) = problem.probe(view.settings) else { return };
    if problem.chosen_point(view.settings, &PROBE).is_some() {
        scene.bounds = scene.bounds.including(planar(&y));
    }
    let (role, name) =
        if problem.is_solution(&y) { (Role::Ink, "probe y") } else { (Role::Bad, "y is not in S") };
    scene.dot(planar(&y), role).marker(Marker::Diamond).size(7.0).fill(0.0).keyed(keys::PROBE);
    scene.label(planar(&y), name, role).keyed(keys::PROBE);
    scene.handle("probe", 0, Grip::Point(planar(&y)), format!("Probe y = {}", tuple(&y)));
}
