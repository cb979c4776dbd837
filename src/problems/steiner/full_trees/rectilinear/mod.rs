//! Grows rectilinear full trees of Hwang's form, after Zachariasen, "Rectilinear full Steiner tree generation".
//!
//! Some shortest tree is made of combs. A straight spine leaves a terminal, the root, and teeth join further
//! terminals to it, left and right by turns. The spine ends at a terminal, or turns a corner to one. In the second
//! case one more terminal may be joined to the part after the corner.
//!
//! Flipping the corner and sliding the spine gives a comb of the same length that grows the opposite way. So combs
//! are grown in all four directions, and a tree counts only if it passes the tests both ways.

mod spine;

use math::geometry::{Point, point};

use self::spine::{Spine, is_in_corner};
use crate::order::ascending;
use crate::terminals::{Terminals, lesser};
use crate::{Candidates, FullTree, Generator, TIE};

/// The plane, turned so that spines run towards greater x.
struct Direction {
    quarter_turns: usize,
    points: Vec<Point>,
    /// The terminals by x, and for each terminal the first place in that order with its x.
    order: Vec<usize>,
    first_level: Vec<usize>,
}

fn turned(at: Point, quarter_turns: usize) -> Point {
    (0..quarter_turns).fold(at, |at, _| at.perpendicular())
}

impl Direction {
    fn new(points: &[Point], quarter_turns: usize) -> Self {
        let points: Vec<Point> = points.iter().map(|&at| turned(at, quarter_turns)).collect();
        let order = ascending(&points.iter().map(|at| at.x).collect::<Vec<_>>());
        let first_level =
            points.iter().map(|at| order.partition_point(|&other| points[other].x < at.x)).collect();
        Self { quarter_turns, points, order, first_level }
    }

    /// The terminals level with `terminal` or beyond it, in order.
    fn onwards(&self, terminal: usize) -> impl Iterator<Item = usize> {
        self.order[self.first_level[terminal]..].iter().copied().filter(move |&other| other != terminal)
    }
}

/// A root and its teeth so far. The spine stops at the last tooth.
struct Comb {
    direction: usize,
    pins: Vec<usize>,
    /// For each pin, the longest edge on its path to the end of the spine.
    longest: Vec<f64>,
    length: f64,
    /// The shortest tooth below the spine, and above it.
    shortest_tooth: [f64; 2],
}

/// A way to finish a comb: its last terminal, and the one that is joined after the corner, if any.
struct Ending {
    direction: usize,
    /// All the terminals: the comb's, the tip, and the one after the corner.
    pins: Vec<usize>,
    has_spur: bool,
    length: f64,
}

pub struct Combs<'a> {
    terminals: &'a Terminals<'a>,
    directions: Vec<Direction>,
    size: usize,
    /// The combs of this size, how many of them have been extended, and the combs that this has made.
    combs: Vec<Comb>,
    extended: usize,
    longer: Vec<Comb>,
    endings: Vec<Ending>,
}

impl<'a> Combs<'a> {
    pub fn new(terminals: &'a Terminals<'a>, candidates: &Candidates) -> Self {
        let directions = (0..4).map(|turns| Direction::new(terminals.points, turns)).collect();
        let bare = |index: usize| Comb {
            direction: index % 4,
            pins: vec![index / 4],
            longest: vec![0.0],
            length: 0.0,
            shortest_tooth: [f64::MAX; 2],
        };
        let combs = (0..4 * terminals.points.len()).map(bare).collect();
        let mut roots = Self {
            terminals,
            directions,
            size: 1,
            combs,
            extended: 0,
            longer: Vec::new(),
            endings: Vec::new(),
        };
        while roots.grow(candidates).is_some() {}
        roots
    }

    /// Runs the spine of `comb` onwards, and tries each terminal that it passes as a tooth and as the tip.
    /// Returns how many it passed.
    fn extend(&mut self, comb: usize, candidates: &Candidates) -> usize {
        let comb = &self.combs[comb];
        let direction = &self.directions[comb.direction];
        let last = comb.pins[comb.pins.len() - 1];
        let end = point(direction.points[last].x, direction.points[comb.pins[0]].y);
        let last_tooth = direction.points[last].y - end.y;
        let spine = Spine { terminals: self.terminals, direction, comb, end };

        let mut reach = self.terminals.longest;
        // On each side, the passed terminal that is nearest to the spine. A corner cannot be flipped over it.
        let mut clearance = [f64::MAX; 2];
        let mut behind = direction.onwards(last).map(|terminal| direction.points[terminal] - end).peekable();
        let mut passed = 0;
        for next in direction.onwards(last) {
            let Point { x: along, y: across } = direction.points[next] - end;
            if along > reach {
                break;
            }
            passed += 1;
            while let Some(earlier) = behind.next_if(|earlier| earlier.x < along - TIE) {
                if earlier.x > TIE && earlier.y.abs() > TIE {
                    let side = usize::from(earlier.y > 0.0);
                    clearance[side] = lesser(clearance[side], earlier.y.abs());
                }
            }
            let side = usize::from(across > 0.0);
            let alternates = across * last_tooth <= 0.0;
            // Two teeth are level only in a cross of four terminals.
            let advances = along > 0.0 || comb.pins.len() == 2;
            if alternates && advances && along < self.terminals.bottleneck(last, next) {
                // A corner any longer could slide the spine onto a terminal, which would split the tree.
                let corner = lesser(comb.shortest_tooth[side], clearance[side] + TIE);
                if along > 0.0 && across != 0.0 {
                    spine.end_with_spurs(next, corner, &mut self.endings);
                }
                if along > 0.0 && across.abs() < corner {
                    self.endings.extend(spine.end_at(next));
                }
                if across != 0.0 {
                    self.longer.extend(spine.add_tooth(next, candidates));
                }
            }
            // Any further, and this terminal is in the lune of the spine's edge, or in its corner with the last tooth.
            if across.abs() < along - TIE {
                reach = lesser(reach, along + across.abs() + TIE);
            }
            if !alternates && is_in_corner(point(along, across.abs()), point(f64::MAX, last_tooth.abs())) {
                reach = lesser(reach, along + TIE);
            }
        }
        passed
    }

    /// The tree of an ending, in the plane as it was given.
    fn full_tree(&self, ending: &Ending) -> FullTree {
        let direction = &self.directions[ending.direction];
        let size = ending.pins.len();
        let mut points: Vec<Point> = ending.pins.iter().map(|&pin| direction.points[pin]).collect();
        let mut edges = Vec::new();
        let mut previous = 0;
        for tooth in 1..size - 1 {
            let height = if ending.has_spur && tooth == size - 2 { points[size - 1].y } else { points[0].y };
            let junction = point(points[tooth].x, height);
            if junction != points[previous] || previous == 0 {
                edges.push([previous, points.len()]);
                previous = points.len();
                points.push(junction);
            }
            edges.push([tooth, previous]);
        }
        edges.push([size - 1, previous]);

        // Round the tree: out along one side of the spine, and back along the other.
        let is_below = |&tooth: &usize| points[tooth].y < points[0].y;
        let out = (1..size - 1).filter(is_below);
        let back = (1..size - 1).rev().filter(|tooth| !is_below(tooth));
        let order: Vec<usize> =
            [0].into_iter().chain(out).chain([size - 1]).chain(back).chain(size..points.len()).collect();
        let mut renamed = vec![0; order.len()];
        order.iter().enumerate().for_each(|(new, &old)| renamed[old] = new);
        FullTree {
            pins: order[..size].iter().map(|&old| ending.pins[old]).collect(),
            points: order.iter().map(|&old| turned(points[old], 4 - direction.quarter_turns)).collect(),
            edges: edges.iter().map(|edge| edge.map(|old| renamed[old])).collect(),
            length: ending.length,
        }
    }
}

impl Generator for Combs<'_> {
    fn next_size(&mut self) -> bool {
        self.size += 1;
        self.combs = std::mem::take(&mut self.longer);
        self.extended = 0;
        !self.combs.is_empty() || !self.endings.is_empty()
    }

    fn grow(&mut self, candidates: &Candidates) -> Option<usize> {
        (self.extended < self.combs.len()).then(|| {
            self.extended += 1;
            self.extend(self.extended - 1, candidates)
        })
    }

    fn survivors(&self) -> usize {
        self.combs.len()
    }

    fn sketch(&self, survivor: usize) -> Vec<[Point; 2]> {
        let comb = &self.combs[survivor];
        let direction = &self.directions[comb.direction];
        let root = direction.points[comb.pins[0]];
        let teeth =
            comb.pins[1..].iter().map(|&pin| direction.points[pin]).map(|at| [at, point(at.x, root.y)]);
        let mut lines: Vec<[Point; 2]> = teeth.collect();
        lines.extend(lines.last().map(|&[_, end]| [root, end]));
        lines.iter().map(|line| line.map(|at| turned(at, 4 - direction.quarter_turns))).collect()
    }

    fn close(&mut self) -> Vec<FullTree> {
        let is_due = |ending: &Ending| ending.pins.len() == self.size + 1;
        let (due, later): (Vec<Ending>, _) = std::mem::take(&mut self.endings).into_iter().partition(is_due);
        self.endings = later;
        let mut by_least_pin = vec![Vec::new(); self.terminals.points.len()];
        let least_pin = |ending: &Ending| ending.pins.iter().copied().min().unwrap_or(0);
        due.iter().for_each(|ending| by_least_pin[least_pin(ending)].push(ending));
        let has_twin = |ending: &&Ending| {
            by_least_pin[least_pin(ending)].iter().any(|twin| {
                twin.direction == ending.direction + 2
                    && (twin.length - ending.length).abs() < TIE
                    && twin.pins.iter().all(|pin| ending.pins.contains(pin))
            })
        };
        due.iter().filter(has_twin).map(|ending| self.full_tree(ending)).collect()
    }
}
