//! Fixed points of a map T that may jump, found as the global minimisers of the residual f(x) = |x − T(x)|.

mod check;
mod contraction;
mod economy;
mod edit;
mod formats;
mod keys;
mod methods;
mod presets;
mod symbols;
#[cfg(test)]
mod tests;
mod view;

use std::cell::OnceCell;

use engine::{
    Change, Entry, Evidence, Family, Group, Measure, Method, Options, Outcome, PANES, Param, Picture,
    Problem, Quantity, Settings, Status, Symbol, Topic, View,
};
use math::geometry::{Point, Rect};
use math::random::Random;
use scene::{Gesture, Scene};
use serde::Serialize;
use text::formula::Formula;
use text::{InputError, count, fields, tuple};

use self::economy::Economy;

pub static FAMILY: Family = &[Entry::of::<FixedPoint>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

const START: Param = Param::text("start", "Start").help("The first x, as numbers between commas.");
const PROBE: Param = Param::text("probe", "Probe")
    .help("The point to test, as numbers between commas. By default, the box's centre.");

/// A value beyond this counts as none, so that its square is still finite.
const HUGE: f64 = 1e100;

struct FixedPoint {
    source: String,
    task: Task,
    /// The box to search: the least and the greatest value of each coordinate.
    sides: Vec<[f64; 2]>,
    /// Whether the text gives one pair for all the sides.
    has_one_pair: bool,
    /// Caristi's potential.
    phi: Option<Formula>,
    norm: Norm,
    /// The most by which Caristi's inequality fails on a sample, if T keeps the sample in the box.
    caristi: OnceCell<Option<f64>>,
    is_contraction: OnceCell<bool>,
    /// The panes without any run on them.
    backdrop: OnceCell<Vec<Scene>>,
}

enum Task {
    Map(Vec<Formula>),
    /// A function to minimise in place of a residual.
    Function(Formula),
    Economy(Economy),
}

#[derive(Clone, Copy)]
enum Norm {
    Largest,
    Sum,
    Euclidean,
}

#[derive(Debug, Clone, Default, Serialize)]
struct Solution {
    x: Vec<f64>,
    /// Further points that are as good.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    others: Vec<Vec<f64>>,
    /// An economy's prices, with the sum 1.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    prices: Vec<f64>,
    /// The probe's result for each radius.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    shares: Vec<f64>,
}

#[derive(Clone, Default)]
struct State {
    /// The best point so far, or the current one.
    x: Vec<f64>,
    scenery: Scenery,
}

#[derive(Clone, Default)]
enum Scenery {
    #[default]
    Orbit,
    Search(Search),
    Probe {
        radius: f64,
        /// The samples whose image is close to that of x, and the others, in units of the radius.
        offsets: [Vec<Point>; 2],
    },
}

/// What is left of the set {f ≤ level}. Shapes show the first two coordinates.
#[derive(Clone, Default)]
struct Search {
    level: f64,
    /// Runs of live cells.
    patches: Vec<Rect>,
    samples: Vec<Point>,
    /// The range of each coordinate in which the search goes on.
    hull: Vec<[f64; 2]>,
    /// How far the live set reaches around the best point.
    reach: f64,
    /// The points reported at the end.
    found: Vec<Vec<f64>>,
}

impl FixedPoint {
    fn size(&self) -> usize {
        self.sides.len()
    }

    fn economy(&self) -> Option<&Economy> {
        if let Task::Economy(economy) = &self.task { Some(economy) } else { None }
    }

    fn contains(&self, x: &[f64]) -> bool {
        x.iter().zip(&self.sides).all(|(x, &[low, high])| (low..=high).contains(x))
    }

    fn is_map(&self) -> bool {
        matches!(self.task, Task::Map(_))
    }

    fn is_contraction(&self) -> bool {
        let prove = || matches!(&self.task, Task::Map(map) if contraction::is_contraction(map, &self.sides));
        *self.is_contraction.get_or_init(prove)
    }

    /// What the least value that a search finds is.
    fn measure(&self) -> Measure {
        match self.task {
            Task::Map(_) => Self::MEASURE,
            Task::Function(_) => Measure::objective("f(x)"),
            Task::Economy(_) => Measure::new(Quantity::Residual, "Largest shortage"),
        }
    }

    /// T(x), or the single value of f.
    fn image(&self, x: &[f64]) -> Vec<f64> {
        match &self.task {
            Task::Map(map) => map.iter().map(|entry| entry.value(x)).collect(),
            _ => vec![self.value(x).unwrap_or(f64::NAN)],
        }
    }

    fn value(&self, x: &[f64]) -> Option<f64> {
        self.value_up_to(x, HUGE)
    }

    /// f(x), if it is at most `ceiling`. Most points of a search are not, and show it in their first coordinates.
    fn value_up_to(&self, x: &[f64], ceiling: f64) -> Option<f64> {
        let is_low = |value: &f64| (-HUGE..=ceiling).contains(value);
        match &self.task {
            Task::Function(f) => Some(f.value(x)).filter(is_low),
            Task::Economy(economy) => Some(economy.shortage(x)).filter(is_low),
            Task::Map(map) => map.iter().zip(x).try_fold(0.0_f64, |length, (entry, x_i)| {
                let gap = (x_i - entry.value(x)).abs();
                let length = match self.norm {
                    Norm::Largest if gap <= length => length,
                    Norm::Largest => gap,
                    Norm::Sum => length + gap,
                    Norm::Euclidean => length.hypot(gap),
                };
                Some(length).filter(is_low)
            }),
        }
    }

    fn solution(&self, x: &[f64]) -> Solution {
        let prices = self.economy().map(|_| economy::prices(x)).unwrap_or_default();
        Solution { x: x.to_vec(), prices, ..Solution::default() }
    }

    /// The point that `param` names, or else the one at a `share` of every side of the box.
    fn chosen(&self, settings: &Settings, param: &Param, share: f64) -> Vec<f64> {
        let chosen = settings.numbers(param).ok().filter(|x| x.len() == self.size());
        chosen.unwrap_or_else(|| self.sides.iter().map(|[low, high]| low + share * (high - low)).collect())
    }

    fn start(&self, settings: &Settings) -> Vec<f64> {
        self.chosen(settings, &START, 0.1)
    }

    fn probe(&self, settings: &Settings) -> Vec<f64> {
        self.chosen(settings, &PROBE, 0.5)
    }
}

/// A uniform point of a box.
fn draw(sides: &[[f64; 2]], random: &mut Random) -> Vec<f64> {
    sides.iter().map(|&[low, high]| random.between(low, high)).collect()
}

impl Problem for FixedPoint {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "fixed-point",
        title: "Fixed points",
        group: Group::Continuous,
        summary: "Drain the landscape of |x − T(x)| until only the fixed points are wet, even where the map jumps.",
        extensions: &["fixed-point"],
        params: &[PANES],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::new(Quantity::Residual, "Residual");
    const WORK: &'static str = "evaluation";
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];

    fn recognises(text: &str) -> bool {
        fields::declares(text, "fixed-point", &["T", "box"])
            || fields::declares(text, "fixed-point", &["W", "A", "b"])
    }

    fn parse(text: &str, _: &Settings, _: &mut Vec<String>) -> Result<Self, InputError> {
        formats::read(text)
    }

    fn default_method(&self) -> &'static str {
        match self.task {
            Task::Economy(_) => "ces-equilibrium",
            _ if self.is_contraction() => "picard",
            _ if self.size() <= methods::MAX_GRID_SIZE => "integral-cells",
            _ => "integral-sampling",
        }
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        check::check(self, outcome)
    }

    fn question(&self) -> String {
        match (&self.task, self.size()) {
            (Task::Economy(economy), n) => {
                let traders = count(economy.endowments.len(), "trader");
                format!(
                    "Find prices for {} at which {traders} want no more of any good than there is.",
                    count(n + 1, "good")
                )
            }
            (Task::Function(_), n) => {
                format!("Find where f, a function of {} that may jump, is least.", count(n, "variable"))
            }
            (Task::Map(_), 1) => format!(
                "Find every x with T(x) = x: where {} meets {}.",
                keys::GRAPH.link("the graph of T"),
                keys::DIAGONAL.link("the diagonal")
            ),
            (Task::Map(_), 2) => format!(
                "The map T moves each point along {}. Find the points that stay put: T(x) = x.",
                scene::sketch::FLOW.link("its arrow")
            ),
            (Task::Map(_), n) => format!(
                "Find a point that the map T of {} leaves where it is: T(x) = x.",
                count(n, "variable")
            ),
        }
    }

    fn verdict(&self, outcome: &Outcome<Solution>, _: Measure) -> Option<String> {
        let solution = outcome.solution.as_ref()?;
        let at = tuple(&methods::rounded(&solution.x));
        Some(match (&self.task, outcome.status, solution.shares.last()) {
            (_, _, Some(0.0)) => "Seems not to be robust here".into(),
            (_, _, Some(_)) => "Seems robust here".into(),
            (Task::Function(_), ..) => return None,
            (Task::Economy(_), Status::Feasible, _) => "The markets clear".into(),
            (Task::Economy(_), ..) => "No equilibrium found".into(),
            (_, Status::Feasible, _) if !methods::jump_warning(self, &solution.x).is_empty() => {
                format!("Nearly fixed beside {at}, but T jumps there")
            }
            (_, Status::Feasible, _) if solution.others.is_empty() => {
                format!("An approximate fixed point at {at}")
            }
            (_, Status::Feasible, _) => count(1 + solution.others.len(), "approximate fixed point"),
            _ => "No fixed point found".into(),
        })
    }

    fn options(&self, _: &Param) -> Options {
        if self.size() == 2 || self.economy().is_some() { Options::AsDeclared } else { Options::Hidden }
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, settings: &Settings) -> Option<Change> {
        edit::edit(self, gesture, settings)
    }

    fn state_bytes(&self) -> usize {
        12_000
    }
}
