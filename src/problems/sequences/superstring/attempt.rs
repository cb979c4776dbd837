//! The reader's own superstring.

use engine::{Attempt, Change, Judgement, Picture, Settings};
use scene::{Action, Gesture};
use text::{Given, InputError, count};

use super::pieces::overlap;
use super::{Superstring, find};
use crate::keys::RESULT;
use crate::state::{Row, State};
use crate::view::letters::{self, PITCH, ROW};
use crate::{Letters, brief, spell};

const MOST_LETTERS: usize = 100_000;

struct Text<'a> {
    problem: &'a Superstring,
    letters: Letters,
    /// The strings that matter, from left to right. Those that are missing come last.
    order: Vec<usize>,
}

pub fn read<'a>(
    problem: &'a Superstring,
    text: &str,
    _: &'a Settings,
) -> Result<Box<dyn Attempt + 'a>, InputError> {
    let given = Given::read(text)?;
    let mut order = problem.kept.clone();
    if given.is_blank() {
        return Ok(Box::new(Text { problem, letters: merged(problem, &order), order }));
    }
    let letters: Letters = given.words("superstring")?.iter().flat_map(|word| word.text.bytes()).collect();
    if letters.len() > MOST_LETTERS || !letters.iter().all(u8::is_ascii_graphic) {
        return Err(given.error(format!(
            "A superstring has up to {}, all of them ASCII.",
            count(MOST_LETTERS, "letter")
        )));
    }
    if given.has("order") {
        let listed =
            given.words("order")?.into_iter().map(|word| word.place("string", 0, problem.strings.list.len()));
        let listed: Vec<usize> = listed.collect::<Result<_, _>>()?;
        // An edit of the instance may have outdated it.
        if listed.len() == order.len() && order.iter().all(|string| listed.contains(string)) {
            return Ok(Box::new(Text { problem, letters, order: listed }));
        }
    }
    order.sort_by_cached_key(|&string| find(&problem.strings.list[string], &letters).unwrap_or(usize::MAX));
    Ok(Box::new(Text { problem, letters, order }))
}

/// Each string overlaps the one before it as far as it can.
fn merged(problem: &Superstring, order: &[usize]) -> Letters {
    let mut letters = Letters::new();
    let mut previous: &[u8] = &[];
    for string in order.iter().map(|&string| &problem.strings.list[string]) {
        letters.extend(&string[overlap(previous, string)..]);
        previous = string;
    }
    letters
}

impl Attempt for Text<'_> {
    fn judge(&self) -> Judgement {
        let Self { problem, letters, .. } = self;
        let missing =
            self.order.iter().find(|&&string| find(&problem.strings.list[string], letters).is_none());
        let forbidden = problem.forbidden.iter().find(|forbidden| find(forbidden, letters).is_some());
        let own = RESULT.at(0).link(brief(letters));
        let remark = match (missing, forbidden) {
            (Some(&string), _) => {
                format!("Your string {own} does not hold {}.", problem.strings.quote(string))
            }
            (_, Some(forbidden)) => {
                format!("Your string {own} holds {}, which is forbidden.", brief(forbidden))
            }
            _ => format!("Your superstring {own} has {}.", count(letters.len(), "letter")),
        };
        Judgement {
            is_valid: missing.is_none() && forbidden.is_none(),
            objective: letters.len() as f64,
            remark,
        }
    }

    fn picture(&self) -> Picture {
        let strings = &self.problem.strings;
        let row = |&string: &usize| {
            let place = find(&strings.list[string], &self.letters);
            Row {
                indent: place.unwrap_or(0),
                is_refused: place.is_none(),
                ..Row::input(strings, string, &strings.list[string])
            }
        };
        let rows =
            [Row::result("yours", &self.letters)].into_iter().chain(self.order.iter().map(row)).collect();
        Picture {
            figure: letters::draw(strings, &State { rows, is_sortable: true, ..State::default() }, false),
            description: format!("Your string of {}, above the fragments.", count(self.letters.len(), "letter")),
            hint: "Drag a fragment up or down: each overlaps the one above it as far as it can. Or paste a string.".into(),
            charts: Vec::new(),
        }
    }

    fn edit(&self, gesture: &Gesture) -> Option<Change> {
        let mut order = self.order.clone();
        let is_dragged = |&string: &usize| {
            gesture.kind == ROW && gesture.action == Action::Drag && string == gesture.index
        };
        let place = order.iter().position(is_dragged)?;
        let string = order.remove(place);
        let new_place = (place as f64 + (gesture.from.y - gesture.to.y) / PITCH).round() as usize;
        order.insert(new_place.min(order.len()), string);
        let text = spell(&merged(self.problem, &order));
        Some(Change::solution(format!("{{\"superstring\": \"{text}\", \"order\": {order:?}}}")))
    }
}
