//! One of the methods that a request runs.

use text::InputError;

use super::practice::Practice;
use super::{About, Settings};

/// A method with the settings it runs under.
#[derive(Clone)]
pub(super) struct Contender {
    /// As requested: `simplex`, or `simplex:rule=bland`.
    pub spec: String,
    pub index: usize,
    pub about: &'static About,
    pub settings: Settings,
    /// The method's title, with any settings of its own.
    pub title: String,
    /// The reader's moves, if she is taking its steps.
    pub practice: Option<Practice>,
}

impl Contender {
    /// `methods` are those of the problem.
    pub fn new(methods: &[&'static About], spec: &str, shared: &Settings) -> Result<Self, InputError> {
        let mut parts = spec.split(':');
        let id = parts.next().unwrap_or_default();
        let ids: Vec<&str> = methods.iter().map(|about| about.id).collect();
        let index = ids
            .iter()
            .position(|&known| known == id)
            .ok_or_else(|| InputError::unknown("method", id, &ids))?;
        let about = methods[index];
        let params = about.all_params();
        let mut settings = shared.clone();
        let mut variant = Vec::new();
        for part in parts {
            let (id, value) = part.split_once('=').unwrap_or((part, "true"));
            let ids = || params.iter().map(|param| param.id).collect::<Vec<_>>();
            let param = params.iter().find(|param| param.id == id);
            let info = param.ok_or_else(|| InputError::unknown("parameter", id, &ids()))?.info();
            settings.set(id, value);
            variant.push(match info.choices.into_iter().find(|choice| choice.id == value) {
                Some(choice) => choice.label,
                None if value == "true" => info.label.to_owned(),
                None => format!("{} {value}", info.label),
            });
        }
        settings.validate(&params)?;
        let title = if variant.is_empty() {
            about.title.into()
        } else {
            format!("{} ({})", about.title, variant.join(", "))
        };
        Ok(Self { spec: spec.into(), index, about, settings, title, practice: None })
    }
}
