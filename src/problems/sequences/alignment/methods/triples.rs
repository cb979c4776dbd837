//! A star of triangles: pair up the strings around a centre, and align each pair with the centre exactly.
//!
//! Source: Pevzner's method, which Jiang and Li cite with the ratio 2 − 2/k; we check 2 − 3/k.

use engine::{Check, Claim, Line, Method, Settings, Trace, require};

use super::rows::{self, Star};
use super::{Alignment, Ending, if_metric};
use crate::alignment::lattice;
use crate::{CITED, about, against, brief};

const WEIGH: Line =
    Line::new("Weigh", "for a centre, pair the others so that the triples' weights sum to the least W");
const ADD: Line = Line::new("Add", "merge one triple of the best centre");
const DONE: Line = Line::new("Done", "every string has its row");

const WEIGHT: Claim = Claim::theorem("triples-bound", "Cost ≤ W", "Pevzner");
const RATIO: Claim = Claim::theorem("triples-ratio", "W ≤ (2 − 3/k) × optimum", "Pevzner");

pub const METHOD: Method<Alignment> = Method {
    about: about(
        ["pevzner-triples", "Star of triples", super::ROWS],
        "Align the strings with a centre two at a time, choosing the pairs by a cheapest matching.",
        CITED,
        &[WEIGH, ADD, DONE],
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
    let (score, ratio) = (rows::score(problem), 2.0 - 3.0 / k as f64);
    let score = if costs.are_metric { score.within(ratio) } else { score };
    let (mut weight, mut centre, mut pairs) = (usize::MAX, 0, Vec::new());
    for (c, candidate) in strings.iter().enumerate() {
        let weigh = |i, j| if i == c || j == c { 0 } else { align([c, i, j]).0 };
        let weights: Vec<Vec<usize>> = (0..k).map(|j| (0..j).map(|i| weigh(i, j)).collect()).collect();
        let (total, matched) = matching(&(0..k).filter(|&i| i != c).collect::<Vec<_>>(), &weights);
        if total < weight {
            (weight, centre, pairs) = (total, c, matched);
        }
        trace.step(&WEIGH, |step| {
            score.show(step, &|| Star::new(problem, c).state());
            step.say(|| {
                format!(
                    "Around {}, the best pairing weighs {total}. The least so far is W = {weight}.",
                    brief(candidate)
                )
            });
        })?;
    }
    let mut star = Star::new(problem, centre);
    for [i, j] in pairs {
        star.merge(&[i, j], &align([centre, i, j]).1);
        trace.step(&ADD, |step| {
            score.at(star.cost).show(step, &|| star.state());
            step.say(|| {
                format!(
                    "{} and {} join together. The rows now cost {}.",
                    brief(&strings[i]),
                    brief(&strings[j]),
                    star.cost
                )
            });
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
        step.say(|| format!("{} The triples weigh W = {weight}.", outcome.message));
    });
    Ok(outcome)
}
