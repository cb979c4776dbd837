//! Axial three-index assignment, with the facets and cuts of Qi, Balas and Gwan.
//!
//! Choose n cells of a cube of costs, one in every slice along each of the three axes.

mod check;
mod cube;
mod dual;
mod edit;
mod formats;
mod inequality;
mod keys;
mod methods;
mod presets;
mod relaxation;
mod separation;
mod solution;
mod state;
mod symbols;
#[cfg(test)]
mod tests;
mod view;

use std::cell::OnceCell;

use engine::{
    Change, Entry, Evidence, Export, Family, Group, Measure, Method, Outcome, PANES, Param, Picture, Problem,
    Quantity, Settings, Status, Symbol, Topic, View, Yardstick,
};
use scene::Gesture;
use text::{InputError, count, num};

use self::cube::{Cube, Indices, Triple};
use self::solution::Solution;
use self::state::State;

pub static FAMILY: Family = &[Entry::of::<ThreeIndex>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

struct ThreeIndex {
    costs: Cube,
    /// The instance as typed, so that an edit changes one number and nothing else.
    text: String,
    /// The sets D and Q of the reader's own inequality.
    marked: [Indices; 2],
    best: OnceCell<Vec<Triple>>,
}

/// Entries this near to 0 or 1 count as whole, and smaller violations count as none.
const TOLERANCE: f64 = 1e-6;
/// The rounding error of a sum of costs or of entries. It must not decide a tie.
const ROUNDING: f64 = 1e-9;

const LARGEST_VIOLATION: Measure = Measure::new(Quantity::Residual, "Largest violation");
const FACE_DIMENSION: Measure = Measure::new(Quantity::Count, "Dimension of the face");

const SET_D: Param = Param::text("d", "Set D")
    .help("The set D of your own inequality, as indices of i, j and k between slashes: 1 2 / 1 2 / 1 2.");
const SET_Q: Param = Param::text("q", "Set Q")
    .help("The set Q of your own inequality, as indices of i, j and k between slashes: 3 / 3 / 3.");

impl ThreeIndex {
    fn n(&self) -> usize {
        self.costs.n
    }

    fn cells(&self) -> usize {
        self.costs.values.len()
    }

    fn has_whole_costs(&self) -> bool {
        self.costs.values.iter().all(|cost| cost.fract() == 0.0)
    }

    fn has_marks(&self) -> bool {
        self.marked != [Indices::default(); 2]
    }

    /// A cheapest assignment, where enumeration finds one at once.
    fn best(&self) -> Option<&[Triple]> {
        (self.n() <= 6).then(|| self.best.get_or_init(|| methods::exact::cheapest(&self.costs)).as_slice())
    }

    fn optimum(&self) -> Option<f64> {
        self.best().map(|best| self.costs.sum(best))
    }
}

impl Problem for ThreeIndex {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "three-index",
        title: "Three-index assignment",
        group: Group::Linear,
        summary: "Pick one cell in every slice of a cube, and cut away the fractional answers facet by facet.",
        extensions: &["3ap"],
        params: &[SET_D, SET_Q, PANES],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Cost");
    const WORK: &'static str = "cell visit";
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];

    fn recognises(text: &str) -> bool {
        formats::recognises(text)
    }

    fn parse(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let costs = formats::read(text)?;
        warnings.extend(formats::left_out(text));
        let mut marked = [formats::indices(settings, &SET_D)?, formats::indices(settings, &SET_Q)?];
        if !marked.iter().all(|set| set.fits(costs.n)) {
            warnings.push(format!("The sets D and Q are ignored: they hold an index above {}.", costs.n));
            marked = Default::default();
        }
        Ok(Self { costs, text: text.into(), marked, best: OnceCell::new() })
    }

    fn default_method(&self) -> &'static str {
        if self.n() <= 8 { "cutting-plane" } else { "branch-and-bound" }
    }

    fn check(&self, outcome: &Outcome<Solution>, measure: Measure) -> Result<Evidence, String> {
        check::check(self.costs.n, &self.costs.values, outcome, measure)
    }

    fn question(&self) -> String {
        format!(
            "Choose {} so that every worker i, job j and machine k is used exactly once, at the least total {}.",
            keys::DISC.link(count(self.n(), "cell")),
            keys::COST.link("cost")
        )
    }

    fn verdict(&self, outcome: &Outcome<Solution>, _: Measure) -> Option<String> {
        match outcome.solution.as_ref().filter(|_| outcome.status == Status::Solved)? {
            Solution::Assignment(_) => None,
            Solution::Separation { violated, .. } if violated.is_empty() => Some("No cut found".into()),
            Solution::Separation { .. } => {
                Some(format!("Found a cut, violated by {}", num(outcome.objective?)))
            }
            Solution::Face(face) => {
                Some(if face.facet { "It is a facet" } else { "Valid, but no facet" }.into())
            }
        }
    }

    fn yardstick(&self) -> Option<Yardstick> {
        self.optimum().map(Yardstick::Optimum)
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, _: &Settings) -> Option<Change> {
        edit::apply(self, gesture)
    }

    fn exports(&self, _: Option<&Solution>) -> Vec<Export> {
        vec![Export { label: "Costs, one a line", extension: "txt", text: formats::column(&self.costs) }]
    }

    fn state_bytes(&self) -> usize {
        300 + 200 * self.n() + state::MOST_NODES * size_of::<state::Node>()
    }
}
