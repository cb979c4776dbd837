//! Put each centre where it serves its clients best, send each client to its nearest centre, and repeat.
//!
//! Source: Xue and Wang, chapter 17, Algorithm 4.1. The rescue of an empty centre is from the proof of Theorem 4.3.

use engine::{
    About, Check, Claim, Line, Method, Outcome, Param, SEED, Settings, Source, Status, Step, Stop, Trace,
};
use math::geometry::Point;
use math::random::Random;
use text::count;

use super::clusters::{self, Clusters, members};
use super::{COST, NEVER_RISES, NOISE};
use crate::keys::{FACILITY, SWITCH};
use crate::weber::rounding_at;
use crate::{Client, Facilities, START, Solution, State, Weber, words};

const DEAL: Line = Line::new("Deal", "the clients out at random, or each to its nearest start").marked();
const REPEAT: Line = Line::new("Repeat", "until no client changes its centre:");
const LOCATE: Line = Line::new("Locate", "each centre at the best site for its own clients").indented();
const ALLOCATE: Line = Line::new("Allocate", "each client to its nearest centre").indented();
const RESCUE: Line =
    Line::new("Rescue", "a centre with no client: put it on the one that costs most").indented();
const KEEP: Line = Line::new("Keep", "the best result, if there were several deals");
const STARTS: Param =
    Param::integer("starts", "Starts", 1, 100, 1).help("Runs from this many deals, and keeps the best.");

/// A client changes its centre only to gain this share of the extent, so that rounding cannot make it waver.
const TIE: f64 = 1e-9;
/// The share of its clients' weight that may be left of the pulls on a centre, as in the checker.
const BALANCED: f64 = 1e-6;

static SETTLED: Claim =
    Claim::theorem("local-optimum", "At the stop, every centre is used and balanced", "Theorem 4.3");
static CONCAVE: Claim = Claim::theorem(
    "concave",
    "Mean cost of two allocations ≤ cost of their even mix",
    "Theorems 4.2 and 4.4",
);

pub const METHOD: Method<Facilities> = Method {
    about: About {
        id: "cooper",
        title: "Cooper",
        family: "Sharing out the clients",
        idea: "Move the centres to their clients and the clients to their centres, in turn.",
        source: Source::Book(17),
        listing: &[DEAL, REPEAT, LOCATE, ALLOCATE, RESCUE, KEEP],
        params: &[START, STARTS, SEED],
        max_steps: 10_000,
    },
    applies: |problem, _| clusters::applies(problem, usize::MAX),
    run,
};

fn run(
    problem: &Facilities,
    settings: &Settings,
    trace: &mut Trace<Facilities>,
) -> Result<Outcome<Solution>, Stop> {
    let mut random = settings.random();
    let starts = settings.integer(&STARTS);
    let mut first = deal(problem, &mut random);
    if let Some(centres) = problem.chosen_start(settings) {
        first = allocate(problem, Clusters { centres, ..first });
    }
    let mut best = descend(problem, first, f64::INFINITY, trace)?;
    for _ in 1..starts {
        let end = descend(problem, deal(problem, &mut random), best.cost, trace)?;
        best = if end.cost < best.cost { end } else { best };
    }
    if starts > 1 {
        trace.end(&KEEP, |step| {
            step.say(|| best.announce(problem, &count(starts, "start")));
            step.show(|| best.state());
        });
    }
    Ok(best.outcome(problem, Status::Feasible, "Another start may end lower."))
}

fn descend(
    problem: &Facilities,
    mut now: Clusters,
    record: f64,
    trace: &mut Trace<Facilities>,
) -> Result<Clusters, Stop> {
    let noise = NOISE * problem.scale() * problem.weber().total;
    trace.work(now.work);
    trace.step(&DEAL, |step| narrate_deal(step, &now))?;
    loop {
        let located = Clusters::locate(problem, now.allocation.clone());
        if located.cost < record {
            trace.keep(located.cost, located.solution());
        }
        trace.work(located.work);
        trace.step(&LOCATE, |step| narrate_location(step, &now, &located, noise))?;

        now = allocate(problem, located.clone());
        trace.work(now.work);
        trace.step(&ALLOCATE, |step| narrate_allocation(step, problem, &located, &now, noise))?;
        if now.allocation == located.allocation {
            return Ok(located);
        }
    }
}

/// Where the method ends from one fixed deal, with nobody watching.
pub fn local_optimum(problem: &Facilities) -> Clusters {
    let mut allocation = deal(problem, &mut Random::new(1)).allocation;
    for _ in 0..METHOD.about.max_steps {
        let next = allocate(problem, Clusters::locate(problem, allocation.clone())).allocation;
        if next == allocation {
            break;
        }
        allocation = next;
    }
    Clusters::locate(problem, allocation)
}

/// Where the centres stand before anybody drags one.
pub fn dealt_centres(problem: &Facilities, settings: &Settings) -> Vec<Point> {
    deal(problem, &mut settings.random()).centres
}

/// Deals the clients out like cards, with each centre on the first client that it gets.
fn deal(problem: &Facilities, random: &mut Random) -> Clusters {
    let mut allocation: Vec<usize> = (0..problem.clients.len()).map(|i| i % problem.count).collect();
    random.shuffle(&mut allocation);
    let first = |j| problem.clients[allocation.iter().position(|&owner| owner == j).unwrap_or(0)].at;
    priced(
        problem,
        Clusters { centres: (0..problem.count).map(first).collect(), allocation, cost: 0.0, work: 0 },
    )
}

fn priced(problem: &Facilities, clusters: Clusters) -> Clusters {
    let clients = problem.clients.len();
    Clusters { cost: (0..clients).map(|i| burden(problem, &clusters, i)).sum(), work: clients, ..clusters }
}

fn burden(problem: &Facilities, clusters: &Clusters, i: usize) -> f64 {
    problem.clients[i].weight * problem.clients[i].at.distance(clusters.centres[clusters.allocation[i]])
}

/// Clients stay put on ties. A centre that loses everybody jumps onto the dearest client that can be spared.
fn allocate(problem: &Facilities, mut now: Clusters) -> Clusters {
    let tie = TIE * problem.scale();
    let mut sizes = vec![0_usize; problem.count];
    for (client, owner) in problem.clients.iter().zip(&mut now.allocation) {
        let distance = |j: usize| client.at.distance(now.centres[j]);
        *owner = (0..problem.count)
            .fold(*owner, |best, j| if distance(j) < distance(best) - tie { j } else { best });
        sizes[*owner] += 1;
    }
    for j in 0..problem.count {
        let spare = (0..problem.clients.len()).filter(|&i| sizes[j] == 0 && sizes[now.allocation[i]] > 1);
        if let Some(i) = spare.max_by(|&a, &b| burden(problem, &now, a).total_cmp(&burden(problem, &now, b)))
        {
            sizes[now.allocation[i]] -= 1;
            now.allocation[i] = j;
            now.centres[j] = problem.clients[i].at;
        }
    }
    Clusters { work: problem.clients.len() * problem.count, ..priced(problem, now) }
}

fn narrate_deal(step: &mut Step<Facilities>, dealt: &Clusters) {
    step.metric(&COST, dealt.cost);
    step.say(|| {
        let centre = FACILITY.link("centre");
        format!(
            "Each client gets a first {centre}, and takes its colour. This costs {}.",
            words::cost(dealt.cost)
        )
    });
    step.show(|| dealt.state());
}

fn narrate_location(step: &mut Step<Facilities>, old: &Clusters, now: &Clusters, noise: f64) {
    step.metric(&COST, now.cost);
    step.check(&NEVER_RISES, || Check::at_most(now.cost, old.cost).absolute(noise));
    step.say(|| {
        let [before, after] = [old.cost, now.cost].map(words::cost);
        let centre = FACILITY.link("Each centre");
        format!("{centre} moves to where the pulls of its own clients cancel. The cost goes from {before} to {after}.")
    });
    step.show(|| now.state());
}

fn narrate_allocation(
    step: &mut Step<Facilities>,
    problem: &Facilities,
    old: &Clusters,
    now: &Clusters,
    noise: f64,
) {
    let switched = || (0..problem.clients.len()).filter(|&i| now.allocation[i] != old.allocation[i]);
    step.metric(&COST, now.cost);
    step.check(&NEVER_RISES, || Check::at_most(now.cost, old.cost).absolute(noise));
    step.show(|| State { switched: switched().collect(), ..now.state() });
    if now.centres != old.centres {
        step.also(&RESCUE);
    }
    if now.allocation == old.allocation {
        (0..problem.count).for_each(|j| step.check(&SETTLED, || balance(problem, now, j)));
        step.say(|| "Every client is with its nearest centre already.".into());
        return;
    }
    step.check(&CONCAVE, || above_chord(problem, old, now).absolute(noise));
    step.say(|| {
        let clients = SWITCH.link(count(switched().count(), "client changes|clients change"));
        let rescue = if now.centres == old.centres {
            ""
        } else {
            " A centre that lost everybody jumps onto a costly client."
        };
        format!("{clients} to a nearer centre.{rescue} The cost falls to {}.", words::cost(now.cost))
    });
}

fn balance(problem: &Facilities, now: &Clusters, j: usize) -> Check {
    let own = members(problem, &|i| now.allocation[i] == j);
    let weber = Weber::new(&own);
    let forces = weber.forces(now.centres[j]);
    let allowed = BALANCED * weber.total;
    match forces.stiffness * rounding_at(forces.x) > allowed {
        true => Check::TOO_SMALL,
        false => Check::holds(!own.is_empty() && forces.residual() <= allowed),
    }
}

/// Splits every client evenly between its centres in `a` and in `b`.
fn above_chord(problem: &Facilities, a: &Clusters, b: &Clusters) -> Check {
    let halves = |j: usize| {
        let both = [a, b].map(|clusters| members(problem, &|i| clusters.allocation[i] == j)).concat();
        both.iter().map(|&client| Client { weight: client.weight / 2.0, ..client }).collect::<Vec<_>>()
    };
    let middle = (0..problem.count).map(|j| Weber::new(&halves(j)).optimum().cost).sum();
    Check::at_most((a.cost + Clusters::locate(problem, b.allocation.clone()).cost) / 2.0, middle)
}
