//! The forces that balance on the central path: each wall pushes with μ over its slack, and the objective pulls.

use engine::View;
use math::geometry::Point;
use scene::sketch::planar;
use scene::{Role, Scene};

use super::outline::Outline;
use super::trails::known_path;
use crate::keys::{FORCE, PULL};
use crate::{Lp, names};

const PUSH: Role = Role::Series(3);
/// A force below this share of the strongest is too short for an arrowhead.
const DRAWN: f64 = 0.07;
/// One below this share has no room for its name.
const LABELLED: f64 = 0.3;

/// For each of the outline's sides, the push of its wall and of that wall's copies.
fn pushes(lp: &Lp, outline: &Outline, weights: &[f64], at: &[f64], mu: f64) -> Vec<Point> {
    let mut pushes = vec![Point::default(); outline.sides.len()];
    for (wall, weight) in lp.standard().walls().unwrap_or_default().iter().zip(weights) {
        let plane = wall.half_plane();
        if let Some(side) = outline.sides.iter().position(|side| side.plane == plane) {
            pushes[side] = pushes[side] - plane.normal * (mu * weight / wall.slack(at));
        }
    }
    pushes
}

pub fn draw(scene: &mut Scene, lp: &Lp, view: &View<Lp>, outline: &Outline) -> Option<()> {
    let run = view.focused().filter(|run| run.id() == "central-path" && !lp.program.has_equations())?;
    // The limit has no μ, so the last point before it stands in.
    let state = run.past().filter(|state| state.path_point().is_some()).last()?;
    let at = planar(&state.values);
    let pushes = pushes(lp, outline, &known_path(lp, view)?.weights, &state.values, state.path_point()?.mu);
    let pull = planar(&lp.program.gain());

    let length = |force: Point| outline.drawn_length(outline.gradient_arrow(force, pull));
    let strongest =
        pushes.iter().fold(pull, |most, &push| if length(push) > length(most) { push } else { most });
    let share = |force: Point| length(force) / length(strongest);
    let tip = |force: Point| at + outline.gradient_arrow(force, strongest);

    let optimum = planar(&run.states().last()?.1.values);
    scene.bounds = scene.bounds.including(optimum + outline.gradient_arrow(pull, pull));
    if share(pull) > DRAWN {
        scene.arrow(at, tip(pull), Role::Good).width(3.0).keyed(PULL);
    }
    scene.add_legend("pull of the objective", Role::Good).width(3.0).keyed(PULL);
    for (side, push) in outline.sides.iter().zip(pushes).filter(|&(_, push)| share(push) > DRAWN) {
        let key = FORCE.at(side.index);
        scene.arrow(at, tip(push), PUSH).width(2.2).keyed(key);
        if share(push) > LABELLED {
            scene
                .label(tip(push), names::name(&lp.program, &side.wall), PUSH)
                .size(12.0)
                .away(push)
                .keyed(key);
        }
    }
    scene.add_legend("push of a wall", PUSH).width(2.2).keyed(FORCE);
    Some(())
}
