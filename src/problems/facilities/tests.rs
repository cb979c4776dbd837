//! Reference values from Nelder–Mead, SLSQP and enumeration; the methods against each other; reading and editing.

use engine::{Evidence, Outcome, Problem, Settings, Status};
use math::geometry::point;
use proptest::prelude::*;
use scene::Action;
use testkit::Judge;

use super::{Facilities, Solution};
use crate::testing::{answers, assert_near, data_folder, gesture, read, request, seeded, solve};

const BRIDGE: &str = "clients = [[0,0],[0,2],[4,0],[4,2]]\nw = [[1,1,0,0],[0,0,1,1]]\nv = [[0,1],[1,0]]";
const VILLAGES: &str = "0 0\n1 2\n2 0\n6 0\n7 3\n8 0\n4 6\n3 7";

fn cost(text: &str, method: &str, set: &[(&str, &str)]) -> f64 {
    let report = solve("facilities", text, method, set);
    assert!(
        matches!(report.status, Status::Solved | Status::Feasible | Status::Limit),
        "{method}: {}",
        report.message
    );
    report.objective.unwrap()
}

fn parse(text: &str) -> Facilities {
    Facilities::parse(text, &Settings::default(), &mut Vec::new()).unwrap()
}

#[test]
fn one_facility_matches_the_reference_cases() {
    let landing = "59 0 5\n20 0 5\n-20 48 13\n-20 -48 13";
    for (text, start, best) in [
        ("0 0\n4 0\n0 3", "3,3", 6.7664325675),
        ("0 0 2\n1 0 1\n0 1 1", "1,1", 2.0),
        (landing, "44,0", 1747.0),
    ] {
        for method in ["weiszfeld", "dual-barrier"] {
            assert_near(cost(text, method, &[("start", start)]), best, 1e-7 * best);
        }
        assert_near(cost(text, "newton", &[]), best, 1e-9);
    }
    let problem = parse(landing);
    let next = |x| problem.weber().forces(x).weiszfeld();
    assert_near(next(point(44.0, 0.0)).x, 20.0, 1e-12);
    assert_near(next(next(point(44.0, 0.0))).x, 7.7925972, 1e-7);
    assert_near(cost("0 0 1\n3 4 1\n9 12 3", "weighted-median", &[]), 25.0, 1e-12);
}

#[test]
fn a_sublinear_run_ends_by_testing_the_clients() {
    let report = solve("facilities", "0 0 5\n1 0 3\n0 1 4", "weiszfeld", &[]);
    assert_eq!((report.status, report.objective), (Status::Solved, Some(7.0)));
    assert_eq!(solve("facilities", "0 0 5\n1 0 3\n0 1 4", "weiszfeld", &[("test-clients", "true")]).steps, 1);
}

#[test]
fn linked_facilities_match_the_reference_cases() {
    let together = [("start", "2,1,2,1")];
    assert_eq!(solve("facilities", BRIDGE, "dual-barrier", &[("coupling", "2")]).status, Status::Solved);
    assert_near(cost(BRIDGE, "dual-barrier", &[]), 7.4641016151, 1e-6);
    assert_near(cost(BRIDGE, "dual-barrier", &[("coupling", "2")]), 8.94427191, 1e-6);
    assert_near(cost(BRIDGE, "miehle", &together), 8.944272, 1e-6);
    assert_near(cost(BRIDGE, "hap", &together), 7.4641016151, 1e-6);
    for (coupling, status) in [("1", Status::Feasible), ("2", Status::Solved)] {
        assert_eq!(
            solve("facilities", BRIDGE, "optimality-residual", &[together[0], ("coupling", coupling)]).status,
            status
        );
    }
}

#[test]
fn the_printed_bound_fails() {
    let report = solve(
        "facilities",
        "clients = [[0,0]]\nw = [[1],[1]]\nv = [[0,1],[1,0]]",
        "hap",
        &[("start", "1,0,-1,0")],
    );
    assert!(report.claims.iter().any(|claim| claim.id == "fall-as-printed" && claim.broken > 0));
}

#[test]
fn allocation_and_sphere_match_the_reference_cases() {
    assert_eq!(solve("facilities", VILLAGES, "ostresh", &[("centres", "2")]).steps, 24 + 1);
    assert_near(cost(VILLAGES, "ostresh", &[("centres", "2")]), 19.5893515697, 1e-8);
    assert_near(cost(VILLAGES, "allocation-brute-force", &[("centres", "3")]), 9.8783151775, 1e-8);
    assert_near(cost(VILLAGES, "cooper", &[("centres", "3"), ("starts", "20")]), 9.8783151775, 1e-8);
    assert!(cost(VILLAGES, "cooper", &[("centres", "2"), ("start", "4,3,90,90")]) < 28.0);
    for method in ["sphere-descent", "katz-cooper"] {
        assert_near(cost("lat,lon,w\n10,-20,2\n35,5,3\n-15,20,2\n5,30,1", method, &[]), 3.5188737195, 1e-9);
    }
}

#[test]
fn public_point_files_give_their_known_costs() {
    let Some(folder) = data_folder("points") else { return };
    for answer in answers(&folder).iter().filter(|answer| answer.measure.contains("least sum")) {
        for method in ["weiszfeld", "newton"] {
            assert_near(cost(&read(&folder.join(&answer.file)), method, &[]), answer.value.unwrap(), 1e-5);
        }
    }
}

#[test]
fn faults_are_named_with_their_line() {
    for (text, line, cause) in [
        ("0 0 1\n1 1 -2", 2, "weight"),
        ("lat,lon\n0,0\n95,0", 3, "latitude"),
        (&BRIDGE.replace("[1,0]]", "[2,0]]"), 3, "symmetric"),
        (&BRIDGE.replace("[0,0,1,1]", "[0,0,1]"), 2, "\"w\""),
    ] {
        let error = crate::testing::try_solve(&request("facilities", text, "newton", &[])).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(cause), "{error}");
    }
}

#[test]
fn a_client_gets_heavier_with_or_without_a_column_of_weights() {
    let heavier = gesture("client", 1, Action::Command("Heavier".into()), point(0.0, 0.0), point(0.0, 0.0));
    for text in ["0 0\n4 0", "name;x;y;demand\nAsh;0;0;1\nElm;4,5;0;1"] {
        let edited = parse(&parse(text).edit(&heavier, &Settings::default()).unwrap().text.unwrap());
        assert_eq!([edited.clients[0].weight, edited.clients[1].weight], [1.0, 2.0]);
    }
}

#[test]
fn the_checker_rejects_a_wrong_cost_and_a_false_optimum() {
    let claim = |status, cost| Outcome::new(status, "").with(cost, Solution::at(point(0.0, 0.0)));
    let problem = parse("0 0\n4 0\n0 3");
    assert!(problem.judge(&claim(Status::Feasible, 7.0)).is_ok());
    assert!(problem.judge(&claim(Status::Feasible, 6.0)).is_err());
    assert!(problem.judge(&claim(Status::Solved, 7.0)).is_err());
    for solution in [
        Solution::at(point(f64::NAN, 0.0)),
        Solution::default(),
        Solution { allocation: vec![5, 0, 0], ..Solution::at(point(0.0, 0.0)) },
        Solution { dual: vec![point(f64::NAN, 0.0); 3], ..Solution::at(point(0.0, 0.0)) },
        Solution { dual: vec![point(0.0, 0.0)], ..Solution::at(point(0.0, 0.0)) },
    ] {
        assert!(problem.judge(&Outcome::new(Status::Solved, "").with(7.0, solution)).is_err());
    }
}

#[test]
fn a_local_minimum_is_never_solved() {
    // The corners of a rectangle of 4 by 1. Pairing them along the long sides is balanced, and costs 8 against 2.
    let mut problem = parse("0 0\n0 1\n4 0\n4 1");
    problem.model = super::Model::Allocation;
    problem.count = 2;
    let verdict = |facilities: [_; 2], allocation: [usize; 4], cost| {
        let solution =
            Solution { facilities: facilities.into(), allocation: allocation.into(), ..Solution::default() };
        problem.judge(&Outcome::new(Status::Solved, "").with(cost, solution))
    };
    assert_eq!(verdict([point(0.0, 0.5), point(4.0, 0.5)], [0, 0, 1, 1], 2.0), Ok(Evidence::Recomputed));
    assert!(
        verdict([point(2.0, 0.0), point(2.0, 1.0)], [0, 1, 0, 1], 8.0).unwrap_err().contains("partition")
    );

    // The pulls also cancel at the worst site, opposite the best.
    let cross = "lat,lon\n10,0\n-10,0\n0,10\n0,-10";
    assert_eq!(solve("facilities", cross, "sphere-descent", &[("start", "180,0")]).status, Status::Feasible);
    let worst = Outcome::new(Status::Solved, "").with(680_f64.to_radians(), Solution::at(point(180.0, 0.0)));
    assert!(parse(cross).judge(&worst).unwrap_err().contains("cap"));
}

#[test]
fn rounding_far_from_the_origin_breaks_no_claim() {
    let clients = [(144, 96, 1), (610, 966, 3), (587, 918, 3), (642, 4, 5), (529, 648, 3), (565, 25, 2)];
    let text = |offset: i64| {
        clients.map(|(x, y, weight)| format!("{} {} {weight}\n", offset + x, offset + y)).concat()
    };
    for (method, centres) in
        [("weiszfeld", "1"), ("miehle", "1"), ("optimality-residual", "1"), ("cooper", "2")]
    {
        let [near, far] =
            [0, 1_000_000_000_000].map(|offset| cost(&text(offset), method, &[("centres", centres)]));
        assert_near(far, near, 0.01);
    }
}

#[test]
fn towns_on_the_sphere_get_kilometres() {
    // A degree of a great circle is 111.195 km.
    let report = solve("facilities", "lat,lon\n50,8\n51,8\n53,8", "sphere-descent", &[]);
    assert_near(report.solution["kilometres"].as_f64().unwrap(), 3.0 * 111.195, 1e-3);
    assert_eq!(report.evidence, Some(Evidence::Certificate));
}

#[test]
fn a_client_that_weighs_nothing_is_left_out_and_stays_in_the_text() {
    let text = "x,y,weight\n7,9,0 \n0,0,1\n4,0,1\n10,0,1\n";
    assert_eq!(cost(text, "newton", &[]), 10.0);
    let drag = gesture("client", 0, Action::Drag, point(0.0, 0.0), point(1.0, 2.0));
    assert_eq!(
        parse(text).edit(&drag, &Settings::default()).unwrap().text.unwrap(),
        text.replace("0,0,1\n4", "1,2,1\n4")
    );
}

#[test]
fn the_lagrangian_bound_is_near_the_optimum_of_the_villages() {
    let problem = Facilities { model: super::Model::Allocation, count: 3, ..parse(VILLAGES) };
    let share = super::methods::lower_bound(&problem) / 9.8783151775;
    assert!((0.9..=1.0).contains(&share), "{share}");
}

proptest! {
    #![proptest_config(seeded(60))]

    /// A small grid makes coincident and collinear clients common.
    #[test]
    fn the_methods_agree(clients in prop::collection::vec((0..5, 0..5, 1..5), 3..8)) {
        prop_assume!(clients.iter().any(|c| (c.0, c.1) != (clients[0].0, clients[0].1)));
        let text: String = clients.iter().map(|(x, y, c)| format!("{x} {y} {c}\n")).collect();
        let best = cost(&text, "newton", &[]);
        assert_near(cost(&text, "weiszfeld", &[]), best, 1e-5);
        assert_near(cost(&text, "dual-barrier", &[]), best, 1e-5);
        let two = [("centres", "2")];
        let exact = cost(&text, "allocation-brute-force", &two);
        assert_near(cost(&text, "ostresh", &two), exact, 1e-8);
        prop_assert!(cost(&text, "cooper", &two) >= exact - 1e-8);
        for centres in [2, 3] {
            let shared = Facilities { model: super::Model::Allocation, count: centres, ..parse(&text) };
            let least = cost(&text, "allocation-brute-force", &[("centres", &centres.to_string())]);
            prop_assert!(super::methods::lower_bound(&shared) <= least + 1e-8);
        }
        let globe = format!("lat lon w\n{text}");
        assert_near(cost(&globe, "katz-cooper", &[]), cost(&globe, "sphere-descent", &[]), 1e-7);
    }
}
