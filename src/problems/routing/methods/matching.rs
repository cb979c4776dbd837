//! With one segment a connection, a routing matches connections to segments that hold them. The Hungarian method adds
//! one connection at a time, along the cheapest augmenting path.
//!
//! Source: DasGupta and Roychowdhury, section 3.3.1. Both of our weights depend on the segment alone, so a path costs
//! what its last segment does, and a breadth-first search finds the cheapest.

use engine::{About, Claim, Line, Method, Outcome, Settings, Source, Status, Step, Stop, Trace, always};

use super::{
    ANSWER, BY_LEFT_END, GIVE_UP, ROUTED, finish, one_segment_doubt, show_legal, stuck, weighs_least,
};
use crate::state::Detail;
use crate::{Routing, Solution, State, frontier, words};

const SEARCH: Line = Line::new(
    "Search",
    "the segments that hold it, then those that hold their owners, and so on, for free ones",
)
.indented();
const AUGMENT: Line =
    Line::new("Augment", "along the chain of moves that ends in the lightest free segment").indented();

const LEAST: Claim = Claim::theorem("matching-least", "Weight = least weight for K = 1", "Section 3.3.1");

pub const METHOD: Method<Routing> = Method {
    about: About {
        id: "one-segment-matching",
        title: "One segment, by matching",
        family: super::SPECIAL,
        idea: "Match connections to segments at the least weight, moving earlier ones aside where that helps.",
        source: Source::Book(3),
        listing: &[BY_LEFT_END, SEARCH, GIVE_UP, AUGMENT, ANSWER],
        params: &[],
        max_steps: 10_000,
    },
    applies: always,
    run,
};

#[derive(Clone, Copy)]
struct Move {
    connection: usize,
    track: usize,
}

fn run(problem: &Routing, _: &Settings, trace: &mut Trace<Routing>) -> Result<Outcome<Solution>, Stop> {
    let mut tracks = vec![None; problem.order.len()];
    let mut blocked = None;
    for &connection in &problem.order {
        let Some(path) = cheapest_path(problem, &tracks, connection, trace) else {
            blocked = Some(connection);
            break;
        };
        path.iter().for_each(|moved| tracks[moved.connection] = Some(moved.track));
        trace.step(&AUGMENT, |step| narrate(step, problem, &tracks, &path))?;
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

fn narrate(step: &mut Step<Routing>, problem: &Routing, tracks: &[Option<usize>], path: &[Move]) {
    step.also(&SEARCH);
    step.metric(&ROUTED, tracks.iter().flatten().count() as f64);
    show_legal(problem, step, &|| State {
        detail: Detail::Path(path.iter().map(|moved| moved.connection).collect()),
        ..State::of(problem, tracks).about(path[0].connection)
    });
    step.say(|| {
        let aside = |moved: &Move| {
            format!(", which moves {} to {}", words::connection(moved.connection), words::track(moved.track))
        };
        format!(
            "{} takes a segment of {}{}. No free segment within reach is lighter. The weight rises to {}.",
            words::connection(path[0].connection),
            words::track(path[0].track),
            path[1..].iter().map(aside).collect::<String>(),
            problem.total_weight(tracks)
        )
    });
}

/// The moves, from that of `start` on, of which each frees the segment for the one before.
fn cheapest_path(
    problem: &Routing,
    tracks: &[Option<usize>],
    start: usize,
    trace: &mut Trace<Routing>,
) -> Option<Vec<Move>> {
    let segment =
        |connection: usize, track: usize| problem.occupied(connection, track).left * problem.tracks() + track;
    let mut owners = vec![None; (problem.channel.columns + 1) * problem.tracks()];
    for wire in State::of(problem, tracks).wires {
        owners[segment(wire.connection, wire.track)] = Some(wire.connection);
    }
    let mut pushed_by: Vec<Option<Move>> = vec![None; tracks.len()];
    let mut queue = vec![start];
    let mut head = 0;
    let mut endings = Vec::new();
    while let Some(&connection) = queue.get(head) {
        head += 1;
        for track in (0..problem.tracks()).filter(|&track| problem.segments(connection, track) == 1) {
            match owners[segment(connection, track)] {
                None => endings.push(Move { connection, track }),
                Some(owner) if pushed_by[owner].is_none() => {
                    pushed_by[owner] = Some(Move { connection, track });
                    queue.push(owner);
                }
                Some(_) => {}
            }
        }
    }
    trace.work(queue.len() * problem.tracks());
    let last = endings.into_iter().min_by_key(|last| problem.weight(last.connection, last.track))?;
    let mut path: Vec<Move> =
        std::iter::successors(Some(last), |moved| pushed_by[moved.connection]).collect();
    path.reverse();
    Some(path)
}
