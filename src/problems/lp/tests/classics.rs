use engine::Status;
use math::vector::dot;

use super::{PENTAGON, solve};
use crate::ellipsoid::Ellipsoid;
use crate::testing::assert_near;

#[test]
fn the_classics_solve_ordinary_programs() {
    let transport = "min 4a + 6b + 5c + 3d \n a + b = 30 \n c + d = 20 \n a + c = 25 \n b + d = 25";
    let cases = [
        (PENTAGON, 8.0),
        (include_str!("klee-minty.lp"), 125.0),
        (transport, 190.0),
        ("min 2x + 3y \n x + y >= 4 \n x + 3y >= 6", 9.0),
        ("min y \n y - x <= 5", 0.0),
        ("max x \n x + y <= 2 \n x + y >= 2", 2.0),
        ("max x \n x <= 7", 7.0),
        ("max 300x + 500y \n x <= 4000 \n 2y <= 12000 \n 3x + 2y <= 18000", 3.6e6),
    ];
    for method in ["affine-scaling", "karmarkar", "karmarkar:long-steps=false", "ellipsoid"] {
        for (text, optimum) in cases {
            let report = solve(text, method);
            assert_eq!(report.status, Status::Solved, "{method}: {}\n{text}", report.message);
            assert_near(report.objective.unwrap(), optimum, 1e-6 * (1.0 + optimum));
        }
    }
}

#[test]
fn dikins_ellipsoid_at_the_centre_of_a_box_has_half_sides_over_root_two() {
    let rows = [[1.0, 0.0], [-1.0, 0.0], [0.0, 0.25], [0.0, -0.25]].map(Vec::from);
    let dikin = Ellipsoid::bounding(&[0.0, 0.0], &rows).unwrap();
    for (direction, half_side) in [([1.0, 0.0], 1.0), ([0.0, 1.0], 4.0)] {
        assert_near(
            dot(&dikin.offset(&dikin.maximiser(&direction)), &direction),
            half_side / 2f64.sqrt(),
            1e-12,
        );
    }
    assert!(Ellipsoid::bounding(&[0.0, 0.0], &rows[..2]).is_none());
}
