//! An instance as it was understood, for the page to typeset beside its text.

use serde::Serialize;
use tsify::Tsify;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Tsify)]
pub struct Statement {
    pub lines: Vec<StatementLine>,
    /// How many further lines there are. Keep to about forty.
    pub omitted: usize,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Tsify)]
pub struct StatementLine {
    /// Stands in the left margin: "maximise", "subject to".
    pub heading: &'static str,
    pub formula: Vec<Atom>,
    /// Stands in the right margin: the row's name, or a remark such as "by default".
    pub remark: String,
}

/// A piece of a formula.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Atom {
    Number(String),
    /// The numerator and the denominator.
    Fraction(String, String),
    /// A name and its subscript, which may be empty.
    Variable(String, String),
    /// A sign, a relation or a comma.
    Operator(&'static str),
    Words(String),
}
