//! Recomputes the cost, and tests the optimality conditions of a result that is called solved.

use engine::{Outcome, Status, require};
use math::geometry::{Point, point};

use super::network::End;
use super::{Client, Facilities, Model, Solution};

pub fn check(problem: &Facilities, outcome: &Outcome<Solution>) -> Result<(), String> {
    let (Some(solution), Some(objective)) = (&outcome.solution, outcome.objective) else { return Ok(()) };
    let Solution { facilities, allocation, dual } = solution;
    let is_allocated =
        allocation.len() == problem.clients.len() && allocation.iter().all(|&j| j < problem.count);
    if facilities.len() != problem.count || (problem.model == Model::Allocation && !is_allocated) {
        return Err("A facility has no place, or a client has no centre.".into());
    }
    let legs = legs(problem, solution);
    let cost: f64 = legs.iter().map(|leg| leg.weight * leg.span.length()).sum();
    let total: f64 = legs.iter().map(|leg| leg.weight).sum();
    let near = 1e-11 * if problem.model == Model::Sphere { 1.0 } else { problem.scale() };
    if !cost.is_finite() || (cost - objective).abs() > 1e-9 * cost + near * total {
        return Err(format!("The cost is {cost}, not {objective}."));
    }
    let is_balanced = |j: usize| {
        let (mut pull, mut hold) = (Point::default(), 1e-6 * total);
        for leg in legs.iter().filter(|leg| leg.facility == j) {
            if leg.span.length() <= near {
                hold += leg.weight;
            } else {
                pull = pull + leg.span.unit() * leg.weight;
            }
        }
        pull.length() <= hold
    };
    let is_proved = match problem.model {
        _ if outcome.status != Status::Solved => true,
        _ if !dual.is_empty() => gap(problem, solution, &legs) <= 2e-5 * cost + 1e3 * near * total,
        Model::Multi => false,
        _ => (0..problem.count).all(is_balanced),
    };
    require(is_proved, "The pulls on a facility do not cancel.")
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
    if dual.len() != legs.len() || dual.iter().any(|u| u.length() > 1.0 + 1e-12) {
        return f64::INFINITY;
    }
    let (mut gap, mut left) = (0.0, vec![Point::default(); facilities.len()]);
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
