//! Approximate thresholds (Xu, section 5): treat the tagged job's place as a gambler's fortune, and compare its
//! expected wait with its reward.

use engine::{About, Check, Claim, Line, Method, Settings, Source, Step, Trace};
use text::num;

use super::{FINISH, Run, chart, conclude, needs_average, plain};
use crate::approximation::{self, Control, Rung};
use crate::chain::Chain;
use crate::system::{Model, Thresholds};
use crate::{Detail, Queues, State};

const AIM_GATE: Line = Line::new("Set", "x = ρ, and the level to rμ/c − s");
const AIM_MARKER: Line = Line::new("Set", "x = λ/μ₁, and the level to μ₁/μ₂");
const CLIMB: Line =
    Line::new("Climb", "through k = 1, 2, … while G(k) = k + (k − 1)x + … + x^(k−1) is below the level");
const PLACE_GATE: Line = Line::new("Place", "the gate at n = s + the last k that was below");
const PLACE_MARKER: Line = Line::new("Place", "the marker at m = the last k that was below, or at 1");
const AIM_BEYOND: Line = Line::new("Set", "x = ρ, and the level to rμ/c − μ/μ₂");
const CLIMB_AGAIN: Line = Line::new("Climb", "again from k = 1");
const PLACE_BEYOND: Line = Line::new("Place", "the gate at n = m + 1 + the last k that was below");
const RUIN: Claim =
    Claim::theorem("gamblers-ruin", "G is the ruin's length over its chance of success", "(10) and (11)");

const ABOUT: About = About {
    id: "approx-admission",
    title: "Approximate admission",
    family: "Approximations",
    idea: "Add places while the wait that a gambler's ruin predicts is worth the reward.",
    source: Source::Book(16),
    listing: &[AIM_GATE, CLIMB, PLACE_GATE, FINISH],
    params: &[],
    max_steps: 10_000,
};

pub const ADMISSION: Method<Queues> =
    Method { about: ABOUT, applies: |problem, _| needs_average(problem, Model::Admission), run };

pub const SCHEDULING: Method<Queues> = Method {
    about: About {
        id: "approx-scheduling",
        title: "Approximate scheduling",
        idea: "Wait for the fast server while a gambler's ruin predicts less time than the slow one takes.",
        listing: &[AIM_MARKER, CLIMB, PLACE_MARKER, FINISH],
        ..ABOUT
    },
    applies: |problem, _| needs_average(problem, Model::Scheduling),
    run,
};

pub const JOINT: Method<Queues> = Method {
    about: About {
        id: "approx-joint",
        title: "Approximate both",
        idea: "Set m by one gambler's ruin, and the places beyond it by another.",
        listing: &[AIM_MARKER, CLIMB, PLACE_MARKER, AIM_BEYOND, CLIMB_AGAIN, PLACE_BEYOND, FINISH],
        ..ABOUT
    },
    applies: |problem, _| needs_average(problem, Model::Joint),
    run,
};

fn run(problem: &Queues, _: &Settings, trace: &mut Trace<Queues>) -> Run {
    let system = &problem.system;
    let mut detail = Detail::None;
    let thresholds = approximation::climb(system, &mut |rung, thresholds| {
        let is_second_climb = system.model == Model::Joint && rung.control == Control::Gate;
        detail = Detail::Ladder(rung);
        trace.work(1);
        trace.step(if is_second_climb { &CLIMB_AGAIN } else { &CLIMB }, |step| {
            narrate(step, rung, thresholds);
            chart(step, system, thresholds);
        })
    })?;
    conclude(trace, problem, State { detail, ..plain(thresholds) }, false, &|_, _| ())
}

fn narrate(step: &mut Step<Queues>, rung: Rung, thresholds: Thresholds) {
    step.say(|| {
        let Rung { k, g, level, .. } = rung;
        let [wait, level] = [g, level].map(num);
        let verdict = match rung.is_below() {
            true => format!("is below the level {level}, so the place is worth having. That puts"),
            false => format!("reaches the level {level}, so it is too long. That leaves"),
        };
        format!("From place {k}, the wait G({k}) = {wait} {verdict} {}.", thresholds.linked())
    });
    step.show(|| State { thresholds, detail: Detail::Ladder(rung) });
    step.check(&RUIN, || Check::equal(rung.g, wait_per_success(rung)));
}

/// T/P from place k, by solving the walk that falls at rate 1 and rises at rate x until it leaves 1..=k.
fn wait_per_success(Rung { k, x, .. }: Rung) -> f64 {
    let from_last = |reward: &dyn Fn(usize) -> f64| {
        let mut chain = Chain::new(k, 1);
        chain.reward = (0..k).map(reward).collect();
        chain.leak[0] += 1.0;
        chain.leak[k - 1] += x;
        for place in 1..k {
            chain.add(place, place - 1, 1.0);
            chain.add(place - 1, place, x);
        }
        chain.values()[k - 1]
    };
    from_last(&|_| 1.0) / from_last(&|place| f64::from(place == 0))
}
