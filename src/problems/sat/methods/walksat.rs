//! Take a false clause at random and flip one of its variables, preferring those whose flip breaks few clauses.
//! The clause is always repaired, so the walk never stands still, and it climbs as readily as it needs to.
//!
//! Sources: Selman, Kautz and Cohen, "Noise Strategies for Improving Local Search"; Balint and Schöning,
//! "Choosing Probability Distributions for Stochastic Local Search and the Role of Make versus Break".

use engine::{About, Line, Method, Param, SEED, Source, Stop};
use math::random::Random;
use text::count_or_no;

use super::descent::{Descent, FINISH, START, change, descend, flipped};
use super::{FLIPPING, is_formula};
use crate::Sat;
use crate::board::Board;
use crate::formula::Literal;
use crate::objective::Objective;
use crate::state::Motion;

/// The best noise for random 3-SAT near the threshold.
pub const USUAL_NOISE: f64 = 0.567;

const NOISE: Param = Param::number("noise", "Noise", 0.0, 1.0, USUAL_NOISE)
    .help("How often a random variable is taken when every flip would break a clause.");
const EXPONENT: Param = Param::number("exponent", "Exponent", 0.0, 10.0, 2.38)
    .help("How strongly flips that break few clauses are preferred. The default suits 3-SAT.");

const WALK: Line =
    Line::new("Flip", "in a false clause: a harmless variable, else a random or the least harmful");
const DRAW: Line =
    Line::new("Flip", "in a false clause: a variable drawn with weight (1 + breaks)^−exponent");

const ABOUT: About = About {
    id: "walksat",
    title: "WalkSAT",
    family: FLIPPING,
    idea: "Repair a random false clause: for free if possible, else greedily or at random.",
    source: Source::Standard,
    listing: &[START, WALK, FINISH],
    params: &[NOISE, SEED],
    max_steps: 100_000,
};

pub const WALKSAT: Method<Sat> = Method {
    about: ABOUT,
    applies: is_formula,
    run: |sat, settings, trace| {
        descend(sat, settings, trace, Objective::Count, &mut |descent| {
            walksat(descent, settings.number(&NOISE))
        })
    },
};

pub const PROBSAT: Method<Sat> = Method {
    about: About {
        id: "probsat",
        title: "probSAT",
        idea: "Repair a random false clause by a lottery that favours harmless flips.",
        listing: &[START, DRAW, FINISH],
        params: &[EXPONENT, SEED],
        ..ABOUT
    },
    applies: is_formula,
    run: |sat, settings, trace| {
        descend(sat, settings, trace, Objective::Count, &mut |descent| {
            probsat(descent, settings.number(&EXPONENT))
        })
    },
};

#[inline]
pub fn random_false_clause<'a>(board: &Board<'a>, random: &mut Random) -> &'a [Literal] {
    let false_clauses = board.false_clauses();
    board.formula.clause(false_clauses[random.below(false_clauses.len())] as usize)
}

/// WalkSAT's choice within a false clause. `candidates` is room for as many variables as the clause has.
#[inline]
pub fn choose(
    board: &Board,
    clause: &[Literal],
    noise: f64,
    random: &mut Random,
    candidates: &mut [usize],
) -> usize {
    let least = clause.iter().fold(u32::MAX, |least, literal| least.min(board.breaks(literal.variable())));
    let tolerated = if (least > 0) & random.chance(noise) { u32::MAX } else { least };
    let mut found = 0;
    for literal in clause {
        candidates[found] = literal.variable();
        found += usize::from(board.breaks(literal.variable()) <= tolerated);
    }
    candidates[random.below(found)]
}

fn walksat(descent: &mut Descent, noise: f64) -> Result<(), Stop> {
    let mut candidates = vec![0; descent.at.board.formula.longest];
    while !descent.at.is_model() {
        let clause = random_false_clause(&descent.at.board, &mut descent.random);
        let variable = choose(&descent.at.board, clause, noise, &mut descent.random, &mut candidates);
        repair(descent, &WALK, clause, variable)?;
    }
    Ok(())
}

fn probsat(descent: &mut Descent, exponent: f64) -> Result<(), Stop> {
    let exact = |breaks: u32| f64::from(1 + breaks).powf(-exponent);
    let table: Vec<f64> = (0..64).map(exact).collect();
    while !descent.at.is_model() {
        let board = &descent.at.board;
        let weight = |literal: &Literal| {
            let breaks = board.breaks(literal.variable());
            table.get(breaks as usize).copied().unwrap_or_else(|| exact(breaks))
        };
        let clause = random_false_clause(board, &mut descent.random);
        let mut ticket = descent.random.unit() * clause.iter().map(weight).sum::<f64>();
        let mut winner = 0;
        for literal in &clause[..clause.len() - 1] {
            ticket -= weight(literal);
            winner += usize::from(ticket >= 0.0);
        }
        repair(descent, &DRAW, clause, clause[winner].variable())?;
    }
    Ok(())
}

#[inline]
fn repair(
    descent: &mut Descent,
    line: &'static Line,
    clause: &[Literal],
    variable: usize,
) -> Result<(), Stop> {
    let board = &mut descent.at.board;
    let (before, broken) = (board.false_count(), board.breaks(variable));
    board.flip(variable);
    descent.step(line, Motion::Along(variable), move |at, step| {
        step.say(|| {
            let (clause, broken) =
                (at.board.formula.spell_clause(clause), count_or_no(broken as usize, "other"));
            let (flip, change) = (flipped(at, variable), change(at, before as f64));
            format!("To repair the clause {clause}, flip {flip}. That breaks {broken}, and {change}.")
        });
    })
}
