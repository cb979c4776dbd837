//! Where to look for polygons on which a heuristic wastes rectangles.

use engine::{Guaranteed, Pick, WorstCases};

/// A polygon is some cells of a small square, or the union of a few boxes in a larger one.
const CELLS_SIDE: usize = 6;
const BOXES_SIDE: usize = 16;
const BOXES: usize = 4;

pub const CASES: WorstCases = WorstCases {
    heuristics: &[
        Guaranteed::new("partition-extend", "2, for the interior of a polygon without holes"),
        Guaranteed::new("boundary-strips", "4, for the boundary"),
        Guaranteed::new("corner-matching", "4, for the corners"),
        Guaranteed::new("edge-matching", "2, for the boundary"),
        Guaranteed::new("greedy-cover", "H(d)"),
    ],
    instance,
};

/// Loose cells are the harder, but are never in the general position that `edge-matching` needs.
fn instance(pick: Pick) -> String {
    if pick(3) > 0 {
        return drawn(CELLS_SIDE, &mut |_, _| pick(4) > 0);
    }
    let mut span = || {
        let ends = [pick(BOXES_SIDE), pick(BOXES_SIDE)];
        ends[0].min(ends[1])..=ends[0].max(ends[1])
    };
    let boxes: Vec<_> = (0..BOXES).map(|_| [span(), span()]).collect();
    drawn(BOXES_SIDE, &mut |row, column| {
        boxes.iter().any(|[rows, columns]| rows.contains(&row) && columns.contains(&column))
    })
}

fn drawn(side: usize, is_inside: &mut dyn FnMut(usize, usize) -> bool) -> String {
    let mut text = String::new();
    for row in 0..side {
        text.extend((0..side).map(|column| if is_inside(row, column) { '#' } else { '.' }));
        text.push('\n');
    }
    text
}
