//! Integer programming: a linear program in which some variables must be whole numbers.
//!
//! It shares the readers, the writers and the geometry of the walls with the rest of the crate, and none of its solvers.

mod check;
mod cut;
mod keys;
mod methods;
mod number;
mod presets;
mod search;
mod simplex;
mod solution;
mod state;
mod symbols;
mod tableau;
#[cfg(test)]
mod tests;
mod tree;
mod view;
mod words;

use std::cell::OnceCell;

use engine::{
    AttemptReader, Change, Entry, Evidence, Export, Family, Group, Measure, Method, Options, Outcome, Param,
    Picture, Problem, Related, Settings, Statement, Symbol, Topic, View, Yardstick,
};
use math::geometry::point;
use math::vector::max_abs;
use scene::{Gesture, round_step};
use text::InputError;

use self::number::Number;
use self::search::{Incumbent, Search};
use self::solution::Solution;
use self::state::State;
use self::tableau::Affine;
use crate::program::{Program, Sense};
use crate::view::{Outline, is_drawn_flat};
use crate::{edit, formats, handles};

pub static INTEGER_FAMILY: Family = &[Entry::of::<Ilp>()];

#[cfg(test)]
testkit::test_family!(INTEGER_FAMILY);

/// The optimum that a heuristic is measured against is sought in programs of this size, for about a tenth of a second.
const QUICK_COEFFICIENTS: usize = 2000;
const QUICK_EFFORT: u64 = 2_000_000;
/// A drag snaps to about this many positions across the region, which keeps the fractions of a tableau short.
const DRAG_POSITIONS: f64 = 80.0;

/// The way from a linear program to its integer program, if its text declares one.
pub fn offered_for(program: &Program) -> Option<Related> {
    let related = Related { label: "Solve in whole numbers", problem: "ilp", text: None };
    (!program.integers.is_empty()).then_some(related)
}

struct Ilp {
    program: Program,
    /// As typed, for edits to keep. Empty if the program is not drawn with handles.
    text: String,
    /// The objective as something to maximise.
    gain: Affine,
    /// Whether the gains of any two feasible points differ by a whole number.
    has_whole_gains: bool,
    /// What the screen calls the objective, and the slacks. Neither is the name of a variable.
    objective_name: &'static str,
    slack_letter: char,
    optimum: OnceCell<Option<Incumbent>>,
}

impl Ilp {
    fn new(program: Program, text: &str) -> Self {
        let terms = program.gain();
        let is_whole = |(index, &term): (usize, &f64)| {
            term == 0.0 || (term.fract() == 0.0 && program.integers.binary_search(&index).is_ok())
        };
        let names = || program.variables.iter().map(|variable| &variable.name);
        let is_unused = |letter: &char| {
            let rest = |name: &str| {
                name.strip_prefix(*letter).is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
            };
            !names().any(|name| rest(name))
        };
        Self {
            text: if is_drawn_flat(&program) { text.into() } else { String::new() },
            has_whole_gains: terms.iter().enumerate().all(is_whole),
            gain: Affine {
                terms: terms.into_iter().map(Number::typed).collect(),
                constant: Number::typed(-program.sense.sign() * program.constant),
            },
            objective_name: if names().any(|name| name == "z") { "objective" } else { "z" },
            slack_letter: ['s', 'w', 'u'].into_iter().find(is_unused).unwrap_or('σ'),
            optimum: OnceCell::new(),
            program,
        }
    }

    fn is_integer(&self, variable: usize) -> bool {
        self.program.integers.binary_search(&variable).is_ok()
    }

    /// The size of its first tableau.
    fn coefficients(&self) -> usize {
        self.program.variables.len().saturating_mul(self.program.rows.len().max(1))
    }

    /// The objective that a gain stands for.
    fn objective(&self, gain: Number) -> Number {
        if self.maximises() { gain } else { -gain }
    }

    /// An optimal point, if a short search proves one.
    fn optimum(&self) -> Option<&Incumbent> {
        let find = || {
            let mut search = (self.coefficients() <= QUICK_COEFFICIENTS).then(|| Search::new(self))?.ok()?;
            search.finish_quietly(QUICK_EFFORT).ok()?;
            search.best.filter(|_| search.tree.open == 0 && search.ray.is_none())
        };
        self.optimum.get_or_init(find).as_ref()
    }
}

impl Problem for Ilp {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "ilp",
        title: "Integer programming",
        group: Group::Linear,
        summary: "See why rounding fails, then split the region or shave its corners until the best whole point is proved.",
        extensions: &[],
        params: &[view::HULL],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Objective");
    const WORK: &'static str = "multiplication";
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];
    const ATTEMPT: Option<AttemptReader<Self>> =
        Some(|ilp, text, _| crate::attempt::read(&ilp.program, &ilp.program.integers, text));

    /// Its texts are linear programs too, and open as such.
    fn recognises(_: &str) -> bool {
        false
    }

    fn parse(text: &str, _: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let program = formats::read(text, warnings)?;
        if program.integers.is_empty() {
            let name = &program.variables[0].name;
            warnings.push(format!(
                "No variable is declared integer, so this is a linear program. Add a line such as: {name} integer"
            ));
        }
        Ok(Self::new(program, text))
    }

    fn default_method(&self) -> &'static str {
        "branch-and-bound"
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        check::check(&self.program, outcome)
    }

    fn question(&self) -> String {
        self.asked()
    }

    fn verdict(&self, outcome: &Outcome<Solution>, _: Measure) -> Option<String> {
        self.in_brief(outcome)
    }

    fn yardstick(&self) -> Option<Yardstick> {
        Some(Yardstick::Optimum(self.objective(self.optimum()?.gain).float()))
    }

    fn maximises(&self) -> bool {
        self.program.sense == Sense::Maximise
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, _: &Settings) -> Option<Change> {
        if !is_drawn_flat(&self.program) || gesture.to.length() > 1e12 {
            return None;
        }
        let outline = Outline::new(&self.program);
        let step = match gesture.kind.as_str() {
            _ if outline.stretch.is_some() => 0.0,
            handles::OBJECTIVE => round_step(max_abs(&self.program.objective) / 12.0),
            _ => round_step(outline.bounds.size() / DRAG_POSITIONS),
        };
        let grain = point(gesture.grain.x.max(step), gesture.grain.y.max(step));
        let edited = edit::reshape_as_drawn(&self.program, &Gesture { grain, ..gesture.clone() })?;
        Some(Change::text(formats::rewrite(&self.text, &self.program, &edited)))
    }

    fn options(&self, _: &Param) -> Options {
        if is_drawn_flat(&self.program) { Options::AsDeclared } else { Options::Hidden }
    }

    fn statement(&self) -> Option<Statement> {
        Some(formats::statement(&self.program))
    }

    fn related(&self) -> Vec<Related> {
        vec![Related { label: "Open the relaxation", problem: "lp", text: None }]
    }

    fn exports(&self, _: Option<&Solution>) -> Vec<Export> {
        formats::exports(&self.program)
    }

    fn state_bytes(&self) -> usize {
        80 * state::MOST_DRAWN + 64 * self.program.variables.len()
    }
}
