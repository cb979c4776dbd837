//! Two of the chapter's experiments, run afresh. A step is one random formula.
//!
//! Source: Gu, "Optimization Algorithms for the Satisfiability (SAT) Problem", Figures 4, 5 and 7, and Table I.
//! Departures: Table I measures SAT1.7, a 32-bit parallel search that the chapter does not specify, so SAT1.0 stands in
//! for it. Only the rows with at most five literals to a clause are run.

use engine::{
    About, Line, Method, Outcome, Param, SEED, Settings, Source, Status, Stop, Table, Trace, require,
};
use math::random::Random;
use text::{count, digits};

use super::STUDIES;
use super::backtracking::Backtracker;
use super::descent::{Descent, Ending};
use super::sweep::{Escape, Plan, search};
use crate::formats::Study;
use crate::objective::Objective;
use crate::position::{Position, random_point};
use crate::solution::{Row, Verdict};
use crate::{Sat, Solution, State, generators};

const VARIABLES: Param = Param::integer("study-variables", "Variables", 10, 120, 50).toolbar();
const FAMILY: Param = Param::choice(
    "family",
    "Clauses",
    &[
        ("exact", "exactly 3 literals"),
        ("average", "about 3, at least 2"),
        ("average-units", "about 3, at least 1"),
    ],
)
.toolbar();
const SAMPLES: Param = Param::integer("samples", "Formulas per point", 1, 500, 24).toolbar();
const REPEATS: Param = Param::integer("repeats", "Formulas per row", 1, 100, 10).toolbar();

const ROUNDS: Line = Line::new("Repeat", "as often as asked, for each size in turn:");
const DRAW: Line = Line::new("Draw", "a formula whose clauses have random variables and signs").indented();
const DECIDE: Line = Line::new("Decide", "by DPLL whether it is satisfiable, and count the nodes").indented();
const SEARCH: Line = Line::new("Search", "for a model by SAT1.0, for at most 2000 sweeps").indented();
const RECORD: Line = Line::new("Record", "the share satisfied and the mean effort at that size").indented();

const MAX_SWEEPS: usize = 2000;

/// Clauses, variables, literals per clause, and the mean number of iterations that the chapter reports for SAT1.7.
pub const TABLE_ONE_ROWS: [(usize, usize, usize, f64); 9] = [
    (100, 100, 3, 1.9),
    (300, 100, 3, 5.9),
    (400, 100, 3, 28.4),
    (2000, 1000, 3, 4.8),
    (3000, 1000, 3, 9.7),
    (3500, 1000, 3, 41.5),
    (6000, 1000, 4, 10.6),
    (8000, 1000, 4, 84.3),
    (15000, 1000, 5, 37.5),
];

pub const PHASE_TRANSITION: Method<Sat> = Method {
    about: About {
        id: Study::PhaseTransition.id(),
        title: "The phase transition",
        family: STUDIES,
        idea: "Add clauses to random formulas, and watch them turn from satisfiable to not, and hard in between.",
        source: Source::Reconstruction(6),
        listing: &[ROUNDS, DRAW, DECIDE, RECORD],
        params: &[VARIABLES, FAMILY, SAMPLES, SEED],
        max_steps: 100_000,
    },
    applies: |sat, _| is_asked_for(sat, Study::PhaseTransition),
    run: phase_transition,
};

pub const TABLE_ONE: Method<Sat> = Method {
    about: About {
        id: Study::TableOne.id(),
        title: "SAT1.0 on the sizes of Table I",
        family: STUDIES,
        idea: "Count the sweeps of SAT1.0 on fresh formulas, beside the iterations that the chapter reports for SAT1.7.",
        source: Source::Reconstruction(6),
        listing: &[ROUNDS, DRAW, SEARCH, RECORD],
        params: &[REPEATS, SEED],
        max_steps: 100_000,
    },
    applies: |sat, _| is_asked_for(sat, Study::TableOne),
    run: table_one,
};

fn is_asked_for(sat: &Sat, study: Study) -> Result<(), String> {
    let refusal =
        format!("This study makes its own formulas. Open its example, or type \"study {}\".", study.id());
    require(sat.study == Some(study), &refusal)
}

/// What became of one formula.
#[derive(Clone, Copy)]
struct Trial {
    solved: bool,
    effort: usize,
    visits: u64,
}

fn phase_transition(_: &Sat, settings: &Settings, trace: &mut Trace<Sat>) -> Ending {
    let variables = settings.integer(&VARIABLES);
    let family = settings.text(&FAMILY);
    let size =
        |quarters: usize| Row { variables, clauses: variables * quarters / 4, length: 3, ..Row::default() };
    let rows = (4..=28).map(size).collect();
    survey(trace, &DECIDE, rows, settings.integer(&SAMPLES), settings.random(), &|size, random| {
        let formula = match family.as_str() {
            "exact" => generators::exact(size, random),
            "average" => generators::average(size, 2, random),
            _ => generators::average(size, 1, random),
        };
        let mut dpll = Backtracker::new(&formula, None);
        let solved = matches!(dpll.solve(usize::MAX)?, Verdict::Model(_));
        Ok(Trial { solved, effort: dpll.nodes, visits: dpll.visits() })
    })
}

fn table_one(_: &Sat, settings: &Settings, trace: &mut Trace<Sat>) -> Ending {
    let rows = TABLE_ONE_ROWS.map(|(clauses, variables, length, _)| Row {
        variables,
        clauses,
        length,
        ..Row::default()
    });
    survey(trace, &SEARCH, rows.into(), settings.integer(&REPEATS), settings.random(), &|size, random| {
        let formula = generators::exact(size, random);
        let at = Position::new(&formula, Objective::Count, random_point(size.variables, random));
        let mut descent = Descent::new(at, Random::new(random.below(1 << 30) as u64), None);
        let effort =
            search(&mut descent, Plan { sweeps: MAX_SWEEPS, escape: Escape::Kick(1), early: true }, false)?;
        Ok(Trial { solved: descent.at.is_model(), effort, visits: descent.at.assignment.work })
    })
}

/// Goes round the rows, so that the whole picture appears at once and then sharpens.
fn survey(
    trace: &mut Trace<Sat>,
    line: &'static Line,
    mut rows: Vec<Row>,
    rounds: usize,
    mut random: Random,
    attempt: &dyn Fn(Row, &mut Random) -> Result<Trial, Stop>,
) -> Ending {
    let total = rounds * rows.len();
    let decides = *line == DECIDE;
    let mut done = 0;
    while done < total {
        let place = done % rows.len();
        let row = &mut rows[place];
        let trial = attempt(*row, &mut random)?;
        let Trial { solved, effort, visits } = trial;
        trace.work(visits as usize);
        done += 1;
        row.formulas += 1;
        row.solved += usize::from(solved);
        if decides || solved {
            row.effort +=
                (effort as f64 - row.effort) / if decides { row.formulas } else { row.solved } as f64;
        }
        let allowed = trace.step(line, |step| {
            step.say(|| format!("Formula {done} of {total}, {}.", describe(rows[place], trial, decides)));
            step.table(|| tabulate(&rows, place, decides));
            step.show(|| State::Study(rows.clone()));
        });
        if allowed.is_err() {
            break;
        }
    }
    let status = if done == total { Status::Solved } else { Status::Limit };
    let message = format!("The study has run {done} of its {}. {}", count(total, "formula"), finding(&rows));
    Ok(Outcome::new(status, message).with_certificate(Solution { rows, ..Solution::default() }))
}

/// A sentence on the size that has taken most effort.
fn finding(rows: &[Row]) -> String {
    let hardest =
        rows.iter().fold(Row::default(), |most, &row| if row.effort >= most.effort { row } else { most });
    let ratio = digits(hardest.clauses as f64 / hardest.variables as f64, 3);
    format!(
        "The hardest have {ratio} clauses per variable, and {} of those {} were satisfied.",
        hardest.solved, hardest.formulas
    )
}

fn describe(size: Row, trial: Trial, decides: bool) -> String {
    let result = if trial.solved { "a model" } else { "no model" };
    let effort = count(trial.effort, if decides { "node" } else { "sweep" });
    format!(
        "with {} on {}: {result} after {effort}",
        count(size.clauses, "clause"),
        count(size.variables, "variable")
    )
}

fn tabulate(rows: &[Row], current: usize, decides: bool) -> Table {
    let own: &[&str] = if decides {
        &["satisfiable", "mean nodes"]
    } else {
        &["solved", "mean sweeps", "SAT1.7 in the book"]
    };
    let mut table =
        Table::new("Results so far", ["clauses", "variables", "length"].iter().chain(own).copied());
    for (place, row) in rows.iter().enumerate() {
        let sizes = [row.clauses, row.variables, row.length].map(|size| size.to_string());
        let results = [format!("{} of {}", row.solved, row.formulas), digits(row.effort, 3)];
        let book = TABLE_ONE_ROWS.get(place).filter(|_| !decides).map(|book| digits(book.3, 3));
        table.row(sizes.into_iter().chain(results).chain(book));
    }
    table.mark(current, 3);
    table
}
