//! The logarithmic barrier, on request: its level sets, and its Dikin ellipsoid at the current point.

use engine::{Param, View};
use math::geometry::{Point, Rect};
use math::vector::{add_scaled, dot};
use scene::contours::Field;
use scene::{Role, Scene};

use super::space::Space;
use super::trails::known_path;
use crate::Lp;
use crate::axes::Axes;
use crate::ellipsoid::Ellipsoid;
use crate::keys::ELLIPSOID;
use crate::methods::groups;
use crate::program::Program;
use crate::walls::{is_strictly_inside, walls};

pub const DIKIN: Param = Param::flag("dikin", "Dikin ellipsoid", false)
    .help("The moves whose relative changes of the slacks have squares that sum to at most 1. It always fits inside.")
    .only(groups::INTERIOR)
    .view_only();
pub const LEVELS: Param = Param::flag("levels", "Barrier level sets", false)
    .help("Contours of cost / μ − Σ ln slack, or of the sum alone off the central path. In space, a slice.")
    .only(groups::INTERIOR)
    .view_only();

/// How far above the barrier's least value each level lies.
const HEIGHTS: [f64; 6] = [4.5, 3.0, 1.8, 1.0, 0.45, 0.12];

/// Whether the region can have an inside, and is drawn as it is.
pub fn has_barrier(program: &Program) -> bool {
    (super::is_drawn_flat(program) || super::is_drawn_solid(program)) && !program.has_equations()
}

pub fn draw(scene: &mut Scene, lp: &Lp, view: &View<Lp>, space: Option<&Space>) {
    let (program, axes) = (&lp.program, space.map_or(Axes::PLANE, Space::axes));
    let [shows_dikin, shows_levels] = [DIKIN, LEVELS].map(|toggle| view.settings.flag(&toggle));
    if !(shows_dikin || shows_levels) || program.has_equations() {
        return;
    }
    let state = view.focused().and_then(|run| run.state());
    let dikin = state.and_then(|state| dikin(program, &state.values));
    if shows_levels {
        let on_path = dikin.as_ref().zip(state.and_then(|state| state.path_point()));
        draw_levels(scene, lp, view, space, on_path.map(|(dikin, path_point)| (dikin, path_point.mu)));
    }
    if let Some(dikin) = dikin.filter(|_| shows_dikin) {
        dikin.draw(scene, axes, Role::Focus);
        scene.add_legend("Dikin ellipsoid", Role::Focus).keyed(ELLIPSOID);
    }
}

fn dikin(program: &Program, at: &[f64]) -> Option<Ellipsoid> {
    let walls = is_strictly_inside(program, at).then(|| walls(program))?;
    let mut rows = vec![vec![0.0; at.len()]; walls.len()];
    for (row, wall) in rows.iter_mut().zip(&walls) {
        wall.normal.iter().for_each(|term| row[term.index] = term.value / wall.slack(at));
    }
    Ellipsoid::bounding(at, &rows)
}

/// Near the end of the path the level sets are tiny, so the Dikin ellipsoid tells where to look for them.
fn draw_levels(
    scene: &mut Scene,
    lp: &Lp,
    view: &View<Lp>,
    space: Option<&Space>,
    on_path: Option<(&Ellipsoid, f64)>,
) {
    let (program, walls) = (&lp.program, walls(&lp.program));
    let axes = space.map_or(Axes::PLANE, Space::axes);
    let mut through = space.map_or(vec![0.0; 2], |space| space.solid.centre.to_vec());
    let (mut area, mut pull) = (scene.bounds.grown(0.3 * scene.bounds.size()), 0.0);
    if let Some((dikin, mu)) = on_path {
        let near = Rect::around(dikin.outline(axes));
        if near.size() < area.size() / 12.0 {
            area = Rect::centred(near.centre(), 12.0 * near.width(), 12.0 * near.height());
        }
        (through, pull) = (dikin.centre.clone(), program.sense.sign() / mu);
    }
    let (origin, cost) = (axes.project(&through).unwrap_or_default(), dot(&program.objective, &through));
    let weights = known_path(lp, view).map_or(&[][..], |path| &path.weights);
    let softness = walls.len() as f64;

    // The barrier's exponential falls to 0 at the walls, which interpolates far better than a pole.
    let field = Field::sample(area, 160, &|at: Point| {
        let (mut values, shift) = (through.clone(), at - origin);
        add_scaled(&mut values, 1.0, &space.map_or([shift.x, shift.y, 0.0], |space| space.lift(shift)));
        let mut barrier = pull * (dot(&program.objective, &values) - cost);
        for (index, wall) in walls.iter().enumerate() {
            barrier -= weights.get(index).unwrap_or(&wall.weight) * wall.slack(&values).ln();
        }
        if barrier.is_nan() { 0.0 } else { (-barrier / softness).exp() }
    });
    let [_, peak] = field.range();
    for height in HEIGHTS.into_iter().filter(|_| peak > 0.0) {
        let rings = field.outlines(peak * (-height / softness).exp());
        scene.rings(rings, Role::Region).fill(0.06).width(0.9).opacity(0.8);
    }
    scene.add_legend("barrier level sets", Role::Region).width(0.9);
}
