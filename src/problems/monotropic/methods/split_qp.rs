//! The textbook alternative: one bounded variable z for each piece, and an interior-point method for the quadratic
//! program. Convexity makes the pieces fill in order. Phase one supplies the point from which the pieces are measured,
//! and a linear program rules out an endless descent.

use engine::{About, Line, Method, Metric, Outcome, Settings, Source, Status, Step, Trace, always};
use linalg::dense::Square;
use math::vector::{add_scaled, dot, max_abs, scaled};
use scene::Scale;
use subproblem::{Column, Relation, Row};
use text::{count, num, tuple};

use super::narration::{VALUE, place};
use super::{FINISH, Run, feasible_point, infeasible};
use crate::cost::{Cost, total};
use crate::simplex::{Phase, breakdown};
use crate::tableau::Tableau;
use crate::{Monotropic, Solution, State};

/// The share of a part's own scale that is added to its curvature.
const DAMPING: f64 = 1e-7;
/// The run ends at this share of the cost's terms, or at the next amount if those are all 0.
const CONVERGED: f64 = 1e-9;
const CONVERGED_AT_ZERO: f64 = 1e-13;
/// A ray must fall faster than this share of the steepest slope, which is the linear solver's tolerance.
const FALLING: f64 = 1e-9;
/// A smaller entry of a ray is what that solver leaves of a 0.
const LEFTOVER: f64 = 1e-12;

const SPLIT: Line =
    Line::new("Split", "each variable into one part per piece: how far it has gone into that piece");
const START: Line = Line::new("Start", "with every part strictly between its two ends");
const UNTIL: Line = Line::new("Until", "Ax = b holds and the duality gap is negligible:");
const ADVANCE: Line =
    Line::new("Step", "by Newton's method towards a fifth of the gap, at most 95% of the way to any end")
        .indented();
const GAP: Metric = Metric::new("Duality gap", Scale::Log);
const ITERATIONS: usize = 300;
/// A full step shrinks the gap and both residuals to this share. Keeping them in pace keeps the iterates bounded.
const SHRINK: f64 = 0.2;

pub const METHOD: Method<Monotropic> = Method {
    about: About {
        id: "split-qp",
        title: "One variable per piece",
        family: "Standard methods",
        idea: "Split every variable into its pieces, and solve the larger quadratic program from the inside.",
        source: Source::Standard,
        listing: &[SPLIT, START, UNTIL, ADVANCE, FINISH],
        params: &[],
        max_steps: 1000,
    },
    applies: always,
    run,
};

/// How far a variable has gone into one piece, away from its anchor.
struct SplitVariable {
    variable: usize,
    sign: f64,
    width: f64,
    p: f64,
    /// A little more curvature for the Newton steps, whose equations a flat piece would make singular.
    damping: f64,
    /// The slope where the piece is entered.
    q: f64,
    z: f64,
    /// The distance to the far end, kept apart from z so that it stays positive under rounding.
    upper_slack: f64,
    /// The multipliers of z ≥ 0 and z ≤ width.
    lower_dual: f64,
    upper_dual: f64,
}

fn parts(costs: &[Cost], anchor: &[f64]) -> Vec<SplitVariable> {
    let mut parts = Vec::new();
    for (variable, (cost, &x)) in costs.iter().zip(anchor).enumerate() {
        for (c, piece) in cost.breaks.windows(2).zip(&cost.pieces) {
            for (sign, near, far) in [(1.0, c[0].max(x), c[1]), (-1.0, c[1].min(x), c[0])] {
                let (width, q) = (sign * (far - near), sign * piece.slope(near));
                if width > 0.0 {
                    let z = (width / 2.0).min(1.0 + max_abs(anchor));
                    let lower_dual = 1.0 + q.abs() + piece.p * z;
                    let upper_slack = width - z;
                    parts.push(SplitVariable {
                        variable,
                        sign,
                        width,
                        p: piece.p,
                        damping: DAMPING * lower_dual / (1.0 + max_abs(anchor)),
                        q,
                        z,
                        upper_slack,
                        lower_dual,
                        upper_dual: lower_dual * z / upper_slack,
                    });
                }
            }
        }
    }
    parts
}

fn run(problem: &Monotropic, settings: &Settings, trace: &mut Trace<Monotropic>) -> Run {
    let anchor = match feasible_point(problem, problem.start(settings), &mut |simplex, _| {
        trace.work(simplex.take_work());
        trace.pulse()
    })? {
        Ok(simplex) => simplex.x,
        Err(proof) => return Ok(infeasible(trace, proof)),
    };
    if let Some(ray) = falling_ray(problem) {
        let message = format!("The cost has no lowest value: it falls for ever along d = {}.", tuple(&ray));
        finish(trace, &message, State { x: anchor.clone(), heading: ray.clone(), ..State::default() });
        return Ok(Outcome::new(Status::Unbounded, message).with_certificate(Solution {
            x: anchor,
            ray,
            ..<_>::default()
        }));
    }
    let costs = &problem.costs;
    let tableau = without_fixed(problem);
    let mut parts = parts(costs, &anchor);
    let mut v = vec![0.0; anchor.len()];
    for _ in 0..ITERATIONS {
        let mut moved = vec![0.0; anchor.len()];
        parts.iter().for_each(|part| moved[part.variable] += part.sign * part.z);
        let x: Vec<f64> = (0..moved.len()).map(|j| costs[j].admit(anchor[j] + moved[j])).collect();
        let value = total(costs, &x);
        let gap: f64 = parts.iter().map(SplitVariable::gap).sum();
        let size: f64 = costs.iter().zip(&x).map(|(cost, &x)| cost.magnitude(x) * (1.0 + x.abs())).sum();
        let residual: f64 = parts.iter().map(|part| part.residual(&v).abs()).sum();
        if problem.is_feasible(&x) {
            trace.keep(value, Solution { x: x.clone(), ..Solution::default() });
            if gap + residual <= CONVERGED * size + CONVERGED_AT_ZERO {
                let message = format!(
                    "The cost F = {} at x = {} is the least possible: the duality gap has closed.",
                    num(value),
                    tuple(&x)
                );
                finish(trace, &message, state(&x, &v));
                return Ok(Outcome::new(Status::Solved, message)
                    .with(value, Solution { x, v, ..Solution::default() }));
            }
        }
        trace.step(&ADVANCE, |step| narrate(step, state(&x, &v), parts.len(), value, gap))?;
        trace.work(multiplications(tableau.rows.len(), x.len(), parts.len()));
        let target = SHRINK * gap / parts.len() as f64;
        if advance(&tableau.rows, &mut parts, &moved, &mut v, target).is_none() {
            break;
        }
        v = tableau.complete(&v);
    }
    Err(breakdown("the interior-point steps"))
}

/// One step forms and factorises the normal equations, passes over them thrice each way, and updates every part.
fn multiplications(rows: usize, variables: usize, parts: usize) -> usize {
    const PER_PART: usize = 30;
    rows * rows * variables + rows.pow(3) / 6 + 6 * rows * variables + PER_PART * parts
}

fn state(x: &[f64], v: &[f64]) -> State {
    State { x: x.to_vec(), v: v.to_vec(), phase: Some(Phase::Newton), ..State::default() }
}

fn narrate(step: &mut Step<Monotropic>, state: State, parts: usize, value: f64, gap: f64) {
    step.metric(&VALUE, value);
    step.metric(&GAP, gap);
    step.say(|| {
        format!(
            "The {} add up to {}, which costs F = {}. The duality gap is still {}.",
            count(parts, "part"),
            place(&state.x),
            num(value),
            num(gap)
        )
    });
    step.show(|| state);
}

/// The equations that remain independent once the variables with equal bounds are constants.
fn without_fixed(problem: &Monotropic) -> Tableau {
    let is_fixed = |j: usize| problem.costs[j].breaks[0] == problem.costs[j].breaks[1];
    let mut tableau = problem.tableau.clone();
    for row in (0..tableau.rows.len()).rev().filter(|&row| is_fixed(problem.tableau.basis[row])) {
        match (0..problem.size()).find(|&j| !is_fixed(j) && tableau.rows[row][j] != 0.0) {
            Some(j) => tableau.pivot(row, j),
            None => {
                tableau.rows.remove(row);
                tableau.basis.remove(row);
            }
        }
    }
    tableau
}

impl SplitVariable {
    fn gap(&self) -> f64 {
        self.z * self.lower_dual
            + if self.width.is_finite() { self.upper_slack * self.upper_dual } else { 0.0 }
    }

    fn residual(&self, v: &[f64]) -> f64 {
        self.p * self.z + self.q - self.sign * v[self.variable] - self.lower_dual + self.upper_dual
    }
}

/// A damped Newton step towards the point where each distance to a bound, times its multiplier, is `target`.
fn advance(
    rows: &[Vec<f64>],
    parts: &mut [SplitVariable],
    moved: &[f64],
    v: &mut [f64],
    target: f64,
) -> Option<()> {
    let ease = |part: &SplitVariable| {
        (part.p + part.damping + part.lower_dual / part.z + part.upper_dual / part.upper_slack).recip()
    };
    let pull = |part: &SplitVariable, v: &[f64]| {
        target / part.z - part.lower_dual - target / part.upper_slack + part.upper_dual
            - (1.0 - SHRINK) * part.residual(v)
    };
    let mut eases = vec![0.0; v.len()];
    parts.iter().for_each(|part| eases[part.variable] += ease(part));
    let normal =
        Square::from_fn(rows.len(), &|i, k| (0..v.len()).map(|j| rows[i][j] * eases[j] * rows[k][j]).sum());
    let factor = normal.regularised_cholesky()?;
    let mut dz: Vec<f64> = parts.iter().map(|part| ease(part) * pull(part, v)).collect();
    let mut dv = vec![0.0; v.len()];
    // The later passes remove what rounding left of the equations' error.
    for _ in 0..3 {
        let (mut reached, mut change) = (scaled(moved, 1.0 - SHRINK), vec![0.0; v.len()]);
        parts.iter().zip(&dz).for_each(|(part, dz)| reached[part.variable] += part.sign * dz);
        let du = factor.solve(rows.iter().map(|row| -dot(row, &reached)).collect());
        rows.iter().zip(du).for_each(|(row, du)| add_scaled(&mut change, du, row));
        parts
            .iter()
            .zip(&mut dz)
            .for_each(|(part, dz)| *dz += ease(part) * part.sign * change[part.variable]);
        add_scaled(&mut dv, 1.0, &change);
    }
    let changes = |part: &SplitVariable, dz: f64| {
        [
            dz,
            -dz,
            (target - part.lower_dual * dz) / part.z - part.lower_dual,
            (target + part.upper_dual * dz) / part.upper_slack - part.upper_dual,
        ]
    };
    let mut step = 1.0_f64;
    for (part, &dz) in parts.iter().zip(&dz) {
        let values =
            [part.z, part.upper_slack, part.lower_dual, part.upper_dual].into_iter().zip(changes(part, dz));
        step = values
            .filter(|&(_, change)| change < 0.0)
            .map(|(value, change)| -0.95 * value / change)
            .fold(step, f64::min);
    }
    for (part, &dz) in parts.iter_mut().zip(&dz) {
        let changes = changes(part, dz);
        let values = [&mut part.z, &mut part.upper_slack, &mut part.lower_dual, &mut part.upper_dual];
        values.into_iter().zip(changes).for_each(|(value, change)| *value += step * change);
    }
    add_scaled(v, step, &dv);
    (max_abs(v) + max_abs(&dz) < 1e100).then_some(())
}

/// A direction that uses only endless linear pieces, and lowers F.
fn falling_ray(problem: &Monotropic) -> Option<Vec<f64>> {
    let (mut columns, mut owners) = (Vec::new(), Vec::new());
    for (j, cost) in problem.costs.iter().enumerate() {
        for end in cost.bounds().into_iter().filter(|&end| end.is_infinite() && cost.piece(end).p == 0.0) {
            columns.push(Column { cost: end.signum() * cost.piece(end).q, lower: 0.0, upper: 1.0 });
            owners.push((j, end.signum()));
        }
    }
    let steepest =
        columns.iter().map(|column| column.cost.abs()).reduce(f64::max).filter(|&cost| cost > 0.0)?;
    columns.iter_mut().for_each(|column| column.cost /= steepest);
    let row = |row: &Vec<f64>| Row {
        terms: owners.iter().map(|&(j, sign)| sign * row[j]).enumerate().collect(),
        relation: Relation::Equal,
        right_side: 0.0,
    };
    let rows: Vec<Row> = problem.tableau.rows.iter().map(row).collect();
    let optimum = subproblem::minimise(&columns, &rows).ok().filter(|optimum| optimum.cost() < -FALLING)?;
    let mut ray = vec![0.0; problem.size()];
    owners
        .iter()
        .zip(optimum.values())
        .filter(|&(_, y)| y > LEFTOVER)
        .for_each(|(&(j, sign), y)| ray[j] += sign * y);
    Some(ray)
}

fn finish(trace: &mut Trace<Monotropic>, message: &str, state: State) {
    trace.end(&FINISH, |step| {
        step.say(|| message.into());
        step.show(|| state.clone());
    });
}
