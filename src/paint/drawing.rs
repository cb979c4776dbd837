//! A figure as a picture file.

use math::geometry::{Point, Rect, point, rect};
use scene::{Figure, Role};
use text::InputError;

use crate::furniture::Heading;
use crate::surface::{Path, Surface};
use crate::{Stage, Svg, Theme};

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
}

impl Default for Drawing {
    fn default() -> Self {
        Self { step: None, width: 880, height: 600, theme: Theme::Light }
    }
}

/// The figure as SVG. The description is for screen readers.
pub fn to_svg(
    figure: Figure,
    description: &str,
    legend: &[String],
    drawing: &Drawing,
) -> Result<String, InputError> {
    if ![drawing.width, drawing.height].iter().all(|side| (100..=8000).contains(side)) {
        return Err(InputError::new("The width and the height must be from 100 to 8000 pixels."));
    }
    let (width, height) = (f64::from(drawing.width), f64::from(drawing.height));
    let stage = Stage::new(figure, point(width, (height - legend_height(legend, width)).max(1.0)));
    Ok(Print { stage: &stage, legend }.svg(description, drawing.theme))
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

    pub fn paint(&self, surface: &mut dyn Surface, theme: Theme) {
        if !self.legend.is_empty() {
            let strip = Rect { min: point(0.0, self.stage.size().y), max: self.size() };
            surface.path(&Path::ring(strip.corners()), Some(theme.colour(Role::Paper)), None);
            Heading::of_runs(self.legend, strip).paint(surface, theme);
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
