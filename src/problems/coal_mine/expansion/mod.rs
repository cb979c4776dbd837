//! Expanding a system of mine, power plants and city: which plants get the new generators, and which links are built.

mod check;
mod formats;
mod methods;
mod operation;
mod recursion;
mod symbols;
#[cfg(test)]
mod tests;
mod view;

use engine::{
    Change, Evidence, Group, Measure, Method, Outcome, Picture, Problem, Settings, Symbol, Topic, View,
    Yardstick,
};
use scene::{Action, Gesture, round_step};
use serde::Serialize;
use text::fields::{declares, with_field};
use text::{InputError, count, plain};

/// Places are numbered: the mine, the city, the plants, then any junctions.
const MINE: usize = 0;
const CITY: usize = 1;
const FIRST_PLANT: usize = 2;

pub struct Expansion {
    /// For each plant, the cost of a new unit, and of keeping one for a period.
    prices: Vec<f64>,
    upkeeps: Vec<f64>,
    interest: f64,
    /// For each period, the city's demand, and every way of having the units that it calls for.
    demands: Vec<f64>,
    layers: Vec<Vec<Units>>,
    places: Vec<String>,
    /// The coal links, then the power links.
    links: Vec<Link>,
    text: String,
}

/// The number of generators at each plant.
type Units = Vec<usize>;

struct Link {
    carries_coal: bool,
    from: usize,
    to: usize,
    cost: f64,
    capacity: f64,
    efficiency: f64,
    build: f64,
    /// Its bit in a set of built links; 0 for a link that exists already.
    bit: usize,
    /// Where it stands in the text, such as "coal/2".
    path: String,
}

#[derive(Debug, Clone, Serialize)]
pub struct Solution {
    periods: Vec<Period>,
}

#[derive(Debug, Clone, Serialize)]
struct Period {
    units: Units,
    /// The links built in this period or before, counted from 0.
    built: Vec<usize>,
    /// What enters each link.
    flows: Vec<f64>,
}

#[derive(Clone, Default)]
pub struct State {
    /// The least label of each vertex, layer by layer.
    labels: Vec<Vec<f64>>,
    /// The vertex in each layer of the path in hand.
    path: Vec<usize>,
    /// How its last vertex operates, unless it cannot.
    period: Option<Period>,
    improves: bool,
}

impl Problem for Expansion {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "expansion",
        title: "Power expansion",
        group: Group::Planning,
        summary: "Plan years of new generators as a shortest path, and see what that path forgets.",
        extensions: &["expansion"],
        params: &[],
        presets: formats::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = &[methods::SHORTEST_PATH, methods::EXACT];
    const MEASURE: Measure = Measure::objective("Discounted cost");
    const WORK: &'static str = "pricing";
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];

    fn recognises(text: &str) -> bool {
        declares(text, "expansion", &["max", "U", "coal", "power"])
    }

    fn parse(text: &str, _: &Settings, _: &mut Vec<String>) -> Result<Self, InputError> {
        formats::read(text)
    }

    fn default_method(&self) -> &'static str {
        methods::EXACT.about.id
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        check::check(self, outcome)
    }

    fn question(&self) -> String {
        let totals: Vec<String> =
            self.layers.iter().map(|layer| layer[0].iter().sum::<usize>().to_string()).collect();
        format!(
            "A city needs {} generators, period by period: which of {} should get them, for the least discounted cost?",
            totals.join(", then "),
            symbols::PLANT.link(count(self.prices.len(), "plant"))
        )
    }

    fn yardstick(&self) -> Option<Yardstick> {
        recursion::least_cost(self).filter(|least| least.is_finite()).map(Yardstick::Optimum)
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    /// A vertex goes to the step that labelled it. Other handles are named after the field that they change.
    fn edit(&self, gesture: &Gesture, _: &Settings) -> Option<Change> {
        let k = gesture.index;
        let notches = ((gesture.to.y - gesture.from.y) / view::NOTCH).round();
        let (path, value, least) = match (gesture.kind.as_str(), &gesture.action) {
            (view::VERTEX, Action::Click) => return Some(Change::step(k)),
            ("g", Action::Drag) => (format!("g/{k}"), *self.prices.get(k)?, 0.0),
            ("cost", Action::Drag) => (format!("{}/cost", self.links.get(k)?.path), self.links[k].cost, 0.0),
            ("build", Action::Drag) => {
                (format!("{}/build", self.links.get(k)?.path), self.links[k].build, 0.5)
            }
            _ => return None,
        };
        let value = (value + notches * round_step((value / 20.0).max(0.5))).clamp(least, formats::LARGEST);
        with_field(&self.text, &path, &plain(value)).map(Change::text)
    }

    fn state_bytes(&self) -> usize {
        400 + self.layers.iter().map(|layer| 32 + 8 * layer.len()).sum::<usize>() + 8 * self.links.len()
    }
}
