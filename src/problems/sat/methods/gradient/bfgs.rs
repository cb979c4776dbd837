//! Learn the inverse B of the Hessian from how the gradient changes, and step along −B g.
//!
//! Source: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", only names the family (SAT11).
//! The update is that of Broyden, Fletcher, Goldfarb and Shanno.

use engine::{About, Line, Method, SEED, Source};
use math::vector::{add_scaled, dot, max_abs, zip};

use super::{EARLY, MAX_STEPS, Move, RESTARTS, fits_dense_algebra, run};
use crate::Sat;
use crate::methods::GRADIENTS;
use crate::methods::descent::{FINISH, RESTART, START};

const STEP: Line = Line::new("Step", "along −B g to a Wolfe point, and update B");

pub const METHOD: Method<Sat> = Method {
    about: About {
        id: "bfgs",
        title: "BFGS",
        family: GRADIENTS,
        idea: "Learn the curvature from successive gradients, and take Newton's step without a Hessian.",
        source: Source::Reconstruction(6),
        listing: &[START, STEP, RESTART, FINISH],
        params: &[EARLY, RESTARTS, SEED],
        max_steps: MAX_STEPS,
    },
    applies: fits_dense_algebra,
    run: |sat, settings, trace| {
        let (mut inverse, mut old_y, mut old_g) = (Vec::new(), Vec::new(), Vec::new());
        run(sat, settings, trace, &STEP, &mut |slope| {
            if slope.fresh {
                // Scaled so that the first trial moves no coordinate by more than 1.
                inverse = diagonal(slope.g.len(), max_abs(&slope.g).max(1.0).recip());
            } else {
                update(
                    &mut inverse,
                    &zip(&slope.at.y, &old_y, |a, b| a - b),
                    &zip(&slope.g, &old_g, |a, b| a - b),
                );
            }
            (old_y, old_g) = (slope.at.y.clone(), slope.g.clone());
            let d: Vec<f64> = inverse.iter().map(|row| -dot(row, &slope.g)).collect();
            Some(Move::downhill(slope.wolfe_along(&d)?, "Go by the curvature learned so far"))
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
