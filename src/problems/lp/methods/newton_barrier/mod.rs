//! The barrier method with nothing but calculus: minimise a smooth function by Newton's method, then lower μ.
//!
//! Source: Fiacco and McCormick, *Nonlinear Programming: Sequential Unconstrained Minimization Techniques* (1968).
//! It shows a few rounds in two variables, and then takes the limit along the central path.

mod function;
mod picture;

use engine::{About, Line, Method, Outcome, Settings, Source, Step, Stop, Table, Trace, require};
use math::geometry::Point;
use scene::sketch::planar;
use text::{num, tuple};

use self::function::{Barrier, System};
use self::picture::Bowl;
use crate::formats::expression;
use crate::keys::{MINIMISER, POINT};
use crate::metrics::{MU, OBJECTIVE};
use crate::path::limit;
use crate::verdict::confirm;
use crate::{Lp, Solution, State, words, work};

pub const ID: &str = "newton-barrier";

/// After more rounds, the bowl is too narrow to see.
const ROUNDS: usize = 3;
const REDUCTION: f64 = 4.0;
/// The decrement at which a point counts as the minimiser.
const CENTRED: f64 = 0.1;
/// Below this one, the gradient is written as 0.
const NEGLIGIBLE: f64 = 1e-5;
/// A determinant below this share of its terms means a trough rather than a bowl.
const SINGULAR: f64 = 1e-12;
/// Drawing the surface takes thousands of logarithms for each wall.
const MAX_ROWS: usize = 24;

const START: Line = Line::new("Start", "at the minimiser of f(x) = −cᵀx/μ − Σ ln sᵢ, for a large μ");
const REPEAT: Line = Line::new("Repeat", "three times:");
const LOWER: Line = Line::new("Lower", "μ to a quarter").indented();
const NEWTON: Line =
    Line::new("Step", "until ∇f is nearly 0: solve H d = −∇f, and move by d, halved until f falls")
        .indented();
const FINISH: Line = Line::new("Finish", "follow the minimisers to μ = 0");

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: ID,
        title: "Barrier and Newton",
        family: super::BY_HAND,
        idea: "Replace the walls by a smooth bowl, and find its lowest point by calculus.",
        source: Source::Standard,
        listing: &[START, REPEAT, LOWER, NEWTON, FINISH],
        params: &[],
        max_steps: 500,
    },
    applies: |lp, _| {
        let program = &lp.program;
        let fits = program.variables.len() == 2 && program.rows.len() <= MAX_ROWS && !program.has_equations();
        require(fits, "It needs two variables and at most 24 inequalities. Use predictor-corrector.")
    },
    run,
};

fn run(lp: &Lp, _: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let no_path = || {
        Stop::NotApplicable("The barrier function has no single minimiser. Use self-dual-embedding.".into())
    };
    let path = lp.path().ok_or_else(no_path)?;
    let form = lp.standard();
    let mut barrier = Barrier { lp, mu: path.start.r };
    let mut at = planar(&form.values(path.start.point()));
    let [first, second] = barrier.system(at).hessian;
    if first.cross(second) <= SINGULAR * first.x * second.y {
        return Err(no_path());
    }
    trace.step(&START, |step| narrate_start(step, barrier, at))?;

    for _ in 0..ROUNDS {
        barrier.mu /= REDUCTION;
        trace.step(&LOWER, |step| narrate_reduction(step, barrier, at))?;
        loop {
            let system = barrier.system(at);
            let share = barrier.share(at, system.step());
            if system.decrement() < CENTRED || share == 0.0 {
                break;
            }
            let from = at;
            at = at + system.step() * share;
            trace.work(work::newton_step(2));
            trace.step(&NEWTON, |step| narrate_step(step, barrier, [from, at], share))?;
        }
    }
    let found = limit(form, path.trajectory(form), &path.start, &mut || trace.pulse())?;
    trace.work(path.sweeps);
    let conclusion = confirm(lp, found, trace)?;
    trace.end(&FINISH, |step| {
        conclusion.report(step, lp, "As μ falls to 0, the minimisers run into the boundary.");
        step.table(|| table(barrier.system(at), false));
    });
    Ok(conclusion.outcome(&lp.program))
}

/// `from` is where the step that led here began, if one did.
fn report(step: &mut Step<Lp>, barrier: Barrier, at: Point, from: Option<Point>) {
    let system = barrier.system(from.unwrap_or(at));
    step.metric(&OBJECTIVE, barrier.lp.program.objective_at(&[at.x, at.y]));
    step.metric(&MU, barrier.mu);
    let newton = from.map(|from| [from, from + system.step()]);
    step.show(|| State::illustrated(vec![at.x, at.y], Bowl { mu: barrier.mu, at, newton }));
    step.table(|| table(system, from.is_some()));
}

/// The system of the step just taken, or the unsolved one of the next.
fn table(system: System, is_solved: bool) -> Table {
    let title = if is_solved { "The Newton system that led here" } else { "The Newton system here" };
    let mut table = Table::new(title, ["H d", "−∇f", "solution"]);
    let [step, downhill] = [system.step(), system.downhill].map(|vector| [vector.x, vector.y]);
    let names = ["d₁", "d₂"];
    for (index, row) in system.hessian.iter().enumerate() {
        let side = if system.decrement() < NEGLIGIBLE { 0.0 } else { downhill[index] };
        table.rows.push(vec![
            expression([row.x, row.y].into_iter().zip(names)),
            format!("= {}", num(side)),
            format!("{} = {}", names[index], if is_solved { num(step[index]) } else { "?".into() }),
        ]);
    }
    table.beside_picture()
}

fn place(at: Point) -> String {
    POINT.link(words::coordinates(&[at.x, at.y]))
}

fn narrate_start(step: &mut Step<Lp>, barrier: Barrier, at: Point) {
    report(step, barrier, at, None);
    step.say(|| {
        format!(
            "Each term −ln sᵢ grows without limit towards its wall, so f is a bowl over the region. For μ = {}, it is lowest at {}, where ∇f = 0.",
            num(barrier.mu),
            place(at)
        )
    });
}

fn narrate_reduction(step: &mut Step<Lp>, barrier: Barrier, at: Point) {
    report(step, barrier, at, None);
    step.say(|| {
        format!(
            "With μ = {}, the objective weighs four times as much. The bowl tilts, and its {} slides towards the optimum, away from {}.",
            num(barrier.mu),
            MINIMISER.link("minimiser"),
            place(at)
        )
    });
}

fn narrate_step(step: &mut Step<Lp>, barrier: Barrier, [from, at]: [Point; 2], share: f64) {
    report(step, barrier, at, Some(from));
    step.say(|| {
        let newton = barrier.system(from).step();
        let taken = if share < 1.0 { format!("That overshoots, so {} of it", num(share)) } else { "It".into() };
        format!(
            "The parabolic bowl that fits f at the last point is lowest after the move d = {}. {taken} is taken, to {}, and f falls by {}.",
            tuple(&[newton.x, newton.y]),
            place(at),
            num(barrier.height(from) - barrier.height(at))
        )
    });
}
