//! The tests that rule out directions for a branch. Each shows that some other tree would be shorter.

use math::geometry::Point;

use super::bottleneck::Bottlenecks;
use super::swing::{Linear, Quadratic, Swing};
use super::{Set, members};

/// A test must fail by this factor, so that rounding cannot discard both sides of a tie.
const MARGIN: f64 = 1.0 + 1e-9;

/// A node of a branch, with the edge above it, as they move with t.
#[derive(Debug, Clone, Copy)]
pub struct Limb {
    /// The terminals at or below it.
    pub set: Set,
    /// Its equilateral point, and from there the diameter of the circle that it moves on. A terminal stays put.
    pub apex: Point,
    pub diameter: Point,
    /// The direction of the edge above it at t = 0.
    pub heading: Point,
    pub length: Linear,
    /// The place of the node above it in the list of limbs. The first limb has none, and no edge.
    pub above: usize,
}

impl Limb {
    pub fn at(&self, t: f64) -> Point {
        let direction = self.heading + self.heading.perpendicular() * t;
        self.apex + direction * (self.diameter.dot(direction) / (1.0 + t * t))
    }

    /// The length of everything below it.
    fn weight(&self) -> Linear {
        Linear::along(self.diameter, self.heading)
    }

    fn squared_distance(&self, to: Point) -> Quadratic {
        let along = Linear::along(self.apex + self.diameter - to, self.heading);
        along.squared() + Linear::along(self.apex - to, self.heading.perpendicular()).squared()
    }
}

pub struct Pruner<'a> {
    pub terminals: &'a [Point],
    pub bottlenecks: Bottlenecks,
}

impl Pruner<'_> {
    /// No edge is longer than the bottleneck distance between the terminals that it separates.
    pub fn bottleneck(&self, limb: &Limb, everyone: Set, swing: &mut Swing) {
        let longest = MARGIN * self.bottlenecks.between(limb.set, everyone & !limb.set);
        swing.forbid(&[Quadratic([longest * longest, 0.0, longest * longest]) - limb.length.squared()]);
    }

    /// No terminal is nearer to both ends of an edge than they are to each other.
    pub fn lune(&self, limb: &Limb, above: &Limb, swing: &mut Swing) {
        if swing.is_empty() {
            return;
        }
        let length = (limb.length * MARGIN.recip()).squared();
        let ends = [swing.low, swing.high].map(|t| (limb.at(t).lerp(above.at(t), 0.5), limb.length.at(t)));
        for (index, &terminal) in self.terminals.iter().enumerate() {
            let is_near = |&(middle, length): &(Point, f64)| {
                (terminal - middle).dot(terminal - middle) < 0.75 * length * length
            };
            if ends.iter().any(is_near) && limb.set != 1 << index && above.set != 1 << index {
                swing.forbid(&[
                    limb.squared_distance(terminal) - length,
                    above.squared_distance(terminal) - length,
                ]);
            }
        }
    }

    /// Taking out the two top edges, or the whole branch, must not free more than it costs to join the pieces again.
    pub fn replacement(&self, top: &Limb, [left, right]: [&Limb; 2], swing: &mut Swing) {
        let bridge = self.bottlenecks.between(left.set, right.set);
        let mut cheaper = |freed: Linear, cost: &dyn Fn() -> f64| {
            if swing.is_empty() {
                return;
            }
            // What is left over must pay for an edge from the top to one of the branch's terminals.
            let spare = freed * MARGIN.recip() + swing.unit() * -cost();
            let is_positive = Quadratic([-spare.constant, -spare.slope, 0.0]);
            for terminal in members(top.set) {
                swing
                    .forbid(&[is_positive, top.squared_distance(self.terminals[terminal]) - spare.squared()]);
            }
        };
        cheaper(left.length + right.length, &|| bridge);
        cheaper(top.weight(), &|| self.bottlenecks.spanning(top.set));
        for side in [left, right].into_iter().filter(|side| side.set.count_ones() > 1) {
            cheaper(left.length + right.length + side.weight(), &|| {
                bridge + self.bottlenecks.spanning(side.set)
            });
        }
    }

    /// Beyond the top, a path that bends left and right by turns stays within a wedge of 60°, and must end at a
    /// terminal. The wedge lies between the top edge and the line of the edge from `below`, on the given `side`.
    pub fn wedge(&self, top: &Limb, below: &Limb, side: f64, swing: &mut Swing) {
        let mut kept = Swing { low: f64::MAX, high: f64::MIN };
        for (index, &terminal) in self.terminals.iter().enumerate() {
            if swing.is_empty() || kept == *swing {
                return;
            }
            let mut inside = *swing;
            for (limb, side) in [(top, -side), (below, side)] {
                let offset = Linear::along((terminal - limb.apex).perpendicular(), limb.heading) * side;
                inside.require(offset + Linear { constant: MARGIN - 1.0, slope: 0.0 });
            }
            if !inside.is_empty() && top.set & 1 << index == 0 {
                kept = Swing { low: kept.low.min(inside.low), high: kept.high.max(inside.high) };
            }
        }
        *swing = kept;
    }

    /// Applies the bottleneck and lune tests to every edge.
    pub fn edges(&self, limbs: &[Limb], everyone: Set, swing: &mut Swing) {
        for limb in &limbs[1..] {
            if !swing.is_empty() {
                self.bottleneck(limb, everyone, swing);
                self.lune(limb, &limbs[limb.above], swing);
            }
        }
    }
}
