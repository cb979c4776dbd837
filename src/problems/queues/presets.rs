//! The examples.

use engine::Preset;

macro_rules! instance {
    ($model:literal, $($line:literal),*) => {
        concat!("problem = \"queues\"\nmodel = \"", $model, "\"\n", $($line, "\n"),*)
    };
}

const BUSY: &str = instance!("admission", "lambda = 2.7", "mu = [2, 1]", "r = 8", "c = 1", "beta = 0");
const ONE: &str = instance!("admission", "lambda = 1", "mu = [2]", "r = 5", "c = 1", "beta = 0");
const TWO: &str = instance!("admission", "lambda = 2", "mu = [2, 1]", "r = 6", "c = 1", "beta = 0");
const SLOW: &str = instance!("scheduling", "lambda = 1", "mu = [2, 0.25]", "beta = 0");
const BOTH: &str = instance!("joint", "lambda = 1.5", "mu = [2, 0.4]", "r = 10", "c = 1", "beta = 0");
const WORST: &str =
    instance!("admission", "lambda = \"9/19\"", "mu = [\"50/133\", \"20/133\"]", "r = 15", "c = 1");
const TABLES: &[&str] = &["book-tables"];

pub const PRESETS: &[Preset] = &[
    Preset::file("coupled", "A queue and its dual", BUSY).opens_with(&["coupled-simulation"]),
    Preset::file("one-server", "One server: selfish and social", ONE)
        .opens_with(&["tagged-admission", "selfish-fcfs"]),
    Preset::file("two-servers", "Two servers and a gate", TWO),
    Preset::file("slow-server", "When to use a slow server", SLOW),
    Preset::file("joint", "Both controls at once", BOTH),
    Preset::file("worst-approximation", "The worst approximation", WORST)
        .opens_with(&["approx-admission", "tagged-admission"]),
    Preset::file("table-1", "Table 1, recomputed", WORST).opens_with(TABLES),
    Preset::file("table-2", "Table 2, recomputed", SLOW).opens_with(TABLES),
    Preset::file("table-3", "Table 3, recomputed", BOTH).opens_with(TABLES),
];
