//! What a method said about one step.

use std::any::Any;
use std::rc::Rc;

use super::metric::Sample;
use super::{Check, Claim, Line, Metric, Table};

#[derive(Default, Clone)]
pub(super) struct Notes {
    pub index: usize,
    pub keeping: bool,
    pub checking: bool,
    /// Whether the reader's moves have left the method's own rule.
    pub has_departed: bool,
    /// Whether the method knew this step to be its last, so that the caption states the result.
    pub concludes: bool,
    pub line: Option<&'static Line>,
    /// Further lines that the step carries out.
    pub also: Vec<&'static Line>,
    /// The work done up to and with this step.
    pub work: u64,
    pub caption: String,
    pub state: Option<Rc<dyn Any>>,
    pub table: Option<Table>,
    /// Whether a table would be left for a replay to make, and whether one was.
    pub defers_table: bool,
    pub lacks_table: bool,
    pub metrics: Vec<(&'static Metric, Sample)>,
    pub checks: Vec<(&'static Claim, Check)>,
}

impl Notes {
    pub fn add_check(&mut self, claim: &'static Claim, check: Check) {
        match self.checks.iter_mut().find(|(known, _)| known.id == claim.id) {
            Some((_, worst)) if !worst.is_worse_than(&check) => *worst = check,
            Some(_) => {}
            None => self.checks.push((claim, check)),
        }
    }
}
