//! Bounds from HiGHS with exhaustive separation, faces from a separate enumeration, and published optima.

use engine::{Problem, Status};

use super::{ID, field, solve};
use crate::ThreeIndex;
use crate::inequality::Class;
use crate::presets::{random, rewarding};
use crate::testing::{self, assert_near};

/// The bound once the first few classes have no cut left.
fn closure(text: &str, classes: usize) -> f64 {
    let off: Vec<_> =
        ["p1", "q1", "q2", "p2", "b"][classes..].iter().map(|&class| (class, "false")).collect();
    field(&solve(text, "cutting-plane", &off), "closure")
}

#[test]
fn closures_and_optima() {
    for (text, bounds, optimum) in [
        ("0 1 1 0 1 0 0 1".to_owned(), vec![(0, 0.0), (2, 1.0), (5, 1.0)], 1.0),
        (random(3, 8), vec![(0, 81.0), (2, 115.0), (5, 115.0)], 115.0),
        (random(4, 9), vec![(0, 35.5), (2, 35.5), (5, 45.0)], 45.0),
        (random(5, 7), vec![(0, 49.75), (2, 51.0), (5, 56.8)], 58.0),
        (random(6, 1), vec![(0, 92.0 / 3.0), (2, 110.0 / 3.0), (5, 41.25)], 47.0),
        (rewarding(5, Class::P(2)), vec![(0, 2.0), (2, 7.0 / 3.0), (3, 8.0 / 3.0), (5, 3.0)], 3.0),
        (rewarding(4, Class::B), vec![(0, 16.0 / 3.0), (4, 17.0 / 3.0), (5, 6.0)], 6.0),
    ] {
        bounds.into_iter().for_each(|(classes, bound)| assert_near(closure(&text, classes), bound, 1e-6));
        for method in ["cutting-plane", "branch-and-bound", "exact"] {
            assert_eq!(solve(&text, method, &[]).objective, Some(optimum), "{method}");
        }
    }
    let triples = &solve(&random(4, 9), "cutting-plane", &[]).solution["triples"];
    assert_eq!(triples.to_string(), "[[1,3,3],[2,2,4],[3,4,1],[4,1,2]]");
}

#[test]
fn mean_bounds_over_nine_seeds() {
    for (n, means) in [(4, [45.35, 47.56, 47.56]), (6, [33.48, 36.76, 38.44]), (8, [24.15, 26.47, 27.56])] {
        let reports: Vec<_> = (1..=9).map(|seed| solve(&random(n, seed), "cutting-plane", &[])).collect();
        for (name, mean) in ["relaxation", "closure", "lower_bound"].into_iter().zip(means) {
            assert_near(reports.iter().map(|report| field(report, name)).sum::<f64>() / 9.0, mean, 0.0051);
        }
    }
}

#[test]
fn faces() {
    for (n, class, tight, dimension, maximum) in [
        (4, "q1", 360.0, 53.0, 1.5),
        (4, "p1", 144.0, 53.0, 2.0),
        (4, "q2", 288.0, 53.0, 2.5),
        (4, "b", 240.0, 53.0, 8.0 / 3.0),
        (4, "p2", 112.0, 49.0, 3.0),
        (5, "p2", 1008.0, 111.0, 3.0),
    ] {
        let report = solve(&random(n, 1), "facet-check", &[("class", class)]);
        assert_eq!([field(&report, "tight"), field(&report, "dimension")], [tight, dimension], "{class}");
        assert_near(field(&report, "maximum"), maximum, 1e-6);
        assert_eq!(report.solution["facet"], dimension != 49.0);
    }
}

#[test]
fn at_p_equal_to_n_less_two_there_is_no_facet() {
    for (n, d, q, dimension) in [(3, "1/1/1", "2/2/2", 15.0), (5, "1 2 3/1 2 3/1 2 3", "4/4/4", 107.0)] {
        assert_eq!(solve(&random(n, 1), "facet-check", &[("d", d), ("q", q)]).objective, Some(dimension));
    }
}

#[test]
fn the_public_files_get_their_optimum_or_bounds_around_it() {
    let Some(folder) = testing::data_folder(ID) else { return };
    for answer in testing::answers(&folder) {
        let (text, optimum) = (testing::read(&folder.join(&answer.file)), answer.value.unwrap());
        assert!(ThreeIndex::recognises(&text));
        if text.lines().count() <= 12 * 12 * 12 {
            assert_eq!(solve(&text, "branch-and-bound", &[]).objective, Some(optimum), "{}", answer.file);
            continue;
        }
        let report = testing::solve(ID, &text, "branch-and-bound", &[("max-steps", "5")]);
        assert_eq!(report.status, Status::Limit);
        assert!((field(&report, "lower_bound")..=report.objective.unwrap()).contains(&optimum));
        assert!(report.message.contains("The optimum is from"), "{}", report.message);
    }
}
