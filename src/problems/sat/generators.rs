//! Random formulas, and the encodings of two puzzles.

use math::geometry::Point;
use math::random::Random;

use super::formula::{Builder, Formula, Literal};
use super::solution::Row;

/// Every clause has `size.length` different variables, each negated with probability ½.
pub fn exact(size: Row, random: &mut Random) -> Formula {
    let (mut builder, mut clause) = (Builder::default(), Vec::<Literal>::new());
    for _ in 0..size.clauses {
        clause.clear();
        while clause.len() < size.length.min(size.variables) {
            let variable = random.below(size.variables);
            if clause.iter().all(|literal| literal.variable() != variable) {
                clause.push(Literal::new(variable, random.chance(0.5)));
            }
        }
        builder.add(&clause);
    }
    builder.finish(size.variables)
}

/// Each variable enters a clause with probability length/variables. A clause below `shortest` is drawn again.
pub fn average(size: Row, shortest: usize, random: &mut Random) -> Formula {
    let (mut builder, mut clause) = (Builder::default(), Vec::new());
    let miss = (1.0 - size.length as f64 / size.variables as f64).max(0.0).ln();
    while builder.added < size.clauses {
        // The gaps between the variables that enter are geometrically distributed.
        let mut variable = 0_usize;
        clause.clear();
        loop {
            variable = variable.saturating_add(((1.0 - random.unit()).ln() / miss) as usize);
            if variable >= size.variables {
                break;
            }
            clause.push(Literal::new(variable, random.chance(0.5)));
            variable += 1;
        }
        if clause.len() >= shortest.min(size.variables) {
            builder.add(&clause);
        }
    }
    builder.finish(size.variables)
}

/// Pehoushek's model: `plain` and `negated` copies of each variable, shuffled and cut into triples.
/// The number of variables must be a multiple of 3, and at least 9.
pub fn regular(variables: usize, plain: usize, negated: usize, random: &mut Random) -> Formula {
    let copies = |variable| (0..plain + negated).map(move |copy| Literal::new(variable, copy < plain));
    let mut deck: Vec<Literal> = (0..variables).flat_map(copies).collect();
    random.shuffle(&mut deck);
    let repeats = |deck: &[Literal], place: usize| {
        deck[place - place % 3..place].iter().any(|earlier| earlier.variable() == deck[place].variable())
    };
    while let Some(place) = (0..deck.len()).find(|&place| repeats(&deck, place)) {
        let other = random.below(deck.len());
        deck.swap(place, other);
    }
    let mut builder = Builder::default();
    deck.chunks(3).for_each(|clause| builder.add(clause));
    builder.finish(variables)
}

/// Each group of `choices` variables needs a true one, and no two that `clash` may both be true.
fn choose_without_clashes(groups: usize, choices: usize, clash: &dyn Fn(usize, usize) -> bool) -> Formula {
    let mut builder = Builder::default();
    let all: Vec<Literal> = (0..groups * choices).map(|variable| Literal::new(variable, true)).collect();
    all.chunks(choices).for_each(|group| builder.add(group));
    for (a, b) in (0..all.len()).flat_map(|a| (a + 1..all.len()).map(move |b| (a, b))) {
        if a / choices == b / choices || clash(a, b) {
            builder.add(&[!all[a], !all[b]]);
        }
    }
    builder.finish(all.len())
}

pub fn queens(side: usize) -> Formula {
    choose_without_clashes(side, side, &|a, b| {
        [0, b / side - a / side].contains(&(a % side).abs_diff(b % side))
    })
}

/// One more pigeon than there are holes.
pub fn pigeons(holes: usize) -> Formula {
    choose_without_clashes(holes + 1, holes, &|a, b| a % holes == b % holes)
}

/// Points of a sunflower, joined to those neighbours that differ from them in a hidden colouring.
pub fn colouring(vertices: usize, colours: usize, random: &mut Random) -> (Formula, Vec<Point>) {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    const NEIGHBOURLY: f64 = 2.7;
    let seed_head = |k: usize| Point::polar(GOLDEN_ANGLE * k as f64) * (k as f64 + 0.5).sqrt();
    let places: Vec<Point> = (0..vertices).map(seed_head).collect();
    let mut hidden: Vec<usize> = (0..vertices).map(|vertex| vertex % colours).collect();
    random.shuffle(&mut hidden);
    let joined = |u: usize, v: usize| hidden[u] != hidden[v] && places[u].distance(places[v]) < NEIGHBOURLY;
    let clash = |a, b| a % colours == b % colours && joined(a / colours, b / colours);
    (choose_without_clashes(vertices, colours, &clash), places)
}
