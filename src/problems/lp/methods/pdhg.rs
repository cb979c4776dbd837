//! The primal-dual hybrid gradient method seeks a saddle point of c·x + y·(b − A x): x steps downhill and is clipped
//! to its bounds, then y steps uphill. It needs only products with A, so its iterations are cheap and many.
//!
//! Sources: Chambolle and Pock (2011), with their diagonal step sizes; the pull towards an anchor and the restarts
//! are from Lu and Yang, "Restarted Halpern PDHG for linear programming" (2024). It proves optimality only.

use engine::{About, Line, Method, Outcome, Settings, Source, Stop, Trace, always};
use linalg::packed::Packed;
use math::vector::{dot, zip};
use text::{count, num};

use crate::sparse::{Errors, Form, Reduction};
use crate::vectors::difference;
use crate::verdict::confirm;
use crate::view::large::Progress;
use crate::{Lp, Solution};

const START: Line = Line::new("Start", "scale the program, and put the anchor within the bounds");
const ITERATE: Line = Line::new("Step", "x downhill, y uphill; overshoot, and lean towards the anchor");
const RESTART: Line = Line::new("Restart", "move the anchor here, and rebalance the two step sizes").marked();
const STOP: Line = Line::new("Stop", "when the residuals and the gap vanish");

const TOLERANCE: f64 = 2e-8;
/// The most iterations in one step of a long run.
const MAX_BATCH: usize = 64;

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "pdhg",
        title: "Primal-dual hybrid gradient",
        family: super::LARGE_PROGRAMS,
        idea: "Alternate cheap gradient steps in the point and in its multipliers, and never factorise.",
        source: Source::Standard,
        listing: &[START, ITERATE, RESTART, STOP],
        params: &[],
        max_steps: 3000,
    },
    applies: always,
    run,
};

/// x, then y.
type Pair = [Vec<f64>; 2];

struct Saddle<'a> {
    form: &'a Form<'a>,
    /// For each x and each y, the sum of the sizes of its entries in A. Its step size is the inverse.
    masses: Pair,
    /// How much longer y's steps are than that, and x's shorter.
    balance: f64,
    anchor: Pair,
    here: Pair,
    /// The result of the last plain iteration, which is within the bounds.
    image: Pair,
    since_restart: usize,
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
    let (mut line, mut iterations, mut first_move) = (&START, 0, 0.0);
    loop {
        let errors = saddle.errors();
        trace.step(line, |step| {
            Progress::report(step, program, form.values(&saddle.image[0]), errors, [&[], &[]]);
            step.say(|| {
                let [primal, dual, gap] = [errors.primal, errors.dual, errors.gap].map(num);
                let done = count(iterations, "iteration");
                format!(
                    "After {done}, the rows are missed by {primal} and the costs by {dual}; the gap is {gap}."
                )
            });
        })?;
        if errors.worst() <= TOLERANCE {
            break;
        }
        let mut moved = 0.0;
        for _ in 0..(1 + iterations / 100).min(MAX_BATCH) {
            trace.pulse()?;
            moved = saddle.iterate();
            first_move = if saddle.since_restart == 1 { moved } else { first_move };
            iterations += 1;
        }
        let is_due = moved <= 0.2 * first_move || saddle.since_restart > 10 + iterations / 3;
        line = if is_due { &RESTART } else { &ITERATE };
        if is_due {
            saddle.restart();
        }
        if !saddle.image.iter().flatten().all(|value| value.abs() < 1e12) {
            return Err(no_optimum());
        }
    }
    let found = form.optimum(&saddle.image[0], &saddle.image[1]);
    Ok(confirm(lp, found, trace)?.announce(lp, trace, &STOP, ""))
}

impl<'a> Saddle<'a> {
    fn new(form: &'a Form) -> Self {
        let masses = |matrix: &Packed| {
            let mass = |line| matrix.line(line).map(|(_, value)| value.abs()).sum::<f64>().max(0.01) * 1.01;
            (0..matrix.lines()).map(mass).collect()
        };
        let here = [form.limits.iter().map(|limits| limits.nearest(0.0)).collect(), vec![0.0; form.b.len()]];
        let masses = [masses(&form.columns), masses(&form.rows)];
        Self { form, masses, balance: 1.0, anchor: here.clone(), image: here.clone(), here, since_restart: 0 }
    }

    /// Returns the length of the plain iteration.
    fn iterate(&mut self) -> f64 {
        let (form, [x, y], [next_x, next_y]) = (self.form, &self.here, &mut self.image);
        let mut ahead = form.columns.times(y);
        for (j, ahead) in ahead.iter_mut().enumerate() {
            next_x[j] =
                form.limits[j].nearest(x[j] - (form.c[j] - *ahead) / (self.balance * self.masses[0][j]));
            *ahead = 2.0 * next_x[j] - x[j];
        }
        for (i, activity) in form.rows.times(&ahead).iter().enumerate() {
            next_y[i] = y[i] + (form.b[i] - activity) * self.balance / self.masses[1][i];
        }
        let [primal, dual] = self.distances(&self.here);
        self.since_restart += 1;
        let pull = 1.0 / (self.since_restart + 1) as f64;
        for side in 0..2 {
            for ((here, image), anchor) in
                self.here[side].iter_mut().zip(&self.image[side]).zip(&self.anchor[side])
            {
                *here = (1.0 - pull) * (2.0 * image - *here) + pull * anchor;
            }
        }
        (primal * primal * self.balance + dual * dual / self.balance).sqrt()
    }

    /// How far the image's x and y are from those of `pair`.
    fn distances(&self, pair: &Pair) -> [f64; 2] {
        [0, 1].map(|side| {
            dot(&zip(&self.image[side], &pair[side], |a, b| (a - b) * (a - b)), &self.masses[side]).sqrt()
        })
    }

    fn restart(&mut self) {
        let [primal, dual] = self.distances(&self.anchor);
        let wanted = (dual + 1e-12) / (primal + 1e-12);
        self.balance = (self.balance * wanted).sqrt().max(0.1 * self.balance).min(10.0 * self.balance);
        (self.anchor, self.here, self.since_restart) = (self.image.clone(), self.image.clone(), 0);
    }

    fn errors(&self) -> Errors {
        let (form, [x, y]) = (self.form, &self.image);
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
