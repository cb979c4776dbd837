//! The chapter's methods against reference cases, and against microlp on degenerate programs.

use engine::{Problem, Report, Settings, Status};
use math::geometry::point;
use proptest::prelude::*;
use scene::Action;
use subproblem::{Column, Relation, Row, minimise};

use crate::Lp;
use crate::rational::typed;
use crate::testing::{self, gesture};

const EDGE: &str = include_str!("../presets/edge.lp");
const CORNER: &str = include_str!("../presets/corner.lp");
const RIDGE: &str = include_str!("../presets/ridge.lp");
const WEDGE: &str = include_str!("../presets/wedge.lp");
const PINCH: &str = include_str!("../presets/pinch.lp");

const ROUTES: [&str; 6] = [
    "primal-dual",
    "balinski-tucker",
    "balinski-tucker:variant=lp",
    "tableau-to-pair",
    "interior-pair",
    "partition-by-lp",
];

fn solve(text: &str, method: &str, set: &[(&str, &str)]) -> Report {
    testing::solve("lp", text, method, set)
}

fn captions(text: &str, method: &str, set: &[(&str, &str)]) -> String {
    let mut session = crate::testing::open(&testing::request("lp", text, method, set)).unwrap();
    session.record(None, &[], None);
    (0..session.report(0).unwrap().steps).map(|step| session.frame(step, 0).caption + "\n").collect()
}

#[track_caller]
fn assert_says(text: &str, phrases: &[&str]) {
    phrases.iter().for_each(|phrase| assert!(text.contains(phrase), "no {phrase} in\n{text}"));
}

#[test]
fn every_route_finds_the_reference_partitions() {
    let cases = [
        (EDGE, 3.0, "I = {1, 2, 4, 5}", "τ = 1 and ν = 0"),
        (CORNER, 2.0, "I = {1, 2}", "τ = 0 and ν = 1"),
        (RIDGE, 2.0, "I = {1, 2, 3, 7}", "τ = 1 and ν = 1"),
        (WEDGE, 0.0, "I = {1, 2, 3, 4, 5}", "τ = 2 and ν = 0"),
        (PINCH, 0.0, "I = {}", "τ = 0 and ν = 2"),
    ];
    for (text, value, partition, dimensions) in cases {
        for method in ROUTES {
            let report = solve(text, method, &[]);
            assert_eq!(report.objective, Some(value));
            assert_says(&report.message, &[partition, dimensions]);
        }
    }
}

#[test]
fn the_reference_pairs_give_the_reference_bases_and_directions() {
    let cases: [(&str, &str, &[&str]); 5] = [
        (EDGE, "3/2 3/2 0 1/2 1/2; -1 0 0", &["is {1, 2, 4}", "r = (1/2, −1/2, 0, −1/2, 1/2)"]),
        (CORNER, "1 1 0 0 0; -1/2 -1/2 -1/2", &["is {1, 2, 3}", "d = (−1/2, −1/2, 1/2)"]),
        (RIDGE, "1 1 1/2 0 0 0 1/2; -1/2 -1/2 -1/2 0", &["is {1, 2, 3, 4}"]),
        (WEDGE, "4/8 3/8 1/8 2/8 4/8; 0 0 0", &["is {1, 2, 3}"]),
        (PINCH, "0 0 0 0; -2 -3", &["is {1, 2}", "d = (−3/2, −3)", "d = (−1, −1)"]),
    ];
    for (text, pair, phrases) in cases {
        let captions = captions(text, "primal-dual", &[("pair", pair)]);
        assert_says(&captions, phrases);
        assert!(!captions.contains("fails"), "{captions}");
    }
    assert_says(&captions(EDGE, "primal-dual", &[("pair", "1 2 0 1 0")]), &["fails the exact check"]);
}

#[test]
fn one_pivot_repairs_the_slack_bases() {
    for (text, basis) in [(WEDGE, "3 4 5"), (PINCH, "3 4")] {
        let captions = captions(text, "balinski-tucker", &[("basis", basis)]);
        assert_eq!(captions.matches("Swap").count(), 1);
        assert_says(&captions, &["Swap x₁ in for x₃"]);
    }
}

#[test]
fn the_dual_algorithm_as_printed_never_ends() {
    let report = solve(PINCH, "dual-algorithm", &[("as-printed", "true")]);
    assert_eq!(report.status, Status::Limit);
    assert!(report.claims.iter().any(|claim| claim.id == "inner-work" && claim.broken > 0));
}

#[test]
fn numbers_are_read_as_typed_however_long_the_fractions_grow() {
    let read = [0.1, -2.0 / 3.0, 1.234567, 3e-9].map(|value| typed::fraction(value).to_string());
    assert_eq!(read, ["1/10", "−2/3", "1234567/1000000", "3/1000000000"]);
    // The room is 0.3 − 3 · 0.1, which floating point makes negative.
    assert_says(
        &solve("max y \n 3x + y <= 0.3 \n bounds \n x >= 0.1 \n end", "primal-dual", &[]).message,
        &["I = {}"],
    );
    let long = "max x + y + z \n 1.23456789012347x + 0.1000000000003y + 0.31234567890123z <= 1 \n \
        0.20000000000007x + 1.98765432109871y + 0.1z <= 1 \n 0.1x + 0.30000000000011y + 1.55555555555557z <= 1";
    assert_says(&solve(long, "primal-dual", &[]).message, &["I = {1, 2, 3}"]);
}

#[test]
fn a_click_pivots_and_a_drag_moves_the_strict_point() {
    let set = |text: &str, kind, index, action, to| {
        let lp = Lp::parse(text, &Settings::default(), &mut Vec::new()).unwrap();
        lp.edit(&gesture(kind, index, action, point(0.0, 0.0), to), &Settings::default())
            .unwrap()
            .set
            .remove(0)
            .1
    };
    assert_eq!(set(WEDGE, "pivot", 2 * 5, Action::Click, point(0.0, 0.0)), "1, 4, 5");
    let [left, right] = [-9.0, 9.0].map(|x| set(EDGE, "strict-point", 0, Action::Drag, point(x, -x)));
    assert!(left.starts_with("11/10, 19/10") && right.starts_with("19/10, 11/10"), "{left} and {right}");
}

#[test]
fn netlib_partitions_match_highs() {
    let Some(folder) = testing::data_folder("lp") else { return };
    for (file, size, dimensions) in
        [("afiro.mps", 22, "τ = 2 and ν = 7"), ("sc50a.mps", 45, "τ = 0 and ν = 5")]
    {
        let message = solve(&testing::read(&folder.join(file)), "balinski-tucker", &[]).message;
        assert_says(&message, &[dimensions]);
        assert_eq!(message.split(['{', '}']).nth(1).unwrap().split(',').count(), size);
    }
}

/// The indices, from 1, that microlp can make positive on the optimal face of max gain·x with a x ≤ b and Σ x ≤ 4.
fn oracle(gain: &[i32], rows: &[(Vec<i32>, i32)]) -> Vec<String> {
    let (n, width) = (gain.len(), gain.len() + rows.len());
    let terms = |a: &[i32]| {
        a.iter().enumerate().filter(|(_, a)| **a != 0).map(|(j, &a)| (j, f64::from(a))).collect::<Vec<_>>()
    };
    let equation = |(i, (a, b)): (usize, &(Vec<i32>, i32))| Row {
        terms: [terms(a), vec![(n + i, 1.0)]].concat(),
        relation: Relation::Equal,
        right_side: f64::from(*b),
    };
    let mut rows: Vec<Row> = rows.iter().enumerate().map(equation).collect();
    let most = |rows: &[Row], gain: &dyn Fn(usize) -> f64| {
        let columns: Vec<Column> =
            (0..width).map(|j| Column { cost: -gain(j), lower: 0.0, upper: 1e3 }).collect();
        -minimise(&columns, rows).unwrap().cost()
    };
    let best = most(&rows, &|j| gain.get(j).map_or(0.0, |&g| g.into()));
    rows.push(Row { terms: terms(gain), relation: Relation::AtLeast, right_side: best - 1e-9 });
    (0..width).filter(|&j| most(&rows, &|k| f64::from(k == j)) > 1e-5).map(|j| (j + 1).to_string()).collect()
}

proptest! {
    #![proptest_config(testing::seeded(150))]

    #[test]
    fn every_route_agrees_with_microlp_on_degenerate_programs(
        gain in prop::collection::vec(prop::sample::select(vec![0, 0, 0, 1, -1]), 6),
        mut rows in prop::collection::vec((prop::collection::vec(-3..=3, 6), prop::sample::select(vec![0, 0, 0, 2])), 2..7),
    ) {
        rows.push((vec![1; 6], 4));
        let sum = |a: &[i32]| a.iter().enumerate().map(|(j, a)| format!("{a:+} x{j} ")).collect::<String>();
        let lines: String = rows.iter().map(|(a, b)| format!("{} <= {b}\n", sum(a))).collect();
        let text = format!("max {}\nst\n{lines}end", sum(&gain));
        let partition = format!("I = {{{}}}", oracle(&gain, &rows).join(", "));
        for method in ROUTES {
            let message = solve(&text, method, &[]).message;
            prop_assert!(message.contains(&partition), "{}: {} is not {}\n{}", method, message, partition, text);
        }
    }
}
