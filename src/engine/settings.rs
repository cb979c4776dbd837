//! The values given to parameters.

use std::collections::BTreeMap;

use text::InputError;

use super::Param;

/// Values by parameter id. They are validated before a problem sees them, so reading one cannot fail.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Settings(pub(super) BTreeMap<String, String>);

impl Settings {
    /// An empty value returns the parameter to its default.
    pub fn set(&mut self, id: &str, value: &str) {
        match value.trim() {
            "" => self.0.remove(id),
            value => self.0.insert(id.into(), value.into()),
        };
    }

    pub(super) fn validate(&self, params: &[Param]) -> Result<(), InputError> {
        params.iter().try_for_each(|param| self.0.get(param.id).map_or(Ok(()), |value| param.validate(value)))
    }

    /// Whether both give the same values to those of `params` that can affect a run.
    pub(super) fn agrees(&self, other: &Self, params: &[Param]) -> bool {
        params.iter().all(|param| param.view_only || self.text(param) == other.text(param))
    }

    /// The value of a text parameter, or the id of a choice.
    pub fn text(&self, param: &Param) -> String {
        self.0.get(param.id).cloned().unwrap_or_else(|| param.default_value())
    }

    /// The value of an automatic number, if one was set.
    pub fn chosen(&self, param: &Param) -> Option<f64> {
        self.text(param).parse().ok()
    }

    pub fn number(&self, param: &Param) -> f64 {
        self.chosen(param).unwrap_or_default()
    }

    pub fn integer(&self, param: &Param) -> usize {
        self.number(param) as usize
    }

    pub fn flag(&self, param: &Param) -> bool {
        self.text(param) == "true"
    }

    /// A text parameter read as numbers between commas or spaces. Empty if it is not set.
    pub fn numbers(&self, param: &Param) -> Result<Vec<f64>, InputError> {
        let text = self.text(param);
        let words = text.split([',', ' ', '(', ')']).filter(|word| !word.is_empty());
        let numbers: Option<_> =
            words.map(|word| word.parse().ok().filter(|n: &f64| n.abs() < 1e100)).collect();
        numbers.ok_or_else(|| {
            InputError::new(format!("The parameter \"{}\" must be numbers between commas.", param.id))
        })
    }

    /// A generator started from the `seed` parameter.
    pub fn random(&self) -> math::random::Random {
        math::random::Random::new(self.number(&super::SEED) as u64)
    }
}
