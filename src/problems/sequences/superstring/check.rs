//! Verifies a superstring, or that there is none, by a search through Aho and Corasick's automaton.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use engine::{Evidence, Outcome, Status, require};

use super::{Solution, Superstring};
use crate::formats::alphabet;
use crate::{spell, verify};

/// The most states visited to confirm that there is no superstring. It is well above what the method can reach.
const MAX_STATES: usize = 500_000;
/// An optimum is confirmed only if the automaton's nodes times the sets of fragments are at most this.
const CHEAP_STATES: f64 = 2e5;

pub fn check(problem: &Superstring, outcome: &Outcome<Solution>) -> Result<Evidence, String> {
    if outcome.status == Status::Infeasible {
        let is_bare = outcome.solution.is_none() && outcome.objective.is_none();
        require(is_bare && !problem.forbidden.is_empty(), "the fragments have a superstring.")?;
        return match shortest(problem) {
            Search::Exhausted => Ok(Evidence::Recomputed),
            Search::Found(length) => Err(format!("there is a superstring of length {length}.")),
            Search::TooLarge => Err("it could not be confirmed that there is no superstring.".into()),
        };
    }
    let Solution { superstring } = verify::solution(outcome)?;
    let holds = |part: &Vec<u8>| superstring.contains(&spell(part));
    require(problem.strings.list.iter().all(holds), "a fragment is missing.")?;
    require(!problem.forbidden.iter().any(holds), "a forbidden string occurs.")?;
    let letters = alphabet(&[&problem.strings.list[..], &problem.forbidden].concat());
    require(
        superstring.bytes().all(|letter| letters.contains(&letter)),
        "a letter is not one of the instance's.",
    )?;
    verify::judge(outcome, superstring.len(), &|| {
        let nodes: usize = problem.fragments().iter().chain(&problem.forbidden).map(Vec::len).sum();
        let is_cheap = nodes as f64 * (problem.kept.len() as f64).exp2() <= CHEAP_STATES;
        match is_cheap.then(|| shortest(problem))? {
            Search::Found(length) => Some(length),
            Search::Exhausted | Search::TooLarge => None,
        }
    })
}

enum Search {
    Found(usize),
    Exhausted,
    TooLarge,
}

/// The longest end of a text that begins some fragment or forbidden string.
#[derive(Clone, Default)]
struct Node {
    next: BTreeMap<u8, usize>,
    /// The node of its longest proper end.
    fallback: usize,
    /// The fragments that it ends with, as bits.
    fragments: u64,
    is_forbidden: bool,
}

fn follow(nodes: &[Node], mut node: usize, letter: u8) -> usize {
    loop {
        match nodes[node].next.get(&letter) {
            Some(&next) => return next,
            None if node == 0 => return 0,
            None => node = nodes[node].fallback,
        }
    }
}

fn automaton(fragments: &[Vec<u8>], forbidden: &[Vec<u8>]) -> Vec<Node> {
    let mut nodes = vec![Node::default()];
    for (place, string) in fragments.iter().chain(forbidden).enumerate() {
        let mut node = 0;
        for &letter in string {
            let fresh = nodes.len();
            node = *nodes[node].next.entry(letter).or_insert(fresh);
            nodes.extend((node == fresh).then(Node::default));
        }
        match place < fragments.len() {
            true => nodes[node].fragments |= 1 << place,
            false => nodes[node].is_forbidden = true,
        }
    }
    let mut waiting: VecDeque<usize> = nodes[0].next.values().copied().collect();
    while let Some(parent) = waiting.pop_front() {
        for (letter, child) in nodes[parent].next.clone() {
            let fallback = follow(&nodes, nodes[parent].fallback, letter);
            nodes[child].fallback = fallback;
            nodes[child].fragments |= nodes[fallback].fragments;
            nodes[child].is_forbidden |= nodes[fallback].is_forbidden;
            waiting.push_back(child);
        }
    }
    nodes
}

fn shortest(problem: &Superstring) -> Search {
    let fragments = problem.fragments();
    if fragments.len() >= u64::BITS as usize {
        return Search::TooLarge;
    }
    let nodes = automaton(&fragments, &problem.forbidden);
    let letters = alphabet(&[&fragments[..], &problem.forbidden].concat());
    let mut seen = BTreeSet::from([(0, 0)]);
    let mut waiting = VecDeque::from([(0, 0_u64, 0)]);
    while let Some((node, found, length)) = waiting.pop_front() {
        if found.count_ones() as usize == fragments.len() {
            return Search::Found(length);
        }
        if seen.len() > MAX_STATES {
            return Search::TooLarge;
        }
        for next in letters.iter().map(|&letter| follow(&nodes, node, letter)) {
            let found = found | nodes[next].fragments;
            if !nodes[next].is_forbidden && seen.insert((next, found)) {
                waiting.push_back((next, found, length + 1));
            }
        }
    }
    Search::Exhausted
}
