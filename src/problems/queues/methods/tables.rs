//! Recomputes the table of Xu's section 5.4 that belongs to the instance's model, a row at a time.

use engine::{About, Check, Claim, Line, Method, Settings, Source, Step, Table, Trace, always};

use super::{FINISH, Run, conclude};
use crate::book::{self, Row};
use crate::keys::CURRENT_ROW;
use crate::system::Model;
use crate::{Detail, Queues, State};

const EACH: Line = Line::new("For each", "row of the printed table, a queue with two servers:");
const ROW: Line =
    Line::new("Recompute", "the best thresholds by the tagged job, and the approximate ones").indented();
const PRICE: Line = Line::new("Price", "both, and find the loss as a share of the best").indented();
const COMPARE: Line = Line::new("Compare", "each result with the printed one").indented();
const LOSS: Claim = Claim::theorem("small-loss", "The loss is within the stated percentage", "Section 5.4");
const NEAR: Claim =
    Claim::theorem("near-thresholds", "Thresholds are off by 1 at most (2 for a joint n)", "Section 5.4");

pub const METHOD: Method<Queues> = Method {
    about: About {
        id: "book-tables",
        title: "The book's table",
        family: "Approximations",
        idea: "Recompute the printed comparison of exact and approximate thresholds for this model.",
        source: Source::Book(16),
        listing: &[EACH, ROW, PRICE, COMPARE, FINISH],
        params: &[],
        max_steps: 100,
    },
    applies: always,
    run,
};

fn run(problem: &Queues, _: &Settings, trace: &mut Trace<Queues>) -> Run {
    let model = problem.system.model;
    let printed = book::printed(model);
    let mut rows = Vec::new();
    for theirs in &printed {
        let mut work = 0;
        let ours = theirs.recomputed(&mut work)?;
        rows.push(ours);
        trace.work(work);
        trace.step(&ROW, |step| {
            step.also(&PRICE);
            step.also(&COMPARE);
            step.say(|| caption(model, theirs, &ours));
            step.show(|| State { thresholds: ours.exact, detail: Detail::Rows(rows.clone()) });
            theorems(step, model, &ours);
        })?;
    }
    let state = State { thresholds: problem.survey().best, detail: Detail::Rows(rows.clone()) };
    conclude(trace, problem, state, true, &|step, _| step.table(|| table(model, &printed, &rows)))
}

fn theorems(step: &mut Step<Queues>, model: Model, row: &Row) {
    let stated_loss = match model {
        Model::Admission => 3.3,
        Model::Scheduling => 0.3,
        Model::Joint => 3.2,
    };
    step.check(&LOSS, || Check::at_most(row.loss, stated_loss));
    let off = |a: Option<usize>, b: Option<usize>| a.unwrap_or(0).abs_diff(b.unwrap_or(0)) as f64;
    step.check(&NEAR, || Check::at_most(off(row.exact.m, row.approximate.m), 1.0));
    step.check(&NEAR, || {
        Check::at_most(off(row.exact.n, row.approximate.n), 1.0 + f64::from(model == Model::Joint))
    });
}

fn caption(model: Model, theirs: &Row, ours: &Row) -> String {
    let [inputs, results] = book::headings(model);
    let setting: Vec<String> =
        inputs.iter().zip(ours.inputs()).map(|(name, value)| format!("{name} = {value}")).collect();
    let fault = |k: usize| {
        format!("{} is {} here and {} in the table", results[k], ours.results()[k], theirs.results()[k])
    };
    let faults: Vec<String> = ours.differences(theirs).into_iter().map(fault).collect();
    let verdict =
        if faults.is_empty() { "every printed value is confirmed".into() } else { faults.join(", and ") };
    format!("In {} with {}, {verdict}.", CURRENT_ROW.link("the row"), setting.join(", "))
}

fn table(model: Model, printed: &[Row], rows: &[Row]) -> Table {
    let [inputs, results] = book::headings(model);
    let pairs = results.iter().flat_map(|name| [format!("{name}, printed"), (*name).into()]);
    let head = inputs.iter().map(|&name| name.into()).chain(pairs);
    let mut table = Table::new(format!("Table {}, printed and recomputed", book::number(model)), head);
    for (rank, (theirs, ours)) in printed.iter().zip(rows).enumerate() {
        let pairs = theirs.results().into_iter().zip(ours.results()).flat_map(<[String; 2]>::from);
        table.row(ours.inputs().into_iter().chain(pairs));
        ours.differences(theirs).into_iter().for_each(|k| table.mark(rank, inputs.len() + 2 * k + 1));
    }
    table
}
