//! Raise every y by an artificial z₀ until x = 0 is feasible. Then pivot, always bringing in the partner of the
//! variable that just left, until z₀ itself leaves.
//!
//! Source: Lemke, "Bimatrix Equilibrium Points and Mathematical Programming", with the lexicographic ratio test.

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Settings, Source, Status, Step, Stop, Table, Trace,
    always,
};
use math::vector::{add_scaled, dot, scaled};
use scene::Scale;
use text::{num, rich, tuple};

use super::{place, show};
use crate::{Lcp, Solution, State, bases, interior, keys, work};

/// An entry blocks only above this; a smaller one is what rounding leaves of a 0.
const LEAST_PIVOT: f64 = 1e-10;
/// Ratios within this share of each other are tied, but for rounding.
const TIED: f64 = 1e-11;
/// With more pairs, the tableau has no room beside the picture.
const MAX_PAIRS_BESIDE: usize = 2;

const START: Line = Line::new("Start", "at x = 0 with y = Mx + q + z₀; if q ≥ 0, that is a solution");
const RAISE: Line =
    Line::new("Raise", "z₀ until no slack is negative: it enters the basis, and the lowest slack leaves");
const UNTIL: Line = Line::new("Until", "z₀ leaves the basis:");
const ENTER: Line = Line::new("Enter", "the partner of the variable that just left").indented();
const PIVOT: Line = Line::new(
    "Pivot",
    "on the row with the least value / entry among its positive entries; if none, give up",
)
.indented();
const FINISH: Line = Line::new("Finish", "with the x in the column of values");
pub const SHIFT: Metric = Metric::new("Artificial z₀", Scale::Linear);
const COMPLEMENTARY: Claim = Claim::invariant("complementary", "x·y = 0 at every pivot", "Lemke");

pub const METHOD: Method<Lcp> = Method {
    about: About {
        id: "lemke",
        title: "Lemke",
        family: super::PIVOTING,
        idea: "Raise all the slacks until x = 0 is a solution, then follow that solution as they return.",
        source: Source::Standard,
        listing: &[START, RAISE, UNTIL, ENTER, PIVOT, FINISH],
        params: &[],
        max_steps: 20_000,
    },
    applies: always,
    run,
};

/// The equations y − M x − z₀ = q. The columns are y, x, z₀ and the right side.
struct Tableau {
    rows: Vec<Vec<f64>>,
    basic: Vec<usize>,
}

impl Tableau {
    fn new(lcp: &Lcp) -> Self {
        let n = lcp.size();
        let row = |i: usize| {
            (0..n).map(|j| f64::from(i == j)).chain(scaled(&lcp.m[i], -1.0)).chain([-1.0, lcp.q[i]]).collect()
        };
        Self { rows: (0..n).map(row).collect(), basic: (0..n).collect() }
    }

    fn pivot(&mut self, row: usize, column: usize) -> usize {
        let unit = scaled(&self.rows[row], 1.0 / self.rows[row][column]);
        for other in &mut self.rows {
            let factor = other[column];
            add_scaled(other, -factor, &unit);
        }
        self.rows[row] = unit;
        std::mem::replace(&mut self.basic[row], column)
    }

    /// The row that first blocks `column`. Of equals, that of z₀, and then the lexicographically least.
    fn blocking(&self, column: usize) -> Option<usize> {
        let n = self.rows.len();
        let mut tied: Vec<usize> = (0..n).filter(|&i| self.rows[i][column] > LEAST_PIVOT).collect();
        for key in [2 * n + 1].into_iter().chain(0..n) {
            let ratio = |i: usize| self.rows[i][key] / self.rows[i][column];
            let least = tied.iter().map(|&i| ratio(i)).fold(f64::INFINITY, f64::min);
            tied.retain(|&i| ratio(i) <= least + TIED * (1.0 + least.abs()));
            if let Some(&row) = tied.iter().find(|&&i| self.basic[i] == 2 * n) {
                return Some(row);
            }
        }
        tied.first().copied()
    }

    fn state(&self) -> State {
        let n = self.rows.len();
        let mut values = vec![0.0; 2 * n + 1];
        self.basic.iter().zip(&self.rows).for_each(|(&variable, row)| values[variable] = row[2 * n + 1]);
        State { shift: values[2 * n], ..State::at(&values[n..2 * n], &values[..n]) }
    }

    fn name(&self, variable: usize) -> String {
        let n = self.rows.len();
        match variable / n {
            0 => keys::slack(variable),
            1 => keys::variable(variable - n),
            _ => keys::RAISED.link("z₀"),
        }
    }

    fn table(&self) -> Table {
        let n = self.rows.len();
        let mut table = Table::new(
            "Tableau",
            ["basis".into(), "value".into()].into_iter().chain((0..=2 * n).map(|j| self.name(j))),
        );
        for (row, &variable) in self.rows.iter().zip(&self.basic) {
            let entries = row.last().into_iter().chain(&row[..=2 * n]).map(|&entry| num(entry));
            table.row([self.name(variable)].into_iter().chain(entries));
        }
        if n <= MAX_PAIRS_BESIDE { table.beside_picture() } else { table }
    }
}

fn run(lcp: &Lcp, _: &Settings, trace: &mut Trace<Lcp>) -> Result<Outcome<Solution>, Stop> {
    let n = lcp.size();
    let artificial = 2 * n;
    let mut tableau = Tableau::new(lcp);
    let lowest = (0..n).fold(0, |lowest, i| if lcp.q[i] <= lcp.q[lowest] { i } else { lowest });
    trace.step(&START, |step| narrate_start(step, lcp, &tableau, lowest))?;

    let mut entering = artificial;
    let mut blocking = Some(lowest);
    let mut is_solved = lcp.q[lowest] >= 0.0;
    while let Some(row) = blocking.filter(|_| !is_solved) {
        let left = tableau.pivot(row, entering);
        trace.work(work::pivot(n));
        trace.step(if entering == artificial { &RAISE } else { &PIVOT }, |step| {
            narrate_pivot(step, lcp, &tableau, entering, left)
        })?;
        is_solved = left == artificial;
        entering = (left + n) % (2 * n);
        blocking = tableau.blocking(entering);
    }
    trace.work(work::slacks(n));
    let x = tableau.state().x;
    let ray = || {
        rich::plain(&format!(
            "{} can grow for ever. For a general M, this ray proves nothing.",
            tableau.name(entering)
        ))
    };
    let outcome = match bases::as_solution(lcp, &x).filter(|_| is_solved) {
        Some(x) => Outcome::new(Status::Solved, format!("The point x = {} solves the problem.", tuple(&x)))
            .with(0.0, lcp.solution(&x)),
        None => interior::emptiness(lcp).unwrap_or_else(|| {
            let spoilt = || "Rounding has spoilt the last pivots. Try rescaling M and q.".into();
            Outcome::new(Status::Limit, if is_solved { spoilt() } else { ray() })
        }),
    };
    trace.end(&FINISH, |step| {
        report(step, lcp, &tableau);
        step.say(|| outcome.message.clone());
    });
    Ok(outcome)
}

fn report(step: &mut Step<Lcp>, lcp: &Lcp, tableau: &Tableau) {
    show(step, lcp, tableau.state());
    step.table(|| tableau.table());
}

fn narrate_start(step: &mut Step<Lcp>, lcp: &Lcp, tableau: &Tableau, lowest: usize) {
    report(step, lcp, tableau);
    step.say(|| {
        let verdict = if lcp.q[lowest] < 0.0 { "But a slack is negative" } else { "No slack is negative" };
        let origin = keys::POINT.link("x = 0");
        format!(
            "At {origin}, every pair has a 0. {verdict}: the lowest is {} = {}.",
            tableau.name(lowest),
            num(lcp.q[lowest])
        )
    });
}

fn narrate_pivot(step: &mut Step<Lcp>, lcp: &Lcp, tableau: &Tableau, entered: usize, left: usize) {
    let state = tableau.state();
    let is_first = entered == 2 * lcp.size();
    let is_last = left == 2 * lcp.size();
    report(step, lcp, tableau);
    step.metric(&SHIFT, state.shift);
    step.check(&COMPLEMENTARY, || Check::equal(dot(&state.x, &state.y), 0.0));
    if !is_first {
        step.also(&ENTER);
    }
    step.say(|| {
        let [entered, left] = [entered, left].map(|variable| tableau.name(variable));
        let shift = num(state.shift);
        match is_first {
            true => format!("Adding {entered} = {shift} to every slack lifts {left} to 0. Its partner can now rise, and the pair keeps a 0."),
            false if is_last => format!("Raising {entered} takes {left} to 0, at {}. The slacks are the true ones again.", place(&state.x)),
            false => format!("Raising {entered} takes {left} to 0, at {}. The slacks are now raised by z₀ = {shift}.", place(&state.x)),
        }
    });
}
