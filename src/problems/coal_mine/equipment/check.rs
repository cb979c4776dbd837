//! Plays a plan through, period by period.

use engine::Outcome;

use super::{Equipment, Solution};

pub fn check(problem: &Equipment, outcome: &Outcome<Solution>) -> Result<(), String> {
    let (Some(solution), Some(objective)) = (&outcome.solution, outcome.objective) else { return Ok(()) };
    let (x, mut at_work) = (solution.x.concat(), vec![0.0; problem.needs.len()]);
    let (mut spent, mut benefit) = (0.0, 0.0);
    for (k, (order, &bought)) in problem.orders.iter().zip(&x).enumerate() {
        if bought != 0.0 && (bought.fract() != 0.0 || bought < order.least || bought > order.most) {
            return Err(format!("An order of {bought} is not allowed."));
        }
        (spent, benefit) = (spent + order.price * bought, benefit + order.benefit * bought);
        let mut left = bought;
        for machines in &mut at_work[k % problem.needs.len()..] {
            *machines += left;
            left *= order.survival;
        }
    }
    let fits = |small: f64, large: f64| small <= large + 1e-7 * (1.0 + large);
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
