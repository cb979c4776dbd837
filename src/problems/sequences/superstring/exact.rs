//! A shortest superstring is an order of the fragments with the most overlap: a travelling salesman's path.
//!
//! Source: Held and Karp's dynamic program over subsets.

use engine::{Line, Method, Settings, Source, Status, Trace, require};

use super::pieces::{Assembly, DONE, Piece, best_order};
use super::{Ending, Superstring, narration, unrestricted};
use crate::about;

pub const MOST_FRAGMENTS: usize = 16;

const EACH: Line = Line::new("For", "each set S of fragments, smaller ones first, and each s outside it:");
const FILL: Line =
    Line::new("Fill in", "V(s, S), the most over t in S of the overlap of s with t, plus V(t, S without t)")
        .indented();
const FOLLOW: Line = Line::new("Follow", "the best choices of t, from the best first fragment on");

pub const METHOD: Method<Superstring> = Method {
    about: about(
        ["superstring-exact", "Best order", "Exact search"],
        "Find the best order of every subset of the fragments, the small subsets first.",
        Source::Standard,
        &[EACH, FILL, FOLLOW, DONE],
    ),
    applies: |problem, settings| {
        unrestricted(problem, settings)?;
        require(
            problem.kept.len() <= MOST_FRAGMENTS,
            "More than 16 fragments have too many subsets. Use greedy.",
        )
    },
    run,
};

fn run(problem: &Superstring, _: &Settings, trace: &mut Trace<Superstring>) -> Ending {
    let mut assembly = Assembly::new(problem, None);
    let order = best_order(&assembly.overlaps);
    // A quarter of the sets hold one fragment of a pair and not the other.
    let n = order.len();
    trace.work(n * n + ((n * n.saturating_sub(1)) << n) / 4);
    let whole = assembly.path(&order);
    assembly.score.optimum = Some(whole.text.len());
    for placed in 1..order.len() {
        let [s, t] = [order[placed - 1], order[placed]];
        trace.step(&FOLLOW, |step| {
            let pieces: Vec<Piece> = [&order[..=placed]]
                .into_iter()
                .chain(order[placed + 1..].chunks(1))
                .map(|path| assembly.path(path))
                .collect();
            assembly.show(step, &pieces, Some([s, t]));
            step.say(|| narration::follow(&assembly, [s, t]));
        })?;
    }
    Ok(assembly.finish(trace, &[whole], Status::Solved, &[]))
}
