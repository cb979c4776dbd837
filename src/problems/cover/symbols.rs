//! The letters and terms on the screen.

use engine::Symbol;

use super::keys::{CROSS, NODE, RECTANGLE};

const MATCHING: &[&str] = &["corner-matching", "edge-matching"];
const STRIPS: &[&str] = &["boundary-strips", "corner-matching", "edge-matching"];
const SEARCHES: &[&str] = &["exact-cover", "anti-rectangle"];
const REDUCTION: &[&str] = &["reduction-count"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("cover", "Rectangles inside the polygon that together leave nothing of the target bare.")
        .shown_as(RECTANGLE),
    Symbol::new("cell", "One of the pieces into which the lines through its edges cut the polygon."),
    Symbol::new("maximal rectangle", "A rectangle inside the polygon that cannot grow in any direction."),
    Symbol::new("OPT", "The optimum: the fewest rectangles in any cover.").in_book("θ"),
    Symbol::new(
        "guarantee",
        "The most rectangles that the method's theorem allows it to use on this polygon.",
    ),
    Symbol::new(
        "anti-rectangle set",
        "Points, drawn as crosses, no two of which fit in one rectangle. Each needs a rectangle of its own.",
    )
    .in_book("α for the largest one's size")
    .shown_as(CROSS),
    Symbol::new(
        "cell check",
        "One look at a cell or corner, alone or against one rectangle. A search for a matching counts every link.",
    ),
    Symbol::new("slab", "A rectangular piece between two cuts.").only(&["partition-extend"]),
    Symbol::new(
        "strip",
        "A rectangle one cell thick that runs along the inside of an edge as far as it can.",
    )
    .only(STRIPS),
    Symbol::new("matching", "A set of links of which no two share a node.").shown_as(NODE).only(MATCHING),
    Symbol::new("alternating path", "A path whose links are by turns outside and inside the matching.")
        .only(MATCHING),
    Symbol::new("vertex cover", "A set of a graph's nodes that touches every link.")
        .only(&["corner-matching", "reduction-count"]),
    Symbol::new("Z", "The strips that alternating paths reach from unmatched horizontal strips.")
        .only(&["corner-matching"]),
    Symbol::new("gain", "How many cells or corners a rectangle would newly cover.").only(&["greedy-cover"]),
    Symbol::new("d", "The most cells or corners that one rectangle covers.").only(&["greedy-cover"]),
    Symbol::new("H(d)", "The harmonic number 1 + 1/2 + … + 1/d.").only(&["greedy-cover"]),
    Symbol::new("branch", "One of two cases into which a search splits, to be explored in turn.")
        .only(SEARCHES),
    Symbol::new("rival", "Two places are rivals if some rectangle holds both.").only(&["anti-rectangle"]),
    Symbol::new("B", "The most edges at one vertex of the graph.").only(REDUCTION),
    Symbol::new("C", "The rectangles that are needed whichever vertices are lit.").only(REDUCTION),
    Symbol::new("gadget", "A part of the polygon that stands for a vertex or an edge of the graph.")
        .only(REDUCTION),
    Symbol::new("beam", "A long thin rectangle that runs from a lit vertex towards one of its edges.")
        .only(REDUCTION),
];
