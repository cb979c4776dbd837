//! Several facilities, tied to clients and to each other by weighted links.

use math::geometry::Point;

use super::{Client, Facilities, Weber};

#[derive(Debug, Clone, Copy)]
pub struct Link {
    pub facility: usize,
    pub end: End,
    pub weight: f64,
}

#[derive(Debug, Clone, Copy)]
pub enum End {
    Client(usize),
    Facility(usize),
}

impl Link {
    /// The facilities that it joins, each with the sign of its part in the link's span.
    pub fn signed_ends(&self) -> impl Iterator<Item = (usize, f64)> + use<> {
        let other = if let End::Facility(k) = self.end { Some((k, -1.0)) } else { None };
        [(self.facility, 1.0)].into_iter().chain(other)
    }
}

/// Drops the links among facilities that no chain ties to a client, and returns those facilities.
pub fn drop_adrift(links: &mut Vec<Link>, count: usize) -> Vec<usize> {
    let mut tied = vec![false; count];
    for _ in 0..count {
        for link in links.iter() {
            if matches!(link.end, End::Client(_)) || link.signed_ends().any(|(j, _)| tied[j]) {
                link.signed_ends().for_each(|(j, _)| tied[j] = true);
            }
        }
    }
    links.retain(|link| tied[link.facility]);
    (0..count).filter(|&j| !tied[j]).collect()
}

impl Facilities {
    pub(super) fn far_end(&self, link: &Link, x: &[Point]) -> Point {
        match link.end {
            End::Client(i) => self.clients[i].at,
            End::Facility(k) => x[k],
        }
    }

    pub(super) fn span(&self, link: &Link, x: &[Point]) -> Point {
        x[link.facility] - self.far_end(link, x)
    }

    pub(super) fn linked_cost(&self, x: &[Point]) -> f64 {
        self.links.iter().map(|link| link.weight * self.span(link, x).length()).sum()
    }

    /// For each facility, the weighted sum of its links' vectors. This is minus the resultant R.
    pub(super) fn gradients(&self, dual: &[Point]) -> Vec<Point> {
        let mut sums = vec![Point::default(); self.count];
        for (link, &u) in self.links.iter().zip(dual) {
            link.signed_ends().for_each(|(j, sign)| sums[j] = sums[j] + u * (sign * link.weight));
        }
        sums
    }

    /// The dual objective, less the most that R ≠ 0 can be worth within the clients' hull.
    pub(super) fn lower_bound(&self, x: &[Point], dual: &[Point]) -> f64 {
        let value: f64 = self.links.iter().zip(dual).map(|(l, u)| l.weight * u.dot(self.span(l, x))).sum();
        let worth =
            |(r, &x): (&Point, &Point)| self.clients.iter().fold(0.0, |most, c| r.dot(x - c.at).max(most));
        value - self.gradients(dual).iter().zip(x).map(worth).sum::<f64>()
    }

    /// The centroid of each facility's own clients, or of all clients if it has none.
    pub(super) fn centroids(&self) -> Vec<Point> {
        let centroid = |j: usize| {
            let client = |link: &Link| match link.end {
                End::Client(i) if link.facility == j => {
                    Some(Client { weight: link.weight, ..self.clients[i] })
                }
                _ => None,
            };
            let own: Vec<Client> = self.links.iter().filter_map(client).collect();
            Weber::new(if own.is_empty() { &self.clients } else { &own }).centroid()
        };
        (0..self.count).map(centroid).collect()
    }
}
