//! Warnings about what is legal, but more likely a slip than meant.

use std::collections::HashMap;

use super::comparison::single_variable;
use super::spellings::key;
use crate::formats::builder::{Builder, Mentions};
use crate::program::Limits;

/// The places in which a variable has been seen.
#[derive(Clone, Copy, Default)]
pub struct Uses {
    pub in_objective: bool,
    /// Left of the relation in a row or a bound, or anywhere if the other side is a number.
    pub is_constrained: bool,
    pub on_right_side: bool,
}

pub fn warn(builder: &mut Builder, uses: &[Uses], is_strict: bool) {
    let program = std::mem::take(&mut builder.program);
    let mut is_in_row = vec![false; uses.len()];
    for row in &program.rows {
        row.terms.iter().for_each(|term| is_in_row[term.index] = true);
        if let Some((index, limits)) = single_variable(row)
            && program.variables[index].by_default
        {
            let (name, row) = (&program.variables[index].name, &row.name);
            if limits.upper < 0.0 || (limits.lower.is_finite() && limits.lower < 0.0) {
                builder.slip("hidden bound", &|| {
                    format!("The constraint {row} allows {name} below 0, but its default bound does not. \"{name} free\" lifts that.")
                });
            }
        }
    }

    let mut only_in_objective = Mentions::default();
    let mut only_on_right = Mentions::default();
    let mut unused = Mentions::default();
    let mut by_folded_name = HashMap::new();
    for (index, (variable, uses)) in program.variables.iter().zip(uses).enumerate() {
        let name = &variable.name;
        let other =
            &program.variables[*by_folded_name.entry(key(&name.to_lowercase())).or_insert(index)].name;
        if other != name && key(other) != key(name) {
            builder.slip("case", &|| {
                format!("{other} and {name} differ only in case, and are read as two variables.")
            });
        }
        let has_own_bound = !variable.by_default || variable.limits != Limits::NONNEGATIVE;
        match (uses.in_objective, uses.is_constrained, uses.on_right_side) {
            (true, false, false) if program.objective[index] != 0.0 && !has_own_bound => {
                only_in_objective.add(name)
            }
            (false, false, true) => only_on_right.add(name),
            // Solvers write bounds for columns that are empty.
            (false, true, false) if is_strict => {}
            (false, _, false) if !is_in_row[index] => unused.add(name),
            _ => {}
        }
    }
    builder.notes.extend(only_in_objective.note("Only in the objective, and in no constraint"));
    builder.notes.extend(only_on_right.note("Only on a right side, but read as a variable"));
    builder.notes.extend(unused.note("Neither in the objective nor in a constraint, but read as a variable"));
    builder.program = program;
}
