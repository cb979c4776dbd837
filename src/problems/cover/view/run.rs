//! One step of a run, or the reader's own attempt, laid on the polygon.

use math::geometry::{Rect, point};
use scene::{Key, Marker, Role, Scene};

use super::Board;
use crate::attempt::Attempt;
use crate::keys::{self, CROSS, CUT, DOT, DROPPED, RECTANGLE, SEED, UNCOVERED};
use crate::{State, Target};

/// Earlier cuts than these are painted at once.
const MAX_KEYED_CUTS: usize = 100;

/// The `next` step's rectangle is laid ready to grow.
pub fn draw(board: &mut Board, state: &State, next: Option<&State>, role: Role) {
    let region = &board.cover.region;
    let weight = board.weight;
    let drawn = board.rectangles(region, &state.rectangles, role, state.focus.is_some());
    if let Some(next) = next {
        draw_germ(board, next);
    }
    board.outline();
    if shows_uncovered(state) {
        board.uncovered(&state.rectangles);
    }
    let cuts: Vec<_> = state.cuts.iter().map(|cut| cut.map(|node| region.point(node))).collect();
    for (index, &cut) in cuts.iter().enumerate().skip(cuts.len().saturating_sub(MAX_KEYED_CUTS)) {
        match state.is_cutting && index + 1 == cuts.len() {
            true => board.scene.line(cut, Role::Focus).width(5.0 * weight),
            false => board.scene.line(cut, Role::Ink).dashed().width(1.5 * weight),
        }
        .keyed(CUT.at(index));
    }
    board
        .scene
        .segments(cuts[..cuts.len().saturating_sub(MAX_KEYED_CUTS)].to_vec(), Role::Ink)
        .dashed()
        .width(1.5 * weight);
    if let (Some(focus), Some(seed), Some(&outer)) = (state.focus, state.seed, drawn.last()) {
        draw_stretch(board, SEED.at(keys::number(seed)), region.rect(seed), region.rect(focus), outer);
    }
    if let Some(dropped) = state.dropped {
        board
            .block(dropped, Role::Bad)
            .dashed()
            .fill(0.12)
            .width(3.0 * weight)
            .keyed(DROPPED.at(keys::number(dropped)));
    }
    board.sides(&state.sides, Role::Focus);
    if let Some(open) = &state.open {
        board
            .marks(&open.ones().collect::<Vec<_>>(), DOT, Role::Muted, &|style| _ = style.size(3.5 * weight));
    }
    board.crosses(&state.witnesses);
}

/// What the next step adds, unseen and at the size from which it will grow: its seed, or a point.
fn draw_germ(board: &mut Board, next: &State) {
    let region = &board.cover.region;
    if let Some((&block, earlier)) = next.rectangles.split_last().filter(|_| next.focus.is_some()) {
        let germ =
            next.seed.map_or(Rect::centred(region.rect(block).centre(), 0.0, 0.0), |seed| region.rect(seed));
        board.scene.rect(germ, Role::Focus).fill(0.3).opacity(0.0).keyed(keys::rectangle(earlier, block));
    }
    if let Some(&[from, _]) = next.cuts.last().filter(|_| next.is_cutting) {
        board
            .scene
            .line([region.point(from); 2], Role::Focus)
            .opacity(0.0)
            .keyed(CUT.at(next.cuts.len() - 1));
    }
}

/// A search for points has no rectangles, and so nothing to call uncovered.
fn shows_uncovered(state: &State) -> bool {
    !state.rectangles.is_empty() || (state.open.is_none() && state.witnesses.is_empty())
}

/// The seed, with an arrow to each side of `grown` that it has moved out to. `drawn` is `grown` as inset.
fn draw_stretch(board: &mut Board, key: Key, seed: Rect, grown: Rect, drawn: Rect) {
    let within = Rect {
        min: point(seed.min.x.max(drawn.min.x), seed.min.y.max(drawn.min.y)),
        max: point(seed.max.x.min(drawn.max.x), seed.max.y.min(drawn.max.y)),
    };
    board.scene.rect(within, Role::Focus).fill(0.6).width(0.0).keyed(key);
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

pub fn add_legend(board: &mut Board, state: &State, role: Role) {
    let cover = board.cover;
    let mut square = |label: &str, role: Role, key: Key| {
        board.scene.add_legend(label, role).marker(Marker::Square).fill(1.0).width(0.0).keyed(key);
    };
    square("chosen", role, RECTANGLE.at(0));
    square(if state.choice.is_some() { "on offer" } else { "new" }, Role::Focus, RECTANGLE.at(0));
    if state.dropped.is_some() {
        square("dropped", Role::Bad, DROPPED.at(0));
    }
    let scene = &mut board.scene;
    if !state.cuts.is_empty() {
        scene.add_legend("cut", Role::Ink).dashed().keyed(CUT.at(0));
    }
    if shows_uncovered(state) && !cover.elements.missed_by(&state.rectangles).is_empty() {
        match cover.target {
            Target::Interior => {
                scene.add_legend("hatched: uncovered", Role::Muted).marker(Marker::Square).width(0.0)
            }
            target => scene.add_legend("uncovered", Role::Bad).fill(1.0).width(if target.is_corners() {
                0.0
            } else {
                4.0
            }),
        }
        .keyed(UNCOVERED.at(0));
    }
    if !state.witnesses.is_empty() {
        explain_crosses(scene);
    }
    if state.open.as_ref().is_some_and(|open| !open.is_clear()) {
        scene.add_legend("undecided", Role::Muted).fill(1.0).width(0.0).keyed(DOT.at(0));
    }
}

fn explain_crosses(scene: &mut Scene) {
    scene
        .add_legend("no two share a rectangle", Role::Ink)
        .marker(Marker::Cross)
        .width(0.0)
        .keyed(CROSS.at(0));
}

pub fn draw_attempt(board: &mut Board, attempt: &Attempt) {
    let (blocks, (is_cover, verdict)) = (attempt.blocks(), attempt.verdict());
    board.rectangles(&attempt.paper, &blocks, Role::Focus, false);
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
