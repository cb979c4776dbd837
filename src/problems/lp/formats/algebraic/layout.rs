//! Where each part of a program stands in its text, so that an edit can leave the rest as it was typed.

use std::ops::Range;

/// The conventions that a text follows.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Dialect {
    /// As on a blackboard: `x >= -2` replaces the default bound, and so does `x <= 0`.
    #[default]
    Loose,
    /// With `max:` and semicolons. Only a line without a label is a bound.
    LpSolve,
    /// CPLEX's or LINDO's, with a `bounds` or `end` line. Every constraint is a row.
    Strict,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Row(usize),
    /// The range of this variable.
    Bound(usize),
}

/// A number that can be replaced to move one end of a part.
pub struct End {
    pub span: Range<usize>,
    /// The end that it gives. The number itself is `factor` times that.
    pub value: f64,
    pub factor: f64,
}

/// A statement that gives rows or bounds. Spans are in bytes.
#[derive(Default)]
pub struct Placed {
    /// With its label and the remarks behind it.
    pub whole: Range<usize>,
    pub formula: Range<usize>,
    pub parts: Vec<Part>,
    pub ends: Vec<End>,
}

#[derive(Default)]
pub struct Layout {
    pub dialect: Dialect,
    pub is_latex: bool,
    /// Whether some row has a name with a colon.
    pub has_labels: bool,
    pub objective: Range<usize>,
    pub statements: Vec<Placed>,
    /// Each `weight 3` of a comment.
    pub weights: Vec<Range<usize>>,
    /// The last thing that a further row may follow.
    pub last_constraint: Range<usize>,
    /// Likewise for a further bound, if there is a section for those.
    pub last_bound: Option<Range<usize>>,
}
