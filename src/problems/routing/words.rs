//! The question, the verdict, and the names by which captions refer to the picture.

use engine::{Measure, Outcome, Problem, Status};
use text::{count, digits, num};

use super::channel::{name, track_name};
use super::frontier::Verdict;
use super::state::Wire;
use super::{CHANGING_TRACKS, Routing, Solution, keys};

/// A caption lists this many tracks or connections, and only counts more.
const MOST_LISTED: usize = 12;

pub fn question(problem: &Routing) -> String {
    let connections = keys::CONNECTION.link(count(problem.order.len(), "connection"));
    let tracks = keys::TRACK.link(count(problem.tracks(), "track"));
    let limit = problem.limit.map(|k| format!(" and none taking more than {}", count(k, "segment")));
    format!(
        "Lay {connections} on {tracks}, with no two sharing a segment{}, and occupy as little track as possible.",
        limit.unwrap_or_default()
    )
}

pub fn verdict(problem: &Routing, outcome: &Outcome<Solution>, measure: Measure) -> Option<String> {
    Some(match (outcome.status, &outcome.solution) {
        (Status::Solved | Status::Feasible, &Some(Solution::Routing { weight, .. })) => {
            let standing = match problem.truth() {
                _ if outcome.status == Status::Solved && outcome.objective.is_some() => {
                    ", the least possible".into()
                }
                Verdict::LeastWeight(least) if least < weight => {
                    format!(
                        ", which is {}% above the least",
                        digits(100.0 * (weight - least) as f64 / least as f64, 2)
                    )
                }
                Verdict::LeastWeight(_) => ", as good as the best".into(),
                _ => String::new(),
            };
            format!("Routed with weight {weight}{standing}")
        }
        (Status::Solved, Some(Solution::Free { .. })) => {
            format!("{} would do, if cut anywhere", count(outcome.objective? as usize, "track"))
        }
        (Status::Solved, Some(Solution::Generalized { .. })) => {
            "Routed, if connections may change tracks".into()
        }
        (Status::Solved, _) => "Routed".into(),
        (Status::Infeasible, Some(_)) => {
            format!("No routing exists: at most {} fit", num(outcome.objective?))
        }
        (Status::Infeasible, _) if measure == CHANGING_TRACKS => {
            "No routing exists, even with changes of track".into()
        }
        (Status::Infeasible, _) => "No routing exists".into(),
        (Status::Limit, solution) if solution.is_none() || measure != Routing::MEASURE => "Undecided".into(),
        _ => return None,
    })
}

pub fn connection(connection: usize) -> String {
    keys::CONNECTION.at(connection).link(name(connection))
}

pub fn track(track: usize) -> String {
    keys::TRACK.at(track).link(track_name(track))
}

/// "t₂", "t₁ and t₃", "t₁, t₂ and t₃", each linked to a thing of this kind.
pub fn tracks(tracks: &[usize], kind: scene::Key) -> String {
    let names: Vec<String> = tracks.iter().map(|&track| kind.at(track).link(track_name(track))).collect();
    match &names[..] {
        [only] => only.clone(),
        [others @ .., last] if names.len() <= MOST_LISTED => format!("{} and {last}", others.join(", ")),
        _ => count(tracks.len(), "track"),
    }
}

/// " The routing puts c₁ on t₁, c₂ on t₃." Empty if that would be long.
pub fn assignment(wires: &[Wire]) -> String {
    if !(1..=MOST_LISTED).contains(&wires.len()) {
        return String::new();
    }
    let route = |pieces: &[Wire]| {
        let tracks: Vec<String> = pieces.iter().map(|wire| track_name(wire.track)).collect();
        format!("{} on {}", connection(pieces[0].connection), tracks.join(" then "))
    };
    let routes: Vec<String> = wires.chunk_by(|a, b| a.connection == b.connection).map(route).collect();
    format!(" The routing puts {}.", routes.join(", "))
}
