//! The linear equations of a primal-dual Newton step: A dx = primal and A′dy + ds = dual.

use linalg::dense::Cholesky;
use linalg::sparse::Sparse;
use math::path::Iterate;

use crate::vectors::difference;

/// The right sides that make a full step from `z` meet A x = b and A′y + s = c.
pub fn residuals(a: &Sparse, b: &[f64], c: &[f64], z: &Iterate) -> [Vec<f64>; 2] {
    [difference(b, a.times(&z.x)), difference(&difference(c, a.transposed_times(&z.y)), z.s.clone())]
}

/// Solves them, where `dx` gives each dxᵢ from its dsᵢ, with the slope −xᵢ / sᵢ. Eliminating dx and ds leaves the
/// normal equations, whose matrix A D A′ with D = x / s is factored in `normal`.
pub fn eliminate(
    a: &Sparse,
    normal: &Cholesky,
    [primal, dual]: [&[f64]; 2],
    dx: &dyn Fn(usize, f64) -> f64,
) -> Iterate {
    let dx_given = |ds: &[f64]| ds.iter().enumerate().map(|(i, &ds)| dx(i, ds)).collect::<Vec<_>>();
    let y = normal.solve(difference(primal, a.times(&dx_given(dual))));
    let s = difference(dual, a.transposed_times(&y));
    Iterate { x: dx_given(&s), s, y }
}
