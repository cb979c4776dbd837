//! The examples.

use engine::{Param, Preset, SEED, Settings};
use math::vector::dot;
use text::fields::list_of;

use crate::rows::MAX_SIZE;

macro_rules! instance {
    ($($line:literal),*) => {
        concat!("problem = \"inequalities\"\n", $($line, "\n"),*)
    };
}

pub const ELLIPSE: &str =
    instance!(r#"a = ["cos(u)/3", "sin(u)"]"#, r#"b = "1""#, r#"U = [0, "2pi"]"#, "x0 = [4, 3]");
pub const WEDGE: &str = instance!(r#"a = ["0.2", "u"]"#, r#"b = "0""#, "U = [-1, 1]", "x0 = [3, 1]");
pub const INCONSISTENT: &str =
    instance!(r#"a = ["cos(u)", "sin(u)"]"#, r#"b = "-1""#, r#"U = [0, "2pi"]"#, "x0 = [3, 4]");
pub const CORNER: &str = instance!(r#"a = ["1", "u"]"#, r#"b = "1""#, "U = [-1, 1]", "x0 = [4, 1]");
pub const LENS: &str = instance!(r#"g = "(x1 - u)^2 + x2^2 - 2""#, "U = [-1, 1]", "x0 = [0.5, 3]");
pub const TOUCHING: &str = instance!(r#"g = "(x1 - u)^2 + x2^2 - 1""#, "U = [-1, 1]", "x0 = [0.5, 2]");
pub const SCALING: &str = instance!("A = [[1, 3], [0, 1]]", "x0 = [1, 1]");
pub const UNSCALABLE: &str = instance!("A = [[1, 2], [2, 1]]", "x0 = [1, 1]");

const ORDER: Param = Param::integer("order", "Order", 2, MAX_SIZE, 7).help("The number of rows of A.");

pub const PRESETS: &[Preset] = &[
    Preset::file("ellipse", "An ellipse of tangents", ELLIPSE),
    Preset::file("oracles", "The search picks the limit", ELLIPSE).opens_with(&[
        "project-linear:oracle=lazy",
        "project-linear:oracle=relative",
        "project-linear",
    ]),
    Preset::file("wedge", "A thin wedge is slow", WEDGE),
    Preset::file("inconsistent", "No solution", INCONSISTENT),
    Preset::file("boundary", "Halving ε on the boundary", CORNER)
        .opens_with(&["project-linear:book-rules"])
        .setting(&[("panes", "true")]),
    Preset::file("lens", "A lens of discs", LENS),
    Preset::file("touching-discs", "Discs that only touch", TOUCHING)
        .setting(&[("probe", "0, 0"), ("max-steps", "101")]),
    Preset::file("scaling", "Scaling a matrix", SCALING),
    Preset::file("full-scaling", "Scaling all the way to S", SCALING)
        .setting(&[("stop", "full"), ("probe", "1.5, 12")]),
    Preset::file("unscalable", "A matrix with no scaling", UNSCALABLE),
    Preset::generator("random-matrix", "A random matrix", &[ORDER, SEED], scalable),
];

/// D⁻¹(GGᵀ/n + I/10 + W − Wᵀ) with normal G and W, which the diagonal D makes positive definite.
fn scalable(settings: &Settings) -> String {
    let n = settings.integer(&ORDER);
    let mut random = settings.random();
    let mut normal = || (0..12).map(|_| random.unit()).sum::<f64>() - 6.0;
    let mut matrix = || (0..n).map(|_| (0..n).map(|_| normal()).collect()).collect::<Vec<Vec<f64>>>();
    let g = matrix();
    let w = matrix();
    let row = |i: usize| {
        let d = random.between(0.1, 1.0);
        let entry = |j: usize| dot(&g[i], &g[j]) / n as f64 + 0.1 * f64::from(i == j) + w[i][j] - w[j][i];
        format!("  {},\n", list_of(&(0..n).map(|j| (entry(j) / d * 1e3).round() / 1e3).collect::<Vec<_>>()))
    };
    format!("problem = \"inequalities\"\nA = [\n{}]\n", (0..n).map(row).collect::<String>())
}
