//! Warp the region by a projective map that puts the point at its centre, step inside the ball that fits there, and
//! warp back. Each step lowers the potential m ln(gap) − Σ ln(slack) by a constant, so the method is polynomial.
//!
//! Source: Karmarkar (1984), who assumes the optimal value known. His simplex is here that of the m slacks: with aᵢ
//! a wall's normal over its slack and ā their mean, the warped walls are (aᵢ − ā) · d ≤ 1, and d stands for the move
//! d / (1 + ā · d).

use engine::{About, Check, Claim, Line, Method, Metric, Param, Source, Step, Stop, Trace};
use math::vector::{add_scaled, dot, norm, scaled, zip};
use scene::Scale;
use text::num;

use super::{LEAST_USE, ROUND, Region, START, ScaledSpace, UNTIL, report, too_thin};
use crate::ellipsoid::Ellipsoid;
use crate::keys::{ELLIPSOID, STEP as MOVE};
use crate::vectors::products;
use crate::{Lp, work};

/// Keeps the drawn ellipsoid finite where the ball reaches the horizon of the projective map.
const FLATTEST: f64 = 1e-12;

const LONG_STEPS: Param = Param::flag("long-steps", "Long steps", true).help(
    "Goes on past half the ball's radius while the potential keeps falling and the walls are not close.",
);

const WARP: Line = Line::new(
    "Warp",
    "divide each slack by its current value, then all by their mean: the point becomes the centre",
)
.indented();
const AIM: Line =
    Line::new("Aim", "at the point of the inscribed ball where the warped gap is least").indented();
const STEP: Line =
    Line::new("Step", "half a radius, or further while the potential falls; then warp back").indented();

const POTENTIAL: Metric = Metric::new("Karmarkar's potential", Scale::Linear);
const PROGRESS: Claim =
    Claim::theorem("potential-falls", "The potential falls by at least 1/4", "Karmarkar's theorem");

/// The error in the potential up to which a fall of 1/4 can be told.
const MEASURABLE: f64 = 0.05;

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "karmarkar",
        title: "Karmarkar",
        family: super::FAMILY,
        idea: "Warp the region until the point is at its centre, where a long step is safe.",
        source: Source::Standard,
        listing: &[START, UNTIL, WARP, AIM, STEP, ROUND],
        params: &[LONG_STEPS],
        max_steps: 2000,
    },
    applies: super::is_small,
    run: |lp, settings, trace| {
        super::solve(lp, trace, &|region, trace| walk(region, settings.flag(&LONG_STEPS), trace))
    },
};

fn potential(region: &Region, at: &[f64]) -> f64 {
    region.slacks(at).iter().fold(region.normals.len() as f64 * region.gap(at).ln(), |sum, s| sum - s.ln())
}

fn walk(region: &Region, long_steps: bool, trace: &mut Trace<Lp>) -> Result<Vec<f64>, Stop> {
    let mut at = region.start.clone();
    let walls = region.normals.len() as f64;
    let potential = |at: &[f64]| potential(region, at);
    while !region.is_optimal(&at) {
        let mut rows = region.scaled_normals(&at);
        let mean = scaled(&region.sum(&rows), walls.recip());
        rows.iter_mut().for_each(|row| add_scaled(row, -1.0, &mean));
        let ball = Ellipsoid::bounding(&at, &rows).ok_or_else(too_thin)?;
        let gap = region.gap(&at);
        let maximiser = ball.maximiser(&zip(&region.gain, &mean, |gain, mean| gain - gap * mean));
        let direction = ball.offset(&maximiser);
        let reach = products(&rows, &direction).into_iter().fold(LEAST_USE, f64::max).recip();
        let after = |length: f64| {
            zip(&at, &direction, |at, d| at + length * d / (1.0 + length * dot(&mean, &direction)))
        };
        let mut length = 0.5;
        while long_steps
            && 1.2 * length < 0.8 * reach
            && potential(&after(1.2 * length)) < potential(&after(length))
        {
            length *= 1.2;
            trace.work(2 * work::PRODUCT);
        }
        let next = after(length);
        let fall =
            Some(potential(&at) - potential(&next)).filter(|fall| fall.is_finite()).ok_or_else(too_thin)?;
        trace.work(work::newton_step(at.len()));
        trace.step(&STEP, |step| {
            let iteration = Iteration {
                ball: &ball,
                rows: &rows,
                mean: &mean,
                maximiser: &maximiser,
                length,
                next: &next,
                fall,
            };
            narrate(step, region, &iteration);
        })?;
        at = next;
    }
    Ok(at)
}

struct Iteration<'a> {
    ball: &'a Ellipsoid,
    /// The warped walls, and the mean that was taken off them.
    rows: &'a [Vec<f64>],
    mean: &'a [f64],
    maximiser: &'a [f64],
    length: f64,
    next: &'a [f64],
    /// By how much the potential falls.
    fall: f64,
}

fn narrate(step: &mut Step<Lp>, region: &Region, iteration: &Iteration) {
    let Iteration { ball, rows, mean, maximiser, length, next, fall } = *iteration;
    let at = &ball.centre;
    report(step, region, at, None, &|| {
        let walls = (rows, &vec![1.0; rows.len()][..]);
        let mut space = ScaledSpace::new(
            "Warped: the point is the centre",
            region,
            ball,
            walls,
            &scaled(maximiser, length),
        );
        space.ellipsoid = region.lift(&unwarped(ball, mean));
        space
    });
    [&WARP, &AIM].into_iter().for_each(|line| step.also(line));
    step.metric(&POTENTIAL, potential(region, at));
    step.check(&PROGRESS, || {
        match rows.len() as f64 * region.rounding_error() / region.gap(next) < MEASURABLE {
            true => Check::at_most(0.25, fall),
            false => Check::TOO_SMALL,
        }
    });
    step.say(|| {
        format!(
            "In the warped region, {} fits around the point. {} of {} radii lowers the potential by {}, and the gap from {} to {}.",
            ELLIPSOID.link("a ball"),
            MOVE.link("A step"),
            num(length),
            num(fall),
            num(region.gap(at)),
            num(region.gap(next))
        )
    });
}

/// The ball's image under d ↦ d / (1 + mean · d): again an ellipsoid, but no longer centred on the point.
fn unwarped(ball: &Ellipsoid, mean: &[f64]) -> Ellipsoid {
    let tilt = norm(&products(&ball.radii, mean));
    let (maximiser, stretch) = (ball.maximiser(mean), (1.0 - tilt * tilt).max(FLATTEST).recip());
    ball.reshaped(&maximiser, -tilt * stretch, [stretch, stretch.sqrt()])
}
