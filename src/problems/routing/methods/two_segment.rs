//! With at most one switch a track, a connection takes either one segment or a whole track. Place those that fit one
//! segment greedily, and let the others wait in a pool until the empty tracks only just suffice.
//!
//! Source: DasGupta and Roychowdhury, Theorem 3.3.2.

use engine::{About, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};
use text::count;

use super::board::Board;
use super::one_segment::{FIND, PLACE, choice};
use super::{ANSWER, BY_LEFT_END, agrees, finish, routed};
use crate::state::Detail;
use crate::{Routing, Solution, State, keys, words};

const POSTPONE: Line = Line::new("Postpone", "it to the pool if there is none").indented();
const GIVE_UP: Line =
    Line::new("Stop", "if the pool has more connections than there are empty tracks").indented();
const EMPTY: Line =
    Line::new("Empty", "the pool onto the empty tracks if it has just as many, and at the end").indented();

const EXACT: Claim = Claim::theorem("two-segment-exact", "It routes whatever can be routed", "Theorem 3.3.2");

pub const METHOD: Method<Routing> = Method {
    about: About {
        id: "two-segment-greedy",
        title: "Two segments, with a pool",
        family: super::SPECIAL,
        idea: "Let connections that need a whole track wait until the last moment.",
        source: Source::Book(3),
        listing: &[BY_LEFT_END, FIND, PLACE, POSTPONE, GIVE_UP, EMPTY, ANSWER],
        params: &[],
        max_steps: 10_000,
    },
    applies: |problem, _| match problem.channel.switches.iter().position(|switches| switches.len() > 1) {
        Some(track) => Err(format!("Track {} has more than one switch. Use frontier-dp.", track + 1)),
        None if problem.limit == Some(1) => Err("It needs K ≥ 2. Use one-segment-greedy.".into()),
        None => Ok(()),
    },
    run,
};

fn run(problem: &Routing, _: &Settings, trace: &mut Trace<Routing>) -> Result<Outcome<Solution>, Stop> {
    let mut board = Board::new(problem);
    let mut pool = Vec::new();
    let tray = |board: &Board, pool: &[usize]| Detail::Pool {
        waiting: pool.to_vec(),
        empty_tracks: board.empty_tracks().len(),
    };
    for &connection in &problem.order {
        let open = board.open_tracks(connection, Some(1));
        let track = board.tightest(connection, &open);
        match track {
            Some(track) => board.place(connection, track),
            None => pool.push(connection),
        }
        trace.work(problem.tracks());
        trace.step(if track.is_some() { &PLACE } else { &POSTPONE }, |step| {
            board.show(step, &|| State { detail: tray(&board, &pool), ..board.choosing(connection, &open) });
            step.say(|| {
                track.map_or_else(|| postponed(connection), |track| choice(problem, connection, &open, track))
            });
        })?;

        let empty = board.empty_tracks();
        if pool.len() > empty.len() {
            break;
        }
        let is_forced = pool.len() == empty.len();
        if !pool.is_empty() && (is_forced || problem.order.last() == Some(&connection)) {
            let given = &empty[..pool.len()];
            pool.drain(..).zip(given).for_each(|(waiting, &track)| board.place(waiting, track));
            trace.step(&EMPTY, |step| {
                board.show(step, &|| State { detail: tray(&board, &pool), ..board.state() });
                step.say(|| emptied(given, is_forced));
            })?;
        }
    }
    let outcome = match pool.len() {
        0 => routed(problem, &board.tracks),
        waiting => {
            let needed = count(waiting, "empty track");
            let left = board.empty_tracks().len();
            Outcome::new(
                Status::Infeasible,
                format!("The pool needs {needed} and has {left}, so no routing exists."),
            )
        }
    };
    let state = State { detail: tray(&board, &pool), ..board.ending(pool.last().copied()) };
    Ok(finish(problem, trace, &state, outcome, &|step| {
        step.check(&EXACT, || agrees(problem.truth(), pool.is_empty()))
    }))
}

fn postponed(connection: usize) -> String {
    let pool = keys::POOL.link("the pool");
    format!(
        "No free segment holds {}, so it needs a whole track. It waits in {pool}.",
        words::connection(connection)
    )
}

fn emptied(given: &[usize], is_forced: bool) -> String {
    let reason = if is_forced { "No empty track is to spare" } else { "No connection is to come" };
    format!("{reason}, so {} takes {}.", keys::POOL.link("the pool"), words::tracks(given, keys::TRACK))
}
