//! The methods, in the order of the menu.

pub mod barrier;
pub mod build_up;
pub mod central_path;
mod classics;
mod curvature_integral;
mod duality;
pub mod graphical;
pub mod groups;
mod mehrotra;
pub mod modified_barrier;
pub mod newton_barrier;
mod pdhg;
pub mod predictor_corrector;
pub mod quadratic;
pub mod self_dual_embedding;
mod sensitivity;
mod simplex;
pub mod taylor_expansion;
mod taylor_predictor;

use engine::Method;

use super::Lp;

const CENTRAL_PATH: &str = "The central path";
const BY_HAND: &str = "A first course";
const LARGE_PROGRAMS: &str = "Large programs";

pub const METHODS: &[Method<Lp>] = &[
    predictor_corrector::METHOD,
    central_path::METHOD,
    taylor_expansion::METHOD,
    curvature_integral::METHOD,
    taylor_predictor::METHOD,
    self_dual_embedding::METHOD,
    build_up::BUILD_UP_DOWN,
    build_up::BUILD_UP,
    build_up::LOG_BARRIER,
    build_up::experiments::SHIFT_CONSTRAINT,
    build_up::experiments::ADD_CONSTRAINT,
    build_up::experiments::DELETE_CONSTRAINT,
    quadratic::MIZUNO_TODD_YE,
    quadratic::LUO_YE,
    quadratic::ADAPTIVE,
    modified_barrier::MODIFIED,
    modified_barrier::SHORT_STEP,
    modified_barrier::DUAL,
    modified_barrier::ONE_STEP,
    modified_barrier::CLASSICAL,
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
    simplex::dual::METHOD,
    mehrotra::METHOD,
    pdhg::METHOD,
    graphical::METHOD,
    duality::METHOD,
    sensitivity::METHOD,
    newton_barrier::METHOD,
];
