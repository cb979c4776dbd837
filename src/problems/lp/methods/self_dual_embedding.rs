//! Path following for programs that may have no path. The walls are first displaced so that the origin is
//! perfectly centred; they return as r falls. In the limit, either τ stays positive and y / τ is optimal, or τ
//! vanishes and what is left proves the program infeasible or unbounded.
//!
//! Source: Ye, Todd and Mizuno; see [`Embedding`]. Its path is monotone, so the chapter's theorems apply to it.

use engine::{About, Line, Method, Metric, Outcome, Param, Settings, Source, Step, Stop, Trace};
use math::path::Series;
use scene::Scale;
use text::num;

use super::taylor_predictor::ORDER;
use crate::path::{CURVATURE, Embedding, GAP, OBJECTIVE, fits_dense_algebra, pair_table, station, theorems};
use crate::state::{Detail, State};
use crate::verdict::{Finish, settle};
use crate::{Lp, Solution};

const ALPHA: Param = Param::number("alpha", "Allowed drift α", 0.0625, 0.9, 0.5)
    .help("How far the prediction may stray from the path.");

const EMBED: Line = Line::new("Embed", "displace the walls so that the start is centred");
const FOLLOW: Line = Line::new("Follow", "predict and correct; the walls move back as r falls");
const READ: Line = Line::new("Conclude", "τ > 0 gives the optimum, τ = 0 a proof that there is none");

const TAU: Metric = Metric::new("τ, which vanishes if there is no optimum", Scale::Log);

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "self-dual-embedding",
        title: "Self-dual embedding",
        family: super::CENTRAL_PATH,
        idea: "Follow the central path of a larger program that always has one, and read any answer off its limit.",
        source: Source::Standard,
        listing: &[EMBED, FOLLOW, READ],
        params: &[ORDER, ALPHA],
        max_steps: 1000,
    },
    applies: fits_dense_algebra,
    run,
};

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let embedding = Embedding::new(lp.standard());
    let mut here = embedding.start(settings.integer(&ORDER))?;
    trace.step(&EMBED, |step| {
        report(step, lp, &embedding, &here, true);
        step.say(|| {
            "Every constraint is shifted until one chosen point is perfectly centred, at r = 1 with τ = 1."
                .into()
        });
    })?;

    let found = loop {
        if let Some(verdict) = embedding.verdict(&here) {
            break verdict.conclusion(lp.standard(), &mut || trace.pulse());
        }
        let stride = match embedding.stride(&here, settings.number(&ALPHA)) {
            Ok(stride) => stride,
            Err(stall) => break Err(stall),
        };
        here = stride.series;
        trace.step(&FOLLOW, |step| {
            report(step, lp, &embedding, &here, stride.corrections.is_some());
            step.say(|| {
                let tau = embedding.tau(here.point());
                format!(
                    "r shrinks by a factor of {} to {}. With τ = {}, the walls are shifted {} times as far as at first.",
                    num(stride.ratio.recip()),
                    num(here.r),
                    num(tau),
                    num(here.r / tau)
                )
            });
        })?;
    };

    let remark = format!("τ ends at {}.", num(embedding.tau(here.point())));
    Ok(settle(lp, found, Finish::Inside, trace)?.announce(lp, trace, &READ, &remark))
}

fn report(step: &mut Step<Lp>, lp: &Lp, embedding: &Embedding, series: &Series, is_centred: bool) {
    let (form, z) = (lp.standard(), embedding.original(series.point()));
    let values = form.values(&z);
    step.metric(&GAP, z.gap());
    step.metric(&TAU, embedding.tau(series.point()));
    step.metric(&CURVATURE, series.curvature());
    step.metric(&OBJECTIVE, lp.program.objective_at(&values));
    if series.r < 1e-6 {
        // Without an interior the equations' condition grows like 1 / r², and derivatives lose every digit.
        theorems::skip_all(step, "r is too small to measure");
    } else if is_centred {
        theorems::check_all(step, embedding.trajectory(), series, 1.0, false);
    } else {
        theorems::skip_all(step, "the point is off the path");
    }
    step.table(|| pair_table(lp, &z));
    step.show(|| {
        let walls = form.walls().unwrap_or_default().iter().zip(form.unscale_s(&z.s));
        let offsets = walls.map(|(wall, slack)| wall.offset - wall.slack(&values) + slack).collect();
        State { detail: Detail::Embedded(station(form, &z, series.r, series.curvature()), offsets), values }
    });
}
