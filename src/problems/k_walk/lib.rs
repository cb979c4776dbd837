//! The cheapest walk with exactly k arcs, and the inequalities that describe all such walks.

mod check;
mod digraph;
mod edit;
mod families;
mod formats;
mod layers;
mod methods;
mod presets;
mod rank;
mod source;
mod state;
#[cfg(test)]
mod tests;
mod view;

use std::cell::OnceCell;

use engine::{
    Change, Entry, Evidence, Export, Family, Group, Measure, Method, Outcome, Param, Picture, Problem,
    Settings, Topic, View,
};
use scene::Gesture;
use text::{InputError, count};

use self::digraph::Digraph;
use self::layers::Layers;
use self::source::Source;
use self::state::{Solution, State};

pub static FAMILY: Family = &[Entry::of::<KWalk>()];

#[cfg(test)]
testkit::test_family!(FAMILY);

const K: Param =
    Param::integer("k", "Arcs k", 1, 1000, 5).help("The walk has exactly this many arcs.").toolbar();
const S: Param = Param::text("s", "Start s").help("A node's name. By default, the first node.");
const T: Param = Param::text("t", "End t").help("A node's name. By default, the last node.");

/// The most nodes, and the most arcs, that the layers may hold together.
const MAX_CELLS: usize = 4_000_000;
const MAX_COPIES: usize = 20_000_000;

/// A digraph, and the question asked of it. The *cell* of node v in layer i has the index i·n + v.
struct KWalk {
    graph: Digraph,
    source: Source,
    s: usize,
    t: usize,
    k: usize,
    layers: OnceCell<Layers>,
}

impl KWalk {
    fn n(&self) -> usize {
        self.graph.names.len()
    }

    fn cell(&self, layer: usize, node: usize) -> usize {
        layer * self.n() + node
    }

    fn cells(&self) -> usize {
        (self.k + 1) * self.n()
    }

    /// The cell (k, t).
    fn goal(&self) -> usize {
        self.cell(self.k, self.t)
    }

    fn layers(&self) -> &Layers {
        self.layers.get_or_init(|| Layers::new(self))
    }

    /// Whether the layered graph is small enough to be drawn node by node.
    fn is_small(&self) -> bool {
        self.n() <= 16 && self.k <= 30 && self.graph.arcs.len() <= 150
    }

    /// "1 → 3 → 4", shortened if the walk is long.
    fn spell(&self, walk: &[usize]) -> String {
        let mut names: Vec<&str> = self.visits(walk).map(|node| self.graph.names[node].as_str()).collect();
        if names.len() > 14 {
            names.splice(6..names.len() - 4, ["…"]);
        }
        names.join(" → ")
    }

    fn visits(&self, walk: &[usize]) -> impl Iterator<Item = usize> {
        [self.s].into_iter().chain(walk.iter().map(|&arc| self.graph.arcs[arc].head))
    }
}

impl Problem for KWalk {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "k-walk",
        title: "Walks with exactly k arcs",
        group: Group::Networks,
        summary: "Unroll a digraph into layers, find its cheapest walk, and turn potentials into facets.",
        extensions: &["edges", "gr"],
        params: &[K, S, T],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Weight");

    fn recognises(text: &str) -> bool {
        formats::recognises(text)
    }

    fn parse(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let (graph, source) = formats::read(text, warnings)?;
        let (n, k) = (graph.names.len(), settings.integer(&K));
        let find = |param: &Param, default: usize| match settings.text(param) {
            name if name.is_empty() => Ok(default),
            name => graph.names.iter().position(|known| *known == name).ok_or_else(|| {
                InputError::at(
                    1,
                    1,
                    format!("The parameter \"{}\" is \"{name:.40}\", but no node has that name.", param.id),
                )
            }),
        };
        if k * n > MAX_CELLS || k * graph.arcs.len() > MAX_COPIES {
            let limits = format!("{} and {}", count(MAX_CELLS, "node"), count(MAX_COPIES, "arc"));
            return Err(InputError::at(1, 1, format!("The k layers may hold {limits} in all. Lower k.")));
        }
        Ok(Self { s: find(&S, 0)?, t: find(&T, n - 1)?, k, graph, source, layers: OnceCell::new() })
    }

    fn default_method(&self) -> &'static str {
        "layered-dp"
    }

    fn check(&self, outcome: &Outcome<Solution>, measure: Measure) -> Result<Evidence, String> {
        check::check(self, outcome, measure)
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, settings: &Settings) -> Option<Change> {
        edit::edit(self, gesture, settings)
    }

    fn exports(&self, _: Option<&Solution>) -> Vec<Export> {
        vec![Export { label: "Digraph as DIMACS", extension: "gr", text: formats::dimacs(&self.graph) }]
    }

    fn state_bytes(&self) -> usize {
        let detail = if self.is_small() { self.cells() + 2 * self.k * self.graph.arcs.len() } else { 0 };
        512 + 8 * (self.k + detail)
    }
}
