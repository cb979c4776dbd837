//! Add the median of three strings whenever joining them through it saves more of the spanning tree than it costs.
//!
//! Source: Zelikovsky's method for Steiner trees, which Jiang and Li cite with the ratio 11/6.

use engine::{Claim, Line, Method, Settings, Status, Trace, require};

use super::tree::{self, Tree, length, spanning};
use super::{Alignment, Ending, ancestors, narration};
use crate::alignment::lattice;
use crate::alignment::{TREE_COST, pair_cells};
use crate::state::Row;
use crate::{CITED, about};

const START: Line = Line::new("Start", "with the spanning tree of the given strings");
const WEIGH: Line = Line::new(
    "Weigh",
    "each triple: its win is what the tree saves if the three are joined for free, less the cost of joining them to their median",
);
const KEEP: Line = Line::new(
    "Keep",
    "while some win is above 0, add the median with the greatest, and join its triple for free",
);

const RATIO: Claim = Claim::theorem("zelikovsky-ratio", "Cost ≤ 11/6 × optimum", "Zelikovsky");

pub const METHOD: Method<Alignment> = Method {
    about: about(
        ["zelikovsky-tree", "Medians of triples", super::TREES],
        "Improve the spanning tree with the medians of triples, the most profitable first.",
        CITED,
        &[START, WEIGH, KEEP, tree::DONE],
    ),
    applies: |problem, _| {
        let k = problem.list().len();
        let each = 2.0 * (problem.longest() + 1.0).powi(3) * problem.costs.symbols.len() as f64;
        let work = (k * (k - 1) * (k - 2) / 6) as f64 * each;
        require(
            k <= 20 && work <= 3.0 * lattice::MOST_WORK,
            "There are too many or too long triples. Use mst-tree.",
        )?;
        problem.has_distances()
    },
    run,
};

fn shrunk(distances: &[Vec<usize>], triple: [usize; 3]) -> Vec<Vec<usize>> {
    let mut distances = distances.to_vec();
    triple.iter().for_each(|&a| triple.iter().for_each(|&b| distances[a][b] = 0));
    distances
}

fn run(problem: &Alignment, _: &Settings, trace: &mut Trace<Alignment>) -> Ending {
    trace.measures(TREE_COST);
    problem.prepare_distances(trace)?;
    let k = problem.list().len();
    let score = tree::score(problem, Some(11.0 / 6.0));
    let mut distances = problem.distances().to_vec();
    let mut medians = Vec::new();
    let mut tree = Tree::through(problem, &[]);
    let saving = |distances: &[Vec<usize>], triple| {
        length(&spanning(distances)) - length(&spanning(&shrunk(distances, triple)))
    };
    let mut candidates = Vec::new();
    for triple in (0..k * k * k).map(|n| [n / k / k, n / k % k, n % k]).filter(|&[a, b, c]| a < b && b < c) {
        let found = ancestors::for_shape(problem, &triple);
        trace.work(ancestors::moves(problem, &triple));
        let (median, saved) = (found.inner().concat(), saving(&distances, triple));
        trace.step(&WEIGH, |step| {
            score.at(length(&tree.edges)).show(step, &|| {
                let mut state = tree.state(problem, usize::MAX, &triple);
                state.rows.push(Row::result("median", &median));
                state
            });
            step.say(|| narration::median(problem, triple, &median, found.cost, saved));
        })?;
        candidates.push((triple, median, found.cost));
    }
    loop {
        let wins: Vec<usize> = candidates
            .iter()
            .map(|(triple, _, cost)| saving(&distances, *triple).saturating_sub(*cost))
            .collect();
        let Some(best) = (0..wins.len()).rev().max_by_key(|&i| wins[i]).filter(|&i| wins[i] > 0) else {
            break;
        };
        let (triple, median, _) = &candidates[best];
        distances = shrunk(&distances, *triple);
        medians.push(median.clone());
        tree = Tree::through(problem, &medians);
        trace.work(pair_cells(&tree.nodes));
        trace.step(&KEEP, |step| {
            let focus = [&triple[..], &[tree.nodes.len() - 1]].concat();
            score.at(length(&tree.edges)).show(step, &|| tree.state(problem, usize::MAX, &focus));
            step.say(|| narration::keep(&tree, wins[best]));
        })?;
    }
    trace.end(&tree::DONE, |step| tree.finish(problem, step, score, &RATIO, 11.0 / 6.0));
    Ok(tree.outcome(Status::Feasible))
}
