//! The interior point method of production solvers. A predictor aims straight at the optimum; how far it gets sets
//! the target of the corrector, and both come from one sparse factorisation. Rows are met only in the limit.
//!
//! Source: Mehrotra (1992); see [`Interior`]. If the iteration stalls, two auxiliary programs find out why.

use engine::{About, Line, Method, Outcome, Settings, Source, Stop, Trace, always};
use text::{count, num};

use crate::program::{Conclusion, Program};
use crate::sparse::{Care, Form, Interior, Reduction, diagnosis};
use crate::verdict::{Finish, settle};
use crate::view::large::Progress;
use crate::{Lp, Solution};

const START: Line = Line::new("Start", "presolve, scale, order the rows, and pick a point inside the bounds");
const ITERATE: Line = Line::new("Step", "factorise, predict, choose the target σμ, and correct");
const DIAGNOSE: Line = Line::new("Diagnose", "if that stalls, seek the least violation, then a ray").marked();
const STOP: Line = Line::new("Stop", "when the residuals and the gap vanish, or a certificate is found");

/// The optimum of an auxiliary program is 0 if it is smaller than this.
const NEGLIGIBLE: f64 = 5e-7;

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "mehrotra",
        title: "Mehrotra's predictor-corrector",
        family: super::LARGE_PROGRAMS,
        idea: "Drive the residuals and all the products x·s to 0 together, with one sparse factorisation a step.",
        source: Source::Standard,
        listing: &[START, ITERATE, DIAGNOSE, STOP],
        params: &[],
        max_steps: 1000,
    },
    applies: always,
    run,
};

fn run(lp: &Lp, _: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let found = Solver { program: &lp.program, trace }.conclude();
    Ok(settle(lp, found, Finish::Inside, trace)?.announce(lp, trace, &STOP, ""))
}

struct Solver<'a, 'b> {
    program: &'a Program,
    trace: &'a mut Trace<'b, Lp>,
}

impl Solver<'_, '_> {
    fn conclude(&mut self) -> Result<Conclusion, Stop> {
        let program = self.program;
        if program.has_crossed_limits() {
            return Ok(Conclusion::Infeasible { multipliers: vec![0.0; program.rows.len()] });
        }
        if let Some(optimum) = self.attempt(program, Care::Quick, &START, "")? {
            return Ok(optimum);
        }

        let whole = Form::new(program, Reduction::none(program));
        let elastic = diagnosis::least_violation(&whole);
        let mut feasible = None;
        let purpose = "No optimum is in sight, so minimise the total by which the rows are missed. ";
        if let Some(Conclusion::Optimal { mut values, multipliers }) = self.auxiliary(&elastic, purpose)? {
            if elastic.objective_at(&values) > NEGLIGIBLE * whole.primal_unit.min(1.0) {
                return Ok(Conclusion::Infeasible { multipliers });
            }
            values.truncate(program.variables.len());
            feasible = Some(values);
        }
        let cone = diagnosis::steepest_ray(&whole);
        if let Some(values) = feasible
            && let Some(Conclusion::Optimal { values: ray, .. }) = self
                .auxiliary(&cone, "The rows can be met, so look for a direction that improves for ever. ")?
            && cone.objective_at(&ray) < -NEGLIGIBLE
        {
            return Ok(Conclusion::Unbounded { values, ray });
        }
        self.attempt(
            program,
            Care::Patient,
            &START,
            "Nothing rules out an optimum, so try again with more care. ",
        )?
        .ok_or_else(|| {
            Stop::NotApplicable(
                "Rounding errors stall the iteration. Try other units for the program.".into(),
            )
        })
    }

    fn auxiliary(&mut self, program: &Program, purpose: &str) -> Result<Option<Conclusion>, Stop> {
        match self.attempt(program, Care::Quick, &DIAGNOSE, purpose)? {
            None => self.attempt(program, Care::Patient, &DIAGNOSE, "Try that again with more care. "),
            optimum => Ok(optimum),
        }
    }

    /// Iterates on `program`, which may be an auxiliary one, and returns its optimum if that is reached.
    fn attempt(
        &mut self,
        program: &Program,
        care: Care,
        opening: &'static Line,
        purpose: &str,
    ) -> Result<Option<Conclusion>, Stop> {
        let reduction =
            if care == Care::Quick { Reduction::new(program) } else { Some(Reduction::none(program)) };
        let Some(reduction) = reduction else { return Ok(None) };
        let form = Form::new(program, reduction);
        let mut run = Interior::new(&form, care)?;
        let mut line = opening;
        loop {
            self.trace.step(line, |step| {
                let point = &run.newton.point;
                Progress::report(step, self.program, form.values(&point.x), run.errors, [&point.s, &point.z]);
                step.say(|| {
                    if line == opening { format!("{purpose}{}", sizes(&form, &run)) } else { stride(&run) }
                });
            })?;
            if !run.advance() {
                return Ok(run.optimum());
            }
            line = &ITERATE;
        }
    }
}

fn sizes(form: &Form, run: &Interior) -> String {
    format!(
        "Presolve leaves {} of {}, and {}. The Cholesky factor has {}.",
        count(form.b.len(), "row"),
        form.program.rows.len(),
        count(form.column_origins.len(), "variable"),
        count(run.newton.normal.nonzeros(), "nonzero")
    )
}

fn stride(run: &Interior) -> String {
    let [primal, dual] = run.lengths.map(|length| num(100.0 * length));
    format!(
        "The predictor sets the target at σ = {} times the mean product μ. The point takes {primal}% of its step and \
         the multipliers {dual}% of theirs, which leaves μ = {}.",
        num(run.sigma),
        num(run.mu)
    )
}
