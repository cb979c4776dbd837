//! The textbook alternative: one bounded variable z for each piece, and an interior-point method for the quadratic
//! program. Convexity makes the pieces fill in order. Phase one supplies the point from which the pieces are measured,
//! and a linear program rules out an endless descent.

use engine::{About, Line, Method, Metric, Outcome, Settings, Source, Status, Trace, always};
use linalg::dense::Square;
use math::vector::{add_scaled, dot, max_abs, scaled};
use scene::Scale;
use subproblem::{Column, Relation, Row};
use text::{count, num, tuple};

use super::narration::VALUE;
use super::{FINISH, Run, feasible_point, infeasible};
use crate::cost::{Cost, total};
use crate::simplex::{Phase, breakdown};
use crate::tableau::Tableau;
use crate::{Monotropic, Solution, State};

const ADVANCE: Line = Line::new("Newton", "step towards the central path of the split program");
const GAP: Metric = Metric::new("Duality gap", Scale::Log);
const ITERATIONS: usize = 300;
/// A full step shrinks the gap and both residuals to this share. Keeping them in pace keeps the iterates bounded.
const SHRINK: f64 = 0.2;

pub const METHOD: Method<Monotropic> = Method {
    about: About {
        id: "split-qp",
        title: "One variable per piece",
        family: "For comparison",
        idea: "Split every variable into its pieces, and solve the larger quadratic program from the inside.",
        source: Source::Standard,
        listing: &[ADVANCE, FINISH],
        params: &[],
        max_steps: 1000,
    },
    applies: always,
    run,
};

/// How far a variable has gone into one piece, away from its anchor.
struct Part {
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
    room: f64,
    /// The multipliers of z ≥ 0 and z ≤ width.
    low: f64,
    high: f64,
}

fn parts(costs: &[Cost], anchor: &[f64]) -> Vec<Part> {
    let mut parts = Vec::new();
    for (variable, (cost, &x)) in costs.iter().zip(anchor).enumerate() {
        for (c, piece) in cost.breaks.windows(2).zip(&cost.pieces) {
            for (sign, near, far) in [(1.0, c[0].max(x), c[1]), (-1.0, c[1].min(x), c[0])] {
                let (width, q) = (sign * (far - near), sign * piece.slope(near));
                if width > 0.0 {
                    let z = (width / 2.0).min(1.0 + max_abs(anchor));
                    let low = 1.0 + q.abs() + piece.p * z;
                    let room = width - z;
                    parts.push(Part {
                        variable,
                        sign,
                        width,
                        p: piece.p,
                        damping: 1e-7 * low / (1.0 + max_abs(anchor)),
                        q,
                        z,
                        room,
                        low,
                        high: low * z / room,
                    });
                }
            }
        }
    }
    parts
}

fn run(problem: &Monotropic, settings: &Settings, trace: &mut Trace<Monotropic>) -> Run {
    let anchor = match feasible_point(problem, problem.start(settings), &mut |_, _| trace.pulse())? {
        Ok(simplex) => simplex.x,
        Err(proof) => return Ok(infeasible(trace, proof)),
    };
    if let Some(ray) = falling_ray(problem) {
        let message = format!("F has no lowest value: it falls for ever along {}.", tuple(&ray));
        finish(trace, &message, State { x: anchor.clone(), heading: ray.clone(), ..State::default() });
        return Ok(Outcome::new(Status::Unbounded, message).with_certificate(Solution {
            x: anchor,
            ray,
            ..<_>::default()
        }));
    }
    let (costs, tableau) = (&problem.costs, without_fixed(problem));
    let (mut parts, mut v) = (parts(costs, &anchor), vec![0.0; anchor.len()]);
    for _ in 0..ITERATIONS {
        let mut moved = vec![0.0; anchor.len()];
        parts.iter().for_each(|part| moved[part.variable] += part.sign * part.z);
        let x: Vec<f64> = (0..moved.len()).map(|j| costs[j].admit(anchor[j] + moved[j])).collect();
        let (value, gap) = (total(costs, &x), parts.iter().map(Part::gap).sum::<f64>());
        let state = State { x: x.clone(), v: v.clone(), phase: Some(Phase::Newton), ..State::default() };
        let size: f64 = costs.iter().zip(&x).map(|(cost, &x)| cost.magnitude(x) * (1.0 + x.abs())).sum();
        let residual: f64 = parts.iter().map(|part| part.residual(&v).abs()).sum();
        if problem.is_feasible(&x) {
            trace.keep(value, Solution { x: x.clone(), ..Solution::default() });
            if gap + residual <= 1e-9 * size + 1e-13 {
                let message = format!(
                    "F = {} at x = {} is optimal: the duality gap has closed.",
                    num(value),
                    tuple(&x)
                );
                finish(trace, &message, state);
                return Ok(Outcome::new(Status::Solved, message)
                    .with(value, Solution { x, v, ..Solution::default() }));
            }
        }
        trace.step(&ADVANCE, |step| {
            step.say(|| {
                format!(
                    "With {}, F is {} and the gap is {}.",
                    count(parts.len(), "split variable"),
                    num(value),
                    num(gap)
                )
            });
            step.show(|| state.clone());
            step.metric(&VALUE, value);
            step.metric(&GAP, gap);
        })?;
        let target = SHRINK * gap / parts.len() as f64;
        if advance(&tableau.rows, &mut parts, &moved, &mut v, target).is_none() {
            break;
        }
        v = tableau.complete(&v);
    }
    Err(breakdown("the interior-point steps"))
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

impl Part {
    fn gap(&self) -> f64 {
        self.z * self.low + if self.width.is_finite() { self.room * self.high } else { 0.0 }
    }

    fn residual(&self, v: &[f64]) -> f64 {
        self.p * self.z + self.q - self.sign * v[self.variable] - self.low + self.high
    }
}

/// A damped Newton step towards the point where each distance to a bound, times its multiplier, is `target`.
fn advance(rows: &[Vec<f64>], parts: &mut [Part], moved: &[f64], v: &mut [f64], target: f64) -> Option<()> {
    let ease = |part: &Part| (part.p + part.damping + part.low / part.z + part.high / part.room).recip();
    let pull = |part: &Part, v: &[f64]| {
        target / part.z - part.low - target / part.room + part.high - (1.0 - SHRINK) * part.residual(v)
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
    let changes = |part: &Part, dz: f64| {
        [
            dz,
            -dz,
            (target - part.low * dz) / part.z - part.low,
            (target + part.high * dz) / part.room - part.high,
        ]
    };
    let mut step = 1.0_f64;
    for (part, &dz) in parts.iter().zip(&dz) {
        let values = [part.z, part.room, part.low, part.high].into_iter().zip(changes(part, dz));
        step = values
            .filter(|&(_, change)| change < 0.0)
            .map(|(value, change)| -0.95 * value / change)
            .fold(step, f64::min);
    }
    for (part, &dz) in parts.iter_mut().zip(&dz) {
        let changes = changes(part, dz);
        let values = [&mut part.z, &mut part.room, &mut part.low, &mut part.high];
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
    let optimum = subproblem::minimise(&columns, &rows).ok().filter(|optimum| optimum.cost() < -1e-9)?;
    let mut ray = vec![0.0; problem.size()];
    owners
        .iter()
        .zip(optimum.values())
        .filter(|&(_, y)| y > 1e-12)
        .for_each(|(&(j, sign), y)| ray[j] += sign * y);
    Some(ray)
}

fn finish(trace: &mut Trace<Monotropic>, message: &str, state: State) {
    trace.end(&FINISH, |step| {
        step.say(|| message.into());
        step.show(|| state.clone());
    });
}
