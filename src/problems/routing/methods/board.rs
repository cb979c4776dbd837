//! A routing that grows from left to right, so that a track is free beyond the last column it has given away.

use engine::Step;

use super::{ROUTED, show_legal};
use crate::{Routing, State};

pub struct Board<'a> {
    problem: &'a Routing,
    /// Each connection's track.
    pub tracks: Vec<Option<usize>>,
    /// Each track's last occupied column, or 0.
    pub ends: Vec<usize>,
}

impl<'a> Board<'a> {
    pub fn new(problem: &'a Routing) -> Self {
        Self { problem, tracks: vec![None; problem.order.len()], ends: vec![0; problem.tracks()] }
    }

    /// The tracks on which a connection finds its segments free, and at most `limit` of them.
    pub fn open_tracks(&self, connection: usize, limit: Option<usize>) -> Vec<usize> {
        let problem = self.problem;
        let is_open = |&track: &usize| {
            self.ends[track] < problem.span(connection).left && problem.obeys(limit, connection, track)
        };
        (0..self.ends.len()).filter(is_open).collect()
    }

    /// Of the `open` tracks, the first where the connection's segments end soonest.
    pub fn tightest(&self, connection: usize, open: &[usize]) -> Option<usize> {
        open.iter().copied().min_by_key(|&track| self.problem.occupied(connection, track).right)
    }

    pub fn empty_tracks(&self) -> Vec<usize> {
        (0..self.ends.len()).filter(|&track| self.ends[track] == 0).collect()
    }

    pub fn place(&mut self, connection: usize, track: usize) {
        self.tracks[connection] = Some(track);
        self.ends[track] = self.problem.occupied(connection, track).right;
    }

    pub fn state(&self) -> State {
        State::of(self.problem, &self.tracks)
    }

    /// The moment at which a connection has chosen among the `open` tracks.
    pub fn choosing(&self, connection: usize, open: &[usize]) -> State {
        let outlined = open.iter().map(|&track| (track, self.problem.occupied(connection, track))).collect();
        State { outlined, ..self.state().about(connection) }
    }

    /// Shows a state of this board, and charts its progress.
    pub fn show(&self, step: &mut Step<Routing>, state: &dyn Fn() -> State) {
        step.metric(&ROUTED, self.tracks.iter().flatten().count() as f64);
        show_legal(self.problem, step, state);
    }

    /// The routing so far, and the connection that it leaves no room for, if any.
    pub fn ending(&self, blocked: Option<usize>) -> State {
        State { focus: blocked, stuck: blocked.is_some(), ..self.state() }
    }
}
