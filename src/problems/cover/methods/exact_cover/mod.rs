//! Set cover over the maximal rectangles, by branch and bound. Three reductions do nearly all the work: forget an
//! element that is covered whenever another is, take a rectangle that is an element's only hope, and forget a
//! rectangle that another outdoes. Until the first branch, the elements that force rectangles form an
//! anti-rectangle set, which is usually the whole proof. What is left falls into parts that are searched one by one.
//!
//! Source: standard.

mod narration;
mod search;

use engine::{About, Line, Method, Metric, Outcome, Param, Settings, Source, Status, Stop, Trace};
use scene::Scale;
use text::count;

use self::search::Event;
pub use self::search::Search;
use super::RECTANGLES;
use crate::{Block, Cover, Solution, State, Target, system, theorems};

pub const NODES: Param = Param::integer("max-nodes", "Branch limit", 1, 100_000_000, 100_000)
    .help("After this many branches the search stops, and reports what it has proved.");

const START: Line =
    Line::new("Start", "with a greedy cover as the best so far, and a dot on all that is to be covered");
const REPEAT: Line = Line::new("Repeat", "in each branch, until none is left:");
const FORCE: Line = Line::new("Force", "if only one maximal rectangle holds some dot, take it").indented();
const REDUCE: Line = Line::new(
    "Reduce",
    "forget a dot that lies in every rectangle of some other dot, and a rectangle whose dots all lie in another",
).indented();
const BOUND: Line = Line::new(
    "Bound",
    "count dots of which no two share a rectangle; if that many more cannot beat the best, go back",
)
.indented();
const IMPROVE: Line = Line::new("Improve", "if no dot is left, keep the cover and go back").indented();
const BRANCH: Line =
    Line::new("Branch", "otherwise take a rectangle at the dot with fewest; on coming back, ban it")
        .indented()
        .marked();
const DONE: Line = Line::new("Done", "the best cover is optimal");

const LOWER: Metric = Metric::new("Lower bound", Scale::Count).beside(&RECTANGLES);

pub const METHOD: Method<Cover> = Method {
    about: About {
        id: "exact-cover",
        title: "Exact cover",
        family: super::EXACT,
        idea: "Take the rectangles that are forced, discard those that are outdone, and branch only when stuck.",
        source: Source::Standard,
        listing: &[START, REPEAT, FORCE, REDUCE, BOUND, IMPROVE, BRANCH, DONE],
        params: &[NODES],
        max_steps: 10_000_000,
    },
    applies: |cover, _| system::fits(cover),
    run,
};

fn run(cover: &Cover, settings: &Settings, trace: &mut Trace<Cover>) -> Result<Outcome<Solution>, Stop> {
    let mut search = Search::new(cover.system());
    let limit = settings.integer(&NODES);
    trace.work(cover.grid().size());
    let solution =
        |search: &Search| Solution::cover(cover, &blocks(cover, &search.best), &search.witnesses, None);
    let ending = search.run(&mut |search, event| {
        if search.branches > limit {
            return Err(Stop::Limit);
        }
        trace.work(search.checks.take());
        trace.step(line(event), |step| {
            step.metric(&RECTANGLES, search.best.len() as f64);
            step.metric(&LOWER, search.witnesses.len() as f64);
            step.check(&theorems::SANDWICH, || theorems::at_most(search.witnesses.len(), search.best.len()));
            step.show(|| snapshot(cover, search, event));
            step.say(|| narration::caption(cover, search, event));
        })
    });
    if ending.is_ok() && search.witnesses.len() < search.best.len() {
        // The search for an anti-rectangle set may complete the proof that the forced rectangles began.
        let whole = cover.bounds(cover.target).filter(|bounds| bounds.witnesses.len() == search.best.len());
        whole.into_iter().for_each(|bounds| search.witnesses.clone_from(&bounds.witnesses));
    }
    let (size, lower) = (search.best.len(), search.witnesses.len());
    if ending.is_err() {
        let message = format!("Stopped early. The optimum lies between {lower} and {size}.");
        return Ok(Outcome::new(Status::Limit, message).with(size as f64, solution(&search)));
    }
    let message = format!("A best cover of the {} has {}.", cover.target.name(), count(size, "rectangle"));
    trace.work(search.checks.take());
    trace.end(&DONE, |step| {
        step.metric(&RECTANGLES, size as f64);
        step.metric(&LOWER, size as f64);
        step.check(&theorems::TARGETS, || theorems::ordered(cover, Target::Corner, Target::Boundary));
        step.check(&theorems::TARGETS, || theorems::ordered(cover, Target::Boundary, Target::Interior));
        step.check(&theorems::CONVEX, || theorems::convex_duality(cover));
        let witnesses = &search.witnesses;
        step.show(|| State {
            rectangles: blocks(cover, &search.best),
            witnesses: witnesses.clone(),
            ..State::default()
        });
        step.say(|| narration::conclusion(&search, &message));
    });
    Ok(Outcome::new(Status::Solved, message).with(size as f64, solution(&search)))
}

fn blocks(cover: &Cover, candidates: &[usize]) -> Vec<Block> {
    candidates.iter().map(|&candidate| cover.maximal[candidate]).collect()
}

fn line(event: Event) -> &'static Line {
    match event {
        Event::Start => &START,
        Event::Reduce { .. } => &REDUCE,
        Event::Force(_) => &FORCE,
        Event::Try(_) | Event::Ban(_) => &BRANCH,
        Event::Bound { .. } => &BOUND,
        Event::Settle | Event::Improve => &IMPROVE,
    }
}

fn snapshot(cover: &Cover, search: &Search, event: Event) -> State {
    let mut state = State { witnesses: search.witnesses.clone(), ..State::default() };
    match event {
        Event::Start | Event::Improve => return State { rectangles: blocks(cover, &search.best), ..state },
        Event::Force(candidate) | Event::Try(candidate) => state.focus = Some(cover.maximal[candidate]),
        Event::Ban(candidate) => state.dropped = Some(cover.maximal[candidate]),
        _ => {}
    }
    State { rectangles: blocks(cover, &search.node.chosen), open: Some(search.node.open.clone()), ..state }
}
