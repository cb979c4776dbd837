//! D(i, j), the least cost of aligning the first i letters of x with the first j of y, follows from three
//! neighbouring cells. Walking back from the last cell spells the alignment.
//!
//! Source: Jiang and Li, Section 2.

mod turn;

use engine::{
    About, Check, Claim, Line, Method, Outcome, Param, Settings, Status, Step, Stop, Trace, require,
};

use super::{Alignment, Ending, Solution, narration, rows};
use crate::alignment::PAIR_COST;
use crate::alignment::costs::{Costs, Move};
use crate::state::{BLANK, Heat, Row, Score, State};
use crate::{BOOK, GAP, Letters, about, spell};

const FIRST: Param = Param::integer("first", "First string", 1, 200, 1);
const SECOND: Param = Param::integer("second", "Second string", 1, 200, 2);

const START: Line =
    Line::new("Start", "with the first row and column, where one prefix stands against gaps alone");
const ROW: Line = Line::new("Row", "by row, from the left:");
const CELL: Line = Line::new("Cell", "D(i, j) is the least of these three:")
    .indented()
    .fine()
    .asks("Which neighbour gives this cell its value?");
const BOTH: Line =
    Line::new("Diagonal", "D(i − 1, j − 1) plus the cost of its two letters").indented().indented();
const DOWN: Line = Line::new("Above", "D(i − 1, j) plus the cost of a gap").indented().indented();
const ACROSS: Line = Line::new("Left", "D(i, j − 1) plus the cost of a gap").indented().indented();
const BACK: Line = Line::new("Trace back", "from the last cell, undo the move that gave each its value")
    .asks("To which neighbour does the path go back?");
const DONE: Line = Line::new("Done", "each move of that path is a column of a cheapest alignment");

const COST: Claim =
    Claim::invariant("path-cost", "The path's columns cost what the last cell says", "The recurrence");

/// Up to this many letters, each cell is a step.
const MOST_STEPPED: usize = 20;
/// About the most steps of tracing back, and the most corners of a path in the picture.
const MOST_HOPS: usize = 60;
const MOST_CORNERS: usize = 400;

pub const METHOD: Method<Alignment> = Method {
    about: About {
        params: &[FIRST, SECOND],
        ..about(
            ["pairwise-dp", "Two strings", super::ROWS],
            "Fill a table of the cheapest alignments of all prefixes, then walk back through it.",
            BOOK,
            &[START, ROW, CELL, BOTH, DOWN, ACROSS, BACK, DONE],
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

impl<'a> Moves<'a> {
    fn new(x: &'a [u8], y: &'a [u8]) -> Self {
        Self { x, y, list: vec![Move::Both; x.len() * y.len()] }
    }

    /// The move into a cell other than the first.
    fn move_into(&self, [i, j]: [usize; 2]) -> Move {
        match [i, j] {
            [0, _] => Move::Across,
            [_, 0] => Move::Down,
            _ => self.list[(i - 1) * self.y.len() + j - 1],
        }
    }

    fn before(&self, cell: [usize; 2]) -> [usize; 2] {
        self.move_into(cell).origin(cell)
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
}

pub fn align(costs: &Costs, x: &[u8], y: &[u8]) -> [Letters; 2] {
    let mut moves = Moves::new(x, y);
    let mut row = costs.first_row(y);
    for (i, &letter) in x.iter().enumerate() {
        costs.next_row(&mut row, letter, y, &mut moves.list[i * y.len()..]);
    }
    moves.rows(&moves.path([x.len(), y.len()]))
}

/// The table so far, and how a step shows it.
struct Table<'a> {
    problem: &'a Alignment,
    strings: [usize; 2],
    moves: Moves<'a>,
    heat: Heat,
}

impl Table<'_> {
    /// Lets the reader choose the move into a cell off the table's edge: as it is filled, or as the end of a `traced` path.
    /// Returns whether she has changed it.
    fn choose_move(
        &mut self,
        cell: [usize; 2],
        traced: &[[usize; 2]],
        trace: &mut Trace<Alignment>,
    ) -> Result<bool, Stop> {
        if cell.contains(&0) {
            return Ok(false);
        }
        let line = if traced.is_empty() { &CELL } else { &BACK };
        let known = self.moves.move_into(cell);
        let chosen = Move::ALL
            [trace.choose(line, known as usize, |turn| turn::offer_neighbours(turn, self, cell, traced))?];
        self.moves.list[(cell[0] - 1) * self.moves.y.len() + cell[1] - 1] = chosen;
        Ok(chosen != known)
    }

    /// Shows the best alignment that ends at `cell`. The letters after it wait, faint, and so many cells are `unfilled`.
    fn show_filling(&self, step: &mut Step<Alignment>, cell: [usize; 2], unfilled: usize, cost: u32) {
        self.show(step, cost, &|| {
            let path = self.moves.path(cell);
            let aligned = self.moves.rows(&path);
            let row = |side: usize| {
                let cells = [&aligned[side], &[self.moves.x, self.moves.y][side][cell[side]..]].concat();
                Row { cursor: Some(aligned[side].len()), ..self.row(side, &cells) }
            };
            let mut heat = Heat {
                current: Some(cell),
                shows_neighbours: cell[0] > 0 && cell[1] > 0,
                ..self.with_path(path.iter().rev().copied().collect())
            };
            heat.values.truncate(heat.values.len() - unfilled);
            (vec![row(0), row(1)], heat)
        });
    }

    /// Shows the columns of the `traced` part of the path, which is of so many `columns` in all. The letters before them wait.
    fn show_tracing(&self, step: &mut Step<Alignment>, traced: &[[usize; 2]], columns: usize, cost: u32) {
        self.show(step, cost, &|| {
            let cell = traced[traced.len() - 1];
            let aligned = self.moves.rows(traced);
            let first_bright = columns - aligned[0].len();
            let row = |side: usize| {
                let blanks = vec![BLANK; first_bright - cell[side]];
                let cells =
                    [&blanks, &[self.moves.x, self.moves.y][side][..cell[side]], &aligned[side]].concat();
                Row { first_bright, ..self.row(side, &cells) }
            };
            (vec![row(0), row(1)], Heat { current: Some(cell), ..self.with_path(traced.to_vec()) })
        });
    }

    fn row(&self, side: usize, cells: &[u8]) -> Row {
        Row::input(&self.problem.strings, self.strings[side], cells)
    }

    fn with_path(&self, path: Vec<[usize; 2]>) -> Heat {
        let stride = 1 + self.moves.x.len().max(self.moves.y.len()) / MOST_CORNERS;
        Heat { path: path.into_iter().step_by(stride).collect(), ..self.heat.clone() }
    }

    fn score(&self, cost: u32) -> Score {
        let measure = if self.problem.list().len() == 2 { rows::MEASURE } else { "Cost of the pair" };
        Score { measure, ..Score::default() }.at(cost as usize)
    }

    fn show(&self, step: &mut Step<Alignment>, cost: u32, parts: &dyn Fn() -> (Vec<Row>, Heat)) {
        self.score(cost).show(step, &|| {
            let (rows, heat) = parts();
            State { rows, heat: Some(heat), ..State::default() }
        });
    }
}

fn run(problem: &Alignment, settings: &Settings, trace: &mut Trace<Alignment>) -> Ending {
    let costs = &problem.costs;
    let strings = pair(settings);
    let [x, y] = strings.map(|string| problem.list()[string].as_slice());
    if problem.list().len() > 2 {
        trace.measures(PAIR_COST);
    }
    let heat = Heat::new("The least cost D of aligning two prefixes", strings, [x.len(), y.len()]);
    let mut table = Table { problem, strings, moves: Moves::new(x, y), heat };
    let is_short = x.len().max(y.len()) <= MOST_STEPPED;
    if trace.is_by_hand() && !is_short {
        return Err(Stop::NotApplicable(format!(
            "By hand, a string may have at most {MOST_STEPPED} letters."
        )));
    }
    let stepped_cells = if is_short { y.len().saturating_sub(1) } else { 0 };
    let mut row = costs.first_row(y);
    table.heat.note(0, &row);
    trace.work(row.len());

    for (i, &letter) in (1..).zip(x) {
        costs.next_row(&mut row, letter, y, &mut table.moves.list[(i - 1) * y.len()..]);
        table.heat.note(i, &row);
        for j in 1..=stepped_cells {
            table.choose_move([i, j], &[], trace)?;
            trace.work(1);
            trace.step(&CELL, |step| {
                let above = |j: usize| table.heat.values[(i - 1) * row.len() + j];
                table.show_filling(step, [i, j], y.len() - j, row[j]);
                step.say(|| {
                    narration::cell(costs, [i, j], [letter, y[j - 1]], [above(j - 1), above(j), row[j - 1]])
                });
            })?;
        }
        table.choose_move([i, y.len()], &[], trace)?;
        trace.work(row.len() - stepped_cells);
        trace.step(&ROW, |step| {
            table.show_filling(step, [i, y.len()], 0, row[y.len()]);
            step.say(|| narration::row(problem, strings, i, row[y.len()]));
        })?;
    }

    let cost = row[y.len()];
    let mut path = table.moves.path([x.len(), y.len()]);
    let stride = 1 + path.len() / MOST_HOPS;
    let mut hops = 1;
    while hops < path.len() {
        if table.choose_move(path[hops - 1], &path[..hops], trace)? {
            path = table.moves.path(path[0]);
        }
        trace.step(&BACK, |step| {
            let column = table.moves.rows(&path[hops - 1..=hops]).map(|row| row[0]);
            table.show_tracing(step, &path[..=hops], path.len() - 1, cost);
            step.say(|| narration::trace_back(costs, path.len() - hops, column));
        })?;
        hops += stride;
    }
    let rows = table.moves.rows(&path);
    let message =
        format!("The cheapest alignment of strings {} and {} costs {cost}.", strings[0] + 1, strings[1] + 1);
    trace.end(&DONE, |step| {
        table.show_tracing(step, &path, path.len() - 1, cost);
        step.check(&COST, || Check::equal(costs.induced(&rows[0], &rows[1]) as f64, cost.into()));
        step.say(|| narration::aligned(&message, &mut strings.into_iter(), &rows));
    });
    let solution = Solution::Rows {
        strings: vec![strings[0] + 1, strings[1] + 1],
        rows: vec![spell(&rows[0]), spell(&rows[1])],
    };
    Ok(Outcome::new(Status::Solved, message).with(cost.into(), solution))
}
