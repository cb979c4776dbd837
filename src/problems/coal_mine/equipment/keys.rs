//! The things in the picture that captions and tours refer to.

use scene::Key;

/// The machines of one order, in every period in which they work. The index is the order's.
pub const ORDER: Key = Key::every("order");
/// These two share their kinds with the handles that change them, which are named after the fields.
pub const NEED: Key = Key::every("a");
pub const BUDGET: Key = Key::new("b", 0);
/// An order's part of the budget.
pub const PRICE: Key = Key::every("price");
pub const NODE: Key = Key::every("node");
pub const CURRENT_NODE: Key = Key::new("current-node", 0);
/// The frame round the order that is branched on.
pub const SPLIT_ORDER: Key = Key::new("split-order", 0);
