//! Simplex from the outside: visit corners that would be optimal if only they were feasible. Each pivot repairs the
//! most violated constraint and gives up as little of the objective as it can.
//!
//! Source: Lemke (1954). If the first corner's reduced costs are not all nonnegative, they are made so, and ordinary
//! pivots finish the run with the true costs. After many pivots without progress, Bland's rule takes over.

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Source, Step, Stop, Trace};
use text::{count, num};

use super::simplex::{self, PATIENCE};
use crate::forms::{Equations, Tableau};
use crate::path::OBJECTIVE;
use crate::program::Conclusion;
use crate::verdict::{Finish, settle};
use crate::{Lp, Solution, State};

const START: Line = Line::new("Start", "with the slacks as the basis, and no negative reduced cost");
const REPAIR: Line = Line::new("Repair", "a negative variable leaves; the ratio test picks what enters");
const FINISH: Line = Line::new("Finish", "if costs were changed, restore them and pivot as usual");
const STOP: Line = Line::new("Stop", "at an optimum, or when nothing can repair a row");

const ASCENT: Claim =
    Claim::invariant("dual-simplex-ascent", "No dual pivot lowers the cost", "The dual ratio test");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "dual-simplex",
        title: "Dual simplex",
        family: "Pivoting",
        idea: "Approach the region from outside, through corners that are too good to be feasible.",
        source: Source::Standard,
        listing: &[START, REPAIR, FINISH, STOP],
        params: &[],
        max_steps: 20_000,
    },
    applies: simplex::fits_tableau,
    run,
};

fn run(lp: &Lp, _: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let form = Equations::new(&lp.program);
    let mut tableau = Tableau::new(&form);
    tableau.adopt_slacks();
    tableau.set_costs(false);
    let raised = tableau.raise_negative_costs();
    trace.step(&START, |step| {
        report(step, lp, &tableau, false);
        step.say(|| match raised {
            0 => "No reduced cost is negative, so this corner is optimal if it is feasible.".into(),
            _ => format!(
                "With {} made positive for now, this corner is optimal if it is feasible.",
                count(raised, "negative reduced cost")
            ),
        });
    })?;

    let mut stalled = 0;
    let conclusion = loop {
        let Some(row) = tableau.violated_row(stalled > PATIENCE) else {
            tableau.set_costs(false);
            break simplex::finish(lp, &mut tableau, &FINISH, trace)?;
        };
        let Some(column) = tableau.dual_ratio_test(row, stalled > PATIENCE) else {
            break Conclusion::Infeasible { multipliers: tableau.contradiction(row) };
        };
        let (cost_before, leaving, value) = (tableau.cost(), tableau.basis[row], tableau.right_side(row));
        tableau.dual_pivot(row, column);
        stalled = if tableau.cost() > cost_before + 1e-12 * cost_before.abs() { 0 } else { stalled + 1 };
        trace.step(&REPAIR, |step| {
            report(step, lp, &tableau, stalled > PATIENCE);
            // An artificial column is still basic only in a row whose entries were too small to pivot on.
            step.check(&ASCENT, || match tableau.is_artificial(leaving) {
                true => Check::TOO_SMALL,
                false => Check::at_most(cost_before, tableau.cost()).absolute(1e-7),
            });
            step.say(|| {
                let [leaving, entering] = [leaving, column].map(|column| tableau.phrase(column));
                format!(
                    "Here {leaving} is {}. Raising {entering} is the cheapest way to bring it to 0.",
                    num(value)
                )
            });
        })?;
    };
    let settled = settle(lp, Ok(conclusion), Finish::AtVertex, trace)?;
    if settled.is_corrected {
        return Ok(settled.announce(lp, trace, &STOP, ""));
    }
    let conclusion = settled.conclusion;
    trace.end(&STOP, |step| {
        report(step, lp, &tableau, false);
        step.say(|| conclusion.describe(&lp.program));
    });
    Ok(conclusion.outcome(&lp.program))
}

fn report(step: &mut Step<Lp>, lp: &Lp, tableau: &Tableau, by_index: bool) {
    step.metric(&OBJECTIVE, lp.program.objective_at(&tableau.values()));
    step.show(|| State::plain(tableau.values()));
    step.table(|| {
        let row = tableau.violated_row(by_index);
        tableau.table(false, row.and_then(|row| Some((row, tableau.dual_ratio_test(row, by_index)?))))
    });
}
