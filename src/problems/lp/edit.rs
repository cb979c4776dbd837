//! Gestures in the picture, turned into a new text or a new setting.

use engine::{Change, Settings};
use linalg::sparse::{Entry, sparse_dot};
use math::geometry::{HalfPlane, Point, point};
use math::vector::max_abs;
use scene::{Action, Gesture, round_step, space};
use text::plain;

use super::formats::rewrite;
use super::handles::{BACKGROUND, EXPANSION_BEAD, LEVEL, OBJECTIVE, SLIDING_BEAD, START, TURN, VERTEX, WALL};
use super::methods::{central_path, taylor_expansion};
use super::program::{Limits, Program};
use super::rational::typed;
use super::vectors::{or_one, rounded};
use super::view::{CAMERA, HELD_LEVEL, Outline, Side, Space, heightened, is_drawn_flat, placement};
use super::walls::{Owner, Wall, is_strictly_inside, walls};
use super::{Lp, START as START_PARAM, exact};

/// An objective of 0 counts as this large, so that its arrow can be dragged.
const LEAST_GAIN: f64 = 1e-9;
/// Unit vectors nearer than this differ by rounding alone, and a shorter normal has no direction.
const SAME_DIRECTION: f64 = 1e-12;
/// A wall through the origin is rounded as if it passed at this distance.
const NEAR_ORIGIN: f64 = 1e-6;
/// A coefficient below this share of its normal is a rounding error, and is not written.
const ROUNDING: f64 = 1e-14;

pub fn edit(lp: &Lp, gesture: &Gesture, settings: &Settings) -> Option<Change> {
    let is_drag = gesture.action == Action::Drag;
    match gesture.kind.as_str() {
        SLIDING_BEAD | EXPANSION_BEAD => is_drag.then(|| slide_bead(lp, gesture, settings))?,
        _ if gesture.to.length() > 1e12 => None,
        exact::PIVOT | exact::STRICT_POINT => exact::edit(lp, gesture, settings),
        _ if !is_drawn_flat(&lp.program) => edit_space(lp, gesture, settings),
        LEVEL if gesture.command().is_some() => Some(Change::set(&HELD_LEVEL, "")),
        LEVEL => is_drag.then(|| slide_level(&lp.program, gesture)),
        START if gesture.command().is_some() => Some(Change::set(&START_PARAM, "")),
        START => is_drag.then(|| move_start(&lp.program, gesture))?,
        _ => Some(Change::text(rewrite(&lp.text, &lp.program, &reshape_as_drawn(&lp.program, gesture)?))),
    }
}

fn edit_space(lp: &Lp, gesture: &Gesture, settings: &Settings) -> Option<Change> {
    let original = &lp.program;
    let (space, mut program) = (Space::new(original, settings)?, original.clone());
    let (wall, shift) = (space.solid.walls.get(gesture.index), gesture.to - gesture.from);
    match (gesture.kind.as_str(), &gesture.action) {
        (space::TURN, Action::Drag) => return Some(Change::set(&CAMERA, space.turned(gesture))),
        (OBJECTIVE, Action::Drag) => {
            let gain = space.steered(original, shift);
            let size = or_one(max_abs(&original.objective));
            let (scale, step) = (size / max_abs(&gain).max(LEAST_GAIN), round_step(size / 50.0));
            program.objective =
                gain.map(|g| -original.sense.sign() * (g * scale / step).round() * step).into();
        }
        (WALL, Action::Drag) => {
            let (wall, face) = (wall?, &space.solid.faces[gesture.index]);
            let rise = |shift| sparse_dot(&wall.normal, &space.push(face, shift));
            let step =
                round_step(0.7 * rise(point(gesture.grain.x, 0.0)).hypot(rise(point(0.0, gesture.grain.y))));
            set_end(&mut program, wall, wall.side * ((wall.offset + rise(shift)) / step).round() * step);
        }
        (WALL, Action::Command(command)) => reweigh_or_remove(&mut program, wall?, command),
        _ => return None,
    }
    Some(Change::text(rewrite(&lp.text, original, &program)))
}

fn slide_bead(lp: &Lp, gesture: &Gesture, settings: &Settings) -> Option<Change> {
    let path = lp.path()?;
    let (axes, shift) = placement(&lp.program, settings);
    let distance = |values: &[f64]| axes.project(values).unwrap_or_default().distance(gesture.to - shift);
    let r = path
        .curve(lp.standard())
        .iter()
        .min_by(|a, b| distance(&a.values).total_cmp(&distance(&b.values)))?
        .path_point
        .mu;
    Some(match gesture.kind.as_str() {
        SLIDING_BEAD => {
            Change::step(((path.start.r / r).log10() * central_path::POINTS_PER_DECADE).round() as usize)
        }
        _ => Change::set(&taylor_expansion::AT, plain(rounded(r.clamp(1e-9, 1e15), r))),
    })
}

fn slide_level(program: &Program, gesture: &Gesture) -> Change {
    let step = round_step(or_one(
        (program.objective[0] * gesture.grain.x).hypot(program.objective[1] * gesture.grain.y),
    ));
    let level = (program.objective_at(&[gesture.to.x, gesture.to.y]) / step).round() * step;
    Change::set(&HELD_LEVEL, plain(level.clamp(-1e15, 1e15)))
}

/// Dragged outside, the start stops just short of the wall.
fn move_start(program: &Program, gesture: &Gesture) -> Option<Change> {
    let attempts = (0..=40).rev().map(|share| Gesture {
        to: gesture.from.lerp(gesture.to, f64::from(share) / 40.0),
        ..gesture.clone()
    });
    let at =
        attempts.map(|attempt| attempt.snapped()).find(|at| is_strictly_inside(program, &[at.x, at.y]))?;
    Some(Change::set(&START_PARAM, format!("{}, {}", plain(at.x), plain(at.y))))
}

/// Where the axes are stretched, edits the program in the units of the picture, so that angles and rounding suit that.
pub fn reshape_as_drawn(original: &Program, gesture: &Gesture) -> Option<Program> {
    let outline = Outline::new(original);
    let Some(factor) = outline.stretch else { return reshape(original, gesture) };
    if gesture.kind == OBJECTIVE {
        let (tip, units) = (gesture.snapped() * -original.sense.sign(), outline.unit_lengths());
        let cost = |length: f64, unit: f64| rounded(length * unit, or_one(largest(tip)) * unit);
        let objective = vec![cost(tip.x, units.x), cost(tip.y, units.y)];
        return (gesture.action == Action::Drag).then(|| Program { objective, ..original.clone() });
    }
    let [from, to, grain] = [gesture.from, gesture.to, gesture.grain].map(|at| heightened(at, factor));
    let drawn = reshape(
        &with_second_variable_times(original, factor),
        &Gesture { from, to, grain, ..gesture.clone() },
    )?;
    let mut program = with_second_variable_times(&drawn, typed::quotient(1.0, factor));
    // What the gesture left alone must come back to the last digit.
    let untouched = with_second_variable_times(
        &with_second_variable_times(original, factor),
        typed::quotient(1.0, factor),
    );
    for (row, old) in untouched.rows.iter().zip(&original.rows) {
        program.rows.iter_mut().filter(|new| *new == row).for_each(|new| *new = old.clone());
    }
    Some(Program { objective: original.objective.clone(), ..program })
}

/// The same constraints, for a second variable that is `factor` times as large.
fn with_second_variable_times(original: &Program, factor: f64) -> Program {
    let mut program = original.clone();
    let limits = &mut program.variables[1].limits;
    *limits =
        Limits { lower: typed::product(limits.lower, factor), upper: typed::product(limits.upper, factor) };
    for term in program.rows.iter_mut().flat_map(|row| &mut row.terms).filter(|term| term.index == 1) {
        term.value = typed::quotient(term.value, factor);
    }
    program
}

fn reshape(original: &Program, gesture: &Gesture) -> Option<Program> {
    let (mut program, outline) = (original.clone(), Outline::new(original));
    let side = || outline.sides.iter().find(|side| side.index == gesture.index);
    match (gesture.kind.as_str(), &gesture.action) {
        (OBJECTIVE, Action::Drag) => {
            let gain = gesture.snapped() * -program.sense.sign();
            program.objective = vec![gain.x, gain.y];
        }
        (BACKGROUND, Action::DoubleClick) => {
            let corners: Vec<Point> = outline.vertices().iter().map(|(at, _)| *at).collect();
            let middle = if corners.len() > 2 {
                corners.iter().fold(Point::default(), |sum, &at| sum + at) / corners.len() as f64
            } else {
                outline.bounds.centre()
            };
            let facing = |normal| through(gesture.to, normal, 1.0);
            let plane = facing(gesture.to - middle).or(facing(point(1.0, 1.0)))?;
            program.add_row(terms(plane.normal), Limits { upper: plane.offset, ..Limits::FREE }, 1.0);
        }
        (WALL, Action::Drag) => {
            let Side { wall, plane, .. } = side()?;
            let step = round_step(0.7 * gesture.grain.x * plane.normal.length());
            let offset = plane.offset + plane.normal.dot(gesture.to - gesture.from);
            set_end(&mut program, wall, wall.side * (offset / step).round() * step);
        }
        (TURN, Action::Drag) => turn(&mut program, &outline, side()?, |pivot| gesture.to - pivot)?,
        (VERTEX, Action::Drag) => move_vertex(&mut program, &outline, gesture)?,
        (WALL, Action::Command(command)) => run_command(&mut program, &outline, side()?, command)?,
        _ => return None,
    }
    Some(program)
}

fn run_command(program: &mut Program, outline: &Outline, side: &Side, command: &str) -> Option<()> {
    let turned = |degrees: f64| {
        side.along() * degrees.to_radians().cos() + side.along().perpendicular() * degrees.to_radians().sin()
    };
    match command {
        "Turn left" => turn(program, outline, side, |_| turned(5.0))?,
        "Turn right" => turn(program, outline, side, |_| turned(-5.0))?,
        "Duplicate" => program.add_row(
            terms(side.plane.normal * side.wall.side),
            limits_of(&side.wall, side.plane.offset),
            side.wall.weight,
        ),
        _ => reweigh_or_remove(program, &side.wall, command),
    }
    Some(())
}

fn reweigh_or_remove(program: &mut Program, wall: &Wall, command: &str) {
    let row = own_row(program, wall);
    match command {
        "Heavier" => program.rows[row].weight = (wall.weight * 2.0).clamp(1.0 / 64.0, 4096.0),
        "Lighter" => program.rows[row].weight = (wall.weight / 2.0).clamp(1.0 / 64.0, 4096.0),
        _ => drop(program.rows.remove(row)),
    }
}

/// Turns a wall about its middle, so that it runs along the direction given for that pivot.
fn turn(program: &mut Program, outline: &Outline, side: &Side, along: impl Fn(Point) -> Point) -> Option<()> {
    let [a, b] = side.visible(outline.bounds);
    let pivot = a.lerp(b, 0.5);
    replace(program, &side.wall, through(pivot, -along(pivot).perpendicular(), largest(side.plane.normal))?);
    Some(())
}

/// Each of the two walls pivots about its other end, or slides if it has none.
fn move_vertex(program: &mut Program, outline: &Outline, gesture: &Gesture) -> Option<()> {
    let (_, [before, after]) = *outline.vertices().get(gesture.index)?;
    let to = gesture.snapped();
    let tidy = |at: Point| Gesture { to: at, grain: gesture.grain / 10.0, ..gesture.clone() }.snapped();
    let directions =
        [before.edge?.start.map(|start| to - tidy(start)), after.edge?.end.map(|end| tidy(end) - to)];
    for (side, along) in [before, after].into_iter().zip(directions) {
        let normal = along.map_or(side.plane.normal, |along| -along.perpendicular());
        let is_parallel = normal.unit().distance(side.plane.normal.unit()) < SAME_DIRECTION;
        let normal = if is_parallel {
            side.plane.normal
        } else {
            Some(normal).filter(|normal| normal.length() > SAME_DIRECTION)?
        };
        // An earlier replacement may have moved this wall to another row.
        let wall = walls(program).into_iter().rfind(|wall| wall.half_plane() == side.plane)?;
        replace(program, &wall, HalfPlane { normal, offset: normal.dot(to) });
    }
    Some(())
}

fn largest(normal: Point) -> f64 {
    normal.x.abs().max(normal.y.abs())
}

/// A wall with round coefficients, the larger being `size`, that passes very near `at`.
fn through(at: Point, normal: Point, size: f64) -> Option<HalfPlane> {
    let normal = Some(normal * (size / largest(normal))).filter(|normal| normal.is_finite())?;
    let normal = point(rounded(normal.x, size), rounded(normal.y, size));
    Some(HalfPlane { normal, offset: rounded(normal.dot(at), size * at.length().max(NEAR_ORIGIN) / 3.0) })
}

fn terms(normal: Point) -> Vec<Entry> {
    [normal.x, normal.y]
        .into_iter()
        .enumerate()
        .filter(|(_, value)| value.abs() > ROUNDING * normal.length())
        .map(|(index, value)| Entry { index, value })
        .collect()
}

/// Limits with just the end that `wall` is on, for a half-plane with this offset.
fn limits_of(wall: &Wall, offset: f64) -> Limits {
    if wall.side > 0.0 {
        Limits { upper: offset, ..Limits::FREE }
    } else {
        Limits { lower: -offset, ..Limits::FREE }
    }
}

/// Moves one end of the wall's row or variable; both, if they are an equation.
fn set_end(program: &mut Program, wall: &Wall, end: f64) {
    let limits = match wall.owner {
        Owner::Row(index) => &mut program.rows[index].limits,
        Owner::Variable(index) => {
            program.variables[index].by_default &= wall.side > 0.0;
            &mut program.variables[index].limits
        }
    };
    *limits = match wall.side > 0.0 {
        _ if limits.is_fixed() && end.is_finite() => Limits { lower: end, upper: end },
        true => Limits { upper: end, ..*limits },
        false => Limits { lower: end, ..*limits },
    };
}

/// The row that holds this wall and nothing else. A bound, or one end of a range, is moved to a new row first.
fn own_row(program: &mut Program, wall: &Wall) -> usize {
    let limits = wall.limits(program);
    if let Owner::Row(index) = wall.owner
        && (limits.is_fixed() || (limits.upper - limits.lower).is_infinite())
    {
        return index;
    }
    set_end(program, wall, wall.side * f64::INFINITY);
    let terms = wall.normal.iter().map(|term| Entry { value: wall.side * term.value, ..*term }).collect();
    program.add_row(terms, limits_of(wall, wall.offset), wall.weight);
    program.rows.len() - 1
}

fn replace(program: &mut Program, wall: &Wall, plane: HalfPlane) {
    if plane.normal == wall.half_plane().normal {
        return set_end(program, wall, wall.side * plane.offset);
    }
    let index = own_row(program, wall);
    program.rows[index].terms = terms(plane.normal * wall.side);
    set_end(program, &Wall { owner: Owner::Row(index), ..wall.clone() }, wall.side * plane.offset);
}
