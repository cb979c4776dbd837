//! The two costs against the calorific value, with the side on which each wins.

use engine::{Picture, View};
use math::geometry::{point, rect};
use scene::sketch::graph;
use scene::{Grip, Role, Scene};
use text::num;

use super::BreakEven;

const COAL: Role = Role::Series(1);
const WIRE: Role = Role::Series(0);

pub fn picture(problem: &BreakEven, view: &View<BreakEven>) -> Picture {
    let crossing = problem.crossing().filter(|&x| x < 1e60);
    let right = crossing.map_or(8000.0, |x| 2.5 * x);
    let area = rect(0.0, (1.2 * problem.wire).min(0.0), right, problem.haul(right / 6.0));
    let mut scene = Scene::new(area).stretched().with_axes("calorific value x", "yearly cost per km");
    let border = crossing.unwrap_or(right);
    for (from, to, name, role) in [(0.0, border, "Send power", WIRE), (border, right, "Haul coal", COAL)] {
        if from < to {
            scene.rect(rect(from, area.min.y, to, area.max.y), role).fill(0.1).width(0.0);
            scene
                .text(rect(from, area.min.y, to, area.min.y + 0.14 * area.height()), name, role)
                .size(18.0)
                .bold();
        }
    }
    if let Some(&[low, high]) = view.focused().and_then(|run| run.state()).filter(|bracket| bracket[1] > 0.0)
    {
        let (y, ends) = (area.min.y + 0.2 * area.height(), [low, high.min(right)]);
        scene
            .segments(ends.map(|x| [point(x, area.min.y), point(x, area.max.y)]).into(), Role::Ink)
            .width(1.0)
            .dashed();
        scene.line(ends.map(|x| point(x, y)), Role::Focus).width(7.0);
        scene.add_legend("bracket", Role::Focus).width(5.0);
    }
    scene.segments(graph(area, &|x| problem.haul(x)), COAL).width(3.0);
    scene.line([0.0, right].map(|x| point(x, problem.wire)), WIRE).width(3.0);
    let verdict = crossing.map_or("The wire always wins".into(), |x| format!("x₀ = {}", num(x)));
    if let Some(x) = crossing {
        scene.dot(point(x, problem.wire), Role::Ink).size(6.0);
        scene.label(point(x, problem.wire), &verdict, Role::Ink).bold().away(point(1.0, 1.0));
    }
    let (on_curve, on_line) =
        (point(right / 4.0, problem.haul(right / 4.0)), point(0.8 * right, problem.wire));
    scene.label(on_curve, "hauling, f(x)", COAL).away(point(1.0, 1.0));
    scene.label(on_line, format!("wire, R = {}", num(problem.wire)), WIRE).away(point(0.0, 1.0));
    scene.handle("alpha", 0, Grip::Knob(on_curve), format!("Freight rate α = {}", num(problem.rate)));
    scene.handle("mu", 0, Grip::Knob(on_line), format!("Upkeep of the line μ = {}", num(problem.upkeep)));
    let description =
        format!("The falling cost of hauling coal, against the flat cost of sending power. {verdict}.");
    let hint = "Drag the curve to change the freight rate, or the line to change the wire's upkeep.".into();
    Picture { figure: scene.into(), description, hint, charts: Vec::new() }
}
