//! One facility in the plane: its cost, the pulls on it, and the steps that the methods are made of.

use std::cell::Cell;

use math::geometry::{Point, Rect, point};

/// Points closer than this share of the clients' extent are one point, rounded in two ways.
pub const COINCIDENT: f64 = 1e-12;
/// The pulls cancel once less than this share of the total weight is left: nine digits, well clear of rounding.
pub const BALANCED: f64 = 1e-9;
/// Armijo's rule: a step must bring this share of the fall that the slope promises.
const SUFFICIENT_FALL: f64 = 1e-4;
/// The share by which rounding may raise a sum of distances.
const COST_ROUNDING: f64 = 1e-14;
/// A step that is halved this often is lost in rounding.
pub const MOST_HALVINGS: i32 = 60;
/// Newton's method needs fewer than ten steps, unless rounding keeps it from balance.
const MOST_NEWTON_STEPS: usize = 100;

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
    evaluations: Cell<usize>,
}

/// What the clients do to a facility at `x`.
#[derive(Clone, Copy, Default)]
pub struct Forces {
    pub x: Point,
    pub cost: f64,
    /// The gradient, which is minus the resultant R, leaving out any client at x.
    pub gradient: Point,
    /// λ, the sum of weight over distance.
    pub stiffness: f64,
    /// The weight of the client at x, or 0.
    pub hold: f64,
    /// The distance to the farthest client.
    pub reach: f64,
}

pub struct NewtonStep {
    pub end: Forces,
    /// The share of the full step that was taken. `None` if Weiszfeld's step stood in.
    pub share: Option<f64>,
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
        let near = COINCIDENT * Rect::around(clients.iter().map(|client| client.at)).size();
        let total = clients.iter().map(|client| client.weight).sum();
        Self { clients, near, total, evaluations: Cell::new(0) }
    }

    /// How many distances were evaluated since the last call.
    pub fn take_work(&self) -> usize {
        self.evaluations.take()
    }

    fn spend(&self, evaluations: usize) {
        self.evaluations.set(self.evaluations.get() + evaluations);
    }

    pub fn cost(&self, x: Point) -> f64 {
        self.spend(self.clients.len());
        self.clients.iter().map(|client| client.weight * x.distance(client.at)).sum()
    }

    pub fn centroid(&self) -> Point {
        let first = self.clients[0].at;
        self.clients
            .iter()
            .fold(first, |sum, client| sum + (client.at - first) * (client.weight / self.total))
    }

    pub fn forces(&self, x: Point) -> Forces {
        self.spend(self.clients.len());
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
        forces.residual() <= BALANCED * self.total
    }

    /// The cheapest client. The tangent plane at each one tried rules out about half of the rest.
    pub fn best_client(&self) -> Forces {
        let mut left = self.clients.to_vec();
        let mut best = self.forces(self.clients[0].at);
        while !left.is_empty() {
            self.spend(left.len());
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

    /// The full step −H⁻¹g. It is not finite on a client, or in line with all of them.
    fn newton_direction(&self, from: &Forces) -> Point {
        let Forces { x, gradient: g, .. } = *from;
        let [mut xx, mut xy, mut yy] = [0.0; 3];
        if from.hold == 0.0 {
            self.spend(self.clients.len());
            for client in self.clients {
                let u = (x - client.at).unit();
                let curvature = client.weight / x.distance(client.at);
                xx += curvature * u.y * u.y;
                xy -= curvature * u.x * u.y;
                yy += curvature * u.x * u.x;
            }
        }
        point(xy * g.y - yy * g.x, xy * g.x - xx * g.y) / (xx * yy - xy * xy)
    }

    /// A damped Newton step. Where there is no Hessian to invert, Weiszfeld's step.
    pub fn newton(&self, from: &Forces) -> NewtonStep {
        let p = self.newton_direction(from);
        let slope = from.gradient.dot(p);
        let falls_enough = |&t: &f64| {
            self.cost(from.x + p * t) <= from.cost * (1.0 + COST_ROUNDING) + SUFFICIENT_FALL * t * slope
        };
        let shares = (0..MOST_HALVINGS).map(|halvings| 0.5_f64.powi(halvings));
        let share = shares.take_while(|_| p.is_finite() && slope < 0.0).find(falls_enough);
        NewtonStep { end: self.forces(share.map_or(from.weiszfeld(), |t| from.x + p * t)), share }
    }

    /// The optimum by Newton's method, for the methods that solve many such problems.
    pub fn optimum(&self) -> Forces {
        let mut forces = self.best_client();
        for _ in 0..MOST_NEWTON_STEPS {
            if self.is_optimal(&forces) {
                break;
            }
            forces = self.newton(&forces).end;
        }
        forces
    }
}
