//! The letters and terms on the screen.

use engine::Symbol;

use super::keys::{ARC, COPY, LAYER, STRESSED, WALK};

pub const SYMBOLS: &[&[Symbol]] = &[WALKS, INEQUALITIES];

const WALKS: &[Symbol] = &[
    Symbol::new("arc", "A one-way connection between two nodes.").shown_as(ARC),
    Symbol::new("walk", "Arcs of which each starts where the last ended. Nodes and arcs may repeat.")
        .shown_as(WALK),
    Symbol::new("weight", "What it costs to use an arc. A walk pays for every use."),
    Symbol::new("layer", "A copy of all the nodes, for one number of arcs used so far.").shown_as(LAYER),
    Symbol::new("k", "The number of arcs that a walk must have."),
    Symbol::new("s", "The node where walks start."),
    Symbol::new("t", "The node where walks end."),
    Symbol::new("n", "The number of nodes."),
    Symbol::new("m", "The number of arcs.").in_book("|E|"),
    Symbol::new(
        "arc visit",
        "One look at a copy of an arc, or at its number in a vector. A linear program counts its entries once for each row.",
    ),
    Symbol::new("i", "The number of a layer.").only(&["layered-dp"]),
    Symbol::new("v", "A node.").only(&["layered-dp"]),
    Symbol::new("d(i, v)", "The least weight of a walk from s to v with exactly i arcs.")
        .shown_as(COPY)
        .only(&["layered-dp"]),
    Symbol::new("flow", "An amount on each arc, of which as much leaves a node as enters it.")
        .only(&["flow-lp"]),
    Symbol::new(
        "linear program",
        "Minimising a weighted sum of variables, under linear equations and inequalities.",
    )
    .only(&["flow-lp", "separate", "cutting-plane"]),
];

const POLYHEDRAL: &[&str] = &[
    "cone-inequality",
    "extreme-ray-test",
    "facet-test",
    "bottom",
    "south-east",
    "parity",
    "separate",
    "cutting-plane",
    "all-facets",
];
const CUTTING: &[&str] = &["separate", "cutting-plane"];
const RAYS: &[&str] = &["extreme-ray-test", "all-facets"];

const INEQUALITIES: &[Symbol] = &[
    Symbol::new("x", "An amount for each arc. For a walk, how often it uses that arc.").only(POLYHEDRAL),
    Symbol::new("u", "A charge for each arc. A walk pays u·x in all.").shown_as(ARC).only(POLYHEDRAL),
    Symbol::new("w", "The potentials: a height for each node of each layer, with s at 0.")
        .shown_as(COPY)
        .only(POLYHEDRAL),
    Symbol::new("potential", "A height given to a node of a layer.").shown_as(COPY).only(POLYHEDRAL),
    Symbol::new(
        "tight",
        "A copy of an arc is tight if it climbs all that it is charged. A tight walk uses only those.",
    )
    .shown_as(STRESSED)
    .only(POLYHEDRAL),
    Symbol::new("dominant", "All averages of the walks' vectors x, and everything greater.").only(POLYHEDRAL),
    Symbol::new("facet", "A flat side of the dominant: an inequality that no complete list can do without.")
        .only(POLYHEDRAL),
    Symbol::new("rank", "How many of some vectors or equations are linearly independent.").only(POLYHEDRAL),
    Symbol::new("S", "A set of nodes.").only(&[
        "cone-inequality",
        "extreme-ray-test",
        "facet-test",
        "bottom",
    ]),
    Symbol::new("σ", "The least u·x over all valid inequalities u·x ≥ 1. Below 1, the point x violates one.")
        .only(CUTTING),
    Symbol::new("cut", "An inequality that every walk obeys, but the current point does not.").only(CUTTING),
    Symbol::new("ray", "An inequality, taken together with all its positive multiples.").only(RAYS),
    Symbol::new("extreme ray", "A ray that is not the sum of two different ones.").only(RAYS),
    Symbol::new("r", "The right side of an inequality u·x ≥ r.").only(&["all-facets"]),
];
