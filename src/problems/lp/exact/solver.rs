//! The frame of the chapter's methods: how they find an optimal tableau, begin, report a step and end.

use std::rc::Rc;

use engine::{Check, Claim, Line, Outcome, Param, Settings, Stop, Trace};

use super::form::{Form, Pair};
use super::methods::{balinski_tucker, tableau_to_pair};
use super::narration::{self, report};
use super::state::{ExactState, Offer, Set, Staircase, StrictSolution};
use super::tableau::Tableau;
use crate::forms::Equations;
use crate::program::Conclusion;
use crate::rational::linear::{Vector, indices, listed, support};
use crate::rational::{Fraction, typed};
use crate::verdict::confirm;
use crate::{Lp, Solution, words, work};

pub const BASIS: Param = Param::text("basis", "Starting basis")
    .help("The numbers of an optimal basis's columns, such as 3, 4, 5. By default, the one that Bland's rule finds.");
pub const PAIR: Param = Param::text("pair", "Starting pair")
    .help("Every entry of x, slacks included, then optionally the dual values, such as 1, 1/2, 0. It is checked exactly.");

pub const FROM_TABLEAU: Line =
    Line::new("Start", "from an optimal tableau of: minimise cᵀx with Ax = b and x ≥ 0");
pub const FROM_PAIR: Line =
    Line::new("Start", "from an optimal pair x, s of: minimise cᵀx with Ax = b and x ≥ 0");
pub const FINISH: Line = Line::new("Finish", "with the optimum, and what the method has found out about it");

pub const OPTIMAL: Claim = Claim::invariant("pair-optimal", "The pair is feasible, with gap 0", "Theorem 3");
pub const STRICT: Claim = Claim::theorem("pair-strict", "xⱼ sⱼ = 0 and xⱼ + sⱼ > 0 for every j", "Lemma 1");
pub const UNIQUE: Claim =
    Claim::theorem("partition-unique", "x is positive only in I, and s only in J", "Lemmas 2 and 5");

const MAX_EQUATIONS: usize = 60;
const MAX_COLUMNS: usize = 140;

pub fn is_small(lp: &Lp, _: &Settings) -> Result<(), String> {
    let fits = |m: usize, n: usize| m <= MAX_EQUATIONS && n <= MAX_COLUMNS;
    let form = fits(lp.program.rows.len(), lp.program.variables.len()).then(|| Equations::new(&lp.program));
    if form.is_some_and(|form| fits(form.b.len(), form.c.len())) {
        return Ok(());
    }
    Err(format!(
        "Its exact tableau is limited to {MAX_EQUATIONS} equations and {MAX_COLUMNS} columns. Use simplex."
    ))
}

/// What is impossible in exact arithmetic if the chapter's proofs are right.
pub fn impossible() -> Stop {
    Stop::Failed("A choice that the proof promises does not exist.".into())
}

/// The claims that a step tests.
pub type Claims<'a> = &'a [(&'static Claim, Check)];

pub struct Solver<'a, 't> {
    lp: &'a Lp,
    pub state: ExactState,
    pub settings: &'a Settings,
    /// `None` outside a run.
    trace: Option<&'a mut Trace<'t, Lp>>,
    is_unseen: bool,
}

/// Runs `method`, which returns a sentence on what it has found.
pub fn run(
    lp: &Lp,
    settings: &Settings,
    trace: &mut Trace<Lp>,
    method: fn(&mut Solver) -> Result<String, Stop>,
) -> Result<Outcome<Solution>, Stop> {
    let mut solver = match Solver::new(lp, settings, Some(trace))? {
        Ok(solver) => solver,
        Err(conclusion) => {
            return Ok(confirm(lp, conclusion, trace)?.announce(
                lp,
                trace,
                &FINISH,
                "There is no optimal pair.",
            ));
        }
    };
    let finding = method(&mut solver)?;
    let ExactState { form, pair, .. } = &solver.state;
    let conclusion =
        Conclusion::Optimal { values: form.values(&pair.x), multipliers: form.multipliers(&pair.y) };
    let claims = solver.pair_claims(false);
    let state = solver.state;
    let conclusion = confirm(lp, conclusion, trace)?;
    trace.end(&FINISH, |step| {
        report(step, lp, &state, &claims);
        step.say(|| format!("{finding} {}", words::answer(&lp.program, &conclusion)));
    });
    let mut outcome = conclusion.outcome(&lp.program);
    outcome.message = format!("{} {finding}", outcome.message);
    Ok(outcome)
}

impl<'a, 't> Solver<'a, 't> {
    /// A state with an optimal tableau, or else the proof that there is none.
    pub fn new(
        lp: &'a Lp,
        settings: &'a Settings,
        mut trace: Option<&'a mut Trace<'t, Lp>>,
    ) -> Result<Result<Self, Conclusion>, Stop> {
        let form = Rc::new(Form::new(&lp.program));
        let n = form.c.len();
        let wanted = settings.numbers(&BASIS).unwrap_or_default();
        let mut columns = indices(n, &|j| wanted.contains(&(j as f64 + 1.0)));
        columns.extend((0..n).rev());
        let mut tableau = Tableau::new(&form, &columns);
        let ending = tableau.solve(&form, &mut || trace.as_mut().map_or(Ok(()), |trace| trace.pulse()))?;
        if let Some(trace) = &mut trace {
            trace.work((form.b.len() + tableau.pivots()) * work::PIVOT);
        }
        if let Some(conclusion) = ending {
            return Ok(Err(conclusion));
        }
        let pair = tableau.pair();
        let staircase = Staircase::new(tableau);
        let state = ExactState {
            form,
            known: None,
            pair,
            estimate: None,
            sets: staircase.sets(),
            staircase,
            shows_tableau: false,
            is_sorting: false,
            pivot: None,
            routes: Default::default(),
            offer: Offer::Nothing,
        };
        let mut solver = Self { lp, state: state.clone(), settings, trace, is_unseen: true };
        balinski_tucker::build(&mut solver)?;
        tableau_to_pair::descend(&mut solver)?;
        let known = StrictSolution { pair: solver.state.pair, staircase: solver.state.staircase };
        solver.state = ExactState { known: Some(Rc::new(known)), ..state };
        solver.is_unseen = false;
        Ok(Ok(solver))
    }

    /// Reports a step. Each searches or updates the tableau once, besides any [`Self::work`].
    pub fn step(
        &mut self,
        line: &'static Line,
        claims: Claims,
        caption: &dyn Fn(&ExactState) -> String,
    ) -> Result<(), Stop> {
        self.work(work::PIVOT);
        match &mut self.trace {
            Some(trace) if !self.is_unseen => trace.step(line, |step| {
                report(step, self.lp, &self.state, claims);
                step.say(|| caption(&self.state));
            })?,
            _ => self.pulse()?,
        }
        self.state.pivot = None;
        self.state.offer = Offer::Nothing;
        Ok(())
    }

    /// What is done beforehand, for the picture and the claims, does not count.
    pub fn work(&mut self, sweeps: usize) {
        if let Some(trace) = self.trace.as_mut().filter(|_| self.state.known.is_some()) {
            trace.work(sweeps);
        }
    }

    /// Counts a Gaussian elimination, which has a pivot for each equation.
    pub fn count_elimination(&mut self) {
        self.work(self.state.form.b.len() * work::PIVOT);
    }

    /// Lets a time limit act between steps.
    pub fn pulse(&mut self) -> Result<(), Stop> {
        self.trace.as_mut().map_or(Ok(()), |trace| trace.pulse())
    }

    /// Runs a `part` of a method without showing its steps.
    pub fn unseen(&mut self, part: fn(&mut Solver) -> Result<(), Stop>) -> Result<(), Stop> {
        self.is_unseen = true;
        let result = part(self);
        self.is_unseen = false;
        result
    }

    pub fn start_from_tableau(&mut self) -> Result<(), Stop> {
        self.state.shows_tableau = true;
        self.state.is_sorting = true;
        self.state.offer = Offer::Pivots;
        self.step(&FROM_TABLEAU, &[], &narration::optimal_tableau)
    }

    /// Begins at the typed pair if it is optimal, and strict where that is needed; otherwise at a computed one.
    pub fn start_from_pair(&mut self, must_be_strict: bool) -> Result<(), Stop> {
        self.state.pair = self.known().pair.clone();
        let text = self.settings.text(&PAIR);
        let typed = self.typed_pair(&text).filter(|pair| !must_be_strict || pair.undecided().is_empty());
        let was_rejected = typed.is_none() && !text.is_empty();
        if let Some(pair) = typed {
            self.state.pair = pair;
        }
        self.state.sort_by_pair();
        self.state.offer = Offer::Start;
        let claims = self.pair_claims(self.state.pair.undecided().is_empty());
        self.step(&FROM_PAIR, &claims, &|state| narration::starting_pair(state, was_rejected))
    }

    fn typed_pair(&self, text: &str) -> Option<Pair> {
        let (mut x, form): (Vector, _) = (Vec::new(), &self.state.form);
        for word in text.replace('−', "-").split([',', ';', ' ', '(', ')']).filter(|word| !word.is_empty())
        {
            let (top, bottom) = word.split_once('/').unwrap_or((word, "1"));
            let [top, bottom] = [top, bottom].map(exact_number);
            x.push(&top? / &bottom.filter(|bottom| bottom.sign() != 0)?);
        }
        let y = match x.len().checked_sub(form.c.len())? {
            0 => self.state.pair.y.clone(),
            rest => (rest == form.b.len()).then(|| x.split_off(form.c.len()))?,
        };
        Some(form.pair(x, y)).filter(|pair| form.is_optimal(pair))
    }

    /// Before there is one, the state's own pair and staircase stand in.
    pub fn known(&self) -> Rc<StrictSolution> {
        let ExactState { known, pair, staircase, .. } = &self.state;
        known
            .clone()
            .unwrap_or_else(|| Rc::new(StrictSolution { pair: pair.clone(), staircase: staircase.clone() }))
    }

    pub fn pair_claims(&self, is_strict: bool) -> Vec<(&'static Claim, Check)> {
        let (pair, known) = (&self.state.pair, self.known());
        let is_within =
            |own: &[Fraction], whole: &[Fraction]| support(own).iter().all(|&j| whole[j].sign() > 0);
        let mut claims = vec![
            (&OPTIMAL, Check::holds(self.state.form.is_optimal(pair))),
            (&UNIQUE, Check::holds(is_within(&pair.x, &known.pair.x) && is_within(&pair.s, &known.pair.s))),
        ];
        claims.extend(is_strict.then(|| (&STRICT, Check::holds(pair.undecided().is_empty()))));
        claims
    }

    /// The dimensions τ and ν of the two optimal faces, from the rank of the columns I.
    pub fn dimensions(&self) -> [usize; 2] {
        let (form, positive) = (&self.state.form, support(&self.known().pair.x));
        [form.dependencies(&positive).len(), form.normals(&positive).len()]
    }

    /// A sentence on the partition that the state's sets hold.
    pub fn partition(&self) -> String {
        let ([i, j], [tau, nu]) =
            ([Set::I, Set::J].map(|set| listed(&self.state.members(&[set]))), self.dimensions());
        format!("I = {i} and J = {j}. The optimal faces have dimensions τ = {tau} and ν = {nu}.")
    }
}

/// A decimal, or a whole number of any length.
fn exact_number(word: &str) -> Option<Fraction> {
    let decimal = || word.parse().ok().filter(|value: &f64| value.is_finite()).map(typed::fraction);
    Fraction::parse_whole(word).or_else(decimal)
}
