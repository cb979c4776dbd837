//! Branch and bound, which also branches across the gap between no order and the least one.
//!
//! After Yang, chapter 18, which mentions a special algorithm and does not disclose it.

use engine::{About, Check, Claim, Line, Method, Metric, Outcome, Settings, Source, Stop, Trace, always};
use scene::Scale;
use subproblem::{Column, NoOptimum, minimise};
use text::{count, num};

use super::{BEST, FINISH, RECORD, constraints, drawn, finish};
use crate::equipment::{Equipment, Fate, Limit, Node, Solution, State};

const SPLIT: Line = Line::new("Branch", "on an order that is fractional, or between 0 and its minimum");
const PRUNE: Line =
    Line::new("Prune", "a box whose linear program is infeasible, or no better than the record");

static ROOT: Metric = Metric::new("Bound at the root", Scale::Linear).beside(&BEST);

static NESTED: Claim = Claim::invariant("bounds-nest", "A node's bound ≤ its parent's", "Relaxation");
static BELOW_ROOT: Claim = Claim::invariant("below-root", "Best plan ≤ bound at the root", "Relaxation");

pub const METHOD: Method<Equipment> = Method {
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
    run,
};

fn run(problem: &Equipment, _: &Settings, trace: &mut Trace<Equipment>) -> Result<Outcome<Solution>, Stop> {
    let whole: Vec<Column> =
        problem.orders.iter().map(|o| Column { cost: -o.benefit, lower: 0.0, upper: o.most }).collect();
    let (rows, mut stack) = (constraints(problem), vec![(whole, None, None)]);
    let (mut tree, mut best) = (Vec::<Node>::new(), Vec::new());
    while let Some((columns, parent, limit)) = stack.pop() {
        let x = match minimise(&columns, &rows) {
            Ok(optimum) => optimum
                .values()
                .into_iter()
                .map(|x| if (x - x.round()).abs() < 1e-7 { x.round() + 0.0 } else { x })
                .collect(),
            Err(NoOptimum::Infeasible) => Vec::new(),
            Err(reason) => return Err(reason.into()),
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
        tree.push(Node { parent, limit, bound: (!x.is_empty()).then_some(bound), fate });
        let sides = |k: usize| {
            if is_in_gap(k) { [0.0, problem.orders[k].least] } else { [x[k].floor(), x[k].ceil()] }
        };
        if let Some(k) = split {
            let ([upper, lower], mut below, mut above) = (sides(k), columns.clone(), columns);
            (below[k].upper, above[k].lower) = (upper, lower);
            stack.extend([
                (below, Some(node), Some(Limit { order: k, is_lower: false, value: upper })),
                (above, Some(node), Some(Limit { order: k, is_lower: true, value: lower })),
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
            if let (Some(own), Some(above)) = (tree[node].bound, parent.and_then(|parent| tree[parent].bound))
            {
                step.check(&NESTED, || Check::at_most(own, above).relative(1e-7));
            }
            step.say(|| match (split, fate) {
                (Some(k), _) => {
                    let ([kind, period], [low, high]) = (problem.type_and_period(k), sides(k));
                    let order = format!("{} of type {kind} in period {period}", num(x[k]));
                    format!(
                        "The bound is {}, buying {order}. Try at least {high}, then at most {low}.",
                        num(bound)
                    )
                }
                (_, Fate::Record) => {
                    format!("Every order is valid, and the benefit {} is a record.", num(bound))
                }
                (_, Fate::Pruned) => format!(
                    "The bound {} cannot beat the record of {}.",
                    num(bound),
                    num(problem.benefit(&best))
                ),
                _ => "Not even fractions of machines meet the needs within these limits.".into(),
            });
            step.show(|| State { x: x.clone(), split, tree: drawn(&tree), current: Some(node) });
        })?;
    }
    Ok(finish(problem, trace, &best, &count(tree.len(), "node"), &tree))
}
