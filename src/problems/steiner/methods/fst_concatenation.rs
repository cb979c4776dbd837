//! A shortest tree is a union of full trees that share only terminals. Grow the few full trees that survive some
//! geometric tests, then choose among them by branch and cut, one independent part at a time.
//!
//! Sources: Winter and Zachariasen, "Euclidean Steiner minimum trees: an improved exact algorithm"; Warme,
//! "Spanning trees in hypergraphs with applications to Steiner trees".

use std::rc::Rc;

use engine::{About, Check, Line, Method, Metric, Settings, Source, Stop, Trace};
use scene::Scale;
use text::count;

use super::reporting::{Ending, FINISH, Standing, at_most, finish_with, instead, keep, trivial};
use crate::full_trees::{FullTree, Generator, MAX_TERMINALS, Round, Set, Verdict, blocks, choose};
use crate::norm::Norm;
use crate::state::{Detail, State};
use crate::tree::Tree;
use crate::window::polished;
use crate::{Steiner, theorems};

const START: Line = Line::new("Start", "the edges of the spanning tree are the first candidates");
const MERGE: Line =
    Line::new("Merge", "pair up branches; keep those whose Steiner point has an arc left").fine();
const CLOSE: Line = Line::new("Close", "run each new branch to a terminal, making a full tree");
const SPLIT: Line = Line::new("Split", "group the candidates into parts that share no loop");
const CUT: Line = Line::new("Cut", "solve the linear program, and forbid the loops it makes");
const BRANCH: Line = Line::new("Branch", "try a partly taken tree both in and out");
const CHOOSE: Line = Line::new("Choose", "keep a whole choice without loops");

const CANDIDATES: Metric = Metric::new("Candidate full trees", Scale::Count);

/// A long search for branches of one size takes a step after about as much work as this many pairs.
const PAIRS_PER_STEP: usize = 1_000_000;
const MAX_ARCS: usize = 400;

pub const METHOD: Method<Steiner> = Method {
    about: About {
        id: "fst-concatenation",
        title: "Full trees, concatenated",
        family: super::EXACT,
        idea: "Grow every full tree that could be a piece of the answer, then choose the pieces that fit best.",
        source: Source::Standard,
        listing: &[START, MERGE, CLOSE, SPLIT, CUT, BRANCH, CHOOSE, FINISH],
        params: &[],
        max_steps: 600,
    },
    applies: |steiner, _| match steiner.norm {
        Norm::Euclidean => at_most(steiner, MAX_TERMINALS),
        _ => Err(format!("It needs p = 2. Use {}.", instead(steiner))),
    },
    run,
};

fn run(steiner: &Steiner, _: &Settings, trace: &mut Trace<Steiner>) -> Ending {
    if let Some(ending) = trivial(trace, steiner) {
        return ending;
    }
    keep(trace, steiner, &polished(steiner.spanning(), Norm::Euclidean)?);
    let candidates = generate(steiner, trace)?;
    let pieces = concatenate(steiner, candidates.into(), trace)?;
    let mut graph = Tree::bare(&steiner.terminals).graph();
    pieces.iter().for_each(|piece| graph.graft(&piece.tree, &piece.pins));
    finish_with(trace, steiner, &graph.tree(), Standing::Shortest, "", &|| Detail::Pieces(pieces.clone()))
}

fn showing(steiner: &Steiner, detail: Detail) -> State {
    State { tree: Tree::bare(&steiner.terminals), detail }
}

fn generate(steiner: &Steiner, trace: &mut Trace<Steiner>) -> Result<Vec<Rc<FullTree>>, Stop> {
    let spanning = steiner.spanning();
    let edge = |&ends| Rc::new(FullTree::edge(&steiner.terminals, ends));
    let mut candidates: Vec<Rc<FullTree>> = spanning.edges.iter().map(edge).collect();
    let mut generator = Generator::new(spanning);
    let growth = |generator: &Generator, size: usize, candidates: &[Rc<FullTree>], newest: usize| {
        let branches = generator.of_size(size).filter(|_| size > 1).take(MAX_ARCS);
        let arcs = branches.map(|branch| generator.arc(branch)).collect();
        showing(steiner, Detail::Growth { candidates: candidates.into(), newest, arcs })
    };
    trace.step(&START, |step| {
        step.metric(&CANDIDATES, candidates.len() as f64);
        let edges = count(candidates.len(), "edge");
        step.say(|| {
            format!("The smallest full trees are single edges. Only the spanning tree's {edges} are needed.")
        });
        step.show(|| growth(&generator, 1, &candidates, 0));
    })?;

    let (mut size, mut largest, mut pairs) = (2, 1, 0);
    while size <= 2 * largest && size < spanning.terminals {
        let merged = |trace: &mut Trace<Steiner>, generator: &Generator| {
            trace.step(&MERGE, |step| {
                let branches = count(generator.of_size(size).len(), "branch|branches");
                step.say(|| {
                    format!(
                        "The tests leave {branches} on {size} terminals. Each arc is where one could fork."
                    )
                });
                step.show(|| growth(generator, size, &candidates, candidates.len()));
            })
        };
        for left_size in 1..size {
            for left in generator.of_size(left_size) {
                trace.pulse()?;
                pairs += generator.merge_all(left, size - left_size);
                if pairs > PAIRS_PER_STEP {
                    pairs = 0;
                    merged(trace, &generator)?;
                }
            }
        }
        generator.finish_size();
        if !generator.of_size(size).is_empty() {
            largest = size;
            merged(trace, &generator)?;
        }

        let newest = candidates.len();
        for tree in generator.of_size(size).flat_map(|branch| generator.closures(branch)) {
            match candidates[newest..].iter_mut().find(|known| known.set == tree.set) {
                Some(known) if tree.length < known.length => *known = Rc::new(tree),
                Some(_) => {}
                None => candidates.push(Rc::new(tree)),
            }
        }
        let found = candidates.split_off(newest);
        candidates.extend(found.into_iter().filter(|tree| !tree.is_beaten()));
        if candidates.len() > newest {
            trace.step(&CLOSE, |step| {
                step.metric(&CANDIDATES, candidates.len() as f64);
                let (found, total) = (count(candidates.len() - newest, "full tree"), candidates.len());
                step.say(|| {
                    format!("That gives {found} on {} terminals, and {total} candidates in all.", size + 1)
                });
                step.show(|| growth(&generator, 1, &candidates, newest));
            })?;
        }
        size += 1;
    }
    Ok(candidates)
}

fn concatenate(
    steiner: &Steiner,
    candidates: Rc<[Rc<FullTree>]>,
    trace: &mut Trace<Steiner>,
) -> Result<Vec<Rc<FullTree>>, Stop> {
    let parts = blocks(&candidates.iter().map(|tree| tree.set).collect::<Vec<_>>());
    let trees = |part: &[usize]| part.iter().map(|&tree| Rc::clone(&candidates[tree])).collect::<Vec<_>>();
    trace.step(&SPLIT, |step| {
        step.say(|| {
            let largest = count(parts.iter().map(Vec::len).max().unwrap_or(0), "candidate");
            format!(
                "The choice falls into {}. The largest has {largest}.",
                count(parts.len(), "independent part")
            )
        });
        step.show(|| showing(steiner, Detail::Parts(parts.iter().map(|part| trees(part)).collect())));
    })?;

    // A part of one candidate leaves no choice.
    let mut shares = vec![None; candidates.len()];
    parts.iter().filter(|part| part.len() == 1).for_each(|part| shares[part[0]] = Some(1.0));
    for part in parts.iter().filter(|part| part.len() > 1) {
        let sets: Vec<Set> = part.iter().map(|&tree| candidates[tree].set).collect();
        let lengths: Vec<f64> = part.iter().map(|&tree| candidates[tree].length).collect();
        let mut bound = 0.0;
        let chosen = choose(&sets, &lengths, &mut |round| {
            part.iter().zip(round.shares).for_each(|(&tree, &share)| shares[tree] = Some(share));
            let (line, overfull) = match round.verdict {
                Verdict::Loops(_, smallest) => (&CUT, smallest),
                Verdict::Fraction(_) | Verdict::TooLong => (&BRANCH, 0),
                Verdict::Tree => (&CHOOSE, 0),
            };
            trace.step(line, |step| {
                let scale = steiner.frame.scale;
                step.check(&theorems::LOWER_BOUND, || {
                    Check::at_most(bound * scale, round.length * scale).relative(1e-7)
                });
                step.say(|| caption(steiner, round));
                let (candidates, shares) = (&candidates, &shares);
                step.show(|| {
                    showing(
                        steiner,
                        Detail::Shares {
                            candidates: Rc::clone(candidates),
                            shares: shares.clone(),
                            overfull,
                        },
                    )
                });
            })?;
            bound = if round.has_branched { bound } else { round.length };
            Ok(())
        })?;
        for (place, &tree) in part.iter().enumerate() {
            shares[tree] = Some(f64::from(chosen.contains(&place)));
        }
    }
    Ok(trees(&(0..shares.len()).filter(|&tree| shares[tree] == Some(1.0)).collect::<Vec<_>>()))
}

fn caption(steiner: &Steiner, round: &Round) -> String {
    let verdict = match round.verdict {
        Verdict::Loops(sets, _) => {
            format!("but it closes loops in {} of terminals, now forbidden", count(sets, "set"))
        }
        Verdict::Fraction(tree) => {
            format!("but it takes only {:.0}% of one tree", 100.0 * round.shares[tree])
        }
        Verdict::Tree => "and it is made of whole trees with no loop".into(),
        Verdict::TooLong => "which is no better than a choice already found".into(),
    };
    format!(
        "The cheapest mix of this part's candidates has length {}, {verdict}.",
        steiner.shown(round.length)
    )
}
