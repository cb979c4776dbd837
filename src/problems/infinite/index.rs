//! The interval that numbers the constraints, and the search of it for the worst violation.

use engine::Change;
use scene::Gesture;
use text::fields::{Field, with_field};
use text::{InputError, plain};

/// The search looks at this many equally spaced points, and then refines the best few peaks among them.
const GRID: usize = 513;
const PEAKS: usize = 8;
const SECTIONS: usize = 45;

const REACH: f64 = 1e6;
const LEAST_WIDTH: f64 = 1e-6;

#[derive(Debug, Clone, Copy)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

/// An index, and the violation there.
#[derive(Debug, Clone, Copy)]
pub struct Peak {
    pub at: f64,
    pub value: f64,
}

impl Interval {
    pub fn read(field: &Field) -> Result<Self, InputError> {
        let ends = field.list(2, 2)?;
        let interval = Self { low: ends[0].within(-REACH, REACH)?, high: ends[1].within(-REACH, REACH)? };
        if interval.width() < LEAST_WIDTH {
            return Err(field.error("must be [low, high], with high at least 1e−6 above low"));
        }
        Ok(interval)
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    pub fn contains(self, index: f64) -> bool {
        (self.low..=self.high).contains(&index)
    }

    /// Point `i` of `count` equally spaced ones, ends included.
    fn point(self, i: usize, count: usize) -> f64 {
        (self.low + self.width() * i as f64 / (count - 1) as f64).min(self.high)
    }

    pub fn spaced(self, count: usize) -> impl Iterator<Item = f64> {
        (0..count).map(move |i| self.point(i, count))
    }

    pub fn grid(self) -> impl Iterator<Item = f64> {
        self.spaced(GRID)
    }

    /// The maximum of `f`, whose values on the [grid](Self::grid) are `profile`. It is infinite if one of those has
    /// no value.
    pub fn maximum(self, profile: &[f64], f: &dyn Fn(f64) -> f64) -> Peak {
        if let Some(i) = profile.iter().position(|value| !value.is_finite()) {
            return Peak { at: self.point(i, GRID), value: f64::INFINITY };
        }
        let is_peak = |&i: &usize| {
            (i == 0 || profile[i] > profile[i - 1]) && (i + 1 == GRID || profile[i] >= profile[i + 1])
        };
        let mut peaks: Vec<usize> = (0..GRID).filter(is_peak).collect();
        peaks.sort_by(|&i, &j| profile[j].total_cmp(&profile[i]));
        let mut best = Peak { at: self.low, value: profile[0] };
        for &i in peaks.iter().take(PEAKS) {
            let refined = golden_section(self.point(i.saturating_sub(1), GRID), self.point(i + 1, GRID), f);
            for peak in [Peak { at: self.point(i, GRID), value: profile[i] }, refined] {
                best = if peak.value > best.value { peak } else { best };
            }
        }
        best
    }

    /// Moves the dragged end of the interval, which `source` holds under `key`.
    pub fn dragged(self, source: &str, key: &str, gesture: &Gesture) -> Option<Change> {
        let (to, gap) = (gesture.snapped().x, gesture.grain.x.max(2.0 * LEAST_WIDTH));
        let end = if gesture.index == 0 { to.min(self.high - gap) } else { to.max(self.low + gap) };
        with_field(source, &format!("{key}/{}", gesture.index), &plain(end)).map(Change::text)
    }
}

fn golden_section(mut low: f64, mut high: f64, f: &dyn Fn(f64) -> f64) -> Peak {
    const SHARE: f64 = 0.618_033_988_749_894_9;
    let probe = |from: f64, to: f64| {
        let at = from + SHARE * (to - from);
        Peak { at, value: f(at) }
    };
    let (mut left, mut right) = (probe(high, low), probe(low, high));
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
        let interval = Interval { low: 0.0, high: 1.0 };
        let f = |u: f64| (1.0 - 100.0 * (u - 0.3).abs()).max(0.99 - (u - 0.75).powi(2));
        let peak = interval.maximum(&interval.grid().map(f).collect::<Vec<_>>(), &f);
        assert!((peak.at - 0.3).abs() < 1e-10 && (peak.value - 1.0).abs() < 1e-8, "{peak:?}");
    }
}
