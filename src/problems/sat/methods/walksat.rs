//! Take a false clause at random and flip one of its variables, preferring those whose flip breaks few clauses.
//! The clause is always repaired, so the walk never stands still, and it climbs as readily as it needs to.
//!
//! Sources: Selman, Kautz and Cohen, "Noise Strategies for Improving Local Search"; Balint and Schöning,
//! "Choosing Probability Distributions for Stochastic Local Search and the Role of Make versus Break".

use engine::{About, Line, Method, Param, SEED, Source, Stop};
use math::random::Random;

use super::descent::{Descent, FINISH, START, UNTIL_MODEL, descend};
use super::{FLIPPING, is_formula, narration};
use crate::Sat;
use crate::assignment::Assignment;
use crate::formula::Literal;
use crate::objective::Objective;
use crate::state::Motion;

/// The best noise for random 3-SAT near the threshold.
pub const USUAL_NOISE: f64 = 0.567;

const NOISE: Param = Param::number("noise", "Noise", 0.0, 1.0, USUAL_NOISE)
    .help("How often a random variable is taken when every flip would break a clause.");
const EXPONENT: Param = Param::number("exponent", "Exponent", 0.0, 10.0, 2.38)
    .help("How strongly flips that break few clauses are preferred. The default suits 3-SAT.");

pub const PICK: Line = Line::new("Pick", "a false clause at random").indented();
const COUNT: Line =
    Line::new("Count", "for each of its variables, the true clauses that its flip would break").indented();
const WALK: Line = Line::new(
    "Flip",
    "one whose break count is 0; failing that, a random one with the chance set by the noise, or else one of least count",
).indented();
const DRAW: Line = Line::new(
    "Flip",
    "one drawn at random, with odds of 1 over (1 + its break count) raised to the exponent",
)
.indented();

const ABOUT: About = About {
    id: "walksat",
    title: "WalkSAT",
    family: FLIPPING,
    idea: "Repair a random false clause: for free if possible, else greedily or at random.",
    source: Source::Standard,
    listing: &[START, UNTIL_MODEL, PICK, COUNT, WALK, FINISH],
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
        listing: &[START, UNTIL_MODEL, PICK, COUNT, DRAW, FINISH],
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
pub fn random_false_clause(assignment: &Assignment, random: &mut Random) -> usize {
    let false_clauses = assignment.false_clauses();
    false_clauses[random.below(false_clauses.len())] as usize
}

/// WalkSAT's choice within a false clause. `candidates` is space for as many variables as the clause has.
#[inline]
pub fn choose(
    assignment: &Assignment,
    clause: usize,
    noise: f64,
    random: &mut Random,
    candidates: &mut [usize],
) -> usize {
    let clause = assignment.formula.clause(clause);
    let least =
        clause.iter().fold(u32::MAX, |least, literal| least.min(assignment.breaks(literal.variable())));
    let tolerated = if (least > 0) & random.chance(noise) { u32::MAX } else { least };
    let mut found = 0;
    for literal in clause {
        candidates[found] = literal.variable();
        found += usize::from(assignment.breaks(literal.variable()) <= tolerated);
    }
    candidates[random.below(found)]
}

fn walksat(descent: &mut Descent, noise: f64) -> Result<(), Stop> {
    let mut candidates = vec![0; descent.at.assignment.formula.longest];
    while !descent.at.is_model() {
        let clause = random_false_clause(&descent.at.assignment, &mut descent.random);
        let variable = choose(&descent.at.assignment, clause, noise, &mut descent.random, &mut candidates);
        repair(descent, &WALK, clause, variable)?;
    }
    Ok(())
}

fn probsat(descent: &mut Descent, exponent: f64) -> Result<(), Stop> {
    let exact = |breaks: u32| f64::from(1 + breaks).powf(-exponent);
    let table: Vec<f64> = (0..64).map(exact).collect();
    while !descent.at.is_model() {
        let assignment = &descent.at.assignment;
        let weight = |literal: &Literal| {
            let breaks = assignment.breaks(literal.variable());
            table.get(breaks as usize).copied().unwrap_or_else(|| exact(breaks))
        };
        let clause = random_false_clause(assignment, &mut descent.random);
        let literals = assignment.formula.clause(clause);
        let mut ticket = descent.random.unit() * literals.iter().map(weight).sum::<f64>();
        let mut winner = 0;
        for literal in &literals[..literals.len() - 1] {
            ticket -= weight(literal);
            winner += usize::from(ticket >= 0.0);
        }
        repair(descent, &DRAW, clause, literals[winner].variable())?;
    }
    Ok(())
}

#[inline]
fn repair(descent: &mut Descent, line: &'static Line, clause: usize, variable: usize) -> Result<(), Stop> {
    let before = descent.at.assignment.false_count();
    descent.at.assignment.flip(variable);
    descent.step(line, Motion::Repair { clause, variable }, move |at, step| {
        step.also(&PICK);
        step.also(&COUNT);
        step.say(|| narration::walk(at, clause, variable, before as f64));
    })
}
