//! The methods, in the order of the menu.

pub mod central_path;
mod classics;
mod curvature_integral;
mod predictor_corrector;
mod self_dual_embedding;
mod simplex;
pub mod taylor_expansion;
mod taylor_predictor;

use super::Lp;
use crate::engine::Method;

const CENTRAL_PATH: &str = "The central path";

pub const METHODS: &[Method<Lp>] = &[
    predictor_corrector::METHOD,
    central_path::METHOD,
    taylor_expansion::METHOD,
    curvature_integral::METHOD,
    taylor_predictor::METHOD,
    self_dual_embedding::METHOD,
    simplex::METHOD,
    classics::affine_scaling::METHOD,
    classics::karmarkar::METHOD,
    classics::ellipsoid::METHOD,
    super::exact::methods::primal_dual::METHOD,
    super::exact::methods::balinski_tucker::METHOD,
    super::exact::methods::criss_cross::METHOD,
    super::exact::methods::tableau_to_pair::METHOD,
    super::exact::methods::megiddo::METHOD,
    super::exact::methods::primal_algorithm::METHOD,
    super::exact::methods::dual_algorithm::METHOD,
    super::exact::methods::interior_pair::METHOD,
    super::exact::methods::partition_by_lp::METHOD,
];
