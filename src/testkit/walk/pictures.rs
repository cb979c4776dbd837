//! What every picture must satisfy, before and after a gesture.

use std::collections::HashSet;

use engine::{Entry, Frame, Status};
use math::geometry::{Point, point};
use paint::{Stage, Svg, Theme};
use scene::{Action, Form, Gesture, Grip};

use super::{STEP_CAP, examples, recorded};
use crate::{Vary, gesture};

pub fn assert_drawable(frame: &Frame, context: &str) {
    for scene in frame.figures[0].scenes() {
        assert!(scene.bounds.min.is_finite() && scene.bounds.max.is_finite(), "{context}: bounds");
        for shape in &scene.shapes {
            let points: Vec<Point> = match &shape.form {
                Form::Line(points) | Form::Dots(points) => points.clone(),
                Form::Segments(segments) => segments.concat(),
                Form::Rings(rings) => rings.concat(),
                Form::Rects(rects) => rects.iter().flat_map(|rect| rect.corners()).collect(),
                Form::Arrow(ends) => ends.to_vec(),
                Form::Label { at, .. } => vec![*at],
                Form::Text { cell, .. } => cell.corners().to_vec(),
            };
            assert!(points.iter().all(|p| p.is_finite()), "{context}: {shape:?}");
        }
    }
    let mut words = format!("{} {} {:?}", frame.caption, frame.description, frame.table);
    for figure in &frame.figures {
        let mut svg = Svg::new(point(640.0, 480.0), "");
        Stage::new(figure.clone(), point(640.0, 480.0)).paint(&mut svg, Theme::Dark);
        words += &svg.finish();
    }
    assert!(
        !words.contains("NaN") && !words.contains("undefined"),
        "{context} shows a value that is not a number"
    );
    let mut decimals =
        frame.caption.split(|c: char| !c.is_ascii_digit() && c != '.').filter(|word| word.contains('.'));
    assert!(decimals.all(|number| number.len() <= 12), "{context} has too many digits: {}", frame.caption);
    assert!(!frame.description.is_empty() && !frame.hint.is_empty(), "{context}: no description or hint");
}

pub struct Trial {
    pub gesture: Gesture,
    /// Whether it drags a handle that can be dragged.
    pub is_drag: bool,
}

/// Everything that can be done to the first handle of each kind.
pub fn gestures(frame: &Frame) -> Vec<Trial> {
    let mut trials = Vec::new();
    let mut kinds = HashSet::new();
    let scenes = frame.figures[0].scenes();
    let handles = scenes.iter().flat_map(|scene| scene.handles.iter().map(move |handle| (scene, handle)));
    for (scene, handle) in handles.filter(|(_, handle)| kinds.insert(&handle.kind)) {
        let from = match handle.grip {
            Grip::Knob(at) | Grip::Point(at) | Grip::Segment(at, _) => at,
            Grip::Area(area) => area.centre(),
            Grip::Background => scene.bounds.centre(),
        };
        let commands = handle.commands.iter().cloned().map(Action::Command);
        let presses = commands.chain([Action::Click, Action::DoubleClick]).map(|action| (action, 0.0));
        for (action, distance) in presses.chain([(Action::Drag, 0.1), (Action::Drag, -3.0)]) {
            let is_drag = action == Action::Drag && handle.drags;
            let to = from + point(1.0, 0.6) * scene.bounds.size() * distance;
            trials.push(Trial { gesture: gesture(&handle.kind, handle.index, action, from, to), is_drag });
        }
    }
    trials
}

pub fn every_gesture_leaves_an_instance_that_opens(entry: &'static Entry) {
    let mut drags = 0;
    for request in examples(entry) {
        let session = recorded(entry, &request.clone().capped(STEP_CAP));
        for Trial { gesture, is_drag } in gestures(&session.frame(usize::MAX, 0)) {
            let Some(change) = session.edit(&gesture) else { continue };
            let edited = request.clone().varied(|edited| {
                edited.text = change.text;
                edited.set = session.settings();
                edited.set.extend(change.set.into_iter().map(|(id, value)| (id.into(), value)));
            });
            let after = recorded(entry, &edited.clone().capped(50));
            assert_ne!(after.report(0).unwrap().status, Status::Failed, "{edited:?}");
            assert_drawable(&after.frame(usize::MAX, 0), &format!("{edited:?}"));
            drags += usize::from(is_drag);
        }
    }
    assert!(drags > 0, "{} has nothing to drag", entry.topic.id);
}
