//! Written files are read back as they were. That other solvers read them is tested in tests/node/lp-exports.spec.ts.

use super::{program, solve};
use crate::formats::{write_lp, write_minimising_mps, write_mps};

/// Every variable is at most 1 but the last, which the range keeps at 2. With the constant, the optimum is 8 + 2/3 + 5.
const AWKWARD: &str = "max x[1] + e1 + y₁ + inflow + x(1) + Größe + 1 bin + RHS + z_{1,2}/3 + 5
    RHS: x[1] <= 1 \n BOUNDS: e1 <= 1 \n objective: y₁ <= 1 \n raw material: inflow <= 1 \n x(1) <= 1 (2) \n Größe <= 1
    MAX: bin <= 1 \n r_upper: RHS <= 1 \n r: 1 <= z_{1,2} + 0 e1 <= 2";

#[test]
fn awkward_names_are_written_in_ascii_and_keep_the_optimum() {
    let original = program(AWKWARD);
    let files =
        [(write_lp(&original), 1.0), (write_mps(&original), 1.0), (write_minimising_mps(&original), -1.0)];
    for (text, sign) in files {
        assert!(text.is_ascii() && !text.contains(['[', '{']), "{text}");
        assert!((solve(&text, "simplex").objective.unwrap() - sign * 41.0 / 3.0).abs() < 1e-9, "{text}");
        let read = program(&text);
        assert_eq!(
            (read.objective[8], read.constant, read.variables.len()),
            (sign / 3.0, sign * 5.0, 9),
            "{text}"
        );
    }
}
