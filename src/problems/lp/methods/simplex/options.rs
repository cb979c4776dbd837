//! The choices that the simplex method leaves open.

use engine::{Param, Settings};

use crate::forms::Ties;

const RULE: Param = Param::choice("rule", "Pivot rule", &[("dantzig", "Dantzig"), ("bland", "Bland"), ("greatest-improvement", "Greatest improvement")])
    .help("Which column enters: the most negative reduced cost, the first negative one, or the one that gains most.");
const TIES: Param = Param::choice(
    "ties",
    "Tie rule",
    &[
        ("largest-pivot", "Largest pivot"),
        ("first-row", "First row"),
        ("least-index", "Least index"),
        ("lexicographic", "Lexicographic"),
    ],
)
.help("Which row leaves when several have the least ratio. Bland's rule always takes the least index.");
const PATIENCE: Param = Param::integer("patience", "Patience", 1, 1000, Options::DEFAULT.patience)
    .help("After this many pivots without progress, Bland's rule takes over until the point moves.");
const ARTIFICIALS: Param =
    Param::choice("artificials", "Artificial variables", &[("two-phase", "Two phases"), ("big-m", "Big M")])
        .help("They are removed in a phase of their own, or by a huge penalty in the objective.");
pub const LAYOUT: Param =
    Param::choice("layout", "Write as", &[("tableau", "Tableau"), ("dictionary", "Dictionary")])
        .help("A dictionary has the same equations, each solved for its variable of the basis.")
        .toolbar();

pub const PARAMS: &[Param] = &[RULE, TIES, PATIENCE, ARTIFICIALS, LAYOUT];

#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    Dantzig,
    Bland,
    GreatestImprovement,
}

#[derive(Clone, Copy)]
pub struct Options {
    pub rule: Rule,
    pub ties: Ties,
    pub patience: usize,
    pub is_big_m: bool,
    pub is_dictionary: bool,
}

impl Options {
    pub const DEFAULT: Self = Self {
        rule: Rule::Dantzig,
        ties: Ties::LargestPivot,
        patience: 31,
        is_big_m: false,
        is_dictionary: false,
    };

    /// The default rules, in the chosen layout.
    pub fn laid_out(settings: &Settings) -> Self {
        Self { is_dictionary: settings.text(&LAYOUT) == "dictionary", ..Self::DEFAULT }
    }

    pub fn chosen(settings: &Settings) -> Self {
        let rule = match settings.text(&RULE).as_str() {
            "bland" => Rule::Bland,
            "greatest-improvement" => Rule::GreatestImprovement,
            _ => Rule::Dantzig,
        };
        let ties = match settings.text(&TIES).as_str() {
            _ if rule == Rule::Bland => Ties::LeastIndex,
            "first-row" => Ties::FirstRow,
            "least-index" => Ties::LeastIndex,
            "lexicographic" => Ties::Lexicographic,
            _ => Ties::LargestPivot,
        };
        let is_big_m = settings.text(&ARTIFICIALS) == "big-m";
        Self { rule, ties, patience: settings.integer(&PATIENCE), is_big_m, ..Self::laid_out(settings) }
    }
}
