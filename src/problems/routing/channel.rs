//! The instance: tracks cut into segments, and the connections to lay on them.

use std::fmt;
use std::ops::Range;

use text::subscript;

/// The columns from `left` to `right`, both included.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Span {
    pub left: usize,
    pub right: usize,
}

impl Span {
    pub fn between(a: usize, b: usize) -> Self {
        Self { left: a.min(b), right: a.max(b) }
    }

    pub fn len(self) -> usize {
        self.right + 1 - self.left
    }

    pub fn holds(self, column: usize) -> bool {
        (self.left..=self.right).contains(&column)
    }

    pub fn meets(self, other: Self) -> bool {
        self.left <= other.right && other.left <= self.right
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.len() {
            1 => write!(f, "column {}", self.left),
            _ => write!(f, "columns {}–{}", self.left, self.right),
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Channel {
    pub columns: usize,
    /// For each track, the columns after which a switch sits, in rising order.
    pub switches: Vec<Vec<usize>>,
    pub connections: Vec<Span>,
}

impl Channel {
    /// The columns of a track's segment, counted from 0.
    pub fn segment(&self, track: usize, segment: usize) -> Span {
        let switches = &self.switches[track];
        let left = segment.checked_sub(1).map_or(1, |before| switches[before] + 1);
        Span { left, right: switches.get(segment).copied().unwrap_or(self.columns) }
    }

    /// Every segment, with its track.
    pub fn segments(&self) -> impl Iterator<Item = (usize, Span)> {
        let of_track = move |track: usize| {
            (0..=self.switches[track].len()).map(move |segment| (track, self.segment(track, segment)))
        };
        (0..self.switches.len()).flat_map(of_track)
    }

    /// The segments of a track that share a column with `span`.
    pub fn touched(&self, track: usize, span: Span) -> Range<usize> {
        let segment_at = |column: usize| self.switches[track].partition_point(|&switch| switch < column);
        segment_at(span.left)..segment_at(span.right) + 1
    }

    /// `span`, widened to whole segments of a track.
    pub fn widened(&self, track: usize, span: Span) -> Span {
        let touched = self.touched(track, span);
        Span {
            left: self.segment(track, touched.start).left,
            right: self.segment(track, touched.end - 1).right,
        }
    }

    pub fn by_left_end(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.connections.len()).collect();
        order.sort_by_key(|&connection| self.connections[connection].left);
        order
    }

    pub fn has_identical_tracks(&self) -> bool {
        self.switches.iter().all(|switches| *switches == self.switches[0])
    }

    /// How many connections pass over each column.
    pub fn loads(&self) -> Vec<usize> {
        (1..=self.columns)
            .map(|column| self.connections.iter().filter(|span| span.holds(column)).count())
            .collect()
    }

    pub fn density(&self) -> usize {
        self.loads().into_iter().max().unwrap_or(0)
    }

    /// Each connection's track by the left-edge rule, were there a switch after every column and tracks to spare.
    pub fn packed(&self) -> Vec<usize> {
        let mut free = FreeTracks::default();
        let mut tracks = vec![0; self.connections.len()];
        for connection in self.by_left_end() {
            tracks[connection] = free.place(self.connections[connection]);
        }
        tracks
    }
}

/// Tracks with a switch after every column, and as many of them as are needed.
#[derive(Default)]
pub struct FreeTracks {
    /// Each track's last occupied column.
    pub ends: Vec<usize>,
}

impl FreeTracks {
    /// Puts the span on the first track with room, or on a new one. Spans must come by their left ends.
    pub fn place(&mut self, span: Span) -> usize {
        let track = self.ends.iter().position(|&end| end < span.left).unwrap_or(self.ends.len());
        self.ends.resize(self.ends.len().max(track + 1), 0);
        self.ends[track] = span.right;
        track
    }
}

/// "c₁" for the first connection.
pub fn name(connection: usize) -> String {
    format!("c{}", subscript(connection + 1))
}

/// "t₁" for the first track.
pub fn track_name(track: usize) -> String {
    format!("t{}", subscript(track + 1))
}
