//! From figures to pixels: layout, cameras, colours, and two surfaces (canvas and SVG) that paint alike.

mod camera;
mod canvas;
mod chart;
mod furniture;
mod labels;
mod layout;
mod plotting;
mod pointer;
mod shapes;
mod stage;
mod surface;
mod svg;
mod theme;

pub use canvas::Canvas;
pub use pointer::{Knob, Probe};
pub use stage::Stage;
pub use svg::Svg;
pub use theme::Theme;
