//! The examples.

use engine::{Param, Preset, SEED, Settings};

use crate::formats::plain_text;
use crate::{LENGTH, Letters, STRINGS, random_dna};

const CHANGE: Param = Param::number("change", "Share of letters changed", 0.0, 1.0, 0.25);
const SIZE: Param = Param::integer("size", "Size", 3, 6, 4).toolbar();

pub const PRESETS: &[Preset] = &[
    Preset::file(
        "two-strings",
        "Two strands of DNA",
        "problem = \"alignment\"\nmismatch = 2\ngap = 1\nACGTACGTACGTAC\nCGACGGCGTTGA\n",
    )
    .opens_with(&["pairwise-dp"]),
    Preset::file("star-worst", "Star at its worst", "problem = \"alignment\"\nCGC\nACC\nACGA\n")
        .opens_with(&["center-star", "sp-exact"]),
    Preset::file("five-strings", "Five strings", "problem = \"alignment\"\nAAC\nACA\nCAA\nAAA\nCC\n")
        .opens_with(&["pevzner-triples", "center-star"]),
    Preset::file(
        "hidden-ancestor",
        "Hidden ancestor",
        "problem = \"alignment\"\ntree = ((1, 3), (2, 4))\nCAA\nAGA\nAAG\nGGC\n",
    )
    .opens_with(&["zelikovsky-tree", "mst-tree", "lifted-tree"]),
    Preset::generator("family", "Mutants of one ancestor", &[STRINGS, LENGTH, CHANGE, SEED], family)
        .opens_with(&["center-star"]),
    Preset::generator("exercise", "An exercise", &[SIZE, SEED], exercise).opens_with(&["pairwise-dp"]),
];

/// Two strings, one a letter shorter. Their right ends agree but for one letter, and their left ends agree less.
fn exercise(settings: &Settings) -> String {
    let mut random = settings.random();
    let size = settings.integer(&SIZE);
    let matches = |x: &[u8], y: &[u8]| x.iter().zip(y).filter(|(upper, lower)| upper == lower).count();
    loop {
        let [x, y]: [Letters; 2] =
            [size - 1, size].map(|length| (0..length).map(|_| b"ACGT"[random.below(4)]).collect());
        let shifted = matches(&x, &y[1..]);
        if shifted > matches(&x, &y) && shifted == x.len() - 1 {
            return plain_text("alignment", vec![x, y]);
        }
    }
}

fn family(settings: &Settings) -> String {
    let ancestor = random_dna(settings, 1, settings.integer(&LENGTH)).concat();
    let (mut random, change) = (settings.random(), settings.number(&CHANGE));
    let mut mutants = vec![Vec::new(); settings.integer(&STRINGS)];
    for (&letter, copy) in
        ancestor.iter().flat_map(|letter| (0..settings.integer(&STRINGS)).map(move |copy| (letter, copy)))
    {
        let other = b"ACGT"[random.below(4)];
        match random.chance(change).then(|| random.below(4)) {
            None => mutants[copy].push(letter),
            Some(0) => {}
            Some(1) => mutants[copy].extend([letter, other]),
            Some(_) => mutants[copy].push(other),
        }
    }
    plain_text("alignment", mutants)
}
