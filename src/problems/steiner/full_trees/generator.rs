//! Grows the full trees that can be part of a shortest tree, after Winter and Zachariasen.
//!
//! As in Melzak's construction, two branches merge into one whose stand-in is their equilateral point. The Steiner
//! point between them lies on an arc, which the tests shorten. Most arcs vanish, and their branches go no further.

use math::geometry::Point;

use super::bottleneck::Bottlenecks;
use super::pruning::{Limb, Pruner};
use super::swing::{Linear, Swing};
use super::{FullTree, Set};
use crate::norm::SQRT_3;
use crate::tree::Tree;

/// A tree with a shorter edge than this is as good as two full trees that meet at a terminal.
const SHORTEST_EDGE: f64 = 1e-10;

/// A terminal, or two branches that meet in a Steiner point.
struct Branch {
    top: Limb,
    swing: Swing,
    parts: Option<[usize; 2]>,
}

/// What decides, quickly and for most pairs, that two branches cannot meet.
#[derive(Clone, Copy)]
struct Outline {
    /// A disc around the arc.
    centre: Point,
    radius: f64,
    /// The first and last directions of the top edge, anticlockwise. Zero for a terminal, which has any.
    cone: [Point; 2],
    terminal: usize,
}

pub struct Generator<'a> {
    pruner: Pruner<'a>,
    branches: Vec<Branch>,
    outlines: Vec<Outline>,
    /// Where the branches with 1, 2, … terminals begin.
    starts: Vec<usize>,
}

/// `vector` turned anticlockwise by 60° if `side` is 1, clockwise if it is −1.
fn turned(vector: Point, side: f64) -> Point {
    vector * 0.5 + vector.perpendicular() * (side * SQRT_3 / 2.0)
}

impl<'a> Generator<'a> {
    pub fn new(spanning: &'a Tree) -> Self {
        let pruner = Pruner { terminals: &spanning.points, bottlenecks: Bottlenecks::new(spanning) };
        let mut generator = Self { pruner, branches: Vec::new(), outlines: Vec::new(), starts: vec![0] };
        // Each tree is closed with its last terminal, so the very last is in no branch.
        for terminal in 0..spanning.terminals - 1 {
            generator.add(Branch {
                top: generator.leaf(terminal),
                swing: Swing { low: 0.0, high: 0.0 },
                parts: None,
            });
        }
        generator.finish_size();
        generator
    }

    fn leaf(&self, terminal: usize) -> Limb {
        let (apex, zero) = (self.pruner.terminals[terminal], Point::default());
        Limb { set: 1 << terminal, apex, diameter: zero, heading: zero, length: Linear::default(), above: 0 }
    }

    fn add(&mut self, branch: Branch) {
        let (Branch { top, swing, .. }, terminal) = (&branch, branch.top.set.trailing_zeros() as usize);
        let [first, last] = [swing.low, swing.high].map(|t| top.at(t));
        let cone = [swing.low, swing.high].map(|t| top.heading + top.heading.perpendicular() * t);
        self.outlines.push(Outline {
            centre: first.lerp(last, 0.5),
            radius: first.distance(last) / 2.0,
            cone,
            terminal,
        });
        self.branches.push(branch);
    }

    /// The branches with `size` terminals. For the size being grown, those found so far.
    pub fn of_size(&self, size: usize) -> std::ops::Range<usize> {
        self.starts[size - 1]..self.starts.get(size).copied().unwrap_or(self.branches.len())
    }

    pub fn finish_size(&mut self) {
        self.starts.push(self.branches.len());
    }

    /// Points along the arc on which the top of a branch may lie.
    pub fn arc(&self, branch: usize) -> [Point; 17] {
        let Branch { top, swing, .. } = &self.branches[branch];
        std::array::from_fn(|i| top.at(swing.low + (swing.high - swing.low) * i as f64 / 16.0))
    }

    /// Tries `left` with every branch of `size` terminals on its right, and returns a measure of the work.
    pub fn merge_all(&mut self, left: usize, size: usize) -> usize {
        let before = self.branches.len();
        let one = self.outlines[left];
        // The two edges meet at 120°, and neither is longer than the bottleneck distance.
        let [first, last] = one.cone.map(|direction| -turned(direction, -1.0));
        for right in self.of_size(size) {
            let other = &self.outlines[right];
            let reach = one.radius
                + other.radius
                + 1.7321 * self.pruner.bottlenecks.from(one.terminal)[other.terminal];
            let gap = other.centre - one.centre;
            if (gap.dot(gap) <= reach * reach)
                & (first.cross(other.cone[1]) >= 0.0)
                & (other.cone[0].cross(last) >= 0.0)
                && let Some(branch) = self.merge([left, right])
            {
                self.add(branch);
            }
        }
        // A branch that survives has been through every test, which costs as much as a thousand rejections.
        self.of_size(size).len() + 1000 * (self.branches.len() - before)
    }

    fn merge(&self, parts: [usize; 2]) -> Option<Branch> {
        let [a, b] = parts.map(|part| &self.branches[part].top);
        let base = b.apex - a.apex;
        if a.set & b.set != 0 || base.length() < SHORTEST_EDGE {
            return None;
        }
        let (apex, diameter) = (a.apex + turned(base, -1.0), base.perpendicular() * (2.0 / SQRT_3));
        let top = Limb { set: a.set | b.set, apex, diameter, heading: diameter.unit(), ..*a };

        // Both edges must leave their own branches in a direction that these allow, and have a length.
        let mut swing = Swing { low: -1.0 / SQRT_3, high: 1.0 / SQRT_3 };
        let below = self.below(&top, 0, parts);
        for (limb, part) in below.iter().zip(parts) {
            let [first, last] = self.outlines[part].cone;
            swing.require(Linear::along(first.perpendicular(), limb.heading));
            swing.require(Linear::along(-last.perpendicular(), limb.heading));
            swing.require(limb.length + Linear { constant: -SHORTEST_EDGE, slope: 0.0 });
        }
        for limb in &below {
            (!swing.is_empty()).then(|| self.pruner.bottleneck(limb, top.set, &mut swing))?;
        }
        below
            .iter()
            .zip([-1.0, 1.0])
            .for_each(|(limb, side)| self.pruner.wedge(&top, limb, side, &mut swing));
        below.iter().for_each(|limb| self.pruner.lune(limb, &top, &mut swing));
        // One test may uncover an end at which another applies.
        let mut limbs = Vec::new();
        for _ in 0..3 {
            let before = Some(swing).filter(|swing| !swing.is_empty())?;
            self.pruner.replacement(&top, below.each_ref(), &mut swing);
            if limbs.is_empty() && !swing.is_empty() {
                self.unfold(top, Some(parts), &mut limbs);
            }
            (!swing.is_empty()).then(|| self.pruner.edges(&limbs, top.set, &mut swing))?;
            if swing == before {
                break;
            }
        }
        (!swing.is_empty()).then_some(Branch { top, swing, parts: Some(parts) })
    }

    /// The limbs of the two `parts` that meet in `top`, which is limb number `above`.
    fn below(&self, top: &Limb, above: usize, [left, right]: [usize; 2]) -> [Limb; 2] {
        [(left, -1.0), (right, 1.0)].map(|(part, side)| {
            let (limb, heading) = (self.branches[part].top, turned(top.heading, side));
            // The line from the part's apex crosses the part's circle, then reaches the top along a chord of the top's.
            let chords = (top.apex - limb.apex) * 2.0 + top.diameter - limb.diameter;
            Limb { heading, length: Linear::along(chords, heading), above, ..limb }
        })
    }

    /// Lists `limb` and all that hangs from it, with the terminals in order round the branch.
    fn unfold(&self, limb: Limb, parts: Option<[usize; 2]>, limbs: &mut Vec<Limb>) {
        limbs.push(limb);
        let Some(parts) = parts else { return };
        for (child, part) in self.below(&limb, limbs.len() - 1, parts).into_iter().zip(parts) {
            self.unfold(child, self.branches[part].parts, limbs);
        }
    }

    /// The full trees made by running the top edge of a branch to a later terminal.
    pub fn closures(&self, branch: usize) -> Vec<FullTree> {
        let after = (Set::BITS - self.branches[branch].top.set.leading_zeros()) as usize;
        (after..self.pruner.terminals.len()).filter_map(|terminal| self.close(branch, terminal)).collect()
    }

    fn close(&self, branch: usize, terminal: usize) -> Option<FullTree> {
        let (Branch { top, parts, .. }, [first, last]) = (&self.branches[branch], self.outlines[branch].cone);
        let simpson_line = self.pruner.terminals[terminal] - top.apex;
        if first.cross(simpson_line) < 0.0 || simpson_line.cross(last) < 0.0 {
            return None;
        }
        let (heading, length, set) = (simpson_line.unit(), simpson_line.length(), top.set | 1 << terminal);
        let edge = length - top.diameter.dot(heading);
        if edge < SHORTEST_EDGE || length >= self.pruner.bottlenecks.spanning(set) {
            return None;
        }
        let (mut limbs, mut swing) =
            (vec![Limb { heading, ..self.leaf(terminal) }], Swing { low: 0.0, high: 0.0 });
        self.unfold(
            Limb { heading, length: Linear { constant: edge, slope: 0.0 }, above: 0, ..*top },
            *parts,
            &mut limbs,
        );
        self.pruner.edges(&limbs, set, &mut swing);
        (!swing.is_empty()).then(|| full_tree(&limbs, set, length))
    }
}

fn full_tree(limbs: &[Limb], set: Set, length: f64) -> FullTree {
    let (mut nodes, steiner): (Vec<usize>, Vec<usize>) =
        (0..limbs.len()).partition(|&i| limbs[i].set.is_power_of_two());
    let pins: Vec<usize> = nodes.iter().map(|&i| limbs[i].set.trailing_zeros() as usize).collect();
    nodes.extend(steiner);
    let mut renamed = vec![0; limbs.len()];
    nodes.iter().enumerate().for_each(|(node, &limb)| renamed[limb] = node);
    let edges = (1..limbs.len()).map(|limb| [renamed[limb], renamed[limbs[limb].above]]).collect();
    let tree = Tree {
        points: nodes.iter().map(|&limb| limbs[limb].at(0.0)).collect(),
        terminals: pins.len(),
        edges,
    };
    FullTree { set, pins, tree, length }
}
