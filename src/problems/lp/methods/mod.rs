//! The methods, in the order of the menu.

pub mod central_path;
mod curvature_integral;
mod dual_simplex;
mod mehrotra;
mod pdhg;
mod predictor_corrector;
mod self_dual_embedding;
mod simplex;
pub mod taylor_expansion;
mod taylor_predictor;

use super::Lp;
use crate::engine::Method;

const CENTRAL_PATH: &str = "The central path";
const LARGE_PROGRAMS: &str = "Large programs";

pub const METHODS: &[Method<Lp>] = &[
    predictor_corrector::METHOD,
    central_path::METHOD,
    taylor_expansion::METHOD,
    curvature_integral::METHOD,
    taylor_predictor::METHOD,
    self_dual_embedding::METHOD,
    simplex::METHOD,
    dual_simplex::METHOD,
    mehrotra::METHOD,
    pdhg::METHOD,
];
