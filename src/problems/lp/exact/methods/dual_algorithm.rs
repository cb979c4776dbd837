//! The mirror image of the primal algorithm. Split the way z between the strict y and a vertex y* into edges, each
//! orthogonal to m − 1 independent columns. The directions d are the staircase's rows.
//!
//! Source: Zhang, algorithm DA, corrected twice: its step 4 must add to K rather than remove from it, and its step 3
//! must move the rest of L into N rather than K.

use engine::{About, Check, Claim, Line, Method, Param, Source, Stop};

use super::board::Set;
use super::form::Pair;
use super::lab::{self, FINISH, Lab, PAIR, START, impossible};
use super::megiddo;
use super::primal_algorithm::WORK;
use super::way::Way;
use crate::Lp;
use crate::rational::linear::{
    Vector, add_scaled, difference, dot, indices, listed, negated, products, support, thinning, written,
};

pub const AS_PRINTED: Param = Param::flag("as-printed", "Step 4 as printed", false)
    .help("Removes indices from K instead of adding them, so the inner loop never ends.");

pub const THIN: Line =
    Line::new("Thin L", "turn e until it is orthogonal to m − 1 columns; those join K").fine();
pub const DIRECTION: Line =
    Line::new("Direction d", "output −e; its tightest index joins B, the rest of L joins N");

const EDGES: Claim = Claim::theorem(
    "dual-directions",
    "Each d is an edge of the dual face, and together they lift J",
    "Theorem 5",
);

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "dual-algorithm",
        title: "Dual algorithm (DA)",
        family: super::FAMILY,
        idea: "Split the way from a dual vertex to the strict point into edges of the dual optimal face.",
        source: Source::Book(19),
        listing: &[START, THIN, DIRECTION, FINISH],
        params: &[PAIR, AS_PRINTED],
        max_steps: 5000,
    },
    applies: lab::is_small,
    run: |lp, settings, trace| lab::run(lp, settings, trace, run),
};

fn run(lab: &mut Lab) -> Result<String, Stop> {
    lab.start_from_pair(true)?;
    let strict = lab.board.pair.clone();
    lab.unseen(megiddo::to_vertices)?;
    Ok(format!("The staircase has the rows {}.", listed(&directions(lab, &strict)?)))
}

/// Works from the board's vertex. Returns the staircase's rows in order, which are its share of the basis.
pub fn directions(lab: &mut Lab, strict: &Pair) -> Result<Vec<usize>, Stop> {
    let (form, mut way, mut rows) = (lab.board.form.clone(), Way::new(lab, 1, &strict.s), Vec::new());
    // The rest of the way is A′z.
    let mut z = difference(&lab.board.pair.y, &strict.y);
    lab.board.sets.fill(Set::I);
    lab.board.assign(&support(&strict.s), Set::K);
    lab.board.assign(&support(&lab.board.pair.s), Set::N);
    for remaining in (0..lab.dimensions()[1]).rev() {
        lab.board.assign(&lab.board.members(&[Set::K]), Set::L);
        let e = thin(lab, z.clone())?;
        let rise = products(&form.columns, &e);
        let is_edge = dot(&form.b, &e).sign() == 0
            && lab.board.members(&[Set::I, Set::B, Set::K]).iter().all(|&j| rise[j].sign() == 0);

        let l = lab.board.members(&[Set::L]);
        let leg = way.take(lab, &rise, &l)?;
        add_scaled(&mut z, &-&leg.length, &e);
        lab.board.assign(&l, Set::N);
        lab.board.assign(&[leg.tightest], Set::B);
        rows.push(leg.tightest);

        let caption =
            format!("d = {} is an edge of the dual face. {}", written(&negated(&e)), leg.describe('B'));
        lab.step(&DIRECTION, &[(&EDGES, Check::holds(is_edge && leg.is_sound(remaining == 0)))], &caption)?;
    }
    Ok(rows)
}

/// The inner loop. As printed it is stopped after n rounds, the most that the proof allows.
fn thin(lab: &mut Lab, mut e: Vector) -> Result<Vector, Stop> {
    let (form, as_printed) = (lab.board.form.clone(), lab.settings.flag(&AS_PRINTED));
    for _ in 0..=form.c.len() {
        let (l, normals) =
            (lab.board.members(&[Set::L]), form.normals(&lab.board.members(&[Set::I, Set::B, Set::K])));
        if normals.len() <= 1 {
            return Ok(e);
        }
        let mut rises = Vec::new();
        for u in &normals {
            rises.push(products(&form.columns, u));
        }
        let (place, lambda) = thinning(&products(&form.columns, &e), &rises, &l).ok_or_else(impossible)?;
        add_scaled(&mut e, &-&lambda, &normals[place]);
        let rise = products(&form.columns, &e);
        let level = indices(rise.len(), &|j| l.contains(&j) && rise[j].sign() == 0);
        let (check, effect) = if as_printed {
            (
                Check::holds(false).expected_to_fail(),
                "As printed, the set is taken out of K, which is empty, so the loop never ends",
            )
        } else {
            lab.board.assign(&level, Set::K);
            (Check::holds(!level.is_empty()), "The set moves from L to K")
        };
        lab.step(
            &THIN,
            &[(&WORK, check)],
            &format!("e = {} is now orthogonal to the column set {}. {effect}.", written(&e), listed(&level)),
        )?;
    }
    Err(Stop::Limit)
}
