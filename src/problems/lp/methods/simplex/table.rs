//! The tableau as it is written down, or the same equations as a dictionary.
//!
//! A step's table shows the pivot that led to it, and so never gives the next one away. The entries of a small typed
//! program are worked out again from the basis, in exact fractions.

use engine::Table;
use scene::Key;
use text::subscript;

use super::narration::LEFTOVER;
use super::{Exchange, Goal, Side, Simplex};
use crate::forms::Tableau;
use crate::keys::{COLUMN, WALL};
use crate::numerals::short_fraction;
use crate::program::Sense;
use crate::rational::Fraction;
use crate::rational::linear::reduce;
use crate::walls::{End, Owner};

/// A larger tableau goes into the side panel, in decimals and without its working.
const MAX_ROWS_BESIDE: usize = 8;
const MAX_COLUMNS_BESIDE: usize = 16;
/// With more columns, each cell has room for one number only.
const MAX_WORDY_COLUMNS: usize = 8;
/// The page shows no more than these.
const MAX_COLUMNS: usize = 56;
const MAX_ROWS: usize = 198;

/// One line of the table: its heading, and its entries with the value last.
struct Equation {
    name: String,
    entries: Vec<String>,
}

fn negated(number: &str) -> String {
    match number.strip_prefix('−') {
        Some(size) => size.into(),
        None if number == "0" => number.into(),
        None => format!("−{number}"),
    }
}

/// "+ 2 x" or "− x", and nothing for a factor of 0.
fn term(factor: &str, name: &str) -> String {
    let sign = if factor.starts_with('−') { '−' } else { '+' };
    match factor.trim_start_matches('−') {
        "0" => String::new(),
        "1" => format!("{sign} {name}"),
        size => format!("{sign} {size} {name}"),
    }
}

/// "3 − 2 M"
fn with_penalty(plain: &str, penalty: &str) -> String {
    match (plain, penalty) {
        (_, "0") => plain.into(),
        ("0", _) => term(penalty, "M").replace("+ ", "").replace("− ", "−"),
        _ => format!("{plain} {}", term(penalty, "M")),
    }
}

impl Simplex<'_> {
    fn end_of(&self, column: usize) -> Option<End> {
        *self.tableau.form.ends.get(column)?
    }

    pub fn wall(&self, column: usize) -> Option<usize> {
        if self.tableau.is_artificial(column) {
            return self.lp.wall_of_row(self.tableau.row_of_artificial(column)?);
        }
        self.lp.wall_at(self.end_of(column)?)
    }

    pub fn mention(&self, column: usize) -> String {
        self.wall(column).map_or("a constraint".into(), |wall| self.lp.mention(wall))
    }

    /// "s₂", with the number written by `index`. The two slacks of a range keep their long names, and so do all if a
    /// variable could be mistaken for one.
    pub fn label(&self, column: usize, index: fn(usize) -> String) -> String {
        let form = self.tableau.form;
        let is_taken = |letter: char| {
            let mut names = self.lp.program.variables.iter().take(MAX_COLUMNS).map(|variable| &variable.name);
            names.any(|name| {
                name.strip_prefix(letter)
                    .is_some_and(|rest| rest.trim_start_matches('_').starts_with(char::is_numeric))
            })
        };
        match self.end_of(column).map(|end| end.owner) {
            Some(Owner::Row(row)) if !self.lp.program.rows[row].limits.is_range() && !is_taken('s') => {
                format!("s{}", index(row + 1))
            }
            _ if self.tableau.is_artificial(column) => {
                let number = column + 1 - form.c.len();
                if is_taken('t') { format!("artificial {number}") } else { format!("t{}", index(number)) }
            }
            _ => form.names[column].clone(),
        }
    }

    /// The wall on which a column is 0, if that is drawn for it alone.
    pub fn key(&self, column: usize) -> Key {
        let wall = self.end_of(column).and_then(|end| self.lp.wall_at(end));
        let own = wall.filter(|&wall| self.lp.wall_key(wall) == Some(WALL.at(wall)));
        own.map_or(COLUMN.at(column), |wall| WALL.at(wall))
    }

    pub fn name(&self, column: usize) -> String {
        let label = self.label(column, subscript);
        let key = self.key(column);
        if column < MAX_COLUMNS || WALL.covers(key) { key.link(label) } else { label }
    }

    pub fn is_small(&self) -> bool {
        self.tableau.basis.len() <= MAX_ROWS_BESIDE && self.tableau.form.c.len() <= MAX_COLUMNS_BESIDE
    }

    /// The state before a pivot, if the tableau is small.
    pub fn before(&self, exchange: Exchange) -> Option<Self> {
        let mut tableau = self.is_small().then(|| self.tableau.clone())?;
        tableau.exchange(exchange.row, exchange.leaving);
        Some(Self { tableau, stalled: Vec::new(), ..*self })
    }

    /// The artificial columns stay for the whole of phase 1, so that the table holds still.
    fn columns(&self) -> usize {
        let all =
            if self.goal == Goal::Feasibility { self.tableau.width() } else { self.tableau.form.c.len() };
        all.min(MAX_COLUMNS)
    }

    /// Whether M is written into the objective's row. In a wide tableau, its factors keep a row of their own.
    fn joins_penalty(&self) -> bool {
        self.is_penalised() && self.columns() <= MAX_WORDY_COLUMNS
    }

    /// The table's column that shows one of the tableau's.
    pub fn place_of(&self, column: usize) -> usize {
        column + 1 + usize::from(self.options.is_dictionary)
    }

    /// The table's columns of the values and of the ratios.
    pub fn value_place(&self) -> usize {
        if self.options.is_dictionary { 1 } else { self.columns() + 1 }
    }

    pub fn ratio_place(&self) -> usize {
        self.columns() + 2
    }

    /// The prices of each objective that is shown, with its constant last.
    fn objectives(&self) -> Vec<Vec<f64>> {
        let tableau = &self.tableau;
        let in_phase_one = self.goal == Goal::Feasibility;
        let mut objectives =
            vec![if in_phase_one { tableau.prices_of(false) } else { tableau.prices.clone() }];
        objectives[0][tableau.width()] = -self.lp.program.sense.sign() * self.offset();
        objectives.extend(in_phase_one.then(|| tableau.prices.clone()));
        objectives
    }

    /// The rows and then the objectives, by elimination on the program's own numbers.
    fn exactly(&self, objectives: &[Vec<f64>]) -> Option<Vec<Vec<Fraction>>> {
        let basis = &self.tableau.basis;
        let mut rows = Vec::new();
        for line in Tableau::new(self.tableau.form).rows.iter().chain(objectives) {
            let mut row = Vec::new();
            for &entry in line {
                let [above, below] = short_fraction(entry)?.map(|part| Fraction::whole(part as i128));
                row.push(&above / &below);
            }
            rows.push(row);
        }
        let mut found = reduce(&mut rows, basis.len(), basis);
        for (row, &column) in basis.iter().enumerate() {
            let place = found.iter().position(|&basic| basic == Some(column))?;
            rows.swap(row, place);
            found.swap(row, place);
        }
        Some(rows)
    }

    /// Each objective is written as an equation too: z + Σ dⱼxⱼ = value, with −z for one that is to be made least.
    fn equations(&self) -> Vec<Equation> {
        let tableau = &self.tableau;
        let objectives = self.objectives();
        let exact = (self.is_small() && self.lp.is_typed()).then(|| self.exactly(&objectives)).flatten();
        let equation = |name: String, line: usize, numbers: &[f64]| {
            let entry = |column: usize| match &exact {
                Some(exact) => exact[line][column].to_string(),
                None => text::num(numbers[column]),
            };
            Equation { name, entries: (0..self.columns()).chain([tableau.width()]).map(entry).collect() }
        };
        let mut equations = Vec::new();
        for (row, &column) in tableau.basis.iter().enumerate().take(MAX_ROWS) {
            equations.push(equation(
                self.key(column).link(self.label(column, subscript)),
                row,
                &tableau.rows[row],
            ));
        }
        let sign = if self.lp.program.sense == Sense::Minimise { "−" } else { "" };
        let prime = if self.goal == Goal::TurnedCost { "′" } else { "" };
        let shortfall = if self.is_penalised() && !self.options.is_dictionary { "× M" } else { "−Σtᵢ" };
        let names = [format!("{sign}{}{prime}", self.lp.objective_name()), shortfall.into()];
        for (line, (name, prices)) in names.into_iter().zip(&objectives).enumerate() {
            equations.push(equation(name, tableau.basis.len() + line, &tableau.priced(prices)));
        }
        equations
    }

    /// The cells of an equation, up to the ratio.
    fn cells(&self, equation: Equation, penalty: Option<Equation>) -> Vec<String> {
        let Equation { name, entries } = equation;
        // A dictionary solves for z itself, and has the other variables on the right.
        let is_dictionary = self.options.is_dictionary;
        let is_turned = is_dictionary && name.starts_with('−');
        let mut cells =
            vec![if is_dictionary { format!("{} =", name.trim_start_matches('−')) } else { name }];
        for (column, entry) in entries.iter().enumerate() {
            let is_value = column == self.columns();
            let is_negated = is_dictionary && is_value == is_turned;
            let signed = |number: &str| if is_negated { negated(number) } else { number.into() };
            let penalty = penalty.as_ref().map_or("0".into(), |penalty| signed(&penalty.entries[column]));
            let number = with_penalty(&signed(entry), &penalty);
            match (is_dictionary, is_value) {
                (false, _) => cells.push(number),
                (true, true) => cells.insert(1, number),
                (true, false) if self.tableau.basis.contains(&column) => cells.push(String::new()),
                (true, false) => {
                    let factor = if penalty == "0" { number } else { format!("({number})") };
                    cells.push(term(&factor, &self.name(column)));
                }
            }
        }
        cells
    }

    /// The table with its columns for the working left empty.
    pub fn table(&self) -> Table {
        let is_dictionary = self.options.is_dictionary;
        let mut head: Vec<String> = (0..self.columns()).map(|column| self.name(column)).collect();
        head.insert(0, "basis".into());
        head.insert(self.value_place(), "value".into());
        if self.is_small() {
            head.push("ratio".into());
            head.extend((!is_dictionary).then(|| "operation".into()));
        }
        let mut table = Table::new(if is_dictionary { "Dictionary" } else { "Tableau" }, head);
        let mut equations = self.equations();
        let mut penalty = equations.pop_if(|_| self.joins_penalty());
        while let Some(equation) = equations.pop() {
            let mut cells = self.cells(equation, penalty.take());
            cells.resize(table.head.len(), String::new());
            table.rows.insert(0, cells);
        }
        let height = self.tableau.basis.len();
        table.cut = height > MAX_ROWS || self.columns() == MAX_COLUMNS;
        table.ruled_rows = vec![height.min(MAX_ROWS)];
        table.ruled_columns = if is_dictionary { vec![] } else { vec![1, self.value_place()] };
        table.ruled_columns.push(self.ratio_place());
        table.beside = self.is_small();
        table.wide = table.beside && !self.lp.is_drawn() && !self.may_cycle();
        table
    }

    /// "12 ÷ 2 = 6", or a dash where the entry has the wrong sign.
    pub fn quotient(&self, value: f64, entry: f64) -> String {
        if entry <= LEFTOVER {
            return "–".into();
        }
        let [value, entry, ratio] = [value, entry, value / entry].map(|number| self.lp.number(number));
        if self.columns() > MAX_WORDY_COLUMNS { ratio } else { format!("{value} ÷ {entry} = {ratio}") }
    }

    /// The table, with the ratios that chose its last pivot and the row operations that made it.
    pub fn table_after(&self, exchange: Exchange) -> Table {
        let Exchange { row, entering, leaving, .. } = exchange;
        let mut table = self.table();
        // A dictionary has the variable that left where a tableau has the one that entered.
        let place = self.place_of(if self.options.is_dictionary { leaving } else { entering });
        table.title += &format!(" after {} has replaced {}", self.name(entering), self.name(leaving));
        let Some(before) = self.before(exchange) else { return table };
        table.tinted_row = Some(row);
        table.tinted_column = Some(place);
        table.mark(row, place);

        let old = &before.tableau;
        let objectives = before.objectives().into_iter().map(|prices| old.priced(&prices)[entering]);
        let mut factors: Vec<f64> = old.rows.iter().map(|line| line[entering]).chain(objectives).collect();
        let penalty = factors.pop_if(|_| self.joins_penalty()).unwrap_or_default();
        let pivot_row = format!("R{}", subscript(row + 1));
        for (line, (cells, &factor)) in table.rows.iter_mut().zip(&factors).enumerate() {
            if line < old.rows.len() && exchange.side == Side::Primal {
                cells[self.ratio_place()] = self.quotient(old.right_side(line), factor);
            }
            let Some(operation) = cells.get_mut(self.ratio_place() + 1) else { continue };
            let multiple = self.lp.number(-factor);
            *operation = if line == row {
                let divisor = self.lp.number(factor);
                if factor < 0.0 {
                    format!("{pivot_row} ÷ ({divisor})")
                } else {
                    format!("{pivot_row} ÷ {divisor}")
                }
            } else if line == old.rows.len() && penalty.abs() > LEFTOVER {
                format!("+ ({}) {pivot_row}", with_penalty(&multiple, &self.lp.number(-penalty)))
            } else {
                term(&multiple, &pivot_row)
            };
        }
        if exchange.side == Side::Dual {
            before.add_dual_ratios(&mut table, row, &|_| true);
        }
        table
    }

    /// Turns the empty column of ratios into a last row, with a question mark for each that is not `is_known`.
    pub fn add_dual_ratios(&self, table: &mut Table, row: usize, is_known: &dyn Fn(usize) -> bool) {
        let mut cells = vec![String::new(); table.head.len()];
        cells[0] = std::mem::take(&mut table.head[self.ratio_place()]);
        for column in self.tableau.nonbasic() {
            let entry = -self.tableau.rows[row][column];
            cells[self.place_of(column)] = match entry > LEFTOVER {
                _ if !is_known(column) => "?".into(),
                true => self.lp.number(self.tableau.reduced_cost(column) / entry),
                false => "–".into(),
            };
        }
        table.ruled_rows.push(table.rows.len());
        table.rows.push(cells);
    }
}
