//! Grows Euclidean full trees, after Winter and Zachariasen, "Euclidean Steiner minimum trees: an improved exact
//! algorithm".
//!
//! As in Melzak's construction, two branches merge into one whose stand-in is their equilateral point. The Steiner
//! point between them lies on an arc, which the tests shorten. Most arcs vanish, and their branches go no further.
//!
//! A new branch is at once paired with all earlier ones, and the pairs get the quick tests. The thorough tests wait
//! until a pair's size comes up, when more candidates are known that could replace it.

mod outline;
mod pruning;
mod swing;

use std::ops::Range;

use math::geometry::Point;

use self::outline::{Grid, Outline};
use self::pruning::{Limb, Placed, shorter_than};
use self::swing::{Linear, Swing};
use crate::junction::SQRT_3;
use crate::order::least;
use crate::terminals::Terminals;
use crate::{Candidates, FullTree, Generator};

/// A tree with a shorter edge than this is as good as two full trees that meet at a terminal.
const SHORTEST_EDGE: f64 = 1e-10;
/// One test may uncover an end of the arc at which another applies, so they are repeated up to this often.
const PASSES: usize = 3;
/// An arc is drawn as this many chords.
const CHORDS: usize = 8;
/// What the quick tests of a pair cost, and the thorough ones for each terminal, in trials.
const QUICK_TRIALS: usize = 10;
const THOROUGH_TRIALS: usize = 100;
const OUTLINES_PER_TRIAL: usize = 8;

/// A terminal, or two branches that meet in a Steiner point.
struct Branch {
    top: Limb,
    swing: Swing,
    cone: [Point; 2],
    parts: Option<[usize; 2]>,
    /// Its terminals in order round it, as places in the list of all branches' pins.
    pins: Range<usize>,
}

/// Two branches that have passed the quick tests.
struct Pair {
    parts: [usize; 2],
    swing: Swing,
}

pub struct Branches<'a> {
    terminals: &'a Terminals<'a>,
    branches: Vec<Branch>,
    pins: Vec<usize>,
    grid: Grid,
    size: usize,
    /// Where the branches of this size begin.
    start: usize,
    /// The pairs that await the thorough tests, by size.
    pairs: Vec<Vec<Pair>>,
}

/// `vector` turned anticlockwise by 60° if `side` is 1, clockwise if it is −1.
fn turned(vector: Point, side: f64) -> Point {
    vector * 0.5 + vector.perpendicular() * (side * SQRT_3 / 2.0)
}

impl<'a> Branches<'a> {
    pub fn new(terminals: &'a Terminals<'a>) -> Self {
        let n = terminals.points.len();
        let mut leaves = Self {
            terminals,
            branches: Vec::new(),
            pins: (0..n).collect(),
            grid: Grid::new(terminals),
            size: 1,
            start: 0,
            pairs: (0..n).map(|_| Vec::new()).collect(),
        };
        // Each tree is closed with its last terminal, so the very last is in no branch.
        for terminal in 0..n - 1 {
            let outline = Outline::of_terminal(terminals, terminal);
            let swing = Swing { low: 0.0, high: 0.0 };
            let top = leaves.leaf(terminal);
            leaves.add(
                Branch { top, swing, cone: outline.cone, parts: None, pins: terminal..terminal + 1 },
                outline,
            );
        }
        leaves
    }

    fn leaf(&self, terminal: usize) -> Limb {
        let zero = Point::default();
        Limb {
            apex: self.terminals.points[terminal],
            diameter: zero,
            heading: zero,
            length: Linear::default(),
            anchor: terminal,
        }
    }

    fn pins(&self, branch: usize) -> &[usize] {
        &self.pins[self.branches[branch].pins.clone()]
    }

    /// Adds a branch, and pairs it with all earlier ones, on either side. Returns the number of trials.
    fn add(&mut self, branch: Branch, outline: Outline) -> usize {
        let pins = &self.pins[branch.pins.clone()];
        self.branches.push(branch);
        // The two edges meet at 120°.
        let [to_right, to_left] =
            [-1.0, 1.0].map(|side| outline.cone.map(|direction| -turned(direction, side)));
        let mut met = Vec::new();
        let seen = self.grid.insert(outline, pins, [to_right, to_left], &mut met);
        for other in &met {
            for (cone, parts) in
                [(to_right, [outline.branch, other.branch]), (to_left, [other.branch, outline.branch])]
            {
                if other.allows(cone)
                    && let Some(swing) = self.quick_tests(parts)
                {
                    let size = self.pins(parts[0]).len() + self.pins(parts[1]).len();
                    self.pairs[size].push(Pair { parts, swing });
                }
            }
        }
        seen / OUTLINES_PER_TRIAL + QUICK_TRIALS * met.len()
    }

    /// The Steiner point in which two branches meet.
    fn top(&self, [left, right]: [usize; 2]) -> Limb {
        let left = self.branches[left].top;
        let base = self.branches[right].top.apex - left.apex;
        let diameter = base.perpendicular() * (2.0 / SQRT_3);
        Limb { apex: left.apex + turned(base, -1.0), diameter, heading: diameter.unit(), ..left }
    }

    /// The tests that look at the two new edges alone.
    fn quick_tests(&self, parts: [usize; 2]) -> Option<Swing> {
        let terminals = self.terminals;
        let top = self.top(parts);
        let below = self.below(&top, parts);

        // Both edges must leave their own branches in a direction that these allow, and have a length.
        let mut swing = Swing { low: -1.0 / SQRT_3, high: 1.0 / SQRT_3 };
        for (limb, part) in below.iter().zip(parts) {
            let [first, last] = self.branches[part].cone;
            swing.require(limb.length + Linear { constant: -SHORTEST_EDGE, slope: 0.0 });
            swing.require(Linear::along(first.perpendicular(), limb.heading));
            swing.require(Linear::along(-last.perpendicular(), limb.heading));
            swing.remaining()?;
        }
        let pins = parts.map(|part| self.pins(part));
        let bridge = Some(terminals.between(pins[0], pins[1])).filter(|&bridge| bridge > 0.0)?;
        below.iter().for_each(|limb| shorter_than(limb, bridge, &mut swing));
        for pins in pins {
            terminals.replacement(&top, pins, below[0].length + below[1].length, bridge, &mut swing);
        }
        below.iter().for_each(|limb| terminals.lune(limb, &top, &mut swing));
        swing.remaining()
    }

    /// The tests that look at the whole branch, whose terminals are `pins`.
    fn thorough_tests(
        &self,
        pair: &Pair,
        top: &Limb,
        pins: &[usize],
        candidates: &Candidates,
    ) -> Option<Swing> {
        let terminals = self.terminals;
        let mut swing = pair.swing;
        let below = self.below(top, pair.parts);
        let sides = pair.parts.map(|part| self.pins(part));
        let bridge = terminals.between(sides[0], sides[1]);
        let top_edges = below[0].length + below[1].length;
        terminals.replacement(top, pins, top.weight(), terminals.spanning(pins), &mut swing);
        swing.remaining()?;

        let mut limbs = Vec::with_capacity(2 * pins.len());
        self.unfold(Placed { limb: *top, above: 0, pins: 0..pins.len() }, Some(pair.parts), &mut limbs);
        terminals.edges(&limbs, pins, &mut swing);
        swing.remaining()?;

        let joiner = candidates.joiner(pins);
        let rejoined = joiner.cost(&[]);
        for _ in 0..PASSES {
            let before = swing.remaining()?;
            terminals.replacement(top, pins, top.weight(), rejoined, &mut swing);
            if pins.len() > 2 {
                terminals.star_replacement(top, pins, &joiner, &mut swing);
            }
            terminals.replacement(top, pins, top_edges, bridge, &mut swing);
            for (limb, side) in below.iter().zip(sides).filter(|(_, side)| side.len() > 1) {
                let cost = bridge + terminals.spanning(side);
                terminals.replacement(top, pins, top_edges + limb.weight(), cost, &mut swing);
            }
            for (limb, side) in below.iter().zip([-1.0, 1.0]) {
                terminals.wedge(top, pins, limb, side, &mut swing);
            }
            if swing == before {
                break;
            }
            terminals.edges(&limbs, pins, &mut swing);
        }
        swing.remaining()
    }

    /// The limbs of the two `parts` that meet in `top`.
    fn below(&self, top: &Limb, [left, right]: [usize; 2]) -> [Limb; 2] {
        let limb = |part: usize, side: f64| {
            let limb = self.branches[part].top;
            let heading = turned(top.heading, side);
            // The line from the part's apex crosses the part's circle, then reaches the top along a chord of the top's.
            let chords = (top.apex - limb.apex) * 2.0 + top.diameter - limb.diameter;
            Limb { heading, length: Linear::along(chords, heading), ..limb }
        };
        [limb(left, -1.0), limb(right, 1.0)]
    }

    /// Lists `placed` and all that hangs from it, with the terminals in order round the branch.
    fn unfold(&self, placed: Placed, parts: Option<[usize; 2]>, limbs: &mut Vec<Placed>) {
        let above = limbs.len();
        let mut start = placed.pins.start;
        limbs.push(placed);
        let Some(parts) = parts else { return };
        for (limb, part) in self.below(&limbs[above].limb, parts).into_iter().zip(parts) {
            let pins = start..start + self.pins(part).len();
            start = pins.end;
            self.unfold(Placed { limb, above, pins }, self.branches[part].parts, limbs);
        }
    }

    /// The full tree made by running the top edge of a branch to `terminal`.
    fn close_with(&self, branch: usize, terminal: usize) -> Option<FullTree> {
        let Branch { top, parts, cone: [first, last], .. } = &self.branches[branch];
        let simpson_line = self.terminals.points[terminal] - top.apex;
        if first.cross(simpson_line) < 0.0 || simpson_line.cross(*last) < 0.0 {
            return None;
        }
        let heading = simpson_line.unit();
        let length = simpson_line.length();
        let edge = length - top.diameter.dot(heading);
        if edge < SHORTEST_EDGE || edge > self.terminals.between(&[terminal], self.pins(branch)) {
            return None;
        }
        let pins = [&[terminal], self.pins(branch)].concat();
        let mut limbs = vec![Placed { limb: Limb { heading, ..self.leaf(terminal) }, above: 0, pins: 0..1 }];
        let limb = Limb { heading, length: Linear { constant: edge, slope: 0.0 }, ..*top };
        self.unfold(Placed { limb, above: 0, pins: 1..pins.len() }, *parts, &mut limbs);
        let mut swing = Swing { low: 0.0, high: 0.0 };
        self.terminals.edges(&limbs, &pins, &mut swing);
        swing.remaining().map(|_| full_tree(&limbs, pins, length))
    }
}

impl Generator for Branches<'_> {
    fn next_size(&mut self) -> bool {
        self.size += 1;
        self.start = self.branches.len();
        self.pairs.iter().any(|pairs| !pairs.is_empty())
    }

    fn grow(&mut self, candidates: &Candidates) -> Option<usize> {
        let pair = self.pairs[self.size].pop()?;
        let pins = [self.pins(pair.parts[0]), self.pins(pair.parts[1])].concat();
        let mut top = self.top(pair.parts);
        let middle = top.at((pair.swing.low + pair.swing.high) / 2.0);
        top.anchor = pins[least(pins.iter().map(|&pin| self.terminals.points[pin].distance(middle)))];
        let mut trials = THOROUGH_TRIALS * pins.len();
        if let Some(swing) = self.thorough_tests(&pair, &top, &pins, candidates) {
            let outline = Outline::new(self.terminals, self.branches.len(), &top, swing);
            let places = self.pins.len()..self.pins.len() + pins.len();
            self.pins.extend(pins);
            trials += self.add(
                Branch { top, swing, cone: outline.cone, parts: Some(pair.parts), pins: places },
                outline,
            );
        }
        Some(trials)
    }

    fn survivors(&self) -> usize {
        self.branches.len() - self.start
    }

    /// The arc on which the top of the branch may lie.
    fn sketch(&self, survivor: usize) -> Vec<[Point; 2]> {
        let Branch { top, swing, .. } = &self.branches[self.start + survivor];
        let along =
            |chords: usize| top.at(swing.low + (swing.high - swing.low) * chords as f64 / CHORDS as f64);
        (0..CHORDS).map(|chord| [along(chord), along(chord + 1)]).collect()
    }

    fn close(&mut self) -> Vec<FullTree> {
        let mut found = Vec::new();
        for branch in self.start..self.branches.len() {
            let later =
                self.pins(branch).iter().max().map_or(0, |last| last + 1)..self.terminals.points.len();
            found.extend(later.filter_map(|terminal| self.close_with(branch, terminal)));
        }
        found
    }
}

fn full_tree(limbs: &[Placed], pins: Vec<usize>, length: f64) -> FullTree {
    let (mut nodes, steiner): (Vec<usize>, Vec<usize>) =
        (0..limbs.len()).partition(|&i| limbs[i].pins.len() == 1);
    nodes.extend(steiner);
    let mut renamed = vec![0; limbs.len()];
    nodes.iter().enumerate().for_each(|(node, &limb)| renamed[limb] = node);
    let edges = (1..limbs.len()).map(|limb| [renamed[limb], renamed[limbs[limb].above]]).collect();
    FullTree { pins, points: nodes.iter().map(|&node| limbs[node].limb.at(0.0)).collect(), edges, length }
}
