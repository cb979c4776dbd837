//! Level lines: the one through the current point, and the one that the reader slides.

use engine::{Param, View};
use math::geometry::{HalfPlane, Point};
use scene::sketch::planar;
use scene::{Grip, Key, Role, Scene};

use super::{Outline, focused_state};
use crate::axes::Axes;
use crate::keys::LEVEL;
use crate::methods::graphical;
use crate::{Lp, handles};

pub const HELD_LEVEL: Param = Param::automatic("level", "Level line", -1e15, 1e15)
    .help("The objective's value on the line that you slide. By default, that of the current corner.")
    .only(&[graphical::ID])
    .view_only();

const HELD: Role = Role::Series(3);

pub fn can_be_held(view: &View<Lp>) -> bool {
    view.focused().is_some_and(|run| run.id() == graphical::ID)
}

pub fn draw(scene: &mut Scene, lp: &Lp, view: &View<Lp>, outline: &Outline, is_labelled: bool) {
    let normal = planar(&lp.program.objective);
    let along = normal.unit().perpendicular() * (50.0 * scene.bounds.size());
    let current = focused_state(view).and_then(|state| Axes::PLANE.project(&state.values));
    let label = |at: Point| {
        format!("{} = {}", lp.objective_name(), lp.number(lp.program.objective_at(&[at.x, at.y])))
    };
    if let Some(at) = current {
        scene.line([at - along, at + along], Role::Ghost).width(1.2).dashed().keyed(LEVEL);
        scene.add_legend("same objective", Role::Ghost).width(1.2).dashed().keyed(LEVEL);
        let seen = scene.bounds.grown(0.06 * scene.bounds.size()).clip(at - along, at + along);
        if let Some([a, b]) = seen.filter(|_| is_labelled && !can_be_held(view)) {
            let far = if a.distance(at) > b.distance(at) { a } else { b };
            scene.label(at.lerp(far, 0.95), label(at), Role::Muted).keyed(LEVEL);
        }
    }

    let held = view.settings.chosen(&HELD_LEVEL).map(|level| level - lp.program.constant);
    let offset = held.or(current.map(|at| normal.dot(at)));
    let Some(offset) = offset.filter(|_| can_be_held(view) && normal.length() > 0.0) else { return };
    let knob = HalfPlane { normal, offset }.foot(scene.bounds.centre());
    let line = [knob - along, knob + along];
    let key = Key::new(handles::LEVEL, 0);
    scene.line(line, HELD).keyed(key);
    if let Some(chord) = outline.sides.iter().try_fold(line, |chord, side| side.plane.clip_segment(chord)) {
        scene.line(chord, HELD).width(4.5).keyed(key);
    }
    scene.label(knob, label(knob), HELD).bold().keyed(key);
    let commands: &[&str] = if held.is_some() { &[handles::LET_GO] } else { &[] };
    for grip in [Grip::Knob(knob), Grip::Segment(line[0], line[1])] {
        scene.handle(handles::LEVEL, 0, grip, format!("Level line {}", label(knob))).commands(commands);
    }
}
