//! A threshold seen two ways: society's profit peaks where the tagged job's gain crosses zero.

use std::ops::RangeInclusive;

use engine::View;
use math::geometry::{Point, Rect, point, rect};
use scene::grid::Grid;
use scene::sketch::OPTIMUM;
use scene::{Axis, Chart, CurveKind, Figure, Grip, Marker, Role, Scale, Scene};
use text::digits;

use crate::approximation::{self, Control, Rung};
use crate::system::{Model, Thresholds};
use crate::tagged::{Question, ask};
use crate::{Queues, State, keys, policy};

/// Thresholds from `least` on that show the best one and the `others`, thinned if they are many.
fn around(best: usize, least: usize, others: &[usize]) -> Vec<usize> {
    let marks = || others.iter().copied().chain([best]);
    let first = marks().fold(best.saturating_sub(3).max(least), usize::min);
    let last = marks().fold(best + 4, usize::max);
    let is_shown =
        |k: &usize| k.abs_diff(best) <= 4 || k.is_multiple_of(1 + (last - first) / 24) || others.contains(k);
    (first..=last).filter(is_shown).collect()
}

/// What each threshold achieves for everybody, with a dot for each runner's.
pub fn social(problem: &Queues, view: &View<Queues>, now: Thresholds) -> Figure {
    let system = &problem.system;
    let survey = problem.survey();
    if system.model == Model::Joint {
        return heat_map(problem, view).into();
    }
    let of = |thresholds: Thresholds| thresholds.n.or(thresholds.m).unwrap_or(1);
    let at = |k: usize| point(k as f64, system.objective(policy::profit(system, system.thresholds(k, k))));
    let (letter, least) =
        if system.model == Model::Admission { ("gate n", system.mu.len()) } else { ("marker m", 1) };
    let runners = view.runs.iter().filter_map(|run| Some((run.role, of(run.state()?.thresholds))));
    let shown: Vec<usize> = runners.clone().map(|(_, k)| k).chain([of(now)]).collect();
    let mut chart = Chart::new(system.measure().name, Axis::new(letter, Scale::Count), Axis::default());
    chart.curve(
        CurveKind::Line,
        "",
        Role::Ink,
        around(of(survey.best), least, &shown).into_iter().map(at).collect(),
    );
    chart.curve(CurveKind::Level, "the best", Role::Good, vec![at(of(survey.best))]);
    for (role, k) in runners {
        chart.curve(CurveKind::Dots, "", role, vec![at(k)]);
    }
    chart.cursor = Some(of(now) as f64);
    chart.into()
}

fn heat_map(problem: &Queues, view: &View<Queues>) -> Scene {
    let system = &problem.system;
    let survey = problem.survey();
    let window = |best: Option<usize>, least: usize, before: usize, after: usize| -> RangeInclusive<usize> {
        let first = best.unwrap_or(0).saturating_sub(before).max(least);
        first..=first + before + after
    };
    let markers = window(survey.best.m, 1, 2, 2);
    let gates = window(survey.best.n, 2, 7, 3);
    let grid = Grid::new(markers.clone().count(), gates.clone().count());
    let pair = |row: usize, column: usize| system.thresholds(markers.start() + row, gates.start() + column);
    let profit =
        |(row, column)| Some(pair(row, column)).filter(|t| t.m < t.n).map(|t| policy::profit(system, t));
    let profits: Vec<Option<f64>> = grid.places().map(profit).collect();
    let mut scene = Scene::new(rect(-1.2, -(grid.rows as f64), grid.columns as f64, 1.0)).stretched();
    scene.title = "Profit by marker m (down) and gate n".into();
    // Shading by rank keeps the flat top of the hill readable.
    let rank = |own: f64| {
        profits.iter().flatten().filter(|&&other| other < own).count() as f64 / profits.len() as f64
    };
    grid.shade(&mut scene, &|row, column| profits[row * grid.columns + column].map(rank));
    grid.rule(&mut scene);
    for (row, m) in markers.clone().enumerate() {
        scene.text(grid.row_head(row), m.to_string(), Role::Muted);
    }
    // Every second gate is named, which is as many as a phone has room for.
    for (column, n) in gates.clone().enumerate().filter(|(_, n)| n % 2 == survey.best.n.unwrap_or(0) % 2) {
        scene.text(Rect::centred(grid.column_head(column).centre(), 1.6, 1.0), n.to_string(), Role::Muted);
    }
    for ((row, column), profit) in grid.places().zip(&profits) {
        let cell = grid.cell(row, column);
        let thresholds = pair(row, column);
        if let Some(profit) = profit {
            scene.tip(Grip::Area(cell), format!("{thresholds}: {}", digits(*profit, 6)));
        }
        if thresholds == survey.best {
            scene.dot(cell.centre(), Role::Good).marker(Marker::Star).size(7.0).keyed(OPTIMUM);
        }
        for (place, run) in view.runs.iter().enumerate() {
            if run.state().is_some_and(|state| state.thresholds == thresholds) {
                scene
                    .rect(cell, run.role)
                    .width(2.5)
                    .inset(2.5 * place as f64)
                    .keyed(keys::GATE.at(if run.focused { 0 } else { place + 1 }));
            }
        }
    }
    scene.add_legend("best", Role::Good).width(0.0).marker(Marker::Star).fill(1.0).keyed(OPTIMUM);
    scene.add_legend("more profit", Role::Shade(0.8)).width(8.0);
    scene
}

pub fn tagged(problem: &Queues, state: &State) -> Chart {
    let system = &problem.system;
    let best = problem.survey().best;
    let now = state.thresholds;
    let gate = state.gate_in_question();
    let m = now.m.unwrap_or(1);
    let (title, axis, points): (_, _, Vec<Point>) = if let Some(n) = gate {
        let least = now.m.map_or(system.mu.len() + 1, |m| m + 2);
        let last_place = |n| ask(system, system.thresholds(m, n), Question::Stay).gain;
        let gates = around(best.n.unwrap_or(n).max(least), least, &[n.max(least)]).into_iter();
        ("Gain in the last place", "gate n", gates.map(|n| point(n as f64, last_place(n))).collect())
    } else {
        let offer = |m: usize| {
            ask(system, system.thresholds(m, now.n.unwrap_or(0).max(m + 1)), Question::Switch).gain
        };
        let markers = around(best.m.unwrap_or(m), 1, &[m]).into_iter();
        ("Gain from the slow server", "marker m", markers.map(|m| point(m as f64, offer(m))).collect())
    };
    let mut chart = Chart::new(title, Axis::new(axis, Scale::Count), Axis::default());
    let (gains, losses) = points.iter().partition(|point| point.y > 0.0);
    chart.curve(CurveKind::Level, "", Role::Muted, vec![point(points[0].x, 0.0)]);
    chart.curve(CurveKind::Line, "", Role::Ink, points);
    chart.curve(CurveKind::Dots, "", Role::Good, gains);
    chart.curve(CurveKind::Dots, "", Role::Bad, losses);
    chart.cursor = Some(gate.unwrap_or(m) as f64);
    chart
}

pub fn ladder(now: Rung) -> Chart {
    let rungs = approximation::ladder(now.level, now.x, now.control);
    let points: Vec<Point> = rungs.map(|rung| point(rung.k as f64, rung.g)).collect();
    let title = if now.control == Control::Marker {
        "The wait G(k) that sets m"
    } else {
        "The wait G(k) that sets n"
    };
    let mut chart = Chart::new(title, Axis::new("place k", Scale::Count), Axis::default());
    chart.curve(CurveKind::Level, "level", Role::Muted, vec![point(1.0, now.level)]);
    chart.curve(CurveKind::Line, "", Role::Ink, points.clone()).until = Some(now.k as f64);
    chart.curve(CurveKind::Dots, "", Role::Ink, points[..now.k].to_vec());
    chart
}
