//! The cost of one variable: convex, continuous, and px²/2 + qx + r between breakpoints.

/// A value this near to a breakpoint c, as a share of 1 + |c|, is on it.
const SNAP: f64 = 1e-11;

#[derive(Debug, Clone, Copy, Default)]
pub struct Piece {
    pub p: f64,
    pub q: f64,
    pub r: f64,
}

impl Piece {
    pub fn linear(q: f64) -> Self {
        Self { q, ..Self::default() }
    }

    pub fn slope(self, x: f64) -> f64 {
        self.p * x + self.q
    }

    fn value(self, x: f64) -> f64 {
        (self.p * x / 2.0 + self.q) * x + self.r
    }

    /// The size of the terms of the slope, against which its rounding errors are measured.
    pub fn magnitude(self, x: f64) -> f64 {
        self.p * (1.0 + x.abs()) + self.q.abs()
    }
}

#[derive(Debug, Clone)]
pub struct Cost {
    /// The breakpoints. The first and the last are the bounds, and may be infinite.
    pub breaks: Vec<f64>,
    pub pieces: Vec<Piece>,
}

/// Where a variable stands: on a breakpoint, or free within a piece of one of two kinds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Imprisoned,
    Linear,
    Quadratic,
}

impl Cost {
    /// Sets every r after the first by continuity. A cost that is linear on the whole line gets a breakpoint at 0.
    pub fn new(mut breaks: Vec<f64>, mut pieces: Vec<Piece>) -> Self {
        if breaks.iter().all(|c| c.is_infinite()) && pieces[0].p == 0.0 {
            breaks.insert(1, 0.0);
            pieces.push(pieces[0]);
        }
        for k in 1..pieces.len() {
            pieces[k].r += pieces[k - 1].value(breaks[k]) - pieces[k].value(breaks[k]);
        }
        Self { breaks, pieces }
    }

    pub fn bounds(&self) -> [f64; 2] {
        [self.breaks[0], self.breaks[self.pieces.len()]]
    }

    /// The piece entered from x in the direction of y's sign. There is none beyond a bound.
    pub fn entered(&self, x: f64, y: f64) -> Option<usize> {
        let passed = self.breaks.partition_point(|&c| c < x || (c == x && y > 0.0));
        (1..self.breaks.len()).contains(&passed).then(|| passed - 1)
    }

    /// The slope on the side of x that y's sign points to. It is infinite beyond a bound.
    pub fn slope(&self, x: f64, y: f64) -> f64 {
        self.entered(x, y).map_or(f64::INFINITY.copysign(y), |k| self.pieces[k].slope(x))
    }

    /// The slope at x that is nearest to v.
    pub fn nearest_slope(&self, x: f64, v: f64) -> f64 {
        v.max(self.slope(x, -1.0)).min(self.slope(x, 1.0))
    }

    /// The piece that holds x. The first and the last extend beyond the bounds.
    pub fn piece(&self, x: f64) -> Piece {
        self.pieces[self.breaks[1..self.pieces.len()].partition_point(|&c| c < x)]
    }

    pub fn value(&self, x: f64) -> f64 {
        self.piece(x).value(x)
    }

    pub fn magnitude(&self, x: f64) -> f64 {
        let sides = [-1.0, 1.0].into_iter().filter_map(|y| self.entered(x, y));
        sides.map(|k| self.pieces[k].magnitude(x)).fold(0.0, f64::max)
    }

    pub fn class(&self, x: f64) -> Class {
        match (self.entered(x, -1.0), self.entered(x, 1.0)) {
            (Some(k), Some(l)) if k == l && self.pieces[k].p > 0.0 => Class::Quadratic,
            (Some(k), Some(l)) if k == l => Class::Linear,
            _ => Class::Imprisoned,
        }
    }

    /// x, moved within the bounds, and onto a breakpoint if only rounding keeps it off.
    pub fn admit(&self, x: f64) -> f64 {
        let [low, high] = self.bounds();
        let next = self.breaks.partition_point(|&c| c < x);
        let mut near = self.breaks[next.saturating_sub(1)..].iter().take(2).copied();
        near.find(|&c| is_on(x, c)).unwrap_or(x.clamp(low, high))
    }

    /// The cost that joins this one's values by chords, with each piece cut into `cells`. The bounds must be finite.
    pub fn chords(&self, cells: usize) -> Self {
        let (mut breaks, mut pieces) = (vec![self.breaks[0]], Vec::<Piece>::new());
        for (ends, piece) in self.breaks.windows(2).zip(&self.pieces) {
            let width = (ends[1] - ends[0]) / cells as f64;
            for left in (0..cells).rev() {
                let end = ends[1] - width * left as f64;
                breaks.push(end);
                pieces.push(Piece::linear(piece.slope(end - width / 2.0)));
            }
        }
        pieces[0].r = self.value(breaks[0]) - pieces[0].q * breaks[0];
        Self::new(breaks, pieces)
    }
}

pub fn is_on(x: f64, breakpoint: f64) -> bool {
    breakpoint.is_finite() && (x - breakpoint).abs() <= SNAP * (1.0 + breakpoint.abs())
}

/// F(x), the sum of the costs.
pub fn total(costs: &[Cost], x: &[f64]) -> f64 {
    costs.iter().zip(x).map(|(cost, &x)| cost.value(x)).sum()
}
