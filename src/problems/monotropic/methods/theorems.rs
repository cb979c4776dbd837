//! What the chapter proves about each search, each quasi-optimal point and the end.

use engine::{Check, Claim, Step};
use math::vector::dot;

use crate::Monotropic;
use crate::cost::{Class, total};
use crate::simplex::{Certificate, Event, Simplex};

/// Two values within this share of their terms cannot be told apart.
const ROUNDING: f64 = 1e-14;

/// The share of their terms to which slopes and values survive a long run of pivots.
const TOLERANCE: f64 = 1e-8;

const FEASIBLE: Claim = Claim::invariant("feasible", "Ax = b within the bounds", "Section 2");
const FALLS: Claim = Claim::theorem("never-rises", "F never rises", "Section 2");
const STRICT: Claim = Claim::theorem("quasi-optima-fall", "Quasi-optimal values strictly fall", "Section 2");
const HELD: Claim = Claim::theorem("zero-block", "No free variable moves a held one", "Proposition 3.2.1");
const LEVEL: Claim = Claim::theorem(
    "level",
    "At a quasi-optimal point, F is level along every free variable",
    "Algorithm 3.2.4",
);
const SEARCHES: Claim =
    Claim::theorem("searches", "At most n + 1 searches to a quasi-optimum", "Algorithm 3.2.4");
const QUOTIENT: Claim =
    Claim::theorem("slope", "Slope and curvature predict the change in F", "Proposition 3.3.2");
const PROOF: Claim =
    Claim::theorem("certificate", "The prices v fit the equations and every slope", "Proposition 4.2");
const SMOOTH: Claim =
    Claim::theorem("no-pivot", "With no basic variable at a kink, the proof needs no pivot", "Corollary 4.3");

pub fn after(
    step: &mut Step<Monotropic>,
    problem: &Monotropic,
    simplex: &Simplex,
    event: &Event,
    previous: Option<f64>,
) {
    let Simplex { costs, x, tableau, .. } = simplex;
    let is_within = costs.iter().zip(x).all(|(cost, x)| (cost.bounds()[0]..=cost.bounds()[1]).contains(x));
    step.check(&FEASIBLE, || Check::holds(is_within && problem.violation(x) <= TOLERANCE));
    let value = total(costs, x);
    let size = |x: &[f64]| -> f64 {
        costs
            .iter()
            .zip(x)
            .map(|(cost, &x)| cost.magnitude(x) * (1.0 + x.abs()) + cost.piece(x).r.abs())
            .sum()
    };
    match event {
        Event::Moved(_, search) => {
            let (before, slack) = (total(costs, &search.from), TOLERANCE * (size(x) + size(&search.from)));
            let predicted = search.step * (search.slope + search.step * search.curvature / 2.0);
            step.check(&FALLS, || Check::at_most(value, before).absolute(slack));
            step.check(&QUOTIENT, || Check::equal(value - before, predicted).absolute(slack));
        }
        &Event::QuasiOptimal { searches } => {
            step.check(&SEARCHES, || Check::at_most(searches as f64, x.len() as f64 + 1.0));
            step.check(&STRICT, || match previous {
                None => Check::skipped("needs an earlier one"),
                Some(previous) if (previous - value).abs() <= ROUNDING * size(x) => Check::TOO_SMALL,
                Some(previous) => Check::holds(value < previous),
            });
            for j in simplex.free_nonbasic() {
                let e = tableau.elementary(j, 1.0);
                step.check(&HELD, || {
                    Check::holds((0..e.len()).all(|i| e[i] == 0.0 || simplex.class(i) != Class::Imprisoned))
                });
                step.check(&LEVEL, || {
                    Check::equal(simplex.slope(&e), 0.0).absolute(TOLERANCE * simplex.magnitude(&e))
                });
            }
        }
        Event::Pivot { .. } => {}
    }
}

pub fn certificate(
    step: &mut Step<Monotropic>,
    simplex: &Simplex,
    Certificate { v, smooth_pivots }: &Certificate,
) {
    let miss = |j: usize| (simplex.costs[j].nearest_slope(simplex.x[j], v[j]) - v[j]).abs();
    let fits = |j: usize| {
        let e = simplex.tableau.elementary(j, 1.0);
        miss(j).max(dot(&e, v).abs()) <= TOLERANCE * simplex.magnitude(&e)
    };
    let basic_fits = |&i: &usize| miss(i) <= TOLERANCE * simplex.costs[i].magnitude(simplex.x[i]);
    step.check(&PROOF, || {
        Check::holds(
            simplex.tableau.nonbasic().into_iter().all(fits) && simplex.tableau.basis.iter().all(basic_fits),
        )
    });
    step.check(&SMOOTH, || match smooth_pivots {
        Some(pivots) => Check::equal(*pivots as f64, 0.0),
        None => Check::skipped("a basic variable is at a kink or bound"),
    });
}
