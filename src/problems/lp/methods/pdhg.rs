//! The primal-dual hybrid gradient method seeks a saddle point of c·x + y·(b − A x): x steps downhill and is clipped
//! to its bounds, then y steps uphill. It needs only products with A, so its iterations are cheap and many.
//!
//! Sources: Chambolle and Pock (2011), with their diagonal step sizes; the pull towards an anchor and the restarts
//! are from Lu and Yang, "Restarted Halpern PDHG for linear programming" (2024). It proves optimality only.

use engine::{About, Line, Method, Outcome, Settings, Source, Step, Stop, Trace, always};
use linalg::packed::Packed;
use math::vector::{dot, zip};
use text::{count, digits};

use crate::sparse::{Errors, Form, Reduction};
use crate::vectors::difference;
use crate::verdict::confirm;
use crate::view::large::Progress;
use crate::{Lp, Solution, work};

const START: Line =
    Line::new("Start", "write it as: minimise cᵀx with Ax = b and bounds on x; anchor (x, λ) near 0");
const UNTIL: Line = Line::new("Until", "the residuals and the gap vanish:");
const DESCEND: Line = Line::new("Descend", "x⁺ = x − τ(c − Aᵀλ), clipped to its bounds").indented();
const ASCEND: Line = Line::new("Ascend", "λ⁺ = λ + σ(b − A(2x⁺ − x))").indented();
const ITERATE: Line =
    Line::new("Step", "twice as far as (x⁺, λ⁺), then 1/(k + 1) of the way back to the anchor").indented();
const RESTART: Line = Line::new(
    "Restart",
    "once moves have shrunk fivefold, or k is large: anchor here, and rebalance τ and σ",
)
.marked()
.indented();
const STOP: Line = Line::new("Stop", "with x⁺ as the optimum");

/// The relative error that ends a run. It leaves the checker a margin.
const TOLERANCE: f64 = 2e-8;
/// Lu and Yang's sufficient decay: a restart is due once the moves have shrunk to this share of the first.
const SUFFICIENT_DECAY: f64 = 0.2;
/// The scaled program has numbers near 1, so an iterate this large is running off to infinity.
const DIVERGED: f64 = 1e12;
/// Added to both distances of a ratio, in case one side has not moved.
const LEAST_DISTANCE: f64 = 1e-12;
/// The most iterations in one step of a long run.
const MAX_BATCH: usize = 64;

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "pdhg",
        title: "Primal-dual hybrid gradient",
        family: super::LARGE_PROGRAMS,
        idea: "Alternate cheap gradient steps in the point and in its dual values, and never factorise.",
        source: Source::Standard,
        listing: &[START, UNTIL, DESCEND, ASCEND, ITERATE, RESTART, STOP],
        params: &[],
        max_steps: 3000,
    },
    applies: always,
    run,
};

#[derive(Clone)]
struct PrimalDual<T = Vec<f64>> {
    x: T,
    y: T,
}

struct Saddle<'a> {
    form: &'a Form<'a>,
    /// For each x and each y, the sum of the sizes of its entries in A. Its step size is the inverse.
    masses: PrimalDual,
    /// How much longer y's steps are than that, and x's shorter.
    balance: f64,
    anchor: PrimalDual,
    here: PrimalDual,
    /// The result of the last plain iteration, which is within the bounds.
    image: PrimalDual,
    errors: Errors,
    iterations: usize,
    since_restart: usize,
    /// The lengths of the first plain iteration since the restart, and of the last.
    first_move: f64,
    last_move: f64,
}

fn run(lp: &Lp, _: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let program = &lp.program;
    let no_optimum = || {
        Stop::NotApplicable(
            "The iterates do not settle, so there may be no optimum. Use mehrotra to find out.".into(),
        )
    };
    if program.has_crossed_limits() {
        return Err(no_optimum());
    }
    let form = Form::new(program, Reduction::none(program));
    let mut saddle = Saddle::new(&form);
    trace.step(&START, |step| narrate(step, lp, &saddle))?;
    while saddle.errors.worst() > TOLERANCE || saddle.errors.worst().is_nan() {
        let batch = (1 + saddle.iterations / 100).min(MAX_BATCH);
        for _ in 0..batch {
            trace.pulse()?;
            saddle.iterate();
        }
        let restarts = saddle.is_restart_due();
        if restarts {
            saddle.restart();
        }
        if !saddle.image.x.iter().chain(&saddle.image.y).all(|value| value.abs() < DIVERGED) {
            return Err(no_optimum());
        }
        saddle.errors = saddle.errors();
        // Each iteration multiplies by A and by its transpose, and so does measuring the errors.
        trace.work((batch + 1) * 2 * work::PRODUCT);
        trace.step(if restarts { &RESTART } else { &ITERATE }, |step| narrate(step, lp, &saddle))?;
    }
    let found = form.optimum(&saddle.image.x, &saddle.image.y);
    Ok(confirm(lp, found.into(), trace)?.announce(lp, trace, &STOP, ""))
}

fn narrate(step: &mut Step<Lp>, lp: &Lp, saddle: &Saddle) {
    Progress::report(step, &lp.program, saddle.form.values(&saddle.image.x), saddle.errors, &|progress| {
        progress
    });
    if saddle.iterations > 0 {
        [&DESCEND, &ASCEND].into_iter().for_each(|line| step.also(line));
    }
    step.say(|| {
        format!(
            "After {}, the point misses the constraints by {}, the dual values miss the objective by {}, and the gap is {}, each relative to the data.",
            count(saddle.iterations, "iteration"),
            digits(saddle.errors.primal, 2),
            digits(saddle.errors.dual, 2),
            digits(saddle.errors.gap, 2)
        )
    });
}

impl<'a> Saddle<'a> {
    fn new(form: &'a Form) -> Self {
        // The floor serves an empty line, and the margin keeps the step sizes strictly within their bound.
        let masses = |matrix: &Packed| {
            let mass = |line| matrix.line(line).map(|(_, value)| value.abs()).sum::<f64>().max(0.01) * 1.01;
            (0..matrix.lines()).map(mass).collect()
        };
        let x = form.limits.iter().map(|limits| limits.nearest(0.0)).collect();
        let here = PrimalDual { x, y: vec![0.0; form.b.len()] };
        let mut saddle = Self {
            form,
            masses: PrimalDual { x: masses(&form.columns), y: masses(&form.rows) },
            balance: 1.0,
            anchor: here.clone(),
            image: here.clone(),
            here,
            errors: Errors { primal: 0.0, dual: 0.0, gap: 0.0 },
            iterations: 0,
            since_restart: 0,
            first_move: 0.0,
            last_move: 0.0,
        };
        saddle.errors = saddle.errors();
        saddle
    }

    fn iterate(&mut self) {
        let Self { form, masses, balance, here, image, .. } = self;
        // Descend in x, and extrapolate.
        let mut ahead = form.columns.times(&here.y);
        for (j, ahead) in ahead.iter_mut().enumerate() {
            image.x[j] = form.limits[j].nearest(here.x[j] - (form.c[j] - *ahead) / (*balance * masses.x[j]));
            *ahead = 2.0 * image.x[j] - here.x[j];
        }
        // Ascend in y.
        for (i, activity) in form.rows.times(&ahead).iter().enumerate() {
            image.y[i] = here.y[i] + (form.b[i] - activity) * *balance / masses.y[i];
        }

        let moved = self.distances(&self.here);
        self.last_move = (moved.x * moved.x * self.balance + moved.y * moved.y / self.balance).sqrt();
        if self.since_restart == 0 {
            self.first_move = self.last_move;
        }
        self.since_restart += 1;
        self.iterations += 1;

        // Halpern's step: reflect in the image, and lean towards the anchor.
        let pull = 1.0 / (self.since_restart + 1) as f64;
        let reflect = |here: &mut [f64], image: &[f64], anchor: &[f64]| {
            for ((here, image), anchor) in here.iter_mut().zip(image).zip(anchor) {
                *here = (1.0 - pull) * (2.0 * image - *here) + pull * anchor;
            }
        };
        reflect(&mut self.here.x, &self.image.x, &self.anchor.x);
        reflect(&mut self.here.y, &self.image.y, &self.anchor.y);
    }

    /// How far the image is from `other`.
    fn distances(&self, other: &PrimalDual) -> PrimalDual<f64> {
        let distance =
            |a: &[f64], b: &[f64], masses: &[f64]| dot(&zip(a, b, |a, b| (a - b) * (a - b)), masses).sqrt();
        PrimalDual {
            x: distance(&self.image.x, &other.x, &self.masses.x),
            y: distance(&self.image.y, &other.y, &self.masses.y),
        }
    }

    fn is_restart_due(&self) -> bool {
        self.last_move <= SUFFICIENT_DECAY * self.first_move || self.since_restart > 10 + self.iterations / 3
    }

    fn restart(&mut self) {
        let travelled = self.distances(&self.anchor);
        let wanted = (travelled.y + LEAST_DISTANCE) / (travelled.x + LEAST_DISTANCE);
        self.balance = (self.balance * wanted).sqrt().max(0.1 * self.balance).min(10.0 * self.balance);
        self.anchor = self.image.clone();
        self.here = self.image.clone();
        self.since_restart = 0;
    }

    fn errors(&self) -> Errors {
        let form = self.form;
        let PrimalDual { x, y } = &self.image;
        let primal = difference(&form.b, form.rows.times(x));
        let mut dual = difference(&form.c, form.columns.times(y));
        let mut gap = dot(y, &primal).abs();
        for ((reduced, limits), x) in dual.iter_mut().zip(&form.limits).zip(x) {
            // A bound on the right side accounts for a reduced cost, at the price of a gap unless x is on it.
            let end = if *reduced > 0.0 { limits.lower } else { limits.upper };
            gap += (if end.is_finite() { std::mem::take(reduced) * (x - end) } else { *reduced * x }).abs();
        }
        form.errors([x, y], [&primal, &dual], gap)
    }
}
