//! Why no approximation scheme exists unless P = NP. A graph becomes a polygon in which a vertex can send beams
//! to its edges for one extra rectangle, and an edge that receives no beam costs one extra rectangle. A best cover
//! therefore has a constant plus the size of a smallest vertex cover.
//!
//! Source: DasGupta and Roychowdhury, "Two Geometric Optimization Problems", 2.5.
//! Departure: this adds up the chapter's counts on a block diagram. The polygon is not built, so they are unverified.

use std::rc::Rc;

use engine::{About, Claim, Line, Method, Outcome, Settings, Source, Status, Stop, Trace};
use text::count;

use crate::gadgets::{GRAPH, LIT, Progress, Reduction, Stage};
use crate::keys::STAGE;
use crate::{Cover, REDUCTION_COUNT, Solution, State, theorems};

const VERTICES: Line = Line::new("Vertices", "8B + 2 rectangles each, and one more if lit");
const TRANSLATE: Line = Line::new("Translate", "13 for each edge, before and after permuting");
const PERMUTE: Line = Line::new("Permute", "14 to move one beam into its place");
const EDGES: Line = Line::new("Edges", "4 each, one more if dark, and 1 for the background");
const TOTAL: Line = Line::new("Total", "C + lit vertices + dark edges");

const LEMMA: Claim =
    Claim::theorem("reduction-count", "C + smallest vertex cover ≤ the count", "Lemma 2.5.7");

pub const METHOD: Method<Cover> = Method {
    about: About {
        id: "reduction-count",
        title: "Reduction from vertex cover",
        family: super::BACKGROUND,
        idea: "A diagram of the polygon that hides a vertex cover problem. It uses its own graph, not your polygon.",
        source: Source::Reconstruction(3),
        listing: &[VERTICES, TRANSLATE, PERMUTE, EDGES, TOTAL],
        params: &[GRAPH, LIT],
        max_steps: 100,
    },
    applies: |_, settings| Reduction::new(settings).map(drop),
    run,
};

fn run(_: &Cover, settings: &Settings, trace: &mut Trace<Cover>) -> Result<Outcome<Solution>, Stop> {
    trace.measures(REDUCTION_COUNT);
    let reduction = Rc::new(Reduction::new(settings).map_err(Stop::NotApplicable)?);
    let state = |built| State {
        reduction: Some(Progress { reduction: Rc::clone(&reduction), built }),
        ..State::default()
    };
    let mut total = 0;
    for (place, stage) in reduction.stages().into_iter().enumerate() {
        let [fixed, extra] = reduction.cost(stage);
        total += fixed + extra;
        let line = match stage {
            Stage::Vertices => &VERTICES,
            Stage::Translation => &TRANSLATE,
            Stage::Permutation(_) => &PERMUTE,
            Stage::Edges => &EDGES,
        };
        trace.work(1);
        trace.step(line, |step| {
            step.metric(&super::RECTANGLES, total as f64);
            step.show(|| state(place + 1));
            step.say(|| caption(&reduction, place, stage, total));
        })?;
    }
    let (constant, lit, dark) =
        (reduction.constant(), reduction.numbers(reduction.lit), reduction.dark(reduction.lit));
    let least = constant + reduction.smallest_vertex_cover().count_ones() as usize;
    let message = format!(
        "By the chapter's counts, {constant} + {} + {} make {total} rectangles. A smallest vertex cover gives {least}.",
        count(lit.len(), "lit vertex|lit vertices"),
        count(dark, "dark edge")
    );
    trace.end(&TOTAL, |step| {
        step.check(&LEMMA, || theorems::at_most(least, total));
        step.show(|| state(usize::MAX));
        step.say(|| message.clone());
    });
    let status = if total == least { Status::Solved } else { Status::Feasible };
    Ok(Outcome::new(status, message).with(total as f64, Solution::Reduction { constant, lit, dark }))
}

fn caption(reduction: &Reduction, place: usize, stage: Stage, total: usize) -> String {
    let [fixed, extra] = reduction.cost(stage);
    let link = |words| STAGE.at(place).link(words);
    let story = match stage {
        Stage::Vertices => format!(
            "With at most B = {} edges at a vertex, {} take {fixed} rectangles, plus {extra} for being lit.",
            reduction.degree(),
            link("the vertex gadgets")
        ),
        Stage::Translation => {
            format!("{} takes {fixed} rectangles, lit or not.", link("Passing the beams on"))
        }
        Stage::Permutation(_) => {
            format!("{} towards its edge, for {fixed} rectangles.", link("One beam crosses over"))
        }
        Stage::Edges => format!(
            "{} take {fixed} rectangles, plus {extra} for those that no beam reaches.",
            link("The edge gadgets")
        ),
    };
    format!("{story} That makes {total}.")
}
