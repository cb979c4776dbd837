//! Solve the relaxation and round its optimum. This is everybody's first idea, and it is here to be seen failing: the
//! nearest whole point may be infeasible, every rounding may be, and the best of them may be far from the optimum.

use engine::{About, Line, Method, Settings, Source, Status, Stop, Trace};
use text::count;

use super::ending::{Ending, conclude, settle_unbounded};
use super::{NAIVE, fits, trial};
use crate::integer::Ilp;
use crate::integer::keys::{INCUMBENT, OPTIMUM};
use crate::integer::number::Number;
use crate::integer::search::{Decision, Search};
use crate::integer::tree::Fate;

/// With more fractional variables, the others are only rounded to the nearer side.
const MOST_VARIED: usize = 8;

const RELAX: Line = Line::new("Relax", "the program by allowing fractions, and solve it");
const ROUND: Line =
    Line::new("Round", "each fractional variable to the nearest whole number, and test that point");
const RETRY: Line = Line::new("Retry", "with every other way of rounding them up or down");
const FINISH: Line = Line::new("Finish", "with the best feasible rounding, if there is one");

pub const METHOD: Method<Ilp> = Method {
    about: About {
        id: "round-relaxation",
        title: "Round the relaxation",
        family: NAIVE,
        idea: "Allow fractions, solve, and round the answer. It may be infeasible, or far from the best.",
        source: Source::Standard,
        listing: &[RELAX, ROUND, RETRY, FINISH],
        params: &[],
        max_steps: 1000,
    },
    applies: fits,
    run,
};

fn run(ilp: &Ilp, _: &Settings, trace: &mut Trace<Ilp>) -> Ending {
    let mut search = Search::new(ilp)?;
    if search.ray.is_some() {
        return settle_unbounded(search, trace, &FINISH);
    }
    let progress = try_roundings(&mut search, trace);
    let is_through = progress.is_ok();
    let mut outcome = conclude(&search, trace, progress, &FINISH, &|_| judgement(&search))?;
    if is_through && outcome.status == Status::Limit && outcome.objective.is_some() {
        outcome.status = Status::Feasible;
    }
    Ok(outcome)
}

fn try_roundings(search: &mut Search, trace: &mut Trace<Ilp>) -> Result<(), Stop> {
    let fractional: Vec<usize> = search.tableau.fractional().collect();
    let sequel = || match fractional.len() {
        0 => "Nothing needs rounding.".into(),
        many => format!("That leaves {} to round.", count(many, "fractional variable")),
    };
    trace.work(search.fresh_work());
    trace.step(&RELAX, |step| trial::narrate_relaxation(step, search, &sequel))?;
    if search.fate() == Fate::Infeasible {
        return Ok(());
    }
    for pattern in 0..1usize << fractional.len().min(MOST_VARIED) {
        let wholes = rounding(search, &fractional, pattern);
        trial::test(
            search,
            trace,
            if pattern == 0 { &ROUND } else { &RETRY },
            &wholes,
            trial::Setting::Relaxation,
        )?;
    }
    if search.is_hopeless(0) {
        search.carry_out(Decision::Prune);
    }
    Ok(())
}

/// Each bit of `pattern` sends one of the `fractional` variables to its further side.
fn rounding(search: &Search, fractional: &[usize], pattern: usize) -> Vec<Number> {
    let rounded = |variable: &usize| {
        let value = search.tableau.variables[*variable].value;
        let place = fractional.iter().take(MOST_VARIED).position(|other| other == variable);
        let is_further = place.is_some_and(|place| pattern >> place & 1 == 1);
        if (value.fractional_part().float() >= 0.5) != is_further { value.ceil() } else { value.floor() }
    };
    search.ilp.program.integers.iter().map(rounded).collect()
}

fn judgement(search: &Search) -> String {
    let ilp = search.ilp;
    if search.tree.open == 0 {
        return if search.best.is_some() {
            "The relaxation's bound leaves no room for a better point."
        } else {
            ""
        }
        .into();
    }
    let found = match &search.best {
        Some(best) => format!(
            "The best rounding is {}, with {}.",
            INCUMBENT.link(ilp.written(&best.point)),
            ilp.figure(best.gain)
        ),
        None => "None of these roundings is feasible.".into(),
    };
    let truth = match ilp.optimum() {
        Some(optimum) if search.best.as_ref().is_some_and(|best| best.gain == optimum.gain) => {
            " It happens to be optimal.".into()
        }
        Some(optimum) => {
            let point = OPTIMUM.link(ilp.written(&optimum.point));
            format!(" An exact method finds {point}, with {}.", ilp.figure(optimum.gain))
        }
        None => String::new(),
    };
    if truth.is_empty() { found } else { format!("{found}{truth} Rounding alone proves less than that.") }
}
