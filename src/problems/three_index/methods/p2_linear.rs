//! If the cliques hold, a violated P(2) inequality is pinned down by a few large entries. Grow each seed pair (s, t)
//! through the largest entries of its slices to a set G of three indices on each axis, and test four splits of G.
//!
//! Source: Qi, Balas and Gwan, Algorithm 4.1. Its Step 8 prints |q ∪ t| = 1, which we read as |q ∩ t| = 2.

use engine::{About, Check, Claim, Line, Method, Settings, Source, Step, Stop, Trace, always};
use text::{count, num};

use super::{
    Ending, RELAX, VIOLATION, describe_cut, find_cut, relax, report_cut, report_relaxation, separated,
};
use crate::cube::{Cube, Indices, Triple, moved, name};
use crate::inequality::{CLIQUES, Class, Inequality, listed};
use crate::separation::{block_and_triple, most_violated};
use crate::state::State;
use crate::{LARGEST_VIOLATION, TOLERANCE, ThreeIndex, keys};

const CLIQUE: Line = Line::new("Cut", "and solve again, until x satisfies P(1) and Q(1)").fine();
const BIG: Line = Line::new("Collect", "the big entries, with 0.1 < x < 1, and the 18 largest of each slice");
const SEED: Line = Line::new(
    "For each seed",
    "of a big entry s and a cell t that shares no index with it, and is big or made of its big neighbours' indices:",
);
const GROW: Line =
    Line::new("Grow", "it by its slices' largest entries to each set G of three indices an axis")
        .indented()
        .fine();
const TEST: Line = Line::new(
    "Test",
    "four splits of G: Q is the added indices, or one of them with two of t, and D is the rest",
)
.indented();
const DONE: Line =
    Line::new("Stop", "at the first split whose P(2) holds more than 2, or when the seeds run out");

const FEW: Claim = Claim::theorem("few-big", "Big entries ≤ 10 n", "Section 4");
const HEAVY: Claim = Claim::theorem("heavy-block", "A violated P(2) has x(D) > 1", "Lemma 3.4(a)");
const COMPLETE: Claim = Claim::theorem("p2-complete", "It agrees with the exhaustive search", "Theorem 4.2");

/// The chapter's constants: how many entries of a slice are kept, which entries are big, and which may lead a pair.
const TOP: usize = 18;
const BIG_ENTRY: f64 = 0.1;
const LEADING_ENTRY: f64 = 0.125;
/// Four splits, of 14 cells each.
const SPLIT_WORK: usize = 4 * 14;

pub const METHOD: Method<ThreeIndex> = Method {
    about: About {
        id: "p2-linear",
        title: "P(2) in linear time",
        family: super::INEQUALITIES,
        idea: "Find a violated P(2) inequality by growing sets of indices from the few large entries.",
        source: Source::Book(14),
        listing: &[RELAX, CLIQUE, BIG, SEED, GROW, TEST, DONE],
        params: &[],
        max_steps: 10_000_000,
    },
    applies: always,
    run,
};

fn run(problem: &ThreeIndex, _: &Settings, trace: &mut Trace<ThreeIndex>) -> Ending {
    trace.measures(LARGEST_VIOLATION);
    let mut lp = relax(&problem.costs, trace)?;
    trace.step(&RELAX, |step| report_relaxation(step, problem, &lp))?;
    while let Some(cut) = find_cut(&lp, &CLIQUES, trace) {
        trace.step(&CLIQUE, |step| {
            step.metric(&VIOLATION, cut.violation(&lp.x));
            step.show(|| State { cut: Some(cut), ..State::at(&lp.x) });
            step.say(|| describe_cut(&lp.x, &cut));
        })?;
        lp = lp.with_cut(&cut)?;
        trace.work(lp.further_work());
    }
    let x = &lp.x;
    let cut = search(x, trace)?;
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
        x.fractions().into_iter().filter(|&(_, value)| value > BIG_ENTRY).map(|(s, _)| s).collect();
    let tops = tops(x);
    trace.work(x.values.len());
    trace.step(&BIG, |step| narrate_big(step, x, &big))?;
    for [s, t] in seeds(x, &big) {
        let seed = Indices::of(&[s, t]);
        let grown = grown(x.n, seed, &tops);
        trace.work((0..3).map(|axis| tops[s[axis]][axis].len() + tops[t[axis]][axis].len()).sum());
        trace.step(&SEED, |step| narrate_seed(step, x, [s, t], grown.len()))?;
        for (g, via) in grown {
            let (left_side, cut) = best_split(x, g, seed, t);
            trace.work(SPLIT_WORK);
            trace.step(&GROW, |step| narrate_split(step, x, [s, t, via], g, cut, left_side))?;
            if left_side > 2.0 + TOLERANCE {
                return Ok(Some(cut));
            }
        }
    }
    Ok(None)
}

fn narrate_big(step: &mut Step<ThreeIndex>, x: &Cube, big: &[Triple]) {
    step.check(&FEW, || Check::at_most(big.len() as f64, 10.0 * x.n as f64));
    step.show(|| State { focus: big.to_vec(), ..State::at(x) });
    step.say(|| {
        let entries = keys::FOCUS.link(count(big.len(), "big entry|big entries"));
        format!("The cliques hold now, so any violated P(2) must use big entries. The point has {entries}.")
    });
}

fn narrate_seed(step: &mut Step<ThreeIndex>, x: &Cube, seed: [Triple; 2], sets: usize) {
    step.show(|| State { focus: seed.into(), gathered: Indices::of(&seed), ..State::at(x) });
    step.say(|| {
        let [s, t] = [0, 1].map(|rank| keys::FOCUS.at(rank).link(name(seed[rank])));
        let indices = keys::GATHERED.link("six indices");
        format!("The seed s = {s} and t = {t} has {indices}. It grows into {} of nine.", count(sets, "set"))
    });
}

/// `cells` are the seed, and the entry through which it grew to `g`.
fn narrate_split(
    step: &mut Step<ThreeIndex>,
    x: &Cube,
    cells: [Triple; 3],
    g: Indices,
    cut: Inequality,
    left_side: f64,
) {
    step.also(&TEST);
    step.show(|| State { focus: cells.into(), gathered: g, cut: Some(cut), ..State::at(x) });
    step.say(|| {
        format!(
            "The entry {} leads to {}. The best split has {} on {}, where 2 is allowed.",
            keys::FOCUS.at(2).link(name(cells[2])),
            listed(g.minus(Indices::of(&cells[..2]))),
            num(left_side),
            keys::CUT.link("the tinted cells")
        )
    });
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
    for &s in big.iter().filter(|&&s| x.at(s) > LEADING_ENTRY) {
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
