//! Is the start optimal? A link of length 0 may pull in any direction, with up to its weight. Choose these pulls so
//! that as little force R as possible is left; then either R = 0, or R is the steepest way down.
//!
//! Source: Xue and Wang, chapter 17, equation (16) and Theorem 3.2. The sweeps of projections are ours.

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Step, Stop, Trace};
use math::geometry::Point;
use text::{count, num};

use super::{RESIDUAL, hyperboloid, linked};
use crate::keys::RESULTANT;
use crate::weber::rounding_at;
use crate::{Facilities, START, Solution};

const JOIN: Line = Line::new("Join", "points of the start that nearly meet");
const FIX: Line = Line::new("Fix", "each link's pull wu, with u its direction, or 0 if it has no length");
const REPEAT: Line = Line::new("Repeat", "until no u changes:");
const SWEEP: Line =
    Line::new("Sweep", "the links of length 0: give each the u with |u| ≤ 1 that makes |R| least").indented();
const DECIDE: Line =
    Line::new("Decide", "that the start is best if R = 0; otherwise R is the steepest way down");
const MOST_SWEEPS: usize = 200;

/// Points within this share of the extent are joined. It is about a pixel, as near as a drag can get.
const TOUCHING: f64 = 1e-3;
/// A dual vector is no longer than 1, so a change below this is rounding.
const SETTLED: f64 = 1e-12;
/// The step of the difference quotient as a share of the extent: the square root of the machine's precision.
const DIFFERENCE_STEP: f64 = 1e-8;
/// The share of the total weight to which that quotient is good.
const SLOPE_ERROR: f64 = 1e-5;

static SLOPE: Claim =
    Claim::theorem("steepest-slope", "Along R, the cost falls at the rate |R|", "Theorem 3.2");

pub const METHOD: Method<Facilities> = Method {
    about: About {
        id: "optimality-residual",
        title: "Optimality test",
        idea: "Test the start: can the links of length zero cancel the pull of the others?",
        listing: &[JOIN, FIX, REPEAT, SWEEP, DECIDE],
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
    let mut pulls = Pulls::fixed(problem, &x);
    trace.work(problem.links.len());
    trace.step(&FIX, |step| pulls.narrate(step, problem, &x))?;
    while !pulls.is_settled && pulls.sweeps < MOST_SWEEPS {
        pulls.sweep(problem);
        trace.work(pulls.free.len());
        trace.step(&SWEEP, |step| pulls.narrate(step, problem, &x))?;
    }
    Ok(linked::outcome(problem, &x, &pulls.dual, "The start is not the best: the arrows show the way down."))
}

struct Pulls {
    dual: Vec<Point>,
    /// The links of length 0.
    free: Vec<usize>,
    /// −R at each facility.
    gradients: Vec<Point>,
    sweeps: usize,
    is_settled: bool,
}

impl Pulls {
    fn fixed(problem: &Facilities, x: &[Point]) -> Self {
        let dual: Vec<Point> = problem.links.iter().map(|link| problem.span(link, x).unit()).collect();
        let free: Vec<usize> = (0..dual.len()).filter(|&l| dual[l] == Point::default()).collect();
        Self { gradients: problem.gradients(&dual), is_settled: free.is_empty(), sweeps: 0, dual, free }
    }

    /// Gives each free link in turn the vector that would cancel the most, projected onto the unit disc.
    fn sweep(&mut self, problem: &Facilities) {
        let Self { dual, gradients, .. } = self;
        let mut change = 0.0;
        for &l in &self.free {
            let link = &problem.links[l];
            let excess =
                link.signed_ends().fold(Point::default(), |sum, (j, sign)| sum + gradients[j] * sign);
            let wanted = dual[l] - excess / (link.weight * link.signed_ends().count() as f64);
            let shift = wanted / wanted.length().max(1.0) - dual[l];
            link.signed_ends()
                .for_each(|(j, sign)| gradients[j] = gradients[j] + shift * (sign * link.weight));
            dual[l] = dual[l] + shift;
            change = shift.length().max(change);
        }
        self.sweeps += 1;
        self.is_settled = change < SETTLED;
    }

    fn narrate(&self, step: &mut Step<Facilities>, problem: &Facilities, x: &[Point]) {
        let size = self.gradients.iter().map(|g| g.dot(*g)).sum::<f64>().sqrt();
        linked::report(problem, step, x, &self.dual);
        step.metric(&RESIDUAL, size);
        if self.is_settled {
            step.also(&DECIDE);
        }
        step.check(&SLOPE, || match self.is_settled {
            true => slope(problem, x, &self.gradients, size),
            false => Check::skipped("needs the least R"),
        });
        step.say(|| {
            let left = RESULTANT.link(format!("|R| = {}", num(size)));
            let free = count(self.free.len(), "link");
            match (self.sweeps, self.is_settled) {
                (0, true) => format!("Every link has a length, so every pull is fixed. They leave {left}."),
                (0, false) => {
                    format!("The links with a length leave {left}. But {free} of length 0 may pull any way.")
                }
                (_, false) => format!("With {free} of length 0 pulling against the rest, {left} is left."),
                (_, true) => format!("No other choice of pulls leaves less than {left}."),
            }
        });
    }
}

/// Moves each facility onto a client or an earlier facility that it all but touches.
fn snapped(problem: &Facilities, mut x: Vec<Point>) -> Vec<Point> {
    let near = TOUCHING * problem.scale();
    for j in 0..x.len() {
        let mut others = problem.clients.iter().map(|client| client.at).chain(x[..j].iter().copied());
        x[j] = others.find(|other| other.distance(x[j]) < near).unwrap_or(x[j]);
    }
    x
}

/// Compares a finite difference along R/|R| with −|R|.
fn slope(problem: &Facilities, x: &[Point], gradients: &[Point], size: f64) -> Check {
    let total: f64 = problem.links.iter().map(|link| link.weight).sum();
    let h = DIFFERENCE_STEP * problem.scale();
    if size < SLOPE_ERROR * total {
        return Check::skipped("needs R ≠ 0");
    }
    // Each cost is rounded, and so is each moved coordinate. The difference quotient divides both errors by h.
    let shift = x.iter().copied().map(rounding_at).fold(0.0, f64::max);
    let rounding = (4.0 * f64::EPSILON * problem.linked_cost(x) + total * shift) / h;
    if rounding > SLOPE_ERROR * total {
        return Check::TOO_SMALL;
    }
    let moved: Vec<Point> = x.iter().zip(gradients).map(|(&x, &g)| x - g * (h / size)).collect();
    Check::equal((problem.linked_cost(&moved) - problem.linked_cost(x)) / h, -size)
        .absolute(SLOPE_ERROR * total)
}
