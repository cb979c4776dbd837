//! The full trees found so far, and how cheaply they can join a set of terminals.

use std::rc::Rc;

use crate::order::ascending;
use crate::terminals::{Terminals, greater, lesser};
use crate::{FullTree, TIE};

/// A rival to a full tree is sought from this many different first pieces.
const FIRST_PIECES: usize = 8;

pub struct Candidates<'a> {
    terminals: &'a Terminals<'a>,
    trees: Vec<Rc<FullTree>>,
    /// For each terminal, the trees with a Steiner point whose first pin it is.
    starting_at: Vec<Vec<usize>>,
}

impl<'a> Candidates<'a> {
    /// The edges of the spanning tree. No other single edge is needed.
    pub fn new(terminals: &'a Terminals<'a>) -> Self {
        let edge = |ends: &[usize; 2]| {
            let [a, b] = ends.map(|end| terminals.points[end]);
            let length = terminals.metric.distance(a, b);
            Rc::new(FullTree { pins: ends.into(), points: vec![a, b], edges: vec![[0, 1]], length })
        };
        let trees = terminals.spanning_edges.iter().map(edge).collect();
        Self { terminals, trees, starting_at: vec![Vec::new(); terminals.points.len()] }
    }

    pub fn trees(&self) -> &[Rc<FullTree>] {
        &self.trees
    }

    /// Adds each of `found` unless the other candidates join its terminals as cheaply.
    pub fn admit(&mut self, found: Vec<FullTree>) {
        // The shortest tree on a set comes first, and so shuts out the others.
        let order = ascending(&found.iter().map(|tree| tree.length).collect::<Vec<_>>());
        let found: Vec<Rc<FullTree>> = found.into_iter().map(Rc::new).collect();
        for tree in order.into_iter().map(|place| &found[place]) {
            if !self.joiner(&tree.pins).matches(tree.length) {
                self.starting_at[tree.pins[0]].push(self.trees.len());
                self.trees.push(Rc::clone(tree));
            }
        }
    }

    pub(crate) fn joiner(&self, set: &[usize]) -> Joiner {
        let mut joiner = Joiner {
            size: set.len(),
            bottlenecks: Vec::with_capacity(set.len() * set.len()),
            spanning: self.terminals.spanning(set),
            places: Vec::new(),
            pieces: Vec::new(),
        };
        for &a in set {
            joiner.bottlenecks.extend(set.iter().map(|&b| self.terminals.bottleneck(a, b)));
            for tree in self.starting_at[a].iter().map(|&tree| &self.trees[tree]) {
                let start = joiner.places.len();
                joiner.places.extend(tree.pins.iter().map_while(|pin| set.iter().position(|b| b == pin)));
                if joiner.places.len() - start == tree.pins.len() {
                    joiner.pieces.push(Piece { places: start..joiner.places.len(), length: tree.length });
                } else {
                    joiner.places.truncate(start);
                }
            }
        }
        joiner
    }
}

struct Piece {
    places: std::ops::Range<usize>,
    length: f64,
}

/// Bounds what it costs to mend a tree that has fallen into one part for each terminal of a set. It takes candidates
/// within the set greedily, and edges of the spanning tree for the rest. Terminals go by their places in the set.
pub(crate) struct Joiner {
    size: usize,
    bottlenecks: Vec<f64>,
    spanning: f64,
    /// The terminals of all pieces, end to end.
    places: Vec<usize>,
    pieces: Vec<Piece>,
}

impl Joiner {
    /// The cost if the terminals at the places `joined` are in one part already.
    pub fn cost(&self, joined: &[usize]) -> f64 {
        let mut bottlenecks = self.bottlenecks.clone();
        let mut cost = self.spanning - self.saving(&bottlenecks, joined);
        let mut newest = joined;
        let mut hopeful: Vec<&Piece> = self.pieces.iter().collect();
        while !hopeful.is_empty() {
            self.contract(&mut bottlenecks, newest);
            let mut best_gain = 0.0;
            hopeful.retain(|piece| {
                let places = &self.places[piece.places.clone()];
                let gain = self.saving(&bottlenecks, places) - piece.length;
                if gain > best_gain {
                    best_gain = gain;
                    newest = places;
                }
                gain > 0.0
            });
            cost -= best_gain;
        }
        cost
    }

    /// Whether the whole set can be joined for no more than `length`.
    fn matches(&self, length: f64) -> bool {
        let places = |piece: &Piece| &self.places[piece.places.clone()];
        let losses: Vec<f64> = self
            .pieces
            .iter()
            .map(|piece| piece.length - self.saving(&self.bottlenecks, places(piece)))
            .collect();
        let mut firsts = ascending(&losses).into_iter().take(FIRST_PIECES).map(|piece| &self.pieces[piece]);
        self.spanning <= length + TIE
            || firsts.any(|first| first.length + self.cost(places(first)) <= length + TIE)
    }

    /// How much of the spanning tree is not needed once `places` are joined.
    fn saving(&self, bottlenecks: &[f64], places: &[usize]) -> f64 {
        let to_earlier = |next: usize| {
            let row = &bottlenecks[places[next] * self.size..];
            places[..next].iter().fold(f64::MAX, |least, &earlier| lesser(least, row[earlier]))
        };
        (1..places.len()).map(to_earlier).sum()
    }

    /// Updates the bottleneck distances for `places` being joined at no cost.
    fn contract(&self, bottlenecks: &mut [f64], places: &[usize]) {
        if places.len() < 2 {
            return;
        }
        let to_places = |row: &[f64]| places.iter().fold(f64::MAX, |least, &place| lesser(least, row[place]));
        let gaps: Vec<f64> = bottlenecks.chunks(self.size).map(to_places).collect();
        for (row, &from) in bottlenecks.chunks_mut(self.size).zip(&gaps) {
            for (bottleneck, &to) in row.iter_mut().zip(&gaps) {
                *bottleneck = lesser(*bottleneck, greater(from, to));
            }
        }
    }
}
