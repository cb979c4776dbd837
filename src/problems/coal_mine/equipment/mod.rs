//! Buying machines over several periods: within a budget, with minimum orders, so that enough are always at work.

mod check;
mod formats;
mod keys;
mod methods;
mod symbols;
mod view;

use engine::{
    Change, Evidence, Group, Measure, Method, Outcome, PANES, Picture, Preset, Problem, Settings, Symbol,
    Topic, View,
};
use scene::tree::Fate;
use scene::{Action, Gesture, round_step};
use serde::Serialize;
use text::fields::{declares, with_field};
use text::{InputError, count, num, plain, subscript};

macro_rules! fleet {
    ($budget:literal) => {
        concat!(
            "problem = \"equipment\"\nlambda = [[4, 5, 6], [7, 7, 8]] # prices, by type and period\n",
            "mu = [[5, 5, 5], [10, 9, 9]]    # benefits\nrho = [0.8, 0.9]                # share that survives a period\n",
            "alpha = [2, 3]                  # least order\nbeta = [4, 5]                   # largest order\n",
            "a = [3, 5, 8]                   # machines needed\nb = ", $budget, "                          # budget\n"
        )
    };
}

// Declared after the macro, which the tests use too.
#[cfg(test)]
mod tests;

const PRESETS: &[Preset] = &[
    Preset::file("tight", "A tight budget", fleet!(50)),
    Preset::file("ample", "An ample budget", fleet!(70)),
    Preset::file("short", "Too little money", fleet!(45)),
    Preset::file("one-period", "One period, five nodes", ONE_PERIOD),
];

const ONE_PERIOD: &str = "problem = \"equipment\"
lambda = [[4], [7]] # prices, by type and period
mu = [[5], [10]]    # benefits
rho = [0.8, 0.9]    # share that survives a period
alpha = [2, 3]      # least order
beta = [4, 5]       # largest order
a = [3]             # machines needed
b = 29              # budget
";

pub struct Equipment {
    /// Type by type, and within a type period by period.
    orders: Vec<Order>,
    needs: Vec<f64>,
    budget: f64,
    text: String,
}

/// The terms on which one type is sold in one period.
struct Order {
    price: f64,
    benefit: f64,
    survival: f64,
    least: f64,
    most: f64,
}

#[derive(Debug, Clone, Serialize)]
pub struct Solution {
    /// The machines bought, by type and period.
    x: Vec<Vec<f64>>,
}

#[derive(Clone, Default)]
pub struct State {
    /// Empty at a node that has no solution.
    x: Vec<f64>,
    /// The order that is branched on.
    split: Option<usize>,
    /// The first nodes of the search.
    tree: Vec<Node>,
    current: Option<usize>,
}

#[derive(Clone)]
struct Node {
    parent: Option<usize>,
    /// `None` at the root.
    limit: Option<Limit>,
    bound: Option<f64>,
    fate: Fate,
}

/// What the branch to a node asks of one order.
#[derive(Clone, Copy)]
struct Limit {
    order: usize,
    is_lower: bool,
    value: f64,
}

impl Equipment {
    fn periods(&self) -> usize {
        self.needs.len()
    }

    fn types(&self) -> usize {
        self.orders.len() / self.periods()
    }

    /// Both counted from 1, for the reader.
    fn type_and_period(&self, order: usize) -> [usize; 2] {
        [order / self.periods() + 1, order % self.periods() + 1]
    }

    /// "x₁₃ ≥ 2"
    fn written(&self, Limit { order, is_lower, value }: Limit) -> String {
        let [kind, period] = self.type_and_period(order).map(subscript);
        format!("x{kind}{period} {} {value}", if is_lower { '≥' } else { '≤' })
    }

    /// The share of an order that is at work in a period.
    fn working(&self, order: usize, period: usize) -> f64 {
        period
            .checked_sub(order % self.periods())
            .map_or(0.0, |age| self.orders[order].survival.powi(age as i32))
    }

    fn spending(&self, x: &[f64]) -> f64 {
        self.orders.iter().zip(x).map(|(order, x)| order.price * x).sum()
    }

    fn benefit(&self, x: &[f64]) -> f64 {
        self.orders.iter().zip(x).map(|(order, x)| order.benefit * x).sum()
    }

    fn solution(&self, x: &[f64]) -> Solution {
        Solution { x: x.chunks(self.periods()).map(Vec::from).collect() }
    }
}

impl Problem for Equipment {
    type State = State;
    type Solution = Solution;

    const TOPIC: Topic = Topic {
        id: "equipment",
        title: "Mining equipment",
        group: Group::Planning,
        summary: "Buy machines that wear out, in orders that are large or nothing, and keep enough at work.",
        extensions: &["equipment"],
        params: &[PANES],
        presets: PRESETS,
    };
    const METHODS: &'static [Method<Self>] = methods::METHODS;
    const MEASURE: Measure = Measure::objective("Benefit");
    const WORK: &'static str = "evaluation";
    const SYMBOLS: &'static [&'static [Symbol]] = &[symbols::SYMBOLS];

    fn recognises(text: &str) -> bool {
        declares(text, "equipment", &["lambda", "mu", "rho", "alpha", "beta"])
    }

    fn parse(text: &str, _: &Settings, _: &mut Vec<String>) -> Result<Self, InputError> {
        formats::read(text)
    }

    fn default_method(&self) -> &'static str {
        methods::branch::METHOD.about.id
    }

    fn check(&self, outcome: &Outcome<Solution>, _: Measure) -> Result<Evidence, String> {
        check::check(self, outcome)
    }

    fn question(&self) -> String {
        format!(
            "How many machines of {} should be bought in {}, for the most benefit, so that {} is met within {}?",
            count(self.types(), "type"),
            count(self.periods(), "period"),
            keys::NEED.link("each period's need"),
            keys::BUDGET.link(format!("a budget of {}", num(self.budget)))
        )
    }

    fn maximises(&self) -> bool {
        true
    }

    fn picture(&self, view: &View<Self>) -> Picture {
        view::picture(self, view)
    }

    /// A handle's kind is the field that it changes.
    fn edit(&self, gesture: &Gesture, _: &Settings) -> Option<Change> {
        let k = gesture.index;
        let kind = Some(gesture.kind.as_str()).filter(|_| gesture.action == Action::Drag)?;
        let cell = format!("{kind}/{}/{}", k / self.periods(), k % self.periods());
        let rise = gesture.to.y - gesture.from.y;
        let nudged = |value: f64| value + (rise / view::NOTCH).round() * round_step((value / 20.0).max(1.0));
        let (path, value) = match kind {
            "a" => (format!("a/{k}"), (2.0 * gesture.to.y).round() / 2.0),
            "b" => (kind.into(), gesture.snapped().x),
            "lambda" => (cell, nudged(self.orders.get(k)?.price)),
            "mu" => (cell, nudged(self.orders.get(k)?.benefit)),
            _ => return None,
        };
        with_field(&self.text, &path, &plain(value.clamp(0.0, formats::LARGEST))).map(Change::text)
    }

    fn state_bytes(&self) -> usize {
        8 * self.orders.len() + 64 * methods::MOST_DRAWN
    }
}
