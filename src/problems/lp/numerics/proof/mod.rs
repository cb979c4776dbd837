//! Verifies a point, a contradiction or a ray against the program as written, by weak duality.
//!
//! No tolerance is absolute. Each is a share of the terms that were added up, or of other numbers of the program or
//! the answer, converted by [`Units`]. So rescaling a row or a variable does not change what is accepted.

mod units;

use self::units::Units;
use crate::program::{Limits, Program};

/// The share of its own terms, or of the least of the program's numbers, by which a condition may be missed.
pub const TOLERANCE: f64 = 1e-6;
/// Next to the largest number of an answer, this share is noise: interior methods stop at about that accuracy.
const NOISE: f64 = 1e-9;
/// The share of its terms that a sum may lose to rounding, since solutions are reported to twelve digits.
const ROUNDING: f64 = 1e-11;
/// An end that is this many times further out than the point may well stand for infinity.
const REMOTE: f64 = 1e3;

/// What is known of an answer that has passed.
pub struct Proof {
    /// Whether it holds by more than rounding errors. A contradiction or a slope may be too slight for that.
    pub is_clear: bool,
    /// How far the objective may be from the optimum.
    pub allowance: f64,
}

fn require(holds: bool, complaint: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(complaint.into()) }
}

/// A number for each row and then each variable.
struct Sums {
    values: Vec<f64>,
    /// The sum of the absolute terms of each, which sets the scale of its rounding errors.
    sizes: Vec<f64>,
}

impl Sums {
    fn zeros(length: usize) -> Self {
        Self { values: vec![0.0; length], sizes: vec![0.0; length] }
    }

    fn add(&mut self, index: usize, term: f64) {
        self.values[index] += term;
        self.sizes[index] += term.abs();
    }
}

/// The least cost that some prices prove for any feasible point.
#[derive(Default)]
struct Bound {
    value: f64,
    size: f64,
    /// The share of the prices that was dismissed as noise.
    dismissed: f64,
}

/// Lists are indexed by the rows, then the variables.
pub struct Checker<'a> {
    program: &'a Program,
    limits: Vec<Limits>,
    /// The objective as something to minimise. It is 0 for the rows.
    costs: Vec<f64>,
    units: Units,
    /// The least end that is not 0 in each one's block.
    least_ends: Vec<f64>,
}

impl<'a> Checker<'a> {
    pub fn new(program: &'a Program) -> Self {
        let limits: Vec<Limits> = program.limits().collect();
        let mut costs = vec![0.0; program.rows.len()];
        costs.extend(program.objective.iter().map(|c| program.sense.sign() * c));
        let nearer_end = |limits: &Limits| {
            let [lower, upper] = [limits.lower.abs(), limits.upper.abs()];
            if lower == 0.0 || upper == 0.0 { lower + upper } else { lower.min(upper) }
        };
        let units = Units::new(program);
        let least_ends = units.least(&limits.iter().map(nearer_end).collect::<Vec<_>>());
        Self { program, limits, costs, units, least_ends }
    }

    fn name(&self, index: usize) -> &str {
        let Program { rows, variables, .. } = self.program;
        rows.get(index).map_or_else(|| &variables[index - rows.len()].name, |row| &row.name)
    }

    /// The rows and the variables at a point, or their change along a ray.
    fn activities(&self, vector: &[f64]) -> Sums {
        let mut sums = Sums::zeros(self.limits.len());
        for (index, row) in self.program.rows.iter().enumerate() {
            row.terms.iter().for_each(|term| sums.add(index, term.value * vector[term.index]));
        }
        for (index, &value) in vector.iter().enumerate() {
            sums.add(self.program.rows.len() + index, value);
        }
        sums
    }

    /// The multipliers, then the reduced costs.
    fn prices(&self, costs: &[f64], multipliers: &[f64]) -> Sums {
        let mut sums = Sums::zeros(self.limits.len());
        costs.iter().enumerate().for_each(|(index, &cost)| sums.add(index, cost));
        for (index, (row, &multiplier)) in self.program.rows.iter().zip(multipliers).enumerate() {
            sums.add(index, multiplier);
            row.terms
                .iter()
                .for_each(|term| sums.add(multipliers.len() + term.index, -multiplier * term.value));
        }
        sums
    }

    /// The cost of a vector, and the size of its terms.
    fn cost_of(&self, vector: &[f64]) -> [f64; 2] {
        let terms =
            self.costs[self.program.rows.len()..].iter().zip(vector).map(|(cost, value)| cost * value);
        terms.fold([0.0; 2], |[sum, size], term| [sum + term, size + term.abs()])
    }

    /// A variable that is a hair beyond its bound can make much room in a row, so the rows must hold without that too.
    fn feasible(&self, values: &[f64]) -> Result<Sums, String> {
        let bounds = &self.limits[self.program.rows.len()..];
        let within: Vec<f64> =
            bounds.iter().zip(values).map(|(limits, &value)| limits.nearest(value)).collect();
        self.meets_limits(&within)?;
        self.meets_limits(values)
    }

    fn meets_limits(&self, values: &[f64]) -> Result<Sums, String> {
        let point = self.activities(values);
        let largest = self.units.largest(&point.values);
        for (index, limits) in self.limits.iter().enumerate() {
            let allowed = TOLERANCE * (point.sizes[index] + self.least_ends[index]) + NOISE * largest[index];
            let value = point.values[index];
            if !allowed.is_finite() || (limits.lower - value).max(value - limits.upper) > allowed {
                return Err(format!("the point violates {}.", self.name(index)));
            }
        }
        Ok(point)
    }

    fn has_value(&self, values: &[f64], objective: Option<f64>, allowance: f64) -> Result<(), String> {
        let [cost, size] = self.cost_of(values);
        let Program { constant, sense, .. } = self.program;
        let allowed = allowance + NOISE * (size + constant.abs());
        let agrees = objective.is_some_and(|value| (value - constant - sense.sign() * cost).abs() <= allowed);
        require(agrees && allowed.is_finite(), "the objective value is not that of the point.")
    }

    /// Each price takes the end that is worst for it. One that is within `floors` of 0 may take its value `near`.
    fn proved_bound(&self, prices: &Sums, floors: &[f64], near: &[f64]) -> Result<Bound, String> {
        let mut bound = Bound::default();
        let mut total = f64::MIN_POSITIVE;
        for (index, (limits, &price)) in self.limits.iter().zip(&prices.values).enumerate() {
            let end = if price > 0.0 { limits.lower } else { limits.upper };
            let is_noise = price.abs() <= TOLERANCE * prices.sizes[index] + floors[index];
            if end.is_infinite() && !is_noise {
                return Err(format!("the multiplier of {} has the wrong sign.", self.name(index)));
            }
            let is_dismissed =
                is_noise && end.abs() > REMOTE * (near[index].abs() + REMOTE * self.least_ends[index]);
            let term = price * if is_dismissed { near[index] } else { end };
            bound.value += term;
            bound.size += term.abs();
            let weight = price.abs() * self.least_ends[index];
            bound.dismissed += if is_dismissed { weight } else { 0.0 };
            total += weight;
        }
        require(bound.size.is_finite(), "the multipliers are too large to add up.")?;
        Ok(Bound { dismissed: bound.dismissed / total, ..bound })
    }

    /// That a point is feasible and has this objective, with no claim that it is optimal.
    pub fn valid(&self, values: &[f64], objective: Option<f64>) -> Result<Proof, String> {
        self.feasible(values)?;
        self.has_value(values, objective, 0.0)?;
        Ok(Proof { is_clear: true, allowance: f64::INFINITY })
    }

    pub fn optimal(&self, values: &[f64], duals: &[f64], objective: Option<f64>) -> Result<Proof, String> {
        let point = self.feasible(values)?;
        let price_units = self.units.of_prices();
        let least_costs = price_units.least(&self.costs);
        // In a block without costs, multipliers of 0 are the proof.
        let multiplier =
            |(dual, &least): (&f64, &f64)| if least > 0.0 { self.program.sense.sign() * dual } else { 0.0 };
        let multipliers: Vec<f64> = duals.iter().zip(&least_costs).map(multiplier).collect();
        let prices = self.prices(&self.costs, &multipliers);
        let largest = price_units.largest(&prices.sizes);
        let floors: Vec<f64> = least_costs
            .iter()
            .zip(largest)
            .map(|(least, largest)| TOLERANCE * least + NOISE * largest)
            .collect();
        let bound = self.proved_bound(&prices, &floors, &point.values)?;

        // The least cost times the least end is the scale of an optimum that is 0.
        let products = least_costs.iter().zip(&self.least_ends).map(|(cost, end)| cost * end);
        let least_value = products.filter(|&product| product > 0.0).reduce(f64::min).unwrap_or(0.0);
        let [cost, size] = self.cost_of(values);
        let tolerance = TOLERANCE * (cost.abs() + least_value);
        let rounding = 10.0 * ROUNDING * (bound.size + size);
        let allowance = tolerance + rounding;
        require((cost - bound.value).abs() <= allowance, "the multipliers do not prove the point optimal.")?;
        self.has_value(values, objective, allowance)?;
        Ok(Proof { is_clear: rounding <= tolerance, allowance })
    }

    pub fn infeasible(&self, multipliers: &[f64]) -> Result<Proof, String> {
        if self.program.has_crossed_limits() {
            return Ok(Proof { is_clear: true, allowance: 0.0 });
        }
        let zeros = vec![0.0; self.limits.len()];
        let prices = self.prices(&zeros, multipliers);
        let floors: Vec<f64> =
            self.units.of_prices().largest(&prices.sizes).iter().map(|p| TOLERANCE * p).collect();
        let bound = self.proved_bound(&prices, &floors, &zeros)?;
        require(bound.value > -ROUNDING * bound.size, "the multipliers show no contradiction.")?;
        Ok(Proof { is_clear: bound.value > (ROUNDING + bound.dismissed) * bound.size, allowance: 0.0 })
    }

    pub fn unbounded(&self, values: &[f64], ray: &[f64]) -> Result<Proof, String> {
        self.feasible(values)?;
        let rates = self.activities(ray);
        let largest = self.units.largest(&rates.sizes);
        // The largest share of the ray that is dismissed as noise.
        let mut dismissed = 0.0_f64;
        for (index, (limits, &rate)) in self.limits.iter().zip(&rates.values).enumerate() {
            let end = if rate > 0.0 { limits.upper } else { limits.lower };
            if end.is_finite() && rate != 0.0 {
                let share = rate.abs() / largest[index];
                if share.is_nan() || share > TOLERANCE {
                    return Err(format!("the ray runs into {}.", self.name(index)));
                }
                dismissed = dismissed.max(share);
            }
        }
        let [slope, size] = self.cost_of(ray);
        require(slope < ROUNDING * size, "the ray does not improve the objective.")?;
        Ok(Proof { is_clear: slope < -(ROUNDING + dismissed) * size, allowance: 0.0 })
    }
}
