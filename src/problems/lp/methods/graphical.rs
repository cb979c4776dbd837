//! The graphical method: draw each constraint, try the crossings of the walls, and slide a level line to the best.
//!
//! No list of corners proves that a region is empty, or that the objective is bounded on it. So the verdict and its
//! certificate come from the simplex method, and a claim tests that the best corner agrees.

use engine::{
    About, Check, Claim, Line, Method, Outcome, RunView, Settings, Source, Step, Stop, Table, Trace, require,
};
use math::geometry::{HalfPlane, Point, point};
use scene::{Key, Role, Scene};

use super::simplex::solve_quietly;
use crate::axes::Axes;
use crate::keys::{LEVEL, REGION};
use crate::metrics::OBJECTIVE;
use crate::program::Conclusion;
use crate::state::Illustration;
use crate::view::{Outline, is_drawn_flat, make_room};
use crate::walls::{Owner, walls};
use crate::{Lp, Solution, State, words, work};

pub const ID: &str = "graphical";

const CORNER: Key = Key::every("corner");
/// The half-plane that the newest constraint allows.
const SIDE: Key = Key::every("side");
/// With more walls, the crossings are too many to list.
const MAX_WALLS: usize = 8;
/// Numbers that differ by less than this share are equal but for rounding.
const ROUNDING: f64 = 1e-13;
/// Two corners tie if their objectives differ by less than this share of the largest.
const SAME_VALUE: f64 = 1e-9;

const DRAW: Line = Line::new("Draw", "each constraint's wall, and keep the side that it allows");
const EACH: Line = Line::new("For each", "two walls that cross:");
const TRY: Line = Line::new(
    "Try",
    "the corner: solve both equations, test the other constraints, and work out the objective",
)
.indented();
const SLIDE: Line =
    Line::new("Slide", "a level line the way that improves it, until it is about to leave the region");

const AT_A_CORNER: Claim = Claim::theorem(
    "optimal-corner",
    "The best feasible corner is optimal",
    "The fundamental theorem of linear programming",
);

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: ID,
        title: "Graphical method",
        family: super::BY_HAND,
        idea: "Draw the region, and compare its corners.",
        source: Source::Standard,
        listing: &[DRAW, EACH, TRY, SLIDE],
        params: &[],
        max_steps: 100,
    },
    applies: |lp, _| {
        let fits = is_drawn_flat(&lp.program) && walls(&lp.program).len() <= MAX_WALLS;
        require(fits, "It needs two variables and at most eight walls. Use simplex.")
    },
    run,
};

#[derive(Debug, Clone, Copy)]
struct Corner {
    at: Point,
    walls: [usize; 2],
    /// The first wall that it lies beyond.
    beyond: Option<usize>,
    value: f64,
}

/// The drawing so far.
#[derive(Debug, Clone, Default)]
struct Sheet {
    /// The constraints that are still to be drawn, the next one last.
    undrawn: Vec<Owner>,
    /// The one that has just been drawn.
    newest: Option<Owner>,
    corners: Vec<Corner>,
    tried: usize,
}

fn run(lp: &Lp, _: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let outline = Outline::new(&lp.program);
    let mut sheet = Sheet { corners: corners(lp, &outline), ..Sheet::default() };
    // The bounds are drawn first, as the frame for the rest.
    for is_row in [true, false] {
        let owners = outline.sides.iter().rev().map(|side| side.wall.owner);
        sheet.undrawn.extend(owners.filter(|owner| matches!(owner, Owner::Row(_)) == is_row));
    }
    sheet.undrawn.dedup();
    while let Some(owner) = sheet.undrawn.pop() {
        sheet.newest = Some(owner);
        trace.step(&DRAW, |step| sheet.narrate_wall(step, lp, &outline))?;
    }
    sheet.newest = None;
    while sheet.tried < sheet.corners.len() {
        sheet.tried += 1;
        trace.work(work::PRODUCT);
        trace.step(&TRY, |step| sheet.narrate_corner(step, lp))?;
    }
    let (conclusion, ranges) = solve_quietly(lp, trace)?;
    trace.end(&SLIDE, |step| sheet.narrate_end(step, lp, &conclusion));
    Ok(conclusion.ranged_outcome(&lp.program, ranges.as_ref()))
}

/// The slack at a point, or 0 where that is lost in rounding. Each term counts in its own units.
fn clear_slack(plane: HalfPlane, at: Point) -> f64 {
    let terms = (plane.normal.x * at.x).abs() + (plane.normal.y * at.y).abs();
    let slack = plane.slack(at);
    if slack.abs() <= ROUNDING * terms { 0.0 } else { slack }
}

/// a × b, or 0 where its two products cancel but for rounding.
fn determinant(a: Point, b: Point) -> f64 {
    if a.cross(b).abs() <= ROUNDING * (a.x * b.y).abs() { 0.0 } else { a.cross(b) }
}

/// By Cramer's rule. `None` for parallel walls.
fn crossing(a: HalfPlane, b: HalfPlane) -> Option<Point> {
    let offsets = point(a.offset, b.offset);
    let across = point(a.normal.x, b.normal.x);
    let up = point(a.normal.y, b.normal.y);
    let at = point(determinant(offsets, up), determinant(across, offsets)) / determinant(across, up);
    at.is_finite().then_some(at)
}

/// Each point where walls cross, once.
fn corners(lp: &Lp, outline: &Outline) -> Vec<Corner> {
    let mut corners: Vec<Corner> = Vec::new();
    for (place, first) in outline.sides.iter().enumerate() {
        for second in &outline.sides[place + 1..] {
            let is_on_both =
                |known: &Corner| [first, second].iter().all(|side| clear_slack(side.plane, known.at) == 0.0);
            if let Some(at) = crossing(first.plane, second.plane).filter(|_| !corners.iter().any(is_on_both))
            {
                let beyond = outline
                    .sides
                    .iter()
                    .find(|side| clear_slack(side.plane, at) < 0.0)
                    .map(|side| side.index);
                let value = lp.program.objective_at(&[at.x, at.y]);
                corners.push(Corner { at, walls: [first.index, second.index], beyond, value });
            }
        }
    }
    corners
}

impl Sheet {
    fn report(&self, step: &mut Step<Lp>, lp: &Lp, values: &[f64], decisive: Option<usize>) {
        if !values.is_empty() {
            step.metric(&OBJECTIVE, lp.program.objective_at(values));
        }
        step.show(|| State::illustrated(values.to_vec(), self.clone()).decided_by(decisive));
        step.table(|| self.table(lp));
    }

    fn narrate_wall(&self, step: &mut Step<Lp>, lp: &Lp, outline: &Outline) {
        let Some(side) = outline.sides.iter().find(|side| Some(side.wall.owner) == self.newest) else {
            return;
        };
        self.report(step, lp, &[], Some(side.index));
        step.say(|| {
            let test = match side.plane.offset {
                _ if side.wall.limits(&lp.program).is_fixed() => {
                    "An equation allows only the line itself".into()
                }
                0.0 => format!("It allows {}", SIDE.link("the tinted side")),
                ..0.0 => format!("The origin violates it, so it allows {}", SIDE.link("the other side")),
                _ => format!("The origin meets it, so it allows {}", SIDE.link("the origin's side")),
            };
            let rest =
                if self.undrawn.is_empty() { "all the constraints allow" } else { "is allowed so far" };
            format!(
                "{} holds with equality along its wall. {test}. The {} is what {rest}.",
                lp.heading(side.index),
                REGION.link("darkest part")
            )
        });
    }

    fn name(&self, lp: &Lp, corner: usize) -> String {
        let at = self.corners[corner].at;
        CORNER.at(corner).link(lp.point(&[at.x, at.y]))
    }

    fn narrate_corner(&self, step: &mut Step<Lp>, lp: &Lp) {
        let Corner { at, walls, beyond, value } = self.corners[self.tried - 1];
        self.report(step, lp, &[at.x, at.y], beyond);
        step.say(|| {
            let verdict = match beyond {
                Some(wall) => format!("That violates {}, so it is not feasible.", lp.heading(wall)),
                None => format!(
                    "That meets every constraint, so it is a vertex, with the objective {}.",
                    lp.number(value)
                ),
            };
            let [first, second] = walls.map(|wall| lp.mention(wall));
            format!("The walls of {first} and {second} cross at {}. {verdict}", self.name(lp, self.tried - 1))
        });
    }

    fn narrate_end(&self, step: &mut Step<Lp>, lp: &Lp, conclusion: &Conclusion) {
        self.report(step, lp, conclusion.values().unwrap_or_default(), None);
        let sign = lp.program.sense.sign();
        let feasible = || self.corners.iter().filter(|corner| corner.beyond.is_none());
        let least = feasible().fold(f64::INFINITY, |least, corner| least.min(sign * corner.value));
        let noise = SAME_VALUE * feasible().fold(0.0, |most, corner| corner.value.abs().max(most));
        step.check(&AT_A_CORNER, || match conclusion {
            Conclusion::Optimal { values, .. } if least.is_finite() => {
                Check::equal(sign * least, lp.program.objective_at(values)).absolute(noise)
            }
            _ => Check::skipped("needs an optimum and a vertex"),
        });
        step.say(|| {
            let contact = match conclusion {
                Conclusion::Infeasible { .. } => return words::exact_answer(lp, conclusion),
                Conclusion::Unbounded { .. } => "never leaves the region",
                _ if feasible().filter(|corner| sign * corner.value <= least + noise).count() > 1 => {
                    "last touches the region along a whole edge, all of which is optimal"
                }
                _ => "cannot go further without leaving the region",
            };
            format!("The {} {contact}. {}", LEVEL.link("level line"), words::exact_answer(lp, conclusion))
        });
    }

    fn table(&self, lp: &Lp) -> Table {
        let mut table = Table::new("Corners", ["corner", "walls", lp.objective_name(), "violates"]);
        for (place, corner) in self.corners.iter().enumerate() {
            let [first, second] = corner.walls.map(|wall| lp.mention(wall));
            let mut cells = vec![String::new(), format!("{first}, {second}"), String::new(), String::new()];
            if place < self.tried {
                cells[0] = self.name(lp, place);
                cells[2] = lp.number(corner.value);
                cells[3] = corner.beyond.map_or("none".into(), |wall| lp.mention(wall));
            }
            table.rows.push(cells);
        }
        table.beside_picture()
    }
}

impl Illustration for Sheet {
    fn undrawn(&self) -> &[Owner] {
        &self.undrawn
    }

    fn draw(&self, scene: &mut Scene, lp: &Lp, _: &RunView<Lp>, _: Axes) {
        if self.newest.is_some() {
            let outline = Outline::new(&lp.program);
            let own = outline.sides.iter().filter(|side| Some(side.wall.owner) == self.newest);
            let side = outline.region(own.map(|side| side.plane));
            scene.polygon(side, Role::Region).fill(0.08).width(0.0).keyed(SIDE);
        }
        for (place, corner) in self.corners.iter().enumerate() {
            make_room(scene, corner.at);
            if place < self.tried {
                let is_feasible = corner.beyond.is_none();
                let role = if is_feasible { Role::Ink } else { Role::Bad };
                scene
                    .dot(corner.at, role)
                    .size(4.5)
                    .fill(f64::from(u8::from(is_feasible)))
                    .keyed(CORNER.at(place));
                scene
                    .label(corner.at, lp.point(&[corner.at.x, corner.at.y]), role)
                    .size(12.0)
                    .keyed(CORNER.at(place));
            }
        }
        if self.corners[..self.tried].iter().any(|corner| corner.beyond.is_some()) {
            scene.add_legend("not feasible", Role::Bad).width(0.0).fill(0.0);
        }
    }
}
