//! For a monotone M, the points where every product xᵢyᵢ is the same r form a smooth curve that ends at a solution.
//! Follow it as r falls, on a logarithmic grid or by as much as its curvature allows.
//!
//! Source: Zhao and Zhu, "Analytical Properties of the Central Trajectory in Interior Point Methods".

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Param, Settings, Source, Stop, Trace, require,
};
use linalg::dense::Square;
use math::path::{Equations, Iterate, Monotone, Newton, Patience, Trajectory};
use math::vector::{dot, norm, zip};
use scene::Scale;
use text::{num, tuple};

use super::{EPSILON, FINISH, GAP, arrive};
use crate::{Lcp, Solution, State, interior};

const CENTRE: Line = Line::new("Centre", "lower r, and solve xᵢyᵢ = r by Newton's method");
const LONG_STEPS: Param = Param::flag("long-steps", "Long steps", false)
    .help("Lowers r as far as the tangent can be trusted, instead of ten times a decade.");
const CURVATURE: Metric = Metric::new("Curvature w", Scale::Linear);
const ACUTE: Claim = Claim::theorem("acute-angle", "The tangent has dx·dy ≥ 0", "Chapter 20, (2.4)");
const BENDS: Claim = Claim::theorem("curvature", "Curvature w ≤ √n", "Chapter 20, (5.8)");

const NOT_MONOTONE: &str =
    "The central path needs M + M′ to be positive semidefinite. Use scaled gradient projection.";

const FIRST_R: f64 = 10.0;
const ALPHA: f64 = 0.25;
const CORRECTOR: Patience = Patience { tolerance: 1e-7, steps: 200 };

pub const METHOD: Method<Lcp> = Method {
    about: About {
        id: "central-path",
        title: "Central path",
        family: super::INTERIOR,
        idea: "Slide along the curve on which every product xᵢyᵢ is the same number r.",
        source: Source::Book(20),
        listing: &[CENTRE, FINISH],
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
    let (mut z, mut r) = (Iterate { s: lcp.image(&x), x, y: Vec::new() }, FIRST_R);
    loop {
        let series = trajectory.centre(&mut z, r, CORRECTOR).and_then(|_| trajectory.expand(&z, r, 1));
        let series = series
            .ok_or_else(|| Stop::Failed(format!("Newton's method lost the path at r = {}.", num(r))))?;
        let (tangent, w) = (&series.terms[1], series.curvature());
        trace.keep(lcp.gap(&z.x), lcp.solution(&z.x));
        trace.step(&CENTRE, |step| {
            step.metric(&GAP, z.gap());
            step.metric(&CURVATURE, w);
            step.check(&ACUTE, || {
                Check::at_most(0.0, dot(&tangent.x, &tangent.s))
                    .absolute(1e-8 * (r + norm(&tangent.x) * norm(&tangent.s)))
            });
            step.check(&BENDS, || Check::at_most(w, (lcp.size() as f64).sqrt()));
            step.show(|| State::at(&z.x, &z.s));
            step.say(|| {
                format!(
                    "Every product is {} at x = {}, where the path bends with w = {}.",
                    num(r),
                    tuple(&z.x),
                    num(w)
                )
            });
        })?;
        if z.gap() < settings.number(&EPSILON) {
            return Ok(arrive(lcp, trace, &z.x, &z.s, z.gap()));
        }
        let t = if settings.flag(&LONG_STEPS) { series.tangent_ratio(ALPHA) } else { 10f64.powf(-0.1) };
        (z, r) = (Some(series.at(t)).filter(Iterate::is_positive).unwrap_or(z), t * r);
    }
}
