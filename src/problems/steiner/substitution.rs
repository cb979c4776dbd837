//! Local moves that shorten a tree, after Borah, Owens and Irwin.
//!
//! A move joins a node v to an edge ab through their junction. That closes a loop, which is opened again at its
//! longest edge. The gain is the length of the two edges that go, less that of the star that comes.

use engine::Stop;
use full_trees::order::ascending;
use math::geometry::Point;

use super::neighbours;
use super::norm::Norm;
use super::topology::NO_PARENT;
use super::tree::Tree;

/// A planned move is made if it still gains as much, to within this.
const ROUNDING: f64 = 1e-12;
/// A pass that saves less than this share of the length is the last.
const CONVERGED: f64 = 1e-7;
const LEAST_GAIN: f64 = 1e-10;
const MAX_PASSES: usize = 30;
pub const SWEEPS: usize = 30;
/// Loops are followed this far up the tree from either end, which keeps a pass linear in the number of points.
const MAX_CLIMB: usize = 150;

/// Which nodes an edge may be joined to.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    TreeNeighbours,
    DelaunayNeighbours,
}

#[derive(Debug, Clone, Copy)]
pub struct Move {
    pub gain: f64,
    pub junction: Point,
    /// The edge as [child, parent], then the node.
    pub ends: [usize; 3],
    /// The longest edge of the loop, as [child, parent].
    pub dropped: [usize; 2],
    /// The end that hangs below the dropped edge: the node, or else the junction.
    node_is_below: bool,
}

pub enum Event<'a> {
    /// A move has just been made.
    Moved(&'a Move, &'a Rooted),
    /// A pass has tried this many edges in planning its moves.
    Planned(usize),
    /// A pass has ended after this many moves.
    Passed(usize, &'a Tree),
}

/// Makes passes of moves until they gain next to nothing.
pub fn improve(
    mut tree: Tree,
    norm: Norm,
    reach: Reach,
    watch: &mut dyn FnMut(Event) -> Result<(), Stop>,
) -> Result<Tree, Stop> {
    for _ in 0..MAX_PASSES {
        let (before, mut rooted) = (tree.length(norm), Rooted::new(&tree, norm));
        let planned = rooted.plan(&tree, reach);
        watch(Event::Planned(3 * rooted.climbs))?;
        let mut moves = 0;
        for index in ascending(&planned.iter().map(|plan| -plan.gain).collect::<Vec<_>>()) {
            // Earlier moves may have taken the edge, turned it round, or shortened the loop.
            let Move { ends: [a, b, node], gain, .. } = planned[index];
            let child = [(a, b), (b, a)].into_iter().find(|&(child, above)| rooted.parent[child] == above);
            if let Some(made) = child.and_then(|(child, _)| rooted.weigh(child, node, gain - ROUNDING)) {
                rooted.apply(&made);
                moves += 1;
                watch(Event::Moved(&made, &rooted))?;
            }
        }
        tree = rooted.tree().relaxed(norm, SWEEPS);
        watch(Event::Passed(moves, &tree))?;
        if before - tree.length(norm) <= CONVERGED * before {
            break;
        }
    }
    Ok(tree)
}

/// [`improve`] with the widest reach, and nobody watching.
pub fn improved(tree: Tree, norm: Norm) -> Result<Tree, Stop> {
    improve(tree, norm, Reach::DelaunayNeighbours, &mut |_| Ok(()))
}

/// A tree hanging from its first terminal.
pub struct Rooted {
    norm: Norm,
    terminals: usize,
    pub points: Vec<Point>,
    parent: Vec<usize>,
    /// The length of each node's edge to its parent.
    lengths: Vec<f64>,
    /// The latest climb that passed each node.
    visits: Vec<usize>,
    climbs: usize,
}

impl Rooted {
    fn new(tree: &Tree, norm: Norm) -> Self {
        let nodes = tree.points.len();
        let (parent, lengths, visits) = (vec![NO_PARENT; nodes], vec![0.0; nodes], vec![0; nodes]);
        let points = tree.points.clone();
        let mut rooted = Self { norm, terminals: tree.terminals, points, parent, lengths, visits, climbs: 0 };
        let (around, mut pending) = (neighbours::lists(nodes, &tree.edges), vec![0]);
        while let Some(node) = pending.pop() {
            for &child in &around[node] {
                if child != rooted.parent[node] {
                    rooted.hang(child, node);
                    pending.push(child);
                }
            }
        }
        rooted
    }

    pub fn tree(&self) -> Tree {
        let edges = (1..self.points.len()).map(|node| [node, self.parent[node]]).collect();
        Tree { points: self.points.clone(), terminals: self.terminals, edges }
    }

    fn hang(&mut self, node: usize, above: usize) {
        self.parent[node] = above;
        self.lengths[node] = self.norm.distance(self.points[node], self.points[above]);
    }

    /// The best move of each edge that has one.
    fn plan(&mut self, tree: &Tree, reach: Reach) -> Vec<Move> {
        let mut edges = tree.edges.clone();
        if reach == Reach::DelaunayNeighbours {
            edges.extend(neighbours::delaunay(&tree.points));
        }
        let near = neighbours::lists(tree.points.len(), &edges);
        let (mut planned, mut tried_with) = (Vec::new(), vec![0; near.len()]);
        for child in 1..near.len() {
            let (above, mut best) = (self.parent[child], None::<Move>);
            for &node in near[child].iter().chain(&near[above]) {
                if node != child && node != above && std::mem::replace(&mut tried_with[node], child) != child
                {
                    best = self.weigh(child, node, best.map_or(LEAST_GAIN, |best| best.gain)).or(best);
                }
            }
            planned.extend(best);
        }
        planned
    }

    /// The move that joins `node` to the edge above `child`, if it gains more than `least`.
    fn weigh(&mut self, child: usize, node: usize, least: f64) -> Option<Move> {
        let ends = [child, self.parent[child], node];
        let (dropped, node_is_below) = self.longest_on_loop(child, node)?;
        let corners @ [a, b, v] = ends.map(|end| self.points[end]);
        let freed = self.lengths[child] + self.lengths[dropped];
        // No star is shorter than half its triangle's perimeter.
        if freed - (self.lengths[child] + self.norm.distance(a, v) + self.norm.distance(b, v)) / 2.0 <= least
        {
            return None;
        }
        let junction = self.norm.junction(corners);
        let gain = freed - self.norm.star(junction, corners);
        (gain > least).then_some(Move {
            gain,
            junction,
            ends,
            dropped: [dropped, self.parent[dropped]],
            node_is_below,
        })
    }

    /// The longest edge on the path from `node` to the edge above `child`: its lower end, and whether `node` is below.
    fn longest_on_loop(&mut self, child: usize, node: usize) -> Option<(usize, bool)> {
        self.climbs += 1;
        let mut climbers = [node, child];
        (self.visits[node], self.visits[child]) = (self.climbs, self.climbs);
        let meeting = (0..2 * MAX_CLIMB).find_map(|turn| {
            let above = Some(self.parent[climbers[turn % 2]]).filter(|&above| above != NO_PARENT)?;
            climbers[turn % 2] = above;
            (std::mem::replace(&mut self.visits[above], self.climbs) == self.climbs).then_some(above)
        })?;
        let mut longest: Option<(usize, bool)> = None;
        for (mut at, is_node) in [(node, true), (child, false)] {
            while at != meeting {
                if at != child && longest.is_none_or(|(other, _)| self.lengths[at] > self.lengths[other]) {
                    longest = Some((at, is_node));
                }
                at = self.parent[at];
            }
        }
        longest
    }

    fn apply(&mut self, made: &Move) {
        let ([child, above, node], junction) = (made.ends, self.points.len());
        self.points.push(made.junction);
        self.parent.push(above);
        self.lengths.push(0.0);
        self.visits.push(0);
        self.hang(junction, above);
        self.hang(child, junction);
        // What hung from the dropped edge now hangs from the new one, so the path between them turns round.
        let (mut at, mut new_parent) = if made.node_is_below { (node, junction) } else { (junction, node) };
        while new_parent != made.dropped[0] || at != made.dropped[1] {
            let next = self.parent[at];
            self.hang(at, new_parent);
            (at, new_parent) = (next, at);
        }
    }
}
