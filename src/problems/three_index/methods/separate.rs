//! Solve the relaxation once, and find the inequality of each class that its point violates most.
//!
//! Source: the classes of Qi, Balas and Gwan, with exhaustive searches of our own.

use engine::{About, Line, Method, Settings, Source, Step, Table, Trace, always};
use text::num;

use super::{Ending, RELAX, VIOLATION, describe_cut, relax, report_cut, report_relaxation, separated};
use crate::cube::Cube;
use crate::inequality::{CLASSES, Class, Inequality};
use crate::separation::most_violated;
use crate::state::State;
use crate::{LARGEST_VIOLATION, ThreeIndex};

const EACH: Line = Line::new("For each", "class P(1), Q(1), Q(2), P(2) and B:");
const SEARCH: Line = Line::new(
    "Search",
    "its sets D and Q for those whose cells hold the most x; that is a cut if it is over the limit",
)
.indented();
const DONE: Line = Line::new("Answer", "with the cut whose violation is greatest");

pub const METHOD: Method<ThreeIndex> = Method {
    about: About {
        id: "separate",
        title: "Search every class",
        family: super::INEQUALITIES,
        idea: "Find the inequality of each class that the fractional optimum violates most.",
        source: Source::Reconstruction(14),
        listing: &[RELAX, EACH, SEARCH, DONE],
        params: &[],
        max_steps: 100,
    },
    applies: always,
    run,
};

fn run(problem: &ThreeIndex, _: &Settings, trace: &mut Trace<ThreeIndex>) -> Ending {
    trace.measures(LARGEST_VIOLATION);
    let lp = relax(&problem.costs, trace)?;
    let mut cuts = Vec::new();
    let x = &lp.x;
    trace.step(&RELAX, |step| report_relaxation(step, problem, &lp))?;
    for class in CLASSES {
        let cut = most_violated(x, class);
        cuts.extend(cut);
        trace.work(problem.cells());
        trace.step(&SEARCH, |step| {
            narrate(step, problem, x, class, cut);
            step.table(|| table(x, &cuts));
        })?;
    }
    let worst = cuts.iter().rev().max_by(|a, b| a.violation(x).total_cmp(&b.violation(x))).copied();
    let message = match worst {
        Some(cut) => {
            format!(
                "The largest violation is {}, in class {}, with {}.",
                num(cut.violation(x)),
                cut.class.name(),
                cut.sets()
            )
        }
        None => "The point satisfies all five classes.".into(),
    };
    trace.end(&DONE, |step| {
        step.show(|| State { cut: worst, ..State::at(x) });
        step.table(|| table(x, &cuts));
        step.say(|| message.clone());
    });
    Ok(separated(x, &cuts, message))
}

fn narrate(
    step: &mut Step<ThreeIndex>,
    problem: &ThreeIndex,
    x: &Cube,
    class: Class,
    cut: Option<Inequality>,
) {
    match &cut {
        Some(cut) => report_cut(step, problem, x, cut),
        None => step.metric(&VIOLATION, 0.0),
    }
    step.show(|| State { cut, ..State::at(x) });
    step.say(|| match cut {
        Some(cut) => describe_cut(x, &cut),
        None => format!("The point violates no inequality of class {}.", class.name()),
    });
}

fn table(x: &Cube, cuts: &[Inequality]) -> Table {
    let mut table = Table::new("The most violated members", ["Class", "Violation", "Sets"]);
    cuts.iter().for_each(|cut| table.row([cut.class.name(), num(cut.violation(x)), cut.sets()]));
    table
}
