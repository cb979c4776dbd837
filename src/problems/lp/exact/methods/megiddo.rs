//! From any optimal pair to an optimal basis. Slide x within its face until its columns are independent. Then add
//! columns with s = 0, and slide y to make more of them, until there are m.
//!
//! Source: Zhang, section 3, after Megiddo.

use engine::{About, Check, Claim, Line, Method, Source, Stop};

use super::board::Set;
use super::lab::{self, FINISH, Lab, PAIR, START, impossible, named};
use super::tableau::Tableau;
use crate::Lp;
use crate::rational::linear::{
    add_scaled, indices, least_ratio, listed, negated, products, support, written,
};

pub const SLIDE_X: Line = Line::new("Slide x", "along a dependency of its columns, until an entry is 0");
pub const GROW: Line = Line::new("Grow", "add the columns with s = 0 that raise the rank");
pub const SLIDE_Y: Line = Line::new("Slide y", "orthogonally to those columns, until another s is 0");

const MOVES: Claim = Claim::theorem("megiddo-moves", "At most τ moves of x and ν of y", "Theorem 3");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "megiddo",
        title: "Megiddo's basis recovery",
        family: super::FAMILY,
        idea: "Slide from the inside of the optimal faces to a vertex of each, one dimension at a time.",
        source: Source::Book(19),
        listing: &[START, SLIDE_X, GROW, SLIDE_Y, FINISH],
        params: &[PAIR],
        max_steps: 5000,
    },
    applies: lab::is_small,
    run: |lp, settings, trace| lab::run(lp, settings, trace, run),
};

fn run(lab: &mut Lab) -> Result<String, Stop> {
    lab.start_from_pair(false)?;
    to_vertices(lab)?;
    Ok(format!("The basis {} is optimal.", listed(&lab.board.members(&[Set::B]))))
}

pub fn to_vertices(lab: &mut Lab) -> Result<(), Stop> {
    let (form, [tau, nu]) = (lab.board.form.clone(), lab.dimensions());
    let report = |lab: &mut Lab, line, moves: usize, most: usize, caption: String| {
        let mut claims = lab.pair_claims(false);
        claims.push((&MOVES, Check::at_most(moves as f64, most as f64)));
        lab.step(line, &claims, &caption)
    };
    for moves in 1.. {
        let positive = support(&lab.board.pair.x);
        let Some(d) = form.dependencies(&positive).into_iter().next() else { break };
        let (t, blocking) = least_ratio(&lab.board.pair.x, &d, &positive).ok_or_else(impossible)?;
        add_scaled(&mut lab.board.pair.x, &-&t, &d);
        let (d, name) = (written(&negated(&d)), named('x', blocking));
        let caption = format!(
            "The columns {} are dependent. Moving x by {t} times {d} takes {name} to 0.",
            listed(&positive)
        );
        report(lab, &SLIDE_X, moves, tau, caption)?;
    }

    let mut basis = support(&lab.board.pair.x);
    for moves in 1.. {
        let pair = lab.board.pair.clone();
        let tight = indices(pair.s.len(), &|j| pair.s[j].sign() == 0);
        let grown = Tableau::new(&form, &[&basis[..], &tight].concat()).basic();
        lab.board.sets.fill(Set::Unsorted);
        lab.board.assign(&grown, Set::B);
        if grown != basis {
            let caption = format!(
                "With columns that have s = 0, the independent set grows to {}; a basis needs {}.",
                listed(&grown),
                form.b.len()
            );
            lab.step(&GROW, &[], &caption)?;
        }
        basis = grown;
        let Some(mut z) = form.normals(&tight).into_iter().next() else { break };
        let mut w = products(&form.columns, &z);
        if w.iter().find(|entry| entry.sign() != 0).is_some_and(|entry| entry.sign() < 0) {
            (z, w) = (negated(&z), negated(&w));
        }
        let (t, blocking) = least_ratio(&pair.s, &w, &support(&w)).ok_or_else(impossible)?;
        add_scaled(&mut lab.board.pair.y, &t, &z);
        add_scaled(&mut lab.board.pair.s, &-&t, &w);
        let caption = format!("Moving y by {t} times {} takes {} to 0.", written(&z), named('s', blocking));
        report(lab, &SLIDE_Y, moves, nu, caption)?;
    }
    Ok(())
}
