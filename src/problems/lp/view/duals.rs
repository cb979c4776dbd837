//! Each constraint by name, with its slack and its dual value.

use engine::{Param, View};
use math::geometry::rect;
use math::vector::max_abs;
use scene::{Align, Key, Role, Scene};
use text::{count, num, rich};

use crate::Lp;

/// A slack below this share of its row's value is written as 0.
const ROUNDING: f64 = 1e-9;
/// Numbers that are all below this are leftovers of 0, and get no long bar.
const LEAST_SCALE: f64 = 1e-6;

pub const DUALS: Param = Param::flag("duals", "Slacks and dual values", false)
    .help("Lists each constraint's slack, and how much the optimum changes per unit of its right side.")
    .toolbar()
    .view_only();

const MAX_LISTED: usize = 24;

/// Dual values are the current estimates of a method on the central path, and otherwise those that it ends with.
pub fn pane(lp: &Lp, view: &View<Lp>) -> Scene {
    let (program, run) = (&lp.program, view.focused());
    let rows = &program.rows[..program.rows.len().min(MAX_LISTED)];
    let state = run.and_then(|run| run.state()).filter(|state| state.values.len() == program.variables.len());
    let mut slacks = Vec::new();
    if let Some(state) = state {
        for row in rows {
            let activity = row.activity(&state.values);
            let slack = (row.limits.upper - activity).min(activity - row.limits.lower);
            slacks.push(if slack.abs() < ROUNDING * (1.0 + activity.abs()) { 0.0 } else { slack });
        }
    }
    let path_point = state.and_then(|state| state.path_point());
    let current = path_point
        .filter(|at| lp.standard().walls().is_some_and(|walls| walls.len() == at.pairs.duals.len()));
    let (heading, mut duals) = match (current, run.and_then(|run| run.solution()?.duals.as_ref())) {
        (Some(path_point), _) => {
            let multipliers = lp.standard().multipliers_of(&path_point.pairs.duals, &[]);
            ("dual value", multipliers.iter().map(|y| program.sense.sign() * y).collect())
        }
        (None, Some(duals)) => ("final dual value", duals.numbers.clone()),
        (None, None) => ("no dual values", Vec::new()),
    };
    duals.truncate(rows.len());

    let mut scene = Scene::new(rect(0.0, -(rows.len().max(4) as f64), 5.0, 1.0)).stretched();
    if rows.len() < program.rows.len() {
        scene.title = format!("The first {MAX_LISTED} of {}", count(program.rows.len(), "constraint"));
    }
    let cell =
        |left: f64, width: f64, line: usize| rect(left, -0.9 - line as f64, left + width, -0.1 - line as f64);
    for (line, row) in rows.iter().enumerate() {
        let name =
            scene.text(cell(0.0, 0.95, line), rich::verbatim(&row.name), Role::Ink).align(Align::Start);
        name.key = lp.wall_of_row(line).and_then(|wall| lp.wall_key(wall));
    }
    for (left, heading, numbers, role) in
        [(1.0, "slack", slacks, Role::Region), (3.0, heading, duals, Role::Focus)]
    {
        scene.text(rect(left, 0.0, left + 2.0, 1.0), heading, Role::Muted).align(Align::Start);
        let largest = max_abs(&numbers).max(LEAST_SCALE);
        for (line, &number) in numbers.iter().enumerate().filter(|(_, number)| number.is_finite()) {
            scene
                .rect(cell(left, 1.9 * number.abs() / largest, line), role)
                .fill(0.3)
                .width(0.0)
                .keyed(Key::new(heading, line));
            scene.text(cell(left + 0.04, 1.85, line), num(number), Role::Ink).align(Align::Start);
        }
    }
    scene
}
