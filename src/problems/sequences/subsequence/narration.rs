//! The captions.

use text::count;
use text::rich::verbatim;

use super::Goal;
use crate::formats::Strings;
use crate::keys::{CELL, RESULT, STRING};
use crate::{brief, spell};

fn letter(letter: u8) -> String {
    verbatim(char::from(letter))
}

fn sequence(letters: &[u8]) -> String {
    RESULT.at(0).link(brief(letters))
}

pub fn run(own: u8, run: &[u8]) -> String {
    match run.len() {
        0 => format!("Some string has no {}.", letter(own)),
        times => format!(
            "Every string has {} at least {}, so {} lies in them all.",
            letter(own),
            count(times, "time"),
            sequence(run)
        ),
    }
}

pub fn vote(own: u8, votes: usize) -> String {
    format!(
        "The next letter is {} in {}, and no letter has more votes. {}, and move on in those strings.",
        letter(own),
        count(votes, "string"),
        RESULT.at(0).link("Write it")
    )
}

pub fn grow(goal: Goal, leader: &[u8], kept: usize) -> String {
    let merit =
        if goal == Goal::Sub { "leaves most of the strings unread" } else { "has used up most letters" };
    format!(
        "At length {}, the search keeps {}. Of these, {} {merit}.",
        leader.len(),
        count(kept, "sequence"),
        sequence(leader)
    )
}

pub fn row(strings: &Strings, i: usize, length: usize) -> String {
    format!(
        "With letter {i}, {}, the {} says that {} so far has {} in common with the whole of {}.",
        letter(strings.list[0][i - 1]),
        CELL.link("last cell"),
        strings.link(0),
        count(length, "letter"),
        strings.link(1)
    )
}

/// `first` is the number of the first of the vertex's two strings.
pub fn vertex(strings: &Strings, vertex: u8, first: usize) -> String {
    let [before, after] =
        [first, first + 1].map(|string| STRING.at(string).link(verbatim(spell(&strings.list[string]))));
    format!("Only neighbours come before {} in {before}, or after it in {after}.", letter(vertex))
}
