//! A shortest tree is a union of full trees that share only terminals. Grow the few full trees that survive some
//! geometric tests, then choose among them by branch and cut, one independent part at a time.
//!
//! Sources: Winter and Zachariasen, "Euclidean Steiner minimum trees: an improved exact algorithm"; Warme,
//! "Spanning trees in hypergraphs with applications to Steiner trees".

mod narration;

use std::rc::Rc;

use engine::{About, Method, Settings, Source, Stop, Trace};

use self::narration::{Event, LISTING};
use super::reporting::{Ending, Standing, at_most, finish_with, instead, keep, trivial};
use crate::Steiner;
use crate::full_trees::{FullTree, Generator, MAX_TERMINALS, Set, blocks, choose};
use crate::norm::Norm;
use crate::state::Detail;
use crate::tree::Tree;
use crate::window::polished;

/// A long search for branches of one size takes a step after about as much work as this many pairs.
const PAIRS_PER_STEP: usize = 1_000_000;

pub const METHOD: Method<Steiner> = Method {
    about: About {
        id: "fst-concatenation",
        title: "Full trees, concatenated",
        family: super::EXACT,
        idea: "Grow every full tree that could be a piece of the answer, then choose the pieces that fit best.",
        source: Source::Standard,
        listing: LISTING,
        params: &[],
        max_steps: 600,
    },
    applies: |steiner, _| match steiner.norm {
        Norm::Euclidean => at_most(steiner, MAX_TERMINALS),
        _ => Err(format!("It needs p = 2. Use {}.", instead(steiner))),
    },
    run,
};

type Watch<'a> = &'a mut dyn FnMut(Event) -> Result<(), Stop>;

fn run(steiner: &Steiner, _: &Settings, trace: &mut Trace<Steiner>) -> Ending {
    if let Some(ending) = trivial(trace, steiner) {
        return ending;
    }
    keep(trace, steiner, &polished(steiner.spanning(), Norm::Euclidean)?);
    let pieces = shortest_pieces(steiner, &mut |event| narration::report(trace, steiner, &event))?;
    let mut graph = Tree::bare(&steiner.terminals).graph();
    pieces.iter().for_each(|piece| graph.graft(&piece.tree, &piece.pins));
    finish_with(trace, steiner, &graph.tree(), Standing::Shortest, "", &|| Detail::Pieces(pieces.clone()))
}

/// The full trees that the shortest tree is made of.
pub fn shortest_pieces(steiner: &Steiner, watch: Watch) -> Result<Vec<Rc<FullTree>>, Stop> {
    let candidates = generate(steiner.spanning(), watch)?;
    concatenate(candidates.into(), watch)
}

fn generate(spanning: &Tree, watch: Watch) -> Result<Vec<Rc<FullTree>>, Stop> {
    let edge = |&ends| Rc::new(FullTree::edge(&spanning.points, ends));
    let mut candidates: Vec<Rc<FullTree>> = spanning.edges.iter().map(edge).collect();
    let mut generator = Generator::new(spanning);
    watch(Event::Started { candidates: &candidates })?;

    let mut largest = 1;
    let mut unreported = 0;
    for size in 2..spanning.terminals {
        if size > 2 * largest {
            break;
        }
        for left_size in 1..size {
            for left in generator.of_size(left_size) {
                let pairs = generator.merge_all(left, size - left_size);
                watch(Event::Tried { pairs })?;
                unreported += pairs;
                if unreported > PAIRS_PER_STEP {
                    unreported = 0;
                    watch(Event::Merged { generator: &generator, size, candidates: &candidates })?;
                }
            }
        }
        generator.finish_size();
        if !generator.of_size(size).is_empty() {
            largest = size;
            watch(Event::Merged { generator: &generator, size, candidates: &candidates })?;
        }
        let newest = candidates.len();
        candidates.extend(close(&generator, size));
        if candidates.len() > newest {
            watch(Event::Closed { size, candidates: &candidates, newest })?;
        }
    }
    Ok(candidates)
}

/// The full trees that the branches of one size end in: the shortest on each set of terminals, unless a heuristic beats it.
fn close(generator: &Generator, size: usize) -> Vec<Rc<FullTree>> {
    let mut found: Vec<Rc<FullTree>> = Vec::new();
    for tree in generator.of_size(size).flat_map(|branch| generator.closures(branch)) {
        match found.iter_mut().find(|known| known.set == tree.set) {
            Some(known) if tree.length < known.length => *known = Rc::new(tree),
            Some(_) => {}
            None => found.push(Rc::new(tree)),
        }
    }
    found.retain(|tree| !tree.is_beaten());
    found
}

fn concatenate(candidates: Rc<[Rc<FullTree>]>, watch: Watch) -> Result<Vec<Rc<FullTree>>, Stop> {
    let parts = blocks(&candidates.iter().map(|tree| tree.set).collect::<Vec<_>>());
    watch(Event::Split { candidates: &candidates, parts: &parts })?;

    // A part of one candidate leaves no choice.
    let mut shares = vec![None; candidates.len()];
    parts.iter().filter(|part| part.len() == 1).for_each(|part| shares[part[0]] = Some(1.0));
    for part in parts.iter().filter(|part| part.len() > 1) {
        let sets: Vec<Set> = part.iter().map(|&tree| candidates[tree].set).collect();
        let lengths: Vec<f64> = part.iter().map(|&tree| candidates[tree].length).collect();
        let mut bound = 0.0;
        let chosen = choose(&sets, &lengths, &mut |round| {
            part.iter().zip(round.shares).for_each(|(&tree, &share)| shares[tree] = Some(share));
            watch(Event::Relaxed { candidates: &candidates, shares: &shares, round, bound })?;
            bound = if round.has_branched { bound } else { round.length };
            Ok(())
        })?;
        for (place, &tree) in part.iter().enumerate() {
            shares[tree] = Some(f64::from(chosen.contains(&place)));
        }
    }
    Ok(candidates
        .iter()
        .zip(shares)
        .filter(|(_, share)| *share == Some(1.0))
        .map(|(tree, _)| Rc::clone(tree))
        .collect())
}
