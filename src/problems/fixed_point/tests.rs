//! Fixed points known by hand, prices from an independent root finder, and the chapter's examples.

use std::f64::consts::FRAC_PI_2;

use engine::{Evidence, Outcome, Problem, Report, Status};
use math::geometry::point;
use proptest::prelude::*;
use scene::Action;
use testkit::{Judge, Vary};

use super::{Solution, formats, presets};
use crate::testing::{assert_near, gesture, request, seeded, solve};

const ONE_SIDED: &str = "T = 'if(x1<=0,x1/2,x1/2+1)'\nphi = 'if(x1<=0,abs(x1),2-x1)'\nbox = [-2,2]";
const ISOLATED: &str = "T = 'x1/2+sign(x1)'\nphi = 'if(x1==0,0,2-abs(x1))'\nbox = [-2,2]";

fn cells(text: &str) -> Report {
    solve("fixed-point", text, "integral-cells", &[])
}

fn numbers(list: &serde_json::Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|x| x.as_f64().unwrap()).collect()
}

/// The coordinates of the reported points, in order and end to end.
#[track_caller]
fn assert_found(report: &Report, expected: &[f64], tolerance: f64) {
    let others = report.solution["others"].as_array().into_iter().flatten();
    let mut found: Vec<Vec<f64>> = others.chain([&report.solution["x"]]).map(numbers).collect();
    found.sort_by(|a, b| a[0].total_cmp(&b[0]));
    assert_eq!(found.concat().len(), expected.len(), "{report:?}");
    found.concat().into_iter().zip(expected).for_each(|(x, &expected)| assert_near(x, expected, tolerance));
}

#[test]
fn cells_find_every_robust_solution_and_no_other() {
    let cases: [(&str, &[f64]); 6] = [
        (ONE_SIDED, &[0.0, 2.0]),
        (ISOLATED, &[-2.0, 2.0]),
        ("T = 'cos(x1)'\nbox = [0,1]", &[0.739_085_1]),
        ("T = 'if(x1<0,x1+50*(x1+1),x1/2+0.5)'\nbox = [-2,2]", &[-1.0, 1.0]),
        ("T = ['x2/2+if(x1>0,1,-1)','x1/4']\nbox = [-2,2]", &[-8.0 / 7.0, -2.0 / 7.0, 8.0 / 7.0, 2.0 / 7.0]),
        ("T = ['y/2','z/2','1']\nbox = [-2,2]", &[0.25, 0.5, 1.0]),
    ];
    for (text, expected) in cases {
        let report = cells(text);
        assert_found(&report, expected, 1e-4);
        assert_eq!(report.status, Status::Feasible);
    }
    assert_eq!(cells(ONE_SIDED).steps, 2 + 20);
    assert_found(&cells("f = 'if(x1==0,0,1+sin(x1))'\nbox = ['-pi','pi']"), &[-FRAC_PI_2], 1e-4);
}

#[test]
fn a_missing_fixed_point_is_not_announced() {
    let none = cells("T = 'if(x1<0.5,x1/2+0.5,x1/2-0.1)'\nbox = [0,1]");
    assert_eq!(none.status, Status::Limit);
    assert_near(none.objective.unwrap(), 0.25, 1e-4);
    for method in ["integral-cells", "integral-sampling", "picard"] {
        let mirage = solve("fixed-point", "T = 'if(x1>0,x1/2,1)'\nbox = [0,1]", method, &[]);
        assert!(mirage.message.contains("jumps to 1"), "{}", mirage.message);
        assert_eq!(solve("fixed-point", "T = 'x1^2+2'\nbox = [0,1]", method, &[]).status, Status::Limit);
    }
    for text in ["T = 'ln(x1)'\nbox = [-2,-1]", "T = 'x1'\nbox = [1,1]", "W = [[1,0]]\nA = [[1,1]]\nb = [1]"]
    {
        assert!(
            crate::testing::try_solve(&request("fixed-point", text, "picard", &[]))
                .unwrap_err()
                .line
                .is_some()
        );
    }
}

#[test]
fn markets_clear_at_the_known_prices() {
    let cases: [(&str, &[f64]); 2] = [
        (
            "W = [[3,1,1],[1,2,4]]\nA = [[1,2,1],[2,1,3]]\nb = [0.5,2]",
            &[0.299_125_6, 0.388_165_9, 0.312_708_5],
        ),
        (presets::SCARF, &[0.674_543_8, 0.079_104_6, 0.033_422_4, 0.122_177_5, 0.090_751_7]),
    ];
    for (text, expected) in cases {
        let prices = numbers(&solve("fixed-point", text, "ces-equilibrium", &[]).solution["prices"]);
        prices.into_iter().zip(expected).for_each(|(price, &expected)| assert_near(price, expected, 1e-5));
    }
    let scarf = formats::read(presets::SCARF).unwrap();
    for (fourth, printed) in [(23.6, 2.163_063), (19.0, 0.013_992)] {
        let y = [12.3, 5.2, fourth, 14.1].map(|price: f64| (price / 104.9).ln());
        assert_near(scarf.value(&y).unwrap(), printed, 1e-5);
    }
}

/// If everyone has the same tastes and b = 1, a good's price is proportional to its taste over its supply.
#[test]
fn seven_goods_are_priced_by_taste_over_supply() {
    let text = "W = [[1,2,3,4,5,6,7]]\nA = [[1,1,1,1,1,1,1]]\nb = [1]";
    let prices = numbers(&solve("fixed-point", text, "ces-equilibrium", &[]).solution["prices"]);
    (0..7).for_each(|i| assert_near(prices[0] / prices[i], (i + 1) as f64, 1e-3));
}

#[test]
fn sampling_finds_the_origin_of_the_rugged_map_in_ten_variables() {
    let request = request("fixed-point", "", "integral-sampling", &[("size", "10")]);
    let report = crate::testing::try_solve(&request.with_preset("rugged")).unwrap();
    assert_eq!(report.status, Status::Feasible);
    assert_found(&report, &[0.0; 10], 5e-3);
}

#[test]
fn the_probe_tells_a_one_sided_point_from_an_isolated_one() {
    let share = |text, at| {
        numbers(&solve("fixed-point", text, "robustness-probe", &[("probe", at)]).solution["shares"])[5]
    };
    assert_near(share(ONE_SIDED, "0"), 0.5, 0.05);
    assert_eq!([share(ISOLATED, "0"), share(ISOLATED, "1")], [0.0, 1.0]);
}

#[test]
fn caristis_condition_holds_in_the_examples_and_fails_for_a_flat_potential() {
    for (text, held) in [(ONE_SIDED, 1), (ISOLATED, 1), ("T = 'x1/2'\nphi = '0'\nbox = [-1,1]", 0)] {
        let claims = solve("fixed-point", text, "picard", &[]).claims;
        assert!(
            claims
                .iter()
                .any(|claim| claim.id == "caristi" && (claim.held, claim.broken) == (held, 1 - held))
        );
    }
}

#[test]
fn drags_resize_the_box_but_cannot_turn_it_inside_out() {
    let session = crate::testing::open(&request("fixed-point", ONE_SIDED, "picard", &[])).unwrap();
    let drag = |kind, x| session.edit(&gesture(kind, 1, Action::Drag, point(2.0, 0.0), point(x, 0.0)));
    assert_eq!(drag("side", 3.0).unwrap().text.unwrap(), ONE_SIDED.replace("[-2,2]", "[-2,3]"));
    assert_eq!((drag("side", -3.0), drag("start", 1.0).unwrap().text), (None, None));
}

#[test]
fn a_drag_keeps_the_other_ends_and_the_comments_of_the_box() {
    let text = "T = ['y', 'x']\nbox = [\n  ['-pi', 2], # across\n  [0, 1], # up\n]";
    let session = crate::testing::open(&request("fixed-point", text, "picard", &[])).unwrap();
    let change = session.edit(&gesture("corner", 1, Action::Drag, point(2.0, 1.0), point(3.0, 1.0))).unwrap();
    assert_eq!(change.text.unwrap(), text.replace("2]", "3]"));
}

#[test]
fn a_contraction_is_left_to_picard_who_finishes_it() {
    let chain: Vec<String> = (1..=50).map(|i| format!("'0.97x{} + 0.03'", i % 50 + 1)).collect();
    for (map, expected) in [
        ("'cos(x1)'".into(), vec![0.739_085_1]),
        ("['0.6(x - y) + 0.6', '0.6(x + y) - 0.6']".into(), vec![15.0 / 13.0, 3.0 / 13.0]),
        ("'0.99x1 + 0.01'".into(), vec![1.0]),
        (format!("[{}]", chain.join(", ")), vec![1.0; 50]),
    ] {
        let text: String = format!("T = {map}\nbox = [-2, 2]");
        let report =
            crate::testing::try_solve(&request("fixed-point", &text, "", &[]).with_method(None)).unwrap();
        assert_eq!((report.method, report.status), ("picard", Status::Feasible), "{map}");
        assert_found(&report, &expected, 1e-6);
        assert!(report.steps <= 200);
    }
    for map in
        ["x1^2", "x1/2 + sign(x1)", "if(x1 > 0, x1/2, 1)", "x1/2 + 0.5exp(-1e8(x1 - 0.03)^2)", "1 - x1"]
    {
        let problem = formats::read(&format!("T = '{map}'\nbox = [0, 1]")).unwrap();
        assert_eq!(problem.default_method(), "integral-cells", "{map}");
    }
    let swing = |set: &[_]| solve("fixed-point", "T = '1 - x1'\nbox = [0, 1]", "picard", set).steps;
    assert_eq!([swing(&[]), swing(&[("max-steps", "300")])], [200, 300]);
}

#[test]
fn a_live_set_too_thin_to_measure_breaks_no_claim() {
    for f in
        ["1e30abs(x1 - 0.3)", "1e20((x1 - 1)^2 + abs(x2 - 0.7))^0.1", "1e9abs(x1)^0.01 + 1e9abs(x2)^0.01"]
    {
        solve("fixed-point", &format!("f = '{f}'\nbox = [[-2, 2], [-2, 2]]"), "integral-sampling", &[]);
    }
}

#[test]
fn the_checker_rejects_wrong_and_malformed_answers() {
    let judge = |text: &str, status, x: &[f64], value| {
        let solution = Solution { x: x.into(), ..Solution::default() };
        formats::read(text).unwrap().judge(&Outcome::new(status, "").with(value, solution))
    };
    assert_eq!(judge(ONE_SIDED, Status::Feasible, &[2.0], 0.0), Ok(Evidence::Valid));
    for (text, status, x, value) in [
        (ONE_SIDED, Status::Solved, &[2.0][..], 0.0),
        (ONE_SIDED, Status::Feasible, &[1.0], 0.5),
        (ONE_SIDED, Status::Feasible, &[], 0.0),
        (ONE_SIDED, Status::Feasible, &[f64::NAN], 0.0),
        ("T = 'sqrt(x1)'\nbox = [-1, 1]", Status::Feasible, &[-1.0], 0.0),
        ("f = 'x1'\nbox = [0, 1]", Status::Feasible, &[-1.0], -1.0),
        ("W = [[1, 1]]\nA = [[1, 1]]\nb = [1]", Status::Feasible, &[0.0], 0.0),
        (presets::SCARF, Status::Limit, &[0.0; 9], 0.0),
    ] {
        assert!(judge(text, status, x, value).is_err(), "{x:?} on {text}");
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn every_search_finds_a_planted_contraction(at in [-1.5..1.5f64, -1.5..1.5], twist in -0.4..0.4f64, norm in 0..3usize) {
        let ([a, b], norm) = (at, ["l1", "l2", "linf"][norm]);
        let map = format!("['{a} + {twist}*(y-{b})', '{b} + abs(x-{a})/3']");
        for method in ["integral-cells", "integral-sampling", "picard"] {
            let report = solve("fixed-point", &format!("T = {map}\nbox = [-2,2]\nnorm = '{norm}'"), method, &[]);
            assert_found(&report, &at, 1e-4);
        }
    }
}

#[test]
fn no_stray_key_or_table_in_an_example_goes_unnoticed() {
    crate::FAMILY.iter().for_each(testkit::walk::damage::stray_keys_and_tables_are_refused);
}
