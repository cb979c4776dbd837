//! Facility location: place points so that the weighted distances to the clients sum to as little as possible.
//!
//! There are four models: one facility, several linked ones, several that share out the clients, and one on a sphere.

mod attempt;
mod check;
mod edit;
mod formats;
mod globe;
mod keys;
mod methods;
mod network;
mod presets;
mod symbols;
#[cfg(test)]
mod tests;
mod view;
mod weber;
mod words;

use std::cell::OnceCell;

use engine::{
    AttemptReader, Change, Entry, Evidence, Family, Group, Measure, Method, Options, Outcome, Param, Picture,
    Problem, Settings, Status, Symbol, Topic, View, Yardstick,
};
use math::geometry::{Point, Rect, point};
use scene::{Gesture, Scene};
use serde::Serialize;
use text::points::{MAX_COORDINATE, PointSet};
use text::{InputError, digits, fields};

use self::network::Link;
use self::weber::{Client, Weber};

pub static FAMILY: Family = &[Entry::of::<Facilities>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

const CENTRES: Param = Param::integer("centres", "Centres", 1, 16, 1)
    .help("With more than one, each client is served by a single centre.")
    .toolbar();
const COUPLING: Param = Param::number("coupling", "Coupling", 0.0, 4.0, 1.0)
    .help("Multiplies the weights of the links between the facilities.")
    .toolbar();
const CAMERA: Param = Param::text("camera", "Camera").help("Two angles, in degrees.").view_only();
const START: Param = Param::text("start", "Start").help(
    "The two coordinates of each facility in turn, between commas. On the sphere, longitude and latitude.",
);

/// An extent below this is taken for 0, since its square would underflow.
const LEAST_EXTENT: f64 = 1e-100;

struct Facilities {
    model: Model,
    /// On the sphere, x is the longitude and y the latitude, in degrees.
    clients: Vec<Client>,
    /// How many facilities are to be placed.
    count: usize,
    /// Every distance that is paid for. Empty in the allocation and sphere models.
    links: Vec<Link>,
    text: String,
    /// Where the clients stand in the text, if it is a file of points.
    file: Option<PointSet>,
    /// For each client, its place among the sites of the file. Those that weigh 0 are no clients.
    sites: Vec<usize>,
    backdrop: OnceCell<Scene>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Model {
    Single,
    Multi,
    Allocation,
    Sphere,
}

#[derive(Debug, Clone, Default, Serialize)]
struct Solution {
    facilities: Vec<Point>,
    /// The centre of each client, counted from 0.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    allocation: Vec<usize>,
    /// A vector no longer than 1 for each link. Together they prove a lower bound.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    dual: Vec<Point>,
    /// On the sphere, the cost if it is the Earth.
    #[serde(skip_serializing_if = "Option::is_none")]
    kilometres: Option<f64>,
}

#[derive(Clone, Default)]
struct State {
    facilities: Vec<Point>,
    allocation: Vec<usize>,
    /// Two clients on the line that splits the others.
    cut: Option<[Point; 2]>,
    /// The clients that have just changed their centres.
    switched: Vec<usize>,
    /// The force that is left over at each linked facility.
    resultants: Vec<Point>,
}

impl Solution {
    fn at(x: Point) -> Self {
        Self { facilities: vec![x], ..Self::default() }
    }
}

impl State {
    fn at(x: Point) -> Self {
        Self { facilities: vec![x], ..Self::default() }
    }
}

impl Facilities {
    fn weber(&self) -> Weber<'_> {
        Weber::new(&self.clients)
    }

    fn area(&self) -> Rect {
        Rect::around(self.clients.iter().map(|client| client.at))
    }

    /// The length that tolerances are measured against.
    fn scale(&self) -> f64 {
        Some(self.area().size()).filter(|&size| size > LEAST_EXTENT).unwrap_or(1.0)
    }

    fn chosen_start(&self, settings: &Settings) -> Option<Vec<Point>> {
        let numbers = settings.numbers(&START).ok().filter(|numbers| numbers.len() == 2 * self.count)?;
        let tame = |value: f64| value.clamp(-MAX_COORDINATE, MAX_COORDINATE);
        Some(numbers.chunks(2).map(|pair| point(tame(pair[0]), tame(pair[1]))).collect())
    }

    fn start(&self, settings: &Settings) -> Vec<Point> {
        self.chosen_start(settings).unwrap_or_else(|| match self.model {
            Model::Single => vec![self.weber().centroid()],
            Model::Multi => self.centroids(),
            Model::Allocation => methods::dealt_centres(self, settings),
            Model::Sphere => vec![globe::best_client(&self.clients)],
        })
    }
}

impl Problem for Facilities {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "facilities",
        title: "Facility location",
        group: Group::Networks,
        summary: "Every client pulls with its weight, and the best site is where the pulls cancel.",
        extensions: &["facilities"],
        params: &[CENTRES, COUPLING, CAMERA],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Cost");
    const WORK: &'static str = "distance evaluation";
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];
    const ATTEMPT: Option<AttemptReader<Self>> = Some(attempt::read);

    fn recognises(text: &str) -> bool {
        fields::declares(text, "facilities", &["clients", "w"])
    }

    fn parse(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        formats::read(text, settings, warnings)
    }

    fn default_method(&self) -> &'static str {
        match self.model {
            Model::Single => "newton",
            Model::Multi => "dual-barrier",
            Model::Allocation if self.clients.len() <= methods::MOST_ENUMERATED => "allocation-brute-force",
            Model::Allocation if self.count == 2 && self.clients.len() <= methods::MOST_SPLIT => "ostresh",
            Model::Allocation => "cooper",
            Model::Sphere => "sphere-descent",
        }
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        check::check(self, outcome)
    }

    fn question(&self) -> String {
        self.ask()
    }

    fn verdict(&self, outcome: &Outcome<Solution>, _: Measure) -> Option<String> {
        let kilometres = digits(outcome.solution.as_ref()?.kilometres?, 6);
        match outcome.status {
            Status::Solved => Some(format!("Cost {kilometres} km, the best possible")),
            Status::Feasible => Some(format!("Cost {kilometres} km, balanced but not proved best")),
            _ => None,
        }
    }

    fn yardstick(&self) -> Option<Yardstick> {
        methods::yardstick(self)
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, settings: &Settings) -> Option<Change> {
        edit::apply(self, gesture, settings)
    }

    fn options(&self, param: &Param) -> Options {
        match self.model {
            Model::Single | Model::Allocation if param.id == CENTRES.id => Options::AsDeclared,
            Model::Multi if param.id == COUPLING.id => Options::AsDeclared,
            _ => Options::Hidden,
        }
    }

    fn state_bytes(&self) -> usize {
        144 + 32 * self.count + if self.model == Model::Allocation { 12 * self.clients.len() } else { 0 }
    }
}
