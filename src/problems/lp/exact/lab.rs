//! The frame of the chapter's methods: how they find an optimal tableau, begin, report a step and end.

use std::rc::Rc;

use engine::{Check, Claim, Line, Metric, Outcome, Param, Settings, Step, Stop, Table, Trace};
use scene::Scale;
use text::{num, subscript};

use super::board::{Board, Known, Offer, Set, Staircase};
use super::form::{Form, Pair};
use super::methods::{balinski_tucker, tableau_to_pair};
use super::tableau::Tableau;
use crate::forms::Equations;
use crate::program::Conclusion;
use crate::rational::linear::{Vector, floats, indices, listed, support, written};
use crate::rational::{Fraction, typed};
use crate::verdict::confirm;
use crate::{Lp, Solution, State};

pub const BASIS: Param = Param::text("basis", "Starting basis")
    .help("The numbers of an optimal basis's columns, such as 3, 4, 5. By default, the one that Bland's rule finds.");
pub const PAIR: Param = Param::text("pair", "Starting pair")
    .help("Every entry of x, slacks included, then optionally those of y, such as 1, 1/2, 0. It is checked exactly.");

pub const START: Line = Line::new("Start", "from an optimum of min c·x, A x = b, x ≥ 0");
pub const FINISH: Line = Line::new("Finish", "read off the answer");

const UNDECIDED: Metric = Metric::new("Indices with x = s = 0", Scale::Count);
const UNSORTED: Metric = Metric::new("Indices in the open block", Scale::Count);

pub const OPTIMAL: Claim = Claim::invariant("pair-optimal", "The pair is feasible, with gap 0", "Theorem 3");
pub const STRICT: Claim = Claim::theorem("pair-strict", "xⱼ sⱼ = 0 and xⱼ + sⱼ > 0 for every j", "Lemma 1");
pub const UNIQUE: Claim =
    Claim::theorem("partition-unique", "supp x and supp s lie in the one partition I, J", "Lemmas 2 and 5");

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

/// "x₃" for the index 2.
pub fn named(letter: char, index: usize) -> String {
    format!("{letter}{}", subscript(index + 1))
}

/// The claims that a step tests.
pub type Claims<'a> = &'a [(&'static Claim, Check)];

pub struct Lab<'a, 't> {
    pub board: Board,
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
    method: fn(&mut Lab) -> Result<String, Stop>,
) -> Result<Outcome<Solution>, Stop> {
    let mut lab = match Lab::new(lp, settings, Some(trace))? {
        Ok(lab) => lab,
        Err(conclusion) => {
            return Ok(confirm(lp, conclusion, trace)?.announce(
                lp,
                trace,
                &FINISH,
                "There is no optimal pair.",
            ));
        }
    };
    let finding = method(&mut lab)?;
    let Board { form, pair, .. } = &lab.board;
    let conclusion =
        Conclusion::Optimal { values: form.values(&pair.x), multipliers: form.multipliers(&pair.y) };
    let (claims, board) = (lab.pair_claims(false), lab.board);
    let mut outcome = confirm(lp, conclusion, trace)?.outcome(&lp.program);
    outcome.message = format!("{} {finding}", outcome.message);
    trace.end(&FINISH, |step| report(step, &board, &claims, &outcome.message));
    Ok(outcome)
}

impl<'a, 't> Lab<'a, 't> {
    /// A board with an optimal tableau, or else the proof that there is none.
    pub fn new(
        lp: &Lp,
        settings: &'a Settings,
        mut trace: Option<&'a mut Trace<'t, Lp>>,
    ) -> Result<Result<Self, Conclusion>, Stop> {
        let form = Rc::new(Form::new(&lp.program));
        let n = form.c.len();
        let wanted = settings.numbers(&BASIS).unwrap_or_default();
        let mut columns = indices(n, &|j| wanted.contains(&(j as f64 + 1.0)));
        columns.extend((0..n).rev());
        let mut tableau = Tableau::new(&form, &columns);
        if let Some(conclusion) =
            tableau.solve(&form, &mut || trace.as_mut().map_or(Ok(()), |trace| trace.pulse()))?
        {
            return Ok(Err(conclusion));
        }
        let (pair, staircase) = (tableau.pair(), Staircase::new(tableau));
        let board = Board {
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
        let mut lab = Self { board: board.clone(), settings, trace, is_unseen: true };
        balinski_tucker::build(&mut lab)?;
        tableau_to_pair::descend(&mut lab)?;
        let known = Known { pair: lab.board.pair, staircase: lab.board.staircase };
        lab.board = Board { known: Some(Rc::new(known)), ..board };
        lab.is_unseen = false;
        Ok(Ok(lab))
    }

    pub fn step(&mut self, line: &'static Line, claims: Claims, caption: &str) -> Result<(), Stop> {
        match &mut self.trace {
            Some(trace) if !self.is_unseen => {
                trace.step(line, |step| report(step, &self.board, claims, caption))?
            }
            _ => self.pulse()?,
        }
        (self.board.pivot, self.board.offer) = (None, Offer::Nothing);
        Ok(())
    }

    /// Lets a time limit act between steps.
    pub fn pulse(&mut self) -> Result<(), Stop> {
        self.trace.as_mut().map_or(Ok(()), |trace| trace.pulse())
    }

    /// Does `work` without showing its steps.
    pub fn unseen(&mut self, work: fn(&mut Lab) -> Result<(), Stop>) -> Result<(), Stop> {
        self.is_unseen = true;
        let result = work(self);
        self.is_unseen = false;
        result
    }

    pub fn start_from_tableau(&mut self) -> Result<(), Stop> {
        (self.board.shows_tableau, self.board.is_sorting, self.board.offer) = (true, true, Offer::Pivots);
        let (basis, open) = (listed(&self.board.staircase.tableau.basic()), self.board.pair.undecided());
        let rest = match open.is_empty() {
            true => "No index has x = s = 0, so nothing is open.".into(),
            false => format!("The indices {} have x = s = 0, and form the open block.", listed(&open)),
        };
        self.step(&START, &[], &format!("The basis {basis} is optimal. {rest}"))
    }

    /// Begins at the typed pair if it is optimal, and strict where that is needed; otherwise at a computed one.
    pub fn start_from_pair(&mut self, must_be_strict: bool) -> Result<(), Stop> {
        self.board.pair = self.known().pair.clone();
        let (text, mut remark) = (self.settings.text(&PAIR), "");
        match self.typed_pair(&text).filter(|pair| !must_be_strict || pair.undecided().is_empty()) {
            Some(pair) => self.board.pair = pair,
            None if text.is_empty() => {}
            None => remark = "The given pair fails the exact check, so another is used. ",
        }
        self.board.sort_by_pair();
        self.board.offer = Offer::Start;
        let Pair { x, s, .. } = &self.board.pair;
        let is_strict = self.board.pair.undecided().is_empty();
        let kind = if is_strict { "strictly complementary" } else { "optimal" };
        let caption = format!("{remark}The pair x = {}, s = {} is {kind}.", written(x), written(s));
        self.step(&START, &self.pair_claims(is_strict), &caption)
    }

    fn typed_pair(&self, text: &str) -> Option<Pair> {
        let (mut x, form): (Vector, _) = (Vec::new(), &self.board.form);
        for word in text.replace('−', "-").split([',', ';', ' ', '(', ')']).filter(|word| !word.is_empty())
        {
            let (top, bottom) = word.split_once('/').unwrap_or((word, "1"));
            let [top, bottom] = [top, bottom].map(exact_number);
            x.push(&top? / &bottom.filter(|bottom| bottom.sign() != 0)?);
        }
        let y = match x.len().checked_sub(form.c.len())? {
            0 => self.board.pair.y.clone(),
            rest => (rest == form.b.len()).then(|| x.split_off(form.c.len()))?,
        };
        Some(form.pair(x, y)).filter(|pair| form.is_optimal(pair))
    }

    /// Before there is one, the board's own pair and staircase stand in.
    pub fn known(&self) -> Rc<Known> {
        let Board { known, pair, staircase, .. } = &self.board;
        known.clone().unwrap_or_else(|| Rc::new(Known { pair: pair.clone(), staircase: staircase.clone() }))
    }

    pub fn pair_claims(&self, is_strict: bool) -> Vec<(&'static Claim, Check)> {
        let (pair, known) = (&self.board.pair, self.known());
        let is_within =
            |own: &[Fraction], whole: &[Fraction]| support(own).iter().all(|&j| whole[j].sign() > 0);
        let mut claims = vec![
            (&OPTIMAL, Check::holds(self.board.form.is_optimal(pair))),
            (&UNIQUE, Check::holds(is_within(&pair.x, &known.pair.x) && is_within(&pair.s, &known.pair.s))),
        ];
        claims.extend(is_strict.then(|| (&STRICT, Check::holds(pair.undecided().is_empty()))));
        claims
    }

    /// The dimensions τ and ν of the two optimal faces, from the rank of the columns I.
    pub fn dimensions(&self) -> [usize; 2] {
        let (form, positive) = (&self.board.form, support(&self.known().pair.x));
        [form.dependencies(&positive).len(), form.normals(&positive).len()]
    }

    /// A sentence on the partition that the board's sets hold.
    pub fn partition(&self) -> String {
        let ([i, j], [tau, nu]) =
            ([Set::I, Set::J].map(|set| listed(&self.board.members(&[set]))), self.dimensions());
        format!("I = {i} and J = {j}. The optimal faces have dimensions τ = {tau} and ν = {nu}.")
    }
}

/// A decimal, or a whole number of any length.
fn exact_number(word: &str) -> Option<Fraction> {
    let decimal = || word.parse().ok().filter(|value: &f64| value.is_finite()).map(typed::fraction);
    Fraction::parse_whole(word).or_else(decimal)
}

fn report(step: &mut Step<Lp>, board: &Board, claims: Claims, caption: &str) {
    let Board { form, pair, estimate, .. } = board;
    claims.iter().for_each(|&(claim, check)| step.check(claim, || check));
    if board.is_sorting {
        step.metric(&UNSORTED, board.members(&[Set::Unsorted]).len() as f64);
    } else if estimate.is_none() {
        step.metric(&UNDECIDED, pair.undecided().len() as f64);
    }
    step.say(|| caption.into());
    step.show(|| {
        let x = estimate.as_ref().map_or_else(|| floats(&pair.x), |[x, _]| x.clone());
        State::illustrated(form.equations.values(&x), board.clone())
    });
    step.table(|| {
        let mut table = Table::new("The pair", ["index", "stands for", "value x", "reduced cost s", "set"]);
        for (j, name) in form.equations.names.iter().enumerate() {
            let [x, s] = match estimate {
                Some([x, s]) => [x[j], s[j]].map(num),
                None => [&pair.x[j], &pair.s[j]].map(|value| value.to_string()),
            };
            table.row([(j + 1).to_string(), name.clone(), x, s, char::from(board.sets[j] as u8).into()]);
        }
        table
    });
}
