//! The chapter's methods. Where it allows any choice, they take the lowest index.

pub mod balinski_tucker;
pub mod criss_cross;
pub mod dual_algorithm;
pub mod interior_pair;
pub mod megiddo;
pub mod partition_by_lp;
pub mod primal_algorithm;
pub mod primal_dual;
pub mod tableau_to_pair;

use super::{decomposition, form, narration, solver, state, tableau};

const FAMILY: &str = "Strict complementarity";
