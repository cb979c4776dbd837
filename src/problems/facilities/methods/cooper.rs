//! Put each centre where it serves its clients best, send each client to its nearest centre, and repeat.
//!
//! Source: Xue and Wang, chapter 17, Algorithm 4.1. The rescue of an empty centre is from the proof of Theorem 4.3.

use engine::{
    About, Check, Claim, Line, Method, Outcome, Param, SEED, Settings, Source, Status, Stop, Trace,
};
use math::geometry::Point;
use math::random::Random;
use text::{count, digits};

use super::clusters::{self, Clusters, members};
use super::{COST, NEVER_RISES};
use crate::weber::rounding_at;
use crate::{Client, Facilities, START, Solution, Weber};

const DEAL: Line = Line::new("Deal", "the clients out at random, or to the nearest of the starts").marked();
const LOCATE: Line = Line::new("Locate", "each centre at the optimum for its own clients");
const ALLOCATE: Line = Line::new("Allocate", "each client to its nearest centre; stop if nobody moves");
const KEEP: Line = Line::new("Keep", "the best of the starts");
const STARTS: Param =
    Param::integer("starts", "Starts", 1, 100, 1).help("Runs from this many deals, and keeps the best.");

static SETTLED: Claim =
    Claim::theorem("local-optimum", "At the stop, every centre is used and balanced", "Theorem 4.3");
static CONCAVE: Claim =
    Claim::theorem("concave", "Between two allocations, chord ≤ cost", "Theorems 4.2 and 4.4");

pub const METHOD: Method<Facilities> = Method {
    about: About {
        id: "cooper",
        title: "Cooper",
        family: "Sharing out the clients",
        idea: "Move the centres to their clients and the clients to their centres, in turn.",
        source: Source::Book(17),
        listing: &[DEAL, LOCATE, ALLOCATE, KEEP],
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
    let (mut random, starts) = (settings.random(), settings.integer(&STARTS));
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
            step.say(|| format!("The best of {} costs {}.", count(starts, "start"), digits(best.cost, 6)));
            step.show(|| best.state());
        });
    }
    Ok(best.outcome(Status::Feasible, "Nobody wants to move, but another start may end lower."))
}

fn descend(
    problem: &Facilities,
    mut now: Clusters,
    record: f64,
    trace: &mut Trace<Facilities>,
) -> Result<Clusters, Stop> {
    let noise = 1e-9 * problem.scale() * problem.weber().total;
    trace.step(&DEAL, |step| {
        step.metric(&COST, now.cost);
        step.say(|| format!("The first allocation costs {}.", digits(now.cost, 6)));
        step.show(|| now.state());
    })?;
    loop {
        let located = Clusters::locate(problem, now.allocation.clone());
        if located.cost < record {
            trace.keep(located.cost, located.solution());
        }
        trace.step(&LOCATE, |step| {
            step.metric(&COST, located.cost);
            step.check(&NEVER_RISES, || Check::at_most(located.cost, now.cost).absolute(noise));
            step.say(|| {
                format!("With each centre at its clients' optimum, the cost is {}.", digits(located.cost, 6))
            });
            step.show(|| located.state());
        })?;
        now = allocate(problem, located.clone());
        let moved = now.allocation.iter().zip(&located.allocation).filter(|(a, b)| a != b).count();
        trace.step(&ALLOCATE, |step| {
            step.metric(&COST, now.cost);
            step.check(&NEVER_RISES, || Check::at_most(now.cost, located.cost).absolute(noise));
            if moved == 0 {
                (0..problem.count).for_each(|j| step.check(&SETTLED, || balance(problem, &now, j)));
                step.say(|| "Every client is with its nearest centre already.".into());
            } else {
                step.check(&CONCAVE, || above_chord(problem, &located, &now).absolute(noise));
                step.say(|| {
                    format!(
                        "{} sides, and the cost falls to {}.",
                        count(moved, "client changes|clients change"),
                        digits(now.cost, 6)
                    )
                });
            }
            step.show(|| now.state());
        })?;
        if moved == 0 {
            return Ok(located);
        }
    }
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
    priced(problem, Clusters { centres: (0..problem.count).map(first).collect(), allocation, cost: 0.0 })
}

fn priced(problem: &Facilities, clusters: Clusters) -> Clusters {
    Clusters { cost: (0..problem.clients.len()).map(|i| burden(problem, &clusters, i)).sum(), ..clusters }
}

fn burden(problem: &Facilities, clusters: &Clusters, i: usize) -> f64 {
    problem.clients[i].weight * problem.clients[i].at.distance(clusters.centres[clusters.allocation[i]])
}

/// Clients stay put on ties. A centre that loses everybody jumps onto the dearest client that can be spared.
fn allocate(problem: &Facilities, mut now: Clusters) -> Clusters {
    let (tie, mut sizes) = (1e-9 * problem.scale(), vec![0_usize; problem.count]);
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
            (now.allocation[i], now.centres[j]) = (j, problem.clients[i].at);
        }
    }
    priced(problem, now)
}

fn balance(problem: &Facilities, now: &Clusters, j: usize) -> Check {
    let own = members(problem, &|i| now.allocation[i] == j);
    let weber = Weber::new(&own);
    let forces = weber.forces(now.centres[j]);
    let allowed = 1e-6 * weber.total;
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
