//! The optimum that a heuristic's tree is measured against.

use super::fst_concatenation::shortest_pieces;
use crate::Steiner;
use crate::norm::Norm;

/// The length of the shortest tree, if it can be found within a few milliseconds.
pub fn quick_optimum(steiner: &Steiner) -> Option<f64> {
    let is_immediate = match (steiner.norm, steiner.terminals.len()) {
        (_, ..=2) => return Some(steiner.spanning_length() * steiner.frame.scale),
        (Norm::Other(_), _) | (_, 31..) => false,
        (_, ..=10) => true,
        (_, ..=16) => !steiner.is_evenly_spaced(0.02),
        _ => !steiner.is_evenly_spaced(0.2),
    };
    let pieces = is_immediate.then(|| shortest_pieces(steiner, &mut |_| Ok(())))?.ok()?;
    Some(pieces.iter().map(|piece| piece.length).sum::<f64>() * steiner.frame.scale)
}
