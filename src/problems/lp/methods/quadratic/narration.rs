//! What the three methods say, chart and check at each solve.

use engine::{Check, Claim, Metric, Step};
use math::path::Iterate;
use math::vector::norm;
use scene::Scale;
use text::{digits, num};

use super::iteration::{Blend, Move, PredictorCorrector, direction, mean, spread};
use super::picture::{Kind, StepPicture};
use crate::keys::{PATH, POINT};
use crate::methods::barrier;
use crate::metrics::GAP;
use crate::path::pair_table;
use crate::{Lp, State};

/// Below this μ, the products have too few digits to test a claim.
const MEASURABLE_MU: f64 = 1e-12;
/// A direction is exact enough for the claims if dx·ds is below this share of μ.
const ORTHOGONAL: f64 = 1e-8;
/// That error, with a margin for its growth in a step.
const CLAIM_TOLERANCE: f64 = 1e-6;

const DIGITS: Metric =
    Metric::new("Correct digits, −log μ", Scale::Linear).against("factorisations", Scale::Count);
const RATE: Metric = Metric::new("The ratio μ⁺/μ², bounded if the rate is quadratic", Scale::Log);
pub const CONSTANT: Metric = Metric::new("The constant C", Scale::Log);
const CRITICAL: Metric = Metric::new("least C that passes the test", Scale::Log).beside(&CONSTANT);
pub const GAMMA: Metric = Metric::new("The corrector's share γ", Scale::Linear);
const LENGTH: Metric = Metric::new("Length of the direction over μ", Scale::Log);

const NEAR: Claim =
    Claim::theorem("neighbourhood", "δ ≤ α/2 after an iteration, and δ ≤ α after a predictor", "Lemma 4.1");
const ERROR: Claim =
    Claim::theorem("second-order-error", "The error |ΔsΔλ| / μ ≤ √2 m / 4", "Inequality (4.2)");
const LINEAR: Claim =
    Claim::theorem("linear-rate", "Each iteration cuts μ by a share of order 1/√m", "Inequality (4.3)");
const EXACT: Claim = Claim::theorem("new-mu", "μ⁺ = (1 − θ + θγ) μ", "Equation (4.8)");
const QUADRATIC: Claim =
    Claim::theorem("quadratic-rate", "A combined step has θCμ² ≤ μ⁺ ≤ 2θCμ²", "Theorem 4.1");

impl PredictorCorrector<'_> {
    pub(super) fn narrate_start(&self, step: &mut Step<Lp>) {
        self.report(step, Kind::Early, None);
        step.say(|| {
            format!(
                "{} starts on the central path{} at μ = {}. It must stay in the {}, within δ ≤ α = {} of the path.",
                POINT.link("The point"),
                if self.embedding.is_some() { " of the self-dual embedding" } else { "" },
                num(mean(&self.z)),
                PATH.link("neighbourhood"),
                num(self.alpha)
            )
        });
    }

    /// `mu` is that at which the iteration began.
    pub(super) fn narrate_move(&self, step: &mut Step<Lp>, taken: &Move, mu: f64) {
        self.report(step, taken.kind, Some(taken));
        if taken.gamma != 0.0 {
            step.metric(&RATE, mean(&self.z) / (mu * mu));
        }
        self.check(step, taken);
        step.say(|| self.caption(taken));
    }

    fn caption(&self, taken: &Move) -> String {
        let from = num(mean(taken.from));
        let to = num(mean(&self.z));
        let distance = format!("δ = {} from {}", digits(norm(&spread(&self.z)), 2), PATH.link("the path"));
        let reason = match taken.kind {
            Kind::Combined => {
                let gamma = num(taken.gamma);
                return format!(
                    "One solve, with a share γ = {gamma} of corrector in it, takes μ from {from} to {to} and ends {distance}."
                );
            }
            _ if taken.gamma > 0.0 => {
                return format!(
                    "A second solve keeps μ = {to}, and brings {} back to {distance}.",
                    POINT.link("the point")
                );
            }
            Kind::Safeguard => "The combined step would stray too far, so the safeguard runs. ",
            Kind::Early if self.blend == Blend::Never => "",
            Kind::Early => "Cμ is not yet below 0.9, so the steps stay apart. ",
        };
        format!(
            "{reason}A share θ = {} of the predictor takes μ from {from} to {to}, and ends {distance}.",
            num(taken.theta)
        )
    }

    fn check(&self, step: &mut Step<Lp>, taken: &Move) {
        let Move { from, dz, gamma, theta, kind, .. } = *taken;
        let (n, mu, next) = (from.x.len() as f64, mean(from), mean(&self.z));
        // In exact arithmetic dx·ds = 0, so its size measures the rounding errors.
        let is_exact = next >= self.floor.max(MEASURABLE_MU) && dz.gap().abs() <= ORTHOGONAL * next;
        let is_misprint = self.blend == Blend::AsPrinted;
        let mut check = |claim: &'static Claim, check: Check| {
            step.check(claim, || match is_exact {
                false => Check::skipped("rounding errors are too large"),
                true if is_misprint => check.relative(CLAIM_TOLERANCE).expected_to_fail(),
                true => check.relative(CLAIM_TOLERANCE),
            });
        };
        check(
            &NEAR,
            Check::at_most(norm(&spread(&self.z)), if gamma == 0.0 { self.alpha } else { self.alpha / 2.0 }),
        );
        check(&EXACT, Check::equal(next, (1.0 - theta + theta * gamma) * mu));
        if gamma < 1.0 {
            let share = 0.1 / (1.0 + (1.0 + 8f64.sqrt() * n / self.alpha).sqrt());
            check(&ERROR, Check::at_most(norm(&dz.products()) / mu, 2f64.sqrt() * n / 4.0));
            check(&LINEAR, Check::at_most(next / mu, 1.0 - share));
        }
        if kind == Kind::Combined {
            let aim = theta * self.c * mu * mu;
            check(&QUADRATIC, Check::at_most(aim, next));
            check(&QUADRATIC, Check::at_most(next, 2.0 * aim));
        }
    }

    fn original(&self, z: &Iterate) -> Iterate {
        self.embedding.map_or_else(|| z.clone(), |embedding| embedding.original(z))
    }

    fn report(&self, step: &mut Step<Lp>, kind: Kind, taken: Option<&Move>) {
        let (form, z) = (self.lp.standard(), self.original(&self.z));
        step.metric_at(&DIGITS, self.factorisations as f64, -mean(&self.z).log10());
        step.metric(&GAP, z.gap());
        if let Some(Move { from, dz, gamma, .. }) = taken.filter(|taken| taken.gamma < 1.0) {
            step.metric(&LENGTH, norm(&dz.x).max(norm(&dz.s)) / mean(from));
            if self.blend != Blend::Never {
                step.metric(&CONSTANT, self.c);
                step.metric(&CRITICAL, 2.0 * norm(&dz.products()) / (self.alpha * mean(from).powi(2)));
                step.metric(&GAMMA, *gamma);
            }
        }
        step.table(|| pair_table(self.lp, &z));
        let from = taken.map_or(&self.z, |taken| taken.from);
        barrier::show(step, self.lp, form.values(&z), mean(&self.z), &|values| {
            State::illustrated(
                values,
                StepPicture {
                    polyhedron: self.polyhedron.clone(),
                    from: form.values(&self.original(from)),
                    aims: taken.filter(|_| self.polyhedron.is_some()).map(|taken| {
                        [0.0, 1.0].map(|gamma| {
                            let mut aim = from.clone();
                            aim.advance(1.0, &direction(taken.newton, from, gamma));
                            form.values(&aim)
                        })
                    }),
                    mu: mean(from),
                    spread: StepPicture::flattened(&spread(&self.z)),
                    alpha: self.alpha,
                    kind,
                },
            )
        });
    }
}
