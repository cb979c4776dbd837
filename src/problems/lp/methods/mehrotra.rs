//! The interior point method of production solvers. A predictor aims straight at the optimum; how far it gets sets
//! the target of the corrector, and both come from one sparse factorisation. Rows are met only in the limit.
//!
//! Source: Mehrotra (1992); see [`Interior`]. If the iteration stalls, two auxiliary programs find out why.

use engine::{About, Line, Method, Outcome, Settings, Source, Step, Stop, Trace, always};
use linalg::normal::TooLarge;
use math::vector::zip;
use text::{count, digits};

use crate::keys::{CORRECTOR, PREDICTOR};
use crate::metrics::MU;
use crate::program::{Conclusion, Program};
use crate::sparse::{Effort, Form, Interior, Iteration, Reduction, diagnosis};
use crate::verdict::{Finish, settle};
use crate::view::large::{Aims, Progress};
use crate::{Lp, Solution, work};

const START: Line =
    Line::new("Start", "simplify and scale the program; pick positive slacks sᵢ and dual values λᵢ");
const UNTIL: Line = Line::new("Until", "the residuals and the gap vanish, with μ the mean of sᵢλᵢ:");
const PREDICT: Line =
    Line::new("Predict", "find the Newton step Δs, Δλ to sᵢλᵢ = 0, and the μ̂ at which it meets a bound")
        .indented();
const CORRECT: Line =
    Line::new("Correct", "with σ = (μ̂/μ)³, find the Newton step to sᵢλᵢ = σμ − ΔsᵢΔλᵢ").indented();
const RECENTRE: Line =
    Line::new("Recentre", "if a bound cuts it short, pull the outlying products towards σμ, at most twice")
        .indented();
const ITERATE: Line =
    Line::new("Step", "along it, stopping just short of the first sᵢ = 0 or λᵢ = 0").indented();
const DIAGNOSE: Line =
    Line::new("Diagnose", "if that stalls, seek the least violation of the constraints, then an endless ray")
        .marked();
const STOP: Line = Line::new("Stop", "with the optimum, or the proof that there is none");

/// The optimum of an auxiliary program is 0 if it is smaller than this.
const NEGLIGIBLE: f64 = 5e-7;

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "mehrotra",
        title: "Mehrotra's predictor-corrector",
        family: super::LARGE_PROGRAMS,
        idea: "Try a step straight at the optimum, and let its success decide how boldly the real step aims.",
        source: Source::Standard,
        listing: &[START, UNTIL, PREDICT, CORRECT, RECENTRE, ITERATE, DIAGNOSE, STOP],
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
        if let Some(optimum) = self.attempt(program, Effort::Quick, &START, "")? {
            return Ok(optimum);
        }

        let whole = Form::new(program, Reduction::none(program));
        let elastic = diagnosis::least_violation(&whole);
        let mut feasible = None;
        let purpose = "No optimum is in sight, so minimise the total by which the constraints are missed. ";
        if let Some(Conclusion::Optimal { mut values, multipliers }) = self.auxiliary(&elastic, purpose)? {
            if elastic.objective_at(&values) > NEGLIGIBLE * whole.primal_unit.min(1.0) {
                return Ok(Conclusion::Infeasible { multipliers });
            }
            values.truncate(program.variables.len());
            feasible = Some(values);
        }
        let cone = diagnosis::steepest_ray(&whole);
        if let Some(values) = feasible
            && let Some(Conclusion::Optimal { values: ray, .. }) = self.auxiliary(
                &cone,
                "The constraints can be met, so look for a direction that improves for ever. ",
            )?
            && cone.objective_at(&ray) < -NEGLIGIBLE
        {
            return Ok(Conclusion::Unbounded { values, ray });
        }
        self.attempt(
            program,
            Effort::Patient,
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
        match self.attempt(program, Effort::Quick, &DIAGNOSE, purpose)? {
            None => self.attempt(program, Effort::Patient, &DIAGNOSE, "Try that again with more care. "),
            optimum => Ok(optimum),
        }
    }

    /// Iterates on `program`, which may be an auxiliary one, and returns its optimum if that is reached.
    fn attempt(
        &mut self,
        program: &Program,
        effort: Effort,
        opening: &'static Line,
        purpose: &str,
    ) -> Result<Option<Conclusion>, Stop> {
        let reduction =
            if effort == Effort::Quick { Reduction::new(program) } else { Some(Reduction::none(program)) };
        let Some(reduction) = reduction else { return Ok(None) };
        let form = Form::new(program, reduction);
        let mut interior = Interior::new(&form, effort).map_err(|TooLarge| {
            Stop::NotApplicable("The Cholesky factor would be too large. Use pdhg, which needs none.".into())
        })?;
        // The start takes a factorisation and two solves.
        self.trace.work(interior.factorisation_sweeps + 2 * work::SOLVE);
        self.trace.step(opening, |step| narrate_start(step, self.program, &interior, purpose))?;
        while let Some(iteration) = interior.iterate() {
            self.trace.work(interior.factorisation_sweeps + iteration.solves * work::SOLVE);
            self.trace.step(&ITERATE, |step| narrate_iteration(step, self.program, &interior, &iteration))?;
        }
        Ok(interior.optimum().map(Conclusion::from))
    }
}

fn report(step: &mut Step<Lp>, program: &Program, interior: &Interior, aims: &dyn Fn() -> Option<Aims>) {
    let point = &interior.newton.point;
    step.metric(&MU, interior.mu);
    Progress::report(step, program, interior.newton.form.values(&point.x), interior.errors, &|progress| {
        progress.with_pairs(&point.s, &point.z, aims())
    });
}

fn narrate_start(step: &mut Step<Lp>, program: &Program, interior: &Interior, purpose: &str) {
    report(step, program, interior, &|| None);
    let form = interior.newton.form;
    step.say(|| {
        format!(
            "{purpose}Once simplified, the program has {} and {} besides bounds. The start need not meet them; slack times dual value averages μ = {}.",
            count(form.column_origins.len(), "variable"),
            count(form.b.len(), "constraint"),
            digits(interior.mu, 3)
        )
    });
}

fn narrate_iteration(step: &mut Step<Lp>, program: &Program, interior: &Interior, iteration: &Iteration) {
    let Iteration { mu_before, predictor, predicted_mu, sigma, taken, .. } = iteration;
    [&PREDICT, &CORRECT].into_iter().for_each(|line| step.also(line));
    report(step, program, interior, &|| {
        let form = interior.newton.form;
        let from = zip(&interior.newton.point.x, &taken.direction.x, |x, dx| x - taken.lengths.primal * dx);
        let predicted = zip(&from, &predictor.direction.x, |x, dx| x + predictor.lengths.primal * dx);
        Some(Aims {
            from: form.values(&from),
            predicted: form.values(&predicted),
            predicted_mu: *predicted_mu,
            target_mu: sigma * mu_before,
        })
    });
    step.say(|| {
        format!(
            "The {} alone would take μ from {} to {}. So the {} aims at σμ = {}, and the step along it leaves μ = {}.",
            PREDICTOR.link("predictor"),
            digits(*mu_before, 3),
            digits(predicted_mu.max(0.0), 3),
            CORRECTOR.link("corrector"),
            digits(sigma * mu_before, 3),
            digits(interior.mu, 3)
        )
    });
}
