//! The pit as terraces in a block of ground that can be turned.

use engine::Settings;
use math::geometry::{Rect, point};
use scene::space::Camera;
use scene::{Role, Scene};

use crate::pit::{CAMERA, Ground};

/// A larger model is sampled, to keep the shapes few.
const MOST_TERRACES: usize = 25;

/// It stays above the ground.
pub fn camera(settings: &Settings) -> Camera {
    let mut angles = settings.numbers(&CAMERA).unwrap_or_default();
    angles.iter_mut().skip(1).for_each(|above| *above = above.max(10.0));
    Camera::new(&angles, [22.0, 48.0])
}

pub fn scene(ground: Ground, depths: &[usize], shown: usize, settings: &Settings) -> Scene {
    let camera = camera(settings);
    let [n, m, levels] = [ground.sections, ground.columns, ground.levels].map(|side| side as f64);
    let unit = 2.0 / n.hypot(m);
    let space =
        |i: f64, j: f64, depth: f64| [(j - m / 2.0) * unit, (n / 2.0 - i) * unit, -0.6 * depth * unit];
    let place = |i: f64, j: f64, depth: f64| camera.project(space(i, j, depth));
    let corners = [0.0, levels]
        .into_iter()
        .flat_map(|h| [place(0.0, 0.0, h), place(n, 0.0, h), place(0.0, m, h), place(n, m, h)]);
    let mut scene = Scene::new(Rect::around(corners));
    let stride = ground.sections.max(ground.columns).div_ceil(MOST_TERRACES);
    let depth_at = |i: f64, j: f64| {
        let is_inside = (0.0..n).contains(&i) && (0.0..m).contains(&j);
        if is_inside { depths[i as usize * ground.columns + j as usize] as f64 } else { levels }
    };
    let starts = |side: usize| (0..side).step_by(stride).map(|start| start as f64);
    let mut terraces: Vec<(f64, f64)> =
        starts(ground.sections).flat_map(|i| starts(ground.columns).map(move |j| (i, j))).collect();
    terraces
        .sort_by(|a, b| camera.depth(space(b.0, b.1, 0.0)).total_cmp(&camera.depth(space(a.0, a.1, 0.0))));
    let side = stride as f64;
    for (i, j) in terraces {
        let (depth, [far, right]) = (depth_at(i, j), [(i + side).min(n), (j + side).min(m)]);
        let rim = [point(i, j), point(far, j), point(far, right), point(i, right)];
        for (k, (down, across)) in
            [(0.0, -side), (side, 0.0), (0.0, side), (-side, 0.0)].into_iter().enumerate()
        {
            let (foot, a, b) = (depth_at(i + down, j + across), rim[k], rim[(k + 1) % 4]);
            if foot > depth && camera.depth([across, -down, 0.0]) < 0.0 {
                let face = [(a, depth), (b, depth), (b, foot), (a, foot)].map(|(at, h)| place(at.x, at.y, h));
                scene.polygon(face, [Role::Muted, Role::Ghost][k % 2]).fill(1.0).width(0.5);
            }
        }
        let top = rim.map(|at| place(at.x, at.y, depth));
        scene
            .polygon(top, if depth > 0.0 { Role::Shade(0.15 + 0.85 * depth / levels) } else { Role::Grid })
            .fill(1.0)
            .width(0.5);
    }
    let i = shown as f64 + 0.5;
    let tread =
        |j: f64| [j, (j + side).min(m)].map(|x| place(i, x, depth_at((shown - shown % stride) as f64, j)));
    scene.line(starts(ground.columns).flat_map(tread).collect::<Vec<_>>(), Role::Ink).width(1.5).dashed();
    Camera::offer_turning(&mut scene);
    scene
}
