//! Count through every combination of orders, as an odometer does, and keep the best valid one.

use engine::{About, Line, Method, Outcome, Settings, Source, Step, Stop, Trace, require};
use text::{count, num};

use super::{BEST, FINISH, ROUNDING, branch, constraints, finish};
use crate::equipment::keys::{BUDGET, NEED};
use crate::equipment::{Equipment, Solution, State};

const BEGIN: Line = Line::new("Start", "with every order at 0");
const REPEAT: Line = Line::new("Repeat", "until every order is at its largest:");
const TRY: Line = Line::new("Try", "the plan against the budget and each period's need").indented().fine();
const RECORD: Line =
    Line::new("Record", "it, if it is valid and has the most benefit so far").indented().marked();
const COUNT: Line =
    Line::new("Raise", "the first order that can still grow, and set those before it to 0").indented();

const MOST_COMBINATIONS: f64 = 1e6;

#[derive(Clone, Copy, PartialEq)]
enum Finding {
    OverBudget,
    Short { period: usize },
    NoBetter,
    Record,
}

pub const METHOD: Method<Equipment> = Method {
    about: About {
        id: "equipment-enumerate",
        title: "Every combination",
        idea: "Try every combination of orders.",
        source: Source::Standard,
        listing: &[BEGIN, REPEAT, TRY, RECORD, COUNT, FINISH],
        max_steps: 1_000_001,
        ..branch::METHOD.about
    },
    applies: |problem, _| {
        let combinations: f64 = problem.orders.iter().map(|order| order.most - order.least + 2.0).product();
        require(
            combinations <= MOST_COMBINATIONS,
            "There are over a million combinations. Use branch and bound.",
        )
    },
    run,
};

fn run(problem: &Equipment, _: &Settings, trace: &mut Trace<Equipment>) -> Result<Outcome<Solution>, Stop> {
    let rows = constraints(problem);
    let mut x = vec![0.0; problem.orders.len()];
    let mut best = Vec::new();
    let mut tried = 0;
    loop {
        let benefit = problem.benefit(&x);
        let finding = match rows[1..].iter().position(|row| row.at(&x) < row.right_side - ROUNDING) {
            _ if rows[0].at(&x) > problem.budget + ROUNDING => Finding::OverBudget,
            Some(period) => Finding::Short { period },
            None if best.is_empty() || benefit > problem.benefit(&best) => Finding::Record,
            None => Finding::NoBetter,
        };
        if finding == Finding::Record {
            best.clone_from(&x);
            trace.keep(benefit, problem.solution(&x));
        }
        tried += 1;
        trace.work(1);
        let line = if finding == Finding::Record { &RECORD } else { &TRY };
        trace.step(line, |step| narrate(step, problem, &x, &best, finding))?;
        let Some(k) = (0..x.len()).find(|&k| x[k] < problem.orders[k].most) else { break };
        x[..k].fill(0.0);
        x[k] = (x[k] + 1.0).max(problem.orders[k].least);
    }
    Ok(finish(problem, trace, &best, &count(tried, "combination"), &[]))
}

fn narrate(step: &mut Step<Equipment>, problem: &Equipment, x: &[f64], best: &[f64], finding: Finding) {
    if !best.is_empty() {
        step.metric(&BEST, problem.benefit(best));
    }
    step.say(|| {
        let [benefit, record] = [x, best].map(|plan| num(problem.benefit(plan)));
        match finding {
            Finding::OverBudget => {
                format!("This plan costs {}, over {}.", num(problem.spending(x)), BUDGET.link("the budget"))
            }
            Finding::Short { period } => {
                format!(
                    "This plan falls short of {}.",
                    NEED.at(period).link(format!("the need of period {}", period + 1))
                )
            }
            Finding::NoBetter => format!(
                "This plan is valid, but its benefit of {benefit} does not beat the record of {record}."
            ),
            Finding::Record => format!("This plan is valid, and its benefit of {benefit} is a record."),
        }
    });
    step.show(|| State { x: x.to_vec(), ..State::default() });
}
