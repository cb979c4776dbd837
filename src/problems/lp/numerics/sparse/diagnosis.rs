//! Two programs that always have an optimum, and whose optima show whether another one has.

use linalg::sparse::Entry;
use math::vector::scaled;

use super::Form;
use crate::program::{Limits, Program, Sense, Variable};

/// Minimises the total by which the rows are missed. If that is positive, its multipliers prove it.
pub fn least_violation(form: &Form) -> Program {
    let mut program = Program { sense: Sense::Minimise, constant: 0.0, ..form.program.clone() };
    program.objective.fill(0.0);
    for (&origin, scale) in form.row_origins.iter().zip(&form.row_scales) {
        let row = &mut program.rows[origin];
        for (end, side) in [(row.limits.lower, 1.0), (row.limits.upper, -1.0)] {
            if end.is_finite() {
                row.terms.push(Entry { index: program.variables.len(), value: side / scale });
                program.objective.push(1.0);
                program.variables.push(Variable {
                    name: String::new(),
                    limits: Limits::NONNEGATIVE,
                    by_default: true,
                });
            }
        }
    }
    program
}

/// Minimises the cost over the short directions that no limit ever stops. If that is negative, it has found a ray.
pub fn steepest_ray(form: &Form) -> Program {
    let mut program = Program { sense: Sense::Minimise, constant: 0.0, ..form.program.clone() };
    let receding = |limits: Limits, reach: f64| Limits {
        lower: if limits.lower.is_finite() { 0.0 } else { -reach },
        upper: if limits.upper.is_finite() { 0.0 } else { reach },
    };
    program.rows.iter_mut().for_each(|row| row.limits = receding(row.limits, f64::INFINITY));
    let mut reaches = vec![0.0; program.variables.len()];
    form.column_origins.iter().zip(&form.column_scales).for_each(|(&origin, &scale)| reaches[origin] = scale);
    for (index, variable) in program.variables.iter_mut().enumerate() {
        variable.limits = receding(variable.limits, reaches[index]);
    }
    program.objective = scaled(&program.objective, form.program.sense.sign() / form.dual_unit);
    program
}
