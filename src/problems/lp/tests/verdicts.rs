//! No verdict depends on the units of a program, and the checker is not fooled by them.

use engine::{Evidence, Outcome, Problem, Report, Status};
use math::random::Random;
use proptest::prelude::*;
use testkit::Judge;

use super::oracle::random_program;
use super::{PENTAGON, parse, program, solve};
use crate::formats::write_lp;
use crate::program::{Conclusion, Limits, Program};
use crate::rational::{simplex, typed};
use crate::{Lp, testing};

/// The methods that never decline a small program.
const GENERAL_PURPOSE: [&str; 4] = ["simplex", "dual-simplex", "mehrotra", "self-dual-embedding"];

/// Multiplies each row and each column by a power of ten, up to `decades` from 1. The optimum stays the same.
fn rescaled(mut program: Program, decades: usize, seed: u64) -> Program {
    let mut random = Random::new(seed);
    let mut power = || random.below(2 * decades + 1) as i32 - decades as i32;
    let shifted = |value: f64, power: i32| format!("{value}e{power}").parse().unwrap_or(value);
    let shifted_limits = |limits: Limits, power| Limits {
        lower: shifted(limits.lower, power),
        upper: shifted(limits.upper, power),
    };
    let columns: Vec<i32> = program.variables.iter().map(|_| power()).collect();
    for (index, variable) in program.variables.iter_mut().enumerate() {
        variable.limits = shifted_limits(variable.limits, -columns[index]);
        program.objective[index] = shifted(program.objective[index], columns[index]);
    }
    for row in &mut program.rows {
        let own = power();
        row.limits = shifted_limits(row.limits, own);
        row.terms.iter_mut().for_each(|term| term.value = shifted(term.value, own + columns[term.index]));
    }
    program
}

/// What is wrong with a method's report, if anything.
fn fault(report: &Report, status: Status, optimum: Option<f64>) -> Option<String> {
    if let Some(claim) = report.claims.iter().find(|claim| claim.broken > 0 && !claim.expected) {
        return Some(format!("{} breaks {}", report.method, claim.id));
    }
    let has_declined = matches!(report.status, Status::NotApplicable | Status::Limit);
    let is_near = |optimum: f64| (report.objective.unwrap() - optimum).abs() <= 1e-6 * (1.0 + optimum.abs());
    let is_right = report.status == status && optimum.is_none_or(is_near);
    let is_acceptable = is_right || (has_declined && !GENERAL_PURPOSE.contains(&report.method));
    (!is_acceptable).then(|| format!("{} ends {:?}: {}", report.method, report.status, report.message))
}

fn faults_of_all_methods(text: &str, status: Status, optimum: Option<f64>) -> Vec<String> {
    let report = |method| testing::try_solve(&testing::request("lp", text, method, &[])).unwrap();
    Lp::METHODS.iter().filter_map(|method| fault(&report(method.about.id), status, optimum)).collect()
}

proptest! {
    #![proptest_config(testing::seeded(200))]

    #[test]
    fn in_any_units_every_method_is_right_or_declines(original in random_program(), decades in 1..=6_usize, seed: u64) {
        let (status, optimum) = original.answer();
        let text = write_lp(&rescaled(program(&original.text()), decades, seed));
        let faults = faults_of_all_methods(&text, status, optimum);
        prop_assert!(faults.is_empty(), "{:#?}\n{}", faults, text);
    }

    #[test]
    fn exact_pivots_agree_with_microlp_from_any_guess(
        original in random_program(),
        guess in prop::collection::vec(prop::sample::select(vec![-2.0, 0.0, 1.0, 3.0, 5.0]), 4),
    ) {
        let (status, optimum) = original.answer();
        let program = program(&original.text());
        let answer = simplex::solve(&program, &guess[..program.variables.len()], &mut || true).unwrap();
        let outcome = answer.conclusion.outcome(&program);
        prop_assert_eq!(outcome.status, status);
        prop_assert!(crate::check::check(&program, &outcome).is_ok());
        prop_assert!(optimum.is_none_or(|optimum| (answer.optimum.unwrap().float() - optimum).abs() < 1e-9));
    }

    #[test]
    fn a_quotient_of_typed_numbers_is_recovered(top in -99_999..99_999_i32, bottom in 1..9999_i32, power in -12..12_i32) {
        let scale: f64 = format!("1e{power}").parse().unwrap();
        let value = typed::quotient(typed::product(top.into(), scale), bottom.into());
        let exact = &(&typed::fraction(top.into()) * &typed::fraction(scale)) / &typed::fraction(bottom.into());
        prop_assert_eq!(typed::fraction(value), exact);
    }
}

#[test]
fn programs_in_mixed_units_mislead_no_method() {
    let optimal = |value| (Status::Solved, Some(value));
    let cases = [
        ("max 1000000x + 0.002y \n 1000000x + 0.001y <= 10 \n x + y >= 1", optimal(20.0)),
        (
            "max 2e6x + 5y \n 3e9x + 7000y <= 38000 \n 9e6x <= 12 \n -2e9x <= 2000 \n 4e6x - 2y >= -18 \n \
             6e9x <= 11000 \n 1e9x + 1000y <= 30000 \n end",
            optimal(190.0 / 7.0),
        ),
        (
            "max -0.02x - 4000y \n -0.003x + 0.006y >= -0.008 \n 0.02x + 0.07y >= 0.08 \n 2000y <= 11e6 \n \
             6000y <= 8e6 \n 3e6x + 9e6y <= 27e9 \n 5e6y >= 1e6 \n 1000x + 1000y <= 30000 \n end",
            optimal(-969.76),
        ),
        ("max 1e6a + 2e6b + 3e6c + 0.001d \n a + b + c <= 10 \n d - a >= 1", (Status::Unbounded, None)),
        ("max 1e6x + 0.01y \n x <= 5", (Status::Unbounded, None)),
        (
            "max 3a + 8b + 4c + 4d + 5e \n 2a + b + 3c + d <= 1000000000 \n 2a + b + 3c + d >= 1000000010 \n \
             a + b + c + d + e <= 2000000000",
            (Status::Infeasible, None),
        ),
        ("max x + y \n x + y <= 100000000000000 \n x + y >= 100000000000001", (Status::Infeasible, None)),
        ("max 3x + 2y \n x + y <= 4 \n x <= 3 \n x + 2y <= 1000000000", optimal(11.0)),
        ("max 0 x0 \n -x0 <= 0 \n 0 x0 <= -1", (Status::Infeasible, None)),
        ("min 2a + 5b + 4c + 3d \n a + b = 2 \n c + d = 3 \n a + c = 2", optimal(13.0)),
        ("min 5a + b + 5c + d \n a + b = 2 \n c + d = 4 \n a + c = 3", optimal(18.0)),
        (
            "max 4e-4a + 3e5b + 4e-3c + 9e-4d + 0f \n 0.4a + 7e8b + 9c + 0.2d + 1000f = 1000 \n \
             2e-5a + 5e4b + 0.6f <= 3.2 \n -2e-8a + 30b + 4e-7c + 7e-8d + 4e-4f <= 0.0035 \n \
             -2e-6c + 0.004f <= 0.007 \n -2e-7a + 6e-6c + 9e-7d >= 0.003",
            optimal(4.5),
        ),
        // Floating point leaves no room in these two, and the numbers as typed leave one point.
        ("max x + y \n 0.1x + 0.2x + y <= 0.3 \n x >= 1", optimal(1.0)),
        ("max x + y \n x/3 + x/7 + y = 10/21 \n 3x >= 3", optimal(1.0)),
    ];
    let mut faults = Vec::new();
    for (text, (status, optimum)) in cases {
        faults.extend(
            faults_of_all_methods(text, status, optimum).iter().map(|fault| format!("{fault} on {text}")),
        );
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// The first row leaves only x = y = z = 0, and then the last two contradict each other. But y = −1e−8 would do.
#[test]
fn beyond_the_reach_of_exact_arithmetic_a_method_declines_rather_than_errs() {
    let padding: String = (0..62).map(|index| format!("q{index} <= 1\n")).collect();
    let text = format!(
        "max 6000x - 200y + 9000z + 3000u \n 0.002x + 6000y + 0.01z = 0 \n 0.009x + 4z + 90u <= 3 \n \
         80x - 0.002y + 200z + 0.008u = 2 \n {padding}"
    );
    for method in GENERAL_PURPOSE {
        let status = solve(&text, method).status;
        assert!(matches!(status, Status::Infeasible | Status::NotApplicable), "{method}: {status:?}");
    }
}

/// Maximise the sum of the rows, which is at most the sum of their right sides, and is that where all variables are 1.
fn dense(size: usize) -> (String, f64) {
    let mut random = Random::new(5);
    let mut entry = |is_diagonal| 1 + random.below(99) + if is_diagonal { 300 } else { 0 };
    let rows: Vec<Vec<usize>> = (0..size).map(|i| (0..size).map(|j| entry(i == j)).collect()).collect();
    let sum = |row: &[usize]| row.iter().enumerate().map(|(j, a)| format!("+ {a} x{j} ")).collect::<String>();
    let gains: Vec<usize> = (0..size).map(|j| rows.iter().map(|row| row[j]).sum()).collect();
    let lines: String =
        rows.iter().map(|row| format!("{} <= {}\n", sum(row), row.iter().sum::<usize>())).collect();
    (format!("max {}\nst\n{lines}", sum(&gains)), gains.iter().sum::<usize>() as f64)
}

#[test]
fn exact_arithmetic_copes_with_dense_programs() {
    let (text, optimum) = dense(50);
    let answer = simplex::solve(&program(&text), &[], &mut || true).unwrap();
    assert_eq!(answer.optimum, Some(typed::fraction(optimum)));
    let (text, optimum) = dense(20);
    assert_eq!(solve(&text, "primal-dual").objective, Some(optimum));
}

#[test]
fn the_checker_rejects_slight_errors_in_any_units() {
    for scale in [1e-12, 1e-6, 1.0, 1e6, 1e12] {
        // The pentagon, with x in other units. The proof alone must show each fault.
        let program = program(&format!("max {scale}x + 2y \n {scale}x <= 4 \n y <= 3 \n {scale}x + y <= 5"));
        let passes =
            |conclusion: Conclusion| crate::check::check(&program, &conclusion.outcome(&program)).is_ok();
        let optimal = |x: f64, y, last| Conclusion::Optimal {
            values: vec![x / scale, y],
            multipliers: vec![0.0, -1.0, last],
        };
        assert!(passes(optimal(2.0, 3.0, -1.0)));
        for wrong in [optimal(2.0002, 2.9999, -1.0), optimal(1.9999, 3.0, -1.0), optimal(2.0, 3.0, -0.9999)] {
            assert!(!passes(wrong), "{scale}");
        }
        assert!(!passes(Conclusion::Unbounded { values: vec![0.0, 0.0], ray: vec![1.0 / scale, 0.0] }));
        assert!(!passes(Conclusion::Infeasible { multipliers: vec![0.0, 0.0, 1.0] }));
    }
}

#[test]
fn the_checker_refuses_malformed_answers() {
    let lp = parse(PENTAGON).unwrap();
    let optimal = |values: &[f64], multipliers: &[f64]| {
        let right = Conclusion::Optimal { values: vec![2.0, 3.0], multipliers: vec![0.0, -1.0, -1.0] };
        let mut outcome = right.outcome(&lp.program);
        let solution = outcome.solution.as_mut().unwrap();
        solution.values.as_mut().unwrap().numbers = values.into();
        solution.duals.as_mut().unwrap().numbers = multipliers.into();
        outcome
    };
    assert_eq!(lp.judge(&optimal(&[2.0, 3.0], &[0.0, 1.0, 1.0])), Ok(Evidence::Certificate));
    let stopped = Outcome { status: Status::Limit, ..optimal(&[4.0, 1.0], &[]) };
    let malformed = [
        optimal(&[2.0], &[0.0, 1.0, 1.0]),
        optimal(&[2.0, 3.0, 0.0], &[0.0, 1.0, 1.0]),
        optimal(&[2.0, f64::NAN], &[0.0, 1.0, 1.0]),
        optimal(&[2.0, 3.0], &[0.0, 1.0]),
        optimal(&[2.0, 3.0], &[1e308, 1e308, 1e308]),
        Conclusion::Infeasible { multipliers: vec![0.0; 3] }.outcome(&lp.program),
        Conclusion::Unbounded { values: vec![0.0; 2], ray: vec![0.0; 2] }.outcome(&lp.program),
        stopped.clone(),
    ];
    malformed.iter().for_each(|outcome| assert!(lp.judge(outcome).is_err(), "{outcome:?}"));
    assert_eq!(lp.judge(&Outcome { objective: Some(6.0), ..stopped }), Ok(Evidence::Valid));
}
