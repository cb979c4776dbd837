//! The dual gives each link a vector in the unit disc. A logarithmic barrier on these discs turns a link's weighted
//! span r into the smooth cost s − μ ln s, with s = μ + √(μ² + |r|²). Newton's method follows its minimum as μ falls.
//!
//! After Xue and Wang, chapter 17, section 3.5, which gives no formulas.

use engine::{About, Line, Method, Outcome, Settings, Source, Step, Stop, Trace, Yardstick};
use linalg::dense::Square;
use math::geometry::{Point, point};
use math::vector::dot;
use text::{digits, num};

use super::{hyperboloid, linked};
use crate::keys::FACILITY;
use crate::{Facilities, START, Solution};

const BEGIN: Line = Line::new("Start", "anywhere, with μ = the greatest weight × the clients' extent");
const REPEAT: Line = Line::new("Repeat", "until μ has fallen by a factor of 10⁸:");
const SMOOTH: Line =
    Line::new("Smooth", "each link's cost |r| to s − μ ln s, where s = μ + √(μ² + |r|²); its u is r/s")
        .indented();
const SOLVE: Line = Line::new("Solve", "Hp = R for the smooth cost, and set δ = √(R·p/μ)").indented();
const CENTRE: Line =
    Line::new("Centre", "if δ is not yet 0: x ← x + tp, with t = 1/(1 + δ), or 1 once δ ≤ 1/4")
        .indented()
        .fine();
const SHRINK: Line = Line::new("Shrink", "otherwise: μ ← μ/5").indented().marked();

const SHRINK_FACTOR: f64 = 5.0;
/// The gap is about μ for each link, so this fall proves more digits than a solved run needs.
const TOTAL_SHRINKAGE: f64 = 1e-8;
/// Below this decrement Newton's full step converges quadratically.
const QUADRATIC: f64 = 0.25;
/// Below this decrement the dual vectors balance well enough for their bound.
const CENTRED: f64 = 1e-6;
/// Rounding may keep the decrement above that, so centring also ends after this many steps.
const MOST_CENTRING_STEPS: usize = 50;
/// With more links than this, the whole path is too slow to follow after every edit.
const MOST_LINKS_AT_ONCE: usize = 2000;

pub const METHOD: Method<Facilities> = Method {
    about: About {
        id: "dual-barrier",
        title: "Dual barrier",
        idea: "Round off the cost's corners, find the best sites by Newton's method, then round less and repeat.",
        source: Source::Reconstruction(17),
        listing: &[BEGIN, REPEAT, SMOOTH, SOLVE, CENTRE, SHRINK],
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
    let mut path = CentralPath::new(problem, problem.start(settings));
    loop {
        let newton = path.newton_step(problem)?;
        trace.work(problem.links.len());
        trace.keep(problem.linked_cost(&path.x), linked::solution(&path.x, &newton.dual));
        let line = if path.is_centred(&newton) { &SHRINK } else { &CENTRE };
        trace.step(line, |step| narrate(step, problem, &path, &newton))?;
        if path.is_at_end(&newton) {
            return Ok(linked::outcome(
                problem,
                &path.x,
                &newton.dual,
                "The path ends before the gap closes.",
            ));
        }
        path.advance(&newton);
    }
}

/// What the end of the path proves about the least cost.
pub fn yardstick(problem: &Facilities) -> Option<Yardstick> {
    if problem.links.len() > MOST_LINKS_AT_ONCE {
        return None;
    }
    let mut path = CentralPath::new(problem, problem.centroids());
    loop {
        let newton = path.newton_step(problem).ok()?;
        if path.is_at_end(&newton) {
            let cost = problem.linked_cost(&path.x);
            let bound = problem.lower_bound(&path.x, &newton.dual);
            let is_proved = cost - bound <= linked::PROVED * cost;
            return Some(if is_proved { Yardstick::Optimum(cost) } else { Yardstick::Bound(bound) });
        }
        path.advance(&newton);
    }
}

/// A point on its way along the minima of the smooth costs.
struct CentralPath {
    x: Vec<Point>,
    mu: f64,
    last_mu: f64,
    centring_steps: usize,
}

struct NewtonStep {
    dual: Vec<Point>,
    /// Two entries for each facility.
    p: Vec<f64>,
    decrement: f64,
}

impl CentralPath {
    fn new(problem: &Facilities, x: Vec<Point>) -> Self {
        let heaviest = problem.links.iter().map(|link| link.weight).fold(0.0, f64::max);
        let mu = heaviest * problem.scale();
        Self { x, mu, last_mu: TOTAL_SHRINKAGE * mu, centring_steps: 0 }
    }

    fn newton_step(&self, problem: &Facilities) -> Result<NewtonStep, Stop> {
        let (dual, hessian) = derivatives(problem, &self.x, self.mu);
        let resultants: Vec<f64> = problem.gradients(&dual).iter().flat_map(|g| [-g.x, -g.y]).collect();
        let factor =
            hessian.regularised_cholesky().ok_or_else(|| Stop::Failed("The Hessian is singular.".into()))?;
        let p = factor.solve(resultants.clone());
        let decrement = (dot(&resultants, &p) / self.mu).abs().sqrt();
        Ok(NewtonStep { dual, p, decrement })
    }

    fn is_centred(&self, newton: &NewtonStep) -> bool {
        newton.decrement < CENTRED || self.centring_steps == MOST_CENTRING_STEPS
    }

    fn is_at_end(&self, newton: &NewtonStep) -> bool {
        self.is_centred(newton) && self.mu < self.last_mu
    }

    fn advance(&mut self, newton: &NewtonStep) {
        if self.is_centred(newton) {
            self.mu /= SHRINK_FACTOR;
            self.centring_steps = 0;
            return;
        }
        let share = if newton.decrement > QUADRATIC { 1.0 / (1.0 + newton.decrement) } else { 1.0 };
        self.x.iter_mut().zip(newton.p.chunks(2)).for_each(|(x, p)| *x = *x + point(p[0], p[1]) * share);
        self.centring_steps += 1;
    }
}

fn narrate(step: &mut Step<Facilities>, problem: &Facilities, path: &CentralPath, newton: &NewtonStep) {
    linked::report(problem, step, &path.x, &newton.dual);
    step.say(|| {
        let sites = FACILITY.link("The sites");
        let mu = num(path.mu);
        let cost = digits(problem.linked_cost(&path.x), 7);
        if path.is_at_end(newton) {
            format!("With μ = {mu}, the corners are all but sharp again.")
        } else if path.is_centred(newton) {
            format!("{sites} are now the best for μ = {mu}, and cost {cost}. A fifth of that μ rounds the corners less.")
        } else {
            let decrement = num(newton.decrement);
            format!("{sites} cost {cost} and are δ = {decrement} from the best for μ = {mu}, so a Newton step follows.")
        }
    });
}

/// The dual vectors r/s, whose weighted sums are the gradient, and the Hessian.
fn derivatives(problem: &Facilities, x: &[Point], mu: f64) -> (Vec<Point>, Square) {
    let mut dual = Vec::new();
    let mut hessian = Square::zeros(2 * x.len());
    for link in &problem.links {
        let r = problem.span(link, x) * link.weight;
        let root = mu.hypot(r.length());
        let s = mu + root;
        let entries = [r.x, r.y];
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
