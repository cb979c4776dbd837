//! The reader's turns in greedy sorting. She picks the first gene of a stretch, and then its last.

use engine::Turn;
use text::{count, count_or_no};

use super::sorting::Sorting;
use super::{Reversals, breakpoints, breaks, has_falling_strip, left_after, reversed};
use crate::keys::{GENE, REFUSED};
use crate::state::{Proposal, State};

/// How the rule ranks a stretch. Less is better, and an earlier field counts first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    splits_a_strip: bool,
    breakpoints_left: usize,
    leaves_all_rising: bool,
}

fn rank(order: &[usize], stretch: [usize; 2]) -> Rank {
    Rank {
        splits_a_strip: !breaks(order, stretch[0]) || !breaks(order, stretch[1] + 1),
        breakpoints_left: left_after(order, breakpoints(order).len(), stretch),
        leaves_all_rising: !has_falling_strip(&reversed(order, stretch)),
    }
}

/// The best stretch that begins at `first`, which must not be the last position.
pub fn best_from(order: &[usize], first: usize) -> [usize; 2] {
    let stretches = (first + 1..order.len() - 1).map(|last| [first, last]);
    stretches.min_by_key(|&stretch| rank(order, stretch)).unwrap_or([first; 2])
}

/// Every gene that has another after it. Any that begins a stretch as good as the `best` will do.
pub fn offer_firsts(turn: &mut Turn<Reversals>, sorting: &Sorting, best: [usize; 2]) {
    let order = sorting.order();
    for first in 1..order.len() - 2 {
        let subject = REFUSED.link("the best reversal from there");
        offer(turn, order, first, objection(order, best_from(order, first), best, &subject));
    }
    turn.hint(|| hint(order, best));
    let refused = turn.attempt().map(|first| best_from(order, first));
    turn.show(|| state(sorting, Proposal { first: None, refused }));
}

/// Every gene after the first of the `best` stretch.
pub fn offer_lasts(turn: &mut Turn<Reversals>, sorting: &Sorting, best: [usize; 2]) {
    let order = sorting.order();
    let first = best[0];
    for last in first + 1..order.len() - 1 {
        offer(turn, order, last, objection(order, [first, last], best, &REFUSED.link("that reversal")));
    }
    let gene = GENE.at(order[first]).link(format_args!("gene {}", order[first]));
    turn.ask(|| format!("The stretch begins with {gene}. With which gene does it end?"));
    turn.hint(|| hint(order, best));
    let refused = turn.attempt().map(|last| [first, last]);
    turn.show(|| state(sorting, Proposal { first: Some(first), refused }));
}

fn offer(turn: &mut Turn<Reversals>, order: &[usize], position: usize, objection: Option<String>) {
    let name = format!("gene {}", order[position]);
    let option = turn.offer(position, GENE.at(order[position]), name.clone(), name);
    if let Some(reason) = objection {
        option.refuse(reason);
    }
}

/// Why a stretch, which the sentence calls `subject`, ranks behind the `best`.
fn objection(order: &[usize], stretch: [usize; 2], best: [usize; 2], subject: &str) -> Option<String> {
    let [own, least] = [stretch, best].map(|stretch| rank(order, stretch));
    let left = count(own.breakpoints_left, "breakpoint");
    if let Some(cut) = [stretch[0], stretch[1] + 1].into_iter().find(|&cut| !breaks(order, cut)) {
        Some(format!(
            "{subject} would part {} from {}, which belong together. Cut only at breakpoints.",
            order[cut - 1],
            order[cut]
        ))
    } else if own.breakpoints_left > least.breakpoints_left {
        Some(format!(
            "{subject} leaves {left}, but another leaves {}.",
            count_or_no(least.breakpoints_left, "breakpoint")
        ))
    } else {
        (own > least).then(|| {
            format!(
                "{subject} leaves {left} and no falling strip. Another leaves as few, and does leave one."
            )
        })
    }
}

fn hint(order: &[usize], best: [usize; 2]) -> String {
    match breakpoints(order).len() - rank(order, best).breakpoints_left {
        0 => "No reversal removes a breakpoint now. Turn a stretch between two breakpoints so that a strip falls.".into(),
        removed => format!(
            "The best reversal removes {}. Look for two numbers that differ by 1, and that a reversal would bring together.",
            count(removed, "breakpoint")
        ),
    }
}

fn state(sorting: &Sorting, proposal: Proposal) -> State {
    State { reversed: None, proposal: Some(proposal), ..sorting.state() }
}
