//! Approximate thresholds (Xu, section 5): treat the tagged job's place as a gambler's fortune, and compare its
//! expected wait with its reward.

use engine::{About, Check, Claim, Line, Method, Settings, Source, Trace};
use text::num;

use super::{FINISH, Run, conclude, needs_average};
use crate::approximation::{self, Rung};
use crate::chain::Chain;
use crate::system::Model;
use crate::{Detail, Queues, State};

const CLIMB: Line = Line::new("Climb", "raise k while the wait G(k) stays below the level");
const RUIN: Claim =
    Claim::theorem("gamblers-ruin", "G is the ruin's length over its chance of success", "(10) and (11)");

const ABOUT: About = About {
    id: "approx-admission",
    title: "Approximate admission",
    family: "Approximations",
    idea: "Add places while the wait that a gambler's ruin predicts is worth the reward.",
    source: Source::Book(16),
    listing: &[CLIMB, FINISH],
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
        ..ABOUT
    },
    applies: |problem, _| needs_average(problem, Model::Joint),
    run,
};

fn run(problem: &Queues, _: &Settings, trace: &mut Trace<Queues>) -> Run {
    let mut state = super::plain(approximation::thresholds(&problem.system));
    for (rung, thresholds) in approximation::climb(&problem.system) {
        state = State { thresholds, detail: Detail::Ladder(rung) };
        trace.step(&CLIMB, |step| {
            let verb = if rung.is_below() { "is below" } else { "reaches" };
            step.say(|| {
                format!(
                    "The wait G({}) = {} {verb} the level {}, so {thresholds}.",
                    rung.k,
                    num(rung.g),
                    num(rung.level)
                )
            });
            step.show(|| state.clone());
            step.check(&RUIN, || Check::equal(rung.g, wait_per_success(rung)));
        })?;
    }
    conclude(trace, problem, state, false, &|_, _| ())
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
