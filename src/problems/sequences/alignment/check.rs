//! Verifies an alignment or a tree, and its cost, from the instance alone.

use engine::{Outcome, require};

use super::{Alignment, Solution};
use crate::GAP;

pub fn check(problem: &Alignment, outcome: &Outcome<Solution>) -> Result<(), String> {
    let (inputs, cost) = (problem.list(), |x, y| problem.costs.of(x, y) as usize);
    let mut total = 0;
    match &outcome.solution {
        None => return Ok(()),
        Some(Solution::Rows { strings, rows }) => {
            require(
                rows.len() == strings.len() && (rows.len() == 2 || rows.len() == inputs.len()),
                "a row is missing.",
            )?;
            for (place, (row, string)) in rows.iter().zip(strings).enumerate() {
                let letters = row.bytes().filter(|&letter| letter != GAP).collect();
                require(inputs.get(string - 1) == Some(&letters), "a row does not spell its string.")?;
                require(row.len() == rows[0].len(), "the rows differ in length.")?;
                for other in &rows[..place] {
                    total += row.bytes().zip(other.bytes()).map(|(x, y)| cost(x, y)).sum::<usize>();
                }
            }
        }
        Some(Solution::Tree { nodes, edges }) => {
            let has_inputs =
                inputs.iter().enumerate().all(|(i, x)| nodes.get(i).is_some_and(|n| n.as_bytes() == x));
            require(has_inputs && edges.len() + 1 == nodes.len(), "the tree lacks a string or an edge.")?;
            let mut part: Vec<usize> = (0..nodes.len()).collect();
            for &[a, b] in edges {
                let (kept, merged) = (part[a - 1], part[b - 1]);
                require(kept != merged, "the tree has a cycle.")?;
                part.iter_mut().filter(|part| **part == merged).for_each(|part| *part = kept);
                total += distance(nodes[a - 1].as_bytes(), nodes[b - 1].as_bytes(), &cost);
            }
        }
    }
    require(outcome.objective == Some(total as f64), "the cost is not the one reported.")
}

fn distance(x: &[u8], y: &[u8], cost: &dyn Fn(u8, u8) -> usize) -> usize {
    let mut row = vec![0; y.len() + 1];
    (0..y.len()).for_each(|j| row[j + 1] = row[j] + cost(GAP, y[j]));
    for &a in x {
        let (above, deletion) = (row.clone(), cost(a, GAP));
        row[0] += deletion;
        for (j, &b) in y.iter().enumerate() {
            row[j + 1] = (above[j] + cost(a, b)).min(above[j + 1] + deletion).min(row[j] + cost(GAP, b));
        }
    }
    row[y.len()]
}
