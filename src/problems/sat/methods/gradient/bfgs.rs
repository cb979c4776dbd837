//! Learn the inverse B of the Hessian from how the gradient changes, and step along −B g.
//!
//! Source: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", only names the family (SAT11).
//! The update is that of Broyden, Fletcher, Goldfarb and Shanno.

use engine::{About, Line, Method, SEED, Source};
use math::vector::{add_scaled, dot, max_abs, zip};

use super::{EARLY, GRADIENT, MAX_STEPS, Move, RESTART, RESTARTS, UNTIL, fits_dense_algebra, run};
use crate::Sat;
use crate::methods::GRADIENTS;
use crate::methods::descent::{FINISH, START};

const UPDATE: Line =
    Line::new("Update", "B ← (I − s yᵀ/sᵀy) B (I − y sᵀ/sᵀy) + s sᵀ/sᵀy; at first, B is a multiple of I")
        .indented();
const STEP: Line =
    Line::new("Move", "x ← x + td, with d = −Bg and a t that meets the Wolfe conditions").indented();

pub const METHOD: Method<Sat> = Method {
    about: About {
        id: "bfgs",
        title: "BFGS",
        family: GRADIENTS,
        idea: "Learn the curvature from successive gradients, and take Newton's step without a Hessian.",
        source: Source::Reconstruction(6),
        listing: &[START, UNTIL, GRADIENT, UPDATE, STEP, RESTART, FINISH],
        params: &[EARLY, RESTARTS, SEED],
        max_steps: MAX_STEPS,
    },
    applies: fits_dense_algebra,
    run: |sat, settings, trace| {
        let mut inverse = Vec::new();
        let mut old_y = Vec::new();
        let mut old_g = Vec::new();
        run(sat, settings, trace, &STEP, &mut |iterate| {
            if iterate.fresh {
                // Scaled so that the first trial moves no coordinate by more than 1.
                inverse = diagonal(iterate.g.len(), max_abs(&iterate.g).max(1.0).recip());
            } else {
                update(
                    &mut inverse,
                    &zip(&iterate.at.y, &old_y, |a, b| a - b),
                    &zip(&iterate.g, &old_g, |a, b| a - b),
                );
            }
            (old_y, old_g) = (iterate.at.y.clone(), iterate.g.clone());
            let d: Vec<f64> = inverse.iter().map(|row| -dot(row, &iterate.g)).collect();
            Some(Move::downhill(iterate.wolfe_along(&d)?, "Go by the curvature learned so far"))
        })
    },
};

fn diagonal(size: usize, entry: f64) -> Vec<Vec<f64>> {
    (0..size).map(|i| (0..size).map(|j| if i == j { entry } else { 0.0 }).collect()).collect()
}

/// Makes B u = s, where the move s changed the gradient by u.
fn update(inverse: &mut [Vec<f64>], s: &[f64], u: &[f64]) {
    let curvature = dot(s, u);
    if curvature <= 0.0 {
        return;
    }
    let image: Vec<f64> = inverse.iter().map(|row| dot(row, u)).collect();
    let stretch = 1.0 + dot(u, &image) / curvature;
    for (i, row) in inverse.iter_mut().enumerate() {
        add_scaled(row, (stretch * s[i] - image[i]) / curvature, s);
        add_scaled(row, -s[i] / curvature, &image);
    }
}
