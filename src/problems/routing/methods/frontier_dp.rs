//! Route the connections from left to right in every way, but keep only the lightest partial routing for each
//! frontier. The levels of this assignment graph stay small however long the channel is.
//!
//! Source: DasGupta and Roychowdhury, section 3.3.2. The graph itself is built in `frontier.rs`.

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Param, Settings, Source, Status, Step, Stop, Trace,
    always,
};
use scene::Scale;
use text::count;

use super::{ANSWER, finish, show_legal};
use crate::channel::name;
use crate::frontier::{Graph, SHOWN, frontier, trace_back};
use crate::state::Detail;
use crate::{Routing, Solution, State};

const NODE: Line =
    Line::new("Extend", "each frontier by the next connection, on each track with room").fine();
const LEVEL: Line = Line::new("Keep", "the lightest way to each new frontier");
const BACK: Line = Line::new("Trace back", "from the one node of the last level");

const MERGE: Param = Param::flag("merge-types", "Merge identical tracks", false)
    .help("Frontiers count as one if they differ only by an exchange of identical tracks.");
const MAX_NODES: Param = Param::integer("max-nodes", "Node limit", 1, 2_000_000, 200_000)
    .help("The method gives up when its graph has this many nodes.");

const SIZE: Metric = Metric::new("Frontiers in a level", Scale::Log).against("level", Scale::Count);
const BOUND: Metric = Metric::new("Least bound", Scale::Log).against("level", Scale::Count).beside(&SIZE);

const FACTORIAL: Claim = Claim::theorem("level-factorial", "Level size ≤ 2 · T!", "Theorem 3.3.3");
const POWER: Claim = Claim::theorem("level-power", "Level size ≤ (K + 1)ᵀ", "Theorem 3.3.4");
const TYPES: Claim = Claim::theorem("level-types", "Level size ≤ ∏ C(Tᵢ + K, K)", "Theorem 3.3.5");

pub const METHOD: Method<Routing> = Method {
    about: About {
        id: "frontier-dp",
        title: "Frontiers",
        family: super::GENERAL,
        idea: "Try every track for every connection, and merge the attempts that leave the same room.",
        source: Source::Book(3),
        listing: &[NODE, LEVEL, BACK, ANSWER],
        params: &[MERGE, MAX_NODES],
        max_steps: 100_000,
    },
    applies: always,
    run,
};

fn run(
    problem: &Routing,
    settings: &Settings,
    trace: &mut Trace<Routing>,
) -> Result<Outcome<Solution>, Stop> {
    let types = if settings.flag(&MERGE) { track_types(problem) } else { Vec::new() };
    let mut graph = Graph::new(problem, problem.limit, types.clone(), settings.integer(&MAX_NODES));
    let partial =
        |graph: &Graph, level: usize, node: usize| trace_back(problem, &graph.levels[..=level], node);
    let state = |graph: &Graph, level: usize, node: usize| State {
        focus: level.checked_sub(1).map(|place| problem.order[place]),
        detail: Detail::Graph { levels: graph.levels.clone(), level, node },
        ..State::of(problem, &partial(graph, level, node))
    };
    let lightest = |graph: &Graph, level: usize| {
        let nodes = &graph.levels[level].nodes;
        (0..nodes.len()).min_by_key(|&node| nodes[node].weight).unwrap_or(0)
    };
    for (&connection, level) in problem.order.iter().zip(1..) {
        let grown = graph.grow();
        let Some(size @ 1..) = grown else {
            let name = name(connection);
            let outcome = match grown {
                Some(_) => Outcome::new(
                    Status::Infeasible,
                    format!("No frontier leaves room for {name}, so no routing exists."),
                ),
                None => Outcome::new(
                    Status::Limit,
                    format!("Undecided: the node limit is reached at {name}. Use lp-branch."),
                ),
            };
            let last = State {
                stuck: grown.is_some(),
                ..state(&graph, level - 1, lightest(&graph, level - 1)).about(connection)
            };
            return Ok(finish(problem, trace, &last, outcome, &|_| {}));
        };
        let nodes = &graph.levels[level].nodes;
        for (index, node) in nodes.iter().enumerate().take(if (2..=SHOWN).contains(&size) { size } else { 0 })
        {
            trace.step(&NODE, |step| {
                show_legal(problem, step, &|| state(&graph, level, index));
                step.say(|| {
                    let (name, frontier) =
                        (name(connection), frontier(problem, &partial(&graph, level, index)));
                    format!(
                        "With {name} on track {}, the frontier of first free columns is {frontier:?}, at a weight of {}.",
                        node.track + 1,
                        node.weight
                    )
                });
            })?;
        }
        trace.step(&LEVEL, |step| {
            let best = lightest(&graph, level);
            check_size(problem, &types, step, level, size as f64);
            show_legal(problem, step, &|| state(&graph, level, best));
            step.say(|| {
                format!(
                    "After {} there can be {}. The lightest weighs {}.",
                    name(connection),
                    count(size, "frontier"),
                    nodes[best].weight
                )
            });
        })?;
    }

    let (last, mut node) = (problem.order.len(), 0);
    let tracks = partial(&graph, last, 0);
    for level in (1..=last).rev() {
        let (connection, entry) = (problem.order[level - 1], graph.levels[level].nodes[node]);
        trace.step(&BACK, |step| {
            step.show(|| State { wires: State::of(problem, &tracks).wires, ..state(&graph, level, node) });
            step.say(|| {
                format!(
                    "The lightest way to this node puts {} on track {}.",
                    name(connection),
                    entry.track + 1
                )
            });
        })?;
        node = entry.parent;
    }
    let weight = problem.total_weight(&tracks);
    let outcome = Outcome::new(
        Status::Solved,
        format!("Routed {}, with the least weight, {weight}.", count(last, "connection")),
    );
    let outcome = outcome.with(weight as f64, Solution::routing(problem, &tracks, None));
    Ok(finish(problem, trace, &State { focus: None, ..state(&graph, last, 0) }, outcome, &|_| {}))
}

/// The groups of identical tracks.
fn track_types(problem: &Routing) -> Vec<Vec<usize>> {
    let switches = &problem.channel.switches;
    let group = |first: usize| {
        let alike: Vec<usize> =
            (0..switches.len()).filter(|&track| switches[track] == switches[first]).collect();
        (alike[0] == first).then_some(alike)
    };
    (0..switches.len()).filter_map(group).collect()
}

fn check_size(problem: &Routing, types: &[Vec<usize>], step: &mut Step<Routing>, level: usize, size: f64) {
    let tracks = problem.tracks();
    let factorial = 2.0 * (1..=tracks).map(|i| i as f64).product::<f64>();
    let power = problem.limit.map(|k| (k as f64 + 1.0).powi(tracks as i32));
    let binomials = |k: usize| {
        types.iter().flat_map(|group| 1..=group.len()).map(|i| (k + i) as f64 / i as f64).product()
    };
    let by_type = problem.limit.filter(|_| !types.is_empty()).map(binomials);
    let within = |bound: Option<f64>, reason| {
        bound.map_or(Check::skipped(reason), |bound| Check::at_most(size, bound))
    };
    step.check(&FACTORIAL, || Check::at_most(size, factorial));
    step.check(&POWER, || within(power, "needs a limit K"));
    step.check(&TYPES, || within(by_type, "needs a limit K and merged tracks"));
    step.metric_at(&SIZE, level as f64, size);
    step.metric_at(&BOUND, level as f64, power.into_iter().chain(by_type).fold(factorial, f64::min));
}
