//! The methods: the main one, its parts run singly, and two standard ones.

mod active_set;
mod chords;
mod narration;
mod parts;
mod phase_one;
mod split_qp;
mod theorems;

use engine::{Line, Method, Outcome, Settings, Status, Step, Stop, Trace};
use text::{num, tuple};

pub use self::narration::VALUE;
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
const REPAIR: Line = Line::new(
    "Phase one",
    "if Ax ≠ b, add an error tᵢ to each equation, and minimise Σ|tᵢ| by simplex-active-set",
);
const CHORDS: Line = Line::new("Chords", "replace each cost by its chords, and solve that by the loop below");
const REPEAT: Line = Line::new("Repeat", "until every price can equal its variable's slope:");
const UNTIL_QUASI: Line = Line::new("Repeat", "until no free variable can lower F:");
const PIVOT: Line =
    Line::new("Pivot", "free variables into the basis in place of held ones, those on linear pieces first")
        .indented();
const LINEAR: Line =
    Line::new("Slide", "a free variable on a linear piece downhill, until some variable meets a breakpoint")
        .indented();
const NEWTON: Line = Line::new(
    "Newton",
    "step to the least F over the free variables; if one meets a breakpoint, hold it and pivot again",
)
.indented();
const QUASI: Line =
    Line::new("Quasi-optimal", "only moving a held variable can help now").marked().indented();
const WHILE_BLOCKED: Line =
    Line::new("While", "no elementary direction descends, and some price misses its slope:");
const DEGENERATE: Line = Line::new(
    "Exchange",
    "if no elementary direction descends, pivot a mispriced variable in for a basic one at a kink",
)
.indented();
const DESCEND: Line =
    Line::new("Descend", "along the steepest elementary direction d, piece by piece while F falls")
        .indented();
const ONE_SEARCH: Line = Line::new(
    "Descend",
    "along the steepest elementary direction d, until its slope is 0 or a breakpoint is met",
);
const WHOLE_SEARCH: Line = Line::new("Repeat", "that along the same d for as long as F falls");
const FINISH: Line = Line::new("Finish", "with the point, and with the prices v if they prove it optimal");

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

/// Finds a feasible point, runs `body` from there, and reports how it ends. `descent` is the line of its descents.
fn run_from_start(
    problem: &Monotropic,
    settings: &Settings,
    trace: &mut Trace<Monotropic>,
    descent: &'static Line,
    body: &dyn Fn(&mut Simplex, Watcher) -> Result<Pause, Halt>,
) -> Run {
    let mut simplex = match phase_one::begin(problem, settings, trace)? {
        Ok(simplex) => simplex,
        Err(proof) => return Ok(infeasible(trace, proof)),
    };
    let mut narrator = Narrator::new(problem, Stage::Main).descending_by(descent);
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
    // Adding up the cost takes a multiplication for each variable.
    trace.work(simplex.take_work() + simplex.x.len());
    let value = total(simplex.costs, &simplex.x);
    let mut state = State { x: simplex.x.clone(), v: simplex.prices(), ..State::default() };
    let mut solution = Solution { x: simplex.x.clone(), ..Solution::default() };
    let place = format!("The cost F = {} at x = {}", num(value), tuple(&simplex.x));
    let (status, message) = match &ending {
        Ok(Pause { remark, heading }) => {
            state.heading.clone_from(heading);
            let direction =
                if heading.is_empty() { String::new() } else { format!(" d = {}", tuple(heading)) };
            (
                Status::Feasible,
                format!("The cost is F = {} at x = {}. {remark}{direction}.", num(value), tuple(&simplex.x)),
            )
        }
        Err(Halt::Optimal(proof)) => {
            state.v.clone_from(&proof.v);
            solution.v.clone_from(&proof.v);
            (
                Status::Solved,
                format!(
                    "{place} is the least possible: the prices v = {} match the slopes of all the costs.",
                    tuple(&proof.v)
                ),
            )
        }
        Err(Halt::Unbounded(y)) => {
            state.heading.clone_from(y);
            solution.ray.clone_from(y);
            let slope = num(simplex.slope(y));
            (
                Status::Unbounded,
                format!(
                    "The cost has no lowest value: along d = {} its slope stays {slope} for ever.",
                    tuple(y)
                ),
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
