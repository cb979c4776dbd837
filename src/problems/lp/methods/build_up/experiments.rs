//! What one edit does to the centre. At a fixed μ, each wall in turn is shifted inwards, joined by a nearer
//! copy, or deleted; the distance δ from the new path is then set beside its bound.
//!
//! Source: den Hertog, Roos and Terlaky, "Adding and Deleting Constraints in the Logarithmic Barrier Method for
//! LP", section 3. Afterwards the edits are undone and the program is solved without further steps.

use std::rc::Rc;

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Param, Settings, Source, Step, Stop, Trace,
};
use math::vector::dot;
use scene::Scale;
use text::num;

use super::lemmas::Situation;
use super::picture::{Event, WorkingSet};
use super::{FAMILY, RADIUS};
use crate::methods::barrier::{self, Ending, FINISH, Room, measurable, overflow};
use crate::{Lp, Solution};

const BETA: Param = Param::number("beta", "Shift β", 0.0, 0.95, 0.5)
    .help("How far the wall, or its copy, moves in: a share of its slack.")
    .toolbar();
const MU: Param = Param::automatic("mu", "Fixed μ", 1e-4, 1e9).help("By default, partway along the path.");
const WALL: Param =
    Param::integer("wall", "Wall", 0, 600, 0).help("Its number, or 0 for up to eight in turn.");

const CENTRE: Line = Line::new("Centre", "stand near the path of all the walls, with δ ≤ 1/4");
const EDIT: Line = Line::new("Edit", "change one wall, and measure δ again at the same point");
const SETTLE: Line = Line::new("Settle", "find the new centre; then undo the edit and take the next wall");

const AFTER: Metric = Metric::new("δ after the edit", Scale::Linear).against("wall", Scale::Count);
const BOUND: Metric = Metric::new("its bound", Scale::Linear).beside(&AFTER);

const SHIFT: Claim = Claim::theorem("shift-distance", "After a shift, δ* ≤ δ + β (1 + δ)", "Lemma 6");
const YIELDS: Claim = Claim::theorem("shift-slack", "At the centres, (1 − β) s ≤ s* ≤ s", "Lemma 7");
const SINKS: Claim =
    Claim::theorem("shift-height", "A shift lowers the barrier's top by at least β", "Lemma 8");
const REPELS: Claim = Claim::theorem("add-repels", "The centre moves away from an added wall", "Lemma 10");
const CLIMB: Claim =
    Claim::theorem("add-height", "Adding leaves at most 1/3 + ln⁺(4/δ₀) to climb", "Lemma 11");

#[derive(Clone, Copy, PartialEq)]
enum Edit {
    Shift,
    Add,
    Delete,
}

pub const SHIFT_CONSTRAINT: Method<Lp> = Method {
    about: About {
        id: "shift-constraint",
        title: "Shift a wall",
        family: FAMILY,
        idea: "Push one wall inwards at a fixed μ, and see how far the centre gives way.",
        source: Source::Book(8),
        listing: &[CENTRE, EDIT, SETTLE, FINISH],
        params: &[BETA, WALL, MU, RADIUS],
        max_steps: 100,
    },
    applies: |lp, _| barrier::fits(lp, 12, 600),
    run: |lp, settings, trace| run(lp, settings, trace, Edit::Shift),
};

pub const ADD_CONSTRAINT: Method<Lp> = Method {
    about: About {
        id: "add-constraint",
        title: "Add a wall",
        idea: "Put a new wall in front of an old one at a fixed μ, and see it repel the centre.",
        ..SHIFT_CONSTRAINT.about
    },
    run: |lp, settings, trace| run(lp, settings, trace, Edit::Add),
    ..SHIFT_CONSTRAINT
};

pub const DELETE_CONSTRAINT: Method<Lp> = Method {
    about: About {
        id: "delete-constraint",
        title: "Delete a wall",
        idea: "Take one wall away at a fixed μ: the further it was, the less the centre notices.",
        params: &[WALL, MU, RADIUS],
        ..SHIFT_CONSTRAINT.about
    },
    run: |lp, settings, trace| run(lp, settings, trace, Edit::Delete),
    ..SHIFT_CONSTRAINT
};

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>, edit: Edit) -> Result<Outcome<Solution>, Stop> {
    barrier::solve(lp, trace, settings.chosen(&RADIUS), true, &|room, spot, trace| {
        let (all, mut mu) = (room.all(), settings.chosen(&MU).unwrap_or(room.mu / 10.0));
        // The centre for a slightly larger μ is near the path without being on it.
        room.centre(&all, spot, 1.15 * mu, 1e-9);
        room.centre(&all, spot, mu, 0.25).ok_or_else(overflow)?;
        let newton = room.newton(&all, spot, mu).ok_or_else(overflow)?;
        let before = Situation { room, working: &all, spot, mu, newton: &newton };
        trace.step(&CENTRE, |step| {
            report(step, lp, room, before, Event::None);
            step.say(|| {
                format!(
                    "With μ fixed at {}, the point is δ = {} from its centre.",
                    num(mu),
                    num(newton.delta)
                )
            });
        })?;
        let chosen = settings.integer(&WALL).min(room.own);
        let walls = if chosen > 0 { chosen - 1..chosen } else { 0..room.own };
        for wall in walls.step_by(room.own.div_ceil(8).max(1)) {
            experiment(lp, before, edit, wall, settings.number(&BETA), trace)?;
        }

        trace.step(&CENTRE, |step| {
            report(step, lp, room, before, Event::None);
            step.say(|| format!("Every wall is back in place, and δ is {} again.", num(newton.delta)));
        })?;

        let mut x = newton.x;
        while !room.is_closed(mu * all.len() as f64, spot)
            && room.centre(&all, spot, mu / 5.0, 0.25).is_some()
        {
            mu /= 5.0;
            x = room.newton(&all, spot, mu).ok_or_else(overflow)?.x;
        }
        Ok(Ending { x, summary: "From here, μ falls to 0.".into(), table: None })
    })
}

fn experiment(
    lp: &Lp,
    before: Situation,
    edit: Edit,
    wall: usize,
    beta: f64,
    trace: &mut Trace<Lp>,
) -> Result<(), Stop> {
    let (mut room, mut working, mut spot) =
        (before.room.clone(), before.working.to_vec(), before.spot.clone());
    let (mu, delta, shift) = (before.mu, before.newton.delta, beta * spot.s[wall]);
    let edited = if edit == Edit::Add { working.len() } else { wall };
    if edit == Edit::Add {
        room.add_wall(room.a.columns[wall].clone(), room.c[wall]);
        spot.s.push(spot.s[wall]);
        working.push(1.0);
    }
    if edit == Edit::Delete {
        working[wall] = 0.0;
    } else {
        room.c[edited] -= shift;
        spot.s[edited] -= shift;
    }
    room.start.clone_from(&spot.y);
    let (newton, room) = (room.newton(&working, &spot, mu).ok_or_else(overflow)?, Rc::new(room));
    let after = Situation { room: &room, working: &working, spot: &spot, mu, newton: &newton };
    let event = || if edit == Edit::Delete { Event::Deleted(wall) } else { Event::Placed(edited) };
    trace.step(&EDIT, |step| {
        let (verb, bound) = match edit {
            Edit::Shift => {
                let bound = delta + beta * (1.0 + delta);
                step.check(&SHIFT, || measurable(newton.noise, Check::at_most(newton.delta, bound)));
                ("Shifting", bound)
            }
            Edit::Add => {
                let distance = spot.s[edited] / before.newton.reach(&room, edited);
                step.check(&CLIMB, || after.climb(&spot, 1.0 / 3.0 + (4.0 / distance).ln().max(0.0)));
                ("Adding a wall in front of", after.check_addition(step, before.newton, edited))
            }
            Edit::Delete => ("Deleting", after.check_deletion(step, before.newton, wall)),
        };
        step.metric_at(&AFTER, wall as f64 + 1.0, newton.delta);
        step.metric_at(&BOUND, wall as f64 + 1.0, bound);
        report(step, lp, &room, after, event());
        step.say(|| {
            let [from, to, bound] = [delta, newton.delta, bound].map(num);
            format!("{verb} {} takes δ from {from} to {to}. The lemma allows {bound}.", room.name(lp, wall))
        });
    })?;

    let (mut old, mut new) = (before.spot.clone(), spot.clone());
    let climbs =
        before.room.centre(before.working, &mut old, mu, 1e-9).zip(room.centre(&working, &mut new, mu, 1e-9));
    let Some(((old_climb, new_climb), newton)) = climbs.zip(room.newton(&working, &new, mu)) else {
        return Ok(());
    };
    let (was, is) = (old.s[wall], new.s[edited]);
    trace.step(&SETTLE, |step| {
        let at_most = |left, right| measurable(newton.noise, Check::at_most(left, right));
        if edit == Edit::Shift && shift < was {
            step.check(&YIELDS, || at_most(1.0 - shift / was, is / was));
            step.check(&YIELDS, || at_most(is / was, 1.0));
            step.check(&SINKS, || at_most(shift / was, old_climb - new_climb - (1.0 - beta).ln()));
        } else if edit == Edit::Add {
            step.check(&REPELS, || at_most(1.0 - shift / was, is / was));
        }
        report(step, lp, &room, Situation { spot: &new, newton: &newton, ..after }, event());
        step.say(|| {
            let from = if edit == Edit::Delete { was } else { was - shift };
            let gain = dot(&room.b, &new.y) - dot(&room.b, &old.y);
            let [from, to, gain] = [from, is, gain].map(num);
            format!("The edited wall has the slack {from} at the old centre and {to} at the new. The objective gains {gain}.")
        });
    })
}

fn report(step: &mut Step<Lp>, lp: &Lp, room: &Rc<Room>, situation: Situation, event: Event) {
    situation.check_point(step);
    step.table(|| situation.table(lp));
    let values = room.values(lp, &situation.spot.y, &situation.newton.x);
    barrier::show(step, lp, values, || WorkingSet::new(room, situation, event));
}
