//! The lines of a method's listing.

/// One line of a method's listing. Every step belongs to one, but a line such as "Repeat" needs no step.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Line {
    /// A word or two, such as "Predict". It also opens the step's caption.
    pub name: &'static str,
    /// The rest of the line, such as "follow the tangent to a smaller r".
    pub text: &'static str,
    pub(super) fine: bool,
    pub(super) marked: bool,
    pub(super) depth: u8,
    pub(super) prompt: Option<&'static str>,
}

impl Line {
    pub const fn new(name: &'static str, text: &'static str) -> Self {
        Self { name, text, fine: false, marked: false, depth: 0, prompt: None }
    }

    /// The reader can make this line's decision, when asked this question: see [`super::Trace::choose`].
    pub const fn asks(self, prompt: &'static str) -> Self {
        Self { prompt: Some(prompt), ..self }
    }

    /// It stands within a loop or a branch. Twice, within two.
    pub const fn indented(self) -> Self {
        Self { depth: self.depth + 1, ..self }
    }

    /// Its steps are details of a larger one, such as flips within a sweep. Coarse stepping passes over them.
    pub const fn fine(self) -> Self {
        Self { fine: true, ..self }
    }

    /// Its steps are events, such as restarts, that charts mark with a tick.
    pub const fn marked(self) -> Self {
        Self { marked: true, ..self }
    }
}
