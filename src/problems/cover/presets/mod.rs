//! The examples.

use engine::{Param, Preset, SEED, Settings};

const SIZE: Param = Param::integer("size", "Size", 2, 30, 12).toolbar();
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
];

fn random(settings: &Settings) -> String {
    let (mut random, size, fill) = (settings.random(), settings.integer(&SIZE), settings.number(&FILL));
    let row =
        |_| (0..size).map(|_| if random.chance(fill) { '#' } else { '.' }).chain(['\n']).collect::<String>();
    (0..size).map(row).collect()
}
