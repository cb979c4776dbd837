//! Take the connections by their left ends. Of the free segments that hold one whole, use the one that ends first:
//! any later connection that fits there also fits the others.
//!
//! Source: DasGupta and Roychowdhury, Theorem 3.3.1.

use engine::{About, Claim, Line, Method, Outcome, Settings, Source, Stop, Trace, always};

use super::board::Board;
use super::{ANSWER, agrees, finish, one_segment_doubt, routed, show_legal, spell_tracks, stuck};
use crate::channel::name;
use crate::{Routing, Solution, frontier};

pub const PLACE: Line =
    Line::new("Place", "the next connection in the free segment that holds it and ends first");

const EXACT: Claim = Claim::theorem("one-segment-exact", "It routes whatever K = 1 allows", "Theorem 3.3.1");

pub const METHOD: Method<Routing> = Method {
    about: About {
        id: "one-segment-greedy",
        title: "One segment, greedy",
        family: super::SPECIAL,
        idea: "Give each connection the free segment that holds it and ends first.",
        source: Source::Book(3),
        listing: &[PLACE, ANSWER],
        params: &[],
        max_steps: 10_000,
    },
    applies: always,
    run,
};

fn run(problem: &Routing, _: &Settings, trace: &mut Trace<Routing>) -> Result<Outcome<Solution>, Stop> {
    let (mut board, mut blocked) = (Board::new(problem), None);
    for &connection in &problem.order {
        let open = board.open_tracks(connection, Some(1));
        let Some(track) = board.tightest(connection, &open) else {
            blocked = Some(connection);
            break;
        };
        board.place(connection, track);
        trace.step(&PLACE, |step| {
            show_legal(problem, step, &|| board.choosing(connection, &open));
            step.say(|| choice(problem, connection, &open, track));
        })?;
    }
    let outcome = blocked.map_or_else(
        || routed(problem, &board.tracks),
        |connection| stuck(connection, one_segment_doubt(problem)),
    );
    Ok(finish(problem, trace, &board.ending(blocked), outcome, &|step| {
        step.check(&EXACT, || agrees(frontier::verdict(problem, Some(1)), blocked.is_none()));
    }))
}

/// The caption for taking `track` of the `open` ones.
pub fn choice(problem: &Routing, connection: usize, open: &[usize], track: usize) -> String {
    let fits = format!("{} fits a free segment on {}", name(connection), spell_tracks(open));
    let end = problem.occupied(connection, track).right;
    match open.len() {
        1 => format!("{fits} only, and takes it."),
        _ => format!("{fits}. None ends before that of track {}, at column {end}.", track + 1),
    }
}
