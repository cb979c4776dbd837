//! Gestures: the start moves in the plane, and the corners of a slope curve move, appear and vanish.

use engine::{Change, Settings};
use math::geometry::{Point, point};
use scene::{Action, Gesture};
use text::fields::with_numbers;

use super::cost::Cost;
use super::{Monotropic, START, VARIABLE, formats};

/// A gentler ramp is level, since the format refuses numbers this small.
const LEAST_RISE: f64 = 1e-9;

pub fn apply(problem: &Monotropic, gesture: &Gesture, settings: &Settings) -> Option<Change> {
    let j = problem.selected(settings);
    let mut curve = SlopeCurve::of(&problem.costs[j]);
    match (gesture.kind.as_str(), &gesture.action) {
        ("variable", Action::Click) => {
            return Some(
                Change::set(&VARIABLE, (gesture.index + 1).to_string()).and_set(&engine::PANES, "true"),
            );
        }
        ("start", Action::Drag) => {
            let x = problem.plane()?.nearest_feasible(gesture.snapped());
            let text = with_numbers(&problem.text, "start", &x)?;
            return formats::read(&text, &mut Vec::new())
                .is_ok()
                .then(|| Change::text(text).and_set(&START, ""));
        }
        ("corner", Action::Drag) => curve.drag(gesture.index, gesture.snapped(), gesture.grain.x)?,
        ("corner", Action::Command(_)) => curve.remove(gesture.index)?,
        ("curve", Action::DoubleClick) => curve.split(gesture.snapped().x)?,
        _ => return None,
    }
    let text = curve.written(&problem.text, j)?;
    formats::read(&text, &mut Vec::new()).is_ok().then(|| Change::text(text))
}

/// The graph of a cost's slope.
pub struct SlopeCurve {
    /// The two ends of each piece. An endless piece is held by a point some way along it.
    pub corners: Vec<Point>,
    /// Whether the first and the last piece are endless.
    pub endless: [bool; 2],
}

impl SlopeCurve {
    pub fn of(cost: &Cost) -> Self {
        let finite = || cost.breaks.iter().copied().filter(|c| c.is_finite());
        let (first, last) = (finite().next().unwrap_or(0.0), finite().next_back().unwrap_or(0.0));
        let reach = ((last - first) / 2.0).max(1.0);
        let corner = |index: usize| {
            let x = cost.breaks[index.div_ceil(2)].clamp(first - reach, last + reach);
            point(x, cost.pieces[index / 2].slope(x))
        };
        Self {
            corners: (0..2 * cost.pieces.len()).map(corner).collect(),
            endless: cost.bounds().map(f64::is_infinite),
        }
    }

    /// Moves a corner between its neighbouring breakpoints, and pushes the others up or down so that the slope never drops.
    fn drag(&mut self, index: usize, to: Point, gap: f64) -> Option<()> {
        let (from, last) = (*self.corners.get(index)?, self.corners.len() - 1);
        let is_far = |i: usize| (i == 0 && self.endless[0]) || (i == last && self.endless[1]);
        let breakpoint = index.div_ceil(2);
        let (before, after) =
            ((2 * breakpoint).checked_sub(2), Some(2 * breakpoint + 1).filter(|&i| i <= last));
        let fence = |i: Option<usize>| i.filter(|&i| !is_far(i)).map(|i| self.corners[i].x);
        let low = fence(before).map_or(f64::MIN, |x| (x + gap).min(from.x));
        let high = fence(after).map_or(f64::MAX, |x| (x - gap).max(from.x));
        let shift = if is_far(index) { 0.0 } else { to.x.clamp(low, high) - from.x };
        for (i, corner) in self.corners.iter_mut().enumerate() {
            if i.div_ceil(2) == breakpoint || (is_far(i) && [before, after].contains(&Some(i))) {
                corner.x += shift;
            }
            corner.y = match i.cmp(&index) {
                std::cmp::Ordering::Less => corner.y.min(to.y),
                std::cmp::Ordering::Equal => to.y,
                std::cmp::Ordering::Greater => corner.y.max(to.y),
            };
        }
        Some(())
    }

    /// Joins the two pieces that meet at a corner.
    fn remove(&mut self, index: usize) -> Option<()> {
        let second = 2 * index.div_ceil(2);
        (1..self.corners.len()).contains(&second).then(|| drop(self.corners.drain(second - 1..=second)))
    }

    fn split(&mut self, x: f64) -> Option<()> {
        let k = self.corners.chunks(2).position(|ends| ends[0].x < x && x < ends[1].x)?;
        let (a, b) = (self.corners[2 * k], self.corners[2 * k + 1]);
        self.corners.splice(2 * k + 1..2 * k + 1, [a.lerp(b, (x - a.x) / (b.x - a.x)); 2]);
        Some(())
    }

    /// `text` with this curve as the cost of variable j.
    fn written(&self, text: &str, j: usize) -> Option<String> {
        let (mut breaks, mut p, mut q) = (vec![self.corners[0].x], Vec::new(), Vec::new());
        for ends in self.corners.chunks(2) {
            let run = ends[1] - ends[0];
            let rise =
                Some(run.y / run.x).filter(|rise| rise.is_finite() && *rise >= LEAST_RISE).unwrap_or(0.0);
            breaks.push(ends[1].x);
            p.push(rise);
            q.push(ends[0].y - rise * ends[0].x);
        }
        for (endless, (end, sign)) in self.endless.into_iter().zip([(0, -1.0), (p.len(), 1.0)]) {
            if endless {
                breaks[end] = sign * f64::INFINITY;
            }
        }
        let mut lists = [("breakpoints", breaks), ("p", p), ("q", q)].into_iter();
        lists.try_fold(text.to_owned(), |text, (key, list)| {
            with_numbers(&text, &format!("f/{j}/{key}"), &list)
        })
    }
}
