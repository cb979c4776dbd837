//! Files as people save them, on their way to the right problem.

use engine::{Report, Session};
use math::random::Random;
use testkit::Vary;
use testkit::walk::damage::{assert_answered_or_refused, damaged};
use testkit::walk::{examples, rounds};
use text::InputError;

use super::samples::SAMPLES;
use super::{open, request};
use crate::{FAMILIES, entry_for, recognise};

#[test]
fn no_example_is_mistaken_for_another_problem() {
    for entry in FAMILIES.iter().copied().flatten() {
        for request in examples(entry) {
            let text = open(&request).unwrap().overview().text;
            let owner = recognise("", &text);
            // An integer program opens as a linear one, from where a click leads on.
            let leads_on = |owner: &str| {
                let related = open(&testkit::example(owner, "").with_text(&text)).unwrap().overview().related;
                related.iter().any(|related| related.problem == entry.topic.id && related.text.is_none())
            };
            assert!(
                owner.is_none_or(|owner| owner == entry.topic.id || leads_on(owner)),
                "{request:?} is mistaken for {owner:?}"
            );
        }
    }
}

/// Without a problem's name, the text also passes through every problem's attempt to recognise it.
#[test]
fn damaged_files_get_an_answer_or_an_error_with_a_place() {
    let mut random = Random::new(2);
    for &(problem, original, _) in SAMPLES {
        for round in 0..10 * rounds() {
            let text = damaged(original, round, &mut random);
            assert_answered_or_refused(request((random.below(2) == 0).then_some(problem), &text), open);
        }
    }
}

#[test]
fn a_bare_table_of_numbers_is_read_as_points() {
    let problem = |text: &str| open(&request(None, text)).map(|session| session.overview().problem);
    assert_eq!(problem("0 0\n3 4\n1 7\n").unwrap(), "steiner");
    assert_eq!(problem("x,y,weight\n0,0,2\n3,4,1\n").unwrap(), "facilities");
    assert!(problem("Dear reader,\nthis is a letter.\n").unwrap_err().message.contains("Name the problem"));
}

fn answer(problem: Option<&str>, text: &str) -> Result<Report, InputError> {
    let request = request(problem, text);
    Session::solve(entry_for(&request)?, &request)
}

#[test]
fn every_format_is_recognised_and_read_however_it_was_saved() {
    for &(problem, text, optimum) in SAMPLES {
        let variants = [
            text.into(),
            text.replace('\n', "\r"),
            text.replace('\n', "\n\n"),
            text.replace('-', "−").replace(' ', "\u{a0}"),
            text.lines().map(|line| format!("    {line}  \n")).collect(),
            // JSON's keys are the one place where the case of a letter matters.
            if text.starts_with('{') { text.into() } else { text.to_lowercase() },
        ];
        for variant in variants {
            let report = answer(None, &variant).unwrap_or_else(|error| panic!("{error} in {variant}"));
            assert_eq!(report.problem, problem, "{variant}");
            assert!((report.objective.unwrap() - optimum).abs() < 1e-6, "{variant}: {report:?}");
        }
    }
}

#[test]
fn a_table_finds_its_problem_beneath_a_title_and_in_any_order_of_columns() {
    for (problem, text, optimum) in [
        ("flow-shop", "Week 12,,\n\nb,job,a\n2,J1,3\n4,J2,1", 7.0),
        ("pit", "Survey;;\nValue;X;Z\n(k€);(m);(m)\n-1,5;0;0\n2,5;1;0", 2.5),
        ("k-walk", "Roads\nfrom,to,weight\n,,km\nA,B,1\nB,C,1\nC,A,1", 5.0),
        ("pit", "North face\nSECTION 1;;\n\"-1,5\";-1;-1;\n;;\n0;7;0;", 3.5),
    ] {
        let report = answer(None, text).unwrap();
        assert_eq!((report.problem, report.objective), (problem, Some(optimum)), "{text}");
        assert!(report.warnings.iter().any(|warning| warning.contains("title")), "{text}");
    }
}

#[test]
fn a_damaged_cell_is_named_rather_than_passed_over() {
    for (problem, text, line, cause) in [
        (None, "x,y\n0,0\n1,n/a\n2,5\n3,1", 3, "n/a"),
        (None, "name,x,y\n\"Old\nAsh\",0,0\nElm,1,2\nOak,2,5", 2, "line break"),
        (None, "umber of jobs\n1 2\n3\n4\nnumber of jobs\n1 2\n5\n6", 2, "no heading"),
        (Some("pit"), "#DIV/0!,-1,-1\n0,7,0", 1, "#DIV/0!"),
        (Some("pit"), "-1 -1 -1\n0 7 #REF!", 2, "#REF!"),
    ] {
        let error = answer(problem, text).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(cause), "{text}: {error}");
    }
}
