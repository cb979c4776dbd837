//! Try every track with room for every connection, depth first. This counts the routings and finds the lightest.
//!
//! Source: standard backtracking.

use engine::{
    About, Claim, Line, Method, Metric, Outcome, Settings, Source, Status, Step, Stop, Trace, always,
};
use scene::Scale;
use text::count;

use super::board::Board;
use super::{ANSWER, ROUTED, finish, weighs_least};
use crate::{Routing, Solution, State, keys, words};

const REPEAT: Line =
    Line::new("Repeat", "with the connections in the order of their left ends, until no choice is left:");
const PLACE: Line =
    Line::new("Place", "the next connection on its next untried track with room").indented().fine();
const RETREAT: Line = Line::new("Retreat", "to the connection before it, if it has none").indented().fine();
const COUNT: Line =
    Line::new("Count", "a complete routing, keep it if it is the lightest, and retreat").indented();

const BEST: Metric = Metric::new("Least weight so far", Scale::Linear);
const LEAST: Claim = Claim::theorem("least-weight", "Least weight = that of the frontiers", "Section 3.3.2");

pub const METHOD: Method<Routing> = Method {
    about: About {
        id: "enumerate",
        title: "Every routing",
        family: super::GENERAL,
        idea: "List all the routings and keep the lightest.",
        source: Source::Standard,
        listing: &[REPEAT, PLACE, RETREAT, COUNT, ANSWER],
        params: &[],
        max_steps: 1_000_000,
    },
    applies: always,
    run,
};

struct Search<'a> {
    problem: &'a Routing,
    board: Board<'a>,
    routings: usize,
    least: Option<usize>,
    best: Vec<Option<usize>>,
}

fn run(problem: &Routing, _: &Settings, trace: &mut Trace<Routing>) -> Result<Outcome<Solution>, Stop> {
    let mut search =
        Search { problem, board: Board::new(problem), routings: 0, least: None, best: Vec::new() };
    search.extend(0, 0, trace)?;
    let Search { routings, least, best, .. } = search;
    let outcome = match least {
        None => Outcome::new(Status::Infeasible, "Every attempt gets stuck, so no routing exists."),
        Some(weight) => {
            let message =
                format!("The channel has {}. The least weight is {weight}.", count(routings, "routing"));
            Outcome::new(Status::Solved, message)
                .with(weight as f64, Solution::routing(problem, &best, Some(routings)))
        }
    };
    Ok(finish(problem, trace, &State::of(problem, &best), outcome, &|step| {
        step.check(&LEAST, || weighs_least(problem.truth(), least))
    }))
}

impl Search<'_> {
    fn extend(&mut self, place: usize, weight: usize, trace: &mut Trace<Routing>) -> Result<(), Stop> {
        let problem = self.problem;
        let Some(&connection) = problem.order.get(place) else { return self.count(weight, trace) };
        let open = self.board.open_tracks(connection, problem.limit);
        trace.work(problem.tracks());
        if open.is_empty() {
            return trace.step(&RETREAT, |step| self.narrate_retreat(step, place));
        }
        for &track in &open {
            let end = self.board.ends[track];
            self.board.place(connection, track);
            trace.step(&PLACE, |step| self.narrate_placing(step, place, &open, track))?;
            self.extend(place + 1, weight + problem.weight(connection, track), trace)?;
            self.board.tracks[connection] = None;
            self.board.ends[track] = end;
        }
        Ok(())
    }

    fn narrate_retreat(&self, step: &mut Step<Routing>, place: usize) {
        let connection = self.problem.order[place];
        step.metric(&ROUTED, place as f64);
        step.show(|| self.board.ending(Some(connection)));
        step.say(|| {
            format!(
                "No track has room for {}, so an earlier choice must change.",
                words::connection(connection)
            )
        });
    }

    fn narrate_placing(&self, step: &mut Step<Routing>, place: usize, open: &[usize], track: usize) {
        let connection = self.problem.order[place];
        step.metric(&ROUTED, (place + 1) as f64);
        step.show(|| self.board.choosing(connection, open));
        step.say(|| {
            format!(
                "{} has room on {}. It tries {}, at a weight of {}.",
                words::connection(connection),
                words::tracks(open, keys::OPTION),
                words::track(track),
                self.problem.weight(connection, track)
            )
        });
    }

    fn count(&mut self, weight: usize, trace: &mut Trace<Routing>) -> Result<(), Stop> {
        self.routings += 1;
        if self.least.is_none_or(|least| weight < least) {
            self.least = Some(weight);
            self.best.clone_from(&self.board.tracks);
            trace.keep(weight as f64, Solution::routing(self.problem, &self.best, None));
        }
        let least = self.least.unwrap_or(weight);
        trace.step(&COUNT, |step| {
            step.metric(&BEST, least as f64);
            step.show(|| self.board.state());
            step.say(|| format!("Routing {} weighs {weight}. The least so far is {least}.", self.routings));
        })
    }
}
