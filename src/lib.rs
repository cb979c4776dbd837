//! Optimization algorithms that can be stepped through, drawn, and checked against their theorems.
//!
//! ```
//! let mut request = optiscope::Request::default();
//! request.text = Some("max 3x + 2y \n x + y <= 4 \n x <= 3".into());
//! request.method = Some("simplex".into());
//!
//! let report = optiscope::solve(&request)?;
//! assert_eq!(report.status, optiscope::Status::Solved);
//! assert_eq!(report.objective, Some(11.0));
//!
//! let svg = optiscope::draw(&request, &optiscope::Drawing::default())?;
//! assert!(svg.starts_with("<svg"));
//! # Ok::<(), optiscope::InputError>(())
//! ```

mod catalog;
mod engine;
mod math;
mod paint;
mod problems;
mod scene;
mod text;
mod wasm;

pub use engine::{Report, Request, Status, Tally};
pub use paint::Theme;
pub use text::InputError;

use math::geometry::point;
use paint::{Stage, Svg};

/// Runs one method on one instance, and verifies the result.
pub fn solve(request: &Request) -> Result<Report, InputError> {
    Ok(catalog::open(request, None)?.answer(request.claims != Some(false)))
}

/// Which step [`draw`] shows, and how.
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

/// Draws one step of a run as SVG.
pub fn draw(request: &Request, drawing: &Drawing) -> Result<String, InputError> {
    if ![drawing.width, drawing.height].iter().all(|side| (100..=8000).contains(side)) {
        return Err(InputError::new("The width and the height must be from 100 to 8000 pixels."));
    }
    let step = drawing.step.unwrap_or(usize::MAX);
    let mut session = catalog::open(request, None)?;
    session.record(None, &[], None);
    session.seek(step);
    let mut frame = session.frame(step, 0);
    let size = point(drawing.width.into(), drawing.height.into());
    let mut svg = Svg::new(size, &frame.description);
    Stage::new(frame.figures.swap_remove(0), size).paint(&mut svg, drawing.theme);
    Ok(svg.finish())
}
