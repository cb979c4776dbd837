//! Theorems as data, checked while a method runs.

use serde::Serialize;
use tsify::Tsify;

/// A statement that should hold at some steps of a run.
#[derive(Debug)]
pub struct Claim {
    pub id: &'static str,
    /// The statement, short enough for one line: "Curvature w ≤ √n".
    pub name: &'static str,
    /// Where it is proved: "Theorem 5.1".
    pub source: &'static str,
    pub(super) is_invariant: bool,
    pub(super) needs_rule: bool,
}

impl Claim {
    /// A statement that takes a proof.
    pub const fn theorem(id: &'static str, name: &'static str, source: &'static str) -> Self {
        Self { id, name, source, is_invariant: false, needs_rule: false }
    }

    /// A statement that the method makes true by construction. Checking it tests the code, not the mathematics.
    pub const fn invariant(id: &'static str, name: &'static str, source: &'static str) -> Self {
        Self { id, name, source, is_invariant: true, needs_rule: false }
    }

    /// It is skipped once the reader has made a legal move other than the method's own.
    pub const fn needs_the_rule(self) -> Self {
        Self { needs_rule: true, ..self }
    }
}

/// One test of a claim.
#[derive(Debug, Clone, Copy)]
pub struct Check {
    pub(super) test: Test,
    relative: f64,
    absolute: f64,
    pub(super) expected: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Test {
    AtMost(f64, f64),
    Equal(f64, f64),
    Holds(bool),
    Skipped(&'static str),
}

/// In the order of which should be shown when one step tests a claim several times.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Skipped,
    Held,
    Broken,
}

impl Check {
    /// For a step at which rounding errors are as large as what the claim compares.
    pub const TOO_SMALL: Self = Self::new(Test::Skipped("too small to measure"));

    const fn new(test: Test) -> Self {
        Self { test, relative: 1e-9, absolute: 0.0, expected: false }
    }

    pub fn at_most(left: f64, right: f64) -> Self {
        Self::new(Test::AtMost(left, right))
    }

    pub fn equal(left: f64, right: f64) -> Self {
        Self::new(Test::Equal(left, right))
    }

    /// For a statement with no two sides to show.
    pub fn holds(truth: bool) -> Self {
        Self::new(Test::Holds(truth))
    }

    /// The precondition fails. Word the reason like "needs w ≥ 2".
    pub fn skipped(reason: &'static str) -> Self {
        Self::new(Test::Skipped(reason))
    }

    /// The tolerance as a share of the larger side. The default is 1e-9.
    pub fn relative(self, relative: f64) -> Self {
        Self { relative, ..self }
    }

    /// A further, absolute tolerance.
    pub fn absolute(self, absolute: f64) -> Self {
        Self { absolute, ..self }
    }

    /// Marks a claim whose failure is the lesson rather than a bug.
    pub fn expected_to_fail(self) -> Self {
        Self { expected: true, ..self }
    }

    pub(super) fn verdict(&self) -> Verdict {
        let near = |left: f64, right: f64| {
            let difference = (left - right).abs();
            difference.is_finite()
                && difference <= self.absolute + self.relative * left.abs().max(right.abs())
        };
        let held = match self.test {
            Test::AtMost(left, right) => left <= right || near(left, right),
            Test::Equal(left, right) => near(left, right),
            Test::Holds(truth) => truth,
            Test::Skipped(_) => return Verdict::Skipped,
        };
        if held { Verdict::Held } else { Verdict::Broken }
    }

    /// How much of an upper bound is used up, from 0 to 1.
    pub(super) fn tightness(&self) -> Option<f64> {
        match self.test {
            Test::AtMost(left, right) if right > 0.0 && left.is_finite() => {
                Some((left / right).clamp(0.0, 1.0))
            }
            _ => None,
        }
    }

    pub(super) fn is_worse_than(&self, other: &Self) -> bool {
        (self.verdict(), self.tightness()) > (other.verdict(), other.tightness())
    }
}

/// How a claim fared over a run, in numbers of steps.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Tally {
    pub id: &'static str,
    pub held: usize,
    pub broken: usize,
    /// Steps at which the claim's precondition did not hold.
    pub skipped: usize,
    /// Whether breaking is the lesson, as with a counter-example, rather than a bug.
    pub expected: bool,
}

impl Tally {
    pub(super) fn add(&mut self, check: &Check) {
        match check.verdict() {
            Verdict::Held => self.held += 1,
            Verdict::Skipped => self.skipped += 1,
            Verdict::Broken => {
                // One unexpected break must not hide among expected ones.
                self.expected = check.expected && (self.expected || self.broken == 0);
                self.broken += 1;
            }
        }
        self.expected |= check.expected && self.broken == 0;
    }
}
