//! The loop of the three methods. Each of its events is a step: a move, an addition, a deletion or a reduction.

use std::rc::Rc;

use engine::{Settings, Stop, Trace};
use math::vector::dot;

use super::lemmas::Subproblem;
use super::{ADD, DELETE, DELETIONS, MOVE, REDUCE, REJECT, RULE, START, START_WITH_ALL, T_A, T_D, THETA};
use crate::methods::barrier::{self, Ending, InteriorPoint, Newton, Polyhedron, line_search};
use crate::{Lp, work};

/// Stands in for 0 in a division, where a move does not near a wall.
const LEAST_APPROACH: f64 = 1e-100;

/// A point with δ at most this counts as centred: Newton's method converges quadratically from there.
pub const CENTRED: f64 = 0.25;
/// A centring that takes more moves than this is lost in rounding errors.
const PATIENCE: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub enum Policy {
    AllWalls,
    Up,
    UpAndDown,
}

pub struct BuildUp<'a> {
    pub lp: &'a Lp,
    pub polyhedron: &'a Rc<Polyhedron>,
    pub point: &'a mut InteriorPoint,
    pub mu: f64,
    /// 1 for each wall in Q, 0 for the others.
    pub working: Vec<f64>,
    pub newton: Newton,
    /// The point at the end of the last centring.
    pub anchor: InteriorPoint,
    pub is_local: bool,
    adds_one: bool,
    pub theta: f64,
    pub t_a: f64,
    /// `None` if the method deletes nothing.
    pub t_d: Option<f64>,
    pub moves: usize,
    pub added: Vec<usize>,
    /// While centring after a reduction: how many of `added` came before it.
    pub added_earlier: Option<usize>,
    pub deletions: Vec<usize>,
    pub largest: usize,
    /// Whether rounding errors have ended the run.
    is_lost: bool,
    /// The work since the last step.
    sweeps: usize,
}

pub fn follow_path(
    lp: &Lp,
    polyhedron: &Rc<Polyhedron>,
    point: &mut InteriorPoint,
    settings: &Settings,
    policy: Policy,
    trace: &mut Trace<Lp>,
) -> Result<Ending, Stop> {
    let mut working = polyhedron.all();
    working[..polyhedron.own].fill(if policy == Policy::AllWalls { 1.0 } else { 0.0 });
    let mut method = BuildUp {
        newton: polyhedron.newton(&working, point, polyhedron.mu).ok_or_else(barrier::overflow)?,
        anchor: point.clone(),
        mu: polyhedron.mu,
        is_local: settings.text(&RULE) == "local",
        adds_one: settings.text(&ADD) == "first",
        theta: settings.number(&THETA),
        t_a: settings.number(&T_A),
        t_d: (policy == Policy::UpAndDown).then(|| settings.number(&T_D)),
        moves: 0,
        added: Vec::new(),
        added_earlier: None,
        deletions: vec![0; polyhedron.own],
        largest: 0,
        is_lost: false,
        sweeps: 0,
        lp,
        polyhedron,
        point,
        working,
    };
    method.update();
    let start = if policy == Policy::AllWalls { &START_WITH_ALL } else { &START };
    trace.step(start, |step| method.narrate_start(step, policy))?;
    method.centre(trace)?;
    while !method.is_lost && !polyhedron.is_closed(method.gap(), method.point) {
        for wall in 0..polyhedron.own {
            if method.deletions[wall] < settings.integer(&DELETIONS) {
                method.delete_if_far(wall, trace)?;
            }
        }
        method.reduce(trace)?;
    }
    trace.work(method.sweeps);
    Ok(Ending { summary: method.summary(), x: method.newton.x, table: None })
}

impl BuildUp<'_> {
    pub fn subproblem(&self) -> Subproblem<'_> {
        Subproblem {
            polyhedron: self.polyhedron,
            working: &self.working,
            point: self.point,
            mu: self.mu,
            newton: &self.newton,
        }
    }

    pub fn gap(&self) -> f64 {
        dot(&self.newton.x, &self.point.s)
    }

    /// Finds the Newton direction after a change, and returns the one before.
    fn update(&mut self) -> Option<Newton> {
        let size = self.subproblem().size() as usize;
        self.largest = self.largest.max(size);
        // Only the walls in Q enter the equations, but the slacks of all must be watched.
        let whole = work::newton_step(self.polyhedron.b.len());
        let watching = if size < self.working.len() { work::PRODUCT } else { 0 };
        self.sweeps += (whole * size).div_ceil(self.working.len().max(1)) + watching;
        let newton = self.polyhedron.newton(&self.working, self.point, self.mu);
        self.is_lost |= newton.is_none();
        Some(std::mem::replace(&mut self.newton, newton?))
    }

    fn count_work(&mut self, trace: &mut Trace<Lp>) {
        trace.work(std::mem::take(&mut self.sweeps));
    }

    /// The unit in which a wall's slack is measured.
    fn unit(&self, wall: usize) -> f64 {
        if self.is_local { self.newton.reach(self.polyhedron, wall) } else { self.polyhedron.radius }
    }

    /// Returns to the path of Q, adding the walls that get in the way.
    fn centre(&mut self, trace: &mut Trace<Lp>) -> Result<(), Stop> {
        let last_move = self.moves + PATIENCE;
        while self.newton.delta > CENTRED && !self.is_lost {
            let length = line_search(&self.newton.u);
            let trial = self.polyhedron.moved(self.point, length, &self.newton.p);
            let blocking = self.blocking(&trial);
            if self.is_local && self.working.contains(&0.0) {
                // Each wall's unit takes a triangular solve, and together they cost as much as a factorisation.
                self.sweeps += work::factorisation(self.polyhedron.b.len());
            }
            if !blocking.is_empty() {
                self.add(&blocking, &trial, trace)?;
                continue;
            }
            *self.point = trial;
            self.moves += 1;
            self.is_lost = self.moves == last_move;
            let Some(before) = self.update() else { break };
            self.count_work(trace);
            trace.step(&MOVE, |step| self.narrate_move(step, &before, length))?;
        }
        self.anchor = self.point.clone();
        self.added_earlier = None;
        Ok(())
    }

    /// The walls outside Q that `trial` is too near.
    fn blocking(&self, trial: &InteriorPoint) -> Vec<usize> {
        let mut blocking = Vec::new();
        let mut earliest = f64::INFINITY;
        for wall in (0..self.polyhedron.own).filter(|&wall| self.working[wall] == 0.0) {
            let slack = self.point.s[wall];
            let threshold = self.unit(wall).max(self.anchor.s[wall]) / self.t_a.exp2();
            let reached_at = (slack - threshold) / (slack - trial.s[wall]).max(LEAST_APPROACH);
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

    fn add(&mut self, walls: &[usize], trial: &InteriorPoint, trace: &mut Trace<Lp>) -> Result<(), Stop> {
        walls.iter().for_each(|&wall| self.working[wall] = 1.0);
        self.added.extend(walls);
        let Some(before) = self.update() else { return Ok(()) };
        self.count_work(trace);
        trace.step(&REJECT, |step| self.narrate_addition(step, &before, walls, trial))
    }

    fn delete_if_far(&mut self, wall: usize, trace: &mut Trace<Lp>) -> Result<(), Stop> {
        let Some(t_d) = self.t_d.filter(|_| self.working[wall] > 0.0 && !self.is_lost) else { return Ok(()) };
        let distance = self.point.s[wall] / self.unit(wall);
        if distance < t_d {
            return Ok(());
        }
        self.working[wall] = 0.0;
        self.deletions[wall] += 1;
        let Some(before) = self.update() else { return Ok(()) };
        self.count_work(trace);
        trace.step(&DELETE, |step| self.narrate_deletion(step, &before, wall, distance))?;
        self.centre(trace)
    }

    fn reduce(&mut self, trace: &mut Trace<Lp>) -> Result<(), Stop> {
        self.mu *= 1.0 - self.theta;
        self.added_earlier = Some(self.added.len());
        self.update();
        self.count_work(trace);
        trace.step(&REDUCE, |step| self.narrate_reduction(step))?;
        self.centre(trace)
    }
}
