//! Satisfiability: give each variable a truth value so that every clause holds, or prove that none will do.
//!
//! True is +1 and false is −1. The code calls the point y, as the chapter does; the screen calls it x.

mod assignment;
mod attempt;
mod check;
mod edit;
mod formats;
mod formula;
mod generators;
mod keys;
mod methods;
mod objective;
mod position;
mod presets;
mod proof;
mod solution;
mod state;
mod symbols;
#[cfg(test)]
mod tests;
mod view;
mod wording;

use engine::{
    AttemptReader, Change, Entry, Evidence, Export, Family, Group, Measure, Method, Options, Outcome, PANES,
    Param, Picture, Problem, Quantity, Settings, Symbol, Topic, View,
};
use math::random::Random;
use scene::Gesture;
use text::{InputError, count};

use self::formats::{Puzzle, Study};
use self::formula::Formula;
use self::solution::Solution;
use self::state::State;

pub static FAMILY: Family = &[Entry::of::<Sat>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

const START: Param = Param::text("start", "Starting point")
    .help("A number for each variable, from −1 (false) to 1 (true). By default the seed picks them.")
    .only(methods::ids::FROM_A_POINT);

/// How far outside the cube a start may lie.
const MAX_START: f64 = 10.0;

struct Sat {
    formula: Formula,
    /// What the formula encodes, if its comments say so.
    puzzle: Option<Puzzle>,
    /// Set if the text asks for an experiment on many formulas. `formula` is then empty.
    study: Option<Study>,
    /// The comment lines of a DIMACS text, which its export keeps.
    comments: String,
    /// Empty unless the reader chose one.
    start: Vec<f64>,
}

impl Sat {
    /// Where runs begin. Methods with the same seed begin at the same point, or at its rounding.
    fn start(&self, random: &mut Random) -> Vec<f64> {
        let drawn = position::random_point(self.formula.variables(), random);
        if self.start.is_empty() { drawn } else { self.start.clone() }
    }
}

impl Problem for Sat {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "sat",
        title: "Satisfiability",
        group: Group::Strings,
        summary: "Turn a logic puzzle into a landscape, and roll down it to an answer.",
        extensions: &["cnf", "dimacs"],
        params: &[START, view::VARIABLE, view::X_AXIS, view::Y_AXIS, view::LANDSCAPE, view::ANGLES, PANES],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::new(Quantity::Residual, "Unsatisfied clauses");
    const WORK: &'static str = "clause visit";
    const SYMBOLS: &'static [&'static [Symbol]] = symbols::SYMBOLS;
    const ATTEMPT: Option<AttemptReader<Self>> = Some(attempt::read);

    fn recognises(text: &str) -> bool {
        formats::recognises(text)
    }

    fn parse(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let mut sat = formats::read(text, warnings)?;
        let (start, variables) = (settings.numbers(&START)?, sat.formula.variables());
        if start.iter().any(|y| y.abs() > MAX_START) {
            warnings.push(format!("The starting point is ignored: it must lie within ±{MAX_START}."));
        } else if start.len() == variables {
            sat.start = start;
        } else if !start.is_empty() {
            let (given, needed) = (count(start.len(), "number"), count(variables, "variable"));
            warnings.push(format!("The starting point is ignored: it has {given} for {needed}."));
        }
        Ok(sat)
    }

    fn default_method(&self) -> &'static str {
        self.study.map_or("cdcl", Study::id)
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        match self.study {
            Some(_) => check::check_study(outcome),
            None => check::check(&self.formula, outcome),
        }
    }

    fn question(&self) -> String {
        wording::question(self)
    }

    fn verdict(&self, outcome: &Outcome<Solution>, _: Measure) -> Option<String> {
        wording::verdict(self, outcome)
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, settings: &Settings) -> Option<Change> {
        edit::edit(self, gesture, settings)
    }

    fn options(&self, param: &Param) -> Options {
        let variables = self.formula.variables();
        match param.id {
            _ if self.study.is_some() => Options::Hidden,
            "angles" => Options::Hidden,
            "x-axis" | "y-axis" if variables <= 3 || self.puzzle.is_some() => Options::Hidden,
            "x-axis" | "y-axis" => {
                Options::Numbered((0..variables.min(500)).map(|j| self.formula.name(j)).collect())
            }
            _ => Options::AsDeclared,
        }
    }

    fn exports(&self, solution: Option<&Solution>) -> Vec<Export> {
        if self.study.is_some() {
            return Vec::new();
        }
        let text = formats::write_dimacs(&self.formula, &self.comments);
        let model = solution.and_then(|solution| solution.model.as_deref()).map(formats::write_model);
        let model = model.map(|text| Export { label: "Model as solver output", extension: "sol", text });
        let proof = solution.and_then(|solution| solution.proof.as_ref()).filter(|proof| !proof.is_abandoned);
        let proof =
            proof.map(|proof| Export { label: "Proof as DRAT", extension: "drat", text: proof.to_string() });
        [Export { label: "Instance as DIMACS", extension: "cnf", text }]
            .into_iter()
            .chain(model)
            .chain(proof)
            .collect()
    }

    fn state_bytes(&self) -> usize {
        4096 + 16 * self.formula.variables()
    }
}
