mod explorer;
mod oracle;
mod reference;

use engine::Report;

use crate::testing::{assert_near, solve};

const PLANTS: &str = include_str!("../presets/three-plants.toml");

fn run(text: &str, method: &str, set: &[(&str, &str)]) -> Report {
    solve("monotropic", text, method, set)
}

#[track_caller]
fn assert_vector(report: &Report, field: &str, expected: &[f64], tolerance: f64) {
    for (j, &value) in expected.iter().enumerate() {
        assert_near(report.solution[field][j].as_f64().unwrap(), value, tolerance);
    }
}
