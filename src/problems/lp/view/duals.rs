//! Each constraint by name, with its slack and its dual value.

use engine::{Param, View};
use math::geometry::rect;
use math::vector::max_abs;
use scene::{Align, Role, Scene};
use text::{count, num};

use crate::Lp;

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
            slacks.push(if slack.abs() < 1e-9 * (1.0 + activity.abs()) { 0.0 } else { slack });
        }
    }
    let station = state.and_then(|state| state.station());
    let current = station.filter(|at| lp.standard().walls().is_some_and(|walls| walls.len() == at.x.len()));
    let (heading, mut duals) = match (current, run.and_then(|run| run.solution()?.duals.as_ref())) {
        (Some(station), _) => {
            let multipliers = lp.standard().multipliers_of(&station.x, &[]);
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
        scene.text(cell(0.0, 0.95, line), &row.name, Role::Ink).align(Align::Start);
    }
    for (left, heading, numbers, role) in
        [(1.0, "slack", slacks, Role::Region), (3.0, heading, duals, Role::Focus)]
    {
        scene.text(rect(left, 0.0, left + 2.0, 1.0), heading, Role::Muted).align(Align::Start);
        let largest = max_abs(&numbers).max(1e-6);
        for (line, &number) in numbers.iter().enumerate().filter(|(_, number)| number.is_finite()) {
            scene.rect(cell(left, 1.9 * number.abs() / largest, line), role).fill(0.3).width(0.0);
            scene.text(cell(left + 0.04, 1.85, line), num(number), Role::Ink).align(Align::Start);
        }
    }
    scene
}
