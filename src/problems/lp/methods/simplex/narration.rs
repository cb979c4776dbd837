//! What the primal and the dual simplex method say. Each column of the tableau is the slack of a wall.

use engine::{Check, Claim, Line, Metric, Step};
use math::vector::{add_scaled, max_abs};
use scene::Scale;
use text::count;

use super::options::Rule;
use super::picture::Vertex;
use super::{ENTER, Exchange, Goal, LEAVE, PIVOT, Simplex, dual};
use crate::forms::Ties;
use crate::keys::POINT;
use crate::metrics::OBJECTIVE;
use crate::program::{Conclusion, Sense};
use crate::{Lp, State, words};

const DESCENT: Claim =
    Claim::invariant("simplex-descent", "No pivot worsens the objective of its phase", "The ratio test");
const ASCENT: Claim =
    Claim::invariant("dual-simplex-ascent", "No dual pivot improves the objective", "The dual ratio test");

const SHORTFALL: Metric = Metric::new("sum of the artificial variables", Scale::Linear).beside(&OBJECTIVE);

/// The ratio tests let a value slip a little below 0, which may move the cost the wrong way by this much.
const SLIP: f64 = 1e-7;
/// An entry below this is what rounding has left of a 0.
pub const LEFTOVER: f64 = 1e-11;

impl Simplex<'_> {
    pub fn narrate_start(&self, step: &mut Step<Lp>) {
        self.report(step, None);
        step.say(|| match self.goal {
            Goal::Feasibility => format!(
                "At {}, the constraints are missed by {} in all. Artificial variables make up for that until {} has driven them to 0.",
                self.place(),
                self.lp.number(self.tableau.cost()),
                if self.is_penalised() { "a penalty of M a unit" } else { "phase 1" }
            ),
            _ => format!(
                "The walk begins at {}, which meets every constraint and has the objective {}. A negative reduced cost marks an edge that improves on it.",
                self.place(),
                self.objective()
            ),
        });
    }

    /// `ties` is the rule that was in force, unless the reader chose.
    pub fn narrate_pivot(&self, step: &mut Step<Lp>, line: &Line, exchange: Exchange, ties: Option<Ties>) {
        if *line != dual::FINISH {
            [&ENTER, &LEAVE, &PIVOT].into_iter().for_each(|part| step.also(part));
        }
        self.report(step, Some(exchange));
        step.check(&DESCENT, || self.no_worse(self.tableau.cost(), exchange.cost_before));
        step.say(|| {
            let entering = self.name(exchange.entering);
            let leaving = self.name(exchange.leaving);
            let stop = match self.wall(exchange.leaving).map(|wall| self.lp.mention(wall)) {
                Some(wall) if self.tableau.is_artificial(exchange.leaving) => {
                    format!("{wall} is met, with {leaving} = 0")
                }
                Some(wall) => format!("{wall} stops it, with {leaving} = 0"),
                None => format!("{leaving} reaches 0"),
            };
            let rise = self.tableau.right_side(exchange.row);
            let effect = match self.goal {
                Goal::Feasibility if self.is_feasible() => {
                    "every constraint is met, so the artificial variables can go".into()
                }
                Goal::Feasibility => {
                    format!("the constraints are missed by {}", self.lp.number(self.tableau.cost()))
                }
                _ => format!("the objective is {}", self.objective()),
            };
            let motion = match self.stalled.is_empty() || rise > LEFTOVER {
                true => format!(
                    "{entering} enters, and rises to {}. Then {stop}. At {}, {effect}.",
                    self.lp.number(rise),
                    self.place()
                ),
                false => format!(
                    "The vertex is degenerate: {entering} cannot rise before {stop}. Only the basis changes."
                ),
            };
            let stall = self.stall();
            let remark = if stall.is_empty() { self.tie(exchange, ties) } else { &stall };
            motion + remark
        });
    }

    fn tie(&self, exchange: Exchange, ties: Option<Ties>) -> &'static str {
        if self.before(exchange).is_none_or(|before| before.tableau.tied_rows(exchange.entering).len() < 2) {
            return "";
        }
        match ties {
            Some(Ties::LargestPivot) => {
                " The ratios tie, and the largest pivot, or the last of those, is taken."
            }
            Some(Ties::FirstRow) => " The ratios tie, and the first row is taken.",
            Some(Ties::LeastIndex) => " The ratios tie, and the least index is taken.",
            Some(Ties::Lexicographic) => " The ratios tie, and the lexicographically least row is taken.",
            None => " The ratios tie, so another variable of the basis is 0 now.",
        }
    }

    /// How many pivots ago the basis was the same.
    fn period(&self) -> Option<usize> {
        let mut basis = self.tableau.basis.clone();
        let mut latest = self.stalled.iter().rev().take(self.options.patience);
        let undone = latest.position(|exchange| {
            basis[exchange.row] = exchange.leaving;
            basis.iter().all(|column| self.tableau.basis.contains(column))
        });
        undone.map(|pivots| pivots + 1)
    }

    /// Whether the picture may have a loop of bases to show. That takes a vertex with two basic variables at 0.
    pub fn may_cycle(&self) -> bool {
        self.tableau.form.b.iter().filter(|&&value| value == 0.0).count() >= 2 || self.period().is_some()
    }

    /// Sentences on a cycle and on a change of rule, if there is either.
    fn stall(&self) -> String {
        let mut words = String::new();
        let stalled = self.stalled.len();
        if let Some(period) = self.period().filter(|_| stalled <= self.options.patience) {
            words = format!(
                " This is the basis of {period} pivots ago: a cycle, which the same choices would repeat for ever."
            );
        }
        if stalled == self.options.patience && self.options.rule != Rule::Bland {
            words +=
                &format!(" After {} without progress, Bland's rule takes over.", count(stalled, "pivot"));
        } else if self.is_impatient() {
            words += " Bland's rule is choosing.";
        }
        words
    }

    pub fn narrate_end(&self, step: &mut Step<Lp>, conclusion: &Conclusion) {
        self.report(step, None);
        let is_optimal = matches!(conclusion, Conclusion::Optimal { .. });
        let alternative = || self.alternative().filter(|_| is_optimal);
        step.show(|| self.state(Vertex { also_optimal: alternative().map(|(_, end)| end), ..self.vertex() }));
        step.say(|| {
            let reason = match conclusion {
                Conclusion::Optimal { .. } => {
                    "No reduced cost is negative, so no edge from here improves the objective."
                }
                Conclusion::Infeasible { .. } => {
                    "No pivot brings the point any nearer to meeting the constraints."
                }
                Conclusion::Unbounded { .. } => {
                    "A column with a negative reduced cost has no positive entry, so nothing stops its edge."
                }
            };
            let is_degenerate = (0..self.tableau.basis.len()).any(|row| self.tableau.right_side(row) == 0.0);
            let remark = match alternative() {
                Some((column, _)) => format!(
                    " The reduced cost of {} is 0, so its whole edge is optimal too.",
                    self.name(column)
                ),
                None if is_optimal && is_degenerate => {
                    " The vertex is degenerate: a variable of the basis is 0.".into()
                }
                None => String::new(),
            };
            format!("{reason} {}{remark}", words::exact_answer(self.lp, conclusion))
        });
    }

    /// A column that can rise at no cost, and a point far along its edge.
    fn alternative(&self) -> Option<(usize, Vec<f64>)> {
        let tableau = &self.tableau;
        let leftover = LEFTOVER * max_abs(&tableau.prices).min(1.0);
        let far = 100.0 * max_abs(&tableau.form.b).max(1.0);
        let free = tableau.nonbasic().filter(|&column| tableau.reduced_cost(column).abs() <= leftover);
        // The two halves of a free variable can rise together without moving the point.
        let mut moving =
            free.filter(|&column| self.rise(column) > LEFTOVER && max_abs(&tableau.edge(column)) > LEFTOVER);
        moving.next().map(|column| (column, self.along(column, self.rise(column).min(far))))
    }

    /// `raised` is the number of reduced costs that were made positive.
    pub fn narrate_dual_start(&self, step: &mut Step<Lp>, raised: usize) {
        self.report(step, None);
        step.say(|| {
            if raised > 0 && self.tableau.violations().next().is_none() {
                return format!(
                    "{} meets every constraint, so there is nothing to repair, and ordinary pivots follow. This method suits a program whose origin is too good to be feasible, as when minimising a cost.",
                    self.place()
                );
            }
            let premise = match raised {
                0 => "No reduced cost is negative".into(),
                _ => format!("For now, the sign of {} is turned", count(raised, "negative reduced cost")),
            };
            format!("{premise}, so {} is optimal if only it meets every constraint.", self.place())
        });
    }

    /// `by_index` is whether ties went to the first column, unless the reader chose.
    pub fn narrate_repair(&self, step: &mut Step<Lp>, exchange: Exchange, by_index: Option<bool>) {
        [&dual::LEAVE, &dual::ENTER].into_iter().for_each(|part| step.also(part));
        self.report(step, Some(exchange));
        // An artificial column is still basic only in a row whose entries were too small to pivot on.
        step.check(&ASCENT, || match self.tableau.is_artificial(exchange.leaving) {
            true => Check::TOO_SMALL,
            false => self.no_worse(exchange.cost_before, self.tableau.cost()),
        });
        step.say(|| {
            let is_tied = |before: Self| before.tableau.tied_columns(exchange.row).len() > 1;
            let tie = match by_index.filter(|_| self.before(exchange).is_some_and(is_tied)) {
                Some(true) => " The ratios tie, and the first column is taken.",
                Some(false) => " The ratios tie, and the largest pivot is taken.",
                None => "",
            };
            format!(
                "The point violated {}, with {} = {}. Raising {} repairs that at the least loss, and leads to {} with the objective {}.{tie}{}",
                self.mention(exchange.leaving),
                self.name(exchange.leaving),
                self.lp.number(exchange.value_before),
                self.name(exchange.entering),
                self.place(),
                self.objective(),
                self.stall()
            )
        });
    }

    /// That one cost is at most another, stated in the reader's own objective.
    fn no_worse(&self, cost: f64, other: f64) -> Check {
        let offset = self.offset();
        let check = match self.lp.program.sense {
            _ if self.goal == Goal::Feasibility => Check::at_most(cost, other),
            Sense::Minimise => Check::at_most(offset + cost, offset + other),
            Sense::Maximise => Check::at_most(offset - other, offset - cost),
        };
        check.absolute(SLIP + super::FEASIBILITY * cost.abs())
    }

    /// The objective where every column is 0.
    pub fn offset(&self) -> f64 {
        self.lp.program.objective_at(&self.tableau.form.values(&vec![0.0; self.tableau.width()]))
    }

    fn objective(&self) -> String {
        self.lp.number(self.lp.program.objective_at(&self.tableau.values()))
    }

    fn place(&self) -> String {
        POINT.link(self.lp.point(&self.tableau.values()))
    }

    /// The point once a column has risen by so much.
    pub fn along(&self, column: usize, rise: f64) -> Vec<f64> {
        let mut values = self.tableau.values();
        add_scaled(&mut values, rise, &self.tableau.edge(column));
        values
    }

    pub fn state(&self, vertex: Vertex) -> State {
        State::illustrated(self.tableau.values(), vertex)
    }

    fn report(&self, step: &mut Step<Lp>, exchange: Option<Exchange>) {
        step.metric(&OBJECTIVE, self.lp.program.objective_at(&self.tableau.values()));
        if self.goal == Goal::Feasibility {
            step.metric(&SHORTFALL, self.tableau.cost());
        }
        step.show(|| {
            let leaving = exchange.and_then(|exchange| self.wall(exchange.leaving));
            let entering = exchange.and_then(|exchange| self.wall(exchange.entering));
            self.state(self.vertex()).decided_by(leaving).naming(entering)
        });
        step.table(|| exchange.map_or_else(|| self.table(), |exchange| self.table_after(exchange)));
    }
}
