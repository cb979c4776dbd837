use engine::{Outcome, Problem, Settings, Status};
use math::geometry::point;
use scene::Action;
use testkit::Judge;

use super::ID;
use crate::ThreeIndex;
use crate::solution::Solution;
use crate::testing::{gesture, request};

const SMALL: &str = "# mine\n0 1  1 0 # i = 1\n1,0,0,1\n";

fn parsed(settings: &Settings) -> ThreeIndex {
    ThreeIndex::parse(SMALL, settings, &mut Vec::new()).unwrap()
}

#[test]
fn errors_name_the_line_and_the_cause() {
    let long = "1\n".repeat(27_001);
    for (text, line, cause) in [
        ("1 2\n3", 2, "8 for n = 2"),
        ("1\nx", 2, "Expected a number"),
        ("2e6", 1, "beyond"),
        (&long, 27_001, "at most"),
    ] {
        let error = crate::testing::try_solve(&request(ID, text, "exact", &[])).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(cause), "{error}");
    }
    assert!(
        crate::testing::try_solve(&request(ID, SMALL, "exact", &[("q", "1/1/1/1")]))
            .unwrap_err()
            .message
            .contains("\"q\"")
    );
}

#[test]
fn a_drag_changes_one_number() {
    let (settings, at) = (Settings::default(), point(0.0, 0.0));
    let change = parsed(&settings).edit(&gesture("cost", 5, Action::Drag, at, point(0.0, -0.8)), &settings);
    assert_eq!(change.unwrap().text.unwrap(), "# mine\n0 1  1 0 # i = 1\n1,-2,0,1\n");
}

#[test]
fn clicks_take_an_index_through_q_and_d() {
    let (mut settings, at) = (Settings::default(), point(0.0, 0.0));
    for expected in [["", " / 2 / "], [" / 2 / ", ""], ["", ""]] {
        let change = parsed(&settings).edit(&gesture("index", 31, Action::Click, at, at), &settings).unwrap();
        assert_eq!([&change.set[0].1, &change.set[1].1], expected);
        change.set.iter().for_each(|(id, value)| settings.set(id, value));
    }
}

#[test]
fn the_checker_rejects_wrong_answers() {
    let verdict = |triples: &[[usize; 3]], cost, bound| {
        let outcome =
            Outcome::new(Status::Solved, "").with(cost, Solution::assignment(triples, bound, None, None));
        parsed(&Settings::default()).judge(&outcome).is_ok()
    };
    assert!(verdict(&[[0, 0, 0], [1, 1, 1]], 1.0, 1.0));
    assert!(!verdict(&[[0, 0, 0], [1, 1, 1]], 0.0, 0.0));
    assert!(!verdict(&[[0, 0, 0], [1, 1, 1]], 1.0, 0.0));
    assert!(!verdict(&[[0, 0, 0], [1, 1, 0]], 0.0, 0.0));
}

#[test]
fn blank_lines_semicolons_and_capitals_are_read() {
    for (text, n) in [("7\n\n".repeat(27), 3), ("PROBLEM = \"THREE-INDEX\"\n0;1;1;0\n1;0;0;1".into(), 2)] {
        assert!(ThreeIndex::recognises(&text), "{text}");
        assert_eq!(ThreeIndex::parse(&text, &Settings::default(), &mut Vec::new()).unwrap().n(), n);
    }
}
