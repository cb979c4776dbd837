//! Covering a rectilinear polygon, its boundary or its corners with as few rectangles as possible.

mod attempt;
mod bounds;
mod check;
mod edit;
mod formats;
mod gadgets;
mod greedy;
mod grid;
mod keys;
mod methods;
mod outline;
mod own_cover;
mod presets;
mod region;
mod solution;
mod state;
mod symbols;
mod system;
mod target;
#[cfg(test)]
mod tests;
mod theorems;
mod view;
mod worst_cases;

use std::cell::OnceCell;

use engine::{
    AttemptReader, Change, Entry, Evidence, Export, Family, Group, Measure, Method, Options, Outcome, Param,
    Picture, Problem, Quantity, Settings, Status, Symbol, Topic, View, WorstCases, Yardstick,
};
use scene::Gesture;
use text::{InputError, count};

use self::bounds::Bounds;
use self::formats::Drawing;
use self::grid::{Block, Grid};
use self::region::Region;
use self::solution::Solution;
use self::state::State;
use self::system::System;
use self::target::{Elements, TARGET, Target};

pub static FAMILY: Family = &[Entry::of::<Cover>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

const LOWER_BOUND: Measure = Measure::new(Quantity::LowerBound, "Lower bound on the rectangles");
const MAXIMAL_COUNT: Measure = Measure::new(Quantity::Count, "Maximal rectangles");
const REDUCTION_COUNT: Measure = Measure::new(Quantity::Count, "Rectangles in the reduction");

/// A polygon and a target, with what several methods and the picture derive from them.
struct Cover {
    /// The polygon as it was written.
    drawing: Drawing,
    /// The same polygon on as few cells as possible. Every method works on these.
    region: Region,
    target: Target,
    elements: Elements,
    /// The maximal rectangles, which are the only ones that a best cover needs.
    maximal: Vec<Block>,
    system: OnceCell<System>,
    bounds: [OnceCell<Option<Bounds>>; Target::ALL.len()],
}

impl Cover {
    fn grid(&self) -> &Grid {
        &self.region.grid
    }

    /// Ask [`system::fits`] first.
    fn system(&self) -> &System {
        self.system.get_or_init(|| System::new(&self.elements, &self.maximal))
    }

    /// What a short search learns about the optimum of any target. `None` if the polygon is too large to try.
    fn bounds(&self, target: Target) -> Option<&Bounds> {
        self.bounds[target as usize].get_or_init(|| Bounds::find(self, target)).as_ref()
    }
}

impl Problem for Cover {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "cover",
        title: "Covering a polygon with rectangles",
        group: Group::Networks,
        summary: "Paint a shape, cover it with as few rectangles as you can, and see the proof that fewer will not do.",
        extensions: &["cover", "wkt", "geojson"],
        params: &[TARGET, edit::TOOL, attempt::ATTEMPT],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Rectangles");
    const WORK: &'static str = "cell check";
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];
    const ATTEMPT: Option<AttemptReader<Self>> = Some(own_cover::read);
    const WORST_CASES: Option<WorstCases> = Some(worst_cases::CASES);

    fn recognises(text: &str) -> bool {
        formats::recognises(text)
    }

    fn parse(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let drawing = formats::read(text, warnings)?;
        let (region, target) = (drawing.region.merged(), Target::of(settings));
        let (elements, maximal) = (Elements::new(&region.grid, target), region.grid.maximal_blocks());
        if maximal.is_empty() {
            warnings.push("The polygon is empty, so there is nothing to cover.".into());
        }
        Ok(Self {
            drawing,
            region,
            target,
            elements,
            maximal,
            system: OnceCell::new(),
            bounds: <_>::default(),
        })
    }

    fn default_method(&self) -> &'static str {
        let is_small = system::pairs(&self.elements, &self.maximal) <= 2_000_000;
        match self.bounds(self.target).map(Bounds::optimum) {
            Some(Some(_)) => "exact-cover",
            Some(None) if is_small => "exact-cover:max-nodes=5000",
            Some(None) => "exact-cover:max-nodes=500",
            None if system::fits(self).is_ok() => "greedy-cover:prune",
            None => "partition-extend:prune",
        }
    }

    fn check(&self, outcome: &Outcome<Solution>, measure: Measure) -> Result<Evidence, String> {
        check::check(&self.region, self.target, outcome, measure)
    }

    fn question(&self) -> String {
        let target = self.target.count(self.elements.list.len());
        let polygon = keys::POLYGON.link("this polygon");
        format!("How few rectangles inside {polygon} can cover its {target}, if they may overlap?")
    }

    fn verdict(&self, outcome: &Outcome<Solution>, measure: Measure) -> Option<String> {
        let size = outcome.objective? as usize;
        let rectangles = count(size, "rectangle");
        match measure {
            _ if measure == LOWER_BOUND => Some(format!("Every cover needs at least {rectangles}")),
            _ if measure == MAXIMAL_COUNT => Some(count(size, "maximal rectangle")),
            _ if measure == REDUCTION_COUNT => Some(format!("{rectangles} for the graph's polygon")),
            _ => (outcome.status == Status::Solved).then(|| format!("{rectangles}, the fewest possible")),
        }
    }

    fn yardstick(&self) -> Option<Yardstick> {
        let bounds = self.bounds(self.target)?;
        let lower = bounds.lower as f64;
        Some(if bounds.optimum().is_some() { Yardstick::Optimum(lower) } else { Yardstick::Bound(lower) })
    }

    fn guarantee(&self, method: &str, _: f64) -> Option<f64> {
        Some(methods::guarantee(method, self.target)?.value(self)? as f64)
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn caption(&self, view: &View<Self>) -> Option<String> {
        view::caption(self, view)
    }

    fn edit(&self, gesture: &Gesture, settings: &Settings) -> Option<Change> {
        edit::edit(self, gesture, settings)
    }

    fn options(&self, param: &Param) -> Options {
        if param.id == attempt::ATTEMPT.id { Options::Hidden } else { Options::AsDeclared }
    }

    fn exports(&self, solution: Option<&Solution>) -> Vec<Export> {
        formats::exports(&self.region, solution)
    }

    fn state_bytes(&self) -> usize {
        512 + 96 * self.maximal.len() + self.elements.list.len() / 8
    }
}
