//! The TOML of an instance: `model`, `lambda` and `mu`, with `r`, `c` and `beta` where they matter.

use text::fields::{Fields, list_of};
use text::{InputError, num, plain};

use super::system::{Model, System};

const KEYS: &[&str] = &["model", "lambda", "mu", "r", "c", "beta"];
const MAX_SERVERS: usize = 5;
/// The limit on rμ/c, which bounds the best n.
pub const MAX_WORTH: f64 = 500.0;
/// The limit on μ₁/μ₂, which bounds the best m.
pub const MAX_RATIO: f64 = 50.0;
/// A smaller discount rate would be lost in rounding beside the other rates.
const LEAST_DISCOUNT: f64 = 1e-9;
/// Rates such as 0.3 and 0.2 + 0.1 are meant to be equal, so a load this near 1 is 1.
const LOAD_ROUNDING: f64 = 1e-12;

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<System, InputError> {
    let fields = Fields::read(text, KEYS)?;
    let model = Model::ALL[fields.get("model")?.choice(&Model::ALL.map(Model::name))?];
    let arrivals = fields.get("lambda")?;
    let servers = fields.get("mu")?;
    let rates = if model == Model::Admission { servers.list(1, MAX_SERVERS)? } else { servers.list(2, 2)? };
    let mut system = System {
        model,
        lambda: arrivals.within(1e-3, 1e3)?,
        mu: rates.iter().map(|rate| rate.within(1e-3, 1e3)).collect::<Result<_, _>>()?,
        r: fields.number_or("r", 0.0, 0.0, 1e6)?,
        c: fields.number_or("c", 1.0, 1e-3, 1e6)?,
        beta: fields.number_or("beta", 0.0, 0.0, 1e3)?,
    };
    if system.beta > 0.0 && system.beta < LEAST_DISCOUNT {
        return Err(fields.get("beta")?.error("must be 0 or at least 1e−9"));
    }
    if model != Model::Admission {
        if system.mu[0] < system.mu[1] {
            system.mu.swap(0, 1);
        }
        if system.mu[0] > MAX_RATIO * system.mu[1] {
            return Err(servers
                .error(&format!("has one rate more than {MAX_RATIO} times the other, which is the limit")));
        }
    }
    if model == Model::Scheduling {
        if system.load() > 1.0 - LOAD_ROUNDING {
            return Err(arrivals.error(&format!(
                "must be less than the total service rate {}: with every job admitted, the queue is unstable",
                num(system.capacity())
            )));
        }
        if fields.find("r").or(fields.find("c")).is_some() {
            warnings.push("Scheduling minimises the number of jobs, so r and c are ignored.".into());
        }
        return Ok(System { r: 0.0, c: 1.0, ..system });
    }
    let reward = fields.get("r")?;
    if system.worth() > MAX_WORTH {
        let worth = num(system.worth());
        return Err(reward.error(&format!("makes rμ/c = {worth}, and the limit is {MAX_WORTH}")));
    }
    if !system.every_server_pays() {
        warnings.push(
            "On some server a job costs as much as it earns (r ≤ c/μ), so the theorems do not apply.".into(),
        );
    }
    Ok(system)
}

/// Whether reading `text` swapped its two rates to get `system`.
pub fn lists_slow_server_first(text: &str, system: &System) -> bool {
    let typed = Fields::read(text, KEYS).and_then(|fields| fields.get("mu")?.numbers(2, 2));
    typed.is_ok_and(|mu| mu != system.mu)
}

pub fn write(system: &System) -> String {
    let name = system.model.name();
    let [lambda, r, c, beta] = [system.lambda, system.r, system.c, system.beta].map(plain);
    let prices =
        if system.model == Model::Scheduling { String::new() } else { format!("r = {r}\nc = {c}\n") };
    format!(
        "problem = \"queues\"\nmodel = \"{name}\"\nlambda = {lambda}\nmu = {}\n{prices}beta = {beta}\n",
        list_of(&system.mu)
    )
}
