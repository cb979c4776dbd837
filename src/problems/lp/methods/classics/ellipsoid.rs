//! Keep an ellipsoid that holds every optimum. Cut it through its centre, along a violated wall or else along the
//! objective, and wrap the smallest ellipsoid around the half that remains. The volume falls by a fixed factor.
//!
//! Source: Shor, and Yudin and Nemirovski; Khachiyan (1979) proved it polynomial for linear programs. The first
//! ellipsoid is Dikin's at the analytic centre, enlarged by √(m (m − 1)) for m walls, which holds the whole region.

use engine::{About, Check, Claim, Line, Method, Metric, Source, Stop, Trace};
use math::vector::{dot, norm, scaled};
use scene::Scale;
use text::num;

use super::{Lens, ROUND, Region, report, too_thin};
use crate::Lp;
use crate::ellipsoid::{Ellipsoid, shrinkage};
use crate::vectors::products;

const WALL_CUT: Line = Line::new("Outside", "keep the half towards the wall that is violated most");
const GAIN_CUT: Line = Line::new("Inside", "keep the half that is at least as good as the centre");

const VOLUME: Metric = Metric::new("Volume, as a share of the first", Scale::Log);
const SHRINKS: Claim = Claim::theorem(
    "volume-falls",
    "The volume falls by a factor exp(−1 / (2n + 2))",
    "The half-ellipsoid lemma",
);
const REACHES: Claim = Claim::theorem(
    "optimum-kept",
    "The ellipsoid still reaches the optimal value",
    "Each cut spares the optima",
);

const MAX_VARIABLES: usize = 20;

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "ellipsoid",
        title: "Ellipsoid method",
        family: super::FAMILY,
        idea: "Trap the optimum in an ellipsoid, and halve it again and again.",
        source: Source::Standard,
        listing: &[WALL_CUT, GAIN_CUT, ROUND],
        params: &[],
        max_steps: 20_000,
    },
    applies: |lp, settings| match lp.program.variables.len() {
        ..=MAX_VARIABLES => super::is_small(lp, settings),
        _ => {
            Err(format!("It takes too many steps beyond {MAX_VARIABLES} variables. Use self-dual-embedding."))
        }
    },
    run: |lp, _, trace| super::solve(lp, trace, &walk),
};

fn walk(region: &Region, trace: &mut Trace<Lp>) -> Result<Vec<f64>, Stop> {
    let (n, m) = (region.gain.len() as f64, region.normals.len() as f64);
    let dikin =
        Ellipsoid::bounding(&region.centre, &region.scaled_normals(&region.centre)).ok_or_else(too_thin)?;
    let mut ellipsoid = dikin.reshaped(&[], 0.0, [1.0001 * (m * (m - 1.0)).sqrt(); 2]);
    let ([along, across], mut volume) = (shrinkage(n), 1.0);
    let ratio = along * across.powf(n - 1.0);
    loop {
        let (at, slacks) = (&ellipsoid.centre, region.slacks(&ellipsoid.centre));
        let depth = |wall: usize| slacks[wall] / norm(&region.normals[wall]);
        let violated = (0..slacks.len()).filter(|&wall| slacks[wall] < 0.0);
        let violated = violated.reduce(|worst, wall| if depth(wall) < depth(worst) { wall } else { worst });
        if violated.is_none() && region.is_optimal(at) {
            return Ok(ellipsoid.centre);
        }
        let towards = violated.map_or(region.gain.clone(), |wall| scaled(&region.normals[wall], -1.0));
        let summit = ellipsoid.summit(&towards);
        if !(0.5..2.0).contains(&dot(&summit, &summit)) {
            return Err(too_thin());
        }
        let next = ellipsoid.reshaped(&summit, 1.0 / (n + 1.0), [along, across]);
        let promise = norm(&products(&ellipsoid.radii, &region.gain));
        trace.step(if violated.is_some() { &WALL_CUT } else { &GAIN_CUT }, |step| {
            report(step, region, at, &|| {
                let (title, stride) =
                    ("Magnified so that the ellipsoid is a ball", scaled(&summit, 1.0 / (n + 1.0)));
                let mut lens = Lens::new(title, region, &ellipsoid, (&region.normals, &slacks), &stride);
                lens.next = Some(region.lift(&next));
                lens
            });
            step.metric(&VOLUME, volume);
            step.check(&SHRINKS, || Check::at_most(ratio, (-0.5 / (n + 1.0)).exp()));
            step.check(&REACHES, || match region.rounding_error() <= region.tolerance {
                true => Check::at_most(region.gap(at), promise).absolute(region.tolerance),
                false => Check::TOO_SMALL,
            });
            step.say(|| {
                let finding = match violated {
                    Some(wall) => {
                        format!("The centre violates {} by {}", region.names[wall], num(-slacks[wall]))
                    }
                    None => format!(
                        "The centre is feasible, and no point of the ellipsoid beats it by more than {}",
                        num(promise)
                    ),
                };
                format!("{finding}. The next ellipsoid has {}% of the volume.", num(100.0 * ratio))
            });
        })?;
        (ellipsoid, volume) = (next, volume * ratio);
    }
}
