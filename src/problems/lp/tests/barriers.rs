//! Reference cases for the methods that add and delete walls, converge quadratically, or skip centring.
//! Optima are by hand or from HiGHS; traces and counts are from an independent implementation.

use engine::{Frame, Problem, Report, Request, Status};
use linalg::sparse::Entry;
use math::vector::dot;
use testkit::Vary;

use super::{PENTAGON, number, parse, solve};
use crate::Lp;
use crate::methods::barrier::Polyhedron;
use crate::methods::build_up::lemmas::bound_after_adding;
use crate::testing::{self, assert_near};

const EDGE: &str = "max x + y \n x <= 4 \n y <= 3 \n x + y <= 5";
const CUBE: &str = "min 0x + 0y + z \n x <= 1 \n x/4 - y <= 0 \n x/4 + y <= 1 \n y/4 - z <= 0 \n y/4 + z <= 1 \n y free \n z free";

fn methods() -> impl Iterator<Item = &'static str> {
    let families = ["Adding and deleting constraints", "Quadratic convergence", "Barriers without centring"];
    Lp::METHODS
        .iter()
        .filter(move |method| families.contains(&method.about.family))
        .map(|method| method.about.id)
}

fn preset(id: &str, method: &str, set: &[(&str, &str)]) -> Request {
    testing::request("lp", "", method, set).with_preset(id)
}

fn record(request: &Request) -> (Report, Vec<Frame>) {
    let mut session = crate::testing::open(request).unwrap();
    session.record(None, &[], None);
    let report = session.report(0).unwrap();
    assert!(report.claims.iter().all(|claim| claim.broken == 0 || claim.expected), "{report:?}");
    let frames = (0..report.steps).map(|step| session.frame(step, 0)).collect();
    (report, frames)
}

fn frames(text: &str, method: &str) -> Vec<Frame> {
    record(&testing::request("lp", text, method, &[])).1
}

fn saying(frames: &[Frame], words: &str) -> usize {
    frames.iter().filter(|frame| frame.caption.contains(words)).count()
}

#[track_caller]
fn assert_all_near(actual: &[f64], expected: &[f64]) {
    assert_eq!(actual.len(), expected.len());
    actual.iter().zip(expected).for_each(|(&actual, &expected)| assert_near(actual, expected, 1e-7));
}

fn polyhedron(text: &str) -> Polyhedron {
    Polyhedron::open(&parse(text).unwrap()).unwrap()
}

#[test]
fn every_method_settles_classroom_programs() {
    let programs = [
        (PENTAGON, Status::Solved, 8.0),
        (EDGE, Status::Solved, 5.0),
        (CUBE, Status::Solved, 0.0),
        ("max 3x + 5y \n x <= 4 \n 2y <= 12 \n 3x + 2y <= 18", Status::Solved, 36.0),
        ("min 2x + 3y \n x + y >= 4 \n x + 3y >= 6", Status::Solved, 9.0),
        ("max 300x + 500y \n x <= 4000 \n 2y <= 12000 \n 3x + 2y <= 18000", Status::Solved, 3.6e6),
        ("min 2x + 3y + z \n x + y + z = 10 \n x - y >= 2 \n z <= 3", Status::Solved, 17.0),
        (
            "min 4a + 6b + 5c + 3d \n a + b = 30 \n c + d = 20 \n a + c = 25 \n b + d = 25",
            Status::Solved,
            190.0,
        ),
        ("max x + 2y \n x + y <= 1 \n x + y >= 1", Status::Solved, 2.0),
        ("max y \n y <= 2", Status::Solved, 2.0),
        ("max y + 0x \n y <= 2", Status::Solved, 2.0),
        ("max x \n y - x/100 >= 0 \n y - x/101 <= 1", Status::Solved, 10100.0),
        ("max x + y \n y - x <= 1", Status::Unbounded, 0.0),
        ("max x + y \n x + y <= -1", Status::Infeasible, 0.0),
    ];
    let mut wrong = Vec::new();
    for (text, status, optimum) in programs {
        for method in methods() {
            let report = solve(text, method);
            if report.status != status
                || (report.objective.unwrap_or(0.0) - optimum).abs() > 1e-6 * (1.0 + optimum)
            {
                wrong.push(format!("{method} on {text:?}: {}", report.message));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn small_public_files_get_their_answer_or_none() {
    let Some(folder) = testing::data_folder("lp") else { return };
    for answer in testing::answers(&folder) {
        if !["afiro.mps", "sc50a.mps", "itest2.mps", "galenet.mps"].contains(&answer.file.as_str()) {
            continue;
        }
        for method in methods() {
            let report = solve(&testing::read(&folder.join(&answer.file)), method);
            if !matches!(report.status, Status::NotApplicable | Status::Limit) {
                assert_eq!(
                    serde_json::to_value(report.status).unwrap(),
                    answer.status.replace("optimal", "solved")
                );
                let value = answer.value.unwrap_or(0.0);
                assert_near(report.objective.unwrap_or(0.0), value, 1e-6 * value.abs());
            }
        }
    }
}

#[test]
fn adding_a_wall_to_the_square_needs_the_corrected_lemma_9() {
    let mut square = polyhedron("max x + 0y \n x free \n y free").boxed(1.0);
    let newton = |polyhedron: &Polyhedron| {
        polyhedron.newton(&polyhedron.all(), &polyhedron.point_at(&[0.0, 0.0]), 4.0).unwrap()
    };
    let before = newton(&square);
    assert_all_near(&before.p, &[0.125, 0.0]);
    assert_all_near(&before.x, &[4.5, 3.5, 4.0, 4.0]);
    square.add_wall(vec![Entry { index: 0, value: -1.0 }], 0.05);
    let (distance, after) = (0.05 / before.reach(&square, 4), newton(&square).delta);
    assert_all_near(&[before.delta, distance, after], &[0.1767767, 0.0707107, 1.0099782]);
    assert_near(bound_after_adding(before.delta, distance), 1.0155, 1e-4);
    assert!(distance.hypot(1.0) / before.delta.hypot(1.0) < after);
}

#[test]
fn the_search_for_a_start_measures_the_violation() {
    let t = |text| polyhedron(text).boxed(10.0).least_violation()[2];
    assert_near(t("max x + y \n x + y <= -1"), 0.292893, 1e-6);
    assert_near(t("max x + y \n x + y <= 1 \n x + y >= 1"), 0.0, 1e-6);
    assert!(t(PENTAGON) < 0.0);
}

#[test]
fn the_working_set_ends_as_the_walls_at_the_optimum() {
    let last_set = |frames: &[Frame]| frames[frames.len() - 2].table.clone().unwrap().rows;
    let names: Vec<String> =
        last_set(&frames(PENTAGON, "build-up-down")).iter().map(|row| text::rich::plain(&row[0])).collect();
    assert_eq!(names, ["c2: y ≤ 3", "c3: x + y ≤ 5"]);
    for (id, optimum, walls) in [("many-sides", 2.2382297, 2), ("ball", 3.7701801, 3)] {
        let (report, frames) =
            record(&preset(id, "build-up-down", &[("radius", "2"), ("sides", "64"), ("faces", "200")]));
        assert_near(report.objective.unwrap(), optimum, 1e-6);
        assert_eq!(last_set(&frames).len(), walls);
    }
}

#[test]
fn only_the_local_rule_deletes_walls_of_the_polygon() {
    let message = |rule| {
        let set = [("radius", "2"), ("sides", "64"), ("add", "all"), ("distance", rule)];
        record(&preset("many-sides", "build-up-down", &set)).1.pop().unwrap().caption
    };
    assert!(message("box").contains("39 additions and no deletions"), "{}", message("box"));
    assert!(message("local").contains("29 additions and 27 deletions"), "{}", message("local"));
}

#[test]
fn each_experiment_tests_its_lemmas_on_every_wall() {
    for (method, claims) in [
        ("shift-constraint", &["shift-distance", "shift-slack", "shift-height"][..]),
        ("add-constraint", &["add-distance", "add-repels", "add-height"]),
        ("delete-constraint", &["delete-reach", "delete-distance"]),
    ] {
        let report = solve(PENTAGON, method);
        assert_eq!(
            report.claims.iter().filter(|claim| claims.contains(&claim.id) && claim.held == 5).count(),
            claims.len()
        );
    }
}

#[test]
fn first_iterations_match_the_reference() {
    let segment = "min 0a + b \n a + b = 2";
    for (text, method, mu) in [
        (segment, "mty-predictor-corrector", "to 0.3236"),
        (segment, "mty-predictor-corrector:alpha=0.09", "to 0.6069"),
        (PENTAGON, "mty-predictor-corrector", "to 0.3503"),
    ] {
        assert_eq!(saying(&frames(text, method)[1..2], mu), 1, "{method}");
    }
    let combined = record(&testing::request("lp", segment, "luo-ye", &[("mu0", "0.01"), ("c", "50")])).1;
    assert_eq!(saying(&combined[1..2], "from 0.01 to 0.005182"), 1);
}

#[test]
fn a_large_enough_constant_ends_the_safeguards() {
    let kinds = |text, method| {
        ["not yet below", "One solve", "safeguard"].map(|words| saying(&frames(text, method), words))
    };
    assert_eq!(kinds(PENTAGON, "luo-ye"), [6, 4, 0]);
    assert_eq!(kinds(CUBE, "luo-ye"), [10, 1, 7]);
    assert_eq!(kinds(CUBE, "luo-ye:c=1000"), [13, 6, 0]);
}

#[test]
fn the_printed_gamma_leaves_the_neighbourhood() {
    let report = solve(PENTAGON, "luo-ye:as-printed=true");
    assert!(report.claims.iter().any(|claim| claim.id == "neighbourhood" && claim.broken > 0));
}

#[test]
fn a_straight_path_takes_two_iterations() {
    let report = solve("min x + 2y", "mty-predictor-corrector");
    assert_eq!((report.steps, report.objective), (6, Some(0.0)));
}

#[test]
fn an_optimal_edge_is_met_at_its_analytic_centre() {
    for method in ["mty-predictor-corrector", "luo-ye", "modified-barrier", "modified-barrier:stop=sort"] {
        assert_near(number(&solve(EDGE, method), "values", "x"), 2.92954, 1e-4);
    }
}

#[test]
fn newton_steps_yield_the_multipliers_found_by_hand() {
    let segment = polyhedron("min x \n x <= 2");
    let at = |mu| segment.newton(&segment.all(), &segment.point_at(&[1.0]), mu).unwrap();
    assert_all_near(&at(1.0).x, &[0.5, 1.5]);
    assert_all_near(&at(0.25).u, &[-2.0, 2.0]);

    let pentagon = polyhedron(PENTAGON);
    let point = pentagon.point_at(&[2.0, 2.0]);
    let newton = pentagon.newton(&pentagon.all(), &point, 1.0).unwrap();
    assert_all_near(&newton.p, &[-4.0 / 19.0, 6.0 / 19.0]);
    assert_all_near(&newton.x, &[8.5, 25.0, 21.0 * 2f64.sqrt(), 10.5, 8.0].map(|x| x / 19.0));
    assert_near(dot(&newton.x, &pentagon.moved(&point, 1.0, &newton.p).s), 92.0 / 19.0, 1e-12);
}

#[test]
fn the_modified_barrier_starts_and_ends_as_the_reference_does() {
    let from = |start| record(&testing::request("lp", PENTAGON, "modified-barrier", &[("start", start)]));
    let (report, frames) = from("1, 1");
    assert_eq!((saying(&frames[..1], "μ = 1.875"), saying(&from("2, 2.5").1[..1], "μ = 0.5425")), (1, 1));
    assert_eq!(saying(&frames, "14 Newton steps for 8 values"), 1);
    assert_all_near(&["c1", "c2", "c3"].map(|row| number(&report, "duals", row)), &[0.0, 1.0, 1.0]);
}

#[test]
fn table_1_is_reproduced() {
    let newton_steps = |method| {
        let steps = |seed| {
            crate::testing::try_solve(&preset("osborne", method, &[("seed", seed)])).unwrap().steps - 2
        };
        ["1", "2", "3", "4", "5"].map(steps).iter().sum::<usize>() as f64 / 5.0
    };
    // The chapter's five runs take 31 to 34.
    assert_near(newton_steps("modified-barrier"), 32.5, 3.0);
    assert!(newton_steps("classical-barrier") > 50.0);
}
