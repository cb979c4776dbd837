//! Simplex from the outside: visit corners that would be optimal if only they were feasible. Each pivot repairs the
//! most violated constraint and gives up as little of the objective as it can.
//!
//! Source: Lemke (1954). If the first corner's reduced costs are not all nonnegative, they are made so, and ordinary
//! pivots finish the run with the true costs. After many pivots without progress, Bland's rule takes over.

use engine::{About, Line, Method, Outcome, Settings, Source, Stop, Trace};

use super::narration::Narrator;
use super::{Exchange, PATIENCE, PROGRESS, Pivot, Rule, Simplex};
use crate::forms::{Equations, Tableau};
use crate::program::Conclusion;
use crate::verdict::{Finish, settle};
use crate::{Lp, Solution, work};

const START: Line =
    Line::new("Start", "with the slacks as the basis; make any negative reduced cost positive");
const WHILE: Line = Line::new("While", "some value is negative:");
const LEAVE: Line = Line::new("Leave", "the row with the most negative value").indented();
const ENTER: Line = Line::new(
    "Enter",
    "the column with the least reduced cost / |entry| among its negative entries; if none, stop: infeasible",
)
.indented();
const REPAIR: Line = Line::new("Repair", "pivot on that entry").indented();
pub(super) const FINISH: Line =
    Line::new("Finish", "restore the costs, and pivot as the simplex method does");
const STOP: Line = Line::new("Stop", "and read the point off the column of values");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "dual-simplex",
        title: "Dual simplex",
        family: "Pivoting",
        idea: "Approach the region from outside, through corners that are too good to be feasible.",
        source: Source::Standard,
        listing: &[START, WHILE, LEAVE, ENTER, REPAIR, FINISH, STOP],
        params: &[],
        max_steps: 20_000,
    },
    applies: super::fits_tableau,
    run,
};

fn run(lp: &Lp, _: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let form = Equations::new(&lp.program);
    let mut tableau = Tableau::new(&form);
    tableau.adopt_slacks();
    tableau.set_costs(false);
    let raised = tableau.raise_negative_costs();
    trace.step(&START, |step| narrator(lp, &tableau, false).dual_start(step, raised))?;

    let mut stalled = 0;
    let conclusion = loop {
        let Some(row) = tableau.violated_row(stalled > PATIENCE) else {
            tableau.set_costs(false);
            let mut primal =
                Simplex { lp, tableau: &mut tableau, rule: Rule::Dantzig, in_phase_one: false, stalled: 0 };
            break primal.optimise(&FINISH, trace)?;
        };
        let Some(column) = tableau.dual_ratio_test(row, stalled > PATIENCE) else {
            break Conclusion::Infeasible { multipliers: tableau.contradiction(row) };
        };
        let exchange = Exchange::of(&tableau, Pivot { row, column });
        tableau.dual_pivot(row, column);
        let has_risen = tableau.cost() > exchange.cost_before + PROGRESS * exchange.cost_before.abs();
        stalled = if has_risen { 0 } else { stalled + 1 };
        trace.work(work::PIVOT * tableau.take_pivots());
        trace.step(&REPAIR, |step| {
            [&LEAVE, &ENTER].into_iter().for_each(|part| step.also(part));
            narrator(lp, &tableau, stalled > PATIENCE).dual_pivot(step, &exchange);
        })?;
    };
    // Finding that no pivot is left takes a last look at the tableau.
    trace.work(work::PIVOT * tableau.take_pivots() + work::PRODUCT);
    let settled = settle(lp, Ok(conclusion), Finish::AtVertex, trace)?;
    if settled.is_corrected {
        return Ok(settled.announce(lp, trace, &STOP, ""));
    }
    trace.end(&STOP, |step| narrator(lp, &tableau, false).end(step, &settled.conclusion));
    Ok(settled.conclusion.outcome(&lp.program))
}

fn narrator<'a>(lp: &'a Lp, tableau: &'a Tableau, by_index: bool) -> Narrator<'a> {
    let pivot_in = |row| Some(Pivot { row, column: tableau.dual_ratio_test(row, by_index)? });
    Narrator { lp, tableau, next: tableau.violated_row(by_index).and_then(pivot_in) }
}
