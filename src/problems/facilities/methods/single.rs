//! One facility. Weiszfeld moves to the mean of the clients, each weighted by cᵢ/dᵢ; Newton uses the curvature too.
//!
//! Source: Xue and Wang, chapter 17, Algorithm 2.1. The chapter only cites second-order methods.

use std::cell::OnceCell;

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Param, Settings, Source, Status, Step, Stop, Trace,
};
use scene::Scale;
use text::{digits, num, tuple};

use super::{NEVER_RISES, RESIDUAL, needs};
use crate::weber::{Forces, Weber, rounding_at};
use crate::{Facilities, Model, START, Solution, State};

const BEGIN: Line = Line::new("Start", "anywhere; by default at the centroid");
const AVERAGE: Line = Line::new("Average", "the clients, weighting each by cᵢ / distance");
const LEAVE: Line = Line::new("Leave", "a client whose weight cannot hold the others' pull").marked();
const TEST: Line = Line::new("Test", "the cheapest client: can its weight hold the others' pull?");
const NEWTON_STEP: Line = Line::new("Step", "along −H⁻¹g, halving until the cost falls");
const TEST_CLIENTS: Param = Param::flag("test-clients", "Test clients first", false)
    .help("Finds an optimum that lies on a client at once, instead of creeping up on it.");
const MOST_ITERATIONS: usize = 5000;

static EXCESS: Metric = Metric::new("Excess cost f − f*", Scale::Log);
static RATIO: Metric = Metric::new("Error ratio", Scale::Linear);

static DESCENT: Claim = Claim::theorem("descent", "λ·step²/2 ≤ fall in cost", "Theorem 2.4, sharpened");
static CERTIFICATE: Claim = Claim::theorem("certificate", "f − f* ≤ pull × farthest distance", "Convexity");
static RATE: Claim =
    Claim::theorem("peak-rate", "Near an optimal client, error ratio = |g|/c", "Theorem 2.4, corrected");

pub const WEISZFELD: Method<Facilities> = Method {
    about: About {
        id: "weiszfeld",
        title: "Weiszfeld",
        family: "One facility",
        idea: "Move to an average of the clients in which the near ones count for more.",
        source: Source::Book(17),
        listing: &[BEGIN, AVERAGE, LEAVE, TEST],
        params: &[START, TEST_CLIENTS],
        max_steps: MOST_ITERATIONS + 3,
    },
    applies: |problem, _| needs(problem, &[Model::Single]),
    run: weiszfeld,
};

pub const NEWTON: Method<Facilities> = Method {
    about: About {
        id: "newton",
        title: "Newton",
        idea: "Start below every other client, where the cost is smooth, and follow its curvature.",
        source: Source::Standard,
        listing: &[TEST, LEAVE, NEWTON_STEP],
        params: &[],
        max_steps: 100,
        ..WEISZFELD.about
    },
    applies: WEISZFELD.applies,
    run: newton,
};

fn weiszfeld(
    problem: &Facilities,
    settings: &Settings,
    trace: &mut Trace<Facilities>,
) -> Result<Outcome<Solution>, Stop> {
    let run = Run::new(problem);
    if settings.flag(&TEST_CLIENTS) {
        let client = run.test_clients(trace)?;
        if run.weber.is_optimal(&client) {
            return Ok(run.outcome(&client));
        }
    }
    let mut now = run.weber.forces(problem.start(settings)[0]);
    trace.keep(now.cost, Solution::at(now.x));
    trace.step(&BEGIN, |step| run.report(step, &now, &|| "The facility starts at".into()))?;
    for _ in 0..MOST_ITERATIONS {
        if run.weber.is_optimal(&now) {
            return Ok(run.outcome(&now));
        }
        let old = now;
        now = run.weber.forces(old.weiszfeld());
        let length = now.x.distance(old.x);
        trace.keep(now.cost, Solution::at(now.x));
        trace.step(if old.hold > 0.0 { &LEAVE } else { &AVERAGE }, |step| {
            run.report(step, &now, &|| format!("A move of {} leads to", num(length)));
            run.compare(step, &old, &now);
            step.check(&DESCENT, || {
                if run.weber.total * rounding_at(now.x) > 1e-9 * old.cost {
                    return Check::TOO_SMALL;
                }
                Check::at_most(old.stiffness * length * length / 2.0, old.cost - now.cost)
                    .absolute(1e-9 * old.cost)
            });
            step.check(&RATE, || run.rate(&old, &now));
        })?;
    }
    let client = run.test_clients(trace)?;
    Ok(run.outcome(if run.weber.is_optimal(&client) { &client } else { &now }))
}

fn newton(
    problem: &Facilities,
    _: &Settings,
    trace: &mut Trace<Facilities>,
) -> Result<Outcome<Solution>, Stop> {
    let run = Run::new(problem);
    let mut now = run.test_clients(trace)?;
    while !run.weber.is_optimal(&now) {
        let (old, (next, share)) = (now, run.weber.newton(&now));
        now = next;
        trace.keep(now.cost, Solution::at(now.x));
        trace.step(if share.is_some() { &NEWTON_STEP } else { &LEAVE }, |step| {
            run.report(step, &now, &|| match share {
                Some(1.0) => "The full Newton step leads to".into(),
                Some(share) => format!("A share {} of the Newton step leads to", num(share)),
                None => "One of Weiszfeld's steps leads to".into(),
            });
            run.compare(step, &old, &now);
        })?;
    }
    Ok(run.outcome(&now))
}

struct Run<'a> {
    weber: Weber<'a>,
    /// Only charts and claims look at it.
    optimum: OnceCell<Forces>,
}

impl<'a> Run<'a> {
    fn new(problem: &'a Facilities) -> Self {
        Self { weber: problem.weber(), optimum: OnceCell::new() }
    }

    fn optimum(&self) -> &Forces {
        self.optimum.get_or_init(|| self.weber.optimum())
    }

    fn test_clients(&self, trace: &mut Trace<Facilities>) -> Result<Forces, Stop> {
        let client = self.weber.best_client();
        trace.keep(client.cost, Solution::at(client.x));
        trace.step(&TEST, |step| self.report(step, &client, &|| "The cheapest client is at".into()))?;
        Ok(client)
    }

    fn report(&self, step: &mut Step<Facilities>, now: &Forces, lead: &dyn Fn() -> String) {
        let excess = now.cost - self.optimum().cost;
        step.metric(&EXCESS, excess);
        step.metric(&RESIDUAL, now.residual());
        step.check(&CERTIFICATE, || {
            Check::at_most(excess, now.residual() * now.reach).absolute(1e-9 * now.cost)
        });
        step.show(|| State::at(now.x));
        step.say(|| {
            let [pull, hold] = [now.gradient.length(), now.hold].map(num);
            let moved =
                format!("{} {}, with cost {}.", lead(), tuple(&[now.x.x, now.x.y]), digits(now.cost, 6));
            // An optimal step is the last, and the outcome's message goes on to name the site.
            match (self.weber.is_optimal(now), now.hold > 0.0) {
                (true, true) => {
                    format!("The client here weighs {hold} and holds the others' pull of {pull}.")
                }
                (true, false) => "The pulls cancel.".into(),
                (false, true) => format!(
                    "{moved} The client here weighs {hold}, too little to hold the others' pull of {pull}."
                ),
                (false, false) => format!("{moved} The pulls leave a resultant of {pull}."),
            }
        });
    }

    fn error(&self, at: &Forces) -> f64 {
        at.x.distance(self.optimum().x)
    }

    fn compare(&self, step: &mut Step<Facilities>, old: &Forces, now: &Forces) {
        if self.error(old) > 1e-7 * now.reach {
            step.metric(&RATIO, self.error(now) / self.error(old));
        }
        step.check(&NEVER_RISES, || Check::at_most(now.cost, old.cost));
    }

    fn rate(&self, old: &Forces, now: &Forces) -> Check {
        let (best, error) = (self.optimum(), self.error(old));
        if error * best.stiffness < 1e-4 * best.hold && error > 1e-9 * (best.reach + best.x.length()) {
            Check::equal(self.error(now) / error, best.gradient.length() / best.hold).absolute(1e-3)
        } else {
            Check::skipped("needs an iterate close to an optimal client")
        }
    }

    fn outcome(&self, end: &Forces) -> Outcome<Solution> {
        // A run approaches a coordinate of 0 without reaching it.
        let site = [end.x.x, end.x.y].map(|x| if x.abs() < 1e-8 * end.reach { 0.0 } else { x });
        let place = format!("{}, with cost {}", tuple(&site), digits(end.cost, 7));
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
