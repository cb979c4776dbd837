//! Solve the relaxation once, and find the inequality of each class that its point violates most.
//!
//! Source: the classes of Qi, Balas and Gwan, with exhaustive searches of our own.

use engine::{About, Line, Method, Settings, Source, Table, Trace, always};
use text::num;

use super::{Ending, RELAX, VIOLATION, describe_cut, report_cut, report_relaxation, separated};
use crate::inequality::{CLASSES, Inequality};
use crate::relaxation::Relaxation;
use crate::separation::most_violated;
use crate::state::State;
use crate::{LARGEST_VIOLATION, ThreeIndex};

const SEARCH: Line = Line::new("Search", "one class for the member that the point violates most");
const DONE: Line = Line::new("Done", "compare the classes");

pub const METHOD: Method<ThreeIndex> = Method {
    about: About {
        id: "separate",
        title: "Search every class",
        family: super::INEQUALITIES,
        idea: "Find the inequality of each class that the fractional optimum violates most.",
        source: Source::Reconstruction(14),
        listing: &[RELAX, SEARCH, DONE],
        params: &[],
        max_steps: 100,
    },
    applies: always,
    run,
};

fn run(problem: &ThreeIndex, _: &Settings, trace: &mut Trace<ThreeIndex>) -> Ending {
    trace.measures(LARGEST_VIOLATION);
    let (lp, mut cuts) = (Relaxation::solve(&problem.costs)?, Vec::new());
    let x = &lp.x;
    trace.step(&RELAX, |step| report_relaxation(step, problem, &lp))?;
    let table = |cuts: &[Inequality]| {
        let mut table = Table::new("The most violated members", ["Class", "Violation", "Sets"]);
        cuts.iter().for_each(|cut| table.row([cut.class.name(), num(cut.violation(x)), cut.sets()]));
        table
    };
    for class in CLASSES {
        let cut = most_violated(x, class);
        cuts.extend(cut);
        trace.step(&SEARCH, |step| {
            match &cut {
                Some(cut) => report_cut(step, problem, x, cut),
                None => step.metric(&VIOLATION, 0.0),
            }
            step.show(|| State { cut, ..State::at(x) });
            step.table(|| table(&cuts));
            step.say(|| match cut {
                Some(cut) => describe_cut(x, &cut),
                None => format!("The point violates no inequality of class {}.", class.name()),
            });
        })?;
    }
    let worst = cuts.iter().rev().max_by(|a, b| a.violation(x).total_cmp(&b.violation(x))).copied();
    let message = match worst {
        Some(cut) => {
            format!("The largest violation is {}, in class {}.", num(cut.violation(x)), cut.class.name())
        }
        None => "The point satisfies all five classes.".into(),
    };
    trace.end(&DONE, |step| {
        step.show(|| State { cut: worst, ..State::at(x) });
        step.table(|| table(&cuts));
        step.say(|| message.clone());
    });
    Ok(separated(x, &cuts, message))
}
