//! Try every assignment. In the order of a Gray code, each differs from the last by one flip.
//!
//! Source: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", the fallback of Figures 15 and 16.

use engine::{About, Line, Method, Outcome, SEED, Settings, Source, Status, Trace};
use text::count;

use super::descent::{Ending, FINISH, START, descend};
use super::{COMPLETE, is_formula, narration};
use crate::Sat;
use crate::objective::Objective;
use crate::state::Motion;

const MAX_VARIABLES: usize = 24;

const WHILE: Line = Line::new("While", "a clause is false, count from 1 to 2ⁿ − 1:");
const NEXT: Line =
    Line::new("Next", "flip xⱼ, where j is the place of the count's lowest binary 1").indented();
const EXHAUST: Line = Line::new("Exhaust", "if the count runs out, there is no model");

pub const METHOD: Method<Sat> = Method {
    about: About {
        id: "enumerate",
        title: "Enumeration",
        family: COMPLETE,
        idea: "Try every assignment, changing one variable at a time, until one is a model.",
        source: Source::Book(6),
        listing: &[START, WHILE, NEXT, EXHAUST, FINISH],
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
            let variable = tried.trailing_zeros() as usize;
            descent.at.flip(variable);
            descent.step(&NEXT, Motion::Along(variable), |at, step| {
                step.say(|| narration::next_corner(at, tried + 1, corners, variable));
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
