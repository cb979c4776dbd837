//! Let x(c, t) be the share of connection c on track t, and maximise the total, with at most 1 for each connection and
//! for each segment. A value below M rules out a routing, and a whole x of value M is one.
//!
//! Source: DasGupta and Roychowdhury, section 3.3.3. The chapter leaves the conflict sets open; we use one for each
//! segment. The relaxation adds them as they are violated, and the branching is ours.

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Settings, Source, Status, Stop, Trace, require,
};
use scene::Scale;
use subproblem::{Column, Optimum, Relation, Row, minimise};
use text::{count, num};

use super::board::Board;
use super::{ANSWER, agrees, routed};
use crate::channel::{Span, name};
use crate::state::Wire;
use crate::{ROUTABLE, Routing, Solution, State};

const MAX_VARIABLES: usize = 1500;
const TOLERANCE: f64 = 1e-6;

const START: Line = Line::new("Start", "with each connection on some track, ignoring the others");
const RELIEVE: Line =
    Line::new("Relieve", "the most overloaded segment: limit its load to 1 and solve again");
const RELAX: Line = Line::new("Relax", "let the connections spread over several tracks");
const FIX: Line = Line::new("Fix", "the share nearest ½, first at 1 and then at 0");
const DROP: Line = Line::new("Drop", "a branch whose value is below M").marked();

const VALUE: Metric = Metric::new("LP value", Scale::Linear);
const WANTED: Metric = Metric::new("Connections", Scale::Linear).beside(&VALUE);

const AT_MOST_ALL: Claim = Claim::invariant("lp-at-most-all", "LP value ≤ M", "Section 3.3.3");
const RELAXES: Claim = Claim::theorem("lp-relaxes", "Most connections routable ≤ LP value", "Section 3.3.3");
const EXACT: Claim = Claim::theorem("branch-exact", "It routes whatever can be routed", "Section 3.3.3");

pub const RELAXATION: Method<Routing> = Method {
    about: About {
        id: "lp-relaxation",
        title: "Linear program",
        family: super::GENERAL,
        idea: "Let connections spread over several tracks, and hope that they choose not to.",
        source: Source::Book(3),
        listing: &[START, RELIEVE, ANSWER],
        params: &[],
        max_steps: 2000,
    },
    applies: |problem, _| {
        require(
            fits_a_program(problem),
            "It takes up to 1,500 pairs of a connection and a track. Use left-edge.",
        )
    },
    run: relax,
};

pub const BRANCH: Method<Routing> = Method {
    about: About {
        id: "lp-branch",
        title: "LP with branching",
        idea: "Where the linear program splits a connection, try it on that track and then off it.",
        source: Source::Reconstruction(3),
        listing: &[RELAX, FIX, DROP, ANSWER],
        max_steps: 500,
        ..RELAXATION.about
    },
    run: branch,
    ..RELAXATION
};

pub fn fits_a_program(problem: &Routing) -> bool {
    problem.order.len() * problem.tracks() <= MAX_VARIABLES
}

fn relax(problem: &Routing, _: &Settings, trace: &mut Trace<Routing>) -> Result<Outcome<Solution>, Stop> {
    trace.measures(ROUTABLE);
    let (mut optimum, mut waiting) = (solve(problem, Vec::new())?, conflict_sets(problem));
    let mut x = Shares::of(problem, &optimum);
    x.report(trace, &START, Vec::new(), &|| {
        format!("Without regard to each other, the connections reach a value of {}.", num(x.value))
    })?;
    loop {
        let load = |index: usize| {
            waiting[index].2.terms.iter().map(|&(variable, _)| x.shares[variable]).sum::<f64>()
        };
        let worst = (0..waiting.len()).rev().max_by(|&i, &j| load(i).total_cmp(&load(j)));
        let Some((worst, load)) =
            worst.map(|worst| (worst, load(worst))).filter(|&(_, load)| load > 1.0 + TOLERANCE)
        else {
            break;
        };
        let (track, span, row) = waiting.remove(worst);
        optimum = optimum.with_cut(&row)?;
        x = Shares::of(problem, &optimum);
        x.report(trace, &RELIEVE, vec![(track, span)], &|| {
            format!(
                "Track {} carried {} in {span}. With that held to 1, the value is {}.",
                track + 1,
                num(load),
                num(x.value)
            )
        })?;
    }
    let (status, finding) = match (x.is_short(), x.most_split()) {
        (true, _) => (Status::Infeasible, "so no routing exists"),
        (false, None) => (Status::Solved, "and no connection is split: this is a routing"),
        (false, Some(_)) => (Status::Limit, "but some are split, which decides nothing. Use lp-branch"),
    };
    let message =
        format!("The value is {} for {}, {finding}.", num(x.value), count(problem.order.len(), "connection"));
    trace.end(&ANSWER, |step| {
        step.check(&RELAXES, || {
            match (problem.tracks() as f64 + 1.0).powi(problem.order.len() as i32) <= 1e5 {
                true => Check::at_most(most_routable(problem, &mut Board::new(problem), 0) as f64, x.value)
                    .absolute(TOLERANCE),
                false => Check::skipped("needs a smaller channel"),
            }
        });
        step.show(|| x.state());
        step.say(|| message.clone());
    });
    let rows = x.shares.chunks(problem.tracks()).map(<[f64]>::to_vec).collect();
    Ok(Outcome::new(status, message).with(x.value, Solution::Fractional { x: rows }))
}

fn branch(problem: &Routing, _: &Settings, trace: &mut Trace<Routing>) -> Result<Outcome<Solution>, Stop> {
    let root = solve(problem, conflict_sets(problem).into_iter().map(|(_, _, row)| row).collect())?;
    let mut x = Shares::of(problem, &root);
    x.report(trace, &RELAX, Vec::new(), &|| {
        format!("The linear program routes {} of {}.", num(x.value), count(problem.order.len(), "connection"))
    })?;
    // Each open branch is a solved program, and the share that it has yet to fix.
    let (mut optimum, mut open) = (root, Vec::new());
    let outcome = loop {
        match (x.is_short(), x.most_split()) {
            (true, _) => {}
            (false, None) => break routed(problem, &x.tracks()),
            (false, Some(variable)) => {
                open.extend([(optimum.clone(), variable, 0.0), (optimum, variable, 1.0)])
            }
        }
        let Some((parent, variable, share)) = open.pop() else {
            break Outcome::new(
                Status::Infeasible,
                "Every branch falls short of all the connections, so no routing exists.",
            );
        };
        optimum = parent.with_fixed(variable, share)?;
        x = Shares::of(problem, &optimum);
        let (connection, track) = (variable / problem.tracks(), variable % problem.tracks());
        x.report(
            trace,
            if x.is_short() { &DROP } else { &FIX },
            vec![(track, problem.occupied(connection, track))],
            &|| {
                let side = if share == 1.0 { "held on" } else { "kept off" };
                format!(
                    "With {} {side} track {}, the value is {} of {}.",
                    name(connection),
                    track + 1,
                    num(x.value),
                    problem.order.len()
                )
            },
        )?;
    };
    trace.end(&ANSWER, |step| {
        step.check(&EXACT, || agrees(problem.verdict(), outcome.solution.is_some()));
        step.show(|| x.state());
        step.say(|| outcome.message.clone());
    });
    Ok(outcome)
}

fn at_most_one(variables: &mut dyn Iterator<Item = usize>) -> Row {
    Row {
        terms: variables.map(|variable| (variable, 1.0)).collect(),
        relation: Relation::AtMost,
        right_side: 1.0,
    }
}

/// Each segment that several connections touch, with its constraint. x(c, t) is variable c·T + t.
fn conflict_sets(problem: &Routing) -> Vec<(usize, Span, Row)> {
    let constraint = |(track, span): (usize, Span)| {
        let touching = (0..problem.order.len()).filter(|&connection| problem.span(connection).meets(span));
        (track, span, at_most_one(&mut touching.map(|connection| connection * problem.tracks() + track)))
    };
    problem.channel.segments().map(constraint).filter(|(_, _, row)| row.terms.len() > 1).collect()
}

/// The optimum under `rows` and one more for each connection.
fn solve(problem: &Routing, mut rows: Vec<Row>) -> Result<Optimum, Stop> {
    let (connections, tracks) = (problem.order.len(), problem.tracks());
    rows.extend(
        (0..connections).map(|connection| at_most_one(&mut (connection * tracks..(connection + 1) * tracks))),
    );
    let column = |variable: usize| {
        let is_allowed = problem.obeys(problem.limit, variable / tracks, variable % tracks);
        Column { cost: -1.0, lower: 0.0, upper: f64::from(is_allowed) }
    };
    minimise(&(0..connections * tracks).map(column).collect::<Vec<_>>(), &rows).map_err(Stop::from)
}

/// By trying each connection from `place` on every track with room, and on none.
fn most_routable(problem: &Routing, board: &mut Board, place: usize) -> usize {
    let Some(&connection) = problem.order.get(place) else { return 0 };
    let mut most = most_routable(problem, board, place + 1);
    for track in board.open_tracks(connection, problem.limit) {
        let end = board.ends[track];
        board.place(connection, track);
        most = most.max(1 + most_routable(problem, board, place + 1));
        board.ends[track] = end;
    }
    most
}

/// A solution x, with the shares within the tolerance of 0 or 1 rounded.
struct Shares<'a> {
    problem: &'a Routing,
    shares: Vec<f64>,
    value: f64,
}

impl<'a> Shares<'a> {
    fn of(problem: &'a Routing, optimum: &Optimum) -> Self {
        let tidy =
            |share: f64| if (share - share.round()).abs() <= TOLERANCE { share.round().abs() } else { share };
        Self {
            problem,
            shares: optimum.values().into_iter().map(tidy).collect(),
            value: tidy(-optimum.cost()),
        }
    }

    fn is_short(&self) -> bool {
        self.value < self.problem.order.len() as f64
    }

    /// The variable nearest ½, unless all are whole.
    fn most_split(&self) -> Option<usize> {
        let distance = |variable: usize| (self.shares[variable] - 0.5).abs();
        (0..self.shares.len())
            .filter(|&variable| distance(variable) < 0.5)
            .min_by(|&i, &j| distance(i).total_cmp(&distance(j)))
    }

    fn tracks(&self) -> Vec<Option<usize>> {
        self.shares
            .chunks(self.problem.tracks())
            .map(|row| row.iter().position(|&share| share == 1.0))
            .collect()
    }

    fn state(&self) -> State {
        let wire = |(variable, &share): (usize, &f64)| {
            let (connection, track) = (variable / self.problem.tracks(), variable % self.problem.tracks());
            (share > 0.0).then(|| Wire { connection, track, span: self.problem.span(connection), share })
        };
        State { wires: self.shares.iter().enumerate().filter_map(wire).collect(), ..State::default() }
    }

    fn report(
        &self,
        trace: &mut Trace<Routing>,
        line: &'static Line,
        outlined: Vec<(usize, Span)>,
        caption: &dyn Fn() -> String,
    ) -> Result<(), Stop> {
        let wanted = self.problem.order.len() as f64;
        trace.step(line, |step| {
            step.metric(&VALUE, self.value);
            step.metric(&WANTED, wanted);
            step.check(&AT_MOST_ALL, || Check::at_most(self.value, wanted).absolute(TOLERANCE));
            step.show(|| State { outlined: outlined.clone(), ..self.state() });
            step.say(caption);
        })
    }
}
