//! The depths seen from above, with the slider that picks a section.

use math::geometry::{Rect, point};
use scene::grid::Grid;
use scene::{Grip, Key, Role, Scene};

use crate::pit::edit::SLIDER;
use crate::pit::{Detail, Ground, Pit, State, keys};

pub fn scene(ground: Ground, depths: &[usize], shown: usize, state: Option<&State>) -> Scene {
    let grid = Grid::new(ground.sections, ground.columns);
    let cell = |column: usize| grid.cell(column / ground.columns, column % ground.columns);
    let area = grid.bounds();
    let depth = |i: usize, j: usize| depths[i * ground.columns + j];
    let detail = state.map(|state| &state.detail);
    let title = match detail {
        Some(Detail::Flow { .. }) => "Unspent ore from above",
        _ if depths.iter().all(|&depth| depth == 0) => "From above: nothing is dug",
        _ => "Depths from above",
    };
    let mut scene = Scene::new(area).titled(title);
    grid.shade(&mut scene, &|i, j| Some(depth(i, j) as f64 / ground.levels as f64));
    grid.rule(&mut scene);
    if ground.area() <= 200 {
        grid.write(&mut scene, &|i, j| (depth(i, j) > 0).then(|| depth(i, j).to_string()));
    }
    match detail {
        Some(&Detail::Cone { apex, pays }) => {
            let role = if pays { Role::Good } else { Role::Bad };
            scene
                .rects(ground.cone(apex).map(|(column, _)| cell(column)).collect(), role)
                .fill(0.2)
                .width(0.6)
                .keyed(keys::CONE);
        }
        Some(Detail::Flow { left, path }) => {
            let has_ore = |&column: &usize| {
                left[ground.block(column, 0)..][..ground.levels].iter().any(|&left| left > 0.0)
            };
            scene
                .rects((0..ground.area()).filter(has_ore).map(cell).collect(), Role::Focus)
                .fill(0.6)
                .width(0.0);
            let route: Vec<_> = path.iter().map(|block| cell(block / ground.levels).centre()).collect();
            scene.dot(route[0], Role::Good).keyed(keys::PAYER);
            scene.line(route, Role::Good).width(2.5).keyed(keys::PAYMENT);
        }
        _ => {}
    }
    let wall = |&[a, b]: &[usize; 2]| {
        let (a, b) = (cell(a).centre(), cell(b).centre());
        [-0.5, 0.5].map(|side| a.lerp(b, 0.5) + (b - a).perpendicular() * side)
    };
    let cliffs: Vec<_> = ground.cliffs(depths).iter().map(wall).collect();
    if !cliffs.is_empty() {
        scene.add_legend("cliff", Role::Bad).width(3.0).keyed(keys::CLIFF);
        scene.segments(cliffs, Role::Bad).width(3.0).keyed(keys::CLIFF);
    }
    slider(&mut scene, area, shown);
    scene
}

/// A model whose blocks have places but fill no box: the columns that hold any, shaded by how many are dug.
pub fn surveyed(pit: &Pit, ground: Ground, shown: usize, state: Option<&State>) -> Scene {
    let mut dug = vec![None; ground.area()];
    for block in 0..pit.values.len() {
        let is_dug = state.is_some_and(|state| state.mined[block]);
        *dug[pit.place(block) / ground.levels].get_or_insert(0.0) += f64::from(is_dug);
    }
    let grid = Grid::new(ground.sections, ground.columns);
    let mut scene = Scene::new(grid.bounds()).titled("From above, darker where more is dug");
    grid.shade(&mut scene, &|i, j| Some(0.1 + 0.9 * dug[i * ground.columns + j]? / ground.levels as f64));
    grid.rule(&mut scene);
    slider(&mut scene, grid.bounds(), shown);
    scene
}

/// It also sets the bounds, which must hold its knob.
fn slider(scene: &mut Scene, area: Rect, shown: usize) {
    let knob = point(-0.06 * area.size() - 0.2, -0.5 - shown as f64);
    scene.bounds = area.including(knob).grown(0.2);
    scene.line([point(knob.x, -0.5), point(knob.x, area.min.y + 0.5)], Role::Ghost).width(3.0);
    scene
        .rect(Rect::centred(point(area.centre().x, knob.y), area.width(), 1.0), Role::Ink)
        .width(1.2)
        .keyed(Key::new(SLIDER, 0));
    let label = format!("Section {}", shown + 1);
    scene.handle(SLIDER, 0, Grip::Knob(knob), label).key_step(1.0, 1.0).commands(&["Follow the run"]);
    scene.handle(SLIDER, 1, Grip::Area(area), "Show this section").key_step(1.0, 1.0);
}
