//! What a step shows, and what a run returns.

use std::rc::Rc;

use serde::Serialize;

use super::Routing;
use super::channel::Span;
use super::frontier::Level;

/// A connection, or a piece of one, on a track.
#[derive(Debug, Clone, Copy)]
pub struct Wire {
    pub connection: usize,
    pub track: usize,
    pub span: Span,
    /// 1, unless a linear program spreads the connection over several tracks.
    pub share: f64,
}

#[derive(Clone, Default)]
pub struct State {
    pub wires: Vec<Wire>,
    /// The connection that this step is about, and whether it has nowhere to go.
    pub focus: Option<usize>,
    pub stuck: bool,
    /// Stretches of tracks to outline, such as the segments that a connection could take.
    pub outlined: Vec<(usize, Span)>,
    pub detail: Detail,
}

/// What one method adds to the picture.
#[derive(Clone, Default)]
pub enum Detail {
    #[default]
    None,
    /// The tracks are imaginary, with a switch after every column.
    FreeTracks,
    Pool {
        waiting: Vec<usize>,
        empty_tracks: usize,
    },
    /// The connections on an augmenting path.
    Path(Vec<usize>),
    /// The assignment graph so far, and the level and place of the node on show.
    Graph {
        levels: Vec<Rc<Level>>,
        level: usize,
        node: usize,
    },
    /// The column that a sweep has reached.
    Sweep(usize),
    /// The reader is to pick a connection, and may just have been refused one.
    WhichConnection {
        refused: Option<usize>,
    },
    /// She is to pick a track for the connection in focus.
    WhichTrack {
        refused: Option<usize>,
    },
}

impl State {
    /// Each connection whole on its track, if it has one.
    pub fn of(problem: &Routing, tracks: &[Option<usize>]) -> Self {
        let wire = |(connection, &track): (usize, &Option<usize>)| {
            Some(Wire { connection, track: track?, span: problem.span(connection), share: 1.0 })
        };
        Self { wires: tracks.iter().enumerate().filter_map(wire).collect(), ..Self::default() }
    }

    pub fn about(self, connection: usize) -> Self {
        Self { focus: Some(connection), ..self }
    }

    /// The stretches of track that two whole connections both occupy.
    pub fn conflicts(&self, problem: &Routing) -> Vec<(usize, Span)> {
        let whole = self.wires.iter().filter(|wire| wire.share == 1.0);
        let taken: Vec<_> =
            whole.map(|wire| (wire, problem.channel.widened(wire.track, wire.span))).collect();
        let mut conflicts = Vec::new();
        for (index, &(wire, span)) in taken.iter().enumerate() {
            for &(rival, other) in &taken[..index] {
                if rival.track == wire.track && rival.connection != wire.connection && span.meets(other) {
                    conflicts.push((
                        wire.track,
                        Span::between(span.left.max(other.left), span.right.min(other.right)),
                    ));
                }
            }
        }
        conflicts
    }
}

/// Connections are in the order of the text, and tracks are counted from 1.
#[derive(Debug, Clone, Serialize)]
#[serde(untagged)]
pub enum Solution {
    Routing {
        tracks: Vec<usize>,
        weight: usize,
        #[serde(skip_serializing_if = "Option::is_none")]
        routings: Option<usize>,
    },
    /// On tracks with a switch after every column.
    Free { tracks: Vec<usize> },
    /// For each connection, its track in each of its columns.
    Generalized { paths: Vec<Vec<usize>> },
    /// For each connection, its share of each track.
    Fractional { x: Vec<Vec<f64>> },
}

impl Solution {
    pub fn routing(problem: &Routing, tracks: &[Option<usize>], routings: Option<usize>) -> Self {
        let numbers = tracks.iter().map(|track| track.map_or(0, |track| track + 1)).collect();
        Self::Routing { tracks: numbers, weight: problem.total_weight(tracks), routings }
    }
}
