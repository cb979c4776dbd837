//! Let x(c, t) be the share of connection c on track t, and maximise the total, with at most 1 for each connection and
//! for each segment. A value below M rules out a routing, and a whole x of value M is one.
//!
//! Source: DasGupta and Roychowdhury, section 3.3.3. The chapter leaves the conflict sets open; we use one for each
//! segment. The relaxation adds them as they are violated, and the branching is ours.

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Settings, Source, Status, Step, Stop, Trace, require,
};
use scene::Scale;
use subproblem::{Column, Optimum, Relation, Row, minimise};
use text::{count, num};

use super::board::Board;
use super::{ANSWER, ROUTED, agrees, last_caption, routed};
use crate::channel::Span;
use crate::state::Wire;
use crate::{ROUTABLE, Routing, Solution, State, keys, words};

const MAX_VARIABLES: usize = 1500;
/// The error of a share that comes from a linear program.
const TOLERANCE: f64 = 1e-6;
/// The claim about the relaxation is tested by brute force, up to this many assignments.
const MOST_ASSIGNMENTS: f64 = 1e5;

const START: Line =
    Line::new("Start", "by maximising the sum of the shares x(c, t) ≥ 0, with at most 1 for each connection");
const OVERLOADED: Line = Line::new("While", "some segment has a load above 1:");
const RELIEVE: Line = Line::new("Relieve", "the worst one: limit its load to 1, and solve again").indented();
const DECIDE: Line =
    Line::new("Answer", "that no routing exists if the value is below M; whole shares are a routing");

const RELAX: Line = Line::new(
    "Relax",
    "the problem: maximise the sum of the shares x(c, t), with no connection or load above 1",
);
const SPLIT: Line = Line::new("While", "a branch is open, and the shares are no whole routing:");
const FIX: Line =
    Line::new("Fix", "the share nearest 1/2 at 1 and solve again, leaving open a branch with it at 0")
        .indented();
const DROP: Line =
    Line::new("Drop", "a branch whose value is below M, and go to the newest open one").indented().marked();

const WANTED: Metric = Metric::new("All the connections", Scale::Linear).beside(&ROUTED);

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
        listing: &[START, OVERLOADED, RELIEVE, DECIDE],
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
        listing: &[RELAX, SPLIT, FIX, DROP, ANSWER],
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
    let mut optimum = solve(problem, Vec::new())?;
    let mut waiting = conflict_sets(problem);
    let mut x = Shares::of(problem, &optimum, trace);
    trace.step(&START, |step| x.narrate_start(step))?;
    while let Some(worst) = x.most_overloaded(&waiting) {
        let segment = waiting.remove(worst);
        let load = segment.row.at(&x.shares);
        optimum = optimum.with_cut(&segment.row)?;
        x = Shares::of(problem, &optimum, trace);
        trace.step(&RELIEVE, |step| x.narrate_relief(step, &segment, load))?;
    }
    let (status, finding) = match (x.is_short(), x.most_split()) {
        (true, _) => (Status::Infeasible, "so no routing exists"),
        (false, None) => (Status::Solved, "and no connection is split: this is a routing"),
        (false, Some(_)) => (Status::Limit, "but some are split, which decides nothing. Use lp-branch"),
    };
    let message =
        format!("The value is {} for {}, {finding}.", num(x.value), count(problem.order.len(), "connection"));
    let rows = x.shares.chunks(problem.tracks()).map(<[f64]>::to_vec).collect();
    let outcome = Outcome::new(status, message).with(x.value, Solution::Fractional { x: rows });
    trace.end(&DECIDE, |step| {
        step.check(&RELAXES, || bounds_the_most_routable(problem, x.value));
        step.show(|| x.state());
        step.say(|| last_caption(&outcome, &x.state()));
    });
    Ok(outcome)
}

/// A solved program, and the share that is yet to be fixed in it.
struct Branch {
    parent: Optimum,
    variable: usize,
    share: f64,
}

fn branch(problem: &Routing, _: &Settings, trace: &mut Trace<Routing>) -> Result<Outcome<Solution>, Stop> {
    let mut optimum = solve(problem, conflict_sets(problem).into_iter().map(|set| set.row).collect())?;
    let mut x = Shares::of(problem, &optimum, trace);
    let mut open = Vec::new();
    trace.step(&RELAX, |step| x.narrate_relaxation(step))?;
    let outcome = loop {
        if !x.is_short() {
            let Some(variable) = x.most_split() else { break routed(problem, &x.tracks()) };
            open.extend([0.0, 1.0].map(|share| Branch { parent: optimum.clone(), variable, share }));
        }
        let Some(Branch { parent, variable, share }) = open.pop() else {
            break Outcome::new(
                Status::Infeasible,
                "Every branch falls short of all the connections, so no routing exists.",
            );
        };
        optimum = parent.with_fixed(variable, share)?;
        x = Shares::of(problem, &optimum, trace);
        trace
            .step(if x.is_short() { &DROP } else { &FIX }, |step| x.narrate_fixing(step, variable, share))?;
    };
    trace.end(&ANSWER, |step| {
        step.check(&EXACT, || agrees(problem.truth(), outcome.solution.is_some()));
        step.show(|| x.state());
        step.say(|| last_caption(&outcome, &x.state()));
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

/// A segment that several connections touch, with the constraint on its load. x(c, t) is variable c·T + t.
struct ConflictSet {
    track: usize,
    span: Span,
    row: Row,
}

fn conflict_sets(problem: &Routing) -> Vec<ConflictSet> {
    let constraint = |(track, span): (usize, Span)| {
        let touching = (0..problem.order.len()).filter(|&connection| problem.span(connection).meets(span));
        let row = at_most_one(&mut touching.map(|connection| connection * problem.tracks() + track));
        ConflictSet { track, span, row }
    };
    problem.channel.segments().map(constraint).filter(|set| set.row.terms.len() > 1).collect()
}

/// The optimum under `rows` and one more for each connection.
fn solve(problem: &Routing, mut rows: Vec<Row>) -> Result<Optimum, Stop> {
    let connections = problem.order.len();
    let tracks = problem.tracks();
    rows.extend(
        (0..connections).map(|connection| at_most_one(&mut (connection * tracks..(connection + 1) * tracks))),
    );
    let column = |variable: usize| {
        let is_allowed = problem.obeys(problem.limit, variable / tracks, variable % tracks);
        Column { cost: -1.0, lower: 0.0, upper: f64::from(is_allowed) }
    };
    minimise(&(0..connections * tracks).map(column).collect::<Vec<_>>(), &rows).map_err(Stop::from)
}

fn bounds_the_most_routable(problem: &Routing, value: f64) -> Check {
    if (problem.tracks() as f64 + 1.0).powi(problem.order.len() as i32) > MOST_ASSIGNMENTS {
        return Check::skipped("needs a smaller channel");
    }
    Check::at_most(most_routable(problem, &mut Board::new(problem), 0) as f64, value).absolute(TOLERANCE)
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
    /// Reads a program that has just been solved, and counts that work.
    fn of(problem: &'a Routing, optimum: &Optimum, trace: &mut Trace<Routing>) -> Self {
        trace.work(problem.order.len() * problem.tracks());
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

    /// The place in `sets` of the first with the greatest load, if that is above 1.
    fn most_overloaded(&self, sets: &[ConflictSet]) -> Option<usize> {
        let load = |index: usize| sets[index].row.at(&self.shares);
        (0..sets.len())
            .rev()
            .max_by(|&i, &j| load(i).total_cmp(&load(j)))
            .filter(|&worst| load(worst) > 1.0 + TOLERANCE)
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

    fn report(&self, step: &mut Step<Routing>, outlined: Option<(usize, Span)>) {
        let wanted = self.problem.order.len() as f64;
        step.metric(&ROUTED, self.value);
        step.metric(&WANTED, wanted);
        step.check(&AT_MOST_ALL, || Check::at_most(self.value, wanted).absolute(TOLERANCE));
        step.show(|| State { outlined: outlined.into_iter().collect(), ..self.state() });
    }

    fn narrate_start(&self, step: &mut Step<Routing>) {
        self.report(step, None);
        step.say(|| {
            format!(
                "Each connection picks a track without regard to the others. The value is {}.",
                num(self.value)
            )
        });
    }

    fn narrate_relief(&self, step: &mut Step<Routing>, set: &ConflictSet, load: f64) {
        self.report(step, Some((set.track, set.span)));
        step.say(|| {
            format!(
                "{} of {} had a load of {}. With that held to 1, the value is {}.",
                keys::OPTION.at(set.track).link(format!("The segment in {}", set.span)),
                words::track(set.track),
                num(load),
                num(self.value)
            )
        });
    }

    fn narrate_relaxation(&self, step: &mut Step<Routing>) {
        self.report(step, None);
        step.say(|| {
            let all = count(self.problem.order.len(), "connection");
            format!(
                "If connections may be split among the tracks, {} of {all} can be routed.",
                num(self.value)
            )
        });
    }

    fn narrate_fixing(&self, step: &mut Step<Routing>, variable: usize, share: f64) {
        let connection = variable / self.problem.tracks();
        let track = variable % self.problem.tracks();
        self.report(step, Some((track, self.problem.occupied(connection, track))));
        step.say(|| {
            format!(
                "With {} {} {}, the value is {} of {}.",
                words::connection(connection),
                if share == 1.0 { "held on" } else { "kept off" },
                words::track(track),
                num(self.value),
                self.problem.order.len()
            )
        });
    }
}
