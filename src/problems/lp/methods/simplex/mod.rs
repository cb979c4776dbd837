//! Walk from vertex to vertex along edges that improve the objective. Phase 1 finds a first vertex by driving
//! artificial variables to 0; phase 2 then optimises. Each step is one pivot of the tableau.
//!
//! Source: Dantzig's two-phase simplex method. After many pivots without progress, Bland's rule takes over until
//! the cost falls again, so no rule can cycle. In the big-M method, M stays a symbol that outweighs every number, so
//! it is phase 1 with the true costs deciding between equally good columns.

pub mod dual;
mod narration;
mod options;
mod picture;
mod table;
mod turns;

use engine::{About, Line, Method, Outcome, Settings, Source, Stop, Trace, require};
use math::vector::max_abs;
use text::count;

use self::options::{Options, Rule};
use crate::forms::{Equations, Ranges, Tableau, Ties};
use crate::program::Conclusion;
use crate::verdict::{Finish, Settled, settle};
use crate::{Lp, Solution, work};

const START: Line = Line::new(
    "Start",
    "with the slacks as the basis; where one would be negative, an artificial tᵢ stands in",
);
const PHASE_ONE: Line =
    Line::new("Phase 1", "while Σtᵢ > 0, pivot to lower it; if no pivot can, stop: infeasible");
const BIG_M: Line =
    Line::new("Big M", "in place of phase 1: let each unit of Σtᵢ cost the objective a huge M");
const PHASE_TWO: Line =
    Line::new("Phase 2", "while a reduced cost is negative, pivot to improve the objective:");
const ENTER: Line = Line::new("Enter", "a column with a negative reduced cost, chosen by the pivot rule")
    .indented()
    .asks(turns::WHICH_ENTERS);
const LEAVE: Line = Line::new(
    "Leave",
    "the row with the least ratio, value ÷ positive entry, or of several the tie rule's; if none, stop: unbounded",
)
.indented()
.asks(turns::WHICH_LEAVES);
const PIVOT: Line =
    Line::new("Pivot", "divide that row by its entry, and subtract multiples of it to clear the column")
        .indented();
const STOP: Line = Line::new("Stop", "and read the point off the column of values");

/// The most entries of a tableau.
const MAX_ENTRIES: usize = 4_000_000;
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
        listing: &[START, PHASE_ONE, BIG_M, PHASE_TWO, ENTER, LEAVE, PIVOT, STOP],
        params: options::PARAMS,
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

/// What the pivots lower.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    /// The sum of the artificial variables.
    Feasibility,
    Cost,
    /// The dual simplex method's stand-in for the cost, with no negative reduced cost.
    TurnedCost,
}

/// A primal pivot keeps the values nonnegative, and a dual one the reduced costs.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Primal,
    Dual,
}

/// A pivot that has been made.
#[derive(Clone, Copy)]
struct Exchange {
    side: Side,
    row: usize,
    entering: usize,
    leaving: usize,
    /// The value of the leaving column, and the cost, before it.
    value_before: f64,
    cost_before: f64,
}

struct Simplex<'a> {
    lp: &'a Lp,
    tableau: Tableau<'a>,
    options: Options,
    goal: Goal,
    /// The pivots since the cost last changed.
    stalled: Vec<Exchange>,
}

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let form = Equations::new(&lp.program);
    let mut simplex = Simplex::new(lp, &form, Options::chosen(settings));
    simplex.refuse_if_too_large_by_hand(trace)?;
    trace.step(&START, |step| simplex.narrate_start(step))?;
    let first_phase = if simplex.options.is_big_m { &BIG_M } else { &PHASE_ONE };
    let found = simplex.solve([Some(first_phase), Some(&PHASE_TWO)], trace);
    simplex.finish(found, &STOP, trace)
}

/// Solves a program without taking steps, for the methods that explain an answer rather than find it.
pub fn solve_quietly(lp: &Lp, trace: &mut Trace<Lp>) -> Result<(Conclusion, Option<Ranges>), Stop> {
    let form = Equations::new(&lp.program);
    let mut simplex = Simplex::new(lp, &form, Options::DEFAULT);
    let found = simplex.solve([None; 2], trace);
    let (settled, ranges) = simplex.settle(found, trace)?;
    Ok((settled.conclusion, ranges))
}

impl<'a> Simplex<'a> {
    fn new(lp: &'a Lp, form: &'a Equations, options: Options) -> Self {
        let mut tableau = Tableau::new(form);
        let has_artificials = tableau.width() > form.c.len();
        tableau.set_costs(has_artificials);
        let goal = if has_artificials { Goal::Feasibility } else { Goal::Cost };
        Self { lp, tableau, options, goal, stalled: Vec::new() }
    }

    /// Each pivot is a step of its phase's line, if that is given.
    fn solve(
        &mut self,
        phases: [Option<&'static Line>; 2],
        trace: &mut Trace<Lp>,
    ) -> Result<Conclusion, Stop> {
        if self.goal == Goal::Feasibility {
            self.descend(phases[0], trace)?;
            if !self.is_feasible() {
                return Ok(Conclusion::Infeasible { multipliers: self.tableau.multipliers() });
            }
            self.remove_artificials();
        }
        self.optimise(phases[1], trace)
    }

    /// Whether phase 1 has reached its goal.
    fn is_feasible(&self) -> bool {
        self.tableau.cost() <= FEASIBILITY * max_abs(&self.tableau.form.b).min(LARGEST_SCALE)
    }

    /// Swaps out the artificial columns still in the basis. They are at 0, so the point does not move.
    fn remove_artificials(&mut self) {
        let tableau = &mut self.tableau;
        for row in 0..tableau.basis.len() {
            if let Some(column) =
                tableau.steadiest_column(row).filter(|_| tableau.is_artificial(tableau.basis[row]))
            {
                tableau.pivot(row, column);
            }
        }
    }

    /// Optimises the true costs from a feasible tableau.
    fn optimise(&mut self, line: Option<&'static Line>, trace: &mut Trace<Lp>) -> Result<Conclusion, Stop> {
        self.tableau.set_costs(false);
        self.goal = Goal::Cost;
        self.stalled.clear();
        let endless = self.descend(line, trace)?;
        let values = self.tableau.values();
        Ok(match endless {
            Some(column) => Conclusion::Unbounded { values, ray: self.tableau.edge(column) },
            None => Conclusion::Optimal { values, multipliers: self.tableau.multipliers() },
        })
    }

    /// Pivots for as long as a column improves. Returns that column if nothing stops it.
    fn descend(&mut self, line: Option<&'static Line>, trace: &mut Trace<Lp>) -> Result<Option<usize>, Stop> {
        // The dual simplex method's listing has one line for all of this.
        let [enter, leave] = if line == Some(&dual::FINISH) { [&dual::FINISH; 2] } else { [&ENTER, &LEAVE] };
        while let Some(by_rule) = self.entering_column() {
            let column = trace.choose(enter, by_rule, |turn| self.offer_columns(turn))?;
            let ties = if self.is_impatient() { Ties::LeastIndex } else { self.options.ties };
            let Some(by_rule) = self.tableau.ratio_test(column, ties) else { return Ok(Some(column)) };
            let row = trace.choose(leave, by_rule, |turn| self.offer_rows(turn, column))?;
            let tie_rule = (!trace.is_by_hand()).then_some(ties);
            let exchange = self.pivot(row, column, Side::Primal, trace);
            match line {
                Some(line) => trace.step(line, |step| self.narrate_pivot(step, line, exchange, tie_rule))?,
                None => trace.pulse()?,
            }
        }
        Ok(None)
    }

    fn pivot(&mut self, row: usize, entering: usize, side: Side, trace: &mut Trace<Lp>) -> Exchange {
        let tableau = &mut self.tableau;
        let cost_before = tableau.cost();
        let exchange = Exchange {
            side,
            row,
            entering,
            leaving: tableau.basis[row],
            value_before: tableau.right_side(row),
            cost_before,
        };
        match side {
            Side::Primal => tableau.pivot(row, entering),
            Side::Dual => tableau.dual_pivot(row, entering),
        }
        trace.work(work::PIVOT * tableau.take_pivots());
        let fall = cost_before - tableau.cost();
        let progress = if side == Side::Primal { fall } else { -fall };
        if progress > PROGRESS * cost_before.abs() {
            self.stalled.clear();
        } else {
            self.stalled.push(exchange);
        }
        exchange
    }

    /// Whether Bland's rule has taken over.
    fn is_impatient(&self) -> bool {
        self.stalled.len() >= self.options.patience
    }

    fn is_penalised(&self) -> bool {
        self.options.is_big_m && self.goal == Goal::Feasibility
    }

    fn true_costs(&self) -> Vec<f64> {
        self.tableau.priced(&self.tableau.prices_of(false))
    }

    fn entering_column(&self) -> Option<usize> {
        let tableau = &self.tableau;
        if self.goal == Goal::Feasibility && tableau.cost() <= 0.0 {
            return None;
        }
        if self.options.rule == Rule::Bland || self.is_impatient() {
            return tableau.improving().next();
        }
        let true_costs = self.is_penalised().then(|| self.true_costs());
        // The gain of the whole edge comes first, if the rule asks for it, and then the gain per unit.
        let merit = |column: usize| {
            let rate = -tableau.reduced_cost(column);
            let gain =
                if self.options.rule == Rule::GreatestImprovement { rate * self.rise(column) } else { 0.0 };
            [gain, rate, true_costs.as_ref().map_or(0.0, |costs| -costs[column])]
        };
        let candidates = tableau.improving().map(|column| (merit(column), column));
        candidates.reduce(|best, next| if next.0 > best.0 { next } else { best }).map(|(_, column)| column)
    }

    /// How far a column can rise.
    fn rise(&self, column: usize) -> f64 {
        let row = self.tableau.ratio_test(column, Ties::LargestPivot);
        row.map_or(f64::INFINITY, |row| self.tableau.ratio(row, column))
    }

    /// Confirms what was `found`. An optimum that stands as it is has the ranges of this basis.
    fn settle(
        &mut self,
        found: Result<Conclusion, Stop>,
        trace: &mut Trace<Lp>,
    ) -> Result<(Settled, Option<Ranges>), Stop> {
        // Finding that no pivot is left takes a last look at the tableau.
        trace.work(work::PIVOT * self.tableau.take_pivots() + work::PRODUCT);
        let settled = settle(self.lp, found, Finish::AtVertex, trace)?;
        let is_optimal = !settled.is_corrected && matches!(settled.conclusion, Conclusion::Optimal { .. });
        Ok((settled, is_optimal.then(|| Ranges::new(&self.lp.program, &self.tableau))))
    }

    /// Ends the run with a step of `line`.
    fn finish(
        &mut self,
        found: Result<Conclusion, Stop>,
        line: &'static Line,
        trace: &mut Trace<Lp>,
    ) -> Result<Outcome<Solution>, Stop> {
        let (settled, ranges) = self.settle(found, trace)?;
        if settled.is_corrected {
            return Ok(settled.announce(self.lp, trace, line, ""));
        }
        trace.end(line, |step| self.narrate_end(step, &settled.conclusion));
        Ok(settled.conclusion.ranged_outcome(&self.lp.program, ranges.as_ref()))
    }
}
