//! Look at every variable, and make the flip that leaves the fewest clauses false. The four methods differ in what
//! they do when no flip helps: restart, kick, forbid the way back, or carry on regardless.
//!
//! Sources: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", section 6, which only outlines
//! SAT1.1, SAT1.3 and SAT1.5; Selman, Levesque and Mitchell, "A New Method for Solving Hard Satisfiability Problems".

use engine::{About, Line, Method, SEED, Settings, Source, Stop, Trace};

use super::descent::{Descent, Ending, FINISH, KICK, RESTART, START, change, descend, flipped};
use super::{FLIPPING, is_formula};
use crate::Sat;
use crate::objective::Objective;
use crate::state::Motion;

const FLIP: Line = Line::new("Flip", "the best variable; ties are broken at random");
const FLIP_FRESH: Line = Line::new("Flip", "the best variable not flipped lately, or any that sets a record");

const ABOUT: About = About {
    id: "sat1-1",
    title: "SAT1.1, greedy",
    family: FLIPPING,
    idea: "Make the best flip, and restart as soon as none helps.",
    source: Source::Reconstruction(6),
    listing: &[START, FLIP, RESTART, FINISH],
    params: &[SEED],
    max_steps: 10_000,
};

pub const SAT1_1: Method<Sat> = Method {
    about: ABOUT,
    applies: is_formula,
    run: |sat, settings, trace| {
        run(sat, settings, trace, |descent| strictly(descent, |descent| descent.restart()))
    },
};

pub const SAT1_3: Method<Sat> = Method {
    about: About {
        id: "sat1-3",
        title: "SAT1.3, with kicks",
        idea: "Make the best flip, and flip three random variables when none helps.",
        listing: &[START, FLIP, KICK, FINISH],
        ..ABOUT
    },
    applies: is_formula,
    run: |sat, settings, trace| {
        run(sat, settings, trace, |descent| strictly(descent, |descent| descent.kick(3)))
    },
};

pub const SAT1_5: Method<Sat> = Method {
    about: About {
        id: "sat1-5",
        title: "SAT1.5, avoiding loops",
        idea: "Make the best flip, even uphill, but never undo a recent one.",
        listing: &[START, FLIP_FRESH, FINISH],
        ..ABOUT
    },
    applies: is_formula,
    run: |sat, settings, trace| run(sat, settings, trace, avoiding_loops),
};

pub const GSAT: Method<Sat> = Method {
    about: About {
        id: "gsat",
        title: "GSAT",
        idea: "Make the best flip, even sideways or uphill, and restart after five flips per variable.",
        source: Source::Standard,
        ..ABOUT
    },
    applies: is_formula,
    run: |sat, settings, trace| run(sat, settings, trace, gsat),
};

type Move = fn(&mut Descent) -> Result<(), Stop>;

fn run(sat: &Sat, settings: &Settings, trace: &mut Trace<Sat>, search: Move) -> Ending {
    descend(sat, settings, trace, Objective::Count, &mut |descent| {
        descent.at.board.track_deltas();
        search(descent)
    })
}

fn strictly(descent: &mut Descent, escape: Move) -> Result<(), Stop> {
    while !descent.at.is_model() {
        let best = best_flip(descent, &|_, _| true);
        if descent.at.board.delta(best) < 0 { flip(descent, &FLIP, best)? } else { escape(descent)? }
    }
    Ok(())
}

fn gsat(descent: &mut Descent) -> Result<(), Stop> {
    while !descent.at.is_model() {
        for _ in 0..5 * descent.variables() {
            if descent.at.is_model() {
                return Ok(());
            }
            let best = best_flip(descent, &|_, _| true);
            flip(descent, &FLIP, best)?;
        }
        if !descent.at.is_model() {
            descent.restart()?;
        }
    }
    Ok(())
}

fn avoiding_loops(descent: &mut Descent) -> Result<(), Stop> {
    // Even the smallest formula needs a ban, and one variable must stay free.
    let ban = (descent.variables() / 4).clamp(1, 10).min(descent.variables().saturating_sub(1));
    let (mut free_from, mut now) = (vec![0; descent.variables()], 0);
    while !descent.at.is_model() {
        let to_record = descent.at.board.best().1 as i32 - descent.at.board.false_count() as i32;
        let best = best_flip(descent, &|variable, delta| free_from[variable] <= now || delta < to_record);
        now += 1;
        free_from[best] = now + ban;
        flip(descent, &FLIP_FRESH, best)?;
    }
    Ok(())
}

/// The variable of least delta among those that are `allowed`, given their delta. Ties are broken evenly.
fn best_flip(descent: &mut Descent, allowed: &dyn Fn(usize, i32) -> bool) -> usize {
    let (mut best, mut least, mut ties) = (0, i32::MAX, 0);
    for variable in 0..descent.variables() {
        let delta = descent.at.board.delta(variable);
        if delta <= least && allowed(variable, delta) {
            ties = if delta < least { 1 } else { ties + 1 };
            least = delta;
            if descent.random.below(ties) == 0 {
                best = variable;
            }
        }
    }
    descent.at.board.work += descent.variables() as u64;
    best
}

fn flip(descent: &mut Descent, line: &'static Line, variable: usize) -> Result<(), Stop> {
    let before = descent.at.value();
    descent.at.flip(variable);
    descent.step(line, Motion::Along(variable), |at, step| {
        step.say(|| format!("The best flip on offer is {}: {}.", flipped(at, variable), change(at, before)));
    })
}
