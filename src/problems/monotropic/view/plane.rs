//! Two degrees of freedom: the feasible polygon, cut into cells by the breakpoints, with contours of F and the runs.

use engine::{RunView, Status, View};
use math::geometry::{HalfPlane, Point, Rect, point};
use math::vector::add_scaled;
use scene::contours::{Field, levels};
use scene::sketch::trail;
use scene::{Grip, Key, Marker, Role, Scene};
use text::{num, tuple};

use super::PHASES;
use crate::cost::total;
use crate::keys::{BREAKPOINT, CONTOUR, DIRECTION, POINT, QUASI_OPTIMAL, START, TRAIL, VARIABLE};
use crate::methods::feasible_point;
use crate::{Monotropic, State, name};

/// An edge below this share of the polygon has no room for its label.
const SHORTEST_LABELLED: f64 = 0.15;
/// The coloured moves of a run.
const MOVES: Key = Key::every("move");

/// The view is grown by this share, so that rounding does not clip a polygon of no area away.
const ROUNDING: f64 = 1e-9;
/// A polygon that is a single point is drawn in a window of about this size.
const LEAST_SIZE: f64 = 1e-3;
/// A line within this share of the picture from a wall counts as feasible, so that the walls themselves do.
const ON_THE_WALL: f64 = 1e-6;

/// The solutions of Ax = b, with the two nonbasic variables of the first basis as coordinates.
pub struct Plane {
    axes: [usize; 2],
    origin: Vec<f64>,
    directions: [Vec<f64>; 2],
    walls: Vec<HalfPlane>,
    /// The part of the feasible set that is in view.
    polygon: Vec<Point>,
    backdrop: Scene,
}

impl Plane {
    pub fn of(problem: &Monotropic) -> Option<Self> {
        let axes: [usize; 2] = problem.tableau.nonbasic().try_into().ok()?;
        let start = feasible_point(problem, problem.start(&<_>::default()), &mut |_, _| Ok(()));
        let mut simplex = start.ok()?.ok()?;
        let directions = axes.map(|j| problem.tableau.elementary(j, 1.0));
        let origin = problem.tableau.origin();
        let mut plane = Self {
            axes,
            origin,
            directions,
            walls: Vec::new(),
            polygon: Vec::new(),
            backdrop: <_>::default(),
        };
        for (j, cost) in problem.costs.iter().enumerate() {
            let sides = cost.bounds().into_iter().zip([-1.0, 1.0]).filter(|(c, _)| c.is_finite());
            let walls: Vec<_> = sides.filter_map(|(c, sign)| plane.side(j, c, sign)).collect();
            plane.walls.extend(walls);
        }
        let first = plane.place(&simplex.x);
        simplex.solve_quietly();
        let core = Rect::around([first, plane.place(&simplex.x)]);
        let scale = core.size().max(1.0);
        let whole = Rect::around(plane.clip(&core.grown(50.0 * scale).corners()));
        let area = if whole.size() < 40.0 * scale { whole } else { core.grown(scale) };
        plane.polygon = plane.clip(&area.grown(ROUNDING * scale).corners());
        if plane.polygon.is_empty() {
            return None;
        }
        plane.backdrop = plane.draw(problem, total(&problem.costs, &simplex.x));
        Some(plane)
    }

    /// The points where `sign` times variable j is at most `sign` times c, unless the variable is constant.
    fn side(&self, j: usize, c: f64, sign: f64) -> Option<HalfPlane> {
        let normal = point(self.directions[0][j], self.directions[1][j]) * sign;
        (normal.length() > 0.0).then_some(HalfPlane { normal, offset: sign * (c - self.origin[j]) })
    }

    fn clip(&self, ring: &[Point]) -> Vec<Point> {
        self.walls.iter().fold(ring.to_vec(), |ring, wall| wall.clip_polygon(&ring))
    }

    fn place(&self, x: &[f64]) -> Point {
        point(x[self.axes[0]], x[self.axes[1]])
    }

    fn lift(&self, at: Point) -> Vec<f64> {
        let mut x = self.origin.clone();
        add_scaled(&mut x, at.x, &self.directions[0]);
        add_scaled(&mut x, at.y, &self.directions[1]);
        x
    }

    pub fn nearest_feasible(&self, at: Point) -> Vec<f64> {
        if self.walls.iter().all(|wall| wall.slack(at) >= 0.0) {
            return self.lift(at);
        }
        let foot = |i: usize| {
            let (a, b) = (self.polygon[i], self.polygon[(i + 1) % self.polygon.len()]);
            a.lerp(b, ((at - a).dot(b - a) / (b - a).dot(b - a).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0))
        };
        let nearest =
            (0..self.polygon.len()).map(foot).min_by(|a, b| a.distance(at).total_cmp(&b.distance(at)));
        self.lift(nearest.unwrap_or(at))
    }

    fn draw(&self, problem: &Monotropic, lowest: f64) -> Scene {
        let hull = Rect::around(self.polygon.iter().copied());
        let area = hull.grown(0.07 * hull.size().max(LEAST_SIZE));
        let mut scene = Scene::new(area).with_axes(&name(self.axes[0]), &name(self.axes[1]));
        scene.stretch = area.size() > 2.0 * area.width().min(area.height());
        let height = |at: Point| total(&problem.costs, &self.lift(at));
        let field = Field::sample(area, 64, &height);
        let highest = self.polygon.iter().map(|&corner| height(corner)).fold(lowest, f64::max);
        scene.polygon(self.polygon.clone(), Role::Shade(0.0)).fill(1.0).width(0.0);
        for (rank, level) in levels([lowest, highest], 10).into_iter().enumerate() {
            let within = |ring: Vec<Point>| {
                hull.sides().iter().fold(self.clip(&ring), |ring, side| side.clip_polygon(&ring))
            };
            let rings: Vec<_> =
                field.outlines(level).into_iter().map(within).filter(|ring| !ring.is_empty()).collect();
            scene
                .rings(rings.clone(), Role::Shade(0.08 * (rank + 1) as f64))
                .fill(1.0)
                .width(0.0)
                .keyed(CONTOUR);
            scene.rings(rings, Role::Region).width(0.7).opacity(0.5).keyed(CONTOUR);
        }
        scene.add_legend("equal cost", Role::Region).keyed(CONTOUR);
        let lines: usize = problem.costs.iter().map(|cost| cost.pieces.len() - 1).sum();
        for (j, cost) in problem.costs.iter().enumerate().filter(|_| lines <= 400) {
            for &c in &cost.breaks[1..cost.pieces.len()] {
                let Some([a, b]) = self.side(j, c, 1.0).and_then(|line| self.chord(line, hull)) else {
                    continue;
                };
                scene.line([a, b], Role::Ink).width(1.0).opacity(0.55).dashed().keyed(BREAKPOINT);
                if lines <= 8 {
                    scene
                        .label(a.lerp(b, 0.15), format!("{} = {}", name(j), num(c)), Role::Ink)
                        .size(12.0)
                        .keyed(BREAKPOINT);
                }
            }
        }
        if (1..=400).contains(&lines) {
            scene.add_legend("breakpoint", Role::Ink).width(1.0).dashed().keyed(BREAKPOINT);
        }
        for (j, cost) in problem.costs.iter().enumerate() {
            for bound in cost.bounds().into_iter().filter(|bound| bound.is_finite()) {
                let Some([a, b]) = self.side(j, bound, 1.0).and_then(|line| self.chord(line, hull)) else {
                    continue;
                };
                scene.line([a, b], Role::Ink).width(2.0).keyed(VARIABLE.at(j));
                if a.distance(b) > SHORTEST_LABELLED * hull.size() {
                    let place = a.lerp(b, 0.72);
                    let label = scene.label(place, format!("{} = {}", name(j), num(bound)), Role::Muted);
                    label.size(12.0).away(a.lerp(b, 0.5) - hull.centre()).keyed(VARIABLE.at(j));
                }
            }
        }
        scene
    }

    /// The feasible part of a line.
    fn chord(&self, line: HalfPlane, area: Rect) -> Option<[Point; 2]> {
        let (middle, reach) =
            (line.foot(area.centre()), line.normal.perpendicular().unit() * (2.0 * area.size()));
        let margin = ON_THE_WALL * area.size();
        let loosened =
            |wall: &HalfPlane| HalfPlane { offset: wall.offset + margin * wall.normal.length(), ..*wall };
        let whole = area.grown(margin).clip(middle - reach, middle + reach)?;
        self.walls.iter().try_fold(whole, |ends, wall| loosened(wall).clip_segment(ends))
    }

    pub fn scene(&self, problem: &Monotropic, view: &View<Monotropic>) -> Scene {
        let mut scene = self.backdrop.clone();
        let place = |state: &State| self.place(&state.x);
        for run in view.runs.iter().rev() {
            if view.runs.len() == 1 {
                self.draw_phases(&mut scene, run);
            } else {
                trail(
                    &mut scene,
                    run.past().map(place).collect(),
                    run.future().map(place).collect(),
                    run.role,
                );
            }
        }
        if let Some((run, state)) = view.focused().and_then(|run| Some((run, run.state()?))) {
            let rings: Vec<Point> = run.past().filter(|state| state.is_quasi_optimal).map(place).collect();
            if !rings.is_empty() {
                scene.dots(rings.clone(), Role::Ink).size(9.0).fill(0.0).keyed(QUASI_OPTIMAL);
                scene.dots(rings, Role::Ink).size(3.5).keyed(QUASI_OPTIMAL);
                scene.add_legend("quasi-optimal", Role::Ink).width(0.0).fill(0.0).keyed(QUASI_OPTIMAL);
            }
            if !state.heading.is_empty() {
                let arrow = self.place(&state.heading).unit() * (0.2 * scene.bounds.size());
                scene.arrow(place(state), place(state) + arrow, Role::Focus).width(2.5).keyed(DIRECTION);
                scene.add_legend("direction d", Role::Focus).width(2.5).keyed(DIRECTION);
            }
            if view.runs.len() == 1 {
                scene.dot(place(state), Role::Ink).size(5.5).keyed(POINT.at(0));
            }
            if run.at_end() && run.status() == Some(Status::Solved) {
                scene.dot(place(state), Role::Good).marker(Marker::Star).size(10.0);
                scene.add_legend("optimum", Role::Good).marker(Marker::Star).width(0.0).fill(1.0);
            }
        }
        let start = problem.start(view.settings);
        scene.bounds = scene.bounds.including(self.place(&start));
        scene.label(self.place(&start), "start", Role::Ink).keyed(START);
        scene.handle("start", 0, Grip::Knob(self.place(&start)), format!("Start at {}", tuple(&start)));
        scene
    }

    fn draw_phases(&self, scene: &mut Scene, run: &RunView<Monotropic>) {
        let whole: Vec<Point> = run.states().map(|(_, state)| self.place(&state.x)).collect();
        scene.line(whole, Role::Ink).opacity(0.25).keyed(TRAIL.at(0));
        let past: Vec<&State> = run.past().collect();
        // This line grows behind the point, and the colours then settle on it.
        scene
            .line(past.iter().map(|state| self.place(&state.x)).collect::<Vec<_>>(), Role::Ink)
            .keyed(TRAIL.at(0));
        for (phase, label, role) in PHASES {
            let moves = past.windows(2).filter(|pair| pair[1].phase == Some(phase));
            let moves: Vec<[Point; 2]> =
                moves.map(|pair| [self.place(&pair[0].x), self.place(&pair[1].x)]).collect();
            scene.dots(moves.iter().map(|ends| ends[1]).collect::<Vec<_>>(), role).size(4.0).keyed(MOVES);
            scene.segments(moves, role).width(3.2).keyed(MOVES);
            if run.states().any(|(_, state)| state.phase == Some(phase)) {
                scene.add_legend(label, role).width(3.2).keyed(MOVES);
            }
        }
    }
}
