//! The methods, model by model, and what they share.

mod brute_force;
mod clusters;
mod cooper;
mod dual_barrier;
mod hyperboloid;
mod lagrange;
mod linked;
mod median;
mod ostresh;
mod residual;
mod single;
mod single_narration;
mod sphere;

use engine::{Claim, Method, Metric, Yardstick};
use scene::Scale;

pub use self::brute_force::MOST_ENUMERATED;
pub use self::cooper::dealt_centres;
#[cfg(test)]
pub use self::lagrange::lower_bound;
pub use self::ostresh::MOST_SPLIT;
use super::{Facilities, Model};

pub const METHODS: &[Method<Facilities>] = &[
    single::WEISZFELD,
    median::METHOD,
    single::NEWTON,
    hyperboloid::HAP,
    hyperboloid::MIEHLE,
    residual::METHOD,
    dual_barrier::METHOD,
    cooper::METHOD,
    ostresh::METHOD,
    brute_force::METHOD,
    sphere::DESCENT,
    sphere::KATZ_COOPER,
];

pub static COST: Metric = Metric::new("Cost f", Scale::Linear);
pub static RESIDUAL: Metric = Metric::new("Unbalanced pull", Scale::Log);

static NEVER_RISES: Claim = Claim::theorem("cost-falls", "The cost never rises", "Sections 2, 4 and 5");

/// The share of a cost that a claim puts down to rounding. A sum of many distances loses a few of its sixteen digits.
const NOISE: f64 = 1e-9;

/// The least cost or a bound on it, where either is found in a moment.
pub fn yardstick(problem: &Facilities) -> Option<Yardstick> {
    let clients = problem.clients.len();
    let least = match problem.model {
        Model::Single => problem.weber().optimum().cost,
        Model::Multi => return dual_barrier::yardstick(problem),
        Model::Allocation if clients < problem.count => return None,
        Model::Allocation if problem.count == 2 && clients <= MOST_SPLIT => ostresh::least_cost(problem),
        Model::Allocation if clients <= MOST_ENUMERATED => brute_force::least_cost(problem),
        Model::Allocation if clients <= lagrange::MOST_PRICED => {
            return Some(lagrange::lower_bound(problem)).filter(|&bound| bound > 0.0).map(Yardstick::Bound);
        }
        Model::Allocation | Model::Sphere => return None,
    };
    least.is_finite().then_some(Yardstick::Optimum(least))
}

/// Refuses an instance that is of none of these models.
fn needs(problem: &Facilities, models: &[Model]) -> Result<(), String> {
    let advice = match problem.model {
        model if models.contains(&model) => return Ok(()),
        Model::Single if models == [Model::Sphere] => {
            "It needs columns headed lat and lon. In the plane, use Weiszfeld's method."
        }
        Model::Single => "It shares the clients among several centres. Set Centres to 2 or more.",
        Model::Multi => {
            "This instance has linked facilities. Use the hyperboloid or the dual barrier method."
        }
        Model::Allocation => "This instance has several centres. Use Cooper's method, or set Centres to 1.",
        Model::Sphere => "These clients are on a sphere. Use descent on the sphere.",
    };
    Err(advice.into())
}
