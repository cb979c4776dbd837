//! Branch and bound, which also branches across the gap between no order and the least one; and plain enumeration.
//!
//! After Yang, chapter 18, which mentions a special algorithm and does not disclose it.

use super::{Equipment, Fate, Node, Solution, State};
use crate::engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Settings, Source, Status, Stop, Trace, always,
};
use crate::math::lp::{Column, NoOptimum, Relation, Row, minimise};
use crate::scene::Scale;
use crate::text::{count, num};

/// How many nodes a snapshot keeps for the picture.
pub const MOST_DRAWN: usize = 250;

const SPLIT: Line = Line::new("Branch", "on an order that is fractional, or between 0 and its minimum");
const PRUNE: Line =
    Line::new("Prune", "a box whose linear program is infeasible, or no better than the record");
const RECORD: Line = Line::new("Record", "a valid plan that beats the best so far").marked();
const TRY: Line = Line::new("Try", "the next combination of orders").fine();
const FINISH: Line = Line::new("Finish", "with the best plan, if there is one");

static BEST: Metric = Metric::new("Best benefit", Scale::Linear);
static ROOT: Metric = Metric::new("Bound at the root", Scale::Linear).beside(&BEST);

static NESTED: Claim =
    Claim { id: "bounds-nest", name: "A node's bound ≤ its parent's", source: "Relaxation" };
static BELOW_ROOT: Claim =
    Claim { id: "below-root", name: "Best plan ≤ bound at the root", source: "Relaxation" };

pub const BRANCH: Method<Equipment> = Method {
    about: About {
        id: "equipment-branch-bound",
        title: "Branch and bound",
        family: "Exact",
        idea: "Allow fractions of machines to get a bound, and split wherever the answer is not a real order.",
        source: Source::Reconstruction(18),
        listing: &[SPLIT, PRUNE, RECORD, FINISH],
        params: &[],
        max_steps: 50_000,
    },
    applies: always,
    run: branch,
};

pub const ENUMERATE: Method<Equipment> = Method {
    about: About {
        id: "equipment-enumerate",
        title: "Every combination",
        idea: "Try every combination of orders.",
        source: Source::Standard,
        listing: &[TRY, RECORD, FINISH],
        max_steps: 1_000_001,
        ..BRANCH.about
    },
    applies: |problem, _| {
        let combinations: f64 = problem.orders.iter().map(|order| order.most - order.least + 2.0).product();
        if combinations <= 1e6 {
            Ok(())
        } else {
            Err("There are over a million combinations. Use branch and bound.".into())
        }
    },
    run: enumerate,
};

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

fn branch(
    problem: &Equipment,
    _: &Settings,
    trace: &mut Trace<Equipment>,
) -> Result<Outcome<Solution>, Stop> {
    let whole: Vec<Column> =
        problem.orders.iter().map(|o| Column { cost: -o.benefit, lower: 0.0, upper: o.most }).collect();
    let (rows, mut stack) = (constraints(problem), vec![(whole, None, None)]);
    let (mut tree, mut best) = (Vec::<Node>::new(), Vec::new());
    while let Some((columns, parent, branch)) = stack.pop() {
        let x = match minimise(&columns, &rows) {
            Ok(optimum) => optimum
                .values()
                .into_iter()
                .map(|x| if (x - x.round()).abs() < 1e-7 { x.round() + 0.0 } else { x })
                .collect(),
            Err(NoOptimum::Infeasible) => Vec::new(),
            Err(_) => return Err(Stop::Failed("A node's linear program could not be solved.".into())),
        };
        let is_in_gap = |k: usize| x[k] > 0.0 && x[k] < problem.orders[k].least;
        let (bound, split) =
            (problem.benefit(&x), (0..x.len()).find(|&k| is_in_gap(k) || x[k].fract() != 0.0));
        let (fate, line) = match split {
            _ if x.is_empty() => (Fate::Infeasible, &PRUNE),
            _ if !best.is_empty() && bound <= problem.benefit(&best) + 1e-9 => (Fate::Pruned, &PRUNE),
            Some(_) => (Fate::Split, &SPLIT),
            None => (Fate::Record, &RECORD),
        };
        let (node, split) = (tree.len(), split.filter(|_| fate == Fate::Split));
        tree.push(Node { parent, branch, bound: (!x.is_empty()).then_some(bound), fate });
        let sides = |k: usize| {
            if is_in_gap(k) { [0.0, problem.orders[k].least] } else { [x[k].floor(), x[k].ceil()] }
        };
        if let Some(k) = split {
            let ([upper, lower], mut below, mut above) = (sides(k), columns.clone(), columns);
            (below[k].upper, above[k].lower) = (upper, lower);
            stack.extend([
                (below, Some(node), Some((k, false, upper))),
                (above, Some(node), Some((k, true, lower))),
            ]);
        } else if fate == Fate::Record {
            best.clone_from(&x);
            trace.keep(bound, problem.solution(&x));
        }
        trace.step(line, |step| {
            let root = tree[0].bound.unwrap_or(f64::NAN);
            step.metric(&ROOT, root);
            if !best.is_empty() {
                step.metric(&BEST, problem.benefit(&best));
                step.check(&BELOW_ROOT, || Check::at_most(problem.benefit(&best), root).relative(1e-7));
            }
            if let (Some(own), Some(above)) = (tree[node].bound, parent.and_then(|parent| tree[parent].bound)) {
                step.check(&NESTED, || Check::at_most(own, above).relative(1e-7));
            }
            step.say(|| match (split, fate) {
                (Some(k), _) => {
                    let (kind, period, [low, high]) = (k / problem.periods() + 1, k % problem.periods() + 1, sides(k));
                    format!("The bound is {}, buying {} of type {kind} in period {period}. Try at least {high}, then at most {low}.", num(bound), num(x[k]))
                }
                (_, Fate::Record) => format!("Every order is valid, and the benefit {} is a record.", num(bound)),
                (_, Fate::Pruned) => format!("The bound {} cannot beat the record of {}.", num(bound), num(problem.benefit(&best))),
                _ => "Not even fractions of machines meet the needs within these limits.".into(),
            });
            step.show(|| State { x: x.clone(), split, tree: drawn(&tree), current: Some(node) });
        })?;
    }
    Ok(finish(problem, trace, &best, &count(tree.len(), "node"), &tree))
}

fn drawn(tree: &[Node]) -> Vec<Node> {
    tree[..tree.len().min(MOST_DRAWN)].to_vec()
}

fn enumerate(
    problem: &Equipment,
    _: &Settings,
    trace: &mut Trace<Equipment>,
) -> Result<Outcome<Solution>, Stop> {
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
    let current = tree.iter().rposition(|node| node.fate == Fate::Record);
    trace.end(&FINISH, |step| {
        step.say(|| outcome.message.clone());
        step.show(|| State { x: best.to_vec(), split: None, tree: drawn(tree), current });
    });
    outcome
}
