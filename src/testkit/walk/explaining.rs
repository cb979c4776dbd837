//! What lets a reader without the book understand the screen. Each check lists all its faults at once.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use engine::{Entry, Frame, Request, Session, Status};
use math::geometry::{Point, point};
use paint::Stage;
use scene::{Figure, Form, Key};
use text::rich::{self, Glossary, Kind};

use super::{STEP_CAP, examples, recorded};
use crate::Vary;

const FEWEST_LINES: usize = 4;
/// The canvas in windows 1280 and 390 pixels wide.
const CANVASES: [Point; 2] = [point(920.0, 440.0), point(390.0, 410.0)];
/// By how many pixels the boxes of two texts may overlap. A box is taller than most of its letters.
const GRAZE: f64 = 2.0;

/// Complaints by their subject, each with the first place where it came up.
#[derive(Default)]
pub(super) struct Faults(BTreeMap<String, String>);

impl Faults {
    pub fn add(&mut self, fault: String, place: &str) {
        self.0.entry(fault).or_insert_with(|| place.into());
    }

    pub fn assert_none(&self) {
        let lines: Vec<String> =
            self.0.iter().take(60).map(|(fault, place)| format!("{fault}\n    {place}")).collect();
        assert!(lines.is_empty(), "{} faults:\n{}", self.0.len(), lines.join("\n"));
    }
}

/// One step of one run.
struct Sighting<'a> {
    session: &'a Session,
    method: &'static str,
    frame: Frame,
    place: String,
}

/// Each example as it opens, with and without further panes, and each method on each example that it applies to.
fn requests(entry: &'static Entry) -> Vec<Request> {
    let mut requests = Vec::new();
    for example in examples(entry) {
        requests.push(example.clone().capped(STEP_CAP));
        if entry.topic.params.iter().any(|param| param.id == engine::PANES.id) {
            requests.push(
                example
                    .clone()
                    .capped(STEP_CAP)
                    .varied(|request| drop(request.set.insert(engine::PANES.id.into(), "true".into()))),
            );
        }
        let of_method = |about: &engine::About| {
            example.clone().with_method(Some(about.id)).capped(STEP_CAP.min(about.max_steps))
        };
        requests.extend((entry.methods)().into_iter().map(of_method));
    }
    requests
}

/// Shows `look` the first steps of each run, a step of each line of its listing, and its last.
fn walk(entry: &'static Entry, requests: &[Request], look: &mut dyn FnMut(&Sighting)) {
    for request in requests {
        let session = recorded(entry, request);
        let report = session.report(0).unwrap();
        if report.status == Status::NotApplicable {
            continue;
        }
        let mut lines = HashSet::new();
        let firsts =
            session.steps(0).into_iter().filter(|record| lines.insert(record.line)).map(|record| record.step);
        for step in firsts.chain([1, report.steps / 2, usize::MAX]).collect::<BTreeSet<_>>() {
            let frame = session.frame(step, 0);
            let preset = request.preset.as_deref().unwrap_or_default();
            let place = format!(
                "{}/{preset}, {} {:?}, step {}",
                entry.topic.id, report.method, request.set, frame.step
            );
            look(&Sighting { session: &session, method: report.method, frame, place });
        }
    }
}

fn has_a_word(text: &str) -> bool {
    rich::spans(text).iter().any(|span| span.kind == Kind::Words && span.text.contains(char::is_alphabetic))
}

pub fn the_question_the_listings_and_the_controls_are_in_words(entry: &'static Entry) {
    let mut faults = Faults::default();
    let info = entry.info();
    for request in examples(entry) {
        let question = rich::plain(&Session::open(entry, &request, None).unwrap().overview().question);
        if question == info.summary || !question.ends_with(['.', '?']) {
            faults.add("There is no question".into(), info.id);
        }
    }
    for method in info.methods.iter().filter(|method| method.listing.len() < FEWEST_LINES) {
        faults.add(format!("The listing of {} is too short to follow", method.id), info.id);
    }
    let of_methods = info.methods.iter().flat_map(|method| &method.params);
    let of_presets = info.presets.iter().flat_map(|preset| &preset.params);
    for param in
        info.params.iter().chain(of_methods).chain(of_presets).filter(|param| !has_a_word(param.label))
    {
        faults.add(format!("The control \"{}\" has no name in words", param.label), info.id);
    }
    for symbol in entry.symbols.iter().copied().flatten() {
        if !symbol.meaning.ends_with('.')
            || symbol.methods.iter().any(|id| info.methods.iter().all(|method| method.id != *id))
        {
            faults.add(format!("{} needs a sentence, and methods that exist", symbol.symbol), info.id);
        }
    }
    assert!(!info.symbols.is_empty(), "{} declares no symbol", info.id);
    faults.assert_none();
}

/// The texts of a figure, but for those that show a keyed thing's name.
fn written_in(figure: &Figure) -> Vec<&str> {
    if let Figure::Split(_, parts) = figure {
        return parts.iter().flat_map(|(_, part)| written_in(part)).collect();
    }
    let mut texts = Vec::new();
    if let Figure::Chart(chart) = figure {
        texts.extend(
            [&chart.title, &chart.x.label, &chart.y.label]
                .into_iter()
                .chain(chart.curves.iter().map(|curve| &curve.label)),
        );
    }
    for scene in figure.scenes() {
        texts.extend(
            scene
                .axes
                .iter()
                .flatten()
                .chain([&scene.title])
                .chain(scene.legend.iter().map(|entry| &entry.label)),
        );
        for shape in scene.shapes.iter().filter(|shape| shape.style.key.is_none()) {
            if let Form::Label { text, .. } | Form::Text { text, .. } = &shape.form {
                texts.push(text);
            }
        }
    }
    texts.into_iter().map(String::as_str).collect()
}

/// The letters that the instance's own text uses as names, its comments aside.
pub(super) fn own_names(text: &str) -> HashSet<String> {
    let lines =
        text.lines().take(200).filter(|line| !line.starts_with(['#', '\\']) && !line.starts_with("c "));
    lines
        .flat_map(rich::spans)
        .filter(|span| span.kind == Kind::Variable)
        .map(|span| span.text + &span.subscript)
        .collect()
}

/// Complains of each variable that is not declared, linked to a thing, or one of the reader's own names.
pub(super) fn check_symbols(
    text: &str,
    glossary: &Glossary,
    own: &HashSet<String>,
    complain: &mut dyn FnMut(&str),
) {
    for part in glossary.explain(text).iter().filter(|part| part.span.kind == Kind::Variable) {
        let name = format!("{}{}", part.span.text, part.span.subscript);
        if part.entry.is_none() && part.span.link.is_none() && !own.contains(&name) {
            complain(&part.span.text);
        }
    }
}

pub fn every_symbol_and_reference_resolves(entry: &'static Entry) {
    let mut faults = Faults::default();
    let info = entry.info();
    // A large instance may be drawn without keys, so a kind need not be in every picture. It must be in some.
    let mut kinds_named = HashMap::new();
    let mut kinds_shown = HashSet::new();
    walk(entry, &requests(entry), &mut |Sighting { session, method, frame, place }| {
        let overview = session.overview();
        let symbols = entry.glossary(method);
        let glossary = Glossary::new(&symbols.iter().map(|symbol| symbol.symbol).collect::<Vec<_>>());
        let own = own_names(&overview.text);
        let about = info.methods.iter().find(|about| about.id == *method).unwrap();
        let mut texts = vec![
            &*overview.question,
            &overview.runs[0].verdict,
            &frame.rich_caption,
            &frame.hint,
            about.idea,
        ];
        texts.extend(about.listing.iter().map(|(_, text)| text));
        texts.extend(frame.claims.iter().flat_map(|claim| [claim.name, &claim.detail]));
        texts.extend(frame.metrics.iter().map(|reading| reading.label));
        texts.extend(
            frame.table.iter().flat_map(|table| table.head.iter().chain([&table.title])).map(String::as_str),
        );
        if overview.runs.len() == 1 {
            texts.extend(overview.controls.iter().map(|control| control.param.label));
            texts.extend(frame.figures.iter().flat_map(written_in));
        }
        for text in &texts {
            check_symbols(text, &glossary, &own, &mut |letter| {
                faults.add(
                    format!("{letter} is not declared for {method}"),
                    &format!("\"{}\" in {place}", rich::plain(text)),
                );
            });
        }

        let cells = frame.table.iter().flat_map(|table| table.rows.iter().flatten().chain(&table.head));
        let in_table: Vec<Key> = cells.flat_map(|cell| links(cell)).collect();
        let is_shown = |thing: Key| {
            frame.figures.iter().any(|figure| figure.role_of(thing).is_some())
                || in_table.iter().any(|&key| thing.covers(key))
        };
        for thing in [&overview.question, &frame.rich_caption].into_iter().flat_map(|text| links(text)) {
            let place = format!("\"{}\" in {place}", frame.caption);
            if is_shown(thing) {
                kinds_shown.insert(thing.whole_kind());
            } else if is_shown(thing.whole_kind()) {
                faults.add(format!("A caption of {method} refers to a thing that is not drawn"), &place);
            }
            kinds_named.entry(thing.whole_kind()).or_insert(place);
        }
    });
    for (kind, place) in kinds_named.iter().filter(|(kind, _)| !kinds_shown.contains(*kind)) {
        faults.add(format!("No picture shows a thing of the kind {kind}"), place);
    }
    assert!(!kinds_named.is_empty(), "No caption of {} refers to the picture", info.id);
    faults.assert_none();
}

fn links(text: &str) -> Vec<Key> {
    rich::spans(text).iter().filter_map(|span| span.link).map(Key::parse).collect()
}

fn keys_in(figure: &Figure) -> HashSet<Key> {
    figure.scenes().into_iter().flat_map(|scene| &scene.shapes).flat_map(|shape| shape.keys()).collect()
}

pub fn keys_are_unique_and_last_from_step_to_step(entry: &'static Entry) {
    let mut faults = Faults::default();
    walk(entry, &requests(entry), &mut |Sighting { frame, place, method, .. }| {
        for shape in frame.figures[0]
            .scenes()
            .into_iter()
            .flat_map(|scene| &scene.shapes)
            .filter(|shape| !shape.item_keys.is_empty())
        {
            let items = match &shape.form {
                Form::Segments(segments) => segments.len(),
                Form::Rects(rects) => rects.len(),
                Form::Dots(dots) => dots.len(),
                _ => 0,
            };
            if shape.item_keys.len() != items || shape.item_keys.iter().collect::<HashSet<_>>().len() != items
            {
                faults.add(format!("A batch of {method} has not one key of its own to each item"), place);
            }
        }
    });
    let opening = recorded(entry, &examples(entry).swap_remove(0).capped(STEP_CAP));
    let steps = opening.frame(0, 0).steps.min(40);
    let keys: Vec<_> = (0..steps).map(|step| keys_in(&opening.frame(step, 0).figures[0])).collect();
    if keys[0].is_empty() || keys.windows(2).any(|pair| pair[0].is_disjoint(&pair[1])) {
        faults.add("No key lasts from one step to the next".into(), entry.topic.id);
    }
    faults.assert_none();
}

pub fn labels_neither_overlap_nor_leave_the_picture(entry: &'static Entry) {
    let mut faults = Faults::default();
    let is_first_example = |request: &Request| request.preset.as_deref() == Some(entry.topic.presets[0].id);
    let mut requests = requests(entry);
    requests.retain(|request| request.method.is_none() || is_first_example(request));
    walk(entry, &requests, &mut |Sighting { frame, place, .. }| {
        for size in CANVASES {
            let texts = Stage::new(frame.figures[0].clone(), size).texts();
            let place = format!("{place}, {} pixels wide", size.x);
            for (index, (text, taken, pane)) in
                texts.iter().enumerate().filter(|(_, (text, ..))| !text.is_empty())
            {
                let inner = taken.grown(-GRAZE / 2.0);
                if !pane.grown(GRAZE).contains(taken.min) || !pane.grown(GRAZE).contains(taken.max) {
                    faults.add(format!("\"{}\" leaves the picture", rich::plain(text)), &place);
                }
                for (other, region, _) in texts[..index].iter().filter(|(text, ..)| !text.is_empty()) {
                    let region = region.grown(-GRAZE / 2.0);
                    if inner.min.x < region.max.x
                        && region.min.x < inner.max.x
                        && inner.min.y < region.max.y
                        && region.min.y < inner.max.y
                    {
                        faults.add(
                            format!("\"{}\" overlaps \"{}\"", rich::plain(text), rich::plain(other)),
                            &place,
                        );
                    }
                }
            }
        }
    });
    faults.assert_none();
}

pub fn every_method_counts_its_work_and_races_on_one_clock(entry: &'static Entry) {
    let mut faults = Faults::default();
    for about in (entry.methods)() {
        let works = examples(entry).into_iter().map(|example| {
            recorded(entry, &example.with_method(Some(about.id)).capped(STEP_CAP.min(about.max_steps)))
                .overview()
                .runs
                .swap_remove(0)
        });
        if works.filter(|run| run.steps > 1).take(2).any(|run| run.work == 0.0) {
            faults.add(format!("{} counts no work", about.id), entry.topic.id);
        }
    }
    for request in examples(entry) {
        let session = recorded(entry, &request.clone().capped(STEP_CAP));
        let runs = session.overview().runs;
        let start = session.frame(0, 0);
        let middle = session.frame(runs[0].steps / 2, 0);
        let is_ahead = |run: usize| middle.work[run] > middle.work[0].max(start.work[run]);
        if middle.step + 1 < middle.steps
            && runs.iter().all(|run| run.work > 0.0)
            && (1..runs.len()).any(is_ahead)
        {
            faults.add("A runner is ahead of the clock".into(), &format!("{request:?}"));
        }
    }
    faults.assert_none();
}
