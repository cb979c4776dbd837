//! The machines at work against the needs, the budget, the search tree, and on request the table of orders.

use engine::{Picture, RunView, View};
use math::geometry::{Rect, point, rect};
use scene::tree::{self, Current, SearchTree};
use scene::{Figure, Grip, Role, Scene};
use text::{count, digits, num};

use super::methods::{MOST_DRAWN, branch};
use super::{Equipment, Node, State, keys};

/// How far a cell of the table is dragged for each change.
pub const NOTCH: f64 = 0.4;
/// A need or a budget that is missed by less than this is met, but for the error of a linear program.
const MET: f64 = 1e-6;

pub fn picture(problem: &Equipment, view: &View<Equipment>) -> Picture {
    let idle = State::default();
    let state = view.focused().and_then(|run| run.state()).unwrap_or(&idle);
    let plan = |state: &State, title: &str| {
        Figure::down([
            (3.2, fleet(problem, state).titled(title).into()),
            (1.0, budget(problem, &state.x).into()),
        ])
    };
    let mut figure = if view.runs.len() > 1 {
        let of_run = |run: &RunView<Equipment>| plan(run.state().unwrap_or(&idle), run.title());
        Figure::tiles(view.runs.iter().map(of_run).collect())
    } else if view.focused().is_none_or(|run| run.id() == branch::METHOD.about.id) {
        Figure::across([(1.15, plan(state, "Machines at work")), (1.0, search(problem, state).into())])
    } else {
        plan(state, "Machines at work")
    };
    let mut hint = String::from("Drag a period's need or the budget.");
    if view.shows_more() {
        figure = Figure::down([(3.2, figure), (1.0, table(problem, state).stretched().into())]);
        hint += " Drag a price or a benefit in the table up or down.";
    }
    let description = format!(
        "Orders over {}, with benefit {}.",
        count(problem.periods(), "period"),
        num(problem.benefit(&state.x) + 0.0)
    );
    Picture { figure, description, hint, charts: Vec::new() }
}

/// Each order is a strong block in the period in which it is bought, and a pale, shrinking one afterwards.
fn fleet(problem: &Equipment, State { x, split, .. }: &State) -> Scene {
    let periods = problem.periods();
    let working = |order: usize, period: usize| x[order] * problem.working(order, period);
    let totals = (0..periods).map(|period| (0..x.len()).map(|order| working(order, period)).sum());
    let top = totals.chain(problem.needs.iter().map(|need| 1.3 * need)).fold(1.0, f64::max);
    let mut scene = Scene::new(rect(0.0, -0.12 * top, periods as f64, top)).stretched();
    let mut framed = None;
    for (period, &need) in problem.needs.iter().enumerate() {
        let left = period as f64;
        let mut height = 0.0;
        // The oldest orders lie lowest.
        let orders = (0..=period).flat_map(|bought| (bought..x.len()).step_by(periods));
        for order in orders {
            let bar = rect(left + 0.15, height, left + 0.75, height + working(order, period));
            let is_new = order % periods == period;
            let key = keys::ORDER.at(order);
            scene
                .rect(bar, Role::Series(order / periods))
                .fill(if is_new { 0.55 } else { 0.2 })
                .width(0.0)
                .inset(0.5)
                .keyed(key);
            if bar.height() > 0.0 {
                // The number keeps to the larger side of the need's line.
                let mut cell = bar;
                *if need > bar.centre().y { &mut cell.max.y } else { &mut cell.min.y } =
                    need.clamp(height, bar.max.y);
                let size = num(bar.height());
                scene
                    .text(
                        cell,
                        if is_new { format!("buy {size}") } else { format!("{size} left") },
                        Role::Ink,
                    )
                    .keyed(key);
            }
            framed = framed.or((is_new && *split == Some(order)).then_some(bar));
            height = bar.max.y;
        }
        let knob = point(left + 0.87, need);
        let key = keys::NEED.at(period);
        let role = if !x.is_empty() && height < need - MET { Role::Bad } else { Role::Ink };
        scene.line([point(left + 0.06, need), knob], role).width(2.0).dashed().keyed(key);
        scene.label(knob, num(need), Role::Ink).size(12.0).away(point(0.0, 1.0)).keyed(key);
        scene.text(rect(left, -0.12 * top, left + 0.9, 0.0), format!("period {}", period + 1), Role::Ink);
        scene
            .handle("a", period, Grip::Knob(knob), format!("Period {} needs {}", period + 1, num(need)))
            .key_step(0.5, 0.5);
    }
    if let Some(frame) = framed {
        scene.rect(frame, Role::Bad).width(2.5).keyed(keys::SPLIT_ORDER);
    }
    if x.is_empty() {
        scene.text(rect(0.0, 0.0, periods as f64, 0.15 * top), "No plan at this step", Role::Muted);
    }
    scene.line([point(0.0, 0.0), point(periods as f64, 0.0)], Role::Muted).width(1.0);
    for kind in 0..problem.types() {
        scene.add_legend(format!("type {}", kind + 1), Role::Series(kind)).width(6.0).keyed(keys::ORDER);
    }
    scene.add_legend("needed", Role::Ink).dashed().keyed(keys::NEED);
    scene.add_legend("not allowed", Role::Bad).width(2.5).keyed(keys::SPLIT_ORDER);
    scene
}

fn budget(problem: &Equipment, x: &[f64]) -> Scene {
    let spent = problem.spending(x) + 0.0;
    let limit = problem.budget;
    let title = format!("Spent {} of {}", num(spent), num(limit));
    let right = spent.max(1.25 * limit).max(1.0);
    let mut scene = Scene::new(rect(-0.03 * right, -1.0, right, 1.0)).stretched().titled(title);
    let mut left = 0.0;
    for (k, (order, x)) in problem.orders.iter().zip(x).enumerate() {
        let part = rect(left, -0.6, left + order.price * x, 0.6);
        scene
            .rect(part, Role::Series(k / problem.periods()))
            .fill(0.55)
            .width(0.0)
            .inset(0.5)
            .keyed(keys::PRICE.at(k));
        left = part.max.x;
    }
    scene
        .rect(rect(0.0, -0.6, limit, 0.6), if spent > limit + MET { Role::Bad } else { Role::Ink })
        .keyed(keys::BUDGET);
    scene.handle("b", 0, Grip::Knob(point(limit, 0.0)), format!("Budget {}", num(limit)));
    scene
}

fn table(problem: &Equipment, state: &State) -> Scene {
    let periods = problem.periods();
    let width = periods as f64;
    let kinds = problem.types();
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
            scene
                .rect(cell, if is_split { Role::Bad } else { Role::Ghost })
                .width(1.0)
                .fill(if is_split || part > 0 { 0.15 } else { 0.0 });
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
    let drawn = |node: &Node| tree::Node {
        parent: node.parent,
        fate: node.fate,
        branch: node.limit.map(|limit| problem.written(limit)).unwrap_or_default(),
        is_dashed: false,
        label: node.bound.map(|bound| format!("bound {}", num(bound))).unwrap_or_default(),
    };
    let nodes: Vec<tree::Node> = state.tree.iter().map(drawn).collect();
    let current = state.current.map(|node| Current { node, key: keys::CURRENT_NODE, role: Role::Focus });
    let title = if nodes.len() == MOST_DRAWN { "The first nodes of the search" } else { "Search tree" };
    SearchTree {
        nodes: &nodes,
        kind: keys::NODE,
        first: 0,
        current,
        infeasible: "no plan",
        solution: "record",
    }
    .scene(title)
}
