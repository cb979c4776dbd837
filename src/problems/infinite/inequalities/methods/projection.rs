//! Find a constraint whose violation v is within ε of the largest, H, and project x on its boundary. A convex
//! constraint is linearised first. For a diagonal scaling, the worst constraint is an eigenvector.
//!
//! Source: Hu, chapter 9, Methods 1 and 2 and Section 5. As its Comment 3 notes, they never stop on the
//! boundary of the solution set, so unless `book-rules` is set they stop when H ≤ 1e−8.

use engine::{About, Line, Method, Outcome, Param, Settings, Source, Status, Stop, Trace, require};
use math::vector::{dot, max_abs, zip};
use text::tuple;

use super::narration;
use super::theorems::Theorems;
use super::{FINISH, TOLERANCE, conclude};
use crate::Weighted;
use crate::grid::Finding;
use crate::inequalities::system::{Cut, System};
use crate::inequalities::{Inequalities, PROBE, START, Solution, State};

const BEGIN: Line = Line::new("Start", "at any point x");
const REPEAT: Line = Line::new("Repeat", "while some constraint is violated:");
const FIND: Line =
    Line::new("Find", "a u whose violation v is the largest, or within ε of it").indented().fine();
const HALVE: Line = Line::new("Halve", "ε and search again, if that u has −ε < v ≤ 0").indented().fine();
const PROJECT: Line =
    Line::new("Project", "x on its line: x ← x − v·w/|w|², where w is the constraint's gradient").indented();

const UNTIL_DEFINITE: Line =
    Line::new("Repeat", "until the least eigenvalue λ of B is positive, or reaches 1:");
const EIGENVECTOR: Line =
    Line::new("Find", "its eigenvector u. The constraint uᵀB u ≥ 1 is violated by v = 1 − λ")
        .indented()
        .fine();

const ORACLE: Param = Param::choice(
    "oracle",
    "Search",
    &[("exact", "exact"), ("lazy", "lazy"), ("relative", "relative")],
)
.help("Exact takes the worst u. Lazy takes the first within ε = 1/(k + 1) of it. Relative keeps ε ≤ H/2 too.")
.toolbar();
const BOOK_RULES: Param = Param::flag("book-rules", "Stop as printed", false)
    .help("Stops only when v ≤ −ε, which never happens on the boundary of the solution set.");
const STOP: Param =
    Param::choice("stop", "Stop", &[("positive-definite", "positive definite"), ("full", "full system")])
        .help("Whether the least eigenvalue must exceed 0, or reach 1.")
        .toolbar();

/// The share of H that the relative search may give away.
const ALPHA: f64 = 0.5;
const MAX_HALVINGS: usize = 40;
/// Beyond this, rounding errors swamp the violations.
const FARTHEST: f64 = 1e12;
/// An eigenvalue must exceed this rounding error to count as positive.
const LEAST_EIGENVALUE: f64 = 1e-12;

pub const LINEAR: Method<Inequalities> = Method {
    about: About {
        id: "project-linear",
        title: "Projection",
        family: "Projections",
        idea: "Drop a perpendicular on the constraint that is violated most, and repeat.",
        source: Source::Book(9),
        listing: &[BEGIN, REPEAT, FIND, HALVE, PROJECT, FINISH],
        params: &[ORACLE, START, PROBE, BOOK_RULES],
        max_steps: 4002,
    },
    applies: |problem, _| match problem.system {
        System::Linear(_) => Ok(()),
        System::Convex(..) => Err("This system is given by g. Use the subgradient projection.".into()),
        System::Scaling(_) => Err(USE_SCALING.into()),
    },
    run,
};

pub const CONVEX: Method<Inequalities> = Method {
    about: About {
        id: "project-convex",
        title: "Subgradient projection",
        idea: "Replace the worst constraint by its tangent at x, and project on that.",
        ..LINEAR.about
    },
    applies: |problem, _| require(!matches!(problem.system, System::Scaling(_)), USE_SCALING),
    run,
};

pub const SCALING: Method<Inequalities> = Method {
    about: About {
        id: "diagonal-scaling",
        title: "Diagonal scaling",
        idea: "Let the lowest eigenvector name the worst constraint, until diag(x) A is positive definite.",
        listing: &[BEGIN, UNTIL_DEFINITE, EIGENVECTOR, PROJECT, FINISH],
        params: &[STOP, START, PROBE],
        ..LINEAR.about
    },
    applies: |problem, _| require(matches!(problem.system, System::Scaling(_)), NO_MATRIX),
    run,
};

const USE_SCALING: &str = "This instance is a matrix. Use diagonal scaling.";
const NO_MATRIX: &str = "This instance has no matrix A. Use one of the other projections.";

/// How a run searches and when it stops.
struct Rules {
    is_scaling: bool,
    is_printed: bool,
    /// The search settles within min(1/(k + 1), `alpha` H) of the maximum.
    alpha: f64,
    /// The largest violation that ends the run.
    goal: f64,
}

impl Rules {
    fn of(problem: &Inequalities, settings: &Settings) -> Self {
        let is_scaling = matches!(problem.system, System::Scaling(_));
        let is_printed = !is_scaling && settings.flag(&BOOK_RULES);
        let alpha = match settings.text(&ORACLE).as_str() {
            "lazy" if !is_scaling => f64::INFINITY,
            "relative" if !is_scaling => ALPHA,
            _ => 0.0,
        };
        let is_early = is_scaling && settings.text(&STOP) != "full";
        let goal = if is_early {
            1.0 - LEAST_EIGENVALUE
        } else if is_printed {
            0.0
        } else {
            TOLERANCE
        };
        Self { is_scaling, is_printed, alpha, goal }
    }
}

fn run(
    problem: &Inequalities,
    settings: &Settings,
    trace: &mut Trace<Inequalities>,
) -> Result<Outcome<Solution>, Stop> {
    let system = &problem.system;
    let rules = Rules::of(problem, settings);
    let mut worst = system.worst(&problem.start(settings));
    let mut theorems = Theorems::new(problem, settings, &worst.from, rules.alpha);
    let mut solution = Solution { x: worst.from.clone(), ..Solution::default() };
    trace.work(system.search_work());
    trace.step(&BEGIN, |step| narration::start(step, system, &theorems, &worst))?;
    let limit = |message: &str| (Status::Limit, message.to_owned());
    let mut k = 0;
    let ending = loop {
        let epsilon = 1.0 / (k + 1) as f64;

        // Stop, unless a proof finds a violation that the search has missed.
        let scrutiny = (worst.value <= rules.goal).then(|| system.scrutinise(&worst.from, TOLERANCE));
        if let Some(Finding::Violated(peak)) = scrutiny {
            worst = Cut { value: peak.value, ..system.cut(&worst.from, peak.at) };
            theorems.has_hidden_violation = true;
        }
        if !worst.is_finite() || max_abs(&worst.from) > FARTHEST {
            break limit(narration::OUT_OF_RANGE);
        }
        if let Some(finding @ (Finding::Satisfied | Finding::Unsettled)) = scrutiny {
            if rules.is_printed && !halve_until_sure(trace, &worst, epsilon)? {
                break limit(narration::ON_THE_BOUNDARY);
            }
            break narration::success(system, &worst, k, finding);
        }
        if theorems.is_cycling() {
            break limit(narration::CYCLING);
        }

        // Find a constraint.
        let was_hidden = scrutiny.is_some();
        let allowance = if was_hidden { 0.0 } else { epsilon.min(rules.alpha * worst.value) };
        let (cut, slack) = search(system, &worst, allowance, trace)?;
        let line = if rules.is_scaling { &EIGENVECTOR } else { &FIND };
        trace.step(line, |step| narration::finding(step, system, &cut, worst.value, slack, was_hidden))?;
        if let Some(ending) = dead_end(system, &cut, &mut solution) {
            break ending;
        }

        // Project on it.
        let before = std::mem::replace(&mut worst, system.worst(&cut.foot())).value;
        theorems.advance(&cut, &worst.from);
        solution.x.clone_from(&worst.from);
        k += 1;
        if worst.is_finite() {
            trace.keep(worst.value.max(0.0), solution.clone());
        }
        trace.work(system.search_work());
        trace.step(&PROJECT, |step| {
            narration::projection(step, system, &theorems, &cut, &worst);
            theorems.check_move(step, &cut, before, slack);
        })?;
    };
    let state = State { x: solution.x.clone(), ..State::default() };
    Ok(conclude(trace, &state, ending, (worst.value, solution)))
}

/// The first violated grid point within ε of the maximum, and the ε that it took.
fn search(
    system: &System,
    worst: &Cut,
    mut epsilon: f64,
    trace: &mut Trace<Inequalities>,
) -> Result<(Cut, f64), Stop> {
    if epsilon == 0.0 {
        return Ok((worst.clone(), 0.0));
    }
    let profile = system.profile(&worst.from);
    trace.work(profile.len());
    loop {
        let first = system.nodes().into_iter().zip(&profile).find(|(_, v)| **v >= worst.value - epsilon);
        let cut = first.map(|(u, _)| system.cut(&worst.from, u)).filter(Cut::is_finite);
        let cut = cut.unwrap_or_else(|| worst.clone());
        if cut.value > 0.0 || epsilon < worst.value {
            return Ok((if cut.value > 0.0 { cut } else { worst.clone() }, epsilon));
        }
        halve(trace, &cut, &mut epsilon)?;
    }
}

/// The printed test of a point that violates nothing. False if it shows no sign of ending.
fn halve_until_sure(trace: &mut Trace<Inequalities>, worst: &Cut, mut epsilon: f64) -> Result<bool, Stop> {
    for _ in 0..MAX_HALVINGS {
        if worst.value <= -epsilon {
            return Ok(true);
        }
        halve(trace, worst, &mut epsilon)?;
    }
    Ok(false)
}

fn halve(trace: &mut Trace<Inequalities>, cut: &Cut, epsilon: &mut f64) -> Result<(), Stop> {
    let slack = *epsilon;
    *epsilon /= 2.0;
    trace.step(&HALVE, |step| narration::halving(step, cut, slack))
}

/// The ending if a violated constraint has no gradient. One that is merely short leads on, to a point far away.
fn dead_end(system: &System, cut: &Cut, solution: &mut Solution) -> Option<(Status, String)> {
    if !cut.is_flat() {
        return None;
    }
    let u = tuple(&cut.u);
    let alone = [Weighted { index: cut.u[0], weight: 1.0 }];
    if let System::Scaling(matrix) = system
        && let Some(direction) = blind_direction(matrix, &cut.u)
    {
        solution.direction = direction;
        return Some((
            Status::Infeasible,
            format!("For u = {u}, uᵀB u is 0 whatever x is, so no scaling exists."),
        ));
    }
    if system.is_refuted_by(&alone, &cut.from) {
        solution.contradiction = alone.into();
        let message =
            format!("The constraint u = {u} is violated even at its minimum, so there is no solution.");
        return Some((Status::Infeasible, message));
    }
    let message =
        format!("The constraint u = {u} is flat here, or nearly so. There may be a solution elsewhere.");
    let is_in_range = max_abs(&cut.foot()) <= FARTHEST;
    (!is_in_range).then_some((Status::Limit, message))
}

/// `u` without its rounding errors, if then every uᵢ(Au)ᵢ is 0.
fn blind_direction(matrix: &[Vec<f64>], u: &[f64]) -> Option<Vec<f64>> {
    /// The error of an eigenvector's entries.
    const NOISE: f64 = 1e-12;
    let u: Vec<f64> = u.iter().map(|&entry| if entry.abs() < NOISE { 0.0 } else { entry }).collect();
    let cancels = |row: &[f64]| dot(row, &u).abs() <= NOISE * max_abs(&zip(row, &u, |a, u| a * u));
    matrix.iter().zip(&u).all(|(row, &entry)| entry == 0.0 || cancels(row)).then_some(u)
}
