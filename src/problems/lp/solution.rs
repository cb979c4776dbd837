//! What a method returns, and the outcomes made from it.

use engine::{Line, Outcome, Status, Step, Trace};
use math::vector::scaled;
use serde::{Serialize, Serializer};
use text::digits;

use super::forms::{Range, Ranges};
use super::program::{Conclusion, Program};
use super::verdict::Settled;
use super::{Lp, State, metrics, words};

/// Below this, no exact power of ten is large enough to keep twelve digits.
const TOO_SMALL_TO_ROUND: f64 = 1e-10;
/// A difference below this share of its terms is 0 but for rounding.
const CANCELLED: f64 = 1e-11;

const MISLED: &str = "Rounding errors have misled the method, so exact fractions finish its work.";

/// Which fields are present depends on the status.
#[derive(Debug, Clone, Default, Serialize)]
pub struct Solution {
    /// The optimum; for an unbounded program, a feasible point.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub values: Option<Named>,
    /// For each row, the change of the optimum per unit of its right side.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub duals: Option<Named>,
    /// For each variable, its coefficient in the objective less what its column is worth at those dual values.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reduced_costs: Option<Named>,
    /// From the methods that end on a basis.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ranges: Option<NamedRanges>,
    /// For an infeasible program, multipliers under which the rows and the bounds contradict each other.
    /// A positive one takes its row's lower end, a negative one the upper.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certificate: Option<Named>,
    /// For an unbounded program, a direction that stays feasible and improves for ever.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ray: Option<Named>,
    /// The curvature integral I, from the method that measures it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub integral: Option<f64>,
}

/// Numbers that are serialised as an object, under the text's own names.
#[derive(Debug, Clone)]
pub struct Named {
    pub names: Vec<String>,
    pub numbers: Vec<f64>,
}

impl Serialize for Named {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.names.iter().zip(&self.numbers))
    }
}

/// The values of each right side, and of each coefficient of the objective, at which the basis stays optimal.
#[derive(Debug, Clone, Serialize)]
pub struct NamedRanges {
    rhs: Intervals,
    cost: Intervals,
}

/// Serialised as an object from each name to `[low, high]`, with null for no limit.
#[derive(Debug, Clone)]
struct Intervals(Vec<(String, [Option<f64>; 2])>);

impl Serialize for Intervals {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, ends)| (name, &ends[..])))
    }
}

impl Intervals {
    fn new(ranges: &[Range], name: &dyn Fn(usize) -> String) -> Self {
        let end = |end: f64, now: f64| {
            end.is_finite().then(|| if end.abs() < CANCELLED * now.abs() { 0.0 } else { denoised(end) })
        };
        let named =
            |(index, &Range { now, limits })| (name(index), [end(limits.lower, now), end(limits.upper, now)]);
        Self(ranges.iter().enumerate().map(named).collect())
    }
}

/// The change of the objective for each unit by which a variable is forced to rise, at these `duals`.
pub fn reduced_costs(program: &Program, duals: &[f64]) -> Vec<f64> {
    let mut costs = program.objective.clone();
    for (row, dual) in program.rows.iter().zip(duals) {
        for term in &row.terms {
            let worth = dual * term.value;
            let rest = costs[term.index] - worth;
            costs[term.index] = if rest.abs() < CANCELLED * worth.abs() { 0.0 } else { rest };
        }
    }
    costs
}

impl Conclusion {
    /// The outcome, with the `ranges` of its basis if there are any.
    pub fn ranged_outcome(self, program: &Program, ranges: Option<&Ranges>) -> Outcome<Solution> {
        let mut outcome = self.outcome(program);
        if let Some((solution, ranges)) = outcome.solution.as_mut().zip(ranges) {
            solution.ranges = Some(NamedRanges {
                rhs: Intervals::new(&ranges.rhs, &|row| program.rows[row].name.clone()),
                cost: Intervals::new(&ranges.cost, &|variable| program.variables[variable].name.clone()),
            });
        }
        outcome
    }

    pub fn describe(&self, program: &Program) -> String {
        match self {
            Self::Optimal { values, .. } => {
                format!("The optimum is {}.", digits(objective(program, values), 7))
            }
            Self::Infeasible { .. } => {
                "The constraints contradict each other, so no point is feasible.".into()
            }
            Self::Unbounded { .. } => {
                "The objective improves for ever along a feasible ray, so there is no optimum.".into()
            }
        }
    }

    /// Ends a run on this conclusion, with a last step whose caption opens with `remark`. One that was reached in
    /// floating point goes through [`crate::verdict`] first.
    pub fn announce(
        self,
        lp: &Lp,
        trace: &mut Trace<Lp>,
        line: &'static Line,
        remark: &str,
    ) -> Outcome<Solution> {
        trace.end(line, |step| self.report(step, lp, remark));
        self.outcome(&lp.program)
    }

    pub fn report(&self, step: &mut Step<Lp>, lp: &Lp, remark: &str) {
        if let Self::Optimal { values, .. } = self {
            step.metric(&metrics::OBJECTIVE, objective(&lp.program, values));
        }
        step.show(|| State::plain(self.values().unwrap_or_default().to_vec()));
        step.say(|| format!("{remark} {}", words::answer(&lp.program, self)).trim_start().into());
    }

    pub fn outcome(self, program: &Program) -> Outcome<Solution> {
        let named = |names, numbers: Vec<f64>| {
            Some(Named { names, numbers: numbers.into_iter().map(denoised).collect() })
        };
        let by_variable = |numbers| {
            named(program.variables.iter().map(|variable| variable.name.clone()).collect(), numbers)
        };
        let by_row = |numbers| named(program.rows.iter().map(|row| row.name.clone()).collect(), numbers);
        let message = self.describe(program);
        match self {
            Self::Optimal { values, multipliers } => {
                let objective = objective(program, &values);
                let duals = scaled(&multipliers, program.sense.sign());
                let solution = Solution {
                    values: by_variable(values),
                    reduced_costs: by_variable(reduced_costs(program, &duals)),
                    duals: by_row(duals),
                    ..Solution::default()
                };
                Outcome::new(Status::Solved, message).with(objective, solution)
            }
            Self::Infeasible { multipliers } => Outcome::new(Status::Infeasible, message)
                .with_certificate(Solution { certificate: by_row(multipliers), ..Solution::default() }),
            Self::Unbounded { values, ray } => {
                Outcome::new(Status::Unbounded, message).with_certificate(Solution {
                    values: by_variable(values),
                    ray: by_variable(ray),
                    ..Solution::default()
                })
            }
        }
    }
}

impl Settled {
    /// As [`Conclusion::announce`], but a corrected conclusion says so in place of `remark`.
    pub fn announce(
        self,
        lp: &Lp,
        trace: &mut Trace<Lp>,
        line: &'static Line,
        remark: &str,
    ) -> Outcome<Solution> {
        let remark = if self.is_corrected { MISLED } else { remark };
        self.conclusion.announce(lp, trace, line, remark)
    }
}

/// The objective at a point. Terms that cancel but for their rounding errors leave 0.
pub fn objective(program: &Program, values: &[f64]) -> f64 {
    let value = program.objective_at(values);
    let size: f64 = program.objective.iter().zip(values).map(|(c, value)| (c * value).abs()).sum();
    if value.abs() <= 4.0 * f64::EPSILON * size { 0.0 } else { denoised(value) }
}

/// Rounds away the last digits, so that 7.999999999999998 is reported as 8.
fn denoised(value: f64) -> f64 {
    // Powers of ten are exact up to 1e22, so the quotient is the number nearest to the rounded decimal.
    let mut shift = 1.0;
    while value.abs() * shift < 1e12 && shift < 1e22 && value != 0.0 {
        shift *= 10.0;
    }
    (if value.abs() < TOO_SMALL_TO_ROUND { value } else { (value * shift).round() / shift }) + 0.0
}
