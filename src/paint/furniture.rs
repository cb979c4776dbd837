//! What surrounds a pane's content: its title, its legend and its numbered grid.

use math::geometry::{Point, Rect, point, rect};
use scene::{Align, Chart, CurveKind, Role, Scene, Style, round_step};
use text::digits;

use super::camera::Camera;
use super::lettering::{Lettering, text_width};
use super::markers::paint_dots;
use super::surface::{Dash, Font, Path, Stroke, Surface};
use super::theme::Theme;

const ROW: f64 = 19.0;
const TITLE_SIZE: f64 = 13.0;
const TITLE_MARGINS: f64 = 20.0;
const KEY_SIZE: f64 = 12.0;
const SWATCH: f64 = 16.0;

/// A title and a legend, flowed into rows at the top of a pane.
pub struct Heading<'a> {
    frame: Rect,
    title: Vec<&'a str>,
    keys: Vec<(Point, &'a str, Style)>,
    height: f64,
}

impl<'a> Heading<'a> {
    pub fn none(frame: Rect) -> Self {
        Self::new(frame, "", Vec::new())
    }

    pub fn of_scene(scene: &'a Scene, frame: Rect) -> Self {
        Self::new(
            frame,
            &scene.title,
            scene.legend.iter().map(|key| (key.label.as_str(), key.style)).collect(),
        )
    }

    /// The colour and marker of each run.
    pub fn of_runs(titles: &'a [String], frame: Rect) -> Self {
        let key = |(run, title): (usize, &'a String)| {
            (title.as_str(), Style { width: 0.0, fill: 1.0, ..Style::new(Role::Series(run)) })
        };
        Self::new(frame, "", titles.iter().enumerate().map(key).collect())
    }

    pub fn of_chart(chart: &'a Chart, frame: Rect) -> Self {
        let labelled =
            chart.curves.iter().filter(|curve| !curve.label.is_empty() && curve.kind != CurveKind::Level);
        let keys = labelled.map(|curve| {
            let width = if matches!(curve.kind, CurveKind::Dots | CurveKind::Ticks) { 0.0 } else { 2.0 };
            let style =
                Style { width, fill: 1.0, dashed: curve.kind == CurveKind::Dashed, ..Style::new(curve.role) };
            let size = if curve.kind == CurveKind::Ticks { 2.0 } else { style.size };
            (curve.label.as_str(), Style { size, ..style })
        });
        Self::new(frame, &chart.title, keys.collect())
    }

    fn new(frame: Rect, title: &'a str, keys: Vec<(&'a str, Style)>) -> Self {
        let start = Self::start(frame);
        let title = wrapped(title, frame.width() - TITLE_MARGINS);
        let last_row = title.len().saturating_sub(1) as f64 * ROW;
        let mut pen = start + point(title.last().map_or(0.0, |line| title_width(line) + 16.0), last_row);
        let width_of = |label| SWATCH + 5.0 + text_width(label, KEY_SIZE);
        let legend = keys.iter().map(|(label, _)| width_of(*label) + 12.0).sum::<f64>() - 12.0;
        // A legend that fits on a row of its own is not broken across two.
        if !keys.is_empty() && (start.x + legend..pen.x + legend).contains(&(frame.max.x - 4.0)) {
            pen = point(start.x, pen.y + ROW);
        }
        let mut placed = Vec::new();
        for (label, style) in keys {
            let width = width_of(label);
            if pen.x > start.x && pen.x + width > frame.max.x - 4.0 {
                pen = point(start.x, pen.y + ROW);
            }
            placed.push((pen, label, style));
            pen.x += width + 12.0;
        }
        let height =
            if title.is_empty() && placed.is_empty() { 0.0 } else { pen.y + ROW / 2.0 - frame.min.y };
        Self { frame, title, keys: placed, height }
    }

    fn start(frame: Rect) -> Point {
        frame.min + point(12.0, 14.0)
    }

    /// The frame below the heading.
    pub fn remainder(&self) -> Rect {
        let Rect { min, max } = self.frame;
        rect(min.x, (min.y + self.height).min(max.y), max.x, max.y)
    }

    /// Paints a line through the place of each marker, for where the lines have patterns.
    pub fn paint_lines(&self, surface: &mut dyn Surface, theme: Theme) {
        for &(at, _, style) in &self.keys {
            let line = Path::line([at - point(6.0, 0.0), at + point(SWATCH + 1.0, 0.0)]);
            surface.path(&line, None, Some(Stroke::solid(theme.colour(style.role), 1.5)));
        }
    }

    pub fn paint(&self, surface: &mut dyn Surface, theme: Theme) {
        for (row, line) in self.title.iter().enumerate() {
            let shrink = ((self.frame.width() - TITLE_MARGINS) / title_width(line)).clamp(0.6, 1.0);
            let font =
                Font { bold: true, ..Font::new(theme.colour(Role::Ink), shrink * TITLE_SIZE, Align::Start) };
            surface.text(Self::start(self.frame) + point(0.0, row as f64 * ROW), line, font);
        }
        for &(at, label, style) in &self.keys {
            if style.width > 0.0 {
                let colour = theme.colour(style.role).faded(style.opacity);
                let stroke = Stroke { colour, width: style.width, dash: Dash::of(&style) };
                let cap = point(style.width / 2.0, 0.0);
                surface.path(&Path::line([at + cap, at + point(SWATCH, 0.0) - cap]), None, Some(stroke));
            } else {
                paint_dots(surface, theme, &[at + point(SWATCH / 2.0, 0.0)], &Style { width: 1.5, ..style });
            }
            surface.text(
                at + point(SWATCH + 5.0, 0.0),
                label,
                Font::new(theme.colour(Role::Muted), KEY_SIZE, Align::Start),
            );
        }
    }
}

fn title_width(title: &str) -> f64 {
    TITLE_SIZE * Lettering::new(title, true).width
}

/// A title's rows. One that smaller type would fit stays on one row, so that the pane beneath holds still.
fn wrapped(title: &str, room: f64) -> Vec<&str> {
    const SMALLEST: f64 = 0.8;
    let fits = |line: &str| SMALLEST * title_width(line) <= room;
    let (mut rows, mut rest) = (Vec::new(), title);
    while !fits(rest) && rows.len() < 2 {
        let spaces = rest.match_indices(' ').map(|(at, _)| at);
        let Some(end) = spaces.take_while(|&at| fits(&rest[..at])).last() else { break };
        rows.push(&rest[..end]);
        rest = &rest[end + 1..];
    }
    rows.extend(Some(rest).filter(|rest| !rest.is_empty()));
    rows
}

/// The multiples of a round step within `low..=high`, at least `spacing` apart.
pub fn round_ticks(low: f64, high: f64, spacing: f64) -> Vec<f64> {
    let step = round_step(spacing);
    let first = (low / step - 1e-9).ceil();
    (0..200).map(|i| (first + f64::from(i)) * step).take_while(|&tick| tick <= high + 1e-9 * step).collect()
}

/// A numbered grid behind a scene.
pub struct Grid {
    area: Rect,
    /// Each line's pixel position and value.
    columns: Vec<(f64, f64)>,
    rows: Vec<(f64, f64)>,
}

impl Grid {
    pub fn new(camera: Camera, area: Rect) -> Self {
        let world = camera.rect_to_world(area);
        let widest = text_width(&digits(world.max.x.abs().max(world.min.x.abs()).round(), 9), 11.0);
        let columns = round_ticks(world.min.x, world.max.x, (widest + 24.0).max(56.0) / camera.scale.x);
        let rows = round_ticks(world.min.y, world.max.y, 56.0 / camera.scale.y);
        Self {
            area,
            columns: columns.into_iter().map(|x| (camera.to_pixels(point(x, 0.0)).x, x)).collect(),
            rows: rows.into_iter().map(|y| (camera.to_pixels(point(0.0, y)).y, y)).collect(),
        }
    }

    pub fn paint_lines(&self, surface: &mut dyn Surface, theme: Theme) {
        let (Rect { min, max }, mut path) = (self.area, Path::default());
        self.columns.iter().for_each(|&(x, _)| path.add_line([point(x, min.y), point(x, max.y)]));
        self.rows.iter().for_each(|&(y, _)| path.add_line([point(min.x, y), point(max.x, y)]));
        surface.path(&path, None, Some(Stroke::solid(theme.colour(Role::Grid), 1.0)));
    }

    /// Paints the numbers and the axes' names, and returns the boxes they take.
    pub fn paint_numbers(
        &self,
        surface: &mut dyn Surface,
        theme: Theme,
        [x_name, y_name]: &[String; 2],
    ) -> Vec<Rect> {
        let Rect { min, max } = self.area;
        let mut taken = Vec::new();
        let numbers = Font {
            halo: Some(theme.colour(Role::Paper)),
            ..Font::new(theme.colour(Role::Muted), 11.0, Align::Start)
        };
        let names = Font { colour: theme.colour(Role::Ink), size: 13.0, ..numbers };
        let mut write = |at: Point, text: &str, font: Font| {
            surface.text(at, text, font);
            taken.push(rect(at.x, at.y - font.size / 2.0, at.x + font.width(text), at.y + font.size / 2.0));
        };
        let x_name_at = max.x - 8.0 - names.width(x_name);
        write(point(x_name_at, max.y - 9.0), x_name, names);
        write(min + point(6.0, 10.0), y_name, names);
        for &(x, value) in &self.columns {
            let text = digits(value, 9);
            if x > min.x + 16.0 && x + text_width(&text, 11.0) + 12.0 < x_name_at {
                write(point(x + 4.0, max.y - 9.0), &text, numbers);
            }
        }
        for &(y, value) in self.rows.iter().filter(|(y, _)| (min.y + 34.0..max.y - 16.0).contains(y)) {
            write(point(min.x + 6.0, y - 8.0), &digits(value, 9), numbers);
        }
        taken
    }
}
