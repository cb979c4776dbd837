//! The captions.

use text::{count, digits, num};

use crate::KWalk;
use crate::keys::{ARC, COPY, LAYER, STRESSED, WALK};
use crate::layers::{Labels, Layers, Link};
use crate::state::Inequality;

/// More ways into a node are not listed.
const MOST_WAYS: usize = 3;

fn walk(problem: &KWalk, walk: &[usize]) -> String {
    WALK.link(problem.spell(walk))
}

fn layer(layer: usize) -> String {
    LAYER.link(format_args!("layer {layer}"))
}

/// How many `cells` of a layer are marked.
fn marked(problem: &KWalk, cells: &[bool], layer: usize) -> usize {
    cells[problem.cell(layer, 0)..][..problem.n()].iter().filter(|&&cell| cell).count()
}

pub fn cheapest(problem: &KWalk, arcs: &[usize], cost: f64) -> String {
    format!(
        "The cheapest walk with {} is {}, of weight {}.",
        count(problem.k, "arc"),
        walk(problem, arcs),
        digits(cost, 7)
    )
}

pub fn reach(problem: &KWalk, layers: &Layers, number: usize) -> String {
    let nodes = count(marked(problem, &layers.reached, number), "node");
    format!(
        "A walk of {} from s can end at {nodes}. Their copies form {}.",
        count(number, "arc"),
        layer(number)
    )
}

pub fn prune(problem: &KWalk, layers: &Layers, number: usize) -> String {
    if number == problem.k {
        return format!("A walk must end at t, so keep no other node in {}.", layer(number));
    }
    format!(
        "In {}, keep the nodes from which t is exactly {} away: {} of {}.",
        layer(number),
        count(problem.k - number, "arc"),
        marked(problem, &layers.kept, number),
        marked(problem, &layers.reached, number)
    )
}

/// Works one cell of a layer out as an example: that of t if it is reached.
pub fn relax(problem: &KWalk, labels: &Labels, number: usize) -> String {
    let is_reached = |&node: &usize| labels.cost[problem.cell(number, node)].is_finite();
    let Some(node) = [problem.t].into_iter().chain(0..problem.n()).find(is_reached) else {
        return format!("No walk from s has {}, so {} is empty.", count(number, "arc"), layer(number));
    };
    let cell = problem.cell(number, node);
    let way = |link: Link| {
        let arc = problem.graph.arcs[link.arc];
        let sum = format!(
            "{} + {}",
            COPY.at(link.from).link(num(labels.cost[link.from])),
            ARC.at(link.arc).link(num(arc.weight))
        );
        format!("from node {} for {sum}", problem.graph.names[arc.tail])
    };
    let entering = labels.ways_into(problem, cell);
    let ways = match entering.len() {
        1..=MOST_WAYS => entering.into_iter().map(way).collect::<Vec<_>>().join(", or "),
        ways => format!("in {ways} ways"),
    };
    format!(
        "Each node of {} gets the cost of its cheapest way in. Thus {} is reached {ways}, and gets {}.",
        layer(number),
        problem.node(node),
        COPY.at(cell).link(num(labels.cost[cell]))
    )
}

pub fn build(variables: usize, equations: usize) -> String {
    format!(
        "Send one unit from s to t through the layers. That takes {}, one for each copy of an arc, and {} that conserve the flow.",
        count(variables, "variable"),
        count(equations, "equation")
    )
}

pub fn list(problem: &KWalk, arcs: &[usize], number: usize, total: f64, [cost, least]: [f64; 2]) -> String {
    format!(
        "Walk {number} of {total} is {}, and weighs {}. The least so far is {}.",
        walk(problem, arcs),
        num(cost),
        num(least)
    )
}

pub fn charge(problem: &KWalk, arc: usize, u: f64) -> String {
    let name = ARC.at(arc).link(format_args!("the arc {}", problem.graph.arc_name(arc)));
    match u > 0.0 {
        true => format!(
            "Along the copies of {name}, the potential climbs by at most {0}. So charge it u = {0}.",
            num(u)
        ),
        false => format!("The potential climbs along no copy of {name}, so it is free: u = 0."),
    }
}

pub fn zeros(rank: usize, needed: usize) -> String {
    format!(
        "The potentials and charges that are 0 give equations of rank {rank}. An extreme ray needs rank {needed}."
    )
}

pub fn tight_links(links: usize, number: usize, rank: usize, needed: usize) -> String {
    let links = STRESSED.link(count(links, "tight arc"));
    format!("With the equations of {links} into {}, the rank is {rank} of {needed}.", layer(number))
}

pub fn state(problem: &KWalk, inequality: &Inequality) -> String {
    format!(
        "A walk must climb from potential 0 to that of t, and no arc climbs more than its charge. So every walk obeys {}.",
        inequality.spell(problem)
    )
}

pub fn tight_walk(problem: &KWalk, arcs: &[usize], is_new: bool, rank: usize, needed: usize) -> String {
    let effect = if is_new {
        "It is independent of those before, so the rank rises to"
    } else {
        "It adds nothing new, so the rank stays at"
    };
    format!("The walk {} meets the inequality exactly. {effect} {rank} of {needed}.", walk(problem, arcs))
}

pub fn cut(problem: &KWalk, inequality: &Inequality, sigma: f64, bound: f64) -> String {
    format!(
        "Every walk obeys {}, but the point gave only σ = {}. With this cut, the cheapest point weighs {}.",
        inequality.spell(problem),
        num(sigma),
        num(bound)
    )
}

pub fn add_walk(problem: &KWalk, arcs: &[usize], number: usize, total: usize, rays: usize) -> String {
    format!(
        "Walk {number} of {total} is {}. The inequalities that hold for all so far are sums of {}.",
        walk(problem, arcs),
        count(rays, "extreme ray")
    )
}
