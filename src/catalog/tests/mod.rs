//! Tests that walk the catalog, so that every problem, method and preset is covered without asking.
//!
//! Set `OPTISCOPE_PROBLEM` to a problem's id to walk that one alone.

mod damage;
mod input;
mod parameters;
mod samples;

use std::collections::HashSet;

use super::{CATALOG, open, recognise};
use crate::engine::testing::gesture;
use crate::engine::{Entry, Frame, Request, Session, Status};
use crate::math::geometry::{Point, point};
use crate::paint::{Stage, Svg, Theme};
use crate::scene::{Action, Figure, Form, Grip, Scene};

/// Keeps exponential methods and long searches within a test's time.
const STEP_CAP: usize = 600;

fn entries() -> impl Iterator<Item = &'static Entry> {
    let only = std::env::var("OPTISCOPE_PROBLEM").ok();
    CATALOG.iter().filter(move |entry| only.as_ref().is_none_or(|only| only == entry.topic.id))
}

fn preset_requests(entry: &Entry) -> Vec<Request> {
    let request = |preset: &crate::engine::Preset| Request {
        problem: Some(entry.topic.id.into()),
        preset: Some(preset.id.into()),
        ..Request::default()
    };
    entry.topic.presets.iter().map(request).collect()
}

fn capped(mut request: Request, steps: usize) -> Request {
    request.set.insert("max-steps".into(), steps.to_string());
    request
}

fn recorded(request: &Request) -> Session {
    let mut session = open(request, None).unwrap_or_else(|error| panic!("{request:?}: {error}"));
    session.record(None, &[], None);
    session
}

fn scenes(figure: &Figure) -> Vec<&Scene> {
    match figure {
        Figure::Scene(scene) => [scene].into_iter().chain(scene.inset.as_deref()).collect(),
        Figure::Chart(_) => Vec::new(),
        Figure::Largest(choices) => choices.iter().collect(),
        Figure::Split(_, parts) => parts.iter().flat_map(|(_, part)| scenes(part)).collect(),
    }
}

fn assert_drawable(frame: &Frame, context: &str) {
    for scene in scenes(&frame.figures[0]) {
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

#[test]
fn ids_are_unique_and_every_problem_has_a_lesson() {
    for entry in entries() {
        let info = entry.info();
        let methods: Vec<_> = info.methods.iter().map(|method| method.id).collect();
        for ids in [methods, info.presets.iter().map(|preset| preset.id).collect()] {
            assert_eq!(ids.iter().collect::<HashSet<_>>().len(), ids.len(), "{ids:?}");
        }
        let lesson = format!("{}/docs/lessons/{}.md", env!("CARGO_MANIFEST_DIR"), info.id);
        assert!(std::path::Path::new(&lesson).is_file(), "{lesson} is missing");
    }
}

#[test]
fn every_preset_opens_on_an_answer_and_survives_as_text() {
    for entry in entries() {
        for request in preset_requests(entry) {
            let session = recorded(&request);
            let (overview, report) = (session.overview(), session.report(0).unwrap());
            let context = format!("{}/{:?}", entry.topic.id, request.preset);
            for run in &overview.runs {
                assert!(
                    !matches!(run.status, Some(Status::Failed | Status::NotApplicable)),
                    "{context}: {run:?}"
                );
            }
            assert_drawable(&session.frame(usize::MAX, 0), &context);
            assert_drawable(&open(&request, None).unwrap().frame(0, 0), &format!("{context} without runs"));
            let owner = recognise("", &overview.text).map(|owner| owner.topic.id);
            assert!(owner.is_none_or(|owner| owner == entry.topic.id), "{context} is mistaken for {owner:?}");
            let as_text = Request {
                text: Some(overview.text.replace('\n', "\r\n")),
                method: Some(overview.runs[0].spec.clone()),
                set: session.settings(),
                ..request
            };
            assert_eq!(crate::solve(&as_text).unwrap(), report, "{context}");
        }
    }
}

#[test]
fn every_method_is_sound_and_deterministic_on_every_preset() {
    for entry in entries() {
        for about in (entry.methods)() {
            let mut applied = false;
            for preset in preset_requests(entry) {
                let context = format!("{} on {}/{:?}", about.id, entry.topic.id, preset.preset);
                let request = capped(
                    Request { method: Some(about.id.into()), ..preset },
                    STEP_CAP.min(about.max_steps),
                );
                let mut session = recorded(&request);
                let report = session.report(0).unwrap();
                assert_ne!(report.status, Status::Failed, "{context}: {}", report.message);
                assert!(!report.message.is_empty(), "{context}");
                assert!(
                    report.claims.iter().all(|claim| claim.broken == 0 || claim.expected),
                    "{context}: {:?}",
                    report.claims
                );
                if report.status == Status::NotApplicable {
                    continue;
                }
                applied = true;
                let unwatched = crate::solve(&Request { claims: Some(false), ..request }).unwrap();
                assert_eq!(crate::Report { claims: report.claims.clone(), ..unwatched }, report, "{context}");
                assert!(report.steps > 0, "{context} took no step");
                for step in [0, report.steps / 2, report.steps - 1] {
                    session.seek(step);
                    let frame = session.frame(step, 0);
                    assert!(
                        frame.exact && frame.line.is_some() && !frame.caption.is_empty(),
                        "{context}, step {step}"
                    );
                    assert_drawable(&frame, &format!("{context}, step {step}"));
                }
            }
            assert!(applied, "{} applies to no preset", about.id);
        }
    }
}

#[test]
fn seeking_finds_the_step_at_which_a_shorter_run_stops() {
    for entry in entries() {
        for request in preset_requests(entry) {
            let mut whole =
                recorded(&capped(Request { compare: Some(Vec::new()), ..request.clone() }, 20_000));
            let step = whole.report(0).unwrap().steps * 2 / 3;
            whole.seek(step);
            let shorter =
                recorded(&capped(Request { compare: Some(Vec::new()), ..request.clone() }, step + 1));
            let [found, expected] = [&whole, &shorter].map(|session| session.frame(step, 0));
            assert!(found.exact && expected.exact, "{request:?}");
            // A run's last caption also says how the run ended.
            let own = |caption: &str, run: &Session| {
                caption.replace(&run.report(0).unwrap().message, "").trim().to_owned()
            };
            assert_eq!(
                (own(&found.caption, &whole), found.metrics, found.table),
                (own(&expected.caption, &shorter), expected.metrics, expected.table),
                "{request:?}"
            );
        }
    }
}

#[test]
fn every_gesture_leaves_an_instance_that_opens() {
    for entry in entries() {
        let mut drags = 0;
        for request in preset_requests(entry) {
            let session = recorded(&capped(request.clone(), STEP_CAP));
            let frame = session.frame(usize::MAX, 0);
            let mut kinds = HashSet::new();
            for (scene, handle) in
                scenes(&frame.figures[0]).into_iter().flat_map(|s| s.handles.iter().map(move |h| (s, h)))
            {
                if !kinds.insert(&handle.kind) {
                    continue;
                }
                let from = match handle.grip {
                    Grip::Knob(at) | Grip::Point(at) | Grip::Segment(at, _) => at,
                    Grip::Area(area) => area.centre(),
                    Grip::Background => scene.bounds.centre(),
                };
                let commands = handle.commands.iter().cloned().map(Action::Command);
                let presses =
                    commands.chain([Action::Click, Action::DoubleClick]).map(|action| (action, 0.0));
                for (action, distance) in presses.chain([(Action::Drag, 0.1), (Action::Drag, -3.0)]) {
                    let is_drag = action == Action::Drag && handle.drags;
                    let to = from + point(1.0, 0.6) * scene.bounds.size() * distance;
                    let Some(change) = session.edit(&gesture(&handle.kind, handle.index, action, from, to))
                    else {
                        continue;
                    };
                    let mut edited =
                        Request { text: change.text, set: session.settings(), ..request.clone() };
                    edited.set.extend(change.set.into_iter().map(|(id, value)| (id.into(), value)));
                    let after = recorded(&capped(edited.clone(), 50));
                    assert_ne!(after.report(0).unwrap().status, Status::Failed, "{edited:?}");
                    assert_drawable(&after.frame(usize::MAX, 0), &format!("{edited:?}"));
                    drags += usize::from(is_drag);
                }
            }
        }
        assert!(drags > 0, "{} has nothing to drag", entry.topic.id);
    }
}

#[test]
fn the_page_names_methods_by_title_and_the_api_by_id() {
    let request = crate::engine::testing::request("alignment", "AC\nAG\nCC\nGA", "pevzner-triples", &[]);
    let session = recorded(&request);
    assert!(session.report(0).unwrap().message.ends_with("Use center-star."));
    assert!(session.overview().runs[0].message.ends_with("Use “Centre star”."));
    assert!(session.frame(0, 0).caption.ends_with("Use “Centre star”."));
}
