use engine::{Problem, Settings};
use math::geometry::point;
use scene::Action;
use testkit::Vary;

use crate::testing::{gesture, request};
use crate::{Alignment, Reversals};

#[test]
fn errors_name_the_line_and_the_cause() {
    for (problem, text, line, cause) in [
        ("alignment", "AC\nAé", 2, "cannot be a letter"),
        ("alignment", "AC\nAG\ngap = -1", 3, "\"gap\""),
        ("alignment", "AC\ntree = (1, 1)\nAG", 2, "\"tree\""),
        ("alignment", "AC\ncolour = 1", 2, "not known"),
        ("subsequence", "# graph\nedges = 123", 2, "\"edges\""),
        ("reversals", "1 2\n2", 2, "once"),
    ] {
        let error =
            crate::testing::try_solve(&request(problem, text, "", &[]).with_method(None)).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains(cause), "{error}");
    }
}

#[test]
fn edits_keep_comments_and_headers() {
    let (settings, at) = (Settings::default(), point(1.5, 0.0));
    let alignment = Alignment::parse("# mine\n>one\nAC\nG\n>two\nA-G\n", &settings, &mut Vec::new()).unwrap();
    let edited =
        |action| alignment.edit(&gesture("letter", 1, action, at, at), &settings).unwrap().text.unwrap();
    assert_eq!(edited(Action::Click), "# mine\n>one\nAGG\n>two\nAG\n");
    assert_eq!(edited(Action::Command("Remove".into())), "# mine\n>one\nAG\n>two\nAG\n");
    let dragged = alignment.edit(&gesture("letter", 0, Action::Drag, at, point(9.0, 0.0)), &settings);
    assert_eq!(dragged.unwrap().text.unwrap(), "# mine\n>one\nCGA\n>two\nAG\n");
    let reversals = Reversals::parse("# mine\n3 4 1 2", &settings, &mut Vec::new()).unwrap();
    let change = reversals.edit(&gesture("genes", 0, Action::Drag, at, point(3.5, 0.0)), &settings);
    assert_eq!(change.unwrap().text.unwrap(), "# mine\n1 4 3 2\n");
}

#[test]
fn an_alignment_exports_as_fasta() {
    let mut session =
        crate::testing::open(&request("alignment", ">one x\nACG\n>two\nAG\n", "center-star", &[])).unwrap();
    session.record(None, &[], None);
    assert!(session.exports(0).iter().any(|export| export.text == ">one x\nACG\n>two\nA-G\n"));
}

#[test]
fn fields_may_have_any_case_but_letters_differ() {
    assert!(Alignment::recognises("  >one\n  AC\n  >two\n  AG"));
    let report = crate::testing::try_solve(&request(
        "alignment",
        "MISMATCH = 2\n>one\nAC\n>two\nAc",
        "pairwise-dp",
        &[],
    ))
    .unwrap();
    assert_eq!(report.objective, Some(2.0));
    assert!(report.warnings.iter().any(|warning| warning.contains("capitals")));
}
