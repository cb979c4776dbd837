//! Keep finitely many constraints, and find the point that satisfies them with the widest margin δ. A negative margin
//! proves that the whole system has no solution. A positive one says nothing about the constraints left out.

use engine::{About, Line, Method, Outcome, Settings, Source, Status, Stop, Trace, require};
use math::vector::zip;
use subproblem::{Column, Relation};
use text::{count, num, tuple};

use super::{FINISH, TOLERANCE, VIOLATION, conclude, verdict};
use crate::grid::Finding;
use crate::inequalities::system::System;
use crate::inequalities::{Inequalities, Solution, State};
use crate::rows::Row;
use crate::{POINTS, Weighted, keys};

const SAMPLE: Line = Line::new("Sample", "the constraints at equally spaced u");
const SOLVE: Line =
    Line::new("Solve", "the linear program: maximise δ ≤ 1 subject to a(u)·x + δ ≤ b(u) at those u");
const REFUTE: Line =
    Line::new("Refute", "the system if δ < 0: the dual values add some constraints up to 0 ≤ δ");
const SEARCH: Line = Line::new("Search", "otherwise between the samples, for a u that x violates");

/// A smaller dual value is a 0 with a rounding error.
const LEAST_WEIGHT: f64 = 1e-14;
const NOT_LINEAR: &str = "The grid program needs a and b. Use a projection.";
const ONLY_NEARLY: &str =
    "The constraints only nearly cancel, so a solution may lie far away. Try rescaling a.";

pub const METHOD: Method<Inequalities> = Method {
    about: About {
        id: "grid-lp",
        title: "Linear program on a grid",
        family: "On a fixed grid",
        idea: "Sample the constraints, and find the point that clears them all by the widest margin.",
        source: Source::Standard,
        listing: &[SAMPLE, SOLVE, REFUTE, SEARCH, FINISH],
        params: &[POINTS],
        max_steps: 10,
    },
    applies: |problem, _| require(matches!(problem.system, System::Linear(_)), NOT_LINEAR),
    run,
};

const NONNEGATIVE: Column = Column { cost: 0.0, lower: 0.0, upper: f64::INFINITY };

fn run(
    problem: &Inequalities,
    settings: &Settings,
    trace: &mut Trace<Inequalities>,
) -> Result<Outcome<Solution>, Stop> {
    let System::Linear(rows) = &problem.system else { return Err(Stop::NotApplicable(NOT_LINEAR.into())) };
    let breakdown = || Stop::Failed("The linear program broke down. Try rescaling a and b.".into());
    let grid = rows.spaced(settings.integer(&POINTS));
    let (x, margin) = widest_margin(&grid, problem.size()).ok_or_else(breakdown)?;
    let mut state = State { x: x.clone(), ..State::default() };
    let mut worst = rows.worst(&x);
    trace.work(rows.program_work(grid.len()) + rows.grid.search_work());
    trace.step(&SOLVE, |step| {
        step.metric(&VIOLATION, worst.value.max(0.0));
        step.show(|| State { marked: grid.iter().map(|row| row.index).collect(), ..state.clone() });
        step.say(|| {
            format!(
                "On {}, the widest margin is δ = {}, at x = {}.",
                keys::CHOSEN.link(count(grid.len(), "sampled constraint")),
                num(margin),
                tuple(&x)
            )
        });
    })?;
    let mut solution = Solution { x, ..Solution::default() };
    let ending = if margin < -TOLERANCE {
        trace.work(rows.program_work(grid.len()));
        let weights = contradiction(&grid, problem.size());
        match weights.filter(|weights| problem.system.is_refuted_by(weights, &solution.x)) {
            Some(weights) => {
                state.marked = weights.iter().map(|row| row.index).collect();
                solution.contradiction = weights;
                let rows = count(state.marked.len(), "constraint");
                (
                    Status::Infeasible,
                    format!("A weighted sum of {rows} reads 0 ≤ {}, so there is no solution.", num(margin)),
                )
            }
            None => (Status::Limit, ONLY_NEARLY.into()),
        }
    } else {
        match rows.judge(&solution.x, TOLERANCE) {
            Finding::Violated(peak) => {
                worst = if peak.value > worst.value { peak } else { worst };
                (
                    Status::Limit,
                    format!("Between the grid points, u = {} is violated. Use more points.", num(peak.at)),
                )
            }
            finding => {
                let (status, words) = verdict(finding);
                let spare = num((-worst.value).max(0.0));
                (status, format!("x = {} {words}. The search found {spare} to spare.", tuple(&state.x)))
            }
        }
    };
    Ok(conclude(trace, &state, ending, (worst.value, solution)))
}

/// The variables are the positive part of x, its negative part, and 1 − δ.
fn widest_margin(grid: &[Row], n: usize) -> Option<(Vec<f64>, f64)> {
    let columns = [vec![NONNEGATIVE; 2 * n], vec![Column { cost: 1.0, ..NONNEGATIVE }]].concat();
    let constraint = |row: &Row| subproblem::Row {
        terms: row.a.iter().copied().chain(row.a.iter().map(|a| -a)).chain([-1.0]).enumerate().collect(),
        relation: Relation::AtMost,
        right_side: row.b - 1.0,
    };
    let values =
        subproblem::minimise(&columns, &grid.iter().map(constraint).collect::<Vec<_>>()).ok()?.values();
    Some((zip(&values[..n], &values[n..], |plus, minus| plus - minus), 1.0 - values[2 * n]))
}

/// The dual program: weights with the sum 1 under which the a cancel and b is least.
fn contradiction(grid: &[Row], n: usize) -> Option<Vec<Weighted>> {
    let columns: Vec<Column> = grid.iter().map(|row| Column { cost: row.b, ..NONNEGATIVE }).collect();
    let balance = |j: usize| subproblem::Row {
        terms: grid.iter().map(|row| row.a.get(j).copied().unwrap_or(1.0)).enumerate().collect(),
        relation: Relation::Equal,
        right_side: f64::from(j == n),
    };
    let weights = subproblem::minimise(&columns, &(0..=n).map(balance).collect::<Vec<_>>()).ok()?.values();
    let weighted = grid.iter().zip(weights).map(|(row, weight)| Weighted { index: row.index, weight });
    Some(weighted.filter(|row| row.weight > LEAST_WEIGHT).collect())
}
