use engine::{Problem, Session, Settings};
use math::geometry::point;
use scene::Action;
use testkit::Vary;

use super::{parse, program, solve};
use crate::testing::{self, assert_near, gesture};
use crate::view::{corners, is_drawn_solid, placement};

const KLEE_MINTY: &str = include_str!("klee-minty.lp");
const BOX: &str = "max x + y + z \n x <= 2 \n y <= 2 \n z <= 2";

#[test]
fn the_cube_has_eight_vertices_and_simplex_visits_them_all() {
    let round = |corner: &Vec<f64>| [0, 1, 2].map(|axis| corner[axis].round() as i32);
    let mut vertices: Vec<_> = corners(&program(KLEE_MINTY)).iter().map(round).collect();
    vertices.sort_unstable();
    vertices.dedup();
    let expected =
        [[0, 0, 0], [0, 0, 125], [0, 25, 0], [0, 25, 25], [5, 0, 0], [5, 0, 85], [5, 5, 0], [5, 5, 65]];
    assert_eq!(vertices, expected);
    assert_eq!(solve(KLEE_MINTY, "simplex").steps, 1 + 7 + 1);
}

#[test]
fn endless_and_flat_regions_are_drawn_in_space_but_empty_ones_are_not() {
    let drawn = ["x + y + z >= 1", "x + y + z = 1", "x + y + z <= -1"]
        .map(|row| is_drawn_solid(&program(&format!("min x + y + z \n {row}"))));
    assert_eq!(drawn, [true, true, false]);
}

#[test]
fn a_face_follows_the_pointer() {
    let (lp, settings) = (parse(BOX).unwrap(), Settings::default());
    let (axes, _) = placement(&lp.program, &settings);
    let [from, to] = [2.0, 3.0].map(|z| axes.project(&[1.0, 1.0, z]).unwrap());
    let raised = lp.edit(&gesture("wall", 2, Action::Drag, from, to), &settings).unwrap().text.unwrap();
    assert_eq!(solve(&raised, "simplex").objective, Some(7.0));
}

#[test]
fn turning_keeps_the_centre_in_place() {
    let (lp, mut settings) = (parse(BOX).unwrap(), Settings::default());
    let seen = |settings: &Settings, at: [f64; 3]| {
        let (axes, shift) = placement(&lp.program, settings);
        axes.project(&at).unwrap() + shift
    };
    let (centre, corner) = (seen(&settings, [1.0; 3]), seen(&settings, [2.0; 3]));
    let change =
        lp.edit(&gesture("turn", 0, Action::Drag, centre, centre + point(1.0, 0.3)), &settings).unwrap();
    settings.set(change.set[0].0, &change.set[0].1);
    assert_near(seen(&settings, [1.0; 3]).distance(centre), 0.0, 1e-3);
    assert!(seen(&settings, [2.0; 3]).distance(corner) > 0.3);
}

fn klee_minty(dimension: usize, method: &str) -> Session {
    let request = testing::request("lp", "", method, &[("dimension", &dimension.to_string())])
        .with_preset("klee-minty");
    let mut session = testing::open(&request).unwrap();
    session.record(None, &[], None);
    session
}

/// Dantzig's rule takes 2ⁿ − 1 pivots to the optimum 5ⁿ (Klee and Minty, 1972).
#[test]
fn the_generated_cubes_double_the_pivots_but_not_the_work_of_path_following() {
    assert_eq!(klee_minty(3, "simplex").overview().text, KLEE_MINTY);
    let work = |dimension: usize, method: &str| {
        let session = klee_minty(dimension, method);
        assert_near(session.report(0).unwrap().objective.unwrap() / 5f64.powi(dimension as i32), 1.0, 1e-9);
        session.overview().runs[0].work
    };
    for dimension in [2, 3, 8] {
        // The last look at the tableau is a sweep too.
        assert_eq!(work(dimension, "simplex"), 2f64.powi(dimension as i32));
    }
    assert!(work(3, "predictor-corrector") > 8.0);
    assert!(work(14, "predictor-corrector") < 2f64.powi(14) / 2.0);
}
