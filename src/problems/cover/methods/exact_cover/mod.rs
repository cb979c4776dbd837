//! Set cover over the maximal rectangles, by branch and bound. Three reductions do nearly all the work: forget an
//! element that is covered whenever another is, take a rectangle that is an element's only hope, and forget a
//! rectangle that another outdoes. Until the first branch, the elements that force rectangles form an
//! anti-rectangle set, which is usually the whole proof. What is left falls into parts that are searched one by one.
//!
//! Source: standard.

mod search;

use engine::{About, Line, Method, Metric, Outcome, Param, Settings, Source, Status, Stop, Trace};
use scene::Scale;
use text::count;

use self::search::Event;
pub use self::search::Search;
use crate::{Block, Cover, Solution, State, Target, system, theorems};

pub const NODES: Param = Param::integer("max-nodes", "Branch limit", 1, 100_000_000, 100_000)
    .help("After this many branches the search stops, and reports what it has proved.");

const START: Line = Line::new("Start", "from a pruned greedy cover");
const REDUCE: Line = Line::new("Reduce", "forget easy elements and outdone rectangles");
const FORCE: Line = Line::new("Force", "take a rectangle that some element cannot do without");
const BRANCH: Line = Line::new("Branch", "try a rectangle; later, ban it").marked();
const BOUND: Line = Line::new("Bound", "give up a branch that cannot beat the best cover");
const IMPROVE: Line = Line::new("Improve", "keep a smaller cover");
const DONE: Line = Line::new("Done", "no branch is left");

const BEST: Metric = Metric::new("Best cover", Scale::Count);
const LOWER: Metric = Metric::new("Lower bound", Scale::Count).beside(&BEST);

pub const METHOD: Method<Cover> = Method {
    about: About {
        id: "exact-cover",
        title: "Exact cover",
        family: super::EXACT,
        idea: "Take the rectangles that are forced, discard those that are outdone, and branch only when stuck.",
        source: Source::Standard,
        listing: &[START, REDUCE, FORCE, BRANCH, BOUND, IMPROVE, DONE],
        params: &[NODES],
        max_steps: 10_000_000,
    },
    applies: |cover, _| system::fits(cover),
    run,
};

fn run(cover: &Cover, settings: &Settings, trace: &mut Trace<Cover>) -> Result<Outcome<Solution>, Stop> {
    let (mut search, limit) = (Search::new(cover.system()), settings.integer(&NODES));
    let solution =
        |search: &Search| Solution::cover(cover, &blocks(cover, &search.best), &search.witnesses, None);
    let ending = search.run(&mut |search, event| {
        if search.branches > limit {
            return Err(Stop::Limit);
        }
        trace.step(line(event), |step| {
            step.metric(&BEST, search.best.len() as f64);
            step.metric(&LOWER, search.witnesses.len() as f64);
            step.check(&theorems::SANDWICH, || theorems::at_most(search.witnesses.len(), search.best.len()));
            step.show(|| snapshot(cover, search, event));
            step.say(|| caption(cover, search, event));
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
    trace.end(&DONE, |step| {
        step.metric(&BEST, size as f64);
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
        step.say(|| match search.branches {
            _ if size < 2 => message.clone(),
            _ if lower == size => {
                format!("{message} The proof: no rectangle can hold two of the {size} crosses.")
            }
            branches => format!(
                "{message} The crosses prove only {lower}; the rest took {}.",
                count(branches, "branch|branches")
            ),
        });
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
        Event::Bound(..) => &BOUND,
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

fn caption(cover: &Cover, search: &Search, event: Event) -> String {
    let (best, size) = (search.best.len(), |candidate: usize| cover.region.size(cover.maximal[candidate]));
    let noun = if cover.target.is_corners() { "corner" } else { "cell" };
    match event {
        Event::Start => format!(
            "Greedy uses {best} of the {}. That is the cover to beat.",
            count(cover.maximal.len(), "maximal rectangle")
        ),
        Event::Reduce { elements, candidates } => {
            let reasons = [
                (elements, noun, "that will be covered along with one of the dots"),
                (candidates, "rectangle", "whose dots all lie in some other rectangle"),
            ];
            let forgotten = reasons.into_iter().filter(|reason| reason.0 > 0);
            let forgotten: Vec<_> =
                forgotten.map(|(n, noun, why)| format!("{} {why}", count(n, noun))).collect();
            format!("Forget {}.", forgotten.join(", and "))
        }
        Event::Force(candidate) if search.branches == 0 => {
            format!(
                "Only this {} rectangle is left to cover the {noun} with the new cross, so it is taken.",
                size(candidate)
            )
        }
        Event::Force(candidate) => {
            format!("In this branch, some {noun} has only this {} rectangle left.", size(candidate))
        }
        Event::Try(candidate) => {
            format!("Nothing is forced. Suppose that this {} rectangle is used.", size(candidate))
        }
        Event::Ban(candidate) => {
            format!("Back at an earlier choice, suppose that this {} rectangle is not used.", size(candidate))
        }
        Event::Bound(Some(least), to_beat) => format!(
            "Covering the dots as well would make at least {}, which does not beat {to_beat}.",
            count(least, "rectangle")
        ),
        Event::Settle => format!(
            "This part of the polygon is covered with fewer rectangles than before: {} so far.",
            search.node.chosen.len()
        ),
        Event::Bound(None, _) => format!("Some {noun} has no rectangle left, so this branch holds no cover."),
        Event::Improve => format!("Everything is covered by {}: a new best.", count(best, "rectangle")),
    }
}
