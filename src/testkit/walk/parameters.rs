//! No value that a parameter accepts may break a run or its picture.

use engine::{Entry, ParamKind, Request, Session, Status};
use math::random::Random;

use super::pictures::assert_drawable;
use super::{examples, rounds};
use crate::Vary;

fn assert_runs_or_is_refused(entry: &'static Entry, request: &Request) {
    if let Ok(session) = Session::open(entry, request, None) {
        assert_drawable(&session.still(None), &format!("{request:?}"));
    }
}

pub fn no_parameter_panics_at_the_ends_of_its_range(entry: &'static Entry) {
    extremes(entry).iter().for_each(|request| assert_runs_or_is_refused(entry, request));
}

pub fn no_random_choice_of_example_method_and_parameters_panics(entry: &'static Entry) {
    random_choices(entry).iter().for_each(|request| assert_runs_or_is_refused(entry, request));
}

pub fn no_choice_of_parameters_fails_or_breaks_a_claim(entry: &'static Entry) {
    for request in extremes(entry).iter().chain(&random_choices(entry)) {
        let Ok(report) = Session::solve(entry, request) else { continue };
        assert_ne!(report.status, Status::Failed, "{request:?}: {}", report.message);
        let broken = report.claims.iter().find(|claim| claim.broken > 0 && !claim.expected);
        assert_eq!(broken, None, "{request:?}");
    }
}

/// Each parameter at each end of its range, and with each of its choices.
fn extremes(entry: &'static Entry) -> Vec<Request> {
    let mut trials = Vec::new();
    let info = entry.info();
    let of_methods = info.methods.iter().flat_map(|m| m.params.iter().map(|param| (Some(m.id), param)));
    for (method, param) in of_methods.chain(info.params.iter().map(|param| (None, param))) {
        let mut values: Vec<String> =
            [param.min, param.max].into_iter().flatten().map(|end| end.to_string()).collect();
        values.extend(
            param.choices.iter().map(|choice| choice.id.clone()).chain(["true".into(), "false".into()]),
        );
        for value in values.into_iter().filter(|_| param.id != "max-steps") {
            let mut request = examples(entry).remove(0).with_method(method).capped(200);
            request.set.insert(param.id.into(), value);
            trials.push(request);
        }
    }
    trials
}

fn random_choices(entry: &'static Entry) -> Vec<Request> {
    let mut trials = Vec::new();
    const TEXTS: [&str; 8] = ["0", "1", "0, 0", "1, 2", "-3, 1e9", "0.5, 0.5, 0.5", "2 1 3 4", "x"];
    let mut random = Random::new(3);
    let (info, requests) = (entry.info(), examples(entry));
    for _ in 0..rounds() {
        let (preset, method) =
            (random.below(requests.len()), &info.methods[random.below(info.methods.len())]);
        let mut request = requests[preset].clone().with_method(Some(method.id));
        let sizes = info.presets[preset].params.iter().map(|param| (param, true));
        for (param, is_size) in
            sizes.chain(info.params.iter().chain(&method.params).map(|param| (param, false)))
        {
            let value = match (param.min.zip(param.max), &param.choices[..]) {
                _ if random.below(2) == 0 => continue,
                (Some((min, max)), _) => {
                    // Examples stay small, to keep the test quick.
                    let max = if is_size { param.default.parse().unwrap_or(max) } else { max };
                    let value = min + (max - min) * random.between(0.0, 1.0).powi(1 << random.below(4));
                    [value.ceil().min(max), value, min][random.below(3)].to_string()
                }
                (None, []) if param.kind == ParamKind::Flag => (param.default != "true").to_string(),
                (None, []) => TEXTS[random.below(TEXTS.len())].into(),
                (None, choices) => choices[random.below(choices.len())].id.clone(),
            };
            let is_whole = param.kind == ParamKind::Integer;
            request.set.insert(
                param.id.into(),
                if is_whole { value.split('.').next().unwrap().into() } else { value },
            );
        }
        trials.push(request.capped(60));
    }
    trials
}
