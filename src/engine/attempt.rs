//! A solution that the reader builds on the picture, or hands in from a program of her own.

use scene::{Gesture, Role};
use text::InputError;

use super::{Change, Picture, Settings};

/// Reads her solution to an instance. The text is untrusted, and blank if she has not begun.
pub type AttemptReader<P> =
    for<'a> fn(&'a P, &str, &'a Settings) -> Result<Box<dyn Attempt + 'a>, InputError>;

/// The reader's solution, finished or not.
pub trait Attempt {
    fn judge(&self) -> Judgement;

    /// Its handles are for building the solution, and leave the instance alone.
    fn picture(&self) -> Picture;

    /// What a gesture changes, usually through [`Change::solution`].
    fn edit(&self, gesture: &Gesture) -> Option<Change>;

    /// Its colour in the picture, which its bar takes too.
    fn role(&self) -> Role {
        Role::Focus
    }
}

pub struct Judgement {
    /// Whether it is a whole solution that breaks no rule.
    pub is_valid: bool,
    /// Of what there is so far.
    pub objective: f64,
    /// What it amounts to, or what is wrong with it, in full sentences. The comparison with others is added.
    pub remark: String,
}

/// The heuristics whose bad cases can be searched for, and the instances to search among.
#[derive(Clone, Copy)]
pub struct WorstCases {
    pub heuristics: &'static [Guaranteed],
    /// Writes a small instance. Each call of its argument picks a number below the given one; the search varies the picks.
    pub instance: fn(Pick) -> String,
}

impl WorstCases {
    pub fn covers(self, method: &str) -> bool {
        self.heuristics.iter().any(|heuristic| heuristic.method == method)
    }
}

pub type Pick<'a> = &'a mut dyn FnMut(usize) -> usize;

pub struct Guaranteed {
    pub method: &'static str,
    /// The method that finds the optimum, unless that is the problem's default.
    pub exact: Option<&'static str>,
    /// The greatest ratio to the optimum that its theorem allows, such as "2 − 1/M".
    pub ratio: &'static str,
}

impl Guaranteed {
    pub const fn new(method: &'static str, ratio: &'static str) -> Self {
        Self { method, exact: None, ratio }
    }

    pub const fn against(self, exact: &'static str) -> Self {
        Self { exact: Some(exact), ..self }
    }
}
