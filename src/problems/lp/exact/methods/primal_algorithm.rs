//! Split the way d from a vertex x* back to the strict point into edges. Thin d out until its columns have just one
//! dependency; that is a direction r, and as much of it as possible is taken off d. The r are the staircase's columns.
//!
//! Source: Zhang, algorithm PA. His "circuit" is read as a set of nullity 1, which need not be minimal.

use super::board::Set;
use super::form::Pair;
use super::fraction::Fraction;
use super::lab::{self, FINISH, Lab, PAIR, START, impossible};
use super::linear::{
    add_scaled, dot, floats, indices, is_zero, least_ratio, listed, products, support, thinning, written,
};
use super::megiddo;
use crate::engine::{About, Check, Claim, Line, Method, Source, Stop};
use crate::problems::lp::Lp;

pub const THIN: Line =
    Line::new("Thin K", "subtract null vectors from e until B and K have one dependency").fine();
pub const DIRECTION: Line =
    Line::new("Direction r", "output e; its tightest index joins N, the rest of K joins B");

const EDGES: Claim = Claim {
    id: "primal-directions",
    name: "Each r is an edge of the face, and together they lift I",
    source: "Theorem 4",
};
pub const WORK: Claim =
    Claim { id: "inner-work", name: "Each inner step shrinks K or L", source: "Theorems 4 and 5" };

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
    let (form, mut d, mut columns) = (lab.board.form.clone(), strict.x.clone(), Vec::new());
    add_scaled(&mut d, -Fraction::ONE, &lab.board.pair.x)?;
    let mut lifted = support(&lab.board.pair.x);
    lab.board.sets.fill(Set::J);
    lab.board.assign(&support(&strict.x), Set::I);
    lab.board.assign(&lifted, Set::B);
    lab.board.routes[0] = vec![floats(&lab.board.pair.x)];
    while !lab.board.members(&[Set::I]).is_empty() {
        let mut e = d.clone();
        lab.board.assign(&lab.board.members(&[Set::I]), Set::K);
        loop {
            let (k, null) =
                (lab.board.members(&[Set::K]), form.dependencies(&lab.board.members(&[Set::B, Set::K]))?);
            if null.len() <= 1 {
                break;
            }
            let (place, lambda) = thinning(&e, &null, &k)?.ok_or_else(impossible)?;
            add_scaled(&mut e, -lambda, &null[place])?;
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

        let k = lab.board.members(&[Set::K]);
        let (lambda, tightest) = least_ratio(&d, &e, &k)?.ok_or_else(impossible)?;
        add_scaled(&mut d, -lambda, &e)?;
        lab.board.assign(&k, Set::B);
        lab.board.assign(&[tightest], Set::N);
        let mut reached = strict.x.clone();
        add_scaled(&mut reached, -Fraction::ONE, &d)?;
        lab.board.routes[0].push(floats(&reached));
        columns.push(tightest);

        let fits = |j: usize| {
            (e[j].sign() == 0 || j == tightest || lab.board.sets[j] == Set::B)
                && (e[j].sign() >= 0 || lifted.contains(&j))
        };
        let is_edge =
            is_zero(&products(&form.rows, &e)?) && dot(&form.c, &e)?.sign() == 0 && (0..e.len()).all(fits);
        lifted.extend(support(&e));
        let is_whole = is_zero(&d) && support(&strict.x).iter().all(|j| lifted.contains(j));
        let holds = is_edge && (is_whole || !lab.board.members(&[Set::I]).is_empty());
        let caption = format!(
            "r = {} is an edge of the optimal face. A step of {lambda} along it uses up index {}, which joins N.",
            written(&e),
            tightest + 1
        );
        lab.step(&DIRECTION, &[(&EDGES, Check::holds(holds))], &caption)?;
    }
    Ok(columns)
}
