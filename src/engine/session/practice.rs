//! The reader's turn, put into words.

use serde::Serialize;
use text::{InputError, count, count_or_no, rich};
use tsify::Tsify;

use super::Session;
use crate::Status;
use crate::practice::{Feedback, Practice};

/// Where a run by hand stands. Its texts are rich.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct TurnView {
    pub done: bool,
    pub prompt: String,
    pub options: Vec<OptionView>,
    /// Answers the last move.
    pub feedback: String,
    pub is_mistake: bool,
    pub moves: usize,
    pub mistakes: usize,
    /// Hints, and moves that the reader had the method make.
    pub hints: usize,
    /// How many entries of the list of moves are left once the last move is taken back, if there is one.
    pub taken_back: Option<usize>,
    /// At the end: the reader's record.
    pub summary: String,
    pub objective: Option<f64>,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct OptionView {
    pub id: String,
    pub label: String,
    /// The key of the thing that stands for it.
    pub thing: String,
    #[serde(skip)]
    pub is_legal: bool,
    #[serde(skip)]
    pub is_by_rule: bool,
}

impl TurnView {
    /// The same with plain texts.
    pub fn plain(mut self) -> Self {
        let labels = self.options.iter_mut().map(|option| &mut option.label);
        labels.chain([&mut self.prompt, &mut self.feedback]).for_each(|text| *text = rich::plain(text));
        self
    }
}

impl Session {
    /// Follows the request's moves.
    pub fn practise(mut self) -> Result<TurnView, InputError> {
        if self.contenders[0].practice.is_none() {
            let methods = (self.entry.methods)();
            let others: Vec<&str> =
                methods.iter().filter(|about| about.has_practice()).map(|about| about.id).collect();
            let advice =
                if others.is_empty() { String::new() } else { format!(" Try {}.", others.join(" or ")) };
            return Err(InputError::new(format!(
                "The steps of {} cannot be taken by hand.{advice}",
                self.contenders[0].about.id
            )));
        }
        self.record(None, &[], None);
        let outcome = &self.runs[0].result.outcome;
        let has_run = !matches!(outcome.status, Status::NotApplicable | Status::Failed);
        self.turn()
            .transpose()
            .filter(|_| has_run)
            .unwrap_or_else(|| Err(InputError::new(rich::plain(&outcome.message))))
    }

    /// Where the recorded run stands, if the request has moves. It is an error if the run cannot follow them.
    pub fn turn(&self) -> Result<Option<TurnView>, InputError> {
        let Some((run, practice)) =
            self.runs.first().and_then(|run| Some((run, run.tape.practice.as_ref()?)))
        else {
            return Ok(None);
        };
        if let Some(complaint) = practice.complaint() {
            return Err(InputError::new(complaint));
        }
        let waiting = practice.waiting.as_ref();
        let options = waiting.iter().flat_map(|waiting| {
            waiting.moves.iter().map(|option| OptionView {
                id: option.id.clone(),
                label: option.label.clone(),
                thing: option.key.to_string(),
                is_legal: option.why_not.is_none(),
                is_by_rule: option.value == waiting.by_rule,
            })
        });
        let feedback = match &practice.feedback {
            Feedback::None => String::new(),
            Feedback::Refused(words) | Feedback::Hint(words) => words.clone(),
            Feedback::Accepted { words, steps } => {
                // The step that the move led to says what came of it. The turn itself is the last step.
                let has_stepped = *steps + usize::from(waiting.is_some()) < run.tape.steps;
                let consequence =
                    run.tape.nearest(*steps).filter(|notes| has_stepped && notes.index == *steps);
                consequence.map_or_else(|| words.clone(), |notes| format!("{words} {}", notes.caption))
            }
        };
        Ok(Some(TurnView {
            done: waiting.is_none(),
            prompt: waiting.map(|waiting| waiting.prompt.clone()).unwrap_or_default(),
            options: options.collect(),
            feedback,
            is_mistake: matches!(practice.feedback, Feedback::Refused(_)),
            moves: practice.made.len(),
            mistakes: practice.mistakes,
            hints: practice.hints + practice.shown,
            taken_back: practice.made.last().copied(),
            summary: if waiting.is_none() { summary(practice) } else { String::new() },
            objective: run.result.outcome.objective.filter(|_| waiting.is_none()),
        }))
    }
}

fn summary(practice: &Practice) -> String {
    if practice.made.is_empty() {
        return "There was nothing to decide here. Try another example.".into();
    }
    let shown = if practice.shown > 0 {
        format!(" The method made {} of them for you.", practice.shown)
    } else {
        String::new()
    };
    let route = if practice.has_departed {
        "The method's own rule takes another route."
    } else {
        "That is the method's own route."
    };
    let moves = count(practice.made.len(), "move");
    format!(
        "Done in {moves}, with {} and {}.{shown} {route}",
        count_or_no(practice.mistakes, "mistake"),
        count_or_no(practice.hints, "hint")
    )
}
