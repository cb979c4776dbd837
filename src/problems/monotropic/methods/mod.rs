//! The methods: the main one, its parts run singly, and comparators.

mod active_set;
mod chords;
mod narration;
mod parts;
mod phase_one;
mod split_qp;
mod theorems;

use engine::{Line, Method, Outcome, Settings, Status, Step, Stop, Trace};
use text::{num, tuple};

use self::narration::{Narrator, Stage};
pub use self::phase_one::feasible_point;
use super::cost::total;
use super::simplex::{Halt, Simplex, Watcher};
use super::{Monotropic, Solution, State};

pub const METHODS: &[Method<Monotropic>] = &[
    active_set::MAIN,
    chords::METHOD,
    parts::PHASE_ONE,
    parts::QUASI_OPTIMAL,
    parts::DESCENT_DIRECTION,
    parts::ONE_PIECE,
    parts::MULTI_PIECE,
    active_set::CONVEX_SIMPLEX,
    split_qp::METHOD,
];

const BEGIN: Line = Line::new("Start", "from a point within the bounds");
const REPAIR: Line = Line::new("Phase one", "if Ax ≠ b, minimise the total error");
const CHORDS: Line = Line::new("Chords", "solve with each cost replaced by its chords");
const PIVOT: Line = Line::new("Pivot", "make free variables basic, linear ones first");
const LINEAR: Line = Line::new("Linear", "move a linear variable until one is imprisoned");
const NEWTON: Line = Line::new("Newton", "minimise over the free quadratic variables");
const QUASI: Line = Line::new("Quasi-optimal", "only an imprisoned variable can help now").marked();
const DEGENERATE: Line = Line::new("Exchange", "pivot until an elementary vector descends");
const DESCEND: Line = Line::new("Descend", "follow the elementary vector through a piece");
const FINISH: Line = Line::new("Finish", "report the point and what it proves");

type Run = Result<Outcome<Solution>, Stop>;

/// How a part of the method ends when it neither proves x optimal nor finds F unbounded.
struct Pause {
    remark: &'static str,
    /// The direction it found, if it did not follow it.
    heading: Vec<f64>,
}

impl Pause {
    fn after(remark: &'static str) -> Self {
        Self { remark, heading: Vec::new() }
    }
}

/// Finds a feasible point, runs `body` from there, and reports how it ends.
fn run_from_start(
    problem: &Monotropic,
    settings: &Settings,
    trace: &mut Trace<Monotropic>,
    body: &dyn Fn(&mut Simplex, Watcher) -> Result<Pause, Halt>,
) -> Run {
    let mut simplex = match phase_one::begin(problem, settings, trace)? {
        Ok(simplex) => simplex,
        Err(proof) => return Ok(infeasible(trace, proof)),
    };
    let mut narrator = Narrator::new(problem, Stage::Main);
    let ending = body(&mut simplex, &mut |simplex, event| narrator.tell(trace, simplex, event));
    conclude(trace, &simplex, ending, &|_| ())
}

fn infeasible(trace: &mut Trace<Monotropic>, proof: Solution) -> Outcome<Solution> {
    let message = format!(
        "No point is feasible: weight the equations by {}, and their sum is out of reach within the bounds.",
        tuple(&proof.weights)
    );
    trace.end(&FINISH, |step| {
        step.say(|| message.clone());
        step.show(|| State { x: proof.x.clone(), ..State::default() });
    });
    Outcome::new(Status::Infeasible, message).with_certificate(proof)
}

fn conclude(
    trace: &mut Trace<Monotropic>,
    simplex: &Simplex,
    ending: Result<Pause, Halt>,
    more_claims: &dyn Fn(&mut Step<Monotropic>),
) -> Run {
    let value = total(simplex.costs, &simplex.x);
    let mut state = State { x: simplex.x.clone(), v: simplex.prices(), ..State::default() };
    let mut solution = Solution { x: simplex.x.clone(), ..Solution::default() };
    let place = format!("F = {} at x = {}", num(value), tuple(&simplex.x));
    let (status, message) = match &ending {
        Ok(Pause { remark, heading }) => {
            state.heading.clone_from(heading);
            let direction =
                if heading.is_empty() { String::new() } else { format!(" y = {}", tuple(heading)) };
            (Status::Feasible, format!("{place}. {remark}{direction}."))
        }
        Err(Halt::Optimal(proof)) => {
            (state.v, solution.v) = (proof.v.clone(), proof.v.clone());
            (
                Status::Solved,
                format!("{place} is optimal: with v = {}, every dot is on its curve.", tuple(&proof.v)),
            )
        }
        Err(Halt::Unbounded(y)) => {
            (state.heading, solution.ray) = (y.clone(), y.clone());
            let slope = num(simplex.slope(y));
            (
                Status::Unbounded,
                format!("F has no lowest value: along {} its slope stays {slope} for ever.", tuple(y)),
            )
        }
        Err(Halt::Stopped(stop)) => return Err(stop.clone()),
    };
    trace.end(&FINISH, |step| {
        step.say(|| message.clone());
        step.show(|| state.clone());
        step.table(|| narration::table(simplex, simplex.x.len(), None));
        step.metric(&narration::VALUE, value);
        if let Err(Halt::Optimal(proof)) = &ending {
            theorems::certificate(step, simplex, proof);
            more_claims(step);
        }
    });
    let outcome = Outcome::new(status, message);
    Ok(if status == Status::Unbounded {
        outcome.with_certificate(solution)
    } else {
        outcome.with(value, solution)
    })
}
