mod benchmarks;
mod explorer;
mod oracle;
mod races;
mod reference;

use engine::Report;

use crate::testing;

const QUAD: &str = "0 2\n3 6\n8 4\n6 0";

const HEURISTICS: [&str; 4] = ["mst", "steiner-insertion", "edge-substitution", "window-reoptimise"];

#[track_caller]
fn solve(text: &str, method: &str, p: &str) -> Report {
    testing::solve("steiner", text, method, &[("p", p)])
}

#[track_caller]
fn length(text: &str, method: &str, p: &str) -> f64 {
    let report = solve(text, method, p);
    report.objective.unwrap_or_else(|| panic!("{method}, p = {p}: {} on\n{text}", report.message))
}
