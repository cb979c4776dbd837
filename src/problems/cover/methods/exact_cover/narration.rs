//! The captions of the exact search.

use text::count;

use super::search::{Event, Search};
use crate::Cover;
use crate::keys::{self, CROSS, DOT, DROPPED, RECTANGLE};

pub fn caption(cover: &Cover, search: &Search, event: Event) -> String {
    let best = search.best.len();
    let noun = if cover.target.is_corners() { "corner" } else { "cell" };
    let words =
        |candidate: usize| format!("this rectangle of {}", cover.region.size(cover.maximal[candidate]));
    let taken = |candidate: usize| keys::rectangle(&[], cover.maximal[candidate]).link(words(candidate));
    match event {
        Event::Start => format!(
            "The greedy method uses {} of the {}. That is the cover to beat.",
            RECTANGLE.link(best),
            count(cover.maximal.len(), "maximal rectangle")
        ),
        Event::Reduce { elements, candidates } => {
            let reasons = [
                (elements, noun, "that will be covered anyway"),
                (candidates, "rectangle", "that another can replace"),
            ];
            let forgotten = reasons.into_iter().filter(|reason| reason.0 > 0);
            let forgotten: Vec<_> =
                forgotten.map(|(n, noun, why)| format!("{} {why}", count(n, noun))).collect();
            format!("Forget {}. Only {} still matter.", forgotten.join(", and "), DOT.link("the dots"))
        }
        Event::Force(candidate) => match search.witnesses.last().filter(|_| search.branches == 0) {
            Some(&element) => format!(
                "The {noun} with {} has only {} left to cover it, so take that.",
                CROSS.at(element).link("the new cross"),
                taken(candidate)
            ),
            None => format!("In this branch, some {noun} has only {} left to cover it.", taken(candidate)),
        },
        Event::Try(candidate) => format!("Nothing is forced. Suppose that {} is used.", taken(candidate)),
        Event::Ban(candidate) => format!(
            "Back at an earlier choice, suppose that {} is not used.",
            DROPPED.at(keys::number(cover.maximal[candidate])).link(words(candidate))
        ),
        Event::Bound { least: Some(least), to_beat } => format!(
            "Covering {} as well would make at least {}, which does not beat {to_beat}.",
            DOT.link("the dots"),
            count(least, "rectangle")
        ),
        Event::Bound { least: None, .. } => {
            format!("Some {noun} has no rectangle left, so this branch holds no cover.")
        }
        Event::Settle => format!(
            "This part of the polygon is covered with fewer rectangles than before: {} so far.",
            search.node.chosen.len()
        ),
        Event::Improve => {
            format!("Everything is covered by {}: a new best.", RECTANGLE.link(count(best, "rectangle")))
        }
    }
}

pub fn conclusion(search: &Search, message: &str) -> String {
    let lower = search.witnesses.len();
    let crosses = CROSS.link(format_args!("the {}", count(lower, "cross|crosses")));
    match search.best.len() {
        0 | 1 => message.into(),
        size if size == lower => {
            format!("{message} Fewer will not do, since no rectangle can hold two of {crosses}.")
        }
        _ => format!(
            "{message} Here {crosses} prove less than that, and the rest took {}.",
            count(search.branches, "branch|branches")
        ),
    }
}
