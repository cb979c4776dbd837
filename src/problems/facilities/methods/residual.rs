//! Is the start optimal? A link of length 0 may pull in any direction, with up to its weight. Choose these pulls so
//! that as little force R as possible is left; then either R = 0, or −R is the steepest way down.
//!
//! Source: Xue and Wang, chapter 17, equation (16) and Theorem 3.2. The sweeps of projections are ours.

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Stop, Trace};
use math::geometry::Point;
use text::{count, num};

use super::{RESIDUAL, hyperboloid, linked};
use crate::weber::rounding_at;
use crate::{Facilities, START, Solution};

const FIX: Line =
    Line::new("Fix", "the pull of each link that has a length, after joining points that nearly meet");
const SWEEP: Line = Line::new("Sweep", "the links of length 0, letting each cancel as much as it can");
const MOST_SWEEPS: usize = 200;

static SLOPE: Claim = Claim::theorem("steepest-slope", "The slope along −R is −|R|²", "Theorem 3.2");

pub const METHOD: Method<Facilities> = Method {
    about: About {
        id: "optimality-residual",
        title: "Optimality test",
        idea: "Test the start: can the links of length zero cancel the pull of the others?",
        listing: &[FIX, SWEEP],
        params: &[START],
        max_steps: MOST_SWEEPS + 1,
        ..hyperboloid::HAP.about
    },
    applies: linked::applies,
    run,
};

fn run(
    problem: &Facilities,
    settings: &Settings,
    trace: &mut Trace<Facilities>,
) -> Result<Outcome<Solution>, Stop> {
    let x = snapped(problem, problem.start(settings));
    let mut dual: Vec<Point> = problem.links.iter().map(|link| problem.span(link, &x).unit()).collect();
    let free: Vec<usize> = (0..dual.len()).filter(|&l| dual[l] == Point::default()).collect();
    let (mut left, mut change) = (problem.resultants(&dual), if free.is_empty() { 0.0 } else { 1.0 });
    for sweep in 0..=MOST_SWEEPS {
        let size = left.iter().map(|r| r.dot(*r)).sum::<f64>().sqrt();
        trace.step(if sweep == 0 { &FIX } else { &SWEEP }, |step| {
            linked::report(problem, step, &x, &dual);
            step.metric(&RESIDUAL, size);
            step.check(&SLOPE, || {
                if change < 1e-12 {
                    slope(problem, &x, &left, size)
                } else {
                    Check::skipped("needs the least R")
                }
            });
            step.say(|| {
                format!(
                    "With {} of length 0, the force left over is |R| = {}.",
                    count(free.len(), "link"),
                    num(size)
                )
            });
        })?;
        if change < 1e-12 {
            break;
        }
        change = 0.0;
        for &l in &free {
            let link = &problem.links[l];
            let excess = link.signed_ends().fold(Point::default(), |sum, (j, sign)| sum + left[j] * sign);
            let wanted = dual[l] - excess / (link.weight * link.signed_ends().count() as f64);
            let shift = wanted / wanted.length().max(1.0) - dual[l];
            link.signed_ends().for_each(|(j, sign)| left[j] = left[j] + shift * (sign * link.weight));
            (dual[l], change) = (dual[l] + shift, shift.length().max(change));
        }
    }
    Ok(linked::outcome(problem, &x, &dual, "A force is left over: the arrows show the way down."))
}

/// Moves each facility onto a client or an earlier facility that it all but touches.
fn snapped(problem: &Facilities, mut x: Vec<Point>) -> Vec<Point> {
    let near = 1e-3 * problem.scale();
    for j in 0..x.len() {
        let mut others = problem.clients.iter().map(|client| client.at).chain(x[..j].iter().copied());
        x[j] = others.find(|other| other.distance(x[j]) < near).unwrap_or(x[j]);
    }
    x
}

/// Compares a finite difference along −R/|R| with −|R|.
fn slope(problem: &Facilities, x: &[Point], left: &[Point], size: f64) -> Check {
    let (total, h) = (problem.links.iter().map(|link| link.weight).sum::<f64>(), 1e-8 * problem.scale());
    if size < 1e-5 * total {
        return Check::skipped("needs R ≠ 0");
    }
    // Each cost is rounded, and so is each moved coordinate. The difference quotient divides both errors by h.
    let shift = x.iter().copied().map(rounding_at).fold(0.0, f64::max);
    let rounding = (4.0 * f64::EPSILON * problem.linked_cost(x) + total * shift) / h;
    if rounding > 1e-5 * total {
        return Check::TOO_SMALL;
    }
    let moved: Vec<Point> = x.iter().zip(left).map(|(&x, &r)| x - r * (h / size)).collect();
    Check::equal((problem.linked_cost(&moved) - problem.linked_cost(x)) / h, -size).absolute(1e-5 * total)
}
