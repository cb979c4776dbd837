//! Start from the best heuristic, and search the pairs of lists until one meets the lower bound or none is left.
//!
//! Source: a standard branch and bound, in `search.rs`.

use engine::{
    About, Line, Method, Metric, Outcome, Param, Settings, Source, Status, Step, Stop, Trace, always,
};
use scene::Scale;
use text::{count, digits};

use crate::search::Search;
use crate::{FlowShop, Solution, State};

const START: Line = Line::new("Start", "from the best of CLS, MJO and SORTB");
const SEARCH: Line = Line::new("Search", "a list for A and one for B, dropping those that cannot win").fine();
const IMPROVE: Line = Line::new("Improve", "keep a pair that ends sooner").marked();
const DONE: Line = Line::new("Stop", "at the lower bound, or when no pair is left");

const MAX_NODES: Param = Param::integer("max-nodes", "Node limit", 1, 100_000_000, 500_000)
    .help("The search gives up after this many partial lists, and reports both bounds.");

pub const BEST: Metric = Metric::new("Best makespan", Scale::Linear);
const BOUND: Metric = Metric::new("Lower bound", Scale::Linear).beside(&BEST);

pub const METHOD: Method<FlowShop> = Method {
    about: About {
        id: "exact",
        title: "Optimum",
        family: super::EXACT,
        idea: "Search every way to list the jobs forwards at stage A and backwards at stage B.",
        source: Source::Standard,
        listing: &[START, SEARCH, IMPROVE, DONE],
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
        step.metric(&BEST, search.makespan);
        step.metric(&BOUND, search.bound);
        super::check_lower_bound(problem, step, search.makespan);
        step.show(|| State::whole(&search.best));
        step.say(|| standing(search));
    };
    let mut report = |search: &Search, line: &'static Line| {
        trace.keep(search.makespan, Solution::of(&search.best, search.bound));
        trace.step(line, |step| describe(step, search))
    };
    let mut search = Search::new(problem, settings.integer(&MAX_NODES));
    report(&search, &START)?;
    let is_proved =
        search.run(&mut |search, improved| report(search, if improved { &IMPROVE } else { &SEARCH }))?;
    if is_proved {
        search.bound = search.makespan;
    }
    trace.end(&DONE, |step| describe(step, &search));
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
