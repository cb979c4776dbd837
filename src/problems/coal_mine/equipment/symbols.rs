//! The letters and terms on the screen.

use engine::Symbol;

use super::keys::{NODE, ORDER};

const BRANCHING: &[&str] = &["equipment-branch-bound"];

pub const SYMBOLS: &[Symbol] = &[
    Symbol::new("order", "The machines of one type bought in one period: none, or a whole number between two limits.")
        .shown_as(ORDER),
    Symbol::new("plan", "A size for every order."),
    Symbol::new("benefit", "What the machines are worth to the mine. It is to be as great as possible."),
    Symbol::new("record", "The best valid plan found so far, also called the incumbent."),
    Symbol::new("evaluation", "The unit of work: pricing one plan. A linear program is put at one for each order and each constraint."),
    Symbol::new("xᵢⱼ", "The order of type i in period j.").shown_as(ORDER).only(BRANCHING),
    Symbol::new("relaxation", "The same problem with any fraction of a machine allowed. It is a linear program, and quick to solve.")
        .only(BRANCHING),
    Symbol::new("bound", "The best benefit of a node's relaxation. No real plan there can have more.").only(BRANCHING),
    Symbol::new("node", "The plans that obey all the limits on the way down from the root.").shown_as(NODE).only(BRANCHING),
    Symbol::new("root", "The top node, which holds every plan.").shown_as(NODE.at(0)).only(BRANCHING),
];
