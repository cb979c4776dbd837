//! Slope curves: rising staircases with ramps, each with the dot (x, v). At the optimum every dot is on its curve.

use engine::View;
use math::geometry::{Point, Rect, point, rect};
use scene::{Align, Grip, Key, Marker, Role, Scene};
use text::num;

use crate::edit::SlopeCurve;
use crate::keys::{PRICE, VARIABLE};
use crate::{Monotropic, State, name};

/// Where another run has a variable, marked at the foot of its tile.
const RIVAL: Key = Key::every("rival");

/// A curve with a shorter side gets a window of a standard size.
const FLAT: f64 = 1e-9;
/// The window is grown by this share, so that rounding does not clip a line on its edge.
const ROUNDING: f64 = 1e-9;
/// A dot within this share of the window from its curve is drawn as on it.
const ON_THE_CURVE: f64 = 1e-5;

/// With more corners than this, knobs would hide the curve.
const MAX_KNOBS: usize = 60;

/// One variable's curve, and the window through which it is seen.
struct Panel<'a> {
    problem: &'a Monotropic,
    j: usize,
    curve: SlopeCurve,
    window: Rect,
}

impl<'a> Panel<'a> {
    fn new(problem: &'a Monotropic, view: &View<Monotropic>, j: usize) -> Self {
        let (cost, curve) = (&problem.costs[j], SlopeCurve::of(&problem.costs[j]));
        let mut core = Rect::around(curve.corners.iter().copied());
        if let Some(run) = view.focused() {
            if curve.endless.contains(&true) {
                let visited = run.states().map(|(_, state)| state.x[j]);
                core = visited.fold(core, |core, x| core.including(point(x, cost.piece(x).slope(x))));
            }
            if let Some(&v) = run.solution().and_then(|solution| solution.v.get(j)) {
                core = core.including(point(core.min.x, v));
            }
        }
        let side = |length: f64, margin: f64| if length > FLAT { length * margin } else { 4.0 };
        let window = Rect::centred(core.centre(), side(core.width(), 1.2), side(core.height(), 1.45));
        Self { problem, j, curve, window }
    }

    /// Draws the curve to the edge of the window, and the dot. `place` takes the window into the scene.
    fn draw(
        &self,
        scene: &mut Scene,
        state: Option<&State>,
        size: f64,
        place: &dyn Fn(Point) -> Point,
    ) -> Option<Point> {
        let (cost, Rect { min, max }) = (&self.problem.costs[self.j], self.window);
        let end = |side: usize, edge: Point| {
            if self.curve.endless[side] {
                point(edge.x, cost.piece(edge.x).slope(edge.x))
            } else {
                point(cost.bounds()[side], edge.y)
            }
        };
        let corners =
            self.curve.corners.iter().copied().step_by(1 + self.curve.corners.len() / (60.0 * size) as usize);
        let last = self.curve.corners.last().copied();
        let path: Vec<Point> =
            [end(0, min)].into_iter().chain(corners).chain(last).chain([end(1, max)]).collect();
        let window = self.window.grown(ROUNDING * self.window.size());
        let segments = path.windows(2).filter_map(|pair| window.clip(pair[0], pair[1]));
        scene
            .segments(segments.map(|ends| ends.map(place)).collect(), Role::Ink)
            .width(size / 3.0)
            .keyed(VARIABLE.at(self.j));
        let x = state?.x[self.j];
        let Some(&v) = state?.v.get(self.j) else {
            scene
                .line([point(x, min.y), point(x, max.y)].map(place), Role::Muted)
                .dashed()
                .keyed(PRICE.at(self.j));
            return None;
        };
        let nearest = cost.nearest_slope(x, v);
        // An interior point stops just beside the riser that it converges to.
        let beside =
            [-ON_THE_CURVE, ON_THE_CURVE].map(|shift| cost.nearest_slope(x + shift * self.window.width(), v));
        let is_on_riser = (beside[0]..=beside[1]).contains(&v);
        let nearest = if is_on_riser { v } else { nearest };
        let role =
            if (nearest - v).abs() <= ON_THE_CURVE * self.window.height() { Role::Good } else { Role::Bad };
        let [dot, foot] = [v, nearest].map(|y| place(point(x, y.clamp(min.y, max.y))));
        scene.line([dot, foot], role).dashed().keyed(PRICE.at(self.j));
        // A cross stands for a stray dot beyond the window.
        let marker =
            if role == Role::Good || (min.y..=max.y).contains(&v) { Marker::Circle } else { Marker::Cross };
        scene
            .dot(dot, role)
            .marker(marker)
            .size(size)
            .fill(f64::from(role == Role::Good))
            .width(2.0)
            .keyed(PRICE.at(self.j));
        Some(dot)
    }

    fn reading(&self, state: Option<&State>) -> String {
        let Some(state) = state else { return name(self.j) };
        let v = state
            .v
            .get(self.j)
            .map(|&v| format!(", price {}", num((v * 1e9).round() / 1e9)))
            .unwrap_or_default();
        format!("{} = {}{v}", name(self.j), num(state.x[self.j]))
    }
}

pub fn editor(problem: &Monotropic, view: &View<Monotropic>) -> Scene {
    let j = problem.selected(view.settings);
    let (panel, state) = (Panel::new(problem, view, j), view.focused().and_then(|run| run.state()));
    let mut scene = Scene::new(panel.window).stretched().with_axes(&name(j), "slope");
    scene.title = format!("What one more unit of {} costs", name(j));
    if let Some(dot) = panel.draw(&mut scene, state, 8.5, &|at| at) {
        scene.label(dot, panel.reading(state), Role::Ink).away(point(1.0, -1.0)).keyed(PRICE.at(j));
    }
    scene.handle("curve", j, Grip::Background, "Double-click to add a breakpoint").clicks_only();
    let corners = &panel.curve.corners;
    let x = state.map_or(0.0, |state| state.x[j]);
    let first = corners.partition_point(|corner| corner.x < x).saturating_sub(MAX_KNOBS / 2);
    let first = if corners.len() > MAX_KNOBS { first } else { 0 };
    for (index, &corner) in corners.iter().enumerate().skip(first).take(MAX_KNOBS) {
        let grip = if corners.len() > MAX_KNOBS { Grip::Point(corner) } else { Grip::Knob(corner) };
        let handle =
            scene.handle("corner", index, grip, format!("Slope {} at {}", num(corner.y), num(corner.x)));
        if (1..corners.len() - 1).contains(&index) {
            handle.commands(&["Remove"]);
        }
    }
    scene
}

/// Every curve in a tile of its own.
pub fn overview(problem: &Monotropic, view: &View<Monotropic>, columns: usize) -> Scene {
    let (n, state) = (problem.size(), view.focused().and_then(|run| run.state()));
    let mut scene = Scene::new(rect(0.0, -(n.div_ceil(columns) as f64), columns as f64, 0.0)).stretched();
    scene.add_legend("slope", Role::Ink).keyed(VARIABLE);
    scene.add_legend("price that matches it", Role::Good).width(0.0).fill(1.0).keyed(PRICE);
    scene.add_legend("price that misses it", Role::Bad).width(0.0).fill(0.0).keyed(PRICE);
    for j in 0..n {
        let panel = Panel::new(problem, view, j);
        let tile =
            Rect::centred(point((j % columns) as f64 + 0.5, -((j / columns) as f64) - 0.5), 0.94, 0.94);
        let plot = rect(tile.min.x, tile.min.y + 0.04, tile.max.x, tile.max.y - 0.28);
        let place = |at: Point| {
            let offset = at - panel.window.min;
            plot.min
                + point(
                    offset.x / panel.window.width() * plot.width(),
                    offset.y / panel.window.height() * plot.height(),
                )
        };
        if view.shows_more() && j == problem.selected(view.settings) {
            scene.rect(tile, Role::Region).fill(0.1).width(1.8);
        } else {
            scene.rect(tile, Role::Ghost).width(0.8);
        }
        for (index, rival) in view.runs.iter().enumerate().filter(|(_, run)| !run.focused) {
            if let Some(x) =
                rival.state().map(|state| state.x[j].clamp(panel.window.min.x, panel.window.max.x))
            {
                let foot = place(point(x, panel.window.min.y));
                scene.dot(foot, rival.role).size(3.5).keyed(RIVAL.at(index * n + j));
            }
        }
        panel.draw(&mut scene, state, if n <= 16 { 5.0 } else { 3.0 }, &place);
        let heading = if columns <= 3 { panel.reading(state) } else { name(j) };
        scene
            .text(rect(tile.min.x + 0.03, plot.max.y + 0.04, tile.max.x, tile.max.y), heading, Role::Ink)
            .align(Align::Start);
        scene.handle("variable", j, Grip::Area(tile), panel.reading(state)).clicks_only();
    }
    scene
}
