//! Two points that share a Steiner point can be replaced by the tip of an equilateral triangle on them, without
//! changing the length. Repeat until the tree is one straight line, then undo the replacements with circles.
//!
//! Source: Melzak, "On the problem of Steiner".
//! Departure: the side of each triangle is found beforehand, and only the attempt that succeeds is shown.

use std::rc::Rc;

use engine::{About, Check, Claim, Line, Method, Settings, Source, Step, Stop, Trace};
use text::subscript;

use super::fixed_topology::{TOPOLOGY, typed};
use super::reporting::{Ending, FINISH, Standing, at_most, finish_with, trivial};
use crate::norm::Norm;
use crate::state::{Detail, State};
use crate::topology::{Construction, Topology};
use crate::tree::Tree;
use crate::window::polished;
use crate::{Steiner, keys};

const UNFOLD: Line = Line::new("Repeat", "until only the root and one tip are left:");
const MERGE: Line = Line::new(
    "Merge",
    "two points that share a Steiner point into the tip T of an equilateral triangle on them",
)
.indented();
const SIMPSON: Line = Line::new("Measure", "the Simpson line, from the last tip to the root");
const FOLD: Line = Line::new("For each", "triangle, the last first:");
const PLACE: Line =
    Line::new("Place", "its Steiner point S where the line to T crosses the triangle's circle").indented();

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
        listing: &[UNFOLD, MERGE, SIMPSON, FOLD, PLACE, FINISH],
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
    let topology = &construction.topology;
    let narrator = Narrator { steiner, construction: &construction, total: topology.downwards.len() };
    for (&node, merged) in topology.downwards.iter().rev().zip(1..) {
        trace.work(3);
        trace.step(&MERGE, |step| narrator.merge(step, node, merged))?;
    }
    trace.step(&SIMPSON, |step| narrator.measure(step))?;
    for (&node, placed) in topology.downwards.iter().zip(1..=construction.placed) {
        trace.work(3);
        trace.step(&PLACE, |step| narrator.place(step, node, placed))?;
    }
    if !construction.is_full() {
        return Err(Stop::NotApplicable(format!(
            "The topology {} has no full tree: a line misses its arc. Use fixed-topology, which lets edges vanish.",
            steiner.in_own_letters(&topology.written())
        )));
    }
    finish_with(trace, steiner, &topology.tree(), Standing::BestOfItsTopology, "", &|| {
        narrator.state(narrator.total, Some(narrator.total)).detail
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

struct Narrator<'a> {
    steiner: &'a Steiner,
    construction: &'a Rc<Construction>,
    /// How many Steiner points there are.
    total: usize,
}

impl Narrator<'_> {
    fn state(&self, merged: usize, placed: Option<usize>) -> State {
        let detail = Detail::Melzak { construction: Rc::clone(self.construction), merged, placed };
        State { tree: Tree::bare(&self.steiner.terminals), detail }
    }

    /// A Steiner point and its tip are numbered in the order of merging.
    fn number(&self, node: usize) -> Option<usize> {
        Some(self.total - self.construction.topology.downwards.iter().position(|&other| other == node)?)
    }

    fn tip(&self, node: usize) -> String {
        self.number(node).map_or_else(
            || self.steiner.mention(node),
            |number| keys::TIP.at(number).link(format!("T{}", subscript(number))),
        )
    }

    fn point(&self, node: usize) -> String {
        self.number(node).map_or_else(
            || self.steiner.mention(node),
            |number| keys::JUNCTION.at(node).link(format!("S{}", subscript(number))),
        )
    }

    fn simpson_line(&self) -> f64 {
        let Construction { topology, children, apex, .. } = &**self.construction;
        apex[children[0][1]].distance(topology.points[0])
    }

    fn merge(&self, step: &mut Step<Steiner>, node: usize, merged: usize) {
        step.say(|| {
            let [a, b] = self.construction.children[node].map(|child| self.tip(child));
            let tip = self.tip(node);
            let arc = keys::ARC.link("the arc");
            format!("From any point of {arc}, the distance to {tip} equals the distances to {a} and {b} added up. So {tip} can stand in for both.")
        });
        step.show(|| self.state(merged, None));
    }

    fn measure(&self, step: &mut Step<Steiner>) {
        step.say(|| {
            let root = self.steiner.mention(0);
            let tip = self.tip(self.construction.children[0][1]);
            let line = keys::SIMPSON_LINE.link("the line between them");
            format!(
                "Only {root} and {tip} are left. If the tree exists, it is as long as {line}: {}.",
                self.steiner.shown(self.simpson_line())
            )
        });
        step.show(|| self.state(self.total, Some(0)));
    }

    fn place(&self, step: &mut Step<Steiner>, node: usize, placed: usize) {
        let topology = &self.construction.topology;
        let scale = self.steiner.frame.scale;
        if placed == self.total {
            step.check(&SAME_LENGTH, || {
                Check::equal(self.simpson_line() * scale, topology.length(Norm::Euclidean) * scale)
            });
        }
        step.say(|| {
            let from = self.point(topology.parent[node]);
            format!(
                "The line from {from} to {} crosses the circle at {}, where three edges meet at 120°.",
                self.tip(node),
                self.point(node)
            )
        });
        step.show(|| self.state(self.total, Some(placed)));
    }
}
