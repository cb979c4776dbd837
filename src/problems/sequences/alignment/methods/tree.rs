//! Trees of strings, and the simplest of them: a minimum spanning tree, which invents no ancestors.
//!
//! Source: Jiang and Li, Section 2, where it costs at most twice the optimum.

use engine::{Check, Claim, Line, Method, Outcome, Settings, Status, Step, Trace};
use math::geometry::Point;

use super::{Alignment, Ending, Solution, ancestors, if_metric};
use crate::alignment::TREE_COST;
use crate::state::{Look, Network, Row, Score, State, on_circle};
use crate::{BOOK, Letters, about, against, brief, spell};

const JOIN: Line = Line::new("Join", "the string that is nearest to the tree so far");
pub const DONE: Line = Line::new("Done", "the tree joins every string");

const RATIO: Claim = Claim::theorem("mst-ratio", "Cost ≤ 2 × optimum", "The spanning tree bound");

pub const SPANNING: Method<Alignment> = Method {
    about: about(
        ["mst-tree", "Spanning tree", super::TREES],
        "Join the strings by their shortest distances, without inventing any ancestor.",
        BOOK,
        &[JOIN, DONE],
    ),
    applies: |problem, _| problem.has_distances(),
    run,
};

pub struct Tree {
    /// The input strings, then the invented ones.
    pub nodes: Vec<Letters>,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Copy)]
pub struct Edge {
    pub ends: [usize; 2],
    pub length: usize,
}

/// Prim's method.
pub fn spanning(distances: &[Vec<usize>]) -> Vec<Edge> {
    let mut waiting: Vec<Edge> =
        (1..distances.len()).map(|to| Edge { ends: [0, to], length: distances[0][to] }).collect();
    let mut edges = Vec::new();
    while let Some(nearest) = (0..waiting.len()).min_by_key(|&i| waiting[i].length) {
        let joined = waiting[nearest].ends[1];
        edges.push(waiting.remove(nearest));
        for edge in waiting.iter_mut().filter(|edge| distances[joined][edge.ends[1]] < edge.length) {
            *edge = Edge { ends: [joined, edge.ends[1]], length: distances[joined][edge.ends[1]] };
        }
    }
    edges
}

pub fn length(edges: &[Edge]) -> usize {
    edges.iter().map(|edge| edge.length).sum()
}

/// The score of trees, with the optimum if it is cheap to find, and a guarantee of `ratio` times that.
pub fn score(problem: &Alignment, ratio: Option<f64>) -> Score {
    let score =
        Score { measure: "Cost of the tree", optimum: ancestors::optimum(problem), ..Score::default() };
    ratio.map_or(score, |ratio| score.within(ratio))
}

impl Tree {
    /// A minimum spanning tree of the inputs and `invented`.
    pub fn through(problem: &Alignment, invented: &[Letters]) -> Self {
        let nodes = [problem.list(), invented].concat();
        let edges = if invented.is_empty() {
            spanning(problem.distances())
        } else {
            spanning(&problem.costs.distances(&nodes))
        };
        Self { nodes, edges }
    }

    /// The inputs stand on a circle in the order of a walk round the tree, and the rest amid their neighbours.
    fn places(&self, inputs: usize) -> Vec<Point> {
        let mut neighbours = vec![Vec::new(); self.nodes.len()];
        for &Edge { ends: [a, b], .. } in &self.edges {
            neighbours[a].push(b);
            neighbours[b].push(a);
        }
        let (mut places, mut stack, mut placed) = (vec![Point::default(); self.nodes.len()], vec![(0, 0)], 0);
        while let Some((node, parent)) = stack.pop() {
            if node < inputs {
                (places[node], placed) = (on_circle(placed, inputs), placed + 1);
            }
            stack.extend(neighbours[node].iter().filter(|&&next| next != parent).map(|&next| (next, node)));
        }
        for node in (0..20).flat_map(|_| inputs..self.nodes.len()) {
            let sum = neighbours[node].iter().fold(Point::default(), |sum, &next| sum + places[next]);
            places[node] = sum / (neighbours[node].len() as f64 + 0.3);
        }
        places
    }

    /// Draws the first `shown` edges as chosen, and lights up the rows in `focus`.
    pub fn state(&self, problem: &Alignment, shown: usize, focus: &[usize]) -> State {
        let (inputs, mut rows) = (problem.list().len(), Row::inputs(&problem.strings));
        let mut network = Network::ring("The tree; ancestors are hollow", &self.nodes);
        for (node, at) in self.places(inputs).into_iter().enumerate() {
            (network.nodes[node].at, network.nodes[node].hollow) = (at, node >= inputs);
        }
        for (place, edge) in self.edges.iter().enumerate() {
            let look =
                if edge.ends.iter().all(|end| focus.contains(end)) { Look::Latest } else { Look::Chosen };
            network.link(edge.ends, edge.length, if place < shown { look } else { Look::Possible });
        }
        rows.extend(
            self.nodes[inputs..].iter().zip(1..).map(|(node, n)| Row::result(&format!("a{n}"), node)),
        );
        rows.iter_mut().enumerate().for_each(|(node, row)| row.focus = focus.contains(&node));
        State { network: Some(network.named_after(&rows)), rows, ..State::default() }
    }

    pub fn outcome(&self, status: Status) -> Outcome<Solution> {
        let (cost, nodes) = (length(&self.edges), self.nodes.iter().map(|node| spell(node)).collect());
        let edges = self.edges.iter().map(|edge| edge.ends.map(|end| end + 1)).collect();
        let kind = if status == Status::Solved { "cheapest tree" } else { "tree" };
        Outcome::new(status, format!("The {kind} costs {cost}."))
            .with(cost as f64, Solution::Tree { nodes, edges })
    }

    /// Reports the finished tree, and tests that it costs at most `ratio` times the optimum.
    pub fn finish(
        &self,
        problem: &Alignment,
        step: &mut Step<Alignment>,
        score: Score,
        claim: &'static Claim,
        ratio: f64,
    ) {
        let cost = length(&self.edges);
        score.at(cost).show(step, &|| self.state(problem, usize::MAX, &[]));
        step.check(claim, || {
            if_metric(problem, against(score.optimum, &|best| Check::at_most(cost as f64, ratio * best)))
        });
        step.say(|| score.at(cost).judged(&self.outcome(Status::Feasible).message));
    }
}

fn run(problem: &Alignment, _: &Settings, trace: &mut Trace<Alignment>) -> Ending {
    trace.measures(TREE_COST);
    problem.prepare_distances(trace)?;
    let (tree, score) = (Tree::through(problem, &[]), score(problem, Some(2.0)));
    for (shown, edge) in (1..).zip(&tree.edges) {
        trace.step(&JOIN, |step| {
            score.at(length(&tree.edges[..shown])).show(step, &|| tree.state(problem, shown, &edge.ends));
            let [old, new] = edge.ends.map(|end| brief(&tree.nodes[end]));
            step.say(|| format!("{new} is nearest to the tree, at distance {} from {old}.", edge.length));
        })?;
    }
    trace.end(&DONE, |step| tree.finish(problem, step, score, &RATIO, 2.0));
    Ok(tree.outcome(Status::Feasible))
}
