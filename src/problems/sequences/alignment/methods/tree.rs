//! Trees of strings, and the simplest of them: a minimum spanning tree, which invents no ancestors.
//!
//! Source: Jiang and Li, Section 2, where it costs at most twice the optimum.

use engine::{Check, Claim, Line, Method, Outcome, Settings, Status, Step, Trace};
use math::geometry::Point;

use super::{Alignment, Ending, Solution, ancestors, if_metric, narration};
use crate::alignment::TREE_COST;
use crate::state::{Look, Network, Row, Score, State, on_circle};
use crate::{BOOK, Letters, about, against, spell};

const MEASURE: Line = Line::new("Measure", "the distance between every two strings");
const WHILE: Line = Line::new("While", "some string is outside the tree, which starts as the first alone:");
const JOIN: Line =
    Line::new("Join", "the string that is nearest to the tree, by that shortest edge").indented();
pub const DONE: Line = Line::new("Done", "the tree joins every string");

const RATIO: Claim = Claim::theorem("mst-ratio", "Cost ≤ 2 × optimum", "The spanning tree bound");

pub const SPANNING: Method<Alignment> = Method {
    about: about(
        ["mst-tree", "Spanning tree", super::TREES],
        "Join the strings by their shortest distances, without inventing any ancestor.",
        BOOK,
        &[MEASURE, WHILE, JOIN, DONE],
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

/// Prim's method, an edge at a time.
fn prim(distances: &[Vec<usize>]) -> impl Iterator<Item = Edge> {
    // For each string outside the tree, its shortest edge to it.
    let mut waiting: Vec<Edge> =
        (1..distances.len()).map(|to| Edge { ends: [0, to], length: distances[0][to] }).collect();
    std::iter::from_fn(move || {
        let nearest = waiting.remove((0..waiting.len()).min_by_key(|&i| waiting[i].length)?);
        let joined = nearest.ends[1];
        for edge in waiting.iter_mut().filter(|edge| distances[joined][edge.ends[1]] < edge.length) {
            *edge = Edge { ends: [joined, edge.ends[1]], length: distances[joined][edge.ends[1]] };
        }
        Some(nearest)
    })
}

pub fn spanning(distances: &[Vec<usize>]) -> Vec<Edge> {
    prim(distances).collect()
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

    /// Draws the first `shown` edges, and lights up the rows in `focus`.
    pub fn state(&self, problem: &Alignment, shown: usize, focus: &[usize]) -> State {
        let (inputs, mut rows) = (problem.list().len(), Row::inputs(&problem.strings));
        let mut network = Network::ring("The tree, with distances", &self.nodes);
        for (node, at) in self.places(inputs).into_iter().enumerate() {
            (network.nodes[node].at, network.nodes[node].hollow) = (at, node >= inputs);
        }
        for edge in self.edges.iter().take(shown) {
            let look =
                if edge.ends.iter().all(|end| focus.contains(end)) { Look::Latest } else { Look::Chosen };
            network.link(edge.ends, edge.length, look);
        }
        rows.extend(self.nodes[inputs..].iter().zip(1..).map(|(node, n)| Row::ancestor(inputs, n, node)));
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
        step.say(|| {
            score.at(cost).judged(&narration::tree(problem, self, &self.outcome(Status::Feasible).message))
        });
    }
}

fn run(problem: &Alignment, _: &Settings, trace: &mut Trace<Alignment>) -> Ending {
    trace.measures(TREE_COST);
    problem.prepare_distances(trace)?;
    let score = score(problem, Some(2.0));
    let mut tree = Tree { nodes: problem.list().to_vec(), edges: Vec::new() };
    for edge in prim(problem.distances()) {
        tree.edges.push(edge);
        trace.step(&JOIN, |step| {
            // The strings stand where the finished tree will have them.
            let state = || Tree::through(problem, &[]).state(problem, tree.edges.len(), &edge.ends);
            score.at(length(&tree.edges)).show(step, &state);
            step.say(|| narration::join(problem, edge));
        })?;
    }
    trace.end(&DONE, |step| tree.finish(problem, step, score, &RATIO, 2.0));
    Ok(tree.outcome(Status::Feasible))
}
