//! The central path is analytic in μ, and all its derivatives at one point come from a single factorisation.
//! Each step adds one term of the Taylor series, whose size the chapter bounds by Catalan numbers.
//!
//! Source: Zhao and Zhu, "Analytical Properties of the Central Trajectory in Interior Point Methods", Lemma 2.1.

use engine::{About, Line, Method, Metric, Outcome, Param, Settings, Source, Step, Stop, Trace};
use math::path::{Equations, Iterate, Newton, Series};
use math::vector::{add_scaled, distance, max_abs, zip};
use scene::Scale;
use text::num;

use crate::keys::{PATH, POINT, TAYLOR};
use crate::path::{Follower, fits_dense_algebra};
use crate::{Lp, Solution};

pub const AT: Param = Param::automatic("r", "Expand at μ", 1e-9, 1e15)
    .help("By default, a tenth of the starting μ. Dragging the point sets it.");
const ORDER: Param =
    Param::integer("order", "Highest order", 1, 10, 6).help("The number of terms after the point itself.");

const START: Line = Line::new("Start", "at one point of the path, and factorise its Newton equations once");
const FOR: Line = Line::new("For", "each order k from 1:");
const EXPAND: Line = Line::new(
    "Expand",
    "solve them for the terms s^(k), λ^(k) that cancel Σ s^(j)λ^(k−j) over 0 < j < k; for k = 1, the tangent",
)
.indented();

const MISS: Metric =
    Metric::new("Error of the Taylor curve at μ/2", Scale::Log).against("order", Scale::Count);

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "taylor-expansion",
        title: "Taylor expansion",
        family: super::CENTRAL_PATH,
        idea: "Approximate the central path near one point by polynomials of rising order.",
        source: Source::Book(20),
        listing: &[START, FOR, EXPAND, Follower::FINISH],
        params: &[AT, ORDER],
        max_steps: 100,
    },
    applies: fits_dense_algebra,
    run,
};

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    Follower::run(lp, trace, |follower, trace| {
        let mu0 = follower.path.start.r;
        let mu = settings.chosen(&AT).unwrap_or(mu0 / 10.0).clamp(mu0 / 1e8, mu0 * 1e3);
        let here = follower.travel(&follower.path.start, mu)?;
        let halfway = follower.form.values(follower.travel(&here, mu / 2.0)?.point());
        follower.step(trace, &START, &|step| narrate_start(step, follower, &here))?;

        let mut series = here.clone();
        let newton = follower.factorise(&here)?;
        for order in 1..=settings.integer(&ORDER) {
            if order > 1 {
                series.terms.push(next_term(&newton, &series).ok_or_else(|| Follower::lost(mu))?);
            }
            follower.step(trace, &EXPAND, &|step| narrate_term(step, follower, &series, &halfway))?;
        }
        drop(newton);
        Ok(here)
    })
}

/// Lemma 2.1: beyond the tangent, a term cancels the products of the earlier ones. `None` if it overflows.
fn next_term(newton: &Newton, series: &Series) -> Option<Iterate> {
    let terms = &series.terms;
    let order = terms.len();
    let mut products = vec![0.0; series.point().x.len()];
    for j in 1..order {
        add_scaled(&mut products, -1.0, &zip(&terms[j].x, &terms[order - j].s, |x, s| x * s));
    }
    Some(newton(&products, Equations::Keep)).filter(|term| (max_abs(&term.x) + max_abs(&term.s)).is_finite())
}

fn narrate_start(step: &mut Step<Lp>, follower: Follower, here: &Series) {
    follower.report(step, here, 0);
    step.say(|| {
        format!(
            "{} lies on the {} at μ = {}, where the curvature is w = {}. The aim is to foresee the path from here alone.",
            POINT.link("The point"),
            PATH.link("central path"),
            num(here.r),
            num(here.curvature())
        )
    });
}

/// `halfway` is the path's true point at half the series' μ.
fn narrate_term(step: &mut Step<Lp>, follower: Follower, series: &Series, halfway: &[f64]) {
    let order = series.terms.len() - 1;
    let miss = distance(&follower.form.values(&series.at(0.5)), halfway);
    step.metric_at(&MISS, order as f64, miss);
    follower.report(step, series, order);
    step.say(|| {
        let curve = if order == 1 { "The tangent".into() } else { format!("The curve of order {order}") };
        let curve = TAYLOR.at(order).link(curve);
        format!(
            "{curve} misses the {} at μ = {} by {}.",
            PATH.link("true path"),
            num(series.r / 2.0),
            num(miss)
        )
    });
}
