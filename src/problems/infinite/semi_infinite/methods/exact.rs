//! Methods that solve each finite program exactly: on points that are added where x is worst, or on one fixed grid.
//!
//! Source: Lin, Fang and Wu, chapter 11, Section 1, where the first is called the exact version.

use engine::{About, Check, Line, Method, Outcome, Settings, Source, Step, Stop, Trace, always};
use math::vector::dot;
use subproblem::NoOptimum;
use text::{digits, num};

use super::theorems::{self, RISING, ROUNDING};
use super::{Ending, FINISH, MAX_POINTS, NO_VALUE, is_cheapest, is_new, keep, measure_of, narration};
use crate::POINTS;
use crate::grid::Finding;
use crate::rows::Row;
use crate::semi_infinite::{START, SemiInfinite, Solution, State, finite, published};

const BEGIN: Line = Line::new("Start", "with one chosen point t₁");
const REPEAT: Line = Line::new("Repeat", "until the curve clears the obstacle:");
const SOLVE: Line =
    Line::new("Solve", "the linear program: least c·x, with a(t)·x ≥ b(t) at the chosen points only")
        .indented();
const ADD: Line = Line::new("Add", "the t at which the slack φ(t) is most negative").indented();

const SAMPLE: Line = Line::new("Choose", "equally spaced points t");
const SOLVE_ONCE: Line =
    Line::new("Solve", "the linear program: least c·x, with a(t)·x ≥ b(t) at those points only");
const SEARCH: Line =
    Line::new("Search", "between them for a dip. If there is one, the cost is only a lower bound");

pub const CUTTING_PLANE: Method<SemiInfinite> = Method {
    about: About {
        id: "cutting-plane",
        title: "Cutting planes",
        family: "Adding points",
        idea: "Solve on a few points, add the one where the curve dips deepest, and solve again.",
        source: Source::Book(11),
        listing: &[BEGIN, REPEAT, SOLVE, ADD, FINISH],
        params: &[START],
        max_steps: 200,
    },
    applies: always,
    run: cutting_plane,
};

pub const GRID: Method<SemiInfinite> = Method {
    about: About {
        id: "grid-lp",
        title: "Linear program on a grid",
        family: "On a fixed grid",
        idea: "Keep equally spaced constraints, and hope that little slips between them.",
        source: Source::Standard,
        listing: &[SAMPLE, SOLVE_ONCE, SEARCH, FINISH],
        params: &[POINTS],
        max_steps: 10,
    },
    applies: always,
    run: grid,
};

/// Solves on `rows`, after adding the artificial one if they leave the cost unbounded.
fn solve(
    problem: &SemiInfinite,
    rows: &mut Vec<Row>,
    trace: &mut Trace<SemiInfinite>,
) -> Result<State, Ending> {
    // The program and its dual.
    trace.work(2 * problem.rows.program_work(rows.len()));
    let mut primal = finite::primal(&problem.c, rows);
    if matches!(primal, Err(NoOptimum::Unbounded)) {
        rows.push(finite::artificial(problem.size()));
        primal = finite::primal(&problem.c, rows);
    }
    let (Ok(primal), Ok(dual)) = (primal, finite::dual(&problem.c, rows)) else {
        let message = "The finite program has no optimum that can be computed. Try rescaling a and b.";
        return Err(
            Ending::infeasible(problem, rows).unwrap_or_else(|| Ending::limit(State::default(), message))
        );
    };
    let x = primal.values();
    trace.work(problem.rows.grid.search_work());
    let worst =
        if let Finding::Violated(worst) = problem.rows.judge(&x, problem.delta) { Some(worst) } else { None };
    Ok(State { x, points: finite::weighted(rows, &dual), worst })
}

fn narrate(step: &mut Step<SemiInfinite>, problem: &SemiInfinite, rows: &[Row], state: &State) {
    theorems::measure(step, problem, state);
    theorems::check_below(step, problem, rows, dot(&problem.c, &state.x), &|check| check);
    step.show(|| state.clone());
    step.say(|| narration::solved_program(problem, rows, state));
}

fn cutting_plane(
    problem: &SemiInfinite,
    settings: &Settings,
    trace: &mut Trace<SemiInfinite>,
) -> Result<Outcome<Solution>, Stop> {
    let start = problem.start(settings);
    let printed = published::find(problem, start);
    let mut rows = vec![problem.rows.usable(start).unwrap_or_else(|| problem.rows.table[0].clone())];
    let mut values = Vec::new();
    let ending = loop {
        let state = match solve(problem, &mut rows, trace) {
            Ok(state) => state,
            Err(ending) => break ending,
        };
        values.push(dot(&problem.c, &state.x));
        keep(problem, trace, &state, measure_of(problem, &state));
        trace.step(&SOLVE, |step| {
            narrate(step, problem, &rows, &state);
            if let [.., before, after] = values[..] {
                step.check(&RISING, || Check::at_most(before, after).relative(ROUNDING).absolute(ROUNDING));
            }
            printed.inspect(|printed| step.table(|| printed.beside_exact(&values)));
        })?;
        let Some(worst) = state.worst else { break Ending::optimal(problem, &rows, state, problem.delta) };
        if rows.len() >= MAX_POINTS || !is_new(problem, &rows, worst.at) {
            let remark = if is_cheapest(problem, &state, problem.delta) {
                " The cost so far is a lower bound."
            } else {
                ""
            };
            break Ending::limit(state, format!("More points no longer help.{remark}"));
        }
        let Some(row) = problem.rows.usable(worst.at) else { break Ending::limit(state, NO_VALUE) };
        rows.push(row);
    };
    Ok(ending.report(problem, trace, &|step| {
        printed.inspect(|printed| step.table(|| printed.beside_exact(&values)));
    }))
}

fn grid(
    problem: &SemiInfinite,
    settings: &Settings,
    trace: &mut Trace<SemiInfinite>,
) -> Result<Outcome<Solution>, Stop> {
    let mut rows = problem.rows.spaced(settings.integer(&POINTS));
    let state = match solve(problem, &mut rows, trace) {
        Ok(state) => state,
        Err(ending) => return Ok(ending.report(problem, trace, &|_| ())),
    };
    trace.step(&SOLVE_ONCE, |step| narrate(step, problem, &rows, &state))?;
    let ending = match state.worst {
        None => Ending::optimal(problem, &rows, state, problem.delta),
        Some(worst) => {
            let depth = num(worst.value);
            let cost = digits(dot(&problem.c, &state.x), 7);
            let kind =
                if is_cheapest(problem, &state, problem.delta) { "a lower bound" } else { "an estimate" };
            Ending::limit(
                state,
                format!(
                    "Between grid points x falls short by {depth}, so {cost} is only {kind}. Use more points."
                ),
            )
        }
    };
    Ok(ending.report(problem, trace, &|_| ()))
}
