//! Gomory's cutting planes, in exact fractions: derive an inequality from a fractional row of the optimal tableau, add
//! it, and solve again. [`crate::integer::cut`] has the derivation and the sources.
//!
//! The row is chosen as textbooks do, by its fractional part. Gomory's proof that the method ends needs lexicographic
//! choices, so a run may stop at its limit of cuts instead.

mod narration;
mod table;
mod turns;

use engine::{About, Line, Method, Param, Settings, Source, Stop, Trace};

use super::ending::{Ending, conclude, settle_unbounded};
use super::{EXACT, fits};
use crate::integer::Ilp;
use crate::integer::search::{Decision, Search};
use crate::integer::tableau::Tableau;
use crate::integer::tree::Fate;

/// The fractions of a larger program outgrow their 18 digits before the first cut.
const MOST_COEFFICIENTS: usize = 2000;

const CUTS: Param = Param::integer("cuts", "Most cuts", 1, 500, 100);

const RELAX: Line = Line::new("Relax", "the program, and solve it by the simplex method");
const REPEAT: Line = Line::new("Repeat", "while a variable is fractional:");
const PICK: Line = Line::new("Pick", "a row x + Σ aⱼtⱼ = b of the tableau in which b is fractional")
    .indented()
    .asks("Which row of the tableau do you cut from?");
const CUT: Line = Line::new("Cut", "with Σ fⱼtⱼ ≥ f₀, made of the fractional parts of that row")
    .indented()
    .asks("Which inequality is this row's cut?");
const SOLVE: Line = Line::new("Solve", "again, by the dual simplex method").indented();
const FINISH: Line = Line::new("Finish", "with the relaxation's optimum, which is now feasible");

pub const METHOD: Method<Ilp> = Method {
    about: About {
        id: "gomory",
        title: "Gomory's cuts",
        family: EXACT,
        idea: "Shave off the fractional corner with an inequality that loses no feasible point, until the best corner is whole.",
        source: Source::Standard,
        listing: &[RELAX, REPEAT, PICK, CUT, SOLVE, FINISH],
        params: &[CUTS],
        max_steps: 2000,
    },
    applies: |ilp, settings| {
        fits(ilp, settings)?;
        let refusal = "Exact fractions suit up to 2,000 coefficients, zeros included. Use branch-and-cut.";
        engine::require(ilp.coefficients() <= MOST_COEFFICIENTS, refusal)
    },
    run,
};

fn run(ilp: &Ilp, settings: &Settings, trace: &mut Trace<Ilp>) -> Ending {
    let mut search = Search::starting_with(ilp, Tableau::new(&ilp.program))?;
    if search.ray.is_some() {
        return settle_unbounded(search, trace, &FINISH);
    }
    let most_cuts = settings.integer(&CUTS);
    let progress = cut_until_whole(&mut search, most_cuts, trace);
    conclude(&search, trace, progress, &FINISH, &|step| narration::finish(step, &search, most_cuts))
}

fn cut_until_whole(search: &mut Search, most_cuts: usize, trace: &mut Trace<Ilp>) -> Result<(), Stop> {
    trace.work(search.fresh_work());
    trace.step(&RELAX, |step| narration::relax(step, search))?;
    while search.fate() == Fate::Open {
        if search.tableau.fractional().next().is_none() {
            search.carry_out(Decision::Record);
            break;
        }
        let may_go_on = search.cuts.len() < most_cuts && search.tableau.is_exact();
        let Some(by_rule) = search.tableau.source_row().filter(|_| may_go_on) else { break };
        let row = trace.choose(&PICK, by_rule, |turn| turns::offer_rows(turn, search, by_rule))?;
        let Some(cut) = search.tableau.cut_from(row) else { break };
        trace.step(&PICK, |step| narration::pick(step, search, row, &cut))?;
        if !cut.is_mixed {
            trace.choose(&CUT, turns::TRUE_CUT, |turn| turns::offer_cuts(turn, search, row, &cut))?;
        }
        search.add_cut(cut);
        trace.step(&CUT, |step| narration::cut(step, search, row))?;
        let before = search.tableau.gain;
        search.solve_again()?;
        trace.work(search.fresh_work());
        trace.step(&SOLVE, |step| narration::solve(step, search, before))?;
    }
    Ok(())
}
