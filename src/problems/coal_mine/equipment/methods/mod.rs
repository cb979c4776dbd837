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

const RECORD: Line = Line::new("Record", "a valid plan that beats the best so far").marked();
const FINISH: Line = Line::new("Finish", "with the best plan, if there is one");

static BEST: Metric = Metric::new("Best benefit", Scale::Linear);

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
        let (benefit, spent) = (problem.benefit(best), num(problem.spending(best)));
        let message = format!("After {work}: the best plan has benefit {} and costs {spent}.", num(benefit));
        Outcome::new(Status::Solved, message).with(benefit, problem.solution(best))
    };
    let current = tree.iter().rposition(|node| node.fate == Fate::Record).or(Some(0));
    trace.end(&FINISH, |step| {
        step.say(|| outcome.message.clone());
        step.show(|| State { x: best.to_vec(), split: None, tree: drawn(tree), current });
    });
    outcome
}
