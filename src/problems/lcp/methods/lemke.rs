//! Raise every y by an artificial z₀ until x = 0 is feasible. Then pivot, always bringing in the partner of the
//! variable that just left, until z₀ itself leaves.
//!
//! Source: Lemke, "Bimatrix Equilibrium Points and Mathematical Programming", with the lexicographic ratio test.

use engine::{
    About, Check, Claim, Line, Method, Metric, Outcome, Settings, Source, Status, Stop, Table, Trace, always,
};
use math::vector::{add_scaled, dot, scaled};
use scene::Scale;
use text::{num, subscript, tuple};

use crate::{Lcp, Solution, State, bases, interior};

const START: Line = Line::new("Start", "at x = 0, y = q");
const PIVOT: Line = Line::new("Pivot", "z₀ in first, then the partner of the variable that left");
const FINISH: Line = Line::new("Finish", "when z₀ leaves, or nothing blocks the entering variable");
const SHIFT: Metric = Metric::new("Artificial z₀", Scale::Linear);
const COMPLEMENTARY: Claim = Claim::invariant("complementary", "x·y = 0 at every pivot", "Lemke");

pub const METHOD: Method<Lcp> = Method {
    about: About {
        id: "lemke",
        title: "Lemke",
        family: super::PIVOTING,
        idea: "Push the walls out until the origin fits, then follow a corner as they move back.",
        source: Source::Standard,
        listing: &[START, PIVOT, FINISH],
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
        let mut tied: Vec<usize> = (0..n).filter(|&i| self.rows[i][column] > 1e-10).collect();
        for key in [2 * n + 1].into_iter().chain(0..n) {
            let ratio = |i: usize| self.rows[i][key] / self.rows[i][column];
            let least = tied.iter().map(|&i| ratio(i)).fold(f64::INFINITY, f64::min);
            tied.retain(|&i| ratio(i) <= least + 1e-11 * (1.0 + least.abs()));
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
        if variable == 2 * n {
            "z₀".into()
        } else {
            format!("{}{}", ["y", "x"][variable / n], subscript(variable % n + 1))
        }
    }

    fn table(&self) -> Table {
        let n = self.rows.len();
        let mut table = Table::new(
            "Tableau",
            ["Basic".into(), "Value".into()].into_iter().chain((0..=2 * n).map(|j| self.name(j))),
        );
        for (row, &variable) in self.rows.iter().zip(&self.basic) {
            let entries = row.last().into_iter().chain(&row[..=2 * n]).map(|&entry| num(entry));
            table.row([self.name(variable)].into_iter().chain(entries));
        }
        table
    }
}

fn run(lcp: &Lcp, _: &Settings, trace: &mut Trace<Lcp>) -> Result<Outcome<Solution>, Stop> {
    let (n, mut tableau) = (lcp.size(), Tableau::new(lcp));
    let lowest = (0..n).fold(0, |lowest, i| if lcp.q[i] <= lcp.q[lowest] { i } else { lowest });
    trace.step(&START, |step| {
        step.show(|| tableau.state());
        step.table(|| tableau.table());
        step.say(|| {
            format!("At x = 0 the least of the y is {} = {}.", tableau.name(lowest), num(lcp.q[lowest]))
        });
    })?;
    let (mut entering, mut blocking, mut is_solved) = (2 * n, Some(lowest), lcp.q[lowest] >= 0.0);
    while let Some(row) = blocking.filter(|_| !is_solved) {
        let left = tableau.pivot(row, entering);
        trace.step(&PIVOT, |step| {
            let state = tableau.state();
            step.metric(&SHIFT, state.shift);
            step.check(&COMPLEMENTARY, || Check::equal(dot(&state.x, &state.y), 0.0));
            step.table(|| tableau.table());
            step.say(|| {
                format!(
                    "{} enters and {} leaves. Now x = {} and z₀ = {}.",
                    tableau.name(entering),
                    tableau.name(left),
                    tuple(&state.x),
                    num(state.shift)
                )
            });
            step.show(|| state);
        })?;
        (is_solved, entering) = (left == 2 * n, (left + n) % (2 * n));
        blocking = tableau.blocking(entering);
    }
    let x = tableau.state().x;
    let ray =
        || format!("{} can grow for ever. For a general M, this ray proves nothing.", tableau.name(entering));
    let outcome = match bases::as_solution(lcp, &x).filter(|_| is_solved) {
        Some(x) => Outcome::new(Status::Solved, format!("x = {} solves the problem.", tuple(&x)))
            .with(0.0, lcp.solution(&x)),
        None => interior::emptiness(lcp).unwrap_or_else(|| {
            let spoilt = || "Rounding has spoilt the last pivots. Try rescaling M and q.".into();
            Outcome::new(Status::Limit, if is_solved { spoilt() } else { ray() })
        }),
    };
    trace.end(&FINISH, |step| {
        step.show(|| tableau.state());
        step.table(|| tableau.table());
        step.say(|| outcome.message.clone());
    });
    Ok(outcome)
}
