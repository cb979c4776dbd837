//! The two trees on four points, and the rule that the one with the longer middle edge is the shorter.

use full_trees::order::ascending;
use math::geometry::Point;

use super::norm::Norm;
use super::symbol;
use super::topology::{Construction, EXACT, Topology};
use super::tree::Tree;

/// Lengths in the frame that differ by less than this are equal, but for the iteration's error.
pub const TIE: f64 = 1e-9;
/// A tree is full when all its edges are longer than this.
pub const FULL: f64 = 1e-5;

/// The shortest tree that joins two pairs of terminals through a middle edge.
#[derive(Debug, Clone, Copy)]
pub struct Pairing {
    /// The first pair, then the second. The first and third are opposite corners.
    pub order: [usize; 4],
    pub junctions: [Point; 2],
    pub length: f64,
    pub middle: f64,
    pub shortest_edge: f64,
}

impl Pairing {
    pub fn new(corners: &[Point], order @ [a, b, c, d]: [usize; 4], norm: Norm, smoothings: &[f64]) -> Self {
        let mut topology = Topology::unjoined(corners);
        let far = topology.join(c, d);
        let near = topology.join(b, far);
        topology.parent[near] = a;
        match (norm == Norm::Euclidean).then(|| Construction::search(&topology)).filter(Construction::is_full)
        {
            Some(construction) => topology = construction.topology,
            None => topology.settle(norm, smoothings),
        }
        let junctions = [near, far].map(|node| topology.points[node]);
        let edges = topology.edges().map(|[a, b]| norm.distance(topology.points[a], topology.points[b]));
        let (length, middle) = (topology.length(norm), norm.distance(junctions[0], junctions[1]));
        Self { order, junctions, length, middle, shortest_edge: edges.fold(f64::MAX, f64::min) }
    }

    /// AB–CD and AD–BC, for the corners A, B, C, D of `cycle`.
    pub fn both(
        corners: &[Point],
        cycle @ [a, b, c, d]: [usize; 4],
        norm: Norm,
        smoothings: &[f64],
    ) -> [Self; 2] {
        [cycle, [a, d, c, b]].map(|order| Self::new(corners, order, norm, smoothings))
    }

    pub fn is_full(&self) -> bool {
        self.shortest_edge > FULL
    }

    /// Such as "AB–CD".
    pub fn name(&self) -> String {
        let [a, b, c, d] = self.order.map(|corner| symbol(corner, 4));
        let pair = |one: String, other: String| if one < other { one + &other } else { other + &one };
        format!("{}–{}", pair(a, b), pair(c, d))
    }

    pub fn tree(&self, corners: &[Point]) -> Tree {
        let [a, b, c, d] = self.order;
        let edges = vec![[a, 4], [b, 4], [c, 5], [d, 5], [4, 5]];
        Tree { points: [corners, &self.junctions].concat(), terminals: 4, edges }
    }

    /// The corners, in the pairing's order, after opposite ones slide along their edges until these are equal.
    pub fn slid(&self, corners: &[Point]) -> [Point; 4] {
        let arm = |place: usize| corners[self.order[place]] - self.junctions[place / 2];
        [0, 1, 2, 3].map(|place| self.junctions[place / 2] + (arm(place) - arm(place ^ 2)) / 2.0)
    }
}

/// (s − s′)(L − L′), which the rule says is never positive.
pub fn excess([one, other]: &[Pairing; 2]) -> f64 {
    (one.middle - other.middle) * (one.length - other.length)
}

pub fn breaks_rule(trees: &[Pairing; 2]) -> bool {
    trees.iter().all(Pairing::is_full) && excess(trees) > TIE
}

/// The corners in order round the quadrilateral, from the first. One of its two pairings is a shortest tree.
pub fn cycle(corners: &[Point], norm: Norm) -> [usize; 4] {
    let centre = corners.iter().fold(Point::default(), |sum, &at| sum + at / 4.0);
    let mut round =
        ascending(&corners.iter().map(|at| (at.y - centre.y).atan2(at.x - centre.x)).collect::<Vec<_>>());
    let first = round.iter().position(|&corner| corner == 0).unwrap_or(0);
    round.rotate_left(first);
    let (b, c, d) = (round[1].min(round[3]), round[2], round[1].max(round[3]));
    // With one point inside the triangle of the others, the third pairing may be the best.
    let [one, other, third] =
        [[0, b, c, d], [0, d, c, b], [0, c, b, d]].map(|o| Pairing::new(corners, o, norm, EXACT).length);
    match third < one.min(other) - TIE {
        true if one <= other => [0, b, d, c],
        true => [0, c, b, d],
        false => [0, b, c, d],
    }
}
