//! Do not finish a finite program before adding the next point. Take dual affine scaling steps until the primal
//! estimate is roughly feasible, add the t that it violates most, and carry the weights over.
//!
//! Source: Lin, Fang and Wu, chapter 11, Algorithm 1. At tight tolerances its weights collapse before the right points
//! are in, so by default we recentre them, at most once for each set of points.

use engine::{About, Line, Method, Outcome, Param, Settings, Source, Status, Step, Stop, Trace, always};
use math::vector::{dot, max_abs, norm};
use text::{count, num};

use super::dual_point::{DualPoint, Scaling};
use super::theorems::{self, Audit, EFFORT, THRESHOLD};
use super::{ESTIMATE, Ending, FINISH, MAX_POINTS, NO_VALUE, is_new, keep, narration};
use crate::grid::{Finding, Peak};
use crate::rows::Row;
use crate::semi_infinite::published::{self, Published, Round};
use crate::semi_infinite::{START, SemiInfinite, Solution, State, finite};

const BEGIN: Line = Line::new("Start", "with one point t₁, and a weight w that keeps s positive");
const REPEAT: Line = Line::new("Repeat", "until x clears the obstacle and c·x meets D:");
const AIM: Line =
    Line::new("Find", "the shortest z with A(z/s) = B, dividing entry by entry. The estimate is x = z/s")
        .indented();
const SCALE: Line = Line::new("Step", "s ← s·(1 − α·z/max z), which raises D").indented().fine();
const RECENTRE: Line =
    Line::new("Recentre", "s by Newton's method, if z is 100 times smaller than the deepest dip")
        .indented()
        .marked();
const CUT: Line = Line::new(
    "Add",
    "the t of the deepest dip, once x is within ε of the chosen constraints; then ε ← (1 − θ)ε",
)
.indented();

const ALPHA: Param =
    Param::number("alpha", "Step share α", 0.1, 0.99, 0.9).help("How far a step goes towards the boundary.");
const GAMMA: Param =
    Param::number("gamma", "Caution γ", 1.1, 100.0, 2.5).help("A new weight takes 1/γ of the room there is.");
const THETA: Param =
    Param::number("theta", "Shrinkage θ", 0.01, 0.99, 0.5).help("Each cut multiplies ε by 1 − θ.");
const EPSILON: Param = Param::number("epsilon", "First threshold ε", 1e-6, 100.0, 1.0)
    .help("How negative the estimate may be at the first cut.");
const NO_RECENTRING: Param =
    Param::flag("no-recentring", "No recentring", false).help("Algorithm 1 as printed, which may jam.");
const BOOK_RULES: Param = Param::flag("book-rules", "Rules of the tables", false)
    .help("No recentring, and the loose tests for cutting and stopping that produced the chapter's tables.");

/// The chapter's three tests for stopping: on the violation, on the last rise of D, and on the estimate's negative part.
const BOOK_TOLERANCE: f64 = 1e-4;
const BOOK_SETTLED: f64 = 5e-7;
const BOOK_NEGATIVITY: f64 = 0.025;
/// Steps this much shorter than the violation would take hundreds more to remove it.
const JAMMED: f64 = 0.01;
/// Weights that are off the dual's equations by more than this share prove nothing.
const MOST_DRIFT: f64 = 1e-6;
const MAX_FACTORISATIONS: usize = 1000;

pub const METHOD: Method<SemiInfinite> = Method {
    about: About {
        id: "dual-affine",
        title: "Dual affine scaling",
        family: "Adding points",
        idea: "Add the next point long before the current program is solved, and keep the weights found so far.",
        source: Source::Book(11),
        listing: &[BEGIN, REPEAT, AIM, SCALE, RECENTRE, CUT, FINISH],
        params: &[START, BOOK_RULES, NO_RECENTRING, ALPHA, GAMMA, THETA, EPSILON],
        max_steps: 1500,
    },
    applies: always,
    run,
};

struct Run<'a> {
    problem: &'a SemiInfinite,
    settings: &'a Settings,
    dual: DualPoint,
    state: State,
    epsilon: f64,
    /// One for each set of points so far.
    rounds: Vec<Round>,
    printed: Option<&'static Published>,
    follows_book: bool,
    recentres: bool,
}

fn run(
    problem: &SemiInfinite,
    settings: &Settings,
    trace: &mut Trace<SemiInfinite>,
) -> Result<Outcome<Solution>, Stop> {
    let start = problem.start(settings);
    let candidates = problem.rows.usable(start).into_iter().chain(problem.rows.table.iter().cloned());
    let dual = candidates
        .chain([finite::artificial(problem.size())])
        .find_map(|row| DualPoint::inside(&problem.c, row));
    let follows_book = settings.flag(&BOOK_RULES);
    let mut run = Run {
        problem,
        settings,
        dual: dual.ok_or_else(|| Stop::Failed("No weight lies inside the dual. Try rescaling c.".into()))?,
        state: State::default(),
        epsilon: settings.number(&EPSILON),
        rounds: vec![Round::default()],
        printed: published::find(problem, start).filter(|_| follows_book),
        follows_book,
        recentres: !follows_book && !settings.flag(&NO_RECENTRING),
    };
    run.note(0);
    trace.step(&BEGIN, |step| {
        run.describe(step);
        step.say(|| narration::first_point(start, &run.dual));
    })?;
    let ending = run.iterate(trace)?;
    Ok(ending.report(problem, trace, &|step| run.tabulate(step)))
}

impl Run<'_> {
    fn iterate(&mut self, trace: &mut Trace<SemiInfinite>) -> Result<Ending, Stop> {
        let problem = self.problem;
        let delta = problem.delta;
        let mut may_recentre = self.recentres;
        while self.factorisations() < MAX_FACTORISATIONS && self.dual.rows.len() < MAX_POINTS {
            let Some((scaling, mut worst)) = self.scale(trace)? else { return Ok(self.breakdown()) };
            let negativity = -scaling.estimate.iter().copied().fold(0.0, f64::min);
            let violation = worst.value.max(negativity);
            if may_recentre && violation > delta && max_abs(&scaling.z) < JAMMED * violation {
                self.recentre(trace, violation / scaling.z.len() as f64)?;
                may_recentre = false;
                continue;
            }
            let mut is_violated = worst.value > if self.follows_book { 0.0 } else { delta };
            if let Some(ending) = self.stop(&scaling, worst.value, negativity) {
                let Some(hidden) = self.hidden_violation(&ending) else { return Ok(ending) };
                worst = hidden;
                is_violated = true;
                self.state.worst = Some(hidden);
            }
            let threshold = match self.follows_book {
                true => self.epsilon * norm(&scaling.estimate),
                false => self.epsilon.max(delta),
            };
            if negativity <= threshold && is_violated && is_new(problem, &self.dual.rows, worst.at) {
                let Some(row) = problem.rows.usable(worst.at) else {
                    return Ok(Ending::limit(self.state.clone(), NO_VALUE));
                };
                if !self.cut(trace, row, threshold)? {
                    return Ok(self.breakdown());
                }
                may_recentre = self.recentres;
            }
        }
        let message =
            format!("There is no convergence after {}.", count(self.factorisations(), "factorisation"));
        Ok(Ending::infeasible(self.problem, &self.dual.rows)
            .unwrap_or_else(|| Ending::limit(self.state.clone(), message)))
    }

    /// `None` if the step is unbounded, or rounding has spoilt it.
    fn scale(&mut self, trace: &mut Trace<SemiInfinite>) -> Result<Option<(Scaling, Peak)>, Stop> {
        let problem = self.problem;
        let Some(scaling) = self.dual.scale(self.settings.number(&ALPHA)) else { return Ok(None) };
        let is_spoilt = !self.audit().is_accurate(&scaling);
        if is_spoilt && self.recentres {
            return Ok(None);
        }
        self.state.x = scaling.estimate[..problem.size()].to_vec();
        let worst = problem.rows.worst(&self.state.x);
        self.state.worst = Some(worst).filter(|worst| worst.value > problem.delta);
        self.note(1);
        keep(problem, trace, &self.state, ESTIMATE);
        trace.work(self.factorisation_work() + problem.rows.grid.search_work());
        trace.step(&SCALE, |step| {
            step.also(&AIM);
            theorems::measure(step, problem, &self.state);
            self.audit().scaling(step, &scaling);
            self.describe(step);
            step.say(|| narration::scaled(problem, &self.dual, &self.state));
        })?;
        Ok((self.dual.drift(&problem.c) <= MOST_DRIFT).then_some((scaling, worst)))
    }

    fn recentre(&mut self, trace: &mut Trace<SemiInfinite>, mu: f64) -> Result<(), Stop> {
        let before = self.dual.value();
        let factorisations = self.dual.recentre(mu);
        self.note(factorisations);
        trace.work(factorisations * self.factorisation_work());
        trace.step(&RECENTRE, |step| {
            self.describe(step);
            step.say(|| narration::recentred(before, self.dual.value(), factorisations));
        })
    }

    /// False on a breakdown.
    fn cut(&mut self, trace: &mut Trace<SemiInfinite>, row: Row, threshold: f64) -> Result<bool, Stop> {
        let t = row.index;
        let before = self.dual.value();
        let chosen = self.state.clone();
        // A point with b ≤ 0 cannot raise D, so one more step pays for it.
        if row.b <= 0.0 && self.scale(trace)?.is_none() {
            return Ok(false);
        }
        let weight = self.dual.add(row, self.settings.number(&GAMMA), self.dual.value() - before);
        let k = self.rounds.len();
        let effort = self.rounds.last().map_or(0, |round| round.factorisations);
        self.epsilon *= 1.0 - self.settings.number(&THETA);
        self.state = chosen;
        self.rounds.push(Round::default());
        self.note(0);
        trace.step(&CUT, |step| {
            step.metric_at(&EFFORT, k as f64, effort as f64);
            step.metric_at(&THRESHOLD, k as f64, self.epsilon);
            self.audit().cut(step, &self.state.x, before, threshold);
            self.describe(step);
            step.say(|| narration::cut(&self.state, t, weight, self.epsilon));
        })?;
        Ok(true)
    }

    fn stop(&self, scaling: &Scaling, violation: f64, negativity: f64) -> Option<Ending> {
        let problem = self.problem;
        let value = self.dual.value();
        let error = violation.max(negativity).max((dot(&problem.c, &self.state.x) - value).abs());
        let optimal = |tolerance| Ending::optimal(problem, &self.dual.rows, self.state.clone(), tolerance);
        if !self.follows_book {
            return (error <= problem.delta).then(|| optimal(problem.delta));
        }
        let has_settled = (value - scaling.before).abs() < BOOK_SETTLED * (1.0 + scaling.before).abs();
        (has_settled
            && negativity <= BOOK_NEGATIVITY * norm(&scaling.estimate)
            && violation <= BOOK_TOLERANCE)
            .then(|| {
                if error <= BOOK_TOLERANCE {
                    return optimal(BOOK_TOLERANCE);
                }
                let message = format!(
                    "The printed test stops here, though x is still {} from being proved optimal.",
                    num(error)
                );
                Ending::limit(self.state.clone(), message)
            })
    }

    /// A new point that the search has missed, if that is what keeps `ending` from being a solution.
    fn hidden_violation(&self, ending: &Ending) -> Option<Peak> {
        if ending.status != Status::Limit || self.follows_book {
            return None;
        }
        match self.problem.rows.scrutinise(&self.state.x, self.problem.delta) {
            Finding::Violated(peak) if is_new(self.problem, &self.dual.rows, peak.at) => Some(peak),
            _ => None,
        }
    }

    /// An unbounded dual means infeasibility, but rounding can fake one, so a linear program has the last word.
    fn breakdown(&self) -> Ending {
        Ending::infeasible(self.problem, &self.dual.rows).unwrap_or_else(|| {
            let remedy = if self.recentres {
                "Use cutting planes, or a larger delta."
            } else {
                "Recentring prevents this."
            };
            let work = count(self.factorisations(), "factorisation");
            Ending::limit(
                self.state.clone(),
                format!(
                    "Jammed after {work}: the weights have collapsed, and rounding has taken over. {remedy}"
                ),
            )
        })
    }

    fn factorisations(&self) -> usize {
        self.rounds.iter().map(|round| round.factorisations).sum()
    }

    fn factorisation_work(&self) -> usize {
        self.dual.rows.len().pow(2)
    }

    /// Brings the records up to date after a move that took `factorisations`.
    fn note(&mut self, factorisations: usize) {
        self.state.points = finite::weighted(&self.dual.rows, self.dual.weights());
        if let Some(round) = self.rounds.last_mut() {
            round.factorisations += factorisations;
            round.cost = dot(&self.problem.c, &self.state.x);
            round.dual = self.dual.value();
        }
    }

    fn audit(&self) -> Audit<'_> {
        Audit { problem: self.problem, dual: &self.dual, may_jam: !self.recentres }
    }

    fn describe(&self, step: &mut Step<SemiInfinite>) {
        self.audit().feasibility(step);
        self.tabulate(step);
        step.show(|| self.state.clone());
    }

    fn tabulate(&self, step: &mut Step<SemiInfinite>) {
        if let Some(printed) = self.printed {
            step.table(|| printed.beside_inexact(&self.rounds));
        }
    }
}
