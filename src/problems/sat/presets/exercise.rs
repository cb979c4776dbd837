//! A small satisfiable formula, on which both DPLL and GSAT have something to do and soon finish.

use engine::{Param, Settings};
use math::random::Random;

use crate::formats::write_dimacs;
use crate::formula::{Builder, Formula, Literal};
use crate::methods::backtracking::Backtracker;
use crate::position::random_point;
use crate::solution::Verdict;

pub const SIZE: Param = Param::integer("size", "Size", 4, 6, 5).toolbar();

/// As many as are written out on cards.
const CLAUSES: usize = 9;
const MOST_NODES: usize = 4;
const MOST_FLIPS: usize = 5;

pub fn write(settings: &Settings) -> String {
    let variables = settings.integer(&SIZE);
    let start: Vec<bool> =
        random_point(variables, &mut settings.random()).iter().map(|&y| y >= 0.0).collect();
    let mut random = super::random(settings);
    loop {
        let formula = draw(variables, &mut random);
        let uses_all = (0..variables).all(|variable| formula.degree(variable) > 0);
        if uses_all && needs_backtracking(&formula) && suits_gsat(&formula, &start) {
            return write_dimacs(&formula, "");
        }
    }
}

/// Clauses of two or three literals, none of which holds all of another's.
fn draw(variables: usize, random: &mut Random) -> Formula {
    let mut clauses: Vec<Vec<Literal>> = Vec::new();
    let includes = |whole: &[Literal], part: &[Literal]| part.iter().all(|literal| whole.contains(literal));
    for _attempt in 0..10 * CLAUSES {
        let mut order: Vec<usize> = (0..variables).collect();
        random.shuffle(&mut order);
        let members = &order[..2 + random.below(2)];
        let clause: Vec<Literal> = (0..variables)
            .filter(|variable| members.contains(variable))
            .map(|variable| Literal::new(variable, random.chance(0.5)))
            .collect();
        if clauses.iter().all(|other| !includes(other, &clause) && !includes(&clause, other)) {
            clauses.push(clause);
        }
        if clauses.len() == CLAUSES {
            break;
        }
    }
    let mut builder = Builder::default();
    clauses.iter().for_each(|clause| builder.add(clause));
    builder.finish(variables)
}

fn needs_backtracking(formula: &Formula) -> bool {
    let mut search = Backtracker::new(formula, None);
    matches!(search.solve(MOST_NODES), Ok(Verdict::Model(_))) && search.has_backtracked()
}

/// No single flip gives a model, but a few do, however ties are broken.
fn suits_gsat(formula: &Formula, start: &[bool]) -> bool {
    !always_arrives(formula, start, 1) && always_arrives(formula, start, MOST_FLIPS)
}

/// Whether every sequence of best flips finds a model within so many `flips`.
fn always_arrives(formula: &Formula, values: &[bool], flips: usize) -> bool {
    let false_count = |values: &Vec<bool>| {
        let is_false = |literal: &Literal| values[literal.variable()] != literal.is_plain();
        formula.clauses().filter(|clause| clause.iter().all(is_false)).count()
    };
    if false_count(&values.to_vec()) == 0 {
        return true;
    }
    let flipped =
        |variable: usize| (0..values.len()).map(|other| values[other] != (other == variable)).collect();
    let neighbours: Vec<Vec<bool>> = (0..values.len()).map(flipped).collect();
    let least = neighbours.iter().map(false_count).min();
    let mut best = neighbours.iter().filter(|&next| Some(false_count(next)) == least);
    flips > 0 && best.all(|next| always_arrives(formula, next, flips - 1))
}
