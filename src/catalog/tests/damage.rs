//! Every reader, on texts damaged at random. `OPTISCOPE_MUTATIONS` sets how often, for a longer run.

use super::samples::SAMPLES;
use super::{capped, entries, open, preset_requests};
use crate::engine::Request;
use crate::math::random::Random;

#[rustfmt::skip]
const INSERTS: [&str; 20] = [
    "", "\n", " ", "\t", "-", "0", "-1", "1e300", "1e-300", "99999999999", "NaN", "inf", "é", ",", ";", "=", "\"", "(", "[", "#",
];

pub fn rounds() -> usize {
    std::env::var("OPTISCOPE_MUTATIONS").map_or(40, |rounds| rounds.parse().unwrap())
}

/// Round 0 gives an empty text, and the others make up to three changes.
fn damaged(original: &str, round: usize, random: &mut Random) -> String {
    let mut letters: Vec<char> = if round == 0 { Vec::new() } else { original.chars().collect() };
    for _ in 0..round % 4 {
        let start = random.below(letters.len() + 1);
        let end = (start + random.below(4)).min(letters.len());
        letters.splice(start..end, INSERTS[random.below(INSERTS.len())].chars());
    }
    letters.into_iter().collect()
}

fn assert_answered_or_refused(request: Request) {
    let request = capped(request, 30);
    match open(&request, None) {
        Err(error) => assert!(error.line.is_some() && error.column.is_some(), "{error} in {request:?}"),
        Ok(mut session) => {
            session.record(None, &[], None);
            assert!(!session.frame(usize::MAX, 0).description.is_empty(), "{request:?}");
        }
    }
}

#[test]
fn damaged_examples_and_exports_get_an_answer_or_an_error_with_a_place() {
    let mut random = Random::new(1);
    for request in entries().flat_map(preset_requests) {
        let session = open(&request, None).unwrap();
        let exports = session.exports(0).into_iter().map(|export| export.text);
        for original in [session.overview().text].into_iter().chain(exports).filter(|text| text.len() < 4000)
        {
            for round in 0..rounds() {
                let text = Some(damaged(&original, round, &mut random));
                assert_answered_or_refused(Request { text, ..request.clone() });
            }
        }
    }
}

/// Without a problem's name, the text also passes through every problem's attempt to recognise it.
#[test]
fn damaged_files_get_an_answer_or_an_error_with_a_place() {
    let mut random = Random::new(2);
    for &(problem, original, _) in SAMPLES {
        for round in 0..10 * rounds() {
            let text = Some(damaged(original, round, &mut random));
            let problem = (random.below(2) == 0).then(|| problem.into());
            assert_answered_or_refused(Request { problem, text, ..Request::default() });
        }
    }
}
