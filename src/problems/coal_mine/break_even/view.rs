//! The two costs against the calorific value, with the side on which each wins.

use engine::{Picture, View};
use math::geometry::{point, rect};
use scene::sketch::graph;
use scene::{Grip, Role, Scene};
use text::num;

use super::symbols::{self, BRACKET, CROSSING, HAULING, TRIAL};
use super::{Bracket, BreakEven};

const COAL: Role = Role::Series(1);
const WIRE: Role = Role::Series(0);
/// A crossing beyond this cannot be drawn to scale.
const FARTHEST: f64 = 1e60;

pub fn picture(problem: &BreakEven, view: &View<BreakEven>) -> Picture {
    let crossing = problem.crossing().filter(|&x| x < FARTHEST);
    let right = crossing.map_or(8000.0, |x| 2.5 * x);
    let area = rect(0.0, (1.2 * problem.wire).min(0.0), right, problem.haul(right / 6.0));
    let mut scene = Scene::new(area).stretched().with_axes("calorific value x", "yearly cost per km");
    let border = crossing.unwrap_or(right);
    for (from, to, name, role) in [(0.0, border, "Send power", WIRE), (border, right, "Haul coal", COAL)] {
        if from < to {
            scene.rect(rect(from, area.min.y, to, area.max.y), role).fill(0.1).width(0.0).keyed(CROSSING);
            scene
                .text(rect(from, area.min.y, to, area.min.y + 0.14 * area.height()), name, role)
                .size(18.0)
                .bold()
                .keyed(CROSSING);
        }
    }
    scene.segments(graph(area, &|x| problem.haul(x)), COAL).width(3.0).keyed(HAULING);
    scene.line([0.0, right].map(|x| point(x, problem.wire)), WIRE).width(3.0).keyed(symbols::WIRE);
    if let Some(&Bracket { low, high, tried }) =
        view.focused().and_then(|run| run.state()).filter(|b| b.high > 0.0)
    {
        let y = area.min.y + 0.2 * area.height();
        let ends = [low, high.min(right)];
        for x in ends {
            scene.line([point(x, y), point(x, area.max.y)], Role::Muted).width(1.0).dashed().keyed(BRACKET);
        }
        scene.line(ends.map(|x| point(x, y)), Role::Ink).width(7.0).keyed(BRACKET);
        scene
            .dot(point(tried.min(right), problem.haul(tried).min(area.max.y)), Role::Ink)
            .size(6.0)
            .keyed(TRIAL);
        scene.add_legend("bracket", Role::Ink).width(5.0).keyed(BRACKET);
        scene.add_legend("latest trial", Role::Ink).width(0.0).fill(1.0).keyed(TRIAL);
    }
    let verdict = crossing.map_or("The wire always wins".into(), |x| format!("x₀ = {}", num(x)));
    if let Some(x) = crossing {
        scene.label(point(x, problem.wire), &verdict, Role::Ink).bold().away(point(1.0, 1.0)).keyed(CROSSING);
    }
    let on_curve = point(right / 4.0, problem.haul(right / 4.0));
    let on_line = point(0.8 * right, problem.wire);
    scene.label(on_curve, "hauling, f(x)", COAL).away(point(1.0, 1.0)).keyed(HAULING);
    scene
        .label(on_line, format!("wire, R = {}", num(problem.wire)), WIRE)
        .away(point(0.0, 1.0))
        .keyed(symbols::WIRE);
    scene.handle("alpha", 0, Grip::Knob(on_curve), format!("Freight rate α = {}", num(problem.rate)));
    scene.handle("mu", 0, Grip::Knob(on_line), format!("Upkeep of the line μ = {}", num(problem.upkeep)));
    let description =
        format!("The falling cost of hauling coal, against the flat cost of sending power. {verdict}.");
    let hint = "Drag the knob on the curve to change the freight rate, or that on the line to change the wire's upkeep.".into();
    Picture { figure: scene.into(), description, hint, charts: Vec::new() }
}
