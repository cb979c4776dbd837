//! Raise every y by an artificial z₀ until x = 0 is feasible. Then pivot, always bringing in the partner of the
//! variable that just left, until z₀ itself leaves.
//!
//! Source: Lemke, "Bimatrix Equilibrium Points and Mathematical Programming", with the lexicographic ratio test.

mod tableau;
mod turn;

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Settings, Source, Status, Step, Stop, Trace, always,
};
use math::vector::dot;
use scene::Scale;
use text::{num, rich, tuple};

pub use self::tableau::Tableau;
use super::{place, show};
use crate::{Lcp, Solution, bases, interior, keys, work};

const START: Line = Line::new("Start", "at x = 0 with y = Mx + q + z₀; if q ≥ 0, that is a solution");
const RAISE: Line =
    Line::new("Raise", "z₀ until no slack is negative: it enters the basis, and the lowest slack leaves")
        .asks("As z₀ enters the basis, which slack leaves it?");
const UNTIL: Line = Line::new("Until", "z₀ leaves the basis:");
const ENTER: Line = Line::new("Enter", "the partner of the variable that just left")
    .indented()
    .asks("Which variable enters the basis?");
const PIVOT: Line = Line::new(
    "Pivot",
    "on the row with the least value / entry among its positive entries, and of equals on that of z₀; if none, give up",
)
.indented().asks("Which variable leaves the basis?");
const FINISH: Line = Line::new("Finish", "with the x in the column of values");
pub const SHIFT: Metric = Metric::new("Artificial z₀", Scale::Linear);
const COMPLEMENTARY: Claim = Claim::invariant("complementary", "x·y = 0 at every pivot", "Lemke");

pub const METHOD: Method<Lcp> = Method {
    about: About {
        id: "lemke",
        title: "Lemke",
        family: super::PIVOTING,
        idea: "Raise all the slacks until x = 0 is a solution, then follow that solution as they return.",
        source: Source::Standard,
        listing: &[START, RAISE, UNTIL, ENTER, PIVOT, FINISH],
        params: &[],
        max_steps: 20_000,
    },
    applies: always,
    run,
};

fn run(lcp: &Lcp, _: &Settings, trace: &mut Trace<Lcp>) -> Result<Outcome<Solution>, Stop> {
    let n = lcp.size();
    let mut tableau = Tableau::new(&lcp.m, &lcp.q);
    let artificial = tableau.artificial();
    let lowest = tableau.lowest();
    trace.step(&START, |step| narrate_start(step, lcp, &tableau, lowest))?;

    let mut entering = artificial;
    let mut blocking = Some(lowest);
    let mut is_solved = lcp.q[lowest] >= 0.0;
    while let Some(first) = blocking.filter(|_| !is_solved) {
        let line = if entering == artificial { &RAISE } else { &PIVOT };
        let row = trace.choose(line, first, |turn| turn::offer_rows(turn, &tableau, entering, first))?;
        let left = tableau.pivot(row, entering);
        trace.work(work::pivot(n));
        trace.step(line, |step| narrate_pivot(step, lcp, &tableau, entering, left))?;
        is_solved = left == artificial;
        entering = tableau.partner(left);
        if !is_solved {
            entering = trace.choose(&ENTER, entering, |turn| turn::offer_columns(turn, &tableau, left))?;
        }
        blocking = tableau.blocking(entering);
    }
    trace.work(work::slacks(n));
    let x = tableau.state().x;
    let ray = || {
        rich::plain(&format!(
            "{} can grow for ever. For a general M, this ray proves nothing.",
            tableau.name(entering)
        ))
    };
    let outcome = match bases::as_solution(lcp, &x).filter(|_| is_solved) {
        Some(x) => Outcome::new(Status::Solved, format!("The point x = {} solves the problem.", tuple(&x)))
            .with(0.0, lcp.solution(&x)),
        None => interior::emptiness(lcp).unwrap_or_else(|| {
            let spoilt = || "Rounding has spoilt the last pivots. Try rescaling M and q.".into();
            Outcome::new(Status::Limit, if is_solved { spoilt() } else { ray() })
        }),
    };
    trace.end(&FINISH, |step| {
        report(step, lcp, &tableau);
        step.say(|| outcome.message.clone());
    });
    Ok(outcome)
}

fn report(step: &mut Step<Lcp>, lcp: &Lcp, tableau: &Tableau) {
    show(step, lcp, tableau.state());
    step.table(|| tableau.table());
}

fn narrate_start(step: &mut Step<Lcp>, lcp: &Lcp, tableau: &Tableau, lowest: usize) {
    report(step, lcp, tableau);
    step.say(|| {
        let verdict = if lcp.q[lowest] < 0.0 { "But a slack is negative" } else { "No slack is negative" };
        let origin = keys::POINT.link("x = 0");
        format!(
            "At {origin}, every pair has a 0. {verdict}: the lowest is {} = {}.",
            tableau.name(lowest),
            num(lcp.q[lowest])
        )
    });
}

fn narrate_pivot(step: &mut Step<Lcp>, lcp: &Lcp, tableau: &Tableau, entered: usize, left: usize) {
    let state = tableau.state();
    let is_first = entered == 2 * lcp.size();
    let is_last = left == 2 * lcp.size();
    report(step, lcp, tableau);
    step.metric(&SHIFT, state.shift);
    step.check(&COMPLEMENTARY, || Check::equal(dot(&state.x, &state.y), 0.0));
    if !is_first {
        step.also(&ENTER);
    }
    step.say(|| {
        let [entered, left] = [entered, left].map(|variable| tableau.name(variable));
        let shift = num(state.shift);
        match is_first {
            true => format!("Adding {entered} = {shift} to every slack lifts {left} to 0. Its partner can now rise, and the pair keeps a 0."),
            false if is_last => format!("Raising {entered} takes {left} to 0, at {}. The slacks are the true ones again.", place(&state.x)),
            false => format!("Raising {entered} takes {left} to 0, at {}. The slacks are now raised by z₀ = {shift}.", place(&state.x)),
        }
    });
}
