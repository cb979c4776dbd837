//! Move one coordinate at a time to the lowest point along it. With a and b the pulls towards true and false,
//! that point is the stronger side's corner for f₅, and the balance (a − b)/(a + b) for f₁.
//!
//! Source: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", Figures 15 and 16.
//! Departures: SAT14.5 flips on ties unless asked to run as printed, since Figure 15 is a simple form and only
//! flipping comes near Table XI.
//! The figures' fallback to enumeration is a method of its own. The clause weights are ours.

use engine::{About, Line, Method, Param, SEED, Settings, Source, Stop, Trace};

use super::descent::{Descent, Ending, FINISH, START, check_downhill, descend};
use super::sweep::{Escape, KICK, Plan, RESTART, SWEEP, SWEEPS, repeat};
use super::{COORDINATES, has_short_clauses, narration};
use crate::Sat;
use crate::objective::{Objective, Pulls};
use crate::position::sign;
use crate::state::Motion;

const EARLY: Param = Param::flag("early", "Stop early", false)
    .help("Stops as soon as the point rounds to a model, without waiting for the objective to fall below 1.");
const VARIANT: Param =
    Param::choice("variant", "Ties", &[("flip-ties", "flip on ties"), ("printed", "as printed")]).help(
        "As printed, a tie gives true and a stall restarts. Flipping on ties lets the search cross plateaus.",
    );

const UNTIL_LOW: Line = Line::new("Repeat", "until the height is below 1, so that x rounds to a model:");
const UNTIL_ROUNDED: Line = Line::new("Repeat", "until x rounds to a model:");
const PULL: Line =
    Line::new("Weigh", "the pull u of its clauses towards true, and v towards false").indented().indented();
const SNAP: Line =
    Line::new("Move", "xⱼ to 1 if u > v and to −1 if u < v; on a tie, flip it").indented().indented().fine();
const BALANCE: Line =
    Line::new("Move", "xⱼ to (u − v)/(u + v), where f₁ is lowest along it").indented().indented().fine();
const REWEIGH: Line = Line::new("Reweigh", "multiply the pull of each false clause by 1.2").indented().fine();

const WEIGHT_GROWTH: f64 = 1.2;
/// Keeps a clause that has long been true from losing its pull altogether.
const LEAST_WEIGHT: f64 = 1e-12;

const ABOUT: About = About {
    id: "sat14-7",
    title: "SAT14.7",
    family: COORDINATES,
    idea: "Let variables lie between false and true, and slide one at a time to its lowest point.",
    source: Source::Book(6),
    listing: &[START, UNTIL_LOW, SWEEP, PULL, BALANCE, RESTART, FINISH],
    params: &[EARLY, SWEEPS, SEED],
    max_steps: 10_000_000,
};

pub const SAT14_5: Method<Sat> = Method {
    about: About {
        id: "sat14-5",
        title: "SAT14.5",
        idea: "Send one coordinate at a time to whichever of true and false its clauses pull harder towards.",
        listing: &[START, UNTIL_LOW, SWEEP, PULL, SNAP, KICK, RESTART, FINISH],
        params: &[VARIANT, EARLY, SWEEPS, SEED],
        ..ABOUT
    },
    applies: has_short_clauses,
    run: |sat, settings, trace| match settings.text(&VARIANT).as_str() {
        "printed" => {
            let patience = (10.0 * (sat.formula.variables() as f64).ln()).ceil() as usize;
            run(sat, settings, trace, Rule::TiesToTrue, Escape::Restart(patience))
        }
        _ => run(sat, settings, trace, Rule::FlipTies, Escape::Kick(1)),
    },
};

pub const SAT14_7: Method<Sat> = Method {
    about: ABOUT,
    applies: has_short_clauses,
    run: |sat, settings, trace| run(sat, settings, trace, Rule::Balance, Escape::Restart(usize::MAX)),
};

pub const SAT14_7_WEIGHTED: Method<Sat> = Method {
    about: About {
        id: "sat14-7-weighted",
        title: "SAT14.7, weighted",
        idea: "Slide one variable at a time, while clauses that stay false grow heavier until the trap fills up.",
        source: Source::Reconstruction(6),
        listing: &[START, UNTIL_ROUNDED, SWEEP, PULL, BALANCE, REWEIGH, FINISH],
        params: &[SWEEPS, SEED],
        ..ABOUT
    },
    applies: has_short_clauses,
    run: run_weighted,
};

/// Where a coordinate goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    TiesToTrue,
    FlipTies,
    Balance,
}

impl Rule {
    pub fn objective(self) -> Objective {
        if self == Self::Balance { Objective::Squares } else { Objective::Distances }
    }

    pub fn target(self, Pulls { to_true: a, to_false: b }: Pulls, y: f64) -> f64 {
        match self {
            Self::Balance if a + b == 0.0 => y,
            Self::Balance => (a - b) / (a + b),
            Self::FlipTies if a == b => sign(y < 0.0),
            Self::FlipTies | Self::TiesToTrue => sign(a >= b),
        }
    }
}

fn run(sat: &Sat, settings: &Settings, trace: &mut Trace<Sat>, rule: Rule, escape: Escape) -> Ending {
    let plan = Plan { sweeps: settings.integer(&SWEEPS), escape, early: settings.flag(&EARLY) };
    descend(sat, settings, trace, rule.objective(), &mut |descent| {
        repeat(descent, plan, &mut |descent| sweep(descent, rule, plan, &[])).map(drop)
    })
}

fn run_weighted(sat: &Sat, settings: &Settings, trace: &mut Trace<Sat>) -> Ending {
    let plan = Plan { sweeps: settings.integer(&SWEEPS), escape: Escape::Never, early: true };
    let mut weights = vec![1.0; sat.formula.clause_count()];
    let mut sweep_and_reweigh = |descent: &mut Descent| {
        sweep(descent, Rule::Balance, plan, &weights)?;
        if descent.at.is_model() {
            return Ok(());
        }
        descent
            .at
            .assignment
            .false_clauses()
            .iter()
            .for_each(|&clause| weights[clause as usize] *= WEIGHT_GROWTH);
        let mean = weights.iter().sum::<f64>() / weights.len() as f64;
        weights.iter_mut().for_each(|weight| *weight = (*weight / mean).max(LEAST_WEIGHT));
        descent.at.assignment.work += weights.len() as u64;
        descent.step(&REWEIGH, Motion::Free, |at, step| step.say(|| narration::reweigh(at, &weights)))
    };
    descend(sat, settings, trace, Objective::Squares, &mut |descent| {
        repeat(descent, plan, &mut sweep_and_reweigh).map(drop)
    })
}

/// The `weights` steer the moves, but the objective that is reported stays unweighted.
fn sweep(descent: &mut Descent, rule: Rule, plan: Plan, weights: &[f64]) -> Result<(), Stop> {
    for variable in 0..descent.variables() {
        let at = &mut descent.at;
        let before = at.value();
        let from = at.y[variable];
        let plain = at.pulls(variable, &[]);
        let pulls = if weights.is_empty() { plain } else { at.pulls(variable, weights) };
        let to = rule.target(pulls, from);
        if to == from {
            continue;
        }
        at.shift(variable, to, plain);
        let line = if rule == Rule::Balance { &BALANCE } else { &SNAP };
        descent.step(line, Motion::Along(variable), |at, step| {
            if weights.is_empty() {
                check_downhill(step, at, before);
            }
            step.also(&PULL);
            step.say(|| narration::coordinate(at, variable, pulls, from, before));
        })?;
        if plan.is_met(&descent.at) {
            break;
        }
    }
    Ok(())
}
