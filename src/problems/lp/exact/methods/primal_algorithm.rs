//! Split the way d from a vertex x* back to the strict point into edges. Thin d out until its columns have just one
//! dependency; that is a direction r, and as much of it as possible is taken off d. The r are the staircase's columns.
//!
//! Source: Zhang, algorithm PA. His "circuit" is read as a set of nullity 1, which need not be minimal.

use engine::{About, Check, Claim, Line, Method, Source, Stop};

use super::board::Set;
use super::form::Pair;
use super::lab::{self, FINISH, Lab, PAIR, START, impossible};
use super::megiddo;
use super::way::Way;
use crate::Lp;
use crate::rational::linear::{
    Vector, add_scaled, dot, indices, is_zero, listed, products, support, thinning, written,
};

pub const THIN: Line =
    Line::new("Thin K", "subtract null vectors from e until B and K have one dependency").fine();
pub const DIRECTION: Line =
    Line::new("Direction r", "output e; its tightest index joins N, the rest of K joins B");

const EDGES: Claim = Claim::theorem(
    "primal-directions",
    "Each r is an edge of the face, and together they lift I",
    "Theorem 4",
);
pub const WORK: Claim = Claim::theorem("inner-work", "Each inner step shrinks K or L", "Theorems 4 and 5");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "primal-algorithm",
        title: "Primal algorithm (PA)",
        family: super::FAMILY,
        idea: "Split the way from a vertex to the strict point into edges of the optimal face.",
        source: Source::Book(19),
        listing: &[START, THIN, DIRECTION, FINISH],
        params: &[PAIR],
        max_steps: 5000,
    },
    applies: lab::is_small,
    run: |lp, settings, trace| lab::run(lp, settings, trace, run),
};

fn run(lab: &mut Lab) -> Result<String, Stop> {
    lab.start_from_pair(true)?;
    let strict = lab.board.pair.clone();
    lab.unseen(megiddo::to_vertices)?;
    let columns = directions(lab, &strict)?;
    Ok(format!(
        "The staircase has the columns {}, on the basic variables {}.",
        listed(&columns),
        listed(&lab.board.members(&[Set::B]))
    ))
}

/// Works from the board's vertex, and leaves its share of the basis as B. Returns the staircase's columns in order.
pub fn directions(lab: &mut Lab, strict: &Pair) -> Result<Vec<usize>, Stop> {
    let (form, mut way, mut columns) = (lab.board.form.clone(), Way::new(lab, 0, &strict.x), Vec::new());
    lab.board.sets.fill(Set::J);
    lab.board.assign(&support(&strict.x), Set::I);
    lab.board.assign(&support(&lab.board.pair.x), Set::B);
    while !lab.board.members(&[Set::I]).is_empty() {
        lab.board.assign(&lab.board.members(&[Set::I]), Set::K);
        let e = thin(lab, way.rest.clone())?;

        let k = lab.board.members(&[Set::K]);
        let leg = way.take(lab, &e, &k)?;
        lab.board.assign(&k, Set::B);
        lab.board.assign(&[leg.tightest], Set::N);
        columns.push(leg.tightest);

        let is_edge = is_zero(&products(&form.rows, &e))
            && dot(&form.c, &e).sign() == 0
            && (0..e.len()).all(|j| e[j].sign() == 0 || j == leg.tightest || lab.board.sets[j] == Set::B);
        let check = Check::holds(is_edge && leg.is_sound(lab.board.members(&[Set::I]).is_empty()));
        let caption = format!("r = {} is an edge of the optimal face. {}", written(&e), leg.describe('N'));
        lab.step(&DIRECTION, &[(&EDGES, check)], &caption)?;
    }
    Ok(columns)
}

/// The inner loop.
fn thin(lab: &mut Lab, mut e: Vector) -> Result<Vector, Stop> {
    loop {
        let null = lab.board.form.dependencies(&lab.board.members(&[Set::B, Set::K]));
        if null.len() <= 1 {
            return Ok(e);
        }
        let k = lab.board.members(&[Set::K]);
        let (place, lambda) = thinning(&e, &null, &k).ok_or_else(impossible)?;
        add_scaled(&mut e, &-&lambda, &null[place]);
        let dropped = indices(e.len(), &|j| k.contains(&j) && e[j].sign() == 0);
        lab.board.assign(&dropped, Set::I);
        let caption = format!(
            "B and K have {} dependencies. Taking one off leaves e = {}, so {} leaves K.",
            null.len(),
            written(&e),
            listed(&dropped)
        );
        lab.step(&THIN, &[(&WORK, Check::holds(!dropped.is_empty()))], &caption)?;
    }
}
