//! The two decisions of a search, laid out for the reader.

use engine::{Table, Turn};

use super::narration::{table, why_hopeless};
use crate::integer::Ilp;
use crate::integer::keys::{NODE, PRUNE, RECORD, VARIABLE};
use crate::integer::search::{Decision, Search};
use crate::integer::state::{Event, Mistake, State};
use crate::integer::tree::Fate;
use crate::integer::words::{mention_node, node_name};

/// A decision as the number that a turn returns.
pub fn code(decision: Decision) -> usize {
    match decision {
        Decision::Prune => 0,
        Decision::Record => 1,
        Decision::Branch(variable) => 2 + variable,
    }
}

pub fn decision(code: usize) -> Decision {
    match code {
        0 => Decision::Prune,
        1 => Decision::Record,
        _ => Decision::Branch(code - 2),
    }
}

/// Any open node will do.
pub fn offer_nodes(turn: &mut Turn<Ilp>, search: &Search) {
    for (index, node) in search.tree.nodes.iter().enumerate() {
        let option = turn.offer(index, NODE.at(index), format!("P{index}"), node_name(index));
        let reason = match node.about.fate {
            Fate::Open | Fate::ToCome => continue,
            Fate::Branched => "it has been split, and its feasible points now belong to its children.",
            Fate::Pruned => "it has been pruned, since it cannot beat the incumbent.",
            Fate::Infeasible => "it has no point at all.",
            Fate::Solution => "its best point is already known.",
        };
        option.refuse(reason.into());
    }
    turn.hint(|| {
        "Any hollow node is open and will do. The order changes only how soon the search ends.".into()
    });
    let mistake = turn.attempt().map(|node| Mistake::Thing(NODE.at(node)));
    turn.show(|| State::at_rest(search, Event::Turn { decides: false, mistake }));
    turn.table(|| Table { tinted_row: None, ..table(search) });
}

/// Any fractional variable will do, if the node has to be split.
pub fn offer_decisions(turn: &mut Turn<Ilp>, search: &Search) {
    let ilp = search.ilp;
    let tableau = &search.tableau;
    let bound = ilp.figure(tableau.gain);
    let hopeless = search.is_hopeless(search.current).then(|| format!("its {}", why_hopeless(search)));
    let value =
        |variable: usize| format!("{} = {}", ilp.name(variable), tableau.variables[variable].value.brief());

    for index in 0..tableau.width() {
        let id = format!("branch {}", ilp.name(index));
        let option = turn.offer(
            code(Decision::Branch(index)),
            VARIABLE.at(index),
            id,
            format!("branching on {}", ilp.name(index)),
        );
        if !ilp.is_integer(index) {
            option.refuse("this variable may take any value, so a split would lose feasible points.".into());
        } else if !tableau.variables[index].is_fractional() {
            option.refuse(format!(
                "{} is whole already. One side would keep this very point, and the same bound.",
                value(index)
            ));
        } else if let Some(reason) = &hopeless {
            option.refuse(format!("that would be wasted work, since {reason}"));
        }
    }
    let prune = turn.offer(code(Decision::Prune), PRUNE, "prune", "pruning");
    match &search.best {
        _ if hopeless.is_some() => {}
        Some(best) => prune.refuse(format!(
            "its bound {bound} beats the incumbent's {}, so the optimum may lie here.",
            ilp.figure(best.gain)
        )),
        None => prune.refuse(format!(
            "there is no incumbent yet to set its bound {bound} against, so the optimum may lie here."
        )),
    }
    let record = turn.offer(code(Decision::Record), RECORD, "record", "recording the point");
    if let Some(variable) = tableau.fractional().next() {
        record.refuse(format!("{} is not whole, so the point is not feasible.", value(variable)));
    } else if let Some(reason) = hopeless {
        record.refuse(format!("the point is feasible, but {reason}"));
    }

    turn.ask(|| {
        let point = ilp.written(&tableau.point());
        let incumbent =
            search.best.as_ref().map(|best| format!(", and the incumbent has {}", ilp.figure(best.gain)));
        format!(
            "{} has the bound {bound} at {point}{}. Do you branch on a variable, record the point, or prune?",
            mention_node(search.current),
            incumbent.unwrap_or_default()
        )
    });
    turn.hint(|| {
        "First ask whether the bound beats the incumbent. If it does, look for a fractional variable.".into()
    });
    let key = |code: usize| match decision(code) {
        Decision::Prune => PRUNE,
        Decision::Record => RECORD,
        Decision::Branch(variable) => VARIABLE.at(variable),
    };
    let mistake = turn.attempt().map(|code| Mistake::Thing(key(code)));
    turn.show(|| State::of(search, Event::Turn { decides: true, mistake }));
    turn.table(|| table(search));
}
