//! Visit the variables in turn, and flip each one whose flip does not raise the objective. The sideways flips
//! matter: they walk across the plateaus on which a strict search stops.
//!
//! Source: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", Figures 8 to 10.
//! Departures: when to kick, and how hard, is our choice. So are the details of SAT1.4 and SAT1.6.

use engine::{About, Line, Method, Param, SEED, Settings, Source, Stop, Trace};

use super::descent::{Descent, Ending, FINISH, STALL, START, UNTIL_MODEL, check_downhill, descend};
use super::{FLIPPING, has_short_clauses, is_formula, narration};
use crate::Sat;
use crate::objective::Objective;
use crate::position::{Position, sign};
use crate::state::Motion;

pub const SWEEPS: Param = Param::integer("sweeps", "Sweep limit", 1, 100_000_000, 1000)
    .help("How many passes over the variables are made before giving up.");
const STRICT: Param = Param::flag("strict", "Strict descent", false)
    .help("Flips only when that lowers the objective, as the chapter's prose has it. Never moves sideways.");
const KICK_SIZE: Param = Param::integer("kick", "Flips in a kick", 0, 100, 1)
    .help("How many random variables flip after a sweep that gained nothing.");

pub const SWEEP: Line = Line::new("Sweep", "over the variables xⱼ in turn:").indented();
const FLIP: Line =
    Line::new("Flip", "xⱼ if Δ ≤ 0, so that no more clauses are false").indented().indented().fine();
const FLIP_BY_LENGTH: Line = Line::new("Flip", "xⱼ unless that raises f₅").indented().indented().fine();
const BLOCK: Line = Line::new(
    "Flip a block",
    "of the next 32, flip each with Δ ≤ 0 with chance 1/2; while F is above its old value, undo half of the flips",
).indented().indented().fine();
pub const KICK: Line =
    Line::new("Kick", "if the sweep gained nothing, flip a variable at random").indented().marked();
pub const RESTART: Line =
    Line::new("Restart", "if the sweep gained nothing, jump to a random point").indented().marked();

const BLOCK_SIZE: usize = 32;

const ABOUT: About = About {
    id: "sat1-0",
    title: "SAT1.0",
    family: FLIPPING,
    idea: "Sweep through the variables, flipping each one unless that makes more clauses false.",
    source: Source::Book(6),
    listing: &[START, UNTIL_MODEL, SWEEP, FLIP, KICK, FINISH],
    params: &[STRICT, KICK_SIZE, SWEEPS, SEED],
    max_steps: 10_000_000,
};

pub const SAT1_0: Method<Sat> = Method {
    about: ABOUT,
    applies: is_formula,
    run: |sat, settings, trace| run(sat, settings, trace, Objective::Count),
};

pub const SAT1_4: Method<Sat> = Method {
    about: About {
        id: "sat1-4",
        title: "SAT1.4, by length",
        idea: "Sweep and flip, but let a false clause cost 2 to the power of its length.",
        source: Source::Reconstruction(6),
        listing: &[START, UNTIL_MODEL, SWEEP, FLIP_BY_LENGTH, KICK, FINISH],
        ..ABOUT
    },
    applies: has_short_clauses,
    run: |sat, settings, trace| run(sat, settings, trace, Objective::Distances),
};

pub const SAT1_6: Method<Sat> = Method {
    about: About {
        id: "sat1-6",
        title: "SAT1.6, parallel",
        idea: "Flip many variables at once, and take half of them back whenever they get in each other's way.",
        source: Source::Reconstruction(6),
        listing: &[START, UNTIL_MODEL, SWEEP, BLOCK, KICK, FINISH],
        params: &[KICK_SIZE, SWEEPS, SEED],
        ..ABOUT
    },
    applies: is_formula,
    run: |sat, settings, trace| {
        descend(sat, settings, trace, Objective::Count, &mut |descent| {
            descent.at.assignment.track_deltas();
            repeat(descent, Plan::kicking(settings), &mut flip_blocks).map(drop)
        })
    },
};

/// What follows a sweep that gains nothing.
#[derive(Clone, Copy)]
pub enum Escape {
    /// Flips this many random variables.
    Kick(usize),
    /// Restarts, as it also does this many sweeps after the last start.
    Restart(usize),
    Never,
}

#[derive(Clone, Copy)]
pub struct Plan {
    pub sweeps: usize,
    pub escape: Escape,
    /// Whether any point that rounds to a model will do. If not, the objective must also fall below 1, or stall.
    pub early: bool,
}

impl Plan {
    fn kicking(settings: &Settings) -> Self {
        Self {
            sweeps: settings.integer(&SWEEPS),
            escape: Escape::Kick(settings.integer(&KICK_SIZE)),
            early: true,
        }
    }

    pub fn is_met(self, at: &Position) -> bool {
        at.is_model() && (self.early || at.value() < 1.0)
    }
}

/// Repeats `sweep` according to the `plan`, and returns how many sweeps were begun.
pub fn repeat(
    descent: &mut Descent,
    plan: Plan,
    sweep: &mut dyn FnMut(&mut Descent) -> Result<(), Stop>,
) -> Result<usize, Stop> {
    let mut last_start = 0;
    for number in 1..=plan.sweeps {
        if plan.is_met(&descent.at) {
            return Ok(number - 1);
        }
        let before = descent.at.value();
        sweep(descent)?;
        let stalled = before - descent.at.value() <= STALL * before;
        if plan.is_met(&descent.at) || (stalled && descent.at.is_model()) {
            return Ok(number);
        }
        descent.step(&SWEEP, Motion::Free, |at, step| step.say(|| narration::sweep(at, number, before)))?;
        match plan.escape {
            _ if number == plan.sweeps => {}
            Escape::Kick(flips) if stalled && flips > 0 => descent.kick(&KICK, flips)?,
            Escape::Restart(patience)
                if !descent.at.is_model() && (stalled || number - last_start >= patience) =>
            {
                last_start = number;
                descent.restart(&RESTART)?;
            }
            _ => {}
        }
    }
    Ok(plan.sweeps)
}

fn run(sat: &Sat, settings: &Settings, trace: &mut Trace<Sat>, objective: Objective) -> Ending {
    descend(sat, settings, trace, objective, &mut |descent| {
        search(descent, Plan::kicking(settings), settings.flag(&STRICT)).map(drop)
    })
}

/// SAT1.0, or SAT1.4 under the other objective. Returns the number of sweeps.
pub fn search(descent: &mut Descent, plan: Plan, strict: bool) -> Result<usize, Stop> {
    descent.at.assignment.track_deltas();
    if descent.at.objective != Objective::Count {
        descent.at.jump(descent.at.assignment.values().iter().map(|&value| sign(value)).collect());
    }
    let line = if descent.at.objective == Objective::Count { &FLIP } else { &FLIP_BY_LENGTH };
    repeat(descent, plan, &mut |descent| {
        for variable in 0..descent.variables() {
            let before = descent.at.value();
            let delta = delta(&mut descent.at, variable);
            if delta > 0.0 || (strict && delta == 0.0) {
                continue;
            }
            descent.at.flip(variable);
            descent.step(line, Motion::Along(variable), |at, step| {
                check_downhill(step, at, before);
                step.say(|| narration::harmless_flip(at, variable, before));
            })?;
            if descent.at.is_model() {
                break;
            }
        }
        Ok(())
    })
}

/// The change of the objective if `variable` flips.
fn delta(at: &mut Position, variable: usize) -> f64 {
    if at.objective == Objective::Count {
        at.assignment.work += 1;
        return at.assignment.delta(variable).into();
    }
    let pulls = at.pulls(variable, &[]);
    2.0 * at.y[variable] * (pulls.to_true - pulls.to_false)
}

fn flip_blocks(descent: &mut Descent) -> Result<(), Stop> {
    for first in (0..descent.variables()).step_by(BLOCK_SIZE) {
        let end = (first + BLOCK_SIZE).min(descent.variables());
        let before = descent.at.value();
        let mut chosen: Vec<usize> = (first..end)
            .filter(|&j| delta(&mut descent.at, j) <= 0.0 && descent.random.chance(0.5))
            .collect();
        let tried = chosen.len();
        chosen.iter().for_each(|&variable| descent.at.flip(variable));
        while descent.at.value() > before {
            chosen.drain(chosen.len() / 2..).for_each(|variable| descent.at.flip(variable));
        }
        descent.step(&BLOCK, Motion::Free, |at, step| {
            check_downhill(step, at, before);
            step.say(|| narration::block(at, first..end, tried, chosen.len(), before));
        })?;
        if descent.at.is_model() {
            break;
        }
    }
    Ok(())
}
