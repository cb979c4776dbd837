//! The methods, in the order of the menu, and what they report alike.

mod branch;
mod cutting_plane;
pub mod exact;
mod facet_check;
mod p2_linear;
mod separate;

use engine::{Check, Claim, Line, Method, Metric, Outcome, Status, Step, Stop, Trace};
use scene::Scale;
use text::{count, num};

use super::cube::{Cube, Triple, name};
use super::inequality::{Class, Inequality};
use super::relaxation::Relaxation;
use super::solution::Solution;
use super::state::State;
use super::{TOLERANCE, ThreeIndex, keys};

pub const METHODS: &[Method<ThreeIndex>] = &[
    cutting_plane::METHOD,
    branch::METHOD,
    exact::METHOD,
    separate::METHOD,
    p2_linear::METHOD,
    facet_check::METHOD,
];

type Ending = Result<Outcome<Solution>, Stop>;

const SOLVING: &str = "Solving";
const INEQUALITIES: &str = "Inequalities";

const RELAX: Line = Line::new("Relax", "the problem: find the cheapest x ≥ 0 in which every slice sums to 1");

static BOUND: Metric = Metric::new("Lower bound", Scale::Linear);
static OPTIMUM: Metric = Metric::new("Optimum", Scale::Linear).beside(&BOUND);
static BEST: Metric = Metric::new("Cost of the best assignment so far", Scale::Linear);

static VIOLATION: Metric = Metric::new("Violation", Scale::Linear);

const BELOW: Claim = Claim::theorem("lower-bound", "Bound ≤ optimum", "Every cut is valid");
const VIOLATED: Claim = Claim::invariant("cut-violated", "The point violates the cut", "Separation");
const VALID: Claim = Claim::theorem("cut-valid", "Assignments satisfy the inequality", "Section 2");

/// A last caption lists this many cells.
const MOST_LISTED: usize = 10;

fn relax(costs: &Cube, trace: &mut Trace<ThreeIndex>) -> Result<Relaxation, Stop> {
    Relaxation::solve(costs).inspect(|lp| trace.work(lp.first_work()))
}

/// Searches the classes in turn, and counts that work.
fn find_cut(lp: &Relaxation, classes: &[Class], trace: &mut Trace<ThreeIndex>) -> Option<Inequality> {
    let cut = lp.next_cut(classes);
    let searched = match cut {
        Some(cut) => 1 + classes.iter().take_while(|&&class| class != cut.class).count(),
        None if lp.assignment().is_some() => 0,
        None => classes.len(),
    };
    trace.work(searched * lp.x.values.len());
    cut
}

/// A last caption: `message`, and then the cells of the answer.
fn announce(message: &str, assignment: &[Triple]) -> String {
    let cell = |&triple: &Triple| keys::disc(triple, 1.0).link(name(triple));
    let mut cells: Vec<String> = assignment.iter().take(MOST_LISTED).map(cell).collect();
    cells.extend((assignment.len() > MOST_LISTED).then(|| "…".into()));
    format!("{message} As (i, j, k), the cells are {}.", cells.join(", "))
}

fn report_bound(step: &mut Step<ThreeIndex>, problem: &ThreeIndex, bound: f64) {
    step.metric(&BOUND, bound);
    step.metric(&OPTIMUM, problem.optimum().unwrap_or(f64::NAN));
    check_bound(step, problem, bound);
}

fn check_bound(step: &mut Step<ThreeIndex>, problem: &ThreeIndex, bound: f64) {
    step.check(&BELOW, || match problem.optimum() {
        Some(optimum) => Check::at_most(bound, optimum).absolute(TOLERANCE),
        None => Check::skipped("needs n ≤ 6 to know the optimum"),
    });
}

/// Shows a relaxation that has just been solved, with its bound.
fn report_relaxation(step: &mut Step<ThreeIndex>, problem: &ThreeIndex, lp: &Relaxation) {
    let fractions = lp.x.fractions().len();
    check_bound(step, problem, lp.bound());
    step.show(|| State { bound: Some(lp.bound()), ..State::at(&lp.x) });
    step.say(|| {
        let point = keys::DISC.link("the cheapest point");
        let finding = match fractions {
            0 => "It has no fractions, so it is an assignment".into(),
            _ => format!("No assignment can cost less, but it splits {}", count(fractions, "cell")),
        };
        format!("With fractions allowed, {point} costs {}. {finding}.", num(lp.bound()))
    });
}

/// Tests a cut against the point, the diagonal, and the best assignment if that is known.
fn report_cut(step: &mut Step<ThreeIndex>, problem: &ThreeIndex, x: &Cube, cut: &Inequality) {
    let violation = cut.violation(x);
    step.metric(&VIOLATION, violation);
    step.check(&VIOLATED, || Check::holds(violation > 0.0));
    for assignment in [&branch::diagonal(x.n)[..]].into_iter().chain(problem.best()) {
        step.check(&VALID, || Check::at_most(cut.count(assignment), cut.class.right_side()));
    }
}

fn describe_cut(x: &Cube, cut: &Inequality) -> String {
    let limit = cut.class.right_side();
    format!(
        "The point puts {} on {}, but no assignment can put more than {}. This cut is of class {}.",
        num(limit + cut.violation(x)),
        keys::CUT.link("the tinted cells"),
        num(limit),
        cut.class.name()
    )
}

/// The result of a search for cuts. Its objective is the largest violation.
fn separated(x: &Cube, cuts: &[Inequality], message: String) -> Outcome<Solution> {
    let worst = cuts.iter().map(|cut| cut.violation(x)).fold(0.0, f64::max);
    Outcome::new(Status::Solved, message).with(worst, Solution::separation(x, cuts))
}
