//! A decision of a method, laid out for the reader to make: see [`super::Trace::choose`].

use std::marker::PhantomData;
use std::rc::Rc;

use scene::Key;

use super::notes::Notes;
use super::{Problem, Table};

/// One thing that the reader might do.
#[derive(Debug, Clone)]
pub struct Move {
    /// What `choose` returns for it.
    pub(super) value: usize,
    pub(super) key: Key,
    pub(super) id: String,
    pub(super) label: String,
    pub(super) why_not: Option<String>,
}

impl Move {
    /// The method does not allow it. `reason` follows "Not ⟨label⟩: ", and uses this instance's numbers.
    pub fn refuse(&mut self, reason: String) {
        self.why_not = Some(reason);
    }
}

/// What a turn holds, whatever its problem.
#[derive(Default)]
pub(super) struct Offer {
    pub moves: Vec<Move>,
    pub hint: String,
    pub prompt: Option<String>,
    pub attempt: Option<usize>,
    /// The picture and the table. They are wanted only of the turn that the run waits at.
    pub notes: Notes,
}

/// The description of one turn.
pub struct Turn<'a, P> {
    pub(super) offer: &'a mut Offer,
    pub(super) problem: PhantomData<P>,
}

impl<P: Problem> Turn<'_, P> {
    /// Adds an option, legal unless it is then [refused](Move::refuse). A click on the thing with this `key` picks it, in the
    /// picture or the table. Stored moves hold its `id` for ever, so use the thing's own name: "x1", "job 3".
    pub fn offer(
        &mut self,
        value: usize,
        key: Key,
        id: impl Into<String>,
        label: impl Into<String>,
    ) -> &mut Move {
        let index = self.offer.moves.len();
        self.offer.moves.push(Move { value, key, id: id.into(), label: label.into(), why_not: None });
        &mut self.offer.moves[index]
    }

    /// The value of the option that was just refused, for the picture to show where it would have led.
    pub fn attempt(&self) -> Option<usize> {
        self.offer.attempt
    }

    /// A question that is more particular than its [line's](super::Line::asks).
    pub fn ask(&mut self, prompt: impl FnOnce() -> String) {
        if self.offer.notes.keeping {
            self.offer.prompt = Some(prompt());
        }
    }

    /// How to find the move, without naming it.
    pub fn hint(&mut self, hint: impl FnOnce() -> String) {
        if self.offer.notes.keeping {
            self.offer.hint = hint();
        }
    }

    /// The snapshot before the move. It must not give the move away.
    pub fn show(&mut self, state: impl FnOnce() -> P::State) {
        if self.offer.notes.keeping {
            self.offer.notes.state = Some(Rc::new(state()));
        }
    }

    pub fn table(&mut self, table: impl FnOnce() -> Table) {
        if self.offer.notes.keeping {
            self.offer.notes.table = Some(table());
        }
    }
}
