//! Verifies a result from the cells and their coordinates alone.

use engine::{Evidence, Measure, Outcome, Problem, Status, require};

use super::{Block, Cover, LOWER_BOUND, MAXIMAL_COUNT, REDUCTION_COUNT, Region, Solution, Target};

pub fn check(
    region: &Region,
    target: Target,
    outcome: &Outcome<Solution>,
    measure: Measure,
) -> Result<Evidence, String> {
    let is_answer = matches!(outcome.status, Status::Solved | Status::Feasible | Status::Limit);
    let solution = outcome.solution.as_ref().filter(|_| is_answer).ok_or("every polygon has a cover.")?;
    let mut evidence = Evidence::Valid;
    let size = match solution {
        Solution::Cover { rectangles, witnesses, .. } if measure == Cover::MEASURE => {
            check_cover(region, target, &blocks(region, rectangles)?)?;
            check_witnesses(region, target, witnesses)?;
            if outcome.status == Status::Solved && witnesses.len() == rectangles.len() {
                evidence = Evidence::Certificate;
            }
            rectangles.len()
        }
        Solution::Cover { rectangles, .. } if measure == MAXIMAL_COUNT => {
            let blocks = blocks(region, rectangles)?;
            check_cover(region, target, &blocks)?;
            check_maximal(region, blocks)?;
            rectangles.len()
        }
        Solution::AntiRectangle { witnesses } if measure == LOWER_BOUND => {
            check_witnesses(region, target, witnesses)?;
            witnesses.len()
        }
        Solution::Reduction { constant, lit, dark } if measure == REDUCTION_COUNT => {
            constant.saturating_add(lit.len()).saturating_add(*dark)
        }
        _ => return Err("the solution answers another question.".into()),
    };
    require(outcome.objective == Some(size as f64), "the objective is not the size of the solution.")?;
    Ok(evidence)
}

fn blocks(region: &Region, rectangles: &[[f64; 4]]) -> Result<Vec<Block>, String> {
    let block = |&[x0, y0, x1, y1]: &[f64; 4]| {
        let [left, right] = [x0, x1].map(|x| region.xs.iter().position(|&line| line == x));
        let [top, bottom] = [y1, y0].map(|y| region.ys.iter().position(|&line| line == y));
        let (Some(left), Some(right), Some(top), Some(bottom)) = (left, right, top, bottom) else {
            return Err("a rectangle is not aligned with the polygon.".into());
        };
        require(left < right && top < bottom, "a rectangle is empty.")?;
        Ok(Block { top, bottom, left, right })
    };
    rectangles.iter().map(block).collect()
}

/// Whether a cell is inside, and the target cannot be covered without it.
fn is_needed(region: &Region, target: Target, row: usize, column: usize) -> bool {
    let inside = |row, column| region.grid.has(row, column);
    let has_horizontal_edge = !inside(row.wrapping_sub(1), column) || !inside(row + 1, column);
    let has_vertical_edge = !inside(row, column.wrapping_sub(1)) || !inside(row, column + 1);
    inside(row, column)
        && match target {
            Target::Interior => true,
            Target::Boundary => has_horizontal_edge || has_vertical_edge,
            Target::HorizontalBoundary => has_horizontal_edge,
            Target::Corner | Target::ConvexCorner => has_horizontal_edge && has_vertical_edge,
        }
}

fn check_maximal(region: &Region, mut blocks: Vec<Block>) -> Result<(), String> {
    let can_grow = |&Block { top, bottom, left, right }: &Block| {
        [top.wrapping_sub(1), bottom]
            .iter()
            .any(|&row| (left..right).all(|column| region.grid.has(row, column)))
            || [left.wrapping_sub(1), right]
                .iter()
                .any(|&column| (top..bottom).all(|row| region.grid.has(row, column)))
    };
    require(!blocks.iter().any(can_grow), "a rectangle is not maximal.")?;
    blocks.sort_unstable();
    require(blocks.windows(2).all(|pair| pair[0] != pair[1]), "a rectangle is listed twice.")
}

fn check_cover(region: &Region, target: Target, blocks: &[Block]) -> Result<(), String> {
    let (rows, columns) = (region.grid.rows, region.grid.columns);
    // Both are padded with a ring of outside cells.
    let inside = |row: usize, column: usize| row > 0 && column > 0 && region.grid.has(row - 1, column - 1);
    let mut covered = vec![vec![false; columns + 2]; rows + 2];
    for &Block { top, bottom, left, right } in blocks {
        covered[top + 1..=bottom].iter_mut().for_each(|row| row[left + 1..=right].fill(true));
    }
    for (r, c) in (1..=rows + 1).flat_map(|r| (1..=columns + 1).map(move |c| (r, c))) {
        require(inside(r, c) || !covered[r][c], "a rectangle leaves the polygon.")?;
        let around = [(r, c), (r - 1, c), (r, c - 1), (r - 1, c - 1)];
        if target == Target::Corner && around.iter().filter(|&&(r, c)| inside(r, c)).count() == 3 {
            require(around.iter().any(|&(r, c)| covered[r][c]), "a concave corner is uncovered.")?;
        }
        require(
            covered[r][c] || !is_needed(region, target, r - 1, c - 1),
            "part of the target is uncovered.",
        )?;
    }
    Ok(())
}

/// Every cover must touch each witness, and no two witnesses may touch cells that span a box inside the polygon.
fn check_witnesses(region: &Region, target: Target, witnesses: &[[f64; 2]]) -> Result<(), String> {
    let (grid, mut cells) = (&region.grid, Vec::new());
    for (witness, &[x, y]) in witnesses.iter().enumerate() {
        let before = cells.len();
        for row in (0..grid.rows).filter(|&row| region.ys[row + 1] <= y && y <= region.ys[row]) {
            let touched = (0..grid.columns).filter(|&c| region.xs[c] <= x && x <= region.xs[c + 1]);
            cells.extend(touched.filter(|&c| grid.has(row, c)).map(|column| (witness, row, column)));
        }
        require(cells.len() > before, "a witness lies outside the polygon.")?;
        let touched = &cells[before..];
        let is_concave_corner = target == Target::Corner && touched.len() == 3;
        let is_on_target = touched.iter().any(|&(_, row, column)| is_needed(region, target, row, column));
        require(is_concave_corner || is_on_target, "a witness is no part of the target.")?;
    }
    for (place, &(witness, r0, c0)) in cells.iter().enumerate() {
        for &(_, r1, c1) in cells[..place].iter().filter(|earlier| earlier.0 != witness) {
            let is_full = |row| (c0.min(c1)..=c0.max(c1)).all(|column| grid.has(row, column));
            require(!(r0.min(r1)..=r0.max(r1)).all(is_full), "two witnesses share a rectangle.")?;
        }
    }
    Ok(())
}
