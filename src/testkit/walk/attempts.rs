//! The reader's own solutions, and the search for bad cases.

use engine::{Entry, Quantity, Request, Session, Status};
use math::random::Random;

use super::damage::damaged;
use super::pictures::{assert_drawable, gestures};
use super::{STEP_CAP, examples, recorded, rounds};
use crate::{Vary, assert_near, example};

/// The examples that take a solution.
fn answerable(entry: &'static Entry) -> Vec<Request> {
    let takes_one = |request: &Request| {
        recorded(entry, &request.clone().capped(1).with_solution("")).require_readable().is_ok()
    };
    examples(entry).into_iter().filter(|request| entry.takes_solutions && takes_one(request)).collect()
}

/// The solution of the example's default method, as JSON, with its objective.
fn model_solution(entry: &'static Entry, request: &Request) -> Option<(String, f64)> {
    let session = Session::open(entry, request, None).unwrap();
    let as_text =
        request.clone().with_text(session.overview().text).varied(|own| own.set = session.settings());
    let report = Session::solve(entry, &as_text.capped(50 * STEP_CAP)).unwrap();
    let is_answer = matches!(report.status, Status::Solved | Status::Feasible)
        && report.quantity == entry.measure.quantity;
    Some((report.solution.to_string(), report.objective.filter(|_| is_answer)?))
}

/// The checkers have confirmed those objectives, with code of their own.
pub fn the_methods_solutions_score_what_they_report(entry: &'static Entry) {
    let mut scored = 0;
    for request in answerable(entry) {
        let Some((solution, objective)) = model_solution(entry, &request) else { continue };
        let session = recorded(entry, &request.clone().capped(STEP_CAP).with_solution(solution));
        let score = session.check().unwrap();
        assert!(score.valid, "{:?}: {}", request.preset, score.message);
        assert_near(score.objective.unwrap(), objective, 1e-9 * (1.0 + objective.abs()));
        let frame = session.frame(0, 0);
        assert_eq!((frame.steps, &frame.caption), (1, &score.message));
        assert_drawable(&frame, &format!("{:?}", request.preset));
        scored += 1;
    }
    assert_eq!(scored > 0, entry.takes_solutions);
}

pub fn every_gesture_leaves_a_solution_that_can_be_read(entry: &'static Entry) {
    let mut changes = 0;
    for request in answerable(entry) {
        let finished = model_solution(entry, &request).map(|(solution, _)| solution);
        let request = request.capped(5);
        for start in [String::new()].into_iter().chain(finished) {
            let session = recorded(entry, &request.clone().with_solution(start));
            for trial in gestures(&session.frame(0, 0)) {
                let Some(change) = session.edit(&trial.gesture) else { continue };
                assert_eq!(change.text, None, "building a solution changed the instance");
                let Some(solution) = change.solution else { continue };
                let edited = request.clone().with_solution(solution);
                let after = Session::open(entry, &edited, Some(&session)).unwrap();
                after.require_readable().unwrap_or_else(|error| panic!("{error} in {edited:?}"));
                assert_drawable(&after.frame(0, 0), &format!("{edited:?}"));
                changes += 1;
            }
        }
    }
    assert_eq!(changes > 0, entry.takes_solutions);
}

pub fn a_damaged_solution_gets_a_score_or_a_message(entry: &'static Entry) {
    let mut random = Random::new(1);
    for request in answerable(entry) {
        let Some((solution, _)) = model_solution(entry, &request).filter(|(text, _)| text.len() < 4000)
        else {
            continue;
        };
        let request = request.capped(STEP_CAP);
        let first = recorded(entry, &request.clone().with_solution(&solution));
        let is_optimal = first.check().unwrap().message.contains("That is optimal");
        let best = first
            .check()
            .unwrap()
            .best
            .filter(|_| is_optimal && entry.measure.quantity == Quantity::Objective);
        for round in 0..rounds() {
            let text = damaged(&solution, round, &mut random);
            let session = Session::open(entry, &request.clone().with_solution(&text), Some(&first)).unwrap();
            let score = session.check().unwrap();
            assert!(!score.message.is_empty() && !session.frame(0, 0).description.is_empty(), "{text}");
            if let Err(error) = session.require_readable() {
                assert!(!score.valid && error.line.is_some(), "{error} in {text}");
            }
            // Nothing beats the optimum, so whatever is valid and differs from it must be called worse.
            if let Some((best, objective)) =
                best.zip(score.objective).filter(|_| score.message.contains("is optimal"))
            {
                assert_near(objective, best, 1e-4 * (1.0 + best.abs()));
            }
        }
    }
}

pub fn a_bad_case_has_the_ratio_that_it_claims(entry: &'static Entry) {
    for heuristic in entry.worst_cases.iter().flat_map(|cases| cases.heuristics) {
        let request = example(entry.topic.id, entry.topic.presets[0].id).with_method(Some(heuristic.method));
        // A method may apply only under another choice of the problem's parameters.
        let params = entry.info().params;
        let choices = params
            .iter()
            .flat_map(|param| param.choices.iter().map(|choice| (param.id.into(), choice.id.clone())));
        let searched = |choice: Option<(String, String)>| {
            let request = request.clone().with_text("").varied(|request| request.set.extend(choice));
            Some((Session::bad_case(entry, &request).ok()?, request))
        };
        let (case, request) =
            [None].into_iter().chain(choices.map(Some)).find_map(searched).expect(heuristic.method);
        let objective_of = |method: &str| {
            let report =
                Session::solve(entry, &request.clone().with_text(&case.text).with_method(Some(method)))
                    .unwrap();
            assert!(report.claims.iter().all(|claim| claim.broken == 0 || claim.expected), "{}", case.text);
            report.objective.unwrap()
        };
        let [found, optimum] = [heuristic.method, case.exact].map(objective_of);
        assert_near(case.ratio, (found / optimum).max(optimum / found), 1e-9);
    }
}
