//! The examples.

use engine::{Param, Preset, SEED, Settings};

use super::{Ground, Program};

const SECTIONS: Param = Param::integer("sections", "Sections", 1, 60, 11);
const COLUMNS: Param = Param::integer("columns", "Columns", 3, 60, 15);
const LEVELS: Param = Param::integer("levels", "Levels", 1, 25, 5);
const SIZE: Param = Param::integer("size", "Size", 5, 7, 5).toolbar();

const SEAM: &str = "section 1
  -1  -1  -1  -1  -1  -1  -1  -1  -1  -1  -1  -1  -1  -1
  -1  -1   2   4  -1  -1  -1  -1  -1  -1  -1  -1  -1  -1
  -2  -2  -2   5   8   3  -2  -2  -2  -2  -2  -2  -2  -2
  -2  -2  -2  -2   4   9   7  -2  -2  -2  -2  -2  -2  -2
  -3  -3  -3  -3  -3  -3   5   4  -3  -3  -3  -3  -3  -3
  -3  -3  -3  -3  -3  -3  -3   3   2  -3  -3  -3  -3  -3
";
pub const SMALL: &str = "section 1
  -1  -1  -1  -1  -1  -1  -1
  -2  -2   1   3   2  -2  -2
  -3  -3  -1   6   4  -3  -3
";

pub const PRESETS: &[Preset] = &[
    Preset::file("seam", "A dipping seam", SEAM),
    Preset::generator(
        "deposit",
        "A deposit in three dimensions",
        &[SECTIONS, COLUMNS, LEVELS, SEED],
        deposit,
    )
    .opens_with(&["pit-max-closure"]),
    Preset::file("small", "One small section", SMALL),
    Preset::generator("partners", "Ore that only pays together", &[], |_| partners())
        .opens_with(&["floating-cone", "pit-max-closure"]),
    Preset::generator("nugget", "Sections promise too much", &[], |_| nugget(12.0))
        .opens_with(&["rolling-taper", "pit-max-closure"]),
    Preset::generator("exercise", "An exercise", &[SIZE, SEED], exercise).opens_with(&["pit-dp-2d"]),
];

/// One section of three levels, with waste on top. Its best pit reaches the second level, but leaves some ore that is in reach.
fn exercise(settings: &Settings) -> String {
    let mut random = settings.random();
    let ground = Ground { sections: 1, columns: settings.integer(&SIZE), levels: 3 };
    loop {
        let value = |block: usize| match !block.is_multiple_of(ground.levels) && random.chance(0.55) {
            true => 1.0 + random.below(8) as f64,
            false => -1.0 - random.below(3) as f64,
        };
        let values: Vec<f64> = (0..ground.columns * ground.levels).map(value).collect();
        let mut program = Program::default();
        (0..ground.columns).for_each(|column| _ = program.fill(&values, ground, column));
        let depths = program.best_depths();
        let leaves_ore = |column: usize| {
            (depths[column]..ground.cap(column)).any(|level| values[ground.block(column, level)] > 0.0)
        };
        if depths.iter().any(|&depth| depth >= 2) && (0..ground.columns).any(leaves_ore) {
            return written([1, ground.columns, ground.levels], &mut |[_, column, level]| {
                values[ground.block(column, level)]
            });
        }
    }
}

pub fn partners() -> String {
    written([3, 4, 2], &mut |at| if at == [1, 1, 1] || at == [1, 2, 1] { 5.0 } else { -1.0 })
}

pub fn nugget(value: f64) -> String {
    written([5, 5, 3], &mut |at| if at == [2, 2, 2] { value } else { -1.0 })
}

/// Two lenses of ore, one deep and one shallow, with noise.
fn deposit(settings: &Settings) -> String {
    let (size, mut random) =
        ([SECTIONS, COLUMNS, LEVELS].map(|side| settings.integer(&side)), settings.random());
    written(size, &mut |at| {
        let lens = |centre: [f64; 3], radii: [f64; 3]| {
            let offset = |k: usize| ((at[k] as f64 + 0.5) / size[k] as f64 - centre[k]) / radii[k];
            1.0 - (0..3).map(|k| offset(k) * offset(k)).sum::<f64>()
        };
        let grade = lens([0.5, 0.4, 0.65], [0.26, 0.2, 0.42]).max(lens([0.6, 0.76, 0.4], [0.2, 0.12, 0.25]));
        let value = 10.0 * grade + random.between(-2.0, 2.0);
        if value > 0.0 { value.ceil() } else { -1.0 - (2 * at[2] / size[2]) as f64 }
    })
}

/// The text of a model, from the value at each section, column and level.
pub fn written([sections, columns, levels]: [usize; 3], value: &mut dyn FnMut([usize; 3]) -> f64) -> String {
    let mut text = String::new();
    for i in 0..sections {
        text += &format!("section {}\n", i + 1);
        for h in 0..levels {
            text.extend((0..columns).map(|j| format!(" {:>3}", value([i, j, h]))));
            text.push('\n');
        }
    }
    text
}
