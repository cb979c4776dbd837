//! The examples.

mod barriers;
mod exercise;
mod klee_minty;
mod plan;

use engine::{Param, Preset, SEED, Settings};
use math::geometry::Point;
use text::plain;

const COPIES: Param = Param::integer("copies", "Copies of the wall", 0, 300, 100).toolbar();
const WALLS: Param = Param::integer("walls", "Walls", 3, 200, 20).toolbar();

const RACE: &[&str] = &["predictor-corrector", "simplex"];

pub const PRESETS: &[Preset] = &[
    Preset::file("hexagon", "Hexagon", include_str!("hexagon.lp")).opens_with(RACE),
    Preset::file("pentagon", "Pentagon", include_str!("pentagon.lp")).opens_with(RACE),
    Preset::file("production", "Two products, three plants", include_str!("production.lp"))
        .opens_with(&["simplex"]),
    Preset::file("carpenter", "A program and its dual", include_str!("carpenter.lp"))
        .opens_with(&["duality"]),
    Preset::file("cycling", "Simplex goes round in circles", include_str!("cycling.lp"))
        .opens_with(&["simplex"])
        .setting(&[("ties", "first-row"), ("patience", "12")]),
    Preset::generator("exercise", "An exercise", &[SEED, exercise::SIZE, exercise::GOAL], exercise::exercise)
        .opens_with(&["simplex"]),
    Preset::file("optimal-edge", "A whole edge is optimal", include_str!("optimal-edge.lp")).opens_with(RACE),
    Preset::file("bend", "A bend that needs correcting", include_str!("bend.lp"))
        .opens_with(&["predictor-corrector:alpha=0.9"])
        .setting(&[("r0", "5")]),
    Preset::generator("crowded-square", "Redundant walls bend the path", &[COPIES], crowded_square)
        .opens_with(&["predictor-corrector"]),
    Preset::generator("random", "Random polygon", &[WALLS, SEED], random_polygon).opens_with(RACE),
    barriers::MANY_SIDES,
    barriers::BALL,
    barriers::DEGENERATE,
    barriers::OFF_CENTRE,
    barriers::OSBORNE,
    Preset::file("open-region", "An open region", include_str!("open-region.lp")).opens_with(RACE),
    Preset::file("unbounded", "Unbounded", include_str!("unbounded.lp")).opens_with(&["self-dual-embedding"]),
    Preset::file("infeasible", "Infeasible", include_str!("infeasible.lp"))
        .opens_with(&["self-dual-embedding"]),
    Preset::generator("klee-minty", "Klee-Minty cube", &[klee_minty::DIMENSION], klee_minty::cube)
        .charts_growth(&klee_minty::DIMENSION)
        .opens_with(RACE)
        .setting(&[("r0", "1000")]),
    Preset::file("staircase", "Degenerate: a staircase", include_str!("staircase.lp"))
        .opens_with(&["balinski-tucker"]),
    Preset::file("edge", "Degenerate: an edge", include_str!("edge.lp")).opens_with(&["primal-dual"]),
    Preset::file("corner", "Degenerate: a corner", include_str!("corner.lp")).opens_with(&["primal-dual"]),
    Preset::file("ridge", "Degenerate: a ridge", include_str!("ridge.lp")).opens_with(&["primal-dual"]),
    Preset::file("wedge", "Degenerate: a wedge", include_str!("wedge.lp")).opens_with(&["balinski-tucker"]),
    Preset::file("pinch", "Degenerate: a pinch", include_str!("pinch.lp")).opens_with(&["dual-algorithm"]),
    Preset::file("diet", "A diet", include_str!("diet.lp")).opens_with(&["dual-simplex", "simplex"]),
    Preset::generator("plan", "A production plan", &[plan::PERIODS, SEED], plan::plan)
        .opens_with(&["mehrotra"]),
];

fn crowded_square(settings: &Settings) -> String {
    let copies: String =
        (1..=settings.integer(&COPIES)).map(|copy| format!("  copy{copy}: y >= -0.1\n")).collect();
    format!(
        "\\ The copies exclude nothing, yet each pushes the central path away.\n\
         minimize\n  x + y\nsubject to\n  c1: x <= 1\n  c2: y <= 1\n{copies}bounds\n  x >= 0\n  y >= 0\nend\n"
    )
}

/// Walls that touch an ellipse, at roughly even angles.
fn random_polygon(settings: &Settings) -> String {
    let (mut random, walls) = (settings.random(), settings.integer(&WALLS));
    let rounded = |value: f64| (value * 1000.0).round() / 1000.0;
    let wall = |number: usize| {
        let normal =
            Point::polar((number as f64 + random.between(-0.2, 0.2)) * std::f64::consts::TAU / walls as f64);
        let offset = 6.0 * normal.x + 4.0 * normal.y + (5.0 * normal.x).hypot(3.0 * normal.y);
        let [x, y, offset] = [normal.x, normal.y.abs(), offset].map(|value| plain(rounded(value)));
        format!("  c{number}: {x} x {} {y} y <= {offset}\n", if normal.y < 0.0 { '-' } else { '+' })
    };
    format!(
        "maximize\n  x + 2 y\nsubject to\n{}bounds\n  x free\n  y free\nend\n",
        (1..=walls).map(wall).collect::<String>()
    )
}
