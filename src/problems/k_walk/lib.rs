//! The cheapest walk with exactly k arcs, and the inequalities that describe all such walks.

mod check;
mod digraph;
mod edit;
mod families;
mod formats;
mod keys;
mod layers;
mod methods;
mod presets;
mod rank;
mod source;
mod state;
mod symbols;
#[cfg(test)]
mod tests;
mod view;

use std::cell::OnceCell;

use engine::{
    Change, Entry, Evidence, Export, Family, Group, Measure, Method, Outcome, Param, Picture, Problem,
    Settings, Status, Symbol, Topic, View,
};
use scene::Gesture;
use text::{InputError, count, num};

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
        self.layers.get_or_init(|| Layers::complete(self))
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

    /// "node 3", linked to the picture.
    fn node(&self, node: usize) -> String {
        keys::NODE.at(node).link(format_args!("node {}", self.graph.names[node]))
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
        summary: "Unroll a network into layers to find its cheapest walk of a given length, and the rules that all such walks obey.",
        extensions: &["edges", "gr"],
        params: &[K, S, T],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Weight");
    const WORK: &'static str = "arc visit";
    const SYMBOLS: &'static [&'static [Symbol]] = symbols::SYMBOLS;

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

    fn question(&self) -> String {
        let [start, end] = [self.s, self.t].map(|node| self.node(node));
        format!(
            "Which walk of exactly {} from {start} to {end} is cheapest, and what rules do all such walks obey?",
            count(self.k, "arc")
        )
    }

    fn verdict(&self, outcome: &Outcome<Solution>, _: Measure) -> Option<String> {
        if outcome.status == Status::Infeasible {
            return Some(format!("No walk has exactly {}", count(self.k, "arc")));
        }
        Some(match outcome.solution.as_ref()? {
            Solution::Walk { .. } => return None,
            Solution::Size { nodes, arcs } => {
                format!("Layers of {} and {}", count(*nodes, "node"), count(*arcs, "arc"))
            }
            Solution::Inequality(inequality) => format!("Every walk has u·x ≥ {}", num(inequality.rhs)),
            Solution::Ray { extreme, .. } => {
                if *extreme { "An extreme ray" } else { "Not an extreme ray" }.into()
            }
            Solution::Face { facet, .. } => if *facet { "A facet" } else { "Valid, but not a facet" }.into(),
            Solution::Separation { inside, .. } => {
                if *inside { "The point obeys every inequality" } else { "The point is cut off" }.into()
            }
            Solution::Facets { facets } => count(facets.len(), "facet"),
        })
    }

    fn values(&self, _: &View<Self>) -> Vec<(&'static str, String)> {
        let names = &self.graph.names;
        vec![
            ("k", self.k.to_string()),
            ("s", names[self.s].clone()),
            ("t", names[self.t].clone()),
            ("n", self.n().to_string()),
            ("m", self.graph.arcs.len().to_string()),
        ]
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
