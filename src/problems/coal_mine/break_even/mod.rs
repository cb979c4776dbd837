//! Haul the coal, or burn it at the mine and send the power? Rich coal is worth hauling, and poor coal is not.

mod bisection;
mod formats;
mod symbols;
#[cfg(test)]
mod tests;
mod view;

use engine::{
    Change, Evidence, Group, Measure, Method, Outcome, Picture, Problem, Settings, Status, Symbol, Topic,
    View, require,
};
use scene::{Action, Gesture};
use serde::Serialize;
use text::fields::{declares, with_field};
use text::{InputError, digits, num};

/// Ten times the share to which bisection narrows its bracket.
const CROSSING_ERROR: f64 = 1e-7;

/// Yearly costs per kilometre. Hauling coal of calorific value x costs f(x) = freight / x + loss.
pub struct BreakEven {
    /// α t₀ E
    freight: f64,
    /// β c₀ t₀ E
    loss: f64,
    /// R: what the power line costs beyond the railway.
    wire: f64,
    /// The fields that dragging changes: α and μ.
    rate: f64,
    upkeep: f64,
    text: String,
}

#[derive(Debug, Clone, Serialize)]
pub struct Solution {
    /// The calorific value from which hauling is cheaper.
    x0: f64,
}

/// An interval of calorific values that holds the crossing.
#[derive(Clone, Copy, Default)]
pub struct Bracket {
    low: f64,
    high: f64,
    /// The end that was moved last.
    tried: f64,
}

impl BreakEven {
    fn haul(&self, x: f64) -> f64 {
        self.freight / x + self.loss
    }

    /// The crossing in closed form, if there is one.
    fn crossing(&self) -> Option<f64> {
        Some(self.freight / (self.wire - self.loss)).filter(|x| x.is_finite() && *x > 0.0)
    }
}

impl Problem for BreakEven {
    type State = Bracket;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "break-even",
        title: "Coal or wire",
        group: Group::Planning,
        summary: "Find how rich coal must be before it is cheaper to haul than the power that it makes.",
        extensions: &["break-even"],
        params: &[],
        presets: formats::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = &[bisection::METHOD];
    const MEASURE: Measure = Measure::objective("Break-even calorific value");
    const WORK: &'static str = "comparison";
    const ANSWER: &'static [scene::Key] = &[symbols::CROSSING];
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];

    fn recognises(text: &str) -> bool {
        declares(text, "break-even", &["c0", "t0", "a1", "a2"])
    }

    fn parse(text: &str, _: &Settings, _: &mut Vec<String>) -> Result<Self, InputError> {
        formats::read(text)
    }

    fn default_method(&self) -> &'static str {
        bisection::METHOD.about.id
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        let margin = self.wire - self.loss;
        let is_right = match (outcome.status, &outcome.solution) {
            // Hauling always costs more than its loss alone.
            (Status::Infeasible, _) => margin <= 0.0,
            (Status::Unbounded, _) | (_, None) => false,
            (_, &Some(Solution { x0 })) => {
                let meets = (margin * x0 - self.freight).abs() <= CROSSING_ERROR * self.freight;
                meets && x0 > 0.0 && outcome.objective == Some(x0)
            }
        };
        require(is_right, "The two costs do not meet where the result says.").map(|()| Evidence::Certificate)
    }

    fn question(&self) -> String {
        format!(
            "How rich must coal be for {} to cost less than burning it at the mine and {}, at {} a year for each km?",
            symbols::HAULING.link("hauling it by rail"),
            symbols::WIRE.link("sending the power"),
            num(self.wire)
        )
    }

    fn verdict(&self, outcome: &Outcome<Solution>, _: Measure) -> Option<String> {
        match outcome.status {
            Status::Solved => {
                Some(format!("Haul coal from calorific value {} up", digits(outcome.objective?, 5)))
            }
            Status::Infeasible => Some("The wire always wins".into()),
            _ => None,
        }
    }

    fn values(&self, view: &View<Self>) -> Vec<(&'static str, String)> {
        let bracket = view.focused().and_then(|run| run.state());
        let ends = bracket.into_iter().flat_map(|bracket| [("l", bracket.low), ("h", bracket.high)]);
        ends.chain([("R", self.wire)]).map(|(letter, value)| (letter, digits(value, 7))).collect()
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    /// A handle's kind is the field that it changes.
    fn edit(&self, gesture: &Gesture, _: &Settings) -> Option<Change> {
        let to = (gesture.action == Action::Drag).then_some(gesture.to)?;
        let value = match gesture.kind.as_str() {
            "alpha" => (self.rate * (to.y - self.loss) * to.x.abs() / self.freight)
                .max(self.rate / 100.0)
                .max(formats::LEAST),
            "mu" => (self.upkeep + to.y - self.wire).max(0.0),
            _ => return None,
        };
        let written = digits(value.min(formats::LARGEST), 3).replace('−', "-");
        with_field(&self.text, &gesture.kind, &written).map(Change::text)
    }

    fn state_bytes(&self) -> usize {
        size_of::<Bracket>()
    }
}
