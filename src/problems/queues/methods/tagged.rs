//! The exact thresholds, found by asking one job in the dual queue what suits it (Xu, sections 2 to 4).

use engine::{About, Check, Claim, Line, Method, Settings, Source, Step, Trace, require};
use text::num;

use super::{FINISH, Run, conclude, needs_model, plain};
use crate::system::{Model, Thresholds};
use crate::tagged::{Trial, search, waiting_values};
use crate::{Detail, Queues, State, approximation};

const STAY: Line = Line::new("Stay?", "raise n while the last place has a positive value");
const OFFER: Line = Line::new("Switch?", "raise m until the slow server beats waiting");

const SOCIAL: Claim = Claim::theorem(
    "socially-optimal",
    "The job's thresholds match the best policy",
    "Theorems 2.3, 3.3 and 4.3",
);
const LAST: Claim =
    Claim::theorem("last-place", "Every place up to n pays, and no further one", "Theorem 2.1 and (4)");
const PATIENCE: Claim = Claim::theorem("discounting", "Discounting does not raise n", "Theorem 2.1");
const SELFISH: Claim = Claim::theorem("selfish", "n is at most the selfish threshold", "Naor's inequality");
const ORDER: Claim = Claim::theorem("marker-first", "The best policy has m < n", "Theorem 4.1");

const ABOUT: About = About {
    id: "tagged-admission",
    title: "Tagged job: admission",
    family: "Through the dual queue",
    idea: "Lengthen the queue for as long as its oldest job would rather stay than leave.",
    source: Source::Reconstruction(16),
    listing: &[STAY, FINISH],
    params: &[],
    max_steps: 100_000,
};

pub const ADMISSION: Method<Queues> =
    Method { about: ABOUT, applies: |problem, _| needs_model(problem, Model::Admission), run };

pub const SCHEDULING: Method<Queues> = Method {
    about: About {
        id: "tagged-scheduling",
        title: "Tagged job: scheduling",
        idea: "Find the first place in which a job would rather take the slow server than wait for the fast one.",
        listing: &[OFFER, FINISH],
        ..ABOUT
    },
    applies: |problem, _| needs_model(problem, Model::Scheduling),
    run,
};

pub const JOINT: Method<Queues> = Method {
    about: About {
        id: "tagged-joint",
        title: "Tagged job: both controls",
        idea: "For each m, find how long a job would stay, and then ask whether it would take the slow server.",
        listing: &[STAY, OFFER, FINISH],
        ..ABOUT
    },
    applies: |problem, _| {
        needs_model(problem, Model::Joint)?;
        require(
            problem.system.every_server_pays(),
            "This needs r > c/μ on both servers. Use policy-iteration.",
        )
    },
    run,
};

fn run(problem: &Queues, _: &Settings, trace: &mut Trace<Queues>) -> Run {
    let thresholds = search(&problem.system, &mut |trial| {
        trace.step(if trial.is_offer { &OFFER } else { &STAY }, |step| {
            step.say(|| caption(trial));
            step.show(|| State {
                thresholds: trial.thresholds,
                detail: Detail::Tagged { gain: trial.gain, is_offer: trial.is_offer },
            });
        })
    })?;
    conclude(trace, problem, plain(thresholds), true, &|step, profit| {
        theorems(step, problem, thresholds, profit)
    })
}

fn caption(Trial { thresholds, is_offer, gain, agrees }: Trial) -> String {
    let (gain, size) = (num(gain), num(gain.abs()));
    match (is_offer, agrees) {
        (false, true) => {
            format!("With {thresholds}, the last place is worth {gain} to the tagged job. It stays.")
        }
        (false, false) => format!(
            "With {thresholds}, the last place is worth {gain}. The job would leave, so n is one less."
        ),
        (true, true) => {
            format!("With {thresholds}, the slow server beats waiting by {size}. The job takes it.")
        }
        (true, false) => format!(
            "With {thresholds}, waiting beats the slow server by {size}. The job declines, so m rises."
        ),
    }
}

fn theorems(step: &mut Step<Queues>, problem: &Queues, thresholds: Thresholds, profit: f64) {
    let system = &problem.system;
    let mut check = |claim, check: &dyn Fn() -> Check| {
        step.check(claim, || {
            if system.every_server_pays() {
                check()
            } else {
                Check::skipped("needs r > c/μ on every server")
            }
        });
    };
    check(&SOCIAL, &|| Check::equal(profit, problem.survey().profit).relative(1e-6));
    let Some(n) = thresholds.n else { return };
    check(&LAST, &|| {
        let beyond = waiting_values(system, Thresholds { n: Some(n + 1), ..thresholds }).pop();
        Check::holds(
            waiting_values(system, thresholds).iter().all(|&value| value > 0.0)
                && beyond <= Some(system.tie()),
        )
    });
    if system.model == Model::Joint {
        check(&ORDER, &|| Check::holds(problem.survey().best.m < problem.survey().best.n));
    } else if system.beta == 0.0 {
        check(&SELFISH, &|| Check::at_most(n as f64, approximation::selfish(system) as f64));
    } else {
        let patient =
            || search(&system.undiscounted(), &mut |_| Ok(())).ok().and_then(|best| best.n).unwrap_or(0);
        check(&PATIENCE, &|| Check::at_most(n as f64, patient() as f64));
    }
}
