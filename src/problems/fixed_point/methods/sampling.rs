//! Hold the set {f ≤ c} as random points. After each fall of c, draw new ones from a box around the survivors.
//!
//! Source: our implementation of the scheme in Zheng and Zhuang, chapter 21.

use engine::{About, Method, SEED, Stop, Trace, always};
use math::geometry::Rect;
use math::random::Random;
use scene::sketch::planar;

use super::cells;
use super::levels::{BATCH, LiveSet, drain};
use super::narration::BY_SAMPLING;
use crate::{FixedPoint, HUGE, Search, draw};

/// The sampler starves if it needs more draws than this for each point that it holds.
const PATIENCE: usize = 200;

pub const METHOD: Method<FixedPoint> = Method {
    about: About {
        id: "integral-sampling",
        title: "Falling level, by sampling",
        idea: "Keep the better half of a random sample, and draw the next one from a box around it.",
        listing: BY_SAMPLING,
        params: &[SEED],
        max_steps: 2000,
        ..cells::METHOD.about
    },
    applies: always,
    run: |problem, settings, trace| {
        drain(problem, &mut Sample::new(problem, settings.random(), trace)?, trace)
    },
};

pub struct Sample<'a> {
    problem: &'a FixedPoint,
    random: Random,
    /// The box that points are drawn from, before it is stretched.
    sides: Vec<[f64; 2]>,
    /// The factor by which the box is stretched along the diagonal (1, …, 1).
    stretch: f64,
    live: Vec<(Vec<f64>, f64)>,
    /// The share of the latest draws that were accepted.
    luck: f64,
    evaluations: usize,
}

impl<'a> Sample<'a> {
    pub fn new(problem: &'a FixedPoint, random: Random, trace: &mut Trace<FixedPoint>) -> Result<Self, Stop> {
        let sides = problem.sides.clone();
        let mut sample =
            Self { problem, random, sides, stretch: 1.0, live: Vec::new(), luck: 1.0, evaluations: 0 };
        sample.refill(HUGE, trace)?;
        Ok(sample)
    }

    fn refill(&mut self, level: f64, trace: &mut Trace<FixedPoint>) -> Result<bool, Stop> {
        let (wanted, held, mut draws) = ((10 * self.sides.len()).max(100), self.live.len(), 0);
        while self.live.len() < wanted && draws < PATIENCE * wanted {
            let x = stretched(&draw(&self.sides, &mut self.random), self.stretch);
            if self.problem.contains(&x) {
                self.live.extend(self.problem.value_up_to(&x, level).map(|value| (x, value)));
            }
            draws += 1;
            if draws % BATCH == 0 {
                trace.pulse()?;
            }
        }
        self.luck = (1 + self.live.len() - held) as f64 / (1 + draws) as f64;
        self.evaluations += draws;
        trace.work(draws);
        Ok(self.live.len() == wanted)
    }

    /// The smallest box that holds the live points, once they are stretched by `factor`.
    fn extent(&self, factor: f64) -> Vec<[f64; 2]> {
        let mut sides = vec![[f64::MAX, f64::MIN]; self.sides.len()];
        for (x, _) in &self.live {
            for (side, x) in sides.iter_mut().zip(stretched(x, factor)) {
                *side = [side[0].min(x), side[1].max(x)];
            }
        }
        sides
    }
}

fn stretched(x: &[f64], factor: f64) -> Vec<f64> {
    let shift = (factor - 1.0) * x.iter().sum::<f64>() / x.len() as f64;
    x.iter().map(|x| x + shift).collect()
}

impl LiveSet for Sample<'_> {
    fn noun(&self) -> &'static str {
        "point"
    }

    fn values(&self) -> Vec<f64> {
        self.live.iter().map(|&(_, value)| value).collect()
    }

    fn point(&self, index: usize) -> Vec<f64> {
        self.live[index].0.clone()
    }

    fn lower(&mut self, level: f64, trace: &mut Trace<FixedPoint>) -> Result<bool, Stop> {
        self.live.retain(|&(_, value)| value <= level);
        let (n, is_economy) = (self.sides.len(), self.problem.economy().is_some());
        if is_economy {
            // A change in the first price moves every coordinate alike, so the live set is long on the diagonal.
            self.stretch = (n as f64 + 1.0).sqrt();
        }
        let widening = if n > 5 { 0.1 } else { 0.25 };
        for (i, [low, high]) in self.extent(1.0 / self.stretch).into_iter().enumerate() {
            // A lone survivor spans no box, so it borrows the width of the old one.
            let margin = widening * if high > low { high - low } else { self.sides[i][1] - self.sides[i][0] };
            let [least, most] = if is_economy { [f64::MIN, f64::MAX] } else { self.problem.sides[i] };
            self.sides[i] = [(low - margin).max(least), (high + margin).min(most)];
        }
        self.refill(level, trace)
    }

    fn volume(&self) -> f64 {
        let share = |(side, whole): (&[f64; 2], &[f64; 2])| (side[1] - side[0]) / (whole[1] - whole[0]);
        let shares = self.sides.iter().zip(&self.problem.sides).map(share);
        self.luck * self.stretch * shares.product::<f64>()
    }

    fn is_measurable(&self) -> bool {
        /// A side of fewer units in the last place may vanish when its ends are rounded.
        const THINNEST: f64 = 4.0 * f64::EPSILON;
        /// The logarithm of the least volume that is safe from underflow.
        const LEAST: f64 = -650.0;
        let is_thick = |&[low, high]: &[f64; 2]| high - low > THINNEST * high.abs();
        let log_width = |[low, high]: &[f64; 2]| (high - low).ln();
        let shrinkage = self
            .sides
            .iter()
            .zip(&self.problem.sides)
            .map(|(side, whole)| log_width(side) - log_width(whole));
        self.sides.iter().all(is_thick) && shrinkage.sum::<f64>() > LEAST
    }

    fn evaluations(&self) -> usize {
        self.evaluations
    }

    fn sketch(&self, _: usize) -> Search {
        let samples: Vec<_> = self.live.iter().map(|(x, _)| planar(x)).collect();
        let reach = Rect::around(samples.iter().copied()).size();
        let hull = if self.stretch == 1.0 { self.sides.clone() } else { self.extent(1.0) };
        Search { samples, hull, reach, ..Search::default() }
    }
}
