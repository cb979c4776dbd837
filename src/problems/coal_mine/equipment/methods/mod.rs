//! The methods, and what they share.

pub mod branch;
mod enumerate;

use engine::{Line, Method, Metric, Outcome, Status, Trace};
use scene::Scale;
use subproblem::{Relation, Row};
use text::num;

use super::{Equipment, Fate, Node, Solution, State};

pub const METHODS: &[Method<Equipment>] = &[branch::METHOD, enumerate::METHOD];

/// How many nodes a snapshot keeps for the picture.
pub const MOST_DRAWN: usize = 250;

/// The rounding error in a plan's cost, benefit or machines.
pub const ROUNDING: f64 = 1e-9;

const FINISH: Line = Line::new("Finish", "with the record; if there is none, no plan exists");

static BEST: Metric = Metric::new("Benefit of the record", Scale::Linear);

/// The budget, then each period's need.
fn constraints(problem: &Equipment) -> Vec<Row> {
    let terms = problem.orders.iter().map(|order| order.price).enumerate().collect();
    let need = |(period, &right_side): (usize, &f64)| {
        let terms = (0..problem.orders.len()).map(|k| (k, problem.working(k, period))).collect();
        Row { terms, relation: Relation::AtLeast, right_side }
    };
    let budget = Row { terms, relation: Relation::AtMost, right_side: problem.budget };
    [budget].into_iter().chain(problem.needs.iter().enumerate().map(need)).collect()
}

fn drawn(tree: &[Node]) -> Vec<Node> {
    tree[..tree.len().min(MOST_DRAWN)].to_vec()
}

fn finish(
    problem: &Equipment,
    trace: &mut Trace<Equipment>,
    best: &[f64],
    work: &str,
    tree: &[Node],
) -> Outcome<Solution> {
    let outcome = if best.is_empty() {
        Outcome::new(Status::Infeasible, format!("After {work}: no plan meets the needs within the budget."))
    } else {
        let benefit = problem.benefit(best);
        let of_type = |(orders, kind): (&[f64], usize)| {
            format!("{} of type {kind}", orders.iter().map(|&size| num(size)).collect::<Vec<_>>().join(" + "))
        };
        let orders: Vec<String> = best.chunks(problem.periods()).zip(1..).map(of_type).collect();
        let message = format!(
            "After {work}: the best plan buys {}, period by period. It has benefit {} and costs {}.",
            orders.join(" and "),
            num(benefit),
            num(problem.spending(best))
        );
        Outcome::new(Status::Solved, message).with(benefit, problem.solution(best))
    };
    let current = tree.iter().rposition(|node| node.fate == Fate::Solution).or(Some(0));
    trace.end(&FINISH, |step| {
        step.say(|| outcome.message.clone());
        step.show(|| State { x: best.to_vec(), split: None, tree: drawn(tree), current });
    });
    outcome
}
