//! The candidates of one part, as sets of terminals, and the rows of the integer program that they give.

use math::geometry::Point;

use super::partition::Partition;
use super::simplex::{Row, Term};
use crate::FullTree;
use crate::order::ascending;

/// Its terminals are numbered from 0.
pub struct Hypergraph {
    /// The instance's number for each terminal.
    pub names: Vec<usize>,
    /// The terminals of each tree, and the trees at each terminal.
    pub pins: Vec<Vec<usize>>,
    trees_at: Vec<Vec<usize>>,
    /// The terminals in order across the plane, in several directions.
    pub sweeps: Vec<Vec<usize>>,
}

impl Hypergraph {
    pub fn new(trees: &[&FullTree]) -> Self {
        let mut graph =
            Self { names: Vec::new(), pins: Vec::new(), trees_at: Vec::new(), sweeps: Vec::new() };
        let mut numbers = vec![None; crate::MAX_TERMINALS];
        let mut points: Vec<Point> = Vec::new();
        for (index, tree) in trees.iter().enumerate() {
            let mut pins = Vec::new();
            for (&name, &at) in tree.pins.iter().zip(&tree.points) {
                let terminal = *numbers[name].get_or_insert(points.len());
                if terminal == points.len() {
                    points.push(at);
                    graph.names.push(name);
                    graph.trees_at.push(Vec::new());
                }
                graph.trees_at[terminal].push(index);
                pins.push(terminal);
            }
            graph.pins.push(pins);
        }
        let mut direction = Point { x: 1.0, y: 0.0 };
        for _ in 0..4 {
            graph.sweeps.push(ascending(&points.iter().map(|at| at.dot(direction)).collect::<Vec<_>>()));
            direction = direction.perpendicular();
        }
        graph
    }

    pub fn terminals(&self) -> usize {
        self.names.len()
    }

    /// The trees make n − 1 links in all, and reach every terminal.
    pub fn first_rows(&self) -> Vec<Row> {
        let links =
            self.pins.iter().enumerate().map(|(index, pins)| Term { index, factor: pins.len() as f64 - 1.0 });
        let all_links =
            Row { terms: links.collect(), limit: self.terminals() as f64 - 1.0, is_equation: true };
        let reached = |trees: &Vec<usize>| Row {
            terms: trees.iter().map(|&index| Term { index, factor: -1.0 }).collect(),
            limit: -1.0,
            is_equation: false,
        };
        self.trees_at.iter().map(reached).chain([all_links]).collect()
    }

    /// No two terminals are joined twice.
    pub fn pair_rows(&self) -> Vec<Row> {
        let mut rows = Vec::new();
        let mut shared = vec![Vec::new(); self.terminals()];
        for (a, trees) in self.trees_at.iter().enumerate() {
            for &index in trees {
                self.pins[index]
                    .iter()
                    .filter(|&&b| b > a)
                    .for_each(|&b| shared[b].push(Term { index, factor: 1.0 }));
            }
            let lists = shared.iter_mut().map(std::mem::take).filter(|terms| terms.len() > 1);
            rows.extend(lists.map(|terms| Row { terms, limit: 1.0, is_equation: false }));
        }
        rows
    }

    /// The trees make at most |S| − 1 links within the set S. Trees that are ruled out get no term.
    pub fn no_loop(&self, set: &[usize], is_ruled_out: &[bool]) -> Row {
        let mut members_in = vec![0_usize; self.pins.len()];
        set.iter().flat_map(|&terminal| &self.trees_at[terminal]).for_each(|&tree| members_in[tree] += 1);
        // For a large set it is shorter to say that the other links are enough for the other terminals.
        let is_large = 2 * set.len() > self.terminals();
        let mut terms = Vec::new();
        for (index, members) in members_in.into_iter().enumerate() {
            let inside = members.saturating_sub(1);
            let all = if is_large { self.pins[index].len() - 1 } else { 0 };
            if inside != all && !is_ruled_out[index] {
                terms.push(Term { index, factor: inside as f64 - all as f64 });
            }
        }
        let limit = set.len() as f64 - if is_large { self.terminals() as f64 } else { 1.0 };
        Row { terms, limit, is_equation: false }
    }

    /// Takes each tree in `order` that closes no loop. The single edges see to it that all is joined.
    pub fn greedy(&self, order: &[usize]) -> Vec<usize> {
        let mut partition = Partition::new(self.terminals());
        let mut chosen = Vec::new();
        let mut leaders = Vec::new();
        for &tree in order {
            leaders.clear();
            leaders.extend(self.pins[tree].iter().map(|&pin| partition.leader(pin)));
            if (1..leaders.len()).all(|next| !leaders[..next].contains(&leaders[next])) {
                leaders.iter().for_each(|&leader| partition.join(leaders[0], leader));
                chosen.push(tree);
            }
        }
        chosen
    }
}
