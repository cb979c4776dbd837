//! Plays a plan through, period by period, and searches without linear programs for a better one.

use engine::{Evidence, Outcome, Status, require};

use super::{Equipment, Order, Solution};

/// The search gives up after looking at this many orders.
const MAX_TRIES: usize = 3_000_000;
/// The share by which a plan may miss a limit, and by which another must be better to count.
const SLACK: f64 = 1e-7;
/// The rounding in a sum of orders, as a share of it.
const ROUNDING: f64 = 1e-13;

pub fn check(problem: &Equipment, outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    let (to_beat, fault) = match (outcome.status, &outcome.solution, outcome.objective) {
        (Status::Infeasible, ..) => (-1.0, "A plan meets the needs within the budget."),
        (Status::Unbounded, ..) => return Err("Every order has a limit.".into()),
        (status, Some(solution), Some(objective)) => {
            check_plan(problem, solution, objective)?;
            if status != Status::Solved {
                return Ok(Evidence::Valid);
            }
            (objective + SLACK * (1.0 + objective), "Another plan has more benefit.")
        }
        _ => return Err("There is no plan.".into()),
    };
    let mut search = Search { problem, to_beat, tries: 0 };
    require(!search.finds_plan(0, problem.budget * (1.0 + ROUNDING), 0.0, &problem.needs), fault)?;
    Ok(if search.tries < MAX_TRIES { Evidence::Recomputed } else { Evidence::Valid })
}

fn check_plan(problem: &Equipment, solution: &Solution, objective: f64) -> Result<(), String> {
    let periods = problem.needs.len();
    let is_whole = solution.x.len() * periods == problem.orders.len()
        && solution.x.iter().all(|row| row.len() == periods);
    require(is_whole, "The plan needs one order for each type and period.")?;
    let x = solution.x.concat();
    let mut at_work = vec![0.0; problem.needs.len()];
    let mut spent = 0.0;
    let mut benefit = 0.0;
    for (k, (order, &bought)) in problem.orders.iter().zip(&x).enumerate() {
        if bought != 0.0 && (bought.fract() != 0.0 || bought < order.least || bought > order.most) {
            return Err(format!("An order of {bought} is not allowed."));
        }
        spent += order.price * bought;
        benefit += order.benefit * bought;
        let mut left = bought;
        for machines in &mut at_work[k % problem.needs.len()..] {
            *machines += left;
            left *= order.survival;
        }
    }
    let fits = |small: f64, large: f64| small <= large + SLACK * (1.0 + large);
    if !fits(spent, problem.budget) || !problem.needs.iter().zip(at_work).all(|(&need, has)| fits(need, has))
    {
        return Err("The plan breaks the budget, or leaves a period short.".into());
    }
    if fits(benefit, objective) && fits(objective, benefit) {
        Ok(())
    } else {
        Err(format!("The benefit is {benefit}."))
    }
}

/// Depth first through the orders, period by period.
struct Search<'a> {
    problem: &'a Equipment,
    to_beat: f64,
    tries: usize,
}

impl<'a> Search<'a> {
    /// The orders after the first `placed`, each with its period.
    fn open_orders(&self, placed: usize) -> impl Iterator<Item = (usize, &'a Order)> + Clone + use<'a> {
        let (orders, periods) = (&self.problem.orders, self.problem.needs.len());
        let types = orders.len() / periods;
        (placed..orders.len()).map(move |k| (k / types, &orders[k % types * periods + k / types]))
    }

    /// The most that the open orders can yield for `money`: all of them at their largest, or the best buy throughout.
    fn reach(&self, placed: usize, money: f64, yields: &dyn Fn(usize, &Order) -> f64) -> f64 {
        let mut all = 0.0;
        let mut best_buy = 0.0_f64;
        for (period, order) in
            self.open_orders(placed).filter(|(_, order)| order.least * order.price <= money)
        {
            let each = yields(period, order);
            all += each * order.most;
            best_buy =
                best_buy.max(if order.price > 0.0 { each * money / order.price } else { f64::INFINITY });
        }
        best_buy.min(all)
    }

    /// `short` is how many machines each period still lacks.
    fn finds_plan(&mut self, placed: usize, money: f64, benefit: f64, short: &[f64]) -> bool {
        let at_work = |period: usize, bought: usize, order: &Order| {
            period.checked_sub(bought).map_or(0.0, |age| order.survival.powi(age as i32))
        };
        let can_fill = |(period, &short): (usize, &f64)| {
            let rounding = ROUNDING * self.problem.needs[period];
            short <= rounding
                || short
                    <= rounding + self.reach(placed, money, &|bought, order| at_work(period, bought, order))
        };
        if benefit + self.reach(placed, money, &|_, order| order.benefit) <= self.to_beat
            || !short.iter().enumerate().all(can_fill)
        {
            return false;
        }
        let Some((bought, order)) = self.open_orders(placed).next() else { return true };
        let mut left = short.to_vec();
        let sizes = (order.least as usize..=order.most as usize).rev().chain([0]).map(|size| size as f64);
        for size in sizes.filter(|size| size * order.price <= money) {
            // Each try looks at every open order, for the benefit and for each period.
            self.tries += (self.problem.orders.len() - placed) * (1 + short.len());
            if self.tries >= MAX_TRIES {
                return false;
            }
            for (period, left) in left.iter_mut().enumerate() {
                *left = short[period] - size * at_work(period, bought, order);
            }
            if self.finds_plan(placed + 1, money - size * order.price, benefit + size * order.benefit, &left)
            {
                return true;
            }
        }
        false
    }
}
