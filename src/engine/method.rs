//! How a method is declared.

use super::{Line, Outcome, Param, Problem, Settings, Stop, Trace, chapters};

/// An algorithm for problem `P`. Its file declares one of these, and the problem lists it.
pub struct Method<P: Problem> {
    pub about: About,
    /// Refuses an instance, saying why and what to use instead. Runs for the menu on every edit, so keep it quick.
    pub applies: fn(&P, &Settings) -> Result<(), String>,
    pub run: Algorithm<P>,
}

type Algorithm<P> = fn(&P, &Settings, &mut Trace<P>) -> Result<Outcome<<P as Problem>::Solution>, Stop>;

/// For a method with no precondition.
pub fn always<P>(_: &P, _: &Settings) -> Result<(), String> {
    Ok(())
}

/// Everything about a method that does not depend on its problem's types.
#[derive(Debug)]
pub struct About {
    pub id: &'static str,
    pub title: &'static str,
    /// The heading it stands under in the menu.
    pub family: &'static str,
    /// The idea, in a sentence.
    pub idea: &'static str,
    pub source: Source,
    pub listing: &'static [Line],
    pub params: &'static [Param],
    /// The default of the `max-steps` parameter.
    pub max_steps: usize,
}

impl About {
    /// Whether the reader can make its decisions.
    pub fn has_practice(&self) -> bool {
        self.listing.iter().any(|line| line.prompt.is_some())
    }

    pub(super) fn max_steps_param(&self) -> Param {
        let help = "The run stops after this many steps and keeps the best it has found.";
        Param::integer("max-steps", "Step limit", 1, 2_000_000_000, self.max_steps).help(help)
    }

    pub(super) fn all_params(&self) -> Vec<Param> {
        self.params.iter().copied().chain([self.max_steps_param()]).collect()
    }
}

/// Where a method comes from. The numbers are chapters.
#[derive(Debug, Clone, Copy)]
pub enum Source {
    /// The chapter specifies it.
    Book(usize),
    /// The chapter only names or outlines it, or inspired it; the details are ours.
    Reconstruction(usize),
    /// A well-known method of the field.
    Standard,
}

impl Source {
    pub(super) fn chapter(self) -> Option<usize> {
        match self {
            Self::Book(chapter) | Self::Reconstruction(chapter) => Some(chapter),
            Self::Standard => None,
        }
    }

    pub(super) fn describe(self) -> String {
        match self {
            Self::Book(chapter) => format!("From the book, {}", chapters::cite(chapter)),
            Self::Reconstruction(chapter) => format!("Our reconstruction, after {}", chapters::cite(chapter)),
            Self::Standard => "A standard method".into(),
        }
    }
}
