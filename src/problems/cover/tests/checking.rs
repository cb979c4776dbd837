use engine::{Evidence, Outcome, Problem, Quantity, Settings, Status};
use testkit::Judge;

use super::{TARGETS, TIGHT, solve};
use crate::{Cover, Solution};

fn judge(
    text: &str,
    target: &str,
    rectangles: &[[f64; 4]],
    witnesses: &[[f64; 2]],
) -> Result<Evidence, String> {
    let mut settings = Settings::default();
    settings.set("target", target);
    let solution =
        Solution::Cover { rectangles: rectangles.into(), witnesses: witnesses.into(), strips: None };
    let outcome = Outcome::new(Status::Solved, "").with(rectangles.len() as f64, solution);
    Cover::parse(text, &settings, &mut Vec::new()).unwrap().judge(&outcome)
}

#[test]
fn as_many_witnesses_as_rectangles_are_a_certificate() {
    let cover = [[0.0, 0.0, 1.0, 2.0], [0.0, 0.0, 2.0, 1.0]];
    let with = |witnesses: &[[f64; 2]]| judge("#./##", "interior", &cover, witnesses);
    assert_eq!(with(&[[0.5, 1.5], [1.5, 0.5]]), Ok(Evidence::Certificate));
    assert_eq!(with(&[[0.5, 1.5]]), Ok(Evidence::Valid));
    for wrong in [[0.5, 0.5], [0.5, 1.5], [1.5, 1.5], [f64::NAN, 0.5]] {
        assert!(with(&[[0.5, 1.5], wrong]).is_err(), "{wrong:?}");
    }
    for wrong in [[0.0, 0.0, 2.0, 2.0], [0.0, 0.0, 1.0, 1.0], [2.0, 1.0, 0.0, 0.0], [0.0, 0.0, f64::NAN, 1.0]]
    {
        assert!(judge("#./##", "interior", &[cover[0], wrong], &[]).is_err(), "{wrong:?}");
    }
}

#[test]
fn a_witness_must_be_part_of_the_target() {
    let cross = [[1.0, 0.0, 2.0, 3.0], [0.0, 1.0, 3.0, 2.0]];
    assert!(judge(".#./###/.#.", "interior", &cross, &[[1.5, 1.5]]).is_ok());
    assert!(judge(".#./###/.#.", "boundary", &cross, &[[1.5, 1.5]]).unwrap_err().contains("no part"));
}

#[test]
fn methods_say_what_they_proved_and_what_their_number_is() {
    for target in TARGETS {
        assert_eq!(solve(TIGHT, "exact-cover", target).evidence, Some(Evidence::Certificate), "{target}");
    }
    let general = include_str!("../presets/general-position.wkt");
    assert_eq!(solve(general, "edge-matching", "horizontal-boundary").evidence, Some(Evidence::Certificate));
    assert_eq!(
        solve(include_str!("../presets/gap.cover"), "exact-cover", "interior").evidence,
        Some(Evidence::Valid)
    );
    assert_eq!(solve(TIGHT, "anti-rectangle", "interior").quantity, Quantity::LowerBound);
    assert_eq!(solve(TIGHT, "maximal-rectangles", "interior").quantity, Quantity::Count);
}
