//! The tolerances, tested on instances whose answer is known without the method.

use engine::Status;
use math::random::Random;
use math::vector::{dot, scaled};
use proptest::prelude::*;
use subproblem::{Column, NoOptimum, Relation, Row};
use text::fields::list_of;

use super::run;
use crate::presets::random_instance;
use crate::testing::{assert_near, seeded};

fn whole(random: &mut Random, reach: usize) -> f64 {
    random.below(2 * reach + 1) as f64 - reach as f64
}

fn matrix(random: &mut Random) -> (usize, Vec<Vec<f64>>) {
    let n = 2 + random.below(7);
    (n, (0..1 + random.below(n)).map(|_| (0..n).map(|_| whole(random, 3)).collect()).collect())
}

fn text(a: &[Vec<f64>], b: &[f64], costs: &[[Vec<f64>; 3]]) -> String {
    let mut text = format!(
        "A = [{}]\nb = {}\n",
        a.iter().map(|row| list_of(row)).collect::<Vec<_>>().join(", "),
        list_of(b)
    );
    for [c, p, q] in costs {
        text += &format!("[[f]]\nbreakpoints = {}\np = {}\nq = {}\n", list_of(c), list_of(p), list_of(q));
    }
    text
}

/// Whole numbers x and v = Aᵀu, with costs that have the slope v at x. So x is optimal, usually with many ties.
/// Lengths are then scaled by `length` and slopes by `slope`. Returns the text and the optimal value.
fn planted(random: &mut Random, length: f64, slope: f64) -> (String, f64) {
    let (n, a) = matrix(random);
    let u: Vec<f64> = a.iter().map(|_| whole(random, 2)).collect();
    let x: Vec<f64> = (0..n).map(|_| whole(random, 4)).collect();
    let (mut costs, mut value) = (Vec::new(), 0.0);
    for (j, &x) in x.iter().enumerate() {
        let v: f64 = a.iter().zip(&u).map(|(row, u)| row[j] * u).sum();
        let [p1, p2, jump1, jump2] = [0; 4].map(|_| whole(random, 2).max(0.0));
        let (low, high) =
            (x - [1.0, 3.0, f64::INFINITY][random.below(3)], x + [2.0, 5.0, f64::INFINITY][random.below(3)]);
        let (q1, q2) = (v - jump1 - p1 * x, v + jump2 - p2 * x);
        let [c, p, q] = match random.below(9) {
            0 => [vec![x, x], vec![p1], vec![q1]],
            1 => [vec![x, high], vec![p2], vec![q2]],
            2 => [vec![low, x], vec![p1], vec![q1]],
            3..6 => [vec![low, x, high], vec![p1, p2], vec![q1, q2]],
            _ => [vec![low, x + 1.0, high], vec![p1, p2], vec![v - p1 * x, v + p1 + jump2 - p2 * (x + 1.0)]],
        };
        value += p[0] * x * x / 2.0 + q[0] * x;
        costs.push([scaled(&c, length), scaled(&p, slope / length), scaled(&q, slope)]);
    }
    let b: Vec<f64> = a.iter().map(|row| dot(row, &x) * length).collect();
    (text(&a, &b, &costs), value * length * slope)
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn planted_optima_are_found_at_every_scale(seed: u64, length in -3..=3, slope in -3..=3) {
        let (length, slope) = (1.1 * 10f64.powi(length), 0.77 * 10f64.powi(slope));
        let (text, value) = planted(&mut Random::new(seed), length, slope);
        let runs = [
            (run(&text, "simplex-active-set", &[]), 1e-9),
            (run(&text, "simplex-active-set", &[("descents", "5")]), 1e-9),
            (run(&text, "piecewise-linear-start", &[("halvings", "2")]), 1e-9),
        ];
        for (report, tolerance) in runs.into_iter().filter(|(report, _)| report.status != Status::NotApplicable) {
            prop_assert_eq!(report.status, Status::Solved, "{} on\n{}", report.message, text);
            assert_near(report.objective.unwrap(), value, tolerance * length * slope);
        }
    }

    #[test]
    fn the_split_program_finds_planted_optima(seed: u64) {
        let (text, value) = planted(&mut Random::new(seed), 1.1, 0.77);
        let report = run(&text, "split-qp", &[]);
        prop_assert_eq!(report.status, Status::Solved, "{} on\n{}", report.message, text);
        assert_near(report.objective.unwrap(), value, 1e-5);
    }

    #[test]
    fn linear_costs_end_as_the_lp_solver_says(seed: u64) {
        let random = &mut Random::new(seed);
        let (n, a) = matrix(random);
        let b: Vec<f64> = a.iter().map(|_| whole(random, 4)).collect();
        let column = |_| Column { cost: whole(random, 3), lower: -1.0, upper: [2.0, f64::INFINITY][random.below(2)] };
        let columns: Vec<Column> = (0..n).map(column).collect();
        let row = |(row, &right_side): (&Vec<f64>, _)| Row { terms: row.iter().copied().enumerate().collect(), relation: Relation::Equal, right_side };
        let costs: Vec<_> = columns.iter().map(|c| [vec![c.lower, c.upper], vec![0.0], vec![c.cost]]).collect();
        let report = run(&text(&a, &b, &costs), "simplex-active-set", &[]);
        match subproblem::minimise(&columns, &a.iter().zip(&b).map(row).collect::<Vec<_>>()) {
            Ok(optimum) => assert_near(report.objective.unwrap(), optimum.cost(), 1e-7),
            Err(NoOptimum::Unbounded) => prop_assert_eq!(report.status, Status::Unbounded),
            Err(_) => prop_assert_eq!(report.status, Status::Infeasible),
        }
    }
}

#[test]
fn large_random_instances_agree_with_the_split_program() {
    for (n, k) in [(8, 10), (5, 1000), (30, 100), (100, 1), (100, 10)] {
        let text = random_instance(n, k, &mut Random::new(7));
        let [main, split] = ["simplex-active-set", "split-qp"].map(|method| run(&text, method, &[]));
        assert_eq!(
            [main.status, split.status],
            [Status::Solved; 2],
            "{n}, {k}: {} {}",
            main.message,
            split.message
        );
        assert_near(main.objective.unwrap() / split.objective.unwrap(), 1.0, 1e-7);
    }
}
