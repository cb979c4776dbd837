//! Full Steiner trees: the pieces that every shortest tree falls into when it is cut at its terminals.
//!
//! A [`Generator`] grows the [`Candidates`], and [`choose`] picks among them. They are a crate of their own so that
//! they can be compiled for speed. Coordinates are about 1 in size.
//!
//! Where several trees are shortest, the one that is kept has the most full trees. So a test may drop a full tree on
//! a tie only if the rival is made of more pieces. Every other test needs a clear win.

mod candidates;
mod concatenation;
mod euclidean;
mod junction;
pub mod order;
mod rectilinear;
mod terminals;

use math::geometry::Point;

pub use self::candidates::Candidates;
pub use self::concatenation::{Progress, Round, Verdict, WHOLE, blocks, choose};
pub use self::euclidean::Branches;
pub use self::junction::{SQRT_3, fermat_point};
pub use self::rectilinear::Combs;
pub use self::terminals::{Metric, Terminals};

/// The tables of all pairs then take 24 MB.
pub const MAX_TERMINALS: usize = 1000;

/// Lengths that differ by less than this are equal but for rounding.
const TIE: f64 = 1e-13;

/// A tree whose terminals are all leaves. A single edge is the smallest.
#[derive(Debug)]
pub struct FullTree {
    /// The instance's number for each of the tree's terminals, in order round it.
    pub pins: Vec<usize>,
    /// Those terminals, then the Steiner points.
    pub points: Vec<Point>,
    pub edges: Vec<[usize; 2]>,
    pub length: f64,
}

impl FullTree {
    pub fn steiner_points(&self) -> &[Point] {
        &self.points[self.pins.len()..]
    }

    pub fn segments(&self) -> impl Iterator<Item = [Point; 2]> {
        self.edges.iter().map(|edge| edge.map(|node| self.points[node]))
    }
}

/// Grows half-built full trees, one size at a time. The size is the number of terminals, and starts at 1.
pub trait Generator {
    /// Moves on to the next size. Returns false if nothing more can grow.
    fn next_size(&mut self) -> bool;

    /// Does a little of the work on this size, and returns how many trials that took. `None` once all is done.
    fn grow(&mut self, candidates: &Candidates) -> Option<usize>;

    /// How many half-built trees of this size have passed the tests so far.
    fn survivors(&self) -> usize;

    /// Lines that show one of those.
    fn sketch(&self, survivor: usize) -> Vec<[Point; 2]>;

    /// The full trees with one terminal more than this size.
    fn close(&mut self) -> Vec<FullTree>;
}
