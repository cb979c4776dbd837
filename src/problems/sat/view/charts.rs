//! The race of all the runs, and the objective along one variable.

use engine::View;
use math::geometry::{Point, point};
use scene::{Axis, Chart, CurveKind, Role, Scale};

use super::{REACH, Shown};
use crate::keys::{POINT, TRAIL};
use crate::methods::UNSATISFIED;
use crate::{Sat, State};

/// Each run's clauses that are not satisfied, against its work. The scale is logarithmic, so that short runs show.
pub fn race(view: &View<Sat>) -> Chart {
    let across = Axis::new("work, in clause visits", Scale::Log);
    let mut chart = Chart::new(UNSATISFIED.label, across, Axis::new("", Scale::Log1p));
    for (place, run) in view.runs.iter().enumerate() {
        let work = match run.state() {
            Some(State::Descent(now)) => now.work,
            Some(State::Search(now)) => now.work,
            _ => continue,
        };
        let samples = run.samples(&UNSATISFIED);
        let points: Vec<Point> = samples.iter().map(|sample| point(sample.x, sample.value)).collect();
        let reached = samples.partition_point(|sample| sample.step <= run.index());
        let now = points.get(reached.saturating_sub(1)).copied();
        let curve = chart.curve(CurveKind::Line, run.title(), run.role, points);
        curve.until = Some(work);
        curve.key = Some(TRAIL.at(place));
        chart.curve(CurveKind::Dots, "", run.role, now.into_iter().collect()).key = Some(POINT.at(place));
        if run.focused {
            chart.cursor = Some(work);
            samples.iter().for_each(|sample| chart.stop(sample.x, sample.step));
        }
    }
    chart.curve(CurveKind::Level, "satisfied", Role::Good, vec![point(1.0, 0.0)]);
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
    let mut chart = Chart::new(
        format!("The height {} as {name} moves", objective.symbol()),
        across,
        Axis::new("", Scale::Linear),
    );
    chart.curve(CurveKind::Line, "", Role::Focus, curve);
    chart.curve(CurveKind::Dots, "now", Role::Ink, vec![at(here)]);
    Some(chart)
}
