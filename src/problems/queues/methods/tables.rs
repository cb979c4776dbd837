//! Recomputes the table of Xu's section 5.4 that belongs to the instance's model, a row at a time.

use engine::{About, Check, Claim, Line, Method, Settings, Source, Table, Trace, always};

use super::{FINISH, Run, conclude};
use crate::book::{self, Row};
use crate::system::Model;
use crate::{Detail, Queues, State};

const ROW: Line = Line::new("Recompute", "find a row's exact and approximate thresholds");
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
        listing: &[ROW, FINISH],
        params: &[],
        max_steps: 100,
    },
    applies: always,
    run,
};

fn run(problem: &Queues, _: &Settings, trace: &mut Trace<Queues>) -> Run {
    let model = problem.system.model;
    let (printed, mut rows) = (book::printed(model), Vec::new());
    for theirs in &printed {
        let ours = theirs.recomputed()?;
        rows.push(ours);
        trace.step(&ROW, |step| {
            step.say(|| caption(model, theirs, &ours));
            step.show(|| State { thresholds: ours.exact, detail: Detail::Rows(rows.clone()) });
            step.check(&LOSS, || Check::at_most(ours.loss, [3.3, 0.3, 3.2][model as usize]));
            let off = |a: Option<usize>, b: Option<usize>| a.unwrap_or(0).abs_diff(b.unwrap_or(0)) as f64;
            step.check(&NEAR, || Check::at_most(off(ours.exact.m, ours.approximate.m), 1.0));
            step.check(&NEAR, || {
                Check::at_most(off(ours.exact.n, ours.approximate.n), 1.0 + f64::from(model == Model::Joint))
            });
        })?;
    }
    let state = State { thresholds: problem.survey().best, detail: Detail::Rows(rows.clone()) };
    conclude(trace, problem, state, true, &|step, _| step.table(|| table(model, &printed, &rows)))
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
    format!("At {}: {verdict}.", setting.join(", "))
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
