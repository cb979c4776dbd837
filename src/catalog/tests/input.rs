//! Every problem's reader, on its presets as people save them and on damaged copies.

use super::{capped, entries, open, preset_requests};
use crate::engine::Request;
use crate::math::random::Random;
use crate::text::decode;

#[test]
fn text_pasted_from_a_pdf_and_saved_on_windows_draws_the_same_instance() {
    for request in entries().flat_map(preset_requests) {
        let clean = open(&request, None).unwrap();
        let pasted = clean.overview().text.replace(' ', "\u{a0}").replace('-', "\u{2212}");
        let saved = format!("\u{feff}{}\r\n\r\n", pasted.replace('\n', " \r\n"));
        let bytes: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let variant = Request { text: Some(decode(&bytes).unwrap()), set: clean.settings(), ..request };
        let opened = open(&variant, None).unwrap_or_else(|error| panic!("{error} in {variant:?}"));
        let [found, expected] =
            [opened, clean].map(|session| postcard::to_allocvec(&session.frame(0, 0).figures).unwrap());
        assert!(found == expected, "{variant:?}");
    }
}

#[test]
fn a_bare_table_of_numbers_is_read_as_points() {
    let problem = |text: &str| {
        open(&Request { text: Some(text.into()), ..Request::default() }, None).map(|s| s.overview().problem)
    };
    assert_eq!(problem("0 0\n3 4\n1 7\n").unwrap(), "steiner");
    assert_eq!(problem("x,y,weight\n0,0,2\n3,4,1\n").unwrap(), "facilities");
    assert!(problem("Dear reader,\nthis is a letter.\n").unwrap_err().message.contains("Name the problem"));
}

/// Damages the presets' texts at random. `OPTISCOPE_MUTATIONS` sets how often, for a longer run.
#[test]
fn damaged_text_gets_an_answer_or_an_error_with_a_place() {
    const INSERTS: [&str; 16] = [
        "",
        "\n",
        " ",
        "-",
        "0",
        "1e300",
        "NaN",
        "inf",
        "é",
        ",",
        "=",
        "\"",
        "(",
        "99999999999",
        "1e-300",
        "-1",
    ];
    let rounds = std::env::var("OPTISCOPE_MUTATIONS").map_or(40, |rounds| rounds.parse().unwrap());
    let mut random = Random::new(1);
    for entry in entries() {
        for request in preset_requests(entry) {
            let session = open(&request, None).unwrap();
            let texts = [session.overview().text]
                .into_iter()
                .chain(session.exports(0).into_iter().map(|export| export.text));
            for original in texts.filter(|text| text.len() < 4000) {
                for round in 0..rounds {
                    let mut letters: Vec<char> =
                        if round == 0 { Vec::new() } else { original.chars().collect() };
                    for _ in 0..round % 4 {
                        let start = random.below(letters.len() + 1);
                        let end = (start + random.below(4)).min(letters.len());
                        letters.splice(start..end, INSERTS[random.below(INSERTS.len())].chars());
                    }
                    let damaged =
                        capped(Request { text: Some(letters.into_iter().collect()), ..request.clone() }, 30);
                    match open(&damaged, None) {
                        Err(error) => {
                            assert!(error.line.is_some() && error.column.is_some(), "{error} in {damaged:?}")
                        }
                        Ok(mut session) => {
                            session.record(None, &[], None);
                            assert!(!session.frame(usize::MAX, 0).description.is_empty(), "{damaged:?}");
                        }
                    }
                }
            }
        }
    }
}
