//! The examples.

use engine::{Param, Preset, SEED, Settings};
use math::random::Random;

use super::Ilp;
use super::search::{FULL_EFFORT, Search};
use super::tree::Fate;
use crate::formats;
use crate::view::Outline;

const PROJECTS: Param = Param::integer("projects", "Projects", 4, 100, 12).toolbar();
const BUDGETS: Param = Param::integer("budgets", "Budgets", 1, 10, 3).toolbar();
const SIZE: Param = Param::integer("size", "Constraints", 2, 4, 2).toolbar();

/// What an exercise may take by hand.
const EXERCISE_NODES: std::ops::RangeInclusive<usize> = 3..=9;
/// In a longer region, the whole points are drawn too close together to read.
const EXERCISE_EXTENT: f64 = 7.5;
const EXERCISE_CUTS: std::ops::RangeInclusive<usize> = 2..=3;
const LARGEST_DENOMINATOR: i64 = 12;

pub const PRESETS: &[Preset] = &[
    Preset::file("workshop", "A workshop", include_str!("workshop.lp")).opens_with(&["branch-and-bound"]),
    Preset::file("bakery", "A bakery", include_str!("bakery.lp")).opens_with(&["branch-and-bound"]),
    Preset::file("sliver", "Rounding fails", include_str!("sliver.lp")).opens_with(&["round-relaxation"]),
    Preset::file("corners", "Cut after cut", include_str!("corners.lp")).opens_with(&["gomory"]),
    Preset::file("knapsack", "A knapsack", include_str!("knapsack.lp")).opens_with(&["branch-and-bound"]),
    Preset::file("mixed", "Mixed: only x is whole", include_str!("mixed.lp"))
        .opens_with(&["branch-and-bound"]),
    Preset::file("depots", "Mixed: depots with fixed costs", include_str!("depots.lp"))
        .opens_with(&["branch-and-cut"]),
    Preset::file("empty", "No whole point", include_str!("empty.lp")).opens_with(&["branch-and-bound"]),
    Preset::generator("projects", "Choosing projects", &[PROJECTS, BUDGETS, SEED], projects)
        .opens_with(&["branch-and-bound", "branch-and-cut"]),
    Preset::generator("exercise", "An exercise", &[SEED, SIZE], exercise).opens_with(&["branch-and-bound"]),
];

/// "3 x1 + 5 x2"
fn weighted(weights: &[usize], name: &dyn Fn(usize) -> String) -> String {
    weights
        .iter()
        .enumerate()
        .map(|(index, weight)| format!("{weight} {}", name(index)))
        .collect::<Vec<_>>()
        .join(" + ")
}

/// A knapsack with several constraints, in which costly projects tend to be the valuable ones. That makes it hard.
///
/// Source: Chu and Beasley, "A genetic algorithm for the multidimensional knapsack problem" (1998).
fn projects(settings: &Settings) -> String {
    let mut random = settings.random();
    let count = settings.integer(&PROJECTS);
    let name = |index: usize| format!("x{}", index + 1);
    let costs: Vec<Vec<usize>> =
        (0..settings.integer(&BUDGETS)).map(|_| (0..count).map(|_| 1 + random.below(99)).collect()).collect();
    let value =
        |project: usize| costs.iter().map(|row| row[project]).sum::<usize>() / costs.len() + random.below(50);
    let values: Vec<usize> = (0..count).map(value).collect();
    let budget = |(year, row): (usize, &Vec<usize>)| {
        format!("  year{}: {} <= {}\n", year + 1, weighted(row, &name), row.iter().sum::<usize>() / 2)
    };
    format!(
        "\\ Choose the projects of the greatest value, within each year's budget.\n\
         maximize\n  {}\nsubject to\n{}binary\n  {}\nend\n",
        weighted(&values, &name),
        costs.iter().enumerate().map(budget).collect::<String>(),
        (0..count).map(name).collect::<Vec<_>>().join(" ")
    )
}

fn exercise(settings: &Settings) -> String {
    let mut random = settings.random();
    let mut texts = std::iter::repeat_with(|| small_program(&mut random, settings.integer(&SIZE)));
    texts.find(|text| suits_a_hand(text) == Some(true)).unwrap_or_default()
}

fn small_program(random: &mut Random, rows: usize) -> String {
    let name = |index: usize| ["x", "y"][index].to_owned();
    let objective = weighted(&[2 + random.below(8), 2 + random.below(8)], &name);
    let row = |number: usize| {
        let weights = [1 + random.below(6), 1 + random.below(6)];
        let right = 2 * (weights[0] + weights[1]) + random.below(12);
        format!("  c{number}: {} <= {right}\n", weighted(&weights, &name))
    };
    let rows: String = (1..=rows).map(row).collect();
    format!("maximize {objective}\nsubject to\n{rows}  x, y integer\n").replace(" 1 ", " ")
}

/// Whether two constraints meet at the optimum of a compact region, and branching and cutting are short but not trivial.
fn suits_a_hand(text: &str) -> Option<bool> {
    let ilp = Ilp::new(formats::read(text, &mut Vec::new()).ok()?, text);
    let mut cutting = Search::new(&ilp).ok()?;
    let is_compact = Outline::new(&ilp.program).bounds.size() <= EXERCISE_EXTENT;
    if !is_compact || !cutting.tableau.point().iter().all(|value| value.is_positive()) {
        return Some(false);
    }
    while cutting.fate() == Fate::Open && cutting.tableau.fractional().next().is_some() {
        let cut = cutting.tableau.cut_from(cutting.tableau.source_row()?)?;
        if cutting.cuts.len() == *EXERCISE_CUTS.end() || cut.least.denominator()? > LARGEST_DENOMINATOR {
            return Some(false);
        }
        cutting.add_cut(cut);
        cutting.solve_again().ok()?;
    }
    let mut branching = Search::new(&ilp).ok()?;
    branching.finish_quietly(FULL_EFFORT).ok()?;
    Some(EXERCISE_CUTS.contains(&cutting.cuts.len()) && EXERCISE_NODES.contains(&branching.tree.nodes.len()))
}
