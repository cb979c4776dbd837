//! The captions, the table and the claim of a search.

use engine::{Check, Claim, Step, Table};
use text::count;

use super::PICK;
use crate::integer::Ilp;
use crate::integer::keys::{CUT, INCUMBENT, POINT, REMOVED};
use crate::integer::methods::report;
use crate::integer::number::Number;
use crate::integer::search::{Decision, Search};
use crate::integer::state::Event;
use crate::integer::tree::{Branch, Fate};
use crate::integer::words::{mention_node, node_name};

/// The table lists this many subproblems.
const MOST_LISTED: usize = 40;

const NO_BETTER: Claim = Claim::theorem(
    "child-bound",
    "No subproblem has a better bound than its parent",
    "A smaller region has no better optimum",
);

/// A node has just been taken up.
pub fn visit(step: &mut Step<Ilp>, search: &Search) {
    let ilp = search.ilp;
    let about = search.tree.nodes[search.current].about;
    show(step, search, Event::None);
    step.also(&PICK);
    if let Some(branch) = about.branch.filter(|_| about.fate == Fate::Open && search.is_warm) {
        let parent = search.tree.nodes[branch.parent].about.bound.float();
        step.check(&NO_BETTER, || {
            Check::at_most(about.bound.float() - parent, 0.0).absolute(1e-9 * parent.abs())
        });
    }
    step.say(|| {
        let node = mention_node(search.current);
        let subject = match about.branch {
            Some(branch) => format!("{node} adds {} to {}.", ilp.branch(branch), node_name(branch.parent)),
            None => format!("{node} is the whole program."),
        };
        match about.fate {
            Fate::Open => format!("{subject} With fractions allowed, its best point is {}.", optimum(search)),
            Fate::Infeasible => {
                format!("{subject} No point meets all its constraints, even with fractions allowed.")
            }
            _ => format!("{subject} It need not be solved, since its parent's {}", why_hopeless(search)),
        }
    });
}

/// "(2, 35/9), where z = 370/9 ≈ 41.11"
fn optimum(search: &Search) -> String {
    let point = POINT.link(search.ilp.written(&search.tableau.point()));
    format!("{point}, where {}", search.ilp.worth(search.tableau.gain))
}

/// "bound 39 does not beat the incumbent's 40."
pub fn why_hopeless(search: &Search) -> String {
    let ilp = search.ilp;
    let bound = search.tree.nodes[search.current].about.bound;
    let best = search.best.as_ref().map_or(bound, |best| best.gain);
    let incumbent = INCUMBENT.link(format!("the incumbent's {}", ilp.figure(best)));
    if bound <= best {
        return format!("bound {} does not beat {incumbent}.", ilp.figure(bound));
    }
    let next = ilp.figure(best + Number::ONE);
    format!(
        "bound {} falls short of {next}. The objective moves in whole steps, so nothing there beats {incumbent}.",
        ilp.figure(bound)
    )
}

pub fn decision(step: &mut Step<Ilp>, search: &Search, decision: Decision) {
    let ilp = search.ilp;
    show(
        step,
        search,
        if let Decision::Branch(variable) = decision { Event::Branch(variable) } else { Event::None },
    );
    step.say(|| {
        let node = mention_node(search.current);
        match decision {
            Decision::Prune => format!("{node} is dropped: its {}", why_hopeless(search)),
            Decision::Record => format!(
                "{} is feasible, and its {} is the best so far. It becomes the incumbent, and nothing else in {node} can beat it.",
                INCUMBENT.link(ilp.written(&search.tableau.point())),
                ilp.figure(search.tableau.gain)
            ),
            Decision::Branch(variable) => {
                let name = ilp.name(variable);
                let value = search.tableau.variables[variable].value;
                let [floor, ceiling] = [value.floor(), value.ceil()].map(Number::brief);
                let [below, above] = [2, 1].map(|back| mention_node(search.tree.nodes.len() - back));
                let side = |is_up| ilp.branch(Branch { parent: search.current, variable, floor: value.floor(), is_up });
                let strip = REMOVED.link(format!("{floor} < {name} < {ceiling}"));
                format!(
                    "{name} = {} is not whole, and no feasible point has {strip}. So {node} splits into {below}, with \
                     {}, and {above}, with {}.",
                    value.brief(),
                    side(false),
                    side(true)
                )
            }
        }
    });
}

pub fn cut(step: &mut Step<Ilp>, search: &Search) {
    let ilp = search.ilp;
    let Some((_, cut)) = search.cuts.last() else { return };
    show(step, search, Event::Cut);
    step.say(|| {
        format!(
            "The tableau's row of {} = {} gives {}. Every feasible point of {} meets it, but the relaxation's optimum does not.",
            ilp.name(cut.source),
            search.tableau.variables[cut.source].value.brief(),
            CUT.at(search.cuts.len() - 1).link(format!("the cut {}", ilp.inequality(&cut.slack))),
            mention_node(search.current)
        )
    });
}

pub fn after_cut(step: &mut Step<Ilp>, search: &Search) {
    show(step, search, Event::None);
    step.say(|| {
        let node = mention_node(search.current);
        match search.fate() {
            Fate::Open => format!("With the cut, the best point of {node} moves to {}.", optimum(search)),
            _ => format!("The cut leaves nothing of {node}, so it held no feasible point."),
        }
    });
}

pub fn finish(step: &mut Step<Ilp>, search: &Search) -> String {
    step.table(|| table(search));
    let nodes = count(search.tree.nodes.len(), "subproblem");
    match search.tree.open {
        0 => format!("Nothing is open any more, after {nodes}."),
        _ => format!("That is all the work allowed, after {nodes}."),
    }
}

fn show(step: &mut Step<Ilp>, search: &Search, event: Event) {
    report(step, search, || event);
    step.table(|| table(search));
}

pub fn table(search: &Search) -> Table {
    let ilp = search.ilp;
    let mut table = Table::new("Subproblems", ["", "of", "adds", "bound", "state"]);
    let first = search.tree.nodes.len().saturating_sub(MOST_LISTED);
    for (index, node) in search.tree.nodes.iter().enumerate().skip(first) {
        let about = node.about;
        let state = match about.fate {
            Fate::Branched => "branched",
            Fate::Pruned => "pruned",
            Fate::Infeasible => "infeasible",
            Fate::Solution => "solution",
            Fate::Open | Fate::ToCome => "open",
        };
        let bound = match about.fate {
            Fate::Infeasible => String::new(),
            _ if about.is_solved => ilp.objective(about.bound).brief(),
            _ => format!("{} {}", ilp.better_word("≤", "≥"), ilp.objective(about.bound).brief()),
        };
        let parent = about.branch.map(|branch| node_name(branch.parent)).unwrap_or_default();
        let branch = about.branch.map(|branch| ilp.branch(branch)).unwrap_or_default();
        table.row([mention_node(index), parent, branch, bound, state.into()]);
    }
    table.cut |= first > 0;
    table.tinted_row = search.current.checked_sub(first).filter(|_| search.tree.open > 0);
    table
}
