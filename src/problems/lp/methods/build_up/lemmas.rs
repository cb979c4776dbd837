//! The chapter's lemmas as claims. A star marks a value after an edit, q is the size of Q, and dᵢ, its δᵢ, is the slack of
//! wall i in units of the ellipsoid's reach towards it.

use engine::{Check, Claim, Step, Table};
use math::vector::{dot, max_abs, zip};
use text::num;

use crate::Lp;
use crate::methods::barrier::{InteriorPoint, Newton, Polyhedron, measurable};

/// Within this δ of the centre, less than δ² is left to climb, which no claim can tell.
const AT_THE_TOP: f64 = 1e-6;
/// Refined multipliers balance the objective to this share of their size.
const BALANCED: f64 = 1e-8;
/// The relative error in H⁻¹ for each unit of its condition number.
const INVERSE_ROUNDING: f64 = 1e-18;
/// Two distances come from two factorisations, and agree to this share.
const EQUAL_DISTANCES: f64 = 1e-7;

pub const INSIDE: Claim =
    Claim::invariant("inside-all-walls", "The point is inside every constraint, in Q or not", "Section 4");
const MULTIPLIERS: Claim =
    Claim::theorem("multipliers-feasible", "If δ ≤ 1, then λᵢ ≥ 0 and Σλᵢaᵢ = c", "Lemma 1");
const GAP: Claim = Claim::theorem("gap-near-q-mu", "If δ ≤ 1, |gap / μ − q| ≤ δ √q", "Lemma 1");
const SQUARES: Claim = Claim::theorem("newton-squares", "If δ < 1, a full step leaves at most δ²", "Lemma 2");
const HEIGHT: Claim =
    Claim::theorem("height-left", "The barrier is within δ² / (1 − δ²) of its top", "Lemma 3");
const RISE: Claim = Claim::theorem("barrier-rise", "A move gains at least δ − ln(1 + δ)", "Lemma 4");
const REDUCTION: Claim =
    Claim::theorem("reduction-cost", "A reduction leaves a climb of order θq + √q", "Lemma 5");
const ADDITION: Claim =
    Claim::theorem("add-distance", "Adding a distant constraint barely raises δ", "Lemma 9");
const RECEDES: Claim = Claim::theorem("delete-reach", "Deleting turns dᵢ into √(dᵢ² − 1)", "Lemma 12");
const DELETION: Claim =
    Claim::theorem("delete-distance", "Deleting raises δ by at most (1 + δ) / √(dᵢ² − 1)", "Lemma 13");
const ADDITIONS: Claim =
    Claim::theorem("additions-cost", "Each added constraint leaves a logarithm more to climb", "Lemma 14");
const REACH: Claim =
    Claim::theorem("box-reach", "The ellipsoid reaches at most 1/√2 box radii", "Inequality (11)");
const SHARES: Claim = Claim::theorem("shares-sum", "Over Q, Σ 1/dᵢ² is the number of variables", "Remark 3");

/// With more variables, the claims that take further solves are left out.
const MAX_CHECKED: usize = 12;

/// A point, a working set and a μ, with the Newton direction there.
#[derive(Clone, Copy)]
pub struct Subproblem<'a> {
    pub polyhedron: &'a Polyhedron,
    pub working: &'a [f64],
    pub point: &'a InteriorPoint,
    pub mu: f64,
    pub newton: &'a Newton,
}

pub fn check_move(step: &mut Step<Lp>, before: &Newton, length: f64) {
    let promised = before.delta - before.delta.ln_1p();
    step.check(&RISE, || measurable(before.noise, Check::at_most(promised, before.rise(length))));
}

/// Lemma 9's bound on δ after adding a wall at the distance δ₀. The second case follows the proof, not the statement.
pub fn bound_after_adding(delta: f64, distance: f64) -> f64 {
    if distance >= delta { (1.0 + delta * distance) / distance.hypot(1.0) } else { delta.hypot(1.0) }
}

impl Subproblem<'_> {
    pub fn size(self) -> f64 {
        self.working.iter().sum()
    }

    fn distance(self, newton: &Newton, wall: usize) -> f64 {
        self.point.s[wall] / newton.reach(self.polyhedron, wall)
    }

    fn members(self) -> impl Iterator<Item = usize> {
        (0..self.working.len()).filter(move |&wall| self.working[wall] > 0.0)
    }

    /// Checks that the barrier at `from` is within `bound` of its maximum.
    pub fn climb(self, from: &InteriorPoint, bound: f64) -> Check {
        if self.polyhedron.b.len() > MAX_CHECKED {
            return Check::skipped("takes too long with so many variables");
        }
        match self.polyhedron.centre(self.working, &mut from.clone(), self.mu, AT_THE_TOP) {
            Some(centring) => measurable(self.newton.noise, Check::at_most(centring.rise, bound)),
            None => Check::skipped("the centre was not found"),
        }
    }

    pub fn check_point(self, step: &mut Step<Lp>) {
        let Self { polyhedron, point, newton, .. } = self;
        let (delta, q) = (newton.delta, self.size());
        if delta < 1.0 {
            step.check(&MULTIPLIERS, || {
                let imbalance = max_abs(&zip(&polyhedron.a.times(&newton.x), &polyhedron.b, |ax, b| ax - b));
                let is_balanced = imbalance <= BALANCED * max_abs(&newton.x);
                measurable(newton.noise, Check::holds(is_balanced && newton.x.iter().all(|&x| x >= 0.0)))
            });
            let excess = (dot(&newton.x, &point.s) / self.mu - q).abs();
            step.check(&GAP, || measurable(newton.noise, Check::at_most(excess, delta * q.sqrt())));
            step.check(&SQUARES, || {
                let next = polyhedron.newton(self.working, &polyhedron.moved(point, 1.0, &newton.p), self.mu);
                measurable(
                    newton.noise,
                    Check::at_most(next.map_or(f64::NAN, |next| next.delta), delta * delta),
                )
            });
            step.check(&HEIGHT, || self.climb(point, delta * delta / (1.0 - delta * delta)));
        } else {
            for claim in [&MULTIPLIERS, &GAP, &SQUARES, &HEIGHT] {
                step.check(claim, || Check::skipped("needs δ < 1"));
            }
        }
        if step.is_checking() && polyhedron.is_direct && polyhedron.b.len() <= MAX_CHECKED {
            let (mut shares, mut reach) = (0.0, 0.0_f64);
            for wall in self.members() {
                let towards = newton.reach(polyhedron, wall);
                (shares, reach) =
                    (shares + (towards / point.s[wall]).powi(2), reach.max(towards / polyhedron.radius));
            }
            step.check(&SHARES, || {
                measurable(self.inverse_noise(), Check::equal(shares, polyhedron.b.len() as f64))
            });
            step.check(&REACH, || measurable(self.inverse_noise(), Check::at_most(reach, 0.5_f64.sqrt())));
        }
    }

    /// The relative error in H⁻¹, which grows with the square of the region's size over the least slack.
    fn inverse_noise(self) -> f64 {
        let least = self.members().fold(f64::INFINITY, |least, wall| least.min(self.point.s[wall]));
        self.newton.noise.max(INVERSE_ROUNDING * (self.polyhedron.radius / least).powi(2))
    }

    fn reduction_cost(self, theta: f64) -> f64 {
        theta / (1.0 - theta) * (theta * self.size() + 3.0 * self.size().sqrt()) + 1.0 / 3.0
    }

    pub fn check_reduction(self, step: &mut Step<Lp>, theta: f64) {
        step.check(&REDUCTION, || self.climb(self.point, self.reduction_cost(theta)));
    }

    /// `walls` have been added since μ was reduced at `anchor`.
    pub fn check_additions(self, step: &mut Step<Lp>, anchor: &InteriorPoint, theta: f64, walls: &[usize]) {
        let far = 8f64.sqrt() * walls.len() as f64 * self.polyhedron.radius;
        let extra: f64 = walls.iter().map(|&wall| (far / anchor.s[wall]).ln().max(0.0)).sum();
        step.check(&ADDITIONS, || self.climb(anchor, self.reduction_cost(theta) + extra));
    }

    /// Checks δ just after `wall` was added, and returns its bound.
    pub fn check_addition(self, step: &mut Step<Lp>, before: &Newton, wall: usize) -> f64 {
        let bound = bound_after_adding(before.delta, self.distance(before, wall));
        step.check(&ADDITION, || measurable(self.inverse_noise(), Check::at_most(self.newton.delta, bound)));
        bound
    }

    /// Checks δ just after `wall` was deleted, and returns its bound.
    pub fn check_deletion(self, step: &mut Step<Lp>, before: &Newton, wall: usize) -> f64 {
        let (old, new) = (self.distance(before, wall), self.distance(self.newton, wall));
        let (bound, noise) = (before.delta + (1.0 + before.delta) / new, self.inverse_noise());
        step.check(&RECEDES, || {
            measurable(noise, Check::equal(new.hypot(1.0), old).relative(EQUAL_DISTANCES))
        });
        step.check(&DELETION, || measurable(noise, Check::at_most(self.newton.delta, bound)));
        bound
    }

    pub fn table(self, lp: &Lp) -> Table {
        let mut table = Table::new("The working set Q", ["constraint", "slack", "distance dᵢ", "dual value"]);
        for wall in self.members().filter(|&wall| wall < self.polyhedron.own).take(40) {
            let numbers = [self.point.s[wall], self.distance(self.newton, wall), self.newton.x[wall]];
            table.row([lp.pair_name(wall, Lp::heading)].into_iter().chain(numbers.map(num)));
        }
        table.cut = self.members().nth(40).is_some_and(|wall| wall < self.polyhedron.own);
        table
    }
}
