//! The parts of the simplex-active-set method, from Rockafellar and Sun's sections 2 to 4.
//!
//! They report to a watcher rather than to the trace, since they also run on phase one's problem and on chords.
//! Departures: the step length divides by Σ p y², every search of Algorithm 3.2.4 returns to its first step, and the
//! two tests of Algorithm 4.4 are exchanged. The screen says "held" for imprisoned, and calls the direction y by d.

use std::cell::Cell;

use engine::Stop;
use linalg::dense::Square;
use math::vector::add_scaled;

use super::cost::{Class, Cost, is_on};
use super::tableau::Tableau;

/// A slope this small, as a share of the size of its terms, is 0.
const FLAT: f64 = 1e-11;
/// After this many pivots without a move, Bland's rule takes over.
const PATIENCE: usize = 50;
/// A solve for the picture or the yardstick gives up after this many pivots and searches, to keep edits quick.
const QUIET_EVENTS: usize = 5000;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Phase {
    /// Any move before the method proper: phase one, or on chords.
    Preparation,
    Descent,
    Linear,
    Newton,
}

/// A finished one-piece search.
#[derive(Debug, Clone)]
pub struct Search {
    pub from: Vec<f64>,
    pub y: Vec<f64>,
    pub slope: f64,
    pub curvature: f64,
    pub step: f64,
    /// A variable that reached a breakpoint.
    pub blocker: Option<usize>,
}

/// Variable j enters a piece, which reaches as far as `end`.
struct Entry {
    j: usize,
    piece: usize,
    end: f64,
}

pub enum Event {
    /// Reported before the exchange. A degenerate pivot is one in search of a direction.
    Pivot {
        row: usize,
        entering: usize,
        is_degenerate: bool,
    },
    Moved(Phase, Search),
    QuasiOptimal {
        searches: usize,
    },
}

/// Why the method leaves its loop.
pub enum Halt {
    Optimal(Certificate),
    Unbounded(Vec<f64>),
    Stopped(Stop),
}

pub struct Certificate {
    pub v: Vec<f64>,
    /// The pivots it took, unless a basic variable was at a kink or a bound.
    pub smooth_pivots: Option<usize>,
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

pub type Watcher<'a> = &'a mut dyn FnMut(&Simplex, &Event) -> Result<(), Stop>;

/// A feasible point with a basis.
pub struct Simplex<'a> {
    pub costs: &'a [Cost],
    pub tableau: Tableau,
    pub x: Vec<f64>,
    multiplications: Cell<usize>,
}

impl<'a> Simplex<'a> {
    pub fn new(costs: &'a [Cost], tableau: Tableau, x: Vec<f64>) -> Self {
        Self { costs, tableau, x, multiplications: Cell::new(0) }
    }

    fn count(&self, multiplications: usize) {
        self.multiplications.set(self.multiplications.get() + multiplications);
    }

    /// Counts one multiplication for each entry of the tableau.
    fn count_sweep(&self) {
        self.count(self.tableau.rows.len().max(1) * self.x.len());
    }

    /// The multiplications since the last call.
    pub fn take_work(&self) -> usize {
        self.multiplications.take()
    }

    /// Algorithm 2.2, with `descents` searches between quasi-optimal points.
    pub fn solve(&mut self, descents: usize, watch: Watcher) -> Halt {
        loop {
            let round =
                self.quasi_optimal(watch).and_then(|()| (0..descents).try_for_each(|_| self.descend(watch)));
            if let Err(halt) = round {
                return halt;
            }
        }
    }

    /// Solves unwatched, if that is quick.
    pub fn solve_quietly(&mut self) -> Halt {
        let mut events = QUIET_EVENTS;
        self.solve(1, &mut |_, _| {
            events = events.checked_sub(1).ok_or(Stop::Limit)?;
            Ok(())
        })
    }

    /// Finds a direction and follows it to the lowest point of its ray (Algorithm 3.2.3).
    pub fn descend(&mut self, watch: Watcher) -> Result<(), Halt> {
        let y = self.descent_direction(watch)?;
        while self.search(&y, Phase::Descent, watch)? && self.descends(&y) {}
        Ok(())
    }

    /// The one-piece search of Definition 3.2.2. Returns whether it ended on a breakpoint.
    pub fn search(&mut self, y: &[f64], phase: Phase, watch: Watcher) -> Result<bool, Halt> {
        let slope = self.slope(y);
        let entered = self.entered(y);
        let curvature: f64 =
            entered.iter().map(|&Entry { j, piece, .. }| self.costs[j].pieces[piece].p * y[j] * y[j]).sum();
        let lowest = if curvature > 0.0 { (-slope / curvature).max(0.0) } else { f64::INFINITY };
        let step =
            entered.iter().map(|&Entry { j, end, .. }| (end - self.x[j]) / y[j]).fold(lowest, f64::min);
        if step.is_infinite() {
            return Err(Halt::Unbounded(y.to_vec()));
        }
        // The slope, the curvature, the ratio test and the move each take one for every variable that moves.
        self.count(4 * entered.len());
        let from = self.x.clone();
        let mut blocker = None;
        for Entry { j, end, .. } in entered {
            self.x[j] += step * y[j];
            if (end - from[j]) / y[j] <= step || is_on(self.x[j], end) {
                self.x[j] = end;
                blocker = blocker.or(Some(j));
            }
        }
        watch(self, &Event::Moved(phase, Search { from, y: y.to_vec(), slope, curvature, step, blocker }))?;
        Ok(blocker.is_some())
    }

    /// Algorithm 3.2.4: minimises F while the imprisoned variables stay where they are.
    pub fn quasi_optimal(&mut self, watch: Watcher) -> Result<(), Halt> {
        let mut searches = 0;
        loop {
            while let Some((row, entering)) = self.misplaced() {
                self.count_sweep();
                watch(self, &Event::Pivot { row, entering, is_degenerate: false })?;
                self.tableau.pivot(row, entering);
            }
            let free = self.free_nonbasic();
            if let Some(&j) = free.iter().find(|&&j| self.class(j) == Class::Linear) {
                let [up, down] = [1.0, -1.0].map(|sign| self.tableau.elementary(j, sign));
                let is_endless = self.entered(&up).iter().all(|entry| entry.end.is_infinite());
                let goes_down = self.descends(&down) || (is_endless && !self.descends(&up));
                searches += 1;
                self.search(if goes_down { &down } else { &up }, Phase::Linear, watch)?;
                continue;
            }
            let Some(y) = self.newton_direction(&free)? else { break };
            searches += 1;
            if !self.search(&y, Phase::Newton, watch)? {
                break;
            }
        }
        Ok(watch(self, &Event::QuasiOptimal { searches })?)
    }

    /// The largest entry that ties a free variable to an imprisoned basic one, or else a linear to a quadratic one.
    fn misplaced(&self) -> Option<(usize, usize)> {
        let free = self.free_nonbasic();
        let size = |&(row, j): &(usize, usize)| self.tableau.t(row, j).abs();
        [Class::Imprisoned, Class::Quadratic].into_iter().find_map(|class| {
            let rows =
                (0..self.tableau.basis.len()).filter(|&row| self.class(self.tableau.basis[row]) == class);
            let columns =
                free.iter().filter(|&&j| class == Class::Imprisoned || self.class(j) == Class::Linear);
            let entries = rows.flat_map(|row| columns.clone().map(move |&j| (row, j)));
            entries.filter(|entry| size(entry) > 0.0).max_by(|a, b| size(a).total_cmp(&size(b)))
        })
    }

    /// Newton's direction in the span of the elementary vectors of `free`, unless F is level there.
    fn newton_direction(&self, free: &[usize]) -> Result<Option<Vec<f64>>, Stop> {
        let z: Vec<Vec<f64>> = free.iter().map(|&j| self.tableau.elementary(j, 1.0)).collect();
        self.count(free.len() * (self.tableau.rows.len() + 1));
        if z.iter().all(|e| self.slope(e).abs() <= self.noise(e)) {
            return Ok(None);
        }
        let p: Vec<f64> = self.costs.iter().zip(&self.x).map(|(cost, &x)| cost.piece(x).p).collect();
        let hessian = Square::from_fn(z.len(), &|k, l| (0..p.len()).map(|j| z[k][j] * p[j] * z[l][j]).sum());
        self.count(z.len().pow(2) * p.len() + z.len().pow(3) / 6);
        let factor = hessian.regularised_cholesky().ok_or_else(|| breakdown("Newton's equations"))?;
        let w = factor.solve(z.iter().map(|e| -self.slope(e)).collect());
        let mut y = vec![0.0; p.len()];
        z.iter().zip(w).for_each(|(e, w)| add_scaled(&mut y, w, e));
        Ok(Some(y))
    }

    /// Algorithm 4.4: pivots until an elementary vector descends, or the slopes prove x optimal.
    pub fn descent_direction(&mut self, watch: Watcher) -> Result<Vec<f64>, Halt> {
        let is_smooth = self.tableau.basis.iter().all(|&i| self.side(i, -1.0) == self.side(i, 1.0));
        let mut v = self.prices();
        let mut pivots = 0;
        loop {
            // Pricing every elementary vector.
            self.count_sweep();
            let moves: Vec<(usize, f64, Vec<f64>)> = (self.tableau.nonbasic().into_iter())
                .flat_map(|j| [1.0, -1.0].map(|sign| (j, sign, self.tableau.elementary(j, sign))))
                .collect();
            let descending = moves.iter().map(|(_, _, y)| y).filter(|y| self.descends(y));
            if let Some((_, y)) = descending.map(|y| (self.slope(y), y)).min_by(|a, b| a.0.total_cmp(&b.0)) {
                return Ok(y.clone());
            }
            v = self.tableau.complete(&v);
            let deficit = |j: usize, sign: f64| sign * (self.side(j, sign) - v[j]);
            let Some((j, sign, y)) =
                moves.into_iter().find(|(j, sign, y)| deficit(*j, *sign) < -self.noise(y))
            else {
                return Err(Halt::Optimal(Certificate { v, smooth_pivots: is_smooth.then_some(pivots) }));
            };
            let shortfall = if pivots < PATIENCE { -deficit(j, sign) - self.noise(&y) } else { 0.0 };
            // Without a jump in any basic slope, only rounding hid the descent.
            let Some(row) = self.leaving_row(&y, shortfall, &mut v) else { return Ok(y) };
            self.count_sweep();
            watch(self, &Event::Pivot { row, entering: j, is_degenerate: true })?;
            self.tableau.pivot(row, j);
            v[j] = self.side(j, sign);
            pivots += 1;
        }
    }

    /// Moves basic slopes across their kinks in turn. The first whose jump fills `shortfall` leaves the basis.
    fn leaving_row(&self, y: &[f64], mut shortfall: f64, v: &mut [f64]) -> Option<usize> {
        let mut leaving = None;
        for i in (0..y.len()).filter(|&i| y[i] != 0.0) {
            let Some(row) = self.tableau.basis.iter().position(|&basic| basic == i) else { continue };
            let jump = y[i] * (self.side(i, y[i]) - v[i]);
            if jump > 0.0 {
                leaving = Some(row);
                shortfall -= jump;
                if shortfall <= 0.0 {
                    break;
                }
                v[i] = self.side(i, y[i]);
            }
        }
        leaving
    }

    /// The vector of the row space that takes a finite slope of each basic variable, the left one if possible.
    pub fn prices(&self) -> Vec<f64> {
        let finite = |j| [-1.0, 1.0].map(|y| self.side(j, y)).into_iter().find(|slope| slope.is_finite());
        self.tableau.complete(&(0..self.x.len()).map(|j| finite(j).unwrap_or(0.0)).collect::<Vec<_>>())
    }

    pub fn class(&self, j: usize) -> Class {
        self.costs[j].class(self.x[j])
    }

    pub fn free_nonbasic(&self) -> Vec<usize> {
        self.tableau.nonbasic().into_iter().filter(|&j| self.class(j) != Class::Imprisoned).collect()
    }

    fn side(&self, j: usize, y: f64) -> f64 {
        self.costs[j].slope(self.x[j], y)
    }

    /// F′(x; y)
    pub fn slope(&self, y: &[f64]) -> f64 {
        (0..y.len()).filter(|&j| y[j] != 0.0).map(|j| y[j] * self.side(j, y[j])).sum()
    }

    /// The size of the terms of F′(x; y).
    pub fn magnitude(&self, y: &[f64]) -> f64 {
        (0..y.len()).filter(|&j| y[j] != 0.0).map(|j| y[j].abs() * self.costs[j].magnitude(self.x[j])).sum()
    }

    fn noise(&self, y: &[f64]) -> f64 {
        FLAT * self.magnitude(y)
    }

    fn descends(&self, y: &[f64]) -> bool {
        let slope = self.slope(y);
        slope < 0.0 && slope < -self.noise(y)
    }

    /// An entry for each variable that y moves.
    fn entered(&self, y: &[f64]) -> Vec<Entry> {
        let entry = |j: usize| {
            let piece = self.costs[j].entered(self.x[j], y[j])?;
            Some(Entry { j, piece, end: self.costs[j].breaks[piece + usize::from(y[j] > 0.0)] })
        };
        (0..y.len()).filter(|&j| y[j] != 0.0).filter_map(entry).collect()
    }
}

pub fn breakdown(place: &str) -> Stop {
    Stop::Failed(format!("Rounding errors ruined {place}. Rescale the data so that their sizes differ less."))
}
