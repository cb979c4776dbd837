//! The logarithmic barrier method on a working set Q of the walls, which always holds a box around the region.
//! A wall joins Q when a step would come too near it, and leaves once it is far away again.
//!
//! Source: den Hertog, Roos and Terlaky, "Adding and Deleting Constraints in the Logarithmic Barrier Method for
//! LP", sections 2 and 4. Departures: distances are by default measured as in its Remark 1, since the test of
//! section 4 never deletes a wall that meets the box; the start and the option to add one wall at a time are ours.

pub mod experiments;
mod iteration;
pub mod lemmas;
pub mod narration;
mod picture;

use engine::{About, Line, Method, Outcome, Param, Settings, Source, Stop, Trace};

use self::iteration::{Policy, follow_path};
use super::barrier::{self, FINISH};
use crate::{Lp, Solution};

const FAMILY: &str = "Adding and deleting constraints";

const THETA: Param = Param::number("theta", "Reduction θ", 0.05, 0.95, 0.5)
    .help("The share of μ that each reduction removes.");
const RADIUS: Param = Param::automatic("radius", "Box radius", 1e-3, 1e9).help(
    "Half the side of the box around the origin. By default, about twice the distance of the furthest wall.",
);
const T_A: Param = Param::number("t-a", "Adding threshold", 1.0, 10.0, 3.0)
    .help("A constraint is added when a step would cut its slack by a factor of 2 to this power.");
const T_D: Param = Param::number("t-d", "Deleting threshold", 4.0, 50.0, 4.0)
    .help("A constraint is deleted when it is this many units away.");
const RULE: Param = Param::choice(
    "distance",
    "Unit of distance",
    &[("local", "the local ellipse"), ("box", "the box radius")],
);
const ADD: Param = Param::choice(
    "add",
    "Constraints to add",
    &[("all", "add all in the way"), ("first", "add the first only")],
)
.toolbar();
const DELETIONS: Param = Param::integer("deletions", "Deletions per constraint", 0, 1000, 1000);

const START: Line = Line::new("Start", "inside the region, with a box around it as the working set Q");
const START_WITH_ALL: Line =
    Line::new("Start", "inside the region; Q holds every constraint and a box around them");
const UNTIL: Line = Line::new("Until", "the duality gap is negligible:");
const MOVE: Line =
    Line::new("Move", "while δ > 1/4, go to the top of cᵀx/μ + Σ ln(sᵢ) over Q along its Newton step")
        .fine()
        .indented();
const REJECT: Line =
    Line::new("Add", "but if that cuts a slack outside Q too far, stay and add its constraint")
        .marked()
        .indented()
        .indented();
const DELETE: Line = Line::new("Delete", "from Q each constraint that is far from the point, and move again")
    .marked()
    .indented();
const REDUCE: Line = Line::new("Reduce", "μ ← (1 − θ)μ").indented();

pub const BUILD_UP_DOWN: Method<Lp> = Method {
    about: About {
        id: "build-up-down",
        title: "Build up and down",
        family: FAMILY,
        idea: "Follow the central path of a few constraints, adding those that get in the way and deleting those left behind.",
        source: Source::Book(8),
        listing: &[START, UNTIL, MOVE, REJECT, DELETE, REDUCE, FINISH],
        params: &[ADD, RULE, THETA, T_A, T_D, DELETIONS, RADIUS],
        max_steps: 5000,
    },
    applies: |lp, _| barrier::fits(lp, 60, 600),
    run: |lp, settings, trace| run(lp, settings, trace, Policy::UpAndDown),
};

pub const BUILD_UP: Method<Lp> = Method {
    about: About {
        id: "build-up",
        title: "Build up",
        idea: "Begin with a box alone, and add a constraint only when it gets in the way.",
        listing: &[START, UNTIL, MOVE, REJECT, REDUCE, FINISH],
        params: &[ADD, RULE, THETA, T_A, RADIUS],
        ..BUILD_UP_DOWN.about
    },
    run: |lp, settings, trace| run(lp, settings, trace, Policy::Up),
    ..BUILD_UP_DOWN
};

pub const LOG_BARRIER: Method<Lp> = Method {
    about: About {
        id: "log-barrier",
        title: "Logarithmic barrier",
        idea: "Lower μ, and return to the central path of all the constraints by Newton's method.",
        listing: &[START_WITH_ALL, UNTIL, MOVE, REDUCE, FINISH],
        params: &[THETA, RADIUS],
        ..BUILD_UP_DOWN.about
    },
    applies: |lp, _| barrier::fits(lp, 200, 2000),
    run: |lp, settings, trace| run(lp, settings, trace, Policy::AllWalls),
};

fn run(
    lp: &Lp,
    settings: &Settings,
    trace: &mut Trace<Lp>,
    policy: Policy,
) -> Result<Outcome<Solution>, Stop> {
    barrier::solve(lp, trace, settings.chosen(&RADIUS), true, &|polyhedron, point, trace| {
        follow_path(lp, polyhedron, point, settings, policy, trace)
    })
}
