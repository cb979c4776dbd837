//! The reader's own assignment: the literals to click on, and what becomes of the clauses.

use engine::Picture;
use scene::{Figure, Grip};
use text::count;

use super::{Shown, choice, clauses, puzzle, variables};
use crate::Sat;
use crate::formats::Puzzle;
use crate::formula::Literal;
use crate::objective::Objective;
use crate::position::sign;

/// The kinds of handle: a literal, a square of the board, and the background.
pub const CHIP: &str = "chip";
pub const TOGGLE: &str = "toggle";
pub const REST: &str = "rest";

/// More variables are only shown.
const MOST_CLICKABLE: usize = 100;

pub fn picture(sat: &Sat, values: &[Option<bool>]) -> Picture {
    let shown = Shown {
        sat,
        formula: &sat.formula,
        y: values.iter().map(|value| value.map_or(0.0, sign)).collect(),
        is_partial: true,
        start: Vec::new(),
        objective: Objective::Count,
        selected: None,
        lit: None,
        clause: None,
        hides_answer: true,
        choice: None,
    };
    let total = values.len();
    let is_board = matches!(sat.puzzle, Some(Puzzle::Queens(_)));
    let (mut main, hint) = match puzzle::scene(&shown).filter(|_| is_board) {
        Some(mut board) => {
            board.handles.iter_mut().for_each(|square| square.label = sat.formula.name(square.index));
            (board, "Click a square to put a queen on it, or to take her off.")
        }
        None if total <= MOST_CLICKABLE => {
            let mut scene = choice::literals(&shown);
            for literal in (0..2 * total as u32).map(Literal) {
                let grip = Grip::Area(choice::chip(literal, total));
                scene.handle(CHIP, literal.index(), grip, sat.formula.spell(literal)).clicks_only();
            }
            (scene, "Click a literal to make it true, and again to take that back.")
        }
        None => {
            let mut scene = variables::scene(&shown);
            scene.handles.clear();
            (scene, "There are too many variables to set by hand. Drop or paste a solution.")
        }
    };
    if values.contains(&None) && total <= MOST_CLICKABLE {
        main.handle(REST, 0, Grip::Background, "The other variables")
            .clicks_only()
            .commands(&["Set the rest to false"]);
    }
    let mut beside = clauses::scene(&shown);
    beside.handles.clear();
    let beside = match puzzle::scene(&shown).filter(|_| !is_board) {
        Some(graph) => Figure::down([(1.5, graph.into()), (1.0, beside.into())]),
        None => beside.into(),
    };
    let given = values.iter().flatten().count();
    Picture {
        figure: Figure::across([(1.0, main.into()), (1.1, beside)]),
        description: format!("Your assignment, with values for {given} of {}.", count(total, "variable")),
        hint: hint.into(),
        charts: Vec::new(),
    }
}
