//! Lemke's tableau.

use engine::Table;
use math::vector::{add_scaled, scaled};
use scene::Key;
use text::{num, subscript};

use crate::{State, keys};

/// An entry blocks only above this; a smaller one is what rounding leaves of a 0.
pub const LEAST_PIVOT: f64 = 1e-10;
/// Ratios within this share of each other are tied, but for rounding.
pub const TIED: f64 = 1e-11;
/// With more pairs, the tableau has no room beside the picture.
const MAX_PAIRS_BESIDE: usize = 2;

/// The equations y − M x − z₀ = q. The columns are y, x, z₀ and the right side.
#[derive(Clone)]
pub struct Tableau {
    pub rows: Vec<Vec<f64>>,
    pub basic: Vec<usize>,
}

impl Tableau {
    pub fn new(m: &[Vec<f64>], q: &[f64]) -> Self {
        let n = q.len();
        let row = |i: usize| {
            (0..n).map(|j| f64::from(i == j)).chain(scaled(&m[i], -1.0)).chain([-1.0, q[i]]).collect()
        };
        Self { rows: (0..n).map(row).collect(), basic: (0..n).collect() }
    }

    /// The variable z₀.
    pub fn artificial(&self) -> usize {
        2 * self.rows.len()
    }

    /// The other one of a variable's pair.
    pub fn partner(&self, variable: usize) -> usize {
        (variable + self.rows.len()) % self.artificial()
    }

    /// The value of a row's basic variable.
    pub fn value(&self, row: usize) -> f64 {
        self.rows[row][self.artificial() + 1]
    }

    /// The row of least value, and of equals the last.
    pub fn lowest(&self) -> usize {
        (0..self.rows.len())
            .fold(0, |lowest, row| if self.value(row) <= self.value(lowest) { row } else { lowest })
    }

    /// Returns the variable that leaves.
    pub fn pivot(&mut self, row: usize, column: usize) -> usize {
        let unit = scaled(&self.rows[row], 1.0 / self.rows[row][column]);
        for other in &mut self.rows {
            let factor = other[column];
            add_scaled(other, -factor, &unit);
        }
        self.rows[row] = unit;
        std::mem::replace(&mut self.basic[row], column)
    }

    /// The row that first blocks `column`. Of equals, that of z₀, and then the lexicographically least.
    pub fn blocking(&self, column: usize) -> Option<usize> {
        let n = self.rows.len();
        let mut tied: Vec<usize> = (0..n).filter(|&i| self.rows[i][column] > LEAST_PIVOT).collect();
        for key in [2 * n + 1].into_iter().chain(0..n) {
            let ratio = |i: usize| self.rows[i][key] / self.rows[i][column];
            let least = tied.iter().map(|&i| ratio(i)).fold(f64::INFINITY, f64::min);
            tied.retain(|&i| ratio(i) <= least + TIED * (1.0 + least.abs()));
            if let Some(&row) = tied.iter().find(|&&i| self.basic[i] == 2 * n) {
                return Some(row);
            }
        }
        tied.first().copied()
    }

    pub fn state(&self) -> State {
        let n = self.rows.len();
        let mut values = vec![0.0; 2 * n + 1];
        self.basic.iter().zip(&self.rows).for_each(|(&variable, row)| values[variable] = row[2 * n + 1]);
        State { shift: values[2 * n], ..State::at(&values[n..2 * n], &values[..n]) }
    }

    pub fn key(&self, variable: usize) -> Key {
        let n = self.rows.len();
        [keys::SLACK.at(variable), keys::VARIABLE.at(variable % n), keys::RAISED][variable / n]
    }

    /// A variable's letter and number.
    pub fn spelling(&self, variable: usize) -> (char, usize) {
        let n = self.rows.len();
        [('y', variable + 1), ('x', variable % n + 1), ('z', 0)][variable / n]
    }

    pub fn name(&self, variable: usize) -> String {
        let (letter, number) = self.spelling(variable);
        self.key(variable).link(format_args!("{letter}{}", subscript(number)))
    }

    pub fn table(&self) -> Table {
        let n = self.rows.len();
        let mut table = Table::new(
            "Tableau",
            ["basis".into(), "value".into()].into_iter().chain((0..=2 * n).map(|j| self.name(j))),
        );
        for (row, &variable) in self.rows.iter().zip(&self.basic) {
            let entries = row.last().into_iter().chain(&row[..=2 * n]).map(|&entry| num(entry));
            table.row([self.name(variable)].into_iter().chain(entries));
        }
        if n <= MAX_PAIRS_BESIDE { table.beside_picture() } else { table }
    }
}
