//! One period's linear program: the cheapest flows of coal and power for given generators and links.

use engine::Stop;
use subproblem::{Column, NoOptimum, Relation, Row, minimise};

use super::{CITY, Expansion, FIRST_PLANT, Link, MINE, Period, Units};

/// The cost of the flows and the flows themselves, or `None` if the demand cannot be met.
pub fn operate(
    problem: &Expansion,
    units: &Units,
    built: usize,
    demand: f64,
) -> Result<Option<(f64, Period)>, Stop> {
    let column = |link: &Link| Column {
        cost: link.cost,
        lower: 0.0,
        upper: if link.bit & !built == 0 { link.capacity } else { 0.0 },
    };
    let mut rows = Vec::new();
    for (place, coal) in (0..problem.places.len()).flat_map(|place| [(place, true), (place, false)]) {
        let gain =
            |link: &Link| f64::from(link.to == place) * link.efficiency - f64::from(link.from == place);
        let links = problem.links.iter().enumerate().filter(|(_, link)| link.carries_coal == coal);
        let plant = place.checked_sub(FIRST_PLANT).and_then(|j| units.get(j));
        let (relation, right_side) = match (place, plant, coal) {
            (MINE, _, true) => (Relation::Equal, -(units.iter().sum::<usize>() as f64)),
            (CITY, _, false) => (Relation::Equal, demand),
            (_, Some(&units), true) => (Relation::Equal, units as f64),
            (_, Some(&units), false) => (Relation::AtLeast, -(units as f64)),
            _ => (Relation::Equal, 0.0),
        };
        rows.push(Row { terms: links.map(|(k, link)| (k, gain(link))).collect(), relation, right_side });
    }
    match minimise(&problem.links.iter().map(column).collect::<Vec<_>>(), &rows) {
        Ok(optimum) => {
            let built = (0..problem.links.len()).filter(|&k| problem.links[k].bit & built > 0).collect();
            Ok(Some((optimum.cost(), Period { units: units.clone(), built, flows: optimum.values() })))
        }
        Err(NoOptimum::Infeasible) => Ok(None),
        Err(reason) => Err(reason.into()),
    }
}
