//! One step of a run, or the reader's own attempt, laid on the polygon.

use math::geometry::{Rect, point};
use scene::{Marker, Role, Scene};

use super::Board;
use crate::attempt::Attempt;
use crate::{State, Target};

/// Rectangles take turns through the colours, unless one is given.
pub fn draw(board: &mut Board, state: &State, colour: Option<Role>) {
    let (region, weight) = (&board.cover.region, board.weight);
    let drawn = board.rectangles(&state.rectangles, colour);
    board.outline();
    if shows_uncovered(state) {
        board.uncovered(&state.rectangles);
    }
    let cuts: Vec<_> = state.cuts.iter().map(|cut| cut.map(|node| region.point(node))).collect();
    if let Some(&newest) = cuts.last().filter(|_| state.is_cutting) {
        board.scene.line(newest, Role::Focus).width(6.0 * weight);
    }
    board.scene.segments(cuts, Role::Ink).dashed().width(1.5 * weight);
    if let Some(focus) = state.focus {
        let outer = drawn.last().copied().unwrap_or(region.rect(focus));
        board.scene.rect(outer, Role::Focus).fill(0.16).width(3.5 * weight);
        if let Some(seed) = state.seed {
            draw_stretch(board, region.rect(seed), region.rect(focus), outer);
        }
    }
    if let Some(dropped) = state.dropped {
        board.block(dropped, Role::Bad).hatched().dashed().width(3.0 * weight);
    }
    board.sides(&state.sides, Role::Focus);
    if let Some(open) = &state.open {
        board.marks(&open.ones().collect::<Vec<_>>(), Role::Muted).size(3.5 * weight);
    }
    board.crosses(&state.witnesses);
}

/// A search for points has no rectangles, and so nothing to call uncovered.
fn shows_uncovered(state: &State) -> bool {
    !state.rectangles.is_empty() || (state.open.is_none() && state.witnesses.is_empty())
}

/// The seed, with an arrow to each side of `grown` that it has moved out to. `drawn` is `grown` as inset.
fn draw_stretch(board: &mut Board, seed: Rect, grown: Rect, drawn: Rect) {
    let within = Rect {
        min: point(seed.min.x.max(drawn.min.x), seed.min.y.max(drawn.min.y)),
        max: point(seed.max.x.min(drawn.max.x), seed.max.y.min(drawn.max.y)),
    };
    board.scene.rect(within, Role::Focus).fill(0.5).width(0.0);
    let centre = within.centre();
    let moves = [
        (grown.max.y > seed.max.y, point(centre.x, drawn.max.y)),
        (grown.min.y < seed.min.y, point(centre.x, drawn.min.y)),
        (grown.max.x > seed.max.x, point(drawn.max.x, centre.y)),
        (grown.min.x < seed.min.x, point(drawn.min.x, centre.y)),
    ];
    for (_, tip) in moves.into_iter().filter(|(has_moved, _)| *has_moved) {
        board.scene.arrow(centre, tip, Role::Ink).width(2.0 * board.weight);
    }
}

pub fn add_legend(board: &mut Board, state: &State) {
    let (scene, cover) = (&mut board.scene, board.cover);
    if !state.witnesses.is_empty() {
        explain_crosses(scene);
    } else if shows_uncovered(state) && !cover.elements.missed_by(&state.rectangles).is_empty() {
        match cover.target {
            Target::Interior => {
                scene.add_legend("hatched: uncovered", Role::Muted).marker(Marker::Square).width(0.0)
            }
            target => scene.add_legend("uncovered", Role::Bad).fill(1.0).width(if target.is_corners() {
                0.0
            } else {
                4.0
            }),
        };
    }
    if state.open.as_ref().is_some_and(|open| !open.is_clear()) {
        scene.add_legend("undecided", Role::Muted).fill(1.0).width(0.0);
    }
}

fn explain_crosses(scene: &mut Scene) {
    scene.add_legend("no two share a rectangle", Role::Ink).marker(Marker::Cross).width(0.0);
}

pub fn draw_attempt(board: &mut Board, attempt: &Attempt) {
    let (blocks, (is_cover, verdict)) = (attempt.blocks(), attempt.verdict());
    board.rectangles_of(&attempt.paper, &blocks, None);
    board.outline();
    board.missed(&attempt.paper, &attempt.missed());
    for stray in attempt.strays() {
        board.scene.rect(stray, Role::Bad).dashed().fill(0.15).width(2.5).inset(3.0);
    }
    if let Some(bounds) = board.cover.bounds(board.cover.target).filter(|_| is_cover) {
        board.crosses(&bounds.witnesses);
        explain_crosses(&mut board.scene);
    }
    board.scene.title = verdict;
}
