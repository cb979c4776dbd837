//! One facility on the sphere. Step along the resultant in the tangent plane, and return to the surface. Katz and
//! Cooper always take the whole step; the descent method halves it until the cost falls enough.
//!
//! Source: Xue and Wang, chapter 17, Algorithms 5.1 and 5.2. The step off a client is our choice.

use engine::{
    About, Check, Claim, Line, Measure, Method, Outcome, Settings, Source, Status, Step, Stop, Trace,
};
use math::vector::{dot, norm};
use scene::space::Vector;
use text::points::EARTH_RADIUS;
use text::{digits, num};

use super::{COST, NEVER_RISES, NOISE, RESIDUAL, needs};
use crate::globe::{self, Forces, Globe, along, unit};
use crate::keys::{FACILITY, RESULTANT};
use crate::weber::MOST_HALVINGS;
use crate::{Facilities, Model, START, Solution, State};

const BEGIN: Line = Line::new("Start", "at any site x; by default on the cheapest client");
const REPEAT: Line = Line::new("Repeat", "until the resultant R is 0, or x is on a client k with |R| ≤ wₖ:");
const AIM: Line =
    Line::new("Aim", "along R in the tangent plane, with t = unbalanced pull / Σ wᵢ cot θᵢ").indented();
const SEARCH: Line =
    Line::new("Step", "by t and drop back to the globe, halving t until the cost falls enough").indented();
const AVERAGE: Line = Line::new("Average", "the clients: x ← S/|S|, where S = Σ wᵢaᵢ / sin θᵢ").indented();
const LEAVE: Line =
    Line::new("Leave", "instead, if x is on a client: go along R, halving until the cost falls enough")
        .indented();

/// The pulls cancel once less than this share of the total weight is left. Falls in cost are then near rounding.
const BALANCED: f64 = 1e-7;
/// Armijo's rule: a step must bring this share of the fall that the slope promises.
const SUFFICIENT_FALL: f64 = 0.1;
/// The rounding of one angle, in radians,
const ANGLE_ROUNDING: f64 = 1e-15;
/// and what a claim allows for the sum of up to 2,000 of them.
const ANGLE_NOISE: f64 = 1e-12;

/// How the next site is found.
#[derive(Clone, Copy, PartialEq)]
enum Rule {
    LineSearch,
    Average,
}

static MAJORANT: Claim =
    Claim::theorem("sphere-fall", "|S| − S·x ≤ fall in cost", "Our answer to Open Problem 3");

pub const DESCENT: Method<Facilities> = Method {
    about: About {
        id: "sphere-descent",
        title: "Descent on the sphere",
        family: "On the sphere",
        idea: "Add up the pulls in the tangent plane, step that way, and drop back to the surface.",
        source: Source::Book(17),
        listing: &[BEGIN, REPEAT, AIM, SEARCH],
        params: &[START],
        max_steps: 5000,
    },
    applies: |problem, _| needs(problem, &[Model::Sphere]),
    run: |problem, settings, trace| run(problem, settings, trace, Rule::LineSearch),
};

pub const KATZ_COOPER: Method<Facilities> = Method {
    about: About {
        id: "katz-cooper",
        title: "Katz and Cooper",
        idea: "Weiszfeld's average, with sines for distances.",
        listing: &[BEGIN, REPEAT, AVERAGE, LEAVE],
        ..DESCENT.about
    },
    applies: DESCENT.applies,
    run: |problem, settings, trace| run(problem, settings, trace, Rule::Average),
};

fn run(
    problem: &Facilities,
    settings: &Settings,
    trace: &mut Trace<Facilities>,
    rule: Rule,
) -> Result<Outcome<Solution>, Stop> {
    trace.measures(Measure::objective("Cost in radians"));
    let globe = Globe::of(&problem.clients);
    let total = problem.weber().total;
    let clients = problem.clients.len();
    let mut now = globe.forces(globe::vector(problem.start(settings)[0]));
    trace.work(clients);
    trace.keep(now.cost, solution(&now));
    trace.step(&BEGIN, |step| narrate(step, &now, total, "starts at"))?;
    while !is_balanced(&now, total) {
        let old = now;
        let averages = rule == Rule::Average && old.hold == 0.0;
        now = globe.forces(if averages { unit(sum(&old)) } else { search(&globe, &old, total, trace) });
        trace.work(clients);
        trace.keep(now.cost, solution(&now));
        let line = match rule {
            Rule::LineSearch => &SEARCH,
            Rule::Average if averages => &AVERAGE,
            Rule::Average => &LEAVE,
        };
        trace.step(line, |step| {
            narrate(step, &now, total, "moves to");
            match averages {
                true => step.check(&MAJORANT, || majorant(&globe, &old, &now).absolute(NOISE * total)),
                false => step
                    .check(&NEVER_RISES, || Check::at_most(now.cost, old.cost).absolute(ANGLE_NOISE * total)),
            }
        })?;
    }
    Ok(outcome(&globe, &now))
}

fn is_balanced(forces: &Forces, total: f64) -> bool {
    forces.residual() <= BALANCED * total
}

/// S = Σ wᵢ aᵢ / sin θᵢ.
fn sum(forces: &Forces) -> Vector {
    along(forces.pull, forces.stiffness, forces.x)
}

fn search(globe: &Globe, now: &Forces, total: f64, trace: &mut Trace<Facilities>) -> Vector {
    let longest = now.residual() / if now.stiffness > 0.0 { now.stiffness } else { total };
    let after = |length: f64| unit(along(now.x, length, unit(now.pull)));
    let falls_enough = |&length: &f64| {
        trace.work(globe.0.len());
        globe.cost(after(length))
            <= now.cost - SUFFICIENT_FALL * length * now.residual() + ANGLE_ROUNDING * total
    };
    (0..MOST_HALVINGS)
        .map(|halvings| longest * 0.5_f64.powi(halvings))
        .find(falls_enough)
        .map_or(now.x, after)
}

fn solution(at: &Forces) -> Solution {
    Solution { kilometres: Some(EARTH_RADIUS * at.cost), ..Solution::at(globe::place(at.x)) }
}

fn narrate(step: &mut Step<Facilities>, now: &Forces, total: f64, verb: &str) {
    step.metric(&COST, now.cost);
    step.metric(&RESIDUAL, now.residual());
    step.show(|| State::at(globe::place(now.x)));
    step.say(|| match is_balanced(now, total) {
        true => "No pull is left unbalanced.".into(),
        false => format!(
            "{} {verb} {}, where the cost is {} km. {} is {}.",
            FACILITY.link("The facility"),
            globe::name(globe::place(now.x)),
            digits(EARTH_RADIUS * now.cost, 7),
            RESULTANT.link("The unbalanced pull"),
            num(now.residual())
        ),
    });
}

fn outcome(globe: &Globe, end: &Forces) -> Outcome<Solution> {
    let [kilometres, radians] = [EARTH_RADIUS * end.cost, end.cost].map(|cost| digits(cost, 7));
    let place = globe::name(globe::place(end.x));
    let site = format!("{place}, with cost {kilometres} in km on the Earth, or {radians} in radians");
    let local =
        |doubt: &str| Outcome::new(Status::Feasible, format!("The facility rests at {site}. {doubt}"));
    let outcome = if !globe.fits_cap() {
        local("The clients reach beyond the 45° cap, so the result is only local.")
    } else if globe::angle(globe.middle(), end.x) <= globe::CAP {
        Outcome::new(Status::Solved, format!("The best site is {site}."))
    } else {
        local("That is outside the 45° cap, where balanced pulls prove nothing. Start nearer.")
    };
    outcome.with(end.cost, solution(end))
}

/// The arc cosine is concave on [0, 1], so its tangents bound the cost from above, and S minimises that bound.
fn majorant(globe: &Globe, old: &Forces, now: &Forces) -> Check {
    if globe.0.iter().any(|(a, _)| dot(a, &old.x) <= 0.0 || dot(a, &now.x) < 0.0) {
        return Check::skipped("needs every client within 90°");
    }
    // The same as |S| − S·x, without the cancellation.
    Check::at_most(norm(&sum(old)) * norm(&along(now.x, -1.0, old.x)).powi(2) / 2.0, old.cost - now.cost)
}
