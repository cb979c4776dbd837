//! The dual program, in the textbooks' form: each of its variables is the change of the optimum per unit of a right side.
//!
//! A variable's bound at 0 sets the direction of its dual constraint. Any other bound counts as a constraint.

use linalg::sparse::Entry;

use crate::program::{Limits, Program, Row, Sense, Variable};
use crate::walls::{Owner, Wall, walls};

/// The dual of a program with more rows and variables is not written out.
const MAX_SIZE: usize = 200;

#[derive(Debug, Clone)]
pub struct Dual {
    pub program: Program,
    /// For each of its variables, the place of the primal wall that it prices. An equation has its upper wall.
    pub priced: Vec<usize>,
}

impl Dual {
    /// `None` if the program is too large, or has no constraint to price.
    pub fn new(primal: &Program) -> Option<Self> {
        if primal.rows.len() + primal.variables.len() > MAX_SIZE {
            return None;
        }
        let sense = if primal.sense == Sense::Maximise { Sense::Minimise } else { Sense::Maximise };
        let mut program = Program { sense, constant: primal.constant, ..Program::default() };
        for (variable, &cost) in primal.variables.iter().zip(&primal.objective) {
            let limits = Limits { lower: cost, upper: cost };
            program.rows.push(Row { name: variable.name.clone(), terms: Vec::new(), limits, weight: 1.0 });
        }
        let letter =
            if primal.variables.iter().any(|variable| variable.name.starts_with('y')) { 'u' } else { 'y' };
        let mut priced = Vec::new();
        for (place, wall) in walls(primal).iter().enumerate() {
            let is_fixed = wall.limits(primal).is_fixed();
            let raises = price_sign(primal, wall) > 0.0;
            match wall.owner {
                _ if is_fixed && wall.side < 0.0 && wall.normal.iter().any(|term| term.value != 0.0) => {}
                Owner::Variable(variable) if wall.offset == 0.0 && !is_fixed => {
                    let limits = &mut program.rows[variable].limits;
                    if raises { limits.lower = f64::NEG_INFINITY } else { limits.upper = f64::INFINITY }
                }
                _ => {
                    let index = priced.len();
                    let limits = match raises {
                        _ if is_fixed => Limits::FREE,
                        true => Limits::NONNEGATIVE,
                        false => Limits { upper: 0.0, ..Limits::FREE },
                    };
                    let by_default = limits == Limits::NONNEGATIVE;
                    program.variables.push(Variable {
                        name: format!("{letter}{}", index + 1),
                        limits,
                        by_default,
                    });
                    program.objective.push(wall.side * wall.offset);
                    for term in &wall.normal {
                        program.rows[term.index].terms.push(Entry { index, value: wall.side * term.value });
                    }
                    priced.push(place);
                }
            }
        }
        (!priced.is_empty()).then_some(Self { program, priced })
    }
}

/// 1 if raising the wall's right side can only raise the optimum, and −1 if it can only lower it.
pub fn price_sign(program: &Program, wall: &Wall) -> f64 {
    -program.sense.sign() * wall.side
}
