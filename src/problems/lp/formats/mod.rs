//! Reading and writing programs: algebraic text and MPS.
//!
//! It knows nothing of the crate but [`crate::program`] and [`crate::rational`].

mod algebraic;
mod builder;
mod mps;
mod names;
mod recognition;
mod rewrite;
mod statement;
mod sums;
mod write;

use engine::Export;
use text::InputError;

use self::builder::{Builder, coefficient};
pub use self::recognition::recognises;
use self::recognition::{is_mps, sense_of};
pub use self::rewrite::rewrite;
pub use self::statement::statement;
pub use self::sums::expression;
pub use self::write::{write_lp, write_minimising_mps, write_mps};
use crate::program::{Program, Sense, Variable};

pub const MAX_VARIABLES: usize = 1_000_000;

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Program, InputError> {
    let builder = if is_mps(text) { mps::read(text)? } else { algebraic::read(text)?.0 };
    let mut program = builder.finish(warnings);
    if program.variables.is_empty() {
        return Err(InputError::at(1, 1, "The program has no variables. Try: max 3x + 2y"));
    }
    write::absorb_constant(&mut program);
    let is_crossed = |variable: &&Variable| variable.by_default && variable.limits.upper < 0.0;
    if let Some(Variable { name, .. }) = program.variables.iter().find(is_crossed) {
        warnings.push(format!("{name} has a negative upper bound but keeps its default lower bound of 0."));
    }
    Ok(program)
}

/// The program as files for other solvers.
pub fn exports(program: &Program) -> Vec<Export> {
    let mut exports = vec![
        Export { label: "Instance as LP", extension: "lp", text: write_lp(program) },
        Export { label: "Instance as MPS", extension: "mps", text: write_mps(program) },
    ];
    if program.sense == Sense::Maximise {
        let text = write_minimising_mps(program);
        exports.push(Export { label: "Negated instance as MPS, for GLPK", extension: "mps", text });
    }
    exports
}
