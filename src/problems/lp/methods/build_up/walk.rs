//! The loop of the three methods. Each of its events is a step: a move, an addition, a deletion or a reduction.

use std::rc::Rc;

use engine::{Check, Metric, Settings, Step, Stop, Trace};
use math::vector::dot;
use scene::Scale;
use text::{count, count_or_no, num};

use super::lemmas::{self, Situation};
use super::picture::{Event, WorkingSet};
use super::{ADD, DELETE, DELETIONS, MOVE, REDUCE, REJECT, RULE, START, T_A, T_D, THETA};
use crate::Lp;
use crate::methods::barrier::{self, Ending, Newton, Room, Spot, line_search};
use crate::path::GAP;

const SIZE: Metric = Metric::new("Walls in the working set", Scale::Count);
const DISTANCE: Metric = Metric::new("Distance δ from the path", Scale::Log1p);
const CENTRED: Metric = Metric::new("1/4", Scale::Log1p).beside(&DISTANCE);
const MOVES: Metric = Metric::new("Newton moves", Scale::Log1p);
const ORDER: Metric = Metric::new("order of Theorems 1 and 2", Scale::Log1p).beside(&MOVES);

/// A centring that takes more moves than this is lost in rounding errors.
const PATIENCE: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub enum Policy {
    AllWalls,
    Up,
    UpAndDown,
}

struct Walk<'a> {
    lp: &'a Lp,
    room: &'a Rc<Room>,
    spot: &'a mut Spot,
    mu: f64,
    /// 1 for each wall in Q, 0 for the others.
    working: Vec<f64>,
    newton: Newton,
    /// The point at the end of the last centring.
    anchor: Spot,
    is_local: bool,
    adds_one: bool,
    theta: f64,
    t_a: f64,
    /// `None` if the method deletes nothing.
    t_d: Option<f64>,
    moves: usize,
    added: Vec<usize>,
    /// While centring after a reduction: how many of `added` came before it.
    added_earlier: Option<usize>,
    deletions: Vec<usize>,
    largest: usize,
    /// Whether rounding errors have ended the run.
    is_lost: bool,
}

pub fn walk(
    lp: &Lp,
    room: &Rc<Room>,
    spot: &mut Spot,
    settings: &Settings,
    policy: Policy,
    trace: &mut Trace<Lp>,
) -> Result<Ending, Stop> {
    let mut working = room.all();
    working[..room.own].fill(if policy == Policy::AllWalls { 1.0 } else { 0.0 });
    let mut walk = Walk {
        newton: room.newton(&working, spot, room.mu).ok_or_else(barrier::overflow)?,
        anchor: spot.clone(),
        mu: room.mu,
        is_local: settings.text(&RULE) == "local",
        adds_one: settings.text(&ADD) == "first",
        theta: settings.number(&THETA),
        t_a: settings.number(&T_A),
        t_d: (policy == Policy::UpAndDown).then(|| settings.number(&T_D)),
        moves: 0,
        added: Vec::new(),
        added_earlier: None,
        deletions: vec![0; room.own],
        largest: 0,
        is_lost: false,
        lp,
        room,
        spot,
        working,
    };
    walk.update();
    trace.step(&START, |step| {
        walk.report(step, Event::None);
        step.say(|| {
            let (mu, own) = (num(walk.mu), count(room.own, "wall"));
            let rest = if policy == Policy::AllWalls { "joined by all" } else { "and none" };
            format!("At μ = {mu}, Q holds a box of radius {}, {rest} of the {own}.", num(room.radius))
        });
    })?;
    walk.centre(trace)?;
    while !walk.is_lost && !room.is_closed(walk.gap(), walk.spot) {
        for wall in 0..room.own {
            if walk.deletions[wall] < settings.integer(&DELETIONS) {
                walk.delete_if_far(wall, trace)?;
            }
        }
        walk.reduce(trace)?;
    }
    let (moves, largest) = (count(walk.moves, "Newton move"), walk.largest);
    let (added, deleted) =
        (count_or_no(walk.added.len(), "addition"), count_or_no(walk.deletions.iter().sum(), "deletion"));
    let summary = format!(
        "After {moves}, {added} and {deleted}, Q has never held more than {largest} walls, its box included."
    );
    Ok(Ending { x: walk.newton.x, summary, table: None })
}

impl Walk<'_> {
    fn situation(&self) -> Situation<'_> {
        Situation {
            room: self.room,
            working: &self.working,
            spot: self.spot,
            mu: self.mu,
            newton: &self.newton,
        }
    }

    fn gap(&self) -> f64 {
        dot(&self.newton.x, &self.spot.s)
    }

    /// Finds the Newton direction after a change, and returns the one before.
    fn update(&mut self) -> Option<Newton> {
        self.largest = self.largest.max(self.situation().size() as usize);
        let newton = self.room.newton(&self.working, self.spot, self.mu);
        self.is_lost |= newton.is_none();
        Some(std::mem::replace(&mut self.newton, newton?))
    }

    /// The unit in which a wall's slack is measured.
    fn unit(&self, wall: usize) -> f64 {
        if self.is_local { self.newton.reach(self.room, wall) } else { self.room.radius }
    }

    /// Returns to the path of Q, adding the walls that get in the way.
    fn centre(&mut self, trace: &mut Trace<Lp>) -> Result<(), Stop> {
        let last_move = self.moves + PATIENCE;
        while self.newton.delta > 0.25 && !self.is_lost {
            let length = line_search(&self.newton.u);
            let trial = self.room.moved(self.spot, length, &self.newton.p);
            let blocking = self.blocking(&trial);
            if !blocking.is_empty() {
                self.add(&blocking, &trial, trace)?;
                continue;
            }
            *self.spot = trial;
            self.moves += 1;
            self.is_lost = self.moves == last_move;
            let Some(before) = self.update() else { break };
            trace.step(&MOVE, |step| {
                self.report(step, Event::None);
                lemmas::check_move(step, &before, length);
                step.say(|| {
                    let [rise, from, to] = [before.rise(length), before.delta, self.newton.delta].map(num);
                    format!("The barrier rises by {rise}, and the distance δ from the path goes from {from} to {to}.")
                });
            })?;
        }
        (self.anchor, self.added_earlier) = (self.spot.clone(), None);
        Ok(())
    }

    /// The walls outside Q that `trial` is too near.
    fn blocking(&self, trial: &Spot) -> Vec<usize> {
        let (mut blocking, mut earliest) = (Vec::new(), f64::INFINITY);
        for wall in (0..self.room.own).filter(|&wall| self.working[wall] == 0.0) {
            let (slack, threshold) =
                (self.spot.s[wall], self.unit(wall).max(self.anchor.s[wall]) / self.t_a.exp2());
            let reached_at = (slack - threshold) / (slack - trial.s[wall]).max(1e-100);
            if trial.s[wall] < threshold && (!self.adds_one || reached_at < earliest) {
                if self.adds_one {
                    blocking.clear();
                }
                blocking.push(wall);
                earliest = reached_at;
            }
        }
        blocking
    }

    fn add(&mut self, walls: &[usize], trial: &Spot, trace: &mut Trace<Lp>) -> Result<(), Stop> {
        walls.iter().for_each(|&wall| self.working[wall] = 1.0);
        self.added.extend(walls);
        let Some(before) = self.update() else { return Ok(()) };
        trace.step(&REJECT, |step| {
            self.report(step, Event::Added { walls: walls.to_vec(), trial: trial.y.clone() });
            if let [wall] = walls {
                self.situation().check_addition(step, &before, *wall);
            }
            if let Some(earlier) = self.added_earlier {
                self.situation().check_additions(step, &self.anchor, self.theta, &self.added[earlier..]);
            }
            step.say(|| {
                let which = if let [wall] = walls {
                    self.room.name(self.lp, *wall)
                } else {
                    count(walls.len(), "wall")
                };
                format!(
                    "The move would cross or come too near {which}. The point stays, and Q grows instead."
                )
            });
        })
    }

    fn delete_if_far(&mut self, wall: usize, trace: &mut Trace<Lp>) -> Result<(), Stop> {
        let Some(t_d) = self.t_d.filter(|_| self.working[wall] > 0.0 && !self.is_lost) else { return Ok(()) };
        let distance = self.spot.s[wall] / self.unit(wall);
        if distance < t_d {
            return Ok(());
        }
        self.working[wall] = 0.0;
        self.deletions[wall] += 1;
        let Some(before) = self.update() else { return Ok(()) };
        trace.step(&DELETE, |step| {
            self.report(step, Event::Deleted(wall));
            self.situation().check_deletion(step, &before, wall);
            step.say(|| {
                let (name, distance) = (self.room.name(self.lp, wall), num(distance));
                format!(
                    "The wall {name} is {distance} units away, so it leaves Q. Now δ = {}.",
                    num(self.newton.delta)
                )
            });
        })?;
        self.centre(trace)
    }

    fn reduce(&mut self, trace: &mut Trace<Lp>) -> Result<(), Stop> {
        self.mu *= 1.0 - self.theta;
        self.added_earlier = Some(self.added.len());
        self.update();
        trace.step(&REDUCE, |step| {
            self.report(step, Event::None);
            self.situation().check_reduction(step, self.theta);
            step.say(|| {
                let (mu, delta) = (num(self.mu), num(self.newton.delta));
                format!("μ falls to {mu}. The target moves on along the path, to a distance of δ = {delta}.")
            });
        })?;
        self.centre(trace)
    }

    fn report(&self, step: &mut Step<Lp>, event: Event) {
        let situation = self.situation();
        step.metric(&SIZE, situation.size());
        step.metric(&DISTANCE, self.newton.delta);
        step.metric(&CENTRED, 0.25);
        if self.newton.delta <= 1.0 {
            step.metric(&GAP, self.gap());
        }
        let (q, k) = (self.largest as f64, self.deletions.iter().fold(0, |most, &k| k.max(most)) as f64);
        let per_decay = self.theta * q / (1.0 - self.theta) + self.theta.recip();
        step.metric(&MOVES, self.moves as f64);
        step.metric(&ORDER, (k + 1.0) * q * (q.ln() + self.t_a) + per_decay * (self.room.mu / self.mu).ln());
        step.check(&lemmas::INSIDE, || Check::holds(self.spot.s.iter().all(|&s| s > 0.0)));
        situation.check_point(step);
        step.table(|| situation.table(self.lp));
        barrier::show(step, self.lp, self.room.values(self.lp, &self.spot.y, &self.newton.x), || {
            WorkingSet {
                enlargement: self.t_d.filter(|_| self.is_local),
                ..WorkingSet::new(self.room, situation, event)
            }
        });
    }
}
