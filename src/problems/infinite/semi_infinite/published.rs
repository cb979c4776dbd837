//! Tables 4.1 to 4.4 of Lin, Fang and Wu, and a run's own rows beside them.
//!
//! Each asks for the quartic with nonnegative coefficients and the least area above b on [0, 1].

use engine::Table;

use super::SemiInfinite;

pub struct Published {
    pub name: &'static str,
    pub formula: &'static str,
    b: fn(f64) -> f64,
    /// The value of each linear program of the exact version.
    pub exact: &'static [f64],
    /// Algorithm 1: the factorisations and the value for each number of points.
    pub inexact: &'static [(usize, f64)],
    /// Whether that value is the dual one, rather than the cost of the primal estimate.
    pub prints_dual: bool,
}

#[rustfmt::skip]
pub const TABLES: [Published; 4] = [
    Published {
        name: "4.1", formula: "exp(t)", b: f64::exp, prints_dual: true,
        exact: &[1.648700, 1.648700, 1.714841, 1.717759, 1.718265],
        inexact: &[(1, 1.566285), (1, 1.634169), (3, 1.651097), (3, 1.710037), (1, 1.710099), (11, 1.717746),
            (1, 1.717772), (1, 1.717774), (1, 1.717774), (3, 1.718238), (2, 1.718289)],
    },
    Published {
        name: "4.2", formula: "1/(1 + t^2)", b: |t| 1.0 / (1.0 + t * t), prints_dual: false,
        exact: &[0.8, 1.0],
        inexact: &[(1, 0.641743), (2, 0.799783), (1, 0.799262), (1, 0.992754), (1, 0.999936), (3, 1.0)],
    },
    Published {
        name: "4.3", formula: "1/(2 - t)", b: |t| 1.0 / (2.0 - t), prints_dual: false,
        exact: &[0.666670, 0.666670, 0.692859, 0.693446, 0.693489],
        inexact: &[(1, 0.534786), (1, 0.667756), (6, 0.693194), (1, 0.692870), (1, 0.692857), (1, 0.692857),
            (1, 0.692857), (6, 0.693515), (1, 0.693454), (1, 0.693451), (2, 0.693451), (6, 0.693451)],
    },
    Published {
        name: "4.4", formula: "sin(t)", b: f64::sin, prints_dual: false,
        exact: &[0.479430; 4],
        inexact: &[(1, 0.384585), (1, 0.480201), (1, 0.479420), (1, 0.479415), (1, 0.479425), (1, 0.479426),
            (1, 0.479426), (1, 0.479426), (1, 0.479426), (5, 0.479426)],
    },
];

/// What a run did while it held one set of points.
#[derive(Clone, Copy, Default)]
pub struct Round {
    pub factorisations: usize,
    pub cost: f64,
    pub dual: f64,
}

/// The table of this very instance and start, if the chapter has one.
pub fn find(problem: &SemiInfinite, start: f64) -> Option<&'static Published> {
    /// The rounding by which two ways of writing one formula may differ.
    const ROUNDING: f64 = 1e-12;
    let rows = &problem.rows;
    let near = |a: f64, b: f64| (a - b).abs() < ROUNDING;
    let samples = || rows.table.iter().step_by(37);
    let is_quartic = problem.size() == 5
        && [rows.interval.low, start, rows.interval.high] == [0.0, 0.5, 1.0]
        && (0..5).all(|j| {
            near(problem.c[j], 1.0 / (j + 1) as f64)
                && samples().all(|row| near(row.a[j], row.index.powi(j as i32)))
        });
    TABLES.iter().find(|table| is_quartic && samples().all(|row| near(row.b, (table.b)(row.index))))
}

fn cell(value: Option<f64>) -> String {
    value.map(|value| format!("{value:.6}")).unwrap_or_default()
}

impl Published {
    pub fn beside_exact(&self, values: &[f64]) -> Table {
        let mut table =
            Table::new(format!("Table {}, exact version", self.name), ["k", "Printed value", "This run"]);
        for k in 0..self.exact.len().max(values.len()) {
            table.row([(k + 1).to_string(), cell(self.exact.get(k).copied()), cell(values.get(k).copied())]);
        }
        table.mark(values.len().saturating_sub(1), 2);
        table
    }

    pub fn beside_inexact(&self, rounds: &[Round]) -> Table {
        let value = if self.prints_dual { "Printed D" } else { "Printed c·x" };
        let head = ["k", value, "This run", "Printed factorisations", "This run"];
        let mut table = Table::new(format!("Table {}, Algorithm 1", self.name), head);
        let whole = |count: Option<usize>| count.map(|count| count.to_string()).unwrap_or_default();
        for k in 0..self.inexact.len().max(rounds.len()) {
            let (printed, ours) = (self.inexact.get(k), rounds.get(k));
            table.row([
                (k + 1).to_string(),
                cell(printed.map(|row| row.1)),
                cell(ours.map(|round| if self.prints_dual { round.dual } else { round.cost })),
                whole(printed.map(|row| row.0)),
                whole(ours.map(|round| round.factorisations)),
            ]);
        }
        let totals = [
            self.inexact.iter().map(|row| row.0).sum(),
            rounds.iter().map(|round| round.factorisations).sum(),
        ];
        table.row([
            "Total".into(),
            String::new(),
            String::new(),
            whole(Some(totals[0])),
            whole(Some(totals[1])),
        ]);
        table.mark(rounds.len().saturating_sub(1), 2);
        table
    }
}
