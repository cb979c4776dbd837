//! Chooses the full trees that together make the shortest spanning tree, by the branch and cut of Warme, "Spanning
//! trees in hypergraphs with applications to Steiner trees".
//!
//! Tree K is taken x times, 0 or 1. The trees must make n − 1 links in all, and no loop. There is a constraint
//! against loops for every set of terminals, so they are added as cuts, only when the relaxation breaks them.

mod blocks;
mod hypergraph;
mod partition;
mod simplex;
mod subtours;

use engine::Stop;
use math::vector::dot;

pub use self::blocks::blocks;
use self::hypergraph::Hypergraph;
use self::simplex::{Ending, Proof, Row, Simplex};
use self::subtours::overfull_sets;
use crate::FullTree;
use crate::order::{ascending, least};
use crate::terminals::{greater, lesser};

/// A bound within this share of the record ties with it.
const TIE: f64 = 1e-10;
/// The share by which the duals may fall short of proving that a relaxation is solved.
const UNPROVED: f64 = 1e-8;
/// A share this near to 0 or 1 is that, but for the linear program's rounding.
pub const WHOLE: f64 = 1e-6;
/// A row that is exceeded by less than this holds.
const BROKEN: f64 = 1e-5;
/// Before branching, this many trees are tried in and out, for this many pivots each way.
const TRIED_TREES: usize = 8;
const TRIED_PIVOTS: usize = 25;
/// This many multiplications take about as long as a trial.
const WORK_PER_TRIAL: usize = 8;

/// What the search tells its watcher.
pub enum Progress<'a> {
    /// This many trials have been made.
    Worked(usize),
    Relaxed(&'a Round<'a>),
}

/// One solved relaxation.
pub struct Round<'a> {
    pub shares: &'a [f64],
    /// Its length. Before any branching, no choice is shorter.
    pub length: f64,
    pub has_branched: bool,
    pub verdict: Verdict<'a>,
}

#[derive(Clone, Copy)]
pub enum Verdict<'a> {
    /// This many sets hold a loop. The smallest of them is given.
    Loops(usize, &'a [usize]),
    /// There is no loop, but this tree is only partly taken.
    Fraction(usize),
    /// It is a spanning tree, and none found so far is shorter.
    Tree,
    /// It is no shorter than a tree already found.
    TooLong,
}

/// The choices in which some trees are taken or left for certain.
struct Node {
    fixed: Vec<Fixing>,
    bound: f64,
}

#[derive(Clone, Copy)]
struct Fixing {
    tree: usize,
    share: f64,
}

struct Search<'a> {
    graph: Hypergraph,
    /// The trees' lengths, in units of `scale`.
    costs: Vec<f64>,
    scale: f64,
    simplex: Simplex,
    /// The rows that are not in the linear program just now.
    pool: Vec<Row>,
    best: Vec<usize>,
    record: f64,
    /// The last proof before any branching, and the trees that it keeps out of any better choice.
    root_proof: Option<Proof>,
    is_ruled_out: Vec<bool>,
    watch: &'a mut dyn FnMut(Progress) -> Result<(), Stop>,
}

/// The positions of the best choice among `trees`, whose single edges must join all their terminals.
pub fn choose(
    trees: &[&FullTree],
    watch: &mut dyn FnMut(Progress) -> Result<(), Stop>,
) -> Result<Vec<usize>, Stop> {
    let scale = trees.iter().map(|tree| tree.length).fold(f64::MIN_POSITIVE, greater);
    let costs: Vec<f64> = trees.iter().map(|tree| tree.length / scale).collect();
    let graph = Hypergraph::new(trees);
    let mut simplex = Simplex::new(costs.clone());
    simplex.add_rows(graph.first_rows());
    let mut search = Search {
        pool: graph.pair_rows(),
        graph,
        costs,
        scale,
        simplex,
        best: Vec::new(),
        record: f64::INFINITY,
        root_proof: None,
        is_ruled_out: vec![false; trees.len()],
        watch,
    };
    let mut open = vec![Node { fixed: Vec::new(), bound: 0.0 }];
    while !open.is_empty() {
        let node = open.remove(least(open.iter().map(|node| node.bound)));
        open.extend(search.explore(&node)?);
        open.retain(|node| !search.is_hopeless(node.bound));
    }
    Ok(search.best)
}

impl Search<'_> {
    fn is_hopeless(&self, bound: f64) -> bool {
        bound >= self.record * (1.0 - TIE)
    }

    /// Cuts until no loop is left, and returns the nodes that `node` splits into.
    fn explore(&mut self, node: &Node) -> Result<Vec<Node>, Stop> {
        let has_branched = !node.fixed.is_empty();
        let mut last_bound = 0.0;
        loop {
            self.set_bounds(node);
            let watch = &mut self.watch;
            if self.simplex.solve(&mut |work| watch(Progress::Worked(work / WORK_PER_TRIAL)))?
                == Ending::Infeasible
            {
                return if self.best.is_empty() { Err(breakdown()) } else { Ok(Vec::new()) };
            }
            let shares = self.simplex.values().to_vec();
            let cost = dot(&shares, &self.costs);
            let proof = self.simplex.proof();
            let bound = proof.bound;
            let length = cost * self.scale;
            let round = |verdict| Round { shares: &shares, length, has_branched, verdict };
            if has_branched && self.is_hopeless(bound) {
                (self.watch)(Progress::Relaxed(&round(Verdict::TooLong)))?;
                return Ok(Vec::new());
            }
            if !has_branched {
                self.root_proof = Some(proof);
            }
            // Rows leave only while the bound rises, so the same ones cannot come and go for ever.
            if bound > last_bound * (1.0 + UNPROVED) {
                self.pool.extend(self.simplex.take_idle_rows());
                last_bound = bound;
            }

            let (cuts, smallest) = self.separate(&shares);
            let is_whole = shares.iter().all(|share| !(WHOLE..1.0 - WHOLE).contains(share));
            self.round_off(&shares);
            if cuts.is_empty() && is_whole {
                (self.watch)(Progress::Relaxed(&round(Verdict::Tree)))?;
                return if bound < self.record * (1.0 - UNPROVED) {
                    Err(breakdown())
                } else {
                    Ok(Vec::new())
                };
            }
            if self.is_hopeless(bound) {
                (self.watch)(Progress::Relaxed(&round(Verdict::TooLong)))?;
                return Ok(Vec::new());
            }
            if cuts.is_empty() {
                let (tree, bounds) = self.branching_tree(&shares, bound);
                (self.watch)(Progress::Relaxed(&round(Verdict::Fraction(tree))))?;
                let child = |share: usize| Node {
                    fixed: [&node.fixed[..], &[Fixing { tree, share: share as f64 }]].concat(),
                    bound: bounds[share],
                };
                return Ok(vec![child(1), child(0)]);
            }
            (self.watch)(Progress::Relaxed(&round(Verdict::Loops(cuts.len(), &smallest))))?;
            self.simplex.add_rows(cuts);
        }
    }

    fn set_bounds(&mut self, node: &Node) {
        for tree in 0..self.costs.len() {
            if let Some(proof) = &self.root_proof {
                self.is_ruled_out[tree] |=
                    proof.bound + greater(0.0, proof.reduced_costs[tree]) > self.record * (1.0 + UNPROVED);
            }
            self.simplex.set_bounds(tree, 0.0, if self.is_ruled_out[tree] { 0.0 } else { 1.0 });
        }
        node.fixed.iter().for_each(|&Fixing { tree, share }| self.simplex.set_bounds(tree, share, share));
    }

    /// The rows that `shares` break, and the smallest overfull set, in the instance's numbers.
    fn separate(&mut self, shares: &[f64]) -> (Vec<Row>, Vec<usize>) {
        let mut cuts: Vec<Row> = self.pool.extract_if(.., |row| row.excess(shares) > BROKEN).collect();
        let sets = overfull_sets(&self.graph, shares);
        let mut known: Vec<u64> = cuts.iter().map(fingerprint).collect();
        let mut smallest = Vec::new();
        for set in ascending(&sets.iter().map(|set| set.len() as f64).collect::<Vec<_>>()) {
            let row = self.graph.no_loop(&sets[set], &self.is_ruled_out);
            if sets[set].len() > 1 && row.excess(shares) > BROKEN {
                if smallest.is_empty() {
                    smallest = sets[set].iter().map(|&terminal| self.graph.names[terminal]).collect();
                }
                if !known.contains(&fingerprint(&row)) {
                    known.push(fingerprint(&row));
                    cuts.push(row);
                }
            }
        }
        self.simplex.work +=
            4 * sets.len() * shares.len() + self.pool.iter().map(|row| row.terms.len()).sum::<usize>();
        (cuts, smallest)
    }

    /// Makes a spanning tree of the trees with the largest shares, and keeps it if it is the best so far.
    fn round_off(&mut self, shares: &[f64]) {
        let rank = |tree: usize| {
            let cost_per_link = self.costs[tree] / (self.graph.pins[tree].len() - 1) as f64;
            if shares[tree] > WHOLE { -shares[tree] } else { cost_per_link }
        };
        let chosen = self.graph.greedy(&ascending(&(0..shares.len()).map(rank).collect::<Vec<_>>()));
        let cost = chosen.iter().map(|&tree| self.costs[tree]).sum();
        if cost < self.record {
            self.record = cost;
            self.best = chosen;
        }
    }

    /// Strong branching: the partly taken tree that raises the bound most both ways, and the bounds without and with it.
    fn branching_tree(&mut self, shares: &[f64], bound: f64) -> (usize, [f64; 2]) {
        let doubt = |tree: usize| lesser(shares[tree], 1.0 - shares[tree]);
        let keys: Vec<f64> =
            (0..shares.len()).map(|tree| -doubt(tree) * self.graph.pins[tree].len() as f64).collect();
        let trees: Vec<usize> = ascending(&keys)
            .into_iter()
            .filter(|&tree| doubt(tree) >= WHOLE / 2.0)
            .take(TRIED_TREES)
            .collect();
        let mut bounds = Vec::new();
        for &tree in &trees {
            bounds.push([0.0, 1.0].map(|share| {
                let mut trial = self.simplex.clone();
                trial.set_bounds(tree, share, share);
                trial.spell(TRIED_PIVOTS);
                self.simplex.work = trial.work;
                greater(bound, trial.proof().bound)
            }));
        }
        let rise = |child: f64| lesser(child, self.record) - bound + UNPROVED;
        let best = least(bounds.iter().map(|&[without, with]| -rise(without) * rise(with)));
        (trees[best], bounds[best])
    }
}

/// Equal rows have equal fingerprints. If others should, one of them is added in a later round.
fn fingerprint(row: &Row) -> u64 {
    let mix = |hash: u64, value: u64| (hash.rotate_left(23) ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    row.terms
        .iter()
        .fold(row.limit.to_bits(), |hash, term| mix(hash, term.index as u64 ^ term.factor.to_bits()))
}

fn breakdown() -> Stop {
    Stop::Failed("Rounding spoilt a linear program, so no tree is proved shortest.".into())
}
