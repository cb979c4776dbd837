//! Reading, editing and checking.

use engine::{Evidence, Outcome, Problem, Settings, Status};
use math::geometry::point;
use scene::Action;
use testkit::Judge;

use super::{run, text};
use crate::system::Thresholds;
use crate::testing::{gesture, request};
use crate::{Queues, Solution, formats};

fn parse(text: &str) -> Queues {
    Queues::parse(text, &Settings::default(), &mut Vec::new()).unwrap()
}

#[test]
fn bad_rates_are_blamed_by_field_and_line() {
    for (text, line, complaint) in [
        (text("admission", -1.0, &[2.0], 5.0, 0.0), 2, "\"lambda\" must be a number from 0.001"),
        (text("joint", 1.0, &[2.0, -1.0], 5.0, 0.0), 3, "\"mu\" must be a number from 0.001"),
        (text("scheduling", 0.3, &[0.2, 0.1], 0.0, 0.0), 2, "\"lambda\" must be less than the total"),
        (text("scheduling", 4.0, &[2.0, 1.0], 0.0, 0.0), 2, "unstable"),
        (text("admission", 1.0, &[2.0], 5000.0, 0.0), 4, "\"r\" makes rμ/c = 10000"),
        (text("admission", 1.0, &[2.0], 5.0, -1.0), 5, "\"beta\""),
    ] {
        let error = formats::read(&text, &mut Vec::new()).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(complaint), "{error}");
    }
}

#[test]
fn the_corners_of_the_limits_are_solved() {
    for lambda in [0.001, 1000.0] {
        run(&text("admission", lambda, &[0.2; 5], 500.0, 0.0), "tagged-admission", &[]);
        run(&text("joint", lambda, &[1.0, 0.1], 450.0, 0.0), "policy-iteration", &[]);
        run(&text("joint", lambda, &[1.0, 0.1], 0.0, 0.0), "policy-iteration", &[]);
        run(&text("joint", lambda, &[1.0, 0.1], 450.0, 1e-9), "coupled-simulation", &[("gate", "500")]);
    }
}

#[test]
fn queues_that_do_not_pay_or_are_swamped_are_still_drawn() {
    let cases = [(0.01, 0.0), (1.0, 0.6), (1.0, 2.0), (1000.0, 2.0), (1000.0, 200.0), (0.001, 200.0)];
    for (model, (lambda, r)) in
        ["admission", "joint"].into_iter().flat_map(|model| cases.map(|case| (model, case)))
    {
        for method in ["coupled-simulation", "policy-iteration", &format!("approx-{model}")] {
            let request = request("queues", &text(model, lambda, &[2.0, 0.25], r, 0.0), method, &[]);
            let mut session = crate::testing::open(&request).unwrap();
            session.record(None, &[], None);
            assert!(session.report(0).unwrap().objective.is_some(), "{request:?}");
            let shown = format!("{:?}", session.frame(usize::MAX, 0).figures);
            assert!(
                !shown.contains("NaN") && !shown.contains(": inf") && !shown.contains("-inf"),
                "{request:?}"
            );
        }
    }
}

#[test]
fn the_gate_counts_places_and_a_slider_stops_short_of_instability() {
    let drag = |text: &str, kind, from: f64, to: f64| {
        parse(text)
            .edit(&gesture(kind, 0, Action::Drag, point(from, 0.0), point(to, 0.0)), &Settings::default())
            .unwrap()
    };
    assert_eq!(
        drag(&text("admission", 2.0, &[2.0, 1.0], 6.0, 0.0), "gate", -6.0, -3.2).set,
        [("gate", "5".into())]
    );
    let edited = drag(&text("scheduling", 1.0, &[2.0, 1.0], 0.0, 0.0), "slider", 0.4, 1.0).text.unwrap();
    assert!((2.8..3.0).contains(&parse(&edited).system.lambda), "{edited}");
}

#[test]
fn the_checker_rejects_a_wrong_value_and_a_beaten_threshold() {
    let problem = parse(&text("admission", 1.0, &[2.0], 5.0, 0.0));
    // The mean of a geometric distribution with the ratio ½, cut off at n.
    let jobs = |n: usize| 1.0 - (n as f64 + 1.0) / ((n as f64 + 1.0).exp2() - 1.0);
    let check = |m: Option<usize>, n: usize, jobs: f64, value: f64| {
        let solution = Solution { thresholds: Thresholds { m, n: Some(n) }, jobs };
        problem.judge(&Outcome::new(Status::Solved, "").with(value, solution))
    };
    assert_eq!(check(None, 5, jobs(5), 4.0158730159), Ok(Evidence::Recomputed));
    for (verdict, fault) in [
        (check(None, 5, jobs(5), 4.02), "objective"),
        (check(None, 9, jobs(9), 4.0048876), "neighbouring"),
        (check(None, 5, f64::NAN, 4.0158730159), "mean number"),
        (check(Some(1), 5, jobs(5), 4.0158730159), "model"),
        (check(None, usize::MAX, 1.0, 4.0), "range"),
    ] {
        assert!(verdict.unwrap_err().contains(fault), "{fault}");
    }
}

#[test]
fn a_slider_rewrites_its_own_rate_only() {
    let text = "model = 'scheduling'\nlambda = 1\nmu = ['1/3', # slow\n  2]";
    let drag = gesture("slider", 1, Action::Drag, point(0.6, 0.0), point(0.5, 0.0));
    assert_eq!(
        parse(text).edit(&drag, &Settings::default()).unwrap().text.unwrap(),
        text.replace("2]", "1.5]")
    );
}

#[test]
fn no_stray_key_or_table_in_an_example_goes_unnoticed() {
    crate::FAMILY.iter().for_each(testkit::walk::damage::stray_keys_and_tables_are_refused);
}
