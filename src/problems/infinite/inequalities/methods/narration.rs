//! The captions of the projection methods.

use engine::{Status, Step};
use math::vector::distance;
use scene::sketch::POINT;
use text::{count, num, tuple};

use super::theorems::Theorems;
use super::{TOLERANCE, verdict};
use crate::grid::Finding;
use crate::inequalities::system::{Cut, System};
use crate::inequalities::{Inequalities, State};
use crate::{keys, place};

pub const OUT_OF_RANGE: &str = "The iterates have left the range in which the constraints can be computed.";
pub const ON_THE_BOUNDARY: &str = "x lies on the boundary, so v ≤ −ε never holds. The printed rule would halve ε for ever, as the chapter's Comment 3 notes.";
pub const CYCLING: &str =
    "The iterates repeat and the steps do not shrink, which suggests that there is no solution.";

/// How bad a point is, in words.
fn standing(system: &System, worst: f64) -> String {
    match system {
        _ if !worst.is_finite() => "g has no value".into(),
        System::Scaling(_) => format!("the least eigenvalue of B is {}", num(1.0 - worst)),
        _ if worst > 0.0 => format!("the largest violation is H = {}", num(worst)),
        _ => "nothing is violated".into(),
    }
}

pub fn start(step: &mut Step<Inequalities>, system: &System, theorems: &Theorems, worst: &Cut) {
    theorems.measure(step, worst.value);
    step.show(|| State { x: worst.from.clone(), ..State::default() });
    step.say(|| {
        format!(
            "At {}, {}.",
            POINT.link(format!("x = {}", place(&worst.from))),
            standing(system, worst.value)
        )
    });
}

fn show_search(step: &mut Step<Inequalities>, cut: &Cut, slack: f64) {
    step.show(|| State { x: cut.from.clone(), cut: Some(cut.clone()), slack, ..State::default() });
}

fn name(cut: &Cut) -> String {
    keys::WORST.link(format!("u = {}", tuple(&cut.u)))
}

/// `cut` was chosen within `slack` of the `worst` violation.
pub fn finding(
    step: &mut Step<Inequalities>,
    system: &System,
    cut: &Cut,
    worst: f64,
    slack: f64,
    was_hidden: bool,
) {
    show_search(step, cut, slack);
    step.say(|| {
        let u = name(cut);
        let v = num(cut.value);
        match system {
            _ if was_hidden => format!("A closer look, by interval arithmetic, finds {u} violated by {v}."),
            System::Scaling(_) => {
                format!("The worst direction is the eigenvector {u}. It gives uᵀB u = {}, which is {v} short of 1.", num(1.0 - cut.value))
            }
            _ if cut.value < worst => {
                format!("The constraint {u} is violated by {v}. That is within ε = {} of the worst, {}.", num(slack), num(worst))
            }
            System::Convex(..) => format!("The worst constraint is {u}, violated by {v}. A line stands in for its curve."),
            System::Linear(_) => format!("Of all the constraints, {u} is violated most, by {v}. The point is on the wrong side of its line."),
        }
    });
}

pub fn halving(step: &mut Step<Inequalities>, cut: &Cut, slack: f64) {
    show_search(step, cut, slack);
    step.say(|| {
        let [v, half] = [cut.value, slack / 2.0].map(num);
        format!(
            "At {}, v = {v} is no violation, yet one could hide within ε of it. Try ε = {half}.",
            name(cut)
        )
    });
}

/// `worst` is the worst constraint after the move.
pub fn projection(
    step: &mut Step<Inequalities>,
    system: &System,
    theorems: &Theorems,
    cut: &Cut,
    worst: &Cut,
) {
    theorems.measure(step, worst.value);
    if worst.value <= TOLERANCE {
        theorems.check_limit(step);
    }
    step.show(|| State { x: worst.from.clone(), cut: Some(cut.clone()), ..State::default() });
    step.say(|| {
        format!(
            "{} moves {} straight onto {}, to {}. There {}.",
            POINT.link("The point"),
            num(distance(&cut.from, &worst.from)),
            keys::WORST.link("that constraint"),
            place(&worst.from),
            standing(system, worst.value)
        )
    });
}

pub fn success(system: &System, worst: &Cut, projections: usize, finding: Finding) -> (Status, String) {
    let opening = format!("After {}, x = {}", count(projections, "projection"), place(&worst.from));
    let (status, words) = verdict(finding);
    match system {
        System::Scaling(_) => (
            status,
            format!("{opening} makes diag(x) A positive definite: {}.", standing(system, worst.value)),
        ),
        _ => (status, format!("{opening} {words}.")),
    }
}
