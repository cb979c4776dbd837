//! Two points that share a Steiner point can be replaced by the tip of an equilateral triangle on them, without
//! changing the length. Repeat until the tree is one straight line, then undo the replacements with circles.
//!
//! Source: Melzak, "On the problem of Steiner".
//! Departure: the side of each triangle is found beforehand, and only the attempt that succeeds is shown.

use std::rc::Rc;

use engine::{About, Check, Claim, Line, Method, Settings, Source, Stop, Trace};
use text::subscript;

use super::fixed_topology::{TOPOLOGY, typed};
use super::reporting::{Ending, FINISH, Standing, at_most, finish_with, trivial};
use crate::Steiner;
use crate::norm::Norm;
use crate::state::{Detail, State};
use crate::topology::{Construction, Topology};
use crate::tree::Tree;
use crate::window::polished;

const MERGE: Line = Line::new("Merge", "replace two neighbours by the tip of an equilateral triangle");
const SIMPSON: Line = Line::new("Measure", "draw the Simpson line from the last tip to the root");
const PLACE: Line = Line::new("Place", "put a Steiner point where the line meets the triangle's circle");

const SAME_LENGTH: Claim = Claim::theorem("simpson-line", "Simpson line = length", "Melzak");

/// Up to here, all topologies are searched for one that has a full tree.
const MAX_SEARCHED: usize = 7;

pub const METHOD: Method<Steiner> = Method {
    about: About {
        id: "melzak",
        title: "Melzak's construction",
        family: super::ONE_TOPOLOGY,
        idea: "Unfold the tree into one straight line with equilateral triangles, then fold it back.",
        source: Source::Standard,
        listing: &[MERGE, SIMPSON, PLACE, FINISH],
        params: &[TOPOLOGY],
        max_steps: 100,
    },
    applies: |steiner, settings| match steiner.norm {
        Norm::Euclidean => at_most(steiner, 14).and(typed(steiner, settings).map(drop)),
        _ => Err("It needs p = 2. Use fixed-topology.".into()),
    },
    run,
};

fn run(steiner: &Steiner, settings: &Settings, trace: &mut Trace<Steiner>) -> Ending {
    if let Some(ending) = trivial(trace, steiner) {
        return ending;
    }
    let construction = Rc::new(attempt(steiner, settings)?);
    let Construction { topology, children, apex, .. } = &*construction;
    let total = topology.downwards.len();
    let detail = |merged, placed| Detail::Melzak { construction: Rc::clone(&construction), merged, placed };
    let state =
        |merged, placed| State { tree: Tree::bare(&steiner.terminals), detail: detail(merged, placed) };
    let name = |letter: char, node: usize| match topology.downwards.iter().position(|&other| other == node) {
        Some(place) => format!("{letter}{}", subscript(total - place)),
        None => steiner.name(node),
    };

    for (&node, merged) in topology.downwards.iter().rev().zip(1..) {
        trace.step(&MERGE, |step| {
            step.say(|| {
                let ([a, b], tip) = (children[node].map(|child| name('T', child)), name('T', node));
                format!("From the arc between {a} and {b}, the way to {tip} is as long as the ways to both together.")
            });
            step.show(|| state(merged, None));
        })?;
    }

    let top = children[0][1];
    let simpson_line = apex[top].distance(topology.points[0]);
    trace.step(&SIMPSON, |step| {
        step.say(|| {
            let (root, tip, length) = (steiner.name(0), name('T', top), steiner.shown(simpson_line));
            format!("Only {root} and {tip} are left. If the tree exists, it is as long as the line between them: {length}.")
        });
        step.show(|| state(total, Some(0)));
    })?;

    for (&node, placed) in topology.downwards.iter().zip(1..=construction.placed) {
        trace.step(&PLACE, |step| {
            if placed == total {
                let scale = steiner.frame.scale;
                step.check(&SAME_LENGTH, || Check::equal(simpson_line * scale, topology.length(Norm::Euclidean) * scale));
            }
            step.say(|| {
                let (from, tip, at) = (name('S', topology.parent[node]), name('T', node), name('S', node));
                format!("The line from {from} to {tip} crosses the circle at {at}, where three edges meet at 120°.")
            });
            step.show(|| state(total, Some(placed)));
        })?;
    }
    if !construction.is_full() {
        return Err(Stop::NotApplicable(format!(
            "The topology {} has no full tree: a line misses its arc. Use fixed-topology, which lets edges vanish.",
            steiner.in_own_letters(&topology.written())
        )));
    }
    finish_with(trace, steiner, &topology.tree(), Standing::BestOfItsTopology, "", &|| {
        detail(total, Some(total))
    })
}

/// The typed topology, or else that of a good tree, or else any that has a full tree.
fn attempt(steiner: &Steiner, settings: &Settings) -> Result<Construction, Stop> {
    if let Some(topology) = typed(steiner, settings).map_err(Stop::NotApplicable)? {
        return Ok(Construction::search(&topology));
    }
    let first = Construction::search(&Topology::of(&polished(steiner.spanning(), Norm::Euclidean)?));
    let may_search = !first.is_full() && steiner.terminals.len() <= MAX_SEARCHED;
    Ok(may_search.then(|| Construction::shortest(&steiner.terminals)).flatten().unwrap_or(first))
}
