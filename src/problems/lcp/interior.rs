//! The set S = {x ≥ 0, M x + q ≥ 0}: a start strictly inside it, or a proof that it is empty.

use engine::{Outcome, Param, Settings, Status};
use math::vector::zip;
use subproblem::{Column, Relation, Row, minimise};

use super::relaxation::Zero;
use super::{Lcp, Solution};

/// A start needs every x and y above this, as the methods divide by them.
const INSIDE: f64 = 1e-12;
/// A narrower interior is within the tolerance of the linear program that found it.
const WIDE_ENOUGH: f64 = 1e-9;

pub const START: Param =
    Param::text("start", "Start").help("The first x, as numbers between commas. It overrides x0.");

const EMPTY: &str =
    "No x ≥ 0 has y ≥ 0, so there is no start and no solution. Lemke's method gives the proof.";
const LOST: &str =
    "No start was found, perhaps because M and q are badly scaled. Use Lemke's method or enumeration.";
const FLAT: &str =
    "No point was found with both x > 0 and y > 0, so there is no start. Use Lemke's method or enumeration.";

pub fn contains(lcp: &Lcp, x: &[f64]) -> bool {
    x.iter().chain(&lcp.image(x)).all(|&value| value > INSIDE)
}

/// The point of S with the least sum among those whose x and y are all as far from 0 as possible, up to 1.
pub fn centre(lcp: &Lcp) -> Result<&[f64], &'static str> {
    let find = || {
        // With x = t + u and u ≥ 0, the variables are u and then t.
        let n = lcp.size();
        let row = |(row, q): (&Vec<f64>, &f64)| Row {
            terms: row.iter().copied().chain([row.iter().sum::<f64>() - 1.0]).enumerate().collect(),
            relation: Relation::AtLeast,
            right_side: -q,
        };
        let rows: Vec<Row> = lcp.m.iter().zip(&lcp.q).map(row).collect();
        let solve = |cost: f64, t: Column| {
            let mut columns = vec![Column { cost, lower: 0.0, upper: f64::INFINITY }; n];
            columns.push(t);
            minimise(&columns, &rows).map(|optimum| optimum.values())
        };
        let widest = solve(0.0, Column { cost: -1.0, lower: 0.0, upper: 1.0 })
            .map_err(|_| if emptiness(lcp).is_some() { EMPTY } else { LOST })?;
        let t = widest[n];
        let least = solve(1.0, Column { cost: 0.0, lower: t, upper: t }).unwrap_or(widest);
        let x: Vec<f64> = least[..n].iter().map(|u| u + t).collect();
        if t > WIDE_ENOUGH && contains(lcp, &x) { Ok(x) } else { Err(FLAT) }
    };
    lcp.centre.get_or_init(find).as_deref().map_err(|reason| *reason)
}

/// The start that was asked for. One outside S is moved towards the centre until it is inside.
pub fn start(lcp: &Lcp, settings: &Settings) -> Result<Vec<f64>, String> {
    let chosen = settings.numbers(&START).ok().filter(|x| x.len() == lcp.size());
    let Some(wanted) = chosen.or_else(|| lcp.x0.clone()) else { return Ok(centre(lcp)?.to_vec()) };
    if contains(lcp, &wanted) {
        return Ok(wanted);
    }
    let centre = centre(lcp)?;
    let reach = |from: &[f64], to: &[f64]| {
        zip(from, to, |from, to| if to < from { from / (from - to) } else { 1.0 })
            .into_iter()
            .fold(1.0, f64::min)
    };
    let share = 0.97 * reach(centre, &wanted).min(reach(&lcp.image(centre), &lcp.image(&wanted)));
    Ok(zip(centre, &wanted, |from, to| from + share * (to - from)))
}

/// Farkas's proof that S is empty, if it is.
pub fn emptiness(lcp: &Lcp) -> Option<Outcome<Solution>> {
    let certificate = lcp.balanced.refutation(&vec![Zero::Neither; lcp.size()])?;
    let message = "There is no solution: a weighted sum of the y is negative for every x ≥ 0.";
    Some(
        Outcome::new(Status::Infeasible, message)
            .with_certificate(Solution { certificate, ..Solution::default() }),
    )
}
