//! Count through every combination of orders, as an odometer does, and keep the best valid one.

use engine::{About, Line, Method, Outcome, Settings, Source, Stop, Trace, require};
use text::{count, num};

use super::{BEST, FINISH, RECORD, branch, constraints, finish};
use crate::equipment::{Equipment, Solution, State};

const TRY: Line = Line::new("Try", "the next combination of orders").fine();

pub const METHOD: Method<Equipment> = Method {
    about: About {
        id: "equipment-enumerate",
        title: "Every combination",
        idea: "Try every combination of orders.",
        source: Source::Standard,
        listing: &[TRY, RECORD, FINISH],
        max_steps: 1_000_001,
        ..branch::METHOD.about
    },
    applies: |problem, _| {
        let combinations: f64 = problem.orders.iter().map(|order| order.most - order.least + 2.0).product();
        require(combinations <= 1e6, "There are over a million combinations. Use branch and bound.")
    },
    run,
};

fn run(problem: &Equipment, _: &Settings, trace: &mut Trace<Equipment>) -> Result<Outcome<Solution>, Stop> {
    let (rows, mut x, mut best) = (constraints(problem), vec![0.0; problem.orders.len()], Vec::new());
    let mut tried = 0;
    loop {
        let is_affordable = rows[0].at(&x) <= problem.budget + 1e-9;
        let short = rows[1..].iter().position(|row| row.at(&x) < row.right_side - 1e-9);
        let benefit = problem.benefit(&x);
        let is_record =
            is_affordable && short.is_none() && (best.is_empty() || benefit > problem.benefit(&best));
        if is_record {
            best.clone_from(&x);
            trace.keep(benefit, problem.solution(&x));
        }
        tried += 1;
        trace.step(if is_record { &RECORD } else { &TRY }, |step| {
            if !best.is_empty() {
                step.metric(&BEST, problem.benefit(&best));
            }
            step.say(|| match short {
                _ if !is_affordable => {
                    format!("This plan costs {}, over the budget.", num(problem.spending(&x)))
                }
                Some(period) => format!("This plan leaves period {} short of machines.", period + 1),
                None => format!("This plan is valid, with benefit {}.", num(benefit)),
            });
            step.show(|| State { x: x.clone(), ..State::default() });
        })?;
        let Some(k) = (0..x.len()).find(|&k| x[k] < problem.orders[k].most) else { break };
        x[..k].fill(0.0);
        x[k] = (x[k] + 1.0).max(problem.orders[k].least);
    }
    Ok(finish(problem, trace, &best, &count(tried, "combination"), &[]))
}
