//! What somebody asks for, and its validation.

use std::collections::BTreeMap;

use serde::Deserialize;
use text::{InputError, tidy};
use tsify::Tsify;

use super::contender::Contender;
use super::entry::Instance;
use super::practice::Practice;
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
    /// The methods that the example behind an edited text opened with. They stand in for a preset's own.
    #[doc(hidden)]
    pub suggested: Option<Vec<String>>,
    /// The reader takes the first method's steps, and these are her moves so far. It then runs alone.
    #[doc(hidden)]
    pub moves: Option<Vec<String>>,
    /// The reader's own solution, which is then shown in place of the runs. It is blank until she begins.
    #[doc(hidden)]
    pub solution: Option<String>,
    /// Whether a frame hides all that comes after its step.
    #[doc(hidden)]
    pub predict: Option<bool>,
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

    /// The methods to run if none is named.
    pub(super) fn suggestions(&self, preset: Option<&Preset>) -> Vec<String> {
        let of_preset = || preset.iter().flat_map(|preset| preset.methods).map(|&spec| spec.into()).collect();
        self.suggested.clone().unwrap_or_else(of_preset)
    }

    /// A method that was named is run even where it does not apply. One that was only suggested gives way.
    pub(super) fn contenders(
        &self,
        entry: &Entry,
        resolved: &Resolved,
        instance: &dyn Instance,
    ) -> Result<Vec<Contender>, InputError> {
        let methods = (entry.methods)();
        let applies = |spec: &&str| {
            let contender = Contender::new(&methods, spec, &resolved.settings).ok();
            contender.is_none_or(|contender| instance.applies(contender.index, &contender.settings).is_ok())
        };
        let suggestions = self.suggestions(resolved.preset);
        let mut suggested = suggestions.iter().map(String::as_str);
        let first = self.method.as_deref().or_else(|| suggested.next().filter(applies));
        let mut specs = vec![first.unwrap_or_else(|| instance.best_method())];
        let others = match (&self.compare, &self.method) {
            (Some(others), _) => others.iter().map(String::as_str).collect(),
            (None, None) => suggested.filter(applies).collect(),
            (None, Some(_)) => Vec::new(),
        };
        for other in others {
            specs.extend((!specs.contains(&other)).then_some(other));
        }
        if specs.len() > MAX_METHODS {
            return Err(InputError::new(format!("At most {MAX_METHODS} methods can be compared at once.")));
        }
        let mut contenders: Vec<Contender> = specs
            .into_iter()
            .map(|spec| Contender::new(&methods, spec, &resolved.settings))
            .collect::<Result<_, _>>()?;
        if let Some(moves) = self.moves.as_ref().filter(|_| contenders[0].about.has_practice()) {
            contenders.truncate(1);
            contenders[0].practice = Some(Practice::new(moves, contenders[0].about.listing)?);
        }
        Ok(contenders)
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
