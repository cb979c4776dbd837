//! Take the connections by their left ends. Of the free segments that hold one whole, use the one that ends first:
//! any later connection that fits there also fits the others.
//!
//! Source: DasGupta and Roychowdhury, Theorem 3.3.1.

use engine::{About, Claim, Line, Method, Outcome, Settings, Source, Stop, Trace, always};

use super::board::Board;
use super::{ANSWER, BY_LEFT_END, GIVE_UP, agrees, finish, one_segment_doubt, routed, stuck};
use crate::{Routing, Solution, frontier, keys, words};

pub const FIND: Line = Line::new("Find", "the free segments that hold the whole of it").indented();
pub const PLACE: Line = Line::new("Place", "it in the one that ends first").indented();

const EXACT: Claim = Claim::theorem("one-segment-exact", "It routes whatever K = 1 allows", "Theorem 3.3.1");

pub const METHOD: Method<Routing> = Method {
    about: About {
        id: "one-segment-greedy",
        title: "One segment, greedy",
        family: super::SPECIAL,
        idea: "Give each connection the free segment that holds it and ends first.",
        source: Source::Book(3),
        listing: &[BY_LEFT_END, FIND, GIVE_UP, PLACE, ANSWER],
        params: &[],
        max_steps: 10_000,
    },
    applies: always,
    run,
};

fn run(problem: &Routing, _: &Settings, trace: &mut Trace<Routing>) -> Result<Outcome<Solution>, Stop> {
    let mut board = Board::new(problem);
    let mut blocked = None;
    for &connection in &problem.order {
        let open = board.open_tracks(connection, Some(1));
        trace.work(problem.tracks());
        let Some(track) = board.tightest(connection, &open) else {
            blocked = Some(connection);
            break;
        };
        board.place(connection, track);
        trace.step(&PLACE, |step| {
            step.also(&FIND);
            board.show(step, &|| board.choosing(connection, &open));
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
    let fits = format!(
        "{} fits a free segment on {}",
        words::connection(connection),
        words::tracks(open, keys::OPTION)
    );
    let end = problem.occupied(connection, track).right;
    match open.len() {
        1 => format!("{fits} only, and takes it."),
        _ => format!(
            "{fits}. It takes {}, whose segment ends first, at column {end}. That leaves the most room.",
            words::track(track)
        ),
    }
}
