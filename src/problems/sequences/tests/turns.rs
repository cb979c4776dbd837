//! The reader's moves, on instances that are small enough to work by hand.

use crate::testing::{Vary, example, feedback, request, try_solve};

#[test]
fn an_alignment_follows_the_tie_that_is_chosen_on_the_way_back() {
    let upper_row = |moves: &[&str]| {
        let report =
            try_solve(&request("alignment", "A\nAA\n", "pairwise-dp", &[]).with_moves(moves)).unwrap();
        report.solution["rows"][0].clone()
    };
    assert_eq!(upper_row(&["diagonal", "left", "diagonal"]), "-A");
    assert_eq!(upper_row(&["diagonal", "diagonal", "left", "diagonal"]), "A-");
}

#[test]
fn a_shorter_overlap_is_refused() {
    let request = example("superstring", "alfalfa");
    assert!(feedback(&request, &["s1"]).starts_with("Not ate: its end overlaps no other piece's start"));
    assert_eq!(
        feedback(&request, &["s3", "s4"]),
        "Not alpha: its start shares 2 letters with the end of lethal, but another shares 3."
    );
}

#[test]
fn a_reversal_may_not_split_a_strip() {
    assert!(feedback(&example("reversals", "rising"), &["gene 4"]).contains("would part 3 from 4"));
}
