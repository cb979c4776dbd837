//! Verifies an alignment or a tree, and its cost, from the instance alone.

use engine::{Evidence, Measure, Outcome, Problem, require};

use super::{Alignment, PAIR_COST, Solution, TREE_COST};
use crate::{GAP, Letters, verify};

type Cost<'a> = &'a dyn Fn(u8, u8) -> usize;

pub fn check(problem: &Alignment, outcome: &Outcome<Solution>, measure: Measure) -> Result<Evidence, String> {
    let inputs = problem.list();
    let cost = |x, y| problem.costs.of(x, y) as usize;
    match verify::solution(outcome)? {
        Solution::Rows { strings, rows } => {
            let expected = if measure == PAIR_COST { 2 } else { inputs.len() };
            require(measure == PAIR_COST || measure == Alignment::MEASURE, "rows are not a tree.")?;
            require(rows.len() == expected && strings.len() == expected, "a row is missing.")?;
            let aligned = spelled_by(inputs, strings, rows)?;
            let mut total = 0;
            for (place, row) in rows.iter().enumerate() {
                for other in &rows[..place] {
                    total += row.bytes().zip(other.bytes()).map(|(x, y)| cost(x, y)).sum::<usize>();
                }
            }
            let optimum = || {
                let is_tight = |&bound: &usize| bound == total || aligned.len() == 2;
                pair_bound(&aligned, &cost).filter(is_tight).or_else(|| cheapest(&aligned, &cost))
            };
            verify::judge(outcome, total, &optimum)
        }
        Solution::Tree { nodes, edges } => {
            require(measure == TREE_COST, "a tree is not an alignment.")?;
            verify::judge(outcome, tree_cost(inputs, nodes, edges, &cost)?, &|| None)
        }
    }
}

/// The strings that the rows spell.
fn spelled_by(inputs: &[Letters], strings: &[usize], rows: &[String]) -> Result<Vec<Letters>, String> {
    let spelled = |(place, (row, string)): (usize, (&String, &usize))| {
        let letters: Letters = row.bytes().filter(|&letter| letter != GAP).collect();
        require(inputs.get(string.wrapping_sub(1)) == Some(&letters), "a row does not spell its string.")?;
        require(!strings[..place].contains(string), "a string has two rows.")?;
        require(row.len() == rows[0].len(), "the rows differ in length.")?;
        Ok(letters)
    };
    rows.iter().zip(strings).enumerate().map(spelled).collect()
}

fn tree_cost(
    inputs: &[Letters],
    nodes: &[String],
    edges: &[[usize; 2]],
    cost: Cost,
) -> Result<usize, String> {
    let has_inputs = inputs.iter().enumerate().all(|(i, x)| nodes.get(i).is_some_and(|n| n.as_bytes() == x));
    require(has_inputs && edges.len() + 1 == nodes.len(), "the tree lacks a string or an edge.")?;
    let is_string = |node: &String| node.bytes().all(|letter| letter.is_ascii_graphic() && letter != GAP);
    require(nodes.iter().all(is_string), "a node is not a string of letters.")?;
    require(edges.iter().flatten().all(|end| (1..=nodes.len()).contains(end)), "an edge has no such node.")?;
    let mut part: Vec<usize> = (0..nodes.len()).collect();
    let mut total = 0;
    for &[a, b] in edges {
        let (kept, merged) = (part[a - 1], part[b - 1]);
        require(kept != merged, "the tree has a cycle.")?;
        part.iter_mut().filter(|part| **part == merged).for_each(|part| *part = kept);
        total += distance(nodes[a - 1].as_bytes(), nodes[b - 1].as_bytes(), cost);
    }
    Ok(total)
}

/// The sum of the distances of all pairs, which no alignment undercuts, unless it takes too long to find.
fn pair_bound(strings: &[Letters], cost: Cost) -> Option<usize> {
    let pairs = || strings.iter().enumerate().flat_map(|(i, x)| strings[..i].iter().map(move |y| (x, y)));
    let cells: f64 = pairs().map(|(x, y)| x.len() as f64 * y.len() as f64).sum();
    (cells <= verify::MAX_WORK).then(|| pairs().map(|(x, y)| distance(x, y, cost)).sum())
}

/// The least cost of an alignment, by trying every last column.
fn cheapest(strings: &[Letters], cost: Cost) -> Option<usize> {
    let k = strings.len();
    verify::over_prefixes(strings, (k as f64).exp2() * (k * k) as f64 / 2.0, &|last, shorter| {
        let ending_with = |set: usize| {
            let entry = |i: usize| if set >> i & 1 == 1 { last[i] } else { Some(GAP) };
            let mut column = 0;
            for (i, j) in (0..k).flat_map(|i| (0..i).map(move |j| (i, j))) {
                column += cost(entry(i)?, entry(j)?);
            }
            Some(shorter(set) + column)
        };
        (1..1 << k).filter_map(ending_with).fold(usize::MAX, usize::min)
    })
}

fn distance(x: &[u8], y: &[u8], cost: Cost) -> usize {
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
