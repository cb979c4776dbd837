//! Where to look for polygons on which a heuristic wastes rectangles.

use engine::{Guaranteed, Pick, WorstCases};

const SIDE: usize = 6;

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

fn instance(pick: Pick) -> String {
    let mut row =
        |_| (0..SIDE).map(|_| if pick(4) == 0 { '.' } else { '#' }).chain(['\n']).collect::<String>();
    (0..SIDE).map(&mut row).collect()
}
