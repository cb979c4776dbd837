//! A program in many variables, seen along all but two of them.

use std::cell::RefCell;

use engine::{Picture, Settings, View};
use math::geometry::{Point, Rect, point};
use scene::{Chart, Role, Scene};
use text::count;

use super::plane::default_bounds;
use super::trails::{self};
use crate::axes::Axes;
use crate::forms::Standard;
use crate::keys::REGION;
use crate::path::conclude;
use crate::program::{Conclusion, Program, Sense};
use crate::{Lp, X_AXIS, Y_AXIS};

/// The view is at least this share of its length high, and the next share of its distance from the origin.
const FLATTEST: f64 = 1e-3;
const SMALLEST: f64 = 1e-6;
/// A corner that juts out by less than this share of the shadow is within a pixel.
const INVISIBLE: f64 = 1e-4;

/// A shadow takes a solve for each corner and each edge, so only small programs get one.
const MAX_EQUATIONS: usize = 40;
const MAX_ROWS: usize = 1000;
const MAX_SOLVES: usize = 40;

/// The shadow for the axes last drawn.
#[derive(Default)]
pub struct ShadowCache(RefCell<Option<(Axes, Vec<Point>)>>);

impl ShadowCache {
    fn get(&self, program: &Program, axes: Axes) -> Vec<Point> {
        let mut cached = self.0.borrow_mut();
        cached.take_if(|(known, _)| *known != axes);
        cached.get_or_insert_with(|| (axes, shadow(program, axes).unwrap_or_default())).1.clone()
    }
}

pub fn chosen_axes(program: &Program, settings: &Settings) -> Axes {
    let last = program.variables.len() - 1;
    let [across, up] = [X_AXIS, Y_AXIS].map(|axis| settings.integer(&axis) - 1);
    Axes { across: across.min(last), up: up.min(last.max(1)), oblique: None }
}

pub fn picture(lp: &Lp, view: &View<Lp>, charts: Vec<Chart>) -> Picture {
    let variables = &lp.program.variables;
    let axes = chosen_axes(&lp.program, view.settings);
    let [x, y] =
        [axes.across, axes.up].map(|index| variables.get(index).map_or("", |variable| &variable.name));

    let shadow = lp.shadow.get(&lp.program, axes);
    // A run without an optimum drifts off for ever, so only its first steps count.
    let visited = view
        .runs
        .iter()
        .flat_map(|run| run.states().take(if run.objective().is_some() { usize::MAX } else { 3 }));
    let bounds = Rect::around(
        visited.filter_map(|(_, state)| axes.project(&state.values)).chain(shadow.iter().copied()),
    );
    let least = (FLATTEST * bounds.size()).max(SMALLEST * bounds.centre().length());
    let mut scene =
        Scene::new(Rect::centred(bounds.centre(), bounds.width().max(least), bounds.height().max(least)))
            .with_axes(x, y);
    scene.stretch =
        shadow.is_empty() || bounds.width() > 4.0 * bounds.height() || bounds.height() > 4.0 * bounds.width();
    if !shadow.is_empty() {
        scene.polygon(shadow, Role::Region).fill(0.11).keyed(REGION);
        scene.add_legend("shadow of the region", Role::Region).keyed(REGION);
    }
    trails::draw(&mut scene, lp, view, axes);

    let size =
        format!("{} and {}", count(variables.len(), "variable"), count(lp.program.rows.len(), "constraint"));
    let (seen, advice) = match variables.len() {
        1 => (format!("drawn along the axis of {x}"), ""),
        _ => (format!("projected on {x} and {y}"), " Choose the two to look at in the settings."),
    };
    Picture {
        figure: scene.into(),
        description: format!("A program with {size}, {seen}.{}", trails::describe(view, axes)),
        hint: format!("The program has {size}.{advice}{}", default_bounds(&lp.program)),
        charts,
    }
}

/// The projection of the region, found by pushing each edge of an inner polygon outwards until none moves.
fn shadow(program: &Program, axes: Axes) -> Option<Vec<Point>> {
    if Standard::equation_count(program) > MAX_EQUATIONS || program.rows.len() > MAX_ROWS {
        return None;
    }
    let furthest = |direction: Point| {
        let mut objective = vec![0.0; program.variables.len()];
        objective[axes.across] = direction.x;
        objective.get_mut(axes.up).into_iter().for_each(|up| *up += direction.y);
        match conclude(
            &Standard::new(&Program { sense: Sense::Maximise, objective, ..program.clone() }),
            &mut || Ok(()),
        ) {
            Ok(Conclusion::Optimal { values, .. }) => axes.project(&values),
            _ => None,
        }
    };
    let compass = [point(1.0, 0.13), point(-0.13, 1.0), point(-1.0, -0.13), point(0.13, -1.0)];
    let mut polygon = compass.into_iter().map(furthest).collect::<Option<Vec<_>>>()?;
    let tolerance = INVISIBLE * Rect::around(polygon.iter().copied()).size();
    let mut edge = 0;
    for _ in 0..MAX_SOLVES {
        let Some(&from) = polygon.get(edge) else { break };
        let along = polygon[(edge + 1) % polygon.len()] - from;
        let outwards = -along.perpendicular().unit();
        let beyond = if along.length() > tolerance { furthest(outwards)? } else { from };
        if (beyond - from).dot(outwards) > tolerance {
            polygon.insert(edge + 1, beyond);
        } else {
            edge += 1;
        }
    }
    Some(polygon)
}
