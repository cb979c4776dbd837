//! Complementary bases. A basis is a set of indices, as bits: their y are 0, and so are the other x.

use linalg::dense::{Lu, Square};
use math::vector::{max_abs, scaled};

use super::Lcp;
use super::relaxation::{Balanced, Zero};

/// Two bases give one solution if their points differ by less than this share.
const SAME_POINT: f64 = 1e-8;

pub const MAX_SIZE: usize = 12;

/// What the principal minors say of M.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// All are positive.
    P,
    /// None is negative.
    P0,
    Other,
    TooLarge,
}

pub fn members(lcp: &Lcp, basis: usize) -> Vec<usize> {
    (0..lcp.size()).filter(|i| basis >> i & 1 == 1).collect()
}

/// The equations of a basis, and their factors unless they are singular.
fn block(lcp: &Lcp, members: &[usize]) -> Option<(Balanced, Lu)> {
    /// A pivot that is this share of the largest entry counts as 0.
    const SINGULAR: f64 = 1e-12;
    let rows: Vec<Vec<f64>> =
        members.iter().map(|&i| members.iter().map(|&j| lcp.m[i][j]).collect()).collect();
    let system = Balanced::of(&rows, &members.iter().map(|&i| lcp.q[i]).collect::<Vec<_>>());
    let lu =
        Square::from_fn(members.len(), &|i, j| system.m[i][j]).lu(SINGULAR * max_abs(&system.m.concat()))?;
    Some((system, lu))
}

pub fn classify(lcp: &Lcp) -> Kind {
    if lcp.size() > MAX_SIZE {
        return Kind::TooLarge;
    }
    let minor = |basis| block(lcp, &members(lcp, basis)).map_or(0.0, |(_, lu)| lu.determinant());
    match (1..1 << lcp.size()).map(minor).fold(1.0, f64::min) {
        least if least > 0.0 => Kind::P,
        least if least < 0.0 => Kind::Other,
        _ => Kind::P0,
    }
}

fn zeros(lcp: &Lcp, basis: usize) -> Vec<Zero> {
    (0..lcp.size()).map(|i| if basis >> i & 1 == 1 { Zero::Y } else { Zero::X }).collect()
}

/// The point of a basis. If its block is singular, a linear program looks for a solution among its points.
pub fn point(lcp: &Lcp, basis: usize) -> Option<Vec<f64>> {
    let members = members(lcp, basis);
    let Some((system, lu)) = block(lcp, &members) else { return lcp.balanced.point(&zeros(lcp, basis)) };
    let mut x = vec![0.0; lcp.size()];
    let values = system.original(&lu.solve(&scaled(&system.q, -1.0)));
    members.iter().zip(values).for_each(|(&i, value)| x[i] = value);
    Some(x).filter(|x| max_abs(x) < 1e100)
}

/// Whether a basis that gave no solution surely holds none. A singular one needs a proof.
pub fn is_ruled_out(lcp: &Lcp, basis: usize) -> bool {
    block(lcp, &members(lcp, basis)).is_some() || lcp.balanced.refutation(&zeros(lcp, basis)).is_some()
}

/// The solution that `x` is but for rounding, if it is one. Each y is measured against its own terms.
pub fn as_solution(lcp: &Lcp, x: &[f64]) -> Option<Vec<f64>> {
    /// A y that is this share of its terms counts as 0.
    const ROUNDING: f64 = 1e-9;
    /// An x that is this share of the largest may be a rounded 0.
    const NOISE: f64 = 1e-11;
    /// If every q is below this share of its row's terms, x may be a mere direction in which M vanishes.
    const SWAMPED: f64 = 1e-10;
    let solves = |x: &Vec<f64>| {
        let fits = |(i, y): (usize, f64)| {
            let slack = ROUNDING * lcp.largest_term(x, i);
            y >= -slack && (x[i] == 0.0 || y <= slack)
        };
        let is_seen = |i: usize| lcp.q[i].abs() > SWAMPED * lcp.largest_term(x, i);
        lcp.image(x).into_iter().enumerate().all(fits)
            && (max_abs(&lcp.q) == 0.0 || (0..x.len()).any(is_seen))
    };
    let above = |floor: f64| x.iter().map(|&x| if x > floor { x } else { 0.0 }).collect();
    let is_nonnegative = x.iter().all(|&value| value >= -ROUNDING * max_abs(x));
    [0.0, NOISE * max_abs(x)].into_iter().map(above).find(solves).filter(|_| is_nonnegative)
}

pub fn is_new(found: &[Vec<f64>], x: &[f64]) -> bool {
    found.iter().all(|old| old.iter().zip(x).any(|(a, b)| (a - b).abs() > SAME_POINT * max_abs(old)))
}
