//! In a solution, one of each pair (xᵢ, yᵢ) is 0. Try all 2ⁿ ways to choose, and solve for the rest.
//!
//! Source: the definition. A singular choice is settled by a linear program.

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Source, Status, Step, Stop, Trace};
use text::{count, tuple};

use super::{place, show};
use crate::bases::{self, Kind};
use crate::{Lcp, Solution, State, interior, keys, work};

const FOR: Line = Line::new("For", "each of the 2ⁿ ways to set xᵢ or yᵢ to 0 in every pair:");
const SOLVE: Line = Line::new("Solve", "y = Mx + q for the other n numbers").indented();
const TRY: Line = Line::new("Test", "them: if none is negative, keep x as a solution").indented();
const LIST: Line = Line::new("List", "the solutions that were kept");
const UNIQUE: Claim =
    Claim::theorem("unique", "A P-matrix has exactly one solution", "Samelson, Thrall and Wesler");

pub const METHOD: Method<Lcp> = Method {
    about: About {
        id: "enumerate-bases",
        title: "All bases",
        family: super::PIVOTING,
        idea: "Try every way to set one of each pair to zero.",
        source: Source::Standard,
        listing: &[FOR, SOLVE, TRY, LIST],
        params: &[],
        max_steps: 5000,
    },
    applies: |lcp, _| match lcp.size() <= bases::MAX_SIZE {
        true => Ok(()),
        false => Err(format!("Enumeration takes at most {} pairs. Use Lemke's method.", bases::MAX_SIZE)),
    },
    run,
};

/// What one basis yields.
#[derive(Clone, Copy)]
enum Finding {
    Singular,
    Negative,
    Known,
    New,
}

fn run(lcp: &Lcp, _: &Settings, trace: &mut Trace<Lcp>) -> Result<Outcome<Solution>, Stop> {
    let mut found: Vec<Vec<f64>> = Vec::new();
    for basis in 0..1_usize << lcp.size() {
        let x = bases::point(lcp, basis);
        let finding = match x.as_ref().map(|x| bases::as_solution(lcp, x)) {
            None => Finding::Singular,
            Some(None) => Finding::Negative,
            Some(Some(x)) if !bases::is_new(&found, &x) => Finding::Known,
            Some(Some(x)) => {
                trace.keep(0.0, lcp.solution(&x));
                found.push(x);
                Finding::New
            }
        };
        trace.work(work::linear_system(basis.count_ones() as usize) + work::slacks(lcp.size()));
        trace.step(&TRY, |step| narrate(step, lcp, basis, x.as_deref(), finding))?;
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
        show(step, lcp, state(lcp, found.first().map(Vec::as_slice)));
        step.say(|| outcome.message.clone());
    });
    Ok(outcome)
}

fn state(lcp: &Lcp, x: Option<&[f64]>) -> State {
    State { isolated: true, ..x.map(|x| State::at(x, &lcp.image(x))).unwrap_or_default() }
}

fn narrate(step: &mut Step<Lcp>, lcp: &Lcp, basis: usize, x: Option<&[f64]>, finding: Finding) {
    step.also(&SOLVE);
    show(step, lcp, state(lcp, x));
    step.say(|| {
        let zero = |i: usize| if basis >> i & 1 == 1 { keys::slack(i) } else { keys::variable(i) };
        let zeros: String = (0..lcp.size()).map(|i| zero(i) + " = ").collect();
        let verdict = match finding {
            Finding::Singular => "The equations are singular, and hold no solution.",
            Finding::Negative => "Something is negative, so that is no solution.",
            Finding::Known => "That solution is already known.",
            Finding::New => "Nothing is negative, so that is a solution.",
        };
        match x {
            Some(x) => {
                format!("Setting {zeros}0 gives {} and y = {}. {verdict}", place(x), tuple(&lcp.image(x)))
            }
            None => format!("Set {zeros}0. {verdict}"),
        }
    });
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
