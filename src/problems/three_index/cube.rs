//! Triples, sets of indices, and cubes of numbers. Indices count from 0 here, and from 1 for the reader.

use super::TOLERANCE;

pub type Triple = [usize; 3];

pub const AXES: [&str; 3] = ["i", "j", "k"];
/// The largest n. An axis must fit the bits of [`Indices`].
pub const MOST_INDICES: usize = 30;

/// Every triple, with k changing fastest.
pub fn triples(n: usize) -> impl Iterator<Item = Triple> + Clone {
    (0..n * n * n).map(move |place| triple_at(n, place))
}

pub fn triple_at(n: usize, place: usize) -> Triple {
    [place / n / n, place / n % n, place % n]
}

pub fn place_of(n: usize, [i, j, k]: Triple) -> usize {
    (i * n + j) * n + k
}

pub fn name([i, j, k]: Triple) -> String {
    format!("({}, {}, {})", i + 1, j + 1, k + 1)
}

/// `triple` with `index` on one axis.
pub fn moved(mut triple: Triple, axis: usize, index: usize) -> Triple {
    triple[axis] = index;
    triple
}

/// Steps to the next permutation in dictionary order. After the last, returns false and changes nothing.
pub fn next_permutation(order: &mut [usize]) -> bool {
    let Some(tail) = (1..order.len()).rfind(|&at| order[at - 1] < order[at]) else { return false };
    order[tail..].reverse();
    let larger = tail + order[tail..].partition_point(|&other| other < order[tail - 1]);
    order.swap(tail - 1, larger);
    true
}

/// A number for each triple: the costs, or a point x.
#[derive(Clone)]
pub struct Cube {
    pub n: usize,
    pub values: Vec<f64>,
}

impl Cube {
    #[inline]
    pub fn at(&self, triple: Triple) -> f64 {
        self.values[place_of(self.n, triple)]
    }

    pub fn sum(&self, triples: &[Triple]) -> f64 {
        triples.iter().map(|&triple| self.at(triple)).sum()
    }

    /// The positive entries.
    pub fn support(&self) -> Vec<(Triple, f64)> {
        let positive = self.values.iter().enumerate().filter(|&(_, &value)| value > TOLERANCE);
        positive.map(|(place, &value)| (triple_at(self.n, place), value)).collect()
    }

    /// The entries strictly between 0 and 1.
    pub fn fractions(&self) -> Vec<(Triple, f64)> {
        self.support().into_iter().filter(|&(_, value)| value < 1.0 - TOLERANCE).collect()
    }
}

/// Some indices of each axis, as bits.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Indices([u32; 3]);

impl Indices {
    /// The indices that `triples` use.
    pub fn of(triples: &[Triple]) -> Self {
        triples.iter().fold(Self::default(), |set, &triple| set.and(triple))
    }

    pub fn and(self, [i, j, k]: Triple) -> Self {
        self.with(0, i).with(1, j).with(2, k)
    }

    pub fn with(mut self, axis: usize, index: usize) -> Self {
        self.0[axis] |= 1 << index;
        self
    }

    pub fn minus(self, other: Self) -> Self {
        Self([0, 1, 2].map(|axis| self.0[axis] & !other.0[axis]))
    }

    /// This set on the first axis, and `other` on the rest.
    pub fn continued_by(self, other: Self) -> Self {
        Self([self.0[0], other.0[1], other.0[2]])
    }

    pub fn has(self, axis: usize, index: usize) -> bool {
        self.0[axis] >> index & 1 == 1
    }

    /// How many of a triple's indices it holds.
    pub fn meets(self, triple: Triple) -> usize {
        (0..3).filter(|&axis| self.has(axis, triple[axis])).count()
    }

    pub fn sizes(self) -> [usize; 3] {
        self.0.map(|bits| bits.count_ones() as usize)
    }

    pub fn size(self) -> usize {
        self.sizes().iter().sum()
    }

    pub fn fits(self, n: usize) -> bool {
        self.0.iter().all(|bits| bits >> n == 0)
    }

    pub fn on(self, axis: usize) -> impl Iterator<Item = usize> {
        let lowest_removed = |bits: &u32| Some(bits & bits.wrapping_sub(1));
        let rests = std::iter::successors(Some(self.0[axis]), lowest_removed);
        rests.take_while(|&bits| bits != 0).map(|bits| bits.trailing_zeros() as usize)
    }

    /// The triples that lie inside it.
    pub fn block(self) -> impl Iterator<Item = Triple> {
        self.on(0).flat_map(move |i| self.on(1).flat_map(move |j| self.on(2).map(move |k| [i, j, k])))
    }
}
