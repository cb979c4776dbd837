//! Let a connection change tracks between any two columns. Sweep the columns, and keep every way in which the current
//! segments can be owned. Of two ways to the same owners, the one with fewer changes of track is kept.
//!
//! Source: our method for Problem 3.2.4 of DasGupta and Roychowdhury, who give none. K and the weights play no part.

use std::collections::HashMap;

use engine::{About, Line, Method, Metric, Outcome, Settings, Source, Status, Step, Stop, Trace};
use scene::Scale;
use text::count;

use super::{ANSWER, ROUTED, check_density, last_caption};
use crate::channel::Span;
use crate::state::{Detail, Wire};
use crate::{CHANGING_TRACKS, Routing, Solution, State, keys};

const MAX_TRACKS: usize = 6;
/// The most assignments of a column's connections that one run may try.
const MAX_TRIES: usize = 1_000_000;

const EACH: Line = Line::new("For each", "column from the left, and each way of owning the segments so far:");
const SWEEP: Line =
    Line::new("Give", "the column's connections distinct tracks, whose segments are free or already theirs")
        .indented();
const RELEASE: Line = Line::new("Release", "the segments that end at this column").indented();
const MERGE: Line = Line::new(
    "Merge",
    "ways with the same owners, keeping the fewest changes of track; stop if none is left",
)
.indented();

const STATES: Metric = Metric::new("Ways to own the segments", Scale::Log).against("column", Scale::Count);

pub const METHOD: Method<Routing> = Method {
    about: About {
        id: "generalized-dp",
        title: "Changing tracks",
        family: super::RELAXED,
        idea: "Let a connection jump to another track between two columns.",
        source: Source::Reconstruction(3),
        listing: &[EACH, SWEEP, RELEASE, MERGE, ANSWER],
        params: &[],
        max_steps: 10_000,
    },
    applies: |problem, _| match problem.tracks() {
        ..=MAX_TRACKS => Ok(()),
        _ => Err(format!("It takes at most {MAX_TRACKS} tracks. Use lp-branch for an ordinary routing.")),
    },
    run,
};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Owner {
    #[default]
    Nobody,
    Connection(u16),
    /// A connection that has ended. Which one no longer matters.
    Spent,
}

/// One way to route the channel up to a column.
#[derive(Clone, Copy, Default)]
struct Way {
    /// Of each track's current segment.
    owners: [Owner; MAX_TRACKS],
    /// The connection that runs along each track in this column.
    running: [Option<u16>; MAX_TRACKS],
    parent: usize,
    changes: usize,
}

fn run(problem: &Routing, _: &Settings, trace: &mut Trace<Routing>) -> Result<Outcome<Solution>, Stop> {
    trace.measures(CHANGING_TRACKS);
    let mut layers = vec![vec![Way::default()]];
    let mut tries = 0;
    let mut failure = None;
    for column in 1..=problem.channel.columns {
        let Some(ways) = advance(problem, &layers[column - 1], column, &mut tries, trace) else {
            failure = Some(Outcome::new(
                Status::Limit,
                format!("Undecided: there are too many ways to reach column {column}."),
            ));
            break;
        };
        if ways.is_empty() {
            let message =
                format!("No way gets through column {column}, so even changing tracks gives no routing.");
            failure = Some(Outcome::new(Status::Infeasible, message));
            break;
        }
        layers.push(ways);
        trace.step(&SWEEP, |step| narrate(step, problem, &layers))?;
    }
    let paths = paths(problem, &layers);
    let state = state(problem, &paths);
    let is_routed = failure.is_none();
    let outcome = failure.unwrap_or_else(|| {
        let changes = count(state.wires.len() - paths.len(), "change");
        let paths = paths.iter().map(|path| path.iter().map(|track| track + 1).collect()).collect();
        let message =
            format!("Routed {}, with {changes} of track.", count(problem.order.len(), "connection"));
        Outcome::new(Status::Solved, message).with_certificate(Solution::Generalized { paths })
    });
    trace.end(&ANSWER, |step| {
        if is_routed {
            check_density(problem, step);
        }
        step.show(|| State {
            detail: if is_routed { Detail::None } else { Detail::Sweep(layers.len()) },
            ..state.clone()
        });
        step.say(|| last_caption(&outcome, &state));
    });
    Ok(outcome)
}

fn narrate(step: &mut Step<Routing>, problem: &Routing, layers: &[Vec<Way>]) {
    let column = layers.len() - 1;
    let ways = layers[column].len();
    step.also(&MERGE);
    step.metric_at(&STATES, column as f64, ways as f64);
    step.metric(
        &ROUTED,
        problem.channel.connections.iter().filter(|span| span.right <= column).count() as f64,
    );
    step.show(|| State { detail: Detail::Sweep(column), ..state(problem, &paths(problem, layers)) });
    step.say(|| {
        let column = keys::SWEEP.link(format!("column {column}"));
        format!("Beyond {column}, the segments can be owned in {}. Shown is one with the fewest changes of track.", count(ways, "way"))
    });
}

/// The distinct ways through `column`, unless they take too many tries.
fn advance(
    problem: &Routing,
    before: &[Way],
    column: usize,
    tries: &mut usize,
    trace: &mut Trace<Routing>,
) -> Option<Vec<Way>> {
    let present: Vec<usize> =
        problem.order.iter().copied().filter(|&connection| problem.span(connection).holds(column)).collect();
    let mut ways = Vec::<Way>::new();
    let mut known = HashMap::new();
    for (parent, old) in before.iter().enumerate() {
        let mut partial = vec![Way { running: [None; MAX_TRACKS], parent, ..*old }];
        for &connection in &present {
            let id = connection as u16;
            let span = problem.span(connection);
            trace.work(partial.len() * problem.tracks());
            let put = |mut way: Way, track: usize| {
                let is_open = way.running[track].is_none()
                    && [Owner::Nobody, Owner::Connection(id)].contains(&way.owners[track]);
                way.changes += usize::from(column > span.left && old.running[track] != Some(id));
                (way.owners[track], way.running[track]) = (Owner::Connection(id), Some(id));
                is_open.then_some(way)
            };
            partial = partial
                .iter()
                .flat_map(|&way| (0..problem.tracks()).filter_map(move |track| put(way, track)))
                .collect();
        }
        *tries = Some(*tries + partial.len()).filter(|&tries| tries <= MAX_TRIES)?;
        for mut way in partial {
            for (owner, switches) in way.owners.iter_mut().zip(&problem.channel.switches) {
                if switches.binary_search(&column).is_ok() {
                    *owner = Owner::Nobody;
                } else if matches!(*owner, Owner::Connection(id) if problem.span(id.into()).right == column) {
                    *owner = Owner::Spent;
                }
            }
            let index = *known.entry(way.owners).or_insert(ways.len());
            match ways.get_mut(index) {
                None => ways.push(way),
                Some(rival) if way.changes < rival.changes => *rival = way,
                Some(_) => {}
            }
        }
    }
    Some(ways)
}

/// Each connection's track in each of its columns so far, along the way with the fewest changes.
fn paths(problem: &Routing, layers: &[Vec<Way>]) -> Vec<Vec<usize>> {
    let mut paths = vec![Vec::new(); problem.order.len()];
    let last = &layers[layers.len() - 1];
    let mut index = (0..last.len()).min_by_key(|&index| last[index].changes).unwrap_or(0);
    for layer in layers.iter().rev() {
        for (track, &running) in layer[index].running.iter().enumerate() {
            if let Some(connection) = running {
                paths[usize::from(connection)].insert(0, track);
            }
        }
        index = layer[index].parent;
    }
    paths
}

/// A wire for each stretch that a connection spends on one track.
fn state(problem: &Routing, paths: &[Vec<usize>]) -> State {
    let mut wires = Vec::new();
    for (connection, path) in paths.iter().enumerate() {
        let mut left = problem.span(connection).left;
        for stretch in path.chunk_by(|a, b| a == b) {
            wires.push(Wire {
                connection,
                track: stretch[0],
                span: Span { left, right: left + stretch.len() - 1 },
                share: 1.0,
            });
            left += stretch.len();
        }
    }
    State { wires, ..State::default() }
}
