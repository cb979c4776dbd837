//! No status claims more than was verified, and no checker accepts a wrong answer.

use engine::{Checked, Entry, Evidence, Request, Session, Status};

use super::{STEP_CAP, examples, recorded};
use crate::Vary;

/// Each method's run on each example, where it gives an answer.
fn answers(entry: &'static Entry) -> impl Iterator<Item = (Request, Session, Checked)> {
    let requests = (entry.methods)().into_iter().flat_map(move |about| {
        let steps = STEP_CAP.min(about.max_steps);
        examples(entry).into_iter().map(move |example| example.with_method(Some(about.id)).capped(steps))
    });
    requests.filter_map(move |request| {
        let session = recorded(entry, &request);
        let result = session.result(0).filter(|result| result.evidence.is_some())?.clone();
        Some((request, session, result))
    })
}

pub fn every_verdict_on_an_example_is_verified(entry: &'static Entry) {
    for (request, session, result) in answers(entry) {
        let is_verified = matches!(result.evidence, Some(Evidence::Certificate | Evidence::Recomputed));
        match result.outcome.status {
            Status::Solved => {
                assert!(result.outcome.solution.is_some(), "solved without a solution: {request:?}")
            }
            Status::Infeasible | Status::Unbounded => assert!(is_verified, "passed unseen: {request:?}"),
            _ => {}
        }
        assert_eq!(session.verify(&result).ok(), result.evidence, "{request:?}");
    }
}

pub fn the_checker_rejects_wrong_answers(entry: &'static Entry) {
    for (request, session, result) in answers(entry) {
        let assert_rejected = |fault: &str, falsify: &dyn Fn(&mut Checked)| {
            let mut wrong = result.clone();
            falsify(&mut wrong);
            assert!(session.verify(&wrong).is_err(), "{fault} is accepted: {request:?}");
        };
        if let Some(value) = result.outcome.objective {
            let error = 1.0 + 0.1 * value.abs();
            for wrong in [value + error, value - error, f64::NAN] {
                assert_rejected("a wrong value", &|result| result.outcome.objective = Some(wrong));
            }
        }
        if matches!(result.outcome.status, Status::Solved | Status::Feasible) {
            assert_rejected("a missing solution", &|result| result.outcome.solution = None);
        }
        if result.outcome.status == Status::Solved && result.measure == entry.measure {
            for status in [Status::Infeasible, Status::Unbounded] {
                assert_rejected("a false verdict", &|result| result.outcome.status = status);
                assert_rejected("a false verdict without a proof", &|result| {
                    result.outcome = engine::Outcome::new(status, "");
                });
            }
        }
    }
}

/// The solution of one example has the wrong shape for most of the others.
pub fn the_checker_survives_the_solutions_of_other_instances(entry: &'static Entry) {
    let others: Vec<Session> =
        examples(entry).iter().map(|example| Session::open(entry, example, None).unwrap()).collect();
    for (request, _, result) in answers(entry) {
        for other in &others {
            let is_explained = other.verify(&result).err().is_none_or(|fault| !fault.is_empty());
            assert!(is_explained, "{request:?}");
        }
    }
}

pub fn every_method_stops_when_it_has_no_time(entry: &'static Entry) {
    for about in (entry.methods)() {
        for example in examples(entry) {
            let request = example.with_method(Some(about.id)).varied(|request| request.seconds = Some(0.0));
            let report = Session::solve(entry, &request).unwrap();
            assert!(report.steps <= 1 && report.status != Status::Failed, "{request:?}: {}", report.message);
        }
    }
}
