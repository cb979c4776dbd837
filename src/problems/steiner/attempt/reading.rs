//! A tree as `solve` returns it, or as a row x1, y1, x2, y2 for each edge.

use std::collections::BTreeMap;

use math::geometry::{Point, point};
use text::points::MAX_COORDINATE;
use text::{Given, InputError};

use super::Network;
use crate::{Steiner, order};

/// A point within this share of the instance's size of a terminal is that terminal, printed with few digits.
const PRINTED: f64 = 1e-6;

pub fn network<'a>(steiner: &'a Steiner, text: &str) -> Result<Network<'a>, InputError> {
    let given = Given::read(text)?;
    let mut network = Network { steiner, junctions: Vec::new(), edges: Vec::new(), held: None };
    let places: Vec<Point> = (0..network.terminals()).map(|terminal| network.place(terminal)).collect();
    let finder = Finder { by_x: order::left_to_right(&places), places, reach: PRINTED * steiner.frame.scale };
    let points = |field: &str, columns: &[&str]| -> Result<Vec<Point>, InputError> {
        let numbers = given.numbers(field, columns, MAX_COORDINATE)?;
        Ok(numbers.chunks(2).map(|pair| point(pair[0], pair[1])).collect())
    };

    if given.rows().is_some() {
        let mut known = BTreeMap::new();
        let mut node = |at: Point| {
            let bits = [at.x, at.y].map(|value| (value + 0.0).to_bits());
            finder
                .terminal_at(at)
                .unwrap_or_else(|| *known.entry(bits).or_insert_with(|| network.add_junction(at)))
        };
        let ends = points("", &["x1", "y1", "x2", "y2"])?;
        network.edges = ends.chunks(2).map(|ends| [node(ends[0]), node(ends[1])]).collect();
        return Ok(network);
    }

    // The node that each number stands for. A list of terminals may have an order of its own.
    let mut nodes: Vec<usize> = (0..network.terminals()).collect();
    if given.has("terminals") {
        let node = |at: Point| finder.terminal_at(at).unwrap_or_else(|| network.add_junction(at));
        nodes = points("terminals", &["x", "y"])?.into_iter().map(node).collect();
    }
    if given.has("junctions") {
        nodes.extend(points("junctions", &["x", "y"])?.into_iter().map(|at| network.add_junction(at)));
    }
    let node = |word: text::Word| word.place("point", 0, nodes.len()).map(|place| nodes[place]);
    for ends in given.records("edges", &["from", "to"])? {
        network.edges.push([node(ends[0])?, node(ends[1])?]);
    }
    if given.has("held") {
        network.held = given.words("held")?.first().copied().map(node).transpose()?;
    }
    Ok(network)
}

struct Finder {
    places: Vec<Point>,
    by_x: Vec<usize>,
    reach: f64,
}

impl Finder {
    /// The nearest terminal within reach.
    fn terminal_at(&self, at: Point) -> Option<usize> {
        let distance = |terminal: usize| self.places[terminal].distance(at);
        let first = self.by_x.partition_point(|&terminal| self.places[terminal].x < at.x - self.reach);
        let near =
            self.by_x[first..].iter().take_while(|&&terminal| self.places[terminal].x <= at.x + self.reach);
        let nearest =
            near.copied().reduce(|best, next| if distance(next) < distance(best) { next } else { best });
        nearest.filter(|&terminal| distance(terminal) <= self.reach)
    }
}
