//! If the cliques hold, a violated P(2) inequality is pinned down by a few large entries. Grow each seed pair (s, t)
//! through the largest entries of its slices to a set G of three indices on each axis, and test four splits of G.
//!
//! Source: Qi, Balas and Gwan, Algorithm 4.1. Its Step 8 prints |q ∪ t| = 1, which we read as |q ∩ t| = 2.

use engine::{About, Check, Claim, Line, Method, Settings, Source, Stop, Trace, always};
use text::{count, num};

use super::{Ending, RELAX, VIOLATION, describe_cut, report_cut, report_relaxation, separated};
use crate::cube::{Cube, Indices, Triple, moved, name};
use crate::inequality::{CLIQUES, Class, Inequality, listed};
use crate::relaxation::Relaxation;
use crate::separation::{block_and_triple, most_violated};
use crate::state::State;
use crate::{LARGEST_VIOLATION, TOLERANCE, ThreeIndex};

const CLIQUE: Line = Line::new("Clique", "add cuts until the point satisfies P(1) and Q(1)").fine();
const BIG: Line =
    Line::new("Collect", "the big entries, between 0.1 and 1, and the 18 largest of each slice");
const SEED: Line = Line::new("Seed", "with a big entry s and a triple t that shares no index with it");
const GROW: Line =
    Line::new("Grow", "to three indices on each axis, and test four ways to split them").fine();
const DONE: Line = Line::new("Done", "at the first violation, or when the seeds run out");

const FEW: Claim = Claim::theorem("few-big", "Big entries ≤ 10 n", "Section 4");
const HEAVY: Claim = Claim::theorem("heavy-block", "A violated P(2) has x(D) > 1", "Lemma 3.4(a)");
const COMPLETE: Claim = Claim::theorem("p2-complete", "It agrees with the exhaustive search", "Theorem 4.2");

const TOP: usize = 18;

pub const METHOD: Method<ThreeIndex> = Method {
    about: About {
        id: "p2-linear",
        title: "P(2) in linear time",
        family: super::INEQUALITIES,
        idea: "Find a violated P(2) inequality by growing sets of indices from the few large entries.",
        source: Source::Book(14),
        listing: &[RELAX, CLIQUE, BIG, SEED, GROW, DONE],
        params: &[],
        max_steps: 10_000_000,
    },
    applies: always,
    run,
};

fn run(problem: &ThreeIndex, _: &Settings, trace: &mut Trace<ThreeIndex>) -> Ending {
    trace.measures(LARGEST_VIOLATION);
    let mut lp = Relaxation::solve(&problem.costs)?;
    trace.step(&RELAX, |step| report_relaxation(step, problem, &lp))?;
    while let Some(cut) = lp.next_cut(&CLIQUES) {
        trace.step(&CLIQUE, |step| {
            step.metric(&VIOLATION, cut.violation(&lp.x));
            step.show(|| State { cut: Some(cut), ..State::at(&lp.x) });
            step.say(|| describe_cut(&lp.x, &cut));
        })?;
        lp = lp.with_cut(&cut)?;
    }
    let (x, cut) = (&lp.x, search(&lp.x, trace)?);
    let message = cut.map_or("The seeds are used up, so the point satisfies P(2).".into(), |cut| {
        format!("P(2) is violated by {}, with {}.", num(cut.violation(x)), cut.sets())
    });
    trace.end(&DONE, |step| {
        if let Some(cut) = &cut {
            report_cut(step, problem, x, cut);
            step.check(&HEAVY, || Check::holds(cut.d.block().map(|triple| x.at(triple)).sum::<f64>() > 1.0));
        }
        step.check(&COMPLETE, || Check::holds(cut.is_some() == most_violated(x, Class::P(2)).is_some()));
        step.show(|| State { cut, ..State::at(x) });
        step.say(|| message.clone());
    });
    Ok(separated(x, cut.as_slice(), message))
}

fn search(x: &Cube, trace: &mut Trace<ThreeIndex>) -> Result<Option<Inequality>, Stop> {
    let big: Vec<Triple> =
        x.fractions().into_iter().filter(|&(_, value)| value > 0.1).map(|(s, _)| s).collect();
    let tops = tops(x);
    trace.step(&BIG, |step| {
        step.check(&FEW, || Check::at_most(big.len() as f64, 10.0 * x.n as f64));
        step.show(|| State { focus: big.clone(), ..State::at(x) });
        step.say(|| {
            format!("The cliques hold, and the point has {}.", count(big.len(), "big entry|big entries"))
        });
    })?;
    for [s, t] in seeds(x, &big) {
        let seed = Indices::of(&[s, t]);
        let grown = grown(x.n, seed, &tops);
        trace.step(&SEED, |step| {
            step.show(|| State { focus: vec![s, t], gathered: seed, ..State::at(x) });
            let sets = count(grown.len(), "set");
            step.say(|| format!("The seed {} with {} grows into {sets} of nine indices.", name(s), name(t)));
        })?;
        for (g, via) in grown {
            let (left_side, cut) = best_split(x, g, seed, t);
            trace.step(&GROW, |step| {
                step.show(|| State { focus: vec![s, t, via], gathered: g, cut: Some(cut), ..State::at(x) });
                let (entry, added) = (name(via), listed(g.minus(seed)));
                step.say(|| {
                    format!(
                        "The entry {entry} leads to {added}. The best split holds {} of the 2 allowed.",
                        num(left_side)
                    )
                });
            })?;
            if left_side > 2.0 + TOLERANCE {
                return Ok(Some(cut));
            }
        }
    }
    Ok(None)
}

/// Step 1: for each index, the largest entries of its slice.
fn tops(x: &Cube) -> Vec<[Vec<Triple>; 3]> {
    let mut support = x.support();
    support.sort_by(|a, b| b.1.total_cmp(&a.1));
    let top = |axis: usize, index| {
        support.iter().map(|entry| entry.0).filter(|u| u[axis] == index).take(TOP).collect()
    };
    (0..x.n).map(|index| [0, 1, 2].map(|axis| top(axis, index))).collect()
}

/// Steps 2 and 3: two big entries; then a big entry with any triple on the indices of its big neighbours.
fn seeds(x: &Cube, big: &[Triple]) -> Vec<[Triple; 2]> {
    let mut seeds = Vec::new();
    for &s in big.iter().filter(|&&s| x.at(s) > 0.125) {
        seeds.extend(big.iter().filter(|&&t| Indices::of(&[s]).meets(t) == 0).map(|&t| [s, t]));
    }
    for &s in big {
        let own = Indices::of(&[s]);
        let around = big.iter().filter(|&&u| own.meets(u) > 0).fold(own, |set, &u| set.and(u));
        seeds.extend(around.minus(own).block().map(|t| [s, t]));
    }
    seeds
}

/// Steps 4 to 6: the sets G that a seed grows into, each with the first entry that it took in.
fn grown(n: usize, seed: Indices, tops: &[[Vec<Triple>; 3]]) -> Vec<(Indices, Triple)> {
    let near = (0..3).flat_map(|axis| seed.on(axis).flat_map(move |index| &tops[index][axis]));
    let outside: Vec<Triple> = near.copied().filter(|&u| seed.meets(u) < 3).collect();
    let mut sets: Vec<(Indices, Triple)> = Vec::new();
    for &u in &outside {
        let with_u = seed.and(u);
        let larger = match with_u.size() {
            7 => outside.iter().map(|&v| with_u.and(v)).collect(),
            _ => vec![with_u],
        };
        for set in
            larger.into_iter().filter(|set| set.size() > 7 && set.sizes().iter().all(|&size| size <= 3))
        {
            let completed = match set.sizes().iter().position(|&size| size == 2) {
                Some(short) => (0..n)
                    .filter(|&index| !set.has(short, index))
                    .map(|index| set.with(short, index))
                    .collect(),
                None => vec![set],
            };
            for g in completed {
                sets.extend(sets.iter().all(|known| known.0 != g).then_some((g, u)));
            }
        }
    }
    sets
}

/// Steps 7 and 8: q is the three added indices, or one of them with the other two from t. D is the rest of G.
fn best_split(x: &Cube, g: Indices, seed: Indices, t: Triple) -> (f64, Inequality) {
    let added = g.minus(seed).block().next().unwrap_or(t);
    let split = |triple: Triple| {
        let q = Indices::of(&[triple]);
        (block_and_triple(x, g.minus(q), triple), Inequality { class: Class::P(2), d: g.minus(q), q })
    };
    let others = (0..3).map(|axis| split(moved(t, axis, added[axis])));
    others.fold(split(added), |best, other| if other.0 > best.0 { other } else { best })
}
