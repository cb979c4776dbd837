//! Every method against a truth table, and the counts and generators against their definitions.

use engine::{Outcome, Status};
use math::random::Random;
use proptest::collection::vec;
use proptest::prelude::*;
use testkit::Judge;

use super::{clauses, count_models, dimacs, is_complete, methods, model, parse, solve};
use crate::assignment::Assignment;
use crate::formats::write_dimacs;
use crate::formula::Literal;
use crate::solution::Row;
use crate::testing::seeded;
use crate::{Solution, generators};

fn formulas() -> impl Strategy<Value = Vec<Vec<i32>>> {
    let literal =
        (1..=7_i32, any::<bool>()).prop_map(|(variable, plain)| if plain { variable } else { -variable });
    vec(vec(literal, 1..=4), 1..24)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_method_agrees_with_the_truth_table(clauses in formulas()) {
        let (text, satisfiable) = (dimacs(&clauses), count_models(&clauses, 7) > 0);
        for method in methods() {
            let report = solve(&text, method, &[("max-steps", "400"), ("early", "false")]);
            match report.status {
                Status::Solved => {
                    let model = model(&report);
                    prop_assert!(clauses.iter().all(|clause| clause.iter().any(|l| model.contains(l))));
                }
                Status::Infeasible => prop_assert!(!satisfiable && is_complete(method), "{method}"),
                status => prop_assert!(status == Status::Limit && !is_complete(method), "{report:?}"),
            }
        }
    }

    #[test]
    fn the_board_counts_as_a_fresh_count_does(clauses in formulas(), flips in vec(0..7_usize, 30)) {
        let formula = parse(&format!("p cnf 7 0\n{}", dimacs(&clauses))).unwrap().formula;
        let count = |values: &[bool]| {
            let holds = |literal: &i32| values[literal.unsigned_abs() as usize - 1] == (*literal > 0);
            clauses.iter().filter(|clause| !clause.iter().any(holds)).count()
        };
        let mut assignment = Assignment::new(&formula, vec![false; 7]);
        assignment.track_deltas();
        let mut least = count(assignment.values());
        for variable in flips {
            let predicted = assignment.false_count() as i32 + assignment.delta(variable);
            assignment.flip(variable);
            least = least.min(count(assignment.values()));
            prop_assert_eq!([predicted as usize, assignment.false_count()], [count(assignment.values()); 2]);
            prop_assert_eq!([count(assignment.best().0), assignment.best().1], [least; 2]);
        }
    }
}

#[test]
fn cdcl_and_dpll_agree_where_formulas_are_hard() {
    let size = Row { variables: 90, clauses: 385, length: 3, ..Row::default() };
    for seed in 0..20 {
        let text = write_dimacs(&generators::exact(size, &mut Random::new(seed)), "");
        assert_eq!(solve(&text, "cdcl", &[]).status, solve(&text, "dpll", &[]).status);
    }
    // Long enough for restarts, walks and the forgetting of clauses.
    assert_eq!(solve(&write_dimacs(&generators::pigeons(8), ""), "cdcl", &[]).status, Status::Infeasible);
}

#[test]
fn generators_make_what_they_say() {
    let mut random = Random::new(5);
    let queens = parse(&write_dimacs(&generators::queens(4), "")).unwrap();
    assert_eq!(count_models(&clauses(&queens), 16), 2);
    assert_eq!(
        solve(&write_dimacs(&generators::colouring(40, 3, &mut random).0, ""), "cdcl", &[]).status,
        Status::Solved
    );

    let regular = generators::regular(30, 4, 6, &mut random);
    assert_eq!((regular.clause_count(), regular.shortest), (100, 3));
    assert!(
        (0..30)
            .all(|j| [true, false].map(|value| regular.occurrences(Literal::new(j, value)).len()) == [4, 6])
    );

    let size = Row { variables: 100, clauses: 2000, length: 8, ..Row::default() };
    let average = generators::average(size, 2, &mut random);
    let mean = average.clauses().map(<[Literal]>::len).sum::<usize>() as f64 / 2000.0;
    assert!(average.shortest >= 2 && (mean - 8.0).abs() < 0.25, "{mean}");
}

#[test]
fn the_checker_rejects_wrong_answers() {
    let sat = parse("1 2 0 -1 0").unwrap();
    let claim = |model: &[i32]| {
        let solution = Solution { model: Some(model.into()), ..Solution::default() };
        sat.judge(&Outcome::new(Status::Solved, "").with(0.0, solution)).is_ok()
    };
    assert_eq!([&[-1, 2][..], &[1, 2], &[-1], &[2, -1]].map(claim), [true, false, false, false]);
    assert!(sat.judge(&Outcome::new(Status::Infeasible, "")).is_err());
}
