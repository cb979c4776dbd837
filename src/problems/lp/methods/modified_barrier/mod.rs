//! Barrier methods that never bother to reach the centre. As soon as a Newton step changes every slack by less than
//! the slack itself, it yields feasible multipliers and so a bound on the optimum; μ can fall at once.
//!
//! Source: Osborne, "A Modified Barrier Function Method for Linear Programming". Departures: ζ stays above 0.01;
//! the starting μ has a fallback, since (37) can be negative; the line search is a bisection; and the formulas of
//! the one-step method are ours, from the description in Remark 5.

mod iteration;
pub mod narration;
mod newton_steps;
mod picture;

use engine::{About, Line, Method, Outcome, Param, Settings, Source, Stop, Trace};

use self::iteration::BarrierMethod;
use super::barrier::{self, FINISH};
use crate::{Lp, Solution};

const TARGET: Param = Param::integer("target", "Target steps for each μ", 1, 20, 3)
    .help("The number of Newton steps that each value of μ should take. The factor ζ adapts to meet it.");
const THETA: Param = Param::number("theta", "Boldness", 0.05, 0.95, 0.5)
    .help("After fewer steps than the target, ζ is multiplied by this.");
const PHI: Param = Param::number("phi", "Caution", 1.5, 20.0, 4.0)
    .help("After more steps than the target, ζ moves one part in this many towards 1.");
const STOP: Param =
    Param::choice("stop", "Stopping test", &[("gap", "duality gap"), ("sort", "sorted slacks")]).help(
        "Sorting stops once the smallest slacks are a millionth of the rest, which needs a unique optimum.",
    );
const OMEGA: Param = Param::number("omega", "Step size ω", 0.05, 0.95, 0.2)
    .help("The largest share by which a step changes a slack. More is quicker, and less stable.")
    .toolbar();

const START: Line = Line::new("Start", "anywhere inside, with the μ that suits the point best");
const START_CENTRED: Line = Line::new("Start", "at the centre for the first μ");
const UNTIL: Line = Line::new("Until", "the duality gap is negligible:");
const NEWTON: Line =
    Line::new("Solve", "for the Newton step on cᵀx/μ + Σ ln(sᵢ), which changes each slack by a share wᵢ")
        .indented();
const DUAL_NEWTON: Line = Line::new(
    "Solve",
    "for the Newton step on bᵀλ/μ − Σ ln(λᵢ), which changes each dual value by a share wᵢ",
)
.indented();
const SEARCH: Line =
    Line::new("Search", "if some |wᵢ| ≥ 1, go to the best point along the step").fine().indented();
const ACCEPT: Line =
    Line::new("Accept", "otherwise take the whole step, which proves a bound, and set μ ← ζμ").indented();
const ADAPT: Line = Line::new(
    "Adapt",
    "before that, lower ζ if this μ took fewer steps than the target, and raise it if more",
)
.indented();
const CENTRE: Line =
    Line::new("Search", "if |w| ≥ 0.001, go to the best point along the step").fine().indented();
const REWEIGHT: Line =
    Line::new("Solve", "for the Newton step on −Σ ξᵢ ln(sᵢ), scaled so that the largest share |wᵢ| is ω")
        .indented();
const ACCEPT_ALWAYS: Line = Line::new(
    "Accept",
    "take it, multiply each weight ξᵢ by 1 − wᵢ², and μ by the ζ that keeps the point central",
)
.indented();

pub const MODIFIED: Method<Lp> = Method {
    about: About {
        id: "modified-barrier",
        title: "Modified barrier",
        family: "Barriers without centring",
        idea: "Lower μ as soon as a Newton step proves a bound on the optimum, however far the centre still is.",
        source: Source::Book(13),
        listing: &[START, UNTIL, NEWTON, SEARCH, ACCEPT, ADAPT, FINISH],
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
        idea: "Put the barrier on the dual values instead, and accept a step as soon as it yields a feasible point.",
        listing: &[START, UNTIL, DUAL_NEWTON, SEARCH, ACCEPT, ADAPT, FINISH],
        ..MODIFIED.about
    },
    run: |lp, settings, trace| run(lp, settings, trace, Variant::Dual),
    ..MODIFIED
};

pub const CLASSICAL: Method<Lp> = Method {
    about: About {
        id: "classical-barrier",
        title: "Classical barrier",
        idea: "Find the centre to three digits before each tenfold cut in μ.",
        source: Source::Standard,
        listing: &[START, UNTIL, NEWTON, CENTRE, ACCEPT, FINISH],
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
        idea: "Lower μ so gently, by the share 0.45/m, that every first Newton step is sure to be accepted.",
        listing: &[START_CENTRED, UNTIL, NEWTON, SEARCH, ACCEPT, FINISH],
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
        listing: &[START_CENTRED, UNTIL, REWEIGHT, ACCEPT_ALWAYS, FINISH],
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
    barrier::solve(lp, trace, None, false, &|polyhedron, point, trace| {
        let mut method = BarrierMethod::start(lp, polyhedron, point, settings, variant, trace)?;
        match variant {
            Variant::OneStep => newton_steps::one_step(&mut method, trace)?,
            Variant::Dual => newton_steps::dual(&mut method, trace)?,
            _ => while newton_steps::primal_step(&mut method, trace)? {},
        }
        Ok(method.ending())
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

impl Variant {
    fn starts_centred(self) -> bool {
        matches!(self, Self::ShortStep | Self::OneStep)
    }

    /// The line that finds a step.
    fn solve_line(self) -> &'static Line {
        match self {
            Self::Dual => &DUAL_NEWTON,
            Self::OneStep => &REWEIGHT,
            _ => &NEWTON,
        }
    }

    /// The line that takes it.
    fn step_line(self, is_accepted: bool) -> &'static Line {
        match (self, is_accepted) {
            (Self::OneStep, _) => &ACCEPT_ALWAYS,
            (_, true) => &ACCEPT,
            (Self::Classical, false) => &CENTRE,
            (_, false) => &SEARCH,
        }
    }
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
