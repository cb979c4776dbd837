//! Seeded comparisons with brute force. Every run also passes the checker and breaks no claim.

use engine::Status;
use math::random::Random;
use proptest::prelude::*;

use super::{ID, solve};
use crate::cube::{Cube, Indices, triples};
use crate::formats::{column, write_indices};
use crate::inequality::{CLASSES, Class, Inequality};
use crate::presets::random;
use crate::relaxation::Relaxation;
use crate::separation::most_violated;
use crate::testing::{self, assert_near, seeded};

fn cheapest(costs: &Cube, taken: &[[usize; 3]]) -> f64 {
    let is_free = |t: &[usize; 3]| t[0] == taken.len() && taken.iter().all(|s| s[1] != t[1] && s[2] != t[2]);
    let totals =
        triples(costs.n).filter(is_free).map(|t| costs.at(t) + cheapest(costs, &[taken, &[t]].concat()));
    totals.reduce(f64::min).unwrap_or(0.0)
}

/// Every inequality for n = 4, by putting each index in D, in Q or in neither.
fn all_inequalities() -> Vec<Inequality> {
    let sets = |code: usize| {
        let members = |digit| (0..12).filter(move |&place| code / 3_usize.pow(place as u32) % 3 == digit);
        [1, 2]
            .map(|digit| members(digit).fold(Indices::default(), |set, place| set.with(place / 4, place % 4)))
    };
    (0..3_usize.pow(12)).filter_map(|code| Inequality::from_sets(sets(code)).ok()).collect()
}

/// Costs that reward the terms of `member`, with noise.
fn planted(n: usize, member: Inequality, random: &mut Random) -> Cube {
    Cube { n, values: triples(n).map(|t| random.below(20) as f64 - 100.0 * member.coefficient(t)).collect() }
}

#[test]
fn separation_finds_the_largest_violation_of_each_class() {
    let (all, mut random) = (all_inequalities(), Random::new(1));
    for class in CLASSES {
        let members: Vec<Inequality> = all.iter().copied().filter(|cut| cut.class == class).collect();
        for round in 0..30 {
            let lure = if round % 2 == 0 { &members } else { &all };
            let x = Relaxation::solve(&planted(4, lure[random.below(lure.len())], &mut random)).unwrap().x;
            let largest = members.iter().map(|cut| cut.violation(&x)).fold(0.0, f64::max);
            assert!(round % 2 == 1 || largest > 0.1);
            assert_near(most_violated(&x, class).map_or(0.0, |cut| cut.violation(&x)), largest, 1e-6);
        }
    }
    // Proposition 2.3: each P(1) inequality has four descriptions.
    let mut rows: Vec<_> =
        all.iter().filter(|cut| cut.class == Class::P(1)).map(|cut| format!("{:?}", cut.terms(4))).collect();
    rows.sort();
    rows.dedup();
    assert_eq!(rows.len(), 432);
}

#[test]
fn the_theorems_hold_for_every_shape_of_inequality() {
    let mut shapes = Vec::new();
    for cut in all_inequalities() {
        let shape = [cut.d.sizes(), cut.q.sizes()];
        if !shapes.contains(&shape) && cut.class.right_side() < 4.0 {
            shapes.push(shape);
            let report = solve(
                &random(4, 1),
                "facet-check",
                &[("d", &write_indices(cut.d)), ("q", &write_indices(cut.q))],
            );
            assert_eq!(report.solution["inequality"]["class"], cut.class.name());
        }
    }
    let slack = testing::solve(ID, &random(4, 1), "facet-check", &[("q", "1 2 3 4 / 1 2 3 4 / 1 2 3")]);
    assert_eq!(slack.status, Status::NotApplicable);
}

#[test]
fn the_linear_search_agrees_with_the_exhaustive_one() {
    let (mut random, mut violated) = (Random::new(1), 0);
    for round in 0..60 {
        let costs = planted(5 + round % 2, Class::P(2).first_member(), &mut random);
        let report = solve(&column(&costs), "p2-linear", &[]);
        assert!(report.claims.iter().any(|claim| claim.id == "p2-complete" && claim.held == 1));
        violated += usize::from(report.objective > Some(0.0));
    }
    assert!(violated > 30, "{violated}");
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn every_solver_finds_the_optimum(
        n in 1..=5_usize,
        unit in prop::sample::select(vec![1.0, 0.013, 1e-4, 30_000.0]),
        draws in prop::collection::vec(-9..30, 125),
    ) {
        let costs = Cube { n, values: draws[..n * n * n].iter().map(|&draw| unit * f64::from(draw)).collect() };
        let (text, best) = (column(&costs), cheapest(&costs, &[]));
        for method in ["cutting-plane", "branch-and-bound", "exact"] {
            assert_near(solve(&text, method, &[]).objective.unwrap(), best, 1e-6);
        }
        solve(&text, "separate", &[]);
        solve(&text, "p2-linear", &[]);
    }
}
