//! A proof that a formula has no model: clauses that each follow from those before by unit propagation (RUP).

use std::fmt::{self, Display};

use serde::{Serialize, Serializer};

use super::formula::Literal;

/// The most literals and closing zeros that are recorded: 8 MB.
const MAX_NUMBERS: usize = 2_000_000;

/// It is written, and serialised, as DRAT.
#[derive(Debug, Clone, Default)]
pub struct Proof {
    /// The clauses as DIMACS writes them, each closed by 0.
    pub numbers: Vec<i32>,
    /// Whether it outgrew the limit. It then holds nothing.
    pub is_abandoned: bool,
}

impl Proof {
    pub fn add(&mut self, clause: impl IntoIterator<Item = Literal>) {
        if self.is_abandoned {
            return;
        }
        self.numbers.extend(clause.into_iter().map(Literal::signed));
        self.numbers.push(0);
        if self.numbers.len() > MAX_NUMBERS {
            *self = Self { numbers: Vec::new(), is_abandoned: true };
        }
    }
}

impl Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.numbers.iter().try_for_each(|&number| match number {
            0 => f.write_str("0\n"),
            _ => write!(f, "{number} "),
        })
    }
}

impl Serialize for Proof {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.is_abandoned { serializer.serialize_none() } else { serializer.collect_str(self) }
    }
}
