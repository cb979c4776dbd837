//! Paints a chart. plotters draws the axes and the solid curves; dashes and markers are the scenes' own.

use math::geometry::{Point, Rect, point, rect};
use plotters::prelude::{
    AreaSeries, ChartBuilder, Color, IntoDrawingArea, IntoFont, LineSeries, RGBAColor, TRANSPARENT,
};
use scene::{Align, Chart, Curve, CurveKind, Key, Role, Style};

use super::lettering::text_width;
use super::linking::{distance, glow};
use super::markers::paint_dots;
use super::plotting::{Backend, Ruler, UNITS, tick_text};
use super::surface::{Dash, Font, Path, Stroke, Surface};
use super::theme::Theme;

const TYPE_SIZE: f64 = 11.0;
const FUTURE: f64 = 0.25;

/// A chart fitted into an area.
pub struct Plot<'a> {
    chart: &'a Chart,
    area: Rect,
    /// Where the curves go.
    inner: Rect,
    x: Ruler,
    y: Ruler,
}

fn units(pixels: f64) -> u32 {
    (pixels * UNITS) as u32
}

impl<'a> Plot<'a> {
    pub fn new(chart: &'a Chart, area: Rect) -> Self {
        let points = |ignored| {
            chart.curves.iter().filter(move |curve| curve.kind != ignored).flat_map(|curve| &curve.points)
        };
        let (top, bottom) =
            (area.min.y + if chart.y.label.is_empty() { 8.0 } else { 22.0 }, area.max.y - 34.0);
        let floor = chart.curves.iter().any(|curve| curve.kind == CurveKind::Area).then_some(0.0);
        let y = Ruler::new(
            &chart.y,
            points(CurveKind::Ticks).map(|p| p.y).chain(floor),
            (bottom - top) / 24.0,
            0.06,
        );
        let widest = y.ticks.iter().map(|&tick| text_width(&tick_text(tick), TYPE_SIZE)).fold(14.0, f64::max);
        let (left, right) = (area.min.x + widest + 18.0, area.max.x - 16.0);
        let x = Ruler::new(&chart.x, points(CurveKind::Level).map(|p| p.x), (right - left) / 48.0, 0.02);
        Self { chart, area, inner: rect(left, top, right.max(left), bottom.max(top)), x, y }
    }

    fn pixel_x(&self, x: f64) -> f64 {
        self.inner.min.x + self.x.share(x) * self.inner.width()
    }

    fn pixel(&self, p: Point) -> Point {
        point(self.pixel_x(p.x), self.inner.max.y - self.y.share(p.y) * self.inner.height())
    }

    /// The step that a click at `pixel` goes to.
    pub fn step_at(&self, pixel: Point) -> Option<usize> {
        let distance = |x: f64| (self.pixel_x(x) - pixel.x).abs();
        self.chart.stops.iter().min_by(|a, b| distance(a.x).total_cmp(&distance(b.x))).map(|stop| stop.step)
    }

    fn line_of(&self, curve: &Curve) -> Path {
        match (curve.kind, curve.points.first()) {
            (CurveKind::Level, Some(&level)) => {
                Path::line([self.inner.min.x, self.inner.max.x].map(|x| point(x, self.pixel(level).y)))
            }
            _ => Path::line(curve.points.iter().map(|&p| self.pixel(p))),
        }
    }

    /// The key of a curve within `reach` of `pixel`.
    pub fn thing_at(&self, pixel: Point, reach: f64) -> Option<Key> {
        self.chart
            .curves
            .iter()
            .find_map(|curve| curve.key.filter(|_| distance(&self.line_of(curve), pixel) <= reach))
    }

    pub fn paint(&self, surface: &mut dyn Surface, theme: Theme, lit: &[Key]) {
        if self.inner.width() < 20.0 || self.inner.height() < 10.0 {
            return;
        }
        for curve in &self.chart.curves {
            if curve.key.is_some_and(|key| lit.iter().any(|thing| thing.covers(key))) {
                surface.path(&self.line_of(curve), None, Some(glow(theme, curve.role, 0.0)));
            }
        }
        // Our backend never fails, and the check above leaves plotters room for its layout.
        let _ = self.paint_with_plotters(surface, theme);
        self.chart.curves.iter().for_each(|curve| self.decorate(surface, theme, curve));
        let font = |align| Font::new(theme.colour(Role::Muted), TYPE_SIZE, align);
        surface.text(
            point(self.inner.centre().x, self.area.max.y - 8.0),
            &self.chart.x.label,
            font(Align::Middle),
        );
        if !self.chart.y.label.is_empty() {
            surface.text(self.area.min + point(12.0, 9.0), &self.chart.y.label, font(Align::Start));
        }
        if let Some(x) = self.chart.cursor.map(|x| self.pixel_x(x).clamp(self.inner.min.x, self.inner.max.x))
        {
            let cursor = Path::line([point(x, self.inner.min.y), point(x, self.inner.max.y)]);
            surface.path(&cursor, None, Some(Stroke::solid(theme.colour(Role::Ink).faded(0.55), 1.0)));
        }
    }

    fn paint_with_plotters(&self, surface: &mut dyn Surface, theme: Theme) -> Option<()> {
        let ink = |role, alpha| {
            let [r, g, b] = theme.colour(role).rgb;
            RGBAColor(r, g, b, alpha)
        };
        let root = Backend { surface, area: self.area }.into_drawing_area();
        let mut plot = ChartBuilder::on(&root)
            .margin_top(units(self.inner.min.y - self.area.min.y))
            .margin_right(units(self.area.max.x - self.inner.max.x))
            .x_label_area_size(units(self.area.max.y - self.inner.max.y))
            .y_label_area_size(units(self.inner.min.x - self.area.min.x))
            .build_cartesian_2d(self.x.clone(), self.y.clone())
            .ok()?;
        plot.configure_mesh()
            .disable_x_mesh()
            .bold_line_style(ink(Role::Ghost, 0.35).stroke_width(units(1.0)))
            .axis_style(TRANSPARENT)
            .set_all_tick_mark_size(units(3.0))
            .label_style(("", TYPE_SIZE * UNITS).into_font().color(&ink(Role::Muted, 1.0)))
            .draw()
            .ok()?;
        for curve in &self.chart.curves {
            let (width, strength) = match curve.kind {
                CurveKind::Line | CurveKind::Area => (if curve.points.len() > 600 { 1.3 } else { 2.0 }, 1.0),
                CurveKind::Stairs => (1.2, 0.7),
                _ => continue,
            };
            for (part, opacity) in self.past_and_future(curve).into_iter().zip([strength, FUTURE * strength])
            {
                let pairs = || part.iter().map(|p| (p.x, p.y));
                if curve.kind == CurveKind::Area && part.len() > 1 {
                    plot.draw_series(AreaSeries::new(
                        pairs(),
                        self.y.least().max(0.0),
                        ink(curve.role, 0.18 * opacity),
                    ))
                    .ok()?;
                }
                plot.draw_series(LineSeries::new(
                    pairs(),
                    ink(curve.role, opacity).stroke_width(units(width)),
                ))
                .ok()?;
            }
        }
        Some(())
    }

    /// The points that the scales can show, split where the curve's future begins. A line's parts share a point.
    fn past_and_future(&self, curve: &Curve) -> [Vec<Point>; 2] {
        let mut points: Vec<Point> = Vec::with_capacity(curve.points.len());
        for &p in curve.points.iter().filter(|&&p| self.pixel(p).is_finite()) {
            let riser =
                points.last().filter(|_| curve.kind == CurveKind::Stairs).map(|last| point(p.x, last.y));
            points.extend(riser.into_iter().chain([p]));
        }
        let is_past =
            |p: &&Point| curve.until.is_none_or(|until| self.pixel_x(p.x) <= self.pixel_x(until) + 1e-6);
        let past = points.iter().take_while(is_past).count();
        let future = points[past.saturating_sub(1)..].to_vec();
        points.truncate(past);
        [points, future]
    }

    /// Where a text of this `width` starts if it is to cross the fewest curves: on the left, on the right or between.
    fn clearest(&self, y: f64, width: f64) -> Point {
        let spare = (self.inner.width() - width - 12.0).max(0.0);
        let starts = [0.0, 1.0, 0.5].map(|share| point(self.inner.min.x + 6.0 + share * spare, y));
        let crossings = |start: &Point| {
            let room = rect(start.x, y - 6.0, start.x + width, y + 6.0);
            let lines = self
                .chart
                .curves
                .iter()
                .filter(|curve| matches!(curve.kind, CurveKind::Line | CurveKind::Area));
            let pieces = lines.flat_map(|curve| curve.points.windows(2));
            pieces.filter(|ends| room.clip(self.pixel(ends[0]), self.pixel(ends[1])).is_some()).count()
        };
        starts.into_iter().min_by_key(crossings).unwrap_or(starts[0])
    }

    fn decorate(&self, surface: &mut dyn Surface, theme: Theme, curve: &Curve) {
        let colour = theme.colour(curve.role);
        let dashes = Some(Stroke { colour, width: 1.2, dash: Dash::Dashed });
        let pixels = |points: &[Point]| points.iter().map(|&p| self.pixel(p)).collect::<Vec<_>>();
        let dot = |size, opacity| Style { size, opacity, fill: 1.0, ..Style::new(curve.role) };
        match curve.kind {
            CurveKind::Dashed => surface.path(&Path::line(pixels(&curve.points)), None, dashes),
            CurveKind::Dots => {
                for (part, opacity) in self.past_and_future(curve).iter().zip([1.0, FUTURE]).rev() {
                    paint_dots(surface, theme, &pixels(part), &dot(3.2, opacity));
                }
            }
            CurveKind::Ticks => {
                let (mut ticks, floor) = (Path::default(), self.inner.max.y);
                for x in curve.points.iter().map(|p| self.pixel_x(p.x)) {
                    ticks.add_line([point(x, floor), point(x, floor - 7.0)]);
                }
                surface.path(&ticks, None, Some(Stroke::solid(colour, 1.3)));
            }
            CurveKind::Level => {
                let Some(y) = curve.points.first().map(|&p| self.pixel(p).y).filter(|y| y.is_finite()) else {
                    return;
                };
                surface.path(
                    &Path::line([point(self.inner.min.x, y), point(self.inner.max.x, y)]),
                    None,
                    dashes,
                );
                let font =
                    Font { halo: Some(theme.colour(Role::Paper)), ..Font::new(colour, 12.0, Align::Start) };
                let side = if y + 18.0 < self.inner.max.y { 10.0 } else { -9.0 };
                let at = self.clearest(y + side, text_width(&curve.label, 12.0));
                surface.text(at, &curve.label, font);
            }
            CurveKind::Line if curve.until.is_some() || curve.points.len() == 1 => {
                let [past, _] = self.past_and_future(curve);
                paint_dots(surface, theme, &pixels(&past[past.len().saturating_sub(1)..]), &dot(3.8, 1.0));
            }
            CurveKind::Line | CurveKind::Stairs | CurveKind::Area => {}
        }
    }
}
