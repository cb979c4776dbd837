//! Proximal points: minimise a convex f, or find a zero of a monotone T, by steps that are held back by a distance D.

mod check;
mod formats;
mod kernel;
mod keys;
mod methods;
mod penalty;
mod presets;
mod resolvent;
mod survey;
mod symbols;
#[cfg(test)]
mod tests;
mod view;

use std::cell::OnceCell;

use engine::{
    Change, Entry, Evidence, Family, Group, Measure, Method, Options, Outcome, PANES, Param, Picture,
    Problem, Settings, Status, Symbol, Topic, View,
};
use scene::{Action, Gesture};
use serde::Serialize;
use text::formula::{ConvexProgram, Formula};
use text::{InputError, count, fields, num, plain};

use self::kernel::Kernel;

pub static FAMILY: Family = &[Entry::of::<Proximal>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

const START: Param =
    Param::text("start", "Start").help("The first x, as numbers between commas. It overrides x0.");
const PROBE: Param = Param::text("probe", "Probe u")
    .help("The point that the theorems compare the run with. By default, a solution found numerically.");
const MULTIPLIERS: Param = Param::text("multipliers", "First multipliers")
    .help("The first p, as numbers between commas. It overrides p0.");

/// Outside this range, a step is lost in rounding errors.
const LAMBDAS: std::ops::RangeInclusive<f64> = 1e-9..=1e9;

/// The largest multiplier that a run may start with.
const LARGEST_MULTIPLIER: f64 = 1e6;

struct Proximal {
    source: String,
    task: Task,
    /// Formulas that must be at most 0. Only a function can have them.
    constraints: Vec<Formula>,
    lambda: Formula,
    x0: Vec<f64>,
    p0: Vec<f64>,
    smoothness: Smoothness,
    survey: OnceCell<survey::Survey>,
    backdrop: OnceCell<view::Backdrop>,
}

enum Task {
    Minimise(Formula),
    FindZero(Vec<Formula>),
}

/// What the way f is written tells of its corners. A map counts as smooth.
#[derive(Clone, Copy, PartialEq)]
enum Smoothness {
    Smooth,
    /// A root may hide a corner, as in the Euclidean norm.
    Roots,
    Corners,
}

impl Task {
    fn smoothness(&self) -> Smoothness {
        match self {
            Self::Minimise(f) if f.has_corners() => Smoothness::Corners,
            Self::Minimise(f) if f.has_roots() => Smoothness::Roots,
            _ => Smoothness::Smooth,
        }
    }
}

#[derive(Debug, Clone, Default, Serialize)]
struct Solution {
    x: Vec<f64>,
    /// The weighted average z of the iterates.
    average: Vec<f64>,
    /// Whether the kernel confined the problem to x ≥ 0.
    nonnegative: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    multipliers: Vec<f64>,
}

#[derive(Clone, Default)]
struct State {
    x: Vec<f64>,
    average: Vec<f64>,
    multipliers: Vec<f64>,
    probe: Vec<f64>,
    /// The step that led here.
    ball: Option<Ball>,
}

/// The points that are no further from the previous iterate than the new one is.
#[derive(Clone)]
struct Ball {
    kernel: Kernel,
    /// The centre, as its mirror image s.
    mirror: Vec<f64>,
    radius: f64,
    lambda: f64,
}

impl Proximal {
    fn size(&self) -> usize {
        self.x0.len()
    }

    fn function(&self) -> Option<&Formula> {
        if let Task::Minimise(f) = &self.task { Some(f) } else { None }
    }

    /// The task as a minimisation, unless it is a map.
    fn program(&self, nonnegative: bool) -> Option<ConvexProgram<'_>> {
        Some(ConvexProgram { objective: self.function()?, constraints: &self.constraints, nonnegative })
    }

    /// T, or the gradient of f. It is not finite where f has no value.
    fn field(&self, x: &[f64]) -> Vec<f64> {
        match &self.task {
            Task::Minimise(f) if f.value(x).is_finite() => f.gradient(x),
            Task::Minimise(_) => vec![f64::NAN; x.len()],
            Task::FindZero(map) => map.iter().map(|entry| entry.value(x)).collect(),
        }
    }

    fn jacobian(&self, x: &[f64]) -> Vec<Vec<f64>> {
        match &self.task {
            Task::Minimise(f) => f.hessian(x),
            Task::FindZero(map) => map.iter().map(|entry| entry.gradient(x)).collect(),
        }
    }

    /// Whether f is written with a function that has corners or jumps.
    fn has_corners(&self) -> bool {
        self.smoothness == Smoothness::Corners
    }

    fn may_have_corners(&self) -> bool {
        self.smoothness != Smoothness::Smooth
    }

    fn lambda(&self, k: usize) -> Option<f64> {
        Some(self.lambda.value(&[k as f64])).filter(|lambda| LAMBDAS.contains(lambda))
    }

    fn chosen_point(&self, settings: &Settings, param: &Param) -> Option<Vec<f64>> {
        settings.numbers(param).ok().filter(|x| x.len() == self.size())
    }

    fn start(&self, settings: &Settings) -> Vec<f64> {
        self.chosen_point(settings, &START).unwrap_or_else(|| self.x0.clone())
    }

    fn first_multipliers(&self, settings: &Settings) -> Vec<f64> {
        let chosen = settings.numbers(&MULTIPLIERS).ok().filter(|p| p.len() == self.p0.len());
        chosen.as_ref().unwrap_or(&self.p0).iter().map(|p| p.clamp(0.0, LARGEST_MULTIPLIER)).collect()
    }

    fn survey(&self) -> &survey::Survey {
        self.survey.get_or_init(|| survey::Survey::of(self))
    }
}

impl Problem for Proximal {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "proximal",
        title: "Proximal points",
        group: Group::Continuous,
        summary: "Inflate a ball until it touches a level curve, and see how the shape of the ball steers the run.",
        extensions: &["proximal"],
        params: &[START, MULTIPLIERS, PANES.only(&["bregman-prox-min", "bregman-prox-operator"])],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("f(x)");
    const WORK: &'static str = "subproblem";
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];

    fn recognises(text: &str) -> bool {
        ["f", "T", "f0"].iter().any(|key| fields::declares(text, "proximal", &[key, "lambda"]))
    }

    fn parse(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let problem = formats::read(text)?;
        let (param, key, size) = match problem.constraints.len() {
            0 => (&START, "x0", problem.size()),
            count => (&MULTIPLIERS, "p0", count),
        };
        if settings.numbers(param).is_ok_and(|values| values.len() == size) {
            warnings.extend(fields::overridden(text, key, param.id, &settings.text(param)));
        }
        Ok(problem)
    }

    fn default_method(&self) -> &'static str {
        match self.task {
            Task::FindZero(_) => "bregman-prox-operator",
            Task::Minimise(_) if self.constraints.is_empty() => "bregman-prox-min",
            Task::Minimise(_) => "augmented-lagrangian",
        }
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        check::check(self, outcome)
    }

    fn question(&self) -> String {
        match (&self.task, self.constraints.len(), self.size()) {
            (Task::FindZero(_), _, 1) => {
                format!("Find the x at which {} crosses 0.", keys::CURVE.link("the graph of T"))
            }
            (Task::FindZero(_), ..) => format!(
                "Find the point x at which {} has length 0.",
                scene::sketch::FLOW.link("the arrow T(x)")
            ),
            (_, 0, _) => {
                let start = keys::START.link("the start");
                format!(
                    "Find the point where f, a function of {}, is least. Go there in cautious steps from {start}.",
                    count(self.size(), "variable")
                )
            }
            (_, m, _) => format!(
                "Find the point of {} where f is least, subject to {} g ≤ 0.",
                keys::FEASIBLE.link("the feasible region"),
                count(m, "constraint")
            ),
        }
    }

    fn verdict(&self, outcome: &Outcome<Solution>, _: Measure) -> Option<String> {
        let solution = outcome.solution.as_ref().filter(|_| outcome.status == Status::Solved)?;
        let at = methods::without_noise(&solution.x, methods::UNCERTAIN);
        let zone = if solution.nonnegative { " on x ≥ 0" } else { "" };
        Some(match self.task {
            Task::Minimise(_) => format!(
                "Least{zone} at {at}, where f = {}",
                methods::without_noise(&[outcome.objective?], methods::UNCERTAIN)
            ),
            Task::FindZero(_) => format!("Solved{zone} at {at}"),
        })
    }

    fn values(&self, view: &View<Self>) -> Vec<(&'static str, String)> {
        let Some(state) = view.focused().and_then(|run| run.state()) else { return Vec::new() };
        let vectors =
            [("x", &state.x), ("z", &state.average), ("u", &state.probe), ("p", &state.multipliers)];
        let known = vectors
            .into_iter()
            .filter(|(_, vector)| !vector.is_empty())
            .map(|(symbol, vector)| (symbol, text::tuple(vector)));
        known.chain(state.ball.as_ref().map(|ball| ("λ", num(ball.lambda)))).collect()
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, settings: &Settings) -> Option<Change> {
        let to = (gesture.action == Action::Drag).then(|| gesture.snapped())?;
        let moved = |mut x: Vec<f64>| {
            x.iter_mut().zip([to.x, to.y]).for_each(|(x, to)| *x = to);
            x
        };
        let (param, key, values) = match gesture.kind.as_str() {
            "start" => (&START, "x0", moved(self.start(settings))),
            "probe" => {
                let probe = moved(self.chosen_point(settings, &PROBE).unwrap_or_else(|| self.x0.clone()));
                return Some(Change::set(
                    &PROBE,
                    probe.into_iter().map(plain).collect::<Vec<_>>().join(", "),
                ));
            }
            "multiplier" => {
                let mut p = self.first_multipliers(settings);
                *p.get_mut(gesture.index)? = to.y.max(0.0);
                (&MULTIPLIERS, "p0", p)
            }
            _ => return None,
        };
        let text = fields::with_numbers(&self.source, key, &values)?;
        formats::read(&text).is_ok().then(|| Change::text(text).and_set(param, ""))
    }

    /// The methods that use the start or the first multipliers offer them.
    fn options(&self, param: &Param) -> Options {
        if param.id == PANES.id { Options::AsDeclared } else { Options::Hidden }
    }

    fn state_bytes(&self) -> usize {
        320 + 8 * self.constraints.len()
    }
}
