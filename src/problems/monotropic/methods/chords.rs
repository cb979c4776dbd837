//! A start from chords (Rockafellar and Sun, Proposition 3.1.1): solve the piecewise linear program that agrees with F
//! on a grid, and go on from its optimum. The proposition holds, but the constant in its proof is too
//! small by a factor √2.

use engine::{About, Check, Claim, Method, Param, Settings, Source, Trace};
use math::vector::distance;

use super::active_set::DESCENTS;
use super::narration::{Narrator, Stage};
use super::{
    BEGIN, CHORDS, DEGENERATE, DESCEND, FINISH, LINEAR, NEWTON, PIVOT, QUASI, REPAIR, REPEAT, Run, conclude,
    infeasible, phase_one,
};
use crate::cost::Cost;
use crate::simplex::{Halt, Simplex};
use crate::{Monotropic, START, name};

const HALVINGS: Param = Param::integer("halvings", "Halvings of each chord", 0, 6, 0)
    .help("How often each piece is halved to make the grid.");

const NEAR: Claim = Claim::theorem(
    "chord-distance",
    "The chords' optimum is within h√(L/(4λ))",
    "Proposition 3.1.1, with our constant",
);

pub const METHOD: Method<Monotropic> = Method {
    about: About {
        id: "piecewise-linear-start",
        title: "Start from chords",
        family: "The whole method",
        idea: "Replace each cost by straight chords, solve that easier problem, and finish from its optimum.",
        source: Source::Book(15),
        listing: &[BEGIN, REPAIR, CHORDS, REPEAT, PIVOT, LINEAR, NEWTON, QUASI, DEGENERATE, DESCEND, FINISH],
        params: &[HALVINGS, DESCENTS, START],
        max_steps: 1_000_000,
    },
    applies,
    run,
};

fn applies(problem: &Monotropic, _: &Settings) -> Result<(), String> {
    let endless = problem.costs.iter().position(|cost| cost.bounds().iter().any(|c| c.is_infinite()));
    endless.map(name).map_or(Ok(()), |name| {
        Err(format!("Chords need finite bounds, and {name} lacks one. Use simplex-active-set."))
    })
}

fn run(problem: &Monotropic, settings: &Settings, trace: &mut Trace<Monotropic>) -> Run {
    let start = match phase_one::begin(problem, settings, trace)? {
        Ok(simplex) => simplex,
        Err(proof) => return Ok(infeasible(trace, proof)),
    };
    let cells = 1 << settings.integer(&HALVINGS);
    let chords: Vec<Cost> = problem.costs.iter().map(|cost| cost.chords(cells)).collect();
    let mut linear = Simplex::new(&chords, start.tableau, start.x);
    let mut narrator = Narrator::new(problem, Stage::Chords);
    if let Halt::Stopped(stop) = linear.solve(1, &mut |simplex, event| narrator.tell(trace, simplex, event)) {
        return Err(stop);
    }
    trace.work(linear.take_work());
    let mut simplex = Simplex::new(&problem.costs, linear.tableau, linear.x.clone());
    let mut narrator = Narrator::new(problem, Stage::Main);
    let halt = simplex
        .solve(settings.integer(&DESCENTS), &mut |simplex, event| narrator.tell(trace, simplex, event));
    let distance = distance(&linear.x, &simplex.x);
    conclude(trace, &simplex, Err(halt), &|step| step.check(&NEAR, || near(&problem.costs, cells, distance)))
}

/// h is the widest cell, λ the least p, and L the sum of each cost's greatest p.
fn near(costs: &[Cost], cells: usize, distance: f64) -> Check {
    let lambda =
        costs.iter().flat_map(|cost| &cost.pieces).map(|piece| piece.p).fold(f64::INFINITY, f64::min);
    if lambda == 0.0 {
        return Check::skipped("needs every piece to be quadratic");
    }
    let curvatures: f64 =
        costs.iter().map(|cost| cost.pieces.iter().map(|piece| piece.p).fold(0.0, f64::max)).sum();
    let widest =
        costs.iter().flat_map(|cost| cost.breaks.windows(2)).map(|c| c[1] - c[0]).fold(0.0, f64::max);
    Check::at_most(distance, widest / cells as f64 * (curvatures / (4.0 * lambda)).sqrt())
}
