//! What gestures do to the channel, and to the routing that the reader makes by hand.

use engine::{Change, Param, Settings};
use scene::{Action, Gesture};

use super::Routing;
use super::channel::Span;
use super::formats::{self, MAX_COLUMNS, MAX_CONNECTIONS, MAX_TRACKS};

pub const BY_HAND: Param = Param::flag("by-hand", "Route by hand", false)
    .help("Shows your own routing on the tracks.")
    .toolbar()
    .view_only();
pub const HAND: Param =
    Param::text("hand", "Your routing").help("A track for each connection, or 0 for none.").view_only();

/// A connection above the tracks.
pub const CONNECTION: &str = "connection";
/// Its index is twice the connection, plus 1 for the right end.
pub const END: &str = "end";
/// A connection that the reader has put on a track.
pub const WIRE: &str = "wire";
/// A track, or a place on it for a switch.
pub const SWITCH: &str = "switch";
pub const TRACK: &str = "track";
pub const LENGTH: &str = "length";
pub const PAPER: &str = "paper";
pub const REMOVE: &str = "Remove";
pub const COPY: &str = "Copy";
pub const COPY_TO_ALL: &str = "Copy to all tracks";

/// The reader's track for each connection. Numbers that name no track count as none.
pub fn hand(problem: &Routing, settings: &Settings) -> Vec<Option<usize>> {
    let numbers = settings.numbers(&HAND).unwrap_or_default();
    let track = |connection| {
        (*numbers.get(connection)? as usize).checked_sub(1).filter(|&track| track < problem.tracks())
    };
    (0..problem.order.len()).map(track).collect()
}

/// Column c lies at x = c, and track t between y = −t and y = −t − 1.
pub fn edit(problem: &Routing, gesture: &Gesture, settings: &Settings) -> Option<Change> {
    let mut channel = problem.channel.clone();
    let mut hand = hand(problem, settings);
    let mut by_hand = settings.flag(&BY_HAND);
    let index = gesture.index;
    let columns = channel.columns;
    let shift = (gesture.to.x - gesture.from.x).round();
    let shifted = |column: usize, min: usize, max: usize| ((column as f64 + shift) as usize).clamp(min, max);
    let pointed = (gesture.to.y < 0.0).then(|| (-gesture.to.y as usize).min(problem.tracks() - 1));
    let has_room = hand.len() < MAX_CONNECTIONS;
    match (gesture.kind.as_str(), &gesture.action, gesture.command()) {
        (CONNECTION, Action::Drag, _) if pointed.is_none() => {
            let span = channel.connections.get_mut(index)?;
            let left = shifted(span.left, 1, columns + 1 - span.len());
            *span = Span { left, right: left + span.len() - 1 };
        }
        (CONNECTION | WIRE, Action::Drag, _) => (*hand.get_mut(index)?, by_hand) = (pointed, true),
        (WIRE, _, Some(REMOVE)) => *hand.get_mut(index)? = None,
        (CONNECTION, _, Some(REMOVE)) if index < hand.len() => {
            channel.connections.remove(index);
            hand.remove(index);
        }
        (CONNECTION, _, Some(COPY)) if has_room => channel.connections.push(*channel.connections.get(index)?),
        (END, Action::Drag, _) => match (channel.connections.get_mut(index / 2)?, index % 2) {
            (span, 0) => span.left = shifted(span.left, 1, span.right),
            (span, _) => span.right = shifted(span.right, span.left, columns),
        },
        (PAPER, Action::DoubleClick, _) if has_room && pointed.is_none() => {
            let left = (gesture.to.x.round() as usize).clamp(1, columns);
            channel.connections.push(Span { left, right: columns.min(left + 1) });
        }
        (SWITCH, Action::Click, _) if columns > 1 => {
            let (switches, after) =
                (channel.switches.get_mut(index)?, (gesture.to.x as usize).clamp(1, columns - 1));
            match switches.binary_search(&after) {
                Ok(place) => _ = switches.remove(place),
                Err(place) => switches.insert(place, after),
            }
        }
        (TRACK, _, Some(COPY)) if problem.tracks() < MAX_TRACKS => {
            channel.switches.push(channel.switches.get(index)?.clone())
        }
        (TRACK, _, Some(COPY_TO_ALL)) => channel.switches.fill(problem.channel.switches.get(index)?.clone()),
        (TRACK, _, Some(REMOVE)) if index < problem.tracks() && problem.tracks() > 1 => {
            channel.switches.remove(index);
            for track in &mut hand {
                *track =
                    track.filter(|&track| track != index).map(|track| track - usize::from(track > index));
            }
        }
        (LENGTH, Action::Drag, _) => {
            let needed = channel.connections.iter().map(|span| span.right).max().unwrap_or(1);
            channel.columns = shifted(columns, needed, MAX_COLUMNS);
            channel
                .switches
                .iter_mut()
                .for_each(|switches| switches.retain(|&switch| switch < channel.columns));
        }
        _ => return None,
    }
    // One drag can move a connection and then drop it on a track, so each change states both the text and the hand.
    let used = hand.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
    let numbers: Vec<String> =
        hand[..used].iter().map(|track| track.map_or(0, |track| track + 1).to_string()).collect();
    let change = Change::text(formats::rewrite(&problem.text, &problem.channel, &channel)?);
    Some(change.and_set(&HAND, numbers.join(",")).and_set(&BY_HAND, if by_hand { "true" } else { "" }))
}
