//! A reduced program as: minimise c·x subject to A x = b, with each x between its own bounds.
//!
//! Every inequality gets a slack column. Rows and columns are scaled so that the entries of A, b and c are near 1.

use linalg::packed::Packed;
use math::vector::{dot, max_abs};

use super::Reduction;
use crate::program::{Limits, Program};

/// A residual is also measured against this share of the point, whose own rounding errors it cannot undercut.
const POINT_SHARE: f64 = 1e-4;
/// A number below this share of the largest is what is left of a 0.
const ROUNDING: f64 = 1e-12;
/// An entry below this share of its line's largest must not drag the scale down with it.
const WIDEST_SPREAD: f64 = 1e-8;

pub struct Form<'a> {
    pub program: &'a Program,
    reduction: Reduction,
    pub rows: Packed,
    pub columns: Packed,
    pub b: Vec<f64>,
    pub c: Vec<f64>,
    pub limits: Vec<Limits>,
    /// The program's row for each row here, and its variable for each column before the slacks.
    pub row_origins: Vec<usize>,
    pub column_origins: Vec<usize>,
    /// What A's rows and columns were multiplied by.
    pub row_scales: Vec<f64>,
    pub column_scales: Vec<f64>,
    /// What b and c were then divided by.
    pub primal_unit: f64,
    pub dual_unit: f64,
    /// The cost at x = 0.
    offset: f64,
}

/// An optimal point of the program, with a multiplier for each row. Those belong to the objective as a cost.
pub struct Optimum {
    pub values: Vec<f64>,
    pub multipliers: Vec<f64>,
}

/// How far a primal and a dual point are from optimal, each relative to the size of the data.
#[derive(Debug, Clone, Copy)]
pub struct Errors {
    pub primal: f64,
    pub dual: f64,
    pub gap: f64,
}

impl Errors {
    pub fn worst(self) -> f64 {
        max_abs(&[self.primal, self.dual, self.gap])
    }
}

impl<'a> Form<'a> {
    pub fn new(program: &'a Program, reduction: Reduction) -> Self {
        let (mut c, mut limits, mut column_origins) = (Vec::new(), Vec::new(), Vec::new());
        let (mut column_of, mut offset) = (vec![None; reduction.limits.len()], 0.0);
        for (index, &own) in reduction.limits.iter().enumerate() {
            let cost = program.sense.sign() * program.objective[index];
            if own.is_fixed() {
                offset += cost * own.lower;
            } else {
                column_of[index] = Some(c.len());
                c.push(cost);
                limits.push(own);
                column_origins.push(index);
            }
        }
        let (mut rows, mut b, mut row_origins) = (Packed::new(), Vec::new(), Vec::new());
        for (index, row) in program.rows.iter().enumerate().filter(|(index, _)| reduction.is_kept[*index]) {
            let Limits { lower, upper } = row.limits;
            let end = if lower.abs() < upper.abs() { lower } else { upper };
            let mut rest = end;
            for term in row.terms.iter().filter(|term| term.value != 0.0) {
                match column_of[term.index] {
                    Some(column) => rows.push(column, term.value),
                    None => rest -= term.value * reduction.limits[term.index].lower,
                }
            }
            if lower != upper {
                rows.push(c.len(), -1.0);
                c.push(0.0);
                limits.push(Limits { lower: lower - end, upper: upper - end });
            }
            rows.end_line();
            b.push(rest);
            row_origins.push(index);
        }

        let (row_scales, column_scales) = scale(&mut rows, column_origins.len(), c.len());
        b.iter_mut().zip(&row_scales).for_each(|(b, scale)| *b *= scale);
        c.iter_mut().zip(&column_scales).for_each(|(c, scale)| *c *= scale);
        let mut sizes = b.clone();
        for (limits, scale) in limits.iter().zip(&column_scales) {
            sizes.extend(
                [limits.lower, limits.upper].map(|end| if end.abs() < 1e7 { end / scale } else { 0.0 }),
            );
        }
        let (primal_unit, dual_unit) = (typical(&sizes), typical(&c));
        b.iter_mut().for_each(|b| *b /= primal_unit);
        c.iter_mut().for_each(|c| *c /= dual_unit);
        for (limits, scale) in limits.iter_mut().zip(&column_scales) {
            limits.lower /= scale * primal_unit;
            limits.upper /= scale * primal_unit;
        }
        let columns = rows.transposed(c.len());
        Self {
            program,
            reduction,
            rows,
            columns,
            b,
            c,
            limits,
            row_origins,
            column_origins,
            row_scales,
            column_scales,
            primal_unit,
            dual_unit,
            offset,
        }
    }

    /// The size that a residual of the rows is measured against, where b is 0.
    pub fn primal_floor(&self, x: &[f64]) -> f64 {
        self.primal_unit.recip().min(1.0) + POINT_SHARE * max_abs(x)
    }

    /// The errors of x and y, from their residuals and from `gap`, by which their costs differ.
    pub fn errors(&self, [x, y]: [&[f64]; 2], [primal, dual]: [&[f64]; 2], gap: f64) -> Errors {
        let unit = self.primal_unit * self.dual_unit;
        let cost = self.offset + unit * dot(&self.c, x);
        let size = cost.abs().min((cost + self.program.sense.sign() * self.program.constant).abs());
        Errors {
            primal: relative(primal, &self.b, self.primal_floor(x)),
            dual: relative(dual, &self.c, 1.0 + POINT_SHARE * max_abs(y)),
            gap: unit * gap / (unit.min(1.0) + size),
        }
    }

    /// The program's variables at `x`.
    pub fn values(&self, x: &[f64]) -> Vec<f64> {
        let mut values: Vec<f64> = self.reduction.limits.iter().map(|limits| limits.lower).collect();
        for (column, &origin) in self.column_origins.iter().enumerate() {
            values[origin] = x[column] * self.column_scales[column] * self.primal_unit;
        }
        values
    }

    /// The program's optimum, from this form's.
    pub fn optimum(&self, x: &[f64], y: &[f64]) -> Optimum {
        let mut values = self.values(x);
        values
            .iter_mut()
            .zip(&self.reduction.limits)
            .for_each(|(value, limits)| *value = limits.nearest(*value));
        let mut multipliers = vec![0.0; self.program.rows.len()];
        for (row, &origin) in self.row_origins.iter().enumerate() {
            let limits = self.program.rows[origin].limits;
            if (if y[row] > 0.0 { limits.lower } else { limits.upper }).is_finite() {
                multipliers[origin] = y[row] * self.row_scales[row] * self.dual_unit;
            }
        }
        self.reduction.restore(self.program, &mut multipliers);
        Optimum { values, multipliers }
    }
}

fn relative(residuals: &[f64], sizes: &[f64], floor: f64) -> f64 {
    let mut worst = 0.0;
    for (residual, size) in residuals.iter().zip(sizes) {
        if residual.abs() > worst * (floor + size.abs()) {
            worst = residual.abs() / (floor + size.abs());
        }
    }
    worst
}

/// The geometric mean of the sizes that are more than rounding errors, or 1.
fn typical(numbers: &[f64]) -> f64 {
    let (noise, mut sum, mut count) = (ROUNDING * max_abs(numbers), 0.0, 0.0_f64);
    for number in numbers.iter().filter(|number| number.abs() > noise) {
        (sum, count) = (sum + number.abs().ln(), count + 1.0);
    }
    (sum / count.max(1.0)).exp()
}

/// Divides rows and columns in turn by the geometric mean of their extreme entries, and lastly by their largest.
/// The slacks, which follow the first `variables` columns, keep their coefficient. Returns the factors.
fn scale(rows: &mut Packed, variables: usize, width: usize) -> (Vec<f64>, Vec<f64>) {
    let columns = rows.transposed(width);
    let (mut row_scales, mut column_scales) = (vec![1.0; rows.lines()], vec![1.0; width]);
    let balance = |matrix: &Packed, own: &mut [f64], across: &[f64], by_largest: bool| {
        for (line, own) in own.iter_mut().enumerate() {
            let (mut least, mut most) = (f64::INFINITY, 0.0);
            for (&index, value) in matrix.line(line) {
                let Some(scale) = across.get(index) else { break };
                let size = value.abs() * scale;
                least = if size < least { size } else { least };
                most = if size > most { size } else { most };
            }
            if most > 0.0 {
                *own = 1.0 / if by_largest { most } else { (least.max(WIDEST_SPREAD * most) * most).sqrt() };
            }
        }
    };
    const PASSES: usize = 4;
    for pass in 1..=PASSES {
        balance(rows, &mut row_scales, &column_scales[..variables], pass == PASSES);
        balance(&columns, &mut column_scales[..variables], &row_scales, pass == PASSES);
    }
    for (row, scale) in row_scales.iter().enumerate() {
        for at in rows.starts[row]..rows.starts[row + 1] {
            let column = rows.indices[at];
            if column >= variables {
                column_scales[column] = scale.recip();
            }
            rows.values[at] *= scale * column_scales[column];
        }
    }
    (row_scales, column_scales)
}
