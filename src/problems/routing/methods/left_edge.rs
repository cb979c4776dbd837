//! Take the connections by their left ends, and put each on the first track with room. That is exact when all tracks
//! are alike. With a switch after every column it needs just as many tracks as the density.
//!
//! Source: DasGupta and Roychowdhury, section 3.3.1.

use std::collections::VecDeque;

use engine::{
    About, Check, Claim, Line, Method, Outcome, Settings, Source, Status, Step, Stop, Trace, always,
};
use text::count;

use super::board::Board;
use super::turn::{offer_connections, offer_tracks};
use super::{ANSWER, BY_LEFT_END, GIVE_UP, ROUTED, agrees, finish, last_caption, routed, stuck};
use crate::channel::{Channel, FreeTracks};
use crate::state::Detail;
use crate::{FREE_TRACKS, Routing, Solution, State, keys, words};

const NEXT: Line = BY_LEFT_END.asks("Which connection is laid next?");
const FIND: Line =
    Line::new("Find", "the tracks on which all the segments that it touches are free, and at most K")
        .indented();
const PLACE: Line =
    Line::new("Place", "it on the first of them").indented().asks("On which track does it go?");

const FIND_FREE: Line =
    Line::new("Find", "the first track whose last connection ends before it begins").indented();
const OPEN: Line = Line::new("Open", "a new track if there is none").indented();
const PLACE_FREE: Line = Line::new("Place", "it there").indented();
const COUNT: Line = Line::new("Count", "the tracks that were opened");

const EXACT: Claim = Claim::theorem("left-edge-exact", "It routes whatever can be routed", "Section 3.3.1");
const WIDENED: Claim = Claim::theorem(
    "widened-density",
    "Routable exactly when the density of whole segments is ≤ T",
    "Section 3.3.1",
);
const TIGHT: Claim = Claim::theorem("free-density", "Tracks used = density", "Section 3.2");

pub const METHOD: Method<Routing> = Method {
    about: About {
        id: "left-edge",
        title: "Left edge",
        family: super::SPECIAL,
        idea: "Go from left to right, and put each connection on the first track with room.",
        source: Source::Book(3),
        listing: &[NEXT, FIND, GIVE_UP, PLACE, ANSWER],
        params: &[],
        max_steps: 10_000,
    },
    applies: always,
    run,
};

pub const FREE: Method<Routing> = Method {
    about: About {
        id: "free-left-edge",
        title: "Left edge, cut anywhere",
        family: super::RELAXED,
        idea: "See how few tracks would do if they could be cut after any column.",
        source: Source::Standard,
        listing: &[BY_LEFT_END, FIND_FREE, OPEN, PLACE_FREE, COUNT],
        ..METHOD.about
    },
    applies: always,
    run: run_free,
};

fn run(problem: &Routing, _: &Settings, trace: &mut Trace<Routing>) -> Result<Outcome<Solution>, Stop> {
    let mut board = Board::new(problem);
    let mut blocked = None;
    let mut waiting = VecDeque::from(problem.order.clone());
    while let Some(&leftmost) = waiting.front() {
        let connection =
            trace.choose(&NEXT, leftmost, |turn| offer_connections(turn, problem, &board, leftmost))?;
        waiting.remove(waiting.iter().position(|&other| other == connection).unwrap_or(0));
        let open = board.open_tracks(connection, problem.limit);
        trace.work(problem.tracks());
        let Some(&first) = open.first() else {
            blocked = Some(connection);
            break;
        };
        let track =
            trace.choose(&PLACE, first, |turn| offer_tracks(turn, problem, &board, connection, first))?;
        board.place(connection, track);
        trace.step(&PLACE, |step| {
            step.also(&FIND);
            board.show(step, &|| board.choosing(connection, &open));
            step.say(|| caption(problem, connection, &open, track));
        })?;
    }
    let is_exact = problem.channel.has_identical_tracks();
    let doubt = (!is_exact).then_some("The tracks differ, so that proves nothing. Use frontier-dp.");
    let outcome =
        blocked.map_or_else(|| routed(problem, &board.tracks), |connection| stuck(connection, doubt));
    Ok(finish(problem, trace, &board.ending(blocked), outcome, &|step| {
        theorems(step, problem, blocked.is_none())
    }))
}

fn caption(problem: &Routing, connection: usize, open: &[usize], track: usize) -> String {
    format!(
        "{} has room on {}. It goes on {}, where it occupies {}.",
        words::connection(connection),
        words::tracks(open, keys::OPTION),
        words::track(track),
        keys::OCCUPIED.at(connection).link(problem.occupied(connection, track))
    )
}

fn theorems(step: &mut Step<Routing>, problem: &Routing, is_routed: bool) {
    let is_exact = problem.channel.has_identical_tracks();
    step.check(&EXACT, || {
        if is_exact { agrees(problem.truth(), is_routed) } else { Check::skipped("needs identical tracks") }
    });
    step.check(&WIDENED, || {
        if !is_exact || problem.limit.is_some() {
            return Check::skipped("needs identical tracks and no limit K");
        }
        let connections = problem.order.iter().map(|&connection| problem.occupied(connection, 0)).collect();
        let widened = Channel { connections, ..problem.channel.clone() };
        Check::holds(is_routed == (widened.density() <= problem.tracks()))
    });
}

fn run_free(problem: &Routing, _: &Settings, trace: &mut Trace<Routing>) -> Result<Outcome<Solution>, Stop> {
    trace.measures(FREE_TRACKS);
    let state = |tracks: &[Option<usize>]| State { detail: Detail::FreeTracks, ..State::of(problem, tracks) };
    let mut free = FreeTracks::default();
    let mut tracks = vec![None; problem.order.len()];
    for (&connection, placed) in problem.order.iter().zip(1..) {
        let opened = free.ends.len();
        let track = free.place(problem.span(connection));
        tracks[connection] = Some(track);
        trace.work(track + 1);
        trace.step(&PLACE_FREE, |step| {
            step.also(if track == opened { &OPEN } else { &FIND_FREE });
            step.metric(&ROUTED, f64::from(placed));
            step.show(|| state(&tracks).about(connection));
            let verb = if track == opened { "fits no track that is in use, so it opens" } else { "fits on" };
            step.say(|| {
                format!(
                    "{} {verb} {}. It wastes no column.",
                    words::connection(connection),
                    words::track(track)
                )
            });
        })?;
    }
    let used = free.ends.len();
    let message = format!(
        "With a switch after every column, {} would do. The channel has {}.",
        count(used, "track"),
        problem.tracks()
    );
    let numbers = tracks.iter().flatten().map(|track| track + 1).collect();
    let outcome = Outcome::new(Status::Solved, message).with(used as f64, Solution::Free { tracks: numbers });
    trace.end(&COUNT, |step| {
        step.check(&TIGHT, || Check::equal(used as f64, problem.channel.density() as f64));
        step.show(|| state(&tracks));
        step.say(|| last_caption(&outcome, &state(&tracks)));
    });
    Ok(outcome)
}
