//! Kernels ψ and their Bregman distances D(u, x) = ψ(u) − ψ(x) − ∇ψ(x)·(u − x).
//!
//! A point is stored as its mirror image s = ∇ψ(x), which keeps its meaning when an entropy iterate underflows.

use engine::{Param, Settings};
use math::vector::{max_abs, zip};

/// How near to its wall entropy starts, and how far out cosh does before its square would overflow.
const NEAREST_WALL: f64 = 1e-6;
const FARTHEST_COSH: f64 = 300.0;
pub const KERNEL: Param = Param::choice(
    "kernel",
    "Kernel",
    &[("euclidean", "Euclidean"), ("entropy", "entropy"), ("cosh", "cosh")],
)
.help("The function that measures a step: x²/2, x ln x − x or cosh x. Entropy keeps x positive.")
.toolbar();

#[derive(Clone, Copy, PartialEq)]
pub enum Kernel {
    Euclidean,
    Entropy,
    Cosh,
}

impl Kernel {
    pub fn of(settings: &Settings) -> Self {
        match settings.text(&KERNEL).as_str() {
            "entropy" => Self::Entropy,
            "cosh" => Self::Cosh,
            _ => Self::Euclidean,
        }
    }

    /// The mirror image of `x`, or of a point nearby if the kernel cannot start there.
    pub fn mirror(self, x: &[f64]) -> Vec<f64> {
        let image = |&x: &f64| match self {
            Self::Euclidean => x,
            Self::Entropy => x.max(NEAREST_WALL).ln(),
            Self::Cosh => x.clamp(-FARTHEST_COSH, FARTHEST_COSH).sinh(),
        };
        x.iter().map(image).collect()
    }

    pub fn point(self, s: &[f64]) -> Vec<f64> {
        let original = |&s: &f64| match self {
            Self::Euclidean => s,
            Self::Entropy => s.exp(),
            Self::Cosh => s.asinh(),
        };
        s.iter().map(original).collect()
    }

    /// dx/ds for one coordinate.
    pub fn stretch(self, s: f64) -> f64 {
        match self {
            Self::Euclidean => 1.0,
            Self::Entropy => s.exp(),
            Self::Cosh => 1.0 / s.hypot(1.0),
        }
    }

    /// D(u, x), where `s` is the mirror image of x. It is infinite if `u` is outside the kernel's zone.
    pub fn distance(self, u: &[f64], s: &[f64]) -> f64 {
        let term = |(&u, &s): (&f64, &f64)| match self {
            Self::Euclidean => (u - s).powi(2) / 2.0,
            Self::Entropy if u < 0.0 => f64::INFINITY,
            Self::Entropy if u == 0.0 => s.exp(),
            Self::Entropy => u * (u.ln() - s - 1.0) + s.exp(),
            Self::Cosh => u.cosh() - s.hypot(1.0) - s * (u - s.asinh()),
        };
        u.iter().zip(s).map(term).sum::<f64>().max(0.0)
    }

    /// How far `x` is from being a zero of a map whose value there is `field`. Entropy also accepts a wall.
    pub fn residual(self, x: &[f64], field: &[f64]) -> f64 {
        max_abs(&zip(x, field, |x, t| if self == Self::Entropy && x < t { x } else { t }))
    }
}
