//! A problem's tour, in `docs/tours/<id>.toml`, against the pictures that it shows.

use engine::{Entry, Request};
use scene::{Figure, Key};
use text::rich::Glossary;
use toml_span::Value;

use super::explaining::{Faults, check_symbols, own_names};
use super::recorded;

const FIELDS: [&str; 8] = ["remark", "preset", "method", "compare", "set", "step", "hide", "light"];
/// A tour takes about a minute.
const STOPS: std::ops::RangeInclusive<usize> = 5..=9;
const MOST_WORDS: usize = 260;

fn words<'a>(stop: &'a Value, field: &str) -> Vec<&'a str> {
    let list = stop.pointer(&format!("/{field}")).map(|list| list.as_array().unwrap());
    list.into_iter().flatten().map(|word| word.as_str().unwrap()).collect()
}

fn request_of(entry: &Entry, stop: &Value) -> Request {
    let text = |field: &str| stop.pointer(field).map(|value| value.as_str().unwrap().to_owned());
    let mut request = crate::example(entry.topic.id, &text("/preset").expect("a stop names its preset"));
    request.method = Some(text("/method").expect("a stop names its method"));
    request.compare = Some(words(stop, "compare").into_iter().map(Into::into).collect());
    let set = stop.pointer("/set").and_then(Value::as_table).into_iter().flatten();
    request.set = set
        .map(|(id, value)| (id.name.to_string(), value.as_str().expect("values are strings").into()))
        .collect();
    request
}

pub fn the_tour_builds_up_a_picture_that_exists(entry: &'static Entry) {
    let path = crate::repository().join(format!("docs/tours/{}.toml", entry.topic.id));
    let source = std::fs::read_to_string(&path).unwrap_or_else(|_| panic!("{} is missing", path.display()));
    let tour = toml_span::parse(&source).unwrap();
    let stops = tour.pointer("/stop").and_then(Value::as_array).unwrap();
    let remark = |stop: &Value| stop.pointer("/remark").and_then(Value::as_str).unwrap().to_owned();
    let length: usize = stops.iter().map(|stop| remark(stop).split_whitespace().count()).sum();
    assert!(STOPS.contains(&stops.len()) && length <= MOST_WORDS, "{} stops and {length} words", stops.len());
    assert!(!words(&stops[0], "hide").is_empty(), "the first stop shows only a part of the picture");

    let mut faults = Faults::default();
    for (stop, number) in stops.iter().zip(1..) {
        let place = format!("{}, stop {number}", entry.topic.id);
        assert!(stop.as_table().unwrap().keys().all(|field| FIELDS.contains(&&*field.name)), "{place}");
        let mut session = recorded(entry, &request_of(entry, stop));
        let step = stop.pointer("/step").map(|step| step.as_integer().unwrap() as usize);
        session.seek(step.unwrap_or(usize::MAX));
        let mut frame = session.frame(step.unwrap_or(usize::MAX), 0);
        assert!(step.is_none_or(|step| step == frame.step), "{place} is past the end");

        let figure = &mut frame.figures[0];
        let is_furniture = |key: Key| key.covers(Figure::TITLE) || key.covers(Figure::INSET);
        let hidden: Vec<Key> = words(stop, "hide").into_iter().map(Key::parse).collect();
        for name in words(stop, "hide") {
            if figure.role_of(Key::parse(name)).is_none() && !is_furniture(Key::parse(name)) {
                faults.add(format!("There is no \"{name}\" to hide"), &place);
            }
        }
        figure.hide(&hidden);
        for name in words(stop, "light").into_iter().filter(|name| figure.role_of(Key::parse(name)).is_none())
        {
            faults.add(format!("There is no \"{name}\" to light"), &place);
        }

        let overview = session.overview();
        let symbols = entry.glossary(overview.runs[0].method);
        let glossary = Glossary::new(&symbols.iter().map(|symbol| symbol.symbol).collect::<Vec<_>>());
        let mut own = own_names(&overview.text);
        own.extend(own_names(&text::rich::plain(&frame.rich_caption)));
        check_symbols(&remark(stop), &glossary, &own, &mut |letter| {
            faults.add(format!("{letter} is not declared"), &place)
        });
    }
    faults.assert_none();
}
