//! A program in two variables: its region, walls, objective and answer.

use engine::{Picture, Status, View};
use math::geometry::{HalfPlane, Point, Rect, point};
use scene::sketch::planar;
use scene::{Chart, Grip, Marker, Role, Scene};
use text::{count, num};

use super::outline::{Outline, POINT_LIKE, Side};
use super::{DECISIVE, Mention, forces, mention, trails};
use crate::axes::Axes;
use crate::keys::{OBJECTIVE, REGION, RELAXATION, WALL};
use crate::methods::groups;
use crate::program::{Program, Sense};
use crate::state::Detail;
use crate::{Lp, handles, names, words};

/// With more sides than this, inequalities are shown on hover only.
const MAX_LABELLED: usize = 9;
/// With more sides than this, knobs would bury the outline.
const MAX_KNOBS: usize = 24;
const STRETCHED: &str = "The axes have different scales";
const AXES: Axes = Axes::PLANE;

pub fn picture(lp: &Lp, view: &View<Lp>, charts: Vec<Chart>) -> Picture {
    let program = &lp.program;
    let mut outline = Outline::new(program);
    let undrawn = super::illustration(view).map_or(&[][..], |(_, illustration)| illustration.undrawn());
    outline.leave_out(undrawn);
    let [x, y] = [0, 1].map(|index| program.variables[index].name.as_str());
    let mut scene = Scene::new(outline.bounds).with_axes(x, y);
    if outline.stretch.is_some() {
        scene = scene.stretched().titled(STRETCHED);
    }
    scene.handle(handles::BACKGROUND, 0, Grip::Background, "Add a wall").clicks_only().with_cursor();

    let has_no_answer =
        undrawn.is_empty() && view.runs.iter().any(|run| run.status() == Some(Status::Infeasible));
    if outline.has_region() && !has_no_answer {
        scene
            .polygon(outline.region(outline.sides.iter().map(|side| side.plane)), Role::Region)
            .fill(0.11)
            .width(0.0)
            .keyed(REGION);
    }
    let culprits = if outline.has_region() { Vec::new() } else { contradiction(&outline) };
    super::barrier::draw(&mut scene, lp, view, None);
    draw_displaced_region(&mut scene, lp, &outline, view);
    let is_on_corners = view.focused().is_some_and(|run| groups::ON_CORNERS.contains(&run.id()));
    for side in &outline.sides {
        // Such a method also meets the crossings outside the region.
        if is_on_corners && outline.sides.len() <= MAX_LABELLED && side.edge.is_some() {
            scene.line(side.line(outline.bounds), Role::Ghost).width(1.0).keyed(WALL.at(side.index));
        }
        draw_wall(&mut scene, program, &outline, side, culprits.contains(&side.index));
    }
    super::level::draw(&mut scene, lp, view, &outline, is_on_corners);
    for side in outline.sides.iter().filter(|side| mention(lp, view, side.index) == Mention::Decisive) {
        scene.line(side.line(outline.bounds), Role::Focus).width(1.0).keyed(WALL.at(side.index));
        scene.line(side.segment(outline.bounds), Role::Focus).width(4.0).keyed(WALL.at(side.index));
        scene.add_legend(DECISIVE, Role::Focus).width(4.0);
    }
    // Labels that come first are sure of a place.
    for side in outline.sides.iter().filter(|side| mention(lp, view, side.index) != Mention::None) {
        label_wall(&mut scene, program, &outline, side, Role::Ink);
    }
    trails::draw(&mut scene, lp, view, AXES);
    for (number, (at, _)) in outline.vertices().into_iter().enumerate() {
        scene.handle(
            handles::VERTEX,
            number,
            Grip::Point(at),
            format!("Vertex ({}, {})", num(at.x), num(at.y)),
        );
    }
    for side in outline.sides.iter().filter(|side| mention(lp, view, side.index) == Mention::None) {
        let is_second_half_of_equation = side.wall.side < 0.0 && side.wall.limits(program).is_fixed();
        if culprits.contains(&side.index) {
            label_wall(&mut scene, program, &outline, side, Role::Bad);
        } else if (outline.sides.len() <= MAX_LABELLED || side.copies > 1) && !is_second_half_of_equation {
            label_wall(&mut scene, program, &outline, side, Role::Muted);
        }
    }
    forces::draw(&mut scene, lp, view, &outline);
    if !culprits.is_empty() {
        scene.title = format!(
            "No point is inside {}",
            if culprits.len() == 2 { "both red walls" } else { "all the red walls" }
        );
    }
    scene.inset = Some(Box::new(compass(program, &outline)));

    let walls = count(outline.sides.iter().map(|side| side.copies).sum(), "wall");
    let shape = if outline.has_region() { "a region" } else { "an empty region" };
    let scales = outline.stretch.map_or(String::new(), |_| format!(" {STRETCHED}."));
    Picture {
        figure: scene.into(),
        description: format!(
            "The plane of {x} and {y}, with {shape} bounded by {walls}.{scales} The goal is to {}.{}",
            goal(program),
            trails::describe(view, AXES)
        ),
        hint: format!(
            "Drag {}a wall, a corner or the arrow. Double-click to add a wall.{}",
            if super::level::can_be_held(view) { "the level line, " } else { "" },
            default_bounds(program)
        ),
        charts,
    }
}

/// Another program's region and walls, with nothing to drag.
pub fn bare_region(program: &Program) -> Scene {
    let outline = Outline::new(program);
    let mut scene =
        Scene::new(outline.bounds).with_axes(&program.variables[0].name, &program.variables[1].name);
    scene.stretch = outline.stretch.is_some();
    if outline.has_region() {
        scene
            .polygon(outline.region(outline.sides.iter().map(|side| side.plane)), Role::Region)
            .fill(0.11)
            .width(0.0);
    }
    for side in &outline.sides {
        scene.line(side.line(outline.bounds), Role::Ghost).width(1.0);
        if side.edge.is_some() {
            scene.line(side.segment(outline.bounds), Role::Ink).width(2.0);
        }
        let [a, b] = side.visible(outline.bounds);
        scene
            .label(a.lerp(b, 0.5), side.wall.describe(program), Role::Muted)
            .size(12.5)
            .away(side.plane.normal);
    }
    scene
}

pub fn goal(program: &Program) -> String {
    let verb = if program.sense == Sense::Maximise { "maximise" } else { "minimise" };
    format!("{verb} {}", words::objective_formula(program))
}

/// A sentence on the variables whose bounds the text left unsaid.
pub fn default_bounds(program: &Program) -> String {
    let names: Vec<&str> = program
        .variables
        .iter()
        .filter(|variable| variable.by_default && variable.limits.upper.is_infinite())
        .map(|variable| variable.name.as_str())
        .collect();
    match names.len() {
        0 => String::new(),
        1..=4 => format!(" By default, {} ≥ 0.", names.join(", ")),
        many => format!(" By default, {} are ≥ 0.", count(many, "variable")),
    }
}

/// The objective as an arrow that points the way the optimum lies. Along a stretched axis it gains less per length.
pub fn compass(program: &Program, outline: &Outline) -> Scene {
    let (gain, units) = (planar(&program.gain()), outline.unit_lengths());
    let tip = point(gain.x / units.x, gain.y / units.y);
    let reach = if tip.length() > 0.0 { 2.3 * tip.length() } else { 2.0 };
    let mut compass = Scene::new(Rect::centred(Point::default(), reach, reach)).titled(goal(program));
    compass.dot(Point::default(), Role::Muted).size(2.5);
    compass.arrow(Point::default(), tip * 0.88, Role::Ink).width(2.2).keyed(OBJECTIVE);
    compass.handle(handles::OBJECTIVE, 0, Grip::Knob(tip), format!("Objective: {}", goal(program)));
    compass
}

fn draw_wall(scene: &mut Scene, program: &Program, outline: &Outline, side: &Side, is_culprit: bool) {
    let bounds = outline.bounds;
    let key = WALL.at(side.index);
    let thickness = 1.0 + (side.copies as f64 * side.wall.weight).log10().clamp(-0.5, 2.0);
    let [a, b] = side.visible(bounds);
    let [from, to] = side.segment(bounds);
    match side.edge {
        _ if is_culprit => {
            scene.polygon(outline.region([side.plane].into_iter()), Role::Bad).fill(0.06).width(0.0);
            scene.line(side.line(bounds), Role::Bad).width(2.4).keyed(key);
            for foot in [0.2, 0.8].map(|share| a.lerp(b, share)) {
                scene.arrow(foot, foot - side.plane.normal.unit() * (0.06 * bounds.size()), Role::Bad);
            }
        }
        // A wall that touches the region at just one point has no edge to show.
        Some(_) if from.distance(to) < POINT_LIKE * bounds.size() => {
            scene.line(side.line(bounds), Role::Muted).width(thickness).keyed(key);
        }
        Some(_) => {
            scene.line(side.segment(bounds), Role::Ink).width(2.0 * thickness).keyed(key);
        }
        None => {
            let line = scene.line(side.line(bounds), Role::Muted).width(thickness).keyed(key);
            line.dashed = outline.has_region();
        }
    }

    // Hovering shows the whole line, and the grip that turns it.
    let name = side.wall.title(program) + &strength(side);
    let turner = a.lerp(b, 0.78);
    scene.line(side.line(bounds), Role::Ghost).width(1.0).on_hover(side.index);
    scene.tip(Grip::Segment(from, to), "").reveals = vec![side.index];
    let middle = if outline.sides.len() <= MAX_KNOBS { Grip::Knob } else { Grip::Point };
    for grip in [middle(a.lerp(b, 0.5)), Grip::Segment(from, to)] {
        scene
            .handle(handles::WALL, side.index, grip, format!("Wall {name}"))
            .commands(&handles::WALL_COMMANDS);
    }
    let units = outline.unit_lengths();
    if ((b.x - a.x) * units.x).hypot((b.y - a.y) * units.y) > 0.25 * bounds.size() * units.x.min(units.y) {
        scene.dot(turner, Role::Ink).marker(Marker::Diamond).fill(0.0).size(4.5).on_hover(side.index);
        scene.handle(handles::TURN, side.index, Grip::Point(turner), format!("Turn the wall {name}"));
    }
}

/// ", 3 copies, weight 2", or nothing for an ordinary wall.
fn strength(side: &Side) -> String {
    let copies = if side.copies > 1 { format!(", {} copies", side.copies) } else { String::new() };
    let weight =
        if side.wall.weight == 1.0 { String::new() } else { format!(", weight {}", num(side.wall.weight)) };
    copies + &weight
}

fn label_wall(scene: &mut Scene, program: &Program, outline: &Outline, side: &Side, role: Role) {
    let [a, b] = side.visible(outline.bounds);
    let units = outline.unit_lengths();
    let outwards = point(side.plane.normal.x / units.x, side.plane.normal.y / units.y);
    let gap = outwards.unit() * (0.008 * outline.bounds.size() * units.x.min(units.y));
    let outside = a.lerp(b, 0.5) + point(gap.x / units.x, gap.y / units.y);
    let text = names::label(program, &side.wall) + &strength(side);
    scene.label(outside, text, role).size(12.5).away(outwards).keyed(WALL.at(side.index));
}

/// The walls of a smallest contradiction: dropping any one of them leaves a feasible point.
fn contradiction(outline: &Outline) -> Vec<usize> {
    let mut kept: Vec<&Side> = outline.sides.iter().collect();
    for side in outline.sides.iter().rev() {
        let others = kept.iter().filter(|other| other.index != side.index).map(|other| other.plane);
        if outline.region(others).is_empty() {
            kept.retain(|other| other.index != side.index);
        }
    }
    kept.into_iter().map(|side| side.index).collect()
}

/// The embedding's point lies within walls that are still on their way back.
fn draw_displaced_region(scene: &mut Scene, lp: &Lp, outline: &Outline, view: &View<Lp>) {
    for run in &view.runs {
        if let Some(Detail::Embedded(_, offsets)) = run.state().map(|state| &state.detail)
            && !offsets.is_empty()
        {
            let walls = lp.standard().walls().unwrap_or_default().iter().zip(offsets);
            let region =
                outline.region(walls.map(|(wall, &offset)| HalfPlane { offset, ..wall.half_plane() }));
            scene.polygon(region, run.role).fill(0.06).width(1.3).dashed().keyed(RELAXATION);
            scene.add_legend("shifted constraints", run.role).dashed().keyed(RELAXATION);
        }
    }
}
