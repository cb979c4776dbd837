//! Examples for the methods that add and delete walls, converge quadratically, or skip centring.

use std::f64::consts::{PI, TAU};

use engine::{Param, Preset, SEED, Settings};
use math::vector::{add_scaled, dot};
use text::plain;

const SIDES: Param = Param::integer("sides", "Sides", 3, 200, 32).toolbar();
const FACES: Param = Param::integer("faces", "Faces", 8, 300, 60).toolbar();
const SIZE: Param =
    Param::choice("table-size", "Size", &[("200x40", "200 × 40"), ("1000x100", "1000 × 100")]).toolbar();

pub const MANY_SIDES: Preset =
    Preset::generator("many-sides", "Many walls, few that matter", &[SIDES], polygon)
        .opens_with(&["build-up-down"])
        .setting(&[("add", "first"), ("radius", "1.4")]);
pub const BALL: Preset = Preset::generator("ball", "A ball of many faces", &[FACES], ball)
    .opens_with(&["build-up-down"])
    .setting(&[("add", "first")]);
pub const DEGENERATE: Preset =
    Preset::file("degenerate", "Three walls meet at the optimum", include_str!("degenerate.lp"))
        .opens_with(&["luo-ye", "mty-predictor-corrector:alpha=0.09"]);
pub const OFF_CENTRE: Preset =
    Preset::file("off-centre", "A start off the path", include_str!("pentagon.lp"))
        .opens_with(&["modified-barrier", "classical-barrier"])
        .setting(&[("start", "1, 1")]);
pub const OSBORNE: Preset = Preset::generator("osborne", "Osborne's Table 1", &[SIZE, SEED], osborne)
    .opens_with(&["modified-barrier", "classical-barrier"])
    .setting(&[("stop", "sort")]);

/// The text of: maximise `gain` · v over free variables, subject to `normal` · v ≤ `offset` for each row.
fn text(comment: &str, gain: &[f64], rows: &[(Vec<f64>, f64)]) -> String {
    let name = |index: usize| {
        if gain.len() <= 3 { ["x", "y", "z"][index].into() } else { format!("x{}", index + 1) }
    };
    let sum = |numbers: &[f64]| {
        let mut sum = String::new();
        for (index, &number) in numbers.iter().enumerate() {
            let sign = if number < 0.0 { '-' } else { '+' };
            sum += &format!(" {sign} {} {}", plain(rounded(number.abs(), 1e7)), name(index));
        }
        sum.trim_start_matches([' ', '+']).to_owned()
    };
    let mut text = format!("\\ {comment}\nmaximize\n  {}\nsubject to\n", sum(gain));
    for (index, (normal, offset)) in rows.iter().enumerate() {
        text += &format!("  c{}: {} <= {}\n", index + 1, sum(normal), plain(*offset));
    }
    text += "bounds\n";
    (0..gain.len()).for_each(|index| text += &format!("  {} free\n", name(index)));
    text + "end\n"
}

fn rounded(value: f64, per_unit: f64) -> f64 {
    (value * per_unit).round() / per_unit
}

fn polygon(settings: &Settings) -> String {
    let sides = settings.integer(&SIDES);
    let wall = |side: usize| {
        let (y, x) = (TAU * side as f64 / sides as f64).sin_cos();
        (vec![x, y], 1.0)
    };
    text("Only two of these walls touch the optimum.", &[1.0, 2.0], &(0..sides).map(wall).collect::<Vec<_>>())
}

/// Faces that touch the unit sphere along a golden spiral.
fn ball(settings: &Settings) -> String {
    let faces = settings.integer(&FACES);
    let wall = |face: usize| {
        let z = 1.0 - (2 * face + 1) as f64 / faces as f64;
        let ((y, x), across) = ((face as f64 * PI * (3.0 - 5f64.sqrt())).sin_cos(), (1.0 - z * z).sqrt());
        (vec![across * x, across * y, z], 1.0)
    };
    text(
        "Only three of these faces touch the optimum.",
        &[1.0, 2.0, 3.0],
        &(0..faces).map(wall).collect::<Vec<_>>(),
    )
}

/// A dense program built around a known optimum. It is reflected in the chapter's start, which becomes the origin.
fn osborne(settings: &Settings) -> String {
    let (walls, variables) = if settings.text(&SIZE) == "200x40" { (200, 40) } else { (1000, 100) };
    let mut random = settings.random();
    let mut uniform = || rounded(random.between(0.001, 1.0), 1e3);
    let optimum: Vec<f64> = (0..variables).map(|_| 2.0 * uniform()).collect();
    let (mut gain, mut rows) = (vec![0.0; variables], Vec::new());
    for wall in 0..walls {
        let normal: Vec<f64> = (0..variables).map(|_| uniform()).collect();
        let (multiplier, slack) = if wall < variables { (uniform(), 0.0) } else { (0.0, uniform()) };
        add_scaled(&mut gain, multiplier, &normal);
        let offset = dot(&normal, &optimum) + slack;
        rows.push((normal, offset));
    }
    text(&format!("The first {variables} walls meet at the optimum."), &gain, &rows)
}
