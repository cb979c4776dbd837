//! Apply T again and again. It finds at most one fixed point, and only one that attracts.
//!
//! Source: Picard's iteration, the standard method for contractions.

use engine::{
    About, Check, Claim, Line, Method, Outcome, Param, Settings, Source, Status, Step, Stop, Trace, require,
};
use math::vector::max_abs;
use scene::sketch::POINT;
use text::{count, num, tuple};

use super::{BEST, caristi, jump_warning, rounded};
use crate::{FixedPoint, START, Solution, State};

const BEGIN: Line = Line::new("Start", "at any point x");
const REPEAT: Line = Line::new("Repeat", "until the residual |x − T(x)| is below 10⁻¹⁰:");
const APPLY: Line = Line::new("Apply", "the map: replace x by T(x)").indented();
const FINISH: Line = Line::new("Finish", "with x, or give up if the orbit runs away");

/// The residual at which the orbit has settled, and the size at which it has run away.
const SETTLED: f64 = 1e-10;
const RUNAWAY: f64 = 1e12;

const LENGTH: Claim = Claim::theorem("path-length", "The orbit's length ≤ φ(x₀) − φ(x)", "Theorem 4.1");

/// A contraction that needs more is finished within the last of these steps, unless the reader has set a limit.
const MAX_STEPS: usize = 200;
/// Enough for the slowest contraction that is recognised as one.
const MAX_APPLICATIONS: usize = 10_000;
/// The engine's parameter, which is empty unless it was set.
const STEP_LIMIT: Param = Param::text("max-steps", "Step limit");

pub const METHOD: Method<FixedPoint> = Method {
    about: About {
        id: "picard",
        title: "Picard iteration",
        family: "From one point",
        idea: "Follow the map, and hope that it settles.",
        source: Source::Standard,
        listing: &[BEGIN, REPEAT, APPLY, FINISH],
        params: &[START],
        max_steps: MAX_STEPS,
    },
    applies: |problem, _| require(problem.is_map(), "This needs a map T. Use a falling level."),
    run,
};

fn run(
    problem: &FixedPoint,
    settings: &Settings,
    trace: &mut Trace<FixedPoint>,
) -> Result<Outcome<Solution>, Stop> {
    let start = problem.start(settings);
    let undefined =
        || Stop::NotApplicable(format!("T has no finite value at {}. Move the start.", tuple(&start)));
    let residual = problem.value(&start).ok_or_else(undefined)?;
    let mut orbit = Orbit {
        x: start.clone(),
        residual,
        least: residual,
        best: start.clone(),
        length: 0.0,
        applications: 0,
        is_caristi: true,
    };
    let may_hurry = settings.text(&STEP_LIMIT).is_empty();
    let (status, message) = loop {
        trace.keep(orbit.least, problem.solution(&orbit.best));
        trace.work(1);
        if may_hurry
            && (MAX_STEPS - 1..MAX_APPLICATIONS).contains(&orbit.applications)
            && problem.is_contraction()
        {
            trace.pulse()?;
        } else {
            let line = if orbit.applications == 0 { &BEGIN } else { &APPLY };
            trace.step(line, |step| orbit.narrate(step, problem, &start))?;
        }
        if orbit.residual < SETTLED {
            break (Status::Feasible, orbit.ending(problem));
        }
        if orbit.apply(problem).is_none() {
            break (Status::Limit, "The orbit runs away, or leaves the domain of T.".into());
        }
    };
    trace.end(&FINISH, |step| {
        step.show(|| orbit.state());
        step.say(|| message.clone());
    });
    Ok(Outcome::new(status, message).with(orbit.least, problem.solution(&orbit.best)))
}

struct Orbit {
    x: Vec<f64>,
    residual: f64,
    /// The least residual so far, and where it was.
    least: f64,
    best: Vec<f64>,
    length: f64,
    applications: usize,
    /// Whether every move so far has met Caristi's condition.
    is_caristi: bool,
}

impl Orbit {
    /// Moves x to T(x), unless T has no value there.
    fn apply(&mut self, problem: &FixedPoint) -> Option<()> {
        let next = problem.image(&self.x);
        let residual = problem.value(&next).filter(|_| max_abs(&next) < RUNAWAY)?;
        self.is_caristi &=
            caristi::excess(problem, &self.x).is_some_and(|excess| excess <= caristi::TOLERANCE);
        self.length += self.residual;
        self.applications += 1;
        self.x = next;
        self.residual = residual;
        if residual < self.least {
            self.least = residual;
            self.best.clone_from(&self.x);
        }
        Some(())
    }

    fn state(&self) -> State {
        State { x: self.x.clone(), ..State::default() }
    }

    fn narrate(&self, step: &mut Step<FixedPoint>, problem: &FixedPoint, start: &[f64]) {
        step.metric(&BEST, self.least);
        match &problem.phi {
            Some(phi) if self.applications > 0 => step.check(&LENGTH, || match self.is_caristi {
                true => Check::at_most(self.length, phi.value(start) - phi.value(&self.x))
                    .absolute(caristi::TOLERANCE * self.applications as f64),
                false => Check::skipped("needs Caristi's condition along the orbit"),
            }),
            _ => caristi::check_sample(step, problem),
        }
        step.show(|| self.state());
        step.say(|| {
            let x = POINT.link(format!("x = {}", tuple(&self.x)));
            format!(
                "The map sends {x} to {}, so the residual here is {}.",
                tuple(&problem.image(&self.x)),
                num(self.residual)
            )
        });
    }

    fn ending(&self, problem: &FixedPoint) -> String {
        let effort = count(self.applications, "application");
        let at = POINT.link(tuple(&rounded(&self.x)));
        format!("After {effort} of T, the orbit settles at {at}.{}", jump_warning(problem, &self.x))
    }
}
