//! Try every assignment. In the order of a Gray code, each differs from the last by one flip.
//!
//! Source: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", the fallback of Figures 15 and 16.

use engine::{About, Line, Method, Outcome, SEED, Settings, Source, Status, Trace};
use text::count;

use super::descent::{Ending, FINISH, START, change, descend, flipped};
use super::{COMPLETE, is_formula};
use crate::Sat;
use crate::objective::Objective;
use crate::state::Motion;

const MAX_VARIABLES: usize = 24;

const NEXT: Line = Line::new("Next", "flip one variable, to reach an assignment not yet tried");
const EXHAUST: Line = Line::new("Exhaust", "when all have failed, there is no model");

pub const METHOD: Method<Sat> = Method {
    about: About {
        id: "enumerate",
        title: "Enumeration",
        family: COMPLETE,
        idea: "Walk through every corner of the cube until one is a model.",
        source: Source::Book(6),
        listing: &[START, NEXT, EXHAUST, FINISH],
        params: &[SEED],
        max_steps: (1 << MAX_VARIABLES) + 2,
    },
    applies: |sat, settings| match sat.formula.variables() {
        0..=MAX_VARIABLES => is_formula(sat, settings),
        _ => Err(format!("Enumeration is offered for at most {MAX_VARIABLES} variables. Use dpll.")),
    },
    run,
};

fn run(sat: &Sat, settings: &Settings, trace: &mut Trace<Sat>) -> Ending {
    let corners = 1_usize << sat.formula.variables();
    let verdict =
        format!("Unsatisfiable: each of the {} leaves a clause false.", count(corners, "assignment"));
    let mut exhausted = false;
    let outcome = descend(sat, settings, trace, Objective::Count, &mut |descent| {
        for tried in 1..corners {
            if descent.at.is_model() {
                break;
            }
            let (variable, before) = (tried.trailing_zeros() as usize, descent.at.value());
            descent.at.flip(variable);
            descent.step(&NEXT, Motion::Along(variable), |at, step| {
                let (flip, change) = (|| flipped(at, variable), || change(at, before));
                step.say(|| {
                    format!("Assignment {} of {corners}: flip {}, and {}.", tried + 1, flip(), change())
                });
            })?;
        }
        exhausted = !descent.at.is_model();
        if exhausted {
            descent.step(&EXHAUST, Motion::Free, |_, step| step.say(|| verdict.clone()))?;
            // The verdict is the last word: the frame's own would say that nothing is proved.
            descent.trace = None;
        }
        Ok(())
    })?;
    Ok(if exhausted { Outcome::new(Status::Infeasible, verdict) } else { outcome })
}
