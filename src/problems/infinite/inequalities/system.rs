//! The three kinds of system, and the one thing that a projection needs from each: a violated half-space.

use std::f64::consts::PI;

use linalg::dense::Square;
use math::geometry::HalfPlane;
use math::vector::{dot, max_abs, norm, zip};
use scene::sketch::planar;
use text::formula::{Formula, Sum};

use crate::Weighted;
use crate::grid::{Finding, Grid};
use crate::index::Interval;
use crate::rows::Rows;

/// A shorter normal may consist of rounding errors.
const SHORTEST_NORMAL: f64 = 1e-12;

pub enum System {
    /// a(u)·x ≤ b(u).
    Linear(Rows),
    /// g(x, u) ≤ 0. The formula's last variable is u.
    Convex(Formula, Grid),
    /// uᵀ diag(x) A u ≥ 1 for all unit vectors u.
    Scaling(Vec<Vec<f64>>),
}

/// One constraint, linearised at `from`: the points x with value + normal·(x − from) ≤ 0.
#[derive(Clone)]
pub struct Cut {
    pub from: Vec<f64>,
    /// One number, or a unit vector for a scaling.
    pub u: Vec<f64>,
    pub value: f64,
    pub normal: Vec<f64>,
}

impl Cut {
    /// The projection of `from` on the boundary.
    pub fn foot(&self) -> Vec<f64> {
        let factor = self.value / dot(&self.normal, &self.normal);
        zip(&self.from, &self.normal, |x, w| x - factor * w)
    }

    pub fn is_finite(&self) -> bool {
        self.value.is_finite() && norm(&self.normal).is_finite()
    }

    /// Whether the normal is so short that it may be 0 but for rounding.
    pub fn is_flat(&self) -> bool {
        norm(&self.normal) < SHORTEST_NORMAL
    }

    pub fn half_plane(&self) -> HalfPlane {
        HalfPlane { normal: planar(&self.normal), offset: dot(&self.normal, &self.from) - self.value }
    }
}

impl System {
    /// For a scaling, the angles of u in the plane.
    pub fn interval(&self) -> Interval {
        match self {
            Self::Linear(rows) => rows.interval,
            Self::Convex(_, grid) => grid.interval,
            Self::Scaling(_) => Interval { low: 0.0, high: PI },
        }
    }

    /// The indices that a [profile](Self::profile) belongs to.
    pub fn nodes(&self) -> Vec<f64> {
        match self {
            Self::Linear(Rows { grid, .. }) | Self::Convex(_, grid) => grid.nodes.clone(),
            Self::Scaling(_) => self.interval().grid().collect(),
        }
    }

    pub fn cut(&self, x: &[f64], u: f64) -> Cut {
        let (value, normal) = match self {
            Self::Linear(rows) => (rows.violation(x, u), rows.at(u).a),
            Self::Convex(g, _) => {
                let at = [x, &[u]].concat();
                (g.value(&at), g.gradient(&at)[..x.len()].to_vec())
            }
            Self::Scaling(matrix) => return scaling_cut(matrix, x, vec![u.cos(), u.sin()]),
        };
        Cut { from: x.to_vec(), u: vec![u], value, normal }
    }

    /// The violations on the grid.
    pub fn profile(&self, x: &[f64]) -> Vec<f64> {
        match self {
            Self::Linear(rows) => rows.profile(x),
            Self::Convex(g, grid) => {
                let mut at = [x, &[0.0]].concat();
                let violation = |u| {
                    at[x.len()] = u;
                    g.value(&at)
                };
                grid.nodes.iter().copied().map(violation).collect()
            }
            Self::Scaling(_) => self.interval().grid().map(|u| self.cut(x, u).value).collect(),
        }
    }

    /// A cheap guess at the [worst](Self::worst) constraint, from samples alone.
    pub fn guess(&self, x: &[f64]) -> Cut {
        let samples: Vec<(f64, f64)> = match self {
            Self::Linear(rows) => self.nodes().into_iter().zip(rows.profile(x)).collect(),
            Self::Convex(g, grid) => {
                grid.interval.spaced(17).map(|u| (u, g.value(&[x, &[u]].concat()))).collect()
            }
            Self::Scaling(_) => return self.worst(x),
        };
        self.cut(x, samples.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default().0)
    }

    /// The constraint that `x` violates most, or satisfies least.
    pub fn worst(&self, x: &[f64]) -> Cut {
        let peak = match self {
            Self::Linear(rows) => rows.worst(x),
            Self::Convex(g, grid) => grid.maximum(&self.profile(x), &|u| g.value(&[x, &[u]].concat())),
            Self::Scaling(matrix) => return scaling_cut(matrix, x, spectrum(matrix, x).swap_remove(0).1),
        };
        Cut { value: peak.value, ..self.cut(x, peak.at) }
    }

    /// The evaluations that finding the [worst](Self::worst) constraint takes. An eigenvector is put at one for each entry of B.
    pub fn search_work(&self) -> usize {
        match self {
            Self::Linear(Rows { grid, .. }) | Self::Convex(_, grid) => grid.search_work(),
            Self::Scaling(matrix) => matrix.len().pow(2),
        }
    }

    /// Settles whether an `x` that the search has passed satisfies every constraint. An eigenvalue leaves no doubt.
    pub fn scrutinise(&self, x: &[f64], tolerance: f64) -> Finding {
        match self {
            Self::Linear(rows) => rows.scrutinise(x, tolerance),
            Self::Convex(g, grid) => {
                let scale = |u: f64| norm(&self.cut(x, u).normal) * (1.0 + max_abs(x));
                grid.scrutinise(&Sum { terms: vec![(1.0, g)], fixed: x }, &self.profile(x), &scale, tolerance)
            }
            Self::Scaling(_) => Finding::Satisfied,
        }
    }

    /// Whether the weighted sum of these constraints is proved to be violated everywhere, as it is at `x`.
    pub fn is_refuted_by(&self, contradiction: &[Weighted], x: &[f64]) -> bool {
        match self {
            Self::Linear(rows) => {
                let right_side = Weighted::total(contradiction, &rows.b);
                rows.a.iter().all(|a| Weighted::total(contradiction, a).vanishes)
                    && right_side.bounds.high < 0.0
                    && !right_side.vanishes
            }
            Self::Convex(g, _) => contradiction.iter().any(|row| g.is_always_positive(x, row.index)),
            Self::Scaling(_) => false,
        }
    }
}

/// The eigenpairs of B, the symmetric part of diag(x) A.
pub fn spectrum(matrix: &[Vec<f64>], x: &[f64]) -> Vec<(f64, Vec<f64>)> {
    Square::from_fn(x.len(), &|i, j| (x[i] * matrix[i][j] + x[j] * matrix[j][i]) / 2.0).eigenpairs()
}

fn scaling_cut(matrix: &[Vec<f64>], x: &[f64], u: Vec<f64>) -> Cut {
    let normal: Vec<f64> = matrix.iter().zip(&u).map(|(row, u_i)| -u_i * dot(row, &u)).collect();
    Cut { from: x.to_vec(), value: 1.0 + dot(&normal, x), u, normal }
}
