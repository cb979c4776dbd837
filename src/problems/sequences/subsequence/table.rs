//! L(i, j), the length of a longest common subsequence of the first i letters of x and the first j of y, follows from
//! three neighbouring cells. Walking back from the last cell spells the subsequence.
//!
//! Source: Wagner and Fischer, "The String-to-String Correction Problem".

use engine::{Line, Method, Settings, Source, Status, Trace, require};

use super::{Ending, Goal, Subsequence, narration};
use crate::state::{Heat, Score, State};
use crate::{Letters, about};

const START: Line = Line::new("Start", "with 0 in the first row and the first column");
const ROW: Line = Line::new("Row", "by row, for each cell L(i, j) from the left:");
const EQUAL: Line = Line::new("If", "its two letters are equal, it is L(i − 1, j − 1) + 1").indented();
const UNEQUAL: Line = Line::new("Else", "it is the greater of L(i − 1, j) and L(i, j − 1)").indented();
const DONE: Line = Line::new("Done", "walk back from the last cell, and collect the equal letters");

pub const METHOD: Method<Subsequence> = Method {
    about: about(
        ["lcs-table", "Two strings", "Subsequences"],
        "Fill a table of the longest common subsequences of all prefixes, then walk back through it.",
        Source::Standard,
        &[START, ROW, EQUAL, UNEQUAL, DONE],
    ),
    applies: |problem, _| {
        require(problem.strings.list.len() == 2, "The table is for exactly two strings. Use lcs-exact.")
    },
    run,
};

struct Table<'a> {
    x: &'a [u8],
    y: &'a [u8],
    /// The latest row.
    row: Vec<u32>,
    /// For each row after the first, a bit for each cell that exceeds its left neighbour.
    rises: Vec<Vec<u64>>,
}

impl Table<'_> {
    fn add_row(&mut self) {
        let letter = self.x[self.rises.len()];
        let mut rises = vec![0; self.y.len().div_ceil(64)];
        let mut diagonal = 0;
        for (j, &other) in self.y.iter().enumerate() {
            let (left, above) = (self.row[j], self.row[j + 1]);
            self.row[j + 1] = left.max(above).max(diagonal + u32::from(letter == other));
            rises[j / 64] |= u64::from(self.row[j + 1] > left) << (j % 64);
            diagonal = above;
        }
        self.rises.push(rises);
    }

    /// The subsequence of the latest cell, and the cells that lead to it.
    fn walk_back(&self) -> (Letters, Vec<[usize; 2]>) {
        let (mut i, mut j) = (self.rises.len(), self.y.len());
        let mut letters = Letters::new();
        let mut path = vec![[i, j]];
        while i > 0 || j > 0 {
            if i > 0 && j > 0 && self.x[i - 1] == self.y[j - 1] {
                letters.push(self.x[i - 1]);
                (i, j) = (i - 1, j - 1);
            } else if j == 0 || (i > 0 && self.rises[i - 1][(j - 1) / 64] >> ((j - 1) % 64) & 1 == 1) {
                i -= 1;
            } else {
                j -= 1;
            }
            path.push([i, j]);
        }
        letters.reverse();
        (letters, path)
    }
}

fn run(problem: &Subsequence, _: &Settings, trace: &mut Trace<Subsequence>) -> Ending {
    let (strings, goal) = (&problem.strings, Goal::Sub);
    let (x, y) = (&strings.list[0], &strings.list[1]);
    let mut table = Table { x, y, row: vec![0; y.len() + 1], rises: Vec::new() };
    let mut heat = Heat::new("Longest subsequences of prefixes", [0, 1], [x.len(), y.len()]);
    let score = Score { measure: goal.measure().name, ..Score::default() };
    let state = |table: &Table, heat: &Heat| {
        let (letters, path) = table.walk_back();
        let path = path.into_iter().rev().step_by(1 + x.len().max(y.len()) / 400).collect();
        State {
            heat: Some(Heat { path, current: Some([table.rises.len(), y.len()]), ..heat.clone() }),
            ..goal.state(strings, &letters)
        }
    };
    heat.note(0, &table.row);
    for i in 1..=x.len() {
        table.add_row();
        trace.work(y.len());
        heat.note(i, &table.row);
        let length = table.row[y.len()] as usize;
        let allowed = trace.step(&ROW, |step| {
            score.at(length).show(step, &|| state(&table, &heat));
            step.say(|| narration::row(strings, i, length));
        });
        if allowed.is_err() {
            trace.keep(length as f64, goal.solution(&table.walk_back().0));
        }
        allowed?;
    }
    let letters = table.walk_back().0;
    let outcome = goal.outcome(Status::Solved, &letters);
    trace.end(&DONE, |step| {
        score.at(letters.len()).show(step, &|| state(&table, &heat));
        step.say(|| outcome.message.clone());
    });
    Ok(outcome)
}
