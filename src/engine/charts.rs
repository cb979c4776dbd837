//! The charts that every metric gets without asking.

use math::geometry::point;
use scene::{Axis, Chart, CurveKind, Role, Scale};

use super::Metric;
use super::metric::Sample;
use super::view::Cursor;

/// One chart per metric, those of the focused run first, with a curve for each run that reports it. In a race,
/// the x axis counts the `unit` of work.
pub(super) fn metric_charts(cursors: &[Cursor], focus: usize, unit: &str) -> Vec<Chart> {
    let mut metrics: Vec<&Metric> = Vec::new();
    for history in cursors.get(focus).into_iter().chain(cursors).flat_map(|cursor| &cursor.tape.histories) {
        let metric = history.metric.host.unwrap_or(history.metric);
        metrics.extend(metrics.iter().all(|known| known.label != metric.label).then_some(metric));
    }
    // A single value is shown as a number, and makes no chart.
    let has_shape = |chart: &Chart| chart.curves.iter().map(|curve| curve.points.len()).sum::<usize>() > 1;
    metrics.into_iter().map(|metric| chart(metric, cursors, focus, unit)).filter(has_shape).collect()
}

fn chart(metric: &Metric, cursors: &[Cursor], focus: usize, unit: &str) -> Chart {
    let is_timed = metric.against.is_none()
        && cursors.len() > 1
        && cursors.iter().all(|cursor| cursor.tape.steps == 0 || cursor.tape.work > 0);
    let placed = |sample: &Sample| Sample { x: if is_timed { sample.work } else { sample.x }, ..*sample };
    let units = text::plural(unit);
    let (x_label, x_scale) = match metric.against {
        Some((label, scale)) => (label, scale),
        None => (if is_timed { &*units } else { "step" }, Scale::Count),
    };
    let mut chart = Chart::new(metric.label, Axis::new(x_label, x_scale), Axis::new("", metric.scale));
    for (place, cursor) in cursors.iter().enumerate() {
        for history in &cursor.tape.histories {
            let is_own = history.metric.label == metric.label;
            let is_guest =
                place == focus && history.metric.host.is_some_and(|host| host.label == metric.label);
            if !is_own && !is_guest {
                continue;
            }
            let samples: Vec<Sample> = cursor.samples(history).iter().map(placed).collect();
            if samples.is_empty() {
                continue;
            }
            let points = samples.iter().map(|sample| point(sample.x, sample.value)).collect();
            if is_guest {
                chart.curve(CurveKind::Dashed, history.metric.label, Role::Muted, points).key =
                    Some(history.metric.key().at(place));
                continue;
            }
            let reported =
                cursor.now.and_then(|now| now.metrics.iter().find(|(m, _)| m.label == metric.label));
            let now = reported.map_or_else(|| x_at(&samples, cursor.index()), |(_, sample)| placed(sample).x);
            let curve = chart.curve(CurveKind::Line, "", Role::Series(place), points);
            curve.until = Some(now);
            curve.key = Some(metric.key().at(place));
            if place == focus {
                let marks = cursor.marks().iter().map(|&step| point(x_at(&samples, step), 0.0));
                chart.curve(CurveKind::Ticks, "", Role::Series(place), marks.collect());
            }
            if place == focus || chart.cursor.is_none() {
                chart.cursor = Some(now);
                chart.x.reversed = samples[0].x > samples[samples.len() - 1].x;
                chart.stops.clear();
                samples.iter().for_each(|sample| chart.stop(sample.x, sample.step));
            }
        }
    }
    chart
}

/// The x of the last sample at or before `step`, or of the first.
fn x_at(samples: &[Sample], step: usize) -> f64 {
    samples[samples.partition_point(|sample| sample.step <= step).saturating_sub(1)].x
}
