//! A figure for print: nothing to drag, and nothing that only a hue tells apart.

use math::geometry::{Point, Rect};
use scene::{Figure, Form, Grip, Handle, Role, Scene, Shape};

use super::palette::{printed, printed_text};
use super::surface::{Dash, Font, Op, Path, Stroke, Surface};
use super::theme::{Colour, Theme};

/// A faint line at least this wide, with a knob on it, is a slider's track.
const TRACK_WIDTH: f64 = 3.0;
/// How far off its track a knob may be, as a share of the track's length: no more than rounding.
const OFF_TRACK: f64 = 1e-9;
/// A wider line is a bar or a highlight, which a pattern would break into beads.
const WIDEST_PATTERNED: f64 = 4.0;

/// Leaves out the knobs with their tracks, the dials in the corners, and the panes that hold only sliders.
pub fn without_controls(figure: Figure) -> Figure {
    match figure {
        Figure::Scene(scene) => Figure::Scene(bare(scene)),
        Figure::Largest(choices) => Figure::Largest(choices.into_iter().map(bare).collect()),
        Figure::Split(direction, parts) => {
            let shown = parts.into_iter().filter(|(_, part)| !holds_only_sliders(part));
            Figure::Split(direction, shown.map(|(weight, part)| (weight, without_controls(part))).collect())
        }
        chart @ Figure::Chart(_) => chart,
    }
}

fn bare(mut scene: Scene) -> Scene {
    let handles = std::mem::take(&mut scene.handles);
    scene.shapes.retain(|shape| !handles.iter().any(|handle| is_track(shape, handle)));
    // A dial's title says what it is set to, such as the objective, which the picture may not show otherwise.
    if let Some(dial) = scene.inset.take_if(|inset| !inset.handles.is_empty())
        && scene.title.is_empty()
    {
        scene.title = dial.title;
    }
    scene
}

fn is_track(Shape { form, style, .. }: &Shape, handle: &Handle) -> bool {
    let (Role::Ghost, Form::Line(points), Grip::Knob(knob)) = (style.role, form, handle.grip) else {
        return false;
    };
    let &[from, to] = &points[..] else { return false };
    (style.width >= TRACK_WIDTH || style.key == Some(handle.key()))
        && knob.distance_to_segment(from, to) <= OFF_TRACK * from.distance(to)
}

fn holds_only_sliders(figure: &Figure) -> bool {
    let Figure::Scene(Scene { shapes, handles, .. }) = figure else { return false };
    let has_track = |handle: &Handle| shapes.iter().any(|shape| is_track(shape, handle));
    let has_handle = |shape: &Shape| handles.iter().any(|handle| shape.style.key == Some(handle.key()));
    !handles.is_empty() && handles.iter().all(has_track) && shapes.iter().all(has_handle)
}

/// Passes marks on in colours that differ in lightness, and gives the lines of each series their own pattern.
pub struct ForGreyscale<'a> {
    pub surface: &'a mut dyn Surface,
    pub theme: Theme,
}

impl ForGreyscale<'_> {
    fn pattern(&self, path: &Path, stroke: Stroke) -> Dash {
        const PATTERNS: [Dash; 4] = [Dash::Solid, Dash::DashDot, Dash::Dotted, Dash::DashDotDot];
        let is_line = path.0.iter().all(|op| matches!(op, Op::Move(_) | Op::Line(_)));
        let series =
            (0..PATTERNS.len()).find(|&n| self.theme.colour(Role::Series(n)).rgb == stroke.colour.rgb);
        match series {
            Some(n) if is_line && stroke.dash == Dash::Solid && stroke.width <= WIDEST_PATTERNED => {
                PATTERNS[n]
            }
            _ => stroke.dash,
        }
    }
}

impl Surface for ForGreyscale<'_> {
    fn path(&mut self, path: &Path, fill: Option<Colour>, stroke: Option<Stroke>) {
        let stroke = stroke.map(|stroke| Stroke {
            colour: printed(self.theme, stroke.colour),
            dash: self.pattern(path, stroke),
            ..stroke
        });
        self.surface.path(path, fill.map(|fill| printed(self.theme, fill)), stroke);
    }

    fn text(&mut self, at: Point, text: &str, font: Font) {
        self.surface.text(at, text, Font { colour: printed_text(self.theme, font.colour), ..font });
    }

    fn clip(&mut self, area: Option<Rect>) {
        self.surface.clip(area);
    }
}

#[cfg(test)]
mod tests {
    use math::geometry::{point, rect};
    use scene::Key;

    use super::*;
    use crate::marks::{Ink, Recorder};

    fn with_slider(mut scene: Scene) -> Scene {
        scene.line([point(0.0, 0.0), point(1.0, 0.0)], Role::Ghost).keyed(Key::new("slider", 0));
        scene.handle("slider", 0, Grip::Knob(point(0.3, 0.0)), "Rate");
        scene
    }

    #[test]
    fn knobs_tracks_dials_and_panes_of_sliders_go_and_the_rest_stays() {
        let empty = || Scene::new(rect(0.0, 0.0, 1.0, 1.0));
        let mut plane = with_slider(empty());
        plane.line([point(0.3, -1.0), point(0.3, 1.0)], Role::Ghost);
        plane.inset = Some(Box::new(with_slider(empty())));
        let figure =
            without_controls(Figure::across([(2.0, plane.into()), (1.0, with_slider(empty()).into())]));
        let [left] = figure.scenes()[..] else { panic!("{figure:?}") };
        assert!(left.handles.is_empty());
        assert!(matches!(&left.shapes[..], [Shape { form: Form::Line(ends), .. }] if ends[0].y == -1.0));
    }

    #[test]
    fn the_runs_of_a_race_differ_in_pattern_and_in_grey() {
        let mut recorder = Recorder::default();
        let mut surface = ForGreyscale { surface: &mut recorder, theme: Theme::Light };
        for role in [0, 1, 2, 3].map(Role::Series).into_iter().chain([
            Role::Good,
            Role::Bad,
            Role::Heat(0.2),
            Role::Heat(0.7),
            Role::Shade(1.0),
        ]) {
            let line = Path::line([point(0.0, 0.0), point(9.0, 9.0)]);
            surface.path(&line, None, Some(Stroke::solid(Theme::Light.colour(role), 2.0)));
        }
        let stroke = |place: usize| match recorder.marks[place].ink {
            Ink::Path { stroke, .. } => stroke.unwrap(),
            Ink::Text { .. } => panic!(),
        };
        // The luma of ITU-R BT.601, of 255.
        let grey = |place| {
            let [r, g, b] = stroke(place).colour.rgb.map(f64::from);
            0.299 * r + 0.587 * g + 0.114 * b
        };
        for (one, other) in (0..4).flat_map(|one| (0..one).map(move |other| (one, other))) {
            assert_ne!(stroke(one).dash, stroke(other).dash);
        }
        for (darker, lighter) in [(0, 2), (2, 1), (5, 4), (7, 6), (1, 8)] {
            assert!(grey(lighter) - grey(darker) > 35.0, "{darker} and {lighter}");
        }
    }
}
