//! What the tests look up about the terminals: who is near to whom, and bottleneck distances.
//!
//! The bottleneck distance of two terminals is the longest edge between them in the spanning tree. If any tree is cut
//! between the two, an edge no longer than that mends it.

use math::geometry::Point;

use crate::order::ascending;

#[derive(Clone, Copy, PartialEq)]
pub enum Metric {
    Euclidean,
    Rectilinear,
}

impl Metric {
    pub(crate) fn distance(self, a: Point, b: Point) -> f64 {
        match self {
            Self::Euclidean => a.distance(b),
            Self::Rectilinear => (a.x - b.x).abs() + (a.y - b.y).abs(),
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Neighbour {
    pub terminal: usize,
    pub distance: f64,
}

pub struct Terminals<'a> {
    pub(crate) points: &'a [Point],
    pub(crate) metric: Metric,
    pub(crate) spanning_edges: &'a [[usize; 2]],
    /// The longest edge of the spanning tree. No shortest tree has a longer one.
    pub(crate) longest: f64,
    bottlenecks: Vec<f64>,
    neighbours: Vec<Neighbour>,
}

impl<'a> Terminals<'a> {
    /// The edges of the spanning tree must be in the order in which it grew from point 0, each as [old, new].
    pub fn new(points: &'a [Point], spanning_edges: &'a [[usize; 2]], metric: Metric) -> Self {
        let n = points.len();
        let mut bottlenecks = vec![0.0_f64; n * n];
        let mut joined = vec![0];
        let mut longest = 0.0_f64;
        for &[old, new] in spanning_edges {
            let length = metric.distance(points[old], points[new]);
            for &other in &joined {
                let bottleneck = bottlenecks[old * n + other].max(length);
                bottlenecks[new * n + other] = bottleneck;
                bottlenecks[other * n + new] = bottleneck;
            }
            joined.push(new);
            longest = longest.max(length);
        }
        let mut neighbours = Vec::with_capacity(n * n);
        for &from in points {
            let distances: Vec<f64> = points.iter().map(|&to| metric.distance(from, to)).collect();
            let neighbour = |terminal| Neighbour { terminal, distance: distances[terminal] };
            neighbours.extend(ascending(&distances).into_iter().map(neighbour));
        }
        Self { points, metric, spanning_edges, longest, bottlenecks, neighbours }
    }

    /// All terminals, from the nearest outwards, starting with `terminal` itself.
    pub(crate) fn around(&self, terminal: usize) -> &[Neighbour] {
        &self.neighbours[terminal * self.points.len()..][..self.points.len()]
    }

    /// The terminals nearer than `radius` to `terminal`.
    pub(crate) fn within(&self, terminal: usize, radius: f64) -> impl Iterator<Item = usize> {
        self.around(terminal).iter().take_while(move |near| near.distance < radius).map(|near| near.terminal)
    }

    pub(crate) fn bottleneck(&self, a: usize, b: usize) -> f64 {
        self.bottlenecks[a * self.points.len() + b]
    }

    /// The least bottleneck distance from one set to the other, which is 0 if they overlap.
    pub(crate) fn between(&self, one: &[usize], other: &[usize]) -> f64 {
        let mut least = f64::MAX;
        for &a in one {
            for &b in other {
                least = lesser(least, self.bottleneck(a, b));
            }
        }
        least
    }

    /// The length of a minimum spanning tree of `set` in bottleneck distances. In these, joining each terminal to
    /// the nearest earlier one gives it, whatever their order.
    pub(crate) fn spanning(&self, set: &[usize]) -> f64 {
        (1..set.len()).map(|place| self.between(&set[place..=place], &set[..place])).sum()
    }
}

/// Quicker than `f64::min`, which must look out for values that are not numbers.
pub(crate) fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

pub(crate) fn greater(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}
