//! Gestures, the choice of instance, and the checker.

use engine::{Change, Outcome, Problem, Settings, Status};
use math::geometry::{Point, point};
use scene::Action;
use testkit::Judge;

use super::{QUAD, length};
use crate::testing::{self, gesture, request};
use crate::{Solution, Steiner, edit};

fn parse(text: &str) -> Steiner {
    Steiner::parse(text, &Settings::default(), &mut Vec::new()).unwrap()
}

fn edited(text: &str, kind: &str, index: usize, action: Action, to: Point) -> Change {
    parse(text).edit(&gesture(kind, index, action, to, to), &Settings::default()).unwrap()
}

#[test]
fn terminals_are_added_moved_and_removed_in_the_text() {
    let text = "# mine\n0 0\n0 0\n3 0\n";
    let after = |kind, action| edited(text, kind, 1, action, point(3.02, 3.98)).text.unwrap();
    assert_eq!(after(edit::BACKGROUND, Action::Click), "# mine\n0 0\n0 0\n3 0\n3 4\n");
    assert_eq!(after(edit::TERMINAL, Action::DoubleClick), "# mine\n0 0\n0 0\n");
    assert_eq!(length(&after(edit::TERMINAL, Action::Drag), "mst", "2"), 5.0);
}

#[test]
fn the_unit_ball_follows_its_knob() {
    for (t, p) in [(0.1, "1"), (0.5_f64.sqrt(), "2"), (0.5_f64.cbrt(), "3"), (1.2, "infinity")] {
        assert_eq!(edited(QUAD, edit::BALL, 0, Action::Drag, point(t, t)).set, [("p", p.into())]);
    }
}

#[test]
fn a_file_of_several_instances_offers_each() {
    let text = parse("0 0\n3 4").set.as_stp() + &parse("0 0\n0 2").set.as_stp();
    assert_eq!(parse(&text).menu, ["1. 2 points", "2. 2 points"]);
    assert_eq!(testing::solve("steiner", &text, "mst", &[("instance", "2")]).objective, Some(2.0));
    let error =
        crate::testing::try_solve(&request("steiner", &text, "mst", &[("instance", "3")])).unwrap_err();
    assert!(error.message.contains("holds 2 instances"), "{error}");
}

#[test]
fn the_checker_rejects_what_is_not_the_tree_claimed() {
    let steiner = parse("0 0\n1 0\n3 0");
    let verdict = |last: f64, edges: &[[usize; 2]], length| {
        let terminals = vec![[0.0, 0.0], [1.0, 0.0], [last, 0.0]];
        let tree = Solution { terminals, junctions: Vec::new(), edges: edges.into(), pairings: Vec::new() };
        steiner.judge(&Outcome::new(Status::Solved, "").with(length, tree)).err().unwrap_or_default()
    };
    assert_eq!(verdict(3.0, &[[0, 1], [1, 2]], 3.0), "");
    assert!(verdict(3.0, &[[0, 1], [1, 2]], 2.9).contains("add up"));
    assert!(verdict(3.0, &[[0, 1], [1, 0]], 2.0).contains("loop"));
    assert!(verdict(2.0, &[[0, 1], [1, 2]], 2.0).contains("line 3"));
}
