//! What the polygon offers to the pointer.

use scene::{Grip, Role};
use text::{count, num};

use super::Board;
use crate::edit::{CANVAS, EDGE, Lattice, START_OVER, Tool};
use crate::keys::CANDIDATE;
use crate::{Cover, outline};

/// Up to this many squares along a side, edges leave enough room between them for painting.
const ROOMY: f64 = 14.0;
const MAX_HANDLES: usize = 4000;
const MAX_HOVERED: usize = 1000;
/// With more elements than this, hovering shades without words.
const MAX_WORDED: usize = 200;

fn drags_edges(cover: &Cover, tool: Tool) -> bool {
    let Lattice { pitch, canvas } = Lattice::of(cover);
    tool == Tool::Edges || (tool == Tool::Paint && canvas.size() / pitch <= ROOMY)
}

pub fn hint(cover: &Cover, tool: Tool) -> String {
    let hint = match tool {
        Tool::Paint if drags_edges(cover, tool) => {
            "Drag from outside to paint, from inside to erase, or drag an edge."
        }
        Tool::Paint => "Drag from outside to paint, or from inside to erase.",
        Tool::Edges => "Drag any edge of the polygon.",
        Tool::Stamp => "Drag from corner to corner to add a rectangle to the polygon.",
        Tool::Hole => "Drag from corner to corner to cut a hole.",
        Tool::Try => {
            return "Drag to draw a rectangle. Click one to remove it, or a bare cell to fill around it."
                .into();
        }
    };
    format!("{hint} Hover to see what can share a rectangle.")
}

pub fn add(board: &mut Board, tool: Tool) {
    let (cover, Lattice { pitch, canvas }) = (board.cover, Lattice::of(board.cover));
    if tool != Tool::Edges {
        let label = "The squared paper. Move with the arrow keys, and press Enter to use the tool.";
        let handle =
            board.scene.handle(CANVAS, 0, Grip::Area(canvas), label).with_cursor().key_step(pitch, pitch);
        handle.commands(if tool == Tool::Try { &[START_OVER] } else { &[] });
    }
    if drags_edges(cover, tool) {
        let mut grips = Vec::new();
        for (index, edge) in outline::edges(cover.grid()).into_iter().enumerate().take(MAX_HANDLES) {
            let [a, b] = edge.ends().map(|node| cover.region.point(node));
            let (axis, at) = if edge.side.is_horizontal() { ("y", a.y) } else { ("x", a.x) };
            let label = format!("The {} at {axis} = {}", edge.side.name(), num(at));
            board.scene.handle(EDGE, index, Grip::Segment(a, b), label).key_step(pitch, pitch);
            grips.push(a.lerp(b, 0.5));
        }
        if tool == Tool::Edges {
            board.scene.dots(grips, Role::Ink).fill(0.0).size(4.5 * board.weight);
        }
    }
    if tool != Tool::Try && cover.elements.list.len().max(cover.maximal.len()) <= MAX_HOVERED {
        add_reach(board);
    }
}

/// Hovering over an element shades the maximal rectangles that cover it. Their numbers are the links.
fn add_reach(board: &mut Board) {
    let cover = board.cover;
    for (link, &block) in cover.maximal.iter().enumerate() {
        board.block(block, Role::Focus).fill(0.22).width(1.0).on_hover(link).keyed(CANDIDATE.at(link));
    }
    for (&element, coverers) in cover.elements.list.iter().zip(&cover.system().coverers) {
        let links: Vec<usize> = coverers.ones().collect();
        let grip = match element.corner {
            Some(_) => Grip::Point(board.anchor(element)),
            None => Grip::Area(cover.region.rect(element.reach)),
        };
        let is_worded = cover.elements.list.len() <= MAX_WORDED;
        let text =
            if is_worded { format!("In {}", count(links.len(), "maximal rectangle")) } else { String::new() };
        board.scene.tip(grip, text).reveals = links;
    }
}
