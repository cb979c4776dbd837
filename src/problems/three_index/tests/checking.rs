use engine::{Evidence, Outcome, Problem, Quantity, Settings, Status};
use testkit::Judge;

use super::solve;
use crate::ThreeIndex;
use crate::presets::random;
use crate::solution::{Assignment, Dual, PricedCut, Solution, Term, Written};

/// The diagonal costs 3, and the other assignments 9.
const SMALL: &str = "1 4 4 4  5 5 5 2";
const DIAGONAL: [[usize; 3]; 2] = [[1, 1, 1], [2, 2, 2]];

fn judge(triples: &[[usize; 3]], cost: f64, dual: Option<Dual>) -> Result<Evidence, String> {
    let problem = ThreeIndex::parse(SMALL, &Settings::default(), &mut Vec::new()).unwrap();
    let assignment = Assignment { triples: triples.into(), lower_bound: cost, effort: None, dual };
    problem.judge(&Outcome::new(Status::Solved, "").with(cost, Solution::Assignment(assignment)))
}

fn dual(of_i: &[f64], cuts: Vec<PricedCut>) -> Option<Dual> {
    Some(Dual { prices: [of_i.into(), vec![0.0; 2], vec![0.0; 2]], cuts })
}

#[test]
fn prices_prove_the_optimum_and_nothing_else() {
    assert_eq!(judge(&DIAGONAL, 3.0, dual(&[1.0, 2.0], Vec::new())), Ok(Evidence::Certificate));
    assert_eq!(judge(&DIAGONAL, 3.0, None), Ok(Evidence::Recomputed));
    let worse = [[1, 2, 2], [2, 1, 1]];
    let forbidding = |triple, price| {
        let terms = vec![Term { triple, value: 1.0 }];
        PricedCut { inequality: Written { class: String::new(), terms, right_side: 0.0 }, price }
    };
    for wrong in [
        None,
        dual(&[4.0, 5.0], Vec::new()),
        dual(&[1e300, -1e300], Vec::new()),
        dual(&[4.0], Vec::new()),
        dual(&[f64::NAN, 5.0], Vec::new()),
        dual(&[4.0, 5.0], DIAGONAL.map(|triple| forbidding(triple, 3.0)).into()),
        dual(&[4.0, 5.0], vec![forbidding([0, 1, 9], 3.0)]),
        dual(&[4.0, 5.0], vec![forbidding([1, 1, 1], -3.0)]),
    ] {
        assert!(judge(&worse, 9.0, wrong).is_err());
    }
    for malformed in
        [&[[1, 1, 1]][..], &[[1, 1, 1], [2, 2, 1]], &[[0, 1, 1], [2, 2, 2]], &[[1, 1, 1], [2, 2, 3]]]
    {
        assert!(judge(malformed, 3.0, None).is_err());
    }
}

#[test]
fn a_bound_that_meets_the_cost_comes_with_prices() {
    let mut certified = 0;
    for (n, seed) in (3..=8).flat_map(|n| (0..8).map(move |seed| (n, seed))).chain([(12, 1)]) {
        let report = solve(&random(n, seed), if n <= 8 { "cutting-plane" } else { "branch-and-bound" }, &[]);
        let is_tight = Some((super::field(&report, "closure") - 1e-6).ceil()) == report.objective;
        let otherwise = if n <= 10 { Evidence::Recomputed } else { Evidence::Valid };
        assert_eq!(
            report.evidence,
            Some(if is_tight { Evidence::Certificate } else { otherwise }),
            "{n} {seed}"
        );
        certified += usize::from(is_tight);
    }
    assert!(certified > 20);
}

#[test]
fn prices_are_found_for_large_cubes_and_fractional_costs() {
    for (n, unit) in [(20, 1.0), (12, 0.37), (6, 9876.5)] {
        let cost = |[i, j, k]: [usize; 3]| {
            let extra = if (j, k) == ((i + 1) % n, (i + 3) % n) { 0 } else { 1 + (7 * i + 13 * j * k) % 50 };
            (unit * (i + 2 * j + extra) as f64).to_string()
        };
        let text = crate::cube::triples(n).map(cost).collect::<Vec<_>>().join(" ");
        let report = solve(&text, "branch-and-bound", &[]);
        testkit::assert_near(report.objective.unwrap(), unit * (3 * n * (n - 1) / 2) as f64, 1e-6);
        assert_eq!(report.evidence, Some(Evidence::Certificate), "{n}");
    }
}

#[test]
fn other_numbers_are_not_called_costs() {
    assert_eq!(solve(&random(4, 9), "separate", &[]).quantity, Quantity::Residual);
    assert_eq!(solve(&random(4, 9), "facet-check", &[]).quantity, Quantity::Count);
}

#[test]
fn no_word_vanishes() {
    let words = ["problem", "=", "\"three-index\"", "\n", "7"];
    for (place, word) in (0..=words.len()).flat_map(|place| [(place, "zebra"), (place, "5")]) {
        let text = [&words[..place], &[word], &words[place..]].concat().join(" ");
        let mut warnings = Vec::new();
        let is_read = ThreeIndex::parse(&text, &Settings::default(), &mut warnings).is_ok();
        assert!(!is_read || warnings.concat().contains(word), "{text}");
    }
}
