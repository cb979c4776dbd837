//! An interior point method ends inside the optimal faces, so xⱼ / sⱼ tends to infinity on I and to 0 on J. Guess I
//! from that, round the point to fractions, correct it exactly onto the faces, and verify it.
//!
//! Source: the standard infeasible primal-dual method. The coarsest rounding that passes is taken.

use engine::{About, Line, Method, Source, Stop};
use linalg::sparse::{Entry, Sparse};
use math::path::Iterate;
use math::vector::{max_abs, scaled, zip};

use super::form::{Form, Pair};
use super::narration;
use super::solver::{self, FINISH, Solver};
use super::state::Set;
use crate::path::{eliminate, residuals};
use crate::rational::Fraction;
use crate::rational::linear::{Vector, dot, floats, indices, reduce};
use crate::{Lp, work};

/// By this μ the ratios xⱼ / sⱼ have drawn far apart, and rounding errors have not yet taken over.
const FINAL_MU: f64 = 1e-9;

const START: Line = Line::new("Start", "with every xⱼ and sⱼ large, for: minimise cᵀx with Ax = b and x ≥ 0");
const UNTIL: Line = Line::new("Until", "μ, the mean of the products xⱼsⱼ, is below 1e−9:");
const NEWTON: Line =
    Line::new("Step", "by Newton's method towards xⱼsⱼ = μ/5, at most 90% of the way to a 0").indented();
const ROUND: Line =
    Line::new("Round", "put j in I if xⱼ > sⱼ; round to fractions, solve Ax = b exactly, and verify");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "interior-pair",
        title: "Interior point pair",
        family: super::FAMILY,
        idea: "Let an interior point method reveal the partition, then make its point exact.",
        source: Source::Standard,
        listing: &[START, UNTIL, NEWTON, ROUND, FINISH],
        params: &[],
        max_steps: 5000,
    },
    applies: solver::is_small,
    run: |lp, settings, trace| solver::run(lp, settings, trace, run),
};

fn run(solver: &mut Solver) -> Result<String, Stop> {
    let form = solver.state.form.clone();
    let (b, c) = (floats(&form.b), floats(&form.c));
    let entries = |column: &Vector| {
        column.iter().enumerate().map(|(index, a)| Entry { index, value: a.float() }).collect()
    };
    let a = Sparse { rows: b.len(), columns: form.columns.iter().map(entries).collect() };
    let size = max_abs(&[1.0, max_abs(&b), max_abs(&c)]);
    let mut z = Iterate { x: vec![size; c.len()], s: vec![size; c.len()], y: vec![0.0; b.len()] };
    solver.state.sets.fill(Set::Unsorted);
    for round in 0..100 {
        let Iterate { x, s, .. } = &z;
        let mu = z.gap() / c.len().max(1) as f64;
        if !(0.0..1e100).contains(&mu) {
            break;
        }
        solver.state.estimate = Some([x.clone(), s.clone()]);
        solver
            .step(if round == 0 { &START } else { &NEWTON }, &[], &|_| narration::interior_point(x, s, mu))?;
        solver.work(work::newton_step(b.len()));
        let d = zip(x, s, |x, s| x / s);
        let Some(normal) = a.normal_matrix(&d).regularised_cholesky().filter(|_| mu >= FINAL_MU) else {
            break;
        };
        let [primal, dual] = residuals(&a, &b, &c, &z).map(|residual| scaled(&residual, 0.8));
        let dz = eliminate(&a, &normal, [&primal, &dual], &|j, ds| 0.2 * mu / s[j] - x[j] - d[j] * ds);
        let length =
            0.9 / (0..c.len()).fold(0.9_f64, |most, j| most.max(-dz.x[j] / x[j]).max(-dz.s[j] / s[j]));
        z.advance(length, &dz);
    }

    let positive = indices(c.len(), &|j| z.x[j] > z.s[j]);
    let pair = [3, 6, 10, 20].into_iter().find_map(|bits| rounded(&form, &positive, &z.x, &z.y, 1 << bits));
    let has_passed = pair.is_some();
    solver.count_elimination();
    solver.state.pair = pair.unwrap_or_else(|| solver.known().pair.clone());
    solver.state.estimate = None;
    solver.state.sort_by_pair();
    solver.step(&ROUND, &solver.pair_claims(true), &|state| narration::rounding(state, has_passed))?;
    Ok(solver.partition())
}

/// A strictly complementary pair near x and y, if rounding them to multiples of 1 / `grid` gives one.
fn rounded(form: &Form, positive: &[usize], x: &[f64], y: &[f64], grid: i128) -> Option<Pair> {
    let x = corrected(form.rows.clone(), &form.b, x, positive, grid);
    let (columns, costs): (Vec<Vector>, Vector) =
        positive.iter().map(|&j| (form.columns[j].clone(), form.c[j].clone())).unzip();
    let pair = form.pair(x, corrected(columns, &costs, y, &indices(y.len(), &|_| true), grid));
    (form.is_optimal(&pair) && pair.undecided().is_empty()).then_some(pair)
}

/// Rounds the entries `used` of `near`, and solves `rows · v = sides` for those that are pivots.
fn corrected(mut rows: Vec<Vector>, sides: &[Fraction], near: &[f64], used: &[usize], grid: i128) -> Vector {
    rows.iter_mut().zip(sides).for_each(|(row, side)| row.push(side.clone()));
    let (pivots, mut v) = (reduce(&mut rows, sides.len(), used), vec![Fraction::zero(); near.len()]);
    for &j in used.iter().filter(|&&j| !pivots.contains(&Some(j))) {
        v[j] = Fraction::nearest(near[j], grid);
    }
    for (row, pivot) in rows.iter().zip(pivots) {
        if let Some(j) = pivot {
            v[j] = &row[near.len()] - &dot(row, &v);
        }
    }
    v
}
