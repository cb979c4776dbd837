//! The checker's own answer: a recursion backwards from the last period, on a linear program of its own.

use subproblem::{Column, NoOptimum, Relation, Row, minimise};

use super::{CITY, Expansion, FIRST_PLANT, MINE, Units};

/// With more linear programs than this, the recursion would be felt in a drag.
const MAX_PROGRAMS: usize = 600;

/// What a plan has at the end of a period, and the least that it costs from that period on.
struct Position<'a> {
    units: &'a Units,
    built: usize,
    onwards: f64,
}

/// `None` if the instance is too large, or a program breaks down. Infinite if there is no plan.
pub fn least_cost(problem: &Expansion) -> Option<f64> {
    let sets: Vec<usize> = (0..=every_link(problem)).collect();
    let programs = sets.len() * problem.layers.iter().map(Vec::len).sum::<usize>();
    (programs <= MAX_PROGRAMS).then(|| least_among(problem, &sets)).flatten()
}

/// Building a link never rules a plan out, so it is enough to try with all of them built.
pub fn is_feasible(problem: &Expansion) -> Option<bool> {
    least_among(problem, &[every_link(problem)]).map(f64::is_finite)
}

fn every_link(problem: &Expansion) -> usize {
    problem.links.iter().fold(0, |set, link| set | link.bit)
}

/// The least cost of a plan whose sets of built links are among `sets`.
fn least_among(problem: &Expansion, sets: &[usize]) -> Option<f64> {
    let mut later: Option<Vec<Position>> = None;
    for (layer, &demand) in problem.layers.iter().zip(&problem.demands).rev() {
        let mut positions = Vec::new();
        for (units, &built) in layer.iter().flat_map(|units| sets.iter().map(move |built| (units, built))) {
            let upkeep: f64 =
                units.iter().zip(&problem.upkeeps).map(|(&units, each)| units as f64 * each).sum();
            let future = later.as_ref().map_or(0.0, |later| best_move(problem, units, built, later));
            let onwards = upkeep + running_cost(problem, units, built, demand)? + future;
            positions.push(Position { units, built, onwards });
        }
        later = Some(positions);
    }
    Some(best_move(problem, &vec![0; problem.prices.len()], 0, &later?))
}

/// The least cost of going on to one of the next period's positions, discounted by one period.
fn best_move(problem: &Expansion, units: &Units, built: usize, next: &[Position]) -> f64 {
    let cost = |to: &Position| {
        let mut cost = to.onwards;
        for ((&now, &then), price) in units.iter().zip(to.units).zip(&problem.prices) {
            cost += price * then.checked_sub(now)? as f64;
        }
        let new_links = problem.links.iter().filter(|link| link.bit & to.built & !built != 0);
        (built & !to.built == 0).then(|| cost + new_links.map(|link| link.build).sum::<f64>())
    };
    next.iter().filter_map(cost).fold(f64::INFINITY, f64::min) / (1.0 + problem.interest)
}

/// The cheapest flows of one period, or infinity if there are none.
fn running_cost(problem: &Expansion, units: &Units, built: usize, demand: f64) -> Option<f64> {
    // Each row is what leaves a place less what arrives: two rows a place, coal first.
    let row = |place: usize, is_coal: bool| 2 * place + usize::from(!is_coal);
    let balance = |_| Row { terms: Vec::new(), relation: Relation::Equal, right_side: 0.0 };
    let mut rows: Vec<Row> = (0..2 * problem.places.len()).map(balance).collect();
    rows[row(CITY, false)].right_side = -demand;
    for (plant, &units) in (FIRST_PLANT..).zip(units) {
        rows[row(MINE, true)].right_side += units as f64;
        rows[row(plant, true)].right_side = -(units as f64);
        rows[row(plant, false)].right_side = units as f64;
        rows[row(plant, false)].relation = Relation::AtMost;
    }
    let mut columns = Vec::new();
    for (index, link) in problem.links.iter().enumerate() {
        let exists = link.bit == 0 || link.bit & built != 0;
        columns.push(Column { cost: link.cost, lower: 0.0, upper: if exists { link.capacity } else { 0.0 } });
        rows[row(link.from, link.carries_coal)].terms.push((index, 1.0));
        rows[row(link.to, link.carries_coal)].terms.push((index, -link.efficiency));
    }
    match minimise(&columns, &rows) {
        Ok(optimum) => Some(optimum.cost()),
        Err(NoOptimum::Infeasible) => Some(f64::INFINITY),
        Err(_) => None,
    }
}
