//! Keep an ellipsoid that holds every optimum. Cut it through its centre, along a violated wall or else along the
//! objective, and wrap the smallest ellipsoid around the half that remains. The volume falls by a fixed factor.
//!
//! Source: Shor, and Yudin and Nemirovski; Khachiyan (1979) proved it polynomial for linear programs. The first
//! ellipsoid is Dikin's at the analytic centre, enlarged by √(m (m − 1)) for m walls, which holds the whole region.

use engine::{About, Check, Claim, Line, Method, Metric, Source, Step, Stop, Trace};
use math::vector::{dot, norm, scaled};
use scene::Scale;
use text::num;

use super::picture::NEXT;
use super::{ROUND, Region, ScaledSpace, UNTIL, report, too_thin};
use crate::ellipsoid::{Ellipsoid, shrinkage};
use crate::keys::{ELLIPSOID, POINT};
use crate::vectors::products;
use crate::{Lp, work};

const START: Line = Line::new("Start", "with an ellipsoid that holds the whole region");
const WALL_CUT: Line =
    Line::new("Outside", "if its centre violates a constraint, keep the half towards the worst of those")
        .indented();
const GAIN_CUT: Line =
    Line::new("Inside", "otherwise keep the half that is at least as good as the centre").indented();
const WRAP: Line = Line::new(
    "Wrap",
    "that half: move 1/(n + 1) radii into it, and scale by n/(n + 1) that way and by n/√(n² − 1) across",
)
.indented();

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
        listing: &[START, UNTIL, WALL_CUT, GAIN_CUT, WRAP, ROUND],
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
    let n = region.gain.len() as f64;
    let m = region.normals.len() as f64;
    let dikin =
        Ellipsoid::bounding(&region.centre, &region.scaled_normals(&region.centre)).ok_or_else(too_thin)?;
    let mut ellipsoid = dikin.reshaped(&[], 0.0, [1.0001 * (m * (m - 1.0)).sqrt(); 2]);
    let [along, across] = shrinkage(n);
    let mut volume = 1.0;
    let ratio = along * across.powf(n - 1.0);
    loop {
        let at = &ellipsoid.centre;
        let slacks = region.slacks(at);
        let depth = |wall: usize| slacks[wall] / norm(&region.normals[wall]);
        let violated = (0..slacks.len()).filter(|&wall| slacks[wall] < 0.0);
        let violated = violated.reduce(|worst, wall| if depth(wall) < depth(worst) { wall } else { worst });
        if violated.is_none() && region.is_optimal(at) {
            return Ok(ellipsoid.centre);
        }
        let towards = violated.map_or(region.gain.clone(), |wall| scaled(&region.normals[wall], -1.0));
        let maximiser = ellipsoid.maximiser(&towards);
        if !(0.5..2.0).contains(&dot(&maximiser, &maximiser)) {
            return Err(too_thin());
        }
        let next = ellipsoid.reshaped(&maximiser, 1.0 / (n + 1.0), [along, across]);
        // One product finds the slacks, and reshaping costs no more than another.
        trace.work(2 * work::PRODUCT);
        trace.step(if violated.is_some() { &WALL_CUT } else { &GAIN_CUT }, |step| {
            narrate(
                step,
                region,
                &Cut { ellipsoid: &ellipsoid, next: &next, maximiser: &maximiser, violated, volume, ratio },
            );
        })?;
        ellipsoid = next;
        volume *= ratio;
    }
}

struct Cut<'a> {
    ellipsoid: &'a Ellipsoid,
    next: &'a Ellipsoid,
    /// The deepest point of the half that is kept.
    maximiser: &'a [f64],
    violated: Option<usize>,
    /// The volume as a share of the first, and the next one's as a share of this.
    volume: f64,
    ratio: f64,
}

fn narrate(step: &mut Step<Lp>, region: &Region, cut: &Cut) {
    let Cut { ellipsoid, next, maximiser, violated, volume, ratio } = *cut;
    let at = &ellipsoid.centre;
    let n = at.len() as f64;
    let slacks = region.slacks(at);
    let promise = norm(&products(&ellipsoid.radii, &region.gain));
    report(step, region, at, violated, &|| {
        let shift = scaled(maximiser, 1.0 / (n + 1.0));
        let mut space = ScaledSpace::new(
            "Magnified: the ellipsoid is a ball",
            region,
            ellipsoid,
            (&region.normals, &slacks),
            &shift,
        );
        space.next = Some(region.lift(next));
        space
    });
    step.also(&WRAP);
    step.metric(&VOLUME, volume);
    step.check(&SHRINKS, || Check::at_most(ratio, (-0.5 / (n + 1.0)).exp()));
    step.check(&REACHES, || match region.rounding_error() <= region.tolerance {
        true => Check::at_most(region.gap(at), promise).absolute(region.tolerance),
        false => Check::TOO_SMALL,
    });
    step.say(|| {
        let finding = match violated {
            Some(wall) => format!("violates {}, so the half further out", region.name(wall, Lp::mention)),
            None => "is feasible, so the half with a worse objective".into(),
        };
        format!(
            "{} of {} {finding} holds no optimum. {} wraps the other half in {}% of the volume.",
            POINT.link("The centre"),
            ELLIPSOID.link("the ellipsoid"),
            NEXT.link("The next"),
            num(100.0 * ratio)
        )
    });
}
