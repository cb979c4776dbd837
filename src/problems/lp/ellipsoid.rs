//! Ellipsoids in any number of variables, and their outlines in the picture.

use std::f64::consts::TAU;

use math::geometry::{Point, point};
use math::vector::{add_scaled, dot, norm, scaled};
use scene::{Role, Scene};

use super::vectors::{products, unit};
use crate::axes::Axes;
use crate::keys::ELLIPSOID;

/// An image that shrinks to this share of itself lies in the span of the earlier ones, but for rounding.
const DEPENDENT: f64 = 1e-14;
/// Stands in for a slope of 0 in a division.
const LEAST_SLOPE: f64 = 1e-300;
/// Stands in for a width of 0 in a division. Its square is still a number.
const LEAST_WIDTH: f64 = 1e-150;

/// The points `centre + Σ wₖ radiiₖ` with |w| ≤ 1.
#[derive(Debug, Clone)]
pub struct Ellipsoid {
    pub centre: Vec<f64>,
    pub radii: Vec<Vec<f64>>,
}

impl Ellipsoid {
    /// The moves d from `centre` with Σ (row · d)² ≤ 1, unless some direction is free. Where each row is a wall's
    /// normal over its slack, this is Dikin's ellipsoid. Gram-Schmidt avoids squaring the condition number.
    pub fn bounding(centre: &[f64], rows: &[Vec<f64>]) -> Option<Self> {
        let (mut images, mut radii): (Vec<Vec<f64>>, Vec<Vec<f64>>) = (Vec::new(), Vec::new());
        for axis in 0..centre.len() {
            let (mut image, mut radius) =
                (products(rows, &unit(centre.len(), axis)), unit(centre.len(), axis));
            let before = norm(&image);
            for _ in 0..2 {
                for (earlier_image, earlier_radius) in images.iter().zip(&radii) {
                    let share = dot(earlier_image, &image);
                    add_scaled(&mut image, -share, earlier_image);
                    add_scaled(&mut radius, -share, earlier_radius);
                }
            }
            let length = Some(norm(&image)).filter(|&length| length > DEPENDENT * before)?;
            images.push(scaled(&image, length.recip()));
            radii.push(scaled(&radius, length.recip()));
        }
        Some(Self { centre: centre.to_vec(), radii })
    }

    /// The move from the centre that has the coordinates `w`.
    pub fn offset(&self, w: &[f64]) -> Vec<f64> {
        let mut offset = vec![0.0; self.centre.len()];
        self.radii.iter().zip(w).for_each(|(radius, &w)| add_scaled(&mut offset, w, radius));
        offset
    }

    /// The coordinates of the point where a linear function is greatest.
    pub fn maximiser(&self, gradient: &[f64]) -> Vec<f64> {
        let slopes = products(&self.radii, gradient);
        scaled(&slopes, norm(&slopes).max(LEAST_SLOPE).recip())
    }

    /// Moves it by `shift` along the unit coordinates `w`, and scales it along and across them.
    pub fn reshaped(&self, w: &[f64], shift: f64, [along, across]: [f64; 2]) -> Self {
        let (offset, mut centre) = (self.offset(w), self.centre.clone());
        add_scaled(&mut centre, shift, &offset);
        let mut radii: Vec<Vec<f64>> = self.radii.iter().map(|radius| scaled(radius, across)).collect();
        radii.iter_mut().zip(w).for_each(|(radius, w)| add_scaled(radius, (along - across) * w, &offset));
        Self { centre, radii }
    }

    /// The rim of its shadow.
    pub fn outline(&self, axes: Axes) -> Vec<Point> {
        let (mut xx, mut xy, mut yy) = (0.0, 0.0, 0.0);
        for Point { x, y } in self.radii.iter().filter_map(|radius| axes.project(radius)) {
            (xx, xy, yy) = (xx + x * x, xy + x * y, yy + y * y);
        }
        let first = point(xx, xy) / xx.sqrt().max(LEAST_WIDTH);
        let second = point(0.0, (yy - first.y * first.y).max(0.0).sqrt());
        axes.project(&self.centre).map(|centre| ellipse(centre, first, second)).unwrap_or_default()
    }

    /// Draws it tinted. In space, three hoops show its depth.
    pub fn draw(&self, scene: &mut Scene, axes: Axes, role: Role) {
        scene.polygon(self.outline(axes), role).fill(0.14).width(1.8).keyed(ELLIPSOID);
        if let ([a, b, c], Some(_)) = (&self.radii[..], axes.oblique) {
            let [centre, a, b, c] = [&self.centre, a, b, c].map(|v| axes.project(v).unwrap_or_default());
            for (first, second) in [(a, b), (b, c), (c, a)] {
                scene.polygon(ellipse(centre, first, second), role).width(0.8).opacity(0.6).keyed(ELLIPSOID);
            }
        }
    }
}

/// The ellipse with these two conjugate radii.
pub fn ellipse(centre: Point, first: Point, second: Point) -> Vec<Point> {
    (0..96)
        .map(|i| Point::polar(f64::from(i) * TAU / 96.0))
        .map(|w| centre + first * w.x + second * w.y)
        .collect()
}

/// The radii of the smallest ellipsoid around half a unit ball: along the cut's normal, and across it.
pub fn shrinkage(n: f64) -> [f64; 2] {
    [n / (n + 1.0), if n > 1.0 { n / (n * n - 1.0).sqrt() } else { 1.0 }]
}
