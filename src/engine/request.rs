//! What somebody asks for, and its validation.

use std::collections::BTreeMap;

use serde::Deserialize;
use text::{InputError, tidy};
use tsify::Tsify;

use super::problem::PresetSource;
use super::{About, Entry, Preset, SEED, Settings};

/// The most methods that can be compared at once.
const MAX_METHODS: usize = 4;

/// An instance and what to run on it.
#[derive(Debug, Clone, Default, Deserialize, Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct Request {
    /// The problem's id. Without it, the problem is inferred from the text.
    pub problem: Option<String>,
    /// The instance. Without it, the preset is used.
    pub text: Option<String>,
    /// An example's id; by default the problem's first.
    pub preset: Option<String>,
    /// The method's id. Without it, the preset or the problem picks one.
    pub method: Option<String>,
    /// Further methods to draw beside it. Without a method or this, a preset brings its own.
    pub compare: Option<Vec<String>>,
    /// Values of parameters, by id.
    #[tsify(type = "Record<string, string>")]
    pub set: BTreeMap<String, String>,
    /// `Some(false)` turns the checking of claims off, for timing.
    pub claims: Option<bool>,
    /// After this much time a run ends with [`Status::Limit`](super::Status::Limit) and the best it has found.
    pub seconds: Option<f64>,
}

/// A request's instance and settings, validated.
pub(super) struct Resolved {
    pub text: String,
    pub preset: Option<&'static Preset>,
    pub settings: Settings,
}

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
}

impl Request {
    pub(super) fn resolve(&self, entry: &Entry) -> Result<Resolved, InputError> {
        let preset = match (&self.preset, &self.text) {
            (_, Some(_)) => None,
            (Some(id), None) => Some(entry.preset(id)?),
            (None, None) => entry.topic.presets.first(),
        };
        let mut settings = Settings::default();
        for (id, value) in preset.map_or(&[][..], |preset| preset.settings) {
            settings.set(id, value);
        }
        for (id, value) in &self.set {
            require_known(entry, id)?;
            settings.set(id, value);
        }
        settings.validate(entry.topic.params)?;
        settings.validate(preset.map_or(&[], |preset| preset.params))?;
        let text = match preset.map(|preset| &preset.source) {
            Some(PresetSource::File(text)) => (*text).to_owned(),
            Some(PresetSource::Generator(generate)) => generate(&settings),
            None => tidy(self.text.as_deref().unwrap_or_default())?,
        };
        Ok(Resolved { text, preset, settings })
    }

    pub(super) fn contenders(
        &self,
        entry: &Entry,
        resolved: &Resolved,
        fallback: &str,
    ) -> Result<Vec<Contender>, InputError> {
        let opening = resolved.preset.map_or(&[][..], |preset| preset.methods);
        let mut specs = vec![self.method.as_deref().or(opening.first().copied()).unwrap_or(fallback)];
        let others = match (&self.compare, &self.method) {
            (Some(others), _) => others.iter().map(String::as_str).collect(),
            (None, None) => opening.iter().skip(1).copied().collect(),
            (None, Some(_)) => Vec::new(),
        };
        for other in others {
            specs.extend((!specs.contains(&other)).then_some(other));
        }
        if specs.len() > MAX_METHODS {
            return Err(InputError::new(format!("At most {MAX_METHODS} methods can be compared at once.")));
        }
        specs.into_iter().map(|spec| Contender::new(entry, spec, &resolved.settings)).collect()
    }
}

impl Contender {
    fn new(entry: &Entry, spec: &str, shared: &Settings) -> Result<Self, InputError> {
        let mut parts = spec.split(':');
        let (index, about) = entry.method(parts.next().unwrap_or_default())?;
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
        Ok(Self { spec: spec.into(), index, about, settings, title })
    }
}

/// Accepts any parameter of the problem, so that one set of values can serve while methods and presets change.
fn require_known(entry: &Entry, id: &str) -> Result<(), InputError> {
    let of_methods = (entry.methods)().into_iter().flat_map(About::all_params);
    let of_presets = entry.topic.presets.iter().flat_map(|preset| preset.params);
    let params = entry.topic.params.iter().chain(of_presets).copied().chain(of_methods).chain([SEED]);
    let mut ids = Vec::new();
    for param in params {
        ids.extend((!ids.contains(&param.id)).then_some(param.id));
    }
    if ids.contains(&id) { Ok(()) } else { Err(InputError::unknown("parameter", id, &ids)) }
}
