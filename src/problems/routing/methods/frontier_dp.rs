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

use super::{ANSWER, BY_LEFT_END, ROUTED, finish, show_legal};
use crate::channel::name;
use crate::frontier::{Graph, Level, SHOWN, frontier, trace_back};
use crate::state::Detail;
use crate::{Routing, Solution, State, keys, words};

const BEGIN: Line = Line::new("Start", "with one frontier, in which every track is free");
const NODE: Line =
    Line::new("Extend", "each frontier by it, on each track with room, and add its weight there")
        .indented()
        .fine();
const LEVEL: Line =
    Line::new("Keep", "only the lightest way to each new frontier; stop if there is none").indented();
const BACK: Line = Line::new("Trace back", "the lightest way from the one frontier that is left at the end");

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
        listing: &[BEGIN, BY_LEFT_END, NODE, LEVEL, BACK, ANSWER],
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
    let last = problem.order.len();
    for level in 1..=last {
        trace.work(graph.levels[level - 1].nodes.len() * problem.tracks());
        let grown = graph.grow();
        let Some(size @ 1..) = grown else {
            return Ok(give_up(problem, trace, &graph, level, grown.is_some()));
        };
        // A level of a few nodes is shown node by node.
        for node in (0..size).filter(|_| (2..=SHOWN).contains(&size)) {
            trace.step(&NODE, |step| narrate_node(step, problem, &graph, level, node))?;
        }
        trace.step(&LEVEL, |step| narrate_level(step, problem, &graph, &types, level))?;
    }

    let tracks = trace_back(problem, &graph.levels, 0);
    let mut node = 0;
    for level in (1..=last).rev() {
        trace.step(&BACK, |step| narrate_way_back(step, problem, &graph, level, node))?;
        node = graph.levels[level].nodes[node].parent;
    }
    let weight = problem.total_weight(&tracks);
    let message = format!("Routed {}, with the least weight, {weight}.", count(last, "connection"));
    let outcome =
        Outcome::new(Status::Solved, message).with(weight as f64, Solution::routing(problem, &tracks, None));
    Ok(finish(problem, trace, &State { focus: None, ..state(problem, &graph, last, 0) }, outcome, &|_| {}))
}

/// Ends a run at a level that is empty, if `is_stuck`, or else too large.
fn give_up(
    problem: &Routing,
    trace: &mut Trace<Routing>,
    graph: &Graph,
    level: usize,
    is_stuck: bool,
) -> Outcome<Solution> {
    let connection = problem.order[level - 1];
    let name = name(connection);
    let outcome = match is_stuck {
        true => Outcome::new(
            Status::Infeasible,
            format!("No frontier leaves room for {name}, so no routing exists."),
        ),
        false => Outcome::new(
            Status::Limit,
            format!("Undecided: the node limit is reached at {name}. Use lp-branch."),
        ),
    };
    let last = State {
        stuck: is_stuck,
        ..state(problem, graph, level - 1, lightest(graph, level - 1)).about(connection)
    };
    finish(problem, trace, &last, outcome, &|_| {})
}

fn lightest(graph: &Graph, level: usize) -> usize {
    let nodes = &graph.levels[level].nodes;
    (0..nodes.len()).min_by_key(|&node| nodes[node].weight).unwrap_or(0)
}

/// The lightest partial routing that leads to a node.
fn state(problem: &Routing, graph: &Graph, level: usize, node: usize) -> State {
    State {
        focus: level.checked_sub(1).map(|place| problem.order[place]),
        detail: Detail::Graph { levels: graph.levels.clone(), level, node },
        ..State::of(problem, &trace_back(problem, &graph.levels[..=level], node))
    }
}

fn narrate_node(step: &mut Step<Routing>, problem: &Routing, graph: &Graph, level: usize, node: usize) {
    step.metric(&ROUTED, level as f64);
    show_legal(problem, step, &|| state(problem, graph, level, node));
    step.say(|| {
        let entry = graph.levels[level].nodes[node];
        let columns = frontier(problem, &trace_back(problem, &graph.levels[..=level], node));
        let columns: Vec<String> = columns.iter().map(usize::to_string).collect();
        format!(
            "With {} on {}, the tracks are free from the columns {} on. This frontier is reached with weight {}.",
            words::connection(problem.order[level - 1]),
            words::track(entry.track),
            keys::FRONTIER.link(columns.join(", ")),
            entry.weight
        )
    });
}

fn narrate_level(
    step: &mut Step<Routing>,
    problem: &Routing,
    graph: &Graph,
    types: &[Vec<usize>],
    level: usize,
) {
    let Level { nodes, ways, .. } = &*graph.levels[level];
    let best = lightest(graph, level);
    step.metric(&ROUTED, level as f64);
    check_size(problem, types, step, level, nodes.len() as f64);
    show_legal(problem, step, &|| state(problem, graph, level, best));
    step.say(|| {
        format!(
            "{} can be added in {}, {} {}. {} weighs {}.",
            words::connection(problem.order[level - 1]),
            count(*ways, "way"),
            if *ways > nodes.len() { "which merge into" } else { "giving" },
            count(nodes.len(), "frontier"),
            keys::WAY.link("The lightest"),
            nodes[best].weight
        )
    });
}

fn narrate_way_back(step: &mut Step<Routing>, problem: &Routing, graph: &Graph, level: usize, node: usize) {
    step.show(|| State {
        wires: state(problem, graph, problem.order.len(), 0).wires,
        ..state(problem, graph, level, node)
    });
    step.say(|| {
        format!(
            "{} to this frontier puts {} on {}.",
            keys::WAY.link("The lightest way"),
            words::connection(problem.order[level - 1]),
            words::track(graph.levels[level].nodes[node].track)
        )
    });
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
