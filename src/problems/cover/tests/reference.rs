//! Values from integer programs and from an independent prototype.

use engine::{Outcome, Status};
use serde_json::json;
use testkit::Judge;

use super::{TARGETS, TIGHT, parse, size, solve};
use crate::{Solution, testing};

const GAP: &str = "##...##/###.###/.#####./..###../.###.../..###../...##..";

#[test]
fn optima_and_anti_rectangle_sets_match_integer_programs() {
    for (text, theta, alpha) in [
        ("###/#.#/###", [4, 4, 2], [4, 4, 2]),
        (TIGHT, [3, 3, 3], [3, 3, 3]),
        ("##./.##/##.", [3, 3, 3], [3, 3, 3]),
        ("##.##/#.#.#/#####/###.#/#####", [8, 7, 5], [8, 7, 5]),
        ("#####/#.#.#/####./#.###/##.##", [7, 7, 6], [7, 7, 5]),
        (GAP, [8, 7, 7], [7, 7, 7]),
    ] {
        let found = |method| [0, 1, 2].map(|target| size(text, method, TARGETS[target]));
        assert_eq!([found("exact-cover"), found("anti-rectangle")], [theta, alpha], "{text}");
    }
}

#[test]
fn heuristics_match_the_prototype() {
    // Maximal rectangles; partition both ways; strips, raw and distinct; corner strips; greedy.
    for (text, expected) in [
        ("###/#.#/###", [4, 4, 4, 8, 4, 4, 4]),
        (TIGHT, [6, 5, 4, 11, 6, 5, 3]),
        ("##./.##/##.", [4, 3, 4, 11, 4, 5, 4]),
        ("##.##/#.#.#/#####/###.#/#####", [8, 8, 8, 17, 7, 8, 8]),
        ("#####/#.#.#/####./#.###/##.##", [10, 8, 8, 20, 9, 10, 8]),
        (GAP, [17, 9, 9, 28, 14, 14, 8]),
    ] {
        let strips =
            |method, target| solve(text, method, target).solution["strips"].as_u64().unwrap() as usize;
        let found = [
            size(text, "maximal-rectangles", "interior"),
            size(text, "partition-extend", "interior"),
            size(text, "partition-extend:transpose", "interior"),
            strips("boundary-strips", "boundary"),
            size(text, "boundary-strips", "boundary"),
            strips("corner-matching", "corner"),
            size(text, "greedy-cover", "interior"),
        ];
        assert_eq!(found, expected, "{text}");
    }
}

#[test]
fn the_tight_example_needs_pruning() {
    let expected = [[1., 1., 3., 5.], [0., 2., 3., 4.], [0., 2., 4., 3.], [1., 1., 4., 3.], [2., 0., 4., 3.]];
    assert_eq!(solve(TIGHT, "partition-extend", "interior").solution, json!({ "rectangles": expected }));
    assert_eq!(size(TIGHT, "partition-extend:prune", "interior"), 3);
}

#[test]
fn a_stopped_search_keeps_a_cover_and_its_bound() {
    let twice = format!("{GAP}/......./{GAP}");
    let report = solve(&twice, "exact-cover:max-nodes=1", "interior");
    assert_eq!((report.status, report.objective), (Status::Limit, Some(16.0)));
    assert!(report.message.contains("between 14 and 16"), "{}", report.message);
}

#[test]
fn the_reduction_adds_lit_vertices_and_dark_edges_to_its_constant() {
    // The beams of the path 1-2-3 leave in the order in which they arrive: 30·2 + 0 + 18·3 + 1.
    let count = |lit| testing::solve("cover", "#", "reduction-count", &[("graph", "1-2, 2-3"), ("lit", lit)]);
    assert_eq!(
        ["", "none", "1", "1 2 3"].map(|lit| count(lit).objective.unwrap()),
        [116.0, 117.0, 117.0, 118.0]
    );
    assert_eq!(count("4").status, Status::NotApplicable);
}

#[test]
fn the_checker_rejects_wrong_answers() {
    let cover = parse("##/#.").unwrap();
    let verdict = |rectangles: &[[f64; 4]], witnesses: &[[f64; 2]]| {
        let solution =
            Solution::Cover { rectangles: rectangles.into(), witnesses: witnesses.into(), strips: None };
        cover.judge(&Outcome::new(Status::Solved, "").with(rectangles.len() as f64, solution))
    };
    let good = [[0., 0., 1., 2.], [0., 1., 2., 2.]];
    assert_eq!(verdict(&good, &[[0.5, 0.5], [1.5, 1.5]]), Ok(engine::Evidence::Certificate));
    assert!(verdict(&good, &[[0.5, 0.5], [0.5, 1.5]]).unwrap_err().contains("share"));
    assert!(verdict(&good[..1], &[]).unwrap_err().contains("uncovered"));
    assert!(verdict(&[[0., 0., 2., 2.]], &[]).unwrap_err().contains("leaves"));
}

#[test]
fn public_polygons_are_solved() {
    let Some(folder) = testing::data_folder("polygons") else { return };
    let answers: Vec<_> =
        testing::answers(&folder).into_iter().filter(|a| a.measure.contains("cover")).collect();
    assert!(!answers.is_empty());
    for answer in answers {
        let report = solve(&testing::read(&folder.join(&answer.file)), "exact-cover", "interior");
        assert_eq!((report.status, report.objective), (Status::Solved, answer.value), "{}", answer.file);
    }
}
