//! The question, the verdict, and the letters and terms on the screen.

use engine::{Outcome, Status, Symbol};
use text::{count, digits, num, subscript};

use crate::keys::{self, slack};
use crate::methods::{GAP, lemke};
use crate::{Lcp, Solution};

const DESCENT: &[&str] = &["scaled-gradient", "homogenized"];
const INTERIOR: &[&str] = &["scaled-gradient", "homogenized", "central-path"];
const LEMKE: &[&str] = &["lemke"];
const PATH: &[&str] = &["central-path"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("x", "The unknowns, none of which may be negative.").shown_as(keys::POINT),
    Symbol::new("y", "The slacks Mx + q. They may not be negative either.").shown_as(keys::SLACK),
    Symbol::new("M", "The given square matrix."),
    Symbol::new("q", "The given vector: the slacks at x = 0."),
    Symbol::new("n", "The number of pairs."),
    Symbol::new("pair", "An unknown xᵢ with its own slack yᵢ. In a solution, one of the two is 0."),
    Symbol::new("gap", "The sum of the products xᵢyᵢ. With nothing negative, it is 0 just at the solutions.")
        .measured_by(&GAP)
        .shown_as(keys::CONTOUR),
    Symbol::new(
        "P",
        "A P-matrix gives one solution for every q: its principal minors are positive. In P₀, they may be 0.",
    ),
    Symbol::new("monotone", "With xᵀMx ≥ 0 for every x. Then the gap is convex, and traps no descent."),
    Symbol::new(
        "multiplication",
        "The unit of work, reckoned from the size of each pivot and linear system. Finding a start is not counted.",
    ),
    Symbol::new("ε", "The gap at which the method stops.").only(INTERIOR),
    Symbol::new("p", "The projected gradient: the relative changes of x and y that raise the gap fastest.")
        .only(DESCENT),
    Symbol::new("β", "The radius of the ellipse: the length of the step's relative changes.")
        .shown_as(keys::ELLIPSE)
        .only(DESCENT),
    Symbol::new("λ", "The least eigenvalue of the projection's matrix. A small one allows slow progress.")
        .only(DESCENT),
    Symbol::new("η", "An extra unknown that multiplies q. The original point is x/η.")
        .shown_as(keys::SCALE)
        .only(&["homogenized"]),
    Symbol::new("x₀", "The starting point.").shown_as(keys::START).only(&["homogenized"]),
    Symbol::new("μ", "The barrier parameter: the common value of all the products xᵢyᵢ.")
        .in_book("r")
        .only(PATH),
    Symbol::new("central path", "The curve of the points whose products xᵢyᵢ are all equal.").only(PATH),
    Symbol::new("w", "The curvature: how fast the path leaves its tangent as μ falls.").only(PATH),
    Symbol::new("z₀", "An artificial amount that is added to every slack, and must return to 0.")
        .measured_by(&lemke::SHIFT)
        .shown_as(keys::RAISED)
        .only(LEMKE),
    Symbol::new("tableau", "The equations, each solved for one variable of the basis.").only(LEMKE),
    Symbol::new("basis", "The variables that the equations are solved for. All others are 0.")
        .only(&["lemke", "enumerate-bases"]),
    Symbol::new("pivot", "An exchange of one variable of the basis for another.").only(LEMKE),
];

/// "2x₁ + x₂ − 5"
fn formula(row: &[f64], constant: f64) -> String {
    let terms = row.iter().enumerate().map(|(j, &value)| (value, format!("x{}", subscript(j + 1))));
    let mut text = String::new();
    for (value, name) in terms.chain([(constant, String::new())]).filter(|(value, _)| *value != 0.0) {
        text += match (text.is_empty(), value < 0.0) {
            (true, false) => "",
            (true, true) => "−",
            (false, false) => " + ",
            (false, true) => " − ",
        };
        if value.abs() != 1.0 || name.is_empty() {
            text += &num(value.abs());
        }
        text += &name;
    }
    if text.is_empty() { "0".into() } else { text }
}

pub fn question(lcp: &Lcp) -> String {
    let equation = |i: usize| format!("{} = {}", slack(i), formula(&lcp.m[i], lcp.q[i]));
    match lcp.size() {
        1 => format!("Which x₁ ≥ 0 makes {} not negative, with one of the two 0?", equation(0)),
        2 => format!(
            "Which x ≥ 0 keeps {} and {} at least 0, with a 0 in each pair xᵢ, yᵢ?",
            equation(0),
            equation(1)
        ),
        n => format!(
            "Which x ≥ 0 keeps the slacks y = Mx + q at least 0, with a 0 in each of the {n} pairs xᵢ, yᵢ?"
        ),
    }
}

pub fn verdict(outcome: &Outcome<Solution>) -> Option<String> {
    Some(match outcome.status {
        Status::Solved => match outcome.solution.as_ref()?.others.len() {
            0 => "Solution found".into(),
            others => format!("{} found", count(others + 1, "solution")),
        },
        Status::Feasible => format!("Nearly a solution, with a gap of {}", digits(outcome.objective?, 2)),
        Status::Limit => "Ended without an answer".into(),
        _ => return None,
    })
}
