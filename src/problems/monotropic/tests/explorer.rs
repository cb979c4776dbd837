//! Reading, editing and checking.

use engine::{Change, Outcome, Problem, Settings, Status};
use math::geometry::point;
use scene::Action;
use testkit::Judge;

use super::PLANTS;
use crate::testing::gesture;
use crate::{Monotropic, Solution, formats};

fn parse(text: &str) -> Monotropic {
    formats::read(text, &mut Vec::new()).unwrap()
}

fn edit(kind: &str, index: usize, action: Action, x: f64, y: f64) -> Change {
    parse(PLANTS).edit(&gesture(kind, index, action, point(x, y), point(x, y)), &Settings::default()).unwrap()
}

#[test]
fn corners_move_appear_and_vanish_and_the_cost_stays_convex() {
    for (change, cost) in [
        (edit("corner", 1, Action::Drag, 4.0, 2.0), "[0, 4, 6], p = [0.5, 2], q = [0, -4]"),
        (edit("corner", 1, Action::Drag, 2.0, 10.0), "[0, 2, 6], p = [5, 0], q = [0, 10]"),
        (
            edit("corner", 2, Action::Command("Remove".into()), 2.0, 4.0),
            "[0, 6], p = [1.3333333333333], q = [0]",
        ),
        (edit("curve", 0, Action::DoubleClick, 4.0, 0.0), "[0, 2, 4, 6], p = [1, 1, 1], q = [0, 2, 2]"),
    ] {
        assert_eq!(change.text.unwrap(), PLANTS.replace("[0, 2, 6], p = [1, 1], q = [0, 2]", cost));
    }
}

#[test]
fn a_start_dragged_outside_stops_at_the_wall() {
    let change = edit("start", 0, Action::Drag, 5.0, 5.0);
    assert_eq!(change.set, [("start", String::new())]);
    let x = parse(&change.text.unwrap()).start;
    assert!(x.iter().zip([0.0, 3.0, 3.0]).all(|(x, expected)| (x - expected).abs() < 1e-9), "{x:?}");
}

#[test]
fn bad_costs_are_blamed_by_field_and_line() {
    for (from, to, complaint) in [
        ("p = [1, 1]", "p = [1, -1]", "\"p\" must not be negative"),
        ("q = [0, 2]", "q = [0, -1]", "\"q\" drops the slope from 2 to 1 at 2"),
        ("[0, 2, 6]", "[0, 7, 6]", "\"breakpoints\" must rise"),
        ("q = [0, 2]", "q = [0]", "\"q\" needs 2 entries"),
    ] {
        let error = formats::read(&PLANTS.replace(from, to), &mut Vec::new()).err().unwrap();
        assert!(error.line == Some(7) && error.message.contains(complaint), "{error}");
    }
}

#[test]
fn the_checker_rejects_false_optima() {
    let check = |x: [f64; 3], v: [f64; 3], value: f64| {
        let solution = Solution { x: x.into(), v: v.into(), ..Solution::default() };
        parse(PLANTS).judge(&Outcome::new(Status::Solved, "").with(value, solution))
    };
    assert!(check([2.0, 1.0, 3.0], [2.0; 3], 9.0).is_ok());
    assert!(check([2.0, 1.0, 3.0], [2.0, 2.0, 3.0], 9.0).unwrap_err().contains("row space"));
    assert!(check([1.0, 1.0, 4.0], [2.0; 3], 12.5).unwrap_err().contains("gap"));
    assert!(check([2.0, 1.0, 2.0], [2.0; 3], 7.0).unwrap_err().contains("Ax"));
}

#[test]
fn the_checker_rejects_false_and_malformed_proofs() {
    let line = parse(
        "A = [[1, 1]]\nb = [0]\nf = [{breakpoints = [0, inf], p = [0], q = [-1]}, {breakpoints = [-inf, 0], p = [0], q = [-2]}]",
    );
    let at_origin = Solution { x: vec![0.0; 2], ..Solution::default() };
    for (status, wrong) in [
        (Status::Unbounded, Solution { ray: vec![1e-9, 0.0], ..at_origin.clone() }),
        (Status::Unbounded, Solution { ray: vec![1.0, -1.0], ..at_origin.clone() }),
        (Status::Unbounded, Solution { ray: vec![1.0], ..at_origin.clone() }),
        (Status::Infeasible, Solution { weights: vec![1.0], ..at_origin.clone() }),
        (Status::Infeasible, Solution { weights: vec![0.0, 1.0], ..at_origin.clone() }),
        (Status::Solved, Solution { v: vec![f64::NAN; 2], ..at_origin.clone() }),
        (Status::Feasible, Solution { x: vec![f64::INFINITY, 0.0], ..at_origin.clone() }),
        (Status::Feasible, Solution::default()),
    ] {
        assert!(
            line.judge(&Outcome::new(status, "").with(0.0, wrong.clone())).is_err(),
            "{status:?} {wrong:?}"
        );
    }
}

#[test]
fn a_start_that_overrides_the_text_is_named_and_a_drag_keeps_comments() {
    let report = crate::testing::solve("monotropic", PLANTS, "phase-one", &[("start", "2, 2, 2")]);
    assert!(report.warnings[0].contains("\"start\" is set to 2, 2, 2"), "{report:?}");
    let text = PLANTS.replace("[0, 2, 6], p", "['1 - 1', # idle\n 2, 6], p");
    let drag = gesture("corner", 1, Action::Drag, point(2.0, 2.0), point(4.0, 2.0));
    assert!(
        parse(&text)
            .edit(&drag, &Settings::default())
            .unwrap()
            .text
            .unwrap()
            .contains("['1 - 1', # idle\n 4, 6]")
    );
}

#[test]
fn no_stray_key_or_table_in_an_example_goes_unnoticed() {
    crate::FAMILY.iter().for_each(testkit::walk::damage::stray_keys_and_tables_are_refused);
}
