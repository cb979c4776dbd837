//! Reference values from Brent's method and by hand.

use engine::{Evidence, Outcome, Settings, Status};
use testkit::Judge;

use super::Solution;
use super::formats::{example, read};
use crate::testing::{assert_near, request, solve};

fn changed(from: &str, to: &str) -> String {
    example(&Settings::default()).replace(from, to)
}

#[test]
fn the_crossing_matches_its_reference() {
    let crossing = |text: String| solve("break-even", &text, "break-even", &[]).objective.unwrap();
    assert_near(crossing(example(&Settings::default())), 3127.85855, 1e-4);
    // Without interest, R = 100/20 + 4 + 2.
    assert_near(crossing(changed("r = 0.1", "r = 0")), 48_000.0 / (11.0 - 2.4), 1e-4);
}

#[test]
fn a_cheap_wire_always_wins() {
    assert_eq!(
        solve("break-even", &changed("a1 = 300", "a1 = 100"), "break-even", &[]).status,
        Status::Infeasible
    );
}

#[test]
fn a_negative_rate_is_named_with_its_line() {
    let error =
        crate::testing::try_solve(&request("break-even", &changed("r = 0.1", "r = -1"), "break-even", &[]))
            .unwrap_err();
    assert!(error.line == Some(3) && error.message.contains("\"r\""), "{error}");
}

#[test]
fn the_checker_accepts_only_the_crossing() {
    let problem = read(&changed("r = 0.1", "r = 0")).unwrap();
    let verdict = |x0| problem.judge(&Outcome::new(Status::Solved, "").with(x0, Solution { x0 }));
    let crossing = 48_000.0 / 8.6;
    assert_eq!(verdict(crossing), Ok(Evidence::Certificate));
    assert!([crossing + 0.01, -crossing, f64::NAN, f64::INFINITY].into_iter().all(|x0| verdict(x0).is_err()));
    assert!(problem.judge(&Outcome::new(Status::Infeasible, "")).is_err());
}
