//! Recomputes the cost, and tests the optimality conditions of a result that is called solved.

use engine::{Evidence, Outcome, Status, require};
use math::geometry::{Point, point};
use text::points::EARTH_RADIUS;

use super::network::End;
use super::{Client, Facilities, Model, Solution};

/// Up to here every subset of the clients is solved again.
const MAX_PARTITIONED: usize = 10;
const WEISZFELD_STEPS: usize = 150;
/// The share by which another partition must be cheaper to count.
const CHEAPER: f64 = 1e-7;
/// The share within which Weiszfeld's slow iteration must come, to count as the same cost.
const AGREES: f64 = 1e-4;
/// Points closer than this share of the extent coincide. It is ten times what the methods allow.
const COINCIDENT: f64 = 1e-11;
/// The share by which two sums of the same distances, or two angles, may differ.
const ROUNDING: f64 = 1e-9;
/// The share of the total weight that may be left of the pulls. It is ten times what the methods allow.
const BALANCED: f64 = 1e-6;
/// The share of the cost that the dual vectors may leave unproved. It is twice what the methods allow.
const PROVED: f64 = 2e-5;
/// Where the cost is all but 0, the gap may instead be this many times the cost of a coincidence.
const GAP_FLOOR: f64 = 1e3;
/// A vector that was scaled to length 1 is no longer than this.
const UNIT_LENGTH: f64 = 1.0 + 1e-12;

pub fn check(problem: &Facilities, outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    require(!matches!(outcome.status, Status::Infeasible | Status::Unbounded), "A best site always exists.")?;
    let (Some(solution), Some(objective)) = (&outcome.solution, outcome.objective) else {
        return Err("There are no sites.".into());
    };
    let Solution { facilities, allocation, dual, kilometres } = solution;
    let allocated = if problem.model == Model::Allocation { problem.clients.len() } else { 0 };
    let is_allocated = allocation.len() == allocated && allocation.iter().all(|&j| j < problem.count);
    let is_placed = facilities.len() == problem.count && facilities.iter().all(|x| x.is_finite());
    require(is_placed && is_allocated, "A facility has no place, or a client has no centre.")?;
    let legs = legs(problem, solution);
    let cost = cost(problem, solution);
    let total: f64 = legs.iter().map(|leg| leg.weight).sum();
    let near = COINCIDENT * if problem.model == Model::Sphere { 1.0 } else { problem.scale() };
    let is_cost = |value: f64| cost.is_finite() && (cost - value).abs() <= ROUNDING * cost + near * total;
    require(is_cost(objective), &format!("The cost is {cost}, not {objective}."))?;
    require(kilometres.is_none_or(|km| is_cost(km / EARTH_RADIUS)), "The kilometres do not match the cost.")?;
    if outcome.status != Status::Solved {
        return Ok(Evidence::Valid);
    }
    let is_balanced = |j: usize| {
        let mut pull = Point::default();
        let mut hold = BALANCED * total;
        for leg in legs.iter().filter(|leg| leg.facility == j) {
            if leg.span.length() <= near {
                hold += leg.weight;
            } else {
                pull = pull + leg.span.unit() * leg.weight;
            }
        }
        pull.length() <= hold
    };
    let is_stationary = match problem.model {
        Model::Single | Model::Multi if !dual.is_empty() => {
            gap(problem, solution, &legs) <= PROVED * cost + GAP_FLOOR * near * total
        }
        Model::Multi => false,
        _ => (0..problem.count).all(is_balanced),
    };
    require(is_stationary, "The pulls on a facility do not cancel.")?;
    match problem.model {
        // The cost is convex, so a stationary point is a least one.
        Model::Single | Model::Multi => Ok(Evidence::Certificate),
        Model::Sphere => {
            let is_convex = fits_cap(&problem.clients, facilities[0]);
            require(is_convex, "Beyond the 45° cap, the result is only local.")
                .map(|()| Evidence::Certificate)
        }
        Model::Allocation => check_allocation(problem, facilities, cost, near * total),
    }
}

pub fn cost(problem: &Facilities, solution: &Solution) -> f64 {
    legs(problem, solution).iter().map(|leg| leg.weight * leg.span.length()).sum()
}

/// Whether the clients and the facility lie within 45° of the clients' mean direction.
fn fits_cap(clients: &[Client], facility: Point) -> bool {
    let mut equatorial = Point::default();
    let mut polar = 0.0;
    for Client { at, .. } in clients {
        equatorial = equatorial + Point::polar(at.x.to_radians()) * at.y.to_radians().cos();
        polar += at.y.to_radians().sin();
    }
    let middle = point(
        equatorial.y.atan2(equatorial.x).to_degrees(),
        f64::atan2(polar, equatorial.length()).to_degrees(),
    );
    let mut places = clients.iter().map(|client| client.at).chain([facility]);
    places.all(|place| course(middle, place).length() <= std::f64::consts::FRAC_PI_4 + ROUNDING)
}

/// Balanced centres are only a local minimum, so this looks for a cheaper partition.
fn check_allocation(
    problem: &Facilities,
    centres: &[Point],
    cost: f64,
    rounding: f64,
) -> Result<Evidence, String> {
    let clients = &problem.clients;
    let is_beaten_by = |other: f64| other < cost * (1.0 - CHEAPER) - rounding;
    let nearest =
        |client: &Client| centres.iter().map(|x| x.distance(client.at)).fold(f64::INFINITY, f64::min);
    let reallocated = clients.iter().map(|client| client.weight * nearest(client)).sum();
    require(!is_beaten_by(reallocated), "A client is nearer to another centre than to its own.")?;
    if clients.len() > MAX_PARTITIONED {
        return Ok(Evidence::Valid);
    }
    let members = |set: usize| (0..clients.len()).filter(move |i| set >> i & 1 == 1).map(|i| clients[i]);
    let alone: Vec<f64> =
        (0..1 << clients.len()).map(|set| one_centre(&members(set).collect::<Vec<_>>())).collect();
    // After k rounds, the least cost of serving each set from k + 1 centres.
    let mut least = alone.clone();
    for _ in 1..problem.count.min(clients.len()) {
        for set in (1..least.len()).rev() {
            let parts = std::iter::successors(Some(set), |&part| (part > 0).then(|| (part - 1) & set));
            least[set] = parts.map(|part| alone[part] + least[set ^ part]).fold(f64::INFINITY, f64::min);
        }
    }
    let least = least[least.len() - 1];
    require(!is_beaten_by(least), &format!("Another partition costs {least}."))?;
    Ok(if least <= cost * (1.0 + AGREES) + rounding { Evidence::Recomputed } else { Evidence::Valid })
}

/// The least cost found among the clients themselves and by Weiszfeld's iteration.
fn one_centre(clients: &[Client]) -> f64 {
    let Some(first) = clients.first() else { return 0.0 };
    let cost = |x: Point| clients.iter().map(|client| client.weight * x.distance(client.at)).sum::<f64>();
    let mean = |share: &dyn Fn(&Client) -> f64| {
        let total: f64 = clients.iter().map(share).sum();
        clients.iter().fold(first.at, |sum, client| sum + (client.at - first.at) * (share(client) / total))
    };
    let mut x = mean(&|client| client.weight);
    for _ in 0..WEISZFELD_STEPS {
        x = Some(mean(&|client| client.weight / x.distance(client.at)))
            .filter(|x| x.is_finite())
            .unwrap_or(x);
    }
    clients.iter().map(|client| cost(client.at)).fold(cost(x), f64::min)
}

/// A distance that is paid for, as a vector in the plane around its facility.
struct Leg {
    facility: usize,
    other: Option<usize>,
    span: Point,
    weight: f64,
}

fn legs(problem: &Facilities, Solution { facilities: x, allocation, .. }: &Solution) -> Vec<Leg> {
    if problem.model == Model::Multi {
        let legs = problem.links.iter().map(|link| {
            let (other, end) = match link.end {
                End::Client(i) => (None, problem.clients[i].at),
                End::Facility(k) => (Some(k), x[k]),
            };
            Leg { facility: link.facility, other, span: x[link.facility] - end, weight: link.weight }
        });
        return legs.collect();
    }
    let leg = |(i, client): (usize, &Client)| {
        let facility = allocation.get(i).copied().unwrap_or(0);
        let span =
            if problem.model == Model::Sphere { course(x[0], client.at) } else { x[facility] - client.at };
        Leg { facility, other: None, span, weight: client.weight }
    };
    problem.clients.iter().enumerate().map(leg).collect()
}

/// The navigator's bearing from one place to another, times their angle.
fn course(from: Point, to: Point) -> Point {
    let [a, b, turn] = [from.y, to.y, to.x - from.x].map(f64::to_radians);
    let heading = point(b.cos() * turn.sin(), a.cos() * b.sin() - a.sin() * b.cos() * turn.cos());
    let angle = heading.length().atan2(a.sin() * b.sin() + a.cos() * b.cos() * turn.cos());
    Point::polar(heading.y.atan2(heading.x)) * angle
}

/// How much cheaper than these facilities the dual vectors allow others to be.
fn gap(problem: &Facilities, Solution { facilities, dual, .. }: &Solution, legs: &[Leg]) -> f64 {
    if dual.len() != legs.len() || dual.iter().any(|u| u.length() > UNIT_LENGTH) {
        return f64::INFINITY;
    }
    let mut gap = 0.0;
    let mut left = vec![Point::default(); facilities.len()];
    for (leg, &u) in legs.iter().zip(dual) {
        gap += leg.weight * (leg.span.length() - u.dot(leg.span));
        left[leg.facility] = left[leg.facility] + u * leg.weight;
        if let Some(k) = leg.other {
            left[k] = left[k] - u * leg.weight;
        }
    }
    let gain =
        |(r, &x): (&Point, &Point)| problem.clients.iter().map(|c| r.dot(x - c.at)).fold(0.0, f64::max);
    gap + left.iter().zip(facilities).map(gain).sum::<f64>()
}
