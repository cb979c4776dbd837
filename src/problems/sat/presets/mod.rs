//! The examples.

mod exercise;

use engine::{Param, Preset, SEED, Settings};
use math::random::Random;

use super::formats::write_dimacs;
use super::formula::{Builder, Literal};
use super::generators;
use super::solution::Row;

const VARIABLES: Param = Param::integer("variables", "Variables", 3, 2000, 50).toolbar();
const RATIO: Param = Param::number("ratio", "Clauses per variable", 0.5, 25.0, 4.0).toolbar();
const LENGTH: Param = Param::integer("length", "Literals per clause", 2, 10, 3);
const SHORTEST: Param = Param::integer("shortest", "Shortest clause", 1, 3, 2)
    .help("Shorter clauses are drawn again. With single literals allowed, few formulas are satisfiable.");
const PLAIN: Param = Param::integer("plain", "Plain copies", 1, 10, 5).toolbar();
const NEGATED: Param = Param::integer("negated", "Negated copies", 1, 10, 5).toolbar();
const VERTICES: Param = Param::integer("vertices", "Vertices", 4, 120, 20).toolbar();
const COLOURS: Param = Param::integer("colours", "Colours", 2, 6, 3).toolbar();
const SIDE: Param = Param::integer("queens", "Queens", 2, 20, 8).toolbar();
const HOLES: Param = Param::integer("holes", "Holes", 2, 9, 4).toolbar();

const SIZES: &[Param] = &[VARIABLES, RATIO, LENGTH, SEED];

pub const PRESETS: &[Preset] = &[
    Preset::file("tea", "Tea and cake", include_str!("tea.cnf"))
        .opens_with(&["steepest-descent"])
        .setting(&[("start", "-1.25, 0.55"), ("early", "false")]),
    Preset::file("friends", "A short cut through the cube", include_str!("friends.cnf"))
        .opens_with(&["sat14-7", "sat1-0:strict"])
        .setting(&[("start", "-1, -1, -1"), ("sweeps", "6")]),
    Preset::generator("exact-l-sat", "A race on random 3-SAT", SIZES, exact)
        .opens_with(&["sat14-7", "sat1-0", "sat1-0:strict", "walksat"])
        .setting(&[("seed", "9"), ("sweeps", "100")]),
    Preset::generator("queens", "Eight queens", &[SIDE], queens).opens_with(&["sat1-0", "walksat"]),
    Preset::generator("colouring", "Colouring a graph", &[VERTICES, COLOURS, SEED], colouring)
        .opens_with(&["sat14-7-weighted", "sat1-0"]),
    Preset::generator("pigeons", "Too many pigeons", &[HOLES], pigeons).opens_with(&["cdcl", "dpll"]),
    Preset::generator("needle", "A needle that descent misses", &[VARIABLES, SEED], needle)
        .opens_with(&["sat1-0", "dpll"])
        .setting(&[("sweeps", "40")]),
    Preset::file("contradiction", "No way down", include_str!("contradiction.cnf"))
        .opens_with(&["sat14-7"])
        .setting(&[("start", "0.9, -0.7"), ("sweeps", "6")]),
    Preset::generator("large", "A thousand variables", SIZES, exact)
        .opens_with(&["sat1-0", "sat14-7:early"])
        .setting(&[("variables", "1000"), ("ratio", "3")]),
    Preset::generator(
        "average-l-sat",
        "Clauses of random length",
        &[VARIABLES, RATIO, LENGTH, SHORTEST, SEED],
        average,
    )
    .opens_with(&["sat1-0", "sat1-4"])
    .setting(&[("ratio", "3")]),
    Preset::generator("regular-3-sat", "Regular 3-SAT", &[VARIABLES, PLAIN, NEGATED, SEED], regular)
        .opens_with(&["sat1-0", "probsat"]),
    Preset::file("phase-transition", "Study: the phase transition", "study phase-transition\n"),
    Preset::file("table-1", "Study: SAT1.0 beside Table I", "study table-1\n"),
    Preset::generator("exercise", "An exercise", &[exercise::SIZE, SEED], exercise::write)
        .opens_with(&["dpll"]),
];

/// A stream of its own, so that a formula owes nothing to the starting point drawn from the same seed.
fn random(settings: &Settings) -> Random {
    Random::new(!(settings.number(&SEED) as u64))
}

fn size(settings: &Settings) -> Row {
    let variables = settings.integer(&VARIABLES);
    let clauses = (variables as f64 * settings.number(&RATIO)).round() as usize;
    Row { variables, clauses, length: settings.integer(&LENGTH), ..Row::default() }
}

fn exact(settings: &Settings) -> String {
    write_dimacs(
        &generators::exact(size(settings), &mut random(settings)),
        "c Random clauses of equal length\n",
    )
}

fn average(settings: &Settings) -> String {
    let formula = generators::average(size(settings), settings.integer(&SHORTEST), &mut random(settings));
    write_dimacs(&formula, "c Random clauses of random length\n")
}

fn regular(settings: &Settings) -> String {
    let variables = settings.integer(&VARIABLES).max(9).next_multiple_of(3);
    let (plain, negated) = (settings.integer(&PLAIN), settings.integer(&NEGATED));
    let formula = generators::regular(variables, plain, negated, &mut random(settings));
    write_dimacs(
        &formula,
        "c Every variable occurs equally often. Their number is rounded up to a multiple of 3.\n",
    )
}

fn queens(settings: &Settings) -> String {
    let side = settings.integer(&SIDE);
    write_dimacs(
        &generators::queens(side),
        &format!("c A variable for each square, row by row\nc queens {side}\n"),
    )
}

fn pigeons(settings: &Settings) -> String {
    let formula = generators::pigeons(settings.integer(&HOLES));
    write_dimacs(&formula, "c Each pigeon needs a hole of its own, and there is one hole too few.\n")
}

fn colouring(settings: &Settings) -> String {
    let colours = settings.integer(&COLOURS);
    let (formula, places) =
        generators::colouring(settings.integer(&VERTICES), colours, &mut random(settings));
    let vertices: String = places.iter().map(|at| format!("c vertex {:.2} {:.2}\n", at.x, at.y)).collect();
    write_dimacs(
        &formula,
        &format!("c A variable for each vertex and colour\nc colours {colours}\n{vertices}"),
    )
}

/// A chain of implications with a single model. Nearly every assignment is only a few flips from breaking one clause,
/// so the number of false clauses says little about where that model lies.
fn needle(settings: &Settings) -> String {
    let (variables, mut random) = (settings.integer(&VARIABLES), random(settings));
    let mut chain: Vec<Literal> = (0..variables).map(|j| Literal::new(j, random.chance(0.5))).collect();
    random.shuffle(&mut chain);
    let mut builder = Builder::default();
    for link in 0..2 {
        // Four clauses force the link, but only once two other variables have values.
        let [p, q] = [chain[(link + 1) % 2], chain[2 + random.below(variables - 2)]];
        [[p, q], [p, !q], [!p, q], [!p, !q]].iter().for_each(|&[p, q]| builder.add(&[chain[link], p, q]));
    }
    for link in 2..variables {
        builder.add(&[!chain[random.below(link - 1)], !chain[link - 1], chain[link]]);
    }
    write_dimacs(
        &builder.finish(variables),
        "c Each value follows from two before it, so there is one model.\n",
    )
}
