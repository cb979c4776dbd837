//! Contour maps: a function over a rectangle, as tinted bands and level lines, by marching squares.

use math::geometry::{Point, Rect, point};

use super::{Key, Role, Scene};

/// The key of a map's bands and lines.
pub const MAP: Key = Key::every("map");

/// A function sampled on a square grid.
pub struct Field {
    area: Rect,
    /// Samples along each side, counting a frame of −∞ that closes every outline along the rectangle's edge.
    side: usize,
    values: Vec<f64>,
}

impl Field {
    /// Samples `height` at the corners of `cells` by `cells` boxes. Where it is undefined it counts as very high.
    pub fn sample(area: Rect, cells: usize, height: &dyn Fn(Point) -> f64) -> Self {
        let side = cells.max(1) + 3;
        let mut field = Self { area, side, values: vec![f64::NEG_INFINITY; side * side] };
        for node in (1..side - 1).flat_map(|row| row * side + 1..(row + 1) * side - 1) {
            let value = height(field.position(node));
            field.values[node] = if value.is_nan() { 1e300 } else { value.clamp(-1e300, 1e300) };
        }
        field
    }

    fn position(&self, node: usize) -> Point {
        let share = |index: usize| (index as f64 - 1.0) / (self.side - 3) as f64;
        let (across, up) = (share(node % self.side), share(node / self.side));
        self.area.min + point(across * self.area.width(), up * self.area.height())
    }

    /// The least and the greatest sample, where the function is defined.
    pub fn range(&self) -> [f64; 2] {
        let samples = self.values.iter().filter(|value| value.abs() < 1e300);
        let widen = |[low, high]: [f64; 2], [value, _]: [f64; 2]| [low.min(value), high.max(value)];
        samples.map(|&value| [value; 2]).reduce(widen).unwrap_or([0.0, 1.0])
    }

    /// The outlines of the region where the function is at least `level`, to be filled by the even-odd rule.
    pub fn outlines(&self, level: f64) -> Vec<Vec<Point>> {
        // Edge 2k leaves node k to the right and edge 2k + 1 upwards. Each crossed edge leads to the next.
        let side = self.side;
        let mut next = vec![None::<u32>; 2 * self.values.len()];
        for node in (0..side - 1).flat_map(|row| row * side..(row + 1) * side - 1) {
            let high =
                [node, node + 1, node + side + 1, node + side].map(|corner| self.values[corner] >= level);
            if high == [high[0]; 4] {
                continue;
            }
            let edges = [2 * node, 2 * node + 3, 2 * (node + side), 2 * node + 1];
            for entry in (0..4).filter(|&k| high[k] && !high[(k + 1) % 4]) {
                let exit = (entry + 1..entry + 4).find(|k| high[(k + 1) % 4]);
                next[edges[entry]] = exit.map(|k| edges[k % 4] as u32);
            }
        }
        let mut rings = Vec::new();
        for first in 0..next.len() {
            let (mut ring, mut edge) = (Vec::new(), first);
            while let Some(following) = next[edge].take() {
                ring.push(self.crossing(edge, level));
                edge = following as usize;
            }
            if !ring.is_empty() {
                rings.push(ring);
            }
        }
        rings
    }

    /// The curve on which the function equals `level`: its outlines, without the rectangle's edge.
    pub fn level_curve(&self, level: f64) -> Vec<[Point; 2]> {
        let inner = self.area.grown(-1e-6 * self.area.size());
        let sides = |ring: Vec<Point>| (0..ring.len()).map(move |i| [ring[i], ring[(i + 1) % ring.len()]]);
        let segments = self.outlines(level).into_iter().flat_map(sides);
        segments.filter(|&[a, b]| inner.contains(a) || inner.contains(b)).collect()
    }

    fn crossing(&self, edge: usize, level: f64) -> Point {
        let (from, to) = (edge / 2, edge / 2 + [1, self.side][edge % 2]);
        let (a, b) = (self.values[from], self.values[to]);
        let share = if a.is_finite() { (level - a) / (b - a) } else { 1.0 };
        self.position(from).lerp(self.position(to), share)
    }

    /// Draws a band and a line for each of the rising `levels`: the higher, the deeper the tint.
    ///
    /// `place` takes a point of the rectangle into the scene, for maps on a face in space.
    pub fn draw(&self, scene: &mut Scene, levels: &[f64], place: &dyn Fn(Point) -> Point) {
        scene.polygon(self.area.corners().map(place), Role::Shade(0.0)).fill(1.0).width(0.0).keyed(MAP);
        for (rank, &level) in levels.iter().enumerate() {
            let mut rings = self.outlines(level);
            rings.iter_mut().flatten().for_each(|corner| *corner = place(*corner));
            let depth = (rank + 1) as f64 / levels.len() as f64;
            scene.rings(rings.clone(), Role::Shade(0.9 * depth)).fill(1.0).width(0.0).keyed(MAP);
            scene.rings(rings, Role::Region).width(0.7).opacity(0.5).keyed(MAP);
        }
    }
}

/// `count` levels within a range, closer together near its bottom so that valleys keep their detail.
pub fn levels([low, high]: [f64; 2], count: usize) -> Vec<f64> {
    let unit = (high - low) / 60.0;
    (1..=count).map(|rank| low + unit * (61f64.powf(rank as f64 / (count + 1) as f64) - 1.0)).collect()
}

#[cfg(test)]
mod tests {
    use math::geometry::rect;

    use super::*;

    #[test]
    fn a_bowl_is_outlined_by_its_frame_and_a_circle() {
        let bowl = Field::sample(rect(-2.0, -2.0, 2.0, 2.0), 40, &|p| p.dot(p));
        let rings = bowl.outlines(1.0);
        assert_eq!((rings.len(), bowl.range()), (2, [0.0, 8.0]));
        assert!(rings[0].iter().all(|p| (p.x.abs().max(p.y.abs()) - 2.0).abs() < 1e-12));
        assert!(rings[1].iter().all(|p| (p.length() - 1.0).abs() < 0.005));
    }
}
