//! The map between a scene's world and a pane's pixels.

use math::geometry::{Point, Rect, point};
use scene::round_step;

/// How far dragged things move, in pixels, before they snap to the next round value.
const GRAIN_PIXELS: f64 = 3.0;

#[derive(Debug, Clone, Copy)]
pub struct Camera {
    world_centre: Point,
    pixel_centre: Point,
    /// Pixels per world unit, along each axis.
    pub scale: Point,
}

impl Camera {
    /// Shows all of `world` as large as `pixels` allows.
    pub fn fit(world: Rect, pixels: Rect, stretch: bool) -> Self {
        // Below this extent, neighbouring pixels would share one floating-point number.
        let least = 1e-11 * world.centre().length() + 1e-100;
        let world = if world.size() > least { world } else { world.grown(1.0 + least) };
        let per_unit = |pixels: f64, extent: f64| pixels.max(1.0) / extent.max(least);
        let (x, y) = (per_unit(pixels.width(), world.width()), per_unit(pixels.height(), world.height()));
        let scale = if stretch { point(x, y) } else { point(x.min(y), x.min(y)) };
        Self { world_centre: world.centre(), pixel_centre: pixels.centre(), scale }
    }

    pub fn to_pixels(self, world: Point) -> Point {
        let offset = world - self.world_centre;
        self.pixel_centre + point(offset.x * self.scale.x, -offset.y * self.scale.y)
    }

    pub fn to_world(self, pixel: Point) -> Point {
        let offset = pixel - self.pixel_centre;
        self.world_centre + point(offset.x / self.scale.x, -offset.y / self.scale.y)
    }

    pub fn rect_to_pixels(self, world: Rect) -> Rect {
        Rect::around([world.min, world.max].map(|corner| self.to_pixels(corner)))
    }

    pub fn rect_to_world(self, pixels: Rect) -> Rect {
        Rect::around([pixels.min, pixels.max].map(|corner| self.to_world(corner)))
    }

    pub fn grain(self) -> Point {
        point(round_step(GRAIN_PIXELS / self.scale.x), round_step(GRAIN_PIXELS / self.scale.y))
    }
}
