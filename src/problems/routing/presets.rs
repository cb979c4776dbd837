//! The examples.

use engine::{Param, Preset, SEED, Settings};

use super::channel::{Channel, Span};
use super::formats::{MAX_TRACKS, write};

const COLUMNS: Param = Param::integer("columns", "Columns", 6, 120, 24).toolbar();
const TRACKS: Param = Param::integer("tracks", "Tracks", 1, MAX_TRACKS, 5).toolbar();
const CONNECTIONS: Param = Param::integer("connections", "Connections", 1, 200, 12).toolbar();
const SIZE: Param = Param::integer("size", "Size", 4, 8, 5).toolbar();

pub const PRESETS: &[Preset] = &[
    Preset::file("fig13", "Three tracks", include_str!("presets/fig13.channel")).opens_with(&["frontier-dp"]),
    Preset::file("first-fit-trap", "First fit fails", include_str!("presets/first-fit-trap.channel"))
        .opens_with(&["one-segment-greedy", "left-edge"])
        .setting(&[("k", "1")]),
    Preset::file("pool", "Worth waiting", include_str!("presets/pool.channel"))
        .opens_with(&["two-segment-greedy", "left-edge"]),
    Preset::file("identical", "Density misleads", include_str!("presets/identical.channel"))
        .opens_with(&["left-edge", "free-left-edge"]),
    Preset::file("change-track", "Changing tracks helps", include_str!("presets/change-track.channel"))
        .opens_with(&["generalized-dp", "lp-relaxation"]),
    Preset::generator("random", "Random channel", &[COLUMNS, TRACKS, CONNECTIONS, SEED], random)
        .opens_with(&["frontier-dp"]),
    Preset::generator("exercise", "An exercise", &[SIZE, SEED], exercise).opens_with(&["left-edge"]),
];

/// Three tracks, and connections in no order.
fn exercise(settings: &Settings) -> String {
    let mut random = settings.random();
    let size = settings.integer(&SIZE);
    let columns = 2 * size + 2;
    loop {
        let switches = (0..3).map(|_| (1..columns).filter(|_| random.chance(0.3)).collect()).collect();
        let span = |_| {
            let left = 1 + random.below(columns - 1);
            Span { left, right: columns.min(left + 1 + random.below(3)) }
        };
        let channel = Channel { columns, switches, connections: (0..size).map(span).collect() };
        if is_instructive(&channel) {
            return write(&channel);
        }
    }
}

/// Whether the left-edge rule succeeds, needs every track, and somewhere passes one that only looks free.
fn is_instructive(channel: &Channel) -> bool {
    let mut last: Vec<Option<Span>> = vec![None; channel.switches.len()];
    let mut has_trap = false;
    for span in channel.by_left_end().into_iter().map(|connection| channel.connections[connection]) {
        let has_room =
            |&track: &usize| last[track].is_none_or(|wire| channel.widened(track, wire).right < span.left);
        let Some(track) = (0..last.len()).find(has_room) else { return false };
        has_trap |= last[..track].iter().flatten().any(|wire| wire.right < span.left);
        last[track] = Some(span);
    }
    has_trap && last.iter().all(Option::is_some)
}

/// Each connection is drawn inside free segments of some track, so there is a routing until the channel fills up.
fn random(settings: &Settings) -> String {
    let (mut random, columns) = (settings.random(), settings.integer(&COLUMNS));
    let track = |_| (1..columns).filter(|_| random.chance(0.25)).collect();
    let switches = (0..settings.integer(&TRACKS)).map(track).collect();
    let mut channel = Channel { columns, switches, connections: Vec::new() };
    let mut taken: Vec<(usize, Span)> = Vec::new();
    for _ in 0..settings.integer(&CONNECTIONS) {
        for tries_left in (0..60).rev() {
            let (track, left) = (random.below(channel.switches.len()), 1 + random.below(columns - 1));
            let span = Span { left, right: columns.min(left + 1 + random.below(6)) };
            if tries_left == 0 || taken.iter().all(|&(other, used)| other != track || !used.meets(span)) {
                taken.push((track, channel.widened(track, span)));
                channel.connections.push(span);
                break;
            }
        }
    }
    channel.connections.sort_by_key(|span| span.left);
    write(&channel)
}
