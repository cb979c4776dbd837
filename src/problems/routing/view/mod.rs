//! The picture: the connections above their tracks, and beneath them the graph that the method works on, if any.

mod channel;
mod graphs;
mod tracks;

use engine::{Picture, View};
use math::geometry::point;
use scene::{Axis, Chart, CurveKind, Figure, Role, Scale};
use text::count;

use super::edit::{BY_HAND, hand};
use super::frontier::Verdict;
use super::state::Detail;
use super::{Routing, State, words};

pub fn picture(problem: &Routing, view: &View<Routing>) -> Picture {
    let by_hand = view.settings.flag(&BY_HAND);
    let run = view.focused().filter(|_| !by_hand);
    let state = match run.and_then(|run| run.state()) {
        Some(state) => state.clone(),
        None if by_hand => State::of(problem, &hand(problem, view.settings)),
        None => State::default(),
    };
    let title = if by_hand {
        score(problem, &hand(problem, view.settings))
    } else {
        run.filter(|_| view.runs.len() > 1).map_or("", |run| run.title()).into()
    };
    let mut scene = channel::channel(problem, view, &state, by_hand).titled(title);
    let graph = match &state.detail {
        Detail::Graph { levels, level, node } => {
            Some(graphs::assignment(problem, levels, [*level, *node], &mut scene))
        }
        Detail::Path(moved) if view.shows_more() => graphs::bipartite(problem, &state, moved),
        _ => None,
    };
    let tracks = count(problem.tracks(), "track");
    let connections = count(problem.order.len(), "connection");
    let hint = match by_hand {
        true => {
            "Drag connections onto tracks, or off them. Turn off “Route by hand” to follow the method again."
        }
        false => {
            "Click between two columns of a track for a switch. Drag a connection or its ends, or drop it on a track."
        }
    };
    Picture {
        figure: match graph {
            Some(graph) => Figure::down([(1.75, scene.into()), (1.0, graph.into())]),
            None => scene.into(),
        },
        description: format!(
            "A channel of {tracks} for {connections}, with {} laid.",
            count(state.wires.len(), "wire")
        ),
        hint: hint.into(),
        charts: vec![density(problem)],
    }
}

/// While the picture shows the reader's routing, the caption is about that.
pub fn caption(problem: &Routing, view: &View<Routing>) -> Option<String> {
    let tracks = view.settings.flag(&BY_HAND).then(|| hand(problem, view.settings))?;
    let laid = tracks.iter().flatten().count();
    let all = count(tracks.len(), "connection");
    let state = State::of(problem, &tracks);
    let too_long = state.wires.iter().find(|wire| !problem.obeys(problem.limit, wire.connection, wire.track));
    Some(match (state.conflicts(problem).first(), too_long) {
        (Some((track, span)), _) => {
            format!(
                "Two of your connections share a segment of track {}, in {span}. Move one of them.",
                track + 1
            )
        }
        (_, Some(wire)) => format!(
            "{} takes {} of track {}, which is more than K allows.",
            words::connection(wire.connection),
            count(problem.segments(wire.connection, wire.track), "segment"),
            wire.track + 1
        ),
        _ if laid == tracks.len() => format!("You have laid {all}. {}.", score(problem, &tracks)),
        _ if laid == 0 => "You have laid no connection yet. Drag one onto a track.".into(),
        _ => format!("You have laid {laid} of {all}, and no two share a segment."),
    })
}

/// How the reader's routing stands.
fn score(problem: &Routing, tracks: &[Option<usize>]) -> String {
    let state = State::of(problem, tracks);
    let too_long =
        state.wires.iter().filter(|wire| !problem.obeys(problem.limit, wire.connection, wire.track));
    let faults = state.conflicts(problem).len() + too_long.count();
    let weight = problem.total_weight(tracks);
    if faults > 0 {
        return format!("Your routing has {}", count(faults, "conflict"));
    } else if state.wires.len() < tracks.len() {
        return format!("Your routing has {} of {}", state.wires.len(), count(tracks.len(), "connection"));
    }
    match problem.truth() {
        Verdict::LeastWeight(least) if least < weight => {
            format!("Routed with weight {weight}; {least} is possible")
        }
        Verdict::LeastWeight(_) => format!("Routed with the least weight, {weight}"),
        _ => format!("Routed with weight {weight}"),
    }
}

fn density(problem: &Routing) -> Chart {
    let mut chart = Chart::new(
        "Connections over a column",
        Axis::new("column", Scale::Count),
        Axis::new("", Scale::Count),
    );
    let top =
        |(load, column): (usize, i32)| [-0.5, 0.5].map(|side| point(f64::from(column) + side, load as f64));
    chart.curve(
        CurveKind::Area,
        "",
        Role::Muted,
        problem.channel.loads().into_iter().zip(1..).flat_map(top).collect(),
    );
    chart.curve(CurveKind::Level, "tracks", Role::Bad, vec![point(1.0, problem.tracks() as f64)]);
    chart
}
