//! The best junction of three points in the Euclidean plane.

use math::geometry::Point;

/// A corner no sharper than this has 120° or more, or a side of length 0.
const BLUNT: f64 = 1e-24;
pub const SQRT_3: f64 = 1.732_050_807_568_877_2;

/// A corner of 120° or more if there is one, or else the point that sees every side at 120°.
pub fn fermat_point([a, b, c]: [Point; 3]) -> Point {
    let (mut sum, mut total) = (Point::default(), 0.0);
    for (corner, u, v) in [(a, b - a, c - a), (b, c - b, a - b), (c, a - c, b - c)] {
        let sharpness = u.cross(v).abs() + SQRT_3 * u.dot(v);
        if sharpness <= BLUNT {
            return corner;
        }
        sum = sum + corner / sharpness;
        total += sharpness.recip();
    }
    sum / total
}
