//! The examples.

use engine::{Param, Preset, SEED, Settings};

const POINTS: Param = Param::integer("points", "Points", 3, 500, 30).toolbar();
const SIZE: Param = Param::integer("size", "Size", 4, 10, 6).toolbar();
const CROWD: Param = Param::integer("crowd", "Points", 200, 10_000, 1000).toolbar();

const RECTILINEAR: &[(&str, &str)] = &[("p", "1")];

pub const PRESETS: &[Preset] = &[
    Preset::file("towns", "Twelve towns", include_str!("towns.xy")),
    Preset::file("quad", "Four points, two trees", include_str!("quad.xy")).opens_with(&["four-point"]),
    Preset::file("counter-example", "The rule fails for p = 3", include_str!("counter-example.xy"))
        .opens_with(&["four-point"])
        .setting(&[("p", "3")]),
    Preset::file("compass", "Ruler and compass", include_str!("compass.xy")).opens_with(&["melzak"]),
    Preset::file("triangle", "Equilateral triangle", include_str!("triangle.xy")).opens_with(&["melzak"]),
    Preset::file("ladder", "Ladder", include_str!("ladder.xy")),
    Preset::file("cross", "A cross saves a third", include_str!("cross.xy")).setting(RECTILINEAR),
    Preset::file("circuit", "Pins on a circuit board", include_str!("circuit.xy")).setting(RECTILINEAR),
    Preset::generator("random", "Random points", &[POINTS, SEED], |settings| scatter(settings, &POINTS)),
    Preset::generator("crowd", "A thousand points", &[CROWD, SEED], |settings| scatter(settings, &CROWD))
        .opens_with(&["edge-substitution"]),
    Preset::generator("exercise", "An exercise", &[SIZE, SEED], exercise).opens_with(&["mst"]),
];

/// Distinct points with small whole coordinates.
fn exercise(settings: &Settings) -> String {
    let mut random = settings.random();
    let mut places: Vec<[usize; 2]> = Vec::new();
    while places.len() < settings.integer(&SIZE) {
        let [x, y] = [random.below(11), random.below(8)];
        let is_apart = |other: &[usize; 2]| other[0].abs_diff(x) + other[1].abs_diff(y) > 1;
        places.extend(places.iter().all(is_apart).then_some([x, y]));
    }
    places.iter().map(|[x, y]| format!("{x} {y}\n")).collect()
}

fn scatter(settings: &Settings, size: &Param) -> String {
    let mut random = settings.random();
    let line = |_| format!("{:.2} {:.2}\n", random.between(0.0, 150.0), random.between(0.0, 100.0));
    (0..settings.integer(size)).map(line).collect()
}
