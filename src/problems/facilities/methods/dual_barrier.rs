//! The dual gives each link a vector in the unit disc. A logarithmic barrier on these discs turns a link's weighted
//! span r into the smooth cost s − μ ln s, with s = μ + √(μ² + |r|²). Newton's method follows its minimum as μ falls.
//!
//! After Xue and Wang, chapter 17, section 3.5, which gives no formulas.

use engine::{About, Line, Method, Outcome, Settings, Source, Stop, Trace};
use linalg::dense::Square;
use math::geometry::{Point, point};
use math::vector::dot;
use text::{digits, num};

use super::{hyperboloid, linked};
use crate::{Facilities, START, Solution};

const CENTRE: Line = Line::new("Centre", "by damped Newton steps on Σ (s − μ ln s)").fine();
const SHRINK: Line = Line::new("Shrink", "μ fivefold once the point is centred").marked();

pub const METHOD: Method<Facilities> = Method {
    about: About {
        id: "dual-barrier",
        title: "Dual barrier",
        idea: "Follow a central path whose dual vectors prove how close the cost is to the least.",
        source: Source::Reconstruction(17),
        listing: &[CENTRE, SHRINK],
        params: &[START],
        max_steps: 1000,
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
    let mut x = problem.start(settings);
    let heaviest = problem.links.iter().map(|link| link.weight).fold(0.0, f64::max);
    let (mut mu, mut tries) = (heaviest * problem.scale(), 0);
    let last_mu = 1e-8 * mu;
    loop {
        let (dual, hessian) = derivatives(problem, &x, mu);
        let descent: Vec<f64> = problem.resultants(&dual).iter().flat_map(|r| [-r.x, -r.y]).collect();
        let factor =
            hessian.regularised_cholesky().ok_or_else(|| Stop::Failed("The Hessian is singular.".into()))?;
        let p = factor.solve(descent.clone());
        let (decrement, cost) = ((dot(&descent, &p) / mu).abs().sqrt(), problem.linked_cost(&x));
        let is_centred = decrement < 1e-6 || tries == 50;
        trace.keep(cost, linked::solution(&x, &dual));
        trace.step(if is_centred { &SHRINK } else { &CENTRE }, |step| {
            linked::report(problem, step, &x, &dual);
            step.say(|| {
                let state = if is_centred {
                    "Centring is over".into()
                } else {
                    format!("The Newton decrement is {}", num(decrement))
                };
                format!("{state} at μ = {}. The cost is {}.", num(mu), digits(cost, 7))
            });
        })?;
        if is_centred && mu < last_mu {
            return Ok(linked::outcome(problem, &x, &dual, "The path ends before the gap closes."));
        } else if is_centred {
            (mu, tries) = (mu / 5.0, 0);
        } else {
            let share = if decrement > 0.25 { 1.0 / (1.0 + decrement) } else { 1.0 };
            x.iter_mut().zip(p.chunks(2)).for_each(|(x, p)| *x = *x + point(p[0], p[1]) * share);
            tries += 1;
        }
    }
}

/// The dual vectors r/s, whose resultants are the gradient, and the Hessian.
fn derivatives(problem: &Facilities, x: &[Point], mu: f64) -> (Vec<Point>, Square) {
    let (mut dual, mut hessian) = (Vec::new(), Square::zeros(2 * x.len()));
    for link in &problem.links {
        let r = problem.span(link, x) * link.weight;
        let root = mu.hypot(r.length());
        let (s, entries) = (mu + root, [r.x, r.y]);
        dual.push(r / s);
        for (a, b) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let curvature =
                link.weight.powi(2) * (f64::from(a == b) - entries[a] * entries[b] / (s * root)) / s;
            for (j, sign) in link.signed_ends() {
                link.signed_ends()
                    .for_each(|(k, other)| hessian[(2 * j + a, 2 * k + b)] += sign * other * curvature);
            }
        }
    }
    (dual, hessian)
}
