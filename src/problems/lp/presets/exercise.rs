//! Programs to solve by hand. All numbers are positive, so each has an optimum, and the origin is never that.

use engine::{Param, Settings};

pub const SIZE: Param = Param::integer("size", "Variables", 2, 6, 2).toolbar();
pub const GOAL: Param = Param::choice("goal", "Goal", &[("maximise", "Maximise"), ("minimise", "Minimise")])
    .help("To maximise, simplex can start at the origin. To minimise, dual simplex can, and simplex needs phase 1.")
    .toolbar();

/// Every wall passes through or just beside one point with whole coordinates, so that most of them matter.
pub fn exercise(settings: &Settings) -> String {
    let mut random = settings.random();
    let size = settings.integer(&SIZE);
    let maximises = settings.text(&GOAL) == "maximise";
    let mut draw = |least: usize, most: usize| {
        (0..size).map(|_| least + random.below(most + 1 - least)).collect::<Vec<_>>()
    };
    let sum = |factors: &[usize]| {
        let terms: Vec<String> =
            factors.iter().zip(1..).map(|(factor, j)| format!("{factor} x{j}")).collect();
        terms.join(" + ")
    };
    let corner = draw(2, 5);
    let mut text =
        format!("{}\n  {}\nsubject to\n", if maximises { "maximize" } else { "minimize" }, sum(&draw(3, 7)));
    for row in 0..size.max(3) {
        // Each row leans on a variable of its own, and a further one cuts across them.
        let mut factors = draw(1, if row < size { 2 } else { 1 });
        if row < size {
            factors[row] = draw(3, 5)[0];
        }
        let activity: usize = factors.iter().zip(&corner).map(|(factor, value)| factor * value).sum();
        let shift = usize::from(row >= size);
        let (relation, end) = if maximises { ("<=", activity - shift) } else { (">=", activity + shift) };
        text += &format!("  c{}: {} {relation} {end}\n", row + 1, sum(&factors));
    }
    text + "end\n"
}
