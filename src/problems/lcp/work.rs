//! The clock of a race: the multiplications of each dense operation on n pairs, to leading order.

/// The tableau has a column for each x and y, one for z₀ and one for the values.
pub fn pivot(n: usize) -> usize {
    n * (2 * n + 2)
}

/// An LU factorisation with one solve.
pub fn linear_system(n: usize) -> usize {
    n.pow(3) / 3 + n * n
}

/// The slacks Mx + q.
pub fn slacks(n: usize) -> usize {
    n * n
}

/// Gram-Schmidt, run twice on n columns of length 2n, and the projection on them.
pub fn projection(n: usize) -> usize {
    4 * n.pow(3) + 4 * n * n
}
