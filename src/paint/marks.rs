//! A picture as the list of its marks, in pixels. Labels are placed and colours chosen once, when it is recorded.

use std::collections::HashMap;

use math::geometry::{Point, Rect};

use super::subject::{Subject, digest};
use super::surface::{Font, Op, Path, Stroke, Surface};
use super::theme::Colour;

#[derive(Debug, Clone)]
pub enum Ink {
    Path { path: Path, fill: Option<Colour>, stroke: Option<Stroke> },
    Text { at: Point, text: String, font: Font },
}

#[derive(Debug, Clone)]
pub struct Mark {
    /// Unique within its picture.
    pub identity: u64,
    pub trail: Option<u64>,
    pub clip: Option<Rect>,
    pub ink: Ink,
}

/// A surface that paints nothing and remembers everything.
#[derive(Default)]
pub struct Recorder {
    pub marks: Vec<Mark>,
    clip: Option<Rect>,
    /// How many clips there have been, which tells the panes apart.
    pane: usize,
    subject: Option<Subject>,
    /// How often each identity has come up. A dot takes two marks, and an arrow too.
    uses: HashMap<u64, usize>,
}

impl Recorder {
    /// Furniture has no subject, and is known by its `pixels`. A title whose words change is thus the same mark.
    fn record(&mut self, ink: Ink, pixels: impl FnOnce() -> u64) {
        let base = self.subject.map_or_else(pixels, |subject| digest((subject.identity, self.pane), &[]));
        let uses = self.uses.entry(base).or_default();
        *uses += 1;
        let trail = self
            .subject
            .and_then(|subject| subject.trail)
            .map(|trail| digest((trail, self.pane, *uses), &[]));
        self.marks.push(Mark { identity: digest((base, *uses), &[]), trail, clip: self.clip, ink });
    }
}

impl Surface for Recorder {
    fn path(&mut self, path: &Path, fill: Option<Colour>, stroke: Option<Stroke>) {
        if !path.0.is_empty() {
            let points = || path.0.iter().filter_map(Op::point).collect::<Vec<_>>();
            self.record(Ink::Path { path: path.clone(), fill, stroke }, || digest((), &points()));
        }
    }

    fn text(&mut self, at: Point, text: &str, font: Font) {
        self.record(Ink::Text { at, text: text.into(), font }, || digest("text", &[at]));
    }

    fn clip(&mut self, area: Option<Rect>) {
        self.pane += usize::from(area.is_some());
        self.clip = area;
    }

    fn wants_subjects(&self) -> bool {
        true
    }

    fn subject(&mut self, subject: Option<Subject>) {
        self.subject = subject;
    }
}

pub fn replay(marks: &[Mark], surface: &mut dyn Surface) {
    let mut clip = None;
    for mark in marks {
        if mark.clip != clip {
            clip = mark.clip;
            surface.clip(clip);
        }
        match &mark.ink {
            Ink::Path { path, fill, stroke } => surface.path(path, *fill, *stroke),
            Ink::Text { at, text, font } => surface.text(*at, text, *font),
        }
    }
    surface.clip(None);
}
