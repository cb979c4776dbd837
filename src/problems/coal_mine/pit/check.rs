//! A pit must hold whatever its blocks need and be worth what is claimed. A flow must prove it best.

use std::collections::BTreeSet;

use engine::{Evidence, Outcome, Status, require};

use super::{Pit, Rule, Solution};

/// The share of all values by which two sums of up to 250,000 of them may differ.
const ROUNDING: f64 = 1e-10;

pub fn check(pit: &Pit, outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    require(!matches!(outcome.status, Status::Infeasible | Status::Unbounded), "A best pit always exists.")?;
    let (Some(solution), Some(objective)) = (&outcome.solution, outcome.objective) else {
        return Err("There is no pit.".into());
    };
    let (needs, diggable) = precedences(pit);
    let dug: BTreeSet<usize> = solution.blocks.iter().copied().collect();
    let is_free =
        |&block: &usize| diggable.get(block) == Some(&true) && needs[block].iter().all(|b| dug.contains(b));
    require(dug.iter().all(is_free), "A block is dug from under another.")?;
    require(dug.len() == solution.blocks.len(), "A block is dug twice.")?;
    if let (Rule::Slope(ground), [_, ..]) = (&pit.rule, &solution.depths[..]) {
        let mut depths = vec![vec![0; ground.columns]; ground.sections];
        dug.iter()
            .map(|block| block / ground.levels)
            .for_each(|k| depths[k / ground.columns][k % ground.columns] += 1);
        require(depths == solution.depths, "The depths are not those of the blocks.")?;
    }
    let total: f64 = pit.values.iter().map(|value| value.abs()).sum();
    let noise = ROUNDING * total;
    let value: f64 = dug.iter().map(|&block| pit.values[block]).sum();
    require((value - objective).abs() <= noise, &format!("The pit is worth {value}, not {objective}."))?;
    let Some(flow) = &solution.flow else { return Ok(Evidence::Valid) };
    // Money only moves to blocks that are needed, so no pit loses by it, and none can exceed what stays positive.
    let mut left = pit.values.clone();
    for &(from, to, amount) in flow {
        if !(0.0..=total).contains(&amount) || !needs.get(from).is_some_and(|needed| needed.contains(&to)) {
            return Err("The flow uses an arc or an amount that does not exist.".into());
        }
        left[from] -= amount;
        left[to] += amount;
    }
    let bound: f64 =
        left.iter().zip(diggable).map(|(left, diggable)| if diggable { left.max(0.0) } else { 0.0 }).sum();
    if bound <= value + noise {
        Ok(Evidence::Certificate)
    } else {
        Err(format!("The flow leaves room for a pit worth {bound}."))
    }
}

/// What each block needs, and whether it can be dug without going beyond the rim.
pub fn precedences(pit: &Pit) -> (Vec<Vec<usize>>, Vec<bool>) {
    let mut needs = vec![Vec::new(); pit.values.len()];
    let mut diggable = vec![true; pit.values.len()];
    match pit.rule {
        Rule::Listed(ref pairs) => pairs.iter().for_each(|&[block, needed]| needs[block].push(needed)),
        Rule::Slope(ground) => {
            let (n, m, l) = (ground.sections, ground.columns, ground.levels);
            for block in (0..needs.len()).filter(|block| block % l > 0) {
                let (i, j, h) = (block / l / m, block / l % m, block % l);
                diggable[block] = j >= h && j + h < m && (n == 1 || (i >= h && i + h < n));
                if diggable[block] {
                    let strides = [0, l, m * l].into_iter().take(if n == 1 { 2 } else { 3 });
                    needs[block] =
                        strides.flat_map(|stride| [block - 1 - stride, block - 1 + stride]).collect();
                }
            }
        }
    }
    (needs, diggable)
}
