//! The letters and terms on the screen.

use engine::Symbol;

use crate::keys;

const FOUR: &[&str] = &["four-point"];
const MELZAK: &[&str] = &["melzak"];
const GRID: &[&str] = &["hanan-dreyfus-wagner"];
const PIECES: &[&str] = &["fst-concatenation"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("terminal", "One of the given points, which must all be joined.").shown_as(keys::TERMINAL),
    Symbol::new("Steiner point", "An extra junction, added to make the tree shorter.")
        .shown_as(keys::JUNCTION),
    Symbol::new("spanning tree", "The shortest tree that has no extra junctions.")
        .shown_as(keys::SPANNING_TREE),
    Symbol::new("topology", "What is joined to what, wherever the Steiner points lie."),
    Symbol::new("full tree", "A tree in which each terminal has one edge, and each Steiner point three."),
    Symbol::new("n", "The number of terminals."),
    Symbol::new("p", "How length is measured: 2 as the crow flies, 1 along a grid of streets."),
    Symbol::new("unit ball", "The points within distance 1 of a centre. It is round when p = 2."),
    Symbol::new("x", "The coordinate from left to right."),
    Symbol::new("y", "The coordinate from bottom to top."),
    Symbol::new(
        "trial",
        "The unit of work: measuring one possible edge. Tests on whole trees count as their edges.",
    ),
    Symbol::new("L", "A tree's length. L′ is that of the other tree.").shown_as(keys::PAIRING).only(FOUR),
    Symbol::new(
        "s",
        "The length of the middle edge, between the two Steiner points. s′ is the other tree's.",
    )
    .shown_as(keys::MIDDLE_EDGE)
    .only(FOUR),
    Symbol::new("d", "The length of a diagonal of the four terminals.").only(FOUR),
    Symbol::new("Tᵢ", "The tip of an equilateral triangle. It stands in for the two points of its base.")
        .shown_as(keys::TIP)
        .only(MELZAK),
    Symbol::new("Sᵢ", "The Steiner point that belongs to the tip Tᵢ.").shown_as(keys::JUNCTION).only(MELZAK),
    Symbol::new("Simpson line", "The whole tree, unfolded into one straight line of the same length.")
        .shown_as(keys::SIMPSON_LINE)
        .only(MELZAK),
    Symbol::new("root", "One terminal, picked as the place from which the tree hangs.").only(&[
        "melzak",
        "fixed-topology",
        "hanan-dreyfus-wagner",
    ]),
    Symbol::new("ε", "How far the corners of the length function are rounded off. It shrinks towards 0.")
        .only(&["fixed-topology"]),
    Symbol::new("T", "T(S, v) is the length of the shortest tree that joins the set S to the node v.")
        .only(GRID),
    Symbol::new("S", "A set of terminals. S₁ and S₂ are two parts of it.").shown_as(keys::RINGED).only(GRID),
    Symbol::new("v", "A node of the grid.").shown_as(keys::GRID).only(GRID),
    Symbol::new("u", "The node at which a tree forks.").only(GRID),
    Symbol::new("k", "The number of terminals in a set, a branch or a comb.")
        .only(&["hanan-dreyfus-wagner", "fst-concatenation"]),
    Symbol::new(
        "branch",
        "Half-built full tree: some terminals below a Steiner point whose place is still open.",
    )
    .only(PIECES),
    Symbol::new(
        "comb",
        "Half-built full tree for p = 1 or ∞: a straight spine, and teeth that join terminals to it.",
    )
    .shown_as(keys::COMB)
    .only(PIECES),
    Symbol::new("candidate", "A full tree that might be a piece of the shortest tree.")
        .shown_as(keys::CANDIDATE)
        .only(PIECES),
    Symbol::new("record", "The length of the shortest tree found so far.")
        .shown_as(keys::RECORD)
        .only(&["smith-branch-bound"]),
    Symbol::new("star", "Three edges that meet in one Steiner point.").only(&[
        "steiner-insertion",
        "edge-substitution",
        "window-reoptimise",
    ]),
    Symbol::new("pin", "A node of a window that must stay: a terminal, or a link to the rest of the tree.")
        .shown_as(keys::RINGED)
        .only(&["window-reoptimise"]),
];
