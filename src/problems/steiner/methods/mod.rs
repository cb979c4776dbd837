//! The methods, in the order of the menu.

mod edge_substitution;
mod fixed_topology;
mod four_point;
mod fst_concatenation;
mod hanan_dreyfus_wagner;
mod melzak;
mod mst;
mod reporting;
mod smith_branch_bound;
mod steiner_insertion;
mod window_reoptimise;
mod yardstick;

use engine::Method;

pub use self::fixed_topology::TOPOLOGY;
pub use self::fst_concatenation::is_quick;
pub use self::yardstick::quick_optimum;
use super::Steiner;

const EXACT: &str = "The shortest tree";
const ONE_TOPOLOGY: &str = "One topology at a time";
const HEURISTICS: &str = "A good tree, quickly";

pub const METHODS: &[Method<Steiner>] = &[
    four_point::METHOD,
    fst_concatenation::METHOD,
    smith_branch_bound::METHOD,
    hanan_dreyfus_wagner::METHOD,
    melzak::METHOD,
    fixed_topology::METHOD,
    mst::METHOD,
    steiner_insertion::METHOD,
    edge_substitution::METHOD,
    window_reoptimise::METHOD,
];
