//! Gestures, the choice of instance, and the checker.

use engine::{Change, Evidence, Outcome, Problem, Settings, Status};
use math::geometry::{Point, point};
use scene::Action;
use testkit::Judge;

use super::{QUAD, length};
use crate::testing::{self, Vary, gesture, request};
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
        let tree = Solution { terminals, edges: edges.into(), ..Solution::default() };
        steiner.judge(&Outcome::new(Status::Solved, "").with(length, tree)).err().unwrap_or_default()
    };
    assert_eq!(verdict(3.0, &[[0, 1], [1, 2]], 3.0), "");
    assert!(verdict(3.0, &[[0, 1], [1, 2]], 2.9).contains("add up"));
    assert!(verdict(3.0, &[[0, 1], [1, 0]], 2.0).contains("loop"));
    assert!(verdict(2.0, &[[0, 1], [1, 2]], 2.0).contains("line 3"));
    assert!(verdict(3.0, &[[0, 1], [1, 7]], 3.0).contains("do not match"));
    assert!(verdict(3.0, &[[0, 1], [0, 2]], 4.0).contains("spanning tree"));
}

#[test]
fn the_checker_finds_a_shorter_tree_than_one_that_is_called_shortest() {
    // In a rectangle of 5 by 4, the two full trees have lengths 5 + 4√3 and 4 + 5√3.
    let steiner = parse("0 0\n0 4\n5 0\n5 4");
    let root = 3.0_f64.sqrt();
    let verdict = |junctions: [[f64; 2]; 2], [b, c]: [usize; 2], length| {
        let terminals = vec![[0.0, 0.0], [0.0, 4.0], [5.0, 0.0], [5.0, 4.0]];
        let edges = vec![[0, 4], [b, 4], [4, 5], [c, 5], [3, 5]];
        let tree = Solution { terminals, junctions: junctions.into(), edges, ..Solution::default() };
        steiner.judge(&Outcome::new(Status::Solved, "").with(length, tree))
    };
    let (inset, rise) = (2.0 / root, 2.5 / root);
    assert_eq!(
        verdict([[inset, 2.0], [5.0 - inset, 2.0]], [1, 2], 5.0 + 4.0 * root),
        Ok(Evidence::Recomputed)
    );
    assert!(
        verdict([[2.5, rise], [2.5, 4.0 - rise]], [2, 1], 4.0 + 5.0 * root).unwrap_err().contains("exists")
    );
    assert!(verdict([[0.0, 2.0], [5.0, 2.0]], [1, 2], 13.0).unwrap_err().contains("120°"));
    assert!(verdict([[f64::NAN, 2.0], [5.0, 2.0]], [1, 2], 13.0).unwrap_err().contains("not a number"));
    for p in ["1", "2", "infinity"] {
        let report =
            testing::solve("steiner", "0 0\n1 4\n5 1\n6 5\n3 7\n8 2", "smith-branch-bound", &[("p", p)]);
        assert_eq!(report.evidence, Some(Evidence::Recomputed), "{p}");
    }
}

#[test]
fn the_default_is_exact_unless_that_would_be_slow() {
    let default = |text: &str, p| {
        testing::try_solve(
            &request("steiner", text, "mst", &[("p", p), ("max-steps", "1")]).with_method(None),
        )
        .unwrap()
        .method
    };
    let lattice: String = (0..49).map(|index| format!("{} {}\n", index % 7, index / 7)).collect();
    for (p, on_lattice) in
        [("1", "fst-concatenation"), ("2", "window-reoptimise"), ("infinity", "window-reoptimise")]
    {
        assert_eq!(default(QUAD, p), "fst-concatenation");
        assert_eq!(default(&lattice, p), on_lattice);
    }
}

fn names(text: &str) -> Vec<String> {
    let steiner = parse(text);
    (0..steiner.terminals.len()).map(|terminal| steiner.name(terminal)).collect()
}

#[test]
fn removing_a_terminal_renames_no_other() {
    let crowd = |total: usize| (0..total).map(|i| format!("{i} {}\n", i * i % 7)).collect::<String>();
    let stp = parse(&crowd(5)).set.as_stp();
    let few = [
        "# mine\n0 0 # home\n1 5\n3 0\n",
        "x;y;year\n0;0;1\n1;5;\n3;0;2",
        "(0, 0),\n(1, 5),\n(3, 0)",
        "3\n0 0\n1 5\n3 0",
    ];
    for text in few.into_iter().chain([crowd(27).trim_end(), &crowd(40), &stp]) {
        for terminal in [0, 1, names(text).len() - 1] {
            let after =
                edited(text, edit::TERMINAL, terminal, Action::DoubleClick, point(0.0, 0.0)).text.unwrap();
            let mut expected = names(text);
            expected.remove(terminal);
            assert_eq!(names(&after), expected, "{after}");
            let again = edited(&after, edit::BACKGROUND, 0, Action::Click, point(50.0, 50.0)).text.unwrap();
            assert!(!expected.contains(names(&again).last().unwrap()), "{again}");
        }
    }
}

#[test]
fn a_topology_may_use_the_letters_that_a_removal_leaves() {
    let text = "0 0 A\n0 4 C\n5 0 D\n5 4 F";
    for topology in ["(A C)(D F)", "(A B)(C D)", "(1 2)(3 4)"] {
        let report = testing::solve("steiner", text, "melzak", &[("topology", topology)]);
        testing::assert_near(report.objective.unwrap(), 5.0 + 4.0 * 3.0_f64.sqrt(), 1e-9);
    }
    assert!(testing::solve("steiner", text, "four-point", &[]).message.contains('F'));
}

#[test]
fn clearing_removes_the_points_and_nothing_else() {
    let clear = Action::Command(edit::CLEAR.into());
    let text = edited("# mine\nx,y\n0,0\n# more\n3,0\n", edit::BACKGROUND, 0, clear, point(0.0, 0.0)).text;
    assert_eq!(text.unwrap(), "# mine\nx,y\n# more\n");
}

#[test]
fn degrees_become_kilometres_and_are_edited_as_degrees() {
    // Great-circle distances by the haversine formula. The second pair straddles the date line.
    for (text, kilometres) in
        [("name,lat,lon\nP,60,10\nQ,60,25\n", 832.17), ("lon lat\n179.5 0\n-179.5 0", 111.19)]
    {
        let report = testing::solve("steiner", text, "mst", &[]);
        testing::assert_near(report.objective.unwrap(), kilometres, 0.05);
        assert!(report.warnings[0].contains("kilometres"));
    }
    let text = "lat,lon\n60,10\n60,25\n";
    let moved = parse(&edited(text, edit::TERMINAL, 0, Action::Drag, point(0.0, 0.0)).text.unwrap());
    let centre = parse(text).projection.unwrap().to_degrees(point(0.0, 0.0));
    assert!(moved.projection.unwrap().to_degrees(moved.site(0).at).distance(centre) < 1e-6);
    assert!((centre.y - 60.0).abs() < 1e-9);
}
