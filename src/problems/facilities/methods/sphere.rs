//! One facility on the sphere. Step along the resultant in the tangent plane, and return to the surface. Katz and
//! Cooper always take the whole step; the descent method halves it until the cost falls enough.
//!
//! Source: Xue and Wang, chapter 17, Algorithms 5.1 and 5.2. The step off a client is our choice.

use engine::{About, Check, Claim, Line, Measure, Method, Outcome, Settings, Source, Status, Stop, Trace};
use math::vector::{dot, norm};
use scene::space::Vector;
use text::points::EARTH_RADIUS;
use text::{digits, num};

use super::{COST, NEVER_RISES, RESIDUAL, needs};
use crate::globe::{self, Forces, Globe, along, unit};
use crate::{Facilities, Model, START, Solution, State};

const BEGIN: Line = Line::new("Start", "at the cheapest client");
const SEARCH: Line = Line::new("Step", "along the resultant, halving until the cost falls enough");
const AVERAGE: Line = Line::new("Average", "to the direction of S = Σ cᵢ aᵢ / sin θᵢ");

static MAJORANT: Claim =
    Claim::theorem("sphere-fall", "|S| − S·x ≤ fall in cost", "Our answer to Open Problem 3");

pub const DESCENT: Method<Facilities> = Method {
    about: About {
        id: "sphere-descent",
        title: "Descent on the sphere",
        family: "On the sphere",
        idea: "Add up the pulls in the tangent plane, step that way, and drop back to the surface.",
        source: Source::Book(17),
        listing: &[BEGIN, SEARCH],
        params: &[START],
        max_steps: 5000,
    },
    applies: |problem, _| needs(problem, &[Model::Sphere]),
    run: |problem, settings, trace| run(problem, settings, trace, true),
};

pub const KATZ_COOPER: Method<Facilities> = Method {
    about: About {
        id: "katz-cooper",
        title: "Katz and Cooper",
        idea: "Weiszfeld's average, with sines for distances.",
        listing: &[BEGIN, AVERAGE, SEARCH],
        ..DESCENT.about
    },
    applies: DESCENT.applies,
    run: |problem, settings, trace| run(problem, settings, trace, false),
};

fn run(
    problem: &Facilities,
    settings: &Settings,
    trace: &mut Trace<Facilities>,
    searches: bool,
) -> Result<Outcome<Solution>, Stop> {
    trace.measures(Measure::objective("Cost in radians"));
    let (globe, total) = (Globe::of(&problem.clients), problem.weber().total);
    let mut now = globe.forces(globe::vector(problem.start(settings)[0]));
    let (mut line, mut old, fits_cap) = (&BEGIN, None::<Forces>, globe.fits_cap());
    loop {
        let place = globe::place(now.x);
        let kilometres = EARTH_RADIUS * now.cost;
        let solution = Solution { kilometres: Some(kilometres), ..Solution::at(place) };
        let site = || {
            let [kilometres, radians] = [kilometres, now.cost].map(|cost| digits(cost, 7));
            format!(
                "{}, with cost {kilometres} in km on the Earth, or {radians} in radians",
                globe::name(place)
            )
        };
        let is_balanced = now.residual() <= 1e-7 * total;
        trace.keep(now.cost, solution.clone());
        trace.step(line, |step| {
            step.metric(&COST, now.cost);
            step.metric(&RESIDUAL, now.residual());
            match &old {
                Some(old) if *line == AVERAGE => {
                    step.check(&MAJORANT, || majorant(&globe, old, &now).absolute(1e-9 * total))
                }
                Some(old) => {
                    step.check(&NEVER_RISES, || Check::at_most(now.cost, old.cost).absolute(1e-12 * total))
                }
                None => {}
            }
            step.say(|| match is_balanced {
                true => "No pull is left unbalanced.".into(),
                false => {
                    format!("The facility is at {}. The unbalanced pull is {}.", site(), num(now.residual()))
                }
            });
            step.show(|| State::at(place));
        })?;
        if is_balanced {
            let outcome = if fits_cap && globe::angle(globe.middle(), now.x) <= globe::CAP {
                Outcome::new(Status::Solved, format!("The best site is {}.", site()))
            } else {
                let doubt = match fits_cap {
                    true => "That is outside the 45° cap, where balanced pulls prove nothing. Start nearer.",
                    false => "The clients reach beyond the 45° cap, so the result is only local.",
                };
                Outcome::new(Status::Feasible, format!("The facility rests at {}. {doubt}", site()))
            };
            return Ok(outcome.with(now.cost, solution));
        }
        line = if searches || now.hold > 0.0 { &SEARCH } else { &AVERAGE };
        let next = if *line == SEARCH { search(&globe, &now, total) } else { unit(sum(&now)) };
        old = Some(std::mem::replace(&mut now, globe.forces(next)));
    }
}

/// S = Σ cᵢ aᵢ / sin θᵢ.
fn sum(forces: &Forces) -> Vector {
    along(forces.pull, forces.stiffness, forces.x)
}

fn search(globe: &Globe, now: &Forces, total: f64) -> Vector {
    let longest = now.residual() / if now.stiffness > 0.0 { now.stiffness } else { total };
    let after = |length: f64| unit(along(now.x, length, unit(now.pull)));
    let falls =
        |&length: &f64| globe.cost(after(length)) <= now.cost - 0.1 * length * now.residual() + 1e-15 * total;
    (0..60).map(|halvings| longest * 0.5_f64.powi(halvings)).find(falls).map_or(now.x, after)
}

/// The arc cosine is concave on [0, 1], so its tangents bound the cost from above, and S minimises that bound.
fn majorant(globe: &Globe, old: &Forces, now: &Forces) -> Check {
    if globe.0.iter().any(|(a, _)| dot(a, &old.x) <= 0.0 || dot(a, &now.x) < 0.0) {
        return Check::skipped("needs every client within 90°");
    }
    // The same as |S| − S·x, without the cancellation.
    Check::at_most(norm(&sum(old)) * norm(&along(now.x, -1.0, old.x)).powi(2) / 2.0, old.cost - now.cost)
}
