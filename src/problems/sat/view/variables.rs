//! The variable strip: a bar from −1 to 1 for each variable, with its start to drag and its name to select.

use math::geometry::{Point, Rect, point, rect};
use scene::{Align, Grip, Role, Scene};
use text::num;

use super::Shown;
use super::grid::Grid;
use crate::keys::{FRAME, VARIABLE};

/// Green and red are kept for what holds and what fails, and a false variable is no failure.
const TRUE: Role = Role::Ink;
const FALSE: Role = Role::Muted;

const MAX_BARS: usize = 128;
const MAX_NAMES: usize = 19;

pub fn scene(shown: &Shown) -> Scene {
    if shown.y.len() <= MAX_BARS { bars(shown) } else { cells(shown) }
}

/// What can be done with it.
pub fn hint(shown: &Shown) -> &'static str {
    match shown.y.len() {
        0..=MAX_BARS => "Drag a bar to move the start. Click below it to light its clauses.",
        _ => "Click a variable's cell to light its clauses.",
    }
}

fn describe(shown: &Shown, variable: usize) -> String {
    let value = if shown.value(variable).is_some() { num(shown.y[variable]) } else { "free".into() };
    format!("{}: {value}. Click to select it.", shown.formula.name(variable))
}

fn bars(shown: &Shown) -> Scene {
    let (m, formula) = (shown.y.len(), shown.formula);
    let width = m.max(1) as f64;
    let margin = width * if m <= 3 { 0.4 } else { 0.13 };
    let mut scene = Scene::new(rect(-margin, -1.6, width, 1.15)).stretched().titled("Variables");
    let column = |j: usize, from: f64, to: f64| rect(j as f64 + 0.14, from, j as f64 + 0.86, to);
    scene.rects((0..m).map(|j| column(j, -1.0, 1.0)).collect(), Role::Grid).fill(1.0).width(0.0);
    for (value, role, height) in [(true, TRUE, 0.88), (false, FALSE, -0.88)] {
        // A free variable has a bar of no length, from which its value grows.
        let own = || (0..m).filter(|&j| (shown.y[j] >= 0.0) == value);
        let bars = own().map(|j| column(j, 0.0, shown.y[j].clamp(-1.15, 1.15))).collect();
        scene.rects(bars, role).fill(if value { 0.7 } else { 0.45 }).width(0.0);
        scene.key_items(own().map(|j| VARIABLE.at(j)));
        let cell = rect(-margin, height - 0.3, 0.0, height + 0.3);
        scene.text(cell, value.to_string(), role).size(12.0).align(Align::Start);
    }
    scene.line([point(0.0, 0.0), point(width, 0.0)], Role::Muted).width(1.0);
    if let Some(j) = shown.lit {
        scene.rect(rect(j as f64, -1.08, j as f64 + 1.0, 1.08), Role::Focus).width(2.0).keyed(FRAME.at(0));
    }

    let label_every = if m <= MAX_NAMES { 1 } else { 5 * m.div_ceil(40) };
    for j in 0..m {
        let foot = rect(j as f64, -1.6, j as f64 + 1.0, -1.12);
        if (j + 1) % label_every == 0 {
            let name = if m <= MAX_NAMES { formula.name(j) } else { (j + 1).to_string() };
            scene.text(Rect::centred(foot.centre(), label_every as f64, 0.48), name, Role::Ink).size(12.0);
        }
        scene.handle("variable", j, Grip::Area(foot), describe(shown, j)).clicks_only();
    }
    if shown.is_partial {
        return scene;
    }
    let mark = |j: usize| [0.1, 0.9].map(|x| point(j as f64 + x, shown.start[j].clamp(-1.15, 1.15)));
    scene.segments((0..m).map(mark).collect::<Vec<[Point; 2]>>(), Role::Region).width(2.0);
    scene.add_legend("start", Role::Region).width(2.0);
    scene.add_legend(if shown.selected.is_some() { "selected" } else { "this step" }, Role::Focus).width(2.0);
    for j in 0..m {
        let label = format!("{} starts at {}", formula.name(j), num(shown.start[j]));
        scene
            .handle("bar", j, Grip::Area(rect(j as f64, -1.1, j as f64 + 1.0, 1.1)), label)
            .key_step(0.0, 0.1);
    }
    scene
}

fn cells(shown: &Shown) -> Scene {
    const STRENGTHS: usize = 4;
    let grid = Grid::new(shown.y.len());
    let mut scene = grid.scene("Variables");
    let mut groups = vec![Vec::new(); 2 * STRENGTHS + 1];
    for (cell, variables) in grid.cells() {
        let mean = shown.y[variables.clone()].iter().sum::<f64>() / variables.len() as f64;
        groups[((mean.clamp(-1.0, 1.0) + 1.0) * STRENGTHS as f64).round() as usize].push(cell);
        scene
            .handle("variable", variables.start, Grip::Area(cell), describe(shown, variables.start))
            .clicks_only();
    }
    for (group, cells) in groups.into_iter().enumerate() {
        let mean = group as f64 / STRENGTHS as f64 - 1.0;
        let (role, strength) = match mean {
            0.0 => (Role::Grid, 1.0),
            _ => (if mean > 0.0 { TRUE } else { FALSE }, if mean > 0.0 { 0.8 } else { 0.3 } * mean.abs()),
        };
        // False cells are smaller, so that colour is not the only cue.
        scene.rects(cells, role).fill(strength).width(0.0).inset(if mean < 0.0 { 1.5 } else { 0.5 });
    }
    if let Some(variable) = shown.lit {
        scene.rect(grid.cell_of(variable), Role::Focus).width(2.5).keyed(FRAME.at(0));
    }
    scene.add_legend("true", TRUE).width(6.0);
    scene.add_legend("false", FALSE).width(3.0);
    scene
}
