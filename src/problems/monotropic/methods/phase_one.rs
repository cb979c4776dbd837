//! A feasible start: add an error a to each equation, Ax + a = b, and minimise Σ|a| with the main method.

use engine::{Settings, Stop, Trace};
use math::vector::dot;

use super::BEGIN;
use super::narration::{Narrator, Stage, narrate_start};
use crate::cost::{Cost, Piece};
use crate::simplex::{Halt, Simplex, Watcher, breakdown};
use crate::tableau::Tableau;
use crate::{Monotropic, Solution};

/// A feasible point with the first basis, or the proof that there is none.
type Found<'a> = Result<Simplex<'a>, Solution>;

/// Shows the start, and phase one if it is needed.
pub fn begin<'a>(
    problem: &'a Monotropic,
    settings: &Settings,
    trace: &mut Trace<Monotropic>,
) -> Result<Found<'a>, Stop> {
    let start = Simplex::new(&problem.costs, problem.tableau.clone(), problem.start(settings));
    trace.step(&BEGIN, |step| narrate_start(step, problem, &start))?;
    let mut narrator = Narrator::new(problem, Stage::PhaseOne);
    feasible_point(problem, start.x, &mut |simplex, event| narrator.tell(trace, simplex, event))
}

pub fn feasible_point<'a>(
    problem: &'a Monotropic,
    mut x: Vec<f64>,
    watch: Watcher,
) -> Result<Found<'a>, Stop> {
    if !problem.is_feasible(&x) {
        let m = problem.b.len();
        let n = problem.size();
        let free = problem.costs.iter().map(|cost| Cost::new(cost.bounds().into(), vec![Piece::linear(0.0)]));
        let error =
            Cost::new(vec![f64::NEG_INFINITY, 0.0, f64::INFINITY], [-1.0, 1.0].map(Piece::linear).into());
        let costs: Vec<Cost> = free.chain(vec![error.clone(); m]).collect();
        let widened =
            |i: usize| problem.a[i].iter().copied().chain((0..m).map(|k| f64::from(k == i))).collect();
        let tableau = Tableau::reduce(&(0..m).map(widened).collect::<Vec<_>>(), &problem.b, n..n + m);
        let errors: Vec<f64> = (0..m).map(|i| error.admit(problem.b[i] - dot(&problem.a[i], &x))).collect();
        let mut simplex = Simplex::new(&costs, tableau, [x, errors].concat());
        let weights = match simplex.solve(1, watch) {
            Halt::Optimal(proof) => proof.v[n..].to_vec(),
            Halt::Unbounded(_) => return Err(breakdown("phase one")),
            Halt::Stopped(stop) => return Err(stop),
        };
        x = simplex.x.iter().zip(&problem.costs).map(|(&x, cost)| cost.admit(x)).collect();
        if !problem.is_feasible(&x) {
            return Ok(Err(Solution { x, weights, ..Solution::default() }));
        }
    }
    Ok(Ok(Simplex::new(&problem.costs, problem.tableau.clone(), x)))
}
