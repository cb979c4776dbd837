//! The examples.

use engine::{Param, Preset, SEED, Settings};

const NODES: Param = Param::integer("nodes", "Nodes", 3, 5000, 7).toolbar();
const SIZE: Param = Param::integer("size", "Size", 3, 6, 4).toolbar();

const DETOUR: &str = "tail head weight\nnode 1 -1 0\nnode 2 0 1\nnode 3 0 -1\nnode 4 1 0\n\
                      1 2 2\n1 3 5\n2 3 1\n3 2 1\n2 4 6\n3 4 2\n4 1 3\n";
pub const K3: &str = "tail head weight\n1 2 1\n1 3 1\n2 1 1\n2 3 1\n3 1 1\n3 2 1\n";
pub const K4: &str =
    "tail head weight\n1 2 3\n1 3 7\n1 4 9\n2 1 4\n2 3 2\n2 4 8\n3 1 6\n3 2 1\n3 4 5\n4 1 2\n4 2 7\n4 3 3\n";

pub const PRESETS: &[Preset] = &[
    Preset::file("detour", "Detour", DETOUR).opens_with(&["layered-dp"]),
    Preset::file("three-families", "Three families", K4)
        .opens_with(&["bottom", "south-east", "parity"])
        .setting(&[("k", "6"), ("subset", "1,2")]),
    Preset::file("exception", "The exception", K3).opens_with(&["south-east"]),
    Preset::file("all-facets", "All 21 facets", K3).opens_with(&["all-facets"]).setting(&[("k", "4")]),
    Preset::file("cuts", "Cuts close the gap", K4).opens_with(&["cutting-plane"]),
    Preset::generator("random", "Random digraph", &[NODES, SEED], random)
        .opens_with(&["layered-dp"])
        .setting(&[("k", "8")]),
    Preset::generator("exercise", "An exercise", &[SIZE, SEED], exercise)
        .opens_with(&["layered-dp"])
        .setting(&[("k", "4")]),
];

/// A ring with a chord from each node. In four arcs it reaches its last node, and offers at least four choices.
fn exercise(settings: &Settings) -> String {
    let mut random = settings.random();
    let n = settings.integer(&SIZE);
    loop {
        let mut arcs: Vec<[usize; 2]> = (0..n).map(|tail| [tail, (tail + 1) % n]).collect();
        arcs.extend((0..n).map(|tail| [tail, (tail + 2 + random.below(n - 2)) % n]));
        let mut ways: Vec<usize> = (0..n).map(|node| usize::from(node == 0)).collect();
        let mut choices = 0;
        for _layer in 1..=4 {
            let into =
                |node: usize| arcs.iter().filter(|&&[tail, head]| head == node && ways[tail] > 0).count();
            ways = (0..n).map(into).collect();
            choices += ways.iter().filter(|&&ways| ways > 1).count();
        }
        if choices >= 4 && ways[n - 1] > 1 {
            let line =
                |[tail, head]: [usize; 2]| format!("{} {} {}\n", tail + 1, head + 1, 1 + random.below(9));
            return format!("tail head weight\n{}", arcs.into_iter().map(line).collect::<String>());
        }
    }
}

/// A ring with a chord from each node, and a way back from every third.
fn random(settings: &Settings) -> String {
    let (mut random, n) = (settings.random(), settings.integer(&NODES));
    let mut text = String::from("tail head weight\n");
    for tail in 0..n {
        let jumps = [1, 2 + random.below(n - 2), n - 1];
        for jump in &jumps[..2 + usize::from(tail % 3 == 0 && jumps[1] != n - 1)] {
            text += &format!("{} {} {}\n", tail + 1, (tail + jump) % n + 1, 1 + random.below(9));
        }
    }
    text
}
