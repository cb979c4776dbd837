//! The letters and terms on the screen.

use engine::Symbol;

use super::keys::{CUT, DISC, GATHERED};

const BRANCHING: &[&str] = &["cutting-plane", "branch-and-bound"];
const CUTTING: &[&str] = &["cutting-plane", "separate", "p2-linear", "facet-check"];
const GROWING: &[&str] = &["p2-linear"];
const FACETS: &[&str] = &["facet-check"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("n", "The number of workers, and also of jobs and of machines."),
    Symbol::new("i", "A worker: a row of each grid."),
    Symbol::new("j", "A job: a column of each grid."),
    Symbol::new("k", "A machine: one of the grids."),
    Symbol::new("x", "The point: how much of each cell is chosen, from 0 to 1.").shown_as(DISC),
    Symbol::new("slice", "All the cells of one worker, of one job or of one machine."),
    Symbol::new("assignment", "A choice of whole cells, one in every slice."),
    Symbol::new(
        "relaxation",
        "The easier problem in which fractions of cells may be chosen, if every slice sums to 1.",
    ),
    Symbol::new("bound", "The least cost of a relaxation. No assignment in it costs less."),
    Symbol::new("D", "One of the two sets of workers, jobs and machines from which an inequality is built."),
    Symbol::new(
        "Q",
        "The other set. Also Q(p), the inequality that the cells with two or more indices in Q hold at most p.",
    ),
    Symbol::new(
        "P",
        "P(p) says that the cells inside D, and those with one index in D and two in Q, hold at most p.",
    )
    .only(CUTTING),
    Symbol::new("B", "An inequality in which the one cell of D counts twice, and the limit is 2.")
        .only(CUTTING),
    Symbol::new("p", "The most that an assignment can put on the cells of an inequality.").only(CUTTING),
    Symbol::new("cut", "An inequality that every assignment obeys, and that the fractional point breaks.")
        .shown_as(CUT)
        .only(CUTTING),
    Symbol::new("clique", "Cells of which any two share an index, so only one can be chosen: P(1) and Q(1).")
        .only(CUTTING),
    Symbol::new("violation", "How much more the point puts on an inequality's cells than it allows.")
        .only(CUTTING),
    Symbol::new("facet", "A side of the polytope of all assignments, and so a cut that cannot be improved.")
        .only(CUTTING),
    Symbol::new("node", "The assignments that obey all the choices on the way down the search tree.")
        .only(BRANCHING),
    Symbol::new("s", "The first cell of a seed: a big entry of the point.").only(GROWING),
    Symbol::new("t", "The second cell of a seed.").only(GROWING),
    Symbol::new("G", "Three workers, three jobs and three machines, to be split into D and Q.")
        .shown_as(GATHERED)
        .only(GROWING),
    Symbol::new("r", "Half the size of the set Q, rounded down.").only(FACETS),
    Symbol::new("tight", "Putting exactly as much on the inequality's cells as it allows.").only(FACETS),
    Symbol::new("polytope", "The solid whose corners are the assignments, with a coordinate for each cell.")
        .only(FACETS),
    Symbol::new(
        "cell visit",
        "The unit of work. A pairing or a search for a cut is put at n³. A linear program is put at 3n times that, and solving it again at n times.",
    ),
];
