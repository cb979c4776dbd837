//! The methods, and the claims and endings that they share.

mod board;
mod enumerate;
mod frontier_dp;
mod generalized;
mod left_edge;
mod linear;
mod matching;
mod one_segment;
mod turn;
mod two_segment;

use engine::{Check, Claim, Line, Method, Metric, Outcome, Status, Step, Trace};
use scene::Scale;
use text::count;

pub use self::linear::fits_a_program;
use super::channel::name;
use super::frontier::Verdict;
use super::{Routing, Solution, State, words};

pub const METHODS: &[Method<Routing>] = &[
    left_edge::METHOD,
    left_edge::FREE,
    one_segment::METHOD,
    matching::METHOD,
    two_segment::METHOD,
    frontier_dp::METHOD,
    linear::RELAXATION,
    linear::BRANCH,
    generalized::METHOD,
    enumerate::METHOD,
];

/// The methods that the weight affects, and those that the segment limit does.
pub const WEIGHED: &[&str] = &[
    "left-edge",
    "one-segment-greedy",
    "one-segment-matching",
    "two-segment-greedy",
    "frontier-dp",
    "lp-branch",
    "enumerate",
];
pub const OBEYING_THE_LIMIT: &[&str] = &[
    "left-edge",
    "one-segment-greedy",
    "one-segment-matching",
    "two-segment-greedy",
    "frontier-dp",
    "lp-branch",
    "enumerate",
    "lp-relaxation",
];

const SPECIAL: &str = "Quick, for special channels";
const GENERAL: &str = "For any channel";
const RELAXED: &str = "Under looser rules";

const BY_LEFT_END: Line = Line::new("For each", "connection, in the order of their left ends:");
const GIVE_UP: Line = Line::new("Stop", "if there is none").indented();
const ANSWER: Line = Line::new("Answer", "with the routing, or with what stands in its way");

const ROUTED: Metric = Metric::new("Connections routed", Scale::Linear);

const LEGAL: Claim = Claim::invariant("legal", "No segment has two owners, and K is obeyed", "Problem 3.2.2");
const DENSITY: Claim = Claim::theorem("density", "Density ≤ T if there is a routing", "Section 3.2");

/// Shows a partial routing, and checks that it keeps the rules.
fn show_legal(problem: &Routing, step: &mut Step<Routing>, state: &dyn Fn() -> State) {
    step.check(&LEGAL, || {
        let state = state();
        let obeys = state.wires.iter().all(|wire| problem.obeys(problem.limit, wire.connection, wire.track));
        Check::holds(obeys && state.conflicts(problem).is_empty())
    });
    step.show(state);
}

fn check_density(problem: &Routing, step: &mut Step<Routing>) {
    step.check(&DENSITY, || Check::at_most(problem.channel.density() as f64, problem.tracks() as f64));
}

/// That a method succeeds exactly when the dynamic program does.
fn agrees(verdict: Verdict, is_routed: bool) -> Check {
    match verdict {
        Verdict::Unknown => Check::skipped("needs a smaller channel"),
        known => Check::holds(is_routed == (known != Verdict::Unroutable)),
    }
}

/// That a method finds the same least weight as the dynamic program, or like it finds none.
fn weighs_least(verdict: Verdict, weight: Option<usize>) -> Check {
    match (verdict, weight) {
        (Verdict::LeastWeight(least), Some(weight)) => Check::equal(weight as f64, least as f64),
        _ => agrees(verdict, weight.is_some()),
    }
}

/// A routing that answers the question whether there is one. It has no objective, as its weight need not be least.
fn routed(problem: &Routing, tracks: &[Option<usize>]) -> Outcome<Solution> {
    let message = format!(
        "Routed {}, with weight {}.",
        count(tracks.len(), "connection"),
        problem.total_weight(tracks)
    );
    Outcome::new(Status::Solved, message).with_certificate(Solution::routing(problem, tracks, None))
}

/// The end of a method that finds no track for a connection. `doubt` says why that proves nothing, if so.
fn stuck(connection: usize, doubt: Option<&str>) -> Outcome<Solution> {
    match doubt {
        None => Outcome::new(
            Status::Infeasible,
            format!("No track is left for {}, so no routing exists.", name(connection)),
        ),
        Some(doubt) => {
            Outcome::new(Status::Limit, format!("No track is left for {}. {doubt}", name(connection)))
        }
    }
}

/// Why it proves nothing that there is no routing with one segment a connection.
fn one_segment_doubt(problem: &Routing) -> Option<&'static str> {
    (problem.limit != Some(1))
        .then_some("That rules out K = 1 only. Use frontier-dp for routings with more segments.")
}

/// Reports the last step. `more` adds the method's own claims.
fn finish(
    problem: &Routing,
    trace: &mut Trace<Routing>,
    state: &State,
    outcome: Outcome<Solution>,
    more: &dyn Fn(&mut Step<Routing>),
) -> Outcome<Solution> {
    trace.end(&ANSWER, |step| {
        more(step);
        if outcome.solution.is_some() {
            check_density(problem, step);
        }
        show_legal(problem, step, &|| state.clone());
        step.metric(&ROUTED, state.wires.len() as f64);
        step.say(|| last_caption(&outcome, state));
    });
    outcome
}

fn last_caption(outcome: &Outcome<Solution>, state: &State) -> String {
    let is_routed = matches!(outcome.status, Status::Solved | Status::Feasible);
    outcome.message.clone() + &if is_routed { words::assignment(&state.wires) } else { String::new() }
}
