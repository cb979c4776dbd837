//! The list of problems, in the order of the gallery.

use crate::engine::{Entry, Request, Session};
use crate::problems;
use crate::text::{InputError, points, tidy};

#[rustfmt::skip]
pub static CATALOG: &[Entry] = &[
    Entry::of::<problems::lp::Lp>(),
    Entry::of::<problems::sat::Sat>(),
    Entry::of::<problems::steiner::Steiner>(),
    Entry::of::<problems::cover::Cover>(),
    Entry::of::<problems::flow_shop::FlowShop>(),
    Entry::of::<problems::k_walk::KWalk>(),
    Entry::of::<problems::routing::Routing>(),
    Entry::of::<problems::sequences::Alignment>(),
    Entry::of::<problems::sequences::Subsequence>(),
    Entry::of::<problems::sequences::Superstring>(),
    Entry::of::<problems::sequences::Reversals>(),
    Entry::of::<problems::three_index::ThreeIndex>(),
    Entry::of::<problems::lcp::Lcp>(),
    Entry::of::<problems::proximal::Proximal>(),
    Entry::of::<problems::infinite::Inequalities>(),
    Entry::of::<problems::infinite::SemiInfinite>(),
    Entry::of::<problems::monotropic::Monotropic>(),
    Entry::of::<problems::fixed_point::FixedPoint>(),
    Entry::of::<problems::facilities::Facilities>(),
    Entry::of::<problems::queues::Queues>(),
    Entry::of::<problems::coal_mine::Pit>(),
    Entry::of::<problems::coal_mine::Equipment>(),
    Entry::of::<problems::coal_mine::BreakEven>(),
    Entry::of::<problems::coal_mine::Expansion>(),
];

/// Opens a request with the problem it names, or else the one that its text suggests.
pub fn open(request: &Request, previous: Option<&Session>) -> Result<Session, InputError> {
    let entry = choose(request.problem.as_deref(), request.text.as_deref().unwrap_or_default())?;
    Session::open(entry, request, previous)
}

pub fn choose(problem: Option<&str>, text: &str) -> Result<&'static Entry, InputError> {
    let ids = || CATALOG.iter().map(|entry| entry.topic.id).collect::<Vec<_>>();
    let named = |id: &str| CATALOG.iter().find(|entry| entry.topic.id == id);
    match problem {
        Some(id) => named(id).ok_or_else(|| InputError::unknown("problem", id, &ids())),
        None => recognise("", text).or_else(|| named(problem_of_points(text)?)).ok_or_else(|| {
            let ids = ids().join(", ");
            InputError::at(
                1,
                1,
                format!("It is not clear what kind of instance this is. Name the problem: {ids}."),
            )
        }),
    }
}

/// Several problems read a bare table of numbers, so none of them recognises one. With nothing else to go by, it
/// holds points.
fn problem_of_points(text: &str) -> Option<&'static str> {
    let text = tidy(text).ok()?;
    match points::read(&text, true, &mut Vec::new()) {
        Ok(sets) => {
            Some(if sets.first()?.sites.first()?.weight.is_some() { "facilities" } else { "steiner" })
        }
        // The reader of points can say where the typo is.
        Err(_) => points::resembles_points(&text).then_some("steiner"),
    }
}

/// The problem that a file belongs to, judged by its name and then by its text.
pub fn recognise(file_name: &str, text: &str) -> Option<&'static Entry> {
    let name = file_name.to_lowercase();
    let extension = name.trim_end_matches(".gz").rsplit_once('.').map_or("", |(_, extension)| extension);
    let by_name = CATALOG.iter().find(|entry| entry.topic.extensions.contains(&extension));
    by_name
        .or_else(|| tidy(text).ok().and_then(|text| CATALOG.iter().find(|entry| (entry.recognises)(&text))))
}

#[cfg(test)]
mod tests;
