//! The examples.

use engine::{Param, Preset, Settings};
use text::plain;

const SIZE: Param = Param::integer("size", "Size", 1, 20, 2).toolbar();

macro_rules! instance {
    ($($line:literal),*) => {
        concat!("problem = \"fixed-point\"\n", $($line, "\n"),*)
    };
}

const TWO_BASINS: &str = instance!(r#"T = ["x2/2 + if(x1 > 0, 1, -1)", "x1/4"]"#, "box = [[-2, 2], [-2, 2]]");
const ISOLATED: &str =
    instance!(r#"T = ["x1/2 + sign(x1)"]"#, r#"phi = "if(x1 == 0, 0, 2 - abs(x1))""#, "box = [[-2, 2]]");
const ONE_SIDED: &str = instance!(
    r#"T = ["if(x1 <= 0, x1/2, x1/2 + 1)"]"#,
    r#"phi = "if(x1 <= 0, abs(x1), 2 - x1)""#,
    "box = [[-2, 2]]"
);
const NONE: &str = instance!(r#"T = ["if(x1 < 0.5, x1/2 + 0.5, x1/2 - 0.1)"]"#, "box = [[0, 1]]");
const MIRAGE: &str = instance!(r#"T = ["if(x1 > 0, x1/2, 1)"]"#, "box = [[0, 1]]");
const NEEDLE: &str = instance!(r#"f = "if(x1 == 0, 0, 1 + sin(x1))""#, r#"box = [["-pi", "pi"]]"#);
const THREE_GOODS: &str =
    instance!("W = [[3, 1, 1], [1, 2, 4]]", "A = [[1, 2, 1], [2, 1, 3]]", "b = [0.5, 2]");
pub const SCARF: &str = instance!(
    "W = [[1, 3, 10, 1, 2], [0.1, 2, 20, 5, 6], [1.5, 5, 15, 5, 10.8]]",
    "A = [[2, 1, 0.8, 1.5, 1], [3, 0.5, 1.2, 1.6, 1.8], [0.9, 0.8, 2, 1, 1.8]]",
    "b = [0.9, 1.3, 0.8]"
);

const RACE: &[&str] = &["integral-cells", "picard"];

pub const PRESETS: &[Preset] = &[
    Preset::file("two-basins", "Two basins", TWO_BASINS).opens_with(RACE),
    Preset::file("isolated", "A hidden fixed point (Example 4.1)", ISOLATED).opens_with(RACE),
    Preset::file("one-sided", "A fixed point at a jump (Example 4.2)", ONE_SIDED).opens_with(RACE),
    Preset::generator("rugged", "A rugged map (Example 4.3)", &[SIZE], rugged)
        .opens_with(&["integral-sampling"]),
    Preset::file("no-fixed-point", "No fixed point", NONE).opens_with(RACE),
    Preset::file("mirage", "A small residual, but no fixed point", MIRAGE).opens_with(RACE),
    Preset::file("needle", "A hidden minimiser (Example 2.1)", NEEDLE)
        .opens_with(&["integral-cells", "robustness-probe"]),
    Preset::file("three-goods", "A market with three goods", THREE_GOODS),
    Preset::file("scarf", "Scarf's economy (Example 4.4)", SCARF),
];

/// Tᵢ = xᵢ + gᵢ + ⌊gᵢ⌋/n, where gᵢ ripples and is 0 only at the origin.
fn rugged(settings: &Settings) -> String {
    let n = settings.integer(&SIZE);
    let entry = |i: usize| {
        let [alpha, beta] = [1.0 + i as f64 / n as f64, 3.0 - i as f64 / n as f64].map(plain);
        let ripple = |r: usize| format!("abs(sin(pi*x{r}))^{alpha}");
        let middle: String = (1..n).map(|r| format!(" + abs(x{r})^{beta}*(1 + {})", ripple(r + 1))).collect();
        let g = format!("pi/{n}*({}{middle} + abs(x{n})^{beta})", ripple(1));
        format!("  \"x{i} + {g} + floor({g})/{n}\",\n")
    };
    format!("problem = \"fixed-point\"\nbox = [-9, 11]\nT = [\n{}]\n", (1..=n).map(entry).collect::<String>())
}
