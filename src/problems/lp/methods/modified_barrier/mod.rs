//! Barrier methods that never bother to reach the centre. As soon as a Newton step changes every slack by less than
//! the slack itself, it yields feasible multipliers and so a bound on the optimum; μ can fall at once.
//!
//! Source: Osborne, "A Modified Barrier Function Method for Linear Programming". Departures: ζ stays above 0.01;
//! the starting μ has a fallback, since (37) can be negative; the line search is a bisection; and the formulas of
//! the one-step method are ours, from the description in Remark 5.

mod picture;
mod progress;
mod walks;

use engine::{About, Line, Method, Outcome, Param, Settings, Source, Stop, Trace};

use self::progress::Progress;
use super::barrier::{self, FINISH};
use crate::{Lp, Solution};

const TARGET: Param = Param::integer("target", "Target m", 1, 20, 3)
    .help("The number of Newton steps that each value of μ should take. The factor ζ adapts to meet it.");
const THETA: Param = Param::number("theta", "Boldness θ", 0.05, 0.95, 0.5)
    .help("After fewer than m steps, ζ is multiplied by this.");
const PHI: Param = Param::number("phi", "Caution φ", 1.5, 20.0, 4.0)
    .help("After more than m steps, ζ moves one part in this many towards 1.");
const STOP: Param = Param::choice(
    "stop",
    "Stopping test",
    &[("gap", "duality gap"), ("sort", "sorted slacks")],
)
.help(
    "The chapter stops once the smallest slacks are a millionth of the rest, which needs a unique optimum.",
);
const OMEGA: Param = Param::number("omega", "Step size ω", 0.05, 0.95, 0.2)
    .help("The largest share by which a step changes a slack. More is quicker, and less stable.")
    .toolbar();

const START: Line = Line::new("Start", "anywhere inside, with the μ that suits the point best");
const SEARCH: Line = Line::new("Search", "while the Newton step fails the test, search along it").fine();
const ACCEPT: Line = Line::new("Accept", "take the step, read off a bound, and multiply μ by ζ");

pub const MODIFIED: Method<Lp> = Method {
    about: About {
        id: "modified-barrier",
        title: "Modified barrier",
        family: "Barriers without centring",
        idea: "Lower μ as soon as a Newton step yields feasible multipliers, however far the centre still is.",
        source: Source::Book(13),
        listing: &[START, SEARCH, ACCEPT, FINISH],
        params: &[TARGET, THETA, PHI, STOP],
        max_steps: 600,
    },
    applies: |lp, _| barrier::fits(lp, 250, 2000),
    run: |lp, settings, trace| run(lp, settings, trace, Variant::Modified),
};

pub const DUAL: Method<Lp> = Method {
    about: About {
        id: "dual-modified-barrier",
        title: "Dual modified barrier",
        idea: "Put the barrier on the multipliers instead, and accept a step as soon as it yields a feasible point.",
        ..MODIFIED.about
    },
    run: |lp, settings, trace| run(lp, settings, trace, Variant::Dual),
    ..MODIFIED
};

pub const CLASSICAL: Method<Lp> = Method {
    about: About {
        id: "classical-barrier",
        title: "Classical barrier",
        idea: "Centre to three digits before each tenfold cut in μ.",
        source: Source::Standard,
        params: &[STOP],
        ..MODIFIED.about
    },
    run: |lp, settings, trace| run(lp, settings, trace, Variant::Classical),
    ..MODIFIED
};

pub const SHORT_STEP: Method<Lp> = Method {
    about: About {
        id: "short-step-barrier",
        title: "Short-step barrier",
        idea: "Lower μ so gently, by the share 0.45 / n, that every first Newton step is sure to be accepted.",
        params: &[],
        max_steps: 20_000,
        ..MODIFIED.about
    },
    applies: |lp, _| barrier::fits(lp, 12, 250),
    run: |lp, settings, trace| run(lp, settings, trace, Variant::ShortStep),
};

pub const ONE_STEP: Method<Lp> = Method {
    about: About {
        id: "one-step-weighted-barrier",
        title: "One-step weighted barrier",
        idea: "Reweight the walls so that each point is a centre, and choose μ so that one step always suffices.",
        source: Source::Reconstruction(13),
        listing: &[START, ACCEPT, FINISH],
        params: &[OMEGA],
        max_steps: 3000,
        ..MODIFIED.about
    },
    applies: |lp, _| barrier::fits(lp, 100, 1200),
    run: |lp, settings, trace| run(lp, settings, trace, Variant::OneStep),
};

fn run(
    lp: &Lp,
    settings: &Settings,
    trace: &mut Trace<Lp>,
    variant: Variant,
) -> Result<Outcome<Solution>, Stop> {
    barrier::solve(lp, trace, None, false, &|room, spot, trace| {
        let mut progress = Progress::start(lp, room, spot, settings, variant, trace)?;
        match variant {
            Variant::OneStep => walks::one_step(&mut progress, trace)?,
            Variant::Dual => walks::dual(&mut progress, trace)?,
            _ => while walks::primal_step(&mut progress, trace)? {},
        }
        Ok(progress.ending())
    })
}

#[derive(Clone, Copy, PartialEq)]
pub enum Variant {
    Modified,
    Classical,
    ShortStep,
    Dual,
    OneStep,
}

/// One Newton solve.
#[derive(Debug, Clone)]
pub struct Solve {
    pub from: Vec<f64>,
    /// Where the whole step leads.
    pub aim: Vec<f64>,
    /// The relative change of each slack, or in the dual method of each multiplier.
    pub w: Vec<f64>,
    /// The multiple of the step that was taken.
    pub length: f64,
    pub is_accepted: bool,
    pub is_dual: bool,
    pub noise: f64,
}
