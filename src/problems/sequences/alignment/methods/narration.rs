//! The captions.

use text::rich::verbatim;

use super::Alignment;
use super::tree::{Edge, Tree};
use crate::alignment::costs::Costs;
use crate::keys::{self, CELL, EDGE, NEIGHBOUR, RESULT, STRING};
use crate::{GAP, Letters, brief};

/// Longer or more rows are not spelt out.
const LONGEST_ROW: usize = 24;
const MOST_ROWS: usize = 5;

/// "A over C", or "A over a gap".
pub fn column(pair: [u8; 2]) -> String {
    let [upper, lower] =
        pair.map(|letter| if letter == GAP { "a gap".into() } else { verbatim(char::from(letter)) });
    format!("{upper} over {lower}")
}

/// The cell for the letters `a` and `b` has been filled from its `neighbours`: diagonal, above and left.
pub fn cell(costs: &Costs, [i, j]: [usize; 2], [a, b]: [u8; 2], neighbours: [u32; 3]) -> String {
    let pairs = [[a, b], [a, GAP], [GAP, b]];
    let cost = |way: usize| costs.of(pairs[way][0], pairs[way][1]);
    let [both, down, across] = [0, 1, 2].map(|way| {
        format!("{} + {} for {}", NEIGHBOUR.at(way).link(neighbours[way]), cost(way), column(pairs[way]))
    });
    let least = (0..3).map(|way| neighbours[way] + cost(way)).fold(u32::MAX, u32::min);
    format!(
        "Diagonally it costs {both}; from above, {down}; from the left, {across}. The least gives {}.",
        CELL.link(format_args!("D({i}, {j}) = {least}"))
    )
}

pub fn row(problem: &Alignment, strings: [usize; 2], i: usize, cost: u32) -> String {
    let [down, across] = strings.map(|string| problem.strings.link(string));
    format!(
        "Row {i} is full. Up to its letter {i}, {down} aligns with the whole of {across} at {}.",
        CELL.link(format_args!("cost {cost}"))
    )
}

pub fn trace_back(costs: &Costs, number: usize, pair: [u8; 2]) -> String {
    format!(
        "The move out of {} gives column {number} of the alignment: {}, which costs {}.",
        CELL.link("this cell"),
        column(pair),
        costs.of(pair[0], pair[1])
    )
}

/// The outcome's `message`, with the rows of these `strings` if they are short and few.
pub fn aligned(message: &str, strings: &mut dyn Iterator<Item = usize>, rows: &[Letters]) -> String {
    if rows.len() > MOST_ROWS || rows.iter().any(|row| row.len() > LONGEST_ROW) {
        return message.into();
    }
    let spelt: Vec<String> =
        strings.zip(rows).map(|(string, row)| STRING.at(string).link(brief(row))).collect();
    format!("{message} Its rows are {}.", spelt.join(", "))
}

pub fn layer(layer: usize, layers: usize, cost: usize) -> String {
    format!(
        "Layer {layer} of {layers} is full. For example, the prefixes in bright letters align at the least cost {cost}."
    )
}

pub fn centre(problem: &Alignment, centre: usize, sum: usize) -> String {
    format!(
        "{} is the centre: its distances to the others sum to M = {sum}, and no string does better.",
        problem.strings.quote(centre)
    )
}

pub fn spoke(problem: &Alignment, [centre, other]: [usize; 2], cost: usize) -> String {
    format!(
        "Align {} with the centre {} alone, which costs {}. Over all pairs, the rows so far cost {cost}.",
        problem.strings.quote(other),
        problem.strings.quote(centre),
        problem.distances()[centre][other]
    )
}

pub fn pairing(problem: &Alignment, centre: usize, total: usize, least: usize) -> String {
    format!(
        "With {} as the centre, the best pairing weighs {total}. The least so far is W = {least}.",
        problem.strings.quote(centre)
    )
}

pub fn triple(problem: &Alignment, pair: [usize; 2], cost: usize) -> String {
    let [one, other] = pair.map(|string| problem.strings.quote(string));
    format!("Align {one} and {other} with the centre at once. Over all pairs, the rows so far cost {cost}.")
}

fn node(tree: &Tree, node: usize) -> String {
    STRING.at(node).link(brief(&tree.nodes[node]))
}

pub fn join(problem: &Alignment, edge: Edge) -> String {
    let [old, new] = edge.ends.map(|end| problem.strings.quote(end));
    let distance = EDGE.at(keys::pair(edge.ends)).link(format_args!("distance {}", edge.length));
    format!("Of the strings outside the tree, {new} is nearest: at {distance} from {old}.")
}

/// The outcome's `message`, with the ancestors that the tree invents.
pub fn tree(problem: &Alignment, tree: &Tree, message: &str) -> String {
    let inputs = problem.list().len();
    let ancestors: Vec<String> =
        (inputs..tree.nodes.len()).take(MOST_ROWS).map(|index| node(tree, index)).collect();
    match tree.nodes.len() - inputs {
        0 => format!("{message} It joins the given strings directly."),
        1..=MOST_ROWS => format!("{message} It passes through {}.", ancestors.join(" and ")),
        _ => message.into(),
    }
}

pub fn median(problem: &Alignment, triple: [usize; 3], median: &[u8], cost: usize, saved: usize) -> String {
    let [a, b, c] = triple.map(|string| problem.strings.quote(string));
    let median = RESULT.at(0).link(brief(median));
    format!("The median {median} would join {a}, {b} and {c} for {cost}, and spare edges that cost {saved}.")
}

pub fn keep(tree: &Tree, win: usize) -> String {
    format!(
        "{} saves {win} more than it costs, the most of any median, so it joins the tree.",
        node(tree, tree.nodes.len() - 1)
    )
}

pub fn lift(problem: &Alignment, node: usize, leaves: usize, leaf: usize, cost: usize) -> String {
    format!(
        "Of the {leaves} leaves below {}, the cheapest to copy is {}. The edges below it then cost {cost}.",
        STRING.at(node).link("this ancestor"),
        problem.strings.quote(leaf)
    )
}

pub fn shape(problem: &Alignment, leaves: &[usize], cost: usize) -> String {
    let [one, other] = [0, 1].map(|place| problem.strings.quote(leaves[place]));
    format!("With {one} and {other} on one ancestor, the best columns cost {cost}.")
}
