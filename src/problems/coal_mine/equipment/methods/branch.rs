//! Branch and bound, which also branches across the gap between no order and the least one.
//!
//! After Yang, chapter 18, which mentions a special algorithm and does not disclose it.

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Settings, Source, Step, Stop, Trace, always,
};
use scene::Scale;
use subproblem::{Column, NoOptimum, Row, minimise};
use text::{count, num};

use super::{BEST, FINISH, ROUNDING, constraints, drawn, finish};
use crate::equipment::keys::{CURRENT_NODE, SPLIT_ORDER};
use crate::equipment::{Equipment, Fate, Limit, Node, Solution, State};

const BEGIN: Line = Line::new("Start", "with one open node, the root");
const REPEAT: Line = Line::new("While", "a node is open, take the newest:");
const RELAX: Line = Line::new("Solve", "its relaxation, which gives orders x and a bound").indented();
const PRUNE: Line =
    Line::new("Prune", "it if there is no solution, or the bound does not beat the record").indented();
const RECORD: Line = Line::new("Record", "x otherwise, if every order is allowed").indented().marked();
const SPLIT: Line =
    Line::new("Branch", "otherwise on the first order that is not: open a node for each allowed side of it")
        .indented();

/// The error of a linear program's solution. An order this near to a whole number is one.
const SOLVER_ERROR: f64 = 1e-7;

static ROOT: Metric = Metric::new("Bound at the root", Scale::Linear).beside(&BEST);

static NESTED: Claim = Claim::invariant("bounds-nest", "A node's bound ≤ its parent's", "Relaxation");
static BELOW_ROOT: Claim = Claim::invariant("below-root", "Record ≤ bound at the root", "Relaxation");

pub const METHOD: Method<Equipment> = Method {
    about: About {
        id: "equipment-branch-bound",
        title: "Branch and bound",
        family: "Exact",
        idea: "Allow fractions of machines to get a bound, and split wherever the answer is not a real order.",
        source: Source::Reconstruction(18),
        listing: &[BEGIN, REPEAT, RELAX, PRUNE, RECORD, SPLIT, FINISH],
        params: &[],
        max_steps: 50_000,
    },
    applies: always,
    run,
};

/// A node that has yet to be solved. Its columns hold all the limits on the way from the root.
struct OpenNode {
    columns: Vec<Column>,
    parent: Option<usize>,
    limit: Option<Limit>,
}

/// An order whose size is not allowed, with the nearest sizes that are.
#[derive(Clone, Copy)]
struct Split {
    order: usize,
    below: f64,
    above: f64,
}

fn run(problem: &Equipment, _: &Settings, trace: &mut Trace<Equipment>) -> Result<Outcome<Solution>, Stop> {
    let rows = constraints(problem);
    let columns =
        problem.orders.iter().map(|o| Column { cost: -o.benefit, lower: 0.0, upper: o.most }).collect();
    let mut open = vec![OpenNode { columns, parent: None, limit: None }];
    let mut tree = Vec::new();
    let mut best = Vec::new();
    while let Some(OpenNode { columns, parent, limit }) = open.pop() {
        let x = relax(&columns, &rows)?;
        let bound = problem.benefit(&x);
        let is_beaten = !best.is_empty() && bound <= problem.benefit(&best) + ROUNDING;
        let split = first_split(problem, &x).filter(|_| !is_beaten);
        let (fate, line) = match split {
            _ if x.is_empty() => (Fate::Infeasible, &PRUNE),
            _ if is_beaten => (Fate::Pruned, &PRUNE),
            Some(_) => (Fate::Branched, &SPLIT),
            None => (Fate::Solution, &RECORD),
        };
        trace.work(columns.len() + rows.len());
        if let Some(split) = split {
            open.extend(split.children(&columns, tree.len()));
        } else if fate == Fate::Solution {
            best.clone_from(&x);
            trace.keep(bound, problem.solution(&x));
        }
        tree.push(Node { parent, limit, bound: (!x.is_empty()).then_some(bound), fate });
        trace.step(line, |step| narrate(step, problem, &tree, &x, &best, split))?;
    }
    Ok(finish(problem, trace, &best, &count(tree.len(), "node"), &tree))
}

/// The best orders if fractions are allowed. Empty if there are none.
fn relax(columns: &[Column], rows: &[Row]) -> Result<Vec<f64>, Stop> {
    let tidy = |x: f64| if (x - x.round()).abs() < SOLVER_ERROR { x.round() + 0.0 } else { x };
    match minimise(columns, rows) {
        Ok(optimum) => Ok(optimum.values().into_iter().map(tidy).collect()),
        Err(NoOptimum::Infeasible) => Ok(Vec::new()),
        Err(reason) => Err(reason.into()),
    }
}

fn first_split(problem: &Equipment, x: &[f64]) -> Option<Split> {
    x.iter().zip(&problem.orders).enumerate().find_map(|(order, (&size, terms))| {
        if size > 0.0 && size < terms.least {
            return Some(Split { order, below: 0.0, above: terms.least });
        }
        (size.fract() != 0.0).then(|| Split { order, below: size.floor(), above: size.ceil() })
    })
}

impl Split {
    /// The larger orders come last, and so are tried first.
    fn children(self, columns: &[Column], parent: usize) -> [OpenNode; 2] {
        [(false, self.below), (true, self.above)].map(|(is_lower, value)| {
            let mut columns = columns.to_vec();
            let column = &mut columns[self.order];
            *if is_lower { &mut column.lower } else { &mut column.upper } = value;
            OpenNode {
                columns,
                parent: Some(parent),
                limit: Some(Limit { order: self.order, is_lower, value }),
            }
        })
    }
}

/// The node in question is the last of the tree.
fn narrate(
    step: &mut Step<Equipment>,
    problem: &Equipment,
    tree: &[Node],
    x: &[f64],
    best: &[f64],
    split: Option<Split>,
) {
    let current = tree.len() - 1;
    let node = &tree[current];
    let root = tree[0].bound.unwrap_or(f64::NAN);
    let record = problem.benefit(best);
    step.also(&RELAX);
    step.metric(&ROOT, root);
    if !best.is_empty() {
        step.metric(&BEST, record);
        step.check(&BELOW_ROOT, || Check::at_most(record, root).relative(SOLVER_ERROR));
    }
    if let (Some(own), Some(above)) = (node.bound, node.parent.and_then(|parent| tree[parent].bound)) {
        step.check(&NESTED, || Check::at_most(own, above).relative(SOLVER_ERROR));
    }
    step.say(|| caption(problem, node, x, record, split));
    step.show(|| State {
        x: x.to_vec(),
        split: split.map(|split| split.order),
        tree: drawn(tree),
        current: Some(current),
    });
}

fn caption(problem: &Equipment, node: &Node, x: &[f64], record: f64, split: Option<Split>) -> String {
    let here = CURRENT_NODE
        .link(node.limit.map_or("At the root".into(), |limit| format!("With {}", problem.written(limit))));
    let bound = num(problem.benefit(x));
    match (split, node.fate) {
        (Some(Split { order, below, above }), _) => {
            let [kind, period] = problem.type_and_period(order);
            let bought = SPLIT_ORDER.link(format!("{} of type {kind} in period {period}", num(x[order])));
            let (fault, fewer) = match below > 0.0 {
                true => ("no whole number", format!("at most {below}")),
                false => ("below the least order", "none".into()),
            };
            format!(
                "{here}, the bound is {bound}. But it buys {bought}, which is {fault}. Try at least {above}, and later {fewer}."
            )
        }
        (_, Fate::Solution) => format!(
            "{here}, every order is allowed. This is a real plan, and its benefit of {bound} is a record."
        ),
        (_, Fate::Pruned) => format!(
            "{here}, even fractions give only {bound}. That cannot beat the record of {}.",
            num(record)
        ),
        _ => format!("{here}, not even fractions of machines meet the needs within the budget."),
    }
}
