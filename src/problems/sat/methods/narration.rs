//! The captions of the descents. Each is written after the move, so `at` is the new point.

use text::{count, count_or_no, num, tuple};

use crate::formula::Literal;
use crate::keys::{CLAUSE, GROUND, POINT};
use crate::objective::{Objective, Pulls};
use crate::position::Position;
use crate::wording::{self, clause, setting};

/// A longer point or clause is not written out.
const MOST_COORDINATES: usize = 3;
const MOST_BREAK_COUNTS: usize = 5;

/// "height f₁ = 2.5", or "2 clauses false".
fn height(at: &Position) -> String {
    match at.objective {
        Objective::Count => format!("{} false", false_clauses(at)),
        objective => format!("height {} = {}", objective.symbol(), num(at.value())),
    }
}

/// "the height f₁ falls from 4 to 2.5"
fn change(at: &Position, before: f64) -> String {
    let what = match at.objective {
        Objective::Count => "the number of false clauses".into(),
        objective => format!("the height {}", objective.symbol()),
    };
    let [from, to] = [before, at.value()].map(num);
    if from == to {
        return format!("{what} stays at {to}");
    }
    format!("{what} {} from {from} to {to}", if at.value() < before { "falls" } else { "rises" })
}

/// "x₃ to true"
fn flipped(at: &Position, variable: usize) -> String {
    setting(at.assignment.formula, Literal::new(variable, at.assignment.values()[variable]))
}

/// "clause 2" if only one is false, or else "3 clauses".
fn false_clauses(at: &Position) -> String {
    match *at.assignment.false_clauses() {
        [only] => CLAUSE.at(only as usize).link(format_args!("only clause {}", only + 1)),
        ref all => count_or_no(all.len(), "clause"),
    }
}

/// "the point (0.5, 1)", linked to the picture.
fn point(at: &Position) -> String {
    let rounded: Vec<f64> = at.y.iter().take(MOST_COORDINATES).map(|y| (y * 1e3).round() / 1e3).collect();
    POINT.link(if at.y.len() <= MOST_COORDINATES {
        format!("the point {}", tuple(&rounded))
    } else {
        "the point".into()
    })
}

pub fn start(at: &Position) -> String {
    match at.objective {
        Objective::Count => format!("The first guess leaves {} false.", false_clauses(at)),
        _ => format!(
            "Each clause raises {} where it is false, so look for low ground. At {} we have {}. Rounded to true and \
             false, it leaves {} false.",
            GROUND.link("the landscape"),
            point(at),
            height(at),
            false_clauses(at)
        ),
    }
}

pub fn kick(at: &Position, flips: usize, last: usize) -> String {
    let what = if flips == 1 { flipped(at, last) } else { count(flips, "variable") };
    format!("The search is stuck, so flip {what} at random. That leaves {}.", height(at))
}

pub fn restart(at: &Position, abandoned: f64) -> String {
    format!("No model has turned up, so jump to a random point: {}.", change(at, abandoned))
}

pub fn sweep(at: &Position, number: usize, before: f64) -> String {
    format!("Every variable has had its turn. Over sweep {number}, {}.", change(at, before))
}

pub fn harmless_flip(at: &Position, variable: usize, before: f64) -> String {
    let why =
        if at.value() < before { "" } else { " A sideways flip is taken too, since it may open a way down." };
    format!("Turning {} does no harm: {}.{why}", flipped(at, variable), change(at, before))
}

pub fn block(
    at: &Position,
    variables: std::ops::Range<usize>,
    tried: usize,
    kept: usize,
    before: f64,
) -> String {
    let tried = count_or_no(tried, "flip");
    format!(
        "Among variables {} to {}, try {tried} and keep {kept}: {}.",
        variables.start + 1,
        variables.end,
        change(at, before)
    )
}

pub fn best_flip(at: &Position, variable: usize, before: f64) -> String {
    let why = if at.value() < before {
        "The best flip on offer"
    } else {
        "No flip on offer helps. The least harmful"
    };
    format!("{why} turns {}: {}.", flipped(at, variable), change(at, before))
}

pub fn least_conflict(at: &Position, index: usize, variable: usize, before: f64) -> String {
    let picked = clause(at.assignment.formula, index);
    match at.assignment.false_clauses().contains(&(index as u32)) {
        true => {
            format!("Every flip that repairs {picked} would break more clauses than it repairs, so leave it.")
        }
        false => {
            format!("The best flip in {picked} turns {}: {}.", flipped(at, variable), change(at, before))
        }
    }
}

/// What the break count of `variable` was before `moved` flipped.
fn earlier_breaks(at: &Position, variable: usize, moved: usize) -> usize {
    let formula = at.assignment.formula;
    let earlier = |j: usize| Literal::new(j, at.assignment.values()[j] != (j == moved));
    let was_sole_support = |&&index: &&u32| {
        formula
            .clause(index as usize)
            .iter()
            .filter(|&&literal| literal == earlier(literal.variable()))
            .count()
            == 1
    };
    formula.occurrences(earlier(variable)).iter().filter(was_sole_support).count()
}

/// WalkSAT and probSAT.
pub fn walk(at: &Position, index: usize, variable: usize, before: f64) -> String {
    let formula = at.assignment.formula;
    let breaks: Vec<usize> = formula
        .clause(index)
        .iter()
        .map(|literal| earlier_breaks(at, literal.variable(), variable))
        .collect();
    let why = match earlier_breaks(at, variable, variable) {
        0 => "breaks nothing",
        own if breaks.iter().all(|&other| own <= other) => "breaks fewest",
        _ => "chance has picked",
    };
    let counts = match breaks.len() {
        0..=MOST_BREAK_COUNTS => {
            format!(
                ", with break counts {}",
                breaks.iter().map(usize::to_string).collect::<Vec<_>>().join(", ")
            )
        }
        _ => String::new(),
    };
    format!(
        "Repair {}{counts}. Flip {}, which {why}: {}.",
        clause(formula, index),
        flipped(at, variable),
        change(at, before)
    )
}

pub fn coordinate(at: &Position, variable: usize, pulls: Pulls, from: f64, before: f64) -> String {
    let [u, v, from, to] = [pulls.to_true, pulls.to_false, from, at.y[variable]].map(num);
    format!(
        "The clauses pull {} towards true with u = {u} and towards false with v = {v}. It moves from {from} to {to}, \
         and {}.",
        wording::variable(at.assignment.formula, variable),
        change(at, before)
    )
}

pub fn reweigh(at: &Position, weights: &[f64]) -> String {
    let heaviest = num(weights.iter().copied().fold(0.0, f64::max));
    format!(
        "Rounding leaves {} false. What is false gains weight, and the heaviest clause now pulls {heaviest} times the mean.",
        false_clauses(at)
    )
}

/// `how` opens the sentence.
pub fn gradient_move(at: &Position, how: &str, before: f64) -> String {
    format!("{how}. At {}, {}. Rounding leaves {} false.", point(at), change(at, before), false_clauses(at))
}

pub fn next_corner(at: &Position, number: usize, corners: usize, variable: usize) -> String {
    format!(
        "Assignment {number} of {corners}: flip {}. That leaves {} false.",
        flipped(at, variable),
        false_clauses(at)
    )
}

pub fn model(at: &Position) -> String {
    let formula = at.assignment.formula;
    match at.objective {
        Objective::Count => wording::satisfiable(formula, at.assignment.values()),
        _ => format!(
            "Satisfiable. Rounding {} makes every clause true: {}.",
            point(at),
            wording::assignment(formula, at.assignment.values())
        ),
    }
}
