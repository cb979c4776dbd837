//! The contour map of the objective over two variables. Any others stay where the focused run has them.

use engine::{Settings, View};
use math::geometry::{Point, Rect, point, rect};
use scene::contours::{Field, levels};
use scene::{Grip, Role, Scene};
use text::num;

use super::{Shown, X_AXIS, Y_AXIS, paths};
use crate::Sat;
use crate::formula::Literal;
use crate::keys::{GROUND, HEIGHT_ONE, POINT, START};
use crate::objective::Objective;

/// How far from the origin the map goes.
pub const REACH: f64 = 1.5;

/// The variables across and up the map. There must be at least two.
pub fn axes(settings: &Settings, variables: usize) -> [usize; 2] {
    let [across, up] = [X_AXIS, Y_AXIS].map(|axis| settings.integer(&axis).min(variables) - 1);
    [across, if up == across { (across + 1) % variables } else { up }]
}

/// The objective as a function of two variables alone.
pub struct Slice {
    objective: Objective,
    /// The sums of the other factors, by how each of the two occurs in a clause: not at all, plain or negated.
    sums: [[f64; 3]; 3],
}

impl Slice {
    pub fn new(shown: &Shown, y: &[f64], axes: [usize; 2]) -> Self {
        let (objective, mut sums) = (shown.objective, [[0.0; 3]; 3]);
        sums[0][0] = (0..y.len()).filter(|j| !axes.contains(j)).map(|j| objective.penalty(y[j])).sum();
        for clause in shown.formula.clauses() {
            let kind = |literal: &Literal| if literal.is_plain() { 1 } else { 2 };
            let [across, up] =
                axes.map(|j| clause.iter().find(|literal| literal.variable() == j).map_or(0, kind));
            sums[across][up] += objective.product(clause, y, &axes);
        }
        Self { objective, sums }
    }

    pub fn height(&self, at: Point) -> f64 {
        let objective = self.objective;
        let [across, up] = [at.x, at.y].map(|y| [1.0, objective.factor(1.0, y), objective.factor(-1.0, y)]);
        let row = |sums: &[f64; 3]| sums[0] + sums[1] * up[1] + sums[2] * up[2];
        let terms: f64 = self.sums.iter().zip(across).map(|(sums, factor)| factor * row(sums)).sum();
        terms + objective.penalty(at.x) + objective.penalty(at.y)
    }
}

pub fn scene(shown: &Shown, view: &View<Sat>) -> Scene {
    let (is_whole, axes) = (shown.y.len() == 2, axes(view.settings, shown.y.len()));
    let [across, up] = axes.map(|variable| shown.formula.name(variable));
    let symbol = shown.objective.symbol();
    let title =
        if is_whole { format!("The height {symbol}") } else { format!("A slice of the height {symbol}") };
    let area = rect(-REACH, -REACH, REACH, REACH);
    let mut scene = Scene::new(rect(-REACH, -REACH - 0.2, REACH, REACH + 0.2)).titled(title);

    let slice = Slice::new(shown, &shown.y, axes);
    let field = Field::sample(area, if is_whole { 60 } else { 30 }, &|at| slice.height(at));
    let [low, high] = field.range();
    if low < high {
        field.draw(&mut scene, &levels([low, high], if is_whole { 14 } else { 9 }), &|at| at);
        scene.add_legend("low", Role::Shade(0.15)).width(8.0).keyed(GROUND.at(0));
        scene.add_legend("high", Role::Shade(0.9)).width(8.0).keyed(GROUND.at(0));
    } else {
        scene.rect(area, Role::Shade(0.15)).fill(1.0).width(0.0);
        scene.title += &format!(": a plateau at height {}", num(low));
    }
    scene.shapes.iter_mut().for_each(|shape| _ = shape.style.keyed(GROUND.at(0)));
    if is_whole && low < 1.0 && shown.objective != Objective::Count {
        scene.segments(field.level_curve(1.0), Role::Good).width(2.0).keyed(HEIGHT_ONE.at(0));
        scene.add_legend("height 1", Role::Good).width(2.0).keyed(HEIGHT_ONE.at(0));
    }
    let cross = [point(REACH, 0.0), point(0.0, REACH)].map(|end| [-end, end]);
    scene.segments(cross.into(), Role::Muted).width(1.0).dashed().opacity(0.6);
    for (y, text) in [
        (-REACH - 0.12, format!("false (−1)  ←  {across}  →  true (1)")),
        (REACH + 0.12, format!("↑ {up} is true at the top, false at the bottom")),
    ] {
        scene.text(Rect::centred(point(0.0, y), 2.0 * REACH, 0.24), text, Role::Muted).size(12.0);
    }

    let place = |y: &[f64]| point(y[axes[0]].clamp(-1e3, 1e3), y[axes[1]].clamp(-1e3, 1e3));
    if is_whole {
        paths::corners(&mut scene, shown, &|corner| place(corner));
        paths::draw(&mut scene, view, &place);
    } else if let Some(run) = view.focused() {
        // Earlier points lie in other slices.
        scene.dot(place(&shown.y), run.role).size(7.0).keyed(POINT.at(0));
        scene.label(place(&shown.y), "now", run.role).keyed(POINT.at(0));
    }
    let start = place(&shown.start);
    scene.handle("start", 0, Grip::Knob(start), format!("Start at {}, {}", num(start.x), num(start.y)));
    scene.label(start, "start", Role::Ink).keyed(START.at(0));
    scene
}
