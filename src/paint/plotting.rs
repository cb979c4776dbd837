//! Connects plotters to our surfaces and scales.

use std::convert::Infallible;
use std::ops::Range;

use math::geometry::{Point, Rect, point};
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};
use scene::{Align, Axis, Scale};
use text::{digits, rich};

use super::furniture::round_ticks;
use super::lettering::text_width;
use super::surface::{Font, Path, Stroke, Surface};
use super::theme::Colour;

/// plotters rounds to whole units, so it is given this many to the pixel.
pub const UNITS: f64 = 16.0;

/// A plotters backend for one area of a surface.
pub struct Backend<'a> {
    pub surface: &'a mut dyn Surface,
    pub area: Rect,
}

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

fn colour(colour: BackendColor) -> Colour {
    Colour { rgb: colour.rgb.into(), alpha: colour.alpha }
}

impl Backend<'_> {
    fn pixel(&self, (x, y): BackendCoord) -> Point {
        self.area.min + point(f64::from(x), f64::from(y)) / UNITS
    }
}

impl DrawingBackend for Backend<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        ((self.area.width() * UNITS) as u32, (self.area.height() * UNITS) as u32)
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    /// One unit is far smaller than anything visible.
    fn draw_pixel(&mut self, _: BackendCoord, _: BackendColor) -> Drawn {
        Ok(())
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        points: I,
        style: &S,
    ) -> Drawn {
        if style.color().alpha > 0.0 {
            let path = Path::line(points.into_iter().map(|p| self.pixel(p)));
            let stroke = Stroke::solid(colour(style.color()), f64::from(style.stroke_width()) / UNITS);
            self.surface.path(&path, None, Some(stroke));
        }
        Ok(())
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        corners: I,
        style: &S,
    ) -> Drawn {
        let path = Path::ring(corners.into_iter().map(|p| self.pixel(p)));
        self.surface.path(&path, Some(colour(style.color())), None);
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        let size = style.size() / UNITS;
        let align = match style.anchor().h_pos {
            HPos::Left => Align::Start,
            HPos::Center => Align::Middle,
            HPos::Right => Align::End,
        };
        let drop = match style.anchor().v_pos {
            VPos::Top => 0.5,
            VPos::Center => 0.0,
            VPos::Bottom => -0.5,
        };
        self.surface.text(
            self.pixel(at) + point(0.0, drop * size),
            text,
            Font::new(colour(style.color()), size, align),
        );
        Ok(())
    }

    fn estimate_text_size<S: BackendTextStyle>(
        &self,
        text: &str,
        style: &S,
    ) -> Result<(u32, u32), DrawingErrorKind<Infallible>> {
        Ok((text_width(text, style.size()) as u32, style.size() as u32))
    }
}

/// An axis fitted to its data, with round ticks.
#[derive(Clone)]
pub struct Ruler {
    scale: Scale,
    reversed: bool,
    /// The ends, after [`Ruler::stretch`].
    low: f64,
    high: f64,
    pub ticks: Vec<f64>,
}

impl Ruler {
    /// `room` is the number of ticks that fit; `padding` is the share of the range added at each end.
    pub fn new(axis: &Axis, values: impl Iterator<Item = f64>, room: f64, padding: f64) -> Self {
        let mut ruler =
            Self { scale: axis.scale, reversed: axis.reversed, low: 0.0, high: 1.0, ticks: Vec::new() };
        let stretched = values.map(|value| ruler.stretch(value)).filter(|value| value.abs() < 1e300);
        let (low, high) = stretched.fold((f64::MAX, f64::MIN), |(low, high), v| (low.min(v), high.max(v)));
        let (low, high) = if low <= high { (low, high) } else { (0.0, 1.0) };
        let is_flat = high - low <= 1e-6 * high.abs().max(1e-6);
        let pad = if is_flat { (0.1 * high.abs()).max(1.0) } else { padding * (high - low) };
        (ruler.low, ruler.high) = (low - pad, high + pad);
        ruler.ticks = ruler.find_ticks(room.max(2.0));
        ruler
    }

    fn stretch(&self, value: f64) -> f64 {
        match self.scale {
            Scale::Linear | Scale::Count => value,
            Scale::Log => value.log10(),
            Scale::Log1p => (1.0 + value).log10(),
        }
    }

    /// From 0 at the start of the axis to 1 at its end. Not finite for a value that the scale cannot show.
    pub fn share(&self, value: f64) -> f64 {
        let share = (self.stretch(value) - self.low) / (self.high - self.low);
        if self.reversed { 1.0 - share } else { share }
    }

    /// The value at the bottom or left end.
    pub fn least(&self) -> f64 {
        match self.scale {
            Scale::Linear | Scale::Count => self.low,
            Scale::Log => 10f64.powf(self.low),
            Scale::Log1p => 10f64.powf(self.low) - 1.0,
        }
    }

    fn find_ticks(&self, room: f64) -> Vec<f64> {
        let spacing = (self.high - self.low) / room;
        let decades = |spacing| {
            round_ticks(self.low.floor() - 1.0, self.high, spacing).into_iter().map(|k| 10f64.powf(k))
        };
        let leading = |leads: &'static [f64]| {
            decades(1.0).flat_map(move |power| leads.iter().map(move |lead| lead * power))
        };
        let mut ticks: Vec<f64> = match self.scale {
            Scale::Linear => round_ticks(self.low, self.high, spacing),
            Scale::Count => round_ticks(self.low, self.high, spacing.max(1.0)),
            Scale::Log if self.high - self.low < 0.8 => {
                let (low, high) = (10f64.powf(self.low), 10f64.powf(self.high));
                round_ticks(low, high, 1.5 * (high - low) / room)
            }
            _ if spacing < 0.3 => leading(&[1.0, 2.0, 5.0]).collect(),
            _ if spacing < 0.5 => leading(&[1.0, 3.0]).collect(),
            _ => decades(spacing.max(1.0)).collect(),
        };
        if self.scale == Scale::Log1p {
            ticks.retain(|&tick| tick >= 1.0 && self.stretch(tick) > 0.5 * spacing);
            ticks.insert(0, 0.0);
        }
        ticks.retain(|&tick| (-1e-9..=1.0 + 1e-9).contains(&self.share(tick)));
        ticks
    }
}

pub fn tick_text(value: f64) -> String {
    let unit = [(1e9, "G"), (1e6, "M"), (1e3, "k")].into_iter().find(|(unit, _)| value.abs() >= *unit);
    match unit {
        _ if value.abs() >= 1e12 => digits(value, 4),
        Some((unit, suffix)) if value.abs() >= 1e4 && value % (unit / 10.0) == 0.0 => {
            rich::verbatim(digits(value / unit, 6) + suffix)
        }
        _ => digits(value, 7),
    }
}

impl Ranged for Ruler {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        start + (self.share(*value) * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() { Vec::new() } else { self.ticks.clone() }
    }

    fn range(&self) -> Range<f64> {
        self.low..self.high
    }
}

impl ValueFormatter<f64> for Ruler {
    fn format(value: &f64) -> String {
        tick_text(*value)
    }
}
