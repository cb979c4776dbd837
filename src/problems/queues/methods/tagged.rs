//! The exact thresholds, found by asking one job in the dual queue what suits it (Xu, sections 2 to 4).

use engine::{About, Check, Claim, Line, Method, Settings, Source, Step, Trace, require};
use text::num;

use super::{FINISH, Run, chart, conclude, needs_model, plain};
use crate::keys::TAGGED_JOB;
use crate::system::{Model, Thresholds};
use crate::tagged::{Question, Trial, search, waiting_values};
use crate::{Detail, Queues, State, approximation};

const FIRST_GATE: Line = Line::new("Start", "with no waiting place: n = s");
const EACH_GATE: Line = Line::new("Repeat", "with the gate one place further back:");
const EACH_MARKER: Line = Line::new("For", "m = 1, 2, …:");
const VALUE: Line = Line::new(
    "Value",
    "each place: V = (r × the job's service rate − c + Σ rate × next V) / (β + Σ rate), over all events",
)
.indented();
const STAY: Line =
    Line::new("Ask", "whether the last place has V > 0; if not, undo that move and stop").indented();
const STAY_BEYOND: Line =
    Line::new("Lengthen", "the queue from n = m + 1, for as long as the new last place has V > 0").indented();
const OFFER: Line =
    Line::new("Offer", "the slow server behind m newer jobs; stop if its V is at least that of waiting")
        .indented();

/// The share by which the profits of two all but tied thresholds may differ.
const TIED_PROFITS: f64 = 1e-6;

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
    listing: &[FIRST_GATE, EACH_GATE, VALUE, STAY, FINISH],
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
        listing: &[EACH_MARKER, VALUE, OFFER, FINISH],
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
        listing: &[EACH_MARKER, VALUE, STAY_BEYOND, OFFER, FINISH],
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
    let system = &problem.system;
    let thresholds = search(system, &mut |trial| {
        let line = match trial.question {
            Question::Stay if system.model == Model::Joint => &STAY_BEYOND,
            Question::Stay => &STAY,
            Question::Switch => &OFFER,
        };
        trace.work(trial.equations);
        trace.step(line, |step| {
            step.also(&VALUE);
            step.say(|| caption(trial));
            step.show(|| State { thresholds: trial.thresholds, detail: Detail::Tagged(trial) });
            chart(step, system, trial.thresholds);
        })
    })?;
    conclude(trace, problem, plain(thresholds), true, &|step, profit| {
        theorems(step, problem, thresholds, profit)
    })
}

fn caption(Trial { thresholds, question, gain, agrees, .. }: Trial) -> String {
    let job = TAGGED_JOB.link("the tagged job");
    let size = num(gain.abs());
    let answer = match (question, agrees) {
        (Question::Stay, true) => format!("{job} expects to gain {size} in the last place. It stays."),
        (Question::Stay, false) => {
            format!("{job} expects to lose {size} in the last place. It would leave, so n is one less.")
        }
        (Question::Switch, true) => format!("the slow server beats waiting by {size}, so {job} takes it."),
        (Question::Switch, false) => {
            format!("waiting beats the slow server by {size}, so {job} declines, and m rises.")
        }
    };
    format!("With {}, {answer}", thresholds.linked())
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
    check(&SOCIAL, &|| Check::equal(profit, problem.survey().profit).relative(TIED_PROFITS));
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
