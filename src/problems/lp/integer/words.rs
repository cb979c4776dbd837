//! How the screen writes the question, the answer, points and formulas.

use engine::{Outcome, Status};
use text::{count, digits, subscript};

use super::Ilp;
use super::keys::{LATTICE, NODE, OBJECTIVE, VARIABLE};
use super::number::Number;
use super::solution::Solution;
use super::tableau::{Affine, Tableau};
use super::tree::Branch;
use crate::words::objective_formula;

/// A longer objective is not written out, and of a longer point only so many nonzero values are.
const MOST_WRITTEN: usize = 6;

/// "P₃"
pub fn node_name(node: usize) -> String {
    format!("P{}", subscript(node))
}

pub fn mention_node(node: usize) -> String {
    NODE.at(node).link(node_name(node))
}

/// "3/4 s₁ − s₂". A constant has an empty name.
pub fn sum(terms: &mut dyn Iterator<Item = (Number, String)>) -> String {
    let mut text = String::new();
    for (place, (weight, name)) in terms.filter(|(weight, _)| !weight.is_zero()).enumerate() {
        if place == MOST_WRITTEN {
            return text + " + …";
        }
        text += match (place, weight.is_positive()) {
            (0, true) => "",
            (0, false) => "−",
            (_, true) => " + ",
            (_, false) => " − ",
        };
        if weight.abs() != Number::ONE || name.is_empty() {
            text += &weight.abs().brief();
            let is_word = name.chars().filter(|letter| letter.is_alphabetic()).count() > 1;
            text.extend((!name.is_empty() && (is_word || !weight.is_whole())).then_some(' '));
        }
        text += &name;
    }
    if text.is_empty() { "0".into() } else { text }
}

/// "165/4 = 41.25"
pub fn in_both_forms(number: Number) -> String {
    let [brief, decimal] = [number.brief(), number.decimal()];
    let is_exact = (number * Number::whole(100)).is_whole();
    if brief == decimal { brief } else { format!("{brief} {} {decimal}", if is_exact { '=' } else { '≈' }) }
}

impl Ilp {
    pub(super) fn asked(&self) -> String {
        let all = self.program.variables.len();
        let whole = self.program.integers.len();
        let best = self.better_word("greatest", "least");
        let points = match self.program.integers[..] {
            [] => "feasible points".into(),
            _ if whole == all && all <= MOST_WRITTEN => "feasible points with whole coordinates".into(),
            [only] => format!("feasible points at which {} is whole", self.name(only)),
            _ if whole == all => format!("feasible choices of {}", count(all, "whole number")),
            _ => format!("feasible points at which {whole} of the {all} variables are whole"),
        };
        let objective = match (self.objective_name, all > MOST_WRITTEN) {
            ("z", true) => "the objective z".into(),
            ("z", false) => format!("z = {}", objective_formula(&self.program)),
            (_, true) => "the objective".into(),
            (_, false) => objective_formula(&self.program),
        };
        format!("Of the {}, which makes {} {best}?", LATTICE.link(points), OBJECTIVE.link(objective))
    }

    pub(super) fn in_brief(&self, outcome: &Outcome<Solution>) -> Option<String> {
        let short = |value: f64| digits(value, 7);
        let extreme = self.better_word("Maximum", "Minimum");
        match outcome.status {
            Status::Solved => Some(format!("{extreme} {}", short(outcome.objective?))),
            Status::Infeasible => Some("Infeasible: no whole point meets every constraint".into()),
            Status::Limit => {
                let bound = outcome.solution.as_ref()?.bound?;
                Some(match outcome.objective {
                    Some(best) => {
                        format!("{extreme} between {} and {}", short(best.min(bound)), short(best.max(bound)))
                    }
                    None => format!("No feasible point found; bound {}", short(bound)),
                })
            }
            _ => None,
        }
    }

    /// The word for a maximum, or that for a minimum.
    pub(super) fn better_word(&self, maximum: &'static str, minimum: &'static str) -> &'static str {
        if self.program.sense.sign() < 0.0 { maximum } else { minimum }
    }

    /// The name of a variable of the tableau.
    pub(super) fn name(&self, variable: usize) -> String {
        match self.program.variables.get(variable) {
            Some(own) => own.name.clone(),
            None => {
                format!("{}{}", self.slack_letter, subscript(variable - self.program.variables.len() + 1))
            }
        }
    }

    pub(super) fn mention(&self, variable: usize) -> String {
        VARIABLE.at(variable).link(self.name(variable))
    }

    /// How far a nonbasic variable is from the end that it rests at: "s₁", or "(1 − x)".
    pub(super) fn distance(&self, tableau: &Tableau, variable: usize) -> String {
        let name = self.name(variable);
        let rest = tableau.variables[variable].value;
        match tableau.variables[variable].direction().is_positive() {
            true if rest.is_zero() => name,
            true => format!("({})", sum(&mut [(Number::ONE, name), (-rest, String::new())].into_iter())),
            false => format!("({} − {name})", rest.brief()),
        }
    }

    /// "z = 165/4 = 41.25"
    pub(super) fn worth(&self, gain: Number) -> String {
        format!("{} = {}", self.objective_name, in_both_forms(self.objective(gain)))
    }

    /// "41.25"
    pub(super) fn figure(&self, gain: Number) -> String {
        self.objective(gain).decimal()
    }

    /// "(9/4, 15/4)", or for more variables "tent = 1, stove = 2/3, the rest 0".
    pub(super) fn written(&self, point: &[Number]) -> String {
        if point.len() <= 3 {
            return format!("({})", point.iter().map(|value| value.brief()).collect::<Vec<_>>().join(", "));
        }
        let mut nonzero = point.iter().enumerate().filter(|(_, value)| !value.is_zero());
        let first = nonzero.by_ref().take(MOST_WRITTEN);
        let mut parts: Vec<String> =
            first.map(|(index, value)| format!("{} = {}", self.name(index), value.brief())).collect();
        match nonzero.next() {
            Some(_) => parts.push("…".into()),
            None if parts.is_empty() => return "the origin".into(),
            None if parts.len() < point.len() => parts.push("the rest 0".into()),
            None => {}
        }
        format!("({})", parts.join(", "))
    }

    /// "x ≤ 2", or "x = 0" for a binary variable.
    pub(super) fn branch(&self, branch: Branch) -> String {
        let limits = self.program.variables[branch.variable].limits;
        let is_binary = limits.lower == 0.0 && limits.upper == 1.0;
        let relation = match branch.is_up {
            _ if is_binary => '=',
            true => '≥',
            false => '≤',
        };
        format!("{} {relation} {}", self.name(branch.variable), branch.end().brief())
    }

    /// "2x + 3y ≤ 15", for the inequality that has this slack.
    pub(super) fn inequality(&self, slack: &Affine) -> String {
        let is_upper = slack.terms.iter().any(|term| (-*term).is_positive());
        let sign = if is_upper { -Number::ONE } else { Number::ONE };
        let left =
            sum(&mut slack.terms.iter().enumerate().map(|(index, &term)| (sign * term, self.name(index))));
        format!("{left} {} {}", if is_upper { '≤' } else { '≥' }, (-sign * slack.constant).brief())
    }

    /// "6 − x − y"
    pub(super) fn formula(&self, formula: &Affine) -> String {
        let terms = formula.terms.iter().enumerate().map(|(index, &term)| (term, self.name(index)));
        sum(&mut [(formula.constant, String::new())].into_iter().chain(terms))
    }
}
