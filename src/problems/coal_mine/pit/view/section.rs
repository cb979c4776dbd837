//! Blocks seen from the front, with the outline of each run's pit and the details of the current step.

use engine::View;
use math::geometry::{Point, Rect, point, rect};
use math::vector::max_abs;
use scene::grid::Grid;
use scene::{Grip, Role, Scene};
use text::{digits, num};

use super::sheet_of;
use crate::pit::edit::{PAINT, brush};
use crate::pit::methods::sections::pointer;
use crate::pit::{Detail, Ground, Pit};

/// With more blocks in view than this, they carry no numbers.
const MOST_NUMBERED: usize = 400;
const TINTS: usize = 6;

pub fn scene(pit: &Pit, view: &View<Pit>, section: usize) -> Scene {
    let sheet = sheet_of(pit, section);
    let grid = Grid::new(sheet.len(), sheet[0].len());
    let cells: Vec<(usize, Rect)> =
        grid.places().filter_map(|(h, j)| Some(((*sheet[h].get(j)?)?, grid.cell(h, j)))).collect();
    let detail = view.focused().and_then(|run| run.state()).map_or(&Detail::None, |state| &state.detail);
    let mut scene = Scene::new(grid.bounds().grown(0.15));
    let is_beyond = |block: usize| pit.ground().is_some_and(|g| block % g.levels >= g.cap(block / g.levels));
    let value = |block: usize| match detail {
        Detail::Flow(left, _) if !is_beyond(block) => f64::from(left[block]),
        _ => pit.values[block],
    };
    tint(&mut scene, &cells, &value, max_abs(&pit.values));
    let prefix = if let Detail::Flow(..) = detail { ["unspent ", "unpaid "] } else { ["", ""] };
    scene.add_legend(format!("{}ore", prefix[0]), Role::Focus).width(0.0).fill(1.0);
    scene.add_legend(format!("{}waste", prefix[1]), Role::Ghost).width(0.0).fill(1.0);
    if let Some(ground) = pit.ground() {
        let beyond = cells.iter().filter(|cell| is_beyond(cell.0)).map(|cell| cell.1);
        scene.rects(beyond.collect(), Role::Paper).fill(0.6).width(0.0);
        if ground.sections == 1 {
            scene.bounds = scene.bounds.including(point(0.0, 0.8));
        }
    } else if pit.survey.is_none() {
        scene.title = "Blocks in the order of digging, from the top".into();
    }
    outlines(&mut scene, pit, view, &cells, section);
    let is_numbered = cells.len() <= MOST_NUMBERED;
    let filled = if let Detail::Table(table, _) = detail { table.len() as f64 } else { 0.0 };
    for &(block, cell) in cells.iter().filter(|_| is_numbered) {
        if cell.min.x < filled {
            // The program's arrows cross the corners, and leave the top free.
            let top = rect(cell.min.x + 0.25, cell.max.y - 0.33, cell.max.x - 0.25, cell.max.y - 0.03);
            scene.text(top, digits(value(block), 3), Role::Muted).size(11.0);
        } else if value(block) != 0.0 || pit.values[block] == 0.0 {
            scene.text(cell, digits(value(block), 3), Role::Ink).size(14.0);
        }
    }
    match (detail, pit.ground()) {
        (Detail::Table(table, traced), _) if is_numbered => program(&mut scene, table, *traced),
        (Detail::Table(..), _) => {
            scene.line([point(filled, 0.0), point(filled, grid.bounds().min.y)], Role::Ink).dashed();
        }
        (&Detail::Cone(apex, pays), Some(ground)) => cone(&mut scene, ground, section, apex, pays),
        (Detail::Flow(_, path), _) => payment(&mut scene, pit, &cells, path),
        _ => {}
    }
    let label = format!("Paint blocks worth {}", num(brush(pit, view.settings)));
    scene.handle(PAINT, section, Grip::Area(grid.bounds()), label).with_cursor().key_step(1.0, 1.0);
    scene
}

/// Colours the cells in a few batches, more deeply the larger their values.
fn tint(scene: &mut Scene, cells: &[(usize, Rect)], value: &dyn Fn(usize) -> f64, largest: f64) {
    let mut batches = vec![[Vec::new(), Vec::new()]; TINTS + 1];
    for &(block, cell) in cells {
        let depth = (value(block).abs() / largest * TINTS as f64).ceil() as usize;
        batches[depth.min(TINTS)][usize::from(value(block) > 0.0)].push(cell);
    }
    for (depth, [waste, ore]) in batches.into_iter().enumerate() {
        let share = depth as f64 / TINTS as f64;
        scene.rects(waste, Role::Muted).fill(0.04 + 0.35 * share.sqrt()).width(0.0).inset(0.5);
        scene.rects(ore, Role::Focus).fill(0.22 + 0.36 * share).width(0.0).inset(0.5);
    }
}

fn staircase(depths: &[usize]) -> Vec<Point> {
    let treads = depths
        .iter()
        .enumerate()
        .flat_map(|(j, &depth)| [j, j + 1].map(|x| point(x as f64, -(depth as f64))));
    [Point::default()].into_iter().chain(treads).chain([point(depths.len() as f64, 0.0)]).collect()
}

fn outlines(scene: &mut Scene, pit: &Pit, view: &View<Pit>, cells: &[(usize, Rect)], section: usize) {
    for (rank, run) in view.runs.iter().enumerate() {
        scene.add_legend(run.title(), run.role).width(3.0);
        let Some(state) = run.state() else { continue };
        let those = |mined: bool| {
            cells.iter().filter(|cell| state.mined[cell.0] == mined).map(|cell| cell.1).collect()
        };
        if let Some(ground) = pit.ground() {
            let depths = ground.depths(&state.mined);
            scene.rects(those(true), run.role).fill(if run.focused { 0.13 } else { 0.0 }).width(0.0);
            scene
                .line(staircase(&depths[section * ground.columns..][..ground.columns]), run.role)
                .width(4.0 - 0.9 * rank as f64);
        } else if run.focused && run.at_end() {
            scene.rects(those(true), run.role).fill(0.13).width(0.0);
            scene.rects(those(false), Role::Bad).hatched().width(1.5);
            scene.add_legend("left in the ground", Role::Bad);
        }
    }
}

/// P(j, k) stands in the lowest block that it digs, and above the ground for depth 0.
fn program(scene: &mut Scene, table: &[Vec<f64>], traced: usize) {
    let centre = |j: usize, depth: usize| point(j as f64 + 0.5, 0.45 - depth as f64);
    let mut chosen = vec![None; table.len() + 1];
    for j in (traced..table.len()).rev() {
        chosen[j] = Some(pointer(&table[j], chosen[j + 1].unwrap_or(0)));
    }
    for (j, column) in table.iter().enumerate() {
        for (depth, &value) in column.iter().enumerate() {
            let is_lit = chosen[j] == Some(depth) || (j + 1 == table.len() && traced > j);
            let style =
                scene.text(Rect::centred(centre(j, depth), 0.7, 0.6), digits(value, 3), Role::Ink).size(15.0);
            style.bold = is_lit;
            if let Some(left) = j.checked_sub(1) {
                let (from, to) = (centre(j, depth), centre(left, pointer(&table[left], depth)));
                let (role, width) = if is_lit { (Role::Bad, 2.0) } else { (Role::Muted, 0.8) };
                scene.arrow(from.lerp(to, 0.3), from.lerp(to, 0.7), role).width(width);
            }
        }
    }
    scene.add_legend("came from", Role::Bad);
}

fn cone(scene: &mut Scene, ground: Ground, section: usize, apex: usize, pays: bool) {
    let mut depths = vec![0; ground.area()];
    ground.cone(apex).for_each(|(column, depth)| depths[column] = depth);
    let mut outline = staircase(&depths[section * ground.columns..][..ground.columns]);
    let inside = Rect::around(outline.iter().copied().filter(|corner| corner.y < 0.0));
    outline.retain(|corner| (inside.min.x..=inside.max.x).contains(&corner.x));
    let (label, role) =
        if pays { ("cone that pays", Role::Good) } else { ("cone that does not pay", Role::Bad) };
    scene.polygon(outline, role).dashed().width(2.5).fill(0.15);
    scene.add_legend(label, role).dashed();
}

/// The path, dashed where it runs in front of the section or behind it.
fn payment(scene: &mut Scene, pit: &Pit, cells: &[(usize, Rect)], path: &[usize]) {
    let in_view = |block: usize| cells.iter().find(|cell| cell.0 == block).map(|cell| cell.1.centre());
    let projected = |block: usize| {
        let (ground, block) = (pit.outline()?, pit.place(block));
        Some(point(ground.place(block / ground.levels).1 as f64 + 0.5, -0.5 - (block % ground.levels) as f64))
    };
    for pair in path.windows(2).take(60) {
        let [Some(from), Some(to)] = [pair[0], pair[1]].map(|block| in_view(block).or(projected(block)))
        else {
            continue;
        };
        let margin = (to - from).unit() * 0.2;
        scene.arrow(from + margin, to - margin, Role::Bad).width(2.5).dashed = in_view(pair[1]).is_none();
    }
    scene.add_legend("payment", Role::Bad);
}
