//! The search for the worst violation: on a grid at every step, and by interval arithmetic before a verdict.

use text::formula::{Proof, Sum};

use super::index::Interval;

/// The search refines this many of the highest peaks on the grid, each by so many golden sections.
const PEAKS: usize = 8;
const SECTIONS: usize = 45;

/// The proof allows this multiple of the tolerance, to leave it room where the search has used all of that.
const PROOF_ROOM: f64 = 1.5;
/// However small a constraint's coefficients are, x must be within this multiple of the tolerance of its boundary.
const DISTANCE_ROOM: f64 = 10.0;

/// Equally spaced indices, and more wherever a formula has a spike or a jump between them.
pub struct Grid {
    pub interval: Interval,
    pub nodes: Vec<f64>,
}

/// An index, and the violation there.
#[derive(Debug, Clone, Copy)]
pub struct Peak {
    pub at: f64,
    pub value: f64,
}

/// What interval arithmetic finds at a point that the search has passed.
#[derive(Debug, Clone, Copy)]
pub enum Finding {
    Satisfied,
    Violated(Peak),
    Unsettled,
}

impl Grid {
    /// A grid that shows the shape of each of `curves`.
    pub fn of(interval: Interval, curves: &[Sum]) -> Self {
        let even: Vec<f64> = interval.grid().collect();
        let mut nodes = even.clone();
        for node in curves.iter().flat_map(|curve| curve.missing_nodes(&even)) {
            if let Err(place) = nodes.binary_search_by(|known| known.total_cmp(&node)) {
                nodes.insert(place, node);
            }
        }
        Self { interval, nodes }
    }

    /// The evaluations that a search with one peak takes.
    pub fn search_work(&self) -> usize {
        self.nodes.len() + 2 + SECTIONS
    }

    /// The maximum of `f`, whose values at the nodes are `profile`. It is infinite if one of those has no value.
    pub fn maximum(&self, profile: &[f64], f: &dyn Fn(f64) -> f64) -> Peak {
        let nodes = &self.nodes;
        let last = nodes.len() - 1;
        if let Some(i) = profile.iter().position(|value| !value.is_finite()) {
            return Peak { at: nodes[i], value: f64::INFINITY };
        }
        let is_peak = |&i: &usize| {
            (i == 0 || profile[i] > profile[i - 1]) && (i == last || profile[i] >= profile[i + 1])
        };
        let mut peaks: Vec<usize> = (0..=last).filter(is_peak).collect();
        peaks.sort_by(|&i, &j| profile[j].total_cmp(&profile[i]));
        let mut best = Peak { at: nodes[0], value: profile[0] };
        for &i in peaks.iter().take(PEAKS) {
            let refined = golden_section(nodes[i.saturating_sub(1)], nodes[last.min(i + 1)], f);
            for peak in [Peak { at: nodes[i], value: profile[i] }, refined] {
                best = if peak.value > best.value { peak } else { best };
            }
        }
        best
    }

    /// Settles whether `violation` is within `tolerance` at every index. `scale` gives the size of a constraint's
    /// terms, against which the violations in `profile` are measured too.
    pub fn scrutinise(
        &self,
        violation: &Sum,
        profile: &[f64],
        scale: &dyn Fn(f64) -> f64,
        tolerance: f64,
    ) -> Finding {
        let mut finding = None;
        let mut greatest_share = DISTANCE_ROOM * tolerance;
        for (&at, &value) in self.nodes.iter().zip(profile).filter(|(_, value)| **value > 0.0) {
            let share = value / scale(at);
            if share > greatest_share && violation.is_surely_positive(at) {
                greatest_share = share;
                finding = Some(Finding::Violated(Peak { at, value }));
            }
        }
        finding.unwrap_or_else(|| self.prove(violation, PROOF_ROOM * tolerance))
    }

    fn prove(&self, violation: &Sum, ceiling: f64) -> Finding {
        /// Having found a violation, it looks so many times for one that is twice as large.
        const CLIMBS: usize = 12;
        let range = self.interval.range();
        let peak = |at: f64| Peak { at, value: violation.value(at).min(f64::INFINITY) };
        let mut worst = match violation.stays_below(range, ceiling) {
            Proof::Holds => return Finding::Satisfied,
            Proof::Unsettled => return Finding::Unsettled,
            Proof::FailsAt(at) => peak(at),
        };
        for _ in 0..CLIMBS {
            match violation.stays_below(range, 2.0 * worst.value) {
                Proof::FailsAt(at) if worst.value.is_finite() => worst = peak(at),
                _ => break,
            }
        }
        Finding::Violated(worst)
    }
}

fn golden_section(mut low: f64, mut high: f64, f: &dyn Fn(f64) -> f64) -> Peak {
    const SHARE: f64 = 0.618_033_988_749_894_9;
    let probe = |from: f64, to: f64| {
        let at = from + SHARE * (to - from);
        Peak { at, value: f(at) }
    };
    let mut left = probe(high, low);
    let mut right = probe(low, high);
    for _ in 0..SECTIONS {
        if left.value > right.value {
            (high, right) = (right.at, left);
            left = probe(high, low);
        } else {
            (low, left) = (left.at, right);
            right = probe(low, high);
        }
    }
    if left.value > right.value { left } else { right }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sharp_peak_between_grid_points_beats_a_higher_sample() {
        let grid = Grid::of(Interval { low: 0.0, high: 1.0 }, &[]);
        let f = |u: f64| (1.0 - 100.0 * (u - 0.3).abs()).max(0.99 - (u - 0.75).powi(2));
        let peak = grid.maximum(&grid.nodes.iter().copied().map(f).collect::<Vec<_>>(), &f);
        assert!((peak.at - 0.3).abs() < 1e-10 && (peak.value - 1.0).abs() < 1e-8, "{peak:?}");
    }
}
