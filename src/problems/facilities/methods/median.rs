//! Clients on a line: walk along it until half of the weight is behind.
//!
//! Source: Xue and Wang, chapter 17, Theorem 2.3.

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Status, Step, Stop, Trace, require};
use math::geometry::Point;
use text::num;

use super::{COST, NOISE, needs, single};
use crate::weber::COINCIDENT;
use crate::{Facilities, Model, Solution, State, words};

const SORT: Line = Line::new("Sort", "the clients along their line, and set W ← 0");
const EACH: Line = Line::new("For each", "client i in that order:");
const ADD: Line = Line::new("Add", "its weight: W ← W + wᵢ").indented();
const STOP: Line = Line::new("Stop", "at x = aᵢ if W is at least half of the total weight").indented();

static BALANCED: Claim =
    Claim::theorem("median-holds", "At the median, |R| ≤ its weight", "Theorems 2.2 and 2.3");

pub const METHOD: Method<Facilities> = Method {
    about: About {
        id: "weighted-median",
        title: "Weighted median",
        idea: "On a line only the order matters: stop where half of the weight is behind you.",
        listing: &[SORT, EACH, ADD, STOP],
        params: &[],
        max_steps: 200_000,
        ..single::WEISZFELD.about
    },
    applies: |problem, _| {
        needs(problem, &[Model::Single])?;
        let (first, along) = axis(problem);
        let is_straight =
            problem.clients.iter().all(|c| along.cross(c.at - first).abs() <= COINCIDENT * along.dot(along));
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
    let weber = problem.weber();
    let (first, along) = axis(problem);
    let position = |client: usize| along.dot(problem.clients[client].at - first);
    let mut order: Vec<usize> = (0..problem.clients.len()).collect();
    order.sort_by(|&a, &b| position(a).total_cmp(&position(b)));
    let x = problem.clients[order[0]].at;
    let mut walk = Walk { x, cost: weber.cost(x), behind: 0.0, half: weber.total / 2.0 };
    trace.work(weber.take_work());
    for client in order {
        let next = problem.clients[client];
        // The cost follows from its slope, which keeps the walk linear.
        walk.cost -= 2.0 * (walk.half - walk.behind) * walk.x.distance(next.at);
        walk.x = next.at;
        walk.behind += next.weight;
        trace.work(1);
        trace.step(&ADD, |step| walk.narrate(step, problem, client))?;
        if walk.is_over() {
            break;
        }
    }
    let cost = weber.cost(walk.x);
    let tie =
        if walk.behind == walk.half { " Every point from there to the next client is as good." } else { "" };
    let message = format!("The best site is {}, with cost {}.{tie}", problem.site(walk.x), words::cost(cost));
    Ok(Outcome::new(Status::Solved, message).with(cost, Solution::at(walk.x)))
}

struct Walk {
    x: Point,
    cost: f64,
    /// W, the weight at x and before it.
    behind: f64,
    /// Half of the total weight.
    half: f64,
}

impl Walk {
    fn is_over(&self) -> bool {
        self.behind >= self.half
    }

    fn narrate(&self, step: &mut Step<Facilities>, problem: &Facilities, client: usize) {
        step.metric(&COST, self.cost);
        if self.is_over() {
            step.also(&STOP);
            step.check(&BALANCED, || {
                let forces = problem.weber().forces(self.x);
                Check::at_most(forces.gradient.length(), forces.hold).absolute(NOISE * self.half)
            });
        }
        step.say(|| {
            let ahead = num(2.0 * self.half - self.behind);
            let verdict = match self.is_over() {
                true => format!("Only {ahead} lies ahead, so going on gains nothing."),
                false => format!("A weight of {ahead} lies ahead and pulls harder, so the walk goes on."),
            };
            let client = problem.mention(client);
            format!("With {client}, the weight reached is W = {}. {verdict}", num(self.behind))
        });
        step.show(|| State::at(self.x));
    }
}
