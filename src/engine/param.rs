//! Parameters. One declaration feeds the controls, validation, links and the command line.

use serde::Serialize;
use text::{InputError, plain};
use tsify::Tsify;

/// The parameter that every random method and generator lists.
pub const SEED: Param =
    Param::integer("seed", "Seed", 0, u32::MAX as usize, 1).help("The same seed always gives the same run.");

/// The switch of a problem whose picture has further panes: see [`super::View::shows_more`].
pub const PANES: Param = Param::flag("panes", "More panes", false)
    .help("Shows further views of the same step.")
    .toolbar()
    .view_only();

#[derive(Debug, Clone, Copy)]
pub struct Param {
    pub id: &'static str,
    label: &'static str,
    help: &'static str,
    kind: Kind,
    toolbar: bool,
    pub(super) view_only: bool,
    pub(super) methods: &'static [&'static str],
}

#[derive(Debug, Clone, Copy)]
enum Kind {
    Number { min: f64, max: f64, default: Option<f64>, infinity: bool },
    Integer { min: usize, max: usize, default: usize },
    Choice(&'static [(&'static str, &'static str)]),
    Flag(bool),
    Text,
}

impl Param {
    const fn new(id: &'static str, label: &'static str, kind: Kind) -> Self {
        Self { id, label, help: "", kind, toolbar: false, view_only: false, methods: &[] }
    }

    pub const fn number(id: &'static str, label: &'static str, min: f64, max: f64, default: f64) -> Self {
        Self::new(id, label, Kind::Number { min, max, default: Some(default), infinity: false })
    }

    /// A number that the method picks itself unless it is set: see [`super::Settings::chosen`].
    pub const fn automatic(id: &'static str, label: &'static str, min: f64, max: f64) -> Self {
        Self::new(id, label, Kind::Number { min, max, default: None, infinity: false })
    }

    pub const fn integer(
        id: &'static str,
        label: &'static str,
        min: usize,
        max: usize,
        default: usize,
    ) -> Self {
        Self::new(id, label, Kind::Integer { min, max, default })
    }

    /// One of several (id, label) pairs. The first is the default.
    pub const fn choice(
        id: &'static str,
        label: &'static str,
        choices: &'static [(&'static str, &'static str)],
    ) -> Self {
        Self::new(id, label, Kind::Choice(choices))
    }

    pub const fn flag(id: &'static str, label: &'static str, default: bool) -> Self {
        Self::new(id, label, Kind::Flag(default))
    }

    /// Free text, empty by default, such as a starting point.
    pub const fn text(id: &'static str, label: &'static str) -> Self {
        Self::new(id, label, Kind::Text)
    }

    pub const fn help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    /// A number that may also be `infinity`.
    pub const fn or_infinity(mut self) -> Self {
        if let Kind::Number { infinity, .. } = &mut self.kind {
            *infinity = true;
        }
        self
    }

    /// Shows the control beside the picture rather than in the settings.
    pub const fn toolbar(self) -> Self {
        Self { toolbar: true, ..self }
    }

    /// Only pictures and edits read it, so changing it solves nothing again.
    pub const fn view_only(self) -> Self {
        Self { view_only: true, ..self }
    }

    /// Whether it stands beside the picture, and changes what that shows or what a gesture does.
    pub(super) fn is_tool(&self) -> bool {
        self.view_only && self.toolbar && self.id != PANES.id
    }

    /// A parameter of the topic that is offered only while one of these methods runs.
    pub const fn only(self, methods: &'static [&'static str]) -> Self {
        Self { methods, ..self }
    }

    pub(super) fn default_value(&self) -> String {
        match self.kind {
            Kind::Number { default, .. } => default.map(plain).unwrap_or_default(),
            Kind::Integer { default, .. } => default.to_string(),
            Kind::Choice(choices) => choices[0].0.into(),
            Kind::Flag(default) => default.to_string(),
            Kind::Text => String::new(),
        }
    }

    pub(super) fn validate(&self, value: &str) -> Result<(), InputError> {
        let number = value.parse().unwrap_or(f64::NAN);
        let wanted = match self.kind {
            Kind::Number { infinity: true, .. } if number == f64::INFINITY => return Ok(()),
            Kind::Number { min, max, infinity, .. } if !(min..=max).contains(&number) => {
                format!(
                    "a number from {} to {}{}",
                    plain(min),
                    plain(max),
                    if infinity { ", or infinity" } else { "" }
                )
            }
            Kind::Integer { min, max, .. }
                if !(min as f64..=max as f64).contains(&number) || number.fract() != 0.0 =>
            {
                format!("a whole number from {min} to {max}")
            }
            Kind::Choice(choices) if choices.iter().all(|(id, _)| *id != value) => {
                format!("one of {}", choices.iter().map(|(id, _)| *id).collect::<Vec<_>>().join(", "))
            }
            Kind::Flag(_) if value != "true" && value != "false" => "true or false".into(),
            _ => return Ok(()),
        };
        Err(InputError::new(format!("The parameter \"{}\" must be {wanted}, not \"{value}\".", self.id)))
    }

    pub(super) fn info(&self) -> ParamInfo {
        let choice = |&(id, label): &(&str, &str)| Choice { id: id.into(), label: label.into() };
        let (kind, range, choices) = match self.kind {
            Kind::Number { min, max, .. } => (ParamKind::Number, Some((min, max)), Vec::new()),
            Kind::Integer { min, max, .. } => {
                (ParamKind::Integer, Some((min as f64, max as f64)), Vec::new())
            }
            Kind::Choice(choices) => (ParamKind::Choice, None, choices.iter().map(choice).collect()),
            Kind::Flag(_) => (ParamKind::Flag, None, Vec::new()),
            Kind::Text => (ParamKind::Text, None, Vec::new()),
        };
        let (min, max) = range.unzip();
        let Self { id, label, help, toolbar, .. } = *self;
        ParamInfo { id, label, help, kind, min, max, choices, default: self.default_value(), toolbar }
    }
}

/// A parameter, as the catalog describes it.
#[derive(Debug, Clone, Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct ParamInfo {
    pub id: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub kind: ParamKind,
    pub min: Option<f64>,
    pub max: Option<f64>,
    pub choices: Vec<Choice>,
    /// Empty where the method picks a value itself.
    pub default: String,
    pub toolbar: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum ParamKind {
    Number,
    Integer,
    Choice,
    Flag,
    Text,
}

#[derive(Debug, Clone, Serialize, Tsify)]
pub struct Choice {
    pub id: String,
    pub label: String,
}
