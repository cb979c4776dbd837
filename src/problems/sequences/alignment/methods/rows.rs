//! What the methods for multiple alignment share: their score, and merging alignments around a centre.

use engine::{Check, Claim, Outcome, Status, Step};

use super::{Alignment, Solution, narration};
use crate::alignment::lattice;
use crate::state::{Look, Network, Row, Score, State, on_circle};
use crate::{GAP, Letters, against, spell};

pub const MEASURE: &str = "Cost over all pairs of rows";

const PAIRS: Claim =
    Claim::theorem("pair-bound", "Sum of pairwise distances ≤ optimum", "Each pair of rows is an alignment");

/// The lower bound, and the optimum if it is cheap to find.
pub fn score(problem: &Alignment) -> Score {
    let (strings, bound) = (problem.slices(), problem.distances().iter().flatten().sum::<usize>() / 2);
    let is_cheap = lattice::work(&strings) <= lattice::SPARE_WORK;
    let optimum = is_cheap.then(|| lattice::align(&strings, &|column| problem.costs.column(column)).0);
    Score { measure: MEASURE, lower_bound: Some(bound), optimum, ..Score::default() }
}

pub fn check_bound(step: &mut Step<Alignment>, score: Score) {
    let bound = score.lower_bound.unwrap_or(0) as f64;
    step.check(&PAIRS, || against(score.optimum, &|optimum| Check::at_most(bound, optimum)));
}

pub fn outcome(rows: &[Letters], score: Score, is_optimal: bool) -> Outcome<Solution> {
    let (cost, bound) = (score.value, score.lower_bound.unwrap_or(0));
    let outcome = match is_optimal || cost == bound {
        true => Outcome::new(Status::Solved, format!("The cheapest alignment costs {cost}.")),
        false => Outcome::new(
            Status::Feasible,
            format!("The alignment costs {cost}, and none costs less than {bound}."),
        ),
    };
    let solution = Solution::Rows {
        strings: (1..=rows.len()).collect(),
        rows: rows.iter().map(|row| spell(row)).collect(),
    };
    outcome.with(cost as f64, solution)
}

/// An alignment that grows around a centre.
pub struct Star<'a> {
    problem: &'a Alignment,
    centre: usize,
    pub rows: Vec<Option<Letters>>,
    /// The groups of strings that have joined, in order.
    groups: Vec<Vec<usize>>,
    pub cost: usize,
}

impl<'a> Star<'a> {
    pub fn new(problem: &'a Alignment, centre: usize) -> Self {
        let mut rows = vec![None; problem.list().len()];
        rows[centre] = Some(problem.list()[centre].clone());
        Self { problem, centre, rows, groups: Vec::new(), cost: 0 }
    }

    /// Adds `group`, given an alignment of the centre and then its members. Insertions stand to the left.
    pub fn merge(&mut self, group: &[usize], block: &[Letters]) {
        let spine = self.rows[self.centre].clone().unwrap_or_default();
        let (mut old, mut new, mut columns) = (0, 0, Vec::new());
        while old < spine.len() || new < block[0].len() {
            let (old_gap, new_gap) = (spine.get(old) == Some(&GAP), block[0].get(new) == Some(&GAP));
            let (takes_old, takes_new) = (old_gap || !new_gap, new_gap || !old_gap);
            columns.push([takes_old.then_some(old), takes_new.then_some(new)]);
            (old, new) = (old + usize::from(takes_old), new + usize::from(takes_new));
        }
        let spread = |row: &[u8], side: usize| {
            columns.iter().map(|from| from[side].map_or(GAP, |at| row[at])).collect()
        };
        self.rows.iter_mut().flatten().for_each(|row| *row = spread(row, 0));
        for (&member, row) in group.iter().zip(&block[1..]) {
            let row: Letters = spread(row, 1);
            self.cost += self
                .rows
                .iter()
                .flatten()
                .map(|other| self.problem.costs.induced(other, &row))
                .sum::<usize>();
            self.rows[member] = Some(row);
        }
        self.groups.push(group.to_vec());
    }

    pub fn state(&self) -> State {
        let (problem, centre, latest) = (self.problem, self.centre, self.groups.last());
        let mut rows = Row::inputs(&problem.strings);
        let mut network =
            Network { is_further: true, ..Network::ring("The star, with distances", problem.list()) };
        for (string, row) in rows.iter_mut().enumerate() {
            row.focus = latest.map_or(string == centre, |group| group.contains(&string));
            match &self.rows[string] {
                Some(cells) => row.cells.clone_from(cells),
                None => row.waiting = true,
            }
            network.nodes[string].at = <_>::default();
            if string != centre {
                network.nodes[string].at =
                    on_circle(string - usize::from(string > centre), self.rows.len() - 1);
                let look = if row.waiting {
                    Look::Possible
                } else if row.focus {
                    Look::Latest
                } else {
                    Look::Chosen
                };
                network.link([centre, string], problem.distances()[centre][string], look);
            }
        }
        for group in &self.groups {
            if let [a, b] = group[..] {
                network.link(
                    [a, b],
                    problem.distances()[a][b],
                    if rows[a].focus { Look::Latest } else { Look::Chosen },
                );
            }
        }
        State { network: Some(network.named_after(&rows)), rows, ..State::default() }
    }

    /// The last caption.
    pub fn conclusion(&self, message: &str) -> String {
        narration::aligned(message, &mut (0..), &self.rows.iter().flatten().cloned().collect::<Vec<_>>())
    }

    pub fn outcome(&self, score: Score) -> Outcome<Solution> {
        outcome(&self.rows.iter().flatten().cloned().collect::<Vec<_>>(), score.at(self.cost), false)
    }
}
