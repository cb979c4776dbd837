//! The unit sphere: places as vectors, and the angles between them.

use math::geometry::{Point, point};
use math::vector::{dot, norm};
use scene::space::Vector;
use text::num;

use super::Client;
use super::weber::COINCIDENT;

/// Within a cap of this radius no two places are over 90° apart, so the cost is convex.
pub const CAP: f64 = std::f64::consts::FRAC_PI_4;

/// The vector of a longitude and a latitude in degrees.
pub fn vector(place: Point) -> Vector {
    let [lon, lat] = [place.x, place.y].map(|degrees| Point::polar(degrees.to_radians()));
    [lat.x * lon.x, lat.x * lon.y, lat.y]
}

pub fn place([x, y, z]: Vector) -> Point {
    point(y.atan2(x).to_degrees(), z.atan2(x.hypot(y)).to_degrees())
}

/// "20.55° north, 4.145° east"
pub fn name(place: Point) -> String {
    let part =
        |angle: f64, sides: [&str; 2]| format!("{}° {}", num(angle.abs()), sides[usize::from(angle < 0.0)]);
    format!("{}, {}", part(place.y, ["north", "south"]), part(place.x, ["east", "west"]))
}

/// a + t b
pub fn along(a: Vector, t: f64, b: Vector) -> Vector {
    [0, 1, 2].map(|k| a[k] + t * b[k])
}

pub fn unit(a: Vector) -> Vector {
    let length = norm(&a).max(f64::MIN_POSITIVE);
    a.map(|entry| entry / length)
}

/// The part of `a` in the tangent plane at `x`. Its length is the sine of their angle.
pub fn tangent(x: Vector, a: Vector) -> Vector {
    along(a, -dot(&a, &x), x)
}

pub fn angle(x: Vector, a: Vector) -> f64 {
    norm(&tangent(x, a)).atan2(dot(&a, &x))
}

/// The clients as vectors, with their weights.
pub struct Globe(pub Vec<(Vector, f64)>);

/// What the clients do to a facility at `x`.
#[derive(Default)]
pub struct Forces {
    pub x: Vector,
    pub cost: f64,
    /// Minus the gradient, leaving out any client at x.
    pub pull: Vector,
    /// The sum of weight times cotangent, so that S = pull + stiffness · x.
    pub stiffness: f64,
    /// The weight of the client at x, or 0.
    pub hold: f64,
}

impl Forces {
    pub fn residual(&self) -> f64 {
        (norm(&self.pull) - self.hold).max(0.0)
    }
}

impl Globe {
    pub fn of(clients: &[Client]) -> Self {
        Self(clients.iter().map(|client| (vector(client.at), client.weight)).collect())
    }

    pub fn cost(&self, x: Vector) -> f64 {
        self.0.iter().map(|&(a, weight)| weight * angle(x, a)).sum()
    }

    pub fn forces(&self, x: Vector) -> Forces {
        let mut forces = Forces { x, cost: self.cost(x), ..Forces::default() };
        for &(a, weight) in &self.0 {
            let sine = norm(&tangent(x, a));
            let cosine = dot(&a, &x);
            if sine > COINCIDENT {
                forces.pull = along(forces.pull, weight / sine, tangent(x, a));
                forces.stiffness += weight * cosine / sine;
            } else if cosine > 0.0 {
                forces.hold += weight;
            }
        }
        forces
    }

    /// The direction of the clients' mean.
    pub fn middle(&self) -> Vector {
        vector(place(self.0.iter().fold([0.0; 3], |sum, &(a, _)| along(sum, 1.0, a))))
    }

    /// The angle from the middle to the farthest client.
    pub fn reach(&self) -> f64 {
        let middle = self.middle();
        self.0.iter().map(|&(a, _)| angle(middle, a)).fold(0.0, f64::max)
    }

    /// Whether every client is within 45° of the middle, so that a local optimum within that cap is the global one.
    pub fn fits_cap(&self) -> bool {
        self.reach() <= CAP
    }
}

pub fn best_client(clients: &[Client]) -> Point {
    let globe = Globe::of(clients);
    let costs = clients.iter().map(|client| (globe.cost(vector(client.at)), client.at));
    costs.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1
}
