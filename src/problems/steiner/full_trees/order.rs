//! Sorting and choosing by a number, with ties broken the same way every time.

use math::geometry::Point;

/// The positions in `keys`, from that of the least key upwards. Equal keys keep their order.
pub fn ascending(keys: &[f64]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..keys.len()).collect();
    order.sort_by(|&a, &b| (keys[a] + 0.0).total_cmp(&(keys[b] + 0.0)));
    order
}

/// The positions in `points`, by x and then by y.
pub fn left_to_right(points: &[Point]) -> Vec<usize> {
    let by_y = ascending(&points.iter().map(|at| at.y).collect::<Vec<_>>());
    ascending(&by_y.iter().map(|&i| points[i].x).collect::<Vec<_>>()).into_iter().map(|i| by_y[i]).collect()
}

/// The position of the least of `values`: the first of equals, and 0 if there are none.
pub fn least(values: impl IntoIterator<Item = f64>) -> usize {
    let lesser = |best: (usize, f64), next: (usize, f64)| if next.1 < best.1 { next } else { best };
    values.into_iter().enumerate().fold((0, f64::INFINITY), lesser).0
}
