//! The examples.

use engine::{Param, Preset, Settings};

use super::formats::polynomial;
use super::published::TABLES;
use crate::index::Interval;

macro_rules! instance {
    ($($line:literal),*) => {
        concat!("problem = \"semi-infinite\"\n", $($line, "\n"),*)
    };
}

pub const PARABOLA: &str =
    instance!("c = [2, 1]", r#"a = ["t", "1 - t"]"#, r#"b = "t*(1 - t)""#, "T = [0, 1]");
pub const DISC: &str = instance!(
    "c = [-1, -1]",
    r#"a = ["-cos(t)", "-sin(t)"]"#,
    r#"b = "-1""#,
    r#"T = [0, "pi/2"]"#,
    "t1 = 0.5"
);
pub const INFEASIBLE: &str =
    instance!("c = [1, 1]", r#"a = ["1 - 2t", "1 - 2t"]"#, r#"b = "1""#, "T = [0, 1]", "t1 = 0.25");

const TABLE: Param = Param::choice(
    "table",
    "Table",
    &[("4.1", "4.1: exp t"), ("4.2", "4.2: 1/(1 + t²)"), ("4.3", "4.3: 1/(2 − t)"), ("4.4", "4.4: sin t")],
)
.help("Which of the chapter's four test problems.")
.toolbar();
const DEGREE: Param =
    Param::integer("degree", "Degree", 0, 8, 2).help("The degree of the polynomial.").toolbar();

const AFFINE: &[&str] = &["dual-affine"];

pub const PRESETS: &[Preset] = &[
    Preset::file("parabola", "A line over a parabola", PARABOLA).opens_with(AFFINE),
    Preset::generator("tangent", "A polynomial over tan t", &[DEGREE], |settings| {
        least_area(settings.integer(&DEGREE) + 1, "tan(t)")
    })
    .opens_with(AFFINE),
    Preset::generator("published", "The book's four tables", &[TABLE], published)
        .opens_with(&["dual-affine:book-rules", "cutting-plane"]),
    Preset::generator("jam", "Without recentring it jams", &[], |_| least_area(5, "exp(t)"))
        .opens_with(&["dual-affine:no-recentring", "dual-affine"]),
    Preset::file("disc", "Cutting out a disc", DISC)
        .opens_with(&["cutting-plane", "dual-affine"])
        .setting(&[("panes", "true")]),
    Preset::file("infeasible", "No solution", INFEASIBLE).opens_with(AFFINE),
];

/// The polynomial with `n` nonnegative coefficients and the least area above `b` on [0, 1].
pub fn least_area(n: usize, b: &str) -> String {
    let [a, c] = polynomial(n, Interval { low: 0.0, high: 1.0 }).map(|entries| entries.join(", "));
    format!("problem = \"semi-infinite\"\nc = [{c}]\na = [{a}]\nb = \"{b}\"\nT = [0, 1]\n")
}

fn published(settings: &Settings) -> String {
    let table = TABLES.iter().find(|table| table.name == settings.text(&TABLE)).unwrap_or(&TABLES[0]);
    least_area(5, table.formula) + "delta = 1e-4\n"
}
