//! Rescale the region so that every wall has slack 1, and go straight for the objective there. That is the direction
//! of the best point of Dikin's ellipsoid, and the step covers a fixed share of the way to the first wall.
//!
//! Source: Dikin (1967), with long steps. Up to a share of 2/3 it converges on degenerate programs too.

use engine::{About, Check, Claim, Line, Method, Param, Source, Stop, Table, Trace};
use math::vector::{add_scaled, dot, scaled};
use text::num;

use super::{Lens, ROUND, Region, report, too_thin};
use crate::Lp;
use crate::ellipsoid::Ellipsoid;
use crate::vectors::products;

const SHARE: Param = Param::number("share", "Share of the way to the wall", 0.05, 0.99, 0.66)
    .help("Long steps hug the boundary, where the ellipsoids are thin.");

const STEP: Line =
    Line::new("Step", "aim at the best point of Dikin's ellipsoid, and stop short of the wall");

const INSIDE: Claim =
    Claim::theorem("dikin-inside", "No wall is nearer than one radius", "Dikin's ellipsoid");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "affine-scaling",
        title: "Affine scaling",
        family: super::FAMILY,
        idea: "Fit an ellipsoid around the point, and head for the best point of that.",
        source: Source::Standard,
        listing: &[STEP, ROUND],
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
        let summit = dikin.summit(&region.gain);
        let direction = dikin.offset(&summit);
        // The share of each wall's slack that one radius uses up.
        let used = products(&rows, &direction);
        let reach = used.iter().fold(1e-9, |most, &used| used.max(most)).recip();
        let gain = dot(&region.gain, &direction);
        trace.step(&STEP, |step| {
            let (title, ones) = ("Rescaled so that the ellipsoid is a ball", vec![1.0; rows.len()]);
            report(step, region, &at, &|| Lens::new(title, region, &dikin, (&rows, &ones), &scaled(&summit, share * reach)));
            step.check(&INSIDE, || Check::at_most(1.0, reach).relative(1e-6));
            step.say(|| {
                let [reach, length, gained] = [reach, share * reach, share * reach * gain].map(num);
                format!("Towards the ellipsoid's best point, the first wall is {reach} radii away. A step of {length} radii gains {gained}.")
            });
            step.table(|| {
                let mut table = Table::new("Walls", ["wall", "slack", "estimated multiplier"]);
                for ((name, slack), used) in region.names.iter().zip(region.slacks(&at)).zip(&used) {
                    table.row([name.clone(), num(slack), num(gain * used / slack)]);
                }
                table
            });
        })?;
        add_scaled(&mut at, share * reach, &direction);
        if !region.slacks(&at).iter().all(|&slack| slack > 0.0) {
            return Err(too_thin());
        }
    }
    Ok(at)
}
