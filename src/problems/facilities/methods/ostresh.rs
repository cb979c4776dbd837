//! Two centres. Their bisector separates their clients, so only the splits that a line makes need to be tried.
//!
//! Source: Xue and Wang, chapter 17, Theorem 4.5.

use std::collections::BTreeSet;

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Status, Stop, Trace, require};
use math::geometry::Point;
use text::count;

use super::clusters::{self, Clusters};
use super::cooper;
use crate::keys::CUT;
use crate::weber::COINCIDENT;
use crate::{Facilities, Solution, State};

/// A split is the bits of one word.
pub const MOST_SPLIT: usize = 64;

const EACH: Line = Line::new("For each", "line through two clients, turned a hair to either side:");
const SPLIT: Line =
    Line::new("Split", "the clients into its two sides, unless that split was tried before").indented();
const SOLVE: Line =
    Line::new("Solve", "the problem of one facility on each side, and add the two costs").indented();
const KEEP: Line = Line::new("Keep", "the cheapest split");

static FEW: Claim = Claim::theorem("few-splits", "Splits ≤ m(m − 1)/2", "Theorem 4.5");

pub const METHOD: Method<Facilities> = Method {
    about: About {
        id: "ostresh",
        title: "Ostresh",
        idea: "Two centres divide the plane along a line, so try every line.",
        listing: &[EACH, SPLIT, SOLVE, KEEP],
        params: &[],
        ..cooper::METHOD.about
    },
    applies: |problem, _| {
        clusters::applies(problem, MOST_SPLIT)?;
        require(problem.count == 2, "It places two centres. Use Cooper's method.")
    },
    run,
};

fn run(problem: &Facilities, _: &Settings, trace: &mut Trace<Facilities>) -> Result<Outcome<Solution>, Stop> {
    let splits = splits(problem);
    let mut best: Option<(Clusters, &Split)> = None;
    for (split, number) in splits.iter().zip(1..) {
        let now = split.locate(problem);
        let record = best.as_ref().map_or(f64::INFINITY, |(best, _)| best.cost);
        if now.cost < record {
            trace.keep(now.cost, now.solution());
            best = Some((now.clone(), split));
        }
        trace.work(now.work);
        trace.step(&SPLIT, |step| {
            step.also(&SOLVE);
            now.narrate_trial(step, record, &|| split.describe(problem, number, splits.len()));
            step.show(|| split.state(problem, &now));
        })?;
    }
    let (best, split) =
        best.ok_or_else(|| Stop::NotApplicable("The clients coincide. Set Centres to 1.".into()))?;
    trace.end(&KEEP, |step| {
        let m = problem.clients.len();
        step.check(&FEW, || Check::at_most(splits.len() as f64, (m * (m - 1) / 2) as f64));
        step.say(|| best.announce(problem, &count(splits.len(), "split")));
        step.show(|| split.state(problem, &best));
    });
    Ok(best.outcome(problem, Status::Solved, "No line splits the clients better."))
}

/// Infinite if the clients coincide.
pub fn least_cost(problem: &Facilities) -> f64 {
    splits(problem).iter().map(|split| split.locate(problem).cost).fold(f64::INFINITY, f64::min)
}

struct Split {
    /// The side without the first client, as bits.
    side: u64,
    /// Two clients on a line that makes it.
    through: [usize; 2],
}

impl Split {
    fn locate(&self, problem: &Facilities) -> Clusters {
        Clusters::locate(problem, (0..problem.clients.len()).map(|i| (self.side >> i & 1) as usize).collect())
    }

    fn describe(&self, problem: &Facilities, number: usize, splits: usize) -> String {
        let [a, b] = self.through.map(|client| problem.mention(client));
        format!("{} through {a} and {b} makes split {number} of {splits}.", CUT.link("The line"))
    }

    fn state(&self, problem: &Facilities, clusters: &Clusters) -> State {
        State { cut: Some(self.through.map(|client| problem.clients[client].at)), ..clusters.state() }
    }
}

/// Each split once.
fn splits(problem: &Facilities) -> Vec<Split> {
    let at: Vec<Point> = problem.clients.iter().map(|client| client.at).collect();
    let those =
        |test: &dyn Fn(Point) -> bool| (0..at.len()).filter(|&i| test(at[i])).map(|i| 1 << i).sum::<u64>();
    let all = those(&|_| true);
    let flat = COINCIDENT * problem.scale();
    let mut seen = BTreeSet::from([0]);
    let mut splits = Vec::new();
    let pairs = (0..at.len()).flat_map(|i| (0..at.len()).map(move |k| [i, k]));
    for through in pairs.filter(|&[i, k]| at[i] != at[k]) {
        let [a, b] = through.map(|client| at[client]);
        // Turn the line a hair about a: of the clients on it, those beyond a fall to the left.
        let along = (b - a).unit();
        let left =
            those(&|p| along.cross(p - a) > flat || (along.cross(p - a) >= -flat && along.dot(p - a) > 0.0));
        let right =
            those(&|p| along.cross(p - a) < -flat || (along.cross(p - a) <= flat && along.dot(p - a) > 0.0));
        for side in [left, right].map(|side| if side & 1 == 1 { all ^ side } else { side }) {
            if seen.insert(side) {
                splits.push(Split { side, through });
            }
        }
    }
    splits
}
