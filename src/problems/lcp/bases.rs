//! Complementary bases. A basis is a set of indices, as bits: their y are 0, and so are the other x.

use linalg::dense::{Lu, Square};
use math::vector::{dot, max_abs, zip};
use subproblem::{Column, Relation, Row, minimise};

use super::Lcp;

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

fn block(lcp: &Lcp, members: &[usize]) -> Option<Lu> {
    Square::from_fn(members.len(), &|i, j| lcp.m[members[i]][members[j]]).lu(1e-12 * lcp.largest_entry())
}

pub fn classify(lcp: &Lcp) -> Kind {
    if lcp.size() > MAX_SIZE {
        return Kind::TooLarge;
    }
    let minor = |basis| block(lcp, &members(lcp, basis)).map_or(0.0, |lu| lu.determinant());
    match (1..1 << lcp.size()).map(minor).fold(1.0, f64::min) {
        least if least > 0.0 => Kind::P,
        least if least < 0.0 => Kind::Other,
        _ => Kind::P0,
    }
}

/// The point of a basis. If its block is singular, a linear program looks for a solution among its points.
pub fn point(lcp: &Lcp, basis: usize) -> Option<Vec<f64>> {
    let members = members(lcp, basis);
    let Some(lu) = block(lcp, &members) else {
        let column = |i| Column {
            cost: 1.0,
            lower: 0.0,
            upper: if members.contains(&i) { f64::INFINITY } else { 0.0 },
        };
        let row = |i: usize| Row {
            terms: lcp.m[i].iter().copied().enumerate().collect(),
            relation: if members.contains(&i) { Relation::Equal } else { Relation::AtLeast },
            right_side: -lcp.q[i],
        };
        let (columns, rows): (Vec<_>, Vec<_>) = (0..lcp.size()).map(|i| (column(i), row(i))).unzip();
        return minimise(&columns, &rows).ok().map(|optimum| optimum.values());
    };
    let mut x = vec![0.0; lcp.size()];
    let values = lu.solve(&members.iter().map(|&i| -lcp.q[i]).collect::<Vec<_>>());
    members.iter().zip(values).for_each(|(&i, value)| x[i] = value);
    Some(x).filter(|x| max_abs(x) < 1e100)
}

/// Whether the point of a basis has no negative x or y.
pub fn is_feasible(lcp: &Lcp, x: &[f64]) -> bool {
    let size = |row: &[f64]| dot(&zip(row, x, |m, x| m.abs() * x.signum()), x);
    x.iter().all(|&value| value >= -1e-10)
        && lcp.image(x).iter().zip(&lcp.m).all(|(&y, row)| y >= -1e-10 * (1.0 + size(row)))
}

pub fn is_new(found: &[Vec<f64>], x: &[f64]) -> bool {
    found.iter().all(|old| old.iter().zip(x).any(|(a, b)| (a - b).abs() > 1e-8 * (1.0 + a.abs())))
}
