//! Linear programs that arise inside other methods. This is the only place that names microlp.

use engine::Stop;
use microlp::{ComparisonOp, Error, LinearExpr, OptimizationDirection, SolveOutcome, Variable};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Relation {
    AtMost,
    AtLeast,
    Equal,
}

/// A constraint. Its terms are (variable, coefficient), and those of one variable add up.
#[derive(Debug, Clone)]
pub struct Row {
    pub terms: Vec<(usize, f64)>,
    pub relation: Relation,
    pub right_side: f64,
}

/// A variable. Either bound may be infinite.
#[derive(Debug, Clone, Copy)]
pub struct Column {
    pub cost: f64,
    pub lower: f64,
    pub upper: f64,
}

/// Why a program has no optimum.
#[derive(Debug, Clone, PartialEq)]
pub enum NoOptimum {
    Infeasible,
    Unbounded,
    /// A numerical breakdown, in the solver's words.
    Failed(String),
}

/// For a linear program that has an optimum in theory.
impl From<NoOptimum> for Stop {
    fn from(reason: NoOptimum) -> Self {
        let detail =
            if let NoOptimum::Failed(words) = reason { words } else { "no optimum was found".into() };
        Self::Failed(format!("A linear program broke down: {detail}."))
    }
}

/// A solved program. It keeps its basis, so solving again after a small change is quick.
#[derive(Clone)]
pub struct Optimum {
    solution: microlp::Solution,
    variables: Vec<Variable>,
}

/// Minimises the total cost. To maximise, negate the costs.
pub fn minimise(columns: &[Column], rows: &[Row]) -> Result<Optimum, NoOptimum> {
    let mut problem = microlp::Problem::new(OptimizationDirection::Minimize);
    let variables: Vec<Variable> =
        columns.iter().map(|column| problem.add_var(column.cost, (column.lower, column.upper))).collect();
    for row in rows {
        problem.add_constraint(row.left_side(&variables), row.comparison(), row.right_side);
    }
    Optimum::of(problem.solve(), variables)
}

impl Optimum {
    fn of(outcome: Result<SolveOutcome, Error>, variables: Vec<Variable>) -> Result<Self, NoOptimum> {
        match outcome.map(SolveOutcome::into_solution) {
            Ok(Ok(solution)) => Ok(Self { solution, variables }),
            Ok(Err(_)) => Err(NoOptimum::Failed("the solver was interrupted".into())),
            Err(Error::Infeasible) => Err(NoOptimum::Infeasible),
            Err(Error::Unbounded) => Err(NoOptimum::Unbounded),
            Err(error) => Err(NoOptimum::Failed(error.to_string())),
        }
    }

    pub fn cost(&self) -> f64 {
        self.solution.objective()
    }

    pub fn values(&self) -> Vec<f64> {
        self.variables.iter().map(|&variable| self.solution.var_value(variable)).collect()
    }

    /// The optimum once `cut` holds as well.
    pub fn with_cut(self, cut: &Row) -> Result<Self, NoOptimum> {
        let outcome =
            self.solution.add_constraint(cut.left_side(&self.variables), cut.comparison(), cut.right_side);
        Self::of(outcome, self.variables)
    }

    /// The optimum once `variable` is held at `value`.
    pub fn with_fixed(self, variable: usize, value: f64) -> Result<Self, NoOptimum> {
        Self::of(self.solution.fix_var(self.variables[variable], value), self.variables)
    }
}

impl Row {
    /// The value of the left side at `values`.
    pub fn at(&self, values: &[f64]) -> f64 {
        self.terms.iter().map(|&(variable, coefficient)| coefficient * values[variable]).sum()
    }

    fn left_side(&self, variables: &[Variable]) -> LinearExpr {
        let mut coefficients = vec![0.0; variables.len()];
        self.terms.iter().for_each(|&(variable, coefficient)| coefficients[variable] += coefficient);
        variables.iter().copied().zip(coefficients).filter(|&(_, coefficient)| coefficient != 0.0).collect()
    }

    fn comparison(&self) -> ComparisonOp {
        match self.relation {
            Relation::AtMost => ComparisonOp::Le,
            Relation::AtLeast => ComparisonOp::Ge,
            Relation::Equal => ComparisonOp::Eq,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cuts_and_fixings_move_the_optimum() {
        let columns = [-1.0, -2.0].map(|cost| Column { cost, lower: 0.0, upper: f64::INFINITY });
        let row =
            |terms: &[(usize, f64)], relation, right_side| Row { terms: terms.into(), relation, right_side };
        assert_eq!(minimise(&columns, &[]).err(), Some(NoOptimum::Unbounded));
        let first = minimise(&columns, &[row(&[(0, 1.0), (1, 1.0)], Relation::AtMost, 5.0)]).unwrap();
        assert_eq!(first.cost(), -10.0);
        let cut = first.with_cut(&row(&[(1, 1.0), (1, 1.0)], Relation::AtMost, 6.0)).unwrap();
        assert_eq!(cut.values(), [2.0, 3.0]);
        assert_eq!(cut.clone().with_fixed(0, 4.0).unwrap().cost(), -6.0);
        assert_eq!(
            cut.with_cut(&row(&[(0, 1.0)], Relation::AtLeast, 6.0)).err(),
            Some(NoOptimum::Infeasible)
        );
    }
}
