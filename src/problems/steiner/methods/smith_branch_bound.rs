//! Build every full topology by adding one terminal at a time, and abandon those that are too long already.
//! The first tree to beat comes from edge substitution.
//!
//! Source: Smith, "How to find Steiner minimal trees in Euclidean d-space".
//! Departure: cuts use a proved lower bound. When p is not 1, 2 or infinity there is none, and nothing is cut.

use engine::{About, Check, Line, Method, Settings, Source, Step, Trace};

use super::reporting::{Ending, FINISH, Standing, at_most, finish, keep, measure, trivial};
use crate::norm::Norm;
use crate::search::{Child, Fate, Search};
use crate::state::{Detail, State};
use crate::substitution::{Event, Reach, improve, improved};
use crate::tree::Tree;
use crate::{Steiner, keys, theorems};

const START: Line = Line::new("Start", "find a tree to beat, by edge substitution");
const EACH: Line = Line::new("For each", "open topology, and each of its edges:");
const BRANCH: Line =
    Line::new("Branch", "join the next terminal to a new Steiner point on that edge, and settle the tree")
        .indented();
const CUT: Line =
    Line::new("Cut", "it off if it is already as long as the record; more terminals only add length")
        .indented()
        .fine();
const RECORD: Line = Line::new("Record", "it if it holds every terminal and is shorter; else leave it open")
    .indented()
    .marked();

/// The share by which a tree must beat the record.
const SLACK: f64 = 1e-7;

pub const METHOD: Method<Steiner> = Method {
    about: About {
        id: "smith-branch-bound",
        title: "Branch and bound",
        family: super::EXACT,
        idea: "Add one terminal at a time in every possible way, and abandon what is too long already.",
        source: Source::Standard,
        listing: &[START, EACH, BRANCH, CUT, RECORD, FINISH],
        params: &[],
        max_steps: 2_000_000,
    },
    applies: |steiner, _| match steiner.norm {
        Norm::Euclidean => at_most(steiner, 14),
        Norm::Rectilinear => at_most(steiner, 10),
        Norm::Other(_) => at_most(steiner, 7),
    },
    run,
};

fn run(steiner: &Steiner, _: &Settings, trace: &mut Trace<Steiner>) -> Ending {
    if let Some(ending) = trivial(trace, steiner) {
        return ending;
    }
    let norm = steiner.norm;
    let first = improve(steiner.spanning().clone(), norm, Reach::DelaunayNeighbours, &mut |event| {
        if let Event::Planned(trials) = event {
            trace.work(trials);
        }
        Ok(())
    })?;
    let record = first.length(norm);
    keep(trace, steiner, &first);
    trace.step(&START, |step| {
        measure(step, steiner, record);
        step.say(|| {
            format!(
                "A quick heuristic finds {}. Its length, {}, is the record to beat.",
                keys::EDGE.link("this tree"),
                steiner.shown(record)
            )
        });
        step.show(|| State::of(&first));
    })?;

    let better = Search::run(&steiner.terminals, norm, record, SLACK, &mut |child, search| {
        let best = search.best.as_ref().unwrap_or(&first);
        let line = match child.fate {
            Fate::Open => &BRANCH,
            Fate::Cut => &CUT,
            Fate::Best => {
                keep(trace, steiner, best);
                &RECORD
            }
        };
        trace.work(child.trials);
        trace.step(line, |step| narrate(step, steiner, child, search.record, best))
    })?;

    // The iteration only approaches edges of length 0 and angles of 120°, so the last digits are settled here.
    let tree = improved(better.unwrap_or(first), norm)?.relaxed(norm, 2000);
    finish(trace, steiner, &tree, Standing::Shortest)
}

fn narrate(step: &mut Step<Steiner>, steiner: &Steiner, child: &Child, record: f64, best: &Tree) {
    let scale = steiner.frame.scale;
    measure(step, steiner, record);
    step.check(&theorems::LOWER_BOUND, || {
        Check::at_most(child.lower * scale, child.length * scale).relative(SLACK)
    });
    step.say(|| caption(steiner, child, record));
    step.show(|| State {
        tree: child.topology.tree(),
        detail: Detail::Child { terminal: child.terminal, fate: child.fate, best: best.clone() },
    });
}

fn caption(steiner: &Steiner, child: &Child, record: f64) -> String {
    let [length, lower, record] = [child.length, child.lower, record].map(|length| steiner.shown(length));
    let record = keys::RECORD.link(format!("the record of {record}"));
    let verdict = match child.fate {
        Fate::Open => format!("is {length} long. It is not ruled out by {record}"),
        Fate::Cut if child.lower > 0.0 => format!("is at least {lower} long, and cannot beat {record}"),
        Fate::Cut => format!("is {length} long, and does not beat {record}"),
        Fate::Best => format!("is whole, and {length} long: a new record"),
    };
    format!(
        "With {} joined here, {} {verdict}.",
        steiner.mention(child.terminal),
        keys::EDGE.link("the tree")
    )
}
