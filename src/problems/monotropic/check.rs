//! Verifies a result from the data alone: an optimum by its duality gap, the other endings by their certificates.

use engine::{Evidence, Outcome, Status, require};
use math::vector::{add_scaled, dot, max_abs, norm, scaled};

use super::cost::Cost;
use super::{Monotropic, Solution};

/// What rounding leaves of a gap of 0, as a share of its terms.
const ROUNDING: f64 = 1e-12;
/// A row that shrinks to this share of itself is a combination of the earlier ones.
const DEPENDENT: f64 = 1e-13;
/// A weighted column below this share of its terms is 0.
const CANCELLED: f64 = 1e-9;

const TOLERANCE: f64 = 1e-7;

pub fn check(problem: &Monotropic, outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    verify(problem, outcome)?;
    Ok(if matches!(outcome.status, Status::Feasible | Status::Limit) {
        Evidence::Valid
    } else {
        Evidence::Certificate
    })
}

fn verify(problem: &Monotropic, outcome: &Outcome<Solution>) -> Result<(), String> {
    let Solution { x, v, ray, weights } = outcome.solution.as_ref().ok_or("there is no point.")?;
    require([x, v, ray, weights].iter().all(|list| max_abs(list).is_finite()), "a number is not finite.")?;
    if outcome.status == Status::Infeasible {
        return check_weights(problem, weights);
    }
    let costs = &problem.costs;
    let is_within = |(f, &x): (&Cost, &f64)| f.breaks[0] <= x && x <= f.breaks[f.pieces.len()];
    require(x.len() == costs.len() && costs.iter().zip(x).all(is_within), "a bound is violated.")?;
    let meets =
        |row: &[f64], x: &[f64], b: f64| (dot(row, x) - b).abs() <= TOLERANCE * norm(row) * (1.0 + norm(x));
    require(problem.a.iter().zip(&problem.b).all(|(row, &b)| meets(row, x, b)), "Ax is not b.")?;
    if outcome.status == Status::Unbounded {
        require(ray.len() == x.len() && norm(ray) > 0.0, "the ray is not a direction.")?;
        let unit = scaled(ray, 1.0 / norm(ray));
        require(problem.a.iter().all(|row| meets(row, &unit, 0.0)), "the ray leaves the equations.")?;
        let slope: f64 = costs.iter().zip(ray).map(|(f, &y)| slope_at_infinity(f, y)).sum();
        return require(slope < 0.0, "the cost does not fall for ever along the ray.");
    }
    let value: f64 = costs.iter().zip(x).map(|(f, &x)| least(f, 0.0, [x, x])).sum();
    let steepness: f64 = costs.iter().zip(x).map(|(f, &x)| steepness(f, x) * (1.0 + x.abs())).sum();
    let slack = TOLERANCE * (steepness + value.abs());
    require(outcome.objective.is_some_and(|f| (f - value).abs() <= slack), "the objective is not F(x).")?;
    if outcome.status != Status::Solved {
        return Ok(());
    }
    require(v.len() == x.len() && is_in_row_space(&problem.a, v), "v is not in the row space of A.")?;
    // F is convex, so a point that is best in a wide box around it is best everywhere.
    let bound = |j: usize| {
        v[j] * x[j] + least(&costs[j], v[j], [-1.0, 1.0].map(|side| x[j] + side * (1.0 + x[j].abs())))
    };
    let gap = value - (0..x.len()).map(bound).sum::<f64>();
    let constants: f64 = costs.iter().flat_map(|f| &f.pieces).map(|piece| piece.r.abs()).sum();
    require(
        gap <= slack + ROUNDING * (1.0 + constants + norm(v) * (1.0 + norm(x))),
        "there is a duality gap.",
    )
}

/// The least value of f(t) − vt from `low` to `high`.
fn least(f: &Cost, v: f64, [low, high]: [f64; 2]) -> f64 {
    let mut least = f64::INFINITY;
    for (ends, piece) in f.breaks.windows(2).zip(&f.pieces) {
        let (low, high, q) = (low.max(ends[0]), high.min(ends[1]), piece.q - v);
        if low <= high {
            let vertex = if piece.p > 0.0 { (-q / piece.p).clamp(low, high) } else { low };
            least =
                [vertex, high].iter().map(|t| piece.p * t * t / 2.0 + q * t + piece.r).fold(least, f64::min);
        }
    }
    least
}

/// The size of the slope's terms on the pieces at x.
fn steepness(f: &Cost, x: f64) -> f64 {
    let near = f.breaks.windows(2).zip(&f.pieces).filter(|(ends, _)| ends[0] <= x && x <= ends[1]);
    near.map(|(_, piece)| piece.p * (1.0 + x.abs()) + piece.q.abs()).sum()
}

fn slope_at_infinity(f: &Cost, y: f64) -> f64 {
    let k = f.pieces.len();
    let (end, piece) = if y > 0.0 { (f.breaks[k], f.pieces[k - 1]) } else { (f.breaks[0], f.pieces[0]) };
    if y == 0.0 || (end.is_infinite() && piece.p == 0.0) { y * piece.q } else { f64::INFINITY }
}

/// By Gram and Schmidt's orthogonalisation, applied twice for accuracy.
fn is_in_row_space(a: &[Vec<f64>], v: &[f64]) -> bool {
    let remainder = |units: &[Vec<f64>], vector: &[f64]| {
        let mut rest = vector.to_vec();
        for unit in units.iter().chain(units) {
            let share = dot(&rest, unit);
            add_scaled(&mut rest, -share, unit);
        }
        rest
    };
    let mut units = Vec::new();
    for row in a {
        let rest = remainder(&units, row);
        units.extend((norm(&rest) > DEPENDENT * norm(row)).then(|| scaled(&rest, norm(&rest).recip())));
    }
    norm(&remainder(&units, v)) <= TOLERANCE * norm(v)
}

/// Farkas's lemma: within the bounds, the weighted left sides stay below the weighted right sides.
fn check_weights(problem: &Monotropic, weights: &[f64]) -> Result<(), String> {
    require(weights.len() == problem.b.len(), "there is not a weight for each equation.")?;
    let most = |(j, f): (usize, &Cost)| {
        let column: Vec<f64> = problem.a.iter().map(|row| row[j]).collect();
        let rate = dot(&column, weights);
        let end = f.breaks[if rate > 0.0 { f.pieces.len() } else { 0 }];
        let is_noise = rate.abs() <= CANCELLED * max_abs(&column) * max_abs(weights);
        if is_noise && end.is_infinite() { 0.0 } else { rate * end }
    };
    let reach: f64 = problem.costs.iter().enumerate().map(most).sum();
    require(reach < dot(weights, &problem.b), "the weights do not prove that no point is feasible.")
}
