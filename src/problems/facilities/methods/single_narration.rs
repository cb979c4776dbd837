//! The captions, charts and claims of the methods for one facility.

use std::cell::OnceCell;

use engine::{Check, Claim, Metric, Outcome, Status, Step};
use scene::Scale;
use text::{digits, num};

use super::{COST, NEVER_RISES, NOISE, RESIDUAL};
use crate::keys::{FACILITY, HOLD, PULL, RESULTANT};
use crate::weber::{Forces, NewtonStep, Weber, rounding_at};
use crate::words::cost;
use crate::{Facilities, Solution, State};

static EXCESS: Metric = Metric::new("Cost above the least, f − f*", Scale::Log);
static RATIO: Metric =
    Metric::new("Share of the way to the best site that is left after a step", Scale::Linear);

static DESCENT: Claim = Claim::theorem("descent", "λ·step²/2 ≤ fall in cost", "Theorem 2.4, sharpened");
static CERTIFICATE: Claim =
    Claim::theorem("certificate", "f − f* ≤ unbalanced pull × farthest distance", "Convexity");
static RATE: Claim = Claim::theorem(
    "peak-rate",
    "Near an optimal client k, a step leaves the share |R|/wₖ of the way",
    "Theorem 2.4, corrected",
);

/// Nearer to the optimum than this share of the extent, the optimum's own error spoils a ratio of errors.
const MEASURABLE: f64 = 1e-7;
/// The rate is a limit. It is tested once the other clients' curvature is this small against the client's weight,
const ASYMPTOTIC: f64 = 1e-4;
/// and then holds to ten times that.
const RATE_ERROR: f64 = 10.0 * ASYMPTOTIC;

pub struct Narrator<'a> {
    problem: &'a Facilities,
    /// Its own, so that what it evaluates is not counted as the method's work.
    weber: Weber<'a>,
    optimum: OnceCell<Forces>,
}

impl<'a> Narrator<'a> {
    pub fn new(problem: &'a Facilities) -> Self {
        Self { problem, weber: problem.weber(), optimum: OnceCell::new() }
    }

    pub fn start(&self, step: &mut Step<Facilities>, now: &Forces) {
        self.report(step, now, &|| format!("{} starts at", FACILITY.link("The facility")));
    }

    pub fn test(&self, step: &mut Step<Facilities>, client: &Forces) {
        self.report(step, client, &|| "Of the clients' own places, the cheapest is".into());
    }

    pub fn weiszfeld(&self, step: &mut Step<Facilities>, old: &Forces, now: &Forces) {
        let length = now.x.distance(old.x);
        self.report(step, now, &|| {
            format!("{} moves {} along the resultant, to", FACILITY.link("The facility"), num(length))
        });
        self.compare(step, old, now);
        let noise = NOISE * old.cost;
        step.check(&DESCENT, || match self.weber.total * rounding_at(now.x) > noise {
            true => Check::TOO_SMALL,
            false => {
                Check::at_most(old.stiffness * length * length / 2.0, old.cost - now.cost).absolute(noise)
            }
        });
        step.check(&RATE, || self.rate(old, now));
    }

    pub fn newton(&self, step: &mut Step<Facilities>, old: &Forces, taken: &NewtonStep) {
        self.report(step, &taken.end, &|| match taken.share {
            Some(1.0) => "The full Newton step leads to".into(),
            Some(share) => {
                format!("The full step would overshoot. The share t = {} of it leads to", num(share))
            }
            None => "Newton's step does not exist here, so one of Weiszfeld's leads to".into(),
        });
        self.compare(step, old, &taken.end);
    }

    fn optimum(&self) -> &Forces {
        self.optimum.get_or_init(|| self.weber.optimum())
    }

    /// `lead` opens the caption, up to the site.
    fn report(&self, step: &mut Step<Facilities>, now: &Forces, lead: &dyn Fn() -> String) {
        let excess = now.cost - self.optimum().cost;
        step.metric(&EXCESS, excess);
        step.metric(&RESIDUAL, now.residual());
        step.metric(&COST, now.cost);
        step.check(&CERTIFICATE, || {
            Check::at_most(excess, now.residual() * now.reach).absolute(NOISE * now.cost)
        });
        step.show(|| State::at(now.x));
        step.say(|| self.caption(now, lead));
    }

    fn caption(&self, now: &Forces, lead: &dyn Fn() -> String) -> String {
        let pulls = PULL.link("pulls");
        let resultant = RESULTANT.link(format!("a resultant of {}", num(now.gradient.length())));
        let arrival =
            format!("{} {}, where the cost is {}.", lead(), self.problem.site(now.x), cost(now.cost));
        let holder = || {
            let hold = HOLD.link(format!("hold {}", num(now.hold)));
            format!("Here {} can {hold}", self.problem.mention_nearest(now.x))
        };
        // An optimal step is the last, and the outcome's message goes on to name the site.
        match (self.weber.is_optimal(now), now.hold > 0.0) {
            (true, true) => format!("{}, and the others have only {resultant}.", holder()),
            (true, false) => format!("The {pulls} cancel, so no move lowers the cost."),
            (false, true) => format!("{arrival} {}, but the others have {resultant}.", holder()),
            (false, false) => format!("{arrival} The {pulls} add up to {resultant}."),
        }
    }

    fn error(&self, at: &Forces) -> f64 {
        at.x.distance(self.optimum().x)
    }

    fn compare(&self, step: &mut Step<Facilities>, old: &Forces, now: &Forces) {
        if self.error(old) > MEASURABLE * now.reach {
            step.metric(&RATIO, self.error(now) / self.error(old));
        }
        step.check(&NEVER_RISES, || Check::at_most(now.cost, old.cost));
    }

    fn rate(&self, old: &Forces, now: &Forces) -> Check {
        let best = self.optimum();
        let error = self.error(old);
        if error * best.stiffness < ASYMPTOTIC * best.hold && error > NOISE * (best.reach + best.x.length()) {
            Check::equal(self.error(now) / error, best.gradient.length() / best.hold).absolute(RATE_ERROR)
        } else {
            Check::skipped("needs a site close to an optimal client")
        }
    }

    pub fn outcome(&self, end: &Forces) -> Outcome<Solution> {
        let place = format!("{}, with cost {}", self.problem.site(end.x), digits(end.cost, 7));
        let outcome = if self.weber.is_optimal(end) {
            Outcome::new(Status::Solved, format!("The best site is {place}."))
        } else {
            Outcome::new(
                Status::Limit,
                format!("The run is still creeping at {place}. Newton's method is quicker."),
            )
        };
        outcome.with(end.cost, Solution::at(end.x))
    }
}
