use engine::{Outcome, Problem, Report, Settings, Status};
use math::geometry::point;
use proptest::prelude::*;
use scene::Action;
use serde_json::{Value, json};
use testkit::Judge;
use text::InputError;

use super::KWalk;
use super::presets::{K3, K4};
use crate::testing::{self, assert_near, gesture};

const DETOUR: &str = "1 2 2\n1 3 5\n2 3 1\n3 2 1\n2 4 6\n3 4 2\n4 1 3";

#[track_caller]
fn solve(text: &str, method: &str, k: usize, set: &[(&str, &str)]) -> Report {
    let report = testing::solve("k-walk", text, method, &[&[("k", &*k.to_string())], set].concat());
    assert_ne!(report.status, Status::Failed, "{method} on {text}: {}", report.message);
    report
}

fn ranks(report: Report) -> Value {
    json!([report.solution["rank"], report.solution["needed"]])
}

fn parse(text: &str) -> Result<KWalk, InputError> {
    KWalk::parse(text, &Settings::default(), &mut Vec::new())
}

#[test]
fn the_detour_for_each_k() {
    let cases =
        [(2, 2, 7.0, 4, 4), (3, 2, 5.0, 6, 6), (4, 2, 9.0, 8, 8), (5, 6, 7.0, 12, 15), (6, 10, 11.0, 16, 22)];
    for (k, walks, optimum, nodes, arcs) in cases {
        for method in ["layered-dp", "flow-lp", "enumerate", "cutting-plane"] {
            assert_near(solve(DETOUR, method, k, &[]).objective.unwrap(), optimum, 1e-7);
        }
        assert_eq!(solve(DETOUR, "enumerate", k, &[]).solution["walks"], walks);
        assert_eq!(solve(DETOUR, "layered-graph", k, &[]).solution, json!({ "nodes": nodes, "arcs": arcs }));
    }
    assert_eq!(solve(DETOUR, "layered-dp", 1, &[]).status, Status::Infeasible);
    assert_eq!(solve(K4, "cutting-plane", 5, &[]).solution["walk"], json!(["1", "2", "3", "2", "3", "4"]));
}

#[test]
fn ranks_of_the_families() {
    assert_eq!(ranks(solve(K4, "bottom", 3, &[])), json!([7, 9]));
    assert_eq!(ranks(solve(K4, "south-east", 3, &[])), json!([4, 6]));
    assert_eq!(ranks(solve(K4, "parity", 3, &[("classes", "1,2,4,1")])), json!([3, 5]));
    assert_eq!(ranks(solve(K4, "bottom", 4, &[("subset", "1,2,3,4")])), json!([9, 12]));
    for (k, rank) in [(4, 3), (5, 2), (6, 3)] {
        assert_eq!(ranks(solve(K3, "south-east", k, &[])), json!([rank, 3]));
    }
    assert_eq!(ranks(solve(K3, "facet-test", 4, &[("u", "1,3,0,1,1,0"), ("rhs", "3")])), json!([2, 4]));
    assert_eq!(solve(K3, "facet-test", 5, &[("u", "0,0,2,1,2,1"), ("rhs", "4")]).solution["facet"], true);
    assert_eq!(solve(K4, "extreme-ray-test", 6, &[]).solution["extreme"], true);
    assert_eq!(solve(K4, "extreme-ray-test", 6, &[("w", "3,2,0.5")]).solution["extreme"], false);
}

#[test]
fn numbers_of_facets() {
    for (text, counts) in [(K3, &[2, 9, 21, 17, 25, 20][..]), (K4, &[4, 61, 172])] {
        for (&facets, k) in counts.iter().zip(2..) {
            assert_eq!(solve(text, "all-facets", k, &[]).objective, Some(f64::from(facets)));
        }
    }
}

#[test]
fn separation_values() {
    for (x, sigma) in [("", 7.0 / 12.0), ("1,.5,.5,1,.5,.5", 0.9), ("1,1,0,1,0,1", 0.5), ("0,1,1,1,1,0", 0.0)]
    {
        assert_near(solve(K3, "separate", 4, &[("x", x)]).objective.unwrap(), sigma, 1e-7);
    }
}

#[test]
fn with_a_free_loop_at_t_the_walk_is_romes_shortest_path() {
    let Some(folder) = testing::data_folder("graphs") else { return };
    let text = testing::read(&folder.join("rome99.gr"));
    for answer in testing::answers(&folder).iter().filter(|row| row.status == "optimal").step_by(4) {
        let (s, t) = answer.instance.split_once(',').unwrap();
        let report = solve(&format!("{text}\na {t} {t} 0"), "layered-dp", 200, &[("s", s), ("t", t)]);
        assert_eq!(report.objective, answer.value);
    }
    for method in ["enumerate", "flow-lp", "cutting-plane", "all-facets"] {
        assert_eq!(solve(&text, method, 100, &[]).status, Status::NotApplicable);
    }
}

#[test]
fn faults_are_placed_and_edits_are_written() {
    for (text, line) in [("1 2 3\n1 2 x", 2), ("p sp 2 1\na 1 3 1", 2), ("1", 1), ("p sp 99999999999 1", 1)] {
        assert_eq!(parse(text).err().unwrap().line, Some(line), "{text}");
    }
    let problem = parse("from,to,cost\nb,a,2").unwrap();
    let drag = gesture("sprout", 1, Action::Drag, point(0.0, 0.0), problem.graph.layout()[0]);
    let edited = parse(&problem.edit(&drag, &Settings::default()).unwrap().text.unwrap()).unwrap();
    assert_eq!([0, 1].map(|arc| edited.graph.arc_name(arc)), ["b→a", "a→b"]);
    assert!(edited.judge(&Outcome::new(Status::Infeasible, "")).is_err());
}

#[test]
fn an_edit_keeps_the_comments() {
    let drag = gesture("node", 0, Action::Drag, point(0.0, 0.0), point(3.0, 4.0));
    let moved = |text: &str| parse(text).unwrap().edit(&drag, &Settings::default()).unwrap().text.unwrap();
    let text = moved("# Roads from a to b\n# from to km\na b 2");
    assert!(
        text.starts_with("# Roads from a to b\n# from to km\ntail head weight\nnode a 3.00 4.00\n"),
        "{text}"
    );
    assert_eq!(moved(&text), text);
}

#[test]
fn edge_lists_are_read_as_people_save_them() {
    let arcs = |text: &str| {
        let graph = parse(text).unwrap().graph;
        graph
            .arcs
            .iter()
            .enumerate()
            .map(|(i, arc)| format!("{} {}", graph.arc_name(i), arc.weight))
            .collect::<Vec<_>>()
    };
    for text in [
        "  TAIL HEAD ROAD LENGTH (km)\n1 2 1.5\n2 1 -3 # back",
        "Roads from 1 to 2\n\nFrom;To;km\n1;2;1,5\n2;1;-3\nTotal;;-1,5",
        "cost,note,target,source\n1.5,\"wet, slow\",2,1\n-3,,1,2",
        "  C demo\n  P\tSP 2 2\n  A 1 2 1.5\n  A 2 1 -3",
    ] {
        assert!(KWalk::recognises(text), "{text}");
        assert_eq!(arcs(text), ["1→2 1.5", "2→1 -3"], "{text}");
    }
    assert_eq!(arcs("source a 2\na->b 3\nb -> target"), ["source→a 2", "a→b 3", "b→target 1"]);
    let spaced = parse("from,to,cost\nNew York,\"Troy, NY\",2").unwrap();
    assert_eq!(arcs(&super::formats::write(&spaced.graph)), ["New York→Troy, NY 2"]);
    for text in ["a,b,1\nb,a,#DIV/0!", "from,to,cost\nb,a,#N/A", "from,to,cost\nb,a,1,5"] {
        assert_eq!(parse(text).err().unwrap().line, Some(2), "{text}");
    }
}

fn brute_force(arcs: &[(usize, usize, i32)], from: usize, t: usize, left: usize) -> Option<i32> {
    let onwards = arcs.iter().filter(|arc| arc.0 == from);
    match left {
        0 => (from == t).then_some(0),
        _ => onwards.filter_map(|arc| Some(arc.2 + brute_force(arcs, arc.1, t, left - 1)?)).min(),
    }
}

proptest! {
    #![proptest_config(testing::seeded(200))]
    #[test]
    fn methods_agree_with_brute_force(arcs in prop::collection::vec((1..5usize, 1..5usize, -2..9i32), 1..11), t in 1..5usize, k in 1..6usize) {
        let lines: String = arcs.iter().map(|(tail, head, weight)| format!("a {tail} {head} {weight}\n")).collect();
        let text = format!("p sp 4 {}\n{lines}", arcs.len());
        for (index, method) in KWalk::METHODS.iter().enumerate() {
            let report = solve(&text, method.about.id, k, &[("t", &t.to_string())]);
            if (1..4).contains(&index) || (method.about.id == "cutting-plane" && arcs.iter().all(|arc| arc.2 >= 0)) {
                prop_assert_eq!(report.objective.map(|cost| cost.round() as i32), brute_force(&arcs, 1, t, k));
            }
        }
    }
}
