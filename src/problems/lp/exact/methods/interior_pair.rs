//! An interior point method ends inside the optimal faces, so xⱼ / sⱼ tends to infinity on I and to 0 on J. Guess I
//! from that, round the point to fractions, correct it exactly onto the faces, and verify it.
//!
//! Source: the standard infeasible primal-dual method. The coarsest rounding that passes is taken.

use engine::{About, Line, Method, Source, Stop};
use linalg::sparse::{Entry, Sparse};
use math::path::Iterate;
use math::vector::{max_abs, scaled, zip};
use text::num;

use super::board::Set;
use super::form::{Form, Pair};
use super::lab::{self, FINISH, Lab, START};
use crate::Lp;
use crate::path::{eliminate, residuals};
use crate::rational::Fraction;
use crate::rational::linear::{Vector, dot, floats, indices, reduce, written};

const NEWTON: Line = Line::new("Newton", "aim at a fifth of the mean product μ, in floating point");
const ROUND: Line = Line::new("Round", "guess I from x > s, round to fractions and verify");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "interior-pair",
        title: "Interior point pair",
        family: super::FAMILY,
        idea: "Let an interior point method reveal the partition, then make its point exact.",
        source: Source::Standard,
        listing: &[START, NEWTON, ROUND, FINISH],
        params: &[],
        max_steps: 5000,
    },
    applies: lab::is_small,
    run: |lp, settings, trace| lab::run(lp, settings, trace, run),
};

fn run(lab: &mut Lab) -> Result<String, Stop> {
    let form = lab.board.form.clone();
    let (b, c) = (floats(&form.b), floats(&form.c));
    let entries = |column: &Vector| {
        column.iter().enumerate().map(|(index, a)| Entry { index, value: a.float() }).collect()
    };
    let a = Sparse { rows: b.len(), columns: form.columns.iter().map(entries).collect() };
    let size = max_abs(&[1.0, max_abs(&b), max_abs(&c)]);
    let mut z = Iterate { x: vec![size; c.len()], s: vec![size; c.len()], y: vec![0.0; b.len()] };
    lab.board.sets.fill(Set::Unsorted);
    for round in 0..100 {
        let Iterate { x, s, .. } = &z;
        let mu = z.gap() / c.len().max(1) as f64;
        if !(0.0..1e100).contains(&mu) {
            break;
        }
        lab.board.estimate = Some([x.clone(), s.clone()]);
        let ahead = indices(c.len(), &|j| x[j] > s[j]).len();
        let caption = format!(
            "The mean product is μ = {}, and x exceeds s at {ahead} of {} indices.",
            num(mu),
            c.len()
        );
        lab.step(if round == 0 { &START } else { &NEWTON }, &[], &caption)?;
        let d = zip(x, s, |x, s| x / s);
        let Some(normal) = a.normal_matrix(&d).regularised_cholesky().filter(|_| mu >= 1e-9) else { break };
        let [primal, dual] = residuals(&a, &b, &c, &z).map(|residual| scaled(&residual, 0.8));
        let dz = eliminate(&a, &normal, [&primal, &dual], &|j, ds| 0.2 * mu / s[j] - x[j] - d[j] * ds);
        let length =
            0.9 / (0..c.len()).fold(0.9_f64, |most, j| most.max(-dz.x[j] / x[j]).max(-dz.s[j] / s[j]));
        z.advance(length, &dz);
    }

    let positive = indices(c.len(), &|j| z.x[j] > z.s[j]);
    let pair = [3, 6, 10, 20].into_iter().find_map(|bits| rounded(&form, &positive, &z.x, &z.y, 1 << bits));
    let verdict = if pair.is_some() {
        "The rounded pair passes the exact check"
    } else {
        "Rounding fails, so a tableau supplies the pair"
    };
    (lab.board.pair, lab.board.estimate) = (pair.unwrap_or_else(|| lab.known().pair.clone()), None);
    lab.board.sort_by_pair();
    let caption =
        format!("{verdict}: x = {} and s = {}.", written(&lab.board.pair.x), written(&lab.board.pair.s));
    lab.step(&ROUND, &lab.pair_claims(true), &caption)?;
    Ok(lab.partition())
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
