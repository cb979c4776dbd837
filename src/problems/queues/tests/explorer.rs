//! Reading, editing and checking.

use engine::{Outcome, Problem, Settings, Status};
use math::geometry::point;
use scene::Action;
use testkit::Judge;

use super::{run, text};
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
    let check = |n: usize, value: f64| {
        let solution = Solution { thresholds: problem.system.thresholds(1, n), jobs: 0.0 };
        problem.judge(&Outcome::new(Status::Solved, "").with(value, solution))
    };
    assert!(check(5, 4.0158730159).is_ok());
    assert!(check(5, 4.02).unwrap_err().contains("objective"));
    assert!(check(9, 4.0048876).unwrap_err().contains("neighbouring"));
}
