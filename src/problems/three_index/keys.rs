//! The things in the picture that captions and tours refer to.

use scene::Key;

use super::TOLERANCE;
use super::cube::{MOST_INDICES, Triple, place_of};
use super::edit;

/// A cell's cost. The index is its place.
pub const COST: Key = Key::every(edit::COST);
/// The discs of the point: see [`disc`].
pub const DISC: Key = Key::every("disc");
/// The points of the runs that are not followed.
pub const RIVAL: Key = Key::every("rival");
/// The cells of the inequality on show.
pub const CUT: Key = Key::new("cut", 0);
/// The frames round the cells that a step is about, in their order.
pub const FOCUS: Key = Key::every("focus");
/// The cells that branching has taken or barred. The index is the cell's place.
pub const FIXED: Key = Key::every("fixed");
/// The indices that a search has gathered.
pub const GATHERED: Key = Key::new("gathered", 0);
pub const NODE: Key = Key::every("node");
pub const CURRENT_NODE: Key = Key::new("current-node", 0);

/// A whole disc is its worker's, and travels from cell to cell. A fraction is its cell's, and swells or shrinks there.
pub fn disc(triple: Triple, share: f64) -> Key {
    DISC.at(if share > 1.0 - TOLERANCE { triple[0] } else { MOST_INDICES + place_of(MOST_INDICES, triple) })
}
