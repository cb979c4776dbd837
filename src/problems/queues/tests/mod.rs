mod explorer;
mod oracle;
mod reference;

use engine::Report;

use crate::testing::solve;

fn text(model: &str, lambda: f64, mu: &[f64], r: f64, beta: f64) -> String {
    format!("model = '{model}'\nlambda = {lambda}\nmu = {mu:?}\nr = {r}\nbeta = {beta}\n")
}

#[track_caller]
fn run(text: &str, method: &str, set: &[(&str, &str)]) -> Report {
    let report = solve("queues", text, method, set);
    assert!(report.objective.is_some(), "{method}: {} on\n{text}", report.message);
    report
}

/// (m, n), with 0 for one that the model lacks.
fn thresholds(report: &Report) -> [u64; 2] {
    ["m", "n"].map(|name| report.solution[name].as_u64().unwrap_or(0))
}
