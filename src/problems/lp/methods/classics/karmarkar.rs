//! Warp the region by a projective map that puts the point at its centre, step inside the ball that fits there, and
//! warp back. Each step lowers the potential m ln(gap) − Σ ln(slack) by a constant, so the method is polynomial.
//!
//! Source: Karmarkar (1984), who assumes the optimal value known. His simplex is here that of the m slacks: with aᵢ
//! a wall's normal over its slack and ā their mean, the warped walls are (aᵢ − ā) · d ≤ 1, and d stands for the move
//! d / (1 + ā · d).

use engine::{About, Check, Claim, Line, Method, Metric, Param, Source, Stop, Trace};
use math::vector::{add_scaled, dot, norm, scaled, zip};
use scene::Scale;
use text::num;

use super::{Lens, ROUND, Region, report, too_thin};
use crate::Lp;
use crate::ellipsoid::Ellipsoid;
use crate::vectors::products;

const LONG_STEPS: Param = Param::flag("long-steps", "Long steps", true).help(
    "Goes on past half the ball's radius while the potential keeps falling and the walls are not close.",
);

const STEP: Line =
    Line::new("Step", "warp the point to the centre, step against the objective's image, warp back");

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
        listing: &[STEP, ROUND],
        params: &[LONG_STEPS],
        max_steps: 2000,
    },
    applies: super::is_small,
    run: |lp, settings, trace| {
        super::solve(lp, trace, &|region, trace| walk(region, settings.flag(&LONG_STEPS), trace))
    },
};

fn walk(region: &Region, long_steps: bool, trace: &mut Trace<Lp>) -> Result<Vec<f64>, Stop> {
    let (mut at, walls) = (region.start.clone(), region.normals.len() as f64);
    let potential =
        |at: &[f64]| region.slacks(at).iter().fold(walls * region.gap(at).ln(), |sum, s| sum - s.ln());
    while !region.is_optimal(&at) {
        let mut rows = region.scaled_normals(&at);
        let mean = scaled(&region.sum(&rows), walls.recip());
        rows.iter_mut().for_each(|row| add_scaled(row, -1.0, &mean));
        let ball = Ellipsoid::bounding(&at, &rows).ok_or_else(too_thin)?;
        let gap = region.gap(&at);
        let summit = ball.summit(&zip(&region.gain, &mean, |gain, mean| gain - gap * mean));
        let direction = ball.offset(&summit);
        let reach = products(&rows, &direction).into_iter().fold(1e-9, f64::max).recip();
        let after = |length: f64| {
            zip(&at, &direction, |at, d| at + length * d / (1.0 + length * dot(&mean, &direction)))
        };
        let mut length = 0.5;
        while long_steps
            && 1.2 * length < 0.8 * reach
            && potential(&after(1.2 * length)) < potential(&after(length))
        {
            length *= 1.2;
        }
        let next = after(length);
        let fall =
            Some(potential(&at) - potential(&next)).filter(|fall| fall.is_finite()).ok_or_else(too_thin)?;
        trace.step(&STEP, |step| {
            report(step, region, &at, &|| {
                let (title, ones) = ("Warped so that the point is the centre", vec![1.0; rows.len()]);
                let mut lens = Lens::new(title, region, &ball, (&rows, &ones), &scaled(&summit, length));
                lens.ellipsoid = region.lift(&unwarped(&ball, &mean));
                lens
            });
            step.metric(&POTENTIAL, potential(&at));
            step.check(&PROGRESS, || match walls * region.rounding_error() / region.gap(&next) < MEASURABLE {
                true => Check::at_most(0.25, fall),
                false => Check::TOO_SMALL,
            });
            step.say(|| {
                let [length, fall, from, to] = [length, fall, gap, region.gap(&next)].map(num);
                format!("A step of {length} radii in the warped region lowers the potential by {fall}, and the gap from {from} to {to}.")
            });
        })?;
        at = next;
    }
    Ok(at)
}

/// The ball's image under d ↦ d / (1 + mean · d): again an ellipsoid, but no longer centred on the point.
fn unwarped(ball: &Ellipsoid, mean: &[f64]) -> Ellipsoid {
    let tilt = norm(&products(&ball.radii, mean));
    let (summit, stretch) = (ball.summit(mean), (1.0 - tilt * tilt).max(1e-12).recip());
    ball.reshaped(&summit, -tilt * stretch, [stretch, stretch.sqrt()])
}
