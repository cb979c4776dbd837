use engine::{Evidence, Outcome, Problem, Status};
use math::random::Random;
use testkit::Judge;

use super::{count_models, dimacs, parse, solve};
use crate::proof::Proof;
use crate::solution::Solution;

const SQUARE: &str = "1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n";

fn refutation(numbers: &[i32]) -> Outcome<Solution> {
    let proof = Some(Proof { numbers: numbers.into(), is_abandoned: false });
    Outcome::new(Status::Infeasible, "").with_certificate(Solution { proof, ..Solution::default() })
}

fn random_clauses(variables: usize, clauses: usize, random: &mut Random) -> Vec<Vec<i32>> {
    let mut literal = || (1 + random.below(variables) as i32) * [1, -1][random.below(2)];
    (0..clauses).map(|_| vec![literal(), literal(), literal()]).collect()
}

#[test]
fn a_proof_is_verified_and_exported() {
    let sat = parse(SQUARE).unwrap();
    assert_eq!(sat.judge(&refutation(&[2, 0, 0])), Ok(Evidence::Certificate));
    let exports = sat.exports(refutation(&[2, 0, 0]).solution.as_ref());
    assert!(exports.iter().any(|file| file.extension == "drat" && file.text == "2 0\n0\n"));
    for wrong in [&[][..], &[0], &[1, 2, 0, 0], &[3, 0, 0], &[2], &[i32::MIN, 0]] {
        assert!(sat.judge(&refutation(wrong)).is_err(), "{wrong:?}");
    }
}

#[test]
fn malformed_models_are_refused() {
    let sat = parse("1 2 0\n-1 0\n").unwrap();
    for model in [vec![1, 2], vec![-1], vec![2, -1], vec![-1, 2, 3], vec![i32::MIN, 2], vec![0, 0]] {
        let solution = Solution { model: Some(model), ..Solution::default() };
        assert!(sat.judge(&Outcome::new(Status::Solved, "").with(0.0, solution)).is_err());
    }
}

#[test]
fn every_search_proves_its_verdict_and_no_proof_refutes_a_formula_with_a_model() {
    let mut random = Random::new(15);
    let mut refuted = 0;
    for _ in 0..60 {
        let mut clauses = random_clauses(12, 75, &mut random);
        if count_models(&clauses, 12) > 0 {
            continue;
        }
        refuted += 1;
        let text = dimacs(&clauses);
        assert!(matches!(
            solve(&text, "enumerate", &[]).evidence,
            Some(Evidence::Recomputed | Evidence::Certificate)
        ));
        while count_models(&clauses, 12) == 0 {
            clauses.pop();
        }
        let weaker = parse(&dimacs(&clauses)).unwrap();
        assert!(weaker.judge(&Outcome::new(Status::Infeasible, "")).is_err());
        for method in ["cdcl", "dpll", "sat1-11", "sat14-15"] {
            let report = solve(&text, method, &[]);
            assert_eq!((report.status, report.evidence), (Status::Infeasible, Some(Evidence::Certificate)));
            let words = report.solution["proof"].as_str().unwrap().split_whitespace();
            let numbers: Vec<i32> = words.map(|word| word.parse().unwrap()).collect();
            assert!(weaker.judge(&refutation(&numbers)).is_err(), "{method}");
        }
    }
    assert!(refuted > 20);
}

#[test]
fn a_proof_survives_restarts() {
    let report = solve(&dimacs(&random_clauses(170, 790, &mut Random::new(2))), "cdcl", &[]);
    assert_eq!((report.status, report.evidence), (Status::Infeasible, Some(Evidence::Certificate)));
}

#[test]
fn a_proof_too_long_to_check_is_no_certificate() {
    let sat = parse(&format!("{SQUARE}30 0\n")).unwrap();
    assert_eq!(sat.judge(&refutation(&[30, 0].repeat(20_000))), Ok(Evidence::Valid));
    assert!(sat.judge(&Outcome::new(Status::Infeasible, "")).is_err());
}
