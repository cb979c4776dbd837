//! What needs every family at once. Each family's own crate walks its problems.

mod input;
mod left_out;
mod samples;

use engine::{Request, Session};
use testkit::Vary;
use text::InputError;

fn request(problem: Option<&str>, text: &str) -> Request {
    Request::default().with_text(text).varied(|request| request.problem = problem.map(Into::into))
}

fn open(request: &Request) -> Result<Session, InputError> {
    Session::open(crate::entry_for(request)?, request, None)
}

#[test]
fn the_page_names_methods_by_title_and_the_api_by_id() {
    let mut session = open(&testkit::request("alignment", "AC\nAG\nCC\nGA", "pevzner-triples", &[])).unwrap();
    session.record(None, &[], None);
    assert!(session.report(0).unwrap().message.ends_with("Use center-star."));
    assert!(session.overview().runs[0].message.ends_with("Use “Centre star”."));
    assert!(session.frame(0, 0).caption.ends_with("Use “Centre star”."));
}
