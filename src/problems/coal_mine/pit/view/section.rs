//! Blocks seen from the front, with the outline of each run's pit and the details of the current step.

use engine::View;
use math::geometry::{Point, Rect, point, rect};
use math::vector::max_abs;
use scene::grid::Grid;
use scene::{Grip, Role, Scene};
use text::{digits, num};

use super::sheet_of;
use crate::pit::edit::{PAINT, brush};
use crate::pit::program::{MOST_NUMBERED, allowed_depths};
use crate::pit::{Choice, Detail, Ground, Pit, Program, Stage, keys};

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
        Detail::Flow { left, .. } if !is_beyond(block) => f64::from(left[block]),
        _ => pit.values[block],
    };
    tint(&mut scene, &cells, &value, max_abs(&pit.values));
    let prefix = if let Detail::Flow { .. } = detail { ["unspent ", "unpaid "] } else { ["", ""] };
    scene.add_legend(format!("{}ore", prefix[0]), Role::Focus).width(0.0).fill(1.0).keyed(keys::ORE);
    scene.add_legend(format!("{}waste", prefix[1]), Role::Ghost).width(0.0).fill(1.0).keyed(keys::WASTE);
    if let Some(ground) = pit.ground() {
        let beyond = cells.iter().filter(|cell| is_beyond(cell.0)).map(|cell| cell.1);
        scene.rects(beyond.collect(), Role::Paper).fill(0.6).width(0.0);
        scene.add_legend("out of reach", Role::Grid).width(8.0);
        if ground.sections == 1 {
            scene.bounds = scene.bounds.including(point(0.0, 1.0));
            number_columns(&mut scene, grid);
        }
    } else if pit.survey.is_none() {
        scene.title = "Blocks in the order of digging, from the top".into();
    }
    outlines(&mut scene, pit, view, &cells, section);
    let is_numbered = cells.len() <= MOST_NUMBERED;
    let filled = if let Detail::Table { program, .. } = detail { program.table.len() as f64 } else { 0.0 };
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
        (Detail::Table { program, choice, stage }, Some(ground)) if is_numbered => draw_table(
            &mut scene,
            ground,
            program,
            *choice,
            *stage,
            view.focused().map_or(Role::Ink, |run| run.role),
        ),
        (Detail::Table { .. }, _) => {
            scene.line([point(filled, 0.0), point(filled, grid.bounds().min.y)], Role::Ink).dashed();
        }
        (&Detail::Cone { apex, pays }, Some(ground)) => cone(&mut scene, ground, section, apex, pays),
        (Detail::Flow { path, .. }, _) => payment(&mut scene, pit, &cells, path),
        _ => {}
    }
    let label = format!("Paint blocks worth {}", num(brush(pit, view.settings)));
    scene.handle(PAINT, section, Grip::Area(grid.bounds()), label).with_cursor().key_step(1.0, 1.0);
    scene
}

/// The reader's own pit.
pub fn attempt(pit: &Pit, view: &View<Pit>, section: usize, mined: &[bool], role: Role) -> Scene {
    let mut scene = scene(pit, view, section);
    scene.handles.iter_mut().for_each(|handle| handle.label = "Dig a block, or fill it in again".into());
    let sheet = sheet_of(pit, section);
    let grid = Grid::new(sheet.len(), sheet[0].len());
    let is_dug =
        |&(h, j): &(usize, usize)| sheet[h].get(j).copied().flatten().is_some_and(|block| mined[block]);
    let dug = grid.places().filter(is_dug).map(|(h, j)| grid.cell(h, j)).collect();
    scene.rects(dug, role).fill(0.25).width(0.0);
    if let Some(ground) = pit.ground() {
        scene
            .line(staircase(&ground.depths(mined)[section * ground.columns..][..ground.columns]), role)
            .width(4.0);
    }
    scene.add_legend("your pit", role).width(4.0);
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
        scene
            .rects(waste, Role::Muted)
            .fill(0.04 + 0.35 * share.sqrt())
            .width(0.0)
            .inset(0.5)
            .keyed(keys::WASTE);
        scene.rects(ore, Role::Focus).fill(0.22 + 0.36 * share).width(0.0).inset(0.5).keyed(keys::ORE);
    }
}

fn number_columns(scene: &mut Scene, grid: Grid) {
    if grid.rows * grid.columns > MOST_NUMBERED {
        return;
    }
    let bottom = grid.bounds().min.y;
    scene.bounds = scene.bounds.including(point(0.0, bottom - 0.6));
    for j in 0..grid.columns {
        let cell = rect(j as f64, bottom - 0.6, j as f64 + 1.0, bottom);
        scene.text(cell, (j + 1).to_string(), Role::Muted).size(11.0).keyed(keys::COLUMN.at(j));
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
        let key = keys::WALL.at(rank);
        scene
            .add_legend(if view.runs.len() > 1 { run.title() } else { "wall of the pit" }, run.role)
            .width(3.0)
            .keyed(key);
        let Some(state) = run.state() else { continue };
        let those = |mined: bool| {
            cells.iter().filter(|cell| state.mined[cell.0] == mined).map(|cell| cell.1).collect()
        };
        if let Some(ground) = pit.ground() {
            let wall = staircase(&ground.depths(&state.mined)[section * ground.columns..][..ground.columns]);
            if run.focused {
                scene.polygon(wall.clone(), run.role).fill(0.13).width(0.0).keyed(key);
            }
            scene.line(wall, run.role).width(4.0 - 0.9 * rank as f64).keyed(key);
        } else if run.focused && run.at_end() {
            scene.rects(those(true), run.role).fill(0.13).width(0.0);
            scene.rects(those(false), Role::Bad).hatched().width(1.5);
            scene.add_legend("left in the ground", Role::Bad);
        }
    }
}

/// P(j, k) stands in the lowest block that it digs, and above the ground for depth 0.
fn centre(column: usize, depth: usize) -> Point {
    point(column as f64 + 0.5, 0.45 - depth as f64)
}

fn draw_table(
    scene: &mut Scene,
    ground: Ground,
    program: &Program,
    choice: Choice,
    stage: Stage,
    role: Role,
) {
    let table = &program.table;
    // The cells whose arrows are drawn strongly: the example while filling, and the way back afterwards.
    let mut lit = vec![None; table.len() + 1];
    if choice.is_tracing {
        for j in (choice.column - usize::from(stage == Stage::Chosen)..table.len()).rev() {
            lit[j] = Some(program.source(j + 1, lit[j + 1].unwrap_or(0)));
        }
    } else {
        lit[choice.column] = Some(choice.depth);
    }
    for (j, column) in table.iter().enumerate() {
        for (depth, &value) in column.iter().enumerate() {
            let key = keys::cell(ground, j, depth);
            let is_lit = lit[j] == Some(depth);
            let place = centre(j, depth);
            scene.text(Rect::centred(place, 0.7, 0.6), digits(value, 3), role).size(15.0).keyed(key).bold =
                is_lit;
            if let Some(left) = j.checked_sub(1) {
                let to = centre(left, program.source(j, depth));
                let is_followed = is_lit && j >= choice.column + usize::from(stage != Stage::Chosen);
                let (width, opacity) = if is_followed { (2.2, 1.0) } else { (0.7, 0.6) };
                scene
                    .arrow(place.lerp(to, 0.3), place.lerp(to, 0.7), role)
                    .width(width)
                    .opacity(opacity)
                    .keyed(key);
            }
        }
    }
    scene.add_legend("best total P(j, k), and the cell it builds on", role).width(1.0).keyed(keys::CELL);
    if let Stage::Open { refused } = stage {
        return draw_question(scene, ground, table[choice.column - 1].len(), choice, refused);
    }
    if let Some(left) = choice.column.checked_sub(1) {
        let allowed = allowed_depths(&table[left], choice.depth);
        let frame =
            rect(left as f64, 1.0 - allowed.end as f64, left as f64 + 1.0, 1.0 - allowed.start as f64);
        scene.rect(frame, Role::Good).width(2.5).inset(3.0).keyed(keys::CHOICE);
    }
    scene.add_legend("allowed cells", Role::Good).width(2.5).keyed(keys::CHOICE);
}

/// Frames so many cells `on_offer` to the left of the reader's `choice`.
fn draw_question(scene: &mut Scene, ground: Ground, on_offer: usize, choice: Choice, refused: Option<usize>) {
    let left = choice.column - 1;
    let frame = |depth: usize| rect(left as f64, -(depth as f64), left as f64 + 1.0, 1.0 - depth as f64);
    let from = centre(choice.column, choice.depth);
    for depth in 0..on_offer {
        let role = if refused == Some(depth) { Role::Bad } else { Role::Ink };
        scene
            .rect(frame(depth), role)
            .dashed()
            .fill(0.03)
            .width(1.5)
            .inset(3.0)
            .keyed(keys::cell(ground, left, depth));
    }
    scene.add_legend("on offer", Role::Ink).dashed().keyed(keys::CHOICE);
    if !choice.is_tracing {
        let key = keys::cell(ground, choice.column, choice.depth);
        scene.text(Rect::centred(from, 0.7, 0.6), "?", Role::Ink).size(20.0).bold().keyed(key);
    }
    if let Some(to) = refused.map(|depth| centre(left, depth)) {
        scene.arrow(from.lerp(to, 0.35), from.lerp(to, 0.8), Role::Bad).width(3.0).keyed(keys::REFUSED);
        scene.add_legend("your try", Role::Bad).width(3.0).keyed(keys::REFUSED);
    }
}

fn cone(scene: &mut Scene, ground: Ground, section: usize, apex: usize, pays: bool) {
    let mut depths = vec![0; ground.area()];
    ground.cone(apex).for_each(|(column, depth)| depths[column] = depth);
    let mut outline = staircase(&depths[section * ground.columns..][..ground.columns]);
    let inside = Rect::around(outline.iter().copied().filter(|corner| corner.y < 0.0));
    outline.retain(|corner| (inside.min.x..=inside.max.x).contains(&corner.x));
    let (label, role) =
        if pays { ("cone that pays", Role::Good) } else { ("cone that does not pay", Role::Bad) };
    scene.polygon(outline, role).dashed().width(2.5).fill(0.15).keyed(keys::CONE);
    scene.add_legend(label, role).dashed().keyed(keys::CONE);
}

/// The path, dashed where it runs in front of the section or behind it.
fn payment(scene: &mut Scene, pit: &Pit, cells: &[(usize, Rect)], path: &[usize]) {
    let in_view = |block: usize| cells.iter().find(|cell| cell.0 == block).map(|cell| cell.1.centre());
    let projected = |block: usize| {
        let (ground, block) = (pit.outline()?, pit.place(block));
        Some(point(ground.place(block / ground.levels).1 as f64 + 0.5, -0.5 - (block % ground.levels) as f64))
    };
    let place = |block: usize| in_view(block).or(projected(block));
    for (rank, pair) in path.windows(2).take(60).enumerate() {
        let [Some(from), Some(to)] = [pair[0], pair[1]].map(place) else { continue };
        let margin = (to - from).unit() * 0.2;
        let style =
            scene.arrow(from + margin, to - margin, Role::Good).width(2.5).keyed(keys::PAYMENT.at(rank));
        style.dashed = in_view(pair[1]).is_none();
    }
    for (block, key) in [(path[0], keys::PAYER), (path[path.len() - 1], keys::PAYEE)] {
        if let Some(at) = place(block) {
            scene.rect(Rect::centred(at, 1.0, 1.0), Role::Good).width(2.0).keyed(key).dashed =
                in_view(block).is_none();
        }
    }
    scene.add_legend("payment", Role::Good).keyed(keys::PAYMENT);
    if path.iter().any(|&block| in_view(block).is_none()) {
        scene.add_legend("in another section", Role::Good).dashed().keyed(keys::PAYMENT);
    }
}
