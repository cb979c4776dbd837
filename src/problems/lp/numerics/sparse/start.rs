//! Mehrotra's starting point: the least-squares solutions of the primal and the dual equations, moved well inside.

use math::vector::{add_scaled, dot, max_abs, zip};

use super::newton::{Iterate, Newton};
use crate::vectors::difference;

/// The first shift is this multiple of the worst violation, and no less than the least.
const OVERSHOOT: f64 = 1.5;
const LEAST_SHIFT: f64 = 0.01;
/// A bound that is further away than this many times the point's size must not set the scale of the others.
const FAR: f64 = 100.0;

/// `newton` must hold the factorisation of A A′.
pub fn starting_point(Newton { form, bounds, normal, .. }: &Newton) -> Iterate {
    // The x nearest to its bounds that meets the rows, and the y with the least reduced costs.
    let mut x: Vec<f64> = form.limits.iter().map(|limits| limits.nearest(0.0)).collect();
    let missing = difference(&form.b, form.rows.times(&x));
    add_scaled(&mut x, 1.0, &form.columns.times(&normal.solve(&missing)));
    let y = normal.solve(&form.rows.times(&form.c));
    let reduced = difference(&form.c, form.columns.times(&y));

    // The first shift makes the slacks and the multipliers positive.
    let mut s =
        shifted_positive(bounds.iter().map(|bound| bound.side * (x[bound.column] - bound.at)).collect());
    let mut z = shifted_positive(bounds.iter().map(|bound| bound.side * reduced[bound.column]).collect());

    // The second evens out their products.
    let far = FAR * (1.0 + max_abs(&x));
    let near = zip(&s, &z, |s, _| s.min(far));
    let half_gap = 0.5 * dot(&near, &z);
    let s_shift = half_gap / z.iter().sum::<f64>();
    let z_shift = half_gap / near.iter().sum::<f64>();
    for k in 0..s.len() {
        z[k] = (z[k] + z_shift) * (near[k] + s_shift) / (s[k] + s_shift);
        s[k] += s_shift;
    }
    Iterate { x, y, s, z }
}

fn shifted_positive(mut values: Vec<f64>) -> Vec<f64> {
    let shift = values.iter().fold(LEAST_SHIFT, |shift, value| shift.max(-OVERSHOOT * value));
    values.iter_mut().for_each(|value| *value += shift);
    values
}
