//! Verifies a result from the cells and their coordinates alone.

use engine::{Outcome, require};

use super::{Region, Solution, Target};

pub fn check(region: &Region, target: Target, outcome: &Outcome<Solution>) -> Result<(), String> {
    let size = match &outcome.solution {
        None => return Ok(()),
        Some(Solution::Cover { rectangles, witnesses, .. }) => {
            check_cover(region, target, rectangles)?;
            check_witnesses(region, witnesses)?;
            rectangles.len()
        }
        Some(Solution::AntiRectangle { witnesses }) => {
            check_witnesses(region, witnesses)?;
            witnesses.len()
        }
        Some(Solution::Reduction { constant, lit, dark }) => constant + lit.len() + dark,
    };
    require(outcome.objective == Some(size as f64), "the objective is not the size of the solution.")
}

fn check_cover(region: &Region, target: Target, rectangles: &[[f64; 4]]) -> Result<(), String> {
    let (rows, columns) = (region.grid.rows, region.grid.columns);
    // Both are padded with a ring of outside cells.
    let inside = |row: usize, column: usize| row > 0 && column > 0 && region.grid.has(row - 1, column - 1);
    let mut covered = vec![vec![false; columns + 2]; rows + 2];
    for &[x0, y0, x1, y1] in rectangles {
        let [left, right] = [x0, x1].map(|x| region.xs.iter().position(|&line| line == x));
        let [top, bottom] = [y1, y0].map(|y| region.ys.iter().position(|&line| line == y));
        let (Some(left), Some(right), Some(top), Some(bottom)) = (left, right, top, bottom) else {
            return Err("a rectangle is not aligned with the polygon.".into());
        };
        require(left < right && top < bottom, "a rectangle is empty.")?;
        covered[top + 1..=bottom].iter_mut().for_each(|row| row[left + 1..=right].fill(true));
    }
    for (r, c) in (1..=rows + 1).flat_map(|r| (1..=columns + 1).map(move |c| (r, c))) {
        require(inside(r, c) || !covered[r][c], "a rectangle leaves the polygon.")?;
        let around = [(r, c), (r - 1, c), (r, c - 1), (r - 1, c - 1)];
        if target == Target::Corner && around.iter().filter(|&&(r, c)| inside(r, c)).count() == 3 {
            require(around.iter().any(|&(r, c)| covered[r][c]), "a concave corner is uncovered.")?;
        }
        if inside(r, c) && !covered[r][c] {
            let has_horizontal_edge = !inside(r - 1, c) || !inside(r + 1, c);
            let has_vertical_edge = !inside(r, c - 1) || !inside(r, c + 1);
            let is_needed = match target {
                Target::Interior => true,
                Target::Boundary => has_horizontal_edge || has_vertical_edge,
                Target::HorizontalBoundary => has_horizontal_edge,
                Target::Corner | Target::ConvexCorner => has_horizontal_edge && has_vertical_edge,
            };
            require(!is_needed, "part of the target is uncovered.")?;
        }
    }
    Ok(())
}

/// No two witnesses may touch cells that span a box inside the polygon.
fn check_witnesses(region: &Region, witnesses: &[[f64; 2]]) -> Result<(), String> {
    let (grid, mut cells) = (&region.grid, Vec::new());
    for (witness, &[x, y]) in witnesses.iter().enumerate() {
        let before = cells.len();
        for row in (0..grid.rows).filter(|&row| region.ys[row + 1] <= y && y <= region.ys[row]) {
            let touched = (0..grid.columns).filter(|&c| region.xs[c] <= x && x <= region.xs[c + 1]);
            cells.extend(touched.filter(|&c| grid.has(row, c)).map(|column| (witness, row, column)));
        }
        require(cells.len() > before, "a witness lies outside the polygon.")?;
    }
    for (place, &(witness, r0, c0)) in cells.iter().enumerate() {
        for &(_, r1, c1) in cells[..place].iter().filter(|earlier| earlier.0 != witness) {
            let is_full = |row| (c0.min(c1)..=c0.max(c1)).all(|column| grid.has(row, column));
            require(!(r0.min(r1)..=r0.max(r1)).all(is_full), "two witnesses share a rectangle.")?;
        }
    }
    Ok(())
}
