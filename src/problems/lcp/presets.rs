//! The examples.

use engine::{Param, Preset, SEED, Settings};
use text::fields::list_of;

use super::formats::MAX_SIZE;

const SIZE: Param = Param::integer("size", "Size", 1, MAX_SIZE, 8).toolbar();

macro_rules! instance {
    ($m:literal, $q:literal, $x0:literal) => {
        concat!("problem = \"lcp\"\nM = ", $m, "\nq = ", $q, "\nx0 = ", $x0, "\n")
    };
}

const VERTEX: &str = instance!("[[2, 1], [1, 2]]", "[-5, -6]", "[3, 3]");
const RACE: &[&str] = &["scaled-gradient", "lemke"];

pub const PRESETS: &[Preset] = &[
    Preset::file("vertex", "One solution, at a vertex", VERTEX).opens_with(RACE),
    Preset::file("three-solutions", "Three solutions", instance!("[[1, 2], [2, 1]]", "[-1, -1]", "[2, 1]"))
        .opens_with(RACE),
    Preset::file("linear-program", "A linear program", instance!("[[0, 1], [-1, 0]]", "[-1, 2]", "[1, 3]"))
        .opens_with(&["scaled-gradient", "central-path", "lemke"]),
    Preset::file("trap", "A trap for descent", instance!("[[-1, 2], [2, -1]]", "[-1, 2]", "[1, 2]"))
        .opens_with(&["scaled-gradient", "enumerate-bases"]),
    Preset::file("homogeneous", "Homogeneous: q = 0", instance!("[[1, -1], [1, 0]]", "[0, 0]", "[2, 1]"))
        .opens_with(&["scaled-gradient"]),
    Preset::file("collapse", "Homogenizing collapses", VERTEX)
        .opens_with(&["homogenized", "scaled-gradient"]),
    Preset::file("no-solution", "No solution", instance!("[[0, 1], [1, 1]]", "[-1, 1]", "[1, 2]"))
        .opens_with(&["enumerate-bases", "scaled-gradient", "lemke"]),
    Preset::generator("random", "Random, positive definite", &[SIZE, SEED], random).opens_with(RACE),
];

/// A skew matrix plus a positive diagonal, with whole entries.
fn random(settings: &Settings) -> String {
    let (mut random, n) = (settings.random(), settings.integer(&SIZE));
    let mut m = vec![vec![0.0; n]; n];
    for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let entry = random.below(7) as f64 - 3.0;
        m[j][i] = -entry;
        m[i][j] = if i == j { entry + 4.0 } else { entry };
    }
    let rows: String = m.iter().map(|row| format!("  {},\n", list_of(row))).collect();
    let q: Vec<f64> = (0..n).map(|_| random.below(19) as f64 - 9.0).collect();
    format!("problem = \"lcp\"\nM = [\n{rows}]\nq = {}\n", list_of(&q))
}
