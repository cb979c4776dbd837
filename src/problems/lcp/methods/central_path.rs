//! For a monotone M, the points where every product xᵢyᵢ is the same μ form a smooth curve that ends at a solution.
//! Follow it as μ falls, on a logarithmic grid or by as much as its curvature allows.
//!
//! Source: Zhao and Zhu, "Analytical Properties of the Central Trajectory in Interior Point Methods".

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Param, Settings, Source, Step, Stop, Trace, require,
};
use linalg::dense::Square;
use math::path::{Equations, Iterate, Monotone, Newton, Patience, Series, Trajectory};
use math::vector::{dot, norm, zip};
use scene::Scale;
use text::num;

use super::{EPSILON, FINISH, GAP, arrive, place, show};
use crate::{Lcp, Solution, State, interior, work};

const START: Line = Line::new("Start", "with x > 0, y > 0 and μ = 10");
const REPEAT: Line = Line::new("Repeat", "until the gap is below ε:");
const CENTRE: Line = Line::new("Centre", "solve xᵢyᵢ = μ and y = Mx + q by Newton's method").indented();
const LOWER: Line =
    Line::new("Lower", "μ by a fifth, or as far as the curvature allows, and follow the tangent there")
        .indented();
const LONG_STEPS: Param = Param::flag("long-steps", "Long steps", false)
    .help("Lowers μ as far as the tangent can be trusted, instead of ten times a decade.");
const CURVATURE: Metric = Metric::new("Curvature w", Scale::Linear);
const ACUTE: Claim =
    Claim::theorem("acute-angle", "The tangents of x and y make an acute angle", "Chapter 20, (2.4)");
const BENDS: Claim = Claim::theorem("curvature", "Curvature w ≤ √n", "Chapter 20, (5.8)");

const NOT_MONOTONE: &str =
    "The central path needs M + Mᵀ to be positive semidefinite. Use scaled gradient projection.";

const FIRST_MU: f64 = 10.0;
/// A cosine within this of 0 is a right angle, as it is for a linear program.
const RIGHT_ANGLE: f64 = 1e-8;
const ALPHA: f64 = 0.25;
const CORRECTOR: Patience = Patience { tolerance: 1e-7, steps: 200 };

pub const METHOD: Method<Lcp> = Method {
    about: About {
        id: "central-path",
        title: "Central path",
        family: super::INTERIOR,
        idea: "Slide along the curve on which every product xᵢyᵢ is the same number μ, as that falls to 0.",
        source: Source::Book(20),
        listing: &[START, REPEAT, CENTRE, LOWER, FINISH],
        params: &[LONG_STEPS, EPSILON],
        max_steps: 2000,
    },
    applies: |lcp, _| {
        require(lcp.is_monotone(), NOT_MONOTONE)?;
        Ok(interior::centre(lcp).map(drop)?)
    },
    run,
};

/// The trajectory calls the second of each pair s.
impl Monotone for Lcp {
    fn linearise<'a>(&'a self, z: &'a Iterate) -> Option<Newton<'a>> {
        let entry = |i: usize, j: usize| self.m[i][j] + if i == j { z.s[i] / z.x[i] } else { 0.0 };
        let lu = Square::from_fn(self.size(), &entry).lu(0.0)?;
        Some(Box::new(move |h, equations| {
            let residual = match equations {
                Equations::Restore(_) => zip(&self.image(&z.x), &z.s, |y, s| y - s),
                _ => vec![0.0; h.len()],
            };
            let x = lu.solve(&(0..h.len()).map(|i| h[i] / z.x[i] - residual[i]).collect::<Vec<_>>());
            let s = (0..h.len()).map(|i| (h[i] - z.s[i] * x[i]) / z.x[i]).collect();
            Iterate { x, s, y: Vec::new() }
        }))
    }
}

fn run(lcp: &Lcp, settings: &Settings, trace: &mut Trace<Lcp>) -> Result<Outcome<Solution>, Stop> {
    let x = interior::centre(lcp).map_err(|reason| Stop::NotApplicable(reason.into()))?.to_vec();
    let trajectory = Trajectory { problem: lcp, weights: &vec![1.0; lcp.size()] };
    let mut z = Iterate { s: lcp.image(&x), x, y: Vec::new() };
    let mut mu = FIRST_MU;
    loop {
        let lost = || Stop::Failed(format!("Newton's method lost the path at μ = {}.", num(mu)));
        let newton_steps = trajectory.centre(&mut z, mu, CORRECTOR).ok_or_else(lost)?;
        let tangent = trajectory.expand(&z, mu, 1).ok_or_else(lost)?;
        trace.keep(lcp.gap(&z.x), lcp.solution(&z.x));
        trace.work(
            newton_steps * work::slacks(lcp.size()) + (newton_steps + 1) * work::linear_system(lcp.size()),
        );
        trace.step(&CENTRE, |step| narrate(step, lcp, &tangent))?;
        if z.gap() < settings.number(&EPSILON) {
            return Ok(arrive(lcp, trace, &z.x, &z.s, z.gap()));
        }
        let t = if settings.flag(&LONG_STEPS) { tangent.tangent_ratio(ALPHA) } else { 10f64.powf(-0.1) };
        z = Some(tangent.at(t)).filter(Iterate::is_positive).unwrap_or(z);
        mu *= t;
    }
}

fn narrate(step: &mut Step<Lcp>, lcp: &Lcp, series: &Series) {
    let z = series.point();
    let tangent = &series.terms[1];
    step.metric(&GAP, z.gap());
    step.metric(&CURVATURE, series.curvature());
    step.check(&ACUTE, || {
        Check::at_most(0.0, dot(&tangent.x, &tangent.s))
            .absolute(RIGHT_ANGLE * (series.r + norm(&tangent.x) * norm(&tangent.s)))
    });
    step.check(&BENDS, || Check::at_most(series.curvature(), (lcp.size() as f64).sqrt()));
    show(step, lcp, State::at(&z.x, &z.s));
    step.say(|| {
        format!(
            "At {} on the central path, every product xᵢyᵢ is μ = {}. They add up to a gap of {}.",
            place(&z.x),
            num(series.r),
            num(z.gap())
        )
    });
}
