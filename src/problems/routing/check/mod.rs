//! Verifies a result column by column, from the instance alone. Searches of its own confirm that no routing, or no
//! lighter one, exists.

mod search;

use engine::{Evidence, Measure, Outcome, Problem, Status, require};

use super::{CHANGING_TRACKS, FREE_TRACKS, ROUTABLE, Routing, Solution};

/// How far a share, or a sum of shares, may be off: the accuracy of the linear programs.
const SHARE: f64 = 1e-5;
/// The same for the sum of all shares.
const VALUE: f64 = 1e-4;

/// For each track and column, the first column of its segment.
struct Map<'a> {
    problem: &'a Routing,
    starts: Vec<Vec<usize>>,
}

pub fn check(problem: &Routing, outcome: &Outcome<Solution>, measure: Measure) -> Result<Evidence, String> {
    let map = Map::new(problem);
    let Outcome { status, objective, .. } = *outcome;
    let is_routed = matches!(status, Status::Solved | Status::Feasible | Status::Limit);
    match &outcome.solution {
        None if status == Status::Infeasible && objective.is_none() => match measure {
            CHANGING_TRACKS => {
                confirm(search::has_generalized_routing(&map), "there is a routing with changes of track.")
            }
            _ => confirm(search::has_routing(&map, None), "there is a routing."),
        },
        Some(Solution::Routing { tracks, weight, .. }) if is_routed && measure == Routing::MEASURE => {
            let is_right =
                map.weigh(tracks)? == *weight && objective.is_none_or(|value| value == *weight as f64);
            require(is_right, "the routing has another weight.")?;
            match (status, objective) {
                (Status::Solved, None) => Ok(Evidence::Certificate),
                (Status::Solved, _) => {
                    confirm(search::has_routing(&map, Some(*weight)), "there is a lighter routing.")
                }
                _ => Ok(Evidence::Valid),
            }
        }
        Some(Solution::Free { tracks }) if status == Status::Solved && measure == FREE_TRACKS => {
            map.check_free(tracks, objective)?;
            Ok(Evidence::Certificate)
        }
        Some(Solution::Generalized { paths }) if status == Status::Solved && measure == CHANGING_TRACKS => {
            require(objective.is_none(), "such a routing has no weight.")?;
            map.check_paths(paths)?;
            Ok(Evidence::Certificate)
        }
        Some(Solution::Fractional { x }) if measure == ROUTABLE => {
            map.check_shares(x)?;
            let value: f64 = x.iter().flatten().sum();
            require(
                objective.is_some_and(|objective| (objective - value).abs() <= VALUE),
                "x has another value.",
            )?;
            match status {
                Status::Solved => {
                    let is_whole = x.iter().all(|shares| shares.iter().any(|&share| share >= 1.0 - SHARE));
                    require(is_whole, "a connection is split or left out.")?;
                    Ok(Evidence::Certificate)
                }
                Status::Infeasible => confirm(search::has_routing(&map, None), "there is a routing."),
                Status::Limit => Ok(Evidence::Valid),
                _ => Err("the status does not agree with the solution.".into()),
            }
        }
        _ => Err("the status does not agree with the solution.".into()),
    }
}

/// Judges a claim that something does not exist, given whether a search found it.
fn confirm(is_found: Option<bool>, otherwise: &str) -> Result<Evidence, String> {
    require(is_found != Some(true), otherwise)?;
    Ok(if is_found.is_some() { Evidence::Recomputed } else { Evidence::Valid })
}

fn check_loads(loads: &[Vec<f64>]) -> Result<(), String> {
    require(loads.iter().flatten().all(|&load| load <= 1.0 + SHARE), "a segment is occupied twice.")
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

    fn density(&self) -> usize {
        let spans = &self.problem.channel.connections;
        spans.iter().map(|at| spans.iter().filter(|span| span.holds(at.left)).count()).fold(0, usize::max)
    }

    /// For each track, a load of 0 at each column.
    fn no_loads(&self) -> Vec<Vec<f64>> {
        vec![vec![0.0; self.problem.channel.columns + 1]; self.starts.len()]
    }

    fn has_tracks(&self, tracks: &[usize], wanted: usize) -> bool {
        tracks.len() == wanted && tracks.iter().all(|track| (1..=self.starts.len()).contains(track))
    }

    /// The weight of a routing, if it is one.
    fn weigh(&self, tracks: &[usize]) -> Result<usize, String> {
        require(
            self.has_tracks(tracks, self.problem.channel.connections.len()),
            "a connection has no track.",
        )?;
        let mut loads = self.no_loads();
        let mut total = 0;
        for (connection, track) in tracks.iter().enumerate() {
            let (segments, weight) =
                self.usage(connection, track - 1).ok_or("a connection takes over K segments.")?;
            segments.iter().for_each(|&segment| loads[track - 1][segment] += 1.0);
            total += weight;
        }
        check_loads(&loads)?;
        Ok(total)
    }

    /// The connections over the busiest column prove that no fewer tracks will do.
    fn check_free(&self, tracks: &[usize], objective: Option<f64>) -> Result<(), String> {
        let (spans, density) = (&self.problem.channel.connections, self.density());
        let is_tight =
            tracks.len() == spans.len() && tracks.iter().all(|track| (1..=density).contains(track));
        require(is_tight && objective == Some(density as f64), "the tracks are not as many as the density.")?;
        let clash = |i: usize, j: usize| {
            tracks[i] == tracks[j] && spans[i].left.max(spans[j].left) <= spans[i].right.min(spans[j].right)
        };
        require((0..spans.len()).all(|i| (0..i).all(|j| !clash(i, j))), "two connections overlap on a track.")
    }

    fn check_paths(&self, paths: &[Vec<usize>]) -> Result<(), String> {
        let spans = &self.problem.channel.connections;
        require(paths.len() == spans.len(), "a connection has no track.")?;
        let mut loads = self.no_loads();
        for (path, span) in paths.iter().zip(spans) {
            require(self.has_tracks(path, span.right + 1 - span.left), "a column has no track.")?;
            let segment = |(track, column): (&usize, usize)| (track - 1, self.starts[track - 1][column]);
            let mut own: Vec<_> = path.iter().zip(span.left..).map(segment).collect();
            own.sort_unstable();
            own.dedup();
            own.iter().for_each(|&(track, segment)| loads[track][segment] += 1.0);
        }
        check_loads(&loads)
    }

    fn check_shares(&self, x: &[Vec<f64>]) -> Result<(), String> {
        let is_row =
            |row: &Vec<f64>| row.len() == self.starts.len() && row.iter().all(|&share| share >= -SHARE);
        let is_table = x.len() == self.problem.channel.connections.len() && x.iter().all(is_row);
        require(is_table, "x is not a share for each connection and track.")?;
        let mut loads = self.no_loads();
        for (connection, shares) in x.iter().enumerate() {
            require(shares.iter().sum::<f64>() <= 1.0 + SHARE, "a connection is routed more than once.")?;
            for (track, share) in shares.iter().enumerate().filter(|(_, share)| **share > 0.0) {
                let (segments, _) =
                    self.usage(connection, track).ok_or("a connection takes over K segments.")?;
                segments.iter().for_each(|&segment| loads[track][segment] += share);
            }
        }
        check_loads(&loads)
    }
}
