//! Prices that prove the bound of a relaxation: the dual linear program, solved by adding its rows as they are needed.

use engine::Trace;
use subproblem::{Column, Relation, Row};

use super::ThreeIndex;
use super::cube::{Triple, triples};
use super::inequality::Inequality;
use super::solution::{Dual, PricedCut, Written};

/// A cell may be overpriced by this share of the largest cost, which is about the accuracy of the solver.
const OVERPRICING: f64 = 1e-9;
/// The most rows added for each price.
const ROWS_PER_PRICE: usize = 40;

/// `None` if time runs out, or the solver breaks down. The result then stands without this proof.
pub fn prices(problem: &ThreeIndex, cuts: &[Inequality], trace: &mut Trace<ThreeIndex>) -> Option<Dual> {
    let n = problem.n();
    let costs = &problem.costs;
    let scale = costs.values.iter().fold(f64::MIN_POSITIVE, |largest, cost| cost.abs().max(largest));
    // Bounds keep the first programs finite. Prices are in units of the largest cost.
    let reach = 10.0 * n as f64;
    let mut columns = vec![Column { cost: -1.0, lower: -reach, upper: reach }; 3 * n];
    columns.extend(cuts.iter().map(|cut| Column { cost: cut.class.right_side(), lower: 0.0, upper: reach }));
    let row = |triple: Triple| {
        let slices = (0..3).map(|axis| (axis * n + triple[axis], 1.0));
        let charges = cuts.iter().zip(3 * n..).map(|(cut, column)| (column, -cut.coefficient(triple)));
        let terms = slices.chain(charges.filter(|term| term.1 != 0.0)).collect();
        Row { terms, relation: Relation::AtMost, right_side: costs.at(triple) / scale }
    };
    let rows: Vec<Row> = triples(n).map(row).collect();
    let mut optimum = subproblem::minimise(&columns, &rows[..1]).ok()?;
    for _ in 0..ROWS_PER_PRICE * columns.len() {
        trace.pulse().ok()?;
        let values = optimum.values();
        let excesses = rows.iter().map(|row| (row, row.at(&values) - row.right_side));
        let (worst, excess) = excesses.reduce(|a, b| if b.1 > a.1 { b } else { a })?;
        if excess <= OVERPRICING {
            break;
        }
        optimum = optimum.with_cut(worst).ok()?;
    }
    let values: Vec<f64> = optimum.values().iter().map(|value| value * scale).collect();
    let priced = cuts.iter().zip(&values[3 * n..]).filter(|(_, price)| **price > 0.0);
    Some(Dual {
        prices: [0, 1, 2].map(|axis| values[axis * n..][..n].to_vec()),
        cuts: priced.map(|(cut, &price)| PricedCut { inequality: Written::new(cut, n), price }).collect(),
    })
}
