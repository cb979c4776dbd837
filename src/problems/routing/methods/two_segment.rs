//! With at most one switch a track, a connection takes either one segment or a whole track. Place those that fit one
//! segment greedily, and let the others wait in a pool until the empty tracks only just suffice.
//!
//! Source: DasGupta and Roychowdhury, Theorem 3.3.2.

use engine::{About, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};
use text::count;

use super::board::Board;
use super::one_segment::{PLACE, choice};
use super::{ANSWER, agrees, finish, routed, show_legal, spell_tracks};
use crate::channel::name;
use crate::state::Detail;
use crate::{Routing, Solution, State};

const POSTPONE: Line = Line::new("Postpone", "it to the pool if there is no such segment");
const EMPTY: Line = Line::new("Empty", "the pool when it needs every empty track, and at the end");

const EXACT: Claim = Claim::theorem("two-segment-exact", "It routes whatever can be routed", "Theorem 3.3.2");

pub const METHOD: Method<Routing> = Method {
    about: About {
        id: "two-segment-greedy",
        title: "Two segments, with a pool",
        family: super::SPECIAL,
        idea: "Let connections that need a whole track wait until the last moment.",
        source: Source::Book(3),
        listing: &[PLACE, POSTPONE, EMPTY, ANSWER],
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
    let (mut board, mut pool) = (Board::new(problem), Vec::new());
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
        trace.step(if track.is_some() { &PLACE } else { &POSTPONE }, |step| {
            show_legal(problem, step, &|| State {
                detail: tray(&board, &pool),
                ..board.choosing(connection, &open)
            });
            step.say(|| match track {
                Some(track) => choice(problem, connection, &open, track),
                None => format!("No free segment holds {}, so it waits for a whole track.", name(connection)),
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
                show_legal(problem, step, &|| State { detail: tray(&board, &pool), ..board.state() });
                let reason =
                    if is_forced { "No empty track is to spare" } else { "No connection is to come" };
                step.say(|| format!("{reason}, so the pool takes {}.", spell_tracks(given)));
            })?;
        }
    }
    let outcome = match pool.len() {
        0 => routed(problem, &board.tracks),
        waiting => {
            let (needed, left) = (count(waiting, "empty track"), board.empty_tracks().len());
            Outcome::new(
                Status::Infeasible,
                format!("The pool needs {needed} and has {left}, so no routing exists."),
            )
        }
    };
    let state = State { detail: tray(&board, &pool), ..board.ending(pool.last().copied()) };
    Ok(finish(problem, trace, &state, outcome, &|step| {
        step.check(&EXACT, || agrees(problem.verdict(), pool.is_empty()))
    }))
}
