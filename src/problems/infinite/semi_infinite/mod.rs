//! Semi-infinite linear programs: minimise c·x subject to x ≥ 0 and a(t)·x ≥ b(t) for every t in an interval.

mod check;
mod edit;
mod finite;
mod formats;
mod methods;
mod presets;
mod published;
mod symbols;
#[cfg(test)]
mod tests;
mod view;

use std::cell::OnceCell;

use engine::{
    Change, Evidence, Group, Measure, Method, Options, Outcome, PANES, Param, Picture, Problem, Settings,
    Symbol, Topic, View, Yardstick,
};
use scene::Gesture;
use serde::Serialize;
use text::{InputError, count, fields, num};

use super::grid::Peak;
use super::rows::Rows;
use super::{Weighted, keys};

const START: Param =
    Param::automatic("start", "First point", -1e6, 1e6).help("The first constraint's t. It overrides t1.");

pub struct SemiInfinite {
    source: String,
    c: Vec<f64>,
    rows: Rows,
    t1: f64,
    /// The violation and the duality gap that count as none.
    delta: f64,
    optimum: OnceCell<Option<f64>>,
}

#[derive(Debug, Clone, Default, Serialize)]
pub struct Solution {
    x: Vec<f64>,
    /// The chosen points with their dual weights. If there is no x, their weighted sum is a contradiction.
    points: Vec<Weighted>,
    /// How far x may be from feasible and from the dual value.
    tolerance: f64,
}

#[derive(Clone, Default)]
pub struct State {
    /// Empty until there is an estimate.
    x: Vec<f64>,
    points: Vec<Weighted>,
    /// The largest violation, if it is large enough to matter.
    worst: Option<Peak>,
}

impl SemiInfinite {
    fn size(&self) -> usize {
        self.c.len()
    }

    fn start(&self, settings: &Settings) -> f64 {
        settings.chosen(&START).unwrap_or(self.t1).clamp(self.rows.interval.low, self.rows.interval.high)
    }

    /// The optimal value v* that the claims compare with, if there is one.
    fn optimum(&self) -> Option<f64> {
        *self.optimum.get_or_init(|| finite::reference_value(&self.c, &self.rows))
    }
}

impl Problem for SemiInfinite {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "semi-infinite",
        title: "Semi-infinite programs",
        group: Group::Continuous,
        summary: "Press a curve down on another, adding a constraint wherever it breaks through.",
        extensions: &["lsip"],
        params: &[START, PANES],
        presets: presets::PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Cost");
    const WORK: &'static str = super::WORK;
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];

    fn recognises(text: &str) -> bool {
        fields::declares(text, "semi-infinite", &["c", "a", "b", "T"])
    }

    fn parse(text: &str, settings: &Settings, warnings: &mut Vec<String>) -> Result<Self, InputError> {
        warnings.extend(fields::overridden(text, "t1", START.id, &settings.text(&START)));
        formats::read(text)
    }

    fn default_method(&self) -> &'static str {
        "cutting-plane"
    }

    fn check(&self, outcome: &Outcome<Solution>, measure: Measure) -> Result<Evidence, String> {
        check::check(self, outcome, measure)
    }

    fn question(&self) -> String {
        format!(
            "Choose {} x ≥ 0, at the least cost c·x, so that {} stays above {} for every t from {} to {}.",
            count(self.size(), "number"),
            keys::CURVE.link("the curve a(t)·x"),
            keys::OBSTACLE.link("the obstacle b(t)"),
            num(self.rows.interval.low),
            num(self.rows.interval.high)
        )
    }

    fn yardstick(&self) -> Option<Yardstick> {
        self.optimum().map(Yardstick::Optimum)
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    fn edit(&self, gesture: &Gesture, _: &Settings) -> Option<Change> {
        edit::edit(self, gesture)
    }

    /// The methods that use the first point offer it.
    fn options(&self, param: &Param) -> Options {
        if param.id == START.id { Options::Hidden } else { Options::AsDeclared }
    }

    fn state_bytes(&self) -> usize {
        1000
    }
}
