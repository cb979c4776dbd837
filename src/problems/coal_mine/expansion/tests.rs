//! Reference values from a mixed-integer model, and the chapter's layers.

use engine::{Evidence, Outcome, Status};
use testkit::Judge;

use super::formats::{NEW_RAILWAY, TWO_PLANTS, read};
use super::{Period, Solution};
use crate::testing::{assert_near, solve};

const METHODS: [&str; 2] = ["expansion-shortest-path", "expansion-exact"];

#[test]
fn the_graph_is_the_chapters() {
    assert_eq!(
        read(TWO_PLANTS).unwrap().layers,
        [&[[0, 3], [1, 2], [2, 1]][..], &[[0, 4], [1, 3], [2, 2]], &[[1, 5], [2, 4]]]
    );
    assert_eq!(solve("expansion", TWO_PLANTS, METHODS[0], &[]).steps, 3 + 5 + 5 + 1);
}

#[test]
fn one_label_a_vertex_is_exact_only_without_new_links() {
    for (text, costs) in [(TWO_PLANTS, [106.5083897; 2]), (NEW_RAILWAY, [99.7262216, 92.3708497])] {
        for (method, cost) in METHODS.into_iter().zip(costs) {
            let report = solve("expansion", text, method, &[]);
            assert_near(report.objective.unwrap(), cost, 1e-6);
            assert_eq!(report.status == Status::Solved, cost == costs[1]);
        }
    }
}

#[test]
fn a_demand_beyond_the_plants_is_infeasible() {
    for method in METHODS {
        let report = solve("expansion", &TWO_PLANTS.replace("3.6", "4"), method, &[]);
        assert_eq!((report.status, report.evidence), (Status::Infeasible, Some(Evidence::Recomputed)));
    }
}

#[test]
fn faults_are_named_with_their_line() {
    for (from, to, line, cause) in [
        ("[12, 10]", "[12]", 3, "\"g\""),
        ("4, 6]", "4, 8]", 5, "\"U\""),
        ("to = \"plant 2", "to = \"plant 3", 10, "plant 2"),
    ] {
        let error = read(&TWO_PLANTS.replace(from, to)).err().unwrap();
        assert!(error.line == Some(line) && error.message.contains(cause), "{error}");
    }
}

#[test]
fn the_checker_rejects_flow_on_an_unbuilt_link() {
    let problem =
        read(&NEW_RAILWAY.replace("[3, 4, 6]", "[1]").replace("[2.7, 3.6, 5.4]", "[0.98]")).unwrap();
    let check = |built: Vec<usize>, cost: f64| {
        let periods = vec![Period { units: vec![0, 1], built, flows: vec![0.0, 0.0, 1.0, 0.0, 1.0] }];
        problem.judge(&Outcome::new(Status::Feasible, "").with(cost / 1.1, Solution { periods }))
    };
    assert!(check(vec![2], 23.0).is_ok() && check(vec![], 13.0).is_err());
    assert!(check(vec![2, 9], 23.0).is_err());

    // The old railway makes the same plan cost 16, so the new one is not best.
    let verdict = |built, flows, cost: f64| {
        let periods = vec![Period { units: vec![0, 1], built, flows }];
        problem.judge(&Outcome::new(Status::Solved, "").with(cost / 1.1, Solution { periods }))
    };
    assert_eq!(verdict(vec![], vec![0.0, 1.0, 0.0, 0.0, 1.0], 16.0), Ok(Evidence::Recomputed));
    assert!(verdict(vec![2], vec![0.0, 0.0, 1.0, 0.0, 1.0], 23.0).unwrap_err().contains("Another plan"));
    assert!(verdict(vec![], vec![0.0, 1.0, 0.0, f64::NAN, 1.0], 16.0).is_err());
    assert!(verdict(vec![], vec![0.0, 1.0], 15.0).is_err());
    assert!(problem.judge(&Outcome::new(Status::Infeasible, "")).is_err());
}

#[test]
fn a_vertex_leads_to_its_least_label_and_not_to_its_latest() {
    let state =
        |least: f64| super::State { labels: vec![vec![least]], path: vec![0], period: None, improves: true };
    // The third step opens a dearer label, for another set of built links.
    let (first, cheaper, dearer) = (state(9.0), state(7.0), state(7.0));
    let steps = super::view::labelling_steps(&[vec![vec![1]]], &[(0, &first), (1, &cheaper), (2, &dearer)]);
    assert_eq!(steps, [[Some(1)]]);
}
