//! The ultimate pit: the most valuable set of blocks that can be dug without undercutting any other.

mod attempt;
mod check;
mod edit;
mod flow;
mod formats;
mod ground;
mod keys;
mod methods;
mod presets;
mod program;
mod symbols;
#[cfg(test)]
mod tests;
mod view;

use std::cell::OnceCell;
use std::ops::Range;

use engine::{
    AttemptReader, Change, Evidence, Group, Measure, Method, Options, Outcome, PANES, Param, Picture,
    Problem, Settings, Symbol, Topic, View, Yardstick,
};
use scene::Gesture;
use serde::Serialize;
use text::{InputError, count};

use self::ground::Ground;
use self::program::{Choice, Program, Stage};

const BRUSH: Param =
    Param::choice("brush", "Brush", &[("ore", "Ore"), ("waste", "Waste")]).toolbar().view_only();
const SECTION: Param = Param::automatic("section", "Section", 1.0, 1000.0)
    .help("The cross-section in view. By default it follows the run.")
    .view_only();
const CAMERA: Param = Param::text("camera", "Camera").help("Two angles, in degrees.").view_only();

pub struct Pit {
    /// Ore is positive and waste negative.
    values: Vec<f64>,
    rule: Rule,
    /// Where the blocks of a listed model lie, if its text says.
    survey: Option<Survey>,
    text: String,
    /// The bytes of each value in the text. Empty for a block that the text leaves out.
    spans: Vec<Range<usize>>,
    optimum: OnceCell<f64>,
}

/// A box around some blocks, and the place of each in it.
struct Survey {
    ground: Ground,
    places: Vec<usize>,
}

/// What must be dug before a block.
enum Rule {
    /// The block above it, and that block's neighbours.
    Slope(Ground),
    /// Pairs of a block and one that it needs.
    Listed(Vec<[usize; 2]>),
}

#[derive(Debug, Clone, Default, Serialize)]
pub struct Solution {
    /// The blocks that are dug, counted from 0: by section, then column, then level, or as MineLib numbers them.
    blocks: Vec<usize>,
    /// For each section, the depth of each column.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    depths: Vec<Vec<usize>>,
    /// The sum of the sections' own optima.
    #[serde(skip_serializing_if = "Option::is_none")]
    bound: Option<f64>,
    /// A maximum flow, as (block, block that it needs, amount). It proves the pit best.
    #[serde(skip_serializing_if = "Option::is_none")]
    flow: Option<Vec<(usize, usize, f64)>>,
}

#[derive(Clone, Default)]
pub struct State {
    mined: Vec<bool>,
    /// The section that this step is about.
    section: Option<usize>,
    detail: Detail,
}

#[derive(Clone, Default)]
enum Detail {
    #[default]
    None,
    /// The dynamic program so far, and the cell that this step chooses.
    Table { program: Program, choice: Choice, stage: Stage },
    /// A cone, by its deepest block.
    Cone { apex: usize, pays: bool },
    /// What is left of each value, and the latest path.
    Flow { left: Vec<f32>, path: Vec<usize> },
}

impl Pit {
    fn ground(&self) -> Option<Ground> {
        if let Rule::Slope(ground) = self.rule { Some(ground) } else { None }
    }

    /// The box that the picture shows.
    fn outline(&self) -> Option<Ground> {
        self.ground().or(self.survey.as_ref().map(|survey| survey.ground))
    }

    /// A block's place in that box.
    fn place(&self, block: usize) -> usize {
        self.survey.as_ref().map_or(block, |survey| survey.places[block])
    }

    fn optimum(&self) -> f64 {
        *self.optimum.get_or_init(|| {
            let mut flow = flow::Flow::new(self);
            while flow.augment().is_some() {}
            flow.unspent
        })
    }

    fn worth(&self, mined: &[bool]) -> f64 {
        self.values.iter().zip(mined).filter(|(_, mined)| **mined).fold(0.0, |sum, (value, _)| sum + value)
    }

    fn solution(&self, mined: &[bool]) -> Solution {
        let rows = |ground: Ground| ground.depths(mined).chunks(ground.columns).map(Vec::from).collect();
        let blocks = (0..mined.len()).filter(|&block| mined[block]).collect();
        Solution { blocks, depths: self.ground().map(rows).unwrap_or_default(), ..Solution::default() }
    }
}

impl Problem for Pit {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "pit",
        title: "The open pit",
        group: Group::Planning,
        summary: "Paint ore into the ground, and watch the most valuable pit follow it down.",
        extensions: &["pit", "upit", "prec", "blocks"],
        params: &[BRUSH, SECTION, CAMERA, PANES],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Worth");
    const WORK: &'static str = "block visit";
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];
    const ATTEMPT: Option<AttemptReader<Self>> = Some(attempt::read);

    fn recognises(text: &str) -> bool {
        formats::recognises(text)
    }

    fn parse(text: &str, _: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        formats::read(text, warnings)
    }

    fn default_method(&self) -> &'static str {
        if self.ground().is_some_and(|ground| ground.sections == 1) { "pit-dp-2d" } else { "pit-max-closure" }
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        check::check(self, outcome)
    }

    fn question(&self) -> String {
        let rule = match self.rule {
            Rule::Slope(_) => "with no wall steeper than one block down for one across",
            Rule::Listed(_) => "if each may be dug only after those that it needs",
        };
        format!(
            "Which of these {} of {} and {} should be dug for the greatest worth, {rule}?",
            count(self.values.len(), "block"),
            keys::ORE.link("ore"),
            keys::WASTE.link("waste")
        )
    }

    fn yardstick(&self) -> Option<Yardstick> {
        Some(Yardstick::Optimum(self.optimum()))
    }

    fn maximises(&self) -> bool {
        true
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, settings: &Settings) -> Option<Change> {
        edit::apply(self, gesture, settings)
    }

    fn options(&self, param: &Param) -> Options {
        let has_relief = self.ground().is_some_and(|ground| ground.sections > 1);
        if param.id == BRUSH.id || (param.id == PANES.id && has_relief) {
            Options::AsDeclared
        } else {
            Options::Hidden
        }
    }

    fn state_bytes(&self) -> usize {
        200 + self.values.len() * if self.default_method() == "pit-dp-2d" { 12 } else { 5 }
    }
}
