//! Take the connections by their left ends, and put each on the first track with room. That is exact when all tracks
//! are alike. With a switch after every column it needs just as many tracks as the density.
//!
//! Source: DasGupta and Roychowdhury, section 3.3.1.

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace, always};
use text::count;

use super::board::Board;
use super::{ANSWER, agrees, finish, routed, show_legal, spell_tracks, stuck};
use crate::channel::{Channel, name};
use crate::state::Detail;
use crate::{FREE_TRACKS, Routing, Solution, State};

const PLACE: Line = Line::new("Place", "the connection with the next left end on the first track with room");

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
        listing: &[PLACE, ANSWER],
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
        ..METHOD.about
    },
    applies: always,
    run: run_free,
};

fn run(problem: &Routing, _: &Settings, trace: &mut Trace<Routing>) -> Result<Outcome<Solution>, Stop> {
    let (mut board, mut blocked) = (Board::new(problem), None);
    for &connection in &problem.order {
        let open = board.open_tracks(connection, problem.limit);
        let Some(&track) = open.first() else {
            blocked = Some(connection);
            break;
        };
        board.place(connection, track);
        trace.step(&PLACE, |step| {
            show_legal(problem, step, &|| board.choosing(connection, &open));
            step.say(|| {
                let (room, taken) = (spell_tracks(&open), problem.occupied(connection, track));
                format!(
                    "{} has room on {room}. It occupies {taken} of track {}.",
                    name(connection),
                    track + 1
                )
            });
        })?;
    }
    let is_exact = problem.channel.has_identical_tracks();
    let doubt = (!is_exact).then_some("The tracks differ, so that proves nothing. Use frontier-dp.");
    let outcome =
        blocked.map_or_else(|| routed(problem, &board.tracks), |connection| stuck(connection, doubt));
    Ok(finish(problem, trace, &board.ending(blocked), outcome, &|step| {
        step.check(&EXACT, || {
            if is_exact {
                agrees(problem.verdict(), blocked.is_none())
            } else {
                Check::skipped("needs identical tracks")
            }
        });
        step.check(&WIDENED, || {
            if !is_exact || problem.limit.is_some() {
                return Check::skipped("needs identical tracks and no limit K");
            }
            let connections =
                problem.order.iter().map(|&connection| problem.occupied(connection, 0)).collect();
            let widened = Channel { connections, ..problem.channel.clone() };
            Check::holds(blocked.is_none() == (widened.density() <= problem.tracks()))
        });
    }))
}

fn run_free(problem: &Routing, _: &Settings, trace: &mut Trace<Routing>) -> Result<Outcome<Solution>, Stop> {
    trace.measures(FREE_TRACKS);
    let packed = problem.channel.packed();
    let (mut tracks, mut used) = (vec![None; packed.len()], 0);
    let state = |tracks: &[Option<usize>]| State { detail: Detail::FreeTracks, ..State::of(problem, tracks) };
    for &connection in &problem.order {
        let track = packed[connection];
        tracks[connection] = Some(track);
        trace.step(&PLACE, |step| {
            step.show(|| state(&tracks).about(connection));
            let verb = if track == used { "opens" } else { "fits on" };
            step.say(|| format!("{} {verb} track {}, and wastes no column.", name(connection), track + 1));
        })?;
        used = used.max(track + 1);
    }
    let message = format!(
        "With a switch after every column, {} would do. The channel has {}.",
        count(used, "track"),
        problem.tracks()
    );
    trace.end(&ANSWER, |step| {
        step.check(&TIGHT, || Check::equal(used as f64, problem.channel.density() as f64));
        step.show(|| state(&tracks));
        step.say(|| message.clone());
    });
    let tracks = packed.iter().map(|track| track + 1).collect();
    Ok(Outcome::new(Status::Solved, message).with(used as f64, Solution::Free { tracks }))
}
