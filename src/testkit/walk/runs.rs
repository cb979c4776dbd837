//! What every example and every method must satisfy.

use std::collections::HashSet;

use engine::{Entry, Session, Status};

use super::pictures::assert_drawable;
use super::{STEP_CAP, examples, recorded};
use crate::Vary;

pub fn ids_are_unique_and_there_is_a_lesson(entry: &'static Entry) {
    let info = entry.info();
    let methods: Vec<_> = info.methods.iter().map(|method| method.id).collect();
    for ids in [methods, info.presets.iter().map(|preset| preset.id).collect()] {
        assert_eq!(ids.iter().collect::<HashSet<_>>().len(), ids.len(), "{ids:?}");
    }
    let lesson = crate::repository().join(format!("docs/lessons/{}.md", info.id));
    assert!(lesson.is_file(), "{} is missing", lesson.display());
}

pub fn every_preset_opens_on_an_answer_and_survives_as_text(entry: &'static Entry) {
    for request in examples(entry) {
        let session = recorded(entry, &request);
        let (overview, report) = (session.overview(), session.report(0).unwrap());
        let context = format!("{}/{:?}", entry.topic.id, request.preset);
        for run in &overview.runs {
            assert!(
                !matches!(run.status, Some(Status::Failed | Status::NotApplicable)),
                "{context}: {run:?}"
            );
        }
        assert_drawable(&session.frame(usize::MAX, 0), &context);
        let bare = Session::open(entry, &request, None).unwrap();
        assert_drawable(&bare.frame(0, 0), &format!("{context} without runs"));
        let as_text = request
            .with_text(overview.text.replace('\n', "\r\n"))
            .with_method(Some(&overview.runs[0].spec))
            .varied(|request| request.set = session.settings());
        assert_eq!(Session::solve(entry, &as_text).unwrap(), report, "{context}");
    }
}

pub fn every_method_is_sound_and_deterministic_on_every_preset(entry: &'static Entry) {
    for about in (entry.methods)() {
        let mut applied = false;
        for preset in examples(entry) {
            let context = format!("{} on {}/{:?}", about.id, entry.topic.id, preset.preset);
            let request = preset.with_method(Some(about.id)).capped(STEP_CAP.min(about.max_steps));
            let mut session = recorded(entry, &request);
            let report = session.report(0).unwrap();
            assert_ne!(report.status, Status::Failed, "{context}: {}", report.message);
            assert!(!report.message.is_empty(), "{context}");
            assert!(
                report.claims.iter().all(|claim| claim.broken == 0 || claim.expected),
                "{context}: {:?}",
                report.claims
            );
            if report.status == Status::NotApplicable {
                continue;
            }
            applied = true;
            let unwatched = request.varied(|request| request.claims = Some(false));
            let mut unwatched = Session::solve(entry, &unwatched).unwrap();
            unwatched.claims.clone_from(&report.claims);
            assert_eq!(unwatched, report, "{context}");
            assert!(report.steps > 0, "{context} took no step");
            for step in [0, report.steps / 2, report.steps - 1] {
                session.seek(step);
                let frame = session.frame(step, 0);
                assert!(
                    frame.exact && frame.line.is_some() && !frame.caption.is_empty(),
                    "{context}, step {step}"
                );
                assert_drawable(&frame, &format!("{context}, step {step}"));
            }
        }
        assert!(applied, "{} applies to no preset", about.id);
    }
}

pub fn seeking_finds_the_step_at_which_a_shorter_run_stops(entry: &'static Entry) {
    for request in examples(entry) {
        let alone = request.clone().varied(|request| request.compare = Some(Vec::new()));
        let mut whole = recorded(entry, &alone.clone().capped(20_000));
        let step = whole.report(0).unwrap().steps * 2 / 3;
        whole.seek(step);
        let shorter = recorded(entry, &alone.capped(step + 1));
        let [found, expected] = [&whole, &shorter].map(|session| session.frame(step, 0));
        assert!(found.exact && expected.exact, "{request:?}");
        // A run's last caption also says how the run ended.
        let own = |caption: &str, run: &Session| {
            caption.replace(&run.report(0).unwrap().message, "").trim().to_owned()
        };
        assert_eq!(
            (own(&found.caption, &whole), found.metrics, found.table),
            (own(&expected.caption, &shorter), expected.metrics, expected.table),
            "{request:?}"
        );
    }
}
