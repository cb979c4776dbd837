//! One facility. Weiszfeld moves to the mean of the clients, each weighted by wᵢ/dᵢ; Newton uses the curvature too.
//!
//! Source: Xue and Wang, chapter 17, Algorithm 2.1. The chapter only cites second-order methods.

use engine::{About, Line, Method, Outcome, Param, Settings, Source, Stop, Trace};

use super::needs;
use super::single_narration::Narrator;
use crate::weber::{Forces, Weber};
use crate::{Facilities, Model, START, Solution};

const BEGIN: Line = Line::new("Start", "at any site x; by default at the clients' centre of gravity");
const REPEAT: Line = Line::new("Repeat", "until the resultant R is 0, or x is on a client k with |R| ≤ wₖ:");
const AVERAGE: Line =
    Line::new("Average", "the clients: x ← (Σ wᵢaᵢ/dᵢ)/λ, where λ = Σ wᵢ/dᵢ. This adds R/λ to x").indented();
const LEAVE: Line =
    Line::new("Leave", "instead, if x is on a client k: go (|R| − wₖ)/λ along R").indented().marked();
const TEST: Line =
    Line::new("Test", "the cheapest client k if 5,000 steps were not enough: it is best if |R| ≤ wₖ");

const TEST_FIRST: Line = Line::new("Test", "the cheapest client k: put x on it, and stop if |R| ≤ wₖ");
const STEP_OFF: Line = Line::new("Leave", "it along R, by (|R| − wₖ)/λ, where λ = Σ wᵢ/dᵢ").marked();
const UNTIL_BALANCED: Line = Line::new("Repeat", "until the resultant R is 0:");
const SOLVE: Line = Line::new("Solve", "Hp = R, where H is the Hessian of the cost at x").indented();
const NEWTON_STEP: Line =
    Line::new("Step", "to x + tp, with the first t of 1, 1/2, 1/4, … that lowers the cost enough").indented();

const TEST_CLIENTS: Param = Param::flag("test-clients", "Test clients first", false)
    .help("Finds an optimum that lies on a client at once, instead of creeping up on it.");
const MOST_ITERATIONS: usize = 5000;

pub const WEISZFELD: Method<Facilities> = Method {
    about: About {
        id: "weiszfeld",
        title: "Weiszfeld",
        family: "One facility",
        idea: "Move to an average of the clients in which the near ones count for more.",
        source: Source::Book(17),
        listing: &[BEGIN, REPEAT, AVERAGE, LEAVE, TEST],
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
        idea: "Step off the cheapest client, and then use the curvature of the cost to jump towards its lowest point.",
        source: Source::Standard,
        listing: &[TEST_FIRST, STEP_OFF, UNTIL_BALANCED, SOLVE, NEWTON_STEP],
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
    let weber = problem.weber();
    let narrator = Narrator::new(problem);
    let test_cheapest_client = |trace: &mut Trace<Facilities>| {
        let client = weber.best_client();
        arrive(trace, &weber, &client);
        trace.step(&TEST, |step| narrator.test(step, &client)).map(|()| client)
    };
    if settings.flag(&TEST_CLIENTS) {
        let client = test_cheapest_client(trace)?;
        if weber.is_optimal(&client) {
            return Ok(narrator.outcome(&client));
        }
    }
    let mut now = weber.forces(problem.start(settings)[0]);
    arrive(trace, &weber, &now);
    trace.step(&BEGIN, |step| narrator.start(step, &now))?;
    for _ in 0..MOST_ITERATIONS {
        if weber.is_optimal(&now) {
            return Ok(narrator.outcome(&now));
        }
        let old = now;
        now = weber.forces(old.weiszfeld());
        arrive(trace, &weber, &now);
        let line = if old.hold > 0.0 { &LEAVE } else { &AVERAGE };
        trace.step(line, |step| narrator.weiszfeld(step, &old, &now))?;
    }
    let client = test_cheapest_client(trace)?;
    Ok(narrator.outcome(if weber.is_optimal(&client) { &client } else { &now }))
}

fn newton(
    problem: &Facilities,
    _: &Settings,
    trace: &mut Trace<Facilities>,
) -> Result<Outcome<Solution>, Stop> {
    let weber = problem.weber();
    let narrator = Narrator::new(problem);
    let mut now = weber.best_client();
    arrive(trace, &weber, &now);
    trace.step(&TEST_FIRST, |step| narrator.test(step, &now))?;
    while !weber.is_optimal(&now) {
        let taken = weber.newton(&now);
        arrive(trace, &weber, &taken.end);
        trace.step(if taken.share.is_some() { &NEWTON_STEP } else { &STEP_OFF }, |step| {
            if taken.share.is_some() {
                step.also(&SOLVE);
            }
            narrator.newton(step, &now, &taken);
        })?;
        now = taken.end;
    }
    Ok(narrator.outcome(&now))
}

/// Counts the work that led to a site, and keeps the site in case a limit stops the run.
fn arrive(trace: &mut Trace<Facilities>, weber: &Weber, at: &Forces) {
    trace.work(weber.take_work());
    trace.keep(at.cost, Solution::at(at.x));
}
