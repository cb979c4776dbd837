//! Steiner trees: the shortest network that joins points in the plane, with extra junctions allowed.

mod attempt;
mod check;
mod edit;
mod frame;
mod hanan;
mod keys;
mod methods;
mod names;
mod neighbours;
mod norm;
mod presets;
mod projection;
mod quad;
mod search;
mod solution;
mod spanning;
mod state;
mod substitution;
mod symbols;
#[cfg(test)]
mod tests;
mod theorems;
mod topology;
mod tree;
mod view;
mod window;
mod worst_cases;

use std::cell::OnceCell;

use engine::{
    AttemptReader, Change, Entry, Evidence, Export, Family, Group, Measure, Method, Options, Outcome, PANES,
    Param, Picture, Problem, Settings, Symbol, Topic, View, WorstCases, Yardstick,
};
use full_trees::order;
use math::geometry::Point;
use scene::Gesture;
use text::points::{self, PointSet, Site};
use text::{InputError, count, digits, num};

use self::frame::Frame;
use self::names::symbol;
use self::norm::Norm;
use self::projection::Projection;
use self::solution::Solution;
use self::state::State;
use self::tree::Tree;

pub static FAMILY: Family = &[Entry::of::<Steiner>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

const P: Param = Param::number("p", "Distance p", 1.0, 30.0, 2.0)
    .or_infinity()
    .help(
        "An edge has length (|x|ᵖ + |y|ᵖ)^(1/p). 2 is Euclidean, 1 is rectilinear, and infinity is allowed.",
    )
    .toolbar();
const INSTANCE: Param = Param::integer("instance", "Instance", 1, 100_000, 1)
    .help("Which instance to take from a file that holds several.")
    .toolbar();

/// A saving below this percentage is rounding.
const NO_SAVING: f64 = 1e-6;
const MAX_POINTS: usize = 100_000;
/// For p other than 1, 2 and infinity, the spanning tree looks at all pairs.
const MAX_POINTS_IN_ANY_NORM: usize = 5000;

struct Steiner {
    text: String,
    /// The names of all the file's instances.
    menu: Vec<String>,
    /// Its sites are in kilometres if there is a projection.
    set: PointSet,
    projection: Option<Projection>,
    /// For each terminal, the first of the set's sites that lies there.
    firsts: Vec<usize>,
    p: f64,
    norm: Norm,
    frame: Frame,
    /// The distinct points, in the frame's coordinates.
    terminals: Vec<Point>,
    spanning: OnceCell<(Tree, f64)>,
    survey: OnceCell<view::Survey>,
}

impl Steiner {
    fn site(&self, terminal: usize) -> &Site {
        &self.set.sites[self.firsts[terminal]]
    }

    /// A length in the frame, as the reader's number.
    fn shown(&self, length: f64) -> String {
        digits(length * self.frame.scale, 5)
    }

    fn measured_spanning(&self) -> &(Tree, f64) {
        self.spanning.get_or_init(|| {
            let tree = spanning::spanning_tree(&self.terminals, self.norm);
            let length = tree.length(self.norm);
            (tree, length)
        })
    }

    fn spanning(&self) -> &Tree {
        &self.measured_spanning().0
    }

    fn spanning_length(&self) -> f64 {
        self.measured_spanning().1
    }

    /// Such as "3.2% shorter than the spanning tree".
    fn saving(&self, length: f64) -> String {
        match 100.0 * (1.0 - length / self.spanning_length()) {
            percent if percent > NO_SAVING => {
                format!("{}% shorter than the spanning tree", digits(percent, 3))
            }
            percent if percent < -NO_SAVING => {
                format!("{}% longer than the spanning tree", digits(-percent, 3))
            }
            _ => "the same as the spanning tree".into(),
        }
    }

    /// Whether most edges of the spanning tree are equal, to within `share`. Full trees are then many.
    fn is_evenly_spaced(&self, share: f64) -> bool {
        let lengths: Vec<f64> = self.spanning().segments().map(|[a, b]| self.norm.distance(a, b)).collect();
        let alike =
            |length: f64| lengths.iter().filter(|&other| (other - length).abs() < share * length).count();
        lengths.iter().any(|&length| 2 * alike(length) > lengths.len())
    }
}

/// The positions of the `points` that repeat no earlier one.
fn distinct(points: &[Point]) -> Vec<usize> {
    let mut is_repeat = vec![false; points.len()];
    order::left_to_right(points)
        .windows(2)
        .for_each(|pair| is_repeat[pair[1]] = points[pair[0]] == points[pair[1]]);
    (0..points.len()).filter(|&site| !is_repeat[site]).collect()
}

impl Problem for Steiner {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "steiner",
        title: "Steiner trees",
        group: Group::Networks,
        summary: "Drag the towns, and watch the shortest network between them grow junctions of 120°.",
        extensions: &["xy", "stp", "tsp"],
        params: &[P, INSTANCE, PANES.only(&["four-point"])],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Length");
    const WORK: &'static str = "trial";
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];
    const ATTEMPT: Option<AttemptReader<Self>> = Some(attempt::read);
    const WORST_CASES: Option<WorstCases> = Some(worst_cases::CASES);

    fn recognises(text: &str) -> bool {
        points::is_stp(text) || points::is_tsplib(text) || points::is_geojson(text)
    }

    fn parse(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let sets = points::read(text, false, warnings)?;
        let title = |(set, n): (&PointSet, usize)| {
            let comma = if set.name.is_empty() { "" } else { ", " };
            format!("{n}. {}{comma}{}", set.name, count(set.sites.len(), "point"))
        };
        let menu: Vec<String> = sets.iter().zip(1..).map(title).collect();
        let (chosen, p) = (settings.integer(&INSTANCE), settings.number(&P));
        let Some(mut set) = sets.into_iter().nth(chosen - 1) else {
            let held = count(menu.len(), "instance");
            return Err(InputError::at(
                1,
                1,
                format!("There is no instance {chosen}: the file holds {held}."),
            ));
        };
        let norm = Norm::new(p);
        let (most, unless) = match norm {
            Norm::Other(_) => (MAX_POINTS_IN_ANY_NORM, ", unless p is 1, 2 or infinity"),
            _ => (MAX_POINTS, ""),
        };
        if let Some(site) = set.sites.get(most) {
            let message = format!("An instance may have at most {}{unless}.", count(most, "point"));
            return Err(InputError::at(site.line(), 1, message));
        }

        let projection = Projection::apply(&mut set, warnings);
        let points: Vec<Point> = set.sites.iter().map(|site| site.at).collect();
        let (firsts, frame) = (distinct(&points), Frame::around(&points, p.is_infinite()));
        if firsts.len() < points.len() {
            let repeats = count(points.len() - firsts.len(), "point repeats|points repeat");
            warnings.push(format!("{repeats} an earlier one. Each place is joined once."));
        }
        if set.sites.iter().any(|site| site.weight.is_some()) {
            warnings.push("The weights are not used: a Steiner tree joins every point alike.".into());
        }
        let terminals = firsts.iter().map(|&site| frame.to_unit(points[site])).collect();
        let (spanning, survey) = Default::default();
        Ok(Self {
            text: text.into(),
            menu,
            set,
            projection,
            firsts,
            p,
            norm,
            frame,
            terminals,
            spanning,
            survey,
        })
    }

    fn default_method(&self) -> &'static str {
        match (self.norm, self.terminals.len()) {
            _ if methods::is_quick(self) => "fst-concatenation",
            (Norm::Other(_), 4) => "four-point",
            (Norm::Other(_), ..=7) => "smith-branch-bound",
            (Norm::Other(_), 501..) | (_, 10_001..) => "edge-substitution",
            _ => "window-reoptimise",
        }
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        check::check(&self.set.sites, self.p, outcome)
    }

    fn question(&self) -> String {
        let terminals = keys::TERMINAL.link(count(self.terminals.len(), "terminal"));
        let manner = match self.norm {
            Norm::Euclidean => String::new(),
            Norm::Rectilinear if self.p == 1.0 => " Edges run only across and up.".into(),
            _ => format!(" Length is measured with p = {}.", num(self.p)),
        };
        match self.terminals.len() {
            0 | 1 => "Add some terminals, to be joined by the shortest network.".into(),
            _ => format!(
                "Join {terminals} by the shortest network, adding junctions wherever they help.{manner}"
            ),
        }
    }

    fn yardstick(&self) -> Option<Yardstick> {
        Some(methods::quick_optimum(self).map_or(
            Yardstick::Bound(theorems::proved_ratio(self.norm) * self.spanning_length() * self.frame.scale),
            Yardstick::Optimum,
        ))
    }

    fn guarantee(&self, method: &str, optimum: f64) -> Option<f64> {
        worst_cases::CASES.covers(method).then(|| optimum / theorems::proved_ratio(self.norm))
    }

    fn values(&self, _: &View<Self>) -> Vec<(&'static str, String)> {
        vec![("n", self.terminals.len().to_string()), ("p", num(self.p))]
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, _: &Settings) -> Option<Change> {
        edit::edit(self, gesture)
    }

    fn options(&self, param: &Param) -> Options {
        match param.id {
            "instance" if self.menu.len() == 1 => Options::Hidden,
            "instance" => Options::Numbered(self.menu.clone()),
            "panes" if matches!(self.norm, Norm::Other(_)) => Options::Hidden,
            _ => Options::AsDeclared,
        }
    }

    fn exports(&self, solution: Option<&Solution>) -> Vec<Export> {
        let instance = Export { label: "Instance as STP", extension: "stp", text: self.set.as_stp() };
        let tree =
            solution.map(|tree| Export { label: "Tree as CSV", extension: "csv", text: tree.as_csv() });
        [instance].into_iter().chain(tree).collect()
    }

    fn state_bytes(&self) -> usize {
        2048 + 160 * self.terminals.len()
    }
}
