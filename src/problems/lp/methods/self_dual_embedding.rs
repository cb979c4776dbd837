//! Path following for programs that may have no path. The walls are first displaced so that the origin is
//! perfectly centred; they return as μ falls. In the limit, either τ stays positive and y / τ is optimal, or τ
//! vanishes and what is left proves the program infeasible or unbounded.
//!
//! Source: Ye, Todd and Mizuno; see [`Embedding`]. Its path is monotone, so the chapter's theorems apply to it.

use engine::{About, Line, Method, Metric, Outcome, Param, Settings, Source, Step, Stop, Trace};
use math::path::Series;
use scene::Scale;
use text::num;

use super::taylor_predictor::ORDER;
use crate::keys::RELAXATION;
use crate::metrics::{GAP, MU, OBJECTIVE};
use crate::path::{Embedding, fits_dense_algebra, pair_table, path_point, theorems};
use crate::state::{Detail, State};
use crate::verdict::{Finish, settle};
use crate::{Lp, Solution};

/// Without an interior the equations' condition grows like 1 / μ², and below this derivatives lose every digit.
const MEASURABLE_MU: f64 = 1e-6;

const ALPHA: Param = Param::number("alpha", "Allowed drift α", 0.0625, 0.9, 0.5)
    .help("How far the prediction may stray from the path.");

const EMBED: Line =
    Line::new("Embed", "shift every constraint so that a known point is central, with μ = τ = 1");
const UNTIL: Line = Line::new("Until", "the point is optimal, or proves that none is:");
const PREDICT: Line =
    Line::new("Predict", "follow a Taylor curve to the least μ at which it drifts by at most α").indented();
const FOLLOW: Line =
    Line::new("Follow", "correct by Newton steps; the shift is then μ/τ times the first").indented();
const READ: Line = Line::new("Conclude", "τ > 0 gives the optimum, and τ = 0 a proof that there is none");

pub const TAU: Metric = Metric::new("Scale τ, which vanishes if there is no optimum", Scale::Log);
const CURVATURE: Metric = Metric::new("Curvature w by step", Scale::Linear);

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "self-dual-embedding",
        title: "Self-dual embedding",
        family: super::CENTRAL_PATH,
        idea: "Follow the central path of a larger program that always has one, and read any answer off its limit.",
        source: Source::Standard,
        listing: &[EMBED, UNTIL, PREDICT, FOLLOW, READ],
        params: &[ORDER, ALPHA],
        max_steps: 1000,
    },
    applies: fits_dense_algebra,
    run,
};

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let embedding = Embedding::new(lp.standard());
    let mut here = embedding.start(settings.integer(&ORDER))?;
    trace.step(&EMBED, |step| narrate_start(step, lp, &embedding, &here))?;

    let found = loop {
        if let Some(verdict) = embedding.verdict(&here) {
            break verdict.conclusion(lp.standard(), &mut || trace.pulse());
        }
        let iteration = match embedding.iterate(&here, settings.number(&ALPHA)) {
            Ok(iteration) => iteration,
            Err(stall) => break Err(stall),
        };
        here = iteration.series;
        trace.work(iteration.sweeps);
        trace.step(&FOLLOW, |step| narrate(step, lp, &embedding, &here, iteration.corrections.is_some()))?;
    };

    let remark = format!("The scale τ ends at {}.", num(embedding.tau(here.point())));
    Ok(settle(lp, found, Finish::Inside, trace)?.announce(lp, trace, &READ, &remark))
}

fn narrate_start(step: &mut Step<Lp>, lp: &Lp, embedding: &Embedding, series: &Series) {
    report(step, lp, embedding, series, true);
    step.say(|| {
        let shifted = RELAXATION.link("The constraints are shifted");
        format!("{shifted} until the starting point lies exactly on their central path. They will return as μ falls.")
    });
}

fn narrate(step: &mut Step<Lp>, lp: &Lp, embedding: &Embedding, series: &Series, is_centred: bool) {
    report(step, lp, embedding, series, is_centred);
    step.also(&PREDICT);
    step.say(|| {
        let tau = embedding.tau(series.point());
        format!(
            "The barrier falls to μ = {}, and the scale is τ = {}. {} by μ/τ = {} times as much as at first.",
            num(series.r),
            num(tau),
            RELAXATION.link("The constraints are now shifted"),
            num(series.r / tau)
        )
    });
}

fn report(step: &mut Step<Lp>, lp: &Lp, embedding: &Embedding, series: &Series, is_centred: bool) {
    let (form, z) = (lp.standard(), embedding.original(series.point()));
    let values = form.values(&z);
    step.metric(&GAP, z.gap());
    step.metric(&MU, series.r);
    step.metric(&TAU, embedding.tau(series.point()));
    step.metric(&CURVATURE, series.curvature());
    step.metric(&OBJECTIVE, lp.program.objective_at(&values));
    if series.r < MEASURABLE_MU {
        theorems::skip_all(step, "μ is too small to measure");
    } else if is_centred {
        theorems::check_all(step, embedding.trajectory(), series, 1.0, false);
    } else {
        theorems::skip_all(step, "the point is off the path");
    }
    step.table(|| pair_table(lp, &z));
    step.show(|| {
        let walls = form.walls().unwrap_or_default().iter().zip(form.unscale_s(&z.s));
        let offsets = walls.map(|(wall, slack)| wall.offset - wall.slack(&values) + slack).collect();
        State::new(values, Detail::Embedded(path_point(form, &z, series.r, series.curvature()), offsets))
    });
}
