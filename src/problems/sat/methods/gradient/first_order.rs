//! Four moves that need only the gradient g of f.
//!
//! Source: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", equations (39) and (40) and
//! Theorem 12. The chapter only names conjugate gradients; the formula is Polak and Ribière's.

use engine::{About, Line, Method, Param, SEED, Source};
use math::vector::{add_scaled, dot, max_abs, scaled};

use super::theorems::Rate;
use super::{EARLY, MAX_STEPS, Move, RESTARTS, Slope, run};
use crate::Sat;
use crate::methods::descent::{FINISH, RESTART, START};
use crate::methods::{GRADIENTS, has_short_clauses};
use crate::objective::Pulls;

const BETA: Param = Param::number("beta", "Step factor β", 0.01, 4.0, 1.0)
    .help("At 1, the step ends where the tangent plane reaches height 0.");

const ROLL: Line = Line::new("Roll", "straight downhill, to the lowest point on that line");
const LEAP: Line = Line::new("Leap", "y ← y − β f g / (g·g)");
const SLIDE: Line = Line::new("Slide", "the steepest coordinate to its lowest point");
const BEND: Line = Line::new("Roll", "downhill, bent towards the last direction, to the lowest point");

const ABOUT: About = About {
    id: "steepest-descent",
    title: "Steepest descent",
    family: GRADIENTS,
    idea: "Roll straight downhill until the ground rises, then look again.",
    source: Source::Book(6),
    listing: &[START, ROLL, RESTART, FINISH],
    params: &[EARLY, RESTARTS, SEED],
    max_steps: MAX_STEPS,
};

pub const STEEPEST_DESCENT: Method<Sat> = Method {
    about: ABOUT,
    applies: has_short_clauses,
    run: |sat, settings, trace| run(sat, settings, trace, &ROLL, &mut steepest),
};

pub const POLYAK_STEP: Method<Sat> = Method {
    about: About {
        id: "polyak-step",
        title: "Polyak's step",
        idea: "A model has height 0, so leap to where the slope says that height should be.",
        listing: &[START, LEAP, RESTART, FINISH],
        params: &[BETA, EARLY, RESTARTS, SEED],
        ..ABOUT
    },
    applies: has_short_clauses,
    run: |sat, settings, trace| {
        let beta = settings.number(&BETA);
        run(sat, settings, trace, &LEAP, &mut |slope| {
            let to = slope.point(&slope.g, -beta * slope.at.value() / dot(&slope.g, &slope.g));
            Some(Move { to, how: "Follow the slope towards height 0", monotone: false, rate: None })
        })
    },
};

pub const GAUSS_SOUTHWELL: Method<Sat> = Method {
    about: About {
        id: "gauss-southwell",
        title: "Gauss-Southwell",
        idea: "Move only the coordinate along which the ground is steepest, all the way down.",
        listing: &[START, SLIDE, RESTART, FINISH],
        ..ABOUT
    },
    applies: has_short_clauses,
    run: |sat, settings, trace| run(sat, settings, trace, &SLIDE, &mut steepest_coordinate),
};

pub const CONJUGATE_GRADIENT: Method<Sat> = Method {
    about: About {
        id: "conjugate-gradient",
        title: "Conjugate gradients",
        idea: "Roll downhill, but keep part of the last direction so as not to zigzag.",
        source: Source::Reconstruction(6),
        listing: &[START, BEND, RESTART, FINISH],
        ..ABOUT
    },
    applies: has_short_clauses,
    run: |sat, settings, trace| {
        let (mut old_g, mut old_d) = (Vec::new(), Vec::new());
        run(sat, settings, trace, &BEND, &mut |slope| {
            let (g, mut d) = (slope.g.clone(), scaled(&slope.g, -1.0));
            if !slope.fresh {
                add_scaled(&mut d, ((dot(&g, &g) - dot(&g, &old_g)) / dot(&old_g, &old_g)).max(0.0), &old_d);
            }
            old_d = if dot(&d, &g) < 0.0 { d } else { scaled(&g, -1.0) };
            old_g = g;
            Some(Move::downhill(slope.lowest_along(&old_d)?, "Follow the conjugate direction"))
        })
    },
};

fn steepest(slope: &mut Slope) -> Option<Move> {
    let to = slope.lowest_along(&scaled(&slope.g, -1.0))?;
    Some(Move {
        rate: Some(Rate::Steepest),
        ..Move::downhill(to, "Go straight downhill until the ground rises")
    })
}

fn steepest_coordinate(slope: &mut Slope) -> Option<Move> {
    let steepest = max_abs(&slope.g);
    let variable = slope.g.iter().position(|g| g.abs() == steepest)?;
    let mut to = slope.at.y.clone();
    to[variable] = lowest_point(slope.at.pulls(variable));
    Some(Move { rate: Some(Rate::Coordinate), ..Move::downhill(to, "Move along the steepest coordinate") })
}

/// The minimum of a(t − 1)² + b(t + 1)² + (t² − 1)². It lies on the side that pulls harder, within the cube, and
/// there the derivative is convex, so Newton's method closes in on it from the corner.
fn lowest_point(Pulls { to_true: a, to_false: b }: Pulls) -> f64 {
    let (p, q) = ((a + b) / 2.0 - 1.0, (a - b).abs() / 2.0);
    let mut t = 1.0_f64;
    for _ in 0..100 {
        t -= (t * t * t + p * t - q) / (3.0 * t * t + p).max(f64::MIN_POSITIVE);
    }
    t.copysign(a - b)
}
