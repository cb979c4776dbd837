//! Statements about a weighted sum of formulas at every point of an interval, settled by bisection.

use std::collections::VecDeque;

use math::interval::Interval;

use super::scalar::Binary;
use super::{Enclosure, Formula};

/// How many instructions a bisection may execute before it gives up: about a tenth of a second's worth.
const BUDGET: usize = 1_000_000;
/// A piece this much shorter than the whole counts as a point, where a formula may touch the edge of its domain.
const SHORTEST: f64 = 1e-12;
/// Straight lines between the nodes of a refined grid miss the graph by at most this share of its height.
const RESOLUTION: f64 = 1e-2;
/// Keeps the search of a refined grid quick.
const MAX_EXTRA_NODES: usize = 1500;

/// Σ wᵢ fᵢ(x, t) as a function of t, the last variable of each formula.
pub struct Sum<'a> {
    pub terms: Vec<(f64, &'a Formula)>,
    /// The values of the other variables.
    pub fixed: &'a [f64],
}

/// What became of the statement that a sum stays at or below a ceiling.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Proof {
    Holds,
    /// At this t, the sum is above the ceiling or has no value.
    FailsAt(f64),
    /// The budget ran out, or rounding hides the answer.
    Unsettled,
}

impl Sum<'_> {
    pub fn value(&self, t: f64) -> f64 {
        let at = [self.fixed, &[t]].concat();
        self.terms.iter().map(|(weight, formula)| weight * formula.value(&at)).sum()
    }

    pub fn enclose(&self, t: Interval) -> Enclosure {
        let over: Vec<Interval> = self.fixed.iter().copied().map(Interval::point).chain([t]).collect();
        self.terms.iter().fold(Enclosure::constant(Interval::ZERO), |sum, &(weight, formula)| {
            sum.combine(Binary::Add, formula.enclose(&over, Some(self.fixed.len())).scaled(weight))
        })
    }

    /// Whether it is positive at `t` by more than rounding explains, that of `t` included.
    pub fn is_surely_positive(&self, t: f64) -> bool {
        self.enclose(Interval::rounded(t)).value.low > 0.0
    }

    fn affordable_pieces(&self) -> usize {
        BUDGET / self.terms.iter().fold(1, |length, (_, formula)| length + 2 * formula.code.len())
    }

    /// Settles whether the sum is at most `ceiling` on all of `range`.
    pub fn stays_below(&self, range: Interval, ceiling: f64) -> Proof {
        let mut pieces = VecDeque::from([Interval::point(range.low), Interval::point(range.high), range]);
        let mut proof = Proof::Holds;
        for _ in 0..self.affordable_pieces() {
            let Some(piece) = pieces.pop_front() else { return proof };
            let whole = self.enclose(piece);
            let is_defined = !whole.may_have_gaps;
            if is_defined && whole.value.high <= ceiling {
                continue;
            }
            let middle = piece.middle();
            let centre = self.enclose(Interval::point(middle));
            if centre.value.low > ceiling || (centre.may_have_gaps && !self.value(middle).is_finite()) {
                return Proof::FailsAt(middle);
            }
            let is_divisible = piece.low < middle && middle < piece.high;
            let is_short = !is_divisible || piece.width() <= SHORTEST * range.width();
            if (is_defined && taylor_bound(piece, &whole, &centre) <= ceiling)
                || (is_short && whole.value.high <= ceiling)
            {
                continue;
            }
            if is_divisible {
                pieces.extend(halves(piece));
            } else if piece.is_point() {
                proof = Proof::Unsettled;
            } else {
                // No number lies between the ends, so they are all that a formula can be asked about.
                pieces.extend([piece.low, piece.high].map(Interval::point));
            }
        }
        Proof::Unsettled
    }

    /// The points that the rising `nodes` need between them, if they are to show every spike and jump of the graph.
    pub fn missing_nodes(&self, nodes: &[f64]) -> Vec<f64> {
        let mut height = nodes.iter().fold(0.0, |height: f64, &t| height.max(self.value(t).abs()));
        let is_resolved = |piece: Interval, spacing: f64, height: f64| {
            let Enclosure { value, slope, bend, .. } = self.enclose(piece);
            let error = value
                .width()
                .min(slope.width() * spacing / 4.0)
                .min(bend.magnitude() * spacing.powi(2) / 8.0);
            error <= RESOLUTION * height.max(value.abs().low)
        };
        let mut gaps = VecDeque::new();
        let mut runs = vec![nodes];
        while let Some(run @ [first, second, ..]) = runs.pop() {
            let piece = Interval::new(*first, run[run.len() - 1]);
            match run.len() {
                2 => gaps.push_back(piece),
                _ if is_resolved(piece, second - first, height) => {}
                length => runs.extend([&run[..=length / 2], &run[length / 2..]]),
            }
        }
        let shortest = SHORTEST * nodes.iter().fold(0.0, |most: f64, t| most.max(t.abs()));
        let mut missing = Vec::new();
        for _ in 0..self.affordable_pieces() {
            let Some(gap) = gaps.pop_front().filter(|_| missing.len() < MAX_EXTRA_NODES) else { break };
            if gap.width() > shortest && !is_resolved(gap, gap.width(), height) {
                height = height.max(self.value(gap.middle()).abs());
                missing.push(gap.middle());
                gaps.extend(halves(gap));
            }
        }
        missing
    }
}

/// Σ wᵢ f(tᵢ), for a formula in one variable.
pub struct Total {
    pub bounds: Interval,
    /// Σ |wᵢ f(tᵢ)|.
    pub size: f64,
    /// Whether it is 0 but for the rounding of the weights and points. sin(π) is, and exp(−40) is not.
    pub vanishes: bool,
}

impl Formula {
    /// The total over pairs (t, w).
    pub fn total(&self, points: &[(f64, f64)]) -> Total {
        /// The relative error of weights that come from a linear program.
        const WEIGHT_ERROR: f64 = 1e-12;
        let straddles = |bounds: Interval| bounds.low < 0.0 && bounds.high > 0.0;
        let mut bounds = Interval::ZERO;
        let mut blurred = Interval::ZERO;
        let mut size = 0.0;
        for &(t, weight) in points.iter().filter(|(_, weight)| *weight != 0.0) {
            let exact = self.enclose(&[Interval::point(t)], None);
            let near = self.enclose(&[Interval::rounded(t)], Some(0));
            let term = if self.value(&[t]).is_finite() { exact.value } else { Interval::WHOLE };
            bounds = bounds + term * Interval::point(weight);
            size += (term * Interval::point(weight)).magnitude();
            let is_zero = term == Interval::ZERO || (near.value.contains(0.0) && straddles(near.slope));
            if !is_zero {
                let value = if near.slope == Interval::WHOLE { term } else { near.value };
                blurred = blurred + value * Interval::around(weight, WEIGHT_ERROR * weight.abs());
            }
        }
        Total {
            bounds,
            size,
            vanishes: size.is_finite() && (blurred == Interval::ZERO || straddles(blurred)),
        }
    }
}

fn halves(piece: Interval) -> [Interval; 2] {
    [Interval::new(piece.low, piece.middle()), Interval::new(piece.middle(), piece.high)]
}

/// The better of the mean-value form and the second-order form, which are tight where the terms of a sum cancel.
fn taylor_bound(piece: Interval, whole: &Enclosure, centre: &Enclosure) -> f64 {
    let offset = piece - Interval::point(piece.middle());
    let first = centre.value + whole.slope * offset;
    let second = centre.value + centre.slope * offset + Interval::point(0.5) * whole.bend * offset.square();
    first.high.min(second.high)
}
