//! Every reader, on texts that were damaged at random or on their way through other programs.

use engine::{Entry, Request, Session};
use math::random::Random;
use text::{InputError, decode};

use super::{examples, rounds};
use crate::Vary;

#[rustfmt::skip]
const INSERTS: [&str; 20] = [
    "", "\n", " ", "\t", "-", "0", "-1", "1e300", "1e-300", "99999999999", "NaN", "inf", "é", ",", ";", "=", "\"", "(", "[", "#",
];

/// Round 0 gives an empty text, and the others make up to three changes.
pub fn damaged(original: &str, round: usize, random: &mut Random) -> String {
    let mut letters: Vec<char> = if round == 0 { Vec::new() } else { original.chars().collect() };
    for _ in 0..round % 4 {
        let start = random.below(letters.len() + 1);
        let end = (start + random.below(4)).min(letters.len());
        letters.splice(start..end, INSERTS[random.below(INSERTS.len())].chars());
    }
    letters.into_iter().collect()
}

pub fn assert_answered_or_refused(request: Request, open: impl Fn(&Request) -> Result<Session, InputError>) {
    let request = request.capped(30);
    match open(&request) {
        Err(error) => assert!(error.line.is_some() && error.column.is_some(), "{error} in {request:?}"),
        Ok(session) => assert!(!session.still(None).description.is_empty(), "{request:?}"),
    }
}

pub fn damaged_examples_and_exports_get_an_answer_or_an_error_with_a_place(entry: &'static Entry) {
    let mut random = Random::new(1);
    let open = |request: &Request| Session::open(entry, request, None);
    for request in examples(entry) {
        let session = open(&request).unwrap();
        let exports = session.exports(0).into_iter().map(|export| export.text);
        for original in [session.overview().text].into_iter().chain(exports).filter(|text| text.len() < 4000)
        {
            for round in 0..rounds() {
                let text = damaged(&original, round, &mut random);
                assert_answered_or_refused(request.clone().with_text(text), open);
            }
        }
    }
}

pub fn text_pasted_from_a_pdf_and_saved_on_windows_draws_the_same_instance(entry: &'static Entry) {
    for request in examples(entry) {
        let clean = Session::open(entry, &request, None).unwrap();
        let pasted = clean.overview().text.replace(' ', "\u{a0}").replace('-', "\u{2212}");
        let saved = format!("\u{feff}{}\r\n\r\n", pasted.replace('\n', " \r\n"));
        let bytes: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let variant =
            request.with_text(decode(&bytes).unwrap()).varied(|variant| variant.set = clean.settings());
        let opened =
            Session::open(entry, &variant, None).unwrap_or_else(|error| panic!("{error} in {variant:?}"));
        let [found, expected] =
            [opened, clean].map(|session| postcard::to_allocvec(&session.frame(0, 0).figures).unwrap());
        assert!(found == expected, "{variant:?}");
    }
}

/// For a problem whose examples are TOML: a key or a table that means nothing is refused, wherever it stands.
pub fn stray_keys_and_tables_are_refused(entry: &'static Entry) {
    for request in examples(entry) {
        let text = Session::open(entry, &request, None).unwrap().overview().text;
        for (before, _) in text.match_indices(['\n', '{']) {
            let (head, tail) = text.split_at(before + 1);
            for stray in ["z = 1\n", "z = 1, ", "[z]\n"] {
                let changed = request.clone().with_text([head, stray, tail].concat());
                assert!(Session::open(entry, &changed, None).is_err(), "{changed:?}");
            }
        }
    }
}
