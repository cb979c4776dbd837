//! The mirror image of the primal algorithm. Split the way z between the strict y and a vertex y* into edges, each
//! orthogonal to m − 1 independent columns. The directions d are the staircase's rows.
//!
//! Source: Zhang, algorithm DA, corrected twice: its step 4 must add to K rather than remove from it, and its step 3
//! must move the rest of L into N rather than K.

use engine::{About, Check, Claim, Line, Method, Param, Source, Stop};

use super::decomposition::Decomposition;
use super::form::Pair;
use super::megiddo;
use super::narration;
use super::primal_algorithm::WORK;
use super::solver::{self, FINISH, FROM_PAIR, PAIR, Solver, impossible};
use super::state::Set;
use crate::Lp;
use crate::rational::linear::{
    Vector, add_scaled, difference, dot, indices, listed, products, support, thinning,
};

pub const AS_PRINTED: Param = Param::flag("as-printed", "Misprint in step 4", false)
    .help("Removes indices from K instead of adding them, so the inner loop never ends.");

pub const WHILE: Line = Line::new(
    "While",
    "some sⱼ has yet to rise from the vertex: let L be those indices, and e the rest of the way",
);
pub const THIN: Line =
    Line::new("Thin", "turn e until it fixes sⱼ at m − 1 independent columns; those from L join K")
        .fine()
        .indented();
pub const DIRECTION: Line =
    Line::new("Edge", "d = −e: follow it until an sⱼ has its strict value; j joins B, the rest of L joins N")
        .indented();

const EDGES: Claim = Claim::theorem(
    "dual-directions",
    "Each d is an edge of the dual face, and together they lift J",
    "Theorem 5",
);

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "dual-algorithm",
        title: "Edges of the dual face",
        family: super::FAMILY,
        idea: "Split the way from a dual vertex to the strict point into edges of the dual optimal face.",
        source: Source::Book(19),
        listing: &[FROM_PAIR, megiddo::TO_VERTEX, WHILE, THIN, DIRECTION, FINISH],
        params: &[PAIR, AS_PRINTED],
        max_steps: 5000,
    },
    applies: solver::is_small,
    run: |lp, settings, trace| solver::run(lp, settings, trace, run),
};

fn run(solver: &mut Solver) -> Result<String, Stop> {
    solver.start_from_pair(true)?;
    let strict = solver.state.pair.clone();
    solver.unseen(megiddo::to_vertices)?;
    Ok(format!("The staircase has the rows {}.", listed(&directions(solver, &strict)?)))
}

/// Works from the state's vertex. Returns the staircase's rows in order, which are its share of the basis.
pub fn directions(solver: &mut Solver, strict: &Pair) -> Result<Vec<usize>, Stop> {
    let (form, mut decomposition, mut rows) =
        (solver.state.form.clone(), Decomposition::new(solver, 1, &strict.s), Vec::new());
    // The rest of the way is A′z.
    let mut z = difference(&solver.state.pair.y, &strict.y);
    solver.state.sets.fill(Set::I);
    solver.state.assign(&support(&strict.s), Set::K);
    solver.state.assign(&support(&solver.state.pair.s), Set::N);
    for remaining in (0..solver.dimensions()[1]).rev() {
        solver.state.assign(&solver.state.members(&[Set::K]), Set::L);
        let e = thin(solver, z.clone())?;
        let rise = products(&form.columns, &e);
        let is_edge = dot(&form.b, &e).sign() == 0
            && solver.state.members(&[Set::I, Set::B, Set::K]).iter().all(|&j| rise[j].sign() == 0);

        let l = solver.state.members(&[Set::L]);
        let term = decomposition.take(solver, &rise, &l)?;
        add_scaled(&mut z, &-&term.length, &e);
        solver.state.assign(&l, Set::N);
        solver.state.assign(&[term.tightest], Set::B);
        rows.push(term.tightest);

        let check = Check::holds(is_edge && term.is_sound(remaining == 0));
        solver.step(&DIRECTION, &[(&EDGES, check)], &|_| narration::dual_edge(&e, &term))?;
    }
    Ok(rows)
}

/// The inner loop. As printed it is stopped after n rounds, the most that the proof allows.
fn thin(solver: &mut Solver, mut e: Vector) -> Result<Vector, Stop> {
    let (form, as_printed) = (solver.state.form.clone(), solver.settings.flag(&AS_PRINTED));
    for _ in 0..=form.c.len() {
        let (l, normals) =
            (solver.state.members(&[Set::L]), form.normals(&solver.state.members(&[Set::I, Set::B, Set::K])));
        solver.count_elimination();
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
        let check = if as_printed {
            Check::holds(false).expected_to_fail()
        } else {
            solver.state.assign(&level, Set::K);
            Check::holds(!level.is_empty())
        };
        solver.step(&THIN, &[(&WORK, check)], &|_| narration::thinning_of_l(&e, &level, as_printed))?;
    }
    Err(Stop::Limit)
}
