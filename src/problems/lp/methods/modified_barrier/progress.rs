//! What the variants do between solves: count, report, test for the end, and lower μ by the factor ζ.

use std::cell::OnceCell;
use std::rc::Rc;

use engine::{Check, Claim, Metric, Settings, Step, Stop, Table, Trace};
use math::vector::{distance, dot, max_abs, norm, zip};
use scene::Scale;
use text::{count, digits, num};

use super::picture::Trial;
use super::{ACCEPT, PHI, SEARCH, START, STOP, Solve, TARGET, THETA, Variant};
use crate::Lp;
use crate::methods::barrier::{self, Ending, Room, Spot, measurable};
use crate::path::{GAP, conclude};
use crate::program::Conclusion;
use crate::rational::simplex;

const CENTRAL_GAP: Metric = Metric::new("n μ", Scale::Log).beside(&GAP);
const INNER: Metric = Metric::new("Newton steps q for each μ", Scale::Count);
const ZETA: Metric = Metric::new("Factor ζ", Scale::Log);
const SORTING: Metric = Metric::new("Smallest slacks over the rest", Scale::Log);
const DRIFT: Metric = Metric::new("Error in the objective that the weights imply", Scale::Log);

const FEASIBLE: Claim =
    Claim::invariant("accepted-feasible", "An accepted step is feasible on both sides", "Equation (18)");
const EXACT_GAP: Claim = Claim::theorem("accepted-gap", "Its gap is μ (n − |w|²)", "Equations (20), (22)");
const BRACKET: Claim =
    Claim::theorem("weak-duality", "The optimum lies between point and bound", "Inequality (3)");
const CENTRAL: Claim = Claim::theorem("central-gap", "At a centre the gap is n μ", "Equation (13)");
const FIRST: Claim =
    Claim::theorem("first-step", "After a reduction, |w| ≤ √n (1 − ζ) / ζ", "Inequalities (29) to (34)");
const AT_ONCE: Claim =
    Claim::theorem("short-step", "A short step has every wᵢ² ≤ 2 (1 − ζ)", "Inequality (35)");
const COUNT: Claim = Claim::theorem("short-step-count", "Steps ≤ (n / 0.45) ln(n μ₀ / gap)", "Remark 4");

/// More steps than this for one μ mean that rounding errors have taken over.
const PATIENCE: usize = 100;

/// The rows of the chapter's Table 1, with their least and greatest entries at 200 × 40 and at 1000 × 100.
const TABLE_1: [(&str, [&str; 2]); 5] = [
    ("outer iterations", ["12 to 13", "14 to 16"]),
    ("Newton steps", ["31 to 34", "38 to 44"]),
    ("duality gap", ["3.2e−6 to 1.7e−5", "4.7e−6 to 2.8e−5"]),
    ("final μ", ["1.7e−8 to 8.5e−8", "4.9e−9 to 4.7e−8"]),
    ("final ζ", ["0.041 to 0.081", "0.062 to 0.12"]),
];

pub struct Progress<'a> {
    lp: &'a Lp,
    pub room: &'a Rc<Room>,
    pub settings: &'a Settings,
    pub variant: Variant,
    pub spot: &'a mut Spot,
    /// The latest multipliers. They are feasible once a step has been accepted.
    pub x: Vec<f64>,
    pub mu: f64,
    pub zeta: f64,
    pub accepted: usize,
    first_mu: f64,
    solves: usize,
    /// The solves for the current μ.
    inner: usize,
    /// The largest wᵢ² of the last accepted step.
    last_change: f64,
    optimum: OnceCell<Option<f64>>,
}

/// Formula (37), the μ at which the barrier's gradient is least; or, if that is not positive, the objective's
/// range over the ellipsoid at the start.
fn starting_mu(room: &Room, spot: &Spot) -> f64 {
    let push = room.a.times(&zip(&room.all(), &spot.s, |one, s| one / s));
    let best = dot(&room.b, &push) / dot(&push, &push);
    let range = room
        .newton(&room.all(), spot, room.mu)
        .map(|at| dot(&room.b, &at.factor.solve(room.b.clone())).sqrt());
    let is_usable = |mu: &f64| room.is_direct && (1e-12 * room.mu..1e6 * room.mu).contains(mu);
    Some(best).filter(is_usable).or(range.filter(is_usable)).unwrap_or(room.mu)
}

impl<'a> Progress<'a> {
    pub fn start(
        lp: &'a Lp,
        room: &'a Rc<Room>,
        spot: &'a mut Spot,
        settings: &'a Settings,
        variant: Variant,
        trace: &mut Trace<Lp>,
    ) -> Result<Self, Stop> {
        let (mu, is_centred) =
            (starting_mu(room, spot), matches!(variant, Variant::ShortStep | Variant::OneStep));
        if is_centred {
            room.centre(&room.all(), spot, mu, 1e-13).ok_or_else(barrier::overflow)?;
        }
        let zeta = match variant {
            Variant::Classical => 0.1,
            Variant::ShortStep => 1.0 - 0.45 / room.c.len() as f64,
            _ => 0.8,
        };
        let (x, optimum) = (spot.s.iter().map(|s| mu / s).collect(), OnceCell::new());
        let (accepted, solves, inner, first_mu, last_change) = (0, 0, 0, mu, f64::INFINITY);
        let run = Self {
            lp,
            room,
            settings,
            variant,
            spot,
            x,
            mu,
            zeta,
            accepted,
            first_mu,
            solves,
            inner,
            last_change,
            optimum,
        };
        trace.step(&START, |step| {
            run.show(step, None);
            let place =
                if is_centred { "is first moved to the centre" } else { "need not be near the centre" };
            step.say(|| format!("The point {place} for μ = {}.", num(mu)));
        })?;
        Ok(run)
    }

    fn gap(&self) -> f64 {
        dot(&self.x, &self.spot.s)
    }

    /// How far the multipliers are from balancing the objective, as a share of the forces.
    fn drift(&self) -> f64 {
        let imbalance = distance(&self.room.a.times(&self.x), &self.room.b);
        imbalance / norm(&self.room.b).max(max_abs(&self.x))
    }

    /// A bound on the rounding error in c·x − b·y. The slacks have drifted from the point's own, the multipliers
    /// balance the objective only so well, and the sums have terms as large as the room.
    fn rounding_error(&self) -> f64 {
        let room = self.room;
        let moments: f64 = self.x.iter().zip(&room.c).map(|(x, c)| x.abs() * (c.abs() + room.radius)).sum();
        let imbalance = distance(&room.a.times(&self.x), &room.b);
        let slack_errors = zip(&room.spot(&self.spot.y).s, &self.spot.s, |fresh, kept| (fresh - kept).abs());
        dot(&self.x, &slack_errors)
            + imbalance * norm(&self.spot.y)
            + self.x.len() as f64 * f64::EPSILON * moments
    }

    /// The mean of the smallest slacks, one for each variable, over the mean of the others.
    fn sorting_ratio(&self) -> f64 {
        let mut slacks = self.spot.s.clone();
        slacks.sort_by(f64::total_cmp);
        let (small, large) = slacks.split_at(self.room.b.len().min(slacks.len()));
        let mean = |slacks: &[f64]| slacks.iter().sum::<f64>() / slacks.len() as f64;
        mean(small) / mean(large)
    }

    /// Reports a solve and, if it was accepted, lowers μ. Returns whether the run goes on.
    pub fn record(&mut self, solve: Solve, trace: &mut Trace<Lp>) -> Result<bool, Stop> {
        self.solves += 1;
        self.inner += 1;
        self.accepted += usize::from(solve.is_accepted);
        trace.step(if solve.is_accepted { &ACCEPT } else { &SEARCH }, |step| {
            self.report(step, &solve);
            step.say(|| self.caption(&solve));
        })?;
        if !solve.is_accepted {
            return Ok(self.inner < PATIENCE);
        }
        // Where the sorting test can never fire, the gap ends the run a little later.
        let sorts = self.settings.text(&STOP) == "sort";
        let gap = self.gap() * if sorts { 100.0 } else { 1.0 };
        if self.room.is_closed(gap, self.spot)
            || (sorts && self.sorting_ratio() < 1e-6)
            || self.drift() > 1e-3
        {
            return Ok(false);
        }
        if matches!(self.variant, Variant::Modified | Variant::Dual) {
            let target = self.settings.integer(&TARGET);
            if self.inner < target {
                self.zeta = (self.settings.number(&THETA) * self.zeta).max(0.01);
            } else if self.inner > target {
                self.zeta += (1.0 - self.zeta) / self.settings.number(&PHI);
            }
        }
        if self.variant != Variant::OneStep {
            self.mu *= self.zeta;
        }
        (self.inner, self.last_change) = (0, max_abs(&solve.w).powi(2));
        Ok(true)
    }

    fn caption(&self, solve: &Solve) -> String {
        let what = if solve.is_dual { "multiplier" } else { "slack" };
        let [mu, change, length, gap] = [self.mu, max_abs(&solve.w), solve.length, self.gap()].map(num);
        let test = format!("At μ = {mu}, Newton's step changes a {what} by up to {change} times itself.");
        match solve.is_accepted {
            true if self.drift() > 1e-3 => {
                format!("{test} Rounding errors have now corrupted the objective.")
            }
            true => format!("{test} That is less than 1, which proves the optimum to be within {gap}."),
            false if max_abs(&solve.w) < 1.0 => {
                format!("{test} That would yield a bound, but this method centres on.")
            }
            false => format!("{test} That is too much, so a line search takes {length} of it."),
        }
    }

    fn report(&self, step: &mut Step<Lp>, solve: &Solve) {
        let (n, noise) = (self.x.len() as f64, solve.noise);
        if solve.is_accepted {
            step.metric(&GAP, self.gap());
            step.metric(&CENTRAL_GAP, n * self.mu);
            step.metric(&INNER, self.inner as f64);
            step.metric(&ZETA, self.zeta);
            step.metric(&SORTING, self.sorting_ratio());
            self.check_acceptance(step, solve);
        }
        if self.inner == 1 && !solve.is_dual && self.variant != Variant::OneStep {
            step.check(&FIRST, || match self.last_change <= 2.0 * (1.0 - self.zeta) {
                true => measurable(
                    noise,
                    Check::at_most(norm(&solve.w), n.sqrt() * (1.0 - self.zeta) / self.zeta),
                ),
                false => Check::skipped("needs a previous step with every wᵢ² ≤ 2 (1 − ζ)"),
            });
        }
        if self.variant == Variant::ShortStep {
            let allowed = (n / 0.45 * (n * self.first_mu / self.gap()).ln()).ceil().max(0.0);
            step.check(&AT_ONCE, || measurable(noise, Check::at_most(max_abs(&solve.w).powi(2), 0.9 / n)));
            step.check(&COUNT, || measurable(noise, Check::at_most(self.solves as f64 - 1.0, allowed)));
        }
        step.table(|| self.table());
        self.show(step, Some(solve));
    }

    fn check_acceptance(&self, step: &mut Step<Lp>, solve: &Solve) {
        let (room, n) = (self.room, self.x.len() as f64);
        let is_positive = self.x.iter().chain(&self.spot.s).all(|&value| value > 0.0);
        let feasible = Check::holds(is_positive && self.drift() <= 1e-8);
        if self.variant == Variant::OneStep {
            step.metric(&DRIFT, self.drift());
            return step.check(&FEASIBLE, || feasible.expected_to_fail());
        }
        step.check(&FEASIBLE, || measurable(solve.noise, feasible));
        let (value, bound) = (dot(&room.b, &self.spot.y), dot(&room.c, &self.x));
        let tolerance = 1e-8 * (1.0 + value.abs());
        let is_measurable = self.rounding_error() <= tolerance;
        let near = |check: Check| {
            if is_measurable { measurable(solve.noise, check).absolute(tolerance) } else { Check::TOO_SMALL }
        };
        step.check(&EXACT_GAP, || near(Check::equal(bound - value, self.mu * (n - dot(&solve.w, &solve.w)))));
        if norm(&solve.w) < 1e-3 {
            step.check(&CENTRAL, || near(Check::equal(bound - value, n * self.mu).relative(1e-6)));
        }
        // A box may cut off the program's optimum.
        if step.is_checking() && room.own == room.c.len() {
            let optimum = || {
                let answer = simplex::solve(&self.lp.program, &self.spot.y, &mut || true);
                let by_embedding = || conclude(self.lp.standard(), &mut || Ok(())).ok();
                let conclusion = answer.map(|answer| answer.conclusion).or_else(by_embedding)?;
                let Conclusion::Optimal { values, .. } = conclusion else { return None };
                Some(dot(&room.b, &values))
            };
            if let Some(optimum) = *self.optimum.get_or_init(optimum) {
                step.check(&BRACKET, || near(Check::at_most(value, optimum)));
                step.check(&BRACKET, || near(Check::at_most(optimum, bound)));
            }
        }
    }

    fn show(&self, step: &mut Step<Lp>, solve: Option<&Solve>) {
        let values = self.room.values(self.lp, &self.spot.y, &self.x);
        let bound = (self.accepted > 0).then(|| dot(&self.room.c, &self.x));
        barrier::show(step, self.lp, values, || Trial::new(self.room, self.mu, bound, solve));
    }

    /// The work so far, beside the chapter's Table 1 if the program has one of its two sizes.
    fn table(&self) -> Table {
        let size =
            [(200, 40), (1000, 100)].iter().position(|&size| size == (self.room.own, self.room.b.len()));
        let head = ["", "this run", "Table 1, five seeds"];
        let mut table =
            Table::new("The work done", head[..if size.is_some() { 3 } else { 2 }].iter().copied());
        let values = [self.accepted as f64, self.solves as f64, self.gap(), self.mu, self.zeta];
        for ((name, book), value) in TABLE_1.into_iter().zip(values) {
            table.row(
                [name.into(), digits(value.abs(), 2)].into_iter().chain(size.map(|size| book[size].into())),
            );
        }
        table
    }

    pub fn ending(self) -> Ending {
        let (solves, values) = (count(self.solves, "Newton step"), count(self.accepted, "value"));
        Ending {
            summary: format!("That took {solves} for {values} of μ."),
            table: Some(self.table()),
            x: self.x,
        }
    }
}
