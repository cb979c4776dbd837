//! Branch and bound: split the region at a fractional value, and drop each part whose relaxation cannot beat the best
//! point known. Branch and cut is the same search, with Gomory's cuts added at the nodes near the root.
//!
//! Sources: Land and Doig, "An automatic method of solving discrete programming problems" (1960); Dakin, "A tree-search
//! algorithm for mixed integer programming problems" (1965); Balas, Ceria, Cornuéjols and Natraj, "Gomory cuts
//! revisited" (1996).

mod narration;
mod turns;

use engine::{About, Line, Method, Param, Settings, Source, Stop, Trace};

use super::ending::{Ending, conclude, settle_unbounded};
use super::{EXACT, fits};
use crate::integer::Ilp;
use crate::integer::search::{Decision, FULL_EFFORT, Rule, Search};
use crate::integer::tree::{Fate, Order};

const RULE: Param = Param::choice(
    "variable",
    "Branch on",
    &[
        ("most-fractional", "the variable furthest from a whole number"),
        ("first", "the first fractional variable"),
        ("costliest", "the fractional variable with the largest objective coefficient"),
    ],
);
const ORDER: Param = Param::choice(
    "order",
    "Next subproblem",
    &[("depth-first", "depth first"), ("best-bound", "best bound first"), ("breadth-first", "breadth first")],
)
.help("Depth first finds an incumbent early. Best bound first solves the fewest subproblems.");
const CUTS: Param = Param::integer("cuts", "Cuts at a node", 0, 10, 1);
const CUT_DEPTH: Param = Param::integer("cut-depth", "Deepest level with cuts", 0, 5, 2)
    .help("The root is at level 0. A cut holds in its node and below.");

const REPEAT: Line =
    Line::new("Repeat", "while a subproblem is open; at first only P₀, the whole program, is:");
const PICK: Line =
    Line::new("Pick", "an open subproblem").indented().asks("Which subproblem do you take next?");
const BOUND: Line =
    Line::new("Bound", "it by solving its relaxation").indented().asks("What becomes of this subproblem?");
const CUT: Line =
    Line::new("Cut", "off a fractional optimum, if the node is near the root, and bound it again").indented();
const PRUNE: Line = Line::new("Prune", "it if it is infeasible, or cannot beat the incumbent").indented();
const RECORD: Line =
    Line::new("Record", "its optimum as the incumbent, if no variable is fractional").indented().marked();
const BRANCH: Line =
    Line::new("Branch", "otherwise on a fractional x = v, into x ≤ ⌊v⌋ and x ≥ ⌈v⌉").indented();
const FINISH: Line = Line::new("Finish", "with the incumbent, which is optimal");

/// Two steps a node.
const MAX_STEPS: usize = 800_000;

pub const BRANCH_AND_BOUND: Method<Ilp> = Method {
    about: About {
        id: "branch-and-bound",
        title: "Branch and bound",
        family: EXACT,
        idea: "Split the region at a fractional value, and drop every part that cannot beat the best point known.",
        source: Source::Standard,
        listing: &[REPEAT, PICK, BOUND, PRUNE, RECORD, BRANCH, FINISH],
        params: &[RULE, ORDER],
        max_steps: MAX_STEPS,
    },
    applies: fits,
    run: |ilp, settings, trace| run(ilp, &Strategy::of(settings), trace),
};

pub const BRANCH_AND_CUT: Method<Ilp> = Method {
    about: About {
        id: "branch-and-cut",
        title: "Branch and cut",
        family: EXACT,
        idea: "Tighten each relaxation with a cut before splitting it, as today's solvers do.",
        source: Source::Standard,
        listing: &[REPEAT, PICK, BOUND, CUT, PRUNE, RECORD, BRANCH, FINISH],
        params: &[CUTS, CUT_DEPTH, RULE, ORDER],
        max_steps: MAX_STEPS,
    },
    applies: fits,
    run: |ilp, settings, trace| {
        let strategy = Strategy {
            cuts: settings.integer(&CUTS),
            cut_depth: settings.integer(&CUT_DEPTH),
            ..Strategy::of(settings)
        };
        run(ilp, &strategy, trace)
    },
};

struct Strategy {
    rule: Rule,
    order: Order,
    cuts: usize,
    cut_depth: usize,
}

impl Strategy {
    fn of(settings: &Settings) -> Self {
        let rule = match &*settings.text(&RULE) {
            "first" => Rule::First,
            "costliest" => Rule::Costliest,
            _ => Rule::MostFractional,
        };
        let order = match &*settings.text(&ORDER) {
            "best-bound" => Order::BestBound,
            "breadth-first" => Order::BreadthFirst,
            _ => Order::DepthFirst,
        };
        Self { rule, order, cuts: 0, cut_depth: 0 }
    }
}

fn run(ilp: &Ilp, strategy: &Strategy, trace: &mut Trace<Ilp>) -> Ending {
    let mut search = Search::new(ilp)?;
    if search.ray.is_some() {
        return settle_unbounded(search, trace, &FINISH);
    }
    let progress = explore(&mut search, strategy, trace);
    conclude(&search, trace, progress, &FINISH, &|step| narration::finish(step, &search))
}

fn explore(search: &mut Search, strategy: &Strategy, trace: &mut Trace<Ilp>) -> Result<(), Stop> {
    work_on(0, search, strategy, trace)?;
    while let Some(next) = search.tree.next(strategy.order).filter(|_| !search.is_spent(FULL_EFFORT)) {
        let node = match search.tree.open {
            1 => next,
            _ => trace.choose(&PICK, next, |turn| turns::offer_nodes(turn, search))?,
        };
        work_on(node, search, strategy, trace)?;
    }
    Ok(())
}

fn work_on(
    node: usize,
    search: &mut Search,
    strategy: &Strategy,
    trace: &mut Trace<Ilp>,
) -> Result<(), Stop> {
    search.visit(node)?;
    trace.work(search.fresh_work());
    trace.step(if search.fate() == Fate::Open { &BOUND } else { &PRUNE }, |step| {
        narration::visit(step, search)
    })?;
    if search.tree.nodes[node].depth <= strategy.cut_depth {
        tighten(search, strategy, trace)?;
    }
    if search.fate() != Fate::Open {
        return Ok(());
    }
    let by_rule = turns::code(search.decide(strategy.rule));
    let decision =
        turns::decision(trace.choose(&BOUND, by_rule, |turn| turns::offer_decisions(turn, search))?);
    search.carry_out(decision);
    let line = match decision {
        Decision::Prune => &PRUNE,
        Decision::Record => &RECORD,
        Decision::Branch(_) => &BRANCH,
    };
    trace.step(line, |step| narration::decision(step, search, decision))
}

/// Adds cuts to a node that would otherwise be split.
fn tighten(search: &mut Search, strategy: &Strategy, trace: &mut Trace<Ilp>) -> Result<(), Stop> {
    for _ in 0..strategy.cuts {
        let would_branch =
            search.fate() == Fate::Open && matches!(search.decide(strategy.rule), Decision::Branch(_));
        let row = (would_branch && search.can_bear_a_cut()).then(|| search.tableau.source_row()).flatten();
        let Some(cut) = row.and_then(|row| search.tableau.cut_from(row)) else { break };
        search.add_cut(cut);
        trace.step(&CUT, |step| narration::cut(step, search))?;
        search.solve_again()?;
        trace.work(search.fresh_work());
        trace.step(if search.fate() == Fate::Open { &BOUND } else { &PRUNE }, |step| {
            narration::after_cut(step, search)
        })?;
    }
    Ok(())
}
