//! The two choices of a pivot, laid out for the reader.

use engine::{Stop, Table, Trace, Turn};

use super::narration::LEFTOVER;
use super::picture::Vertex;
use super::{Goal, Simplex};
use crate::Lp;
use crate::keys::ATTEMPT;

pub const WHICH_ENTERS: &str = "Which variable enters the basis?";
pub const WHICH_LEAVES: &str = "Which variable leaves the basis?";

impl Simplex<'_> {
    pub fn refuse_if_too_large_by_hand(&self, trace: &Trace<Lp>) -> Result<(), Stop> {
        if trace.is_by_hand() && !self.is_small() {
            return Err(Stop::NotApplicable(
                "This tableau is too large to pivot by hand. Try the exercise.".into(),
            ));
        }
        Ok(())
    }

    /// Offers a column under `value`, and refuses it if there is a `fault`.
    fn offer(&self, turn: &mut Turn<Lp>, value: usize, column: usize, fault: Option<String>) {
        let id = self.label(column, |number| number.to_string());
        let option = turn.offer(value, self.key(column), id, self.name(column));
        if let Some(fault) = fault {
            option.refuse(fault);
        }
    }

    /// Shows the vertex, and where it gets to if a column rises by so much.
    fn show(&self, turn: &mut Turn<Lp>, attempt: Option<(usize, f64)>, crossed: Option<usize>) {
        let attempt =
            attempt.filter(|(_, rise)| rise.is_finite()).map(|(column, rise)| self.along(column, rise));
        turn.show(|| {
            self.state(Vertex { attempt, ..self.vertex() })
                .decided_by(crossed.and_then(|column| self.wall(column)))
        });
    }

    /// "rises by 2 for each unit of x", given that `rate`.
    fn response(&self, rate: f64, cause: &str) -> String {
        if rate.abs() <= LEFTOVER {
            return format!("does not change with {cause}");
        }
        let verb = if rate > 0.0 { "rises" } else { "falls" };
        format!("{verb} by {} for each unit of {cause}", self.lp.number(rate.abs()))
    }

    /// Lets a click on an entry choose the column `stands_for`.
    fn link_entry(&self, table: &mut Table, row: usize, column: usize, stands_for: usize) {
        if !self.options.is_dictionary {
            let cell = &mut table.rows[row][self.place_of(column)];
            *cell = self.key(stands_for).link(&cell);
        }
    }

    pub fn offer_columns(&self, turn: &mut Turn<Lp>) {
        let tableau = &self.tableau;
        let improving: Vec<usize> = tableau.improving().collect();
        let true_costs = self.true_costs();
        let goal = if self.goal == Goal::Feasibility { "Σtᵢ" } else { "the objective" };
        for column in tableau.nonbasic() {
            let cost = tableau.reduced_cost(column);
            let is_free_gain = self.is_penalised()
                && cost.abs() <= LEFTOVER
                && true_costs[column] < -LEFTOVER
                && self.rise(column).is_finite();
            let fault = || match cost > LEFTOVER {
                true => format!("each unit of it makes {goal} worse by {}.", self.lp.number(cost)),
                false => format!("raising it does not improve {goal}."),
            };
            self.offer(turn, column, column, (!improving.contains(&column) && !is_free_gain).then(fault));
        }
        turn.hint(|| match self.options.is_dictionary {
            true => format!("Read the last line. Which variable improves {goal} as it rises from 0?"),
            false => "Read the last row. Any column with a negative reduced cost will do.".into(),
        });
        let attempt = turn.attempt();
        self.show(turn, attempt.map(|column| (column, self.rise(column))), None);
        turn.table(|| {
            let mut table = self.table();
            table.faulty.extend(attempt.map(|column| (table.rows.len() - 1, self.place_of(column))));
            table
        });
    }

    pub fn offer_rows(&self, turn: &mut Turn<Lp>, column: usize) {
        let tableau = &self.tableau;
        let blocking = tableau.blocking_rows(column);
        let tied = tableau.tied_rows(column);
        let Some(&first) = tied.first() else { return };
        let entering = self.name(column);
        let crossed = tableau.basis[first];
        for (row, &basic) in tableau.basis.iter().enumerate() {
            let rise = tableau.ratio(row, column);
            let fault = || match blocking.contains(&row) {
                true => format!(
                    "that raises {entering} to {}, and {} lies beyond {}, where {} would be {}.",
                    self.lp.number(rise),
                    ATTEMPT.link(self.lp.point(&self.along(column, rise))),
                    self.mention(crossed),
                    self.name(crossed),
                    self.lp.number(tableau.right_side(first) - rise * tableau.rows[first][column])
                ),
                false => format!(
                    "it {}, so it never falls to 0.",
                    self.response(-tableau.rows[row][column], &entering)
                ),
            };
            self.offer(turn, row, basic, (!tied.contains(&row)).then(fault));
        }
        turn.ask(|| format!("As {entering} rises, which variable leaves the basis?"));
        turn.hint(|| "Divide each falling variable's value by the rate at which it falls. The least ratio reaches 0 first.".into());
        let attempt = turn.attempt();
        let overshoot = attempt.filter(|row| blocking.contains(row));
        self.show(
            turn,
            overshoot.map(|row| (column, tableau.ratio(row, column))),
            overshoot.map(|_| crossed),
        );
        turn.table(|| {
            let mut table = self.table();
            table.tinted_column = Some(self.place_of(column));
            table.faulty.extend(attempt.map(|row| (row, self.place_of(column))));
            for (row, &basic) in tableau.basis.iter().enumerate() {
                self.link_entry(&mut table, row, column, basic);
                table.rows[row][self.ratio_place()] = match attempt == Some(row) {
                    true => self.quotient(tableau.right_side(row), tableau.rows[row][column]),
                    false => "?".into(),
                };
            }
            table
        });
    }

    pub fn offer_violations(&self, turn: &mut Turn<Lp>) {
        let tableau = &self.tableau;
        for (row, &basic) in tableau.basis.iter().enumerate() {
            let fault = || {
                format!(
                    "its value is {}, so there is nothing to repair.",
                    self.lp.number(tableau.right_side(row))
                )
            };
            self.offer(turn, row, basic, tableau.violations().all(|(other, _)| other != row).then(fault));
        }
        turn.hint(|| {
            "Read the values. A negative one belongs to a constraint that the point violates.".into()
        });
        let attempt = turn.attempt();
        self.show(turn, None, attempt.map(|row| tableau.basis[row]));
        turn.table(|| Table {
            faulty: attempt.map(|row| (row, self.value_place())).into_iter().collect(),
            ..self.table()
        });
    }

    pub fn offer_repairs(&self, turn: &mut Turn<Lp>, row: usize) {
        let tableau = &self.tableau;
        let tied = tableau.tied_columns(row);
        let Some(&first) = tied.first() else { return };
        let entries = &tableau.rows[row];
        let leaving = self.name(tableau.basis[row]);
        for column in tableau.nonbasic() {
            let ratio = tableau.reduced_cost(column) / -entries[column];
            let fault = || match entries[column] < -LEFTOVER {
                true => format!(
                    "its ratio, {}, is not the least. The pivot would turn the reduced cost of {} into {}.",
                    self.lp.number(ratio),
                    self.name(first),
                    self.lp.number(tableau.reduced_cost(first) + ratio * entries[first])
                ),
                false => format!("{leaving} {}, which is no repair.", self.response(-entries[column], "it")),
            };
            self.offer(turn, column, column, (!tied.contains(&column)).then(fault));
        }
        turn.ask(|| format!("Which variable enters the basis, to bring {leaving} up to 0?"));
        turn.hint(|| {
            "For each variable that raises it, divide the reduced cost by that rate. Take the least ratio."
                .into()
        });
        let attempt = turn.attempt();
        let repair = attempt.map(|column| (column, tableau.right_side(row) / entries[column]));
        self.show(turn, repair.filter(|&(_, rise)| rise > 0.0), Some(tableau.basis[row]));
        turn.table(|| {
            let mut table = self.table();
            table.tinted_row = Some(row);
            table.faulty.extend(attempt.map(|column| (row, self.place_of(column))));
            tableau.nonbasic().for_each(|column| self.link_entry(&mut table, row, column, column));
            self.add_dual_ratios(&mut table, row, &|column| attempt == Some(column));
            table
        });
    }
}
