//! What holds when the reader predicts a run, or takes its steps.

use engine::{About, Entry, HINT, Request, SHOW_ME, Session, Status, TurnView};
use math::random::Random;
use text::rich;

use super::explaining::Faults;
use super::pictures::assert_drawable;
use super::{examples, recorded, rounds};
use crate::Vary;

/// A longer run is no exercise, and is not followed to its end.
const MOST_MOVES: usize = 60;
/// How many moves an exercise takes, at its default size.
const EXERCISE_MOVES: std::ops::RangeInclusive<usize> = 2..=30;
/// The charts of a run this long still have every sample.
const UNTHINNED: usize = 500;
const SEEDS: usize = 100;

fn by_hand(entry: &'static Entry) -> impl Iterator<Item = &'static About> {
    (entry.methods)().into_iter().filter(|about| about.has_practice())
}

fn with_moves(request: &Request, moves: &[String]) -> Request {
    request.clone().varied(|request| request.moves = Some(moves.into()))
}

fn exercise(entry: &Entry, about: &About, seed: usize) -> Request {
    crate::example(entry.topic.id, "exercise")
        .with_method(Some(about.id))
        .varied(|request| drop(request.set.insert("seed".into(), seed.to_string())))
}

/// Each example, and some exercises, on which a method can be done by hand.
fn tasks(entry: &'static Entry) -> Vec<Request> {
    let of_method = |about: &'static About| {
        let examples = examples(entry).into_iter().map(move |example| example.with_method(Some(about.id)));
        examples.chain((2..6).map(move |seed| exercise(entry, about, seed)))
    };
    let can_start =
        |request: &Request| Session::open(entry, &with_moves(request, &[]), None).unwrap().practise().is_ok();
    by_hand(entry).flat_map(of_method).filter(can_start).collect()
}

fn play(entry: &'static Entry, request: &Request, moves: &[String]) -> (Session, TurnView) {
    let session = recorded(entry, &with_moves(request, moves));
    let turn =
        session.turn().unwrap_or_else(|error| panic!("{error} after {moves:?} in {request:?}")).unwrap();
    (session, turn)
}

/// Lets the method make every further move, and returns the end if it is near enough.
fn finish(
    entry: &'static Entry,
    request: &Request,
    mut moves: Vec<String>,
) -> Option<(Session, Vec<String>)> {
    for _ in 0..MOST_MOVES {
        let (session, turn) = play(entry, request, &moves);
        let Some(own) = turn.options.iter().find(|option| option.is_by_rule) else {
            assert!(turn.done, "the method's own move is not on offer after {moves:?} in {request:?}");
            return Some((session, moves));
        };
        assert!(own.is_legal, "the method's own move is refused after {moves:?} in {request:?}");
        moves.push(own.id.clone());
    }
    None
}

pub fn the_models_moves_give_the_plain_run(entry: &'static Entry) {
    for request in tasks(entry) {
        let Some((session, moves)) = finish(entry, &request, Vec::new()) else { continue };
        let plain = Session::solve(entry, &request).unwrap();
        assert_eq!(session.report(0).unwrap(), plain, "{request:?}");
        let (shown, turn) = play(entry, &request, &vec![SHOW_ME.into(); moves.len()]);
        assert_eq!(
            (shown.report(0).unwrap(), turn.mistakes, turn.hints),
            (plain, 0, moves.len()),
            "{request:?}"
        );
    }
}

pub fn every_option_leads_to_a_checked_result_or_has_a_reason(entry: &'static Entry) {
    /// Of each run, this many turns are tried, with this many options.
    const TRIED: usize = 6;
    let mut illegal = 0;
    for request in tasks(entry) {
        let Some((_, model)) = finish(entry, &request, Vec::new()) else { continue };
        for made in 0..model.len().min(TRIED) {
            let after = |entry: &str| [&model[..made], &[entry.into()]].concat();
            let context = format!("after {:?} in {request:?}", &model[..made]);
            let (session, turn) = play(entry, &request, &model[..made]);
            let frame = session.frame(usize::MAX, 0);
            assert_drawable(&frame, &context);
            assert!(frame.blind && turn.prompt.ends_with('?'), "{context}");
            assert!(play(entry, &request, &after(HINT)).1.feedback.len() > 10, "no hint {context}");
            let cells = frame.table.iter().flat_map(|table| table.rows.iter().flatten().chain(&table.head));
            let in_table: Vec<&str> =
                cells.flat_map(|cell| rich::spans(cell)).filter_map(|span| span.link).collect();
            for (place, option) in turn.options.iter().enumerate() {
                assert!(
                    turn.options[..place].iter().all(|other| other.id != option.id)
                        && !option.id.starts_with('?'),
                    "{} {context}",
                    option.id
                );
                let is_drawn = frame.figures[0].role_of(scene::Key::parse(&option.thing)).is_some();
                assert!(
                    is_drawn || in_table.contains(&&*option.thing),
                    "{} cannot be clicked {context}",
                    option.id
                );
            }
            for option in turn.options.iter().take(TRIED) {
                if option.is_legal {
                    let Some((end, _)) = finish(entry, &request, after(&option.id)) else { continue };
                    let report = end.report(0).unwrap();
                    assert!(
                        report.status != Status::Failed
                            && (report.evidence.is_some() || report.status == Status::Limit),
                        "{}: {report:?} {context}",
                        option.id
                    );
                    assert!(
                        report.claims.iter().all(|claim| claim.broken == 0 || claim.expected),
                        "{}: {:?} {context}",
                        option.id,
                        report.claims
                    );
                    continue;
                }
                illegal += 1;
                let (tried, again) = play(entry, &request, &after(&option.id));
                assert!(
                    again.is_mistake
                        && again.mistakes == 1
                        && again.prompt == turn.prompt
                        && again.feedback.ends_with('.'),
                    "{again:?} {context}"
                );
                let shown = tried.frame(usize::MAX, 0);
                assert_drawable(&shown, &context);
                let bytes = |frame: &engine::Frame| postcard::to_allocvec(&frame.figures[0]).unwrap();
                assert!(
                    bytes(&shown) != bytes(&frame) || shown.table != frame.table,
                    "{} is not drawn {context}",
                    option.id
                );
            }
        }
    }
    assert!(illegal > 0 || by_hand(entry).next().is_none(), "{} refuses no move", entry.topic.id);
}

pub fn any_moves_give_an_answer_or_a_clear_error(entry: &'static Entry) {
    let mut random = Random::new(1);
    let tasks = tasks(entry);
    for request in tasks.iter().cycle().take(rounds()) {
        let mut moves: Vec<String> = Vec::new();
        while moves.len() < MOST_MOVES {
            let (session, turn) = play(entry, request, &moves);
            let report = session.report(0).unwrap();
            assert!(
                report.status != Status::Failed
                    && report.claims.iter().all(|claim| claim.broken == 0 || claim.expected),
                "{report:?} after {moves:?} in {request:?}"
            );
            if turn.done {
                break;
            }
            moves.push(turn.options[random.below(turn.options.len())].id.clone());
        }
        moves.push("no such move".into());
        let error = Session::open(entry, &with_moves(request, &moves), None).unwrap().practise().unwrap_err();
        assert!(error.message.to_lowercase().contains(&format!("move {}", moves.len())), "{error}");
    }
}

pub fn exercises_are_small_and_never_trivial(entry: &'static Entry) {
    for about in by_hand(entry) {
        let mut texts = std::collections::HashSet::new();
        for seed in 0..SEEDS {
            let request = exercise(entry, about, seed);
            let (session, moves) =
                finish(entry, &request, Vec::new()).unwrap_or_else(|| panic!("too long: {request:?}"));
            let text = session.overview().text;
            assert!(
                EXERCISE_MOVES.contains(&moves.len()),
                "{} moves of {} on\n{text}",
                moves.len(),
                about.id
            );
            assert!(
                !matches!(session.report(0).unwrap().status, Status::NotApplicable | Status::Limit),
                "{request:?}"
            );
            let numbers = text
                .lines()
                .filter(|line| !line.starts_with(['#', '\\']))
                .flat_map(|line| line.split(|letter: char| !letter.is_ascii_digit() && letter != '.'));
            assert!(
                numbers
                    .filter(|word| word.contains(|letter: char| letter.is_ascii_digit()))
                    .all(|number| number.len() <= 2),
                "{text}"
            );
            texts.insert(text);
        }
        assert!(texts.len() > SEEDS * 9 / 10, "{} has only {} exercises", about.id, texts.len());
    }
}

/// A run that is cut off at the step cannot know what comes later, so the two must look the same.
pub fn a_prediction_shows_nothing_of_what_comes_later(entry: &'static Entry) {
    let mut faults = Faults::default();
    for about in (entry.methods)() {
        let predicted = |example: Request, steps: usize| {
            recorded(
                entry,
                &example
                    .with_method(Some(about.id))
                    .capped(steps)
                    .varied(|request| request.predict = Some(true)),
            )
        };
        let is_long = |example: &Request| predicted(example.clone(), 4).frame(0, 0).steps == 4;
        for example in examples(entry).into_iter().filter(is_long).take(2) {
            let [whole, cut] = [UNTHINNED.min(about.max_steps), 3]
                .map(|steps| predicted(example.clone(), steps).frame(1, 0));
            let place = format!("{}/{:?}", entry.topic.id, example.preset);
            assert_drawable(&whole, &place);
            if postcard::to_allocvec(&whole.figures) != postcard::to_allocvec(&cut.figures) || !whole.blind {
                faults.add(format!("The picture of {} depends on later steps", about.id), &place);
            }
        }
    }
    faults.assert_none();
}
