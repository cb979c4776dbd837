//! The equations, solved for the basic variables.

/// A difference this small, as a share of what was subtracted, is 0.
const CANCELLED: f64 = 1e-10;

#[derive(Debug, Clone)]
pub struct Tableau {
    /// Each row has 1 for its own basic variable and 0 for the others. Its last entry is the right side.
    pub rows: Vec<Vec<f64>>,
    /// The basic variable of each row.
    pub basis: Vec<usize>,
    size: usize,
}

impl Tableau {
    /// Makes the first independent `columns` basic, and drops the rows that are left over.
    pub fn reduce(a: &[Vec<f64>], b: &[f64], columns: std::ops::Range<usize>) -> Self {
        let rows = a.iter().zip(b).map(|(row, &b)| [row, &[b][..]].concat()).collect();
        let mut tableau = Self { rows, basis: vec![0; b.len()], size: columns.end };
        let mut rank = 0;
        for j in columns {
            let entry = |i: usize| tableau.rows[i][j].abs();
            let best = (rank..b.len()).rev().max_by(|&i, &k| entry(i).total_cmp(&entry(k)));
            if let Some(best) = best.filter(|&i| entry(i) > 0.0) {
                tableau.rows.swap(rank, best);
                tableau.pivot(rank, j);
                rank += 1;
            }
        }
        tableau.rows.truncate(rank);
        tableau.basis.truncate(rank);
        tableau
    }

    pub fn pivot(&mut self, row: usize, entering: usize) {
        let unit: Vec<f64> = self.rows[row].iter().map(|entry| entry / self.rows[row][entering]).collect();
        for other in &mut self.rows {
            let factor = other[entering];
            for (entry, unit) in other.iter_mut().zip(&unit) {
                let difference = *entry - factor * unit;
                *entry = if difference.abs() <= CANCELLED * entry.abs() { 0.0 } else { difference };
            }
        }
        (self.rows[row], self.basis[row]) = (unit, entering);
    }

    /// How fast the basic variable of `row` changes with nonbasic variable j.
    pub fn t(&self, row: usize, j: usize) -> f64 {
        -self.rows[row][j]
    }

    pub fn nonbasic(&self) -> Vec<usize> {
        (0..self.size).filter(|j| !self.basis.contains(j)).collect()
    }

    /// The elementary vector: variable j moves by `sign`, the basic variables follow, and the rest stay.
    pub fn elementary(&self, j: usize, sign: f64) -> Vec<f64> {
        let mut y = vec![0.0; self.size];
        y[j] = sign;
        self.basis.iter().enumerate().for_each(|(row, &i)| y[i] = sign * self.t(row, j));
        y
    }

    /// The solution of the equations in which every nonbasic variable is 0.
    pub fn origin(&self) -> Vec<f64> {
        let mut x = vec![0.0; self.size];
        self.basis.iter().zip(&self.rows).for_each(|(&i, row)| x[i] = row[self.size]);
        x
    }

    /// The vector of the row space that agrees with v on the basic variables.
    pub fn complete(&self, v: &[f64]) -> Vec<f64> {
        let entry = |j: usize| self.basis.iter().zip(&self.rows).map(|(&i, row)| v[i] * row[j]).sum();
        (0..self.size).map(entry).collect()
    }
}
