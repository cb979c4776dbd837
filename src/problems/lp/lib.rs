//! Linear programming: a linear objective over the points that satisfy linear constraints.

mod attempt;
mod axes;
mod check;
mod edit;
mod ellipsoid;
mod exact;
mod formats;
mod forms;
mod handles;
mod integer;
mod keys;
mod methods;
mod metrics;
mod names;
mod numerals;
mod path;
mod presets;
mod program;
mod rational;
mod solution;
mod state;
mod symbols;
#[cfg(test)]
mod tests;
mod verdict;
mod view;
mod walls;
mod words;
mod work;

use std::cell::OnceCell;

use engine::{
    AttemptReader, Change, Entry, Evidence, Export, Family, Group, Measure, Method, Options, Outcome, PANES,
    Param, Picture, Problem, Related, Settings, Statement, Symbol, Topic, View,
};
use lp_numerics::{sparse, vectors};
use scene::Gesture;
use text::{InputError, count};

use self::forms::Standard;
pub use self::integer::INTEGER_FAMILY;
use self::methods::groups;
use self::path::CentralPath;
use self::program::{Program, Sense};
use self::solution::Solution;
use self::state::State;

pub static FAMILY: Family = &[Entry::of::<Lp>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

const R0: Param = Param::automatic("r0", "Starting barrier μ₀", 1e-6, 1e12)
    .help("Where on the central path a run begins. By default 10, or more for a program with large numbers.")
    .only(groups::FROM_THE_PATH);
const START: Param = Param::text("start", "Starting point")
    .help(
        "A point strictly inside, such as 1, 2. To follow a path from there, the constraints are reweighted.",
    )
    .only(groups::WITH_A_START);
const X_AXIS: Param = Param::integer("x-axis", "Project across", 1, formats::MAX_VARIABLES, 1).view_only();
const Y_AXIS: Param = Param::integer("y-axis", "Project up", 1, formats::MAX_VARIABLES, 2).view_only();

/// A program, with what several methods and the picture derive from it. Each of those is computed at most once.
struct Lp {
    program: Program,
    /// As typed, for edits to keep. Empty if the program is not drawn with handles.
    text: String,
    r0: Option<f64>,
    start: Vec<f64>,
    standard: OnceCell<Standard>,
    path: OnceCell<Option<CentralPath>>,
    /// `None` inside if the program is too large for exact arithmetic.
    truth: OnceCell<Option<verdict::Truth>>,
    shadow: view::ShadowCache,
    names: OnceCell<names::Names>,
}

impl Lp {
    fn new(program: Program) -> Self {
        Self {
            program,
            text: String::new(),
            r0: None,
            start: Vec::new(),
            standard: OnceCell::new(),
            path: OnceCell::new(),
            truth: OnceCell::new(),
            shadow: Default::default(),
            names: OnceCell::new(),
        }
    }

    fn standard(&self) -> &Standard {
        self.standard.get_or_init(|| Standard::new(&self.program))
    }

    /// `None` if the program has no central path.
    fn path(&self) -> Option<&CentralPath> {
        self.path.get_or_init(|| CentralPath::find(self.standard(), self.r0, &self.start)).as_ref()
    }
}

impl Problem for Lp {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "lp",
        title: "Linear programming",
        group: Group::Linear,
        summary: "Drag the walls of a polygon, and race the central path through its inside against simplex along its edge.",
        extensions: &["lp", "mps"],
        params: &[
            R0,
            START,
            view::FAN,
            view::DIKIN,
            view::LEVELS,
            view::DUALS,
            view::HELD_LEVEL,
            view::CAMERA,
            X_AXIS,
            Y_AXIS,
            PANES.only(groups::WITH_PANES),
        ],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Objective");
    const WORK: &'static str = work::UNIT;
    const SYMBOLS: &'static [&'static [Symbol]] = symbols::SYMBOLS;
    const ATTEMPT: Option<AttemptReader<Self>> = Some(|lp, text, _| attempt::read(&lp.program, &[], text));

    fn recognises(text: &str) -> bool {
        formats::recognises(text)
    }

    fn parse(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let mut lp = Self::new(formats::read(text, warnings)?);
        if !view::large::is_large(&lp.program) {
            lp.text = text.into();
        }
        if !lp.program.integers.is_empty() {
            let integers = count(lp.program.integers.len(), "integer variable");
            warnings.push(format!(
                "The text has {integers}. The relaxation is solved, in which any real value is allowed."
            ));
        }
        (lp.r0, lp.start) = (settings.chosen(&R0), settings.numbers(&START)?);
        if !lp.start.is_empty() && !walls::is_strictly_inside(&lp.program, &lp.start) {
            warnings.push(
                "The starting point is not strictly inside the region, so runs begin on the central path."
                    .into(),
            );
            lp.start.clear();
        }
        Ok(lp)
    }

    fn default_method(&self) -> &'static str {
        if view::large::is_large(&self.program) { "mehrotra" } else { "simplex" }
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        verdict::evidence(self, outcome)
    }

    fn question(&self) -> String {
        words::question(&self.program)
    }

    fn verdict(&self, outcome: &Outcome<Solution>, _: Measure) -> Option<String> {
        words::verdict(&self.program, outcome)
    }

    fn maximises(&self) -> bool {
        self.program.sense == Sense::Maximise
    }

    fn values(&self, view: &View<Self>) -> Vec<(&'static str, String)> {
        symbols::values(self, view)
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, settings: &Settings) -> Option<Change> {
        edit::edit(self, gesture, settings)
    }

    fn options(&self, param: &Param) -> Options {
        let variables = &self.program.variables;
        match param.id {
            "x-axis" | "y-axis" if view::is_drawn_flat(&self.program) || variables.len() < 2 => {
                Options::Hidden
            }
            "x-axis" | "y-axis" if view::is_drawn_solid(&self.program) => Options::Hidden,
            "dikin" | "levels" if !view::has_barrier(&self.program) => Options::Hidden,
            "camera" => Options::Hidden,
            "duals" if self.program.rows.len() > 30 => Options::Hidden,
            "x-axis" | "y-axis" => {
                Options::Numbered(variables.iter().take(500).map(|v| v.name.clone()).collect())
            }
            "start" | "fan" if self.program.has_equations() => Options::Hidden,
            _ => Options::AsDeclared,
        }
    }

    fn statement(&self) -> Option<Statement> {
        Some(formats::statement(&self.program))
    }

    fn related(&self) -> Vec<Related> {
        let dual = forms::Dual::new(&self.program).map(|dual| Related {
            label: "Open the dual",
            problem: Self::TOPIC.id,
            text: Some(formats::write_lp(&dual.program)),
        });
        integer::offered_for(&self.program).into_iter().chain(dual).collect()
    }

    fn exports(&self, _: Option<&Solution>) -> Vec<Export> {
        formats::exports(&self.program)
    }

    fn state_bytes(&self) -> usize {
        1024 + 96 * self.program.variables.len()
    }
}
