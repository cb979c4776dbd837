//! The primal-dual pair that interior-point methods work on: A x = b, A′y + s = c, with x and s nonnegative.
//!
//! A program of inequalities alone is the dual side as it stands: y is its point, s holds its walls' slacks and x
//! their multipliers. So the path in the picture is exactly the program's own. Any other program is the primal
//! side, through [`Equations`]. Rows and columns are equilibrated, which moves neither the path nor μ.
//!
//! These are the letters of the papers. The screen calls the program's point x, each slack s and each dual value λ.

use linalg::sparse::{Entry, Sparse};
use math::path::Iterate;
use math::vector::{max_abs, zip};

use super::Equations;
use super::rank::rank;
use crate::program::Program;
use crate::walls::{Owner, Wall, walls};

#[derive(Clone)]
enum Side {
    Walls { walls: Vec<Wall>, rows: usize },
    Equations(Equations),
}

#[derive(Clone)]
pub struct Standard {
    pub a: Sparse,
    pub b: Vec<f64>,
    pub c: Vec<f64>,
    pub weights: Vec<f64>,
    /// The sizes of x and of s that the data suggest, before scaling. Their product is a typical μ.
    pub typical_mu: f64,
    /// If dependent equations disagree: the unscaled y that shows it.
    pub contradiction: Option<Vec<f64>>,
    side: Side,
    /// For each equation before dependent ones were dropped: its row here, and its scale.
    row_of: Vec<Option<usize>>,
    row_scale: Vec<f64>,
    column_scale: Vec<f64>,
}

#[derive(Debug, Clone)]
pub struct Pairs {
    pub slacks: Vec<f64>,
    pub duals: Vec<f64>,
}

impl Standard {
    /// The number of equations, without building them.
    pub fn equation_count(program: &Program) -> usize {
        if program.has_equations() { program.height() } else { program.variables.len() }
    }

    pub fn new(program: &Program) -> Self {
        if program.has_equations() {
            let form = Equations::new(program);
            return Self::prepare(
                form.a.clone(),
                &form.b.clone(),
                &form.c.clone(),
                form.weights.clone(),
                Side::Equations(form),
            );
        }
        let walls = walls(program);
        let a = Sparse {
            rows: program.variables.len(),
            columns: walls.iter().map(|wall| wall.normal.clone()).collect(),
        };
        let (offsets, weights): (Vec<f64>, _) = walls.iter().map(|wall| (wall.offset, wall.weight)).unzip();
        Self::prepare(a, &program.gain(), &offsets, weights, Side::Walls { walls, rows: program.rows.len() })
    }

    fn prepare(mut a: Sparse, b: &[f64], c: &[f64], weights: Vec<f64>, side: Side) -> Self {
        let reach = |(column, c): (&Vec<Entry>, &f64)| {
            c / column.iter().fold(0.0, |most, entry| entry.value.abs().max(most))
        };
        let reaches: Vec<f64> =
            a.columns.iter().zip(c).map(reach).filter(|reach| reach.is_finite()).collect();
        let typical_mu = max_abs(b) * max_abs(&reaches);

        let (row_scale, column_scale) = equilibrate(&mut a);
        let (b, c) = (zip(b, &row_scale, |b, scale| b * scale), zip(c, &column_scale, |c, scale| c * scale));
        let rank = rank(&a, &b);
        let mut row_of = vec![None; a.rows];
        rank.kept.iter().enumerate().for_each(|(new, &old)| row_of[old] = Some(new));
        for column in &mut a.columns {
            *column = column
                .iter()
                .filter_map(|entry| Some(Entry { index: row_of[entry.index]?, ..*entry }))
                .collect();
        }
        a.rows = rank.kept.len();
        let b = rank.kept.iter().map(|&row| b[row]).collect();
        let contradiction = rank.contradiction.map(|y| zip(&y, &row_scale, |y, scale| y * scale));
        Self { a, b, c, weights, typical_mu, contradiction, side, row_of, row_scale, column_scale }
    }

    /// The program's walls, if it is the dual side.
    pub fn walls(&self) -> Option<&[Wall]> {
        if let Side::Walls { walls, .. } = &self.side { Some(walls) } else { None }
    }

    /// The program's equations, if it is the primal side.
    pub fn equations(&self) -> Option<&Equations> {
        if let Side::Equations(equations) = &self.side { Some(equations) } else { None }
    }

    /// The same constraints with a zero objective.
    pub fn without_objective(&self) -> Self {
        let mut form = self.clone();
        if self.walls().is_some() {
            form.b.fill(0.0);
            form.contradiction = None;
        } else {
            form.c.fill(0.0);
        }
        form
    }

    pub fn unscale_x(&self, x: &[f64]) -> Vec<f64> {
        zip(x, &self.column_scale, |x, scale| x * scale)
    }

    pub fn unscale_s(&self, s: &[f64]) -> Vec<f64> {
        zip(s, &self.column_scale, |s, scale| s / scale)
    }

    pub fn unscale_y(&self, y: &[f64]) -> Vec<f64> {
        self.row_of
            .iter()
            .zip(&self.row_scale)
            .map(|(row, scale)| row.map_or(0.0, |row| y[row] * scale))
            .collect()
    }

    /// The program's variables at `z`.
    pub fn values(&self, z: &Iterate) -> Vec<f64> {
        match &self.side {
            Side::Walls { .. } => self.unscale_y(&z.y),
            Side::Equations(form) => form.values(&self.unscale_x(&z.x)),
        }
    }

    /// How the program's variables change along `dz`.
    pub fn direction(&self, dz: &Iterate) -> Vec<f64> {
        match &self.side {
            Side::Walls { .. } => self.unscale_y(&dz.y),
            Side::Equations(form) => form.direction(&self.unscale_x(&dz.x)),
        }
    }

    /// The multipliers of the program's rows, given unscaled x and y.
    pub fn multipliers_of(&self, x: &[f64], y: &[f64]) -> Vec<f64> {
        match &self.side {
            Side::Equations(form) => form.multipliers(y),
            Side::Walls { walls, rows } => {
                let mut multipliers = vec![0.0; *rows];
                for (wall, x) in walls.iter().zip(x) {
                    if let Owner::Row(row) = wall.owner {
                        multipliers[row] -= wall.side * x;
                    }
                }
                multipliers
            }
        }
    }

    pub fn multipliers(&self, z: &Iterate) -> Vec<f64> {
        self.multipliers_of(&self.unscale_x(&z.x), &self.unscale_y(&z.y))
    }

    /// The slack and the dual value of the first `count` complementary pairs, as the program's own constraints have them.
    pub fn pairs(&self, z: &Iterate, count: usize) -> Pairs {
        let count = count.min(z.x.len());
        let x = self.unscale_x(&z.x[..count]);
        let s = self.unscale_s(&z.s[..count]);
        match self.side {
            Side::Walls { .. } => Pairs { slacks: s, duals: x },
            Side::Equations(_) => Pairs { slacks: x, duals: s },
        }
    }
}

/// Repeatedly divides each row, then each column, by the square root of its largest entry. Returns the factors.
fn equilibrate(a: &mut Sparse) -> (Vec<f64>, Vec<f64>) {
    let factor = |largest: f64| if largest > 0.0 { largest.sqrt().recip() } else { 1.0 };
    let (mut row_scale, mut column_scale) = (vec![1.0; a.rows], vec![1.0; a.columns.len()]);
    for _ in 0..10 {
        let mut largest = vec![0.0; a.rows];
        a.columns
            .iter()
            .flatten()
            .for_each(|entry| largest[entry.index] = entry.value.abs().max(largest[entry.index]));
        let factors: Vec<f64> = largest.into_iter().map(factor).collect();
        row_scale = zip(&row_scale, &factors, |scale, factor| scale * factor);
        for (column, scale) in a.columns.iter_mut().zip(&mut column_scale) {
            column.iter_mut().for_each(|entry| entry.value *= factors[entry.index]);
            let by = factor(column.iter().fold(0.0, |most, entry| entry.value.abs().max(most)));
            column.iter_mut().for_each(|entry| entry.value *= by);
            *scale *= by;
        }
    }
    (row_scale, column_scale)
}
