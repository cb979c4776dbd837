//! The TOML of an instance: `a` and `b`, or `g`, over `U`; or else a matrix `A`. Then the start `x0`.

use text::fields::{Field, Fields};
use text::formula::{Sum, coordinates};
use text::{InputError, num};

use super::system::System;
use super::{Inequalities, REACH};
use crate::grid::Grid;
use crate::index::Interval;
use crate::rows::{INDEX, MAX_SIZE, Rows};

pub fn read(text: &str) -> Result<Inequalities, InputError> {
    let fields = Fields::read(text, &["a", "b", "g", "U", "A", "x0"])?;
    let refuse = |keys: &[&str]| match keys.iter().find_map(|key| fields.find(key)) {
        Some(field) => Err(field.error("is one too many: give a, b and U, or g and U, or A alone")),
        None => Ok(()),
    };
    let start = |n: usize, default| fields.find("x0").map_or(Ok(vec![default; n]), |x0| numbers(x0, n));
    let (system, x0) = if let Some(matrix) = fields.find("A") {
        refuse(&["a", "b", "g", "U"])?;
        let rows = matrix.list(1, MAX_SIZE)?;
        let matrix = rows.iter().map(|row| numbers(row, rows.len())).collect::<Result<_, _>>()?;
        (System::Scaling(matrix), start(rows.len(), 1.0)?)
    } else if let Some(field) = fields.find("g") {
        refuse(&["a", "b"])?;
        let interval = Interval::read(fields.get("U")?)?;
        let formula = |n: usize| field.formula(&[coordinates(n), vec![INDEX.into()]].concat());
        let n = match fields.find("x0") {
            Some(x0) => x0.list(1, MAX_SIZE)?.len(),
            None => (1..MAX_SIZE).find(|&n| formula(n).is_ok()).unwrap_or(MAX_SIZE),
        };
        let (g, x0) = (formula(n)?, start(n, 3.0)?);
        if let Some(u) = interval.grid().find(|&u| !g.value(&[&x0[..], &[u]].concat()).is_finite()) {
            return Err(field.error(&format!("has no finite value at x0 when u = {}", num(u))));
        }
        let grid = Grid::of(interval, &[Sum { terms: vec![(1.0, &g)], fixed: &x0 }]);
        (System::Convex(g, grid), x0)
    } else {
        let rows = Rows::read(&fields, Interval::read(fields.get("U")?)?, 1.0)?;
        let x0 = start(rows.a.len(), 3.0)?;
        (System::Linear(rows), x0)
    };
    Ok(Inequalities { source: text.into(), system, x0, survey: <_>::default(), backdrop: <_>::default() })
}

fn numbers(field: &Field, n: usize) -> Result<Vec<f64>, InputError> {
    field.list(n, n)?.iter().map(|entry| entry.within(-REACH, REACH)).collect()
}
