//! Shorthands for the tests of every problem.

use std::path::{Path, PathBuf};

use proptest::test_runner::{Config as ProptestConfig, RngSeed};

use crate::math::geometry::{Point, point};
use crate::scene::{Action, Gesture};
use crate::{Report, Request};

pub fn request(problem: &str, text: &str, method: &str, set: &[(&str, &str)]) -> Request {
    Request {
        problem: Some(problem.into()),
        text: Some(text.into()),
        method: Some(method.into()),
        set: set.iter().map(|&(id, value)| (id.into(), value.into())).collect(),
        ..Request::default()
    }
}

/// Solves, and insists that no claim is broken unexpectedly.
#[track_caller]
pub fn solve(problem: &str, text: &str, method: &str, set: &[(&str, &str)]) -> Report {
    let report = crate::solve(&request(problem, text, method, set)).unwrap();
    for claim in &report.claims {
        assert!(claim.broken == 0 || claim.expected, "{method} broke {claim:?} on\n{text:.240}");
    }
    report
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not within {tolerance} of {expected}");
}

/// A gesture that snaps to tenths.
pub fn gesture(kind: &str, index: usize, action: Action, from: Point, to: Point) -> Gesture {
    Gesture { kind: kind.into(), index, action, from, to, path: vec![from, to], grain: point(0.1, 0.1) }
}

/// A folder of public benchmark files, under `OPTISCOPE_DATA` or `../shared/data`. Says so if it is absent.
pub fn data_folder(name: &str) -> Option<PathBuf> {
    let beside = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data");
    let folder = std::env::var_os("OPTISCOPE_DATA").map_or(beside, PathBuf::from).join(name);
    if !folder.is_dir() {
        // Written past the test harness, which hides the output of passing tests.
        let notice = format!("SKIPPED: the benchmark files in {} are absent\n", folder.display());
        std::io::Write::write_all(&mut std::io::stderr(), notice.as_bytes()).unwrap();
        return None;
    }
    Some(folder)
}

pub fn read(path: &Path) -> String {
    crate::text::decode(&std::fs::read(path).unwrap()).unwrap()
}

/// A row of a benchmark folder's `answers.tsv`.
pub struct Answer {
    pub file: String,
    pub instance: String,
    pub status: String,
    pub value: Option<f64>,
    pub measure: String,
}

pub fn answers(folder: &Path) -> Vec<Answer> {
    let row = |line: &str| {
        let cells: Vec<&str> = line.split('\t').collect();
        let [file, instance, status, measure] = [0, 1, 2, 5].map(|column| cells[column].to_owned());
        Answer { file, instance, status, value: cells[3].parse().ok(), measure }
    };
    read(&folder.join("answers.tsv")).lines().skip(1).map(row).collect()
}

/// Runs a property test on the same `cases` inputs every time.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1994),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}
