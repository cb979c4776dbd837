//! A program seen as walls: every finite end of a row or of a variable's range is one inequality.

use linalg::sparse::{Entry, sparse_dot};
use math::geometry::{HalfPlane, point};
use text::num;

use super::formats::expression;
use super::program::{Limits, Program};

/// A slack below this share of the right side may be a rounded 0.
const ON_THE_WALL: f64 = 1e-9;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Owner {
    Row(usize),
    Variable(usize),
}

/// One end of a row's or a variable's range. Ends are ordered as [`walls`] lists them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct End {
    pub owner: Owner,
    pub is_upper: bool,
}

/// The inequality `normal · v ≤ offset`.
#[derive(Debug, Clone)]
pub struct Wall {
    pub owner: Owner,
    /// 1 for its owner's upper end, −1 for the lower. The normal and the offset are multiplied by it.
    pub side: f64,
    pub normal: Vec<Entry>,
    pub offset: f64,
    pub weight: f64,
}

/// The walls of the rows, then those of the variables. A row such as 0 ≤ 1 excludes nothing and has none.
pub fn walls(program: &Program) -> Vec<Wall> {
    let mut walls = Vec::new();
    let mut add = |owner, terms: &[Entry], limits: Limits, weight| {
        for (side, end) in [(-1.0, limits.lower), (1.0, limits.upper)] {
            let is_vacuous = terms.iter().all(|term| term.value == 0.0) && side * end >= 0.0;
            if end.is_finite() && !is_vacuous {
                let normal = terms.iter().map(|term| Entry { value: side * term.value, ..*term }).collect();
                walls.push(Wall { owner, side, normal, offset: side * end, weight });
            }
        }
    };
    for (index, row) in program.rows.iter().enumerate() {
        add(Owner::Row(index), &row.terms, row.limits, row.weight);
    }
    for (index, variable) in program.variables.iter().enumerate() {
        add(Owner::Variable(index), &[Entry { index, value: 1.0 }], variable.limits, 1.0);
    }
    walls
}

pub fn is_strictly_inside(program: &Program, values: &[f64]) -> bool {
    values.len() == program.variables.len()
        && walls(program).iter().all(|wall| wall.slack(values) > ON_THE_WALL * wall.offset.abs())
}

impl Wall {
    pub fn end(&self) -> End {
        End { owner: self.owner, is_upper: self.side > 0.0 }
    }

    pub fn slack(&self, values: &[f64]) -> f64 {
        self.offset - sparse_dot(&self.normal, values)
    }

    /// The wall of a program in two variables.
    pub fn half_plane(&self) -> HalfPlane {
        HalfPlane {
            normal: point(sparse_dot(&self.normal, &[1.0, 0.0]), sparse_dot(&self.normal, &[0.0, 1.0])),
            offset: self.offset,
        }
    }

    pub fn limits(&self, program: &Program) -> Limits {
        match self.owner {
            Owner::Row(index) => program.rows[index].limits,
            Owner::Variable(index) => program.variables[index].limits,
        }
    }

    /// "x + 2y ≤ 4"
    pub fn describe(&self, program: &Program) -> String {
        let terms = self
            .normal
            .iter()
            .map(|term| (self.side * term.value, program.variables[term.index].name.as_str()));
        let relation = match self.side > 0.0 {
            _ if self.limits(program).is_fixed() => '=',
            true => '≤',
            false => '≥',
        };
        format!("{} {relation} {}", expression(terms), num(self.side * self.offset))
    }

    /// "c3: x + 2y ≤ 4", or a variable's bound alone, as plain text for a handle.
    pub fn title(&self, program: &Program) -> String {
        match self.owner {
            Owner::Row(index) => format!("{}: {}", program.rows[index].name, self.describe(program)),
            Owner::Variable(_) => self.describe(program),
        }
    }
}
