//! What the screen says, against examples worked by hand.

use engine::{Request, Session};

use crate::testing;

fn recorded(request: &Request) -> Session {
    let mut session = testing::open(request).unwrap();
    session.record(None, &[], None);
    session
}

#[test]
fn the_verdict_is_in_words_and_the_last_caption_gives_the_assignment() {
    for (text, method, verdict, caption) in [
        ("rain\nrain -> !sun", "cdcl", "Satisfiable: rain true, sun false", "rain is true, sun is false"),
        ("1 0 -2 0 -3 0 -4 0 -5 0 -6 0 7 0", "dpll", "Satisfiable", "x₁, x₇ to true and all others to false"),
        ("1 0 -1 0", "dpll", "Unsatisfiable", "Unsatisfiable"),
        ("1 0 -1 0", "sat1-0", "Gave up with 1 clause still false", "proves nothing"),
    ] {
        let session = recorded(&testing::request("sat", text, method, &[]));
        assert_eq!(text::rich::plain(&session.overview().runs[0].verdict), verdict);
        let last = session.frame(usize::MAX, 0).caption;
        assert!(last.contains(caption), "{last}");
    }
}

#[test]
fn walksat_states_the_break_counts_from_before_its_flip() {
    // With all false only the first clause is false. Flipping x₁ breaks two clauses, x₂ none and x₃ one.
    let text = "1 2 3 0 -1 2 0 -1 3 0 -3 2 0";
    let session = recorded(&testing::request("sat", text, "walksat", &[("start", "-1, -1, -1")]));
    let caption = session.frame(1, 0).caption;
    assert!(caption.contains("break counts 2, 0, 1. Flip x₂ to true"), "{caption}");
    // Four clauses are read at the start, and x₂ is in three.
    assert_eq!(session.overview().runs[0].work, 7.0);
}

#[test]
fn every_kind_of_runner_has_a_line_in_the_chart_of_a_race() {
    for order in [["walksat", "cdcl", "dpll"], ["dpll", "sat14-7", "cdcl"]] {
        let mut request = testkit::example("sat", "exact-l-sat");
        request.method = Some(order[0].into());
        request.compare = Some(order[1..].iter().map(|&method| method.into()).collect());
        let figure = recorded(&request).frame(5, 0).figures.swap_remove(0);
        assert!(
            (0..3).all(|run| figure.role_of(crate::keys::TRAIL.at(run)) == Some(scene::Role::Series(run)))
        );
    }
}
