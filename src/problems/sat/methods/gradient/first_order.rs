//! Four moves that need only the gradient g of f.
//!
//! Source: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", equations (39) and (40) and
//! Theorem 12. The chapter only names conjugate gradients; the formula is Polak and Ribière's.

use engine::{About, Line, Method, Param, SEED, Source};
use math::vector::{add_scaled, dot, max_abs, scaled};

use super::theorems::Rate;
use super::{EARLY, GRADIENT, Iterate, MAX_STEPS, Move, RESTART, RESTARTS, UNTIL, run};
use crate::Sat;
use crate::methods::descent::{FINISH, START};
use crate::methods::{GRADIENTS, has_short_clauses};
use crate::objective::Pulls;

const BETA: Param = Param::number("beta", "Step factor β", 0.01, 4.0, 1.0)
    .help("At 1, the step ends where the tangent plane reaches height 0.");

const DOWNHILL: Line = Line::new("Aim", "straight downhill: d ← −g").indented();
const BEND: Line = Line::new(
    "Aim",
    "d ← −g + βd, with β = max(0, g·(g − g_old)/‖g_old‖²); at first, or if that goes uphill, d ← −g",
)
.indented();
const LINE_SEARCH: Line =
    Line::new("Move", "x ← x + td, with t at the first low point of f on that line").indented();
const LEAP: Line = Line::new("Move", "x ← x − β f g/‖g‖²").indented();
const STEEPEST: Line = Line::new("Pick", "the variable xⱼ with the greatest |gⱼ|").indented();
const SLIDE: Line = Line::new("Move", "xⱼ to where f is lowest along it").indented();

/// Far more than Newton's method needs on a cubic, even at a triple root.
const CUBIC_ITERATIONS: usize = 100;

const ABOUT: About = About {
    id: "steepest-descent",
    title: "Steepest descent",
    family: GRADIENTS,
    idea: "Roll straight downhill until the ground rises, then look again.",
    source: Source::Book(6),
    listing: &[START, UNTIL, GRADIENT, DOWNHILL, LINE_SEARCH, RESTART, FINISH],
    params: &[EARLY, RESTARTS, SEED],
    max_steps: MAX_STEPS,
};

pub const STEEPEST_DESCENT: Method<Sat> = Method {
    about: ABOUT,
    applies: has_short_clauses,
    run: |sat, settings, trace| run(sat, settings, trace, &LINE_SEARCH, &mut steepest),
};

pub const POLYAK_STEP: Method<Sat> = Method {
    about: About {
        id: "polyak-step",
        title: "Polyak's step",
        idea: "A model has height 0, so leap to where the slope says that height should be.",
        listing: &[START, UNTIL, GRADIENT, LEAP, RESTART, FINISH],
        params: &[BETA, EARLY, RESTARTS, SEED],
        ..ABOUT
    },
    applies: has_short_clauses,
    run: |sat, settings, trace| {
        let beta = settings.number(&BETA);
        run(sat, settings, trace, &LEAP, &mut |iterate| {
            let to = iterate.point(&iterate.g, -beta * iterate.at.value() / dot(&iterate.g, &iterate.g));
            Some(Move {
                to,
                how: "Leap to where the slope, if it went on, would reach height 0",
                monotone: false,
                rate: None,
            })
        })
    },
};

pub const GAUSS_SOUTHWELL: Method<Sat> = Method {
    about: About {
        id: "gauss-southwell",
        title: "Gauss-Southwell",
        idea: "Move only the coordinate along which the ground is steepest, all the way down.",
        listing: &[START, UNTIL, GRADIENT, STEEPEST, SLIDE, RESTART, FINISH],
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
        listing: &[START, UNTIL, GRADIENT, BEND, LINE_SEARCH, RESTART, FINISH],
        ..ABOUT
    },
    applies: has_short_clauses,
    run: |sat, settings, trace| {
        let mut old_g = Vec::new();
        let mut old_d = Vec::new();
        run(sat, settings, trace, &LINE_SEARCH, &mut |iterate| {
            let g = iterate.g.clone();
            let mut d = scaled(&g, -1.0);
            if !iterate.fresh {
                add_scaled(&mut d, ((dot(&g, &g) - dot(&g, &old_g)) / dot(&old_g, &old_g)).max(0.0), &old_d);
            }
            old_d = if dot(&d, &g) < 0.0 { d } else { scaled(&g, -1.0) };
            old_g = g;
            Some(Move::downhill(
                iterate.lowest_along(&old_d)?,
                "Go downhill, bent towards the last direction, until the ground rises",
            ))
        })
    },
};

fn steepest(iterate: &mut Iterate) -> Option<Move> {
    let to = iterate.lowest_along(&scaled(&iterate.g, -1.0))?;
    Some(Move {
        rate: Some(Rate::Steepest),
        ..Move::downhill(to, "Go straight downhill until the ground rises")
    })
}

fn steepest_coordinate(iterate: &mut Iterate) -> Option<Move> {
    let steepest = max_abs(&iterate.g);
    let variable = iterate.g.iter().position(|g| g.abs() == steepest)?;
    let mut to = iterate.at.y.clone();
    to[variable] = lowest_point(iterate.at.pulls(variable, &[]));
    Some(Move {
        rate: Some(Rate::Coordinate),
        ..Move::downhill(to, "Move only the variable along which the ground is steepest")
    })
}

/// The minimum of a(t − 1)² + b(t + 1)² + (t² − 1)². It lies on the side that pulls harder, within the cube, and
/// there the derivative is convex, so Newton's method closes in on it from the corner.
fn lowest_point(Pulls { to_true: a, to_false: b }: Pulls) -> f64 {
    let (p, q) = ((a + b) / 2.0 - 1.0, (a - b).abs() / 2.0);
    let mut t = 1.0_f64;
    for _ in 0..CUBIC_ITERATIONS {
        t -= (t * t * t + p * t - q) / (3.0 * t * t + p).max(f64::MIN_POSITIVE);
    }
    t.copysign(a - b)
}
