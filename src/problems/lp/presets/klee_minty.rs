//! Klee and Minty's squashed cube, on which Dantzig's rule visits every vertex.

use engine::{Param, Settings};

/// Beyond 14, simplex would run into its step limit.
pub const DIMENSION: Param = Param::integer("dimension", "Dimension", 2, 14, 3)
    .help("Each further dimension doubles the number of vertices, and of pivots.")
    .toolbar();

/// Maximise Σ 2^(n−j) xⱼ subject to Σ_{j<i} 2^(i−j+1) xⱼ + xᵢ ≤ 5^i.
pub fn cube(settings: &Settings) -> String {
    let dimension = settings.integer(&DIMENSION);
    let name = |j: usize| if dimension <= 3 { ["x", "y", "z"][j - 1].into() } else { format!("x{j}") };
    let sum = |last: usize, factor: usize| {
        let earlier: String = (1..last).map(|j| format!("{} {} + ", factor << (last - j), name(j))).collect();
        earlier + &name(last)
    };
    let rows: String =
        (1..=dimension).map(|i| format!("  c{i}: {} <= {}\n", sum(i, 2), 5_u64.pow(i as u32))).collect();
    let vertices = if dimension == 3 { "eight".into() } else { (1 << dimension).to_string() };
    format!(
        "\\ A squashed cube. Dantzig's rule visits all {vertices} of its vertices.\nmaximize\n  {}\nsubject to\n{rows}end\n",
        sum(dimension, 1)
    )
}
