//! The letters and terms on the screen.

use engine::Symbol;

use crate::keys::{STRING, TABLE};

const PAIR: &[&str] = &["pairwise-dp"];
const MANY: &[&str] = &["center-star", "pevzner-triples", "sp-exact"];
const TREES: &[&str] = &["mst-tree", "zelikovsky-tree", "lifted-tree", "median", "tree-exact"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("sᵢ", "String number i.").shown_as(STRING),
    Symbol::new("ε", "The empty string."),
    Symbol::new("alignment", "The strings in rows, with gaps put in so that all are equally long."),
    Symbol::new("gap", "A dash in a row, where another string has a letter that this one lacks."),
    Symbol::new("mismatch", "Two different letters in one column."),
    Symbol::new("prefix", "The first few letters of a string."),
    Symbol::new(
        "distance",
        "The cost of the cheapest alignment of two strings, also called their edit distance.",
    ),
    Symbol::new(
        "cell update",
        "Filling one cell of a table for two strings, or trying one move into a cell for more.",
    ),
    Symbol::new("i", "A row of the table: so many letters of the string down its side.").only(PAIR),
    Symbol::new("j", "A column of the table: so many letters of the string along its top.").only(PAIR),
    Symbol::new("D(i, j)", "The least cost of aligning those two prefixes.").shown_as(TABLE).only(PAIR),
    Symbol::new("k", "The number of strings.").only(MANY),
    Symbol::new("M", "The sum of a string's distances to all the others.").only(&["center-star"]),
    Symbol::new("W", "The least total weight of the triples around any centre.").only(&["pevzner-triples"]),
    Symbol::new("aᵢ", "Ancestor number i.").only(TREES),
    Symbol::new("ancestor", "A string that was not given, but that the tree passes through.").only(TREES),
    Symbol::new("spanning tree", "The cheapest tree that joins some strings and passes through no others.")
        .only(TREES),
    Symbol::new("median", "A string whose distances to three others have the least sum.").only(TREES),
    Symbol::new("phylogeny", "A family tree, with the given strings at its leaves.").only(&["lifted-tree"]),
];
