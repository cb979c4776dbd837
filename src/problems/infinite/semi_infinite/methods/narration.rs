//! The captions of the steps.

use math::vector::dot;
use text::{count, digits, num};

use super::dual_point::DualPoint;
use crate::rows::Row;
use crate::semi_infinite::{SemiInfinite, State, finite};
use crate::{keys, place};

/// How the curve of `state` stands to the obstacle, as the end of a sentence.
fn shortfall(state: &State) -> String {
    match state.worst {
        Some(worst) => format!(
            "dips deepest {}, by {}",
            keys::WORST.link(format!("at t = {}", num(worst.at))),
            num(worst.value)
        ),
        None => "clears the obstacle, to within the tolerance".into(),
    }
}

fn cost(problem: &SemiInfinite, state: &State) -> String {
    digits(dot(&problem.c, &state.x), 7)
}

pub fn solved_program(problem: &SemiInfinite, rows: &[Row], state: &State) -> String {
    format!(
        "Held up at {}{}, the cheapest curve has x = {} and costs {}. It {}.",
        keys::CHOSEN.link(count(state.points.len(), "point")),
        if rows.len() > state.points.len() { " and kept to Σx ≤ 1000" } else { "" },
        place(&state.x),
        cost(problem, state),
        shortfall(state)
    )
}

pub fn first_point(start: f64, dual: &DualPoint) -> String {
    let row = &dual.rows[0];
    let point = keys::CHOSEN.at(0).link(format!("t = {}", num(row.index)));
    let first = if finite::is_artificial(row) {
        "No point of T has a weight inside the dual, so the artificial bound Σx ≤ 1000".into()
    } else if row.index == start {
        format!("The first point, {point},")
    } else {
        format!("No weight at t = {} lies inside the dual, so {point}", num(start))
    };
    let [weight, value] = [dual.weights()[0], dual.value()].map(num);
    format!("{first} gets the weight w = {weight}. This proves that no curve costs less than D = {value}.")
}

pub fn scaled(problem: &SemiInfinite, dual: &DualPoint, state: &State) -> String {
    format!(
        "{} shift, and the bound rises to D = {}. {} costs {} and {}.",
        keys::STEM.link("The weights"),
        digits(dual.value(), 7),
        keys::CURVE.link("The estimated curve"),
        cost(problem, state),
        shortfall(state)
    )
}

pub fn recentred(before: f64, after: f64, factorisations: usize) -> String {
    let [before, after] = [before, after].map(|value| digits(value, 7));
    format!(
        "Some weights are too near 0 to grow again. After {} they are back inside, and D moves from {before} to {after}.",
        count(factorisations, "factorisation")
    )
}

/// The newest point of `state` has just been added.
pub fn cut(state: &State, t: f64, weight: f64, epsilon: f64) -> String {
    let number = state.points.len();
    format!(
        "The curve roughly clears the chosen points, so the deepest dip, {}, becomes point {number}. Its weight is {}, and ε shrinks to {}.",
        keys::CHOSEN.at(number.saturating_sub(1)).link(format!("t = {}", num(t))),
        num(weight),
        num(epsilon)
    )
}
