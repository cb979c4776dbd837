//! From the values of the variables to a place in the picture.

use math::geometry::{Point, point};
use math::vector::dot;
use scene::space::Vector;

/// How values reach the picture: two variables are drawn, or three through a camera. The map is linear, so it
/// serves for directions too. A variable that does not exist is 0.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Axes {
    pub across: usize,
    pub up: usize,
    /// In space, the weights of the three variables across and up the picture.
    pub oblique: Option<[Vector; 2]>,
}

impl Axes {
    pub const PLANE: Self = Self { across: 0, up: 1, oblique: None };

    pub fn project(self, values: &[f64]) -> Option<Point> {
        let first = *values.get(self.across)?;
        let at = match self.oblique {
            Some([across, up]) => point(dot(&across, values), dot(&up, values)),
            None => point(first, values.get(self.up).copied().unwrap_or(0.0)),
        };
        Some(at).filter(|at| at.length() < 1e100)
    }
}
