//! The two optimal faces with the directions that span them, and the pair as bars.

use engine::RunView;
use math::geometry::{HalfPlane, Point, Rect, point, rect};
use math::vector::max_abs;
use scene::{Axis, Chart, CurveKind, Figure, Grip, Key, Marker, Role, Scale, Scene};
use text::{digits, rich, subscript};

use super::gestures::STRICT_POINT;
use super::narration::named;
use super::sign_grid::sign_grid;
use super::state::{ExactState, Offer, StrictSolution};
use crate::Lp;
use crate::axes::Axes;
use crate::keys::{PAIR, POINT};
use crate::rational::linear::floats;
use crate::state::Illustration;
use crate::view::{self};
use crate::walls::{Owner, walls};

/// The corners are in floating point, and lie on a wall within this share of their size.
const TOUCHING: f64 = 1e-8;
/// An arrow below this share of the picture is within a pixel.
const SHORTEST_ARROW: f64 = 1e-3;
/// Corners within this share of the face are one corner, found from two walls.
const SAME_CORNER: f64 = 1e-6;
/// A turn with a smaller sine is no turn.
const STRAIGHT: f64 = 1e-9;

const FACE: Key = Key::every("face");
const PRIMAL: Role = Role::Good;
const DUAL: Role = Role::Series(3);

impl Illustration for ExactState {
    fn draw(&self, scene: &mut Scene, lp: &Lp, _: &RunView<Lp>, axes: Axes) {
        let Some(known) = &self.known else { return };
        // The optimal face lies on exactly the walls that a strict point touches.
        let strict = self.form.values(&known.pair.x);
        let (mut corners, mut walls) = (view::corners(&lp.program), walls(&lp.program));
        let size = TOUCHING * (1.0 + max_abs(&strict));
        walls.retain(|wall| wall.slack(&strict) < size);
        corners
            .retain(|corner| walls.iter().all(|wall| wall.slack(corner) < size + TOUCHING * max_abs(corner)));
        let face = hull(corners.iter().filter_map(|corner| axes.project(corner)).collect());
        if face.len() > 1 {
            scene.polygon(face, PRIMAL).fill(0.25).width(9.0).opacity(0.45).keyed(FACE);
            scene.add_legend("optimal face", PRIMAL).width(7.0).opacity(0.45).keyed(FACE);
        }
        let place = |x: &[f64]| axes.project(&self.form.equations.values(x)).unwrap_or_default();
        draw_route(scene, &self.routes[0], 'r', &place);
        if self.offer == Offer::Start && !known.staircase.stairs_of(false).is_empty() {
            let at = place(&floats(&self.pair.x));
            scene.handle(
                STRICT_POINT,
                0,
                Grip::Knob(at),
                "The starting point: drag it within the optimal face",
            );
        }
    }

    fn pane(&self, lp: &Lp, run: &RunView<Lp>, shows_more: bool) -> Option<Figure> {
        let mut parts = Vec::new();
        if self.shows_tableau && (shows_more || run.id() != "tableau-to-pair") {
            parts.push((1.7, sign_grid(self).into()));
        } else if shows_more || run.id() == "dual-algorithm" {
            parts.extend(
                self.known
                    .as_ref()
                    .and_then(|known| self.dual_face(known, run))
                    .map(|face| (1.4, face.into())),
            );
        }
        if shows_more || parts.is_empty() {
            parts.push((1.0, self.bars(lp).into()));
        }
        Some(Figure::down(parts))
    }

    fn charts(&self, _: &Lp, run: &RunView<Lp>) -> Vec<Chart> {
        let mut ratios = vec![Vec::new(); self.sets.len()];
        for (step, state) in run.states() {
            if let Some([x, s]) = state.illustration_as::<Self>().and_then(|state| state.estimate.as_ref()) {
                ratios
                    .iter_mut()
                    .enumerate()
                    .for_each(|(j, curve)| curve.push(point(step as f64 + 1.0, x[j] / s[j])));
            }
        }
        let mut chart = Chart::new(
            "The ratio xⱼ / sⱼ splits into I and J",
            Axis::new("step", Scale::Count),
            Axis::new("", Scale::Log),
        );
        chart.cursor = Some(run.index() as f64 + 1.0);
        for curve in ratios {
            let Some(end) = curve.last() else { break };
            chart.curve(CurveKind::Line, "", if end.y > 1.0 { PRIMAL } else { DUAL }, curve);
        }
        if chart.curves.is_empty() { Vec::new() } else { vec![chart] }
    }
}

impl ExactState {
    fn numbers(&self) -> [Vec<f64>; 2] {
        self.estimate.clone().unwrap_or_else(|| [floats(&self.pair.x), floats(&self.pair.s)])
    }

    /// xⱼ upwards and sⱼ downwards, above each index and its set.
    fn bars(&self, lp: &Lp) -> Scene {
        let (numbers, n) = (self.numbers(), self.sets.len() as f64);
        let margin = 0.1 * n.max(1.0);
        let mut scene = Scene::new(rect(-margin, -2.0, n.max(1.0), 1.0)).stretched();
        for (name, low, high) in [("j", -1.35, -1.0), ("of", -1.65, -1.35), ("set", -2.0, -1.65)] {
            scene.text(rect(-margin, low, 0.0, high), name, Role::Muted).size(12.0);
        }
        scene.line([point(0.0, 0.0), point(n, 0.0)], Role::Muted).width(1.0);
        for (values, way, role, label) in
            [(&numbers[0], 1.0, PRIMAL, "value xⱼ"), (&numbers[1], -1.0, DUAL, "reduced cost sⱼ")]
        {
            scene.add_legend(label, role).width(7.0);
            for (j, &value) in values.iter().enumerate() {
                // However small, a positive entry must look different from 0.
                let least = if self.estimate.is_some() { 0.0 } else { 0.15 };
                let length = if value > 0.0 { way * (value / max_abs(values)).max(least) } else { 0.0 };
                let bar = rect(j as f64 + 0.15, 0.0, j as f64 + 0.85, length);
                scene.rect(bar, role).fill(0.5).width(0.0).keyed(PAIR.at(j));
                if value > 0.0 {
                    scene.text(bar, digits(value, 2), Role::Ink).size(12.0).keyed(PAIR.at(j));
                }
            }
        }
        for (j, name) in self.form.equations.names.iter().enumerate() {
            let band = |low: f64, high: f64| rect(j as f64, low, j as f64 + 1.0, high);
            let end = self.form.equations.ends[j];
            let owner = match end.map(|end| end.owner) {
                Some(Owner::Row(row)) => rich::verbatim(&lp.program.rows[row].name),
                _ => name.clone(),
            };
            scene.text(band(-1.35, -1.0), (j + 1).to_string(), Role::Muted);
            scene.text(band(-1.65, -1.35), owner, Role::Muted).key =
                end.and_then(|end| lp.wall_key(lp.wall_at(end)?));
            scene.text(band(-2.0, -1.65), self.sets[j].letter(), Role::Ink).bold();
            scene.tip(Grip::Area(band(-2.0, 1.0)), format!("{}: {name}", named('x', j)));
        }
        let undecided: Vec<Point> =
            self.pair.undecided().iter().map(|&j| point(j as f64 + 0.5, 0.0)).collect();
        if self.estimate.is_none() && !undecided.is_empty() {
            scene.dots(undecided, Role::Bad).marker(Marker::Cross).size(4.5).width(2.0);
            scene.add_legend("both 0", Role::Bad).marker(Marker::Cross).fill(1.0).width(0.0);
        }
        scene
    }

    /// The dual optimal face, if it has one or two dimensions. The slacks of the row stairs are its coordinates.
    fn dual_face(&self, known: &StrictSolution, run: &RunView<Lp>) -> Option<Scene> {
        let (stairs, tableau) = (known.staircase.stairs_of(true), &known.staircase.tableau);
        let (&across, up) = (stairs.first().filter(|_| stairs.len() <= 2)?, stairs.get(1).copied());
        let place = |s: &[f64]| point(s[across], up.map_or(0.0, |up| s[up]));
        let states = || run.states().filter_map(|(_, state)| state.illustration_as::<Self>());
        let mut bounds = Rect::around([Point::default(), place(&floats(&known.pair.s)) * 2.0]);
        states().for_each(|state| bounds = bounds.including(place(&floats(&state.pair.s))));
        let size = bounds.size();
        let mut face = rect(0.0, 0.0, 50.0 * size, up.map_or(0.0, |_| 50.0 * size)).corners().to_vec();
        for (j, s) in tableau.pair().s.iter().enumerate() {
            let normal =
                -point(tableau.row(across)[j].float(), up.map_or(0.0, |up| tableau.row(up)[j].float()));
            face = HalfPlane { normal, offset: s.float() }.clip_polygon(&face);
        }
        bounds =
            face.iter().copied().filter(|corner| corner.length() < 4.0 * size).fold(bounds, Rect::including);
        let mut scene = Scene::new(bounds.grown(0.12 * bounds.size())).titled("The dual optimal face");
        match up {
            Some(up) => scene = scene.with_axes(&named('s', across), &named('s', up)),
            None => scene.title += &format!(", along {}", named('s', across)),
        }
        scene.polygon(face, DUAL).fill(0.25).width(if up.is_some() { 2.0 } else { 9.0 }).opacity(0.55);
        draw_route(&mut scene, &self.routes[1], 'd', &place);
        let past = run.past().filter_map(|state| state.illustration_as::<Self>());
        let trail: Vec<Point> = past.map(|state| place(&state.numbers()[1])).collect();
        scene.dots(trail.clone(), run.role).size(3.0);
        scene.line(trail, run.role);
        let at = place(&self.numbers()[1]);
        scene.dot(at, run.role).size(6.5).keyed(POINT);
        scene.label(at, "λ", run.role).bold().keyed(POINT);
        Some(scene)
    }
}

/// Numbered arrows from each point to the next.
fn draw_route(scene: &mut Scene, route: &[Vec<f64>], letter: char, place: &dyn Fn(&[f64]) -> Point) {
    for (number, ends) in route.windows(2).enumerate() {
        let (from, to) = (place(&ends[0]), place(&ends[1]));
        if from.distance(to) > SHORTEST_ARROW * scene.bounds.size() {
            let key = Key::new("edge", number);
            scene.arrow(from, to, Role::Focus).width(4.0).keyed(key);
            scene
                .label(from.lerp(to, 0.5), format!("{letter}{}", subscript(number + 1)), Role::Focus)
                .bold()
                .keyed(key);
        }
    }
}

/// The convex hull, by wrapping. Points that all but coincide count as one.
fn hull(mut points: Vec<Point>) -> Vec<Point> {
    let near = SAME_CORNER * (1.0 + Rect::around(points.iter().copied()).size());
    let first = points
        .iter()
        .copied()
        .reduce(|a, b| if b.dot(point(1.0, 0.0137)) < a.dot(point(1.0, 0.0137)) { b } else { a });
    let (mut hull, mut next) = (Vec::new(), first);
    while let Some(at) = next {
        hull.push(at);
        points.retain(|point| point.distance(at) > near);
        let turn = |best: Point, other: Point| (best - at).unit().cross((other - at).unit());
        next =
            points.iter().copied().reduce(|best, other| if turn(best, other) < 0.0 { other } else { best });
        next = next.filter(|&best| turn(best, hull[0]) >= -STRAIGHT);
    }
    hull
}
