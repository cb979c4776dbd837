//! The reader's own point, for a linear or an integer program.

use std::collections::BTreeMap;

use engine::{Attempt, Change, Judgement, Picture};
use math::geometry::{HalfPlane, Point, point, rect};
use scene::sketch::planar;
use scene::{Action, Align, Gesture, Grip, Role, Scene};
use text::rich::verbatim;
use text::{Given, InputError, count, digits, num, plain, tuple};

use super::program::{Limits, Program};
use super::view::{Outline, bare_region, is_drawn_flat, make_room};

const OWN_POINT: &str = "own point";

/// A constraint may be missed by this share of its right side, and a whole number by this much, as solvers print them.
const TOLERANCE: f64 = 1e-6;
const LARGEST: f64 = 1e30;
/// The most conditions that are listed, and the most whole points that are drawn.
const MOST_LISTED: usize = 14;
const MOST_DOTS: f64 = 2500.0;

struct Proposal<'a> {
    program: &'a Program,
    /// The variables that must be whole.
    integers: &'a [usize],
    values: Vec<f64>,
}

/// A constraint or a variable, at the reader's point.
struct Condition<'a> {
    name: &'a str,
    value: f64,
    /// What is wrong with that value.
    fault: Option<String>,
}

/// Reads values by name, of which those left out are 0, or one for each variable in turn.
pub fn read<'a>(
    program: &'a Program,
    integers: &'a [usize],
    text: &str,
) -> Result<Box<dyn Attempt + 'a>, InputError> {
    let given = Given::read(text)?;
    let variables = &program.variables;
    let words = given.words(if given.has("values") { "values" } else { "" })?;
    let mut values = vec![0.0; variables.len()];
    let places: BTreeMap<&str, usize> =
        variables.iter().enumerate().map(|(j, variable)| (&*variable.name, j)).collect();
    let is_named = words.first().is_some_and(|word| word.number().is_err())
        || (words.len() != values.len() && words.first().is_some_and(|word| places.contains_key(word.text)));
    if given.is_blank() {
        values = variables.iter().map(|variable| variable.limits.nearest(0.0)).collect();
    } else if is_named {
        for pair in words.chunks(2) {
            let name = pair[0];
            let place = places
                .get(name.text)
                .ok_or_else(|| name.error(format!("There is no variable {}.", name.quoted())))?;
            let value = pair.get(1).ok_or_else(|| name.error(format!("{} has no value.", name.quoted())))?;
            values[*place] = value.number_within(LARGEST)?;
        }
    } else if words.len() == values.len() {
        values = words.iter().map(|word| word.number_within(LARGEST)).collect::<Result<_, _>>()?;
    } else {
        let needed = count(values.len(), "value");
        return Err(
            given.error(format!("Expected {needed}, not {}. Or put a name before each.", words.len()))
        );
    }
    Ok(Box::new(Proposal { program, integers, values }))
}

fn excess(value: f64, limits: Limits) -> Option<String> {
    let nearest = limits.nearest(value);
    let relation = match limits.is_fixed() {
        true => "",
        false if value > nearest => "at most ",
        false => "at least ",
    };
    ((value - nearest).abs() > TOLERANCE * (1.0 + nearest.abs()))
        .then(|| format!("must be {relation}{}", digits(nearest, 7)))
}

impl Proposal<'_> {
    fn conditions(&self) -> Vec<Condition<'_>> {
        let Self { program, integers, values } = self;
        let of_rows = program.rows.iter().map(|row| {
            let value = row.activity(values);
            Condition { name: &row.name, value, fault: excess(value, row.limits) }
        });
        let of_variables = program.variables.iter().zip(values).enumerate().map(|(j, (variable, &value))| {
            let is_fractional =
                integers.binary_search(&j).is_ok() && (value - value.round()).abs() > TOLERANCE;
            let fault = excess(value, variable.limits);
            Condition {
                name: &variable.name,
                value,
                fault: fault.or(is_fractional.then(|| "must be whole".into())),
            }
        });
        of_variables.chain(of_rows).collect()
    }

    fn plane(&self) -> Scene {
        let outline = Outline::new(self.program);
        let at = planar(&self.values);
        let mut scene = bare_region(self.program);
        make_room(&mut scene, at);
        let area = scene.bounds.grown(0.25 * scene.bounds.size());
        if self.integers.len() == 2 && (area.width() + 1.0) * (area.height() + 1.0) <= MOST_DOTS {
            let wholes = |low: f64, high: f64| (low.ceil() as i64..=high.floor() as i64).map(|n| n as f64);
            let column = |x| wholes(area.min.y, area.max.y).map(move |y| point(x, y));
            scene
                .dots(wholes(area.min.x, area.max.x).flat_map(column).collect::<Vec<_>>(), Role::Muted)
                .size(1.8);
        }
        let is_broken = |plane: HalfPlane| plane.slack(at) < -TOLERANCE * (1.0 + plane.offset.abs());
        let broken: Vec<_> =
            outline.sides.iter().filter(|side| is_broken(side.plane)).map(|side| side.line(area)).collect();
        if !broken.is_empty() {
            scene.segments(broken, Role::Bad).width(2.5);
            scene.add_legend("broken", Role::Bad).width(2.5);
        }
        let along = planar(&self.program.objective).unit().perpendicular() * (50.0 * area.size());
        if along.is_finite() {
            scene.line([at - along, at + along], Role::Focus).width(1.0).dashed();
            scene.add_legend("same objective", Role::Focus).width(1.0).dashed();
        }
        scene.dot(at, Role::Focus).size(9.0);
        scene.label(at, tuple(&self.values), Role::Focus).bold().away(point(1.0, 1.0));
        let handle =
            scene.handle(OWN_POINT, 0, Grip::Knob(at), format!("Your point {}", tuple(&self.values)));
        if !self.integers.is_empty() {
            handle.key_step(1.0, 1.0);
        }
        scene
    }

    /// The broken conditions come first.
    fn list(&self) -> Scene {
        let conditions = self.conditions();
        let those = |is_broken: bool| {
            conditions.iter().filter(move |condition| condition.fault.is_some() == is_broken)
        };
        let mut scene =
            Scene::new(rect(0.0, 0.0, 1.0, -(MOST_LISTED as f64))).stretched().titled("At your point");
        for (line, Condition { name, value, fault }) in
            those(true).chain(those(false)).take(MOST_LISTED).enumerate()
        {
            let cell = |left: f64, right: f64| rect(left, -(line as f64), right, -1.0 - line as f64);
            let role = if fault.is_some() { Role::Bad } else { Role::Good };
            scene.text(cell(0.0, 0.35), verbatim(name), Role::Ink).size(14.0).align(Align::End);
            scene.text(cell(0.35, 0.55), num(*value), Role::Ink).size(14.0).align(Align::End);
            scene
                .text(cell(0.6, 1.0), fault.as_deref().unwrap_or("holds"), role)
                .size(14.0)
                .align(Align::Start);
        }
        if conditions.len() > MOST_LISTED {
            scene.title = format!("At your point: {MOST_LISTED} of {}", count(conditions.len(), "condition"));
        }
        scene
    }
}

impl Attempt for Proposal<'_> {
    fn judge(&self) -> Judgement {
        let objective = self.program.objective_at(&self.values);
        let conditions = self.conditions();
        let mut faults =
            conditions.iter().filter_map(|condition| Some((condition, condition.fault.as_ref()?)));
        let Some((Condition { name, value, .. }, fault)) = faults.next() else {
            let remark = format!("Your point is feasible, and its objective is {}.", digits(objective, 7));
            return Judgement { is_valid: true, objective, remark };
        };
        let others = match faults.count() {
            0 => String::new(),
            more => format!(" It breaks {} too.", count(more, "other condition")),
        };
        let remark = format!(
            "Your point is not feasible: {} is {}, and {fault}.{others}",
            verbatim(name),
            digits(*value, 7)
        );
        Judgement { is_valid: false, objective, remark }
    }

    fn picture(&self) -> Picture {
        let (scene, hint) = match is_drawn_flat(self.program) {
            true => (self.plane(), "Drag your point."),
            false => (self.list(), "Paste or drop your values, with a name and a number on each line."),
        };
        let description = text::rich::plain(&self.judge().remark);
        Picture { figure: scene.into(), description, hint: hint.into(), charts: Vec::new() }
    }

    fn edit(&self, gesture: &Gesture) -> Option<Change> {
        let mut to = gesture.snapped();
        if gesture.kind != OWN_POINT
            || gesture.action != Action::Drag
            || !is_drawn_flat(self.program)
            || to.length() > LARGEST
        {
            return None;
        }
        // A corner is rarely on the grid that a drag snaps to.
        let is_near =
            |offset: Point| point(offset.x / gesture.grain.x, offset.y / gesture.grain.y).length() < 2.0;
        let corners = Outline::new(self.program).vertices().into_iter().map(|(at, _)| at).collect::<Vec<_>>();
        let is_caught = |&corner: &Point| is_near(corner - gesture.to) && !is_near(corner - gesture.from);
        to = corners.into_iter().find(is_caught).unwrap_or(to);
        let written =
            |j: usize, value: f64| plain(if self.integers.contains(&j) { value.round() } else { value });
        Some(Change::solution(format!("[{}, {}]", written(0, to.x), written(1, to.y))))
    }
}
