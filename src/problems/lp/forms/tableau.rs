//! The dense simplex tableau of a program in equation form.

use math::vector::{add_scaled, max_abs};

use super::Equations;

/// A reduced cost may be below 0 by this share of the costs, as rounding leaves it.
const OPTIMALITY: f64 = 1e-9;
/// While some column gains much, one that gains less than this share of it may be noise.
const SUSPECT_GAIN: f64 = 1e-6;
/// A smaller pivot, as a share of its column or row, would magnify rounding errors too much.
const LEAST_PIVOT: f64 = 1e-7;
/// Harris's ratio test lets a value slip below 0 by this share of the right sides, to win a larger pivot.
const HARRIS: f64 = 1e-8;
/// Bland's rule takes only those tied pivots that are at least this share of the largest.
const SAFE_TIE: f64 = 1e-4;
/// A value below 0 by less than this share of the right sides needs no repair.
const FEASIBILITY: f64 = 1e-9;

/// Entries smaller than this share of their neighbours are rounding errors.
const NOISE: f64 = 1e-11;

pub struct Tableau<'a> {
    pub form: &'a Equations,
    /// One for each equation, with its right side last. Artificial columns follow the form's own.
    rows: Vec<Vec<f64>>,
    /// The reduced costs, with minus the cost last.
    costs: Vec<f64>,
    /// The costs as they were set, before any pivot.
    prices: Vec<f64>,
    pub basis: Vec<usize>,
    /// For each equation, the column that began as its unit vector, and the sign it was multiplied by.
    units: Vec<(usize, f64)>,
    pivots: usize,
}

impl<'a> Tableau<'a> {
    /// Starts from the slacks, with an artificial column for each equation whose slack would be negative or missing.
    pub fn new(form: &'a Equations) -> Self {
        let (m, n) = (form.b.len(), form.c.len());
        let mut units: Vec<Option<(usize, f64)>> = vec![None; m];
        for (column, entries) in
            form.a.columns.iter().enumerate().filter(|(column, _)| form.c[*column] == 0.0)
        {
            if let [entry] = entries[..]
                && entry.value.abs() == 1.0
                && entry.value * form.b[entry.index] >= 0.0
            {
                units[entry.index] = Some((column, entry.value));
            }
        }
        let mut width = n;
        let mut artificial = |b: f64| {
            width += 1;
            (width - 1, if b < 0.0 { -1.0 } else { 1.0 })
        };
        let units: Vec<_> =
            units.into_iter().zip(&form.b).map(|(unit, &b)| unit.unwrap_or_else(|| artificial(b))).collect();

        let mut rows = vec![vec![0.0; width + 1]; m];
        for (column, entries) in form.a.columns.iter().enumerate() {
            entries.iter().for_each(|entry| rows[entry.index][column] = units[entry.index].1 * entry.value);
        }
        for ((row, &(column, sign)), b) in rows.iter_mut().zip(&units).zip(&form.b) {
            (row[column], row[width]) = (1.0, sign * b);
        }
        let basis = units.iter().map(|&(column, _)| column).collect();
        Self { form, rows, costs: vec![0.0; width + 1], prices: Vec::new(), basis, units, pivots: 0 }
    }

    fn width(&self) -> usize {
        self.costs.len() - 1
    }

    pub fn is_artificial(&self, column: usize) -> bool {
        column >= self.form.c.len()
    }

    /// The program's row that an artificial column makes up for.
    pub fn row_of_artificial(&self, column: usize) -> Option<usize> {
        self.form.row_of(self.units.iter().position(|&(unit, _)| unit == column)?)
    }

    /// The number of pivots since the last call.
    pub fn take_pivots(&mut self) -> usize {
        std::mem::take(&mut self.pivots)
    }

    /// Prices the columns: by the sum of the artificial ones, or by the real costs.
    pub fn set_costs(&mut self, artificial: bool) {
        let price = |column| match self.form.c.get(column) {
            Some(_) if artificial => 0.0,
            Some(&cost) => cost,
            None => f64::from(u8::from(artificial && column < self.width())),
        };
        self.prices = (0..=self.width()).map(price).collect();
        self.costs.clone_from(&self.prices);
        for (row, &column) in self.rows.iter().zip(&self.basis) {
            add_scaled(&mut self.costs, -self.prices[column], row);
        }
    }

    pub fn cost(&self) -> f64 {
        -self.costs[self.width()]
    }

    pub fn reduced_cost(&self, column: usize) -> f64 {
        self.costs[column]
    }

    pub fn right_side(&self, row: usize) -> f64 {
        self.rows[row][self.width()]
    }

    /// The form's own columns that would lower the cost.
    pub fn improving(&self) -> impl Iterator<Item = usize> {
        let steepest = self.costs[..self.form.c.len()].iter().fold(0.0_f64, |least, &cost| least.min(cost));
        let threshold = (-OPTIMALITY * max_abs(&self.prices).min(1.0)).min(SUSPECT_GAIN * steepest.max(-1.0));
        (0..self.form.c.len()).filter(move |&column| self.costs[column] < threshold)
    }

    /// The row that stops `column` first, and how far the column can rise. `None` if nothing stops it.
    ///
    /// Ties go to the least basic column if `by_index`, as Bland's rule needs, and else to the largest pivot.
    /// Rows that would be violated by a mere rounding error count as tied (Harris's test), which avoids tiny pivots.
    pub fn ratio_test(&self, column: usize, by_index: bool) -> Option<(usize, f64)> {
        let entry = |row: usize| self.rows[row][column];
        let largest = (0..self.rows.len()).map(|row| entry(row).abs()).fold(0.0, f64::max);
        let blocking = || (0..self.rows.len()).filter(|&row| entry(row) > LEAST_PIVOT * largest.min(100.0));
        let ratio = |row: usize| self.right_side(row).max(0.0) / entry(row);
        let slack = HARRIS * max_abs(&self.form.b).min(1.0);
        let reach = blocking()
            .map(|row| (self.right_side(row) + slack).max(0.0) / entry(row))
            .min_by(f64::total_cmp)?;
        let tied = || blocking().filter(|&row| ratio(row) <= reach * (1.0 + NOISE));
        let steadiest = tied().max_by(|&a, &b| entry(a).total_cmp(&entry(b)))?;
        let safe = tied().filter(|&row| entry(row) > SAFE_TIE * entry(steadiest));
        let row = if by_index { safe.min_by_key(|&row| self.basis[row])? } else { steadiest };
        Some((row, ratio(row)))
    }

    /// The form's own column with the largest entry in `row`, if any has one.
    pub fn steadiest_column(&self, row: usize) -> Option<usize> {
        let size = |column: usize| self.rows[row][column].abs();
        (0..self.form.c.len())
            .max_by(|&a, &b| size(a).total_cmp(&size(b)))
            .filter(|&column| size(column) > LEAST_PIVOT)
    }

    pub fn pivot(&mut self, row: usize, column: usize) {
        // A value that has slipped below 0 would send the step backwards.
        let last = self.width();
        self.rows[row][last] = self.rows[row][last].max(0.0);
        self.exchange(row, column);
    }

    fn exchange(&mut self, row: usize, column: usize) {
        let pivot = self.rows[row][column];
        let pivot_row: Vec<f64> = self.rows[row].iter().map(|entry| entry / pivot).collect();
        let nonzero: Vec<usize> = (0..pivot_row.len()).filter(|&j| pivot_row[j] != 0.0).collect();
        for other in self.rows.iter_mut().chain([&mut self.costs]).filter(|other| other[column] != 0.0) {
            let factor = other[column];
            for &j in &nonzero {
                let updated = other[j] - factor * pivot_row[j];
                other[j] = if updated.abs() < NOISE * other[j].abs() { 0.0 } else { updated };
            }
        }
        self.rows[row] = pivot_row;
        self.basis[row] = column;
        self.pivots += 1;
    }

    /// The program's variables at the current basis.
    pub fn values(&self) -> Vec<f64> {
        let mut x = vec![0.0; self.width()];
        self.basis.iter().enumerate().for_each(|(row, &column)| x[column] = self.right_side(row));
        self.form.values(&x)
    }

    /// How the program's variables change as `column` rises.
    pub fn edge(&self, column: usize) -> Vec<f64> {
        let mut dx = vec![0.0; self.width()];
        self.basis.iter().zip(&self.rows).for_each(|(&basic, row)| dx[basic] = -row[column]);
        dx[column] = 1.0;
        self.form.direction(&dx)
    }

    /// The multipliers of the program's rows under the current costs.
    pub fn multipliers(&self) -> Vec<f64> {
        let y: Vec<f64> = self
            .units
            .iter()
            .map(|&(column, sign)| sign * (self.prices[column] - self.costs[column]))
            .collect();
        self.form.multipliers(&y)
    }

    /// Each row and then the reduced costs, as its right side and its entries in the form's own columns.
    pub fn lines(&self) -> impl Iterator<Item = (f64, &[f64])> {
        self.rows.iter().chain([&self.costs]).map(|row| (row[self.width()], &row[..self.form.c.len()]))
    }
}

/// The dual simplex method's side of the tableau, in which values may be negative but reduced costs may not.
impl Tableau<'_> {
    /// Replaces artificial columns by slacks, whatever their sign, and in equations by any column.
    pub fn adopt_slacks(&mut self) {
        for (column, entries) in self.form.a.columns.iter().enumerate().rev() {
            if let [entry] = entries[..]
                && entry.value.abs() == 1.0
                && self.is_artificial(self.basis[entry.index])
            {
                self.exchange(entry.index, column);
            }
        }
        // Those exchanges only changed the sign of a row.
        self.pivots = 0;
        for row in 0..self.rows.len() {
            if let Some(column) = self.steadiest_column(row).filter(|_| self.is_artificial(self.basis[row])) {
                self.exchange(row, column);
            }
        }
    }

    /// Turns the negative reduced costs positive, and counts them.
    pub fn raise_negative_costs(&mut self) -> usize {
        let negative = self.costs[..self.form.c.len()].iter_mut().filter(|cost| **cost < 0.0);
        negative.map(|cost| *cost = -*cost).count()
    }

    /// The row whose value is most wrong, or the wrong one with the least basic column if `by_index`.
    pub fn violated_row(&self, by_index: bool) -> Option<usize> {
        let (noise, mut worst) = (FEASIBILITY * max_abs(&self.form.b).min(1e3), None);
        for (row, &column) in self.basis.iter().enumerate() {
            let value = self.right_side(row);
            let violation = if self.is_artificial(column) { value.abs() } else { -value };
            let urgency = if by_index { -(column as f64) } else { violation };
            if violation > noise && worst.is_none_or(|(most, _)| urgency > most) {
                worst = Some((urgency, row));
            }
        }
        worst.map(|(_, row)| row)
    }

    /// The column that repairs `row` most cheaply, with ties as in [`Self::ratio_test`]. `None` if none can.
    pub fn dual_ratio_test(&self, row: usize, by_index: bool) -> Option<usize> {
        let entries = &self.rows[row][..self.form.c.len()];
        let least = LEAST_PIVOT * max_abs(entries).clamp(1.0, 100.0);
        let repairing = || (0..entries.len()).filter(|&column| -entries[column] > least);
        let ratio = |column: usize, slack: f64| (self.costs[column].max(0.0) + slack) / -entries[column];
        let slack = OPTIMALITY * max_abs(&self.form.c).min(1.0);
        let reach = repairing().fold(f64::INFINITY, |reach, column| reach.min(ratio(column, slack)));
        let tied = || repairing().filter(|&column| ratio(column, 0.0) <= reach);
        let steadiest = tied().fold(0.0, |most, column| entries[column].min(most));
        tied().find(|&column| entries[column] <= steadiest * if by_index { SAFE_TIE } else { 1.0 })
    }

    pub fn dual_pivot(&mut self, row: usize, column: usize) {
        self.costs[column] = self.costs[column].max(0.0);
        self.exchange(row, column);
    }

    /// The multipliers of the program's rows that add up to `row`, which nothing can repair.
    pub fn contradiction(&self, row: usize) -> Vec<f64> {
        let side = self.right_side(row).signum();
        let y: Vec<f64> =
            self.units.iter().map(|&(column, sign)| side * sign * self.rows[row][column]).collect();
        self.form.multipliers(&y)
    }
}
