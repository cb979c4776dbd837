//! What the three methods say and chart at each of their events.

use engine::{Check, Metric, Step};
use scene::Scale;
use text::{count, count_or_no, num};

use super::iteration::{BuildUp, CENTRED, Policy};
use super::lemmas;
use super::picture::{Event, WorkingSet};
use crate::Lp;
use crate::keys::{PATH, POINT, RELAXATION, STEP};
use crate::methods::barrier::{self, InteriorPoint, Newton};
use crate::metrics::GAP;

const SIZE: Metric = Metric::new("Constraints in the working set", Scale::Count);
pub const DISTANCE: Metric = Metric::new("Distance δ from the path", Scale::Log1p);
const THRESHOLD: Metric = Metric::new("near enough", Scale::Log1p).beside(&DISTANCE);
const MOVES: Metric = Metric::new("Newton moves", Scale::Log1p);
const ORDER: Metric = Metric::new("order of Theorems 1 and 2", Scale::Log1p).beside(&MOVES);

/// A caption counts more constraints than this, where it would name fewer.
const MAX_NAMED: usize = 3;

impl BuildUp<'_> {
    pub fn narrate_start(&self, step: &mut Step<Lp>, policy: Policy) {
        self.report(step, &|| Event::None);
        step.say(|| {
            format!(
                "The {} holds a box of radius {}, and {} of the {}. The barrier starts at μ = {}.",
                RELAXATION.link("working set Q"),
                num(self.polyhedron.radius),
                if policy == Policy::AllWalls { "all" } else { "none" },
                count(self.polyhedron.own, "constraint"),
                num(self.mu)
            )
        });
    }

    pub fn narrate_move(&self, step: &mut Step<Lp>, before: &Newton, length: f64) {
        self.report(step, &|| Event::None);
        lemmas::check_move(step, before, length);
        step.say(|| {
            format!(
                "A Newton step takes {} towards the centre for μ = {}. Its distance from there falls from δ = {} to {}, which is {}.",
                POINT.link("the point"),
                num(self.mu),
                num(before.delta),
                num(self.newton.delta),
                if self.newton.delta > CENTRED { "still more than 1/4" } else { "near enough" }
            )
        });
    }

    pub fn narrate_addition(
        &self,
        step: &mut Step<Lp>,
        before: &Newton,
        walls: &[usize],
        trial: &InteriorPoint,
    ) {
        self.report(step, &|| Event::Added { walls: walls.to_vec(), trial: trial.y.clone() });
        if let [wall] = walls {
            self.subproblem().check_addition(step, before, *wall);
        }
        if let Some(earlier) = self.added_earlier {
            self.subproblem().check_additions(step, &self.anchor, self.theta, &self.added[earlier..]);
        }
        step.say(|| {
            let which = match walls.len() {
                ..=MAX_NAMED => walls
                    .iter()
                    .map(|&wall| self.polyhedron.mention(self.lp, wall))
                    .collect::<Vec<_>>()
                    .join(" and "),
                many => count(many, "constraint"),
            };
            format!(
                "{} would cross or come too near {which}. So the point stays, and the {} grows instead.",
                STEP.link("The move"),
                RELAXATION.link("working set")
            )
        });
    }

    pub fn narrate_deletion(&self, step: &mut Step<Lp>, before: &Newton, wall: usize, distance: f64) {
        self.report(step, &|| Event::Deleted(wall));
        self.subproblem().check_deletion(step, before, wall);
        step.say(|| {
            format!(
                "The wall of {} is {} radii of the {} away, so it leaves the {}. The centre moves, to a distance of δ = {}.",
                self.polyhedron.mention(self.lp, wall),
                num(distance),
                if self.is_local { "Dikin ellipsoid" } else { "box" },
                RELAXATION.link("working set"),
                num(self.newton.delta)
            )
        });
    }

    pub fn narrate_reduction(&self, step: &mut Step<Lp>) {
        self.report(step, &|| Event::None);
        self.subproblem().check_reduction(step, self.theta);
        step.say(|| {
            format!(
                "The barrier weakens to μ = {}. The centre moves on along {}, and leaves the point δ = {} behind.",
                num(self.mu),
                PATH.link("the path"),
                num(self.newton.delta)
            )
        });
    }

    pub fn summary(&self) -> String {
        format!(
            "After {}, {} and {}, Q has never held more than {} constraints, its box included.",
            count(self.moves, "Newton move"),
            count_or_no(self.added.len(), "addition"),
            count_or_no(self.deletions.iter().sum(), "deletion"),
            self.largest
        )
    }

    /// The order of the number of moves that Theorems 1 and 2 allow so far.
    fn order_of_moves(&self) -> f64 {
        let q = self.largest as f64;
        let k = self.deletions.iter().fold(0, |most, &k| k.max(most)) as f64;
        let per_decay = self.theta * q / (1.0 - self.theta) + self.theta.recip();
        (k + 1.0) * q * (q.ln() + self.t_a) + per_decay * (self.polyhedron.mu / self.mu).ln()
    }

    fn report(&self, step: &mut Step<Lp>, event: &dyn Fn() -> Event) {
        let subproblem = self.subproblem();
        step.metric(&SIZE, subproblem.size());
        step.metric(&DISTANCE, self.newton.delta);
        step.metric(&THRESHOLD, CENTRED);
        if self.newton.delta <= 1.0 {
            step.metric(&GAP, self.gap());
        }
        step.metric(&MOVES, self.moves as f64);
        step.metric(&ORDER, self.order_of_moves());
        step.check(&lemmas::INSIDE, || Check::holds(self.point.s.iter().all(|&s| s > 0.0)));
        subproblem.check_point(step);
        step.table(|| subproblem.table(self.lp));
        let values = self.polyhedron.values(self.lp, &self.point.y, &self.newton.x);
        barrier::show(step, self.lp, values, self.mu, &|values| {
            let enlargement = self.t_d.filter(|_| self.is_local);
            WorkingSet { enlargement, ..WorkingSet::new(self.polyhedron, subproblem, event()) }
                .state(self.lp, values)
        });
    }
}
