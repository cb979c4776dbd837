//! Add the median of three strings whenever joining them through it saves more of the spanning tree than it costs.
//!
//! Source: Zelikovsky's method for Steiner trees, which Jiang and Li cite with the ratio 11/6.

use engine::{Claim, Line, Method, Settings, Status, Trace, require};

use super::tree::{self, Tree, length, spanning};
use super::{Alignment, Ending, ancestors};
use crate::alignment::TREE_COST;
use crate::alignment::lattice;
use crate::state::Row;
use crate::{CITED, about, brief};

const WEIGH: Line =
    Line::new("Weigh", "a triple wins what shrinking it to a point saves, less its median's cost");
const KEEP: Line = Line::new("Keep", "the median with the best positive win, and shrink its triple");

const RATIO: Claim = Claim::theorem("zelikovsky-ratio", "Cost ≤ 11/6 × optimum", "Zelikovsky");

pub const METHOD: Method<Alignment> = Method {
    about: about(
        ["zelikovsky-tree", "Medians of triples", super::TREES],
        "Improve the spanning tree with the medians of triples, the most profitable first.",
        CITED,
        &[WEIGH, KEEP, tree::DONE],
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
    let (k, score) = (problem.list().len(), tree::score(problem, Some(11.0 / 6.0)));
    let (mut distances, mut medians, mut tree) =
        (problem.distances().to_vec(), Vec::new(), Tree::through(problem, &[]));
    let saving = |distances: &[Vec<usize>], triple| {
        length(&spanning(distances)) - length(&spanning(&shrunk(distances, triple)))
    };
    let mut candidates = Vec::new();
    for triple in (0..k * k * k).map(|n| [n / k / k, n / k % k, n % k]).filter(|&[a, b, c]| a < b && b < c) {
        let found = ancestors::for_shape(problem, &triple);
        let (median, saved) = (found.inner().concat(), saving(&distances, triple));
        trace.step(&WEIGH, |step| {
            score.at(length(&tree.edges)).show(step, &|| {
                let mut state = tree.state(problem, usize::MAX, &triple);
                state.rows.push(Row::result("median", &median));
                state
            });
            step.say(|| {
                format!(
                    "The median {} joins these three for {}, and saves edges worth {saved}.",
                    brief(&median),
                    found.cost
                )
            });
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
        trace.step(&KEEP, |step| {
            let focus = [&triple[..], &[tree.nodes.len() - 1]].concat();
            score.at(length(&tree.edges)).show(step, &|| tree.state(problem, usize::MAX, &focus));
            step.say(|| {
                format!("{} wins {}, the most of any median, and joins the tree.", brief(median), wins[best])
            });
        })?;
    }
    trace.end(&tree::DONE, |step| tree.finish(problem, step, score, &RATIO, 11.0 / 6.0));
    Ok(tree.outcome(Status::Feasible))
}
