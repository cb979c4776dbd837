//! Once it is settled what joins what, the length is a convex function of the Steiner points. Minimise it by
//! springs if p = 2, by medians if p = 1 or infinity, and otherwise by Newton's method on a smoothed length.
//!
//! Source for the springs: Smith, "How to find Steiner minimal trees in Euclidean d-space".

use engine::{About, Check, Line, Method, Metric, Param, Settings, Source, Step, Stop, Trace};
use math::geometry::Point;
use scene::Scale;
use text::{num, rich};

use super::reporting::{Ending, FINISH, Standing, at_most, finish, keep, measure, trivial};
use crate::norm::Norm;
use crate::state::{Detail, State};
use crate::topology::{EXACT, NEWTON_STEPS, SMITH_STEPS, Topology};
use crate::window::polished;
use crate::{Steiner, keys, theorems};

pub const TOPOLOGY: Param = Param::text("topology", "Topology").help(
    "What joins what, such as (A B)(C D). Letters or numbers count the terminals, and each pair of brackets is a \
     Steiner point. By default, that of a good tree.",
);

const START: Line = Line::new("Start", "put each Steiner point at the mean of its neighbours");
const IF_ROUND: Line = Line::new("If p = 2,", "repeat until the length stops falling:");
const BALANCE: Line =
    Line::new("Balance", "the points, with each edge a spring of stiffness 1 / its length").indented();
const IF_SQUARE: Line = Line::new("If p = 1,", "for each Steiner point:");
const BOX: Line =
    Line::new("Box", "from the leaves up, the places that are best for its two branches").indented();
const PLACE: Line =
    Line::new("Place", "it, from the root down, at the spot in its box nearest its parent").indented();
const OTHERWISE: Line = Line::new("Otherwise,", "for ever smaller ε, repeat:");
const NEWTON: Line =
    Line::new("Newton", "take a Newton step on the length, its corners rounded by ε").indented();

/// The springs are balanced once the length is proved to be within this share of the least.
const BALANCED: f64 = 1e-8;

const GAP: Metric = Metric::new("Length still to gain, at most", Scale::Log);

pub const METHOD: Method<Steiner> = Method {
    about: About {
        id: "fixed-topology",
        title: "Relax one topology",
        family: super::ONE_TOPOLOGY,
        idea: "Keep what joins what, and move the Steiner points until the tree is as short as it gets.",
        source: Source::Standard,
        listing: &[START, IF_ROUND, BALANCE, IF_SQUARE, BOX, PLACE, OTHERWISE, NEWTON, FINISH],
        params: &[TOPOLOGY],
        max_steps: 5000,
    },
    applies: |steiner, settings| at_most(steiner, 200).and(typed(steiner, settings).map(drop)),
    run,
};

/// The topology that the reader asks for, if any.
pub fn typed(steiner: &Steiner, settings: &Settings) -> Result<Option<Topology>, String> {
    let text = Some(settings.text(&TOPOLOGY)).filter(|text| !text.is_empty() && steiner.terminals.len() > 2);
    text.map(|text| Topology::read(&steiner.in_symbols(&text), &steiner.terminals)).transpose()
}

fn run(steiner: &Steiner, settings: &Settings, trace: &mut Trace<Steiner>) -> Ending {
    if let Some(ending) = trivial(trace, steiner) {
        return ending;
    }
    let mut topology = match typed(steiner, settings).map_err(Stop::NotApplicable)? {
        Some(topology) => topology,
        None => Topology::of(&polished(steiner.spanning(), steiner.norm)?),
    };
    topology.spread();
    keep(trace, steiner, &topology.tree());
    trace.work(topology.points.len() - 1);
    trace.step(&START, |step| {
        let length = report(step, steiner, &topology, &topology.points);
        step.say(|| {
            let written = steiner.in_own_letters(&topology.written());
            let written = rich::verbatim(format!("{written:.200}"));
 format!("In the topology {written}, each pair of brackets is {}. The tree starts with length {length}.", keys::JUNCTION.link("a Steiner point"))
        });
    })?;
    match steiner.norm {
        Norm::Euclidean => balance_springs(steiner, &mut topology, trace)?,
        Norm::Rectilinear => take_medians(steiner, &mut topology, trace)?,
        Norm::Other(p) => descend(steiner, &mut topology, p, trace)?,
    }
    finish(trace, steiner, &topology.tree().relaxed(steiner.norm, 30), Standing::BestOfItsTopology)
}

/// Reports a step that moved the nodes from `before`, and returns the length for its caption.
fn report(step: &mut Step<Steiner>, steiner: &Steiner, topology: &Topology, before: &[Point]) -> String {
    let length = topology.length(steiner.norm);
    measure(step, steiner, length);
    step.show(|| State { tree: topology.tree(), detail: Detail::Moved(before[topology.terminals..].into()) });
    steiner.shown(length)
}

fn balance_springs(
    steiner: &Steiner,
    topology: &mut Topology,
    trace: &mut Trace<Steiner>,
) -> Result<(), Stop> {
    for iteration in 0..SMITH_STEPS {
        let before = topology.points.clone();
        let bounds = topology.smith_step(iteration);
        let [lower, upper] = [bounds.lower, bounds.length].map(|length| length * steiner.frame.scale);
        keep(trace, steiner, &topology.tree());
        trace.work(topology.points.len() - 1);
        trace.step(&BALANCE, |step| {
            let length = report(step, steiner, topology, &before);
            step.metric(&GAP, upper - lower);
            step.check(&theorems::LOWER_BOUND, || Check::at_most(lower, upper));
            step.say(|| {
                let gap = num((upper - lower).max(0.0));
                format!("{} come to rest where their springs balance, at length {length}. The forces prove that at most {gap} is left to gain.", keys::JUNCTION.link("The Steiner points"))
            });
        })?;
        if upper - lower < BALANCED * upper {
            break;
        }
    }
    Ok(())
}

fn take_medians(steiner: &Steiner, topology: &mut Topology, trace: &mut Trace<Steiner>) -> Result<(), Stop> {
    let (boxes, downwards) = (topology.median_boxes(), topology.downwards.clone());
    let state = |topology: &Topology, nodes: &[usize]| State {
        tree: topology.tree(),
        detail: Detail::Boxes(nodes.iter().rev().map(|&node| boxes[node]).collect()),
    };
    for (place, &node) in downwards.iter().enumerate().rev() {
        trace.work(3);
        trace.step(&BOX, |step| {
            step.say(|| {
                let [wide, high] =
                    [boxes[node].width(), boxes[node].height()].map(|side| steiner.shown(side));
                format!("Anywhere in {}, {wide} by {high}, is best for the two branches below this Steiner point.", keys::BOX.link("the box"))
            });
            step.show(|| state(topology, &downwards[place..]));
        })?;
    }
    for (place, &node) in downwards.iter().enumerate() {
        topology.place_in(node, boxes[node]);
        trace.work(3);
        trace.step(&PLACE, |step| {
            let length = report(step, steiner, topology, &topology.points);
            step.say(|| {
                format!(
                    "{} goes to the spot in its box nearest its parent. The length is {length}.",
                    keys::JUNCTION.at(node).link("The Steiner point")
                )
            });
            step.show(|| state(topology, &downwards[place..]));
        })?;
    }
    Ok(())
}

fn descend(
    steiner: &Steiner,
    topology: &mut Topology,
    p: f64,
    trace: &mut Trace<Steiner>,
) -> Result<(), Stop> {
    for &epsilon in EXACT {
        for _ in 0..NEWTON_STEPS {
            let before = topology.points.clone();
            if !topology.newton_step(p, epsilon) {
                break;
            }
            keep(trace, steiner, &topology.tree());
            trace.work(topology.points.len() - 1);
            trace.step(&NEWTON, |step| {
                let length = report(step, steiner, topology, &before);
                step.say(|| format!("A step with ε = {} leaves a true length of {length}.", num(epsilon)));
            })?;
        }
    }
    Ok(())
}
