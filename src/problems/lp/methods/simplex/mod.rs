//! Walk from vertex to vertex along edges that improve the objective. Phase 1 finds a first vertex by driving
//! artificial variables to 0; phase 2 then optimises. Each step is one pivot of the tableau.
//!
//! Source: Dantzig's two-phase simplex method. After many pivots without progress, Bland's rule takes over until
//! the cost falls again, so no rule can cycle.

pub mod dual;
mod narration;

use engine::{About, Line, Method, Outcome, Param, Settings, Source, Stop, Trace, require};
use math::vector::max_abs;
use text::count;

use self::narration::Narrator;
use crate::forms::{Equations, Tableau};
use crate::program::Conclusion;
use crate::verdict::{Finish, settle};
use crate::{Lp, Solution, work};

const RULE: Param = Param::choice("rule", "Pivot rule", &[("dantzig", "Dantzig"), ("bland", "Bland"), ("greatest-improvement", "Greatest improvement")])
    .help("Which column enters: the most negative reduced cost, the first negative one, or the one that gains most.");

const START: Line = Line::new(
    "Start",
    "with the slacks as the basis; where one would be negative, an artificial tᵢ stands in",
);
const PHASE_ONE: Line =
    Line::new("Phase 1", "while Σtᵢ > 0, pivot to lower it; if no pivot can, stop: infeasible");
const PHASE_TWO: Line =
    Line::new("Phase 2", "while a reduced cost is negative, pivot to improve the objective:");
const ENTER: Line =
    Line::new("Enter", "a column with a negative reduced cost, chosen by the pivot rule").indented();
const LEAVE: Line = Line::new(
    "Leave",
    "the row with the least value / entry among its positive entries; if none, stop: unbounded",
)
.indented();
const PIVOT: Line =
    Line::new("Pivot", "divide that row by its entry, and subtract multiples of it to clear the column")
        .indented();
const STOP: Line = Line::new("Stop", "and read the point off the column of values");

/// The most entries of a tableau.
const MAX_ENTRIES: usize = 4_000_000;
/// The pivots without progress after which Bland's rule takes over.
const PATIENCE: usize = 30;
/// A cost that changes by less than this share of itself has changed by rounding alone.
const PROGRESS: f64 = 1e-12;
/// Phase 1 has met the constraints if it misses them by less than this share of the right sides.
const FEASIBILITY: f64 = 1e-9;
/// Right sides count up to this size, so that a huge one cannot hide a real violation.
const LARGEST_SCALE: f64 = 1e3;

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "simplex",
        title: "Simplex",
        family: "Pivoting",
        idea: "Walk along the edges of the region, from vertex to better vertex.",
        source: Source::Standard,
        listing: &[START, PHASE_ONE, PHASE_TWO, ENTER, LEAVE, PIVOT, STOP],
        params: &[RULE],
        max_steps: 20_000,
    },
    applies: fits_tableau,
    run,
};

fn fits_tableau(lp: &Lp, _: &Settings) -> Result<(), String> {
    let rows = lp.program.height();
    let fits = rows.saturating_mul(2 * (rows + lp.program.variables.len())) <= MAX_ENTRIES;
    require(
        fits,
        &format!(
            "Its dense tableau would have more than {}. Use mehrotra.",
            count(MAX_ENTRIES, "entry|entries")
        ),
    )
}

#[derive(Clone, Copy, PartialEq)]
enum Rule {
    Dantzig,
    Bland,
    GreatestImprovement,
}

impl Rule {
    fn chosen(settings: &Settings) -> Self {
        match settings.text(&RULE).as_str() {
            "bland" => Self::Bland,
            "greatest-improvement" => Self::GreatestImprovement,
            _ => Self::Dantzig,
        }
    }
}

#[derive(Clone, Copy)]
struct Pivot {
    row: usize,
    column: usize,
}

#[derive(Clone, Copy)]
enum Move {
    Pivot(Pivot),
    Ray { column: usize },
    Stay,
}

/// A pivot that has been made.
struct Exchange {
    entering: usize,
    leaving: usize,
    /// The value of the leaving column, and the cost, before it.
    value_before: f64,
    cost_before: f64,
}

impl Exchange {
    fn of(tableau: &Tableau, Pivot { row, column }: Pivot) -> Self {
        Self {
            entering: column,
            leaving: tableau.basis[row],
            value_before: tableau.right_side(row),
            cost_before: tableau.cost(),
        }
    }
}

struct Simplex<'a, 'form> {
    lp: &'a Lp,
    tableau: &'a mut Tableau<'form>,
    rule: Rule,
    in_phase_one: bool,
    /// Pivots since the cost last fell.
    stalled: usize,
}

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let form = Equations::new(&lp.program);
    let mut tableau = Tableau::new(&form);
    let in_phase_one = tableau.basis.iter().any(|&column| tableau.is_artificial(column));
    tableau.set_costs(in_phase_one);
    let mut simplex =
        Simplex { lp, tableau: &mut tableau, rule: Rule::chosen(settings), in_phase_one, stalled: 0 };
    trace.step(&START, |step| simplex.narrator().start(step, in_phase_one))?;

    let found = simplex.solve(trace);
    // Finding that no pivot is left takes a last look at the tableau.
    trace.work(work::PIVOT * simplex.tableau.take_pivots() + work::PRODUCT);
    let settled = settle(lp, found, Finish::AtVertex, trace)?;
    if settled.is_corrected {
        return Ok(settled.announce(lp, trace, &STOP, ""));
    }
    trace.end(&STOP, |step| simplex.narrator().end(step, &settled.conclusion));
    Ok(settled.conclusion.outcome(&lp.program))
}

impl Simplex<'_, '_> {
    fn solve(&mut self, trace: &mut Trace<Lp>) -> Result<Conclusion, Stop> {
        if self.in_phase_one {
            self.descend(&PHASE_ONE, trace)?;
            if self.tableau.cost() > FEASIBILITY * max_abs(&self.tableau.form.b).min(LARGEST_SCALE) {
                return Ok(Conclusion::Infeasible { multipliers: self.tableau.multipliers() });
            }
            self.begin_phase_two();
        }
        self.optimise(&PHASE_TWO, trace)
    }

    /// Optimises from a feasible tableau, with a step of `line` for each pivot.
    fn optimise(&mut self, line: &'static Line, trace: &mut Trace<Lp>) -> Result<Conclusion, Stop> {
        let last = self.descend(line, trace)?;
        let values = self.tableau.values();
        Ok(match last {
            Move::Ray { column } => Conclusion::Unbounded { values, ray: self.tableau.edge(column) },
            _ => Conclusion::Optimal { values, multipliers: self.tableau.multipliers() },
        })
    }

    /// Swaps out the artificial columns still in the basis. They are at 0, so the point does not move.
    fn begin_phase_two(&mut self) {
        let tableau = &mut self.tableau;
        for row in 0..tableau.basis.len() {
            if let Some(column) =
                tableau.steadiest_column(row).filter(|_| tableau.is_artificial(tableau.basis[row]))
            {
                tableau.pivot(row, column);
            }
        }
        tableau.set_costs(false);
        self.in_phase_one = false;
        self.stalled = 0;
    }

    /// Pivots for as long as the rule finds a pivot, and returns the move that it found instead.
    fn descend(&mut self, line: &'static Line, trace: &mut Trace<Lp>) -> Result<Move, Stop> {
        loop {
            let next = self.choose();
            let Move::Pivot(pivot) = next else { return Ok(next) };
            let exchange = Exchange::of(self.tableau, pivot);
            self.tableau.pivot(pivot.row, pivot.column);
            let has_moved =
                self.tableau.cost() < exchange.cost_before - PROGRESS * exchange.cost_before.abs();
            self.stalled = if has_moved { 0 } else { self.stalled + 1 };
            trace.work(work::PIVOT * self.tableau.take_pivots());
            trace.step(line, |step| {
                if *line != dual::FINISH {
                    [&ENTER, &LEAVE, &PIVOT].into_iter().for_each(|part| step.also(part));
                }
                self.narrator().pivot(step, &exchange, has_moved, self.in_phase_one);
            })?;
        }
    }

    fn choose(&self) -> Move {
        let rule = if self.stalled > PATIENCE { Rule::Bland } else { self.rule };
        let has_met_constraints = self.in_phase_one && self.tableau.cost() <= 0.0;
        let Some(column) = self.entering_column(rule).filter(|_| !has_met_constraints) else {
            return Move::Stay;
        };
        match self.tableau.ratio_test(column, rule == Rule::Bland) {
            Some((row, _)) => Move::Pivot(Pivot { row, column }),
            None => Move::Ray { column },
        }
    }

    fn entering_column(&self, rule: Rule) -> Option<usize> {
        let tableau = &self.tableau;
        if rule == Rule::Bland {
            return tableau.improving().next();
        }
        // The gain of the whole edge comes first, if the rule asks for it, and then the gain per unit.
        let merit = |column: usize| {
            let rate = -tableau.reduced_cost(column);
            let rise = || tableau.ratio_test(column, false).map_or(f64::INFINITY, |(_, rise)| rise);
            [if rule == Rule::GreatestImprovement { rate * rise() } else { 0.0 }, rate]
        };
        let candidates = tableau.improving().map(|column| (merit(column), column));
        candidates.reduce(|best, next| if next.0 > best.0 { next } else { best }).map(|(_, column)| column)
    }

    fn narrator(&self) -> Narrator<'_> {
        let next = if let Move::Pivot(pivot) = self.choose() { Some(pivot) } else { None };
        Narrator { lp: self.lp, tableau: self.tableau, next }
    }
}
