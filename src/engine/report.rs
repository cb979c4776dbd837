//! Problems and runs, described as data for JavaScript.

use std::collections::BTreeMap;

use serde::Serialize;
use tsify::Tsify;

use super::frame::Reading;
use super::param::ParamInfo;
use super::table::PlainTable;
use super::{About, Entry, Evidence, Export, Param, Quantity, Related, Statement, Status, Tally, TurnView};

/// The result of one run.
#[derive(Debug, Clone, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
#[tsify(missing_as_null)]
pub struct Report {
    pub problem: &'static str,
    pub method: &'static str,
    pub status: Status,
    /// The ending, in a sentence.
    pub message: String,
    pub objective: Option<f64>,
    /// Its fields depend on the problem; each lesson lists them. Null if there is none.
    #[tsify(type = "Record<string, unknown> | null")]
    pub solution: serde_json::Value,
    pub steps: usize,
    pub claims: Vec<Tally>,
    /// What was assumed or adjusted while reading the instance.
    pub warnings: Vec<String>,
    /// What the checker verified. Null where there is no answer.
    pub evidence: Option<Evidence>,
    /// What `objective` is.
    pub quantity: Quantity,
}

/// What the page shows that does not change from step to step.
#[derive(Debug, Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Overview {
    pub problem: &'static str,
    pub preset: Option<&'static str>,
    pub text: String,
    /// Every value that was set, by the request or by its preset.
    #[tsify(type = "Record<string, string>")]
    pub set: BTreeMap<String, String>,
    pub warnings: Vec<String>,
    pub runs: Vec<RunInfo>,
    /// For each of the problem's methods, why it does not apply, or null.
    pub refusals: Vec<Option<String>>,
    /// The methods that run if none is named.
    pub suggested: Vec<String>,
    pub question: String,
    /// What work is counted in, as a plural.
    pub unit: String,
    /// Who won the race, and by what.
    pub scoreboard: Option<String>,
    /// Whether the reader can build a solution of her own.
    pub takes_solutions: bool,
    pub related: Vec<Related>,
    /// Where the reader stands, if she is taking the steps.
    pub turn: Option<TurnView>,
    pub statement: Option<Statement>,
    pub controls: Vec<Control>,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct RunInfo {
    pub spec: String,
    pub method: &'static str,
    pub title: String,
    /// Null while it is being computed.
    pub status: Option<Status>,
    pub message: String,
    /// The result in a few words.
    pub verdict: String,
    /// The id of a method to use instead, if this one does not apply.
    pub advice: Option<&'static str>,
    /// What the checker verified, in a sentence.
    pub evidence: Option<&'static str>,
    pub steps: usize,
    pub work: f64,
    /// The greatest ratio to the optimum that its theorem allows, if its bad cases can be searched for.
    pub guarantee: Option<&'static str>,
    /// How deep each line of its listing stands.
    pub indents: Vec<u8>,
}

/// A parameter that matters now, with its value.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Control {
    /// Whose it is: "Example", "Instance" or a method's title.
    pub group: &'static str,
    pub param: ParamInfo,
    pub value: String,
}

#[derive(Debug, Clone, Serialize)]
pub struct File {
    #[serde(flatten)]
    pub export: Export,
    pub solution: bool,
}

/// One kept step of a run, for the list of steps and for export.
#[derive(Debug, Clone, Serialize, Tsify)]
pub struct StepRecord {
    pub step: usize,
    pub line: &'static str,
    pub caption: String,
    pub metrics: Vec<Reading>,
    pub table: Option<PlainTable>,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct ProblemInfo {
    pub id: &'static str,
    pub title: &'static str,
    pub group: &'static str,
    pub summary: &'static str,
    pub symbols: Vec<SymbolInfo>,
    pub extensions: Vec<&'static str>,
    pub params: Vec<ParamInfo>,
    pub methods: Vec<MethodInfo>,
    pub presets: Vec<PresetInfo>,
}

#[derive(Debug, Clone, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct MethodInfo {
    pub id: &'static str,
    pub title: &'static str,
    pub family: &'static str,
    pub idea: &'static str,
    pub chapter: Option<usize>,
    pub source: String,
    /// Whether the reader can take its steps.
    pub practice: bool,
    /// Each line's name and text.
    pub listing: Vec<(&'static str, &'static str)>,
    pub params: Vec<ParamInfo>,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct SymbolInfo {
    pub symbol: &'static str,
    pub meaning: String,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct PresetInfo {
    pub id: &'static str,
    pub title: &'static str,
    pub params: Vec<ParamInfo>,
}

impl Entry {
    pub fn info(&self) -> ProblemInfo {
        let infos = |params: &[Param]| params.iter().map(Param::info).collect();
        let method = |about: &About| MethodInfo {
            id: about.id,
            title: about.title,
            family: about.family,
            idea: about.idea,
            chapter: about.source.chapter(),
            source: about.source.describe(),
            practice: about.has_practice(),
            listing: about.listing.iter().map(|line| (line.name, line.text)).collect(),
            params: infos(&about.all_params()),
        };
        let topic = self.topic;
        ProblemInfo {
            id: topic.id,
            title: topic.title,
            group: topic.group.title(),
            summary: topic.summary,
            symbols: self
                .symbols
                .iter()
                .copied()
                .flatten()
                .map(|symbol| SymbolInfo { symbol: symbol.symbol, meaning: symbol.explanation() })
                .collect(),
            extensions: topic.extensions.to_vec(),
            params: infos(topic.params),
            methods: (self.methods)().into_iter().map(method).collect(),
            presets: topic
                .presets
                .iter()
                .map(|p| PresetInfo { id: p.id, title: p.title, params: infos(p.params) })
                .collect(),
        }
    }
}
