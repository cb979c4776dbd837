//! Reference values from integer programs and enumeration; MineLib; reading and painting.

use engine::{Evidence, Outcome, Problem, Settings, Status};
use math::geometry::point;
use proptest::prelude::*;
use scene::Action;
use testkit::Judge;

use super::presets::{SMALL, nugget, partners, written};
use super::{Pit, Solution};
use crate::testing::{assert_near, data_folder, gesture, read, request, seeded, solve};

fn value(text: &str, method: &str) -> f64 {
    let report = solve("pit", text, method, &[]);
    assert_ne!(report.status, Status::Failed, "{}", report.message);
    report.objective.unwrap()
}

fn solution(text: &str, method: &str) -> serde_json::Value {
    serde_json::to_value(solve("pit", text, method, &[])).unwrap()["solution"].clone()
}

fn parse(text: &str) -> Pit {
    Pit::parse(text, &Settings::default(), &mut Vec::new()).unwrap()
}

#[test]
fn the_reference_cases_hold() {
    assert_eq!([value(SMALL, "pit-dp-2d"), value(SMALL, "pit-max-closure")], [8.0; 2]);
    assert_eq!(solution(SMALL, "pit-dp-2d")["depths"].to_string(), "[[0,1,2,3,3,2,1]]");
    let methods = ["pit-dp-sections", "floating-cone", "rolling-taper", "pit-max-closure"];
    assert_eq!(methods.map(|method| value(&partners(), method)), [-4.0, 0.0, 2.0, 2.0]);
    assert_eq!(
        solution(&partners(), "pit-max-closure")["depths"].to_string(),
        "[[0,1,1,0],[1,2,2,1],[0,1,1,0]]"
    );
    for (text, bound, best) in [(partners(), 6.0, 2.0), (nugget(12.0), 4.0, 0.0), (nugget(25.0), 17.0, 7.0)] {
        assert_eq!(solution(&text, "pit-dp-sections")["bound"], bound);
        assert_eq!([value(&text, "rolling-taper"), value(&text, "pit-max-closure")], [best; 2]);
    }
}

#[test]
fn newman1_opens_in_either_order() {
    let Some(folder) = data_folder("pit") else { return };
    let [values, needs] = ["newman1.upit", "newman1.prec"].map(|name| read(&folder.join(name)));
    for text in [format!("{values}\n{needs}"), format!("{needs}\n{values}")] {
        assert!(Pit::recognises(&text));
        assert_near(value(&text, "pit-max-closure"), 26_086_899.025_97, 1e-4);
        assert_eq!(solution(&text, "pit-max-closure")["blocks"].as_array().unwrap().len(), 1059);
    }
    for (alone, wanted) in [(values, ".prec"), (needs, ".upit")] {
        assert!(
            crate::testing::try_solve(&request("pit", &alone, "pit-max-closure", &[]))
                .unwrap_err()
                .message
                .contains(wanted)
        );
    }
}

#[test]
fn a_csv_model_is_read_and_painted_in_place() {
    let text = "x,z,value,rock\n5,100,-1,a\n15,100,-1,a\n25,100,-1,a\n15,90,7,b\n";
    assert!(Pit::recognises(text) && !Pit::recognises("x,y,value\n1,2,3"));
    assert_eq!(value(text, "pit-dp-2d"), 4.0);
    let stroke = gesture("paint", 0, Action::Drag, point(0.5, -0.5), point(1.5, -0.5));
    let painted = parse(text).edit(&stroke, &Settings::default()).unwrap().text.unwrap();
    assert_eq!(painted, text.replacen("-1", "7", 2));
}

#[test]
fn faults_are_named_with_their_line() {
    for (text, line, cause) in [
        ("section 1\n1 2\n3", 3, "1 value"),
        ("section 1\n1\n2\nsection 2\n1", 4, "1 level"),
        ("x,y,z,value\n1,1,1,2\n1,1,1,3", 3, "same coordinates"),
        ("x,y,z,value\n1,1,1,2\n2,1,1,3\n9999999,1,1,3", 4, "may have"),
        ("TYPE: UPIT\nNBLOCKS: 1\nOBJECTIVE_FUNCTION:\n0 5\nEOF\n0 1 4", 6, "no block 4"),
    ] {
        let error = crate::testing::try_solve(&request("pit", text, "pit-max-closure", &[])).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(cause), "{error}");
    }
}

#[test]
fn the_checker_rejects_an_undercut_and_a_false_proof() {
    let pit = parse("-1 -1 -1\n0 7 0");
    let check = |value, blocks, flow| {
        pit.judge(
            &Outcome::new(Status::Solved, "").with(value, Solution { blocks, flow, ..Solution::default() }),
        )
    };
    assert!(check(4.0, vec![0, 2, 3, 4], None).is_ok());
    assert!(check(6.0, vec![2, 3], None).is_err());
    assert!(check(0.0, vec![], Some(vec![])).is_err());
    assert!(check(0.0, vec![], Some(vec![(3, 0, f64::NAN)])).is_err());
    assert!(check(0.0, vec![], Some(vec![(3, 99, 7.0)])).is_err());
    assert!(check(4.0, vec![0, 2, 3, 4, 4], None).is_err() && check(0.0, vec![99], None).is_err());
    let flow = vec![(3, 0, 1.0), (3, 2, 1.0), (3, 4, 1.0)];
    assert_eq!(check(4.0, vec![0, 2, 3, 4], Some(flow)), Ok(Evidence::Certificate));
    assert_eq!(solve("pit", SMALL, "pit-dp-2d", &[]).evidence, Some(Evidence::Certificate));
}

const UPIT: &str = "NAME: tiny\nTYPE: UPIT\nNBLOCKS: 3\nOBJECTIVE_FUNCTION:\n0 -1\n1 -1\n2 6\nEOF";

#[test]
fn minelib_coordinates_are_drawn_whatever_the_order_of_the_files() {
    let files = [UPIT, "0 0\n1 0\n2 2 0 1", "0 4 0 8 7\n1 5 0 8 7\n2 5 0 7 9"];
    for order in [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]] {
        let text = order.map(|file| files[file]).join("\n");
        assert_eq!(value(&text, "pit-max-closure"), 4.0);
        assert_eq!(super::view::sheet_of(&parse(&text), 0), [[Some(0), Some(1)], [None, Some(2)]]);
    }
    let Some(folder) = data_folder("pit") else { return };
    let text =
        ["blocks", "prec", "upit"].map(|kind| read(&folder.join(format!("newman1.{kind}")))).join("\n");
    assert!(parse(&text).survey.is_some());
    assert_near(value(&text, "pit-max-closure"), 26_086_899.025_97, 1e-4);
}

#[test]
fn a_short_list_of_precedences_is_reported() {
    let warnings = solve("pit", &format!("{UPIT}\n0 0\n"), "pit-max-closure", &[]).warnings;
    assert!(warnings[0].contains("2 blocks") && warnings[0].contains(".prec"), "{warnings:?}");
}

#[test]
fn row_numbers_are_no_values() {
    for text in [
        ",0,1,2\n0,-1,-1,-1\n1,0,7,0",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",-1,-1,-1\n\"2\",0,7,0",
        "  V1 V2 V3\n1 -1 -1 -1\n2 0 7 0",
        "x\tz\tvalue\n1\t0\t1\t-1\n2\t1\t1\t-1\n3\t2\t1\t-1\n4\t1\t0\t7",
    ] {
        assert_eq!(parse(text).values, [-1.0, 0.0, -1.0, 7.0, -1.0, 0.0], "{text}");
    }
}

/// Tries every surface of a 3 by 4 by 2 model, in which only the two inner columns can reach depth 2.
fn enumerated(values: &[i32]) -> f64 {
    let worth = |dug: u32| {
        let has = |bit: usize| dug >> bit & 1 == 1;
        let deep = [(12, 5), (13, 6)].into_iter().filter(|&(bit, _)| has(bit));
        let is_valid = deep.clone().all(|(_, c)| [c, c - 1, c + 1, c - 4, c + 4].into_iter().all(has));
        is_valid.then(|| {
            (0..12)
                .filter(|&c| has(c))
                .map(|c| values[c])
                .chain(deep.map(|(_, c)| values[12 + c]))
                .sum::<i32>()
        })
    };
    (0..1 << 14).filter_map(worth).max().unwrap().into()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_methods_agree_with_enumeration(values in prop::collection::vec(-5..7_i32, 126)) {
        let model = |size: [usize; 3]| written(size, &mut |[i, j, h]| values[(h * size[0] + i) * size[1] + j].into());
        prop_assert_eq!(value(&model([3, 4, 2]), "pit-max-closure"), enumerated(&values));
        prop_assert_eq!(value(&model([1, 14, 6]), "pit-max-closure"), value(&model([1, 14, 6]), "pit-dp-2d"));
        let large = model([6, 7, 3]);
        for method in ["rolling-taper", "floating-cone", "pit-dp-sections"] {
            prop_assert!(value(&large, method) <= value(&large, "pit-max-closure"));
        }
    }
}

#[test]
fn the_pit_follows_the_readers_ties() {
    use crate::testing::{Vary, try_solve};
    let level = request("pit", "section 1\n0 0 0\n", "pit-dp-2d", &[]);
    let report = try_solve(&level.with_moves(&["depth 1"; 7])).unwrap();
    assert!(report.message.contains("depths 1, 1, 1,"), "{}", report.message);
}

#[test]
fn a_prediction_does_not_read_out_the_best_pit() {
    use crate::testing::{Vary, example, open};
    let reads_it_out = |predict: bool| {
        let mut session =
            open(&example("pit", "small").varied(|request| request.predict = Some(predict))).unwrap();
        session.record(None, &[], None);
        session.frame(1, 0).metrics.iter().any(|reading| reading.label == "Best pit")
    };
    assert_eq!([false, true].map(reads_it_out), [true, false]);
}
