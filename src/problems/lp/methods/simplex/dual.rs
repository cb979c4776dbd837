//! Simplex from the outside: visit corners that would be optimal if only they were feasible. Each pivot repairs the
//! most violated constraint and gives up as little of the objective as it can.
//!
//! Source: Lemke (1954). If the first corner's reduced costs are not all nonnegative, they are made so, and ordinary
//! pivots finish the run with the true costs. After many pivots without progress, Bland's rule takes over.

use engine::{About, Line, Method, Outcome, Param, Settings, Source, Stop, Trace};

use super::options::{LAYOUT, Options};
use super::turns::{WHICH_ENTERS, WHICH_LEAVES};
use super::{Goal, Side, Simplex};
use crate::forms::Equations;
use crate::program::Conclusion;
use crate::{Lp, Solution};

const COLUMN_TIES: Param = Param::choice(
    "column-ties",
    "Tie rule",
    &[("largest-pivot", "Largest pivot"), ("first-column", "First column")],
)
.help("Which column enters when several have the least ratio. Of equally negative rows, the first leaves.");

const START: Line =
    Line::new("Start", "with the slacks as the basis; make any negative reduced cost positive");
const WHILE: Line = Line::new("While", "some value is negative:");
pub(super) const LEAVE: Line =
    Line::new("Leave", "a row with a negative value, by default the most negative")
        .indented()
        .asks(WHICH_LEAVES);
pub(super) const ENTER: Line = Line::new(
    "Enter",
    "the column with the least ratio, reduced cost ÷ |negative entry|; if none, stop: infeasible",
)
.indented()
.asks(WHICH_ENTERS);
const REPAIR: Line = Line::new("Repair", "pivot on that entry").indented();
pub(super) const FINISH: Line =
    Line::new("Finish", "restore the costs, and pivot as the simplex method does").asks(WHICH_ENTERS);
const STOP: Line = Line::new("Stop", "and read the point off the column of values");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "dual-simplex",
        title: "Dual simplex",
        family: "Pivoting",
        idea: "Approach the region from outside, through corners that are too good to be feasible.",
        source: Source::Standard,
        listing: &[START, WHILE, LEAVE, ENTER, REPAIR, FINISH, STOP],
        params: &[COLUMN_TIES, LAYOUT],
        max_steps: 20_000,
    },
    applies: super::fits_tableau,
    run,
};

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let form = Equations::new(&lp.program);
    let mut simplex = Simplex::new(lp, &form, Options::laid_out(settings));
    simplex.refuse_if_too_large_by_hand(trace)?;
    simplex.tableau.adopt_slacks();
    simplex.tableau.set_costs(false);
    let raised = simplex.tableau.raise_negative_costs();
    simplex.goal = if raised > 0 { Goal::TurnedCost } else { Goal::Cost };
    trace.step(&START, |step| simplex.narrate_dual_start(step, raised))?;

    let prefers_first = settings.text(&COLUMN_TIES) == "first-column";
    while let Some(by_rule) = simplex.tableau.violated_row(simplex.is_impatient()) {
        let row = trace.choose(&LEAVE, by_rule, |turn| simplex.offer_violations(turn))?;
        let by_index = prefers_first || simplex.is_impatient();
        let Some(by_rule) = simplex.tableau.dual_ratio_test(row, by_index) else {
            let multipliers = simplex.tableau.contradiction(row);
            return simplex.finish(Ok(Conclusion::Infeasible { multipliers }), &STOP, trace);
        };
        let column = trace.choose(&ENTER, by_rule, |turn| simplex.offer_repairs(turn, row))?;
        let exchange = simplex.pivot(row, column, Side::Dual, trace);
        let tie_rule = (!trace.is_by_hand()).then_some(by_index);
        trace.step(&REPAIR, |step| simplex.narrate_repair(step, exchange, tie_rule))?;
    }
    let conclusion = simplex.optimise(Some(&FINISH), trace)?;
    simplex.finish(Ok(conclusion), &STOP, trace)
}
