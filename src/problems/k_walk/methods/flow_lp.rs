//! Send one unit of flow through the layered graph as cheaply as possible. The vertices of this linear program are
//! paths, and adding up the copies of each arc projects them onto the walks.
//!
//! Source: Coullard, Gamble and Liu, formulation (1) and (2).

use engine::{About, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};
use subproblem::{Column, Relation, Row, minimise};
use text::count;

use super::{ANSWER, cheapest, check_agrees, no_walk};
use crate::layers::Link;
use crate::{KWalk, Solution, State};

const BUILD: Line =
    Line::new("Build", "a variable for each arc of the layered graph, and a balance for each node");

pub const METHOD: Method<KWalk> = Method {
    about: About {
        id: "flow-lp",
        title: "Flow LP",
        family: super::WALKS,
        idea: "Send one unit of flow through the layers by linear programming.",
        source: Source::Book(2),
        listing: &[BUILD, ANSWER],
        params: &[],
        max_steps: 10,
    },
    applies: |problem, _| match problem.k * problem.graph.arcs.len() {
        ..=5000 => Ok(()),
        _ => Err("It takes k |E| up to 5,000. Use layered-dp.".into()),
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
    trace.step(&BUILD, |step| {
        step.show(State::default);
        step.say(|| {
            format!(
                "Send one unit from s to t through the layers. That takes {}, one for each arc, and {} that conserve the flow.",
                count(links.len(), "variable"),
                count(rows.len(), "equation")
            )
        });
    })?;
    let optimum = minimise(&links.iter().map(column).collect::<Vec<_>>(), &rows)?;
    let walk: Vec<usize> = links
        .iter()
        .zip(optimum.values())
        .filter(|(_, flow)| *flow > 0.5)
        .map(|(link, _)| link.arc)
        .collect();
    let message = cheapest(problem, &walk, optimum.cost());
    trace.end(&ANSWER, |step| {
        check_agrees(problem, step, optimum.cost());
        step.show(|| State { walk: walk.clone(), ..State::default() });
        step.say(|| format!("The best flow follows a single path. {message}"));
    });
    Ok(Outcome::new(Status::Solved, message).with(optimum.cost(), Solution::walk(problem, &walk, None)))
}
