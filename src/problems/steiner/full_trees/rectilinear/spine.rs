//! The ways in which a comb can go on, and the tests that each must pass.

use math::geometry::{Point, point};

use super::{Comb, Direction, Ending};
use crate::terminals::{Metric, Terminals, greater, lesser};
use crate::{Candidates, TIE};

/// Whether a terminal at `offset` from the meeting of two edges at right angles, of lengths `arms`, lies in the
/// rectangle that they span. It could then take over part of one of them. On the diagonal that gains nothing.
pub(super) fn is_in_corner(offset: Point, arms: Point) -> bool {
    (TIE..arms.x - TIE).contains(&offset.x)
        && (TIE..arms.y - TIE).contains(&offset.y)
        && (offset.x - offset.y).abs() > TIE
}

/// A comb whose spine is about to go on from `end`.
pub(super) struct Spine<'a> {
    pub terminals: &'a Terminals<'a>,
    pub direction: &'a Direction,
    pub comb: &'a Comb,
    pub end: Point,
}

impl Spine<'_> {
    pub(super) fn add_tooth(&self, tooth: usize, candidates: &Candidates) -> Option<Comb> {
        let at = self.direction.points[tooth];
        let foot = point(at.x, self.end.y);
        let along = at.x - self.end.x;
        let across = (at.y - foot.y).abs();
        let is_sound = self.respects_bottlenecks(tooth, greater(along, across))
            && self.has_empty_lune(tooth, [at, foot])
            && self.has_empty_corner(tooth, foot, self.end);
        if !is_sound {
            return None;
        }
        let pins = [&self.comb.pins[..], &[tooth]].concat();
        let length = self.comb.length + along + across;
        // What lies beyond could hang from the nearest pin instead, and the pins be joined in some other way.
        let to_foot = |&pin: &usize| Metric::Rectilinear.distance(self.direction.points[pin], foot);
        let nearest = pins.iter().map(to_foot).fold(f64::MAX, lesser);
        if pins.len() > 2 && candidates.joiner(&pins).cost(&[]) + nearest <= length + TIE {
            return None;
        }
        let longest = self.comb.longest.iter().map(|&edge| greater(edge, along)).chain([across]).collect();
        let mut shortest_tooth = self.comb.shortest_tooth;
        let side = usize::from(at.y > foot.y);
        shortest_tooth[side] = lesser(shortest_tooth[side], across);
        Some(Comb { direction: self.comb.direction, pins, longest, length, shortest_tooth })
    }

    /// Ends with one edge to `tip`.
    pub(super) fn end_at(&self, tip: usize) -> Option<Ending> {
        let at = self.direction.points[tip];
        let edge = Metric::Rectilinear.distance(self.end, at);
        let is_sound = self.comb.pins.len() > 1
            && self.respects_bottlenecks(tip, edge)
            && self.has_empty_lune(tip, [at, self.end]);
        is_sound.then(|| self.ending(&[tip], edge))?
    }

    /// Ends round a corner at `tip`, with a spur to a further terminal less than `corner` from the spine's line.
    pub(super) fn end_with_spurs(&self, tip: usize, corner: f64, endings: &mut Vec<Ending>) {
        let points = &self.direction.points;
        let at = points[tip];
        let side = (at.y - self.end.y).signum();
        let height = (at.y - self.end.y).abs();
        let highest = lesser(corner, height);
        if !self.respects_bottlenecks(tip, height - highest)
            || !self.has_empty_lune(tip, [at, point(at.x, self.end.y + side * highest)])
        {
            return;
        }
        let reach = self.terminals.longest;
        for spur in self.direction.onwards(tip).take_while(|&spur| points[spur].x - at.x < reach) {
            let fork = point(at.x, points[spur].y);
            let rise = side * (fork.y - self.end.y);
            let stem = at.x - self.end.x + rise;
            let spur_edge = points[spur].x - at.x;
            let is_sound = rise > 0.0
                && rise < highest
                && spur_edge > 0.0
                && greater(spur_edge, height - rise) < self.terminals.bottleneck(tip, spur) - TIE
                && self.respects_bottlenecks(tip, greater(stem, height - rise))
                && self.respects_bottlenecks(spur, greater(stem, spur_edge))
                && self.has_empty_lune(spur, [points[spur], fork])
                && self.has_empty_lune(tip, [at, fork])
                && self.has_empty_corner(tip, fork, points[spur])
                && self.has_empty_lune(tip, [fork, self.end]);
            if is_sound {
                endings.extend(self.ending(&[tip, spur], stem + height - rise + spur_edge));
            }
        }
    }

    fn ending(&self, last_pins: &[usize], added: f64) -> Option<Ending> {
        let pins = [&self.comb.pins, last_pins].concat();
        let length = self.comb.length + added;
        let has_spur = last_pins.len() == 2;
        (length < self.terminals.spanning(&pins) - TIE).then_some(Ending {
            direction: self.comb.direction,
            pins,
            has_spur,
            length,
        })
    }

    /// Whether every edge from a pin to `terminal` is shorter than their bottleneck distance, if the longest new one is `edge`.
    fn respects_bottlenecks(&self, terminal: usize, edge: f64) -> bool {
        let mut paths = self.comb.pins.iter().zip(&self.comb.longest).rev();
        paths.all(|(&pin, &longest)| greater(longest, edge) < self.terminals.bottleneck(terminal, pin) - TIE)
    }

    /// Whether no terminal is nearer to both `ends` of an edge than they are to each other. The search starts at `near`.
    fn has_empty_lune(&self, near: usize, ends: [Point; 2]) -> bool {
        let distance =
            |terminal: usize, to: Point| Metric::Rectilinear.distance(self.direction.points[terminal], to);
        let length = Metric::Rectilinear.distance(ends[0], ends[1]) - TIE;
        let mut nearby = self.terminals.within(near, distance(near, ends[0]) + length);
        !nearby.any(|other| distance(other, ends[0]) < length && distance(other, ends[1]) < length)
    }

    /// Whether the rectangle is empty that is spanned by the edges from `foot` to `tooth` and, along x, to `other_end`.
    fn has_empty_corner(&self, tooth: usize, foot: Point, other_end: Point) -> bool {
        let arms = point(other_end.x - foot.x, self.direction.points[tooth].y - foot.y);
        let inwards = |offset: Point| point(offset.x * arms.x.signum(), offset.y * arms.y.signum());
        let mut nearby = self.terminals.within(tooth, arms.x.abs() + arms.y.abs());
        !nearby.any(|other| is_in_corner(inwards(self.direction.points[other] - foot), inwards(arms)))
    }
}
