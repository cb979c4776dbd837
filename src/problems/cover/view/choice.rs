//! The rectangles among which the reader chooses. They overlap, so each gets a small picture of its own.

use scene::{Figure, Role, Scene};

use super::Board;
use crate::keys::{CANDIDATE, DOT, REFUSED};
use crate::state::Choice;

/// More small pictures could not be read, so the candidates are then outlined on the polygon.
const MOST_PICTURES: usize = 16;

/// Adds the choice to the main `board`, and returns the small pictures, if there are any.
pub fn draw(board: &mut Board, choice: &Choice) -> Option<Figure> {
    let cover = board.cover;
    if let Some(candidate) = choice.refused {
        board.block(cover.maximal[candidate], Role::Bad).dashed().fill(0.15).width(3.0).keyed(REFUSED);
        board.scene.add_legend("your try", Role::Bad).dashed().keyed(REFUSED);
    }
    dots(board, choice, 4.0);
    board.scene.add_legend("counts 1 towards a gain", Role::Ink).fill(1.0).width(0.0).keyed(DOT.at(0));
    if choice.candidates.len() > MOST_PICTURES {
        for &candidate in &choice.candidates {
            let inset = 2.0 + (candidate % 4) as f64 * 2.0;
            let outline = board.block(cover.maximal[candidate], Role::Focus);
            outline.width(1.0).inset(inset).keyed(CANDIDATE.at(candidate));
        }
        return None;
    }
    let picture = |&candidate: &usize| {
        let mut small = Board::bare(cover);
        let role = if choice.refused == Some(candidate) { Role::Bad } else { Role::Focus };
        small.outline();
        small.block(cover.maximal[candidate], role).fill(0.4).width(2.0).keyed(CANDIDATE.at(candidate));
        dots(&mut small, choice, 2.5);
        small.scene.titled(format!("no. {}", candidate + 1)).into()
    };
    let columns = (choice.candidates.len().max(2) - 1).isqrt() + 1;
    let row = |candidates: &[usize]| {
        let cell = |column: usize| (1.0, candidates.get(column).map_or(Scene::default().into(), picture));
        (1.0, Figure::across((0..columns).map(cell).collect::<Vec<_>>()))
    };
    Some(Figure::down(choice.candidates.chunks(columns).map(row).collect::<Vec<_>>()))
}

fn dots(board: &mut Board, choice: &Choice, size: f64) {
    let size = size * board.weight;
    board.marks(&choice.uncovered, DOT, Role::Ink, &|style| _ = style.size(size).width(0.0));
}
