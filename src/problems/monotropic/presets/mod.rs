//! The examples, and random instances after the chapter's section 5.2.

use engine::{Param, Preset, SEED, Settings};
use math::random::Random;
use text::fields::list_of;

use super::formats::{MAX_PIECES, MAX_SIZE};

const VARIABLES: Param = Param::integer("variables", "Variables", 2, MAX_SIZE, 8);
const PIECES: Param = Param::integer("pieces", "Pieces of each cost", 1, MAX_PIECES, 10);

pub const PRESETS: &[Preset] = &[
    Preset::file("three-plants", "Three plants share a load", include_str!("three-plants.toml")),
    Preset::file("degenerate", "A pivot without a move", include_str!("degenerate.toml"))
        .setting(&[("variable", "3")]),
    Preset::file("zigzag", "Newton against the zigzag", include_str!("zigzag.toml"))
        .opens_with(&["simplex-active-set", "convex-simplex"]),
    Preset::file("shipping", "Shipping to uncertain markets", include_str!("shipping.toml"))
        .setting(&[("variable", "4")]),
    Preset::file("unbounded", "No lowest point", include_str!("unbounded.toml"))
        .setting(&[("variable", "2")]),
    Preset::generator("random", "A random instance", &[VARIABLES, PIECES, SEED], generate),
];

fn generate(settings: &Settings) -> String {
    random_instance(settings.integer(&VARIABLES), settings.integer(&PIECES), &mut settings.random())
}

/// n/2 dense equations with right side 0, and k pieces around 0 for each variable.
pub fn random_instance(n: usize, k: usize, random: &mut Random) -> String {
    let mut tenths =
        |low: i32, high: i32| (f64::from(low) + random.below((high - low + 1) as usize) as f64) / 10.0;
    let mut text = String::from("problem = \"monotropic\"\nA = [\n");
    for i in 0..n / 2 {
        let row: Vec<f64> =
            (0..n).map(|j| if j < n / 2 { f64::from(i == j) } else { tenths(-10, 10) }).collect();
        text += &format!("  {},\n", list_of(&row));
    }
    text += &format!("]\nb = {}\nf = [\n", list_of(&vec![0.0; n / 2]));
    for _ in 0..n {
        let breaks: Vec<f64> = (0..=k).map(|i| i as f64 - k as f64 / 2.0).collect();
        let (mut slope, mut p, mut q) = (tenths(-18, -2) * k as f64, Vec::new(), Vec::new());
        for &start in &breaks[..k] {
            let rise = tenths(-8, 25).max(0.0);
            p.push(rise);
            q.push(((slope - rise * start) * 100.0).round() / 100.0);
            slope += rise + tenths(0, 20);
        }
        let [breaks, p, q] = [breaks, p, q].map(|list| list_of(&list));
        text += &format!("  {{ breakpoints = {breaks}, p = {p}, q = {q} }},\n");
    }
    text + "]\n"
}
