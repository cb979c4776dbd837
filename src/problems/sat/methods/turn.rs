//! The reader's turn in GSAT.

use engine::Turn;
use text::{count, count_or_no, num};

use crate::formula::Literal;
use crate::keys::VARIABLE;
use crate::position::Position;
use crate::state::{Choice, Motion, Snapshot};
use crate::{Sat, State};

/// Every variable. Any whose flip is as good as the `best` will do.
pub fn offer_flips(turn: &mut Turn<Sat>, at: &Position, best: usize) {
    let assignment = &at.assignment;
    let least = assignment.delta(best);
    for variable in 0..assignment.values().len() {
        let delta = assignment.delta(variable);
        let id = format!("x{}", variable + 1);
        let option = turn.offer(variable, VARIABLE.at(variable), id, assignment.formula.name(variable));
        if delta > least {
            let breaks = assignment.breaks(variable) as i32;
            option.refuse(format!(
                "its flip would break {} and repair {}, so Δ = {}. Another variable has Δ = {}.",
                count_or_no(breaks as usize, "clause"),
                count_or_no((breaks - delta) as usize, "clause"),
                num(delta.into()),
                num(least.into())
            ));
        }
    }
    turn.ask(|| {
        format!("With {} false, which variable flips next?", count(assignment.false_count(), "clause"))
    });
    turn.hint(|| {
        format!(
            "A flip repairs the false clauses that hold the variable, and breaks those in which it gives the only true \
             literal. The least Δ is {}.",
            num(least.into())
        )
    });
    let refused = turn.attempt().map(|variable| Literal::new(variable, !assignment.values()[variable]));
    turn.show(|| {
        State::Descent(Snapshot {
            y: at.coordinates(),
            objective: at.objective,
            work: assignment.work.max(1) as f64,
            motion: Motion::Free,
            choice: Some(Choice { refused, undone: Vec::new() }),
        })
    });
}
