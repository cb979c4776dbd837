//! Look at every variable, and make the flip that leaves the fewest clauses false. The four methods differ in what
//! they do when no flip helps: restart, kick, forbid the way back, or carry on regardless.
//!
//! Sources: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", section 6, which only outlines
//! SAT1.1, SAT1.3 and SAT1.5; Selman, Levesque and Mitchell, "A New Method for Solving Hard Satisfiability Problems".

use engine::{About, Line, Method, SEED, Settings, Source, Stop, Trace};

use super::descent::{Descent, Ending, FINISH, START, UNTIL_MODEL, descend};
use super::turn::offer_flips;
use super::{FLIPPING, is_formula, narration};
use crate::Sat;
use crate::objective::Objective;
use crate::state::Motion;

const SCORE: Line =
    Line::new("Score", "each variable by Δ, the clauses that its flip breaks less those it repairs")
        .indented();
const FLIP: Line = Line::new("Flip", "a variable of least Δ; break ties at random")
    .indented()
    .asks("Which variable does GSAT flip next?");
const FLIP_DOWNHILL: Line = Line::new("Flip", "a variable of least Δ, if that is below 0").indented();
const FLIP_UNLESS_TABU: Line =
    Line::new("Flip", "a variable of least Δ among those that are not tabu or would set a record").indented();
const FORBID: Line =
    Line::new("Forbid", "make it tabu for the next n/4 flips, at least 1 and at most 10").indented();
const KICK: Line = Line::new("Kick", "otherwise flip three variables at random").indented().marked();
const RESTART: Line = Line::new("Restart", "otherwise jump to a random assignment").indented().marked();
const RESTART_ON_TIME: Line =
    Line::new("Restart", "after every 5n flips, jump to a random assignment").indented().marked();

const KICK_SIZE: usize = 3;
/// GSAT's flips between two restarts, for each variable.
const PATIENCE: usize = 5;
const LONGEST_TENURE: usize = 10;

const ABOUT: About = About {
    id: "sat1-1",
    title: "SAT1.1, greedy",
    family: FLIPPING,
    idea: "Make the best flip, and restart as soon as none helps.",
    source: Source::Reconstruction(6),
    listing: &[START, UNTIL_MODEL, SCORE, FLIP_DOWNHILL, RESTART, FINISH],
    params: &[SEED],
    max_steps: 10_000,
};

pub const SAT1_1: Method<Sat> = Method {
    about: ABOUT,
    applies: is_formula,
    run: |sat, settings, trace| {
        run(sat, settings, trace, |descent| strictly(descent, |descent| descent.restart(&RESTART)))
    },
};

pub const SAT1_3: Method<Sat> = Method {
    about: About {
        id: "sat1-3",
        title: "SAT1.3, with kicks",
        idea: "Make the best flip, and flip three random variables when none helps.",
        listing: &[START, UNTIL_MODEL, SCORE, FLIP_DOWNHILL, KICK, FINISH],
        ..ABOUT
    },
    applies: is_formula,
    run: |sat, settings, trace| {
        run(sat, settings, trace, |descent| strictly(descent, |descent| descent.kick(&KICK, KICK_SIZE)))
    },
};

pub const SAT1_5: Method<Sat> = Method {
    about: About {
        id: "sat1-5",
        title: "SAT1.5, avoiding loops",
        idea: "Make the best flip, even uphill, but never undo a recent one.",
        listing: &[START, UNTIL_MODEL, SCORE, FLIP_UNLESS_TABU, FORBID, FINISH],
        ..ABOUT
    },
    applies: is_formula,
    run: |sat, settings, trace| run(sat, settings, trace, tabu_search),
};

pub const GSAT: Method<Sat> = Method {
    about: About {
        id: "gsat",
        title: "GSAT",
        idea: "Make the best flip, even sideways or uphill, and restart after five flips per variable.",
        source: Source::Standard,
        listing: &[START, UNTIL_MODEL, SCORE, FLIP, RESTART_ON_TIME, FINISH],
        ..ABOUT
    },
    applies: is_formula,
    run: |sat, settings, trace| run(sat, settings, trace, gsat),
};

type Move = fn(&mut Descent) -> Result<(), Stop>;

fn run(sat: &Sat, settings: &Settings, trace: &mut Trace<Sat>, search: Move) -> Ending {
    descend(sat, settings, trace, Objective::Count, &mut |descent| {
        descent.at.assignment.track_deltas();
        search(descent)
    })
}

fn strictly(descent: &mut Descent, escape: Move) -> Result<(), Stop> {
    while !descent.at.is_model() {
        let best = best_flip(descent, &|_, _| true);
        if descent.at.assignment.delta(best) < 0 {
            flip(descent, &FLIP_DOWNHILL, best)?
        } else {
            escape(descent)?
        }
    }
    Ok(())
}

fn gsat(descent: &mut Descent) -> Result<(), Stop> {
    while !descent.at.is_model() {
        for _ in 0..PATIENCE * descent.variables() {
            if descent.at.is_model() {
                return Ok(());
            }
            let best = best_flip(descent, &|_, _| true);
            let variable = match &mut descent.trace {
                Some(trace) => trace.choose(&FLIP, best, |turn| offer_flips(turn, &descent.at, best))?,
                None => best,
            };
            flip(descent, &FLIP, variable)?;
        }
        if !descent.at.is_model() {
            descent.restart(&RESTART_ON_TIME)?;
        }
    }
    Ok(())
}

fn tabu_search(descent: &mut Descent) -> Result<(), Stop> {
    // Even the smallest formula needs a ban, and one variable must stay free.
    let tenure =
        (descent.variables() / 4).clamp(1, LONGEST_TENURE).min(descent.variables().saturating_sub(1));
    let mut free_from = vec![0; descent.variables()];
    let mut now = 0;
    while !descent.at.is_model() {
        let to_record = descent.at.assignment.best().1 as i32 - descent.at.assignment.false_count() as i32;
        let best = best_flip(descent, &|variable, delta| free_from[variable] <= now || delta < to_record);
        now += 1;
        free_from[best] = now + tenure;
        flip(descent, &FLIP_UNLESS_TABU, best)?;
    }
    Ok(())
}

/// The variable of least delta among those that are `allowed`, given their delta. Ties are broken evenly.
fn best_flip(descent: &mut Descent, allowed: &dyn Fn(usize, i32) -> bool) -> usize {
    let mut best = 0;
    let mut least = i32::MAX;
    let mut ties = 0;
    for variable in 0..descent.variables() {
        let delta = descent.at.assignment.delta(variable);
        if delta <= least && allowed(variable, delta) {
            ties = if delta < least { 1 } else { ties + 1 };
            least = delta;
            if descent.random.below(ties) == 0 {
                best = variable;
            }
        }
    }
    descent.at.assignment.work += descent.variables() as u64;
    best
}

fn flip(descent: &mut Descent, line: &'static Line, variable: usize) -> Result<(), Stop> {
    let before = descent.at.value();
    descent.at.flip(variable);
    descent.step(line, Motion::Along(variable), |at, step| {
        step.also(&SCORE);
        step.say(|| narration::best_flip(at, variable, before));
    })
}
