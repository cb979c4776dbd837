//! Three ways to choose how far to go along a downhill direction d. Each returns the new point.

use math::vector::{dot, max_abs};

use super::Iterate;

const MAX_TRIALS: usize = 60;
/// The textbook shares of the slope: of the fall that it promises, and of its steepness that may remain.
const ARMIJO: f64 = 1e-4;
const WOLFE: f64 = 0.9;
/// The first trial moves no coordinate by more than this. Close to a minimum even that is too far.
const FIRST_TRIAL: f64 = 0.01;
/// They narrow the bracket about two thousandfold.
const GOLDEN_SECTIONS: usize = 16;

impl Iterate<'_, '_> {
    /// The bottom of the first valley: bracketed by doubling, then narrowed by golden sections.
    pub(super) fn lowest_along(&mut self, d: &[f64]) -> Option<Vec<f64>> {
        const GOLDEN: f64 = 0.381_966_011_250_105;
        let first = FIRST_TRIAL / max_abs(d);
        let here = self.at.value();
        let mut trials = (0..MAX_TRIALS as i32).map(|halvings| first * 0.5_f64.powi(halvings));
        let (mut t, mut least) =
            trials.find_map(|t| Some((t, self.value_along(d, t))).filter(|trial| trial.1 < here))?;
        let mut low = 0.0;
        loop {
            let further = self.value_along(d, 2.0 * t);
            if further >= least {
                break;
            }
            (low, t, least) = (t, 2.0 * t, further);
        }
        let mut high = 2.0 * t;
        for _ in 0..GOLDEN_SECTIONS {
            let probe = t + GOLDEN * if high - t > t - low { high - t } else { low - t };
            let height = self.value_along(d, probe);
            match (height < least, probe > t) {
                (true, true) => (low, t, least) = (t, probe, height),
                (true, false) => (high, t, least) = (t, probe, height),
                (false, true) => high = probe,
                (false, false) => low = probe,
            }
        }
        Some(self.point(d, t))
    }

    fn falls_enough(&mut self, d: &[f64], t: f64) -> bool {
        self.value_along(d, t) <= self.at.value() + ARMIJO * t * dot(&self.g, d).min(0.0)
    }

    /// The full step, halved until it meets Armijo's condition.
    pub(super) fn backtrack_along(&mut self, d: &[f64]) -> Option<Vec<f64>> {
        let t = (0..MAX_TRIALS as i32)
            .map(|halvings| 0.5_f64.powi(halvings))
            .find(|&t| self.falls_enough(d, t))?;
        Some(self.point(d, t))
    }

    /// A step that meets Wolfe's conditions, by bisection.
    pub(super) fn wolfe_along(&mut self, d: &[f64]) -> Option<Vec<f64>> {
        let (mut low, mut t, mut high) = (0.0, 1.0, f64::INFINITY);
        for _ in 0..MAX_TRIALS {
            if self.falls_enough(d, t) {
                let y = self.point(d, t);
                if dot(&self.gradient_at(&y), d) >= WOLFE * dot(&self.g, d) {
                    return Some(y);
                }
                low = t;
            } else {
                high = t;
            }
            t = if high.is_finite() { (low + high) / 2.0 } else { 2.0 * t };
        }
        None
    }
}
