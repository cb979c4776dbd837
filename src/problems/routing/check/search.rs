//! The checker's own searches for a routing. Each returns `None` if it would take too long.

use std::collections::{BTreeMap, BTreeSet};

use super::Map;

/// The most tracks looked at in one search: some tens of milliseconds.
const MAX_WORK: usize = 2_000_000;

/// A way to lay a connection on a track: the first and last columns that it takes up, and its weight.
#[derive(Clone, Copy)]
struct Placement {
    first: usize,
    last: usize,
    weight: usize,
}

struct Search {
    /// For each connection from left to right, its left end and its placement on each track.
    connections: Vec<(usize, Vec<Option<Placement>>)>,
    /// For each track, the first with the same switches.
    kinds: Vec<usize>,
    /// For each place in the order, a lower bound on the weight from there on.
    rest: Vec<usize>,
    /// The largest budget with which each situation has failed.
    failures: BTreeMap<Vec<usize>, usize>,
    work: usize,
}

/// Whether there is a routing, with less than this weight if one is given.
pub fn has_routing(map: &Map, below: Option<usize>) -> Option<bool> {
    let (channel, tracks) = (&map.problem.channel, map.starts.len());
    let placements = |connection: usize| {
        let placement = |track: usize| {
            let (segments, weight) = map.usage(connection, track)?;
            let last = map.starts[track]
                .partition_point(|&start| start <= channel.connections[connection].right)
                - 1;
            Some(Placement { first: segments[0], last, weight: below.map_or(0, |_| weight) })
        };
        (channel.connections[connection].left, (0..tracks).map(placement).collect())
    };
    let connections: Vec<(usize, Vec<Option<Placement>>)> =
        map.problem.order.iter().copied().map(placements).collect();
    let mut owners = BTreeMap::new();
    let has_own_segment =
        |connection| claims_segment(&connections, connection, &mut owners, &mut BTreeSet::new());
    if is_overloaded(map) || !(0..connections.len()).all(has_own_segment) {
        return Some(false);
    }
    let mut rest = vec![0; connections.len() + 1];
    for (place, (_, placements)) in connections.iter().enumerate().rev() {
        rest[place] = rest[place + 1] + placements.iter().flatten().map(|p| p.weight).min().unwrap_or(0);
    }
    let kinds =
        map.starts.iter().map(|own| map.starts.iter().take_while(|&other| other != own).count()).collect();
    let mut search = Search { connections, kinds, rest, failures: BTreeMap::new(), work: 0 };
    search.completes(0, &mut vec![0; tracks], below.unwrap_or(1))
}

fn is_overloaded(map: &Map) -> bool {
    map.density() > map.starts.len()
}

/// Kuhn's matching: in a routing, each connection has the segment under its left end to itself.
fn claims_segment(
    connections: &[(usize, Vec<Option<Placement>>)],
    connection: usize,
    owners: &mut BTreeMap<[usize; 2], usize>,
    tried: &mut BTreeSet<[usize; 2]>,
) -> bool {
    let placements = connections[connection].1.iter().enumerate();
    let segments: Vec<[usize; 2]> = placements.filter_map(|(track, p)| Some([track, (*p)?.first])).collect();
    let free = segments.iter().copied().find(|segment| !owners.contains_key(segment));
    let claimed = free.or_else(|| {
        let can_be_freed = |segment: &[usize; 2]| {
            tried.insert(*segment) && claims_segment(connections, owners[segment], owners, tried)
        };
        segments.into_iter().find(can_be_freed)
    });
    owners.extend(claimed.map(|segment| (segment, connection)));
    claimed.is_some()
}

impl Search {
    /// Whether the connections from `next` on can be laid for less than `budget`, with each track taken up to its end.
    fn completes(&mut self, next: usize, ends: &mut [usize], budget: usize) -> Option<bool> {
        let is_affordable = self.rest[next] < budget;
        let Some(&(left, _)) = self.connections.get(next).filter(|_| is_affordable) else {
            return Some(is_affordable);
        };
        self.work += 4 * ends.len();
        if self.work > MAX_WORK {
            return None;
        }
        // Tracks of one kind can stand in for each other, and what lies left of this connection no longer matters.
        let entry = |(&end, kind): (&usize, &usize)| end.saturating_sub(left - 1) * ends.len() + kind;
        let mut situation: Vec<usize> = ends.iter().zip(&self.kinds).map(entry).collect();
        situation.sort_unstable();
        situation.push(next);
        if self.failures.get(&situation).is_some_and(|&failed| failed >= budget) {
            return Some(false);
        }
        for track in 0..ends.len() {
            let fits = |p: &Placement| p.first > ends[track] && p.weight < budget;
            let Some(placement) = self.connections[next].1[track].filter(fits) else { continue };
            let before = std::mem::replace(&mut ends[track], placement.last);
            if self.completes(next + 1, ends, budget - placement.weight)? {
                return Some(true);
            }
            ends[track] = before;
        }
        self.failures.insert(situation, budget);
        Some(false)
    }
}

/// Whether there is a routing in which connections may change tracks.
pub fn has_generalized_routing(map: &Map) -> Option<bool> {
    if is_overloaded(map) {
        return Some(false);
    }
    // In each way, the owner of each track's current segment. An owner that has ended is written as `spent`.
    let spans = &map.problem.channel.connections;
    let (free, spent) = (spans.len(), spans.len() + 1);
    let mut ways = BTreeSet::from([vec![free; map.starts.len()]]);
    let mut work = 0;
    for column in 1..=map.problem.channel.columns {
        let carried = |(&owner, starts): (&usize, &Vec<usize>)| match spans.get(owner) {
            _ if starts[column] == column => free,
            Some(span) if span.right < column => spent,
            _ => owner,
        };
        ways = ways.iter().map(|way| way.iter().zip(&map.starts).map(carried).collect()).collect();
        for connection in (0..spans.len()).filter(|&connection| spans[connection].holds(column)) {
            work += 4 * ways.len() * map.starts.len();
            if work > MAX_WORK {
                return None;
            }
            for mut way in std::mem::take(&mut ways) {
                // A connection that still owns a segment gains nothing by taking another.
                if way.contains(&connection) {
                    ways.insert(way);
                    continue;
                }
                for track in 0..way.len() {
                    if way[track] == free {
                        way[track] = connection;
                        ways.insert(way.clone());
                        way[track] = free;
                    }
                }
            }
        }
    }
    Some(!ways.is_empty())
}
