//! Take a false clause at random, and flip its best variable unless that makes matters worse.
//!
//! Source: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", section 6, which only outlines it.

use engine::{About, Line, Method, SEED, Source, Stop};

use super::descent::{Descent, FINISH, START, UNTIL_MODEL, check_downhill, descend};
use super::walksat::{PICK, random_false_clause};
use super::{FLIPPING, is_formula, narration};
use crate::Sat;
use crate::objective::Objective;
use crate::state::Motion;

const REPAIR: Line = Line::new("Repair", "flip its variable of least Δ, unless that is above 0").indented();
const RESTART: Line =
    Line::new("Restart", "after n picks without a gain, jump to a random assignment").indented().marked();

pub const SAT1_2: Method<Sat> = Method {
    about: About {
        id: "sat1-2",
        title: "SAT1.2, fewest conflicts",
        family: FLIPPING,
        idea: "Repair a random false clause with the flip that does the least harm.",
        source: Source::Reconstruction(6),
        listing: &[START, UNTIL_MODEL, PICK, REPAIR, RESTART, FINISH],
        params: &[SEED],
        max_steps: 10_000,
    },
    applies: is_formula,
    run: |sat, settings, trace| descend(sat, settings, trace, Objective::Count, &mut search),
};

fn search(descent: &mut Descent) -> Result<(), Stop> {
    descent.at.assignment.track_deltas();
    let mut idle = 0;
    while !descent.at.is_model() {
        if idle == descent.variables() {
            idle = 0;
            descent.restart(&RESTART)?;
            continue;
        }
        let clause = random_false_clause(&descent.at.assignment, &mut descent.random);
        let literals = descent.at.assignment.formula.clause(clause);
        let mut variables: Vec<usize> = literals.iter().map(|literal| literal.variable()).collect();
        descent.random.shuffle(&mut variables);
        let best =
            variables.into_iter().min_by_key(|&variable| descent.at.assignment.delta(variable)).unwrap_or(0);
        let before = descent.at.value();
        let delta = descent.at.assignment.delta(best);
        descent.at.assignment.work += 1;
        if delta <= 0 {
            descent.at.flip(best);
        }
        idle = if delta < 0 { 0 } else { idle + 1 };
        descent.step(&REPAIR, Motion::Repair { clause, variable: best }, |at, step| {
            check_downhill(step, at, before);
            step.also(&PICK);
            step.say(|| narration::least_conflict(at, clause, best, before));
        })?;
    }
    Ok(())
}
