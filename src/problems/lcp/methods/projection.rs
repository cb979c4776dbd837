//! One step of Ding's method, and the theorems about it.
//!
//! With X = diag(x), Y = diag(y), w = X y, m = max w and A = Y⁻¹ M X, the direction p = (px, py) is the projection
//! of (w, w) on {(u, A u)}. The step multiplies (x, y), entry by entry, by 1 − β p / |p|.

use engine::{Check, Claim, Metric, Step};
use linalg::dense::Square;
use math::vector::{add_scaled, dot, max_abs, norm, scaled, zip};
use scene::Scale;

use super::GAP;
use crate::Lcp;

/// A product below this share of the gap is lost in the sum.
const PRESSED: f64 = 1e-18;
/// A step gains about |p|² over the largest product, which below this share is a rounding error.
const STATIONARY: f64 = 1e-7;
/// Taken off λ, so that rounding cannot make a claim stronger than the theorem.
const EIGENVALUE_ERROR: f64 = 1e-14;
/// The error of |p|² as a share of |w|², and as a share of itself.
const ROUNDING: f64 = 1e-12;
const RELATIVE_ROUNDING: f64 = 1e-8;
/// The closed formulas square the entries of A. Up to this size, their error grows by at most the next factor.
const WELL_CONDITIONED: f64 = 1e3;
const FORMULA_ERROR: f64 = 1e4;

const BOUND: Metric = Metric::new("Bound of Theorem 3.1", Scale::Log).beside(&GAP);
const SLOPE: Metric = Metric::new("Steepness |p| / max(xᵢyᵢ)", Scale::Log);
const RADIUS: Metric = Metric::new("Radius β", Scale::Log).beside(&SLOPE);
const LAMBDA: Metric = Metric::new("Least eigenvalue λ", Scale::Log);

const INTERIOR: Claim = Claim::invariant("interior", "x > 0, y > 0 and y = Mx + q", "Section 2");
const NONZERO: Claim = Claim::theorem("nonzero", "The projected gradient p is not 0", "Proposition 3.3");
const FORMS: Claim =
    Claim::theorem("quadratic-forms", "Two closed formulas give the same |p|²", "Propositions 3.4 and 3.5");
const PROJECTION: Claim = Claim::theorem("projection", "The gap's slope along p is |p|²", "Proposition 3.6");
const DESCENT: Claim = Claim::theorem("descent", "New gap ≤ gap − β|p| + β² max(xᵢyᵢ)/2", "Theorem 3.1");
const LENGTH: Claim =
    Claim::theorem("length", "√λ times the length of the products ≤ |p|", "Proposition 4.1");
const RATE: Claim = Claim::theorem("rate", "The gap falls by a share set by λ and n", "Proposition 4.2");
const CONE_LENGTH: Claim = Claim::theorem("homogeneous-length", "√(2/n) gap ≤ |p|", "Proposition 4.3");
const CONE_RATE: Claim =
    Claim::theorem("homogeneous-rate", "The gap falls by a share set by n", "Theorem 4.1");

/// Above this size, λ and the matrices S and H cost more than the step itself.
const STUDIED_SIZE: usize = 16;

/// How far y may drift from Mx + q, as a share of the terms.
const DRIFT: f64 = 1e-9;
/// The share of its largest terms so far that rounding may have left in y.
const INHERITED: f64 = 1e-13;

/// A point with its direction.
pub struct Projection<'a> {
    m: &'a [Vec<f64>],
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    w: Vec<f64>,
    /// Orthonormal columns that span those of X⁻¹ stacked on Y⁻¹ M.
    basis: Vec<Vec<f64>>,
    p: Vec<f64>,
    pub length: f64,
    pub beta: f64,
    /// The largest x on the way here. Its rounding errors stay in y.
    farthest: f64,
    /// The largest factor by which orthogonalisation shortened a column.
    cancellation: f64,
}

impl<'a> Projection<'a> {
    pub fn at(m: &'a [Vec<f64>], x: Vec<f64>, y: Vec<f64>) -> Self {
        let n = x.len();
        let w = zip(&x, &y, |x, y| x * y);
        let target = w.repeat(2);
        let mut p = vec![0.0; 2 * n];
        let mut basis: Vec<Vec<f64>> = Vec::new();
        let mut cancellation = 1.0_f64;
        for j in 0..n {
            let mut column = vec![0.0; n];
            column[j] = 1.0 / x[j];
            column.extend(m.iter().zip(&y).map(|(row, y)| row[j] / y));
            let before = norm(&column);
            // The rows differ hugely in size near the end, so Gram–Schmidt runs twice.
            for earlier in basis.iter().chain(&basis) {
                let overlap = dot(earlier, &column);
                add_scaled(&mut column, -overlap, earlier);
            }
            cancellation = cancellation.max(before / norm(&column));
            let unit = scaled(&column, 1.0 / norm(&column));
            add_scaled(&mut p, dot(&unit, &target), &unit);
            basis.push(unit);
        }
        let length = norm(&p);
        Self {
            m,
            beta: (length / max_abs(&w)).min(0.5),
            farthest: max_abs(&x),
            cancellation,
            x,
            y,
            w,
            basis,
            p,
            length,
        }
    }

    pub fn gap(&self) -> f64 {
        self.w.iter().sum()
    }

    /// Whether p has vanished, or the point is pressed against a wall beyond what arithmetic resolves.
    pub fn is_stuck(&self) -> bool {
        let is_pressed = self.w.iter().any(|&w| w < PRESSED * self.gap());
        !self.length.is_finite() || self.length < STATIONARY * max_abs(&self.w) || is_pressed
    }

    /// y has its own update, as computing M x + q afresh would lose its tiny entries.
    pub fn next(&self) -> Self {
        let (px, py) = self.p.split_at(self.x.len());
        let shrink = |value: f64, p: f64| value * (1.0 - self.beta * p / self.length);
        let next = Self::at(self.m, zip(&self.x, px, shrink), zip(&self.y, py, shrink));
        Self { farthest: next.farthest.max(self.farthest), ..next }
    }

    /// The least eigenvalue of S = (I + A)(I + A′A)⁻¹(I + A)′.
    fn lambda(&self) -> f64 {
        let n = self.x.len();
        let folded: Vec<_> =
            self.basis.iter().map(|column| zip(&column[..n], &column[n..], |a, b| a + b)).collect();
        (Square::from_fn(n, &|i, j| dot(&folded[i], &folded[j])).least_eigenvalue() - EIGENVALUE_ERROR)
            .max(0.0)
    }

    /// w′Sw and w′Hw, with H = 2I − (I − A)′(I + AA′)⁻¹(I − A), where they are well conditioned.
    fn quadratic_forms(&self) -> Option<[f64; 2]> {
        let (n, w) = (self.x.len(), &self.w);
        let a = |i: usize, j: usize| self.m[i][j] * self.x[j] / self.y[i];
        let form = |a: &dyn Fn(usize, usize) -> f64, sign: f64| {
            let rows: Vec<Vec<f64>> = (0..n).map(|i| (0..n).map(|j| a(i, j)).collect()).collect();
            let v: Vec<f64> = (0..n).map(|i| w[i] + sign * dot(&rows[i], w)).collect();
            let lu = Square::from_fn(n, &|i, j| f64::from(i == j) + dot(&rows[i], &rows[j])).lu(0.0)?;
            rows.iter().all(|row| max_abs(row) < WELL_CONDITIONED).then(|| dot(&v, &lu.solve(&v)))
        };
        Some([form(&|i, j| a(j, i), 1.0)?, 2.0 * dot(w, w) - form(&a, -1.0)?])
    }

    /// Measures the step to `next` and tests the theorems on it. `is_p0` says that M is known to be P₀.
    pub fn report(&self, step: &mut Step<Lcp>, next: &Self, q: &[f64], is_p0: bool) {
        let n = self.x.len() as f64;
        let gap = self.gap();
        let most = max_abs(&self.w);
        let beta = self.beta;
        let bound = gap - beta * self.length + beta * beta * most / 2.0;
        let lambda = (self.x.len() <= STUDIED_SIZE).then(|| self.lambda());
        step.metric(&GAP, next.gap());
        step.metric(&BOUND, bound);
        step.metric(&SLOPE, self.length / most);
        step.metric(&RADIUS, beta);
        step.metric(&LAMBDA, lambda.unwrap_or(f64::NAN));

        let falls_by = |share: f64| Check::at_most(next.gap(), (1.0 - share) * gap);
        let squared = self.length.powi(2);
        let rounding = ROUNDING * dot(&self.w, &self.w);
        step.check(&INTERIOR, || {
            let drift = |i: usize| (dot(&self.m[i], &next.x) + q[i] - next.y[i]).abs();
            let size = |i: usize| 1.0 + max_abs(q) + max_abs(&self.m[i]) * max_abs(&next.x);
            if (0..q.len()).any(|i| INHERITED * max_abs(&self.m[i]) * next.farthest > DRIFT * size(i)) {
                return Check::TOO_SMALL;
            }
            Check::holds(
                (0..q.len()).all(|i| next.x[i] > 0.0 && next.y[i] > 0.0 && drift(i) <= DRIFT * size(i)),
            )
        });
        step.check(&NONZERO, || {
            if is_p0 { Check::holds(self.length > 0.0) } else { Check::skipped("needs M to be P₀") }
        });
        step.check(&PROJECTION, || {
            Check::equal(dot(&self.w.repeat(2), &self.p), squared)
                .relative(RELATIVE_ROUNDING)
                .absolute(rounding)
        });
        step.check(&DESCENT, || Check::at_most(next.gap(), bound).absolute(DRIFT * gap));
        let large = Check::skipped("needs n ≤ 16");
        step.check(&FORMS, || match lambda.and_then(|_| self.quadratic_forms()) {
            Some([s, h]) => {
                let worse = if (s - squared).abs() > (h - squared).abs() { s } else { h };
                Check::equal(worse, squared).absolute(FORMULA_ERROR * rounding)
            }
            None => Check::skipped("needs n ≤ 16 and well-conditioned equations"),
        });
        step.check(&LENGTH, || {
            lambda.map_or(large, |lambda| Check::at_most(lambda.sqrt() * norm(&self.w), self.length))
        });
        step.check(&RATE, || {
            lambda.map_or(large, |lambda| {
                falls_by(if beta < 0.5 { lambda / 2.0 } else { lambda.sqrt() / 4.0 } / n.sqrt())
            })
        });
        let blur = self.blur();
        let if_homogeneous = |left: f64, right: f64| match max_abs(q) == 0.0 {
            true if blur > DRIFT && (left - right).abs() <= blur * gap => Check::TOO_SMALL,
            true => Check::at_most(left, right),
            false => Check::skipped("needs q = 0"),
        };
        let share = 1.0 / if beta < 0.5 { n } else { (8.0 * n).sqrt() };
        step.check(&CONE_LENGTH, || if_homogeneous((2.0 / n).sqrt() * gap, self.length));
        step.check(&CONE_RATE, || if_homogeneous(next.gap(), (1.0 - share) * gap));
    }

    /// The share by which rounding may falsify p: through the drift of y from Mx, or through nearly parallel columns.
    fn blur(&self) -> f64 {
        let drift = |(row, y): (&Vec<f64>, &f64)| max_abs(row) * self.farthest / y;
        f64::EPSILON
            * self.x.len() as f64
            * self.m.iter().zip(&self.y).map(drift).fold(self.cancellation, f64::max)
    }
}
