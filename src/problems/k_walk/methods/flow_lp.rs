//! Send one unit of flow through the layered graph as cheaply as possible. The vertices of this linear program are
//! paths, and adding up the copies of each arc projects them onto the walks.
//!
//! Source: Coullard, Gamble and Liu, formulation (1) and (2).

use engine::{About, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};
use subproblem::{Column, Relation, Row, minimise};

use super::{ANSWER, WEIGHT, cheapest, check_agrees, lp_work, narration, no_walk};
use crate::layers::Link;
use crate::{KWalk, Solution, State};

const BUILD: Line = Line::new("Build", "a linear program with a flow from 0 to 1 on each copy of an arc");
const BALANCE: Line = Line::new(
    "Require",
    "that 1 leaves s in layer 0, and that what enters any later node before t leaves it",
);
const MINIMISE: Line =
    Line::new("Minimise", "the sum of flow times weight; at a corner of the program, each flow is 0 or 1");

pub const METHOD: Method<KWalk> = Method {
    about: About {
        id: "flow-lp",
        title: "Flow LP",
        family: super::WALKS,
        idea: "Send one unit of flow through the layers by linear programming.",
        source: Source::Book(2),
        listing: &[BUILD, BALANCE, MINIMISE, ANSWER],
        params: &[],
        max_steps: 10,
    },
    applies: |problem, _| match problem.k * problem.graph.arcs.len() {
        ..=5000 => Ok(()),
        _ => Err("It takes k times the number of arcs up to 5,000. Use layered-dp.".into()),
    },
    run,
};

fn run(problem: &KWalk, _: &Settings, trace: &mut Trace<KWalk>) -> Result<Outcome<Solution>, Stop> {
    let links: Vec<Link> = problem.links().collect();
    if links.is_empty() {
        return Ok(no_walk(problem, trace));
    }
    let balance = |cell: usize| {
        let sign = |link: &Link| f64::from(link.from == cell) - f64::from(link.to == cell);
        let terms = links.iter().map(sign).enumerate().filter(|&(_, sign)| sign != 0.0).collect();
        Row { terms, relation: Relation::Equal, right_side: f64::from(cell == problem.s) }
    };
    // The balance at (k, t) follows from the others.
    let rows: Vec<Row> =
        (0..problem.goal()).filter(|&cell| problem.layers().kept[cell]).map(balance).collect();
    let column = |link: &Link| Column { cost: problem.graph.arcs[link.arc].weight, lower: 0.0, upper: 1.0 };
    trace.work(problem.copies());
    trace.step(&BUILD, |step| {
        step.show(State::default);
        step.also(&BALANCE);
        step.say(|| narration::build(links.len(), rows.len()));
    })?;
    let optimum = minimise(&links.iter().map(column).collect::<Vec<_>>(), &rows)?;
    let walk: Vec<usize> = links
        .iter()
        .zip(optimum.values())
        .filter(|(_, flow)| *flow > 0.5)
        .map(|(link, _)| link.arc)
        .collect();
    let message = cheapest(problem, &walk, optimum.cost());
    trace.work(lp_work(&rows));
    trace.end(&ANSWER, |step| {
        step.also(&MINIMISE);
        step.metric(&WEIGHT, optimum.cost());
        check_agrees(problem, step, optimum.cost());
        step.show(|| State { walk: walk.clone(), ..State::default() });
        step.say(|| format!("The best flow follows a single path. {message}"));
    });
    Ok(Outcome::new(Status::Solved, message).with(optimum.cost(), Solution::walk(problem, &walk, None)))
}
