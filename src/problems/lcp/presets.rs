//! The examples.

use engine::{Param, Preset, SEED, Settings};
use text::fields::list_of;

use super::formats::MAX_SIZE;
use super::methods::lemke::Tableau;

const SIZE: Param = Param::integer("size", "Size", 1, MAX_SIZE, 8).toolbar();
const EXERCISE_SIZE: Param = Param::integer("size", "Size", 2, 3, 2).toolbar();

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
    Preset::generator("exercise", "An exercise", &[EXERCISE_SIZE, SEED], exercise).opens_with(&["lemke"]),
];

fn exercise(settings: &Settings) -> String {
    let mut random = settings.random();
    let n = settings.integer(&EXERCISE_SIZE);
    loop {
        let mut entry = |is_diagonal: bool| {
            if is_diagonal { 1.0 + random.below(4) as f64 } else { random.below(7) as f64 - 3.0 }
        };
        let m: Vec<Vec<f64>> = (0..n).map(|i| (0..n).map(|j| entry(i == j)).collect()).collect();
        let q: Vec<f64> = (0..n).map(|_| random.below(19) as f64 - 12.0).collect();
        if suits_paper(Tableau::new(&m, &q)) {
            return write(&m, &q);
        }
    }
}

/// Whether Lemke's method finds a solution in three to five pivots, with no tie and no fraction but halves.
fn suits_paper(mut tableau: Tableau) -> bool {
    let mut entering = tableau.artificial();
    let mut blocking = Some(tableau.lowest());
    for pivots in 1..=5 {
        let Some(row) = blocking else { break };
        let left = tableau.pivot(row, entering);
        let is_tidy = tableau.rows.iter().flatten().all(|entry| (2.0 * entry).fract() == 0.0);
        if !is_tidy || (0..tableau.rows.len()).any(|row| tableau.value(row) <= 0.0) {
            break;
        } else if left == tableau.artificial() {
            return pivots >= 3;
        }
        entering = tableau.partner(left);
        blocking = tableau.blocking(entering);
    }
    false
}

/// A skew matrix plus a positive diagonal, with whole entries.
fn random(settings: &Settings) -> String {
    let (mut random, n) = (settings.random(), settings.integer(&SIZE));
    let mut m = vec![vec![0.0; n]; n];
    for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let entry = random.below(7) as f64 - 3.0;
        m[j][i] = -entry;
        m[i][j] = if i == j { entry + 4.0 } else { entry };
    }
    let q: Vec<f64> = (0..n).map(|_| random.below(19) as f64 - 9.0).collect();
    write(&m, &q)
}

fn write(m: &[Vec<f64>], q: &[f64]) -> String {
    let rows: String = m.iter().map(|row| format!("  {},\n", list_of(row))).collect();
    format!("problem = \"lcp\"\nM = [\n{rows}]\nq = {}\n", list_of(q))
}
