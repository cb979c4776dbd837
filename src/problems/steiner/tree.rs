//! Trees in the plane, and the tidying that every method ends with.

use math::geometry::Point;

use super::norm::Norm;

/// A Steiner point that would move less than this stays. In other norms than 1 and 2 a junction is costly and less exact.
const STILL: f64 = 1e-11;
const STILL_IN_ANY_NORM: f64 = 1e-6;
/// The rounding error of a star's length.
const STAR_ROUNDING: f64 = 1e-15;
/// A Steiner point nearer than this to a neighbour is that neighbour.
const COINCIDENT: f64 = 1e-9;

#[derive(Debug, Clone, Default)]
pub struct Tree {
    /// The terminals, then the Steiner points.
    pub points: Vec<Point>,
    pub terminals: usize,
    pub edges: Vec<[usize; 2]>,
}

impl Tree {
    /// The terminals with no edges yet.
    pub fn bare(terminals: &[Point]) -> Self {
        Self { points: terminals.into(), terminals: terminals.len(), edges: Vec::new() }
    }

    pub fn steiner_points(&self) -> &[Point] {
        &self.points[self.terminals..]
    }

    pub fn segments(&self) -> impl Iterator<Item = [Point; 2]> {
        self.edges.iter().map(|edge| edge.map(|node| self.points[node]))
    }

    pub fn length(&self, norm: Norm) -> f64 {
        self.segments().fold(0.0, |total, [a, b]| total + norm.distance(a, b))
    }

    /// Every two edges that meet, as their node and the two vectors from it.
    pub fn corners(&self) -> Vec<(usize, [Point; 2])> {
        let mut corners = Vec::new();
        for (node, around) in self.graph().neighbours.iter().enumerate() {
            let arms: Vec<Point> = around.iter().map(|&end| self.points[end] - self.points[node]).collect();
            for (i, &arm) in arms.iter().enumerate() {
                corners.extend(arms[..i].iter().map(|&other| (node, [arm, other])));
            }
        }
        corners
    }

    pub fn graph(&self) -> Graph {
        let neighbours = vec![Vec::new(); self.points.len()];
        let mut graph = Graph { points: self.points.clone(), terminals: self.terminals, neighbours };
        self.edges.iter().for_each(|&[a, b]| graph.link(a, b));
        graph
    }

    /// Without the Steiner points that join fewer than three edges, or lie on a neighbour.
    pub fn cleaned(&self) -> Self {
        let mut graph = self.graph();
        graph.clean();
        graph.tree()
    }

    /// Cleaned, and with each Steiner point moved up to `sweeps` times to the junction of its three neighbours.
    pub fn relaxed(&self, norm: Norm, sweeps: usize) -> Self {
        let mut graph = self.graph();
        graph.clean();
        graph.relax(norm, sweeps);
        graph.clean();
        graph.tree()
    }
}

/// The angle between two vectors, in degrees.
pub fn degrees([a, b]: [Point; 2]) -> f64 {
    a.cross(b).abs().atan2(a.dot(b)).to_degrees()
}

/// A tree as lists of neighbours, for changing it in place. A Steiner point with none has been removed.
pub struct Graph {
    pub points: Vec<Point>,
    pub terminals: usize,
    pub neighbours: Vec<Vec<usize>>,
}

impl Graph {
    pub fn link(&mut self, a: usize, b: usize) {
        self.neighbours[a].push(b);
        self.neighbours[b].push(a);
    }

    pub fn unlink(&mut self, a: usize, b: usize) {
        self.neighbours[a].retain(|&node| node != b);
        self.neighbours[b].retain(|&node| node != a);
    }

    /// Adds a copy of `part`, whose terminals are the nodes `pins`.
    pub fn graft(&mut self, part: &Tree, pins: &[usize]) {
        let first = self.points.len();
        self.points.extend(part.steiner_points());
        self.neighbours.resize(self.points.len(), Vec::new());
        for edge in &part.edges {
            let [a, b] =
                edge.map(|node| pins.get(node).copied().unwrap_or_else(|| first + node - pins.len()));
            self.link(a, b);
        }
    }

    pub fn tree(&self) -> Tree {
        let mut tree = Tree { terminals: self.terminals, ..Tree::default() };
        let mut renamed = Vec::with_capacity(self.points.len());
        for (node, neighbours) in self.neighbours.iter().enumerate() {
            renamed.push(tree.points.len());
            if node < self.terminals || !neighbours.is_empty() {
                tree.points.push(self.points[node]);
                tree.edges
                    .extend(neighbours.iter().filter(|&&n| n < node).map(|&n| [renamed[n], renamed[node]]));
            }
        }
        tree
    }

    fn clean(&mut self) {
        self.clean_from((self.terminals..self.points.len()).collect());
    }

    /// Removes the needless Steiner points among `doubtful`, and those that this makes needless.
    pub fn clean_from(&mut self, mut doubtful: Vec<usize>) {
        doubtful.retain(|&node| node >= self.terminals);
        while let Some(node) = doubtful.pop() {
            let around = &self.neighbours[node];
            let is_heir =
                |&&n: &&usize| around.len() < 3 || self.points[n].distance(self.points[node]) < COINCIDENT;
            let Some(&heir) = around.iter().find(is_heir) else { continue };
            for other in std::mem::take(&mut self.neighbours[node]) {
                self.unlink(node, other);
                if other != heir {
                    self.link(heir, other);
                }
                doubtful.extend((other >= self.terminals).then_some(other));
            }
        }
    }

    fn relax(&mut self, norm: Norm, sweeps: usize) {
        let still = if matches!(norm, Norm::Other(_)) { STILL_IN_ANY_NORM } else { STILL };
        let mut restless = vec![true; self.points.len()];
        for _ in 0..sweeps {
            for node in self.terminals..self.points.len() {
                let (true, &[a, b, c]) = (std::mem::take(&mut restless[node]), &self.neighbours[node][..])
                else {
                    continue;
                };
                let (ends, from) = ([a, b, c].map(|end| self.points[end]), self.points[node]);
                let to = norm.junction(ends);
                let is_worthwhile = to.distance(from) > still || (to != from && ends.contains(&to));
                if is_worthwhile && norm.star(to, ends) <= norm.star(from, ends) + STAR_ROUNDING {
                    self.points[node] = to;
                    [a, b, c].into_iter().for_each(|end| restless[end] = true);
                }
            }
        }
    }
}
