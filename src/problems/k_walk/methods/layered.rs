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

use super::{ANSWER, cheapest, no_walk};
use crate::layers::Labels;
use crate::{KWalk, Solution, State};

const REACH: Line = Line::new("Reach", "the heads of the arcs that leave the last layer");
const PRUNE: Line = Line::new("Prune", "the nodes with no arc into what is kept of the next layer");
const RELAX: Line = Line::new("Relax", "d(i + 1, b) = min of d(i, a) + c over the arcs a → b");

/// With more labels than this, they would swamp the solution.
const MAX_POTENTIALS: usize = 10_000;

const OPTIMUM: Metric = Metric::new("Cheapest walk to t", Scale::Linear).against("arcs", Scale::Count);
const WORK: Claim = Claim::invariant("relaxations", "Relaxations ≤ k |E|", "Proposition 2.1");

pub const GRAPH: Method<KWalk> = Method {
    about: About {
        id: "layered-graph",
        title: "Layered graph",
        family: super::WALKS,
        idea: "Unroll the digraph into k + 1 layers, and keep what lies on a walk from s to t.",
        source: Source::Book(2),
        listing: &[REACH, PRUNE, ANSWER],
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
        listing: &[RELAX, ANSWER],
        params: &[],
        max_steps: 10_000,
    },
    applies: always,
    run: sweep,
};

fn unroll(problem: &KWalk, _: &Settings, trace: &mut Trace<KWalk>) -> Result<Outcome<Solution>, Stop> {
    trace.measures(super::SIZE);
    let (k, layers) = (problem.k, problem.layers());
    let size = |cells: &[bool], layer| {
        cells[problem.cell(layer, 0)..][..problem.n()].iter().filter(|&&cell| cell).count()
    };
    for layer in 1..=k {
        trace.step(&REACH, |step| {
            step.show(|| State {
                layer: Some(layer),
                unreached: k - layer,
                unpruned: k + 1,
                ..State::default()
            });
            step.say(|| {
                format!(
                    "Walks of {} from s reach {}.",
                    count(layer, "arc"),
                    count(size(&layers.reached, layer), "node")
                )
            });
        })?;
    }
    for layer in (0..=k).rev() {
        trace.step(&PRUNE, |step| {
            step.show(|| State { layer: Some(layer), unpruned: layer, ..State::default() });
            step.say(|| {
                let (reached, kept) =
                    (count(size(&layers.reached, layer), "node"), size(&layers.kept, layer));
                format!(
                    "Of the {reached} in layer {layer}, {kept} can reach t in exactly {}.",
                    count(k - layer, "arc")
                )
            });
        })?;
    }
    if !layers.kept[problem.s] {
        return Ok(no_walk(problem, trace));
    }
    let (nodes, arcs) = (layers.kept.iter().filter(|&&cell| cell).count(), problem.links().count());
    let message = format!("The layered graph has {} and {}.", count(nodes, "node"), count(arcs, "arc"));
    trace.end(&ANSWER, |step| {
        step.show(State::default);
        step.say(|| format!("{message} Its paths are the walks: {} in all.", num(problem.count_walks())));
    });
    Ok(Outcome::new(Status::Solved, message).with_certificate(Solution::Size { nodes, arcs }))
}

fn sweep(problem: &KWalk, _: &Settings, trace: &mut Trace<KWalk>) -> Result<Outcome<Solution>, Stop> {
    let (weights, mut labels) = (problem.graph.weights(), Labels::new(problem));
    let state = |labels: &Labels, layer: usize| {
        let cells = if problem.is_small() { problem.cells() } else { 0 };
        State {
            layer: Some(layer),
            labels: labels.cost[..cells].to_vec(),
            stressed: (0..cells).filter_map(|cell| labels.parent(problem, cell)).collect(),
            walk: labels.walk(problem, problem.cell(layer, problem.t)),
            ..State::default()
        }
    };
    for layer in 1..=problem.k {
        labels.advance(problem, layer - 1, &weights);
        let at_t = labels.cost[problem.cell(layer, problem.t)];
        trace.step(&RELAX, |step| {
            step.metric_at(&OPTIMUM, layer as f64, at_t);
            step.check(&WORK, || {
                Check::at_most(labels.relaxations as f64, (problem.k * weights.len()) as f64)
            });
            step.show(|| state(&labels, layer));
            step.say(|| {
                let reached = labels.cost[problem.cell(layer, 0)..][..problem.n()]
                    .iter()
                    .filter(|cost| cost.is_finite());
                let news = if at_t.is_finite() {
                    format!("among them t, at a cost of {}", num(at_t))
                } else {
                    "but not t".into()
                };
                format!("Walks of {} reach {}, {news}.", count(layer, "arc"), count(reached.count(), "node"))
            });
        })?;
    }
    let (cost, walk) = (labels.cost[problem.goal()], labels.walk(problem, problem.goal()));
    if cost.is_infinite() {
        return Ok(no_walk(problem, trace));
    }
    trace.end(&ANSWER, |step| {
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
