//! In a solution, one of each pair (xᵢ, yᵢ) is 0. Try all 2ⁿ ways to choose, and solve for the rest.
//!
//! Source: the definition. A singular choice is settled by a linear program.

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};
use text::{count, subscript, tuple};

use crate::bases::{self, Kind};
use crate::{Lcp, Solution, State, interior};

const TRY: Line = Line::new("Try", "one choice of zeros, and keep it if nothing is negative");
const LIST: Line = Line::new("List", "the solutions");
const UNIQUE: Claim =
    Claim::theorem("unique", "A P-matrix has exactly one solution", "Samelson, Thrall and Wesler");

pub const METHOD: Method<Lcp> = Method {
    about: About {
        id: "enumerate-bases",
        title: "All bases",
        family: super::PIVOTING,
        idea: "Try every way to set one of each pair to zero.",
        source: Source::Standard,
        listing: &[TRY, LIST],
        params: &[],
        max_steps: 5000,
    },
    applies: |lcp, _| match lcp.size() <= bases::MAX_SIZE {
        true => Ok(()),
        false => Err(format!("Enumeration takes at most {} pairs. Use Lemke's method.", bases::MAX_SIZE)),
    },
    run,
};

fn run(lcp: &Lcp, _: &Settings, trace: &mut Trace<Lcp>) -> Result<Outcome<Solution>, Stop> {
    let mut found: Vec<Vec<f64>> = Vec::new();
    let state = |x: Option<&Vec<f64>>| State {
        isolated: true,
        ..x.map(|x| State::at(x, &lcp.image(x))).unwrap_or_default()
    };
    for basis in 0..1 << lcp.size() {
        let x = bases::point(lcp, basis);
        let verdict = match &x.as_ref().and_then(|x| bases::as_solution(lcp, x)) {
            None if x.is_none() => "the equations are singular, and hold no solution",
            None => "something is negative",
            Some(x) if !bases::is_new(&found, x) => "a solution that is already known",
            Some(x) => {
                found.push(x.clone());
                trace.keep(0.0, lcp.solution(x));
                "a solution"
            }
        };
        trace.step(&TRY, |step| {
            step.show(|| state(x.as_ref()));
            step.say(|| {
                let zero = |i: usize| format!("{}{} = ", ["x", "y"][basis >> i & 1], subscript(i + 1));
                let place =
                    x.as_ref().map(|x| format!(", x = {} and y = {}", tuple(x), tuple(&lcp.image(x))));
                format!(
                    "With {}0{}: {verdict}.",
                    (0..lcp.size()).map(zero).collect::<String>(),
                    place.unwrap_or_default()
                )
            });
        })?;
    }
    let outcome = match found.split_first() {
        Some((x, others)) => {
            let message = format!(
                "The bases give {}. The first found is x = {}.",
                count(found.len(), "solution"),
                tuple(x)
            );
            Outcome::new(Status::Solved, message)
                .with(0.0, Solution { others: others.to_vec(), ..lcp.solution(x) })
        }
        None => refutation(lcp, trace)?,
    };
    trace.end(&LIST, |step| {
        step.check(&UNIQUE, || match lcp.kind() {
            Kind::P => Check::equal(found.len() as f64, 1.0),
            _ => Check::skipped("needs a P-matrix"),
        });
        step.show(|| state(found.first()));
        step.say(|| outcome.message.clone());
    });
    Ok(outcome)
}

/// The ending when no basis gave a solution.
fn refutation(lcp: &Lcp, trace: &mut Trace<Lcp>) -> Result<Outcome<Solution>, Stop> {
    if let Some(outcome) = interior::emptiness(lcp) {
        return Ok(outcome);
    }
    for basis in 0..1 << lcp.size() {
        trace.pulse()?;
        if !bases::is_ruled_out(lcp, basis) {
            return Ok(Outcome::new(
                Status::Limit,
                "No solution was found, but rounding may hide one in a singular basis.",
            ));
        }
    }
    Ok(Outcome::new(Status::Infeasible, "No basis gives a solution, so there is none."))
}
