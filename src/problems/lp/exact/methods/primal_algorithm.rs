//! Split the way d from a vertex x* back to the strict point into edges. Thin d out until its columns have just one
//! dependency; that is a direction r, and as much of it as possible is taken off d. The r are the staircase's columns.
//!
//! Source: Zhang, algorithm PA. His "circuit" is read as a set of nullity 1, which need not be minimal.

use engine::{About, Check, Claim, Line, Method, Source, Stop};

use super::decomposition::Decomposition;
use super::form::Pair;
use super::megiddo;
use super::narration;
use super::solver::{self, FINISH, FROM_PAIR, PAIR, Solver, impossible};
use super::state::Set;
use crate::Lp;
use crate::rational::linear::{
    Vector, add_scaled, dot, indices, is_zero, listed, products, support, thinning,
};

pub const WHILE: Line = Line::new(
    "While",
    "some xⱼ has yet to rise from the vertex: let K be those indices, and e the rest of the way",
);
pub const THIN: Line = Line::new(
    "Thin",
    "subtract solutions of A r = 0 from e, until the columns of B and K have one dependency",
)
.fine()
.indented();
pub const DIRECTION: Line =
    Line::new("Edge", "r = e: follow it until an xⱼ has its strict value; j joins N, the rest of K joins B")
        .indented();

const EDGES: Claim = Claim::theorem(
    "primal-directions",
    "Each r is an edge of the face, and together they lift I",
    "Theorem 4",
);
pub const WORK: Claim = Claim::theorem("inner-work", "Each inner step shrinks K or L", "Theorems 4 and 5");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "primal-algorithm",
        title: "Edges of the optimal face",
        family: super::FAMILY,
        idea: "Split the way from a vertex to the strict point into edges of the optimal face.",
        source: Source::Book(19),
        listing: &[FROM_PAIR, megiddo::TO_VERTEX, WHILE, THIN, DIRECTION, FINISH],
        params: &[PAIR],
        max_steps: 5000,
    },
    applies: solver::is_small,
    run: |lp, settings, trace| solver::run(lp, settings, trace, run),
};

fn run(solver: &mut Solver) -> Result<String, Stop> {
    solver.start_from_pair(true)?;
    let strict = solver.state.pair.clone();
    solver.unseen(megiddo::to_vertices)?;
    let columns = directions(solver, &strict)?;
    Ok(format!(
        "The staircase has the columns {}, on the basic variables {}.",
        listed(&columns),
        listed(&solver.state.members(&[Set::B]))
    ))
}

/// Works from the state's vertex, and leaves its share of the basis as B. Returns the staircase's columns in order.
pub fn directions(solver: &mut Solver, strict: &Pair) -> Result<Vec<usize>, Stop> {
    let (form, mut decomposition, mut columns) =
        (solver.state.form.clone(), Decomposition::new(solver, 0, &strict.x), Vec::new());
    solver.state.sets.fill(Set::J);
    solver.state.assign(&support(&strict.x), Set::I);
    solver.state.assign(&support(&solver.state.pair.x), Set::B);
    while !solver.state.members(&[Set::I]).is_empty() {
        solver.state.assign(&solver.state.members(&[Set::I]), Set::K);
        let e = thin(solver, decomposition.rest.clone())?;

        let k = solver.state.members(&[Set::K]);
        let term = decomposition.take(solver, &e, &k)?;
        solver.state.assign(&k, Set::B);
        solver.state.assign(&[term.tightest], Set::N);
        columns.push(term.tightest);

        let is_edge = is_zero(&products(&form.rows, &e))
            && dot(&form.c, &e).sign() == 0
            && (0..e.len()).all(|j| e[j].sign() == 0 || j == term.tightest || solver.state.sets[j] == Set::B);
        let check = Check::holds(is_edge && term.is_sound(solver.state.members(&[Set::I]).is_empty()));
        solver.step(&DIRECTION, &[(&EDGES, check)], &|_| narration::primal_edge(&e, &term))?;
    }
    Ok(columns)
}

/// The inner loop.
fn thin(solver: &mut Solver, mut e: Vector) -> Result<Vector, Stop> {
    loop {
        let null = solver.state.form.dependencies(&solver.state.members(&[Set::B, Set::K]));
        solver.count_elimination();
        if null.len() <= 1 {
            return Ok(e);
        }
        let k = solver.state.members(&[Set::K]);
        let (place, lambda) = thinning(&e, &null, &k).ok_or_else(impossible)?;
        add_scaled(&mut e, &-&lambda, &null[place]);
        let dropped = indices(e.len(), &|j| k.contains(&j) && e[j].sign() == 0);
        solver.state.assign(&dropped, Set::I);
        let check = Check::holds(!dropped.is_empty());
        solver.step(&THIN, &[(&WORK, check)], &|_| narration::thinning_of_k(null.len(), &e, &dropped))?;
    }
}
