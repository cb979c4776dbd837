//! What one edit does to the centre. At a fixed μ, each wall in turn is shifted inwards, joined by a nearer
//! copy, or deleted; the distance δ from the new path is then set beside its bound.
//!
//! Source: den Hertog, Roos and Terlaky, "Adding and Deleting Constraints in the Logarithmic Barrier Method for
//! LP", section 3. Afterwards the edits are undone and the program is solved without further steps.

use std::rc::Rc;

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Param, Settings, Source, Step, Stop, Trace,
};
use scene::Scale;
use text::num;

use super::iteration::CENTRED;
use super::lemmas::Subproblem;
use super::picture::{Event, WorkingSet};
use super::{FAMILY, RADIUS};
use crate::keys::POINT;
use crate::methods::barrier::{self, Ending, FINISH, InteriorPoint, Polyhedron, measurable, overflow};
use crate::{Lp, Solution, work};

/// The lemmas compare exact centres, so these are found to within this δ.
const EXACTLY_CENTRED: f64 = 1e-9;

const BETA: Param = Param::number("beta", "Shift β", 0.0, 0.95, 0.5)
    .help("How far the wall, or its copy, moves in: a share of its slack.")
    .toolbar();
const MU: Param =
    Param::automatic("mu", "Fixed barrier μ", 1e-4, 1e9).help("By default, partway along the path.");
const WALL: Param =
    Param::integer("wall", "Constraint", 0, 600, 0).help("Its number, or 0 for up to eight in turn.");

const CENTRE: Line = Line::new("Centre", "fix μ, and take Newton steps until δ ≤ 1/4");
const FOR: Line = Line::new("For", "each constraint in turn:");
const EDIT: Line =
    Line::new("Edit", "move it or a copy in by β times its slack, or delete it; measure δ at the same point")
        .indented();
const SETTLE: Line =
    Line::new("Settle", "take Newton steps to the new centre; then undo the edit").indented();

const AFTER: Metric =
    Metric::new("Distance δ after the edit", Scale::Linear).against("constraint", Scale::Count);
const BOUND: Metric = Metric::new("its bound", Scale::Linear).beside(&AFTER);

const SHIFT: Claim = Claim::theorem("shift-distance", "A shift raises δ by at most β(1 + δ)", "Lemma 6");
const YIELDS: Claim = Claim::theorem(
    "shift-slack",
    "From centre to centre, the slack shrinks by a share of at most β",
    "Lemma 7",
);
const SINKS: Claim =
    Claim::theorem("shift-height", "A shift lowers the barrier's top by at least β", "Lemma 8");
const REPELS: Claim =
    Claim::theorem("add-repels", "The centre moves away from an added constraint", "Lemma 10");
const CLIMB: Claim =
    Claim::theorem("add-height", "Adding leaves at most 1/3 + max(0, ln(4/dᵢ)) to climb", "Lemma 11");

#[derive(Clone, Copy, PartialEq)]
enum Edit {
    Shift,
    Add,
    Delete,
}

pub const SHIFT_CONSTRAINT: Method<Lp> = Method {
    about: About {
        id: "shift-constraint",
        title: "Shift a constraint",
        family: FAMILY,
        idea: "Push one wall inwards at a fixed μ, and see how far the centre gives way.",
        source: Source::Book(8),
        listing: &[CENTRE, FOR, EDIT, SETTLE, FINISH],
        params: &[BETA, WALL, MU, RADIUS],
        max_steps: 100,
    },
    applies: |lp, _| barrier::fits(lp, 12, 600),
    run: |lp, settings, trace| run(lp, settings, trace, Edit::Shift),
};

pub const ADD_CONSTRAINT: Method<Lp> = Method {
    about: About {
        id: "add-constraint",
        title: "Add a constraint",
        idea: "Put a new wall in front of an old one at a fixed μ, and see it repel the centre.",
        ..SHIFT_CONSTRAINT.about
    },
    run: |lp, settings, trace| run(lp, settings, trace, Edit::Add),
    ..SHIFT_CONSTRAINT
};

pub const DELETE_CONSTRAINT: Method<Lp> = Method {
    about: About {
        id: "delete-constraint",
        title: "Delete a constraint",
        idea: "Take one wall away at a fixed μ: the further it was, the less the centre notices.",
        params: &[WALL, MU, RADIUS],
        ..SHIFT_CONSTRAINT.about
    },
    run: |lp, settings, trace| run(lp, settings, trace, Edit::Delete),
    ..SHIFT_CONSTRAINT
};

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>, edit: Edit) -> Result<Outcome<Solution>, Stop> {
    barrier::solve(lp, trace, settings.chosen(&RADIUS), true, &|polyhedron, point, trace| {
        let all = polyhedron.all();
        let mut mu = settings.chosen(&MU).unwrap_or(polyhedron.mu / 10.0);
        // The centre for a slightly larger μ is near the path without being on it.
        let approach = polyhedron.centre(&all, point, 1.15 * mu, EXACTLY_CENTRED);
        let centring = polyhedron.centre(&all, point, mu, CENTRED).ok_or_else(overflow)?;
        let newton = polyhedron.newton(&all, point, mu).ok_or_else(overflow)?;
        let before = Subproblem { polyhedron, working: &all, point, mu, newton: &newton };
        trace.work(approach.map_or(0, |approach| approach.sweeps) + centring.sweeps);
        trace.step(&CENTRE, |step| narrate_centre(step, lp, polyhedron, before, "The barrier is fixed"))?;

        let chosen = settings.integer(&WALL).min(polyhedron.own);
        let walls = if chosen > 0 { chosen - 1..chosen } else { 0..polyhedron.own };
        for wall in walls.step_by(polyhedron.own.div_ceil(8).max(1)) {
            Experiment { lp, before, edit, wall, beta: settings.number(&BETA) }.run(trace)?;
        }
        trace.step(&CENTRE, |step| {
            narrate_centre(step, lp, polyhedron, before, "Every wall is back in place")
        })?;

        let mut x = newton.x;
        while !polyhedron.is_closed(mu * all.len() as f64, point)
            && let Some(centring) = polyhedron.centre(&all, point, mu / 5.0, CENTRED)
        {
            mu /= 5.0;
            x = polyhedron.newton(&all, point, mu).ok_or_else(overflow)?.x;
            trace.work(centring.sweeps + work::newton_step(polyhedron.b.len()));
        }
        Ok(Ending { x, summary: "From here, μ falls to 0.".into(), table: None })
    })
}

struct Experiment<'a> {
    lp: &'a Lp,
    before: Subproblem<'a>,
    edit: Edit,
    wall: usize,
    beta: f64,
}

/// The exact centres before and after an edit, and how much the barrier rises on the way to each.
struct Centres {
    old: InteriorPoint,
    new: InteriorPoint,
    old_rise: f64,
    new_rise: f64,
}

impl Experiment<'_> {
    /// The wall that moves: the chosen one, or its new copy.
    fn edited(&self) -> usize {
        if self.edit == Edit::Add { self.before.working.len() } else { self.wall }
    }

    fn shift(&self) -> f64 {
        self.beta * self.before.point.s[self.wall]
    }

    fn run(&self, trace: &mut Trace<Lp>) -> Result<(), Stop> {
        let Self { before, edit, wall, .. } = *self;
        let mu = before.mu;
        let mut polyhedron = before.polyhedron.clone();
        let mut working = before.working.to_vec();
        let mut point = before.point.clone();
        if edit == Edit::Add {
            polyhedron.add_wall(polyhedron.a.columns[wall].clone(), polyhedron.c[wall]);
            point.s.push(point.s[wall]);
            working.push(1.0);
        }
        if edit == Edit::Delete {
            working[wall] = 0.0;
        } else {
            polyhedron.c[self.edited()] -= self.shift();
            point.s[self.edited()] -= self.shift();
        }
        polyhedron.start.clone_from(&point.y);
        let polyhedron = Rc::new(polyhedron);
        let newton = polyhedron.newton(&working, &point, mu).ok_or_else(overflow)?;
        let after =
            Subproblem { polyhedron: &polyhedron, working: &working, point: &point, mu, newton: &newton };
        trace.work(work::newton_step(polyhedron.b.len()));
        trace.step(&EDIT, |step| self.narrate_edit(step, &polyhedron, after))?;

        let mut old = before.point.clone();
        let mut new = point.clone();
        let to_old = before.polyhedron.centre(before.working, &mut old, mu, EXACTLY_CENTRED);
        let to_new = polyhedron.centre(&working, &mut new, mu, EXACTLY_CENTRED);
        let (Some(to_old), Some(to_new), Some(newton)) =
            (to_old, to_new, polyhedron.newton(&working, &new, mu))
        else {
            return Ok(());
        };
        trace.work(to_old.sweeps + to_new.sweeps);
        let centres = Centres { old, new, old_rise: to_old.rise, new_rise: to_new.rise };
        let settled = Subproblem { point: &centres.new, newton: &newton, ..after };
        trace.step(&SETTLE, |step| self.narrate_settling(step, &polyhedron, settled, &centres))
    }

    fn report(&self, step: &mut Step<Lp>, polyhedron: &Rc<Polyhedron>, subproblem: Subproblem) {
        let event = || {
            if self.edit == Edit::Delete { Event::Deleted(self.wall) } else { Event::Placed(self.edited()) }
        };
        report(step, self.lp, polyhedron, subproblem, &event);
    }

    fn narrate_edit(&self, step: &mut Step<Lp>, polyhedron: &Rc<Polyhedron>, after: Subproblem) {
        let before = self.before.newton;
        let (verb, bound) = match self.edit {
            Edit::Shift => {
                let bound = before.delta + self.beta * (1.0 + before.delta);
                step.check(&SHIFT, || {
                    measurable(after.newton.noise, Check::at_most(after.newton.delta, bound))
                });
                ("Shifting", bound)
            }
            Edit::Add => {
                let distance = after.point.s[self.edited()] / before.reach(polyhedron, self.edited());
                step.check(&CLIMB, || after.climb(after.point, 1.0 / 3.0 + (4.0 / distance).ln().max(0.0)));
                ("Adding a wall in front of", after.check_addition(step, before, self.edited()))
            }
            Edit::Delete => ("Deleting", after.check_deletion(step, before, self.wall)),
        };
        step.metric_at(&AFTER, self.wall as f64 + 1.0, after.newton.delta);
        step.metric_at(&BOUND, self.wall as f64 + 1.0, bound);
        self.report(step, polyhedron, after);
        step.say(|| {
            format!(
                "{verb} {} moves the centre. The point's distance from it goes from δ = {} to {}, where theory allows up to {}.",
                polyhedron.mention(self.lp, self.wall),
                num(before.delta),
                num(after.newton.delta),
                num(bound)
            )
        });
    }

    fn narrate_settling(
        &self,
        step: &mut Step<Lp>,
        polyhedron: &Rc<Polyhedron>,
        settled: Subproblem,
        centres: &Centres,
    ) {
        let old_slack = centres.old.s[self.wall];
        let new_slack = centres.new.s[self.edited()];
        let share = self.shift() / old_slack;
        let at_most = |left, right| measurable(settled.newton.noise, Check::at_most(left, right));
        if self.edit == Edit::Shift && self.shift() < old_slack {
            step.check(&YIELDS, || at_most(1.0 - share, new_slack / old_slack));
            step.check(&YIELDS, || at_most(new_slack / old_slack, 1.0));
            step.check(&SINKS, || {
                at_most(share, centres.old_rise - centres.new_rise - (1.0 - self.beta).ln())
            });
        } else if self.edit == Edit::Add {
            step.check(&REPELS, || at_most(1.0 - share, new_slack / old_slack));
        }
        self.report(step, polyhedron, settled);
        step.say(|| {
            format!(
                "{} settles at the new centre. The edited wall is {} from there, and {} from the old centre.",
                POINT.link("The point"),
                num(new_slack),
                num(if self.edit == Edit::Delete { old_slack } else { old_slack - self.shift() })
            )
        });
    }
}

fn narrate_centre(
    step: &mut Step<Lp>,
    lp: &Lp,
    polyhedron: &Rc<Polyhedron>,
    subproblem: Subproblem,
    premise: &str,
) {
    report(step, lp, polyhedron, subproblem, &|| Event::None);
    step.say(|| {
        format!(
            "{premise}. {} is at a distance of δ = {} from the centre for μ = {}.",
            POINT.link("The point"),
            num(subproblem.newton.delta),
            num(subproblem.mu)
        )
    });
}

fn report(
    step: &mut Step<Lp>,
    lp: &Lp,
    polyhedron: &Rc<Polyhedron>,
    subproblem: Subproblem,
    event: &dyn Fn() -> Event,
) {
    subproblem.check_point(step);
    step.table(|| subproblem.table(lp));
    let values = polyhedron.values(lp, &subproblem.point.y, &subproblem.newton.x);
    barrier::show(step, lp, values, subproblem.mu, &|values| {
        WorkingSet::new(polyhedron, subproblem, event()).state(lp, values)
    });
}
