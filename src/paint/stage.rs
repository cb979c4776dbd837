//! A figure on display: its size, and how each pane is panned and zoomed.

use math::geometry::{Point, Rect, point, rect};
use scene::{Align, Figure, Key, Role, Scene};

use super::camera::Camera;
use super::chart::Plot;
use super::guess::Guess;
use super::layout::{self, Content, Pane};
use super::marks::{Ink, Mark, Recorder, replay};
use super::pointer::Pointer;
use super::shapes::Painter;
use super::surface::{Font, Path, Stroke, Surface};
use super::theme::Theme;
use super::tween::Tween;

/// What a pane shows instead of its scene's own bounds.
#[derive(Debug, Clone, Copy)]
pub(super) struct Lens {
    pub bounds: Rect,
    /// The pixels that `bounds` fills. They are held too, so that a changing legend cannot move things.
    pub stage: Rect,
    pub cause: Cause,
}

/// Why a pane has a lens, which decides how long it lasts.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Cause {
    /// It is left from a drag, and lasts while the scene fits it well.
    Drag,
    /// The reader is placing things on the background, and needs that to hold still.
    Drawing,
    /// The reader panned or zoomed.
    Zoom,
}

/// The motion towards the stage's figure.
struct Motion {
    /// The picture that it began with.
    before: Vec<Mark>,
    theme: Theme,
    tween: Tween,
    /// How much of its time has passed.
    share: f64,
}

pub struct Stage {
    pub(super) figure: Figure,
    size: Point,
    /// One for each pane.
    lenses: Vec<Option<Lens>>,
    pub(super) pointer: Pointer,
    motion: Option<Motion>,
    /// The things that glow.
    pub lit: Vec<Key>,
    pub(super) guess: Option<Guess>,
}

impl Stage {
    pub fn new(figure: Figure, size: Point) -> Self {
        Self {
            figure,
            size,
            lenses: Vec::new(),
            pointer: Pointer::default(),
            motion: None,
            lit: Vec::new(),
            guess: None,
        }
    }

    pub fn size(&self) -> Point {
        self.size
    }

    /// A motion goes on, towards the picture at its new size. A step may change the size, by widening the table beside it.
    pub fn resize(&mut self, size: Point) {
        if size == self.size {
            return;
        }
        let motion = self.motion.take();
        self.size = size;
        self.fit();
        self.motion =
            motion.and_then(|Motion { before, theme, share, .. }| self.motion_from(before, theme, share));
    }

    /// Shows another step by moving there: see [`Self::advance`]. Returns false if the picture is too large for that.
    pub fn glide_to(&mut self, figure: Figure, theme: Theme) -> bool {
        let before =
            self.motion.as_ref().map_or_else(|| self.marks(theme), |motion| motion.tween.at(motion.share));
        self.show(figure);
        self.motion = self.motion_from(before, theme, 0.0);
        self.motion.is_some()
    }

    fn motion_from(&self, before: Vec<Mark>, theme: Theme, share: f64) -> Option<Motion> {
        let tween = Tween::between(before.clone(), self.marks(theme))?;
        Some(Motion { before, theme, tween, share })
    }

    /// Sets the share of the motion's time that has passed. At 1 it is over.
    pub fn advance(&mut self, share: f64) {
        self.motion = self
            .motion
            .take()
            .filter(|_| share < 1.0)
            .map(|motion| Motion { share: share.max(0.0), ..motion });
    }

    pub(super) fn marks(&self, theme: Theme) -> Vec<Mark> {
        let mut recorder = Recorder::default();
        self.paint_at_rest(&mut recorder, theme);
        recorder.marks
    }

    /// Every text that is painted, with the box that it takes and the box that it is confined to.
    pub fn texts(&self) -> Vec<(String, Rect, Rect)> {
        let whole = rect(0.0, 0.0, self.size.x, self.size.y);
        let placed = |mark: Mark| {
            let Ink::Text { at, text, font } = mark.ink else { return None };
            let width = font.width(&text);
            let centre = point(font.start(at.x, width) + width / 2.0, at.y);
            Some((text, Rect::centred(centre, width, font.size), mark.clip.unwrap_or(whole)))
        };
        self.marks(Theme::Light).into_iter().filter_map(placed).collect()
    }

    pub fn show(&mut self, mut figure: Figure) {
        self.motion = None;
        if self.pointer.is_dragging() && figure.panes() < self.figure.panes() {
            // A drag has outrun the solver. The runs' panes stay, so that nothing jumps under the pointer.
            std::mem::swap(self.figure.first_pane(), figure.first_pane());
        } else {
            self.figure = figure;
        }
        // The plane being drawn on keeps its lens when other panes come or go.
        if self.lenses.first().is_some_and(|lens| lens.is_some_and(|lens| lens.cause == Cause::Drawing)) {
            self.lenses.resize(self.panes().len(), None);
        }
        self.settle();
    }

    /// The instance changed in some other way than by a gesture. Only the reader's own zoom outlasts that.
    pub fn let_go(&mut self) {
        self.pointer = Pointer::default();
        self.lenses.iter_mut().for_each(|lens| *lens = lens.filter(|lens| lens.cause == Cause::Zoom));
    }

    /// The same view without hover or selection, for a picture that leaves the page.
    pub fn without_pointer(&self) -> Self {
        Self { lenses: self.lenses.clone(), ..Self::new(self.figure.clone(), self.size) }
    }

    pub(super) fn is_zoomed(&self) -> bool {
        self.lenses.iter().flatten().any(|lens| lens.cause == Cause::Zoom)
    }

    /// For each pane other than insets, the part of the world that the reader has zoomed to, if she has.
    pub fn zooms(&self) -> Vec<Option<Rect>> {
        let mut zooms = Vec::new();
        for (pane, lens) in self.panes().iter().zip(&self.lenses) {
            if !matches!(pane.content, Content::Inset(_)) {
                zooms.push(lens.filter(|lens| lens.cause == Cause::Zoom).map(|lens| lens.bounds));
            }
        }
        zooms
    }

    /// Takes over the [`Self::zooms`] of a stage of any size. If one of the two leaves panes out, only the first is known
    /// to be the same.
    pub fn zoom_to(&mut self, zooms: &[Option<Rect>]) {
        let panes = self.panes();
        let is_main = |pane: &Pane| !matches!(pane.content, Content::Inset(_));
        let is_alike = panes.iter().filter(|pane| is_main(pane)).count() == zooms.len();
        let mut zooms = zooms.iter().take(if is_alike { zooms.len() } else { 1 });
        let lens = |pane: &Pane| {
            let bounds = is_main(pane).then(|| *zooms.next()?)??;
            Some(Lens { bounds, stage: pane.stage, cause: Cause::Zoom })
        };
        self.lenses = panes.iter().map(lens).collect();
    }

    /// Holds the view until the reader asks for all of it.
    pub fn hold_for_drawing(&mut self) {
        self.hold();
        if let Some(lens) =
            self.lenses.first_mut().and_then(Option::as_mut).filter(|lens| lens.cause == Cause::Drag)
        {
            lens.cause = Cause::Drawing;
        }
    }

    /// Forgets all panning and zooming.
    pub fn fit(&mut self) {
        self.lenses.clear();
        self.motion = None;
    }

    /// Drops the lenses that no longer suit their scenes. During a drag, everything holds still.
    pub(super) fn settle(&mut self) {
        if self.pointer.is_dragging() {
            return;
        }
        let panes = self.panes();
        let suits = |index: usize, lens: &Lens| {
            let (Content::Scene(scene), true) = (panes[index].content, panes.len() == self.lenses.len())
            else {
                return false;
            };
            let shown = self.camera(index, &panes).rect_to_pixels(scene.bounds);
            let room = lens.stage.grown(16.0);
            let fills = shown.width() > 0.6 * room.width() || shown.height() > 0.6 * room.height();
            match lens.cause {
                Cause::Drag => fills && room.contains(shown.min) && room.contains(shown.max),
                Cause::Drawing | Cause::Zoom => true,
            }
        };
        let lenses = self
            .lenses
            .iter()
            .take(panes.len())
            .enumerate()
            .map(|(index, lens)| lens.filter(|lens| suits(index, lens)));
        self.lenses = lenses.collect();
    }

    pub(super) fn panes(&self) -> Vec<Pane<'_>> {
        layout::panes(&self.figure, self.size)
    }

    fn lens(&self, index: usize, panes: &[Pane]) -> Lens {
        let own = Lens {
            bounds: panes[index].scene().map_or(Rect::default(), |s| s.bounds),
            stage: panes[index].stage,
            cause: Cause::Drag,
        };
        self.lenses.get(index).copied().flatten().filter(|_| self.lenses.len() == panes.len()).unwrap_or(own)
    }

    pub(super) fn camera(&self, index: usize, panes: &[Pane]) -> Camera {
        let Lens { bounds, stage, .. } = self.lens(index, panes);
        Camera::fit(bounds, stage, panes[index].scene().is_some_and(|scene| scene.stretch))
    }

    /// Gives every pane a lens that shows what it shows now.
    pub(super) fn hold(&mut self) {
        self.motion = None;
        let panes = self.panes();
        self.lenses = (0..panes.len()).map(|index| Some(self.lens(index, &panes))).collect();
    }

    /// Magnifies the scene under `pixel` by `factor`, keeping that point in place, then moves it by `shift` pixels.
    pub fn zoom(&mut self, pixel: Point, factor: f64, shift: Point) {
        let panes = self.panes();
        let scenes = || (0..panes.len()).filter(|&index| matches!(panes[index].content, Content::Scene(_)));
        let Some(index) = scenes().find(|&index| panes[index].area.contains(pixel)).or(scenes().next())
        else {
            return;
        };
        let (camera, lens, count) = (self.camera(index, &panes), self.lens(index, &panes), panes.len());
        let moved = [lens.stage.min, lens.stage.max]
            .map(|corner| camera.to_world(pixel + (corner - shift - pixel) / factor));
        let bounds = Rect::around(moved);
        let magnification =
            panes[index].scene().map_or(1.0, |scene| scene.bounds.size().max(1e-100) / bounds.size());
        if (1e-2..1e7).contains(&magnification) {
            self.motion = None;
            self.lenses.resize(count, None);
            self.lenses[index] = Some(Lens { bounds, cause: Cause::Zoom, ..lens });
        }
    }

    pub fn paint(&self, surface: &mut dyn Surface, theme: Theme) {
        match &self.motion {
            Some(motion) => replay(&motion.tween.at(motion.share), surface),
            None => self.paint_at_rest(surface, theme),
        }
    }

    fn paint_at_rest(&self, surface: &mut dyn Surface, theme: Theme) {
        surface.path(
            &Path::ring(rect(0.0, 0.0, self.size.x, self.size.y).corners()),
            Some(theme.colour(Role::Paper)),
            None,
        );
        let panes = self.panes();
        let revealed = self.revealed(&panes);
        for (index, pane) in panes.iter().enumerate() {
            pane.heading.paint(surface, theme);
            if pane.area.min.x > 0.0 && !matches!(pane.content, Content::Inset(_)) {
                let divider = Path::line([pane.area.min, point(pane.area.min.x, pane.area.max.y)]);
                surface.path(&divider, None, Some(Stroke::solid(theme.colour(Role::Ghost).faded(0.5), 1.0)));
            }
            if let Content::Inset(inset) = pane.content {
                paint_inset_frame(surface, theme, inset, pane.area);
            }
            match pane.content {
                Content::Chart(chart) => Plot::new(chart, pane.area).paint(surface, theme, &self.lit),
                Content::Scene(scene) | Content::Inset(scene) => {
                    let area =
                        if let Content::Inset(_) = pane.content { pane.area.grown(14.0) } else { pane.area };
                    surface.clip(Some(area));
                    Painter::new(surface, theme, self.camera(index, &panes), area)
                        .scene(scene, revealed, &self.lit);
                    surface.clip(None);
                }
            }
        }
        self.paint_guess(surface, theme, &panes);
        self.paint_selection(surface, theme, &panes);
    }
}

fn paint_inset_frame(surface: &mut dyn Surface, theme: Theme, inset: &Scene, area: Rect) {
    let paper = theme.colour(Role::Paper);
    let rim = Stroke::solid(theme.colour(Role::Ghost).faded(0.6), 1.0);
    surface.path(&Path::circle(area.centre(), area.width() / 2.0), Some(paper.faded(0.9)), Some(rim));
    let font = Font { halo: Some(paper), ..Font::new(theme.colour(Role::Ink), 12.0, Align::Middle) };
    surface.text(layout::inset_caption(area, inset).centre(), &inset.title, font);
}
