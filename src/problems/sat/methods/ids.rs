//! Which methods a setting or a symbol concerns.

/// Every method that takes a formula, ordered so that each group below is a stretch.
const ALL: &[&str] = &[
    "sat1-0",
    "sat1-1",
    "sat1-2",
    "sat1-3",
    "sat1-5",
    "sat1-6",
    "gsat",
    "walksat",
    "probsat",
    "enumerate",
    "sat1-4",
    "sat14-5",
    "sat14-7",
    "sat14-7-weighted",
    "steepest-descent",
    "polyak-step",
    "gauss-southwell",
    "conjugate-gradient",
    "newton",
    "bfgs",
    "sat1-11",
    "sat1-14",
    "sat14-11",
    "sat14-13",
    "sat14-15",
    "cdcl",
    "dpll",
];

const fn stretch(start: usize, end: usize) -> &'static [&'static str] {
    ALL.split_at(end).0.split_at(start).1
}

/// Those that move one point over a landscape.
pub const DESCENTS: &[&str] = stretch(0, 20);
/// Those of them that compare the pulls on a variable.
pub const PULLED: &[&str] = stretch(10, 14);
pub const GRADIENTS: &[&str] = stretch(14, 20);
pub const TREE_SEARCHES: &[&str] = stretch(20, 27);
/// All but DPLL.
pub const FROM_A_POINT: &[&str] = stretch(0, 26);

#[cfg(test)]
mod tests {
    use crate::methods::{COMPLETE, GRADIENTS, METHODS, STUDIES};

    #[test]
    fn the_groups_agree_with_the_menu() {
        for about in METHODS.iter().map(|method| &method.about) {
            let is_tree_search = about.family == COMPLETE && about.id != "enumerate";
            assert_eq!(super::TREE_SEARCHES.contains(&about.id), is_tree_search, "{}", about.id);
            assert_eq!(super::DESCENTS.contains(&about.id), !is_tree_search && about.family != STUDIES);
            assert_eq!(super::GRADIENTS.contains(&about.id), about.family == GRADIENTS);
        }
    }
}
