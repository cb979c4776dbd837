//! Linear complementarity: find x ≥ 0 such that y = M x + q ≥ 0 and the gap x·y is 0.

mod bases;
mod check;
mod edit;
mod formats;
mod interior;
mod keys;
mod methods;
mod presets;
mod relaxation;
#[cfg(test)]
mod tests;
mod view;
mod words;
mod work;

use std::cell::OnceCell;

use engine::{
    Change, Entry, Evidence, Family, Group, Measure, Method, Options, Outcome, PANES, Param, Picture,
    Problem, Quantity, Settings, Symbol, Topic, View,
};
use linalg::dense::Square;
use math::vector::{dot, max_abs};
use scene::{Gesture, Scene};
use serde::Serialize;
use text::{InputError, fields};

pub static FAMILY: Family = &[Entry::of::<Lcp>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

struct Lcp {
    source: String,
    m: Vec<Vec<f64>>,
    q: Vec<f64>,
    balanced: relaxation::Balanced,
    x0: Option<Vec<f64>>,
    centre: OnceCell<Result<Vec<f64>, &'static str>>,
    kind: OnceCell<bases::Kind>,
    /// The plane without any run on it.
    backdrop: OnceCell<Scene>,
}

#[derive(Debug, Clone, Default, Serialize)]
struct Solution {
    x: Vec<f64>,
    y: Vec<f64>,
    /// Further solutions, from enumeration.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    others: Vec<Vec<f64>>,
    /// Weights u ≥ 0 with M′u ≤ 0 and q·u < 0, which prove that no x ≥ 0 has y ≥ 0.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    certificate: Vec<f64>,
}

#[derive(Default)]
struct State {
    x: Vec<f64>,
    y: Vec<f64>,
    /// The radius β of the ellipsoid on which the next point lies.
    radius: Option<f64>,
    /// The homogenizing variable η.
    eta: Option<f64>,
    /// Lemke's artificial variable, by which every y is raised.
    shift: f64,
    /// Whether the point is one of a list, rather than of a path.
    isolated: bool,
    /// The x to which the reader's wrong pivot would have led.
    refused: Option<Vec<f64>>,
}

impl State {
    fn at(x: &[f64], y: &[f64]) -> Self {
        Self { x: x.to_vec(), y: y.to_vec(), ..Self::default() }
    }
}

impl Lcp {
    fn size(&self) -> usize {
        self.q.len()
    }

    fn image(&self, x: &[f64]) -> Vec<f64> {
        self.m.iter().zip(&self.q).map(|(row, q)| dot(row, x) + q).collect()
    }

    /// The size of the largest term of yᵢ, which sets the size of its rounding error.
    fn largest_term(&self, x: &[f64], i: usize) -> f64 {
        self.m[i].iter().zip(x).fold(self.q[i].abs(), |most, (m, x)| most.max((m * x).abs()))
    }

    fn gap(&self, x: &[f64]) -> f64 {
        dot(x, &self.image(x))
    }

    fn solution(&self, x: &[f64]) -> Solution {
        Solution { x: x.to_vec(), y: self.image(x), ..Solution::default() }
    }

    fn largest_entry(&self) -> f64 {
        self.m.iter().map(|row| max_abs(row)).fold(f64::MIN_POSITIVE, f64::max)
    }

    /// Whether M + M′ is positive semidefinite.
    fn is_monotone(&self) -> bool {
        let entry = |i: usize, j: usize| self.m[i][j] + self.m[j][i];
        /// A semidefinite matrix has a Cholesky factor once its diagonal is raised by this share of its entries.
        const ROUNDING: f64 = 1e-10;
        let shift = ROUNDING * self.largest_entry();
        Square::from_fn(self.size(), &|i, j| entry(i, j) + if i == j { shift } else { 0.0 })
            .cholesky()
            .is_some()
    }

    fn kind(&self) -> bases::Kind {
        *self.kind.get_or_init(|| bases::classify(self))
    }
}

impl Problem for Lcp {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "lcp",
        title: "Linear complementarity",
        group: Group::Linear,
        summary: "Find the balance at which each quantity is 0 or has no slack, by descent, by pivots or along the central path.",
        extensions: &["lcp"],
        params: &[interior::START, PANES],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::new(Quantity::Residual, "Gap x·y");
    const WORK: &'static str = "multiplication";
    const ANSWER: &'static [scene::Key] = &[keys::SOLUTION];
    const SYMBOLS: &'static [&'static [Symbol]] = &[words::SYMBOLS];

    fn recognises(text: &str) -> bool {
        fields::declares(text, "lcp", &["M", "q"])
    }

    fn parse(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let lcp = formats::read(text)?;
        let start = &interior::START;
        if settings.numbers(start).is_ok_and(|x| x.len() == lcp.size()) {
            warnings.extend(fields::overridden(text, "x0", start.id, &settings.text(start)));
        } else if lcp.x0.as_ref().is_some_and(|x0| !interior::contains(&lcp, x0)) {
            warnings.push("The start x0 needs x > 0 and y > 0, so a point further inside is used.".into());
        }
        Ok(lcp)
    }

    fn default_method(&self) -> &'static str {
        if self.size() <= bases::MAX_SIZE { "enumerate-bases" } else { "lemke" }
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        check::check(self, outcome)
    }

    fn question(&self) -> String {
        words::question(self)
    }

    fn verdict(&self, outcome: &Outcome<Solution>, _: Measure) -> Option<String> {
        words::verdict(outcome)
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, _: &Settings) -> Option<Change> {
        edit::edit(self, gesture)
    }

    /// The methods that use the start offer it. Only the plane has a further pane.
    fn options(&self, param: &Param) -> Options {
        if param.id == PANES.id && self.size() == 2 { Options::AsDeclared } else { Options::Hidden }
    }

    fn state_bytes(&self) -> usize {
        128 + 16 * self.size()
    }
}
