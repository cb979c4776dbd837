//! Paints one scene: its grid, its shapes, its knobs, and last its labels.

use std::borrow::Cow;

use math::geometry::{Point, Rect, point};
use scene::{Align, Form, Grip, Handle, Key, Role, Scene, Shape, Style};

use super::camera::Camera;
use super::furniture::Grid;
use super::labels::Crowding;
use super::layout::{inset_caption, inset_corner};
use super::lettering::{Lettering, text_width};
use super::linking;
use super::markers::paint_dots;
use super::subject::{Subject, items};
use super::surface::{Dash, Font, Op, Path, Stroke, Surface};
use super::theme::Theme;

const KNOB_RADIUS: f64 = 5.5;
const SMALLEST_TYPE: f64 = 7.5;

pub struct Painter<'a> {
    surface: &'a mut dyn Surface,
    theme: Theme,
    camera: Camera,
    area: Rect,
    crowding: Crowding,
}

impl<'a> Painter<'a> {
    pub fn new(surface: &'a mut dyn Surface, theme: Theme, camera: Camera, area: Rect) -> Self {
        Self { surface, theme, camera, area, crowding: Crowding::new(area) }
    }

    /// `revealed` holds the links of the tip under the pointer, and `lit` the things to pick out.
    pub fn scene(&mut self, scene: &Scene, revealed: &[usize], lit: &[Key]) {
        let grid = scene.axes.as_ref().map(|names| (Grid::new(self.camera, self.area), names));
        if let Some((grid, _)) = &grid {
            grid.paint_lines(self.surface, self.theme);
        }
        let shown = || {
            scene.shapes.iter().filter(|shape| shape.style.hover.is_none_or(|link| revealed.contains(&link)))
        };
        shown().for_each(|shape| self.shape(shape));
        self.surface.subject(None);
        linking::paint_glow(self.surface, self.theme, self.camera, scene, lit);
        self.knobs(scene);
        self.surface.subject(None);
        if let Some((grid, names)) = &grid {
            grid.paint_numbers(self.surface, self.theme, names)
                .into_iter()
                .for_each(|taken| self.crowding.add_text(taken));
        }
        if let Some(inset) = &scene.inset {
            let corner = inset_corner(self.area);
            self.crowding.add_text(corner);
            self.crowding.add_text(inset_caption(corner, inset));
        }
        for Shape { form, style, .. } in shown() {
            if let Form::Label { at, text } = form {
                self.announce(form, style.key);
                self.label(*at, text, style);
            }
        }
        self.surface.subject(None);
    }

    fn knobs(&mut self, scene: &Scene) {
        let knob = |handle: &Handle| match handle.grip {
            Grip::Knob(at) => Some((at, handle.key())),
            _ => None,
        };
        let (places, item_keys) = scene.handles.iter().filter_map(knob).unzip();
        let style = Style { size: KNOB_RADIUS, width: 1.6, ..Style::new(Role::Ink) };
        self.shape(&Shape { form: Form::Dots(places), style, item_keys });
    }

    fn announce(&mut self, form: &Form, key: Option<Key>) {
        if self.surface.wants_subjects() {
            self.surface.subject(Some(Subject::of(form, key)));
        }
    }

    fn shape(&mut self, shape: &Shape) {
        if !self.surface.wants_subjects() {
            return self.form(&shape.form, &shape.style);
        }
        let items = items(shape);
        let is_batch = items.len() > 1;
        for (form, key) in items {
            // The key of a whole kind does not tell a batch's items apart, so their places must.
            self.announce(&form, key.filter(|&key| !is_batch || key != key.whole_kind()));
            self.form(&form, &shape.style);
        }
    }

    fn form(&mut self, form: &Form, style: &Style) {
        let camera = self.camera;
        let pixels = |points: &[Point]| points.iter().map(|&p| camera.to_pixels(p)).collect::<Vec<_>>();
        let mut path = Path::default();
        match form {
            Form::Line(points) => self.add_line(&mut path, &pixels(points)),
            Form::Segments(segments) => {
                segments
                    .iter()
                    .for_each(|segment| self.add_line(&mut path, &segment.map(|p| camera.to_pixels(p))));
            }
            Form::Rings(rings) => rings.iter().for_each(|ring| path.add_ring(pixels(ring))),
            Form::Rects(rects) => {
                for &rect in rects {
                    let rect = camera.rect_to_pixels(rect);
                    let rect = rect.grown(-style.inset.min(0.4 * rect.width().min(rect.height())));
                    path.add_ring(rect.corners());
                    if style.hatched {
                        self.hatch(rect, style);
                    }
                }
            }
            Form::Arrow([from, to]) => {
                return self.arrow(camera.to_pixels(*from), camera.to_pixels(*to), style);
            }
            Form::Dots(points) => {
                let mut dots = pixels(points);
                dots.retain(|&dot| self.area.grown(style.size).contains(dot));
                dots.iter().for_each(|&dot| self.crowding.add_marker(dot, style.size));
                return paint_dots(self.surface, self.theme, &dots, style);
            }
            Form::Text { cell, text } => return self.text(camera.rect_to_pixels(*cell), text, style),
            Form::Label { .. } => return,
        }
        let colour = self.theme.colour(style.role).faded(style.opacity);
        let stroke =
            (style.width > 0.0).then_some(Stroke { colour, width: style.width, dash: Dash::of(style) });
        if stroke.is_some() && style.role != Role::Grid && style.hover.is_none() {
            self.crowding.add_lines(&path, style);
        }
        self.surface.path(&path, (style.fill > 0.0).then(|| colour.faded(style.fill)), stroke);
    }

    /// Cuts a line to the pane: dashing one that runs far outside is slow.
    fn add_line(&self, path: &mut Path, points: &[Point]) {
        let reach = self.area.grown(16.0);
        if points.iter().all(|&p| reach.contains(p)) {
            return path.add_line(points.iter().copied());
        }
        let mut pen = None;
        for [a, b] in points.windows(2).filter_map(|pair| reach.clip(pair[0], pair[1])) {
            path.0.extend((pen != Some(a)).then_some(Op::Move(a)).into_iter().chain([Op::Line(b)]));
            pen = Some(b);
        }
    }

    fn hatch(&mut self, rect: Rect, style: &Style) {
        const GAP: f64 = 7.0;
        let diagonal = |p: Point| (p.x + p.y) / GAP;
        let first = diagonal(rect.min).max(diagonal(self.area.min)).ceil() as i32;
        let last = diagonal(rect.max).min(diagonal(self.area.max)).floor() as i32;
        let mut path = Path::default();
        for sum in (first..=last).map(|i| f64::from(i) * GAP) {
            let ends = [rect.min.x, rect.max.x].map(|x| point(x, sum - x));
            path.add_line(rect.clip(ends[0], ends[1]).into_iter().flatten());
        }
        self.surface.path(
            &path,
            None,
            Some(Stroke::solid(self.theme.colour(style.role).faded(style.opacity), 1.0)),
        );
    }

    fn arrow(&mut self, from: Point, tip: Point, style: &Style) {
        let colour = self.theme.colour(style.role).faded(style.opacity);
        let head = (tip - from).unit() * (5.0 + 2.5 * style.width).min(from.distance(tip));
        let mut shaft = Path::default();
        self.add_line(&mut shaft, &[from, tip - head * 0.8]);
        self.crowding.add_lines(&shaft, style);
        self.surface.path(&shaft, None, Some(Stroke { colour, width: style.width, dash: Dash::of(style) }));
        let barb = head.perpendicular() * 0.42;
        self.surface.path(&Path::ring([tip, tip - head + barb, tip - head - barb]), Some(colour), None);
    }

    fn font(&self, style: &Style, size: f64, align: Align) -> Font {
        Font {
            bold: style.bold,
            ..Font::new(self.theme.text_colour(style.role).faded(style.opacity), size, align)
        }
    }

    fn text(&mut self, cell: Rect, text: &str, style: &Style) {
        let room = 0.92 * cell.width();
        let text = &*shortened(text, room / SMALLEST_TYPE);
        let ems = Lettering::new(text, style.bold).width;
        let size = style.size.min(0.85 * cell.height()).min(room / ems);
        let width = size * ems;
        let (x, left) = match style.align {
            Align::Start => (cell.min.x, cell.min.x),
            Align::Middle => (cell.centre().x, cell.centre().x - width / 2.0),
            Align::End => (cell.max.x, cell.max.x - width),
        };
        let at = point(x, cell.centre().y);
        if size >= SMALLEST_TYPE && self.area.grown(width).contains(at) {
            // Text whose place is in view slides in from the edge rather than lose letters to it.
            let overhang = (self.area.min.x - left).max(0.0) - (left + width - self.area.max.x).max(0.0);
            let slide = if self.area.contains(at) { overhang } else { 0.0 };
            let (at, left) = (at + point(slide, 0.0), left + slide);
            self.crowding.add_text(Rect::centred(point(left + width / 2.0, at.y), width, size));
            self.surface.text(at, text, self.font(style, size, style.align));
        }
    }

    fn label(&mut self, at: Point, text: &str, style: &Style) {
        let font = self.font(style, style.size, Align::Middle);
        let width = font.width(text);
        if let Some(centre) =
            self.crowding.place(self.camera.to_pixels(at), point(width, style.size), style.away)
        {
            let halo = Some(self.theme.colour(Role::Paper).faded(0.85));
            self.surface.text(centre, text, Font { halo, ..font });
        }
    }
}

/// Words cut to a width in ems, if enough of them is left to read. Anything with a number stays whole.
fn shortened(text: &str, ems: f64) -> Cow<'_, str> {
    const FEWEST_LETTERS: usize = 5;
    if text_width(text, 1.0) <= ems || text.contains(char::is_numeric) {
        return text.into();
    }
    let cuts = text.char_indices().skip(FEWEST_LETTERS).map(|(at, _)| format!("{}…", text[..at].trim_end()));
    cuts.take_while(|cut| text_width(cut, 1.0) <= ems).last().map_or(text.into(), Cow::Owned)
}

#[cfg(test)]
mod tests {
    use super::shortened;

    #[test]
    fn words_are_cut_to_fit_but_numbers_never() {
        assert_eq!(shortened("Fewest reversals", 20.0), "Fewest reversals");
        assert_eq!(shortened("Fewest reversals", 4.5), "Fewest…");
        assert_eq!(shortened("optimum 1234", 6.5), "optimum 1234");
    }
}
