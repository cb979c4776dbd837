mod checking;

use engine::{Outcome, Problem, Report, Settings, Status};
use math::geometry::point;
use proptest::prelude::*;
use scene::Action;
use serde_json::json;
use testkit::Judge;
use text::InputError;

use super::channel::{Channel, Span};
use super::frontier::{Graph, frontier};
use super::{Routing, Solution, formats};
use crate::testing::{self, assert_near, gesture};

const FIG13: &str = include_str!("../presets/fig13.channel");
const TRAP: &str = include_str!("../presets/first-fit-trap.channel");
const POOL: &str = include_str!("../presets/pool.channel");
const IDENTICAL: &str = include_str!("../presets/identical.channel");
const CHANGE: &str = include_str!("../presets/change-track.channel");

#[track_caller]
fn solve(text: &str, method: &str, set: &[(&str, &str)]) -> Report {
    let report = testing::solve("routing", text, method, set);
    assert_ne!(report.status, Status::Failed, "{method} on {text}: {}", report.message);
    report
}

fn parse(text: &str) -> Result<Routing, InputError> {
    Routing::parse(text, &Settings::default(), &mut Vec::new())
}

fn level_sizes(text: &str, limit: Option<usize>) -> Vec<usize> {
    let problem = parse(text).unwrap();
    let mut graph = Graph::new(&problem, limit, Vec::new(), 100);
    problem.order.iter().map(|_| graph.grow().unwrap()).collect()
}

#[test]
fn reference_cases() {
    let cases = [
        (FIG13, [24, 2], Some(18.0), &[3, 3, 3, 5, 1][..], 5.0),
        (TRAP, [2, 1], Some(11.0), &[2, 1], 2.0),
        (POOL, [1, 0], Some(12.0), &[2, 2, 1], 3.0),
        (IDENTICAL, [0, 0], None, &[2, 2, 1, 0], 3.0),
        (CHANGE, [0, 0], None, &[2, 2, 1, 0], 3.5),
    ];
    for (text, routings, weight, sizes, value) in cases {
        let counted = ["0", "1"]
            .map(|k| solve(text, "enumerate", &[("k", k)]).solution["routings"].as_u64().unwrap_or(0));
        assert_eq!(counted, routings);
        assert_eq!(
            ["enumerate", "frontier-dp"].map(|method| solve(text, method, &[]).objective),
            [weight; 2]
        );
        assert_eq!(level_sizes(text, None), sizes);
        assert_near(solve(text, "lp-relaxation", &[]).objective.unwrap(), value, 1e-6);
    }
    assert_eq!(level_sizes(FIG13, Some(1)), [3, 3, 1, 1, 1]);
    assert_eq!(solve(FIG13, "one-segment-matching", &[("k", "1")]).objective, Some(18.0));
    assert_eq!(frontier(&parse(FIG13).unwrap(), &[Some(2), Some(1), Some(0), None, None]), [7, 6, 6]);
}

#[test]
fn the_greedy_methods_avoid_the_traps_of_left_edge() {
    let tracks = |text, method, k| solve(text, method, &[("k", k)]).solution["tracks"].clone();
    assert_eq!(tracks(FIG13, "one-segment-greedy", "1"), json!([1, 2, 3, 3, 1]));
    assert_eq!(tracks(TRAP, "one-segment-greedy", "1"), json!([2, 1]));
    assert_eq!(tracks(POOL, "two-segment-greedy", "0"), json!([2, 1, 1]));
    assert_eq!(solve(TRAP, "left-edge", &[("k", "1")]).status, Status::Limit);
    assert_eq!(solve(POOL, "left-edge", &[]).status, Status::Limit);
    assert_eq!(solve(IDENTICAL, "left-edge", &[]).status, Status::Infeasible);
    assert_eq!(solve(IDENTICAL, "free-left-edge", &[]).objective, Some(1.0));
    assert_eq!(
        [CHANGE, IDENTICAL].map(|text| solve(text, "generalized-dp", &[]).status),
        [Status::Solved, Status::Infeasible]
    );
}

#[test]
fn faults_are_placed_and_untidy_input_is_tidied() {
    for (from, to, line) in
        [("= 9", "= 9999", 3), ("[5]]", "[9]]", 4), ("[7, 9]", "[7, 10]", 5), ("[7, 9]", "[7]", 5)]
    {
        assert_eq!(parse(&FIG13.replace(from, to)).err().unwrap().line, Some(line), "{to}");
    }
    let untidy = FIG13.replace("[7, 9]", "[9, 7]").replace("[3, 6]", "[6, 3, 6]");
    assert_eq!(parse(&untidy).unwrap().channel, parse(FIG13).unwrap().channel);
}

#[test]
fn gestures_edit_the_text_or_the_hand() {
    let edit = |kind, index, action, from, to| {
        parse(FIG13).unwrap().edit(&gesture(kind, index, action, from, to), &Settings::default()).unwrap()
    };
    let click = |x| edit("switch", 2, Action::Click, point(x, -2.5), point(x, -2.5)).text.unwrap();
    assert_eq!([click(5.5), click(2.5)], [FIG13.replace("[5]]", "[]]"), FIG13.replace("[5]]", "[2, 5]]")]);
    let drag = |to| edit("connection", 2, Action::Drag, point(4.0, 1.0), to);
    assert_eq!(drag(point(50.0, 1.0)).text.unwrap(), FIG13.replace("[3, 5]", "[7, 9]"));
    let dropped = drag(point(6.0, -1.4));
    assert_eq!(dropped.text.unwrap(), FIG13);
    assert_eq!(dropped.set, [("hand", "0,0,2".into()), ("by-hand", "true".into())]);
}

#[test]
fn the_checker_rejects_false_results() {
    let problem = parse(TRAP).unwrap();
    let check = |status, tracks: [usize; 2], weight: usize| {
        let solution = Solution::Routing { tracks: tracks.into(), weight, routings: None };
        problem.judge(&Outcome::new(status, "").with(weight as f64, solution))
    };
    assert_eq!(
        [check(Status::Solved, [2, 1], 11), check(Status::Feasible, [1, 2], 12)],
        [Ok(engine::Evidence::Recomputed), Ok(engine::Evidence::Valid)]
    );
    assert!(check(Status::Solved, [1, 2], 12).unwrap_err().contains("lighter"));
    assert!(check(Status::Feasible, [1, 1], 12).unwrap_err().contains("twice"));
    assert!(problem.judge(&Outcome::new(Status::Infeasible, "")).is_err());
}

/// The least number of columns occupied, over every choice of a track for each of `pieces`, and how many choices are
/// legal. A piece is a connection's number and some of its columns.
fn brute_force(channel: &Channel, pieces: &[(usize, Span)], k: usize) -> (Option<usize>, u64) {
    let tracks = channel.switches.len();
    let weigh = |code: usize| {
        let mut owners = [[None; 8]; 4];
        for (place, &(owner, span)) in pieces.iter().enumerate() {
            let track = code / tracks.pow(place as u32) % tracks;
            let cuts = |a: usize, b: usize| {
                channel.switches[track].iter().filter(|&switch| (a..b).contains(switch)).count()
            };
            let mut taken = (1..=channel.columns)
                .filter(|&column| cuts(column, span.left) + cuts(span.right, column) == 0);
            if (k > 0 && cuts(span.left, span.right) >= k)
                || taken.any(|column| *owners[track][column].get_or_insert(owner) != owner)
            {
                return None;
            }
        }
        Some(owners.iter().flatten().flatten().count())
    };
    let weights: Vec<usize> = (0..tracks.pow(pieces.len() as u32)).filter_map(weigh).collect();
    (weights.iter().copied().min(), weights.len() as u64)
}

fn channels(tracks: usize, connections: usize) -> impl Strategy<Value = Channel> {
    let switches = prop::collection::btree_set(1..7usize, 0..4).prop_map(Vec::from_iter);
    let span = (1..8usize, 0..3usize).prop_map(|(left, more)| Span { left, right: (left + more).min(7) });
    let parts = (
        prop::collection::vec(switches, 1..=tracks),
        prop::collection::vec(span, 0..=connections),
        any::<bool>(),
    );
    parts.prop_map(|(mut switches, connections, has_twins)| {
        if has_twins {
            *switches.last_mut().unwrap() = switches[0].clone();
        }
        Channel { columns: 7, switches, connections }
    })
}

proptest! {
    #![proptest_config(testing::seeded(400))]
    #[test]
    fn methods_agree_with_brute_force(channel in channels(4, 6), k in 0..3usize) {
        let (text, limit) = (formats::write(&channel), k.to_string());
        let (least, routings) = brute_force(&channel, &channel.connections.iter().copied().enumerate().collect::<Vec<_>>(), k);
        let least = least.map(|weight| weight as f64);
        for method in Routing::METHODS.iter().map(|method| method.about.id) {
            let report = solve(&text, method, &[("k", &limit)]);
            match (method, report.status) {
                ("free-left-edge" | "generalized-dp", Status::Solved) => {}
                ("frontier-dp" | "enumerate", _) | ("one-segment-matching", Status::Solved) => prop_assert_eq!(report.objective, least),
                (_, Status::Solved | Status::Feasible) => prop_assert!(least.is_some()),
                (_, Status::Infeasible) => prop_assert!(least.is_none()),
                _ => prop_assert!(method != "lp-branch"),
            }
        }
        prop_assert_eq!(solve(&text, "enumerate", &[("k", &limit)]).solution["routings"].as_u64().unwrap_or(0), routings);
        prop_assert_eq!(solve(&text, "frontier-dp", &[("k", &limit), ("merge-types", "true")]).objective, least);
        let by_segments = |method| solve(&text, method, &[("k", &limit), ("weight", "segments")]).objective;
        prop_assert_eq!(by_segments("frontier-dp"), by_segments("enumerate"));
    }

    #[test]
    fn changing_tracks_agrees_with_brute_force(channel in channels(2, 4)) {
        let columns = |(owner, span): (usize, &Span)| (span.left..=span.right).map(move |column| (owner, Span::between(column, column)));
        let pieces: Vec<_> = channel.connections.iter().enumerate().flat_map(columns).collect();
        let expected = if brute_force(&channel, &pieces, 0).0.is_some() { Status::Solved } else { Status::Infeasible };
        prop_assert_eq!(solve(&formats::write(&channel), "generalized-dp", &[]).status, expected);
    }
}

#[test]
fn a_track_that_only_looks_free_is_refused() {
    assert_eq!(
        testing::feedback(&testing::example("routing", "identical"), &["c1", "t1", "c2", "t1"]),
        "Not t₁: there c₂ would occupy columns 1–8, but c₁ already occupies columns 1–4."
    );
}
