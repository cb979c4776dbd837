//! Walk from vertex to vertex along edges that improve the objective. Phase 1 finds a first vertex by driving
//! artificial variables to 0; phase 2 then optimises. Each step is one pivot of the tableau.
//!
//! Source: Dantzig's two-phase simplex method. After many pivots without progress, Bland's rule takes over until
//! the cost falls again, so no rule can cycle.

use engine::{
    About, Check, Claim, Line, Method, Outcome, Param, Settings, Source, Step, Stop, Trace, require,
};
use math::vector::max_abs;
use text::{count, num};

use crate::forms::{Equations, Tableau};
use crate::path::OBJECTIVE;
use crate::program::Conclusion;
use crate::verdict::{Finish, settle};
use crate::{Lp, Solution, State};

const RULE: Param = Param::choice("rule", "Pivot rule", &[("dantzig", "Dantzig"), ("bland", "Bland"), ("greatest-improvement", "Greatest improvement")])
    .help("Which column enters: the most negative reduced cost, the first negative one, or the one that gains most.");

const START: Line = Line::new("Start", "with the slacks as the basis");
const PHASE_ONE: Line = Line::new("Phase 1", "pivot until every constraint is met");
const PHASE_TWO: Line = Line::new("Phase 2", "pivot along an edge that improves the objective");
const STOP: Line = Line::new("Stop", "when no edge improves, or one never ends");

const DESCENT: Claim = Claim::invariant("simplex-descent", "No pivot raises the cost", "The ratio test");

/// The most entries of a tableau.
const MAX_ENTRIES: usize = 4_000_000;
/// The pivots without progress after which Bland's rule takes over.
pub const PATIENCE: usize = 30;

pub const METHOD: Method<Lp> = Method {
    about: About {
        id: "simplex",
        title: "Simplex",
        family: "Pivoting",
        idea: "Walk along the edges of the region, from vertex to better vertex.",
        source: Source::Standard,
        listing: &[START, PHASE_ONE, PHASE_TWO, STOP],
        params: &[RULE],
        max_steps: 20_000,
    },
    applies: fits_tableau,
    run,
};

pub fn fits_tableau(lp: &Lp, _: &Settings) -> Result<(), String> {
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

#[derive(Clone, Copy)]
enum Move {
    Pivot { row: usize, column: usize },
    Ray { column: usize },
    Stay,
}

struct Walk<'a, 'form> {
    lp: &'a Lp,
    tableau: &'a mut Tableau<'form>,
    rule: String,
    in_phase_one: bool,
    /// Pivots since the cost last fell.
    stalled: usize,
}

fn run(lp: &Lp, settings: &Settings, trace: &mut Trace<Lp>) -> Result<Outcome<Solution>, Stop> {
    let form = Equations::new(&lp.program);
    let mut tableau = Tableau::new(&form);
    let in_phase_one = tableau.basis.iter().any(|&column| tableau.is_artificial(column));
    tableau.set_costs(in_phase_one);
    let mut walk = Walk { lp, tableau: &mut tableau, rule: settings.text(&RULE), in_phase_one, stalled: 0 };
    trace.step(&START, |step| {
        walk.report(step);
        step.say(|| match in_phase_one {
            true => format!(
                "This corner misses the constraints by {} in all, which artificial variables make up for.",
                num(walk.tableau.cost())
            ),
            false => format!("The first corner is feasible, with objective {}.", num(walk.objective())),
        });
    })?;

    let found = walk.solve(trace);
    let settled = settle(lp, found, Finish::AtVertex, trace)?;
    if settled.is_corrected {
        return Ok(settled.announce(lp, trace, &STOP, ""));
    }
    let conclusion = settled.conclusion;
    trace.end(&STOP, |step| {
        walk.report(step);
        let reason = match conclusion {
            Conclusion::Optimal { .. } => "No edge from here improves the objective.",
            Conclusion::Infeasible { .. } => "No pivot lowers the artificial variables any further.",
            Conclusion::Unbounded { .. } => "Nothing stops the next edge.",
        };
        step.say(|| format!("{reason} {}", conclusion.describe(&lp.program)));
    });
    Ok(conclusion.outcome(&lp.program))
}

/// Optimises from a feasible tableau by Dantzig's rule, with a step of `line` for each pivot.
pub fn finish(
    lp: &Lp,
    tableau: &mut Tableau,
    line: &'static Line,
    trace: &mut Trace<Lp>,
) -> Result<Conclusion, Stop> {
    Walk { lp, tableau, rule: "dantzig".into(), in_phase_one: false, stalled: 0 }.optimise(line, trace)
}

impl Walk<'_, '_> {
    fn solve(&mut self, trace: &mut Trace<Lp>) -> Result<Conclusion, Stop> {
        if self.in_phase_one {
            self.descend(&PHASE_ONE, trace)?;
            if self.tableau.cost() > 1e-9 * max_abs(&self.tableau.form.b).min(1e3) {
                return Ok(Conclusion::Infeasible { multipliers: self.tableau.multipliers() });
            }
            self.begin_phase_two();
        }
        self.optimise(&PHASE_TWO, trace)
    }

    fn optimise(&mut self, line: &'static Line, trace: &mut Trace<Lp>) -> Result<Conclusion, Stop> {
        Ok(match self.descend(line, trace)? {
            Move::Ray { column } => {
                Conclusion::Unbounded { values: self.tableau.values(), ray: self.tableau.edge(column) }
            }
            _ => {
                Conclusion::Optimal { values: self.tableau.values(), multipliers: self.tableau.multipliers() }
            }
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
        (self.in_phase_one, self.stalled) = (false, 0);
    }

    /// Pivots for as long as the rule finds a pivot, and returns the move that it found instead.
    fn descend(&mut self, line: &'static Line, trace: &mut Trace<Lp>) -> Result<Move, Stop> {
        loop {
            let next = self.choose();
            let Move::Pivot { row, column } = next else { return Ok(next) };
            let (cost_before, leaving) = (self.tableau.cost(), self.tableau.basis[row]);
            self.tableau.pivot(row, column);
            let moved = self.tableau.cost() < cost_before - 1e-12 * cost_before.abs();
            self.stalled = if moved { 0 } else { self.stalled + 1 };
            trace.step(line, |step| {
                self.report(step);
                step.check(&DESCENT, || Check::at_most(self.tableau.cost(), cost_before).absolute(1e-7));
                step.say(|| {
                    let effect = match (moved, self.in_phase_one) {
                        (false, _) => "The corner is degenerate, so the point stays put".into(),
                        (true, true) => {
                            format!("The constraints are now missed by {}", num(self.tableau.cost()))
                        }
                        (true, false) => format!("The objective improves to {}", num(self.objective())),
                    };
                    format!(
                        "Raise {} until {} reaches 0. {effect}.",
                        self.tableau.phrase(column),
                        self.tableau.phrase(leaving)
                    )
                });
            })?;
        }
    }

    fn choose(&self) -> Move {
        let tableau = &self.tableau;
        let by_index = self.rule == "bland" || self.stalled > PATIENCE;
        let gain = |column: usize| match self.rule.as_str() {
            "dantzig" => (0.0, -tableau.reduced_cost(column)),
            _ => (
                -tableau.reduced_cost(column)
                    * tableau.ratio_test(column, false).map_or(f64::INFINITY, |(_, rise)| rise),
                -tableau.reduced_cost(column),
            ),
        };
        let best = || {
            tableau
                .improving()
                .map(|column| (gain(column), column))
                .reduce(|best, next| if next.0 > best.0 { next } else { best })
        };
        let entering = if by_index { tableau.improving().next() } else { best().map(|(_, column)| column) };
        let Some(column) = entering.filter(|_| !self.in_phase_one || tableau.cost() > 0.0) else {
            return Move::Stay;
        };
        tableau
            .ratio_test(column, by_index)
            .map_or(Move::Ray { column }, |(row, _)| Move::Pivot { row, column })
    }

    fn objective(&self) -> f64 {
        self.lp.program.objective_at(&self.tableau.values())
    }

    fn report(&self, step: &mut Step<Lp>) {
        step.metric(&OBJECTIVE, self.objective());
        step.show(|| State::plain(self.tableau.values()));
        step.table(|| {
            let pivot =
                if let Move::Pivot { row, column } = self.choose() { Some((row, column)) } else { None };
            self.tableau.table(self.in_phase_one, pivot)
        });
    }
}
