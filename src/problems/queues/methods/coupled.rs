//! The coupling behind the duality (Xu, Theorems 2.3, 3.2 and 4.3): one stream of events drives the original queue and
//! its dual. They keep different jobs, but always the same number on the same servers.

use engine::{About, Check, Claim, Line, Method, Metric, Param, SEED, Settings, Source, Step, Trace, always};
use math::random::Random;
use scene::Scale;
use text::count_or_no;

use super::{FINISH, Run, conclude};
use crate::floor::{Event, Floor, Moment};
use crate::keys::{self, DUAL_JOB, JOB, SERVER};
use crate::system::System;
use crate::{Detail, GATE, MARKER, Queues, State, policy};

const EVENTS: Param =
    Param::integer("events", "Events", 1, 1_000_000, 300).help("How many arrivals and services to run.");
const REPEAT: Line = Line::new("Repeat", "for each event, drawn once for both queues:");
const ARRIVE: Line =
    Line::new("Arrive", "with chance λ/(λ + μ): last in the original, first in the dual").indented();
const REFUSE: Line =
    Line::new("Refuse", "above n jobs: the original loses the newcomer, the dual its oldest")
        .indented()
        .indented();
const TICK: Line =
    Line::new("Serve", "with chance μᵢ/(λ + μ): that server finishes its job, if it has one").indented();
const FILL: Line =
    Line::new("Fill", "idle servers from the head; with a marker, the slow one only above m jobs").indented();
const RUNNING_RATE: Metric = Metric::new("Average profit or cost so far", Scale::Linear);
const EXACT_RATE: Metric = Metric::new("In the long run", Scale::Linear).beside(&RUNNING_RATE);

const SOURCE: &str = "Theorems 2.3, 3.2 and 4.3";
const JOBS: Claim = Claim::theorem("same-jobs", "Both queues hold equally many jobs", SOURCE);
const SERVERS: Claim = Claim::theorem("same-servers", "The same servers are busy", SOURCE);
const PROFIT: Claim = Claim::theorem("same-profit", "Both have earned the same", SOURCE);

pub const METHOD: Method<Queues> = Method {
    about: About {
        id: "coupled-simulation",
        title: "Coupled simulation",
        family: "Through the dual queue",
        idea: "Feed the same events to the queue and its dual, and see the head counts agree.",
        source: Source::Book(16),
        listing: &[REPEAT, ARRIVE, REFUSE, TICK, FILL, FINISH],
        params: &[GATE, MARKER, EVENTS, SEED],
        max_steps: 1_000_001,
    },
    applies: always,
    run,
};

fn run(problem: &Queues, settings: &Settings, trace: &mut Trace<Queues>) -> Run {
    let system = &problem.system;
    let thresholds = problem.simulated(settings);
    let long_run = system.objective(policy::profit(&system.undiscounted(), thresholds));
    let state = |moment: &Moment| State { thresholds, detail: Detail::Simulation(Box::new(moment.clone())) };
    let mut random = settings.random();
    let floors = [0; 2].map(|_| Floor::empty(system.mu.len()));
    let mut moment = Moment { floors, newest: 0 };
    let mut time = 0.0;
    for _ in 0..settings.integer(&EVENTS) {
        let (wait, event) = draw_event(system, moment.newest + 1, &mut random);
        time += wait;
        moment.advance(wait, event, thresholds);
        trace.work(1);
        trace.step(if let Event::Arrival(_) = event { &ARRIVE } else { &TICK }, |step| {
            narrate(step, system, event, &moment.floors);
            step.show(|| state(&moment));
            step.metric(&RUNNING_RATE, system.objective(earned(system, &moment.floors[0]) / time));
            step.metric(&EXACT_RATE, long_run);
        })?;
    }
    conclude(trace, problem, state(&moment), false, &|_, _| ())
}

/// The next event, and the time until it. Idle servers have events too, so that the draw never depends on a queue.
fn draw_event(system: &System, next_job: usize, random: &mut Random) -> (f64, Event) {
    let total_rate = system.lambda + system.capacity();
    let wait = -(1.0 - random.unit()).ln() / total_rate;
    let mut draw = random.between(0.0, total_rate);
    let server = system.mu.iter().position(|mu| {
        draw -= mu;
        draw < 0.0
    });
    (wait, server.map_or(Event::Arrival(next_job), Event::Tick))
}

fn earned(system: &System, floor: &Floor) -> f64 {
    system.r * floor.served as f64 - system.c * floor.job_time
}

fn narrate(step: &mut Step<Queues>, system: &System, event: Event, [original, dual]: &[Floor; 2]) {
    if original.lost.is_some() {
        step.also(&REFUSE);
    }
    step.say(|| caption(event, original, dual));
    step.check(&JOBS, || Check::equal(original.jobs() as f64, dual.jobs() as f64));
    step.check(&SERVERS, || {
        Check::holds(original.servers.iter().zip(&dual.servers).all(|(a, b)| a.is_some() == b.is_some()))
    });
    step.check(&PROFIT, || Check::equal(earned(system, original), earned(system, dual)));
}

fn caption(event: Event, original: &Floor, dual: &Floor) -> String {
    let in_original = |job: usize| JOB.at(job).link(format!("job {job}"));
    let in_dual = |job: usize| DUAL_JOB.at(job).link(format!("job {job}"));
    let name = |server: usize| SERVER.at(server).link(format!("Server {}", server + 1));
    let news = match (event, dual.lost, original.finished.zip(dual.finished)) {
        (Event::Arrival(job), Some(oldest), _) => format!(
            "{} is reached. The original turns {} away. The dual takes it, and expels {}, its oldest.",
            keys::GATE.at(0).link("The gate"),
            in_original(job),
            in_dual(oldest)
        ),
        (Event::Arrival(job), None, _) => format!(
            "Job {job} arrives. It comes {}, and {}.",
            JOB.at(job).link("last in the original"),
            DUAL_JOB.at(job).link("first in the dual")
        ),
        (Event::Tick(server), _, Some(((first, _), (second, _)))) => {
            format!(
                "{} finishes {} in the original, and {} in the dual.",
                name(server),
                in_original(first),
                in_dual(second)
            )
        }
        (Event::Tick(server), ..) => format!("{} could finish a job now, but it has none.", name(server)),
    };
    format!("{news} Each queue holds {}.", count_or_no(original.jobs(), "job"))
}
