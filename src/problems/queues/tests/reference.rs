//! Values from an independent policy iteration, closed forms, and the book's tables.

use super::{run, text, thresholds};
use crate::system::Model;
use crate::testing::assert_near;
use crate::{book, formats, tagged};

#[test]
fn exact_methods_agree_with_the_reference_values() {
    let cases: [(_, _, &[f64], _, _, _, _); 8] = [
        ("admission", 1.0, &[2.0], 5.0, 0.0, [0, 5], 4.0158730159),
        ("admission", 2.0, &[2.0, 1.0], 6.0, 0.0, [0, 8], 9.7013489883),
        ("admission", 2.0, &[2.0, 1.0], 6.0, 0.1, [0, 7], 90.0519482642),
        ("admission", 2.0, &[2.0, 1.0], 6.0, 0.5, [0, 6], 14.5049918838),
        ("admission", 2.0, &[2.0, 1.0], 6.0, 2.0, [0, 4], 2.2842213718),
        ("scheduling", 1.0, &[0.25, 2.0], 0.0, 0.0, [4, 0], 0.9767126240),
        ("joint", 1.5, &[2.0, 0.4], 10.0, 0.0, [2, 11], 12.9683307692),
        ("joint", 1.5, &[2.0, 0.4], 10.0, 0.1, [2, 9], 118.2111657610),
    ];
    for (model, lambda, mu, r, beta, best, value) in cases {
        for method in [&format!("tagged-{model}"), "threshold-scan", "policy-iteration"] {
            let report = run(&text(model, lambda, mu, r, beta), method, &[]);
            assert_eq!(thresholds(&report), best, "{method} on {model}");
            assert_near(report.objective.unwrap(), value, 1e-9);
        }
    }
}

#[test]
fn approximate_and_selfish_thresholds_cost_a_little() {
    let two = text("admission", 2.0, &[2.0, 1.0], 6.0, 0.0);
    for (text, method, expected, value) in [
        (&text("admission", 1.0, &[2.0], 5.0, 0.0), "selfish-fcfs", [0, 9], 4.0048876),
        (&two, "approx-admission", [0, 9], 9.6939524),
        (&two, "selfish-fcfs", [0, 17], 9.6270184),
        (&text("scheduling", 1.0, &[2.0, 0.25], 0.0, 0.0), "approx-scheduling", [4, 0], 0.9767126),
        (&text("joint", 1.5, &[2.0, 0.4], 10.0, 0.0), "approx-joint", [2, 11], 12.9683308),
    ] {
        let report = run(text, method, &[]);
        assert_eq!(thresholds(&report), expected);
        assert_near(report.objective.unwrap(), value, 1e-7);
    }
}

#[test]
fn the_last_place_stops_paying_between_five_and_six() {
    let system = formats::read(&text("admission", 1.0, &[2.0], 5.0, 0.0), &mut Vec::new()).unwrap();
    for (n, value) in [(5, 0.4920635), (6, -0.0078740)] {
        assert_near(tagged::waiting_values(&system, system.thresholds(1, n)).pop().unwrap(), value, 1e-7);
    }
}

/// At load 1, one server's queue is uniform on 0..=n, and earns rn/(n + 1) − n/2. For r = 20 that peaks at n = 5.
#[test]
fn load_one_and_its_neighbours_match_the_closed_form() {
    for offset in [0.0_f64, 1e-15, -1e-15, 1e-12, -1e-12, 1e-8, -1e-8] {
        let text = text("admission", 1.0 + offset, &[1.0], 20.0, 0.0);
        for method in ["tagged-admission", "policy-iteration", "threshold-scan"] {
            let report = run(&text, method, &[]);
            assert_eq!(thresholds(&report), [0, 5]);
            assert_near(report.objective.unwrap(), 100.0 / 6.0 - 2.5, 1e-12 + 20.0 * offset.abs());
        }
        // G(k, 1) = k(k + 1)/2 stays below 19 up to k = 5.
        assert_eq!(thresholds(&run(&text, "approx-admission", &[])), [0, 6]);
    }
}

/// Two equal servers make an M/M/2 queue, with L = 2ρ/(1 − ρ²).
#[test]
fn scheduling_is_exact_at_loads_just_below_one() {
    for rho in [0.5, 0.99, 0.9999, 0.999_999] {
        let report = run(&text("scheduling", 2.0 * rho, &[1.0, 1.0], 0.0, 0.0), "tagged-scheduling", &[]);
        assert_near(report.objective.unwrap() * (1.0 - rho * rho) / (2.0 * rho), 1.0, 1e-9);
    }
}

#[test]
fn the_tables_differ_from_the_book_only_in_its_known_slips() {
    let mut slips = Vec::new();
    for (model, rows) in [(Model::Admission, 24), (Model::Scheduling, 12), (Model::Joint, 23)] {
        assert_eq!(book::printed(model).len(), rows);
        for theirs in book::printed(model) {
            let ours = theirs.recomputed(&mut 0).unwrap();
            let slip = |k: usize| {
                format!("{}: {} → {}", book::number(model), ours.inputs().join(" "), ours.results()[k])
            };
            slips.extend(ours.differences(&theirs).into_iter().map(slip));
        }
    }
    let known = [
        "1: 45 0.2 0.1 → 36",
        "1: 45 0.3 0.1 → 36",
        "1: 45 0.3 0.9 → 3.28",
        "1: 45 0.4 0.1 → 36",
        "1: 45 0.4 0.9 → 0.20",
        "3: 45 0.1 0.1 → 9,36",
        "3: 45 0.1 0.5 → 13.81",
        "3: 45 0.3 0.1 → 3,36",
    ];
    assert_eq!(slips, known);
}
