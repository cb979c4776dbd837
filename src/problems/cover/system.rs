//! The problem as set cover: which maximal rectangle, or candidate, covers which element.

use std::cell::Cell;

use fixedbitset::FixedBitSet;
use text::count;

use super::greedy::Greedy;
use super::{Block, Cover, Elements};

/// The most pairs of an element and a candidate. Each takes two bits.
const MAX_PAIRS: u64 = 200_000_000;

pub fn pairs(elements: &Elements, candidates: &[Block]) -> u64 {
    elements.list.len() as u64 * candidates.len() as u64
}

/// Refuses a polygon whose system would take too much memory.
pub fn fits(cover: &Cover) -> Result<(), String> {
    if pairs(&cover.elements, &cover.maximal) <= MAX_PAIRS {
        return Ok(());
    }
    Err(format!(
        "With {} and {}, the polygon is too large for this method. Use partition-extend.",
        cover.target.count(cover.elements.list.len()),
        count(cover.maximal.len(), "maximal rectangle")
    ))
}

/// Counts the pairs of an element and a candidate that a search goes through.
#[derive(Default)]
pub struct Checks(Cell<usize>);

impl Checks {
    pub fn add(&self, checks: usize) {
        self.0.set(self.0.get().saturating_add(checks));
    }

    /// The number since it was last taken.
    pub fn take(&self) -> usize {
        self.0.take()
    }
}

pub struct System {
    /// For each candidate, its elements.
    pub members: Vec<FixedBitSet>,
    /// For each element, its candidates.
    pub coverers: Vec<FixedBitSet>,
}

/// The set of all of `0..size`.
pub fn everything(size: usize) -> FixedBitSet {
    let mut set = FixedBitSet::with_capacity(size);
    set.insert_range(..);
    set
}

/// The members of both sets.
pub fn common(set: &FixedBitSet, other: &FixedBitSet) -> Vec<usize> {
    set.ones().filter(|&member| other.contains(member)).collect()
}

impl System {
    pub fn new(elements: &Elements, candidates: &[Block]) -> Self {
        let mut members = vec![FixedBitSet::with_capacity(elements.list.len()); candidates.len()];
        let mut coverers = vec![FixedBitSet::with_capacity(candidates.len()); elements.list.len()];
        for (candidate, &block) in candidates.iter().enumerate() {
            for element in elements.within(block) {
                members[candidate].insert(element);
                coverers[element].insert(candidate);
            }
        }
        Self { members, coverers }
    }

    /// Sets out to cover `open`.
    pub fn greedy<'a>(&'a self, open: FixedBitSet, checks: &'a Checks) -> Greedy<'a> {
        Greedy::new(self, open, &everything(self.members.len()), checks)
    }

    /// A greedy cover of everything, less the candidates that later ones made needless.
    pub fn pruned_greedy(&self, checks: &Checks) -> Vec<usize> {
        let mut chosen: Vec<usize> = self.greedy(everything(self.coverers.len()), checks).collect();
        let mut depths = vec![0; self.coverers.len()];
        chosen.iter().flat_map(|&c| self.members[c].ones()).for_each(|element| depths[element] += 1);
        checks.add(depths.iter().sum());
        for place in (0..chosen.len()).rev() {
            let members = &self.members[chosen[place]];
            if members.ones().all(|element| depths[element] > 1) {
                members.ones().for_each(|element| depths[element] -= 1);
                chosen.remove(place);
            }
        }
        chosen
    }

    /// Splits `open` into parts between which no allowed candidate reaches, so that each can be solved alone.
    pub fn parts(&self, mut open: FixedBitSet, mut allowed: FixedBitSet) -> Vec<FixedBitSet> {
        let mut parts = Vec::new();
        while let Some(first) = open.minimum() {
            let (mut part, mut stack) = (FixedBitSet::with_capacity(open.len()), vec![first]);
            while let Some(element) = stack.pop() {
                part.insert(element);
                open.remove(element);
                for candidate in common(&self.coverers[element], &allowed) {
                    allowed.remove(candidate);
                    stack.extend(common(&self.members[candidate], &open));
                }
            }
            parts.push(part);
        }
        parts
    }

    /// Drops each open element that is covered whenever some other one is. Returns how many went.
    pub fn drop_easy_elements(
        &self,
        open: &mut FixedBitSet,
        allowed: &FixedBitSet,
        checks: &Checks,
    ) -> usize {
        let (before, mut easier) = (open.count_ones(..), open.clone());
        for (element, coverers) in self.coverers.iter().enumerate() {
            if open.contains(element) {
                easier.clone_from(open);
                checks.add(
                    coverers
                        .intersection(allowed)
                        .inspect(|&c| easier.intersect_with(&self.members[c]))
                        .count(),
                );
                easier.remove(element);
                open.difference_with(&easier);
            }
        }
        before - open.count_ones(..)
    }

    /// Drops each allowed candidate whose open elements all belong to one other. Returns how many went.
    pub fn drop_weak_candidates(
        &self,
        open: &FixedBitSet,
        allowed: &mut FixedBitSet,
        checks: &Checks,
    ) -> usize {
        let (before, mut rivals) = (allowed.count_ones(..), allowed.clone());
        for (candidate, members) in self.members.iter().enumerate().rev() {
            if allowed.contains(candidate) {
                rivals.clone_from(allowed);
                checks.add(
                    members
                        .intersection(open)
                        .inspect(|&element| rivals.intersect_with(&self.coverers[element]))
                        .count(),
                );
                allowed.set(candidate, rivals.count_ones(..) == 1 && !members.is_disjoint(open));
            }
        }
        before - allowed.count_ones(..)
    }
}
