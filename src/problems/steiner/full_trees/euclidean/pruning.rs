//! The tests that rule out directions for a branch. Each shows that some other tree would be shorter.

use std::ops::Range;

use math::geometry::Point;

use super::swing::{Linear, Quadratic, Swing};
use crate::candidates::Joiner;
use crate::junction::fermat_point;
use crate::order::least;
use crate::terminals::{Terminals, greater, lesser};

/// A test must fail by this factor, so that rounding cannot discard both sides of a tie.
pub const MARGIN: f64 = 1.0 + 1e-9;

/// A node of a branch, with the edge above it, as they move with t.
#[derive(Debug, Clone, Copy)]
pub struct Limb {
    /// Its equilateral point, and from there the diameter of the circle that it moves on. A terminal stays put.
    pub apex: Point,
    pub diameter: Point,
    /// The direction of the edge above it at t = 0.
    pub heading: Point,
    pub length: Linear,
    /// A terminal near it, where searches start.
    pub anchor: usize,
}

impl Limb {
    pub fn direction(&self, t: f64) -> Point {
        self.heading + self.heading.perpendicular() * t
    }

    pub fn at(&self, t: f64) -> Point {
        let direction = self.direction(t);
        self.apex + direction * (self.diameter.dot(direction) / (1.0 + t * t))
    }

    /// The length of everything below it.
    pub fn weight(&self) -> Linear {
        Linear::along(self.diameter, self.heading)
    }

    fn squared_distance(&self, to: Point) -> Quadratic {
        let along = Linear::along(self.apex + self.diameter - to, self.heading);
        along.squared() + Linear::along(self.apex - to, self.heading.perpendicular()).squared()
    }
}

/// A limb in a list of all that a branch has.
pub struct Placed {
    pub limb: Limb,
    /// The place of the node above it in the list. The first limb has none, and no edge.
    pub above: usize,
    /// Where the terminals at or below it are, among the pins of the branch.
    pub pins: Range<usize>,
}

/// The edge above `limb` is no longer than `bottleneck`.
pub fn shorter_than(limb: &Limb, bottleneck: f64, swing: &mut Swing) {
    let squared = (MARGIN * bottleneck).powi(2);
    swing.forbid([Quadratic([squared, 0.0, squared]) - limb.length.squared()]);
}

/// Edges of length `freed` can go for `cost` and an edge from the top to `hub`, so they are no longer than that.
fn no_dearer(top: &Limb, freed: Linear, cost: f64, hub: Point, swing: &mut Swing) {
    let spare = freed * MARGIN.recip() + swing.unit() * -cost;
    let is_positive = Quadratic([-spare.constant, -spare.slope, 0.0]);
    swing.forbid([is_positive, top.squared_distance(hub) - spare.squared()]);
}

impl Terminals<'_> {
    /// No terminal is nearer to both ends of an edge than they are to each other.
    pub(super) fn lune(&self, limb: &Limb, above: &Limb, swing: &mut Swing) {
        if swing.is_empty() {
            return;
        }
        let length = (limb.length * MARGIN.recip()).squared();
        let ends = [swing.low, swing.high].map(|t| (limb.at(t), above.at(t)));
        let discs = ends.map(|(from, to)| (from.lerp(to, 0.5), 0.75 * (to - from).dot(to - from)));
        let [first, last] =
            ends.map(|(from, to)| self.points[limb.anchor].distance(from) + from.distance(to));
        for terminal in self.within(limb.anchor, greater(first, last)) {
            let at = self.points[terminal];
            let is_near = |&(middle, squared): &(Point, f64)| (at - middle).dot(at - middle) < squared;
            // A terminal at an end of the edge is on the lune's rim, where rounding could put it inside.
            if discs.iter().any(is_near) && at != limb.apex && at != above.apex {
                swing.forbid([limb.squared_distance(at) - length, above.squared_distance(at) - length]);
                if swing.is_empty() {
                    return;
                }
            }
        }
    }

    /// Edges of length `freed` must not be longer than `cost` and an edge from the top to one of `pins`.
    pub(super) fn replacement(
        &self,
        top: &Limb,
        pins: &[usize],
        freed: Linear,
        cost: f64,
        swing: &mut Swing,
    ) {
        for end in 0..2 {
            if swing.is_empty() {
                return;
            }
            let at = top.at([swing.low, swing.high][end]);
            let nearest = least(pins.iter().map(|&pin| (self.points[pin] - at).dot(self.points[pin] - at)));
            no_dearer(top, freed, cost, self.points[pins[nearest]], swing);
        }
    }

    /// The whole branch must not be longer than a star on its top and two of its `pins`, with the rest joined anew.
    pub(super) fn star_replacement(&self, top: &Limb, pins: &[usize], joiner: &Joiner, swing: &mut Swing) {
        for end in 0..2 {
            if swing.is_empty() {
                return;
            }
            let at = top.at([swing.low, swing.high][end]);
            let first = least(pins.iter().map(|&pin| self.points[pin].distance(at)));
            let a = self.points[pins[first]];
            let star = |second: usize| {
                let b = self.points[pins[second]];
                let hub = fermat_point([a, b, at]);
                (hub, hub.distance(a) + hub.distance(b))
            };
            let second = least((0..pins.len()).map(|second| {
                let (hub, arms) = star(second);
                arms + hub.distance(at) - self.bottleneck(pins[first], pins[second])
            }));
            let (hub, arms) = star(second);
            no_dearer(top, top.weight(), arms + joiner.cost(&[first, second]), hub, swing);
        }
    }

    /// Beyond the top, a path that bends left and right by turns stays within a wedge of 60°, and must end at a
    /// terminal. The wedge lies between the top edge and the line of the edge from `below`, on the given `side`.
    pub(super) fn wedge(&self, top: &Limb, pins: &[usize], below: &Limb, side: f64, swing: &mut Swing) {
        let mut kept = Swing { low: f64::MAX, high: f64::MIN };
        for near in self.around(top.anchor) {
            if swing.is_empty() || kept == *swing {
                return;
            }
            let mut inside = *swing;
            for (limb, side) in [(top, -side), (below, side)] {
                let offset =
                    Linear::along((self.points[near.terminal] - limb.apex).perpendicular(), limb.heading)
                        * side;
                inside.require(offset + Linear { constant: MARGIN - 1.0, slope: 0.0 });
            }
            if !inside.is_empty() && !pins.contains(&near.terminal) {
                kept = Swing { low: lesser(kept.low, inside.low), high: greater(kept.high, inside.high) };
            }
        }
        *swing = kept;
    }

    /// No edge is longer than the bottleneck distance between the terminals that it separates, or has a terminal in
    /// its lune.
    pub(super) fn edges(&self, limbs: &[Placed], pins: &[usize], swing: &mut Swing) {
        for placed in &limbs[1..] {
            if swing.is_empty() {
                return;
            }
            let below = &pins[placed.pins.clone()];
            let bottleneck = lesser(
                self.between(below, &pins[..placed.pins.start]),
                self.between(below, &pins[placed.pins.end..]),
            );
            shorter_than(&placed.limb, bottleneck, swing);
            self.lune(&placed.limb, &limbs[placed.above].limb, swing);
        }
    }
}
