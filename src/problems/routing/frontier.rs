//! The assignment graph. Once the first i connections are routed, all that matters to the rest is the *frontier*:
//! each track's first unoccupied column, from the next left end on. Level i has a node for each frontier.

use std::collections::HashMap;
use std::rc::Rc;

use super::Routing;

/// The picture draws this many nodes of a level, so only arcs between those are kept.
pub const SHOWN: usize = 12;
const QUICK_NODES: usize = 10_000;

/// The lightest way to a frontier: the node before it, and the track of the last connection.
#[derive(Clone, Copy, Default)]
pub struct Node {
    pub parent: usize,
    pub track: usize,
    pub weight: usize,
}

#[derive(Default)]
pub struct Level {
    pub nodes: Vec<Node>,
    /// From a node of the level before to a node of this one.
    pub arcs: Vec<[usize; 2]>,
    /// How many ways lead into it, before those with one frontier are merged.
    pub ways: usize,
}

pub struct Graph<'a> {
    problem: &'a Routing,
    limit: Option<usize>,
    /// Groups of identical tracks, whose entries may trade places without making a new frontier.
    types: Vec<Vec<usize>>,
    pub levels: Vec<Rc<Level>>,
    /// Those of the last level.
    frontiers: Vec<Vec<u16>>,
    /// How many more nodes may be made.
    spare_nodes: usize,
}

impl<'a> Graph<'a> {
    pub fn new(
        problem: &'a Routing,
        limit: Option<usize>,
        types: Vec<Vec<usize>>,
        spare_nodes: usize,
    ) -> Self {
        let root = Level { nodes: vec![Node::default()], ..Level::default() };
        let frontiers = vec![vec![left_end(problem, 0) as u16; problem.tracks()]];
        Self { problem, limit, types, levels: vec![Rc::new(root)], frontiers, spare_nodes }
    }

    /// Routes the next connection in every way. Returns the size of the new level, unless the nodes run out.
    pub fn grow(&mut self) -> Option<usize> {
        let problem = self.problem;
        let place = self.levels.len() - 1;
        let connection = problem.order[place];
        let left = left_end(problem, place) as u16;
        let next = left_end(problem, place + 1) as u16;
        let mut level = Level::default();
        let mut frontiers = Vec::new();
        let mut known = HashMap::new();
        for (parent, x) in self.frontiers.iter().enumerate() {
            for track in
                (0..x.len()).filter(|&track| x[track] == left && problem.obeys(self.limit, connection, track))
            {
                let mut y: Vec<u16> = x.iter().map(|&entry| entry.max(next)).collect();
                y[track] = next.max(problem.occupied(connection, track).right as u16 + 1);
                let weight = self.levels[place].nodes[parent].weight + problem.weight(connection, track);
                let node = Node { parent, track, weight };
                let index = *known.entry(self.key(&y)).or_insert(frontiers.len());
                level.ways += 1;
                if index == frontiers.len() {
                    self.spare_nodes = self.spare_nodes.checked_sub(1)?;
                    level.nodes.push(node);
                    frontiers.push(y);
                } else if weight < level.nodes[index].weight {
                    level.nodes[index] = node;
                    frontiers[index] = y;
                }
                if parent < SHOWN && index < SHOWN {
                    level.arcs.push([parent, index]);
                }
            }
        }
        self.levels.push(Rc::new(level));
        self.frontiers = frontiers;
        Some(self.frontiers.len())
    }

    /// Only the key is sorted. A node keeps its own frontier, so the trace back has no permutation to undo.
    fn key(&self, frontier: &[u16]) -> Vec<u16> {
        let mut key = frontier.to_vec();
        for tracks in &self.types {
            let mut entries: Vec<u16> = tracks.iter().map(|&track| frontier[track]).collect();
            entries.sort_unstable();
            tracks.iter().zip(entries).for_each(|(&track, entry)| key[track] = entry);
        }
        key
    }
}

/// The left end of the connection at `place` in the order, or N + 1 after the last.
fn left_end(problem: &Routing, place: usize) -> usize {
    problem.order.get(place).map_or(problem.channel.columns + 1, |&connection| problem.span(connection).left)
}

/// The lightest partial routing that leads to a node of the last of `levels`.
pub fn trace_back(problem: &Routing, levels: &[Rc<Level>], mut node: usize) -> Vec<Option<usize>> {
    let mut tracks = vec![None; problem.order.len()];
    for (level, &connection) in levels[1..].iter().zip(&problem.order).rev() {
        tracks[connection] = Some(level.nodes[node].track);
        node = level.nodes[node].parent;
    }
    tracks
}

/// The frontier of a partial routing of the first connections in the order.
pub fn frontier(problem: &Routing, tracks: &[Option<usize>]) -> Vec<usize> {
    let mut frontier = vec![left_end(problem, tracks.iter().flatten().count()); problem.tracks()];
    for (connection, &track) in tracks.iter().enumerate() {
        if let Some(track) = track {
            frontier[track] = frontier[track].max(problem.occupied(connection, track).right + 1);
        }
    }
    frontier
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Verdict {
    LeastWeight(usize),
    Unroutable,
    Unknown,
}

/// The truth about routings with at most `limit` segments a connection, if a small graph holds it.
pub fn verdict(problem: &Routing, limit: Option<usize>) -> Verdict {
    let mut graph = Graph::new(problem, limit, Vec::new(), QUICK_NODES);
    for _ in &problem.order {
        match graph.grow() {
            None => return Verdict::Unknown,
            Some(0) => return Verdict::Unroutable,
            Some(_) => {}
        }
    }
    Verdict::LeastWeight(graph.levels[problem.order.len()].nodes[0].weight)
}
