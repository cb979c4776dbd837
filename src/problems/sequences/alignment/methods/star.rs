//! Align every string with the one nearest to all the others, and merge those alignments.
//!
//! Source: Gusfield's method, in Jiang and Li, Section 2. The book prints the ratio 2 − 1/k; we check 2 − 2/k.

use engine::{Check, Claim, Line, Method, Settings, Table, Trace};

use super::rows::{self, Star};
use super::{Alignment, Ending, if_metric, narration, pairwise};
use crate::alignment::MOST_STAR_WORK;
use crate::{BOOK, about, floor};

const MEASURE: Line = Line::new("Measure", "the distance between every two strings");
const CENTRE: Line = Line::new("Centre", "take the string with the least sum M of distances to the others");
const ADD: Line = Line::new("Add", "each other string in turn:");
const ALIGN: Line = Line::new("Align", "it with the centre alone, as cheaply as possible").indented();
const MERGE: Line =
    Line::new("Merge", "where either alignment has a gap in the centre, put one into the other's rows")
        .indented();
const DONE: Line = Line::new("Done", "every string has its row");

const FAITHFUL: Claim =
    Claim::invariant("faithful", "A row's cost against the centre = their distance", "Gusfield");
const SPOKES: Claim = Claim::theorem("star-bound", "Cost ≤ (k − 1) M", "Gusfield");
const RATIO: Claim = Claim::theorem("star-ratio", "(k − 1) M ≤ (2 − 2/k) × sum of distances", "Gusfield");

pub const METHOD: Method<Alignment> = Method {
    about: about(
        ["center-star", "Centre star", super::ROWS],
        "Align each string with the most central one, and merge those alignments.",
        BOOK,
        &[MEASURE, CENTRE, ADD, ALIGN, MERGE, DONE],
    ),
    applies: |problem, _| problem.has_distances_within(MOST_STAR_WORK),
    run,
};

fn run(problem: &Alignment, _: &Settings, trace: &mut Trace<Alignment>) -> Ending {
    problem.prepare_distances(trace)?;
    let strings = problem.list();
    let distances = problem.distances();
    let k = strings.len();
    let sums: Vec<usize> = distances.iter().map(|row| row.iter().sum()).collect();
    let centre = (0..k).min_by_key(|&string| sums[string]).unwrap_or(0);
    let (mut star, mut score) = (Star::new(problem, centre), rows::score(problem));
    let promise = (2.0 - 2.0 / k as f64) * score.lower_bound.unwrap_or(0) as f64;
    score.guarantee = problem.costs.are_metric.then_some(floor(promise));
    trace.step(&CENTRE, |step| {
        score.show(step, &|| star.state());
        step.say(|| narration::centre(problem, centre, sums[centre]));
        step.table(|| distance_table(problem, &sums, centre));
    })?;
    for other in (0..k).filter(|&other| other != centre) {
        star.merge(&[other], &pairwise::align(&problem.costs, &strings[centre], &strings[other]));
        trace.work((strings[centre].len() + 1) * (strings[other].len() + 1));
        let distance = distances[centre][other];
        trace.step(&ADD, |step| {
            score.at(star.cost).show(step, &|| star.state());
            step.check(&FAITHFUL, || {
                let [x, y] = [centre, other].map(|string| star.rows[string].as_deref().unwrap_or_default());
                Check::equal(problem.costs.induced(x, y) as f64, distance as f64)
            });
            step.say(|| narration::spoke(problem, [centre, other], star.cost));
        })?;
    }
    let (outcome, spokes) = (star.outcome(score), ((k - 1) * sums[centre]) as f64);
    trace.end(&DONE, |step| {
        score.at(star.cost).show(step, &|| star.state());
        step.check(&SPOKES, || if_metric(problem, Check::at_most(star.cost as f64, spokes)));
        step.check(&RATIO, || Check::at_most(spokes, promise));
        rows::check_bound(step, score);
        step.say(|| star.conclusion(&outcome.message));
    });
    Ok(outcome)
}

fn distance_table(problem: &Alignment, sums: &[usize], centre: usize) -> Table {
    let names = || (0..sums.len()).map(|string| problem.strings.link(string));
    let mut table = Table::new("Distances", [String::new(), "M".into()].into_iter().chain(names()));
    for ((name, sum), distances) in names().zip(sums).zip(problem.distances()) {
        table.row([name, sum.to_string()].into_iter().chain(distances.iter().map(usize::to_string)));
    }
    table.mark(centre, 1);
    table
}
