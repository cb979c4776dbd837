//! One facility in the plane: its cost, the pulls on it, and the steps that the methods are made of.

use math::geometry::{Point, Rect, point};

#[derive(Debug, Clone, Copy)]
pub struct Client {
    pub at: Point,
    pub weight: f64,
}

/// How far rounding may move a point, after the few operations of one step.
pub fn rounding_at(x: Point) -> f64 {
    4.0 * f64::EPSILON * x.length()
}

pub struct Weber<'a> {
    clients: &'a [Client],
    /// A point this close to a client stands on it.
    near: f64,
    pub total: f64,
}

/// What the clients do to a facility at `x`.
#[derive(Clone, Copy, Default)]
pub struct Forces {
    pub x: Point,
    pub cost: f64,
    /// The gradient g, leaving out any client at x.
    pub gradient: Point,
    /// λ, the sum of weight over distance.
    pub stiffness: f64,
    /// The weight of the client at x, or 0.
    pub hold: f64,
    /// The distance to the farthest client.
    pub reach: f64,
}

impl Forces {
    /// The pull that the client at x cannot hold. It is 0 exactly at an optimum.
    pub fn residual(&self) -> f64 {
        (self.gradient.length() - self.hold).max(0.0)
    }

    /// Weiszfeld's next point. The same formula leaves a client that is not optimal.
    pub fn weiszfeld(&self) -> Point {
        self.x - self.gradient.unit() * (self.residual() / self.stiffness)
    }
}

impl<'a> Weber<'a> {
    pub fn new(clients: &'a [Client]) -> Self {
        let near = 1e-12 * Rect::around(clients.iter().map(|client| client.at)).size();
        Self { clients, near, total: clients.iter().map(|client| client.weight).sum() }
    }

    pub fn cost(&self, x: Point) -> f64 {
        self.clients.iter().map(|client| client.weight * x.distance(client.at)).sum()
    }

    pub fn centroid(&self) -> Point {
        let first = self.clients[0].at;
        self.clients
            .iter()
            .fold(first, |sum, client| sum + (client.at - first) * (client.weight / self.total))
    }

    pub fn forces(&self, x: Point) -> Forces {
        let mut forces = Forces { x, ..Forces::default() };
        for &Client { at, weight } in self.clients {
            let distance = x.distance(at);
            forces.cost += weight * distance;
            forces.reach = forces.reach.max(distance);
            if distance > self.near {
                forces.gradient = forces.gradient + (x - at) * (weight / distance);
                forces.stiffness += weight / distance;
            } else {
                forces.hold += weight;
            }
        }
        forces
    }

    pub fn is_optimal(&self, forces: &Forces) -> bool {
        forces.residual() <= 1e-9 * self.total
    }

    /// The cheapest client. The tangent plane at each one tried rules out about half of the rest.
    pub fn best_client(&self) -> Forces {
        let (mut left, mut best) = (self.clients.to_vec(), self.forces(self.clients[0].at));
        while !left.is_empty() {
            let middle = Weber::new(&left).centroid();
            let nearer = |a: Point, b: Point| if b.distance(middle) < a.distance(middle) { b } else { a };
            let tried = self.forces(left.iter().map(|client| client.at).fold(left[0].at, nearer));
            if self.is_optimal(&tried) {
                return tried;
            } else if tried.cost < best.cost {
                best = tried;
            }
            left.retain(|c| c.at != tried.x && tried.cost + tried.gradient.dot(c.at - tried.x) <= best.cost);
        }
        best
    }

    /// A damped Newton step and the share of it taken. Where there is no Hessian to invert, Weiszfeld's step.
    pub fn newton(&self, from: &Forces) -> (Forces, Option<f64>) {
        let Forces { x, gradient: g, cost, .. } = *from;
        let [mut xx, mut xy, mut yy] = [0.0; 3];
        for client in self.clients.iter().filter(|_| from.hold == 0.0) {
            let (u, k) = ((x - client.at).unit(), client.weight / x.distance(client.at));
            (xx, xy, yy) = (xx + k * u.y * u.y, xy - k * u.x * u.y, yy + k * u.x * u.x);
        }
        let p = point(xy * g.y - yy * g.x, xy * g.x - xx * g.y) / (xx * yy - xy * xy);
        let falls = |&t: &f64| self.cost(x + p * t) <= cost * (1.0 + 1e-14) + 1e-4 * t * g.dot(p);
        let shares = (0..60).map(|halvings| 0.5_f64.powi(halvings));
        let share = shares.take_while(|_| p.is_finite() && g.dot(p) < 0.0).find(falls);
        (self.forces(share.map_or(from.weiszfeld(), |t| x + p * t)), share)
    }

    /// The optimum by Newton's method, for the methods that solve many such problems.
    pub fn optimum(&self) -> Forces {
        let mut forces = self.best_client();
        for _ in 0..100 {
            if self.is_optimal(&forces) {
                break;
            }
            forces = self.newton(&forces).0;
        }
        forces
    }
}
