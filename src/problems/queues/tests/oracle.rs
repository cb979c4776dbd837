//! The tagged job against methods that never see the dual queue, and the coupling event by event.

use engine::Status;
use math::random::Random;
use proptest::prelude::*;

use super::{run, text};
use crate::testing::{assert_near, seeded};

/// The model and the text. `margin` is what the slowest server earns for each unit of cost.
fn instance(random: &mut Random, margin: f64) -> (&'static str, String) {
    let model = ["admission", "scheduling", "joint"][random.below(3)];
    let servers = if model == "admission" { 1 + random.below(5) } else { 2 };
    let mu: Vec<f64> = (0..servers).map(|_| 10f64.powf(random.between(-0.6, 0.4))).collect();
    let loads =
        if model == "scheduling" { [0.05, 0.5, 0.8, 0.9, 0.999] } else { [0.05, 0.7, 1.0, 1.5, 30.0] };
    let lambda = loads[random.below(5)] * mu.iter().sum::<f64>();
    let r = margin / mu.iter().copied().fold(f64::MAX, f64::min);
    (model, text(model, lambda, &mu, r, [0.0, random.between(0.01, 1.0)][random.below(2)]))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_tagged_job_finds_the_social_optimum(seed: u64, margin in 1.01..6.0_f64) {
        let (model, text) = instance(&mut Random::new(seed), margin);
        let tagged = run(&text, &format!("tagged-{model}"), &[]);
        for method in ["policy-iteration", "threshold-scan"] {
            let report = run(&text, method, &[]);
            prop_assert_eq!([tagged.status, report.status], [Status::Solved; 2]);
            assert_near(tagged.objective.unwrap() / report.objective.unwrap(), 1.0, 1e-8);
        }
    }

    /// `run` insists that the claims of the coupling hold, and that the checker accepts the result.
    #[test]
    fn the_queues_stay_coupled_under_any_thresholds(seed: u64, margin in 0.1..3.0_f64, m in 1..8_usize, n in 1..12_usize) {
        let (_, text) = instance(&mut Random::new(seed), margin);
        let chosen = run(&text, "coupled-simulation", &[("marker", &m.to_string()), ("gate", &n.to_string())]);
        for report in [chosen, run(&text, "coupled-simulation", &[])] {
            prop_assert!(report.claims.iter().all(|claim| claim.held == 300));
        }
    }
}
