//! Aligning strings in rows, and joining them in trees, at the least cost.

mod check;
mod costs;
mod lattice;
mod methods;
mod phylogeny;
mod presets;
mod symbols;

use std::cell::OnceCell;

use engine::{
    Change, Evidence, Export, Group, Measure, Method, Outcome, PANES, Picture, Problem, Quantity, Settings,
    Status, Stop, Symbol, Topic, Trace, View, WorstCases, Yardstick, require,
};
use scene::Gesture;
use serde::Serialize;
use text::{InputError, count};

use self::costs::Costs;
use self::phylogeny::Phylogeny;
use super::formats::{self, Strings};
use super::keys::STRING;
use super::state::State;
use super::{Letters, standing, view};

/// Aligning more strings never makes one pair cheaper, so its cost is a lower bound.
const PAIR_COST: Measure = Measure::new(Quantity::LowerBound, "Cost of one pair alone");
const TREE_COST: Measure = Measure::objective("Cost of the tree");

/// Limits on the cells of the tables for all pairs. A method that needs nothing else can afford the larger one.
const MOST_PAIR_WORK: f64 = 3e8;
const MOST_STAR_WORK: f64 = 1.5e9;

pub struct Alignment {
    strings: Strings,
    costs: Costs,
    phylogeny: Phylogeny,
    distances: OnceCell<Vec<Vec<usize>>>,
}

/// Strings and nodes are numbered from 1.
#[derive(Clone, Serialize)]
#[serde(untagged)]
pub enum Solution {
    Rows {
        strings: Vec<usize>,
        rows: Vec<String>,
    },
    /// The first nodes are the input strings.
    Tree {
        nodes: Vec<String>,
        edges: Vec<[usize; 2]>,
    },
}

/// The cells of the tables for all pairs of these strings.
fn pair_cells(strings: &[Letters]) -> usize {
    let mut earlier = 0;
    let with_earlier = |string: &Letters| {
        let side = string.len() + 1;
        earlier += side;
        side.saturating_mul(earlier - side)
    };
    strings.iter().map(with_earlier).fold(0, usize::saturating_add)
}

impl Alignment {
    fn list(&self) -> &[Letters] {
        &self.strings.list
    }

    fn slices(&self) -> Vec<&[u8]> {
        self.list().iter().map(Vec::as_slice).collect()
    }

    fn longest(&self) -> f64 {
        self.list().iter().map(Vec::len).fold(0, usize::max) as f64
    }

    /// Ask [`Self::has_distances`] first.
    fn distances(&self) -> &[Vec<usize>] {
        self.distances.get_or_init(|| self.costs.distances(self.list()))
    }

    /// Finds [`Self::distances`] in a way that a time limit can stop. Every run is charged for them.
    fn prepare_distances(&self, trace: &mut Trace<Self>) -> Result<(), Stop> {
        if self.distances.get().is_none() {
            let distances = self.costs.distances_until(self.list(), &mut || trace.pulse())?;
            self.distances.get_or_init(|| distances);
        }
        trace.work(pair_cells(self.list()));
        Ok(())
    }

    fn has_distances(&self) -> Result<(), String> {
        self.has_distances_within(MOST_PAIR_WORK)
    }

    fn has_distances_within(&self, most_work: f64) -> Result<(), String> {
        let (k, cells) = (self.list().len() as f64, self.longest().powi(2));
        let work = k * cells * if self.costs.are_unit { 1.0 + k / 40.0 } else { 1.0 + k / 2.0 };
        require(
            cells <= 3e7 && work <= most_work,
            "Comparing every pair of these strings would take too long. Use pairwise-dp on two of them.",
        )
    }
}

impl Problem for Alignment {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "alignment",
        title: "Aligning sequences",
        group: Group::Strings,
        summary: "Slide gaps into strings of DNA until they line up, and recover the ancestors that join them.",
        extensions: &["fasta", "fa", "faa", "fna"],
        params: &[PANES.only(&["center-star", "pevzner-triples"])],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Cost of the alignment");
    const WORK: &'static str = "cell update";
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];
    const WORST_CASES: Option<WorstCases> = Some(super::worst_cases::ALIGNMENT);

    fn recognises(text: &str) -> bool {
        formats::is_about(text, "alignment")
            || (formats::is_fasta(text) && !text.contains("problem ="))
            || formats::is_foreign(text)
    }

    fn parse(text: &str, _: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        let (strings, fields) =
            formats::read(text, "alignment", &["mismatch", "gap", "cost", "tree"], warnings)?;
        strings.at_least(2)?;
        let costs = Costs::read(&strings.list, &fields)?;
        let phylogeny = match fields.iter().rfind(|field| field.name == "tree") {
            Some(field) => Phylogeny::read(field.value, strings.list.len())?,
            None => Phylogeny::balanced(strings.list.len()),
        };
        if !costs.are_metric {
            warnings.push("The costs are not a metric, so the guarantees do not apply.".into());
        }
        Ok(Self { strings, costs, phylogeny, distances: OnceCell::new() })
    }

    fn default_method(&self) -> &'static str {
        match self.list().len() {
            3.. if lattice::work(&self.slices()) <= lattice::MOST_WORK => "sp-exact",
            3.. => "center-star",
            _ => "pairwise-dp",
        }
    }

    fn check(&self, outcome: &Outcome<Solution>, measure: Measure) -> Result<Evidence, String> {
        check::check(self, outcome, measure)
    }

    fn question(&self) -> String {
        let strings = STRING.link(count(self.list().len(), "string"));
        let task = match self.list().len() {
            2 => format!("Where should gaps go to line up the {strings} most cheaply"),
            _ => format!("How cheaply can {strings} be lined up with gaps, or joined in a tree"),
        };
        let exceptions = if self.costs.has_exceptions { ", but for the listed pairs" } else { "" };
        format!(
            "{task}, if a mismatch costs {} and a gap {}{exceptions}?",
            self.costs.mismatch, self.costs.gap
        )
    }

    fn verdict(&self, outcome: &Outcome<Solution>, measure: Measure) -> Option<String> {
        let cost = outcome.objective.filter(|_| measure == TREE_COST)?;
        let comparison = match outcome.status {
            Status::Solved => "the best possible".into(),
            Status::Feasible => standing(cost, methods::best_tree(self)),
            _ => return None,
        };
        Some(format!("{} {cost}, {comparison}", measure.name))
    }

    fn yardstick(&self) -> Option<Yardstick> {
        // A heuristic has left the distances behind.
        self.distances.get()?;
        let score = methods::score_of_rows(self);
        let bound = score.lower_bound.map(|bound| Yardstick::Bound(bound as f64));
        score.optimum.map(|optimum| Yardstick::Optimum(optimum as f64)).or(bound)
    }

    fn values(&self, _: &View<Self>) -> Vec<(&'static str, String)> {
        vec![("k", self.list().len().to_string())]
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(&self.strings, true, view::focus(view))
    }

    fn edit(&self, gesture: &Gesture, _: &Settings) -> Option<Change> {
        self.strings.edit(gesture)
    }

    fn exports(&self, solution: Option<&Solution>) -> Vec<Export> {
        let Some(Solution::Rows { strings, rows }) = solution else { return Vec::new() };
        let record =
            |(string, row): (&usize, &String)| format!(">{}\n{row}\n", self.strings.header(string - 1));
        vec![Export {
            label: "Aligned FASTA",
            extension: "fasta",
            text: strings.iter().zip(rows).map(record).collect(),
        }]
    }

    fn state_bytes(&self) -> usize {
        16_000 + (300 + 4 * self.longest() as usize) * self.list().len()
    }
}
