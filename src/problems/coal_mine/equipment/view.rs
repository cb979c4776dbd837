//! The machines at work against the needs, the search tree, the table of orders, and the budget.

use engine::{Picture, View};
use math::geometry::{Rect, point, rect};
use scene::{Figure, Grip, Marker, Role, Scene, tree};
use text::{count, digits, num, subscript};

use super::methods::{MOST_DRAWN, branch};
use super::{Equipment, Fate, Limit, State};

/// How far a cell of the table is dragged for each change.
pub const NOTCH: f64 = 0.4;

pub fn picture(problem: &Equipment, view: &View<Equipment>) -> Picture {
    let idle = State::default();
    let state = view.focused().and_then(|run| run.state()).unwrap_or(&idle);
    let plan =
        Figure::down([(3.2, fleet(problem, &state.x).into()), (1.0, budget(problem, &state.x).into())]);
    let table = table(problem, state);
    let side = match view.focused().is_none_or(|run| run.id() == branch::METHOD.about.id) {
        true => Figure::down([(1.0, table.stretched().into()), (1.7, search(problem, state).into())]),
        false => table.into(),
    };
    let description = format!(
        "Orders over {}, with benefit {}.",
        count(problem.periods(), "period"),
        num(problem.benefit(&state.x) + 0.0)
    );
    let hint =
        "Drag a period's need or the budget. Drag a price or a benefit in the table up or down.".into();
    Picture { figure: Figure::across([(1.0, plan), (1.3, side)]), description, hint, charts: Vec::new() }
}

fn fleet(problem: &Equipment, x: &[f64]) -> Scene {
    let periods = problem.periods();
    let working = |kind: usize, period: usize| {
        let orders = x.iter().enumerate().skip(kind * periods).take(periods);
        orders.map(|(k, x)| x * problem.working(k, period)).sum::<f64>()
    };
    let kinds = 0..problem.orders.len() / periods;
    let totals = (0..periods).map(|period| kinds.clone().map(|kind| working(kind, period)).sum());
    let top = totals.chain(problem.needs.iter().map(|need| 1.3 * need)).fold(1.0, f64::max);
    let mut scene =
        Scene::new(rect(0.0, -0.12 * top, periods as f64, top)).stretched().titled("Machines at work");
    for (period, &need) in problem.needs.iter().enumerate() {
        let (left, mut height) = (period as f64, 0.0);
        for kind in kinds.clone().filter(|&kind| working(kind, period) > 0.0) {
            let bar = rect(left + 0.15, height, left + 0.75, height + working(kind, period));
            scene.rect(bar, Role::Series(kind)).fill(0.45).width(1.0);
            // The number keeps to the larger side of the need's line.
            let mut cell = bar;
            *if need > bar.centre().y { &mut cell.max.y } else { &mut cell.min.y } =
                need.clamp(height, bar.max.y);
            scene.text(cell, digits(bar.height(), 3), Role::Ink);
            height = bar.max.y;
        }
        let knob = point(left + 0.87, need);
        scene
            .line([point(left + 0.06, need), knob], if height < need - 1e-7 { Role::Bad } else { Role::Ink })
            .width(2.0)
            .dashed();
        scene.label(knob, num(need), Role::Ink).size(12.0).away(point(0.0, 1.0));
        scene.text(rect(left, -0.12 * top, left + 0.9, 0.0), format!("period {}", period + 1), Role::Ink);
        scene
            .handle("a", period, Grip::Knob(knob), format!("Period {} needs {}", period + 1, num(need)))
            .key_step(0.5, 0.5);
    }
    if x.is_empty() {
        scene.text(rect(0.0, 0.0, periods as f64, 0.15 * top), "No plan at this step", Role::Muted);
    }
    scene.line([point(0.0, 0.0), point(periods as f64, 0.0)], Role::Muted).width(1.0);
    for kind in kinds {
        scene.add_legend(format!("type {}", kind + 1), Role::Series(kind)).width(6.0);
    }
    scene.add_legend("needed", Role::Ink).dashed();
    scene
}

fn budget(problem: &Equipment, x: &[f64]) -> Scene {
    let (spent, limit, mut left) = (problem.spending(x) + 0.0, problem.budget, 0.0);
    let title = format!("Spent {} of {}", num(spent), num(limit));
    let right = spent.max(1.25 * limit).max(1.0);
    let mut scene = Scene::new(rect(-0.03 * right, -1.0, right, 1.0)).stretched().titled(title);
    for (k, (order, x)) in problem.orders.iter().zip(x).enumerate().filter(|(_, (_, x))| **x > 0.0) {
        scene
            .rect(rect(left, -0.6, left + order.price * x, 0.6), Role::Series(k / problem.periods()))
            .fill(0.45)
            .width(1.0);
        left += order.price * x;
    }
    scene.rect(rect(0.0, -0.6, limit, 0.6), if spent > limit + 1e-6 { Role::Bad } else { Role::Ink });
    scene.handle("b", 0, Grip::Knob(point(limit, 0.0)), format!("Budget {}", num(limit)));
    scene
}

fn table(problem: &Equipment, state: &State) -> Scene {
    let periods = problem.periods();
    let (width, kinds) = (periods as f64, problem.orders.len() / periods);
    let mut scene = Scene::new(rect(-2.2, -(kinds as f64), 3.0 * width + 0.6, 1.5));
    for kind in 0..kinds {
        let order = &problem.orders[kind * periods];
        let cell = rect(-2.2, -(kind as f64), 0.0, -1.0 - kind as f64);
        scene.text(cell, format!("type {}", kind + 1), Role::Series(kind)).bold();
        scene.tip(Grip::Area(cell), format!("In period 1, order none or {} to {}", order.least, order.most));
    }
    for (part, (heading, field)) in
        [("Bought", ""), ("Price", "lambda"), ("Benefit", "mu")].into_iter().enumerate()
    {
        let left = part as f64 * (width + 0.3);
        scene.text(rect(left, 0.7, left + width, 1.5), heading, Role::Ink).bold();
        for (k, order) in problem.orders.iter().enumerate() {
            let cell = Rect::centred(
                point(left + (k % periods) as f64 + 0.5, -0.5 - (k / periods) as f64),
                1.0,
                1.0,
            );
            if k < periods {
                scene
                    .text(rect(cell.min.x, 0.0, cell.max.x, 0.7), (k + 1).to_string(), Role::Muted)
                    .size(11.0);
            }
            let value = [state.x.get(k).copied(), Some(order.price), Some(order.benefit)][part];
            let is_split = part == 0 && state.split == Some(k);
            scene.rect(cell, if is_split { Role::Focus } else { Role::Ghost }).width(1.0).fill(if is_split {
                0.6
            } else if part > 0 {
                0.15
            } else {
                0.0
            });
            scene.text(cell, value.map_or("–".into(), |value| digits(value, 3)), Role::Ink);
            if part > 0 {
                let [kind, period] = problem.type_and_period(k);
                let label = format!("{heading} of type {kind} in period {period}");
                scene.handle(field, k, Grip::Area(cell), label).key_step(NOTCH, NOTCH);
            }
        }
    }
    scene
}

fn search(problem: &Equipment, state: &State) -> Scene {
    let places = tree::layout(&state.tree.iter().map(|node| node.parent).collect::<Vec<_>>());
    let area = Rect::around(places.iter().copied());
    let is_cut = state.tree.len() == MOST_DRAWN;
    let mut scene =
        Scene::new(area.including(point(area.max.x + 0.25 * area.width(), -3.0)).grown(0.6)).stretched();
    scene.title = if is_cut { "The first nodes of the search" } else { "Search tree, with bounds" }.into();
    let edges = state.tree.iter().zip(&places).filter_map(|(node, &at)| Some([places[node.parent?], at]));
    scene.segments(edges.collect(), Role::Ghost);
    if let Some(&at) = state.current.and_then(|node| places.get(node)) {
        scene.dot(at, Role::Focus).size(11.0);
    }
    let looks = [
        (Fate::Split, "", Role::Ink, Marker::Circle),
        (Fate::Record, "record", Role::Good, Marker::Star),
        (Fate::Pruned, "pruned", Role::Muted, Marker::Square),
        (Fate::Infeasible, "infeasible", Role::Bad, Marker::Diamond),
    ];
    for (fate, name, role, marker) in looks {
        let those = state.tree.iter().zip(&places).filter(|(node, _)| node.fate == fate).map(|(_, &at)| at);
        scene.dots(those.collect::<Vec<_>>(), role).marker(marker).size(if fate == Fate::Record {
            8.0
        } else {
            4.0
        });
        if !name.is_empty() {
            scene.add_legend(name, role).width(0.0).fill(1.0).marker(marker);
        }
    }
    let ancestry = std::iter::successors(state.current, |&node| state.tree.get(node)?.parent);
    let line: Vec<usize> = ancestry.collect();
    for (index, (node, &at)) in state.tree.iter().zip(&places).enumerate().rev() {
        let limit = node.limit.map_or("root".into(), |Limit { order, is_lower, value }| {
            let [kind, period] = problem.type_and_period(order).map(subscript);
            format!("x{kind}{period} {} {value}", if is_lower { '≥' } else { '≤' })
        });
        let text = format!("{limit}: {}", node.bound.map_or("infeasible".into(), num));
        if line.contains(&index) {
            scene.label(at, &text, Role::Ink).size(11.0).away(point(1.0, 0.0));
        }
        scene.tip(Grip::Point(at), text);
    }
    scene
}
