//! Clients on a line: walk along it until half of the weight is behind.
//!
//! Source: Xue and Wang, chapter 17, Theorem 2.3.

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Status, Stop, Trace, require};
use math::geometry::Point;
use text::{num, tuple};

use super::{COST, needs, single};
use crate::{Facilities, Model, Solution, State};

const ADD: Line = Line::new("Add", "the next client's weight; stop once the sum reaches half of the total");

static BALANCED: Claim =
    Claim::theorem("median-holds", "At the median, pull ≤ its weight", "Theorems 2.2 and 2.3");

pub const METHOD: Method<Facilities> = Method {
    about: About {
        id: "weighted-median",
        title: "Weighted median",
        idea: "On a line only the order matters: stop where half of the weight is behind you.",
        listing: &[ADD],
        params: &[],
        max_steps: 200_000,
        ..single::WEISZFELD.about
    },
    applies: |problem, _| {
        needs(problem, &[Model::Single])?;
        let (first, along) = axis(problem);
        let is_straight =
            problem.clients.iter().all(|c| along.cross(c.at - first).abs() <= 1e-12 * along.dot(along));
        require(is_straight, "The clients are not on one line. Use Weiszfeld's method.")
    },
    run,
};

/// The first client, and the way from it to the farthest.
fn axis(problem: &Facilities) -> (Point, Point) {
    let first = problem.clients[0].at;
    let ways = problem.clients.iter().map(|client| client.at - first);
    (first, ways.max_by(|a, b| a.length().total_cmp(&b.length())).unwrap_or_default())
}

fn run(problem: &Facilities, _: &Settings, trace: &mut Trace<Facilities>) -> Result<Outcome<Solution>, Stop> {
    let (weber, (first, along), mut clients) = (problem.weber(), axis(problem), problem.clients.clone());
    clients.sort_by(|a, b| along.dot(a.at - first).total_cmp(&along.dot(b.at - first)));
    let (half, mut behind, mut x) = (weber.total / 2.0, 0.0, clients[0].at);
    let mut cost = weber.cost(x);
    for client in &clients {
        // The cost follows from its slope, which keeps the walk linear.
        cost -= 2.0 * (half - behind) * x.distance(client.at);
        (behind, x) = (behind + client.weight, client.at);
        trace.step(&ADD, |step| {
            step.metric(&COST, cost);
            if behind >= half {
                let forces = weber.forces(x);
                step.check(&BALANCED, || {
                    Check::at_most(forces.gradient.length(), forces.hold).absolute(1e-9 * half)
                });
            }
            let verdict = if behind >= half { "reaches" } else { "is still short of" };
            step.say(|| {
                format!(
                    "With this client the sum is {}, which {verdict} half of the total, {}.",
                    num(behind),
                    num(half)
                )
            });
            step.show(|| State::at(x));
        })?;
        if behind >= half {
            break;
        }
    }
    let tie = if behind == half { " Every point from there to the next client is as good." } else { "" };
    let message = format!("The weighted median is {}.{tie}", tuple(&[x.x, x.y]));
    Ok(Outcome::new(Status::Solved, message).with(weber.cost(x), Solution::at(x)))
}
