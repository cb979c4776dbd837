//! The letters and terms on the screen.

use engine::Symbol;

use super::keys::{CONNECTION, FRONTIER, OCCUPIED, POOL, SWITCH, TRACK};

const FRONTIERS: &[&str] = &["frontier-dp"];
const LINEAR: &[&str] = &["lp-relaxation", "lp-branch"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("cᵢ", "Connection i: a signal that must run from one column to another.")
        .shown_as(CONNECTION),
    Symbol::new("tᵢ", "Track i: a wire that runs the length of the channel.").shown_as(TRACK),
    Symbol::new("switch", "A gap in a track. It is closed only for a connection that runs across it.")
        .shown_as(SWITCH),
    Symbol::new("segment", "A piece of track between switches. It can carry only one connection."),
    Symbol::new("routing", "A track for every connection, with no segment used twice."),
    Symbol::new("weight", "How much track the connections occupy, in columns or in segments.")
        .shown_as(OCCUPIED),
    Symbol::new("density", "The most connections that pass over one column."),
    Symbol::new("K", "The most segments that one connection may occupy."),
    Symbol::new("T", "The number of tracks."),
    Symbol::new("M", "The number of connections."),
    Symbol::new(
        "fit test",
        "The unit of work: trying one connection on one track. A linear program is put at one for each pair.",
    ),
    Symbol::new("pool", "The connections that wait for a whole track.")
        .shown_as(POOL)
        .only(&["two-segment-greedy"]),
    Symbol::new(
        "chain of moves",
        "An augmenting path: each connection takes the segment that the next one gives up.",
    )
    .only(&["one-segment-matching"]),
    Symbol::new("frontier", "The first free column of each track, from the next connection's left end on.")
        .shown_as(FRONTIER)
        .only(FRONTIERS),
    Symbol::new("level", "All the frontiers that are possible after one connection.").only(FRONTIERS),
    Symbol::new("Tᵢ", "The number of tracks of type i, which all have the same switches.").only(FRONTIERS),
    Symbol::new("C", "C(n, k) is the number of ways to choose k things from n.").only(FRONTIERS),
    Symbol::new("x", "x(c, t) is the share of connection c that lies on track t.").only(LINEAR),
    Symbol::new("value", "The sum of all the shares: how many connections are routed, fractions included.")
        .only(LINEAR),
    Symbol::new("load", "The sum of the shares that occupy a segment.").only(LINEAR),
];
