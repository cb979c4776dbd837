//! The race of the descents, and the objective along one variable.

use engine::{RunView, View};
use math::geometry::{Point, point};
use scene::{Axis, Chart, CurveKind, Role, Scale};

use super::{REACH, Shown};
use crate::methods::{OBJECTIVE, ROUNDED};
use crate::objective::Objective;
use crate::state::Snapshot;
use crate::{Sat, State};

/// Runs whose lengths differ by more than this factor get a logarithmic axis, so that the short ones show.
const UNEVEN: f64 = 8.0;

fn snapshot<'a>(run: &RunView<'a, Sat>) -> Option<&'a Snapshot> {
    if let State::Descent(now) = run.state()? { Some(now) } else { None }
}

pub fn race(view: &View<Sat>) -> Chart {
    let mut chart = Chart::new(
        "Descent",
        Axis::new("work, in clause visits", Scale::Linear),
        Axis::new("", Scale::Log1p),
    );
    let (mut shortest, mut longest) = (f64::MAX, 0.0_f64);
    for (run, now) in view.runs.iter().filter_map(|run| Some((run, snapshot(run)?))) {
        let samples = run.samples(&OBJECTIVE);
        let Some(last) = samples.last() else { continue };
        (shortest, longest) = (shortest.min(last.x), longest.max(last.x));
        let mut curve: Vec<Point> = samples.iter().map(|sample| point(sample.x, sample.value)).collect();
        curve
            .insert(samples.partition_point(|sample| sample.step <= run.index()), point(now.work, now.value));
        chart.curve(CurveKind::Line, run.title(), run.role, curve).until = Some(now.work);

        let work_at = |step: usize| samples[samples.partition_point(|s| s.step <= step).saturating_sub(1)].x;
        let marks: Vec<Point> = run.marks().iter().map(|&step| point(work_at(step), 0.0)).collect();
        let label = if run.focused && !marks.is_empty() { "ticks: kicks, restarts" } else { "" };
        chart.curve(CurveKind::Ticks, label, run.role, marks);
        if run.focused && now.objective != Objective::Count {
            let stairs = run.samples(&ROUNDED).iter().map(|sample| point(sample.x, sample.value)).collect();
            chart.curve(CurveKind::Stairs, "false if rounded", Role::Ink, stairs).until = Some(now.work);
        }
        if run.focused {
            chart.cursor = Some(now.work);
            samples.iter().for_each(|sample| chart.stop(sample.x, sample.step));
        }
    }
    if longest > UNEVEN * shortest {
        chart.x.scale = Scale::Log;
    }
    // The second point keeps height 0 in view when no run reaches it.
    let line = vec![point(1.0, 1.0), point(1.0, 0.0)];
    chart.curve(CurveKind::Level, "below this, rounding solves it", Role::Good, line);
    chart
}

/// The objective as one variable moves and the others stay.
pub fn along(shown: &Shown) -> Option<Chart> {
    let variable = shown.lit.unwrap_or(0);
    let (&here, objective) = (shown.y.get(variable).filter(|_| !shown.is_partial)?, shown.objective);
    let pulls = objective.pulls(shown.formula, &shown.y, variable, &[]);
    let rest = objective.value(shown.formula, &shown.y) - objective.along(pulls, here);
    let at = |y: f64| point(y, rest + objective.along(pulls, y));
    let curve: Vec<Point> = (-30..=30).map(|i| at(REACH * f64::from(i) / 30.0)).collect();
    if !curve.iter().all(|p| p.y.abs() < 1e200) {
        return None;
    }
    let name = shown.formula.name(variable);
    let across = Axis::new(format!("{name}: −1 is false, 1 is true"), Scale::Linear);
    let mut chart =
        Chart::new(format!("{} along {name}", objective.symbol()), across, Axis::new("", Scale::Linear));
    chart.curve(CurveKind::Line, "", Role::Focus, curve);
    chart.curve(CurveKind::Dots, "now", Role::Ink, vec![at(here)]);
    Some(chart)
}
