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
/// A tie rule takes only those tied pivots that are at least this share of the largest.
const SAFE_TIE: f64 = 1e-4;
/// A value below 0 by less than this share of the right sides needs no repair.
const FEASIBILITY: f64 = 1e-9;

/// Entries smaller than this share of their neighbours are rounding errors.
const NOISE: f64 = 1e-11;

/// Which row leaves when several have the least ratio.
#[derive(Clone, Copy, PartialEq)]
pub enum Ties {
    /// Of equal ones, the last.
    LargestPivot,
    FirstRow,
    LeastIndex,
    /// The least row of the basis's inverse, divided by its pivot. No basis can then return.
    Lexicographic,
}

#[derive(Clone)]
pub struct Tableau<'a> {
    pub form: &'a Equations,
    /// One for each equation, with its right side last. Artificial columns follow the form's own.
    pub rows: Vec<Vec<f64>>,
    /// The reduced costs, with minus the cost last.
    pub costs: Vec<f64>,
    /// The costs as they were set, before any pivot.
    pub prices: Vec<f64>,
    pub basis: Vec<usize>,
    /// For each equation, the column that began as its unit vector, and the sign it was multiplied by.
    pub(super) units: Vec<(usize, f64)>,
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

    pub fn width(&self) -> usize {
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

    /// A price for each column: those of the sum of the artificial ones, or the real costs.
    pub fn prices_of(&self, artificial: bool) -> Vec<f64> {
        let price = |column| match self.form.c.get(column) {
            Some(_) if artificial => 0.0,
            Some(&cost) => cost,
            None => f64::from(u8::from(artificial && column < self.width())),
        };
        (0..=self.width()).map(price).collect()
    }

    /// The reduced costs under these prices, with minus the cost last.
    pub fn priced(&self, prices: &[f64]) -> Vec<f64> {
        let mut costs = prices.to_vec();
        for (row, &column) in self.rows.iter().zip(&self.basis) {
            add_scaled(&mut costs, -prices[column], row);
        }
        costs
    }

    pub fn set_costs(&mut self, artificial: bool) {
        self.prices = self.prices_of(artificial);
        self.costs = self.priced(&self.prices);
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

    /// The form's own columns that are outside the basis.
    pub fn nonbasic(&self) -> impl Iterator<Item = usize> {
        (0..self.form.c.len()).filter(|column| !self.basis.contains(column))
    }

    /// How far `column` can rise before the variable of `row` is 0.
    pub fn ratio(&self, row: usize, column: usize) -> f64 {
        self.right_side(row).max(0.0) / self.rows[row][column]
    }

    /// The rows whose variables fall as `column` rises.
    pub fn blocking_rows(&self, column: usize) -> Vec<usize> {
        let largest = self.rows.iter().map(|row| row[column].abs()).fold(0.0, f64::max);
        let least = LEAST_PIVOT * largest.min(100.0);
        (0..self.rows.len()).filter(|&row| self.rows[row][column] > least).collect()
    }

    /// The rows that stop `column` first. Those that would be violated by a mere rounding error count as tied
    /// (Harris's test), which avoids tiny pivots.
    pub fn tied_rows(&self, column: usize) -> Vec<usize> {
        let mut rows = self.blocking_rows(column);
        let slack = HARRIS * max_abs(&self.form.b).min(1.0);
        let reach = |&row: &usize| (self.right_side(row) + slack).max(0.0) / self.rows[row][column];
        let reach = rows.iter().map(reach).fold(f64::INFINITY, f64::min);
        rows.retain(|&row| self.ratio(row, column) <= reach * (1.0 + NOISE));
        rows
    }

    /// The row that leaves when `column` enters. `None` if nothing stops it.
    pub fn ratio_test(&self, column: usize, ties: Ties) -> Option<usize> {
        let entry = |row: usize| self.rows[row][column];
        let tied = self.tied_rows(column);
        let largest = tied.iter().fold(0.0, |most, &row| entry(row).max(most));
        let is_lexically_less = |row: usize, other: usize| {
            let mut pairs =
                self.units.iter().map(|&(unit, _)| [row, other].map(|at| self.rows[at][unit] / entry(at)));
            pairs.find(|[a, b]| (a - b).abs() > NOISE * a.abs()).is_some_and(|[a, b]| a < b)
        };
        tied.into_iter().filter(|&row| entry(row) > SAFE_TIE * largest).reduce(|best, row| {
            let wins = match ties {
                Ties::LargestPivot => entry(row) >= entry(best),
                Ties::FirstRow => false,
                Ties::LeastIndex => self.basis[row] < self.basis[best],
                Ties::Lexicographic => is_lexically_less(row, best),
            };
            if wins { row } else { best }
        })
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

    /// A pivot on any entry but 0, whatever signs it leads to.
    pub fn exchange(&mut self, row: usize, column: usize) {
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
        let mut count = 0;
        for column in 0..self.form.c.len() {
            if self.costs[column] < 0.0 {
                self.prices[column] -= 2.0 * self.costs[column];
                self.costs[column] *= -1.0;
                count += 1;
            }
        }
        count
    }

    /// By how much a row's value is wrong, for each row where it is.
    pub fn violations(&self) -> impl Iterator<Item = (usize, f64)> {
        let noise = FEASIBILITY * max_abs(&self.form.b).min(1e3);
        (0..self.rows.len()).filter_map(move |row| {
            let value = self.right_side(row);
            let violation = if self.is_artificial(self.basis[row]) { value.abs() } else { -value };
            (violation > noise).then_some((row, violation))
        })
    }

    /// The row whose value is most wrong, or the wrong one with the least basic column if `by_index`.
    pub fn violated_row(&self, by_index: bool) -> Option<usize> {
        let urgency =
            |(row, violation): (usize, f64)| if by_index { -(self.basis[row] as f64) } else { violation };
        let worst =
            self.violations().reduce(|worst, next| if urgency(next) > urgency(worst) { next } else { worst });
        worst.map(|(row, _)| row)
    }

    /// The columns that repair `row` most cheaply, with ties as in [`Self::tied_rows`].
    pub fn tied_columns(&self, row: usize) -> Vec<usize> {
        let entries = &self.rows[row][..self.form.c.len()];
        let least = LEAST_PIVOT * max_abs(entries).clamp(1.0, 100.0);
        let repairing = || (0..entries.len()).filter(|&column| -entries[column] > least);
        let ratio = |column: usize, slack: f64| (self.costs[column].max(0.0) + slack) / -entries[column];
        let slack = OPTIMALITY * max_abs(&self.form.c).min(1.0);
        let reach = repairing().fold(f64::INFINITY, |reach, column| reach.min(ratio(column, slack)));
        repairing().filter(|&column| ratio(column, 0.0) <= reach).collect()
    }

    /// Of those, the one with the largest pivot, or the first if `by_index`. `None` if no column can repair the row.
    pub fn dual_ratio_test(&self, row: usize, by_index: bool) -> Option<usize> {
        let entries = &self.rows[row];
        let tied = self.tied_columns(row);
        let steadiest = tied.iter().fold(0.0, |most, &column| entries[column].min(most));
        tied.into_iter().find(|&column| entries[column] <= steadiest * if by_index { SAFE_TIE } else { 1.0 })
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
