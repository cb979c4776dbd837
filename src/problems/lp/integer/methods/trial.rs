//! Testing one choice of whole values, as rounding and enumeration do.

use engine::{Line, Step, Stop, Trace};
use linalg::sparse::Entry;
use text::{num, rich};

use super::{measure, report};
use crate::integer::Ilp;
use crate::integer::keys::{INCUMBENT, POINT, TRIAL, WALL};
use crate::integer::number::Number;
use crate::integer::search::Search;
use crate::integer::state::{Event, State};
use crate::integer::tree::Fate;
use crate::names;
use crate::view::is_drawn_flat;
use crate::walls::{Wall, walls};

/// Where the values come from. Only a rounding is drawn beside the relaxation's optimum.
#[derive(Clone, Copy)]
pub enum Setting {
    Relaxation,
    Box,
}

/// Tests these values of the integer variables in one step, and keeps the point if it is the best so far.
pub fn test(
    search: &mut Search,
    trace: &mut Trace<Ilp>,
    line: &'static Line,
    wholes: &[Number],
    setting: Setting,
) -> Result<(), Stop> {
    let completed = search.complete(wholes)?;
    let is_better = completed.clone().is_some_and(|point| search.offer(point));
    trace.work(search.fresh_work());
    trace.step(line, |step| {
        let point = || completed.clone().unwrap_or_else(|| with_wholes(search, wholes));
        measure(step, search);
        step.show(|| {
            let event = Event::Trial { point: point(), is_feasible: completed.is_some() };
            match setting {
                Setting::Relaxation => State::of(search, event),
                Setting::Box => State::at_rest(search, event),
            }
        });
        step.say(|| {
            let ilp = search.ilp;
            let point = point();
            let tried = TRIAL.link(ilp.written(&point));
            let worth = ilp.worth(ilp.gain.at(&point));
            match &search.best {
                _ if completed.is_none() => format!("{tried} is not feasible: {}.", fault(ilp, &point)),
                Some(best) if !is_better => {
                    let incumbent = INCUMBENT.link("the incumbent");
                    format!(
                        "{tried} is feasible, but {worth} does not beat {incumbent}, with {}.",
                        ilp.figure(best.gain)
                    )
                }
                _ => format!(
                    "{tried} is feasible, with {worth}. It is the best so far, and becomes the incumbent."
                ),
            }
        });
    })
}

/// The relaxation's optimum, with these values for the integer variables.
fn with_wholes(search: &Search, wholes: &[Number]) -> Vec<Number> {
    let mut point = search.tableau.point();
    search.ilp.program.integers.iter().zip(wholes).for_each(|(&variable, &value)| point[variable] = value);
    point
}

/// Why no feasible point has this one's whole values.
fn fault(ilp: &Ilp, point: &[Number]) -> String {
    let program = &ilp.program;
    let values: Vec<f64> = point.iter().map(|value| value.float()).collect();
    let is_pure = |normal: &[Entry]| normal.iter().all(|term| ilp.is_integer(term.index));
    let walls = walls(program);
    let is_broken =
        |wall: &Wall| Number::Rounded(wall.offset - wall.slack(&values)) > Number::Rounded(wall.offset);
    let Some(wall) = walls.iter().find(|wall| is_pure(&wall.normal) && is_broken(wall)) else {
        return "no values of the other variables meet every constraint".into();
    };
    // The copies of a wall are drawn as one, under the key of the last.
    let drawn =
        walls.iter().rposition(|other| is_drawn_flat(program) && other.half_plane() == wall.half_plane());
    let label = names::label(program, wall);
    let label = drawn.map_or(label.clone(), |place| WALL.at(place).link(rich::plain(&label)));
    format!("it misses {label} by {}", num(-wall.slack(&values)))
}

/// The step that opens a run with the relaxation's optimum.
pub fn narrate_relaxation(step: &mut Step<Ilp>, search: &Search, sequel: &dyn Fn() -> String) {
    report(step, search, || Event::None);
    step.say(|| {
        if search.fate() == Fate::Infeasible {
            return "Even with fractions allowed, no point meets every constraint.".into();
        }
        let ilp = search.ilp;
        let point = POINT.link(ilp.written(&search.tableau.point()));
        format!(
            "With fractions allowed, the best point is {point}, where {}. {}",
            ilp.worth(search.tableau.gain),
            sequel()
        )
    });
}
