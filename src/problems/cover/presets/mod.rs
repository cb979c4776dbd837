//! The examples.

use engine::{Param, Preset, SEED, Settings};

use crate::grid::Grid;

const SIZE: Param = Param::integer("size", "Size", 2, 30, 12).toolbar();
const EXERCISE_SIZE: Param = Param::integer("size", "Size", 4, 6, 5).toolbar();
const FILL: Param = Param::number("fill", "Share filled", 0.3, 1.0, 0.88);

const RACE: &[&str] = &["partition-extend", "exact-cover"];

pub const PRESETS: &[Preset] = &[
    Preset::file("tight", "The guarantee is tight", ".##.\n###.\n####\n.###\n..##\n").opens_with(RACE),
    Preset::file("floor-plan", "A floor plan", include_str!("floor-plan.wkt")).opens_with(&[
        "partition-extend",
        "greedy-cover",
        "exact-cover",
    ]),
    Preset::file("ring", "Ring", "###\n#.#\n###\n")
        .opens_with(&["boundary-strips"])
        .setting(&[("target", "boundary")]),
    Preset::file("greedy-trap", "A trap for greedy", "##.\n.##\n##.\n")
        .opens_with(&["greedy-cover", "exact-cover"]),
    Preset::file("three-targets", "Three targets, three optima", "##.##\n#.#.#\n#####\n###.#\n#####\n")
        .opens_with(&["exact-cover"]),
    Preset::file("gap", "The lower bound falls short", include_str!("gap.cover"))
        .opens_with(&["exact-cover", "anti-rectangle"]),
    Preset::file("corner-gap", "Corners by matching", "#####\n#.#.#\n####.\n#.###\n##.##\n")
        .opens_with(&["corner-matching", "exact-cover"])
        .setting(&[("target", "corner")]),
    Preset::file("general-position", "No two edges in line", include_str!("general-position.wkt"))
        .opens_with(&["edge-matching", "boundary-strips", "exact-cover"])
        .setting(&[("target", "boundary")]),
    Preset::generator("random", "Random cells", &[SIZE, FILL, SEED], random)
        .opens_with(&["partition-extend", "greedy-cover"]),
    Preset::generator("exercise", "An exercise", &[EXERCISE_SIZE, SEED], exercise)
        .opens_with(&["greedy-cover"]),
];

/// One piece with five to nine maximal rectangles. Neighbouring rows and columns differ, so each square is a cell.
fn exercise(settings: &Settings) -> String {
    let mut random = settings.random();
    let size = settings.integer(&EXERCISE_SIZE);
    let is_varied = |grid: &Grid| {
        let differs = |row: usize| (0..size).any(|column| grid.has(row, column) != grid.has(row - 1, column));
        let is_used = |row: usize| (0..size).any(|column| grid.has(row, column));
        (1..size).all(differs) && (0..size).all(is_used)
    };
    loop {
        let squares: Vec<bool> = (0..size * size).map(|_| random.chance(0.78)).collect();
        let grid = Grid::new(size, size, &|row, column| squares[row * size + column]);
        if is_varied(&grid)
            && is_varied(&grid.transposed())
            && (5..=9).contains(&grid.maximal_blocks().len())
            && grid.pieces(false).into_iter().max() == Some(1)
        {
            let letters = |row: &[bool]| {
                row.iter().map(|&is_inside| if is_inside { '#' } else { '.' }).collect::<String>()
            };
            return squares.chunks(size).map(|row| letters(row) + "\n").collect();
        }
    }
}

fn random(settings: &Settings) -> String {
    let (mut random, size, fill) = (settings.random(), settings.integer(&SIZE), settings.number(&FILL));
    let row =
        |_| (0..size).map(|_| if random.chance(fill) { '#' } else { '.' }).chain(['\n']).collect::<String>();
    (0..size).map(row).collect()
}
