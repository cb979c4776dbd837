//! The ids of the methods that share a symbol or a setting.

type Group = &'static [&'static str];

pub const PIVOTING: Group = &["simplex", "dual-simplex"];
/// These do not walk, and so leave no trail.
pub const EXPLAINING: Group = &["graphical", "duality", "sensitivity"];
pub const PATH_FOLLOWING: Group =
    &["predictor-corrector", "central-path", "taylor-expansion", "curvature-integral", "taylor-predictor"];
pub const EMBEDDING: Group = &["self-dual-embedding"];
pub const BUILD_UP: Group = &["build-up-down", "build-up", "log-barrier"];
pub const SINGLE_EDITS: Group = &["shift-constraint", "add-constraint", "delete-constraint"];
pub const QUADRATIC: Group = &["mty-predictor-corrector", "luo-ye", "luo-ye-adaptive"];
pub const MODIFIED_BARRIER: Group = &[
    "modified-barrier",
    "short-step-barrier",
    "dual-modified-barrier",
    "one-step-weighted-barrier",
    "classical-barrier",
];
pub const CLASSICS: Group = &["affine-scaling", "karmarkar", "ellipsoid"];
pub const LARGE: Group = &["mehrotra", "pdhg"];
pub const EXACT: Group = &[
    "primal-dual",
    "balinski-tucker",
    "criss-cross-alternative",
    "tableau-to-pair",
    "megiddo",
    "primal-algorithm",
    "dual-algorithm",
    "interior-pair",
    "partition-by-lp",
];

macro_rules! union {
    ($($group:expr),+) => {
        &joined::<{ 0 $(+ $group.len())+ }>(&[$($group),+])
    };
}

pub const ON_CORNERS: Group = union!(PIVOTING, EXPLAINING);
pub const FROM_THE_PATH: Group = union!(PATH_FOLLOWING, &["newton-barrier"]);
pub const WITH_CURVATURE: Group = union!(PATH_FOLLOWING, EMBEDDING);
pub const WORKING_SET: Group = union!(BUILD_UP, SINGLE_EDITS);
pub const WITH_A_BARRIER: Group =
    union!(WITH_CURVATURE, WORKING_SET, QUADRATIC, MODIFIED_BARRIER, &["mehrotra", "newton-barrier"]);
pub const INTERIOR: Group = union!(WITH_A_BARRIER, CLASSICS);
pub const WITH_A_START: Group =
    union!(PATH_FOLLOWING, WORKING_SET, MODIFIED_BARRIER, &["affine-scaling", "karmarkar", "newton-barrier"]);
pub const PREDICTING: Group = union!(QUADRATIC, &["predictor-corrector", "taylor-predictor", "mehrotra"]);
pub const WITH_ELLIPSOIDS: Group = union!(WORKING_SET, &["affine-scaling"]);
pub const STANDARD_FORM: Group = union!(EXACT, &["pdhg"]);
pub const WITH_EDGES: Group = &["primal-dual", "megiddo", "primal-algorithm", "dual-algorithm"];
pub const WITH_A_TABLEAU: Group = union!(PIVOTING, EXACT, &["sensitivity"]);
pub const WITH_PANES: Group =
    union!(&["build-up-down", "build-up"], CLASSICS, QUADRATIC, MODIFIED_BARRIER, LARGE, EXACT);

const fn joined<const LENGTH: usize>(mut groups: &[Group]) -> [&'static str; LENGTH] {
    let mut ids = [""; LENGTH];
    let mut filled = 0;
    while let [group, rest @ ..] = groups {
        let (_, free) = ids.split_at_mut(filled);
        free.split_at_mut(group.len()).0.copy_from_slice(group);
        filled += group.len();
        groups = rest;
    }
    ids
}
