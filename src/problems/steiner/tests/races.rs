//! The engine's clock, on two methods whose work is easy to follow.

use crate::testing::{self, Vary, example};

fn race(methods: [&str; 2]) -> engine::Session {
    let request = example("steiner", "towns")
        .with_method(Some(methods[0]))
        .varied(|request| request.compare = Some(vec![methods[1].into()]));
    let mut session = testing::open(&request).unwrap();
    session.record(None, &[], None);
    session
}

#[test]
fn the_followed_run_keeps_its_steps_and_the_race_runs_on_until_all_have_finished() {
    let session = race(["mst", "edge-substitution"]);
    let totals: Vec<f64> = session.overview().runs.iter().map(|run| run.work).collect();
    assert!(totals[0] < totals[1]);
    for focus in 0..2 {
        let frames: Vec<_> =
            (0..session.frame(0, focus).steps).map(|step| session.frame(step, focus)).collect();
        for record in session.steps(focus) {
            assert_eq!(frames[record.step].caption, record.caption);
        }
        assert!(
            frames
                .windows(2)
                .all(|pair| pair[0].work[0] <= pair[1].work[0] && pair[0].work[1] <= pair[1].work[1])
        );
        assert_eq!(frames.last().unwrap().work, totals);
    }
    // When Prim's method has joined its eleventh terminal, the other has not even weighed its first star.
    assert_eq!(session.frame(10, 0).work[1], session.frame(0, 1).work[1]);
}

#[test]
fn a_proof_wins_then_the_value_then_the_work() {
    let scoreboard = |methods| race(methods).overview().scoreboard.unwrap();
    assert!(
        scoreboard(["mst", "fst-concatenation"]).starts_with("Full trees, concatenated wins on the result")
    );
    assert!(scoreboard(["mst", "edge-substitution"]).starts_with("Edge substitution wins on the result"));
    assert!(
        scoreboard(["window-reoptimise", "fst-concatenation"])
            .starts_with("Full trees, concatenated wins: it settles")
    );
    let session = race(["smith-branch-bound", "fst-concatenation"]);
    let runs = session.overview().runs;
    let cheaper = &runs[usize::from(runs[1].work < runs[0].work)];
    assert!(session.overview().scoreboard.unwrap().starts_with(&format!("{} wins with", cheaper.title)));
}
