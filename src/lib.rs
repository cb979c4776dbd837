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

use engine::Session;
pub use engine::{Evidence, Quantity, Report, Request, Status, Tally};
pub use paint::{Drawing, Format, Theme};
pub use text::InputError;

/// Runs one method on one instance, and verifies the result.
pub fn solve(request: &Request) -> Result<Report, InputError> {
    Session::solve(catalog::entry_for(request)?, request)
}

/// Draws one step of a run as SVG or TikZ.
pub fn draw(request: &Request, drawing: &Drawing) -> Result<String, InputError> {
    let mut frame = Session::open(catalog::entry_for(request)?, request, None)?.still(drawing.step);
    let sheet = paint::Sheet::new(frame.figures.swap_remove(0), &frame.legend, drawing)?;
    latex::picture_file(&sheet, &frame.description)
}
