//! Two centres. Their bisector separates their clients, so only the splits that a line makes need to be tried.
//!
//! Source: Xue and Wang, chapter 17, Theorem 4.5.

use std::collections::BTreeSet;

use engine::{About, Check, Claim, Line, Method, Outcome, Settings, Status, Stop, Trace, require};
use math::geometry::Point;
use text::{count, digits};

use super::clusters::{self, BEST, Clusters};
use super::{COST, cooper};
use crate::{Facilities, Solution, State};

/// A split is the bits of one word.
pub const MOST_SPLIT: usize = 64;

const SPLIT: Line = Line::new("Split", "the clients along a line through two of them, and solve both sides");
const KEEP: Line = Line::new("Keep", "the cheapest split");

static FEW: Claim = Claim::theorem("few-splits", "Splits ≤ m(m − 1)/2", "Theorem 4.5");

pub const METHOD: Method<Facilities> = Method {
    about: About {
        id: "ostresh",
        title: "Ostresh",
        idea: "Two centres divide the plane along a line, so try every line.",
        listing: &[SPLIT, KEEP],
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
    let (splits, m) = (splits(problem), problem.clients.len());
    let mut best: Option<(Clusters, [Point; 2])> = None;
    for (rank, &(side, cut)) in splits.iter().enumerate() {
        let now = Clusters::locate(problem, (0..m).map(|i| (side >> i & 1) as usize).collect());
        let record = best.as_ref().map_or(f64::INFINITY, |(best, _)| best.cost);
        if now.cost < record {
            trace.keep(now.cost, now.solution());
            best = Some((now.clone(), cut));
        }
        trace.step(&SPLIT, |step| {
            step.metric(&COST, now.cost);
            step.metric(&BEST, record.min(now.cost));
            let verdict = if now.cost < record { ", the least so far" } else { "" };
            step.say(|| {
                format!("Split {} of {} costs {}{verdict}.", rank + 1, splits.len(), digits(now.cost, 6))
            });
            step.show(|| State { cut: Some(cut), ..now.state() });
        })?;
    }
    let (best, cut) =
        best.ok_or_else(|| Stop::NotApplicable("The clients coincide. Set Centres to 1.".into()))?;
    trace.end(&KEEP, |step| {
        step.check(&FEW, || Check::at_most(splits.len() as f64, (m * (m - 1) / 2) as f64));
        step.say(|| format!("The best of {} costs {}.", count(splits.len(), "split"), digits(best.cost, 6)));
        step.show(|| State { cut: Some(cut), ..best.state() });
    });
    Ok(best.outcome(Status::Solved, "No line splits the clients better."))
}

/// Each split, as the side without the first client, and two clients on a line that makes it.
fn splits(problem: &Facilities) -> Vec<(u64, [Point; 2])> {
    let at: Vec<Point> = problem.clients.iter().map(|client| client.at).collect();
    let those =
        |test: &dyn Fn(Point) -> bool| (0..at.len()).filter(|&i| test(at[i])).map(|i| 1 << i).sum::<u64>();
    let (all, flat) = (those(&|_| true), 1e-12 * problem.scale());
    let (mut seen, mut splits) = (BTreeSet::from([0]), Vec::new());
    for (a, b) in at.iter().flat_map(|&a| at.iter().map(move |&b| (a, b))).filter(|(a, b)| a != b) {
        // Turn the line a hair about a: of the clients on it, those beyond a fall to the left.
        let along = (b - a).unit();
        let left =
            those(&|p| along.cross(p - a) > flat || (along.cross(p - a) >= -flat && along.dot(p - a) > 0.0));
        let right =
            those(&|p| along.cross(p - a) < -flat || (along.cross(p - a) <= flat && along.dot(p - a) > 0.0));
        for side in [left, right].map(|side| if side & 1 == 1 { all ^ side } else { side }) {
            if seen.insert(side) {
                splits.push((side, [a, b]));
            }
        }
    }
    splits
}
