//! A shortest tree is a union of full trees that share only terminals. Grow the few full trees that survive some
//! geometric tests, then choose among them by branch and cut, one independent part at a time.
//!
//! The crate `full_trees` does both, and names its sources.

mod narration;

use std::rc::Rc;

use engine::{About, Method, Settings, Source, Stop, Trace};
use full_trees::{
    Branches, Candidates, Combs, FullTree, Generator, MAX_TERMINALS, Metric, Progress, Terminals, blocks,
    choose,
};

use self::narration::{Event, LISTING};
use super::reporting::{Ending, Standing, at_most, finish_with, instead, keep, trivial};
use crate::Steiner;
use crate::norm::Norm;
use crate::state::Detail;
use crate::tree::Tree;
use crate::window::polished;

/// Long work takes a step after this many trials, so that the limit on steps ends a hopeless run.
const TRIALS_PER_STEP: usize = 5_000_000;
/// After this many relaxations, the next ones count as long work.
const SINGLE_ROUNDS: usize = 250;
/// The watcher hears of the trials in batches of about this many.
const TRIALS_PER_BATCH: usize = 50_000;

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
        Norm::Other(_) => Err(format!("It needs p = 1, 2 or infinity. Use {}.", instead(steiner))),
        _ => at_most(steiner, MAX_TERMINALS),
    },
    run,
};

/// Whether the method can be expected to answer within about a second.
pub fn is_quick(steiner: &Steiner) -> bool {
    match (steiner.norm, steiner.terminals.len()) {
        (Norm::Other(_), _) | (_, 501..) => false,
        (Norm::Euclidean, ..=16) | (Norm::Rectilinear, ..=36) => true,
        (Norm::Rectilinear, _) if runs_along_axes(steiner.spanning()) => true,
        _ => !steiner.is_evenly_spaced(0.2),
    }
}

/// Whether three in four edges are level or upright. Few combs can then do better, however even the spacing.
fn runs_along_axes(spanning: &Tree) -> bool {
    4 * spanning.segments().filter(|[a, b]| a.x == b.x || a.y == b.y).count() >= 3 * spanning.edges.len()
}

type Watch<'a> = &'a mut dyn FnMut(Event) -> Result<(), Stop>;

fn run(steiner: &Steiner, _: &Settings, trace: &mut Trace<Steiner>) -> Ending {
    if let Some(ending) = trivial(trace, steiner) {
        return ending;
    }
    let pieces = match shortest_pieces(steiner, &mut |event| narration::report(trace, steiner, &event)) {
        Ok(pieces) => pieces,
        Err(stop) => {
            keep(trace, steiner, &polished(steiner.spanning(), steiner.norm)?);
            return Err(stop);
        }
    };
    let mut graph = Tree::bare(&steiner.terminals).graph();
    for piece in &pieces {
        let tree =
            Tree { points: piece.points.clone(), terminals: piece.pins.len(), edges: piece.edges.clone() };
        graph.graft(&tree, &piece.pins);
    }
    finish_with(trace, steiner, &graph.tree(), Standing::Shortest, "", &|| Detail::Pieces(pieces.clone()))
}

/// The full trees that the shortest tree is made of.
pub fn shortest_pieces(steiner: &Steiner, watch: Watch) -> Result<Vec<Rc<FullTree>>, Stop> {
    let metric = if steiner.norm == Norm::Euclidean { Metric::Euclidean } else { Metric::Rectilinear };
    let terminals = Terminals::new(&steiner.terminals, &steiner.spanning().edges, metric);
    let mut candidates = Candidates::new(&terminals);
    watch(Event::Started { candidates: candidates.trees() })?;
    match metric {
        Metric::Euclidean => generate(&mut Branches::new(&terminals), &mut candidates, watch)?,
        Metric::Rectilinear => generate(&mut Combs::new(&terminals, &candidates), &mut candidates, watch)?,
    }
    concatenate(candidates.trees().into(), steiner.terminals.len(), watch)
}

fn generate(generator: &mut dyn Generator, candidates: &mut Candidates, watch: Watch) -> Result<(), Stop> {
    let mut size = 1;
    let mut since_step = 0;
    while generator.next_size() {
        size += 1;
        while let Some(trials) = grow_batch(generator, candidates) {
            watch(Event::Tried { trials })?;
            since_step += trials;
            if since_step > TRIALS_PER_STEP {
                since_step = 0;
                watch(Event::Grown { generator, size, is_complete: false, candidates: candidates.trees() })?;
            }
        }
        if generator.survivors() > 0 {
            watch(Event::Grown { generator, size, is_complete: true, candidates: candidates.trees() })?;
        }
        let newest = candidates.trees().len();
        candidates.admit(generator.close());
        if candidates.trees().len() > newest {
            watch(Event::Closed { size, candidates: candidates.trees(), newest })?;
        }
    }
    Ok(())
}

fn grow_batch(generator: &mut dyn Generator, candidates: &Candidates) -> Option<usize> {
    let mut trials = generator.grow(candidates)?;
    while trials < TRIALS_PER_BATCH
        && let Some(more) = generator.grow(candidates)
    {
        trials += more;
    }
    Some(trials)
}

fn concatenate(
    candidates: Rc<[Rc<FullTree>]>,
    terminals: usize,
    watch: Watch,
) -> Result<Vec<Rc<FullTree>>, Stop> {
    let parts = blocks(&candidates, terminals);
    watch(Event::Split { candidates: &candidates, parts: &parts })?;

    // A part of one candidate leaves no choice.
    let mut shares = vec![None; candidates.len()];
    parts.iter().filter(|part| part.len() == 1).for_each(|part| shares[part[0]] = Some(1.0));
    let mut rounds = 0;
    let mut since_step = 0;
    for part in parts.iter().filter(|part| part.len() > 1) {
        let trees: Vec<&FullTree> = part.iter().map(|&tree| &*candidates[tree]).collect();
        let mut bound = 0.0;
        let chosen = choose(&trees, &mut |progress| match progress {
            Progress::Worked(trials) => {
                since_step += trials;
                watch(Event::Tried { trials })
            }
            Progress::Relaxed(round) => {
                rounds += 1;
                if rounds <= SINGLE_ROUNDS || since_step > TRIALS_PER_STEP {
                    since_step = 0;
                    part.iter().zip(round.shares).for_each(|(&tree, &share)| shares[tree] = Some(share));
                    watch(Event::Relaxed { candidates: &candidates, shares: &shares, round, bound })?;
                }
                bound = if round.has_branched { bound } else { round.length };
                Ok(())
            }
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
