//! A result in a few words, set against the best that is known.

use text::{count, digits};

use super::{Checked, Measure, Quantity, Status};

/// What a result that is not proved best is measured against, in the problem's own measure.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Yardstick {
    Optimum(f64),
    /// No solution is better than this.
    Bound(f64),
}

/// Two values that differ by less than this share of their size are one value, rounded in two ways.
const SAME_VALUE: f64 = 1e-7;

/// A number below this is a residual that has vanished.
pub(super) const TINY: f64 = 1e-5;

pub(super) fn is_same(one: f64, other: f64) -> bool {
    (one - other).abs() <= SAME_VALUE * one.abs().max(other.abs())
}

impl Yardstick {
    pub(super) fn value(self) -> f64 {
        let (Self::Optimum(value) | Self::Bound(value)) = self;
        value
    }

    /// Such as "12% above the best".
    pub fn compare(self, value: f64) -> String {
        if is_same(value, self.value()) {
            return "as good as the best".into();
        }
        // Two bare numbers in a row would read as a list.
        let opening = if self.has_share(value) { "" } else { "which is " };
        format!("{opening}{} the best", self.distance(value))
    }

    /// A share means something only between positive numbers.
    fn has_share(self, value: f64) -> bool {
        value > 0.0 && self.value() > 0.0
    }

    /// Such as "12% above".
    pub(super) fn distance(self, value: f64) -> String {
        let best = self.value();
        let (scale, unit) = if self.has_share(value) { (100.0 / best, "%") } else { (1.0, "") };
        let distance = (value - best).abs() * scale;
        let side = if value > best { "above" } else { "below" };
        match self {
            Self::Optimum(_) => format!("{}{unit} {side}", digits(distance, 2)),
            Self::Bound(_) => format!("at most {}{unit} {side}", digits(rounded_up(distance), 2)),
        }
    }
}

/// To two digits, so that "at most" stays true.
fn rounded_up(amount: f64) -> f64 {
    let unit = 10f64.powf(amount.log10().floor() - 1.0);
    (amount * (1.0 - SAME_VALUE) / unit).ceil() * unit
}

/// A tiny objective is a residual, of which only the size matters.
pub(super) fn short_objective(value: f64) -> String {
    digits(value, if value.abs() < TINY { 2 } else { 7 })
}

/// "Length 12", "Cost of the tree: 12", or "12 rectangles" for a measure that is named after what it counts.
fn amount(name: &str, value: f64) -> String {
    let figure = short_objective(value);
    match name.strip_suffix('s') {
        _ if name.contains(' ') => format!("{name}: {figure}"),
        Some(noun) if value >= 0.0 && value.fract() == 0.0 => count(value as usize, &noun.to_lowercase()),
        _ => format!("{name} {figure}"),
    }
}

/// The words for a result whose problem has none of its own. `own` is the problem's measure.
pub(super) fn in_words(result: &Checked, own: Measure, yardstick: &dyn Fn() -> Option<Yardstick>) -> String {
    let Checked { outcome, measure, .. } = result;
    let is_objective = *measure == own && own.quantity == Quantity::Objective;
    let amount = outcome.objective.map(|value| amount(measure.name, value));
    let standing = || Some(yardstick()?.compare(outcome.objective?));
    match (outcome.status, amount) {
        (Status::Solved, Some(amount)) if is_objective => format!("{amount}, the best possible"),
        (Status::Solved, _) if measure.quantity == Quantity::Residual => "Solved".into(),
        (Status::Feasible, Some(amount)) if is_objective => {
            format!("{amount}, {}", standing().unwrap_or("not proved best".into()))
        }
        (Status::Solved | Status::Feasible, Some(amount)) => amount,
        (Status::Solved | Status::Feasible, None) => "Finished".into(),
        (Status::Limit, Some(amount)) => format!("Stopped early. {amount}"),
        (Status::Limit, None) => "Stopped early".into(),
        (Status::Infeasible, _) => "No solution exists".into(),
        (Status::Unbounded, _) => "Unbounded: there is no best solution".into(),
        (Status::NotApplicable, _) => "Does not apply".into(),
        (Status::Failed, _) => "Failed".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::Yardstick::{Bound, Optimum};

    #[test]
    fn an_amount_reads_as_a_phrase() {
        assert_eq!(super::amount("Length", 12.5), "Length 12.5");
        assert_eq!(super::amount("Cost in radians", 2.0), "Cost in radians: 2");
        assert_eq!(super::amount("Rectangles", 5.0), "5 rectangles");
        assert_eq!(super::amount("Reversals", 1.0), "1 reversal");
    }

    #[test]
    fn a_distance_from_a_bound_is_never_understated() {
        assert_eq!(Optimum(17.0).compare(19.0), "12% above the best");
        assert_eq!(Bound(100.0).compare(121.3), "at most 22% above the best");
        assert_eq!(Bound(100.0).compare(75.0), "at most 25% below the best");
        assert_eq!(Optimum(-2.0).compare(1.0), "which is 3 above the best");
        assert_eq!(Bound(0.3).compare(0.1 + 0.2), "as good as the best");
    }
}
