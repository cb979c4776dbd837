//! Edge lists and DIMACS shortest-path files.

use std::collections::BTreeMap;

use super::digraph::{Arc, Digraph};
use crate::math::geometry::point;
use crate::text::{InputError, Word, count, lines, plain};

const MAX_NODES: usize = 200_000;
const MAX_ARCS: usize = 500_000;
pub const MAX_WEIGHT: f64 = 1e12;

pub fn recognises(text: &str) -> bool {
    text.lines()
        .take(200)
        .any(|line| line.starts_with("p sp ") || (line.starts_with("tail") && line.contains("head")))
}

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Digraph, InputError> {
    if let Some(line) = lines(text).nth(MAX_ARCS + 1000) {
        return Err(line.error(format!("The limit is {}.", count(MAX_ARCS, "arc"))));
    }
    let graph = match lines(text).find(|line| line.text.trim_start().starts_with("p sp")) {
        Some(header) => read_dimacs(text, header, warnings)?,
        None => read_edges(text)?,
    };
    let empty =
        || InputError::at(1, 1, "There are no nodes. Write a line \"tail head weight\" for each arc.");
    Some(graph).filter(|graph| !graph.names.is_empty()).ok_or_else(empty)
}

fn fields(line: Word<'_>) -> Vec<Word<'_>> {
    let code = line.text.split('#').next().unwrap_or_default();
    let pieces =
        code.split(|c: char| c.is_whitespace() || ",;>".contains(c)).filter(|piece| !piece.is_empty());
    pieces.map(|piece| line.part(piece.trim_matches('"'))).collect()
}

fn number(word: Word, field: &str) -> Result<f64, InputError> {
    let value = word.number().ok().filter(|value| value.abs() <= MAX_WEIGHT);
    value.ok_or_else(|| {
        word.error(format!("The {field} must be a number from −1e12 to 1e12, not {}.", word.quoted()))
    })
}

fn whole(word: Word, field: &str, max: usize) -> Result<usize, InputError> {
    let value = word.text.parse().ok().filter(|value| (1..=max).contains(value));
    value.ok_or_else(|| {
        word.error(format!("The {field} must be a whole number from 1 to {max}, not {}.", word.quoted()))
    })
}

fn read_dimacs(text: &str, header: Word, warnings: &mut Vec<String>) -> Result<Digraph, InputError> {
    let [_, _, nodes, promised] = fields(header)[..] else {
        return Err(header.error("Expected \"p sp nodes arcs\"."));
    };
    let (n, mut arcs) = (whole(nodes, "number of nodes", MAX_NODES)?, Vec::new());
    for line in lines(text).filter(|line| line.line != header.line && !line.text.starts_with('c')) {
        match fields(line)[..] {
            [] => {}
            [a, tail, head, weight] if a.text == "a" => arcs.push(Arc {
                tail: whole(tail, "tail", n)? - 1,
                head: whole(head, "head", n)? - 1,
                weight: number(weight, "weight")?,
            }),
            _ => {
                return Err(
                    line.error(format!("Expected \"a tail head weight\", but found {}.", line.quoted()))
                );
            }
        }
    }
    if promised.text.parse() != Ok(arcs.len()) {
        warnings.push(format!(
            "The header promises {} arcs, but the file has {}.",
            promised.quoted(),
            arcs.len()
        ));
    }
    Ok(Digraph { names: (1..=n).map(|node| node.to_string()).collect(), arcs, places: Vec::new() })
}

/// Nodes are in the order of their numbers if all have one, and else in the order in which they appear.
fn read_edges(text: &str) -> Result<Digraph, InputError> {
    let mut rows: Vec<Vec<Word>> = lines(text).map(fields).filter(|row| !row.is_empty()).collect();
    if rows.first().is_some_and(|row| ["tail", "from", "source"].contains(&&*row[0].text.to_lowercase())) {
        rows.remove(0);
    }
    let is_place = |row: &[Word]| row.len() == 4 && row[0].text == "node";
    let (mut names, mut numbers) = (Vec::new(), BTreeMap::new());
    for word in rows.iter().flat_map(|row| if is_place(row) { &row[1..2] } else { &row[..row.len().min(2)] })
    {
        if numbers.insert(word.text, 0).is_none() {
            names.push(word.text);
        }
    }
    if names.iter().all(|name| name.parse::<u32>().is_ok()) {
        names.sort_by_key(|name| name.parse::<u32>().ok());
    }
    numbers.extend(names.iter().copied().zip(0..));
    let node = |word: Word| numbers.get(word.text).copied().unwrap_or_default();
    let mut graph = Digraph { names: names.iter().map(|&name| name.into()).collect(), ..Digraph::default() };
    for row in &rows {
        match row[..] {
            [_, name, x, y] if is_place(row) => {
                graph.places.push((node(name), point(number(x, "x")?, number(y, "y")?)))
            }
            [tail, head] => graph.arcs.push(Arc { tail: node(tail), head: node(head), weight: 1.0 }),
            [tail, head, weight] => {
                graph.arcs.push(Arc { tail: node(tail), head: node(head), weight: number(weight, "weight")? })
            }
            _ => return Err(row[0].error("Expected \"tail head weight\" or \"node name x y\".")),
        }
    }
    Ok(graph)
}

/// An edge list that gives every node its place.
pub fn write(graph: &Digraph) -> String {
    let mut text = String::from("tail head weight\n");
    for (name, at) in graph.names.iter().zip(graph.layout()) {
        text += &format!("node {name} {:.2} {:.2}\n", at.x, at.y);
    }
    for arc in &graph.arcs {
        text += &format!("{} {} {}\n", graph.names[arc.tail], graph.names[arc.head], plain(arc.weight));
    }
    text
}

pub fn dimacs(graph: &Digraph) -> String {
    let mut text = format!("p sp {} {}\n", graph.names.len(), graph.arcs.len());
    for arc in &graph.arcs {
        text += &format!("a {} {} {}\n", arc.tail + 1, arc.head + 1, plain(arc.weight));
    }
    text
}
