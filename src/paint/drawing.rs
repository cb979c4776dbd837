//! A figure as a picture file.

use math::geometry::point;
use scene::Figure;
use text::InputError;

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
pub fn to_svg(figure: Figure, description: &str, drawing: &Drawing) -> Result<String, InputError> {
    if ![drawing.width, drawing.height].iter().all(|side| (100..=8000).contains(side)) {
        return Err(InputError::new("The width and the height must be from 100 to 8000 pixels."));
    }
    let size = point(drawing.width.into(), drawing.height.into());
    let mut svg = Svg::new(size, description);
    Stage::new(figure, size).paint(&mut svg, drawing.theme);
    Ok(svg.finish())
}
