//! The coupling behind the duality (Xu, Theorems 2.3, 3.2 and 4.3): one stream of events drives the original queue and
//! its dual. They keep different jobs, but always the same number on the same servers.

use engine::{About, Check, Claim, Line, Method, Metric, Param, SEED, Settings, Source, Trace, always};
use scene::Scale;
use text::count_or_no;

use super::{FINISH, Run, conclude};
use crate::floor::{Event, Floor, Moment};
use crate::{Detail, GATE, MARKER, Queues, State, policy};

const EVENTS: Param =
    Param::integer("events", "Events", 1, 1_000_000, 300).help("How many arrivals and server ticks to run.");
const ARRIVE: Line = Line::new("Arrive", "with chance λ/(λ + μ), a job comes to both queues");
const TICK: Line = Line::new("Tick", "otherwise one server finishes in both, if it is busy");
const RUNNING_RATE: Metric = Metric::new("Average so far", Scale::Linear);
const EXACT_RATE: Metric = Metric::new("long run", Scale::Linear).beside(&RUNNING_RATE);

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
        listing: &[ARRIVE, TICK, FINISH],
        params: &[GATE, MARKER, EVENTS, SEED],
        max_steps: 1_000_001,
    },
    applies: always,
    run,
};

fn run(problem: &Queues, settings: &Settings, trace: &mut Trace<Queues>) -> Run {
    let (system, thresholds, mut random) = (&problem.system, problem.simulated(settings), settings.random());
    let (pace, exact) =
        (system.lambda + system.capacity(), policy::profit(&system.undiscounted(), thresholds));
    let earned = |floor: &Floor| system.r * floor.served as f64 - system.c * floor.job_time;
    let empty = [0; 2].map(|_| Floor::empty(system.mu.len()));
    let (mut moment, mut time) = (Moment { before: empty.clone(), after: empty, newest: 0 }, 0.0);
    let state = |moment: &Moment| State { thresholds, detail: Detail::Simulation(Box::new(moment.clone())) };
    for _ in 0..settings.integer(&EVENTS) {
        let (wait, mut draw) = (-(1.0 - random.unit()).ln() / pace, random.between(0.0, pace));
        let server = system.mu.iter().position(|mu| {
            draw -= mu;
            draw < 0.0
        });
        moment.newest += usize::from(server.is_none());
        let event = server.map_or(Event::Arrival(moment.newest), Event::Tick);
        time += wait;
        moment.before.clone_from(&moment.after);
        moment.after.iter_mut().for_each(|floor| floor.job_time += wait * floor.jobs() as f64);
        moment.after[0].step_original(event, thresholds);
        moment.after[1].step_dual(event, thresholds);
        let [original, dual] = &moment.after;
        trace.step(if server.is_some() { &TICK } else { &ARRIVE }, |step| {
            step.say(|| caption(event, original, dual));
            step.show(|| state(&moment));
            step.metric(&RUNNING_RATE, system.objective(earned(original) / time));
            step.metric(&EXACT_RATE, system.objective(exact));
            step.check(&JOBS, || Check::equal(original.jobs() as f64, dual.jobs() as f64));
            step.check(&SERVERS, || {
                Check::holds(
                    original.servers.iter().zip(&dual.servers).all(|(a, b)| a.is_some() == b.is_some()),
                )
            });
            step.check(&PROFIT, || Check::equal(earned(original), earned(dual)));
        })?;
    }
    conclude(trace, problem, state(&moment), false, &|_, _| ())
}

fn caption(event: Event, original: &Floor, dual: &Floor) -> String {
    let news = match (event, dual.lost, original.finished.zip(dual.finished)) {
        (Event::Arrival(job), Some(oldest), _) => {
            format!(
                "The original turns job {job} away. The dual takes it, and expels job {oldest}, its oldest."
            )
        }
        (Event::Arrival(job), None, _) => {
            format!("Job {job} comes last in the original, and first in the dual.")
        }
        (Event::Tick(server), _, Some(((first, _), (second, _)))) => {
            format!(
                "Server {} finishes job {first} in the original, and job {second} in the dual.",
                server + 1
            )
        }
        (Event::Tick(server), ..) => format!("Server {} is idle in both, so nothing moves.", server + 1),
    };
    format!("{news} Each holds {}.", count_or_no(original.jobs(), "job"))
}
