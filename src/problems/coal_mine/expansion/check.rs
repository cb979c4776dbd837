//! Plays a plan through: balances every place in every period, and adds up the discounted costs.

use engine::{Evidence, Outcome, Status, require};

use super::{CITY, Expansion, FIRST_PLANT, MINE, Period, Solution, recursion};

/// The error of a cost that comes from linear programs, as a share of it.
const COST_ERROR: f64 = 1e-7;
/// The error of a flow from a linear program, in units of coal or power.
const FLOW_ERROR: f64 = 1e-6;

pub fn check(problem: &Expansion, outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    match (outcome.status, &outcome.solution, outcome.objective) {
        (Status::Infeasible, ..) => match recursion::is_feasible(problem) {
            Some(true) => Err("With every link built, a plan meets the demands.".into()),
            Some(false) => Ok(Evidence::Recomputed),
            None => Ok(Evidence::Valid),
        },
        (Status::Unbounded, ..) => Err("No cost is negative.".into()),
        (status, Some(Solution { periods }), Some(objective)) => {
            check_plan(problem, periods, objective)?;
            match (status == Status::Solved).then(|| recursion::least_cost(problem)).flatten() {
                Some(least) if objective > least + COST_ERROR * (1.0 + least) => {
                    Err(format!("Another plan costs {least}."))
                }
                Some(least) if least.is_finite() => Ok(Evidence::Recomputed),
                _ => Ok(Evidence::Valid),
            }
        }
        _ => Err("There is no plan.".into()),
    }
}

fn check_plan(problem: &Expansion, periods: &[Period], objective: f64) -> Result<(), String> {
    let links = problem.links.len();
    let is_whole =
        |period: &Period| period.flows.len() == links && period.built.iter().all(|&link| link < links);
    let is_whole = periods.len() == problem.layers.len() && periods.iter().all(is_whole);
    require(is_whole, "The plan needs a flow for each link in each period.")?;
    let start = Period { units: vec![0; problem.prices.len()], built: Vec::new(), flows: Vec::new() };
    let mut before = &start;
    let mut total = 0.0;
    let mut discount = 1.0;
    for (l, layer) in problem.layers.iter().enumerate() {
        let now = periods
            .get(l)
            .filter(|now| layer.contains(&now.units) && is_balanced(problem, now, problem.demands[l]));
        let now = now.ok_or_else(|| format!("Period {} does not meet its demand.", l + 1))?;
        if now.units.iter().zip(&before.units).any(|(a, b)| a < b)
            || before.built.iter().any(|k| !now.built.contains(k))
        {
            return Err(format!("Period {} takes something down again.", l + 1));
        }
        discount /= 1.0 + problem.interest;
        for (j, &units) in now.units.iter().enumerate() {
            total += discount
                * (problem.prices[j] * (units - before.units[j]) as f64 + problem.upkeeps[j] * units as f64);
        }
        for (k, (link, flow)) in problem.links.iter().zip(&now.flows).enumerate() {
            total += discount
                * (link.cost * flow
                    + link.build * f64::from(now.built.contains(&k) && !before.built.contains(&k)));
        }
        before = now;
    }
    if (total - objective).abs() <= COST_ERROR * (1.0 + total) && total.is_finite() {
        Ok(())
    } else {
        Err(format!("The plan costs {total}."))
    }
}

fn is_balanced(problem: &Expansion, period: &Period, demand: f64) -> bool {
    let mut coal = vec![0.0; problem.places.len()];
    let mut power = coal.clone();
    for (k, (link, &flow)) in problem.links.iter().zip(&period.flows).enumerate() {
        let room = if link.build == 0.0 || period.built.contains(&k) { link.capacity } else { 0.0 };
        if !(-FLOW_ERROR..=room + FLOW_ERROR).contains(&flow) {
            return false;
        }
        let stock = if link.carries_coal { &mut coal } else { &mut power };
        stock[link.from] -= flow;
        stock[link.to] += link.efficiency * flow;
    }
    power[CITY] -= demand;
    for (j, &units) in period.units.iter().enumerate() {
        coal[MINE] += units as f64;
        coal[FIRST_PLANT + j] -= units as f64;
        // A plant may spill power.
        power[FIRST_PLANT + j] = (power[FIRST_PLANT + j] + units as f64).min(0.0);
    }
    coal.iter().chain(&power).all(|left| left.abs() <= FLOW_ERROR)
}
