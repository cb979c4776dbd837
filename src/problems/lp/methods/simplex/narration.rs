//! What the primal and the dual simplex method say and show. Each column of the tableau is the slack of a wall.

use engine::{Check, Claim, Step, Table};
use text::{count, num, subscript};

use super::{Exchange, Pivot};
use crate::forms::Tableau;
use crate::keys::POINT;
use crate::metrics::OBJECTIVE;
use crate::program::Conclusion;
use crate::walls::{End, Owner};
use crate::{Lp, State, words};

const DESCENT: Claim = Claim::invariant("simplex-descent", "No pivot raises the cost", "The ratio test");
const ASCENT: Claim =
    Claim::invariant("dual-simplex-ascent", "No dual pivot lowers the cost", "The dual ratio test");

/// The ratio tests let a value slip a little below 0, which may move the cost the wrong way by this much.
const SLIP: f64 = 1e-7;
/// A tableau with more columns has no room beside the picture.
const MAX_COLUMNS_BESIDE: usize = 7;

pub struct Narrator<'a> {
    pub lp: &'a Lp,
    pub tableau: &'a Tableau<'a>,
    pub next: Option<Pivot>,
}

impl Narrator<'_> {
    pub fn start(&self, step: &mut Step<Lp>, in_phase_one: bool) {
        self.report(step, &|state| state);
        step.say(|| match in_phase_one {
            true => format!(
                "At {}, the constraints are missed by {} in all. Artificial variables make up for that until phase 1 has driven them to 0.",
                self.place(),
                num(self.tableau.cost())
            ),
            false => format!(
                "The walk begins at {}, which meets every constraint and has the objective {}. A negative reduced cost marks an edge that improves on it.",
                self.place(),
                num(self.objective())
            ),
        });
    }

    pub fn pivot(&self, step: &mut Step<Lp>, exchange: &Exchange, has_moved: bool, in_phase_one: bool) {
        self.report_exchange(step, exchange);
        step.check(&DESCENT, || Check::at_most(self.tableau.cost(), exchange.cost_before).absolute(SLIP));
        step.say(|| {
            let entering = self.name(exchange.entering);
            let leaving = self.name(exchange.leaving);
            let stop = match self.wall(exchange.leaving) {
                Some(wall) if self.tableau.is_artificial(exchange.leaving) => {
 format!("{} is met, with {leaving} = 0", self.lp.mention(wall))
}
                Some(wall) => format!("{} stops it, with {leaving} = 0", self.lp.mention(wall)),
                None => format!("{leaving} reaches 0"),
            };
            if !has_moved {
                return format!("The vertex is degenerate: {entering} cannot rise before {stop}. The basis changes, but the point stays.");
            }
            let departure = self.wall(exchange.entering).map(|wall| format!(" away from {}", self.lp.mention(wall)));
            let effect = match in_phase_one {
                true => format!("the constraints are missed by {}", num(self.tableau.cost())),
                false => format!("the objective is {}", num(self.objective())),
            };
            format!(
                "Raising {entering} moves the point{} until {stop}. At {}, {effect}.",
                departure.unwrap_or_default(),
                self.place()
            )
        });
    }

    pub fn end(&self, step: &mut Step<Lp>, conclusion: &Conclusion) {
        self.report(step, &|state| state);
        let reason = match conclusion {
            Conclusion::Optimal { .. } => {
                "No reduced cost is negative, so no edge from here improves the objective."
            }
            Conclusion::Infeasible { .. } => {
                "No pivot brings the point any nearer to meeting the constraints."
            }
            Conclusion::Unbounded { .. } => "No constraint stops the next edge.",
        };
        step.say(|| format!("{reason} {}", words::answer(&self.lp.program, conclusion)));
    }

    /// `raised` is the number of reduced costs that were made positive.
    pub fn dual_start(&self, step: &mut Step<Lp>, raised: usize) {
        self.report(step, &|state| state);
        step.say(|| {
            let premise = match raised {
                0 => "No reduced cost is negative".into(),
                _ => format!("For now, the sign of {} is turned", count(raised, "negative reduced cost")),
            };
            format!("{premise}, so {} is optimal if only it meets every constraint.", self.place())
        });
    }

    pub fn dual_pivot(&self, step: &mut Step<Lp>, exchange: &Exchange) {
        self.report_exchange(step, exchange);
        // An artificial column is still basic only in a row whose entries were too small to pivot on.
        step.check(&ASCENT, || match self.tableau.is_artificial(exchange.leaving) {
            true => Check::TOO_SMALL,
            false => Check::at_most(exchange.cost_before, self.tableau.cost()).absolute(SLIP),
        });
        step.say(|| {
            let violated = self.wall(exchange.leaving).map_or("a constraint".into(), |wall| self.lp.mention(wall));
            format!(
                "The point violated {violated}, with {} = {}. Raising {} repairs that at the least cost, and leads to {} with the objective {}.",
                self.name(exchange.leaving),
                num(exchange.value_before),
                self.name(exchange.entering),
                self.place(),
                num(self.objective())
            )
        });
    }

    fn objective(&self) -> f64 {
        self.lp.program.objective_at(&self.tableau.values())
    }

    fn place(&self) -> String {
        POINT.link(words::coordinates(&self.tableau.values()))
    }

    fn end_of(&self, column: usize) -> Option<End> {
        *self.tableau.form.ends.get(column)?
    }

    fn wall(&self, column: usize) -> Option<usize> {
        if self.tableau.is_artificial(column) {
            return self.lp.wall_of_row(self.tableau.row_of_artificial(column)?);
        }
        self.lp.wall_at(self.end_of(column)?)
    }

    /// A column's name, which lights up the wall where it is 0. The two slacks of a range keep their long names.
    fn name(&self, column: usize) -> String {
        let form = self.tableau.form;
        let name = match self.end_of(column).map(|end| end.owner) {
            Some(Owner::Row(row)) if !self.lp.program.rows[row].limits.is_range() => {
                format!("s{}", subscript(row + 1))
            }
            _ if self.tableau.is_artificial(column) => format!("t{}", subscript(column + 1 - form.c.len())),
            _ => form.names[column].clone(),
        };
        self.lp.link_to_wall(self.wall(column), name)
    }

    fn report_exchange(&self, step: &mut Step<Lp>, exchange: &Exchange) {
        self.report(step, &|state| {
            state.decided_by(self.wall(exchange.leaving)).naming(self.wall(exchange.entering))
        });
    }

    fn report(&self, step: &mut Step<Lp>, annotate: &dyn Fn(State) -> State) {
        step.metric(&OBJECTIVE, self.objective());
        step.show(|| annotate(State::plain(self.tableau.values())));
        step.table(|| self.table());
    }

    /// Artificial columns never enter, so they are left out.
    fn table(&self) -> Table {
        const HEADINGS: [&str; 2] = ["basis", "value"];
        let columns = self.tableau.form.c.len();
        let head = HEADINGS.into_iter().map(String::from).chain((0..columns).map(|column| self.name(column)));
        let title = if self.next.is_some() { "Tableau, with the next pivot marked" } else { "Tableau" };
        let mut table = Table::new(title, head);
        let names = self.tableau.basis.iter().map(|&column| self.name(column)).chain(["reduced cost".into()]);
        for (name, (value, entries)) in names.zip(self.tableau.lines()) {
            table.row([name, num(value)].into_iter().chain(entries.iter().map(|&entry| num(entry))));
        }
        if let Some(Pivot { row, column }) = self.next {
            table.mark(row, HEADINGS.len() + column);
        }
        if columns <= MAX_COLUMNS_BESIDE { table.beside_picture() } else { table }
    }
}
