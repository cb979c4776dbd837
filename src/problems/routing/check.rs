//! Verifies a result column by column, from the instance alone. A short search of its own tries to refute a claim
//! that no routing, or no lighter one, exists.

use engine::{Outcome, Status, require};

use super::{Routing, Solution};

const SEARCH_NODES: usize = 20_000;

/// For each track and column, the first column of its segment.
struct Map<'a> {
    problem: &'a Routing,
    starts: Vec<Vec<usize>>,
}

pub fn check(problem: &Routing, outcome: &Outcome<Solution>) -> Result<(), String> {
    let (map, spans) = (Map::new(problem), &problem.channel.connections);
    let mut loads = vec![vec![0.0; problem.channel.columns + 1]; map.starts.len()];
    let beats = |weight: usize| map.search(0, weight, &mut loads.clone(), &mut { SEARCH_NODES });
    require(outcome.status != Status::Infeasible || !beats(usize::MAX), "there is a routing.")?;
    let exists = |tracks: &[usize]| tracks.iter().all(|track| (1..=map.starts.len()).contains(track));
    match &outcome.solution {
        None => {}
        Some(Solution::Routing { tracks, weight, .. }) => {
            let is_least = outcome.status == Status::Solved && outcome.objective.is_some();
            require(!is_least || !beats(*weight), "there is a lighter routing.")?;
            require(tracks.len() == spans.len() && exists(tracks), "a connection has no track.")?;
            let mut total = 0;
            for (connection, track) in tracks.iter().enumerate() {
                let (segments, weight) =
                    map.usage(connection, track - 1).ok_or("a connection takes over K segments.")?;
                segments.iter().for_each(|&segment| loads[track - 1][segment] += 1.0);
                total += weight;
            }
            let is_right =
                total == *weight && outcome.objective.is_none_or(|objective| objective == total as f64);
            require(is_right, "the routing has another weight.")?;
        }
        Some(Solution::Free { tracks }) => {
            let clash = |i: usize, j: usize| {
                tracks[i] == tracks[j]
                    && spans[i].left.max(spans[j].left) <= spans[i].right.min(spans[j].right)
            };
            let is_valid =
                tracks.len() == spans.len() && (0..spans.len()).all(|i| (0..i).all(|j| !clash(i, j)));
            require(is_valid, "two connections overlap on a track.")?;
        }
        Some(Solution::Generalized { paths }) => {
            require(paths.len() == spans.len(), "a connection has no track.")?;
            for (path, span) in paths.iter().zip(spans) {
                require(path.len() == span.right + 1 - span.left && exists(path), "a column has no track.")?;
                let mut own: Vec<_> = path
                    .iter()
                    .zip(span.left..)
                    .map(|(track, column)| (track - 1, map.starts[track - 1][column]))
                    .collect();
                own.sort_unstable();
                own.dedup();
                own.iter().for_each(|&(track, segment)| loads[track][segment] += 1.0);
            }
        }
        Some(Solution::Fractional { x }) => {
            for (connection, shares) in x.iter().enumerate() {
                require(shares.iter().sum::<f64>() <= 1.0 + 1e-5, "a connection is routed more than once.")?;
                for (track, share) in shares.iter().enumerate().filter(|(_, share)| **share > 0.0) {
                    let (segments, _) =
                        map.usage(connection, track).ok_or("a connection takes over K segments.")?;
                    segments.iter().for_each(|&segment| loads[track][segment] += share);
                }
            }
            let value: f64 = x.iter().flatten().sum();
            require(
                outcome.objective.is_some_and(|objective| (objective - value).abs() <= 1e-4),
                "x has another value.",
            )?;
        }
    }
    require(loads.iter().flatten().all(|&load| load <= 1.0 + 1e-5), "a segment is occupied twice.")
}

impl<'a> Map<'a> {
    fn new(problem: &'a Routing) -> Self {
        let starts = |switches: &Vec<usize>| {
            let mut starts = vec![0, 1];
            for column in 1..problem.channel.columns {
                starts.push(if switches.contains(&column) { column + 1 } else { starts[column] });
            }
            starts
        };
        Self { problem, starts: problem.channel.switches.iter().map(starts).collect() }
    }

    /// The segments that a connection takes on a track, and its weight there, if K allows it.
    fn usage(&self, connection: usize, track: usize) -> Option<(Vec<usize>, usize)> {
        let (span, starts) = (self.problem.channel.connections[connection], &self.starts[track]);
        let mut segments = starts[span.left..=span.right].to_vec();
        segments.dedup();
        let columns = starts[starts[span.left]..].iter().take_while(|&&start| start <= span.right).count();
        let weight = if self.problem.weighs_segments { segments.len() } else { columns };
        (segments.len() <= self.problem.limit.unwrap_or(usize::MAX)).then_some((segments, weight))
    }

    /// Whether it finds a way to route the connections from `next` on with a weight below `budget`.
    fn search(&self, next: usize, budget: usize, loads: &mut [Vec<f64>], nodes: &mut usize) -> bool {
        if next == self.problem.channel.connections.len() {
            return budget > 0;
        }
        (0..loads.len()).any(|track| {
            *nodes = nodes.saturating_sub(1);
            let Some((segments, weight)) = (*nodes > 0).then(|| self.usage(next, track)).flatten() else {
                return false;
            };
            if weight >= budget || segments.iter().any(|&segment| loads[track][segment] > 0.0) {
                return false;
            }
            segments.iter().for_each(|&segment| loads[track][segment] = 1.0);
            let is_found = self.search(next + 1, budget - weight, loads, nodes);
            segments.iter().for_each(|&segment| loads[track][segment] = 0.0);
            is_found
        })
    }
}
