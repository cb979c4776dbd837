//! Chooses the full trees that together make the shortest spanning tree, by Warme's integer program.
//!
//! Tree K is taken x times, 0 or 1. The trees must make n − 1 links in all, and no loop. There is a constraint
//! against loops for every set of terminals, so they are added as cuts, only when the relaxation breaks them.

use engine::Stop;
use subproblem::{Column, NoOptimum, Optimum, Relation, Row, minimise};

use super::subtours::overfull_sets;
use super::{Set, members};
use crate::order::{ascending, least};

/// A relaxation within this share of the record ties with it.
const TIE: f64 = 1e-10;
/// A share this near to 0 or 1 is that, but for the linear program's rounding.
pub const WHOLE: f64 = 1e-6;

/// One solved relaxation.
pub struct Round<'a> {
    pub shares: &'a [f64],
    /// Its length. Before any branching, no choice is shorter.
    pub length: f64,
    pub has_branched: bool,
    pub verdict: Verdict,
}

#[derive(Clone, Copy)]
pub enum Verdict {
    /// This many sets hold a loop. The smallest of them is given.
    Loops(usize, Set),
    /// There is no loop, but this tree is only partly taken.
    Fraction(usize),
    /// It is a spanning tree, and the shortest so far.
    Tree,
    /// It is no shorter than a tree already found.
    TooLong,
}

/// The positions of the best choice among `sets` with these `lengths`.
pub fn choose(
    sets: &[Set],
    lengths: &[f64],
    watch: &mut dyn FnMut(&Round) -> Result<(), Stop>,
) -> Result<Vec<usize>, Stop> {
    let scale = lengths.iter().fold(f64::MIN_POSITIVE, |most, &length| length.max(most)) / 100.0;
    let columns: Vec<Column> =
        lengths.iter().map(|length| Column { cost: length / scale, lower: 0.0, upper: 1.0 }).collect();
    let (mut best, mut record) = (None, f64::INFINITY);
    let mut pending = vec![(minimise(&columns, &first_rows(sets)), false)];
    while let Some((relaxation, has_branched)) = pending.pop() {
        let optimum = match relaxation {
            Ok(optimum) => optimum,
            Err(failure @ NoOptimum::Failed(_)) => return Err(failure.into()),
            Err(_) => continue,
        };
        let (shares, length) = (optimum.values(), optimum.cost() * scale);
        let mut report = |verdict| watch(&Round { shares: &shares, length, has_branched, verdict });
        if length >= record * (1.0 - TIE) {
            report(Verdict::TooLong)?;
            continue;
        }
        let mut loops = overfull_sets(sets, &shares);
        loops.retain(|&set| is_broken(&no_loop(sets, set), &shares));
        let sizes: Vec<f64> = loops.iter().map(|set| set.count_ones().into()).collect();
        let loops: Vec<Set> = ascending(&sizes).into_iter().map(|index| loops[index]).collect();
        let doubtful = least(shares.iter().map(|share| (share - 0.5).abs()));
        if let Some(&smallest) = loops.first() {
            report(Verdict::Loops(loops.len(), smallest))?;
            pending.push((
                loops.iter().try_fold(optimum, |optimum, &set| cut(optimum, &no_loop(sets, set))),
                has_branched,
            ));
        } else if (WHOLE..1.0 - WHOLE).contains(&shares[doubtful]) {
            report(Verdict::Fraction(doubtful))?;
            pending.extend([0.0, 1.0].map(|value| (optimum.clone().with_fixed(doubtful, value), true)));
        } else {
            report(Verdict::Tree)?;
            (best, record) = (Some((0..sets.len()).filter(|&tree| shares[tree] > 0.5).collect()), length);
        }
    }
    best.ok_or_else(|| Stop::Failed("The linear programs found no spanning tree.".into()))
}

/// Adds a cut, unless an earlier one has done its work.
fn cut(optimum: Optimum, row: &Row) -> Result<Optimum, NoOptimum> {
    if is_broken(row, &optimum.values()) { optimum.with_cut(row) } else { Ok(optimum) }
}

fn is_broken(row: &Row, shares: &[f64]) -> bool {
    row.at(shares) > row.right_side + 10.0 * WHOLE
}

/// The trees make at most |S| − 1 links within the set S.
fn no_loop(sets: &[Set], within: Set) -> Row {
    let links = sets.iter().map(|set| f64::from((set & within).count_ones()) - 1.0);
    let terms = links.enumerate().filter(|&(_, links)| links > 0.0).collect();
    Row { terms, relation: Relation::AtMost, right_side: f64::from(within.count_ones()) - 1.0 }
}

/// The right number of links, every terminal reached, and no two terminals joined twice.
fn first_rows(sets: &[Set]) -> Vec<Row> {
    let everyone = sets.iter().fold(0, |all, set| all | set);
    let mut rows = vec![Row { relation: Relation::Equal, ..no_loop(sets, everyone) }];
    for a in members(everyone) {
        let terms: Vec<_> =
            (0..sets.len()).filter(|&tree| sets[tree] & 1 << a != 0).map(|tree| (tree, 1.0)).collect();
        let partners = members(terms.iter().fold(0, |all, &(tree, _)| all | sets[tree])).filter(|&b| b > a);
        rows.extend(partners.map(|b| no_loop(sets, 1 << a | 1 << b)).filter(|row| row.terms.len() > 1));
        rows.push(Row { terms, relation: Relation::AtLeast, right_side: 1.0 });
    }
    rows
}
