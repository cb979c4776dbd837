//! Infinitely many inequalities: find an x whose violation v(x, u) is at most 0 for every u.

mod check;
mod formats;
mod methods;
mod presets;
mod survey;
mod symbols;
mod system;
#[cfg(test)]
mod tests;
mod view;

use std::cell::OnceCell;

use engine::{
    Change, Evidence, Group, Measure, Method, Options, Outcome, PANES, Param, Picture, Problem, Quantity,
    Settings, Status, Symbol, Topic, View,
};
use math::vector::max_abs;
use scene::{Action, Gesture};
use serde::Serialize;
use text::{InputError, fields, num, plain};

use self::survey::Survey;
use self::system::{Cut, System};
use super::{Weighted, keys};

const START: Param =
    Param::text("start", "Start").help("The first x, as numbers between commas. It overrides x0.");
const PROBE: Param = Param::text("probe", "Probe y")
    .help("A solution that no step may move away from. By default, one found numerically.");

/// The largest size of a coordinate that the reader gives.
const REACH: f64 = 1e6;
/// A probe that violates no constraint by more than this rounding error is a solution.
const PROBE_ROUNDING: f64 = 1e-12;

pub struct Inequalities {
    source: String,
    system: System,
    x0: Vec<f64>,
    survey: OnceCell<Survey>,
    backdrop: OnceCell<scene::Scene>,
}

#[derive(Debug, Clone, Default, Serialize)]
pub struct Solution {
    x: Vec<f64>,
    /// Constraints whose weighted sum nothing satisfies.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    contradiction: Vec<Weighted>,
    /// A unit vector u with uᵢ(Au)ᵢ = 0 for all i, which rules out every scaling.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    direction: Vec<f64>,
}

#[derive(Clone, Default)]
pub struct State {
    x: Vec<f64>,
    /// The constraint that is about to be used, or has just been.
    cut: Option<Cut>,
    /// How far below the maximum the search may settle.
    slack: f64,
    /// The constraints that a linear program holds, or that contradict each other.
    marked: Vec<f64>,
}

impl Inequalities {
    fn size(&self) -> usize {
        self.x0.len()
    }

    fn chosen_point(&self, settings: &Settings, param: &Param) -> Option<Vec<f64>> {
        settings.numbers(param).ok().filter(|x| x.len() == self.size() && max_abs(x) <= REACH)
    }

    fn start(&self, settings: &Settings) -> Vec<f64> {
        self.chosen_point(settings, &START).unwrap_or_else(|| self.x0.clone())
    }

    fn probe(&self, settings: &Settings) -> Option<Vec<f64>> {
        self.chosen_point(settings, &PROBE).or_else(|| Some(self.survey().interior.as_ref()?.x.clone()))
    }

    fn is_solution(&self, y: &[f64]) -> bool {
        self.system.worst(y).value <= PROBE_ROUNDING
    }

    fn survey(&self) -> &Survey {
        self.survey.get_or_init(|| Survey::of(&self.system, &self.x0))
    }
}

impl Problem for Inequalities {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "inequalities",
        title: "Infinitely many inequalities",
        group: Group::Continuous,
        summary: "Find the constraint that is violated most, step onto it, and watch the point close in on the set.",
        extensions: &["inequalities"],
        params: &[START, PANES],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::new(Quantity::Residual, "Largest violation");
    const WORK: &'static str = super::WORK;
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];

    fn recognises(text: &str) -> bool {
        ["a", "g"].iter().any(|key| fields::declares(text, "inequalities", &[key, "U", "x0"]))
    }

    fn parse(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let problem = formats::read(text)?;
        if problem.chosen_point(settings, &START).is_some() {
            warnings.extend(fields::overridden(text, "x0", START.id, &settings.text(&START)));
        }
        Ok(problem)
    }

    fn default_method(&self) -> &'static str {
        match self.system {
            System::Linear(_) => "project-linear",
            System::Convex(..) => "project-convex",
            System::Scaling(_) => "diagonal-scaling",
        }
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        check::check(&self.system, self.size(), outcome)
    }

    fn question(&self) -> String {
        let constraint = match self.system {
            System::Linear(_) => "a(u)·x ≤ b(u)",
            System::Convex(..) => "g(x, u) ≤ 0",
            System::Scaling(_) => {
                return format!(
                    "Find factors x for the {} rows of the matrix A that make it positive definite.",
                    self.size()
                );
            }
        };
        let [low, high] = [self.system.interval().low, self.system.interval().high].map(num);
        let constraint = keys::CONSTRAINTS.link(format!("the constraint {constraint}"));
        format!("Find a point x that satisfies {constraint} for every number u from {low} to {high}.")
    }

    fn verdict(&self, outcome: &Outcome<Solution>, _: Measure) -> Option<String> {
        let is_scaling = matches!(self.system, System::Scaling(_));
        Some(match outcome.status {
            Status::Solved if is_scaling => "Found a scaling".into(),
            Status::Solved => "Found a solution".into(),
            Status::Feasible => "No violation found, but not proved".into(),
            Status::Limit if outcome.objective == Some(0.0) => {
                "No violation found, but the rule did not stop".into()
            }
            Status::Limit => format!("No solution found: still violated by {}", num(outcome.objective?)),
            _ => return None,
        })
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, settings: &Settings) -> Option<Change> {
        let to = (gesture.action == Action::Drag).then(|| gesture.snapped())?;
        let to = [to.x, to.y].map(|coordinate| coordinate.clamp(-REACH, REACH));
        let with_start =
            |x: &[f64]| Some(Change::text(fields::with_numbers(&self.source, "x0", x)?).and_set(&START, ""));
        let change = match gesture.kind.as_str() {
            "start" => with_start(&to)?,
            "probe" => Change::set(&PROBE, to.map(plain).join(", ")),
            "coordinate" => {
                let mut x = self.start(settings);
                *x.get_mut(gesture.index)? = to[1];
                with_start(&x)?
            }
            "column" => Change::text((0..2).try_fold(self.source.clone(), |text, row| {
                fields::with_field(&text, &format!("A/{row}/{}", gesture.index), &plain(to[row]))
            })?),
            "end" => self.system.interval().dragged(&self.source, "U", gesture)?,
            _ => return None,
        };
        change.text.as_deref().is_none_or(|text| formats::read(text).is_ok()).then_some(change)
    }

    /// The methods that use the start offer it, and only the plane has further panes.
    fn options(&self, param: &Param) -> Options {
        if param.id == PANES.id && self.size() == 2 { Options::AsDeclared } else { Options::Hidden }
    }

    fn state_bytes(&self) -> usize {
        200 + 32 * self.size()
    }
}
