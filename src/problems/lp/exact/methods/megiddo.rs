//! From any optimal pair to an optimal basis. Slide x within its face until its columns are independent. Then add
//! columns with s = 0, and slide y to make more of them, until there are m.
//!
//! Source: Zhang, section 3, after Megiddo.

use engine::{About, Check, Claim, Line, Method, Source, Stop};

use super::narration;
use super::solver::{self, FINISH, FROM_PAIR, PAIR, Solver, impossible};
use super::state::{ExactState, Set};
use super::tableau::Tableau;
use crate::Lp;
use crate::rational::linear::{add_scaled, indices, least_ratio, listed, negated, products, support};

pub const SLIDE_X: Line = Line::new(
    "Slide",
    "x along a dependency of its positive entries' columns until an entry is 0; repeat while there is one",
);
pub const GROW: Line = Line::new("Grow", "those columns into a set B, by any independent ones with sⱼ = 0");
pub const SLIDE_Y: Line = Line::new(
    "Shift",
    "while B is no basis: move λ, keeping sⱼ = 0 on B, until another sⱼ is 0; then grow B again",
);
/// For the methods that run this one unseen.
pub const TO_VERTEX: Line =
    Line::new("Slide", "the pair to a vertex of each optimal face, by Megiddo's method");

const MOVES: Claim = Claim::theorem("megiddo-moves", "At most τ moves of x and ν of λ", "Theorem 3");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "megiddo",
        title: "Megiddo's basis recovery",
        family: super::FAMILY,
        idea: "Slide from the inside of the optimal faces to a vertex of each, one dimension at a time.",
        source: Source::Book(19),
        listing: &[FROM_PAIR, SLIDE_X, GROW, SLIDE_Y, FINISH],
        params: &[PAIR],
        max_steps: 5000,
    },
    applies: solver::is_small,
    run: |lp, settings, trace| solver::run(lp, settings, trace, run),
};

fn run(solver: &mut Solver) -> Result<String, Stop> {
    solver.start_from_pair(false)?;
    to_vertices(solver)?;
    Ok(format!("The basis {} is optimal.", listed(&solver.state.members(&[Set::B]))))
}

pub fn to_vertices(solver: &mut Solver) -> Result<(), Stop> {
    let (form, [tau, nu]) = (solver.state.form.clone(), solver.dimensions());
    let report =
        |solver: &mut Solver, line, moves: usize, most: usize, caption: &dyn Fn(&ExactState) -> String| {
            let mut claims = solver.pair_claims(false);
            claims.push((&MOVES, Check::at_most(moves as f64, most as f64)));
            solver.step(line, &claims, caption)
        };
    for moves in 1.. {
        let positive = support(&solver.state.pair.x);
        solver.count_elimination();
        let Some(d) = form.dependencies(&positive).into_iter().next() else { break };
        let (t, blocking) = least_ratio(&solver.state.pair.x, &d, &positive).ok_or_else(impossible)?;
        add_scaled(&mut solver.state.pair.x, &-&t, &d);
        report(solver, &SLIDE_X, moves, tau, &|_| narration::slide_of_x(&positive, &d, &t, blocking))?;
    }

    let mut basis = support(&solver.state.pair.x);
    for moves in 1.. {
        let pair = solver.state.pair.clone();
        let tight = indices(pair.s.len(), &|j| pair.s[j].sign() == 0);
        let grown = Tableau::new(&form, &[&basis[..], &tight].concat()).basic();
        solver.count_elimination();
        solver.state.sets.fill(Set::Unsorted);
        solver.state.assign(&grown, Set::B);
        if grown != basis {
            solver.step(&GROW, &[], &narration::growth)?;
        }
        basis = grown;
        solver.count_elimination();
        let Some(mut z) = form.normals(&tight).into_iter().next() else { break };
        let mut w = products(&form.columns, &z);
        if w.iter().find(|entry| entry.sign() != 0).is_some_and(|entry| entry.sign() < 0) {
            (z, w) = (negated(&z), negated(&w));
        }
        let (t, blocking) = least_ratio(&pair.s, &w, &support(&w)).ok_or_else(impossible)?;
        add_scaled(&mut solver.state.pair.y, &t, &z);
        add_scaled(&mut solver.state.pair.s, &-&t, &w);
        report(solver, &SLIDE_Y, moves, nu, &|_| narration::slide_of_duals(&z, &t, blocking))?;
    }
    Ok(())
}
