//! The central path is analytic in r, and all its derivatives at one point come from a single factorisation.
//! Each step adds one term of the Taylor series, whose size the chapter bounds by Catalan numbers.
//!
//! Source: Zhao and Zhu, "Analytical Properties of the Central Trajectory in Interior Point Methods", Lemma 2.1.

use engine::{About, Line, Method, Metric, Outcome, Param, Settings, Source, Stop, Trace};
use math::path::Series;
use math::vector::distance;
use scene::Scale;
use text::num;

use crate::path::{Follower, fits_dense_algebra};
use crate::{Lp, Solution};

pub const AT: Param = Param::automatic("r", "Expand at r", 1e-9, 1e15)
    .help("By default, a tenth of the starting r. Dragging the bead sets it.");
const ORDER: Param =
    Param::integer("order", "Highest order", 1, 10, 6).help("The number of terms after the point itself.");

const START: Line = Line::new("Start", "at one point of the path, and factor its Newton system");
const EXPAND: Line = Line::new("Expand", "solve it again for the next Taylor term");

const MISS: Metric = Metric::new("Error of the model at r / 2", Scale::Log).against("order", Scale::Count);

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "taylor-expansion",
        title: "Taylor expansion",
        family: super::CENTRAL_PATH,
        idea: "Approximate the central path near one point by polynomials of rising order.",
        source: Source::Book(20),
        listing: &[START, EXPAND, Follower::FINISH],
        params: &[AT, ORDER],
        max_steps: 100,
    },
    applies: fits_dense_algebra,
    run,
};

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    Follower::run(lp, trace, |follower, trace| {
        let r0 = follower.path.start.r;
        let r = settings.chosen(&AT).unwrap_or(r0 / 10.0).clamp(r0 / 1e8, r0 * 1e3);
        let here = follower.travel(&follower.path.start, r)?;
        let halfway = follower.form.values(follower.travel(&here, r / 2.0)?.point());
        trace.step(&START, |step| {
            follower.report(step, &here, 0);
            step.say(|| {
                format!(
                    "The bead is the point of the path at r = {}, where the curvature is w = {}.",
                    num(r),
                    num(here.curvature())
                )
            });
        })?;

        let series = follower.expand(here.point(), r, settings.integer(&ORDER))?;
        for order in 1..series.terms.len() {
            let model = Series { r, terms: series.terms[..=order].to_vec() };
            let miss = distance(&follower.form.values(&model.at(0.5)), &halfway);
            trace.step(&EXPAND, |step| {
                step.metric_at(&MISS, order as f64, miss);
                follower.report(step, &model, order);
                let name =
                    if order == 1 { "The tangent".into() } else { format!("The model of order {order}") };
                step.say(|| {
                    format!("{name} misses the true point at r = {} by {}.", num(r / 2.0), num(miss))
                });
            })?;
        }
        Ok(here)
    })
}
