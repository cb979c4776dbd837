//! What the tests of every family share: shorthands, public benchmark files, and the walk through a catalog.

#![expect(clippy::unwrap_used, reason = "all of this crate is test code")]

mod data;
pub mod walk;

use std::path::PathBuf;

use engine::{Entry, Evidence, Family, Outcome, Problem, Report, Request, Session};
use math::geometry::{Point, point};
use proptest::test_runner::{Config as ProptestConfig, RngSeed};
use scene::{Action, Gesture};

pub use self::data::{Answer, answers, data_folder, read};

/// Gives a family its share of the [`walk`], and a module `testing`: this crate, with functions that solve its problems.
#[macro_export]
macro_rules! test_family {
    ($family:ident) => {
        #[allow(dead_code, unused_imports, reason = "no family needs every shorthand")]
        mod testing {
            use engine::{Report, Request, Session};
            use text::InputError;
            pub use $crate::*;

            pub fn open(request: &Request) -> Result<Session, InputError> {
                Session::open(entry_for(super::$family, request), request, None)
            }

            pub fn try_solve(request: &Request) -> Result<Report, InputError> {
                Session::solve(entry_for(super::$family, request), request)
            }

            #[track_caller]
            pub fn solve(problem: &str, text: &str, method: &str, set: &[(&str, &str)]) -> Report {
                solve_soundly(super::$family, &request(problem, text, method, set))
            }

            /// The answer to the last of the reader's moves, in plain text.
            #[track_caller]
            pub fn feedback(request: &Request, moves: &[&str]) -> String {
                let turn = open(&request.clone().with_moves(moves)).unwrap().practise().unwrap();
                text::rich::plain(&turn.feedback)
            }
        }

        $crate::walk_tests!($family);
    };
}

fn repository() -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "..", ".."].iter().collect()
}

pub fn request(problem: &str, text: &str, method: &str, set: &[(&str, &str)]) -> Request {
    let mut request = Request::default();
    request.problem = Some(problem.into());
    request.set = set.iter().map(|&(id, value)| (id.into(), value.into())).collect();
    request.with_text(text).with_method(Some(method))
}

/// A request for an example, with the methods that it opens with.
pub fn example(problem: &str, preset: &str) -> Request {
    let mut request = Request::default();
    request.problem = Some(problem.into());
    request.preset = Some(preset.into());
    request
}

/// Variations on a request. Only the engine may build one with a literal, since it is `non_exhaustive`.
pub trait Vary: Sized {
    fn varied(self, change: impl FnOnce(&mut Request)) -> Request;

    fn with_text(self, text: impl Into<String>) -> Request {
        self.varied(|request| request.text = Some(text.into()))
    }

    fn with_preset(self, preset: &str) -> Request {
        self.varied(|request| (request.preset, request.text) = (Some(preset.into()), None))
    }

    /// `None` leaves the choice to the preset or the problem.
    fn with_method(self, method: Option<&str>) -> Request {
        self.varied(|request| request.method = method.map(Into::into))
    }

    fn with_moves(self, moves: &[&str]) -> Request {
        self.varied(|request| request.moves = Some(moves.iter().map(|&id| id.into()).collect()))
    }

    fn with_solution(self, solution: impl Into<String>) -> Request {
        self.varied(|request| request.solution = Some(solution.into()))
    }

    fn capped(self, steps: usize) -> Request {
        self.varied(|request| drop(request.set.insert("max-steps".into(), steps.to_string())))
    }
}

impl Vary for Request {
    fn varied(mut self, change: impl FnOnce(&mut Request)) -> Request {
        change(&mut self);
        self
    }
}

/// The checker, for an outcome in the problem's own measure.
pub trait Judge: Problem {
    fn judge(&self, outcome: &Outcome<Self::Solution>) -> Result<Evidence, String> {
        self.check(outcome, Self::MEASURE)
    }
}

impl<P: Problem> Judge for P {}

/// The family's problem that a request names.
pub fn entry_for(family: Family, request: &Request) -> &'static Entry {
    Entry::find(&[family], request.problem.as_deref().unwrap_or_default()).unwrap()
}

/// Solves, and insists that no claim is broken unexpectedly.
#[track_caller]
pub fn solve_soundly(family: Family, request: &Request) -> Report {
    let report = Session::solve(entry_for(family, request), request).unwrap();
    let text = request.text.as_deref().unwrap_or_default();
    for claim in &report.claims {
        assert!(claim.broken == 0 || claim.expected, "{} broke {claim:?} on\n{text:.240}", report.method);
    }
    report
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not within {tolerance} of {expected}");
}

/// A gesture that snaps to tenths.
pub fn gesture(kind: &str, index: usize, action: Action, from: Point, to: Point) -> Gesture {
    Gesture { kind: kind.into(), index, action, from, to, path: vec![from, to], grain: point(0.1, 0.1) }
}

/// Runs a property test on the same `cases` inputs every time.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1994),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}
