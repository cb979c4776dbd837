//! Copy the nodes once for each number of arcs used. Walks with k arcs become paths from (0, s) to (k, t) in this
//! acyclic graph, and one sweep over the layers finds the shortest.
//!
//! Source: Coullard, Gamble and Liu, section 2. The sweep also labels the nodes that pruning would remove, which gives
//! the optimum for every smaller k.

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Settings, Source, Status, Stop, Trace, always,
};
use scene::Scale;
use text::{count, num};

use super::turn::offer_ways;
use super::{ANSWER, WEIGHT, cheapest, narration, no_walk};
use crate::layers::{Labels, Layers};
use crate::{KWalk, Solution, State};

const START: Line = Line::new("Start", "with s alone in layer 0");
const REACH: Line = Line::new(
    "Reach",
    "for each layer from 1 to k, copy the nodes that an arc leads to from the layer before",
);
const PRUNE: Line =
    Line::new("Prune", "keep only t in layer k; then, going back, keep the nodes with an arc to a kept one");
const LABEL: Line = Line::new("Start", "with d(0, s) = 0, and no other node in layer 0");
const EACH: Line = Line::new("For", "each layer i from 1 to k, and each node v:");
const RELAX: Line = Line::new(
    "Relax",
    "d(i, v) is the least, over the arcs into v, of the label of its start in layer i − 1 plus its weight",
)
.indented()
.asks("Which way into this node is the cheapest?");
const NOTE: Line = Line::new("Note", "the arc that gave the least").indented();
const BACK: Line = Line::new("Trace back", "those arcs from t in layer k");

/// With more labels than this, they would swamp the solution.
const MAX_POTENTIALS: usize = 10_000;

const OPTIMUM: Metric = Metric::new("Cheapest walk to t", Scale::Linear).against("arcs", Scale::Count);
const WORK: Claim = Claim::invariant("relaxations", "Arc visits ≤ k × m", "Proposition 2.1");

pub const GRAPH: Method<KWalk> = Method {
    about: About {
        id: "layered-graph",
        title: "Layered graph",
        family: super::WALKS,
        idea: "Unroll the graph into k + 1 layers, and keep what lies on a walk from s to t.",
        source: Source::Book(2),
        listing: &[START, REACH, PRUNE, ANSWER],
        params: &[],
        max_steps: 10_000,
    },
    applies: always,
    run: unroll,
};

pub const DP: Method<KWalk> = Method {
    about: About {
        id: "layered-dp",
        title: "Layer by layer",
        family: super::WALKS,
        idea: "Label each node of each layer with the cost of the cheapest way to reach it.",
        source: Source::Book(2),
        listing: &[LABEL, EACH, RELAX, NOTE, BACK, ANSWER],
        params: &[],
        max_steps: 10_000,
    },
    applies: always,
    run: sweep,
};

fn unroll(problem: &KWalk, _: &Settings, trace: &mut Trace<KWalk>) -> Result<Outcome<Solution>, Stop> {
    trace.measures(super::SIZE);
    let k = problem.k;
    let mut layers = Layers::start(problem);
    let mut arcs = 0;
    for layer in 1..=k {
        layers.reach(problem, layer);
        trace.work(problem.graph.arcs.len());
        trace.step(&REACH, |step| {
            step.show(|| State {
                layer: Some(layer),
                unreached: k - layer,
                unpruned: k + 1,
                ..State::default()
            });
            step.say(|| narration::reach(problem, &layers, layer));
        })?;
    }
    for layer in (0..=k).rev() {
        arcs += layers.prune(problem, layer);
        trace.work(if layer < k { problem.graph.arcs.len() } else { 0 });
        trace.step(&PRUNE, |step| {
            step.show(|| State { layer: Some(layer), unpruned: layer, ..State::default() });
            step.say(|| narration::prune(problem, &layers, layer));
        })?;
    }
    if !layers.kept[problem.s] {
        return Ok(no_walk(problem, trace));
    }
    let nodes = layers.kept.iter().filter(|&&cell| cell).count();
    let message = format!("The layered graph has {} and {}.", count(nodes, "node"), count(arcs, "arc"));
    trace.end(&ANSWER, |step| {
        step.show(State::default);
        step.say(|| format!("{message} Its paths are the walks: {} in all.", num(problem.count_walks())));
    });
    Ok(Outcome::new(Status::Solved, message).with_certificate(Solution::Size { nodes, arcs }))
}

/// Lets the reader name the arc that gives each label of a layer, where there is a choice.
fn choose_ways(
    problem: &KWalk,
    labels: &mut Labels,
    layer: usize,
    trace: &mut Trace<KWalk>,
) -> Result<(), Stop> {
    if !problem.is_small() {
        return Err(Stop::NotApplicable(
            "These layers are too large to do by hand. Lower k, or use a smaller graph.".into(),
        ));
    }
    for cell in (0..problem.n()).map(|node| problem.cell(layer, node)) {
        let ways = labels.ways_into(problem, cell);
        let Some(cheapest) = labels.parent(problem, cell).filter(|_| ways.len() > 1) else { continue };
        let arc =
            trace.choose(&RELAX, cheapest.arc, |turn| offer_ways(turn, problem, labels, cell, &ways))?;
        labels.note(cell, arc);
    }
    Ok(())
}

fn sweep(problem: &KWalk, _: &Settings, trace: &mut Trace<KWalk>) -> Result<Outcome<Solution>, Stop> {
    let weights = problem.graph.weights();
    let mut labels = Labels::new(problem);
    let state = |labels: &Labels, layer: usize| {
        let cells = if problem.is_small() { problem.cells() } else { 0 };
        State {
            layer: Some(layer),
            // The picture prunes nothing that the method has not.
            unpruned: problem.k + 1,
            labels: labels.cost[..cells].to_vec(),
            stressed: (0..cells).filter_map(|cell| labels.parent(problem, cell)).collect(),
            walk: labels.walk(problem, problem.cell(layer, problem.t)),
            ..State::default()
        }
    };
    for layer in 1..=problem.k {
        labels.advance(problem, layer - 1, &weights);
        if trace.is_by_hand() {
            choose_ways(problem, &mut labels, layer, trace)?;
        }
        trace.work(weights.len());
        let at_t = labels.cost[problem.cell(layer, problem.t)];
        trace.step(&RELAX, |step| {
            step.metric_at(&OPTIMUM, layer as f64, at_t);
            step.check(&WORK, || {
                Check::at_most(labels.relaxations as f64, (problem.k * weights.len()) as f64)
            });
            step.show(|| state(&labels, layer));
            step.also(&NOTE);
            step.say(|| narration::relax(problem, &labels, layer));
        })?;
    }
    let cost = labels.cost[problem.goal()];
    let walk = labels.walk(problem, problem.goal());
    if cost.is_infinite() {
        return Ok(no_walk(problem, trace));
    }
    trace.end(&ANSWER, |step| {
        step.also(&BACK);
        step.metric(&WEIGHT, cost);
        step.show(|| State { layer: None, ..state(&labels, problem.k) });
        step.say(|| cheapest(problem, &walk, cost));
    });
    let mut solution = Solution::walk(problem, &walk, None);
    if let Solution::Walk { potentials, .. } = &mut solution
        && problem.cells() <= MAX_POTENTIALS
    {
        let layer = |costs: &[f64]| costs.iter().map(|&cost| cost.is_finite().then_some(cost)).collect();
        *potentials = labels.cost.chunks(problem.n()).map(layer).collect();
    }
    Ok(Outcome::new(Status::Solved, cheapest(problem, &walk, cost)).with(cost, solution))
}
