//! With one segment a connection, a routing matches connections to segments that hold them. The Hungarian method adds
//! one connection at a time, along the cheapest augmenting path.
//!
//! Source: DasGupta and Roychowdhury, section 3.3.1. Both of our weights depend on the segment alone, so a path costs
//! what its last segment does, and a breadth-first search finds the cheapest.

use engine::{About, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace, always};

use super::{ANSWER, finish, one_segment_doubt, show_legal, stuck, weighs_least};
use crate::channel::name;
use crate::state::Detail;
use crate::{Routing, Solution, State, frontier};

const AUGMENT: Line =
    Line::new("Augment", "from the next connection to the cheapest free segment within reach");

const LEAST: Claim = Claim::theorem("matching-least", "Weight = least weight for K = 1", "Section 3.3.1");

pub const METHOD: Method<Routing> = Method {
    about: About {
        id: "one-segment-matching",
        title: "One segment, by matching",
        family: super::SPECIAL,
        idea: "Match connections to segments at the least weight, moving earlier ones aside where that helps.",
        source: Source::Book(3),
        listing: &[AUGMENT, ANSWER],
        params: &[],
        max_steps: 10_000,
    },
    applies: always,
    run,
};

/// A connection, and the track that it goes to.
type Move = (usize, usize);

fn run(problem: &Routing, _: &Settings, trace: &mut Trace<Routing>) -> Result<Outcome<Solution>, Stop> {
    let (mut tracks, mut blocked) = (vec![None; problem.order.len()], None);
    for &connection in &problem.order {
        let Some(path) = cheapest_path(problem, &tracks, connection) else {
            blocked = Some(connection);
            break;
        };
        path.iter().for_each(|&(moved, track)| tracks[moved] = Some(track));
        trace.step(&AUGMENT, |step| {
            show_legal(problem, step, &|| State {
                outlined: path
                    .iter()
                    .map(|&(moved, track)| (track, problem.occupied(moved, track)))
                    .collect(),
                detail: Detail::Path(path.iter().map(|&(moved, _)| moved).collect()),
                ..State::of(problem, &tracks).about(connection)
            });
            step.say(|| {
                let moves = path[1..]
                    .iter()
                    .map(|&(moved, track)| format!(", which moves {} to track {}", name(moved), track + 1));
                let (moves, weight) = (moves.collect::<String>(), problem.total_weight(&tracks));
                format!(
                    "{} takes track {}{moves}. The weight rises to {weight}.",
                    name(connection),
                    path[0].1 + 1
                )
            });
        })?;
    }
    let weight = problem.total_weight(&tracks);
    let outcome = match blocked {
        Some(connection) => stuck(connection, one_segment_doubt(problem)),
        None => {
            let status = if problem.limit == Some(1) { Status::Solved } else { Status::Feasible };
            let message = format!("With one segment a connection, the least weight is {weight}.");
            Outcome::new(status, message).with(weight as f64, Solution::routing(problem, &tracks, None))
        }
    };
    let state = State {
        focus: blocked,
        stuck: blocked.is_some(),
        detail: Detail::Path(Vec::new()),
        ..State::of(problem, &tracks)
    };
    Ok(finish(problem, trace, &state, outcome, &|step| {
        step.check(&LEAST, || {
            weighs_least(frontier::verdict(problem, Some(1)), blocked.is_none().then_some(weight))
        });
    }))
}

/// The moves, from that of `start` on, of which each frees the segment for the one before.
fn cheapest_path(problem: &Routing, tracks: &[Option<usize>], start: usize) -> Option<Vec<Move>> {
    let segment =
        |connection: usize, track: usize| problem.occupied(connection, track).left * problem.tracks() + track;
    let mut owners = vec![None; (problem.channel.columns + 1) * problem.tracks()];
    for wire in State::of(problem, tracks).wires {
        owners[segment(wire.connection, wire.track)] = Some(wire.connection);
    }
    let mut pushed_by: Vec<Option<Move>> = vec![None; tracks.len()];
    let (mut queue, mut head, mut endings) = (vec![start], 0, Vec::new());
    while let Some(&connection) = queue.get(head) {
        head += 1;
        for track in (0..problem.tracks()).filter(|&track| problem.segments(connection, track) == 1) {
            match owners[segment(connection, track)] {
                None => endings.push((connection, track)),
                Some(owner) if pushed_by[owner].is_none() => {
                    pushed_by[owner] = Some((connection, track));
                    queue.push(owner);
                }
                Some(_) => {}
            }
        }
    }
    let last = endings.into_iter().min_by_key(|&(connection, track)| problem.weight(connection, track))?;
    let mut path: Vec<Move> =
        std::iter::successors(Some(last), |&(connection, _)| pushed_by[connection]).collect();
    path.reverse();
    Some(path)
}
