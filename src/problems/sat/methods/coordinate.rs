//! Move one coordinate at a time to the lowest point along it. With a and b the pulls towards true and false,
//! that point is the stronger side's corner for f₅, and the balance (a − b)/(a + b) for f₁.
//!
//! Source: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", Figures 15 and 16.
//! Departures: SAT14.5 flips on ties unless asked to run as printed, since Figure 15 is a simple form and only
//! flipping comes near Table XI.
//! The figures' fallback to enumeration is a method of its own. The clause weights are ours.

use engine::{About, Line, Method, Param, SEED, Settings, Source, Stop, Trace};
use text::num;

use super::descent::{Descent, Ending, FINISH, KICK, RESTART, START, change, check_downhill, descend};
use super::sweep::{Escape, Plan, SWEEP, SWEEPS, repeat};
use super::{COORDINATES, has_short_clauses};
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

const SNAP: Line = Line::new("Move", "each coordinate to the side that pulls harder").fine();
const BALANCE: Line = Line::new("Move", "each coordinate to (a − b)/(a + b), where its pulls balance").fine();
const REWEIGH: Line = Line::new("Reweigh", "make each false clause a fifth heavier").fine();

const ABOUT: About = About {
    id: "sat14-7",
    title: "SAT14.7",
    family: COORDINATES,
    idea: "Slide one coordinate at a time to the bottom of a parabola, through the inside of the cube.",
    source: Source::Book(6),
    listing: &[START, BALANCE, SWEEP, RESTART, FINISH],
    params: &[EARLY, SWEEPS, SEED],
    max_steps: 10_000_000,
};

pub const SAT14_5: Method<Sat> = Method {
    about: About {
        id: "sat14-5",
        title: "SAT14.5",
        idea: "Send one coordinate at a time to whichever of true and false its clauses pull harder towards.",
        listing: &[START, SNAP, SWEEP, KICK, RESTART, FINISH],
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
        idea: "Slide as SAT14.7 does, while clauses that stay false grow heavier until the trap fills up.",
        source: Source::Reconstruction(6),
        listing: &[START, BALANCE, REWEIGH, SWEEP, FINISH],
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
        descent.at.board.false_clauses().iter().for_each(|&clause| weights[clause as usize] *= 1.2);
        let mean = weights.iter().sum::<f64>() / weights.len() as f64;
        weights.iter_mut().for_each(|weight| *weight = (*weight / mean).max(1e-12));
        descent.step(&REWEIGH, Motion::Free, |_, step| {
            let heaviest = || num(weights.iter().copied().fold(0.0, f64::max));
            step.say(|| {
                format!("The false clauses gain weight. The heaviest pulls {} times the mean.", heaviest())
            });
        })
    };
    descend(sat, settings, trace, Objective::Squares, &mut |descent| {
        repeat(descent, plan, &mut sweep_and_reweigh).map(drop)
    })
}

/// The `weights` steer the moves, but the objective that is reported stays unweighted.
fn sweep(descent: &mut Descent, rule: Rule, plan: Plan, weights: &[f64]) -> Result<(), Stop> {
    for variable in 0..descent.variables() {
        let at = &mut descent.at;
        let (before, from, plain) = (at.value(), at.y[variable], at.pulls(variable));
        let pulls = if weights.is_empty() {
            plain
        } else {
            at.objective.pulls(at.board.formula, &at.y, variable, weights)
        };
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
            step.say(|| {
                let [a, b, from, to] = [pulls.to_true, pulls.to_false, from, to].map(num);
                format!(
                    "The clauses pull {} towards true with a = {a} and towards false with b = {b}. It moves from \
                     {from} to {to}, and {}.",
                    at.board.formula.name(variable),
                    change(at, before)
                )
            });
        })?;
        if plan.is_met(&descent.at) {
            break;
        }
    }
    Ok(())
}
