//! Rescale the region so that every wall has slack 1, and go straight for the objective there. That is the direction
//! of the best point of Dikin's ellipsoid, and the step covers a fixed share of the way to the first wall.
//!
//! Source: Dikin (1967), with long steps. Up to a share of 2/3 it converges on degenerate programs too.

use engine::{About, Check, Claim, Line, Method, Param, Source, Step, Stop, Table, Trace};
use math::vector::{add_scaled, dot, scaled};
use text::num;

use super::{LEAST_USE, ROUND, Region, START, ScaledSpace, UNTIL, report, too_thin};
use crate::ellipsoid::Ellipsoid;
use crate::keys::ELLIPSOID;
use crate::vectors::products;
use crate::{Lp, work};

/// The last ellipsoids are needles, whose radii keep only about half their digits.
const CLAIM_TOLERANCE: f64 = 1e-6;

const SHARE: Param = Param::number("share", "Share of the way to the wall", 0.05, 0.99, 0.66)
    .help("Long steps hug the boundary, where the ellipsoids are thin.");

const FIT: Line = Line::new("Fit", "the Dikin ellipsoid: the moves d with Σ(aᵢᵀd / sᵢ)² ≤ 1").indented();
const STEP: Line =
    Line::new("Step", "towards its best point, the chosen share of the way to the first wall").indented();

const INSIDE: Claim =
    Claim::theorem("dikin-inside", "No wall is nearer than one radius", "Dikin's ellipsoid");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "affine-scaling",
        title: "Affine scaling",
        family: super::FAMILY,
        idea: "Fit an ellipsoid around the point, and head for the best point of that.",
        source: Source::Standard,
        listing: &[START, UNTIL, FIT, STEP, ROUND],
        params: &[SHARE],
        max_steps: 1000,
    },
    applies: super::is_small,
    run: |lp, settings, trace| {
        super::solve(lp, trace, &|region, trace| walk(region, settings.number(&SHARE), trace))
    },
};

fn walk(region: &Region, share: f64, trace: &mut Trace<Lp>) -> Result<Vec<f64>, Stop> {
    let mut at = region.start.clone();
    while !region.is_optimal(&at) {
        let rows = region.scaled_normals(&at);
        let dikin = Ellipsoid::bounding(&at, &rows).ok_or_else(too_thin)?;
        let maximiser = dikin.maximiser(&region.gain);
        let direction = dikin.offset(&maximiser);
        let used = products(&rows, &direction);
        let reach = used.iter().fold(LEAST_USE, |most, &used| used.max(most)).recip();
        trace.work(work::newton_step(at.len()));
        trace.step(&STEP, |step| {
            narrate(
                step,
                region,
                &Iteration { dikin: &dikin, rows: &rows, maximiser: &maximiser, used: &used, reach, share },
            );
        })?;
        add_scaled(&mut at, share * reach, &direction);
        if !region.slacks(&at).iter().all(|&slack| slack > 0.0) {
            return Err(too_thin());
        }
    }
    Ok(at)
}

struct Iteration<'a> {
    dikin: &'a Ellipsoid,
    /// Each wall's normal over its slack.
    rows: &'a [Vec<f64>],
    maximiser: &'a [f64],
    /// The share of each wall's slack that one radius uses up.
    used: &'a [f64],
    /// The distance to the first wall, in radii.
    reach: f64,
    share: f64,
}

fn narrate(step: &mut Step<Lp>, region: &Region, iteration: &Iteration) {
    let Iteration { dikin, rows, maximiser, used, reach, share } = *iteration;
    let at = &dikin.centre;
    let gain = dot(&region.gain, &dikin.offset(maximiser));
    let first_wall =
        (0..used.len()).reduce(|first, wall| if used[wall] > used[first] { wall } else { first });
    report(step, region, at, first_wall, &|| {
        let walls = (rows, &vec![1.0; rows.len()][..]);
        ScaledSpace::new(
            "Rescaled: the ellipsoid is a ball",
            region,
            dikin,
            walls,
            &scaled(maximiser, share * reach),
        )
    });
    step.also(&FIT);
    step.check(&INSIDE, || Check::at_most(1.0, reach).relative(CLAIM_TOLERANCE));
    step.say(|| {
        format!(
            "Heading for the best point of {}, the point would meet {} after {} radii. It will go {}% of that way, and gain {}.",
            ELLIPSOID.link("the ellipsoid"),
            first_wall.map_or("no wall".into(), |wall| region.name(wall, Lp::mention)),
            num(reach),
            num(100.0 * share),
            num(share * reach * gain)
        )
    });
    step.table(|| {
        let mut table = Table::new("Slacks and dual values", ["constraint", "slack", "estimated dual value"]);
        for (wall, (slack, used)) in region.slacks(at).into_iter().zip(used).enumerate() {
            table.row([region.name(wall, Lp::heading), num(slack), num(gain * used / slack)]);
        }
        table
    });
}
