use engine::{Evidence, Outcome, Problem, Report, Settings, Status};
use math::geometry::point;
use proptest::prelude::*;
use scene::Action;
use serde_json::{Value, json};
use testkit::Judge;
use text::InputError;

use super::presets::{K3, K4};
use super::{KWalk, Solution};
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

fn edited(text: &str, kind: &str, index: usize, action: Action) -> String {
    let problem = parse(text).unwrap();
    let to = match kind {
        "weight" => point(0.0, 2.0 * super::edit::radius(&problem)),
        "sprout" => problem.graph.layout()[0],
        _ => point(3.0, 4.0),
    };
    problem
        .edit(&gesture(kind, index, action, point(0.0, 0.0), to), &Settings::default())
        .unwrap()
        .text
        .unwrap()
}

#[test]
fn an_edit_keeps_the_rest_of_the_text() {
    let remove = || Action::Command("Remove".into());
    for (text, heavier) in [
        ("# Roads\n1 2 1.50 # wet\n# between\n2 -> 3\n", "2 -> 3 3\n"),
        ("c Roads\np sp 3 2\na 1 2 1.50\nc between\na 2 3 1\n", "a 2 3 3\n"),
        ("Roads\nto;year;from;cost\n2;1990;1;1,50\n# between\n3;1991;2\n", "3;1991;2;3\n"),
    ] {
        let (kept, _) = text.trim_end().rsplit_once('\n').unwrap();
        assert_eq!(edited(text, "weight", 1, Action::Drag), format!("{kept}\n{heavier}"));
        for (kind, action, names, arcs) in [
            ("node", Action::Drag, "123", 2),
            ("sprout", Action::Drag, "123", 3),
            ("paper", Action::DoubleClick, "1234", 2),
            ("weight", remove(), "123", 1),
        ] {
            let after = edited(text, kind, 1, action);
            let graph = parse(&after).unwrap().graph;
            assert_eq!((&*graph.names.concat(), graph.arcs.len()), (names, arcs), "{after}");
            assert!(kind != "node" || graph.layout()[1] == point(3.0, 4.0), "{after}");
            let mut lines = after.lines();
            let is_kept = |line: &str| line.starts_with("p sp") || lines.any(|new| new == line);
            assert!(kept.lines().all(is_kept), "{after}");
        }
        let after = edited(text, "node", 0, remove());
        assert!(parse(&after).unwrap().graph.names == ["2", "3"] && after.contains("# between"), "{after}");
    }
}

#[test]
fn a_year_is_no_weight() {
    let report = solve("from,to,year\na,b,1994", "layered-dp", 1, &[]);
    assert!(report.objective == Some(1.0) && report.warnings.concat().contains("\"year\" is left out"));
}

#[test]
fn the_checker_rejects_a_dearer_walk_and_false_potentials() {
    // With 5 arcs, a → b → b → b → b → b weighs 5 and the walk that waits at a weighs 9.
    let problem = parse("a a 2\na b 1\nb b 1").unwrap();
    let verdict = |arcs: &[usize], cost, labels: &dyn Fn(f64) -> Vec<Option<f64>>| {
        let mut walk = Solution::walk(&problem, arcs, None);
        let Solution::Walk { potentials, .. } = &mut walk else { unreachable!() };
        *potentials = (0..6).map(f64::from).map(labels).filter(|layer| !layer.is_empty()).collect();
        problem.judge(&Outcome::new(Status::Solved, "").with(cost, walk))
    };
    let (best, dear) = ([1, 2, 2, 2, 2], [0, 0, 0, 0, 1]);
    assert_eq!(verdict(&best, 5.0, &|_| Vec::new()), Ok(Evidence::Recomputed));
    assert_eq!(verdict(&best, 5.0, &|i| vec![Some(i), Some(i)]), Ok(Evidence::Certificate));
    assert!(verdict(&dear, 9.0, &|_| Vec::new()).is_err());
    assert!(verdict(&dear, 9.0, &|i| vec![Some(2.0 * i), Some(2.0 * i - 1.0)]).is_err());
    assert!(verdict(&dear, 9.0, &|i| vec![Some(i), None]).is_err());
    assert!(verdict(&best, 5.0, &|i| vec![Some(i), Some(f64::NAN)]).is_err());
    assert!(verdict(&best, 5.0, &|i| vec![Some(i)]).is_err());
    assert!(verdict(&best[..4], 4.0, &|_| Vec::new()).is_err());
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
    let spaced = edited("from,to,cost\nNew York,\"Troy, NY\",2", "node", 0, Action::Drag);
    assert_eq!(
        arcs(&edited(&spaced, "sprout", 1, Action::Drag)),
        ["New York→Troy, NY 2", "Troy, NY→New York 1"]
    );
    assert_eq!(arcs("from to weight\n1 A B 3\n2 B A 4"), ["A→B 3", "B→A 4"]);
    for text in [
        "a,b,1\nb,a,#DIV/0!",
        "a b 1\nb a #NV",
        "a;b;1\n#NV;a;1",
        "from,to,cost\nb,a,#N/A",
        "from,to,cost\nb,a,1,5",
    ] {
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

#[test]
fn a_dearer_way_in_is_added_up() {
    assert_eq!(
        testing::feedback(&testing::example("k-walk", "detour"), &["arc 5"]),
        "Not the way from node 2: its label 2 and the weight 6 make 8. Another way in costs only 7."
    );
}
