//! The short descent that a hybrid runs at each node of its tree.

use engine::Settings;
use math::random::Random;

use crate::Sat;
use crate::methods::coordinate::Rule;
use crate::objective::Objective;
use crate::position::{Position, sign};

const INNER_SWEEPS: usize = 5;
/// SAT14.7 is drawn in from the corners first, where vanishing terms would pin it.
const SHRINK: f64 = 0.9;

#[derive(Clone, Copy, PartialEq)]
pub enum Inner {
    Flips,
    Coordinates(Rule),
}

/// Which value of a variable is tried first.
#[derive(Clone, Copy, PartialEq)]
pub enum FirstValue {
    True,
    /// The one that the descent has given it.
    Suggested,
}

/// A hybrid's descent. Its point lives on from node to node.
pub struct Guide<'a> {
    inner: Inner,
    pub first_value: FirstValue,
    pub at: Position<'a>,
    random: Random,
}

impl<'a> Guide<'a> {
    pub fn new(sat: &'a Sat, settings: &Settings, inner: Inner, first_value: FirstValue) -> Self {
        let objective =
            if let Inner::Coordinates(rule) = inner { rule.objective() } else { Objective::Count };
        let mut random = settings.random();
        let mut at = Position::new(&sat.formula, objective, sat.start(&mut random));
        at.assignment.track_deltas();
        Self { inner, first_value, at, random }
    }

    pub fn descend(&mut self, fixed: &[Option<bool>]) {
        let shrink = if self.inner == Inner::Coordinates(Rule::Balance) { SHRINK } else { 1.0 };
        self.at.jump(
            self.at
                .coordinates()
                .iter()
                .zip(fixed)
                .map(|(y, value)| value.map_or(shrink * y, sign))
                .collect(),
        );
        let free: Vec<usize> = (0..fixed.len()).filter(|&variable| fixed[variable].is_none()).collect();
        for _ in 0..INNER_SWEEPS {
            let before = self.at.value();
            if self.inner == Inner::Flips && !self.at.is_model() {
                self.at.assignment.work += free.len() as u64;
            }
            for &variable in &free {
                match self.inner {
                    _ if self.at.is_model() => return,
                    Inner::Flips if self.at.assignment.delta(variable) <= 0 => self.at.flip(variable),
                    Inner::Flips => {}
                    Inner::Coordinates(rule) => {
                        let pulls = self.at.pulls(variable, &[]);
                        self.at.shift(variable, rule.target(pulls, self.at.y[variable]), pulls);
                    }
                }
            }
            if self.inner == Inner::Flips && self.at.value() >= before && !self.at.is_model() {
                self.at.flip(free[self.random.below(free.len())]);
            }
        }
    }
}
