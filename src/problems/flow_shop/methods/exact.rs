//! Start from the best heuristic, and search the pairs of lists until one meets the lower bound or none is left.
//!
//! Source: a standard branch and bound, in `search.rs`.

use engine::{
    About, Line, Method, Metric, Outcome, Param, Settings, Source, Status, Step, Stop, Trace, always,
};
use scene::Scale;
use text::{count, digits};

use super::{MAKESPAN_SO_FAR, narration};
use crate::search::Search;
use crate::{FlowShop, Solution, State};

const START: Line = Line::new("Start", "from the best of the three list methods CLS, MJO and SORTB");
const SEARCH: Line =
    Line::new("Search", "job by job, a list forwards for stage A and then one backwards for stage B:").fine();
const PLACE: Line = Line::new("Place", "each unlisted job in turn on the machine of least load").indented();
const PRUNE: Line =
    Line::new("Prune", "go back if some job, or the work left, cannot end before the best makespan")
        .indented();
const IMPROVE: Line =
    Line::new("Improve", "when both lists are full, push the stages together and keep the result")
        .indented()
        .marked();
const DONE: Line = Line::new("Stop", "at the lower bound, or when no pair of lists is left");

const MAX_NODES: Param = Param::integer("max-nodes", "Node limit", 1, 100_000_000, 500_000)
    .help("The search gives up after this many partial lists, and reports both bounds.");

const BOUND: Metric = Metric::new("Lower bound", Scale::Linear).beside(&MAKESPAN_SO_FAR);

pub const METHOD: Method<FlowShop> = Method {
    about: About {
        id: "exact",
        title: "Optimum",
        family: super::EXACT,
        idea: "Search every way to list the jobs forwards at stage A and backwards at stage B.",
        source: Source::Standard,
        listing: &[START, SEARCH, PLACE, PRUNE, IMPROVE, DONE],
        params: &[MAX_NODES],
        max_steps: 100_000,
    },
    applies: always,
    run,
};

fn run(
    problem: &FlowShop,
    settings: &Settings,
    trace: &mut Trace<FlowShop>,
) -> Result<Outcome<Solution>, Stop> {
    let describe = |step: &mut Step<FlowShop>, search: &Search| {
        step.metric(&MAKESPAN_SO_FAR, search.makespan);
        step.metric(&BOUND, search.bound);
        super::check_lower_bound(problem, step, search.makespan);
        step.show(|| State::whole(&search.best));
    };
    // Each node looks at every job for its bound.
    let jobs = problem.order.len();
    let mut counted = 0;
    trace.work(3 * (problem.shop.sorting_work() + jobs * problem.shop.machines.iter().sum::<usize>()));
    let mut report = |search: &Search, line: &'static Line| {
        trace.work(jobs * (search.nodes - std::mem::replace(&mut counted, search.nodes)));
        trace.keep(search.makespan, Solution::of(&search.best, search.bound));
        trace.step(line, |step| {
            describe(step, search);
            step.say(|| narration::search(search));
        })
    };
    let mut search = Search::new(problem, settings.integer(&MAX_NODES));
    report(&search, &START)?;
    let is_proved =
        search.run(&mut |search, improved| report(search, if improved { &IMPROVE } else { &SEARCH }))?;
    if is_proved {
        search.bound = search.makespan;
    }
    trace.work(jobs * (search.nodes - counted));
    trace.end(&DONE, |step| {
        describe(step, &search);
        step.say(
            || if is_proved { narration::optimum(problem, &search) } else { narration::search(&search) },
        );
    });
    let outcome = Outcome::new(if is_proved { Status::Solved } else { Status::Limit }, standing(&search));
    Ok(outcome.with(search.makespan, Solution::of(&search.best, search.bound)))
}

fn standing(search: &Search) -> String {
    let (nodes, best) = (count(search.nodes, "partial list"), digits(search.makespan, 7));
    match search.bound < search.makespan {
        true if search.nodes == 0 => {
            format!("The optimum lies between {} and {best}.", digits(search.bound, 7))
        }
        true => format!("After {nodes}, the optimum lies between {} and {best}.", digits(search.bound, 7)),
        false => format!("After {nodes}, the makespan {best} is proved optimal."),
    }
}
