//! Three dimensions, projected onto a scene by a camera that the reader turns.
//!
//! A problem keeps the angles in a view-only text parameter. Its picture reads them with [`Camera::new`] and calls
//! [`Camera::offer_turning`]; its `edit` answers a gesture of the kind [`TURN`] with [`Camera::turned`].

use math::geometry::{Point, Rect, point};
use math::vector::dot;

use super::{Form, Gesture, Grip, Scene};

/// The kind of the handle that turns the camera.
pub const TURN: &str = "turn";

/// A point or a direction in space. The third axis points up.
pub type Vector = [f64; 3];

/// A parallel projection that looks at the origin and keeps lengths across the line of sight.
#[derive(Debug, Clone, Copy)]
pub struct Camera {
    /// Degrees around the third axis, and above the plane of the first two.
    angles: [f64; 2],
    right: Vector,
    up: Vector,
    ahead: Vector,
}

impl Camera {
    /// From the two angles in `setting`, or else from `default`. At 0, 0 it looks along the second axis.
    pub fn new(setting: &[f64], default: [f64; 2]) -> Self {
        let [around, above] = setting.try_into().unwrap_or(default);
        let angles = [around, above.clamp(-90.0, 90.0)];
        let [a, b] = angles.map(|degrees| Point::polar(degrees.to_radians()));
        let (up, ahead) = ([-a.y * b.y, a.x * b.y, b.x], [-a.y * b.x, a.x * b.x, -b.y]);
        Self { angles, right: [a.x, a.y, 0.0], up, ahead }
    }

    pub fn project(&self, at: Vector) -> Point {
        point(dot(&self.right, &at), dot(&self.up, &at))
    }

    /// How far behind the origin a point lies. A face is hidden if its outward normal has positive depth.
    pub fn depth(&self, at: Vector) -> f64 {
        dot(&self.ahead, &at)
    }

    /// The movement in space, across the line of sight, that shows as `shift`.
    pub fn lift(&self, shift: Point) -> Vector {
        [0, 1, 2].map(|axis| shift.x * self.right[axis] + shift.y * self.up[axis])
    }

    /// Makes a drag on the scene's background turn the camera.
    pub fn offer_turning(scene: &mut Scene) {
        let step = scene.bounds.size() / 30.0;
        scene.handle(TURN, 0, Grip::Background, "Turn the view").key_step(step, step);
    }

    /// The parameter's value after a drag, such that the near side of a ball of this `radius` follows the pointer.
    pub fn turned(&self, gesture: &Gesture, radius: f64) -> String {
        let turn = (gesture.to - gesture.from) / radius;
        let around = (self.angles[0] - turn.x.to_degrees()).rem_euclid(360.0);
        let above = (self.angles[1] - turn.y.to_degrees()).clamp(-90.0, 90.0);
        format!("{around:.1}, {above:.1}")
    }
}

impl Scene {
    /// Moves everything in the scene, for a picture that turns about a point other than the origin.
    pub fn shift(&mut self, by: Point) {
        let shift = |points: &mut [Point]| points.iter_mut().for_each(|at| *at = *at + by);
        let shift_box = |area: &mut Rect| *area = Rect { min: area.min + by, max: area.max + by };
        shift_box(&mut self.bounds);
        for shape in &mut self.shapes {
            match &mut shape.form {
                Form::Line(points) | Form::Dots(points) => shift(points),
                Form::Segments(segments) => shift(segments.as_flattened_mut()),
                Form::Rings(rings) => rings.iter_mut().for_each(|ring| shift(ring)),
                Form::Rects(boxes) => boxes.iter_mut().for_each(shift_box),
                Form::Arrow(ends) => shift(ends),
                Form::Label { at, .. } => *at = *at + by,
                Form::Text { cell, .. } => shift_box(cell),
            }
        }
        let handles = self.handles.iter_mut().map(|handle| &mut handle.grip);
        for grip in handles.chain(self.tips.iter_mut().map(|tip| &mut tip.grip)) {
            match grip {
                Grip::Knob(at) | Grip::Point(at) => *at = *at + by,
                Grip::Segment(a, b) => (*a, *b) = (*a + by, *b + by),
                Grip::Area(area) => shift_box(area),
                Grip::Background => {}
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_view_from_above_is_the_plan_and_lifting_undoes_projection() {
        let above = Camera::new(&[0.0, 90.0], [0.0; 2]);
        assert!(above.project([1.0, 2.0, 3.0]).distance(point(1.0, 2.0)) < 1e-12);
        assert!((above.depth([1.0, 2.0, 3.0]) + 3.0).abs() < 1e-12);
        let oblique = Camera::new(&[], [30.0, 20.0]);
        let lifted = oblique.lift(point(0.3, -2.0));
        assert!(oblique.project(lifted).distance(point(0.3, -2.0)) + oblique.depth(lifted).abs() < 1e-12);
    }
}
