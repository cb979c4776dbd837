//! Align every string with the one nearest to all the others, and merge those alignments.
//!
//! Source: Gusfield's method, in Jiang and Li, Section 2. The book prints the ratio 2 − 1/k; we check 2 − 2/k.

use engine::{Check, Claim, Line, Method, Settings, Table, Trace};

use super::rows::{self, Star};
use super::{Alignment, Ending, if_metric, pairwise};
use crate::alignment::MOST_STAR_WORK;
use crate::{BOOK, about, brief};

const CENTRE: Line = Line::new("Centre", "take the string with the least sum M of distances to the others");
const ADD: Line = Line::new("Add", "align one more string with the centre; once a gap, always a gap");
const DONE: Line = Line::new("Done", "every string has its row");

const FAITHFUL: Claim =
    Claim::invariant("faithful", "A row's cost against the centre = their distance", "Gusfield");
const SPOKES: Claim = Claim::theorem("star-bound", "Cost ≤ (k − 1) M", "Gusfield");
const RATIO: Claim = Claim::theorem("star-ratio", "(k − 1) M ≤ (2 − 2/k) × sum of distances", "Gusfield");

pub const METHOD: Method<Alignment> = Method {
    about: about(
        ["center-star", "Centre star", super::ROWS],
        "Align each string with the most central one, and let the triangle inequality look after the rest.",
        BOOK,
        &[CENTRE, ADD, DONE],
    ),
    applies: |problem, _| problem.has_distances_within(MOST_STAR_WORK),
    run,
};

fn run(problem: &Alignment, _: &Settings, trace: &mut Trace<Alignment>) -> Ending {
    problem.prepare_distances(trace)?;
    let (strings, distances, k) = (problem.list(), problem.distances(), problem.list().len());
    let sums: Vec<usize> = distances.iter().map(|row| row.iter().sum()).collect();
    let centre = (0..k).min_by_key(|&string| sums[string]).unwrap_or(0);
    let (mut star, mut score) = (Star::new(problem, centre), rows::score(problem));
    let promise = (2.0 - 2.0 / k as f64) * score.lower_bound.unwrap_or(0) as f64;
    score.guarantee = problem.costs.are_metric.then_some((promise + 1e-9).floor());
    trace.step(&CENTRE, |step| {
        score.show(step, &|| star.state());
        step.say(|| {
            format!(
                "{} is the centre: its distances to the others sum to M = {}.",
                brief(&strings[centre]),
                sums[centre]
            )
        });
        step.table(|| {
            let name = |string| problem.strings.name(string);
            let mut table =
                Table::new("Distances", [String::new(), "M".into()].into_iter().chain((0..k).map(name)));
            (0..k).for_each(|i| {
                table.row(
                    [name(i), sums[i].to_string()]
                        .into_iter()
                        .chain(distances[i].iter().map(usize::to_string)),
                )
            });
            table.mark(centre, 1);
            table
        });
    })?;
    for other in (0..k).filter(|&other| other != centre) {
        star.merge(&[other], &pairwise::align(&problem.costs, &strings[centre], &strings[other]));
        let distance = distances[centre][other];
        trace.step(&ADD, |step| {
            score.at(star.cost).show(step, &|| star.state());
            step.check(&FAITHFUL, || {
                let [x, y] = [centre, other].map(|string| star.rows[string].as_deref().unwrap_or_default());
                Check::equal(problem.costs.induced(x, y) as f64, distance as f64)
            });
            step.say(|| {
                format!(
                    "{} joins at distance {distance} from the centre. The rows now cost {}.",
                    brief(&strings[other]),
                    star.cost
                )
            });
        })?;
    }
    let (outcome, spokes) = (star.outcome(score), ((k - 1) * sums[centre]) as f64);
    trace.end(&DONE, |step| {
        score.at(star.cost).show(step, &|| star.state());
        step.check(&SPOKES, || if_metric(problem, Check::at_most(star.cost as f64, spokes)));
        step.check(&RATIO, || Check::at_most(spokes, promise));
        rows::check_bound(step, score);
        step.say(|| outcome.message.clone());
    });
    Ok(outcome)
}
