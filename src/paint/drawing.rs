//! A figure as a picture file.

use math::geometry::{Point, Rect, point, rect};
use scene::{Figure, Role};
use text::InputError;

use crate::clean::{ForGreyscale, without_controls};
use crate::furniture::Heading;
use crate::surface::{Path, Surface};
use crate::{Palette, Stage, Svg, Theme};

/// Which step of a run to draw, and how.
#[derive(Debug, Clone, Copy, serde::Deserialize, tsify::Tsify)]
#[serde(default)]
#[non_exhaustive]
pub struct Drawing {
    /// Counted from 0. By default, and if the run is shorter, the last.
    pub step: Option<usize>,
    /// In pixels, from 100 to 8000.
    pub width: u32,
    /// In pixels, from 100 to 8000.
    pub height: u32,
    pub theme: Theme,
    pub format: Format,
    /// Leaves out handles and dials, and tells the series apart by more than their hue.
    pub clean: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, serde::Deserialize, tsify::Tsify)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Format {
    #[default]
    Svg,
    /// A picture for a LaTeX document that loads `tikz` and `amssymb`.
    Tikz,
}

impl Default for Drawing {
    fn default() -> Self {
        Self { step: None, width: 880, height: 600, theme: Theme::Light, format: Format::Svg, clean: false }
    }
}

/// A figure laid out as a [`Drawing`] asks, for any surface.
pub struct Sheet<'a> {
    pub stage: Stage,
    legend: &'a [String],
    drawing: Drawing,
}

impl<'a> Sheet<'a> {
    pub fn new(figure: Figure, legend: &'a [String], drawing: &Drawing) -> Result<Self, InputError> {
        if ![drawing.width, drawing.height].iter().all(|side| (100..=8000).contains(side)) {
            return Err(InputError::new("The width and the height must be from 100 to 8000 pixels."));
        }
        let figure = if drawing.clean { without_controls(figure) } else { figure };
        let (width, height) = (f64::from(drawing.width), f64::from(drawing.height));
        let stage = Stage::new(figure, point(width, (height - legend_height(legend, width)).max(1.0)));
        Ok(Self { stage, legend, drawing: *drawing })
    }

    fn print(&self) -> Print<'_> {
        Print { stage: &self.stage, legend: self.legend }
    }

    pub fn size(&self) -> Point {
        self.print().size()
    }

    pub fn format(&self) -> Format {
        self.drawing.format
    }

    pub fn palette(&self) -> Palette {
        Palette::new(self.drawing.theme, self.drawing.clean)
    }

    pub fn paint(&self, surface: &mut dyn Surface) {
        let Drawing { theme, clean, .. } = self.drawing;
        if !clean {
            return self.print().paint(surface, theme);
        }
        let mut surface = ForGreyscale { surface, theme };
        self.print().paint(&mut surface, theme);
        self.print().heading().paint_lines(&mut surface, theme);
    }

    /// The description is for screen readers.
    pub fn svg(&self, description: &str) -> String {
        let mut svg = Svg::new(self.size(), description);
        self.paint(&mut svg);
        svg.finish()
    }
}

/// A stage with the names of its runs beneath it, which on the page the controls give.
pub struct Print<'a> {
    pub stage: &'a Stage,
    pub legend: &'a [String],
}

impl Print<'_> {
    pub fn size(&self) -> Point {
        self.stage.size() + point(0.0, legend_height(self.legend, self.stage.size().x))
    }

    fn strip(&self) -> Rect {
        Rect { min: point(0.0, self.stage.size().y), max: self.size() }
    }

    fn heading(&self) -> Heading<'_> {
        Heading::of_runs(self.legend, self.strip())
    }

    pub fn paint(&self, surface: &mut dyn Surface, theme: Theme) {
        if !self.legend.is_empty() {
            surface.path(&Path::ring(self.strip().corners()), Some(theme.colour(Role::Paper)), None);
            self.heading().paint(surface, theme);
        }
        self.stage.paint(surface, theme);
    }

    pub fn svg(&self, description: &str, theme: Theme) -> String {
        let mut svg = Svg::new(self.size(), description);
        self.paint(&mut svg, theme);
        svg.finish()
    }
}

fn legend_height(legend: &[String], width: f64) -> f64 {
    const MARGIN: f64 = 6.0;
    let rows = Heading::of_runs(legend, rect(0.0, 0.0, width, f64::MAX)).remainder().min.y;
    if legend.is_empty() { 0.0 } else { (rows + MARGIN).ceil() }
}
