//! The reader's turns in the left-edge rule.

use engine::Turn;
use text::count;

use super::board::Board;
use crate::channel::{name, track_name};
use crate::state::Detail;
use crate::{Routing, State, keys, words};

/// The connections that are not laid yet. Any that begins with the `leftmost` will do.
pub fn offer_connections(turn: &mut Turn<Routing>, problem: &Routing, board: &Board, leftmost: usize) {
    let edge = problem.span(leftmost).left;
    for connection in (0..board.tracks.len()).filter(|&connection| board.tracks[connection].is_none()) {
        let left = problem.span(connection).left;
        let key = keys::CONNECTION.at(connection);
        let option = turn.offer(connection, key, format!("c{}", connection + 1), name(connection));
        if left > edge {
            let begins = keys::REFUSED.link(format_args!("begins in column {left}"));
            option.refuse(format!("it {begins}, but another that is waiting begins in column {edge}."));
        }
    }
    turn.hint(|| {
        format!("Only the left ends matter. The leftmost of those still waiting is in column {edge}.")
    });
    let refused = turn.attempt();
    turn.show(|| State { detail: Detail::WhichConnection { refused }, ..board.state() });
}

/// All the tracks, of which the rule allows only the `first` with room.
pub fn offer_tracks(
    turn: &mut Turn<Routing>,
    problem: &Routing,
    board: &Board,
    connection: usize,
    first: usize,
) {
    for track in 0..problem.tracks() {
        let option = turn.offer(track, keys::TRACK.at(track), format!("t{}", track + 1), track_name(track));
        if track != first {
            option.refuse(objection(problem, board, connection, track));
        }
    }
    turn.ask(|| format!("On which track does {} go?", words::connection(connection)));
    turn.hint(|| {
        format!(
            "Go down the tracks until every segment under {} is free{}. A pale stretch is occupied too.",
            problem.span(connection),
            problem.limit.map(|k| format!(", and there are at most {k}")).unwrap_or_default()
        )
    });
    let refused = turn.attempt();
    turn.show(|| State { detail: Detail::WhichTrack { refused }, ..board.state().about(connection) });
}

fn objection(problem: &Routing, board: &Board, connection: usize, track: usize) -> String {
    let needed = problem.occupied(connection, track);
    let place = keys::REFUSED.link(needed);
    let is_in_the_way =
        |&other: &usize| board.tracks[other] == Some(track) && problem.occupied(other, track).meets(needed);
    match (0..board.tracks.len()).find(is_in_the_way) {
        Some(other) => format!(
            "there {} would occupy {place}, but {} already occupies {}.",
            words::connection(connection),
            words::connection(other),
            problem.occupied(other, track)
        ),
        None if !problem.obeys(problem.limit, connection, track) => format!(
            "there {} would take {}, in {place}, which is more than K allows.",
            words::connection(connection),
            count(problem.segments(connection, track), "segment")
        ),
        None => format!("it has room in {place}, but so has a track above it, and the rule takes the first."),
    }
}
