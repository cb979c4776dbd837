//! D(i, j), the least cost of aligning the first i letters of x with the first j of y, follows from three
//! neighbouring cells. Walking back from the last cell spells the alignment.
//!
//! Source: Jiang and Li, Section 2.

use engine::{About, Check, Claim, Line, Method, Outcome, Param, Settings, Status, Step, Trace, require};

use super::{Alignment, Ending, Solution};
use crate::alignment::PAIR_COST;
use crate::alignment::costs::{Costs, Move};
use crate::state::{BLANK, Heat, Row, Score, State};
use crate::{BOOK, GAP, Letters, about, spell};

const FIRST: Param = Param::integer("first", "First string", 1, 200, 1);
const SECOND: Param = Param::integer("second", "Second string", 1, 200, 2);

const CELL: Line =
    Line::new("Cell", "take the cheapest of a pair of letters, a gap in y and a gap in x").fine();
const ROW: Line = Line::new("Row", "finish the row for one more letter of x");
const BACK: Line = Line::new("Trace back", "undo the move that gave this cell its value");
const DONE: Line = Line::new("Done", "the path spells a cheapest alignment");

const COST: Claim = Claim::invariant("path-cost", "The path's columns cost D(m, n)", "The recurrence");

pub const METHOD: Method<Alignment> = Method {
    about: About {
        params: &[FIRST, SECOND],
        ..about(
            ["pairwise-dp", "Two strings", super::ROWS],
            "Fill a table of the cheapest alignments of all prefixes, then walk back through it.",
            BOOK,
            &[CELL, ROW, BACK, DONE],
        )
    },
    applies: |problem, settings| {
        let [Some(x), Some(y)] = pair(settings).map(|string| problem.list().get(string)) else {
            return Err(format!("There are only {} strings. Choose two of them.", problem.list().len()));
        };
        require(
            pair(settings)[0] != pair(settings)[1],
            "The first and the second string are the same one. Choose two.",
        )?;
        require(
            x.len() * y.len() <= 50_000_000,
            "The table would have over 50 million cells. Use shorter strings.",
        )
    },
    run,
};

fn pair(settings: &Settings) -> [usize; 2] {
    [&FIRST, &SECOND].map(|param| settings.integer(param) - 1)
}

/// The move into each cell off the table's edge.
struct Moves<'a> {
    x: &'a [u8],
    y: &'a [u8],
    list: Vec<Move>,
}

impl Moves<'_> {
    fn before(&self, [i, j]: [usize; 2]) -> [usize; 2] {
        match if i == 0 {
            Move::Across
        } else if j == 0 {
            Move::Down
        } else {
            self.list[(i - 1) * self.y.len() + j - 1]
        } {
            Move::Both => [i - 1, j - 1],
            Move::Down => [i - 1, j],
            Move::Across => [i, j - 1],
        }
    }

    /// The cells from `last` back to the first.
    fn path(&self, last: [usize; 2]) -> Vec<[usize; 2]> {
        std::iter::successors(Some(last), |&cell| (cell != [0, 0]).then(|| self.before(cell))).collect()
    }

    fn rows(&self, path: &[[usize; 2]]) -> [Letters; 2] {
        [(0, self.x), (1, self.y)].map(|(axis, string)| {
            let entry =
                |hop: &[[usize; 2]]| if hop[0][axis] > hop[1][axis] { string[hop[1][axis]] } else { GAP };
            path.windows(2).rev().map(entry).collect()
        })
    }

    fn describe(&self, costs: &Costs, hop: &[[usize; 2]]) -> String {
        let [a, b] = self.rows(hop).map(|row| row[0]);
        let name = |letter: u8| if letter == GAP { "a gap".into() } else { spell(&[letter]) };
        format!("{} over {} costs {}", name(a), name(b), costs.of(a, b))
    }
}

pub fn align(costs: &Costs, x: &[u8], y: &[u8]) -> [Letters; 2] {
    let (mut moves, mut row) =
        (Moves { x, y, list: vec![Move::Both; x.len() * y.len()] }, costs.first_row(y));
    for (i, &letter) in x.iter().enumerate() {
        costs.next_row(&mut row, letter, y, &mut moves.list[i * y.len()..]);
    }
    moves.rows(&moves.path([x.len(), y.len()]))
}

fn run(problem: &Alignment, settings: &Settings, trace: &mut Trace<Alignment>) -> Ending {
    let (costs, strings) = (&problem.costs, pair(settings));
    let [x, y] = strings.map(|string| problem.list()[string].as_slice());
    if problem.list().len() > 2 {
        trace.measures(PAIR_COST);
    }
    let mut heat = Heat::new("Cheapest alignments of prefixes", strings, [x.len(), y.len()]);
    let is_small = x.len().max(y.len()) <= 20;
    let (mut moves, mut row) =
        (Moves { x, y, list: vec![Move::Both; x.len() * y.len()] }, costs.first_row(y));
    heat.note(0, &row);
    let blank = heat.clone();

    // Shows the alignment along the path from `cell`. The letters after it wait, faint.
    let show = |step: &mut Step<Alignment>,
                moves: &Moves,
                values: &[u32],
                cell: [usize; 2],
                hops: usize,
                cost: u32| {
        Score { measure: "Cost of the pair", ..Score::default() }.at(cost as usize).show(step, &|| {
            let mut path = moves.path(cell);
            let aligned = moves.rows(&path);
            let row = |side: usize| {
                let cells = [&aligned[side], &[x, y][side][cell[side]..]].concat();
                Row {
                    cursor: Some(aligned[side].len()),
                    ..Row::input(&problem.strings, strings[side], &cells)
                }
            };
            let mut rows = vec![row(0), row(1)];
            if hops < path.len() - 1 {
                rows.iter_mut().for_each(|row| row.cells[..path.len() - 1 - hops].fill(BLANK));
                rows.iter_mut().for_each(|row| row.source = None);
                path.truncate(hops + 1);
            }
            let path = path.into_iter().rev().step_by(1 + x.len().max(y.len()) / 400).collect();
            State {
                rows,
                heat: Some(Heat { values: values.to_vec(), path, ..blank.clone() }),
                ..State::default()
            }
        });
    };

    for (i, &letter) in (1..).zip(x) {
        costs.next_row(&mut row, letter, y, &mut moves.list[(i - 1) * y.len()..]);
        heat.note(i, &row);
        let values = &heat.values;
        for j in (1..y.len()).take_while(|_| is_small) {
            trace.step(&CELL, |step| {
                show(step, &moves, &values[..values.len() - (y.len() - j)], [i, j], usize::MAX, row[j]);
                let from = moves.before([i, j]);
                step.say(|| {
                    let how = moves.describe(costs, &[[i, j], from]);
                    format!(
                        "D({i}, {j}) = {} is best reached from D({}, {}): {how}.",
                        row[j], from[0], from[1]
                    )
                });
            })?;
        }
        trace.step(&ROW, |step| {
            show(step, &moves, values, [i, y.len()], usize::MAX, row[y.len()]);
            step.say(|| {
                let [down, across] = strings.map(|string| problem.strings.name(string));
                format!(
                    "Up to letter {i}, {down} aligns with the whole of {across} at cost {}.",
                    row[y.len()]
                )
            });
        })?;
    }

    let (last, cost) = ([x.len(), y.len()], row[y.len()]);
    let path = moves.path(last);
    for hops in (1..path.len()).step_by(1 + path.len() / 60) {
        trace.step(&BACK, |step| {
            show(step, &moves, &heat.values, last, hops, cost);
            step.say(|| {
                format!("In column {}, {}.", path.len() - hops, moves.describe(costs, &path[hops - 1..=hops]))
            });
        })?;
    }
    let rows = moves.rows(&path);
    let message =
        format!("The cheapest alignment of strings {} and {} costs {cost}.", strings[0] + 1, strings[1] + 1);
    trace.end(&DONE, |step| {
        show(step, &moves, &heat.values, last, usize::MAX, cost);
        step.check(&COST, || Check::equal(costs.induced(&rows[0], &rows[1]) as f64, cost.into()));
        step.say(|| message.clone());
    });
    let solution = Solution::Rows {
        strings: vec![strings[0] + 1, strings[1] + 1],
        rows: vec![spell(&rows[0]), spell(&rows[1])],
    };
    Ok(Outcome::new(Status::Solved, message).with(cost.into(), solution))
}
