//! Verifies a result from M and q alone.

use engine::{Outcome, Status, require};
use subproblem::{Column, Relation, Row, minimise};

use super::Solution;

pub fn check(m: &[Vec<f64>], q: &[f64], outcome: &Outcome<Solution>) -> Result<(), String> {
    match (outcome.status, &outcome.solution) {
        (Status::Solved | Status::Feasible, Some(solution)) => {
            [&solution.x].into_iter().chain(&solution.others).try_for_each(|x| {
                require(x.len() == q.len(), "x has the wrong length.")?;
                (0..q.len()).try_for_each(|i| {
                    let (y, size) = sum(q[i], &mut m[i].iter().zip(x).map(|(m, x)| m * x));
                    require(x[i] >= -1e-7 && y >= -1e-7 * size, "an x or a y is negative.")?;
                    let is_complementary = x[i] * y <= 1e-6 + 1e-8 * size * x[i].abs();
                    require(is_complementary || outcome.status == Status::Feasible, "a product x y is not 0.")
                })
            })
        }
        (Status::Infeasible, Some(Solution { certificate: u, .. })) => {
            let column = |j: usize| sum(0.0, &mut m.iter().zip(u).map(|(row, u)| row[j] * u));
            let holds = u.iter().all(|&u| u >= -1e-12)
                && (0..q.len()).map(column).all(|(total, size)| total <= 1e-9 * size)
                && sum(0.0, &mut q.iter().zip(u).map(|(q, u)| q * u)).0 < 0.0;
            require(holds, "the certificate proves nothing.")
        }
        (Status::Infeasible, None) => require(!is_solvable(m, q, &[]), "there is a solution."),
        (status, _) => require(status == Status::Limit, "the answer has no point."),
    }
}

/// The sum, and a scale for its rounding errors.
fn sum(first: f64, terms: &mut dyn Iterator<Item = f64>) -> (f64, f64) {
    terms.fold((first, 1.0 + first.abs()), |(total, size), term| (total + term, size + term.abs()))
}

/// Branches on which of each pair is 0. `zero_y` holds the choices so far.
fn is_solvable(m: &[Vec<f64>], q: &[f64], zero_y: &[bool]) -> bool {
    let pair = |i: usize| {
        let upper = if zero_y.get(i) == Some(&false) { 0.0 } else { f64::INFINITY };
        let relation = if zero_y.get(i) == Some(&true) { Relation::Equal } else { Relation::AtLeast };
        let terms = m[i].iter().copied().enumerate().collect();
        (Column { cost: 0.0, lower: 0.0, upper }, Row { terms, relation, right_side: -q[i] })
    };
    let (columns, rows): (Vec<_>, Vec<_>) = (0..q.len()).map(pair).unzip();
    let branch = |choice: bool| is_solvable(m, q, &[zero_y, &[choice]].concat());
    minimise(&columns, &rows).is_ok() && (zero_y.len() == q.len() || branch(false) || branch(true))
}
