//! A run that follows the reader's moves, and waits where they end.

use std::rc::Rc;

use text::{InputError, rich};

use super::Line;
use super::notes::Notes;
use super::turn::{Move, Offer};

/// Entries of a list of moves that name no option: the reader asks for a hint, or has the method move.
pub const HINT: &str = "?hint";
pub const SHOW_ME: &str = "?show";

const MOST_MOVES: usize = 2000;
const MOST_OPTIONS: usize = 400;

/// What the reader has done, as far as the run has read it.
#[derive(Clone, Default)]
pub(super) struct Practice {
    entries: Rc<[String]>,
    listing: &'static [Line],
    /// How many entries have been read.
    read: usize,
    /// For each move that was made, the place of its first entry: a hint, a mistake, or the move itself.
    pub made: Vec<usize>,
    pub mistakes: usize,
    pub hints: usize,
    pub shown: usize,
    /// Whether a legal move has differed from the method's own.
    pub has_departed: bool,
    /// The answer to the last entry.
    pub feedback: Feedback,
    /// The turn that the run waits at.
    pub waiting: Option<Waiting>,
    /// Why the run cannot follow.
    pub fault: Option<String>,
}

#[derive(Clone, Default)]
pub(super) enum Feedback {
    #[default]
    None,
    /// A move was made, once the run had taken this many steps.
    Accepted {
        words: String,
        steps: usize,
    },
    Refused(String),
    Hint(String),
}

#[derive(Clone)]
pub(super) struct Waiting {
    pub prompt: String,
    pub moves: Vec<Move>,
    /// The value of the method's own move.
    pub by_rule: usize,
}

/// What becomes of a turn.
pub(super) enum Reply {
    Take(usize),
    /// The moves have run out. These notes show the turn.
    Wait(Box<Notes>),
    Fail,
}

impl Practice {
    pub fn new(entries: &[String], listing: &'static [Line]) -> Result<Self, InputError> {
        if entries.len() > MOST_MOVES {
            return Err(InputError::new(format!("There may be at most {MOST_MOVES} moves.")));
        }
        Ok(Self { entries: entries.into(), listing, ..Self::default() })
    }

    pub fn has_same_entries(&self, other: &Self) -> bool {
        self.entries == other.entries
    }

    /// Code that several methods share may reach a decision that this one does not hand over.
    pub fn covers(&self, line: &Line) -> bool {
        line.prompt.is_some() && self.listing.contains(line)
    }

    /// Reads entries until one makes a move. `steps` is how many the run has taken.
    pub fn play(
        &mut self,
        line: &Line,
        by_rule: usize,
        steps: usize,
        describe: &dyn Fn(&mut Offer),
    ) -> Reply {
        let mut offer = Offer::default();
        describe(&mut offer);
        if offer.moves.len() > MOST_OPTIONS {
            return self.fail(format!(
                "This instance is too large to do by hand: one move has more than {MOST_OPTIONS} options."
            ));
        }
        let first = self.read;
        let mut attempt = None;
        while let Some(entry) = self.entries.get(self.read) {
            self.read += 1;
            attempt = None;
            if entry == HINT {
                self.hints += 1;
                self.feedback = Feedback::Hint(String::new());
                continue;
            }
            let is_shown = entry == SHOW_ME;
            let Some(chosen) = offer
                .moves
                .iter()
                .find(|option| if is_shown { option.value == by_rule } else { option.id == *entry })
            else {
                let ids: Vec<&str> = offer.moves.iter().map(|option| &*option.id).take(20).collect();
                return self.fail(format!(
                    "Move {}, \"{entry:.40}\", is not on offer. The options there are: {}.",
                    self.read,
                    ids.join(", ")
                ));
            };
            if let Some(reason) = &chosen.why_not {
                self.mistakes += 1;
                self.feedback = Feedback::Refused(format!("Not {}: {reason}", chosen.label));
                attempt = Some(chosen.value);
                continue;
            }
            self.made.push(first);
            self.shown += usize::from(is_shown);
            self.has_departed |= chosen.value != by_rule;
            let opening = if is_shown { "The method takes" } else { "Yes:" };
            self.feedback = Feedback::Accepted { words: format!("{opening} {}.", chosen.label), steps };
            return Reply::Take(chosen.value);
        }

        let mut shown =
            Offer { attempt, notes: Notes { keeping: true, ..Notes::default() }, ..Offer::default() };
        describe(&mut shown);
        if let Feedback::Hint(words) = &mut self.feedback {
            *words = shown.hint;
        }
        let prompt = shown.prompt.unwrap_or_else(|| line.prompt.unwrap_or_default().into());
        shown.notes.caption.clone_from(&prompt);
        self.waiting = Some(Waiting { prompt, moves: shown.moves, by_rule });
        Reply::Wait(Box::new(shown.notes))
    }

    fn fail(&mut self, fault: String) -> Reply {
        self.fault = Some(rich::plain(&fault));
        Reply::Fail
    }

    /// What is wrong with the list, once the run has ended.
    pub fn complaint(&self) -> Option<String> {
        let is_too_long = self.read < self.entries.len();
        self.fault
            .clone()
            .or_else(|| is_too_long.then(|| format!("The run is over before move {}.", self.read + 1)))
    }
}
