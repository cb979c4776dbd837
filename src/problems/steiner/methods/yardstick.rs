//! The optimum that a heuristic's tree is measured against.

use engine::Problem;

use super::fst_concatenation;
use crate::Steiner;
use crate::hanan::Hanan;
use crate::norm::Norm;

/// The length of the shortest tree, if it can be found within a few milliseconds.
pub fn quick_optimum(steiner: &Steiner) -> Option<f64> {
    let length = match (steiner.norm, steiner.terminals.len()) {
        (_, ..=2) => steiner.spanning_length(),
        (Norm::Rectilinear, ..=10) => Hanan::solve(&steiner.terminals, &mut 0).length(steiner.norm),
        (Norm::Euclidean, n) if n <= 30 && steiner.default_method() == "fst-concatenation" => {
            fst_concatenation::shortest_pieces(steiner, &mut |_| Ok(()))
                .ok()?
                .iter()
                .map(|piece| piece.length)
                .sum()
        }
        _ => return None,
    };
    Some(length * steiner.frame.scale)
}
