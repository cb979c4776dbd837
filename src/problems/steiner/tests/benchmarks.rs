//! Beasley's instances from the OR-Library.

use engine::Status;

use crate::testing::{answers, data_folder, read, solve};

/// How far each result lies above the listed optimum, as a share of it.
fn excesses(file: &str, method: &str, p: &str, status: Status) -> Option<Vec<f64>> {
    let folder = data_folder("steiner")?;
    let text = read(&folder.join(file));
    let measure = if p == "1" { "rectilinear Steiner tree" } else { "Euclidean Steiner tree" };
    let listed =
        answers(&folder).into_iter().filter(|answer| answer.file == file && answer.measure == measure);
    let excesses: Vec<f64> = listed
        .map(|answer| {
            let report = solve("steiner", &text, method, &[("p", p), ("instance", &answer.instance)]);
            assert_eq!(report.status, status, "{file} {}: {}", answer.instance, report.message);
            report.objective.unwrap() / answer.value.unwrap() - 1.0
        })
        .collect();
    assert!(excesses.len() >= 15);
    Some(excesses)
}

#[test]
fn exact_methods_prove_the_listed_optima() {
    for (file, method, p) in [
        ("estein20.stp", "fst-concatenation", "2"),
        ("estein40.stp", "fst-concatenation", "2"),
        ("estein50.stp", "fst-concatenation", "2"),
        ("estein100.stp", "fst-concatenation", "2"),
        ("estein1.stp", "fst-concatenation", "1"),
        ("estein20.stp", "fst-concatenation", "1"),
        ("estein40.stp", "fst-concatenation", "1"),
        ("estein50.stp", "fst-concatenation", "1"),
        ("estein100.stp", "fst-concatenation", "1"),
        ("estein1.stp", "hanan-dreyfus-wagner", "1"),
    ] {
        let Some(excesses) = excesses(file, method, p, Status::Solved) else { return };
        assert!(excesses.iter().all(|excess| excess.abs() <= 2e-7), "{file}: {excesses:?}");
    }
}

#[test]
fn heuristics_come_close() {
    for (file, method, p, allowed) in [
        ("estein100.stp", "edge-substitution", "2", 0.001),
        ("estein100.stp", "window-reoptimise", "2", 0.001),
        ("estein1000.stp", "window-reoptimise", "1", 0.005),
    ] {
        let Some(excesses) = excesses(file, method, p, Status::Feasible) else { return };
        let mean = excesses.iter().sum::<f64>() / excesses.len() as f64;
        assert!(mean <= allowed && excesses.iter().all(|&excess| excess >= -2e-7), "{file}: {excesses:?}");
    }
}
