//! Take a false clause at random, and flip its best variable unless that makes matters worse.
//!
//! Source: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", section 6, which only outlines it.

use engine::{About, Line, Method, SEED, Source, Stop};

use super::descent::{Descent, FINISH, RESTART, START, change, check_downhill, descend, flipped};
use super::walksat::random_false_clause;
use super::{FLIPPING, is_formula};
use crate::Sat;
use crate::objective::Objective;
use crate::state::Motion;

const REPAIR: Line = Line::new("Repair", "a random false clause by its best flip, unless F would rise");

pub const SAT1_2: Method<Sat> = Method {
    about: About {
        id: "sat1-2",
        title: "SAT1.2, fewest conflicts",
        family: FLIPPING,
        idea: "Repair a random false clause with the flip that does the least harm.",
        source: Source::Reconstruction(6),
        listing: &[START, REPAIR, RESTART, FINISH],
        params: &[SEED],
        max_steps: 10_000,
    },
    applies: is_formula,
    run: |sat, settings, trace| descend(sat, settings, trace, Objective::Count, &mut search),
};

fn search(descent: &mut Descent) -> Result<(), Stop> {
    descent.at.board.track_deltas();
    let mut idle = 0;
    while !descent.at.is_model() {
        if idle == descent.variables() {
            idle = 0;
            descent.restart()?;
            continue;
        }
        let clause = random_false_clause(&descent.at.board, &mut descent.random);
        let mut variables: Vec<usize> = clause.iter().map(|literal| literal.variable()).collect();
        descent.random.shuffle(&mut variables);
        let best =
            variables.into_iter().min_by_key(|&variable| descent.at.board.delta(variable)).unwrap_or(0);
        let (before, delta) = (descent.at.value(), descent.at.board.delta(best));
        descent.at.board.work += 1;
        if delta <= 0 {
            descent.at.flip(best);
        }
        idle = if delta < 0 { 0 } else { idle + 1 };
        descent.step(&REPAIR, Motion::Along(best), |at, step| {
            check_downhill(step, at, before);
            step.say(|| match at.board.formula.spell_clause(clause) {
                clause if delta > 0 => {
                    format!("Every flip that repairs {clause} would raise F, so leave it.")
                }
                clause => format!("To repair {clause}, flip {}: {}.", flipped(at, best), change(at, before)),
            });
        })?;
    }
    Ok(())
}
