//! A star of triangles: pair up the strings around a centre, and align each pair with the centre exactly.
//!
//! Source: Pevzner's method, which Jiang and Li cite with the ratio 2 − 2/k; we check 2 − 3/k.

use engine::{Check, Claim, Line, Method, Settings, Trace, require};

use super::rows::{self, Star};
use super::{Alignment, Ending, if_metric, narration};
use crate::alignment::lattice;
use crate::{CITED, about, against};

const EACH: Line = Line::new("For", "each string as the centre:");
const ALIGN: Line = Line::new(
    "Align",
    "it exactly with every two others; its own two pairs count k − 2 times in the triple's weight",
)
.indented();
const WEIGH: Line = Line::new("Weigh", "pair the others up so that their triples weigh least").indented();
const ADD: Line = Line::new("Add", "the triples of the lightest centre one by one, keeping every gap");
const DONE: Line = Line::new("Done", "every string has its row");

const WEIGHT: Claim = Claim::theorem("triples-bound", "Cost ≤ W", "Pevzner");
const RATIO: Claim = Claim::theorem("triples-ratio", "W ≤ (2 − 3/k) × optimum", "Pevzner");

pub const METHOD: Method<Alignment> = Method {
    about: about(
        ["pevzner-triples", "Star of triples", super::ROWS],
        "Align the strings with a centre two at a time, choosing the pairs by a cheapest matching.",
        CITED,
        &[EACH, ALIGN, WEIGH, ADD, DONE],
    ),
    applies: |problem, _| {
        let k = problem.list().len();
        require(
            k % 2 == 1,
            "The strings around the centre must pair up, so their total must be odd. Use center-star.",
        )?;
        let work = (k * (k - 1) * (k - 2) * 4) as f64 * (problem.longest() + 1.0).powi(3);
        require(
            k <= 13 && work <= 3.0 * lattice::MOST_WORK,
            "There are too many or too long triples. Use center-star.",
        )
    },
    run,
};

/// The cheapest way to pair up `left`, by trying each partner for its first member.
fn matching(left: &[usize], weights: &[Vec<usize>]) -> (usize, Vec<[usize; 2]>) {
    let Some((&first, others)) = left.split_first() else { return (0, Vec::new()) };
    let with = |&partner: &usize| {
        let rest: Vec<usize> = others.iter().copied().filter(|&other| other != partner).collect();
        let (weight, pairs) = matching(&rest, weights);
        (weight + weights[partner][first], [vec![[first, partner]], pairs].concat())
    };
    others.iter().map(with).min().unwrap_or_default()
}

fn run(problem: &Alignment, _: &Settings, trace: &mut Trace<Alignment>) -> Ending {
    problem.prepare_distances(trace)?;
    let (strings, costs, k) = (problem.list(), &problem.costs, problem.list().len());
    let align = |triple: [usize; 3]| {
        let column =
            |c: &[u8]| (k as u32 - 2) * (costs.of(c[0], c[1]) + costs.of(c[0], c[2])) + costs.of(c[1], c[2]);
        lattice::align(&triple.map(|string| strings[string].as_slice()), &column)
    };
    let moves = |triple: [usize; 3]| lattice::moves(&triple.map(|string| strings[string].as_slice()));
    let (score, ratio) = (rows::score(problem), 2.0 - 3.0 / k as f64);
    let score = if costs.are_metric { score.within(ratio) } else { score };
    let mut weight = usize::MAX;
    let mut centre = 0;
    let mut pairs = Vec::new();
    for c in 0..k {
        let weigh = |i, j| if i == c || j == c { 0 } else { align([c, i, j]).0 };
        let weights: Vec<Vec<usize>> = (0..k).map(|j| (0..j).map(|i| weigh(i, j)).collect()).collect();
        let others =
            (0..k).flat_map(|j| (0..j).map(move |i| [c, i, j])).filter(|&[c, i, j]| i != c && j != c);
        trace.work(others.map(moves).sum());
        let (total, matched) = matching(&(0..k).filter(|&i| i != c).collect::<Vec<_>>(), &weights);
        if total < weight {
            (weight, centre, pairs) = (total, c, matched);
        }
        trace.step(&WEIGH, |step| {
            score.show(step, &|| Star::new(problem, c).state());
            step.say(|| narration::pairing(problem, c, total, weight));
        })?;
    }
    let mut star = Star::new(problem, centre);
    for [i, j] in pairs {
        star.merge(&[i, j], &align([centre, i, j]).1);
        trace.work(moves([centre, i, j]));
        trace.step(&ADD, |step| {
            score.at(star.cost).show(step, &|| star.state());
            step.say(|| narration::triple(problem, [i, j], star.cost));
        })?;
    }
    let outcome = star.outcome(score);
    trace.end(&DONE, |step| {
        score.at(star.cost).show(step, &|| star.state());
        step.check(&WEIGHT, || if_metric(problem, Check::at_most(star.cost as f64, weight as f64)));
        step.check(&RATIO, || {
            against(score.optimum, &|optimum| Check::at_most(weight as f64, ratio * optimum))
        });
        rows::check_bound(step, score);
        step.say(|| format!("{} The triples weigh W = {weight}.", outcome.message) + &star.conclusion(""));
    });
    Ok(outcome)
}
