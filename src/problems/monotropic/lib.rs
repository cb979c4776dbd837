//! Monotropic programs: minimise a sum of convex piecewise quadratic costs, one for each variable, subject to Ax = b.

mod check;
mod cost;
mod edit;
mod formats;
mod keys;
mod methods;
mod presets;
mod simplex;
mod symbols;
mod tableau;
#[cfg(test)]
mod tests;
mod view;

use std::cell::OnceCell;

use engine::{
    Change, Entry, Evidence, Family, Group, Measure, Method, Options, Outcome, PANES, Param, Picture,
    Problem, Settings, Symbol, Topic, View, Yardstick,
};
use math::vector::dot;
use scene::Gesture;
use serde::Serialize;
use text::{InputError, count, fields, num, subscript};

use self::cost::Cost;
use self::simplex::{Halt, Phase, Search};
use self::tableau::Tableau;

pub static FAMILY: Family = &[Entry::of::<Monotropic>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

const START: Param = Param::text("start", "Start")
    .help("The first x, as numbers between commas. It overrides the start in the text.");
const VARIABLE: Param = Param::integer("variable", "Enlarged curve", 1, formats::MAX_SIZE, 1)
    .help("The variable whose slope curve is enlarged for editing, under \"More panes\".")
    .view_only();

struct Monotropic {
    a: Vec<Vec<f64>>,
    b: Vec<f64>,
    costs: Vec<Cost>,
    start: Vec<f64>,
    /// The equations, solved for the first variables that allow it.
    tableau: Tableau,
    text: String,
    plane: OnceCell<Option<view::Plane>>,
    /// `None` inside if there is none, or it takes too long to find.
    optimum: OnceCell<Option<f64>>,
}

#[derive(Debug, Clone, Default, Serialize)]
struct Solution {
    x: Vec<f64>,
    /// Proves x optimal: a vector in the row space of A, with a slope of each cost at x.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    v: Vec<f64>,
    /// A direction from x in which the cost falls for ever.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    ray: Vec<f64>,
    /// Weights that combine the equations into one that no x within the bounds can meet.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    weights: Vec<f64>,
}

#[derive(Clone, Default)]
struct State {
    x: Vec<f64>,
    /// Empty until there is a feasible point.
    v: Vec<f64>,
    /// The kind of move that led here.
    phase: Option<Phase>,
    search: Option<Search>,
    /// A direction that has been found but not followed.
    heading: Vec<f64>,
    is_quasi_optimal: bool,
}

fn name(variable: usize) -> String {
    format!("x{}", subscript(variable + 1))
}

impl Monotropic {
    fn size(&self) -> usize {
        self.costs.len()
    }

    /// The chosen start, moved within the bounds. It need not meet the equations.
    fn start(&self, settings: &Settings) -> Vec<f64> {
        let chosen = settings.numbers(&START).ok().filter(|x| x.len() == self.size());
        let x = chosen.as_ref().unwrap_or(&self.start).iter();
        x.zip(&self.costs).map(|(&x, cost)| cost.admit(x.clamp(-1e9, 1e9))).collect()
    }

    /// The worst error in an equation, as a share of the size of its terms.
    fn violation(&self, x: &[f64]) -> f64 {
        let error = |(row, b): (&Vec<f64>, &f64)| {
            let size: f64 = row.iter().zip(x).map(|(a, x)| a.abs() * (1.0 + x.abs())).sum();
            (dot(row, x) - b).abs() / (size + b.abs()).max(f64::MIN_POSITIVE)
        };
        self.a.iter().zip(&self.b).map(error).fold(0.0, f64::max)
    }

    fn is_feasible(&self, x: &[f64]) -> bool {
        /// The share of their terms by which many steps of rounding may leave the equations missed.
        const FEASIBLE: f64 = 1e-9;
        self.violation(x) <= FEASIBLE
    }

    fn selected(&self, settings: &Settings) -> usize {
        settings.integer(&VARIABLE).clamp(1, self.size()) - 1
    }

    fn find_optimum(&self) -> Option<f64> {
        let mut simplex =
            methods::feasible_point(self, self.start(&Settings::default()), &mut |_, _| Ok(())).ok()?.ok()?;
        matches!(simplex.solve_quietly(), Halt::Optimal(_)).then(|| cost::total(&self.costs, &simplex.x))
    }

    fn plane(&self) -> Option<&view::Plane> {
        self.plane.get_or_init(|| view::Plane::of(self)).as_ref()
    }
}

impl Problem for Monotropic {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "monotropic",
        title: "Monotropic programs",
        group: Group::Linear,
        summary: "Share a load among plants whose costs bend, until one more unit costs the same at each.",
        extensions: &["monotropic"],
        params: &[VARIABLE, START, PANES],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Cost");
    const WORK: &'static str = "multiplication";
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];

    fn recognises(text: &str) -> bool {
        fields::declares(text, "monotropic", &[])
    }

    fn parse(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let mut about_start = Vec::new();
        let problem = formats::read(text, &mut about_start)?;
        if settings.numbers(&START).is_ok_and(|x| x.len() == problem.size()) {
            about_start =
                fields::overridden(text, "start", START.id, &settings.text(&START)).into_iter().collect();
        }
        warnings.extend(about_start);
        Ok(problem)
    }

    fn default_method(&self) -> &'static str {
        "simplex-active-set"
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        check::check(self, outcome)
    }

    fn question(&self) -> String {
        let variables = count(self.size(), "variable");
        match &self.a[..] {
            [row] if row.iter().all(|&a| a == 1.0) => format!(
                "How should a total of {} be split among {variables}, each with its own cost, so that the total cost F is least?",
                num(self.b[0])
            ),
            rows => format!(
                "Which values of {variables}, each with its own cost, meet {} at the least total cost F?",
                count(rows.len(), "equation")
            ),
        }
    }

    fn yardstick(&self) -> Option<Yardstick> {
        self.optimum.get_or_init(|| self.find_optimum()).map(Yardstick::Optimum)
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, settings: &Settings) -> Option<Change> {
        edit::apply(self, gesture, settings)
    }

    /// The methods that use the start offer it.
    fn options(&self, param: &Param) -> Options {
        match param.id {
            id if id == START.id => Options::Hidden,
            id if id == VARIABLE.id => Options::Numbered((0..self.size()).map(name).collect()),
            _ => Options::AsDeclared,
        }
    }

    fn state_bytes(&self) -> usize {
        250 + 32 * self.size()
    }
}
