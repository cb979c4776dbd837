//! What may be said of the point at which a run has come to rest.

use engine::Status;
use scene::sketch::POINT;
use text::{num, tuple};

use crate::kernel::Kernel;
use crate::{Proximal, Task};

/// A run knows its limit to about this, so smaller numbers are shown as 0.
pub const UNCERTAIN: f64 = 1e-8;

/// Numbers for a caption, with 0 for those smaller than `noise`.
pub fn without_noise(values: &[f64], noise: f64) -> String {
    tuple(&values.iter().map(|&value| if value.abs() < noise { 0.0 } else { value }).collect::<Vec<_>>())
}

/// For a run in x.
pub fn of_point(problem: &Proximal, kernel: Kernel, x: &[f64]) -> (Status, String) {
    /// Entropy's iterates only approach its wall.
    const AT_WALL: f64 = 1e-8;
    let zone = if kernel == Kernel::Entropy { " on x ≥ 0" } else { "" };
    let at = without_noise(x, UNCERTAIN);
    let Task::FindZero(map) = &problem.task else {
        return doubt(problem, kernel, x, &[]).unwrap_or_else(|| {
            (
                Status::Solved,
                format!(
                    "{} minimises f{zone}, with the value {}.",
                    POINT.link(format!("x = {at}")),
                    without_noise(&[problem.function().map_or(0.0, |f| f.value(x))], UNCERTAIN)
                ),
            )
        });
    };
    let is_walled = |i: usize| kernel == Kernel::Entropy && x[i] <= AT_WALL && map[i].value(x) > 0.0;
    let is_small = kernel.residual(x, &problem.field(x)) <= AT_WALL;
    if is_small && (0..x.len()).all(|i| map[i].may_vanish_near(x) || is_walled(i)) {
        (Status::Solved, format!("x = {at} solves the problem{zone}."))
    } else {
        (Status::Limit, format!("T is tiny at x = {at}, but has no zero nearby. Try rescaling T."))
    }
}

/// For a run in the multipliers.
pub fn of_pair(problem: &Proximal, x: &[f64], p: &[f64]) -> (Status, String) {
    doubt(problem, Kernel::Euclidean, x, p).unwrap_or_else(|| {
        (
            Status::Solved,
            format!(
                "{} is optimal, with f = {} and the multipliers p = {}.",
                POINT.link(format!("x = {}", tuple(x))),
                num(problem.function().map_or(0.0, |f| f.value(x))),
                tuple(p)
            ),
        )
    })
}

/// The ending if a stationary point may not be a minimiser.
fn doubt(problem: &Proximal, kernel: Kernel, x: &[f64], p: &[f64]) -> Option<(Status, String)> {
    let program = problem.program(kernel == Kernel::Entropy)?;
    let at = without_noise(x, UNCERTAIN);
    if !program.is_nearly_feasible(x) {
        let message = format!(
            "x = {at} violates a constraint whose values are too small to steer by. Try rescaling it."
        );
        return Some((Status::Limit, message));
    }
    if !problem.survey().is_convex(kernel) {
        let subject = if p.is_empty() { "f" } else { "the problem" };
        let message = format!(
            "x = {at} is stationary. As {subject} is not known to be convex, it may not be a minimiser."
        );
        return Some((Status::Feasible, message));
    }
    let better = tuple(&program.better_point(x, p)?);
    Some((
        Status::Feasible,
        format!("The steps have stalled at x = {at}, but f is lower at {better}. Try rescaling f."),
    ))
}
