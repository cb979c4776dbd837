//! The cube as a grid for each k. A cell shows its cost, and a disc whose area is its share of the point.

use engine::View;
use math::geometry::{Point, Rect, point, rect};
use scene::grid::Grid;
use scene::{Figure, Grip, Marker, Role, Scene};
use text::{digits, num};

use super::{IN_D, IN_Q, Marks, offer_index};
use crate::cube::{Triple, name, place_of, triples};
use crate::edit::{COST, Gearing};
use crate::inequality::index_name;
use crate::state::State;
use crate::{TOLERANCE, ThreeIndex, keys};

/// Beyond this n the costs would be too small to read, and only the point and the cut are drawn.
const MOST_WRITTEN: usize = 8;
/// Up to this n, a cell has room for its share too.
const MOST_SHARES_WRITTEN: usize = 4;

struct Slices {
    grids: Vec<Grid>,
    /// The height of the heading above each.
    heading: f64,
}

impl Slices {
    fn new(n: usize, across: usize) -> Self {
        let side = n as f64;
        let heading = (side / 5.0).max(0.7);
        let pitch = point(side + 1.15, side + heading + if n <= MOST_WRITTEN { 1.1 } else { 0.6 });
        let grid = |k: usize| {
            Grid::new(n, n).at(point((k % across) as f64 * pitch.x, -((k / across) as f64) * pitch.y))
        };
        Self { grids: (0..n).map(grid).collect(), heading }
    }

    fn cell(&self, [i, j, k]: Triple) -> Rect {
        self.grids[k].cell(i, j)
    }

    fn title(&self, k: usize) -> Rect {
        let (frame, n) = (self.grids[k].bounds(), self.grids.len());
        let foot = frame.max.y + if n <= MOST_WRITTEN { 0.8 } else { 0.0 };
        rect(frame.min.x, foot, frame.max.x, foot + self.heading)
    }

    fn bounds(&self) -> Rect {
        let corners = |(k, grid): (usize, &Grid)| [grid.bounds().min - point(0.9, 0.0), self.title(k).max];
        Rect::around(self.grids.iter().enumerate().flat_map(corners))
    }
}

/// Offers wide arrangements of the slices, and a square or upright one for phones.
pub fn draw(problem: &ThreeIndex, view: &View<ThreeIndex>, state: &State, marks: &Marks) -> Figure {
    let n = problem.n() as f64;
    let mut widths = vec![(n / (n / 2.0).sqrt().round()).ceil(), n.sqrt().round()];
    if (5..=6).contains(&problem.n()) {
        widths.insert(0, n);
    }
    widths.dedup();
    Figure::Largest(
        widths.into_iter().map(|across| arranged(problem, view, state, marks, across as usize)).collect(),
    )
}

fn arranged(
    problem: &ThreeIndex,
    view: &View<ThreeIndex>,
    state: &State,
    marks: &Marks,
    across: usize,
) -> Scene {
    let n = problem.n();
    let slices = Slices::new(n, across);
    let mut scene = Scene::new(slices.bounds()).titled(&marks.heading);
    scene
        .add_legend("share x of a cell", marks.point)
        .width(0.0)
        .fill(1.0)
        .marker(Marker::Circle)
        .keyed(keys::DISC);
    for (set, label, role) in [(marks.d, "set D", IN_D), (marks.q, "set Q", IN_Q)] {
        if set.size() > 0 {
            scene.add_legend(label, role).width(7.0);
        }
    }
    let terms = marks.cut.map(|cut| cut.terms(n)).unwrap_or_default();
    for (weight, fill) in [(1.0, 0.3), (2.0, 0.7)] {
        let cells: Vec<Rect> =
            terms.iter().filter(|term| term.1 == weight).map(|term| slices.cell(term.0)).collect();
        if !cells.is_empty() {
            let label = if weight == 2.0 { "counts twice" } else { "cell of the inequality" };
            scene.add_legend(label, Role::Focus).width(7.0).opacity(0.2 + fill).keyed(keys::CUT);
            scene.rects(cells, Role::Focus).fill(fill).width(0.0).keyed(keys::CUT);
        }
    }
    draw_frames(&mut scene, &slices, state, marks);
    draw_point(&mut scene, &slices, state, marks.point);
    draw_rivals(&mut scene, &slices, view);

    let written = if n <= MOST_WRITTEN {
        triples(n).collect()
    } else {
        state.x.iter().map(|x| x.0).collect::<Vec<_>>()
    };
    let gearing = Gearing::of(problem);
    for triple in written {
        let cell = slices.cell(triple);
        let cost = problem.costs.at(triple);
        let share = state.x.iter().find(|entry| entry.0 == triple).map(|entry| entry.1);
        if n <= MOST_WRITTEN {
            // On a phone, short costs keep clear of their neighbours, and long ones need the whole cell.
            let figure = digits(cost, 3);
            let width = if figure.chars().count() > 2 { 1.05 } else { 0.86 };
            let room = Rect::centred(cell.centre(), width, 1.0);
            let text = scene.text(room, figure, if share.is_some() { Role::Ink } else { Role::Muted });
            text.size(21.0 - 1.4 * n as f64).keyed(keys::COST.at(place_of(n, triple))).bold = share.is_some();
        }
        let label = format!("{} costs {}; x = {}", name(triple), num(cost), num(share.unwrap_or(0.0)));
        scene.handle(COST, place_of(n, triple), Grip::Area(cell), label).key_step(1.0, gearing.distance);
    }
    scene
}

fn draw_frames(scene: &mut Scene, slices: &Slices, state: &State, marks: &Marks) {
    let n = slices.grids.len();
    for (k, grid) in slices.grids.iter().enumerate() {
        let mut heads = vec![(2, k, slices.title(k))];
        if n <= MOST_WRITTEN {
            grid.rule(scene);
            for index in 0..n {
                let square = |head: Rect, shift: Point| Rect::centred(head.centre() + shift, 0.8, 0.8);
                heads.push((0, index, square(grid.row_head(index), point(0.05, 0.0))));
                heads.push((1, index, square(grid.column_head(index), point(0.0, -0.07))));
            }
        } else {
            scene.rect(grid.bounds(), Role::Ghost).width(1.0);
        }
        for (axis, index, cell) in heads {
            let role = marks.role(axis, index);
            if let Some(role) = role {
                scene.rect(cell, role).fill(0.3).width(1.0).inset(1.0).dashed = role == IN_Q;
            } else if state.gathered.has(axis, index) {
                scene.rect(cell, Role::Muted).fill(0.3).width(0.0).inset(1.0).keyed(keys::GATHERED);
            }
            match axis {
                2 => scene.text(cell, format!("k = {}", k + 1), Role::Ink).size(14.0).bold(),
                _ if n > 5 => scene.text(cell, (index + 1).to_string(), Role::Ink).size(10.0),
                _ => scene.text(cell, index_name(axis, index), Role::Ink),
            };
            offer_index(scene, axis, index, Grip::Area(cell));
        }
    }
}

fn draw_point(scene: &mut Scene, slices: &Slices, state: &State, role: Role) {
    let n = slices.grids.len();
    let is_small = n <= MOST_WRITTEN;
    for &(triple, share) in &state.x {
        let centre = slices.cell(triple).centre();
        match is_small {
            true => scene.circle(centre, 0.48 * share.sqrt(), role).fill(0.35).width(1.0),
            false => scene.dot(centre, role).size(5.0 * share.sqrt()).marker(Marker::Circle),
        }
        .keyed(keys::disc(triple, share));
        if n <= MOST_SHARES_WRITTEN && share < 1.0 - TOLERANCE {
            let foot = Rect::centred(centre - point(-0.26, 0.37), 0.46, 0.26);
            scene.text(foot, digits(share, 2), role).size(11.0).bold().keyed(keys::disc(triple, share));
        }
    }
    for (takes, label, role) in [(true, "taken", Role::Good), (false, "barred", Role::Bad)] {
        let fixed = state.fixed.iter().filter(|fixing| fixing.1 == takes);
        let cells: Vec<Rect> = fixed.clone().map(|fixing| slices.cell(fixing.0)).collect();
        if !cells.is_empty() {
            scene.rects(cells, role).width(2.0).hatched = !takes;
            scene.key_items(fixed.map(|fixing| keys::FIXED.at(place_of(n, fixing.0))));
            scene.add_legend(label, role).width(2.0).keyed(keys::FIXED);
        }
    }
    scene.rects(state.focus.iter().map(|&triple| slices.cell(triple)).collect(), Role::Ink).width(2.0);
    scene.key_items((0..state.focus.len()).map(|rank| keys::FOCUS.at(rank)));
}

/// A small marker in a corner of each cell that another run's point uses.
fn draw_rivals(scene: &mut Scene, slices: &Slices, view: &View<ThreeIndex>) {
    for (place, run) in view.runs.iter().enumerate().filter(|(_, run)| !run.focused) {
        let corner = |&(triple, _): &(Triple, f64)| {
            let cell = slices.cell(triple);
            cell.corners()[place % 4].lerp(cell.centre(), 0.3)
        };
        let places: Vec<Point> = run.state().iter().flat_map(|state| &state.x).map(corner).collect();
        scene.dots(places, run.role).size(2.5).keyed(keys::RIVAL.at(place));
        scene.add_legend(run.title(), run.role).width(0.0).fill(1.0).keyed(keys::RIVAL.at(place));
    }
}
