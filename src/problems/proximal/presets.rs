//! The examples.

use engine::Preset;

macro_rules! instance {
    ($($line:literal),*) => {
        concat!("problem = \"proximal\"\n", $($line, "\n"),*)
    };
}

const KERNELS: &[&str] =
    &["bregman-prox-min", "bregman-prox-min:kernel=entropy", "bregman-prox-min:kernel=cosh"];

const THREE_BALLS: &str =
    instance!(r#"f = "(x1 - 1)^2/2 + 2(x2 - 2)^2""#, r#"lambda = "0.4""#, "x0 = [3.5, 0.4]");
const BOWL: &str = instance!(r#"f = "(x1 - 1)^2/2 + 2(x2 - 2)^2""#, r#"lambda = "1""#, "x0 = [4, 0]");
const VALLEY: &str = instance!(r#"f = "(x1 + x2 - 2)^2/2""#, r#"lambda = "1""#, "x0 = [3, 1]");
const WALL: &str = instance!(r#"f = "(x1 - 2)^2/2 + (x2 + 1)^2/2""#, r#"lambda = "1""#, "x0 = [1, 1]");
const CORNERS: &str =
    instance!(r#"f = "abs(x1 - x2) + abs(x1 + 2x2)/3""#, r#"lambda = "0.5""#, "x0 = [3, 1]");
const ORBIT: &str = instance!(r#"T = ["-x2", "x1"]"#, r#"lambda = "1/k""#, "x0 = [1, 0]");
const LAG: &str = instance!(r#"f = "abs(x1)""#, r#"lambda = "1""#, "x0 = [3]");
const SHORT: &str = instance!(r#"f = "x1^2/2""#, r#"lambda = "1/k^2""#, "x0 = [1]");
const MULTIPLIERS: &str = instance!(
    r#"f0 = "(x1 - 2)^2 + (x2 - 1)^2""#,
    r#"constraints_le_0 = ["x1^2 - x2", "x1 + x2 - 2"]"#,
    r#"lambda = "0.5""#,
    "p0 = [0.1, 2.5]"
);

pub const PRESETS: &[Preset] = &[
    Preset::file("kernels", "Three kernels, three balls", THREE_BALLS).opens_with(KERNELS),
    Preset::file("bowl", "A bowl", BOWL),
    Preset::file("valley", "The kernel picks the limit", VALLEY).opens_with(KERNELS),
    Preset::file("wall", "Entropy stops at the wall", WALL)
        .opens_with(&["bregman-prox-min:kernel=entropy", "bregman-prox-min"]),
    Preset::file("corners", "A function with corners", CORNERS),
    Preset::file("orbit", "An endless orbit", ORBIT),
    Preset::file("lagging-average", "The average lags", LAG).setting(&[("extra-steps", "16")]),
    Preset::file("short-steps", "Summable steps stop short", SHORT),
    Preset::file("multipliers", "Two multiplier methods", MULTIPLIERS)
        .opens_with(&["exponential-multiplier", "augmented-lagrangian"]),
];
