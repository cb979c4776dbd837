//! From figures to pixels: layout, cameras, colours, and two surfaces (canvas and SVG) that paint alike.

mod camera;
mod canvas;
mod chart;
mod clean;
mod drawing;
mod furniture;
mod guess;
mod labels;
mod layout;
mod lettering;
mod linking;
mod markers;
mod marks;
mod palette;
mod plotting;
mod pointer;
mod restyling;
mod shapes;
mod stage;
mod subject;
mod surface;
mod svg;
mod theme;
mod tween;

pub use self::canvas::Canvas;
pub use self::drawing::{Drawing, Format, Print, Sheet};
pub use self::palette::{Palette, Swatch};
pub use self::pointer::{Knob, Probe};
pub use self::restyling::Restyling;
pub use self::stage::Stage;
pub use self::surface::{Dash, Font, Op, Path, Stroke, Surface};
pub use self::svg::Svg;
pub use self::theme::{Colour, Theme};
